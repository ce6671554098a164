//! Settlement of level, layered ground under flexible rectangular loads, which all act on one plane.
//!
//! Depths here count from that plane, and settlements are in m, downwards.

mod corners;
pub mod grillage;

use core::f64::consts::{LN_10, PI};

pub(crate) use corners::Corners;
use libm::{atan, log};

use crate::describe::numerics::sqrt;

use crate::describe::{BASIC, Point};

/// A rectangle in plan under a uniform pressure.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LoadedArea {
    /// Its centre, in m.
    pub centre: Point,
    /// Its sides along X and Y, in m.
    pub size: Point,
    /// In kPa.
    pub pressure: f64,
}

impl LoadedArea {
    /// A rectangle of `size` about `centre` under `pressure`.
    pub const fn new(centre: Point, size: Point, pressure: f64) -> Self {
        Self { centre, size, pressure }
    }
}

/// Boussinesq's vertical stress in kPa at `depth` (above 0) under `at`, from all `areas`.
pub fn added_stress(areas: &[LoadedArea], at: Point, depth: f64) -> f64 {
    Loads::new(areas).added_stress(at, depth)
}

/// Steinbrenner's compression of the ground down to `depth` under `at`, times its modulus: kN/m.
/// A layer's share is the difference between its bottom and its top, over its own modulus.
pub fn compression(areas: &[LoadedArea], at: Point, depth: f64, poisson_ratio: f64) -> f64 {
    Loads::new(areas).compression(at, depth, poisson_ratio)
}

/// Loaded areas, and perhaps a table that shares corner solutions among the points of one depth.
pub(crate) struct Loads<'a> {
    pub areas: &'a [LoadedArea],
    pub corners: Option<&'a mut Corners>,
}

impl<'a> Loads<'a> {
    /// Without a table.
    pub const fn new(areas: &'a [LoadedArea]) -> Self {
        Self { areas, corners: None }
    }

    fn table(&mut self) -> Option<&mut Corners> {
        if BASIC { None } else { self.corners.as_deref_mut() }
    }

    /// Must come first, and again whenever anything but the point changes.
    pub fn forget(&mut self) {
        if let Some(table) = self.table() {
            table.forget();
        }
    }

    /// Sums a corner solution, odd in both sides, over the four rectangles from `at` to each area's corners.
    fn superpose(&mut self, at: Point, corner: &dyn Fn(f64, f64) -> f64) -> f64 {
        // A side this short, in m, adds nothing, and its square would underflow.
        const NO_SIDE: f64 = 1e-9;
        let mut sum = 0.0;
        for area in self.areas {
            let mut sides = |half: f64, apart: f64| {
                let mut side = |side: f64| {
                    (side.abs() > NO_SIDE)
                        .then(|| (side, self.table().and_then(|table| table.side(side.abs()))))
                };
                [side(half + apart), side(half - apart)]
            };
            let along_x = sides(0.5 * area.size.0, area.centre.0 - at.0);
            let along_y = sides(0.5 * area.size.1, area.centre.1 - at.1);
            for a in &along_x {
                for b in &along_y {
                    let (&Some((a, first)), &Some((b, second))) = (a, b) else { continue };
                    let solve = || corner(a.abs(), b.abs());
                    let size = match (self.table(), first, second) {
                        (Some(table), Some(a), Some(b)) => table.solution(a, b, solve),
                        _ => solve(),
                    };
                    let same_sign = a.is_sign_negative() == b.is_sign_negative();
                    sum += area.pressure * if same_sign { size } else { -size };
                }
            }
        }
        sum
    }

    /// As [`added_stress`].
    pub fn added_stress(&mut self, at: Point, depth: f64) -> f64 {
        let zz = depth * depth;
        let corner = |a: f64, b: f64| {
            let (aa, bb) = (a * a + zz, b * b + zz);
            let tangent = a * b / (depth * sqrt(aa + bb - zz));
            atan(tangent) + tangent * zz * (aa + bb) / (aa * bb)
        };
        self.superpose(at, &corner) / (2.0 * PI)
    }

    /// As [`compression`].
    pub fn compression(&mut self, at: Point, depth: f64, poisson_ratio: f64) -> f64 {
        if depth <= 0.0 {
            return 0.0;
        }
        let zz = depth * depth;
        let first = 1.0 - poisson_ratio * poisson_ratio;
        let second = 0.5 * depth * (1.0 + poisson_ratio) * (1.0 - 2.0 * poisson_ratio);
        let corner = |a: f64, b: f64| {
            let (plan, space) = (sqrt(a * a + b * b), sqrt(a * a + b * b + zz));
            let side = |a: f64, b: f64| a * log((b + plan) * sqrt(a * a + zz) / (a * (b + space)));
            first * (side(a, b) + side(b, a)) + second * atan(a * b / (depth * space))
        };
        self.superpose(at, &corner) / PI
    }
}

/// How a clay compresses in one dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clay {
    /// Cc.
    pub compression_index: f64,
    /// Cr, which holds below the yield stress.
    pub recompression_index: f64,
    /// e₀.
    pub void_ratio: f64,
    /// pc in kPa. Where it is below the overburden, the clay counts as normally consolidated.
    pub yield_stress: f64,
}

impl Clay {
    /// A clay with Cc, Cr, e₀ and pc (kPa).
    pub const fn new(
        compression_index: f64,
        recompression_index: f64,
        void_ratio: f64,
        yield_stress: f64,
    ) -> Self {
        Self { compression_index, recompression_index, void_ratio, yield_stress }
    }

    /// The strain as the effective stress rises from `overburden` (above 0) by `added`, in kPa.
    pub fn strain(&self, overburden: f64, added: f64) -> f64 {
        let last = overburden + added.max(0.0);
        let knee = self.yield_stress.max(overburden).min(last);
        (self.recompression_index * log(knee / overburden)
            + self.compression_index * log(last / knee))
            / (LN_10 * (1.0 + self.void_ratio))
    }
}

/// The depths at which to take the strain between `top` and `bottom`, each with the thickness that
/// it stands for: two Gauss points in each band, and bands that thicken as the stress evens out.
pub fn sublayers(top: f64, bottom: f64) -> impl Iterator<Item = (f64, f64)> {
    // (1 − 1/√3)/2.
    const GAUSS: f64 = 0.211_324_865_405_187_1;
    let mut depth = top;
    // Forty such bands reach far below any profile.
    (0..40)
        .map_while(move |_| {
            let start = depth;
            depth = (start + (0.5 * start).max(0.5)).min(bottom);
            let band = depth - start;
            (band > 0.0)
                .then_some([(start + GAUSS * band, 0.5 * band), (depth - GAUSS * band, 0.5 * band)])
        })
        .flatten()
}
