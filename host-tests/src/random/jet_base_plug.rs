//! Random base-plug cases.

use jiban_core::jet::{Preset, SafetyClass};
use jiban_core::jet_base_plug::{Aquifer, Input};

use super::dice::{Dice, typed};
use super::ground::{self, DesktopGround, Site};

pub(super) fn fill(dice: &mut Dice, input: &mut Input, ground: &mut DesktopGround) {
    ground::fill(dice, &Site { depth: 30.0, clay: 0.5, cohesion: 70.0, tested: 0.1 }, ground);
    if let Some(last) = ground.layers.last_mut() {
        last.bottom += 25.0;
    }
    input.safety_factor = dice.maybe(0.5, 1.0, 2.0, 1);
    if input.safety_factor.is_none() && dice.chance(0.7) {
        input.safety_class = Some(dice.pick(SafetyClass::ALL));
    }

    let shaft = &mut input.shaft;
    shaft.diameter = dice.maybe(0.3, 2.0, 12.0, 1);
    if let Some(diameter) = shaft.diameter {
        shaft.support_diameter = dice.maybe(0.5, diameter + 0.2, diameter + 2.0, 1);
    } else {
        shaft.width = Some(dice.number(3.0, 18.0, 1));
        shaft.length = Some(dice.number(3.0, 40.0, 1));
    }
    shaft.depth = dice.number(4.0, 25.0, 1);
    shaft.lowest_strut = Some(typed(shaft.depth - dice.number(0.0, 4.0, 1), 1));
    if dice.chance(0.02) {
        shaft.lowest_strut = None;
    }
    shaft.surcharge = dice.pick(&[0.0, 10.0, 20.0]);
    shaft.grouted_wall = dice.chance(0.2);

    let grout = &mut input.grout;
    if dice.chance(0.5) {
        grout.preset = Some(Preset::Gt1);
        grout.unit_weight = dice.maybe(0.3, 15.0, 20.0, 1);
    } else {
        grout.unit_weight = Some(dice.number(14.0, 21.0, 1));
        grout.strength = Some(dice.number(1000.0, 3000.0, 0));
        grout.cohesion = Some(dice.number(60.0, 500.0, 0));
    }

    let plug = &mut input.plug;
    plug.thickness = dice.maybe(0.35, 0.5, 7.0, 1);
    plug.step = dice.pick(&[None, Some(0.1), Some(0.5)]);
    plug.wall_embedment = dice.maybe(0.25, 0.5, 3.0, 1);
    (plug.uplift_surcharge, plug.edge_reaction) = (dice.chance(0.3), dice.chance(0.3));
    input.aquifer = dice.maybe(0.2, -2.0, 15.0, 1).map(|head_depth| {
        let mut aquifer = Aquifer::default();
        aquifer.head_depth = head_depth;
        aquifer
    });
}
