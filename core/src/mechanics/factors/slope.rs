//! Nc′, Nγ′ and the reach R for a footing at a slope crest, solved directly.

use core::f64::consts::{FRAC_PI_2, PI};

use super::friction::{BaseStress, Friction};
use super::{MAX_FRICTION_ANGLE, check_angle, inclination};
use crate::{Cause, Error, Result};

/// A slope must be flatter than this, in degrees.
const VERTICAL: f64 = 90.0;
/// Enough for bisection alone to reach [`ROTATION_TOLERANCE`].
const MAX_ITERATIONS: u32 = 64;
/// In radians.
const ROTATION_TOLERANCE: f64 = 1e-13;

/// How the ground under a footing at a slope crest fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Mechanism {
    /// An active wedge, a log-spiral fan and a passive wedge.
    Fan,
    /// One wedge: θ + β > 90° leaves no room for a fan.
    Wedge,
    /// The base slips: Nc′ = 1/(tanθ − tanφ) and Nγ′ = 0.
    Sliding,
}

/// The bearing capacity factors at a slope crest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct SlopeFactors {
    /// The cohesion factor Nc′.
    pub nc: f64,
    /// The self-weight factor Nγ′, negative where the soil's weight drives the failure. It is an
    /// upper bound and exceeds the level-ground Nγ on flat slopes. A capacity should use
    /// [`least_slope_ngamma`](super::least_slope_ngamma).
    pub ngamma: f64,
    /// The mechanism that gives both.
    pub mechanism: Mechanism,
}

/// The factors for a friction angle φ, a load inclination tanθ (towards the slope, whatever its
/// sign) and a slope angle β. Angles are in degrees.
///
/// # Errors
/// `friction_angle` is not a number from 0 to 50, `tan_theta` is not finite, or `slope_angle` is
/// not a number from 0 to below 90.
pub fn slope_factors(
    friction_angle: f64,
    tan_theta: f64,
    slope_angle: f64,
) -> Result<SlopeFactors> {
    let tan_theta = check(friction_angle, tan_theta, slope_angle)?;
    Ok(Crest::new(friction_angle, slope_angle).factors(tan_theta))
}

/// Refuses what has no factors, and gives the size of tanθ.
pub(super) fn check(friction_angle: f64, tan_theta: f64, slope_angle: f64) -> Result<f64> {
    check_angle("friction_angle", friction_angle, MAX_FRICTION_ANGLE)?;
    let tan_theta = inclination(tan_theta)?;
    check_angle("slope_angle", slope_angle, VERTICAL)?;
    if slope_angle == VERTICAL {
        return Err(Error::new("slope_angle", slope_angle, Cause::NotBelow, VERTICAL));
    }
    Ok(tan_theta)
}

/// R: how far Prandtl's mechanism reaches beyond the footing, in footing widths.
///
/// # Errors
/// `friction_angle` is not a number from 0 to 50 (degrees).
pub fn reach(friction_angle: f64) -> Result<f64> {
    check_angle("friction_angle", friction_angle, MAX_FRICTION_ANGLE)?;
    Ok(reach_of(friction_angle))
}

/// The same for an angle that is known to be in range.
pub(crate) fn reach_of(friction_angle: f64) -> f64 {
    let friction = Friction::new(friction_angle);
    (1.0 + friction.sin) / friction.cos * libm::exp(friction.tan * FRAC_PI_2)
}

/// One soil at one slope, with all that does not depend on the load.
pub(crate) struct Crest {
    pub(super) friction: Friction,
    /// φ and β in degrees.
    pub(super) angles: (f64, f64),
    /// β in radians.
    slope: f64,
    greatest_rotation: f64,
    /// With no rotation, and with the greatest.
    start: BaseStress,
    end: BaseStress,
}

impl Crest {
    /// Both angles are in degrees, and must be in range.
    pub fn new(friction_angle: f64, slope_angle: f64) -> Self {
        let (friction, slope) = (Friction::new(friction_angle), slope_angle.to_radians());
        let greatest_rotation = (PI - 2.0 * slope).min(friction.sliding_rotation());
        Self {
            friction,
            angles: (friction_angle, slope_angle),
            slope,
            greatest_rotation,
            start: friction.base_stress(0.0, slope),
            end: friction.base_stress(greatest_rotation, slope),
        }
    }

    /// The factors for a tanθ that is finite and not negative.
    pub fn factors(&self, tan_theta: f64) -> SlopeFactors {
        if self.end.shear > tan_theta * self.end.normal {
            return self.fan(tan_theta);
        }
        let (fan_closes, base_slips) = (PI - 2.0 * self.slope, self.friction.sliding_rotation());
        let dip = (self.slope + self.friction.radians - libm::atan(tan_theta)) / 2.0;
        if fan_closes < base_slips && dip > 0.0 {
            return self.wedge(dip, tan_theta);
        }
        SlopeFactors {
            nc: 1.0 / (tan_theta - self.friction.tan),
            ngamma: 0.0,
            mechanism: Mechanism::Sliding,
        }
    }

    /// The root x of τ = σ·tanθ, and σ there: Newton's method, bisecting when a step leaves the bracket.
    fn rotation(&self, tan_theta: f64) -> (f64, f64) {
        let (mut low, mut high) = (0.0, self.greatest_rotation);
        let (mut rotation, mut stress) = (0.0, self.start);
        for _ in 0..MAX_ITERATIONS {
            let excess = stress.shear - tan_theta * stress.normal;
            if excess > 0.0 {
                high = rotation;
            } else {
                low = rotation;
            }
            let step = excess / (stress.shear_rate - tan_theta * stress.normal_rate);
            if libm::fabs(step) < ROTATION_TOLERANCE || high - low < ROTATION_TOLERANCE {
                break;
            }
            rotation -= step;
            if !(low < rotation && rotation < high) {
                rotation = (low + high) / 2.0;
            }
            stress = self.friction.base_stress(rotation, self.slope);
        }
        (rotation, stress.normal)
    }

    /// Nγ′ is the work of the soil's weight in the mechanism that gives Nc′.
    fn fan(&self, tan_theta: f64) -> SlopeFactors {
        let (friction, (rotation, nc)) = (&self.friction, self.rotation(tan_theta));
        let wedge_angle = (friction.sliding_rotation() + rotation) / 2.0;
        let fan_angle = FRAC_PI_2 - self.slope - rotation / 2.0;
        let (sin_start, cos_start) = libm::sincos(wedge_angle);
        let (sin_end, cos_end) = libm::sincos(wedge_angle + fan_angle);
        let radius = cos_start + friction.tan * sin_start;
        let rate = 3.0 * friction.tan;
        let growth = libm::exp(rate * fan_angle);

        let active = radius * sin_start * cos_start;
        let spiral = (growth * (rate * cos_end + sin_end) - (rate * cos_start + sin_start))
            / (1.0 + rate * rate);
        let passive = growth * friction.cos * cos_end;
        let work = active + radius * radius * (spiral + passive);
        SlopeFactors {
            nc,
            ngamma: -work / (cos_start + tan_theta * sin_start),
            mechanism: Mechanism::Fan,
        }
    }

    /// `dip` is w, the angle of the slip plane below the horizontal.
    fn wedge(&self, dip: f64, tan_theta: f64) -> SlopeFactors {
        let length = libm::sin(self.slope) / libm::sin(self.slope - dip);
        let (sin, cos) = libm::sincos(dip - self.friction.radians);
        let load_work = sin + tan_theta * cos;
        SlopeFactors {
            nc: length * self.friction.cos / load_work,
            ngamma: -length * libm::sin(dip) * sin / load_work,
            mechanism: Mechanism::Wedge,
        }
    }
}
