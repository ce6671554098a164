//! A steel-pipe micropile in a jet-grouted column (STマイクロパイル タイプⅡ).
//!
//! The manual names the checks but gives no formula or value. The formulas here are the general
//! ones for piles, unconfirmed for this pile, and every unit resistance is an input.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer, Soil};
//! use jiban_core::jet::Preset;
//! use jiban_core::{Verdict, jet_micropile};
//!
//! let mut ground = Ground::<1, 0>::default();
//! ground.push_layer(Layer::new(20.0, 18.0).with_soil(Soil::Sand).with_strength(30.0, 0.0))?;
//! let mut input = jet_micropile::Input::<1>::default();
//! (input.grout.preset, input.column.diameter) = (Some(Preset::Gt1), Some(1.6));
//! (input.safety_factor, input.load.compression) = (Some(3.0), 500.0);
//! (input.pipe.diameter, input.pipe.hole, input.pipe.allowable_force) = (0.2163, 0.25, 1500.0);
//! (input.pipe.bond, input.pipe.grout_friction) = (600.0, 400.0);
//! let mut zone = jet_micropile::Zone::default();
//! (zone.bottom, zone.friction) = (20.0, 40.0);
//! input.zones = [zone].into();
//!
//! let design = jet_micropile::design(&input, &ground.profile()?)?;
//! assert!(design.axial.length >= 3.0 * 500.0 / (core::f64::consts::PI * 1.6 * 40.0));
//! assert_eq!(design.verdict(), Verdict::Ok);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod input;
mod report;

use core::f64::consts::PI;

pub use input::{Input, Lateral, Load, Pipe, Zone};

use crate::case::Method;
use crate::describe::{Label, Sink, results};
use crate::ground::{Ground, Layer, Profile, Soil};
use crate::jet::{Constants, Diameter, Preset, Safety, SafetyClass};
use crate::layout::column_area;
use crate::numerics::{SAME_LENGTH, at_most, round_down_to, round_up_to};
use crate::{Cause, Error, Judgement, Result, Rounding, Verdict};

/// Lengths are found in these steps, in m.
const STEP: f64 = 0.1;

results! {
    /// The axial resistances of one length.
    #[derive(Copy)]
    pub struct Axial {
        length: f64, ["Length", "杭長"], ("L", Metre, 3);
        friction_sum: f64, ["Skin friction over the length", "周面摩擦力度の総和"], ("ΣLf", ForcePerMetre, 2);
        tip: f64, ["Least tip resistance within a diameter", "先端の上下 1D の最小支持力度"], ("q_d", Stress, 1);
        ultimate: f64, ["Ultimate load", "極限支持力"], ("R_u", Force, 2);
        allowable_compression: f64, ["Allowable compression", "許容押込み力"], ("R_a", Force, 2);
        allowable_tension: f64, ["Allowable tension", "許容引抜き力"], ("T_a", Force, 2);
        /// The greater of compression and tension, each times its safety factor.
        factored_load: f64, ["Load times its safety factor", "安全率を乗じた軸力"], ("N_d", Force, 2);
        pipe_bond: f64, ["Ultimate bond on the pipe", "鋼管の極限付着力"], ("R_1", Force, 2);
        grout_bond: f64, ["Ultimate friction of grout on column", "グラウトと改良体の極限摩擦力"], ("R_2", Force, 2);
    }
}

results! {
    /// The spring of a long pile in uniform ground.
    #[derive(Copy)]
    pub struct Spring {
        characteristic: f64, ["Characteristic value", "杭の特性値"], ("β", PerMetre, 4);
        subgrade_modulus: f64, ["Subgrade modulus", "水平方向地盤反力係数"], ("k_H", SubgradeModulus, 0);
        head_spring: f64, ["Spring of a fixed head", "杭頭固定の水平ばね定数"], ("K_1", ForcePerMetre, 0);
    }
}

results! {
    /// The result of [`design`].
    #[derive(Copy)]
    pub struct Design {
        /// The factor on compression.
        safety: Safety;
        /// The weakest grout down to the given length, or to the longest that the search may try.
        grout: Constants;
        /// The column's size over the same depth.
        column: Diameter;
        /// At the length given or found; if none works, at the longest.
        axial: Axial;
        /// Whether compression, tension, the pipe's bond, the grout's friction and the steel hold.
        holds: [bool; 5];
        /// Of the pipe alone, and with the column.
        springs: Option<[Spring; 2]>;
    }
}

impl Design {
    /// Whether every axial check holds. The lateral spring is not a check.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.holds == [true; 5])
    }
}

/// What the length does not change.
struct Pile<'a> {
    load: &'a Load,
    pipe: &'a Pipe,
    zones: &'a [Zone],
    factor: f64,
    diameter: f64,
    cohesion: f64,
}

impl Pile<'_> {
    fn at(&self, length: f64) -> (Axial, [bool; 5]) {
        let (load, pipe, reach) = (self.load, self.pipe, self.diameter - SAME_LENGTH);
        let (mut top, mut friction_sum, mut tip) = (0.0, 0.0, f64::MAX);
        for zone in self.zones {
            friction_sum += zone.friction * (zone.bottom.min(length) - top).max(0.0);
            if zone.bottom > length - reach && top < length + reach {
                tip = tip.min(zone.tip);
            }
            top = zone.bottom;
        }
        let skin = PI * self.diameter * friction_sum;
        let ultimate = tip * column_area(self.diameter) + skin;
        let axial = Axial {
            length,
            friction_sum,
            tip,
            ultimate,
            allowable_compression: ultimate / self.factor,
            allowable_tension: skin / load.tension_safety_factor,
            factored_load: (self.factor * load.compression)
                .max(load.tension_safety_factor * load.tension),
            pipe_bond: PI * pipe.diameter * length * pipe.bond,
            grout_bond: PI * pipe.hole * length * pipe.grout_friction.min(self.cohesion),
        };
        let holds = [
            at_most(load.compression, axial.allowable_compression),
            at_most(load.tension, axial.allowable_tension),
            at_most(axial.factored_load, axial.pipe_bond),
            at_most(axial.factored_load, axial.grout_bond),
            at_most(load.compression.max(load.tension), pipe.allowable_force),
        ];
        (axial, holds)
    }

    /// The shortest length that ground and bonds allow, or else `longest`.
    fn shortest(&self, longest: f64) -> f64 {
        let (unit, _) = self.at(1.0);
        let mut length = (unit.factored_load / unit.pipe_bond.min(unit.grout_bond)).max(1.0);
        for _ in 0..2000 {
            length = round_up_to(length.min(longest), STEP);
            let (here, [compression, tension, ..]) = self.at(length);
            if length >= longest || (compression && tension) {
                return length;
            }
            // Nothing shorter works than the length at which this zone's friction makes up the
            // lack, a zone ends, or the tip leaves a weaker zone behind.
            let lack = (self.factor * self.load.compression - here.ultimate).max(
                self.load.tension_safety_factor * (self.load.tension - here.allowable_tension),
            );
            let (mut next, mut top) = (longest, 0.0);
            for zone in self.zones {
                if top <= length && length < zone.bottom {
                    next = next
                        .min(zone.bottom)
                        .min(length + lack / (PI * self.diameter * zone.friction).max(1e-9));
                }
                if zone.bottom + self.diameter > length {
                    next = next.min(zone.bottom + self.diameter);
                }
                top = zone.bottom;
            }
            length = next.max(length + STEP);
        }
        longest
    }
}

impl Lateral {
    /// Solves kH = (αE0/0.3)·(√(D/β)/0.3)^(−3/4) together with β⁴ = kH·D/(4EI).
    fn spring(&self, width: f64) -> Spring {
        let plate = libm::log(self.modulus * width / (1.2 * self.stiffness));
        let characteristic = libm::exp((8.0 * plate - 3.0 * libm::log(width / 0.09)) / 29.0);
        let head_spring = 4.0 * self.stiffness * characteristic * characteristic * characteristic;
        Spring {
            characteristic,
            subgrade_modulus: head_spring * characteristic / width,
            head_spring,
        }
    }
}

/// Finds or checks the pile's length, and gives its lateral spring.
///
/// # Errors
/// A value out of range, zones out of order or too shallow, a pipe, hole and column that do not
/// nest, a profile that ends above the tip, or a layer without a grout or a diameter.
pub fn design<const ROWS: usize>(input: &Input<ROWS>, ground: &Profile<'_>) -> Result<Design> {
    input.check_ranges()?;
    let safety = Safety::choose(input.safety_factor, input.safety_class, SafetyClass::Permanent)?;
    let (pipe, mut end) = (&input.pipe, 0.0);
    for (index, zone) in input.zones.iter().enumerate() {
        if zone.bottom <= end {
            return Err(
                Error::new("zones[].bottom", zone.bottom, Cause::OutOfOrder, end).in_row(index)
            );
        }
        end = zone.bottom;
    }
    let last = input.zones.len().checked_sub(1).ok_or(Error::of("zones", Cause::Missing))?;
    let depth = input.length.unwrap_or(end.min(ground.bottom()).min(100.0)).max(1.0);
    let grout = input.grout.weakest_between(ground, 0.0, depth)?;
    let column = input.column.between(ground, 0.0, depth)?;
    let diameter = column.diameter;
    let needed = input.length.unwrap_or(1.0) + diameter;
    if !at_most(needed, end) {
        return Err(Error::new("zones[].bottom", end, Cause::Below, needed).in_row(last));
    }
    let width = input.lateral.as_ref().map_or(diameter, |lateral| lateral.width);
    for (field, value) in [("pipe.hole", pipe.hole), ("lateral.width", width)] {
        crate::describe::Range::from(pipe.diameter, diameter).check(field, value)?;
    }
    let pile = Pile {
        load: &input.load,
        pipe,
        zones: &input.zones,
        factor: safety.factor,
        diameter,
        cohesion: grout.grout_cohesion,
    };
    let longest = round_down_to(depth.min(end - diameter), STEP);
    let (axial, holds) = pile.at(input.length.unwrap_or_else(|| pile.shortest(longest)));
    let springs = input
        .lateral
        .as_ref()
        .map(|lateral| [lateral.spring(pipe.diameter), lateral.spring(width)]);
    Ok(Design { safety, grout, column, axial, holds, springs })
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label =
        Label::new("Micropile in a jet-grouted column", "改良体を併用したマイクロパイル");

    fn evaluate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Judgement> {
        design(self, ground).map(|design| design.verdict().into())
    }

    fn report(&self, ground: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        let design = design(self, ground)?;
        design.report(self, ground, sink);
        Ok(design.verdict().into())
    }

    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        ground: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()> {
        (self.grout.preset, self.column.diameter) = (Some(Preset::Gt1), Some(1.6));
        self.load.compression = 500.0;
        self.pipe = Pipe {
            diameter: 0.2163,
            hole: 0.25,
            allowable_force: 1500.0,
            bond: 600.0,
            grout_friction: 400.0,
        };
        let zone = Zone { bottom: 20.0, friction: 40.0, tip: 0.0 };
        self.zones
            .push(zone)
            .map_err(|_| Error::new("zones", f64::NAN, Cause::TooMany, ROWS as f64))?;
        ground.push_layer(Layer::new(20.0, 18.0).with_soil(Soil::Sand).with_strength(30.0, 0.0))
    }
}
