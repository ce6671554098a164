//! Level, layered ground under loaded strips, cut into slices.
//!
//! An arc starts and ends at the level of the footings' base. The soil above only weighs on it.

use super::{Forces, Slice};
use crate::describe::Point;
use crate::describe::numerics::{SAME_LENGTH, sqrt};

/// A band of natural soil, from the one above or from the base level.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stratum {
    /// Its lower depth.
    pub bottom: f64,
    /// The effective overburden there, in kPa.
    pub overburden: f64,
    /// Effective, in kN/m³.
    pub unit_weight: f64,
    /// In kPa.
    pub cohesion: f64,
    /// tan φ.
    pub friction: f64,
}

impl Stratum {
    /// A band down to `bottom`, where the effective stress is `overburden`.
    pub const fn new(
        bottom: f64,
        overburden: f64,
        unit_weight: f64,
        cohesion: f64,
        friction: f64,
    ) -> Self {
        Self { bottom, overburden, unit_weight, cohesion, friction }
    }
}

/// A footing and the columns under it, in section. Strips that overlap add up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Strip {
    /// The x of its middle.
    pub centre: f64,
    /// The loaded width.
    pub width: f64,
    /// In kPa, beyond the weight of the soil that the footing replaces.
    pub pressure: f64,
    /// The width of the improved zone, about the same middle.
    pub improved_width: f64,
    /// The depth of the column tips.
    pub tip: f64,
    /// The columns' share of the zone in plan.
    pub ratio: f64,
}

impl Strip {
    /// A strip on natural ground.
    pub fn new(centre: f64, width: f64, pressure: f64) -> Self {
        Self { centre, width, pressure, ..Self::default() }
    }

    /// The same over columns that fill `ratio` of a zone `improved_width` wide, down to `tip`.
    #[must_use]
    pub const fn on_columns(self, improved_width: f64, tip: f64, ratio: f64) -> Self {
        Self { improved_width, tip, ratio, ..self }
    }

    /// Takes on the load and the columns of `other`, and grows to its widths.
    pub(crate) fn absorb(&mut self, other: &Self) {
        let load = self.pressure * self.width + other.pressure * other.width;
        let columns = self.ratio * self.improved_width + other.ratio * other.improved_width;
        self.width = self.width.max(other.width);
        self.improved_width = self.improved_width.max(other.improved_width);
        (self.pressure, self.ratio) = (load / self.width, columns / self.improved_width);
    }
}

/// An arc, by its ends on the base level and its lowest point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Circle {
    /// The x of the end that sinks.
    pub heel: f64,
    /// The x of the end that heaves.
    pub toe: f64,
    /// How far it reaches below the base level: above 0, and at most half the way from heel to toe.
    pub sag: f64,
}

impl Circle {
    /// The arc from `heel` to `toe` that sags by `sag`.
    pub const fn new(heel: f64, toe: f64, sag: f64) -> Self {
        Self { heel, toe, sag }
    }

    /// Its radius.
    pub fn radius(&self) -> f64 {
        let half = 0.5 * (self.heel - self.toe);
        (half * half + self.sag * self.sag) / (2.0 * self.sag)
    }

    /// The x of its centre, and the centre's depth below the base level, which is never positive.
    pub fn centre(&self) -> Point {
        (0.5 * (self.heel + self.toe), self.sag - self.radius())
    }
}

/// A section through ground and footings.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Section<'a> {
    /// The depth of the footings' base.
    pub base: f64,
    /// The ground below that, from the top down.
    pub strata: &'a [Stratum],
    /// The footings.
    pub strips: &'a [Strip],
    /// The shear strength of the columns, in kPa.
    pub column_shear: f64,
}

/// An arc is cut into this many slices of about equal angle, and again wherever anything changes.
pub(super) const SLICES: f64 = 20.0;

impl<'a> Section<'a> {
    /// `strips` on `strata`, which start at the depth `base`.
    pub const fn new(
        base: f64,
        strata: &'a [Stratum],
        strips: &'a [Strip],
        column_shear: f64,
    ) -> Self {
        Self { base, strata, strips, column_shear }
    }

    /// The sums over the slices of `circle`.
    pub fn forces(&self, circle: &Circle) -> Forces {
        let mut forces = Forces::default();
        self.slice(circle, &mut |_, slice| forces.add(slice));
        forces
    }

    /// Visits the slices from toe to heel, each with the end of its base that is nearer the heel.
    /// The last stratum counts as going on downwards.
    pub fn slice(&self, circle: &Circle, visit: &mut dyn FnMut(Point, &Slice)) {
        let (radius, (middle, above)) = (circle.radius(), circle.centre());
        let (half, level) = (0.5 * (circle.heel - circle.toe).abs(), self.base + above);
        let sense = if circle.heel < circle.toe { -1.0 } else { 1.0 };
        let other_leg = |leg: f64| sqrt((radius * radius - leg * leg).max(0.0));
        let crossing =
            |depth: f64| (depth < self.base + circle.sag).then(|| other_leg(depth - level));
        // Offsets run from the centre towards the heel; `turn` is the tangent of half the angle.
        let step = 2.0 * circle.sag / half / SLICES;
        let (mut turn, mut regular) = (-circle.sag / half, -half);
        let (mut offset, mut depth) = (-half, self.base);
        // The next cuts at a boundary and at a strip. Each holds until it is passed.
        let (mut stratum, mut boundary, mut edge) = (0, f64::MIN, f64::MIN);
        for _ in 0..2 * SLICES as usize + 2 * self.strata.len() + 6 * self.strips.len() {
            let beyond = offset + SAME_LENGTH;
            if beyond >= half {
                break;
            }
            if regular <= beyond {
                turn += step;
                regular = 2.0 * radius * turn / (1.0 + turn * turn);
            }
            let mut end = if regular > beyond { regular.min(half) } else { half };
            let cut = |first: &mut f64, about: f64, reach: f64| {
                for place in [about - reach, about + reach] {
                    if place > beyond && place < *first {
                        *first = place;
                    }
                }
            };
            // Only the boundaries next to this end of the slice can be met first.
            let higher = depth - 1e-6;
            let next = self.strata.partition_point(|stratum| stratum.bottom < higher);
            if next != stratum || boundary <= beyond {
                (stratum, boundary) = (next, f64::MAX);
                let near = self.strata.iter().skip(next.saturating_sub(1)).take(3);
                near.filter_map(|stratum| crossing(stratum.bottom))
                    .for_each(|reach| cut(&mut boundary, 0.0, reach));
            }
            if edge <= beyond {
                edge = f64::MAX;
                let mut tip = self.base;
                for strip in self.strips {
                    let about = sense * (strip.centre - middle);
                    cut(&mut edge, about, 0.5 * strip.width);
                    cut(&mut edge, about, 0.5 * strip.improved_width);
                    if strip.tip > self.base && strip.tip != tip {
                        tip = strip.tip;
                        crossing(tip).into_iter().for_each(|reach| cut(&mut edge, 0.0, reach));
                    }
                }
            }
            for place in [boundary, edge] {
                if place < end {
                    end = place;
                }
            }
            let end_depth = level + other_leg(end);
            let centre = (middle + sense * 0.5 * (offset + end), 0.5 * (depth + end_depth));
            if let Some(slice) = self.slice_at(centre, end - offset, depth - end_depth) {
                visit((middle + sense * end, end_depth), &slice);
            }
            (offset, depth) = (end, end_depth);
        }
    }

    fn slice_at(&self, (x, depth): Point, width: f64, rise: f64) -> Option<Slice> {
        let index = self.strata.partition_point(|stratum| stratum.bottom < depth);
        let soil = self.strata.get(index).or(self.strata.last())?;
        let stress = soil.overburden - soil.unit_weight * (soil.bottom - depth);
        let (stress, ratio) = self.cover((x, depth), stress);
        Some(
            Slice::new(width, rise, stress * width, soil.cohesion, soil.friction)
                .improved(ratio, self.column_shear),
        )
    }

    /// `stress` with the pressures of the strips above a point, and the columns' share there.
    pub(super) fn cover(&self, (x, depth): Point, mut stress: f64) -> (f64, f64) {
        let mut ratio = 0.0;
        for strip in self.strips {
            let apart = 2.0 * (x - strip.centre).abs();
            if apart < strip.width {
                stress += strip.pressure;
            }
            if apart < strip.improved_width && depth < strip.tip {
                ratio += strip.ratio;
            }
        }
        (stress, ratio)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_strip_that_absorbs_another_keeps_the_load_and_the_columns_of_both() {
        let mut strip = Strip::new(0.0, 2.0, 100.0).on_columns(3.0, 5.0, 0.25);
        strip.absorb(&Strip::new(0.0, 4.0, 30.0).on_columns(6.0, 5.0, 0.125));
        assert_eq!(strip, Strip::new(0.0, 4.0, 80.0).on_columns(6.0, 5.0, 0.25));
    }
}
