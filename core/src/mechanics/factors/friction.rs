//! The friction angle's functions, and the stress under a base on weightless soil.

use core::f64::consts::{FRAC_PI_2, PI};

/// A friction angle φ with its sine, cosine and tangent.
#[derive(Clone, Copy)]
pub(super) struct Friction {
    pub radians: f64,
    pub sin: f64,
    pub cos: f64,
    pub tan: f64,
}

/// The stress on the base at failure, per unit cohesion.
#[derive(Clone, Copy)]
pub(super) struct BaseStress {
    /// σ.
    pub normal: f64,
    /// τ.
    pub shear: f64,
    /// dσ/dx.
    pub normal_rate: f64,
    /// dτ/dx.
    pub shear_rate: f64,
}

impl Friction {
    pub fn new(degrees: f64) -> Self {
        let radians = degrees.to_radians();
        let (sin, cos) = libm::sincos(radians);
        Self { radians, sin, cos, tan: sin / cos }
    }

    /// The rotation x at which the base itself slips.
    pub fn sliding_rotation(&self) -> f64 {
        FRAC_PI_2 + self.radians
    }

    /// The stress beside a slope of `slope` radians. `rotation` is x, twice the tilt of the
    /// major principal stress under the base.
    pub fn base_stress(&self, rotation: f64, slope: f64) -> BaseStress {
        let twice_fan = PI - rotation - 2.0 * slope;
        let exponent = twice_fan * self.tan;
        let growth = libm::expm1(exponent);
        // growth / tanφ tends to the angle itself as φ → 0.
        let spiral =
            if libm::fabs(exponent) < f64::EPSILON { twice_fan } else { growth / self.tan };
        let radius = self.cos * (1.0 + growth) / (1.0 - self.sin);
        let centre = (spiral + self.cos) / (1.0 - self.sin);
        let (sin, cos) = libm::sincos(rotation);
        BaseStress {
            normal: centre + radius * cos,
            shear: radius * sin,
            normal_rate: -radius * (1.0 / self.cos + self.tan * cos + sin),
            shear_rate: radius * (cos - self.tan * sin),
        }
    }
}
