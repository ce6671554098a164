//! A layer's strength, from its N value where it gives none.

use super::{Layer, Profile, Soil};
use crate::describe::numerics::sqrt;
use crate::describe::results;
use crate::{Cause, Error, Result};

/// c over N in clay, in kPa.
pub(crate) const COHESION_PER_BLOW: f64 = 6.25;

/// φ in degrees of sand with this N value.
pub(crate) fn friction_angle_from(n: f64) -> f64 {
    (sqrt(20.0 * n) + 15.0).min(45.0)
}

results! {
    /// The strength of one layer.
    #[derive(Copy)]
    pub struct LayerStrength {
        /// Whether it is clay, or is not sand or gravel and has no friction.
        cohesive: bool;
        /// The mean of the tests in the layer and in neighbours that differ from it only in depth.
        n: Option<f64>, ["N value", "N値"], ("N", None, 1);
        friction_angle: f64, ["Friction angle", "内部摩擦角"], ("φ", Degree, 2);
        cohesion: f64, ["Cohesion", "粘着力"], ("c", Stress, 2);
        /// Whether the strength comes from N.
        estimated: bool;
    }
}

impl Layer {
    /// Whether it has the class, name and weight of `other`.
    pub(crate) fn resembles(&self, other: &Self) -> bool {
        self.soil == other.soil && self.unit_weight == other.unit_weight && self.name == other.name
    }

    /// Whether it is the same soil as its neighbour `other`, so that the two share their tests.
    pub(crate) fn continues(&self, other: &Self) -> bool {
        self.resembles(other)
            && (self.friction_angle, self.cohesion, self.fines)
                == (other.friction_angle, other.cohesion, other.fines)
    }
}

impl Profile<'_> {
    /// The mean N of the tests below `top` and down to `bottom`, if there are any.
    pub(crate) fn mean_n(&self, top: f64, bottom: f64) -> Option<f64> {
        let (mut sum, mut count) = (0.0, 0_u32);
        for test in self.tests().iter().take_while(|test| test.depth <= bottom) {
            if test.depth > top {
                (sum, count) = (sum + test.n, count + 1);
            }
        }
        (count > 0).then(|| sum / f64::from(count))
    }

    /// The strength of layer `index` (from 0) as given. Where neither φ nor c is, sand and gravel
    /// get φ = √(20N) + 15°, at most 45°, and clay gets c = 6.25N kPa.
    ///
    /// # Errors
    /// The layer has no strength, and lacks a test or one of those classes.
    pub fn layer_strength(&self, index: usize) -> Result<LayerStrength> {
        let unknown = Error::of("ground.layers[].cohesion", Cause::NoStrengthOrTest).in_row(index);
        let layer = self.layers().get(index).ok_or(unknown)?;
        let (above, below) = self.layers().split_at_checked(index).ok_or(unknown)?;
        let top =
            above.iter().rfind(|other| !layer.continues(other)).map_or(-1.0, |other| other.bottom);
        let last = below.iter().take_while(|other| other.continues(layer)).last().unwrap_or(layer);
        let n = self.mean_n(top, last.bottom);
        let granular = matches!(layer.soil, Some(Soil::Sand | Soil::Gravel));
        let clay = layer.soil == Some(Soil::Clay);
        let estimated = layer.friction_angle.is_none() && layer.cohesion.is_none();
        let (friction_angle, cohesion) = match n {
            _ if !estimated => (layer.friction_angle.unwrap_or(0.0), layer.cohesion.unwrap_or(0.0)),
            Some(n) if granular => (friction_angle_from(n), 0.0),
            Some(n) if clay => (0.0, COHESION_PER_BLOW * n),
            _ => return Err(unknown),
        };
        let cohesive = clay || (!granular && friction_angle == 0.0);
        Ok(LayerStrength { cohesive, n, friction_angle, cohesion, estimated })
    }
}
