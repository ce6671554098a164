//! The lower envelope of Nγ′, which a steeper slope or a more inclined load cannot raise.

use core::f64::consts::FRAC_PI_2;

use super::friction::Friction;
use super::slope::{Crest, check};
use crate::Result;

/// Steps from tanθ = 0 to tanφ in the search for a dip in Nγ′.
const SCAN_STEPS: u32 = 24;
/// Golden-section steps that locate the bottom of the dip.
const REFINING_STEPS: u32 = 20;
/// (√5 − 1)/2.
const GOLDEN_SECTION: f64 = 0.618_033_988_749_895;

/// The least Nγ′ of any slope up to β under any inclination up to tanθ, and at most 0 for θ > φ
/// as on level ground. Angles are in degrees.
///
/// The mechanism's own Nγ′ grows with tanθ on slopes well steeper than φ, and with β for θ > φ.
/// With this value in its place, no capacity gains from either. For β ≤ φ and θ ≤ φ the two are
/// the same.
///
/// # Errors
/// As [`slope_factors`](super::slope_factors).
pub fn least_slope_ngamma(friction_angle: f64, tan_theta: f64, slope_angle: f64) -> Result<f64> {
    let tan_theta = check(friction_angle, tan_theta, slope_angle)?;
    let crest = Crest::new(friction_angle, slope_angle);
    Ok(crest.least_ngamma(tan_theta, crest.factors(tan_theta).ngamma))
}

impl Crest {
    /// [`least_slope_ngamma`], from the mechanism's `own` Nγ′ at that inclination.
    pub fn least_ngamma(&self, tan_theta: f64, own: f64) -> f64 {
        let (friction, (friction_angle, slope_angle)) = (&self.friction, self.angles);
        let mut least = if tan_theta > friction.tan { own.min(0.0) } else { own };
        if slope_angle <= friction_angle {
            return least;
        }
        let ngamma = |tan_theta| self.factors(tan_theta).ngamma;
        let (upright, worst) = (ngamma(0.0), worst_slope(friction));
        if let Some(dip) = first_dip(ngamma, upright, friction.tan, tan_theta) {
            least = least.min(if dip < tan_theta { ngamma(dip) } else { own });
        }
        least.min(if worst < slope_angle {
            Self::new(friction_angle, worst).factors(0.0).ngamma
        } else {
            upright
        })
    }
}

/// The slope, in degrees, at which Nγ′ under vertical load is least.
fn worst_slope(friction: &Friction) -> f64 {
    let passive_side = libm::atan2(1.0 + 3.0 * friction.sin, friction.cos);
    (FRAC_PI_2 + friction.sliding_rotation() / 2.0 - passive_side).to_degrees()
}

/// The tanθ at which `ngamma` stops falling from its `upright` value, if that is near or below both limits.
fn first_dip(
    ngamma: impl Fn(f64) -> f64,
    upright: f64,
    tan_phi: f64,
    tan_theta: f64,
) -> Option<f64> {
    let (step, mut previous) = (tan_phi / f64::from(SCAN_STEPS), upright);
    for node in 0..=SCAN_STEPS {
        let here = step * f64::from(node);
        if step == 0.0 || here - step > tan_theta {
            break;
        }
        let next = ngamma(here + step);
        if next > previous {
            return Some(lowest_point(ngamma, (here - step).max(0.0), here + step));
        }
        previous = next;
    }
    None
}

/// Golden-section search between `outer` and `other`.
fn lowest_point(value: impl Fn(f64) -> f64, mut outer: f64, mut other: f64) -> f64 {
    let mut best = outer + GOLDEN_SECTION * (other - outer);
    let mut lowest = value(best);
    for _ in 0..REFINING_STEPS {
        let trial = outer + GOLDEN_SECTION * (best - outer);
        let trial_value = value(trial);
        if trial_value < lowest {
            (other, best, lowest) = (best, trial, trial_value);
        } else {
            (outer, other) = (other, trial);
        }
    }
    best
}
