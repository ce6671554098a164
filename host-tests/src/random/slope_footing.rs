//! Random slope-footing cases.

use jiban_core::footing::Shape;
use jiban_core::slope_footing::{Input, Step};

use super::dice::Dice;
use super::footing::{limits, loaded, readings};
use super::ground::{self, DesktopGround, Site};

pub(super) fn fill(dice: &mut Dice, input: &mut Input, ground: &mut DesktopGround) {
    let depth = dice.pick(&[5.0, 12.0, 25.0]);
    ground::fill(dice, &Site { depth, clay: 0.3, cohesion: 140.0, tested: 0.1 }, ground);
    (input.footing, input.load) = loaded(dice, Shape::ALL, 150.0);
    input.safety_factor = dice.pick(&[3.0, 3.0, 2.0]);
    input.slope.setback = dice.maybe(0.8, 0.1, 10.0, 1).unwrap_or(0.0);
    input.earthquake.kh = dice.maybe(0.3, 0.05, 0.25, 2).unwrap_or(0.0);

    // A slope without cohesion has to be flat, or most such cases would fail.
    let under = ground.layers.iter().find(|layer| layer.bottom > input.footing.depth);
    let cohesive = under.and_then(|layer| layer.cohesion).is_some_and(|cohesion| cohesion > 0.0);
    let steepest = if cohesive { dice.pick(&[45.0, 45.0, 75.0]) } else { 25.0 };
    input.slope.angle = dice.number(3.0, steepest, 1);

    if dice.chance(0.3) {
        let (mut step, width) = (Step::default(), input.footing.width);
        step.height = dice.number(0.1, 0.4 * width, 2);
        step.distance = dice.number(0.2 * width, width, 2);
        input.step = Some(step);
    }

    let chart = &mut input.chart;
    let entered = dice.pick(&[0.0, 0.0, 0.0, 0.0, 0.5, 1.0]);
    [chart.nc, chart.nq, chart.ngamma] = readings(dice, entered);
    chart.slope_nc = dice.maybe(entered, 1.5, 12.0, 3);
    chart.slope_ngamma = dice.maybe(entered, -0.5, 4.0, 3);
    chart.reach = dice.maybe(entered, 1.0, 9.0, 2);
    limits(dice, &mut input.sliding, &mut input.overturning);
    input.slope.height = dice.maybe(0.4, 2.0, 12.0, 1);
    ground.low_water_depth =
        ground.water_depth.zip(dice.maybe(0.2, 0.0, 4.0, 1)).map(|(high, fall)| high + fall);
}
