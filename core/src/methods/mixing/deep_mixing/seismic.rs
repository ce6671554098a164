//! Seismic forces by the Ai distribution, and the overturning that they cause.

use super::building::{Building, Totals};
use super::{Seismic, Storey, Structure};
use crate::describe::judgement::Open;
use crate::describe::numerics::{atan_degrees, sqrt};
use crate::describe::{Cell, Origin, Role, Sink, quantity, results};
use crate::mechanics::liquefaction::GroundClass;
use crate::{Cause, Error, Result};

results! {
    /// One design earthquake.
    #[derive(Copy, Default)]
    pub struct Action {
        /// C0, times Ds Fes at the ultimate limit.
        coefficient: f64, ["Shear coefficient", "せん断力係数"], ("C", None, 3);
        underground: f64, ["Underground coefficient", "地下震度"], ("k", None, 2);
        base_shear: f64, ["Base shear", "ベースシヤー"], ("Q_1", Force, 1);
        force: f64, ["Force on the improved ground", "改良地盤に作用する水平力"], ("Q", Force, 1);
        moment: f64, ["Overturning moment", "転倒モーメント"], ("M", Moment, 0);
        inclination: f64, ["Load inclination", "荷重の傾斜角"], ("θ", Degree, 2);
        /// Whether the user gave the base shear and the moment.
        entered: [bool; 2];
    }
}

results! {
    /// The seismic forces.
    #[derive(Copy, Default)]
    pub struct Forces {
        period: f64, ["Natural period", "設計用一次固有周期"], ("T", Second, 3);
        rt: f64, ["Vibration factor", "振動特性係数"], ("R_t", None, 3);
        zone: f64, ["Zone factor", "地域係数"], ("Z", None, 2);
        storey_weight: f64, ["Weight of the storeys", "上部構造の重量"], ("ΣW", Force, 1);
        /// Σ Ai (weight from storey i up) hi.
        storey_moment: f64, ["Moment of the storeys' weights", "重量による層モーメントの合計"], ("ΣAWh", Moment, 0);
        /// With the footings.
        base_weight: f64, ["Weight of foundation and footings", "基礎とフーチングの重量"], ("W_0", Force, 1);
        embedment: f64, ["Height of the foundation", "基礎の高さ"], ("h_0", Metre, 3);
        /// At the damage limit, in either direction.
        damage: Action;
        /// At the ultimate limit, along X and along Y.
        ultimate: [Action; 2];
    }
}

/// The keys of the entered moments.
const MOMENTS: [&str; 3] =
    ["seismic.damage_moment", "seismic.ultimate_moment_x", "seismic.ultimate_moment_y"];

/// Storeys and foundation that weigh less than this share of the nodes' loads lack something.
const LEAST_WEIGHT: f64 = 0.85;
/// So do nodes that the storeys alone outweigh by this factor.
const GREATEST_WEIGHT: f64 = 1.2;
/// A building that is this share of its lowest storey taller than its storeys lacks one.
const MISSING_STOREY: f64 = 0.9;

/// Tc in s.
#[inline(always)]
pub(super) const fn corner_period(class: GroundClass) -> f64 {
    match class {
        GroundClass::I => 0.4,
        GroundClass::II => 0.6,
        GroundClass::III => 0.8,
    }
}

impl<const ROWS: usize> Seismic<ROWS> {
    /// Whether it gives any force.
    pub(super) fn is_given(&self) -> bool {
        self.foundation_weight > 0.0 || self.damage_shear.is_some() || !self.storeys.is_empty()
    }

    /// The height and the weight of the storeys.
    fn sums(&self) -> (f64, f64) {
        (self.storeys.iter()).fold((0.0, 0.0), |(height, weight), storey| {
            (height + storey.height, weight + storey.weight)
        })
    }

    /// The factors on the storeys' weights and heights that would make up what they seem to lack.
    pub(super) fn shortfall(&self, totals: &Totals) -> (f64, f64) {
        let ((height, weight), nodes) = (self.sums(), totals.vertical_load - totals.footing_weight);
        let Some(lowest) = self.storeys.iter().map(|storey| storey.height).reduce(f64::min) else {
            return (1.0, 1.0);
        };
        let taller = self.height.filter(|given| given - height >= MISSING_STOREY * lowest);
        let lacks = taller.is_some() || weight + self.foundation_weight < LEAST_WEIGHT * nodes;
        let heavier = if lacks { (nodes - self.foundation_weight) / weight } else { 1.0 };
        (heavier.max(1.0), taller.unwrap_or(height) / height)
    }

    /// Whether the nodes carry far less than the storeys weigh.
    pub(super) fn outweighs(&self, totals: &Totals) -> bool {
        self.sums().1 > GREATEST_WEIGHT * (totals.vertical_load - totals.footing_weight)
    }
}

impl Forces {
    pub(super) fn new<const ROWS: usize>(
        input: &Seismic<ROWS>,
        building: &Building<'_>,
    ) -> Result<Self> {
        let storeys = &input.storeys;
        let (stacked, storey_weight) = input.sums();
        let height = input.height.unwrap_or(stacked);
        let period = height * if input.structure == Structure::Steel { 0.03 } else { 0.02 };
        let slowness = period / corner_period(input.ground_class);
        let past = (slowness - 1.0).max(0.0);
        let mut forces = Self {
            period,
            rt: if past < 1.0 { 1.0 - 0.2 * past * past } else { 1.6 / slowness },
            zone: input.zone_factor,
            storey_weight,
            base_weight: input.foundation_weight + building.totals.footing_weight,
            embedment: input.embedment.unwrap_or(building.columns.depth),
            ..Self::default()
        };
        forces.storey_moment = (forces.distribution(storeys))
            .fold(0.0, |sum, (storey, above, ai)| sum + ai * above * storey.height);
        if building.doubt == Some(Open::InputsDisagree) {
            let (heavier, taller) = input.shortfall(&building.totals);
            forces.storey_weight *= heavier;
            forces.storey_moment *= heavier * taller;
        }
        let (ultimate, k) = (input.ultimate_coefficient * input.fes, input.ultimate_underground);
        let given = [
            (
                input.damage_coefficient,
                input.damage_underground,
                input.damage_shear,
                input.damage_moment,
            ),
            (ultimate * input.ds_x, k, input.ultimate_shear_x, input.ultimate_moment_x),
            (ultimate * input.ds_y, k, input.ultimate_shear_y, input.ultimate_moment_y),
        ];
        let mut actions = [Action::default(); 3];
        for ((action, given), field) in actions.iter_mut().zip(given).zip(MOMENTS) {
            let (coefficient, underground, shear, moment) = given;
            // The storeys' moment does not belong to another base shear.
            if shear.is_some() && moment.is_none() {
                return Err(Error::of(field, Cause::Missing));
            } else if shear.is_none() && storeys.is_empty() {
                return Err(Error::of("seismic.storeys", Cause::Missing));
            }
            let (share, inertia) =
                (forces.zone * forces.rt * coefficient, underground * forces.base_weight);
            let base_shear = building.demand(shear, share * forces.storey_weight);
            let carried = if building.habits.no_embedment_moment { 0.0 } else { base_shear };
            let computed =
                share * forces.storey_moment + (carried + inertia / 2.0) * forces.embedment;
            let force = base_shear + inertia;
            let leaning = if building.habits.no_inclination { 0.0 } else { force };
            *action = Action {
                coefficient,
                underground,
                base_shear,
                force,
                moment: building.demand(moment, computed),
                inclination: atan_degrees(leaning / building.totals.vertical_load),
                entered: [shear.is_some(), moment.is_some()],
            };
        }
        let [damage, x, y] = actions;
        Ok(Self { damage, ultimate: [x, y], ..forces })
    }

    /// Each storey with the weight from it up, and its Ai.
    fn distribution<'a>(
        &self,
        storeys: &'a [Storey],
    ) -> impl Iterator<Item = (&'a Storey, f64, f64)> + use<'a> {
        let (total, slope) = (self.storey_weight, 2.0 * self.period / (1.0 + 3.0 * self.period));
        storeys.iter().scan(total, move |left, storey| {
            let (above, share) = (*left, *left / total);
            *left -= storey.weight;
            Some((storey, above, 1.0 + (1.0 / sqrt(share) - share) * slope))
        })
    }

    pub(super) fn report(&self, storeys: &[Storey], building: &Building<'_>, sink: &mut dyn Sink) {
        sink.section(&["Seismic forces", "地震時水平力と転倒モーメント"]);
        if !storeys.is_empty() {
            sink.table(quantity!("storeys", ["Distribution over the storeys", "層せん断力の分布"]));
            for (index, (storey, above, ai)) in self.distribution(storeys).enumerate() {
                let cells = [
                    quantity!("storey", ["Storey", "階"], ("", None, 0)).of(index + 1),
                    storey.height(),
                    quantity!(
                        "weight_above",
                        ["Weight from it up", "支える重量"],
                        ("ΣW_i", Force, 1)
                    )
                    .of(above),
                    quantity!("ai", ["Distribution factor", "分布係数"], ("A_i", None, 3)).of(ai),
                ];
                sink.row(&cells.map(Cell::from));
            }
            for term in [self.period(), self.rt(), self.storey_weight(), self.storey_moment()] {
                sink.carried(term);
            }
        }
        let totals = &building.totals;
        for term in [self.base_weight(), totals.vertical_load(), totals.total_area()] {
            sink.carried(term);
        }
        let [x, y] = &self.ultimate;
        for (action, scope, title) in [
            (&self.damage, "", ["Damage limit", "損傷限界状態"]),
            (x, "ultimate_x", ["Ultimate limit, X", "終局限界状態（X方向）"]),
            (y, "ultimate_y", ["Ultimate limit, Y", "終局限界状態（Y方向）"]),
        ] {
            sink.heading(&title);
            sink.scope(scope);
            let terms = [
                self.zone(),
                self.rt(),
                action.coefficient(),
                self.storey_weight(),
                self.storey_moment(),
                action.base_shear(),
                action.underground(),
                self.base_weight(),
                self.embedment(),
                action.force(),
                totals.vertical_load(),
            ];
            let origin = |entered, template| {
                if entered { Origin::Entered } else { Origin::formula(template, &terms) }
            };
            let [shear, moment] = action.entered;
            let role = if scope.is_empty() { Role::Headline } else { Role::Working };
            sink.step_as(role, action.base_shear(), origin(shear, "{0} × {1} × {2} × {3}"));
            sink.formula(action.force(), "{5} + {6} × {7}", &terms);
            let overturning = match building.habits.no_embedment_moment {
                true => "{0} × {1} × {2} × {4} + {6} × {7} × {8} / 2",
                false => "{0} × {1} × {2} × {4} + ({5} + {6} × {7} / 2) × {8}",
            };
            sink.step(action.moment(), origin(moment, overturning));
            if !building.habits.no_inclination {
                sink.formula(action.inclination(), "atan({9} / {10})", &terms);
            }
        }
    }
}
