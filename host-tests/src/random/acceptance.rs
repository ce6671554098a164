//! Random cases of the acceptance checks.

use jiban_core::ground::Soil;
use jiban_core::{as_built, core_strength, sounding};

use super::dice::{Dice, typed};

fn name(index: usize) -> jiban_core::heapless::String<48> {
    format!("測点 {}", index + 1).as_str().try_into().expect("a short name")
}

pub(super) fn fill_strength(dice: &mut Dice, input: &mut core_strength::Input<128>) {
    let design = dice.number(300.0, 2000.0, 0);
    input.design_strength = design;
    input.rule = dice.pick(core_strength::Rule::ALL);
    input.each_fraction = dice.maybe(0.3, 0.7, 1.0, 2);
    input.mean_fraction = dice.maybe(0.3, 1.0, 1.2, 2);
    if input.rule == core_strength::Rule::Statistical {
        input.variation = Some(dice.number(0.2, 0.45, 2));
        input.ka = dice.maybe(0.3, 1.0, 2.0, 1);
    }
    input.required_locations = dice.chance(0.6).then(|| dice.count(1, 4) as u16);
    let mean = design * dice.number(1.0, 3.0, 1);
    for index in 0..dice.count(0, 30) {
        let mut location = core_strength::Location::default();
        location.name = name(index);
        let count = if dice.chance(0.02) { dice.count(0, 12) } else { 3 };
        location.specimens.extend((0..count).map(|_| dice.number(0.7 * mean, 1.3 * mean, 0)));
        if dice.chance(0.02) {
            let share = dice.number(0.0, 0.6, 1);
            location.specimens.iter_mut().for_each(|q| *q = typed(share * *q, 0));
        }
        let copies = if dice.chance(0.02) { 2 } else { 1 };
        input.locations.extend(vec![location; copies]);
    }
}

pub(super) fn fill_as_built(dice: &mut Dice, input: &mut as_built::Input<128>) {
    let level = dice.number(-5.0, 300.0, 2);
    let (design, limits) = (&mut input.design, &mut input.limits);
    (design.diameter, design.level, design.length) = (Some(0.8), Some(level), Some(6.0));
    limits.offset = dice.maybe(0.8, 0.08, 0.2, 2);
    limits.diameter_under = dice.maybe(0.7, 0.0, 0.02, 2);
    limits.level_below = dice.maybe(0.7, 0.03, 0.1, 2);
    limits.level_above = dice.maybe(0.3, 0.03, 0.1, 2);
    limits.length_under = dice.maybe(0.7, 0.0, 0.1, 2);
    limits.tip_above = dice.maybe(0.2, 0.05, 0.2, 2);
    input.required_items = dice.count(1, 4) as u16;
    for index in 0..dice.count(0, 12) {
        let mut item = as_built::Item::default();
        item.name = name(if dice.chance(0.05) { 0 } else { index });
        item.offset_x = dice.maybe(0.99, -0.08, 0.08, 3);
        item.offset_y = dice.maybe(0.99, -0.08, 0.08, 3);
        item.diameter = dice.maybe(0.99, 0.79, 0.9, 2);
        item.level = dice.maybe(0.99, level - 0.05, level + 0.05, 2);
        item.length = dice.maybe(0.99, 5.95, 6.4, 2);
        item.design_length = dice.maybe(0.1, 5.0, 6.0, 1);
        if dice.chance(0.03) {
            item.length = Some(dice.number(4.0, 6.0, 1));
        }
        input.items.extend([item]);
    }
}

pub(super) fn fill_sounding(dice: &mut Dice, input: &mut sounding::Input<128>) {
    input.required_bearing = dice.pick(&[20.0, 30.0, 50.0, 80.0]);
    input.footing_depth = dice.number(0.2, 1.2, 2);
    input.required_depth = dice.pick(&[5.0, 5.0, 3.0]);
    input.settlement_checked = dice.chance(0.3);
    let (soft, most) = (dice.pick(&[0.0, 0.0, 0.2]), dice.pick(&[10, 30, 60]));
    let mut depth = 0.0;
    for _ in 0..dice.count(15, 48) {
        let mut step = sounding::Step::default();
        depth = typed(depth + if dice.chance(0.05) { 0.1 } else { 0.25 }, 2);
        let sinks = dice.chance(soft);
        step.depth = depth;
        step.load = Some(if sinks { dice.pick(&[0.25, 0.5, 0.75, 1.0]) } else { 1.0 });
        step.half_turns =
            dice.chance(0.995).then(|| if sinks { 0 } else { dice.count(1, most) as u16 });
        step.soil = dice.chance(0.9).then(|| dice.pick(Soil::ALL));
        input.steps.extend([step]);
    }
    if dice.chance(0.2) {
        input.steps.truncate(dice.count(4, 20));
        if let Some(last) = input.steps.last_mut() {
            (last.load, last.half_turns) = (Some(1.0), Some(dice.pick(&[60, 300])));
            last.soil = Some(dice.pick(&[Soil::Rock, Soil::Gravel]));
        }
    }
}
