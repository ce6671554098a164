//! A building under long- and short-term loads only (長期・短期): its lateral force, and sliding.
//!
//! The other short-term checks are those of the damage limit.

use super::building::Building;
use super::side::{Body, SideSoil};
use super::{Action, Forces, Input, ShortTerm};
use crate::describe::judgement::Open;
use crate::describe::numerics::{at_most, atan_degrees};
use crate::describe::{BASIC, Check, Origin, Role, Sink, quantity, results};
use crate::mechanics::overlap::Axis;
use crate::{Cause, Error, Result};

/// In doubt, the lateral force is at least this share of the building's weight,
const LEAST_COEFFICIENT: f64 = 0.1;
/// and acts at least this high above the footings' undersides, in m.
const LEAST_HEIGHT: f64 = 2.0;
/// The share of an ultimate resistance that is allowed in the short term.
const ALLOWED: f64 = 2.0 / 3.0;

results! {
    /// The whole building against sliding in the short term.
    #[derive(Copy)]
    pub struct Sliding {
        /// The lateral force, in kN.
        demand: f64;
        net_load: f64, ["Load less buoyancy", "浮力を除く鉛直荷重"], ("N′", Force, 1);
        tip_area: f64, ["Area of the tips", "先端の断面積"], ("ΣA_p", Area, 2);
        /// Of the outer columns' fronts and flanks, in the weaker direction.
        side: f64, ["Side resistance", "側面の抵抗力"], ("R_s", Force, 1);
        on_heads: f64, ["Allowed on the heads", "頭部の許容水平力"], ("R_a1", Force, 1);
        on_tips: f64, ["Allowed on the tips", "先端の許容水平力"], ("R_a2", Force, 1);
    }
}

impl Sliding {
    /// Whether neither the footings nor the columns slide.
    pub fn holds(&self) -> bool {
        at_most(self.demand, self.on_heads.min(self.on_tips))
    }
}

impl<'a> Building<'a> {
    /// None in a [`BASIC`] build, so that it links nothing of them.
    #[inline(always)]
    pub fn short_term(&self) -> Option<&'a ShortTerm> {
        self.short_term.filter(|_| !BASIC)
    }

    /// The mean over the columns' fronts, in kPa.
    #[inline(always)]
    pub fn passive_pressure(&self, soil: &SideSoil) -> f64 {
        let middle = self.shaft.head + self.columns.length / 2.0;
        let clay = soil.cohesion.map(|cohesion| 2.0 * cohesion);
        let sand = soil.passive.map(|kp| kp * soil.unit_weight * middle);
        clay.unwrap_or(f64::MAX).min(sand.or(clay).unwrap_or(0.0))
    }
}

impl<const ROWS: usize> Input<ROWS> {
    /// As [`Building::short_term`].
    #[inline(always)]
    pub(super) fn short_term(&self) -> Option<&ShortTerm> {
        self.short_term.as_ref().filter(|_| !BASIC)
    }

    /// Refuses short-term loads that are missing, or on the wrong side of the long-term ones.
    pub(super) fn check_short_term(&self) -> Result<()> {
        if BASIC && self.short_term.is_some() {
            return Err(Error::of("short_term", Cause::NotInEdition));
        }
        let short_term = self.short_term();
        if short_term.is_some() && self.seismic.is_given() {
            return Err(Error::of("short_term", Cause::AlsoDerived));
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let refuse =
                |field, value, cause| Err(Error::new(field, value, cause, node.load).in_row(index));
            if let Some(least) = node.least_load.filter(|&least| least > node.load) {
                return refuse("nodes[].least_load", least, Cause::Above);
            }
            let Some(short_term) = short_term else { continue };
            for (field, greatest) in [
                ("nodes[].damage_load_x", node.damage_load_x),
                ("nodes[].damage_load_y", node.damage_load_y),
            ] {
                match greatest {
                    Some(load) if load < node.load => return refuse(field, load, Cause::Below),
                    None if short_term.height.is_none() => {
                        return Err(Error::of(field, Cause::Missing).in_row(index));
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }
}

impl ShortTerm {
    /// Its action stands for that of the damage limit. The ultimate ones are nil.
    pub(super) fn forces(&self, building: &Building<'_>) -> Result<Forces> {
        self.force.or(self.coefficient).ok_or(Error::of("short_term.force", Cause::Missing))?;
        let (mut coefficient, mut height) =
            (self.coefficient.unwrap_or(0.0), self.height.unwrap_or(0.0));
        if building.doubt == Some(Open::InputsDisagree) {
            (coefficient, height) = (coefficient.max(LEAST_COEFFICIENT), height.max(LEAST_HEIGHT));
        }
        let weight = building.totals.vertical_load;
        let force = self.force.unwrap_or(0.0).max(coefficient * weight);
        let leaning = if building.habits.no_inclination { 0.0 } else { force };
        let damage = Action {
            coefficient,
            base_shear: force,
            force,
            moment: force * height,
            inclination: atan_degrees(leaning / weight),
            ..Action::default()
        };
        Ok(Forces { damage, ..Forces::default() })
    }

    pub(super) fn sliding(&self, building: &Building<'_>, soil: &SideSoil, demand: f64) -> Sliding {
        let (ground, shaft, length) = (&building.ground, &building.shaft, building.columns.length);
        let passive = building.passive_pressure(soil);
        let (mut side, mut tip_area) = (f64::MAX, 0.0);
        for axis in [Axis::X, Axis::Y] {
            let mut sum = 0.0;
            tip_area = 0.0;
            for pad in building.pads() {
                let (body, [along, across]) = (Body::new(&pad, axis), pad.body_rows(axis));
                sum += passive * f64::from(across.count) * body.width
                    + 2.0 * soil.friction * f64::from(along.count) * body.depth;
                tip_area += pad.group.bodies * body.area;
            }
            side = side.min(sum * length);
        }
        let submerged = ground.water_depth().map_or(0.0, |water| (shaft.head - water).max(0.0));
        let buoyancy = submerged * ground.water_unit_weight() * building.totals.total_area;
        let net_load = (building.totals.vertical_load - buoyancy).max(0.0);
        let base = shaft.base.cohesion * tip_area + net_load * shaft.base.tan_phi;
        let (on_heads, on_tips) = (ALLOWED * self.friction * net_load, ALLOWED * (side + base));
        Sliding { demand, net_load, tip_area, side, on_heads, on_tips }
    }

    pub(super) fn report(&self, action: &Action, building: &Building<'_>, sink: &mut dyn Sink) {
        sink.section(&["Short-term lateral force", "短期の水平力"]);
        sink.note(
            [
                "This is an allowable-stress check under long- and short-term loads. It says nothing of a great earthquake.",
                "長期・短期の荷重に対する許容応力度の検討であり、大地震時は対象としない。",
            ],
            &[],
        );
        let weight = building.totals.vertical_load();
        let terms = [self.coefficient(), weight, self.force(), action.force(), self.height()];
        sink.carried(weight);
        let origin = match (self.coefficient, self.force) {
            (None, _) => Origin::Entered,
            (_, None) => Origin::formula("{0} × {1}", &terms),
            _ => Origin::formula("max({0} × {1}, {2})", &terms),
        };
        sink.step_as(Role::Headline, action.force(), origin);
        if self.height.is_some() {
            sink.formula(action.moment(), "{3} × {4}", &terms);
        }
        if !building.habits.no_inclination {
            sink.formula(action.inclination(), "atan({3} / {1})", &terms);
        }
    }

    pub(super) fn report_sliding(
        &self,
        at: &Sliding,
        action: &Action,
        building: &Building<'_>,
        sink: &mut dyn Sink,
    ) {
        sink.section(&["Sliding", "滑動の検討"]);
        sink.note(
            [
                "The footings may slide on the heads, or the columns on their tips. Over their length, the front row of each footing has a passive pressure of 2c in clay or Kp γ z in sand, whichever is less, and its two outer rows have side friction. The weaker direction is shown.",
                "基礎が改良体の頭部で滑る場合と、改良体が先端で滑る場合を検討する。側面の抵抗力は、各基礎の最前列の受働抵抗（粘性土 2c と砂質土 Kp γ z の小さい方）と両側の列の周面摩擦を改良長にわたり合計し、不利な方向の値を示す。",
            ],
            &[],
        );
        sink.scope("sliding");
        let base = &building.shaft.base;
        let terms = [
            at.net_load(),
            at.tip_area(),
            at.side(),
            self.friction(),
            base.cohesion(),
            base.friction_angle(),
        ];
        terms.iter().take(3).for_each(|&term| sink.carried(term));
        sink.formula(at.on_heads(), "2 / 3 × {3} × {0}", &terms);
        sink.formula(at.on_tips(), "2 / 3 × ({2} + {4} × {1} + {0} × tan({5}))", &terms);
        sink.scope("");
        let allowed = if at.on_heads < at.on_tips { at.on_heads() } else { at.on_tips() };
        let name = quantity!("sliding", ["Sliding", "滑動"]);
        sink.check(Check::new(name, action.force(), allowed, at.holds()));
    }
}
