//! A random footing and its load.

use jiban_core::bearing::{Overturning, Sliding};
use jiban_core::footing::{Footing, Load, Shape};

use super::dice::{Dice, typed};

/// A footing of one of `shapes`, under a mean pressure of up to `pressure` kPa.
pub(super) fn loaded(dice: &mut Dice, shapes: &[Shape], pressure: f64) -> (Footing, Load) {
    let (mut footing, mut load) = (Footing::default(), Load::default());
    let shape = dice.pick(shapes);
    let implied = matches!(shape, Shape::Strip | Shape::Rectangle) && dice.chance(0.5);
    footing.shape = (!implied).then_some(shape);
    footing.width = dice.number(0.6, 6.0, 2);
    footing.length = (shape == Shape::Rectangle).then(|| dice.number(0.8, 12.0, 1));
    footing.depth = dice.maybe(0.85, 0.1, 2.0, 1).unwrap_or(0.0);

    let length = if shape == Shape::Strip { 1.0 } else { footing.length.unwrap_or(footing.width) };
    load.vertical = typed(footing.width * length * dice.number(15.0, pressure, 1), 1);
    let steepest = dice.pick(&[0.0, 0.2, 0.2, 0.4, 0.4, 1.0]);
    load.horizontal = typed(load.vertical * dice.number(-steepest, steepest, 3), 1);
    let farthest = footing.width * dice.pick(&[0.0, 0.1, 0.1, 0.3]);
    load.eccentricity = dice.number(-farthest, farthest, 2);
    (footing, load)
}

/// Limits on sliding and overturning, which are mostly left out.
pub(super) fn limits(dice: &mut Dice, sliding: &mut Sliding, overturning: &mut Overturning) {
    sliding.friction = dice.maybe(0.1, 0.3, 0.7, 2);
    sliding.safety_factor = dice.maybe(0.1, 1.0, 2.0, 1);
    overturning.eccentricity_ratio = dice.maybe(0.1, 0.1, 0.33, 2);
}

/// Chart readings of Nc, Nq and Nγ, each entered with this `probability`.
pub(super) fn readings(dice: &mut Dice, probability: f64) -> [Option<f64>; 3] {
    [(2.5, 20.0), (1.0, 10.0), (0.0, 6.0)].map(|(min, max)| dice.maybe(probability, min, max, 2))
}
