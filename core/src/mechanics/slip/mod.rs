//! Circular slip by the ordinary method of slices, per metre of a section.
//!
//! x runs across the section and depths run down from the ground surface, in m.

mod fixed;
mod screen;
mod search;
mod section;
#[cfg(test)]
mod tests;

pub use section::{Circle, Section, Stratum, Strip};

use crate::describe::numerics::sqrt;
use crate::describe::results;

results! {
    /// One slice. Its base is the chord of the arc.
    #[derive(Copy)]
    pub struct Slice {
        width: f64, ["Width", "幅"], ("b", Metre, 3);
        /// Positive where the slice drives the slip.
        rise: f64, ["Rise of the base", "傾角高さ"], ("Δh", Metre, 3);
        /// Of the effective soil weight and the load.
        weight: f64, ["Weight", "重量"], ("W", ForcePerMetre, 1);
        cohesion: f64, ["Cohesion", "粘着力"], ("c", Stress, 1);
        friction: f64, ["Friction", "摩擦係数"], ("tanφ", None, 3);
    }
}

impl Slice {
    /// A slice of `width` (above 0) on natural soil with `cohesion` and `friction`, tan φ.
    pub const fn new(width: f64, rise: f64, weight: f64, cohesion: f64, friction: f64) -> Self {
        Self { width, rise, weight, cohesion, friction }
    }

    /// The same with columns over the share `ratio` of its base, whose strength is `shear` kPa.
    #[must_use]
    pub fn improved(self, ratio: f64, shear: f64) -> Self {
        let (ratio, soil) = (ratio.min(1.0), (1.0 - ratio).max(0.0));
        Self {
            cohesion: ratio * shear + soil * self.cohesion,
            friction: soil * self.friction,
            ..self
        }
    }

    /// W sin θ and c l + W cos θ tan φ.
    pub fn forces(&self) -> Forces {
        let length = sqrt(self.width * self.width + self.rise * self.rise);
        let weight = self.weight / length.max(f64::EPSILON);
        Forces {
            driving: weight * self.rise,
            resisting: self.cohesion * length + weight * self.width * self.friction,
        }
    }
}

results! {
    /// The forces along the arc, of one slice or of many. Times the radius they are the moments.
    #[derive(Copy, Default)]
    pub struct Forces {
        driving: f64, ["Driving force", "滑動力"], ("T", ForcePerMetre, 1);
        resisting: f64, ["Resisting force", "抵抗力"], ("S", ForcePerMetre, 1);
    }
}

impl Forces {
    /// Adds those of a slice.
    pub fn add(&mut self, slice: &Slice) {
        let forces = slice.forces();
        self.driving += forces.driving;
        self.resisting += forces.resisting;
    }

    /// The factor of safety, unless next to nothing drives the slip.
    pub fn safety_factor(&self) -> Option<f64> {
        (self.driving > 1e-6).then(|| self.resisting / self.driving)
    }

    /// Whether these have the lower factor of safety.
    pub fn are_worse_than(&self, other: &Self) -> bool {
        self.safety_factor().unwrap_or(f64::MAX) < other.safety_factor().unwrap_or(f64::MAX)
    }
}
