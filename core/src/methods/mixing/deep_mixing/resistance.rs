//! The lateral check at the ultimate limit: the force at which a rigid body overturns, shears or slides.

use core::f64::consts::TAU;

use super::building::{Building, Pad};
use super::report::{FOOTING, names};
use super::side::{Body, INNER_FRICTION, SideSoil, shielding};
use super::{Action, Design, Strip, Sway};
use crate::describe::numerics::{at_most, inverse_cube_root, sqrt};
use crate::describe::{Cell, Check, Origin, Quantity, Role, Sink, choices, quantity, results};
use crate::mechanics::overlap::{Axis, Row};

/// Halvings of the length in the search for the virtual base.
const HALVINGS: u8 = 20;

choices! {
    /// What limits the force on a body.
    pub enum Failure {
        Overturning = "overturning", ["overturning", "転倒"];
        Shear = "shear", ["shear", "せん断"];
        Sliding = "sliding", ["sliding", "滑動"];
        /// The axial load leaves nothing for a lateral one.
        Crushing = "crushing", ["axial load", "軸力"];
    }
}

results! {
    /// One body at its limit.
    #[derive(Copy)]
    pub struct Limit {
        force: f64, ["Limiting force", "限界水平力"], ("Q_u1", Force, 1);
        /// What limits it.
        failure: Failure;
        base_depth: f64, ["Virtual base", "仮想底面深度"], ("L_y", Metre, 3);
        head_reaction: f64, ["Reaction at the head", "頭部の水平地盤反力"], ("P_u1", ForcePerMetre, 2);
        base_reaction: f64, ["Reaction at the virtual base", "仮想底面の水平地盤反力"], ("P_u2", ForcePerMetre, 2);
        base_load: f64, ["Load on the base", "仮想底面の鉛直荷重"], ("N_se", Force, 1);
        base_stress: f64, ["Base reaction", "底面反力の最大値"], ("P_v", Stress, 1);
        base_moment: f64, ["Base moment", "底面の限界モーメント"], ("M_re", Moment, 1);
        head_limit: f64, ["Head moment", "頭部拘束モーメントの限界値"], ("M_0a", Moment, 2);
    }
}

results! {
    /// The building's resistance along one axis.
    #[derive(Copy)]
    pub struct Resistance {
        /// The strip of the weaker sense.
        strip: Strip;
        /// The seismic force, Qud, in kN.
        demand: f64;
        /// The sum of the limiting forces in that strip, TQu, in kN.
        total: f64;
    }
}

impl Resistance {
    /// Whether it is enough.
    pub fn holds(&self) -> bool {
        at_most(self.demand, self.total)
    }
}

/// sin³α and so the moment of the segment, of half angle α, that takes `share` of a circle.
fn segment_moment(share: f64) -> f64 {
    // Newton's method on u − sin u = 2π·share, for u = 2α. The moment is the same for 1 − share.
    let target = (TAU * share.min(1.0 - share)).max(1e-8);
    let mut angle = 3.0 * inverse_cube_root(4.5 / target);
    for _ in 0..3 {
        let (sin, cos) = libm::sincos(angle);
        angle -= (angle - sin - target) / (1.0 - cos);
    }
    let sin = libm::sin(angle / 2.0);
    sin * sin * sin
}

/// The reduction for bodies of `width` that stand abreast in `row`.
#[inline(always)]
pub(super) fn spreading(row: Row, width: f64) -> f64 {
    ((row.span() + 3.0 * width) / (3.0 * f64::from(row.count) * width)).min(1.0)
}

impl Body {
    /// The force in kN that shears it, if its design strength is `strength`.
    #[inline(always)]
    pub(super) fn shear_limit(&self, strength: f64) -> f64 {
        let Self { area, shape_factor, .. } = *self;
        area * strength * (0.3 / (shape_factor - INNER_FRICTION)).min(0.5 / shape_factor)
    }
}

impl Building<'_> {
    fn limit(
        &self,
        pad: &Pad<'_>,
        axis: Axis,
        strip: &Strip,
        action: &Action,
        soil: &SideSoil,
    ) -> Limit {
        let (body, shaft, columns) = (Body::new(pad, axis), &self.shaft, self.columns);
        let Body { width, depth, area, .. } = body;
        let (strength, length) = (columns.strength, columns.length);
        let [along, across] = pad.body_rows(axis);
        let abreast = f64::from(across.count);
        let spread = spreading(across, width);
        let face = width * spread * shielding(along, depth, 0.3);
        // Only the two outer faces of a footing's walls rub against soil that stays put.
        let flanks = 2.0 * soil.friction * (depth - columns.diameter) / abreast;
        let reaction = |z: f64| {
            let clay = soil.cohesion.map(|c| c * (2.0 + 7.0 * z / (3.0 * width)).min(9.0));
            let sand = soil.passive.map(|kp| 3.0 * kp * soil.unit_weight * z);
            face * clay.into_iter().chain(sand).reduce(f64::min).unwrap_or(0.0) + flanks
        };
        let head_reaction = reaction(shaft.head);
        let axial = self.totals.vertical_load / strip.column_area;
        let head_limit = body.section_modulus() * axial.min(strength - axial).max(0.0);
        let ground = shaft.base.bearing(pad.group.envelope, action.inclination).tip_capacity;
        let grip = pad.group.section.perimeter / area * shaft.friction / length;
        let crushing =
            strength * if self.habits.full_base_strength { 1.0 } else { pad.group.ratio };
        let shear = body.shear_limit(strength);

        // The body with its virtual base `below` the head, and the force that the soil above takes.
        let trial = |below: f64| {
            let base_reaction = reaction(shaft.head + below);
            let side = (head_reaction + base_reaction) * below / 2.0;
            let base_load = (axial + soil.unit_weight * below) * area;
            let base_stress = (ground + grip * (length - below)).min(crushing);
            let mut limit = Limit {
                force: 0.0,
                failure: Failure::Crushing,
                base_depth: below,
                head_reaction,
                base_reaction,
                base_load,
                base_stress,
                base_moment: 0.0,
                head_limit,
            };
            if base_load >= base_stress * area {
                return (limit, side);
            }
            let share = base_load / (base_stress * area);
            limit.base_moment = match body.round {
                true => base_stress * width * width * width / 12.0 * segment_moment(share),
                // As the rectangle of the same area and inertia.
                false => base_load * sqrt(3.0 * body.inertia / area) * (1.0 - share),
            };
            let by_soil =
                (2.0 * head_reaction + base_reaction) * below / 6.0 + soil.friction * width * depth;
            limit.failure = Failure::Overturning;
            limit.force = by_soil + (head_limit + limit.base_moment) / below;
            let sliding =
                side + shaft.base.cohesion * share * area + base_load * shaft.base.tan_phi;
            for (force, failure) in [(shear, Failure::Shear), (sliding, Failure::Sliding)] {
                if force < limit.force {
                    (limit.force, limit.failure) = (force, failure);
                }
            }
            (limit, side)
        };
        let stands = |(limit, side): &(Limit, f64)| {
            limit.failure != Failure::Crushing && limit.force >= *side
        };
        let whole = trial(length);
        if stands(&whole) {
            return whole.0;
        }
        let (mut low, mut step, mut found, mut failure) = (0.0, length, None, whole.0.failure);
        for _ in 0..HALVINGS {
            step /= 2.0;
            let next = trial(low + step);
            if stands(&next) {
                (low, found) = (low + step, Some(next));
            } else {
                failure = next.0.failure;
            }
        }
        let (limit, force) = found.unwrap_or((whole.0, 0.0));
        Limit { force, failure, ..limit }
    }

    /// Hands `take` each footing that has bodies in `strip`, with their number and their limit.
    pub fn limits(
        &self,
        axis: Axis,
        strip: &Strip,
        action: &Action,
        soil: &SideSoil,
        take: &mut dyn FnMut(usize, f64, &Limit),
    ) {
        for pad in self.pads() {
            let bodies = strip.bodies_of(&pad, axis, self.habits.whole_rows);
            if bodies > 0.0 {
                take(pad.index, bodies, &self.limit(&pad, axis, strip, action, soil));
            }
        }
    }

    pub fn resistance(
        &self,
        axis: Axis,
        sway: &Sway,
        action: &Action,
        soil: &SideSoil,
    ) -> Resistance {
        let [one, other] = sway.strips.map(|strip| {
            let mut total = 0.0;
            if self.short_term().is_none() {
                self.limits(axis, &strip, action, soil, &mut |_, bodies, limit| {
                    total += bodies * limit.force
                });
            }
            Resistance { strip, demand: action.force, total }
        });
        if at_most(one.total, other.total) { one } else { other }
    }

    pub fn report_resistance(&self, design: &Design, sink: &mut dyn Sink) {
        let soil = &design.side_soil;
        sink.section(&["Lateral check at the ultimate limit", "水平抵抗力の検討（終局限界状態）"]);
        sink.note(
            [
                "Qu1 is the greatest force under which a body neither overturns, Qu1 Ly − (2Pu1 + Pu2)Ly²/6 − τ b1 b2 Ly − Mre ≤ M0a, nor shears nor slides. Only bodies within the effective width count, in the weaker sense.",
                "Qu1 は改良体が転倒（Qu1 Ly − (2Pu1 + Pu2)Ly²/6 − τ b1 b2 Ly − Mre ≤ M0a）・せん断・滑動のいずれも満足する最大の水平力である。不利な加力方向について、有効幅内の改良体だけを数える。",
            ],
            &[],
        );
        sink.scope("side");
        for term in [soil.cohesion(), soil.passive(), soil.friction(), soil.unit_weight()] {
            sink.carried(term);
        }
        sink.scope("");
        for axis in [Axis::X, Axis::Y] {
            let ([table, name], [demand, total]) = axis.along(NAMES);
            let (result, action) = (
                axis.along(design.resistance.each_ref()),
                axis.along(design.forces.ultimate.each_ref()),
            );
            sink.table(table);
            self.limits(axis, &result.strip, action, soil, &mut |index, bodies, limit| {
                sink.row(&[
                    FOOTING.of(index + 1).into(),
                    quantity!("bodies", ["Bodies", "有効本数"], ("n_e", None, 1)).of(bodies).into(),
                    limit.base_depth().into(),
                    limit.head_reaction().into(),
                    limit.base_reaction().into(),
                    limit.base_load().into(),
                    limit.base_stress().into(),
                    limit.base_moment().into(),
                    limit.head_limit().into(),
                    limit.force().into(),
                    Cell::Word(
                        quantity!("failure", ["Limited by", "決定要因"]),
                        limit.failure.choice(),
                    ),
                ]);
            });
            let (demand, total) = (demand.of(result.demand), total.of(result.total));
            sink.step_as(Role::Headline, demand, Origin::Carried);
            sink.step_as(Role::Headline, total, Origin::Carried);
            sink.check(Check::new(name, demand, total, result.holds()));
        }
    }
}

const NAMES: [(&[Quantity; 2], [&Quantity; 2]); 2] = [
    (
        names!("lateral_x", "ultimate X", "終局限界 X": "_limits", "Limiting forces", "限界水平力"; "", "Lateral resistance", "水平抵抗力";),
        [
            quantity!(
                "lateral_demand_x",
                ["Lateral force, X", "水平作用力（X方向）"],
                ("Q_udX", Force, 0)
            ),
            quantity!(
                "lateral_resistance_x",
                ["Lateral resistance, X", "水平抵抗力（X方向）"],
                ("TQ_uX", Force, 0)
            ),
        ],
    ),
    (
        names!("lateral_y", "ultimate Y", "終局限界 Y": "_limits", "Limiting forces", "限界水平力"; "", "Lateral resistance", "水平抵抗力";),
        [
            quantity!(
                "lateral_demand_y",
                ["Lateral force, Y", "水平作用力（Y方向）"],
                ("Q_udY", Force, 0)
            ),
            quantity!(
                "lateral_resistance_y",
                ["Lateral resistance, Y", "水平抵抗力（Y方向）"],
                ("TQ_uY", Force, 0)
            ),
        ],
    ),
];

#[cfg(test)]
mod tests {
    #[test]
    fn a_segment_is_found_from_its_area() {
        for degrees in 2..179 {
            let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
            let share = (f64::from(degrees).to_radians() - sin * cos) / core::f64::consts::PI;
            assert!((super::segment_moment(share) / sin.powi(3) - 1.0).abs() < 1e-9, "{degrees}");
        }
    }
}
