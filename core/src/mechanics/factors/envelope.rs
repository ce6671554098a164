//! The lower envelope of Nγ′, which a steeper slope or a more inclined load cannot raise.

use core::f64::consts::FRAC_PI_2;

use super::friction::Friction;
use super::{inclination, slope_factors};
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
/// As [`slope_factors`].
pub fn least_slope_ngamma(friction_angle: f64, tan_theta: f64, slope_angle: f64) -> Result<f64> {
    let mut least = slope_factors(friction_angle, tan_theta, slope_angle)?.ngamma;
    let tan_theta = inclination(tan_theta)?;
    let friction = Friction::new(friction_angle);
    if tan_theta > friction.tan {
        least = least.min(0.0);
    }
    if slope_angle <= friction_angle {
        return Ok(least);
    }
    let vertical = slope_factors(friction_angle, 0.0, slope_angle.min(worst_slope(&friction)))?;
    let ngamma = |tan_theta| Ok(slope_factors(friction_angle, tan_theta, slope_angle)?.ngamma);
    if let Some(dip) = first_dip(ngamma, friction.tan, tan_theta)? {
        least = least.min(ngamma(dip.min(tan_theta))?);
    }
    Ok(least.min(vertical.ngamma))
}

/// The slope, in degrees, at which Nγ′ under vertical load is least.
fn worst_slope(friction: &Friction) -> f64 {
    let passive_side = libm::atan2(1.0 + 3.0 * friction.sin, friction.cos);
    (FRAC_PI_2 + friction.sliding_rotation() / 2.0 - passive_side).to_degrees()
}

/// The tanθ at which `ngamma` stops falling, if that is near or below both limits.
fn first_dip(
    ngamma: impl Fn(f64) -> Result<f64>,
    tan_phi: f64,
    tan_theta: f64,
) -> Result<Option<f64>> {
    let step = tan_phi / f64::from(SCAN_STEPS);
    let mut previous = ngamma(0.0)?;
    for node in 0..=SCAN_STEPS {
        let here = step * f64::from(node);
        if step == 0.0 || here - step > tan_theta {
            break;
        }
        let next = ngamma(here + step)?;
        if next > previous {
            return lowest_point(ngamma, (here - step).max(0.0), here + step).map(Some);
        }
        previous = next;
    }
    Ok(None)
}

/// Golden-section search between `outer` and `other`.
fn lowest_point(value: impl Fn(f64) -> Result<f64>, mut outer: f64, mut other: f64) -> Result<f64> {
    let mut best = outer + GOLDEN_SECTION * (other - outer);
    let mut lowest = value(best)?;
    for _ in 0..REFINING_STEPS {
        let trial = outer + GOLDEN_SECTION * (best - outer);
        let trial_value = value(trial)?;
        if trial_value < lowest {
            (other, best, lowest) = (best, trial, trial_value);
        } else {
            (outer, other) = (other, trial);
        }
    }
    Ok(best)
}
