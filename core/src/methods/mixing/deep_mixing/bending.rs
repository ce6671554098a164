//! The lateral check at the damage limit: each body as a beam on springs.

use super::building::{Building, Pad};
use super::report::{FOOTING, names};
use super::side::{Body, INNER_FRICTION, SideSoil, shielding};
use super::{Design, Forces, Governing, Plan};
use crate::describe::judgement::Open;
use crate::describe::numerics::{at_most, sqrt};
use crate::describe::{Cell, Label, Origin, Quantity, Sink, Term, quantity, results};
use crate::mechanics::columns::moment_factors;
use crate::mechanics::overlap::Axis;

/// The most tension that mixed soil is allowed, in kPa.
pub(super) const GREATEST_TENSION: f64 = 200.0;
/// A footing that only rests on the heads may fix them by this much.
pub(super) const POSSIBLE_FIXITY: f64 = 0.5;
/// In doubt, an entered subgrade reaction counts for no more than this many times the computed one.
const BELIEVABLE_REACTION: f64 = 3.0;

results! {
    /// One body of a footing.
    pub struct Bending {
        /// Its shape.
        body: Body;
        /// Of the footing, by which it takes its share of the force.
        sharing_load: f64, ["Load that shares the force", "水平力の配分に用いる軸力"], ("N_S", Force, 1);
        force: f64, ["Force on a body", "改良体の水平力"], ("Q_p", Force, 2);
        group_factor: f64, ["Group factor", "群効果による低減係数"], ("μ_12", None, 3);
        subgrade_reaction: f64, ["Subgrade reaction", "水平方向地盤反力係数"], ("k_h", UnitWeight, 0);
        beta: f64, ["Characteristic value", "特性値"], ("β", PerMetre, 4);
        head_moment: f64, ["Moment at the head", "頭部曲げモーメント"], ("M_0", Moment, 2);
        ground_moment: f64, ["Moment in the ground", "地中部最大曲げモーメント"], ("M_max", Moment, 2);
        steady: f64, ["Least pressure before the earthquake", "常時の最小接地圧"], ("σ_L", Stress, 1);
        swing: f64, ["Pressure lost to overturning", "転倒による接地圧の減少"], ("Δσ", Stress, 1);
        greatest_axial: f64, ["Greatest axial stress", "最大軸応力度"], ("q_max", Stress, 1);
        least_axial: f64, ["Least axial stress", "最小軸応力度"], ("q_min", Stress, 1);
        compression: f64, ["Edge compression", "圧縮側縁応力度"], ("σ_c", Stress, 1);
        allowable_compression: f64, ["Allowable compression", "圧縮応力度の限界値"], ("f_c", Stress, 1);
        /// Negative where the whole section is in compression.
        tension: f64, ["Edge tension", "引張側縁応力度"], ("σ_t", Stress, 1);
        allowable_tension: f64, ["Allowable tension", "引張応力度の限界値"], ("f_t", Stress, 1);
        shear: f64, ["Shear stress", "最大せん断応力度"], ("τ_max", Stress, 1);
        allowable_shear: f64, ["Allowable shear", "せん断応力度の限界値"], ("f_τ", Stress, 1);
    }
}

impl Bending {
    /// Demand and capacity in compression, tension, shear and uplift.
    fn checks(&self) -> [(f64, f64); 4] {
        [
            (self.compression, self.allowable_compression),
            (self.tension, self.allowable_tension),
            (self.shear, self.allowable_shear),
            (self.swing, self.steady),
        ]
    }
}

macro_rules! bending_names {
    ($key:literal, $en:literal, $ja:literal) => {
        names!($key, $en, $ja:
            "", "Bodies", "各基礎の改良体";
            "_compression", "Edge compression", "圧縮側縁応力度";
            "_tension", "Edge tension", "引張側縁応力度";
            "_shear", "Shear", "せん断応力度";
            "_uplift", "Uplift", "基礎の浮上り";
        )
    };
}

const NAMES: [&[Quantity; 5]; 2] = [
    bending_names!("bending_x", "damage X", "損傷限界 X"),
    bending_names!("bending_y", "damage Y", "損傷限界 Y"),
];

const SHORT_TERM_NAMES: [&[Quantity; 5]; 2] = [
    bending_names!("bending_x", "short term X", "短期 X"),
    bending_names!("bending_y", "short term Y", "短期 Y"),
];

impl Building<'_> {
    /// The force on a body and its moments at the head and in the ground, where they are entered.
    pub fn entered(&self, axis: Axis) -> [Option<f64>; 3] {
        let given = self.lateral;
        axis.along([
            [given.shear_x, given.head_moment_x, given.ground_moment_x],
            [given.shear_y, given.head_moment_y, given.ground_moment_y],
        ])
    }

    pub fn bend(
        &self,
        pad: &Pad<'_>,
        axis: Axis,
        forces: &Forces,
        plan: &Plan,
        soil: &SideSoil,
    ) -> Bending {
        let (body, group, strength) = (Body::new(pad, axis), &pad.group, self.columns.strength);
        let rocking = self.rocking(pad, forces, plan, axis);
        let ((least, greatest), swing) = (rocking.steady, rocking.swing);
        let [force, head_moment, ground_moment] = self.entered(axis);
        // The force is shared by axial load, here that of the footing's more compressed half.
        let arm = (axis.along(pad.footing.centre()) - plan.centroid).abs()
            + axis.along(pad.footing.size()) / 4.0;
        let pressure = (least + greatest) / 2.0 + forces.damage.moment * arm / plan.inertia;
        let load = (pressure * group.footing_area).max(self.seismic_load(pad, axis));
        let share = load / (group.bodies * self.totals.vertical_load);
        let force = self.demand(force, share * forces.damage.force);

        let [along, across] = pad.body_rows(axis);
        let group_factor = shielding(across, body.width, 0.2) * shielding(along, body.depth, 0.3);
        let root = sqrt(body.width / 0.3);
        let computed = group_factor * 4.0 * soil.soil_modulus / (0.3 * root * sqrt(root));
        let doubted = self.doubt == Some(Open::InputsDisagree);
        let most = if doubted { BELIEVABLE_REACTION * computed } else { f64::MAX };
        let subgrade_reaction =
            self.lateral.subgrade_reaction.unwrap_or(computed).min(most).max(1.0);
        let stiffness = 4.0 * self.columns.stiffness() * body.inertia;
        let beta = sqrt(sqrt(subgrade_reaction * body.width / stiffness));
        let (length, fixity) = (beta * self.columns.length, self.lateral.head_fixity);
        let (mut head, ground) = moment_factors(length, fixity);
        // The moment at the head is in proportion to the fixity, and that in the ground falls with
        // it. An entered one comes from a beam whose fixity is known.
        if ground_moment.is_none() && fixity < POSSIBLE_FIXITY {
            (head, _) = moment_factors(length, POSSIBLE_FIXITY);
        }
        let head_moment = self.demand(head_moment, head * force / (2.0 * beta));
        let ground_moment = self.demand(ground_moment, ground * force / (2.0 * beta));

        let edge = head_moment.max(ground_moment) / body.section_modulus();
        let greatest_axial =
            (greatest + rocking.rise).max(self.seismic_pressure(pad, axis)) / group.ratio;
        let least_axial = (least - swing) * group.footing_area / (group.bodies * body.area);
        let mean_shear = force / body.area;
        Bending {
            body,
            sharing_load: load,
            force,
            group_factor,
            subgrade_reaction,
            beta,
            head_moment,
            ground_moment,
            steady: least,
            swing,
            greatest_axial,
            least_axial,
            compression: greatest_axial + edge,
            allowable_compression: 2.0 / 3.0 * strength,
            tension: edge - least_axial,
            allowable_tension: (0.4 / 3.0 * strength).min(GREATEST_TENSION),
            shear: body.shape_factor * mean_shear,
            allowable_shear: 2.0 / 3.0
                * (0.3 * strength + mean_shear * INNER_FRICTION).min(0.5 * strength),
        }
    }

    pub fn bending(
        &self,
        axis: Axis,
        forces: &Forces,
        plan: &Plan,
        soil: &SideSoil,
    ) -> [Governing; 4] {
        let mut worst = [Governing::default(); 4];
        for pad in self.pads() {
            for (worst, (demand, capacity)) in
                worst.iter_mut().zip(self.bend(&pad, axis, forces, plan, soil).checks())
            {
                worst.consider(pad.index, demand, capacity);
            }
        }
        worst
    }

    pub fn report_bending(&self, design: &Design, sink: &mut dyn Sink) {
        let (title, all_names) = match self.short_term() {
            Some(_) => {
                (&["Lateral check, short term", "水平抵抗力の検討（短期）"], &SHORT_TERM_NAMES)
            }
            None => {
                (&["Lateral check at the damage limit", "水平抵抗力の検討（損傷限界状態）"], &NAMES)
            }
        };
        sink.section(title);
        sink.note(
            [
                "The force is shared in proportion to the axial load on the more compressed half of each footing, or to a node's seismic load if that gives more. Each body is a beam on springs with a pinned tip. Unless Mmax is entered, M0 is for a fixity of at least 0.5. No footing may lift.",
                "水平力は各基礎の圧縮側半分の軸力（柱の地震時軸力による方が大きければその値）に比例して配分する。改良体は先端ピンの弾性支承上の梁とし、Mmax の入力がなければ M0 は固定度 0.5 以上で求める。基礎の浮上りは許容しない。",
            ],
            &[],
        );
        sink.carried(design.side_soil.soil_modulus());
        let mut stocky = false;
        for axis in [Axis::X, Axis::Y] {
            let [table, names @ ..] = axis.along(*all_names);
            let (plan, worst) =
                (&axis.along(design.sway.each_ref()).plan, axis.along(design.bending.each_ref()));
            let [governing, ..] = worst;
            let mut worked = None;
            sink.table(table);
            for pad in self.pads() {
                let at = self.bend(&pad, axis, &design.forces, plan, &design.side_soil);
                stocky |= 2.0 * at.body.depth > self.columns.length && !at.body.round;
                sink.row(&[
                    FOOTING.of(pad.index + 1).into(),
                    at.force().into(),
                    at.subgrade_reaction().into(),
                    at.head_moment().into(),
                    at.ground_moment().into(),
                    at.compression().into(),
                    at.tension().into(),
                    at.shear().into(),
                    Cell::verdict(
                        at.checks().iter().all(|&(demand, capacity)| at_most(demand, capacity)),
                    ),
                ]);
                if pad.index == governing.footing {
                    worked = Some((at, pad.group.bodies()));
                }
            }
            let Some((at, bodies)) = worked else { continue };
            sink.heading(&[
                "Worked for the greatest edge compression",
                "圧縮側縁応力度が最大の基礎での計算",
            ]);
            sink.scope(table.key);
            sink.carried(FOOTING.of(governing.footing + 1));
            self.work_bending(&at, bodies, axis, design, sink);
            sink.scope("");
            let terms = [
                (at.compression(), at.allowable_compression()),
                (at.tension(), at.allowable_tension()),
                (at.shear(), at.allowable_shear()),
                (at.swing(), at.steady()),
            ];
            for ((worst, name), (demand, capacity)) in worst.iter().zip(names).zip(terms) {
                worst.report(name, demand, capacity, sink);
            }
        }
        if stocky {
            sink.warn(
                "stocky-wall",
                &[
                    "A body of overlapping columns is wider along the load than half its length, so beam theory gives its stresses only roughly.",
                    "ラップ配置の改良体の加力方向の幅が長さの半分を超えるため、梁理論による応力度は目安です。",
                ],
                &[],
            );
        }
    }

    pub fn work_bending(
        &self,
        at: &Bending,
        bodies: Term,
        axis: Axis,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let terms = [
            at.body.width(),
            at.body.inertia(),
            at.group_factor(),
            at.greatest_axial(),
            at.least_axial(),
            design.side_soil.soil_modulus(),
            at.subgrade_reaction(),
            self.columns.modulus().with(self.columns.stiffness()),
            at.head_moment(),
            at.ground_moment(),
            at.body.depth(),
            at.body.shape_factor(),
            at.force(),
            at.body.area(),
            self.columns.strength(),
            quantity!("least", ["Least", "下限"], ("k_h,min", UnitWeight, 0)).of(1.0),
            design.forces.damage.force(),
            at.sharing_load(),
            self.totals.vertical_load(),
            bodies,
        ];
        terms.iter().take(5).for_each(|&term| sink.carried(term));
        let or_entered =
            |given: Option<f64>, origin| if given.is_some() { Origin::Entered } else { origin };
        let [force, head, ground] = self.entered(axis);
        sink.carried(at.sharing_load());
        let shared = Origin::formula("{16} × {17} / ({18} × {19})", &terms);
        sink.step(at.force(), or_entered(force, shared));
        let reaction = match at.subgrade_reaction > 1.0 {
            true => "{2} × 4 × {5} / (0.3 × ({0} / 0.3)^0.75)",
            false => "{15}",
        };
        sink.step(
            at.subgrade_reaction(),
            or_entered(self.lateral.subgrade_reaction, Origin::formula(reaction, &terms)),
        );
        sink.formula(at.beta(), "({6} × {0} / (4 × {7} × {1}))^0.25", &terms);
        let beam = Origin::Computed(Label::new("beam on springs", "弾性支承上の梁の解"));
        sink.step(at.head_moment(), or_entered(head, beam));
        sink.step(at.ground_moment(), or_entered(ground, beam));
        sink.formula(at.compression(), "{3} + max({8}, {9}) × {10} / (2 × {1})", &terms);
        sink.formula(at.tension(), "max({8}, {9}) × {10} / (2 × {1}) − {4}", &terms);
        sink.formula(at.shear(), "{11} × {12} / {13}", &terms);
        sink.formula(
            at.allowable_shear(),
            "2 / 3 × min(0.3 × {14} + {12} / {13} × tan(30), 0.5 × {14})",
            &terms,
        );
    }
}
