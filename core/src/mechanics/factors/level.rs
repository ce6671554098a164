//! Nc, Nq and Nγ on level ground, interpolated from [`tables`](super::tables).

use core::f64::consts::{FRAC_PI_2, PI};

use super::friction::Friction;
use super::interpolation::{COLUMNS, Position, bilinear};
use super::tables::{NC_SHAPE, NGAMMA_SHAPE, NQ_SHAPE};
use super::{MAX_FRICTION_ANGLE, check_angle, inclination};
use crate::Result;
use crate::describe::numerics::sqrt;

/// The bearing capacity factors on level ground.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LevelFactors {
    /// The cohesion factor Nc.
    pub nc: f64,
    /// The surcharge factor Nq.
    pub nq: f64,
    /// The self-weight factor Nγ.
    pub ngamma: f64,
    /// The base slips before the ground fails, and Nc = 1/(tanθ − tanφ).
    pub base_slides: bool,
    /// θ > φ, where theory has no Nq or Nγ: they are taken as 1 and 0. The caller must cap the
    /// ultimate pressure at c/(tanθ − tanφ).
    pub beyond_friction: bool,
}

/// The level-ground factors of one soil, ready to be read at many load inclinations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FactorCurves {
    friction_angle: f64,
    tan_phi: f64,
    /// Nc under vertical load.
    vertical_nc: f64,
    /// (Nc under vertical load / Nc at the sliding limit)^¼ − 1.
    nc_span: f64,
    /// tanθ at the sliding limit.
    sliding_limit: f64,
    /// ln Nq under vertical load.
    vertical_ln_nq: f64,
    nc_row: Position,
    nq_row: Position,
    ngamma_row: Position,
}

impl FactorCurves {
    const FRICTIONLESS: Self = Self {
        friction_angle: 0.0,
        tan_phi: 0.0,
        vertical_nc: 2.0 + PI,
        // 2^¼ − 1: Nc halves between vertical load and sliding.
        nc_span: 0.189_207_115_002_721,
        sliding_limit: 1.0 / (1.0 + FRAC_PI_2),
        vertical_ln_nq: 0.0,
        nc_row: Position::FIRST,
        nq_row: Position::FIRST,
        ngamma_row: Position::FIRST,
    };

    /// The curves for a friction angle φ in degrees.
    ///
    /// # Errors
    /// `friction_angle` is not a number from 0 to 50.
    pub fn new(friction_angle: f64) -> Result<Self> {
        check_angle("friction_angle", friction_angle, MAX_FRICTION_ANGLE)?;
        Ok(Self::of(friction_angle))
    }

    /// The same for an angle that is known to be in range.
    pub(crate) fn of(friction_angle: f64) -> Self {
        if friction_angle == 0.0 {
            return Self::FRICTIONLESS;
        }
        let friction = Friction::new(friction_angle);
        let vertical_nc = friction.base_stress(0.0, 0.0).normal;
        let sliding = friction.base_stress(friction.sliding_rotation(), 0.0);
        let share = friction_angle / MAX_FRICTION_ANGLE;
        Self {
            friction_angle,
            tan_phi: friction.tan,
            vertical_nc,
            nc_span: sqrt(sqrt(vertical_nc / sliding.normal)) - 1.0,
            sliding_limit: sliding.shear / sliding.normal,
            vertical_ln_nq: libm::log1p(vertical_nc * friction.tan),
            nc_row: Position::new(share, NC_SHAPE.len()),
            nq_row: Position::new(share, NQ_SHAPE.len()),
            ngamma_row: Position::new(sqrt(share), NGAMMA_SHAPE.len()),
        }
    }

    /// The friction angle φ in degrees.
    pub const fn friction_angle(&self) -> f64 {
        self.friction_angle
    }

    /// tanφ.
    pub const fn tan_phi(&self) -> f64 {
        self.tan_phi
    }

    /// The factors at the load inclination tanθ = H/V, whose sign is ignored.
    ///
    /// # Errors
    /// `tan_theta` is not finite.
    pub fn at(&self, tan_theta: f64) -> Result<LevelFactors> {
        inclination(tan_theta).map(|tan_theta| self.read(tan_theta))
    }

    /// The same for an inclination that is known to be finite.
    pub(crate) fn read(&self, tan_theta: f64) -> LevelFactors {
        let tan_theta = tan_theta.abs();
        let base_slides = tan_theta > self.sliding_limit;
        let beyond_friction = tan_theta > self.tan_phi;
        let nc =
            if base_slides { 1.0 / (tan_theta - self.tan_phi) } else { self.bearing_nc(tan_theta) };
        let (nq, ngamma) = if beyond_friction || self.tan_phi == 0.0 {
            (1.0, 0.0)
        } else {
            self.nq_and_ngamma(tan_theta)
        };
        LevelFactors { nc, nq, ngamma, base_slides, beyond_friction }
    }

    /// Nc up to the sliding limit.
    fn bearing_nc(&self, tan_theta: f64) -> f64 {
        let column = Position::new(tan_theta / self.sliding_limit, COLUMNS);
        let root = 1.0 + self.nc_span * bilinear(&NC_SHAPE, self.nc_row, column);
        let square = root * root;
        self.vertical_nc / (square * square)
    }

    /// Nq and Nγ for θ ≤ φ and φ > 0.
    fn nq_and_ngamma(&self, tan_theta: f64) -> (f64, f64) {
        let column = Position::new(sqrt(1.0 - tan_theta / self.tan_phi), COLUMNS);
        let ln_nq = self.vertical_ln_nq * bilinear(&NQ_SHAPE, self.nq_row, column);
        let ln_ratio = bilinear(&NGAMMA_SHAPE, self.ngamma_row, column);
        (libm::exp(ln_nq), self.tan_phi * libm::exp(ln_nq + ln_ratio))
    }
}

/// The level-ground factors for a friction angle φ in degrees and a load inclination tanθ.
///
/// # Errors
/// `friction_angle` is not a number from 0 to 50, or `tan_theta` is not finite.
pub fn level_factors(friction_angle: f64, tan_theta: f64) -> Result<LevelFactors> {
    FactorCurves::new(friction_angle)?.at(tan_theta)
}
