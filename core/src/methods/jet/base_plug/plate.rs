//! A simply supported rectangular plate under a uniform load, by Lévy's series.

use core::f64::consts::PI;

use crate::describe::results;

/// Poisson's ratio of the plug.
pub(super) const POISSON: f64 = 0.3;

results! {
    /// The greatest forces in a plate of short side a under a load q.
    #[derive(Copy)]
    pub struct Plate {
        side_ratio: f64, ["Side ratio", "辺長比"], ("b/a", None, 3);
        /// At the centre, over q·a².
        moment_coefficient: f64, ["Moment coefficient", "曲げモーメント係数"], ("β", None, 4);
        /// At the middle of a long edge, over q·a.
        shear_coefficient: f64, ["Shear coefficient", "せん断力係数"], ("γ_p", None, 4);
        /// The same with the twisting moment's part.
        reaction_coefficient: f64, ["Reaction coefficient", "支点反力係数"], ("γ_v", None, 4);
    }
}

impl Plate {
    /// For a `side_ratio` of at least 1. The first term left out is below 10⁻¹⁰.
    pub(super) fn new(side_ratio: f64) -> Self {
        let mut decay = libm::exp(-PI / 2.0 * side_ratio);
        let step = decay * decay;
        let (mut moment, mut shear, mut twist) = (0.125, 0.5, 0.0);
        let (mut wave, mut sign) = (PI, 2.0);
        for _ in 0..6 {
            let share = 2.0 / (1.0 + decay * decay);
            let (sech, tanh) = (decay * share, share - 1.0);
            let (term, bend) =
                (sech / (wave * wave), (1.0 - POISSON) / 2.0 * wave * side_ratio * tanh);
            moment -= sign * term * (2.0 + bend) / wave;
            shear -= 4.0 * term;
            twist += 2.0 * term * bend;
            (wave, sign, decay) = (wave + 2.0 * PI, -sign, decay * step);
        }
        Self {
            side_ratio,
            moment_coefficient: moment,
            shear_coefficient: shear,
            reaction_coefficient: shear + twist,
        }
    }
}
