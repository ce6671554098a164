//! The working of the lateral force, of a body's moments and of its limiting force.

use super::super::bending::POSSIBLE_FIXITY;
use super::super::building::{Building, Pad};
use super::super::report::FOOTING;
use super::super::resistance::{Limit, spreading};
use super::super::side::{Body, INNER_FRICTION, shielding};
use super::super::{Action, Design};
use crate::Verdict;
use crate::describe::numerics::at_most;
use crate::describe::{Cell, Event, Label, Origin, Quantity, Sink, Term, quantity, results};
use crate::mechanics::columns::moment_factors;
use crate::mechanics::overlap::Axis;

results! {
    /// A body under its limiting force.
    pub struct Stressed {
        /// What the soil above the virtual base takes, in kN.
        side: f64;
        overturning: f64, ["Force that overturns it", "転倒で決まる水平力"], ("Q_m", Force, 1);
        shearing: f64, ["Force that shears it", "せん断で決まる水平力"], ("Q_τ", Force, 1);
        sliding: f64, ["Force that slides it", "滑動で決まる水平力"], ("Q_c", Force, 1);
        moment: f64, ["Moment at the head", "頭部拘束モーメント"], ("M_0", Moment, 2);
        shear: f64, ["Shear stress", "最大せん断応力度"], ("τ_max", Stress, 1);
        shear_strength: f64, ["Shear strength", "せん断強さ"], ("F_τ", Stress, 1);
        base_shear: f64, ["Shear on the base", "底面のせん断応力度"], ("τ_c", Stress, 1);
        base_strength: f64, ["Strength of the base", "底面のせん断強さ"], ("τ_ue", Stress, 1);
    }
}

impl Building<'_> {
    /// The parts of the force on the improved ground.
    pub(super) fn work_inertia(&self, action: &Action, weight: Term, sink: &mut dyn Sink) {
        let own = action.underground * weight.value.unwrap_or(0.0);
        let force = quantity!(
            "foundation",
            ["Force of the foundation", "基礎の地震時水平力"],
            ("Q_b", Force, 1)
        )
        .of(own);
        let terms = [
            action.underground(),
            weight,
            action.base_shear(),
            force,
            self.totals.footing_weight(),
        ];
        sink.formula(force, "{0} × {1}", &terms);
        let both = quantity!(
            "building",
            ["Subtotal, without the footings", "建物全体の水平力（フーチングを除く）"],
            ("Q_s", Force, 1)
        );
        sink.formula(both.of(action.base_shear + own), "{2} + {3}", &terms);
        let footings = quantity!(
            "footings",
            ["Force of the footings", "フーチングの地震時水平力"],
            ("Q_f", Force, 1)
        );
        sink.formula(
            footings.of(action.underground * self.totals.footing_weight),
            "{0} × {4}",
            &terms,
        );
    }

    /// A body of another `footing` than the one that the result works.
    pub(super) fn work_beam(
        &self,
        footing: usize,
        axis: Axis,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let Some(pad) = self.pad(footing) else { return };
        let plan = &axis.along(design.sway.each_ref()).plan;
        let at = self.bend(&pad, axis, &design.forces, plan, &design.side_soil);
        sink.heading(&axis.along([
            [
                "Along X, worked for the footing that governs the next check",
                "X方向：次の照査を決める基礎での計算",
            ],
            [
                "Along Y, worked for the footing that governs the next check",
                "Y方向：次の照査を決める基礎での計算",
            ],
        ]));
        sink.carried(FOOTING.of(footing + 1));
        self.work_bending(&at, pad.group.bodies(), axis, design, &mut |event: Event<'_>| {
            self.work_moment(footing, axis, design, event, sink);
        });
    }

    /// Passes on `event`, with its working if it is a step of a body of `footing` as a beam.
    pub(super) fn work_moment(
        &self,
        footing: usize,
        axis: Axis,
        design: &Design,
        event: Event<'_>,
        sink: &mut dyn Sink,
    ) {
        let (Event::Step(step), Some(pad)) = (event, self.pad(footing)) else {
            return sink.emit(event);
        };
        if !matches!(step.origin, Origin::Computed(_)) {
            return self.work_beam_data(footing, axis, design, step, sink);
        }
        let plan = &axis.along(design.sway.each_ref()).plan;
        let at = self.bend(&pad, axis, &design.forces, plan, &design.side_soil);
        let (length, [_, head, ground]) = (at.beta * self.columns.length, self.entered(axis));
        let relative =
            quantity!("relative_length", ["Relative length", "無次元長さ"], ("Z", None, 3))
                .of(length);
        let is_head = step.result.quantity.key == "head_moment";
        if is_head || head.is_some() {
            sink.formula(relative, "{0} × {1}", &[at.beta(), self.columns.length()]);
        }
        let mut fixity = self.lateral.head_fixity;
        let factor = if is_head {
            fixity = if ground.is_none() { fixity.max(POSSIBLE_FIXITY) } else { fixity };
            let factor = quantity!(
                "head_factor",
                ["Factor for the head", "頭部モーメントの係数"],
                ("R_M0", None, 4)
            )
            .of(moment_factors(length, fixity).0);
            sink.formula(
                factor,
                "{0} × (exp(2 × {1}) − 1 / exp(2 × {1}) + 2 × sin(360 × {1} / π)) / (exp(2 × {1}) + 1 / exp(2 × {1}) + 2 × cos(360 × {1} / π))",
                &[self.lateral.head_fixity().with(fixity), relative],
            );
            factor
        } else {
            let factor = quantity!(
                "ground_factor",
                ["Factor for the ground", "地中部モーメントの係数"],
                ("R_Mmax", None, 4)
            )
            .of(moment_factors(length, fixity).1);
            let how = Label::new(
                "from Z and the entered fixity, where the beam's shear is nil",
                "Z と入力した固定度による梁の解。せん断力が 0 となる深さの値",
            );
            sink.step(factor, Origin::Computed(how));
            factor
        };
        sink.formula(step.result, "{0} × {1} / (2 × {2})", &[factor, at.force(), at.beta()]);
    }

    /// The `side` resistance to sliding in the short term.
    pub(super) fn work_side(&self, side: Term, design: &Design, sink: &mut dyn Sink) {
        let (soil, length) = (&design.side_soil, self.columns.length());
        let passive = self.passive_pressure(soil);
        let [x, y] = [Axis::X, Axis::Y].map(|axis| {
            self.pads().fold((0.0, 0.0), |(front, flank), pad| {
                let (body, [along, across]) = (Body::new(&pad, axis), pad.body_rows(axis));
                (
                    front + f64::from(across.count) * body.width,
                    flank + f64::from(along.count) * body.depth,
                )
            })
        });
        let resists = |(front, flank): (f64, f64)| passive * front + 2.0 * soil.friction * flank;
        let (front, flank) = if resists(x) <= resists(y) { x } else { y };
        let passive =
            quantity!("passive", ["Passive pressure", "受働抵抗"], ("p", Stress, 2)).of(passive);
        let terms =
            [soil.cohesion(), soil.passive(), soil.unit_weight(), self.shaft.head(), length];
        match (soil.cohesion, soil.passive) {
            (Some(_), Some(_)) => {
                sink.formula(passive, "min(2 × {0}, {1} × {2} × ({3} + {4} / 2))", &terms)
            }
            (Some(_), None) => sink.formula(passive, "2 × {0}", &terms),
            (None, Some(_)) => sink.formula(passive, "{1} × {2} × ({3} + {4} / 2)", &terms),
            (None, None) => sink.carried(passive),
        }
        let terms = [
            quantity!("front", ["Width of the front rows", "最前列の幅の合計"], ("Σb_1", Metre, 3))
                .of(front),
            quantity!(
                "flank",
                ["Length of the outer rows, on one side", "側面の列の長さの合計（片側）"],
                ("Σb_2", Metre, 3)
            )
            .of(flank),
            soil.friction(),
            passive,
            length,
        ];
        terms.iter().take(3).for_each(|&term| sink.carried(term));
        sink.formula(side, "({3} × {0} + 2 × {2} × {1}) × {4}", &terms);
    }

    fn stressed(&self, body: &Body, limit: &Limit, friction: f64) -> Stressed {
        let Limit { force, base_depth, head_reaction, base_reaction, base_load, .. } = *limit;
        let (strength, base) = (self.columns.strength, &self.shaft.base);
        let side = (head_reaction + base_reaction) * base_depth / 2.0;
        let by_soil = (2.0 * head_reaction + base_reaction) * base_depth / 6.0
            + friction * body.width * body.depth;
        let grip =
            base.cohesion * base_load / limit.base_stress.max(1e-9) + base_load * base.tan_phi;
        Stressed {
            side,
            overturning: by_soil + (limit.head_limit + limit.base_moment) / base_depth,
            shearing: body.shear_limit(strength),
            sliding: side + grip,
            moment: ((force - by_soil) * base_depth - limit.base_moment).max(0.0),
            shear: body.shape_factor * force / body.area,
            shear_strength: (0.3 * strength + force / body.area * INNER_FRICTION)
                .min(0.5 * strength),
            base_shear: (force - side).max(0.0) / body.area,
            base_strength: grip / body.area,
        }
    }

    /// The three conditions on every body, and the working of the weakest.
    pub(super) fn work_resistance(&self, axis: Axis, design: &Design, sink: &mut dyn Sink) {
        let (soil, strip) = (&design.side_soil, axis.along(design.resistance).strip);
        let action = axis.along(design.forces.ultimate);
        let mut weakest: Option<(usize, Limit)> = None;
        sink.table(quantity!(
            "stressed",
            ["Each body under its limiting force", "限界水平力のもとでの転倒・せん断・滑動"]
        ));
        self.limits(axis, &strip, &action, soil, &mut |index, _, limit| {
            let Some(pad) = self.pad(index) else { return };
            let at = self.stressed(&Body::new(&pad, axis), limit, soil.friction);
            // A body that takes no force has not stood.
            let verdict = |column: &'static Quantity, most: f64| {
                Cell::Word(
                    column,
                    Verdict::of(limit.force > 0.0 && at_most(limit.force, most)).choice(),
                )
            };
            sink.row(&[
                FOOTING.of(index + 1).into(),
                at.moment().into(),
                limit.head_limit().into(),
                verdict(quantity!("verdict", ["Overturning", "転倒"]), at.overturning),
                at.shear().into(),
                at.shear_strength().into(),
                verdict(quantity!("verdict", ["Shear", "せん断"]), at.shearing),
                at.base_shear().into(),
                at.base_strength().into(),
                verdict(quantity!("verdict", ["Sliding", "滑動"]), at.sliding),
            ]);
            if limit.force > 0.0
                && weakest.is_none_or(|(_, least)| !at_most(least.force, limit.force))
            {
                weakest = Some((index, *limit));
            }
        });
        if let Some((pad, limit)) =
            weakest.and_then(|(index, limit)| Some((self.pad(index)?, limit)))
        {
            sink.heading(&axis.along([
                [
                    "Along X, worked for the least limiting force",
                    "X方向：限界水平力が最小の基礎での計算",
                ],
                [
                    "Along Y, worked for the least limiting force",
                    "Y方向：限界水平力が最小の基礎での計算",
                ],
            ]));
            sink.carried(FOOTING.of(pad.index + 1));
            self.work_reactions(&pad, axis, &limit, design, sink);
            self.work_base(&pad, axis, &limit, design, sink);
            self.work_limit(&Body::new(&pad, axis), &limit, design, sink);
        }
        sink.table(axis.along([
            quantity!("sum", ["Sum of the resistance, X", "水平抵抗力の集計（X方向）"]),
            quantity!("sum", ["Sum of the resistance, Y", "水平抵抗力の集計（Y方向）"]),
        ]));
        self.limits(axis, &strip, &action, soil, &mut |index, bodies, limit| {
            let share = quantity!("share", ["Resistance", "基礎の水平抵抗力"], ("Q_u", Force, 1));
            let cells = [
                FOOTING.of(index + 1),
                strip.bodies().with(bodies),
                limit.force(),
                share.of(bodies * limit.force),
            ];
            sink.row(&cells.map(Cell::from));
        });
        sink.note(
            [
                "The resistance is the sum of Qu = ne × Qu1 over all footings.",
                "水平抵抗力は、全基礎についての Qu = ne × Qu1 の合計である。",
            ],
            &[],
        );
    }

    /// Ly, Pu1 and Pu2.
    fn work_reactions(
        &self,
        pad: &Pad<'_>,
        axis: Axis,
        limit: &Limit,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let (body, soil, [along, across]) =
            (Body::new(pad, axis), &design.side_soil, pad.body_rows(axis));
        let abreast =
            quantity!("abreast", ["Bodies abreast", "加力直角方向の改良体の数"], ("n_1", None, 0))
                .of(across.count);
        let spread = quantity!(
            "spread",
            ["Reduction across the load", "加力直角方向の低減係数"],
            ("μ_1", None, 3)
        )
        .of(spreading(across, body.width));
        let shield = quantity!(
            "shield",
            ["Reduction along the load", "加力方向の低減係数"],
            ("μ_2", None, 3)
        )
        .of(shielding(along, body.depth, 0.3));
        let spacing = |symbol, spacing: f64| body.width().called(symbol).with(spacing);
        let terms = [
            body.width(),
            body.depth(),
            abreast,
            spacing("d_1", across.spacing),
            spacing("d_2", along.spacing),
        ];
        terms.iter().take(3).for_each(|&term| sink.carried(term));
        sink.formula(spread, "min((({2} − 1) × {3} + 3 × {0}) / (3 × {2} × {0}), 1)", &terms);
        match along.count > 1 {
            true => sink.formula(shield, "min(1 − 0.3 × (3 − {4} / {1}), 1)", &terms),
            false => sink.carried(shield),
        }
        let terms =
            [limit.force(), limit.head_reaction(), limit.base_reaction(), self.columns.length()];
        sink.formula(limit.base_depth(), "min(2 × {0} / ({1} + {2}), {3})", &terms);
        sink.note(
            [
                "Ly and Qu1 depend on each other, and are found by trial. What follows is the last trial.",
                "Ly と Qu1 は互いに依存するため繰返し計算で求める。以下は収束した値による。",
            ],
            &[],
        );
        let formula = match (soil.cohesion, soil.passive) {
            (Some(_), Some(_)) => {
                "{0} × {1} × {2} × min({3} × min(2 + 7 × {4} / (3 × {2}), 9), 3 × {5} × {6} × {4}) + 2 × {7} × ({8} − {9}) / {10}"
            }
            (Some(_), None) => {
                "{0} × {1} × {2} × {3} × min(2 + 7 × {4} / (3 × {2}), 9) + 2 × {7} × ({8} − {9}) / {10}"
            }
            (None, Some(_)) => {
                "{0} × {1} × {2} × 3 × {5} × {6} × {4} + 2 × {7} × ({8} − {9}) / {10}"
            }
            (None, None) => "2 × {7} × ({8} − {9}) / {10}",
        };
        let head = self.shaft.head();
        let base = quantity!(
            "base",
            ["Depth of the virtual base", "仮想底面の地表からの深度"],
            ("z_y", Metre, 3)
        )
        .of(self.shaft.head + limit.base_depth);
        sink.formula(base, "{0} + {1}", &[head, limit.base_depth()]);
        for (reaction, depth) in [(limit.head_reaction(), head), (limit.base_reaction(), base)] {
            let terms = [
                spread,
                shield,
                body.width(),
                soil.cohesion(),
                depth,
                soil.passive(),
                soil.unit_weight(),
                soil.friction(),
                body.depth(),
                self.columns.diameter(),
                abreast,
            ];
            sink.formula(reaction, formula, &terms);
        }
    }

    /// Nse, Pv, Mre and M0a.
    fn work_base(
        &self,
        pad: &Pad<'_>,
        axis: Axis,
        limit: &Limit,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let (body, strip) = (Body::new(pad, axis), axis.along(design.resistance).strip);
        let inclination = axis.along(design.forces.ultimate).inclination;
        let axial = quantity!("axial", ["Axial stress", "頭部の軸応力度"], ("q", Stress, 1))
            .of(self.totals.vertical_load / strip.column_area);
        let bearing = self.shaft.base.bearing(pad.group.envelope, inclination);
        self.shaft.base.work_inclined(&bearing, sink);
        let terms = [
            self.totals.vertical_load(),
            strip.column_area(),
            axial,
            design.side_soil.unit_weight(),
            limit.base_depth(),
            body.area(),
            bearing.tip_capacity(),
            pad.group.section.perimeter(),
            self.shaft.friction(),
            self.columns.length(),
            self.columns.strength(),
            pad.group.ratio(),
        ];
        sink.formula(axial, "{0} / {1}", &terms);
        sink.formula(limit.base_load(), "({2} + {3} × {4}) × {5}", &terms);
        let stress = match self.habits.full_base_strength {
            true => "min({6} + {7} × {8} × ({9} − {4}) / ({5} × {9}), {10})",
            false => "min({6} + {7} × {8} × ({9} − {4}) / ({5} × {9}), {11} × {10})",
        };
        sink.formula(limit.base_stress(), stress, &terms);
        let cube = limit.base_stress * body.width * body.width * body.width / 12.0;
        let acute = libm::asin(libm::cbrt(limit.base_moment / cube).min(1.0)).to_degrees();
        let wide = 2.0 * limit.base_load > limit.base_stress * body.area;
        let angle = quantity!(
            "angle",
            ["Half angle of the bearing segment", "底面の圧縮域の半中心角"],
            ("α", Degree, 2)
        )
        .of(if wide { 180.0 - acute } else { acute });
        let terms = [
            limit.base_stress(),
            body.width(),
            angle,
            limit.base_load(),
            body.inertia(),
            body.area(),
            body.depth(),
            axial,
            self.columns.strength(),
        ];
        if body.round {
            let root = Label::new(
                "from α − sinα cosα = π Nse/(Pv Ap)",
                "α − sinα cosα = π Nse/(Pv Ap) の解",
            );
            sink.step(angle, Origin::Computed(root));
            sink.formula(limit.base_moment(), "{0} × {1}^3 × (sin({2}))^3 / 12", &terms);
        } else {
            sink.formula(
                limit.base_moment(),
                "{3} × √(3 × {4} / {5}) × (1 − {3} / ({0} × {5}))",
                &terms,
            );
        }
        sink.formula(limit.head_limit(), "2 × {4} / {6} × max(min({7}, {8} − {7}), 0)", &terms);
    }

    /// Qu1, and the stresses under it.
    fn work_limit(&self, body: &Body, limit: &Limit, design: &Design, sink: &mut dyn Sink) {
        let (at, base) = (self.stressed(body, limit, design.side_soil.friction), &self.shaft.base);
        let terms = [
            limit.head_reaction(),
            limit.base_reaction(),
            limit.base_depth(),
            design.side_soil.friction(),
            body.width(),
            body.depth(),
            limit.head_limit(),
            limit.base_moment(),
            body.area(),
            self.columns.strength(),
            body.shape_factor(),
            base.cohesion().called("c_b"),
            limit.base_load(),
            limit.base_stress(),
            base.friction_angle(),
            at.overturning(),
            at.shearing(),
            at.sliding(),
            limit.force(),
        ];
        // Above the tips, the virtual base is where the soil has taken all the force.
        let least = match limit.force > at.side {
            true => "min(min({15}, {16}), {17})",
            false => "min(min(min({15}, {16}), {17}), ({0} + {1}) × {2} / 2)",
        };
        for (result, formula) in [
            (at.overturning(), "(2 × {0} + {1}) × {2} / 6 + {3} × {4} × {5} + ({6} + {7}) / {2}"),
            (at.shearing(), "{8} × {9} × min(0.3 / ({10} − tan(30)), 0.5 / {10})"),
            (at.sliding(), "({0} + {1}) × {2} / 2 + {11} × {12} / {13} + {12} × tan({14})"),
            (limit.force(), least),
            (
                at.moment(),
                "max({18} × {2} − (2 × {0} + {1}) × {2}^2 / 6 − {3} × {4} × {5} × {2} − {7}, 0)",
            ),
            (at.shear(), "{10} × {18} / {8}"),
            (at.shear_strength(), "min(0.3 × {9} + {18} / {8} × tan(30), 0.5 × {9})"),
            (at.base_shear(), "({18} − ({0} + {1}) × {2} / 2) / {8}"),
            (at.base_strength(), "({11} × {12} / {13} + {12} × tan({14})) / {8}"),
        ] {
            sink.formula(result, formula, &terms);
        }
    }
}
