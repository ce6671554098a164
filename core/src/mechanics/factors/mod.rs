//! Bearing capacity factors for inclined loads, on level ground and at a slope crest.
//!
//! The factors give the vertical pressure q = c·Nc + p·Nq + ½·γ·B·Nγ. They are computed from
//! plasticity theory and are not chart values. Angles are in degrees, and tanθ = H/V.
//!
//! ```
//! let factors = jiban_core::mechanics::factors::level_factors(0.0, 0.159)?;
//! assert!((factors.nc - 4.167).abs() < 0.005);
//! assert_eq!((factors.nq, factors.ngamma), (1.0, 0.0));
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod envelope;
mod friction;
mod interpolation;
mod level;
mod slope;
mod tables;

pub use envelope::least_slope_ngamma;
pub use level::{FactorCurves, LevelFactors, level_factors};
pub(crate) use slope::{Crest, reach_of};
pub use slope::{Mechanism, SlopeFactors, reach, slope_factors};

use crate::{Cause, Error, Result};

/// The greatest friction angle φ that has factors, in degrees.
pub const MAX_FRICTION_ANGLE: f64 = 50.0;

/// The size of the load inclination tanθ.
fn inclination(tan_theta: f64) -> Result<f64> {
    if tan_theta.is_finite() {
        Ok(libm::fabs(tan_theta))
    } else {
        Err(Error::new("tan_theta", tan_theta, Cause::NotFinite, f64::NAN))
    }
}

/// Refuses an angle outside 0 to `greatest`.
fn check_angle(field: &'static str, angle: f64, greatest: f64) -> Result<()> {
    if !angle.is_finite() {
        Err(Error::new(field, angle, Cause::NotFinite, f64::NAN))
    } else if angle < 0.0 {
        Err(Error::new(field, angle, Cause::Below, 0.0))
    } else if angle > greatest {
        Err(Error::new(field, angle, Cause::Above, greatest))
    } else {
        Ok(())
    }
}
