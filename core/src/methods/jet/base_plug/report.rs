//! The steps of a base-plug design.

use super::slab::BEARING_DEPTH;
use super::{Clay, Design, Input, Mode, Uplift};
use crate::Open;
use crate::describe::numerics::at_most;
use crate::describe::{Cell, Check, Label, Origin, Quantity, Role, Sink, Term, quantity};
use crate::ground::Profile;
use crate::mechanics::jet::{self, Grout, LateralPressure, Soils};

/// The name of each mode's check.
static CHECKS: [Quantity; 6] = {
    const fn name(mode: Mode) -> Quantity {
        Quantity::named(mode.key(), mode.choice().label)
    }
    [
        name(Mode::Heave),
        name(Mode::Balance),
        name(Mode::Punching),
        name(Mode::Shear),
        name(Mode::Bending),
        name(Mode::Minimum),
    ]
};

const INTEGRATED: Origin<'static> = Origin::Computed(Label::new(
    "from the lateral pressure below the strut",
    "切梁以深の側圧の積分",
));

impl Design {
    pub(super) fn report(&self, input: &Input, range: &Profile<'_>, sink: &mut dyn Sink) {
        let ground = &range.at_low_water().filter(|_| self.low_water).unwrap_or(*range);
        sink.overview(["Section", "断面図"], &|canvas| self.draw(input, ground, canvas));
        jet::report_basis(&self.slab.safety, Some(&self.slab.grout), sink);
        self.report_slab(input, ground, sink);
        if let Some((clay, uplift)) = &self.clay {
            self.report_clay(input, clay, sink);
            sink.aside(&|sink| {
                sink.figure(
                    ["Pressures below the lowest strut", "最下段切梁以深の土圧分布図"],
                    &|canvas| {
                        self.draw_balance(input, ground, clay, canvas);
                    },
                );
            });
            sink.section(&["Uplift of the clay", "揚土圧"]);
            sink.scope("clay");
            sink.formula(
                uplift.uplift(),
                if input.plug.uplift_surcharge {
                    "max({0} + {2} − 5 × {1}, 0)"
                } else {
                    "max({0} − 5 × {1}, 0)"
                },
                &[clay.overburden(), clay.clay_cohesion(), input.shaft.surcharge()],
            );
            sink.aside(&|sink| {
                sink.figure(["Uplift of the clay", "揚土圧の算出図"], &|canvas| {
                    clay.draw_uplift(input, ground, uplift, canvas);
                });
            });
            self.report_uplift(input, uplift, sink);
        }
        if let Some(uplift) = &self.water {
            sink.section(&["Uplift of the water", "揚圧力"]);
            sink.scope("water");
            let head = input.shaft.depth - uplift.uplift / uplift.gradient;
            let head =
                quantity!("head_depth", ["Depth of the head", "水頭の深度"], ("z_w", Metre, 3))
                    .of(head);
            sink.carried(head);
            sink.formula(
                uplift.uplift(),
                "{0} × ({1} − {2})",
                &[uplift.gradient(), input.shaft.depth(), head],
            );
            self.report_uplift(input, uplift, sink);
        }
        self.report_thickness(input, sink);
        self.warn(input, ground, sink);
        let top = input.shaft.lowest_strut.unwrap_or(input.shaft.depth);
        Soils::worst(ground).report(top, self.needed_depth, self.open, sink);
        Grout::report_open(self.open, sink);
        jet::report_water(range, self.low_water, sink);
        sink.open(
            self.open,
            Open::GroundEndsEarly,
            &[
                "The log ends above the bottom of the plug or of the slip circle, or in clay that water just under it would lift. Describe the ground down to {0}.",
                "地層データが改良体またはすべり円の下端に達していないか、直下の被圧水で盤ぶくれしうる粘性土で終わっています。深度 {0} まで入力してください。",
            ],
            &[self.needed_depth()],
        );
    }

    fn report_slab(&self, input: &Input, ground: &Profile<'_>, sink: &mut dyn Sink) {
        let (slab, shaft) = (&self.slab, &input.shaft);
        sink.section(&["The plug as a slab", "底盤の諸元"]);
        sink.carried(slab.span());
        let template = if slab.plate.is_some() { "2 / {0} + 2 / {1}" } else { "4 / {2}" };
        sink.formula(
            slab.perimeter_ratio(),
            template,
            &[shaft.width(), shaft.length(), shaft.diameter()],
        );
        let bonded = slab.side_resistance < slab.grout.grout_cohesion;
        let side = if bonded { slab.grout.bond() } else { slab.grout.grout_cohesion() };
        sink.formula(slab.side_resistance(), "{0}", &[side]);
        if let Some(plate) = &slab.plate {
            let series = Label::new("simply supported plate, ν = 0.3", "周辺単純支持版、ν = 0.3");
            sink.carried(plate.side_ratio());
            sink.step(plate.moment_coefficient(), Origin::Computed(series));
            sink.step(self.edge_coefficient(input), Origin::Computed(series));
        }
        if let Some(strut) = shaft.lowest_strut {
            sink.table(quantity!("pressures", ["Lateral pressure", "側圧"]));
            let bearing = shaft.depth + BEARING_DEPTH;
            for band in Soils::worst(ground).bands(strut, bearing) {
                for depth in [band.top, band.bottom] {
                    LateralPressure::in_band(&band, ground, shaft.surcharge, depth)
                        .report_row(sink);
                }
            }
            if self.clay.is_none() {
                sink.aside(&|sink| {
                    sink.figure(
                        ["Pressure below the lowest strut", "最下段切梁以深の側圧分布図"],
                        &|canvas| {
                            super::diagrams::draw_lateral(input, ground, bearing, canvas);
                        },
                    );
                });
            }
            let least = Origin::Computed(Label::new(
                "from Rankine's pressure below the strut, with no lower limit in clay",
                "切梁以深のランキン側圧の積分（粘性土の下限値は含めない）",
            ));
            sink.step(slab.wall_thrust(), least);
            sink.step(slab.unloaded_thrust(), least);
            sink.aside(&|sink| {
                if slab.wall_thrust.is_none() {
                    return;
                }
                sink.note(
                    [
                        "The thrust is the pressure's moment about the lowest strut over y, the height from the strut to 0.5 m below the formation. Where the pressure runs straight from p1 to p2, it is y·(p1 + 2·p2)/6.",
                        "軸力は、最下段切梁まわりの側圧のモーメントを、切梁から床付け面下 0.5 m までの高さ y で除して求める。側圧が p1 から p2 まで直線分布の場合は y·(p1 + 2·p2)/6 となる。",
                    ],
                    &[],
                );
            });
        }
    }

    fn edge_coefficient(&self, input: &Input) -> Term {
        match &self.slab.plate {
            Some(plate) if input.plug.edge_reaction => plate.reaction_coefficient(),
            Some(plate) => plate.shear_coefficient(),
            None => self.slab.span().with(None::<f64>),
        }
    }

    fn report_clay(&self, input: &Input, clay: &Clay, sink: &mut dyn Sink) {
        let terms = [
            self.slab.safety.term(),
            self.slab.span(),
            self.slab.grout.grout_cohesion(),
            input.shaft.surcharge(),
            clay.clay_cohesion(),
            clay.overburden(),
            clay.strut_height(),
            clay.slip_radius(),
            clay.slip_angle(),
            clay.required_cohesion(),
            clay.grouted_angle(),
            clay.active_moment(),
            clay.formation_pressure(),
            clay.balance_depth(),
        ];
        sink.section(&["Heave", "ヒービング"]);
        terms.iter().skip(4).take(3).for_each(|term| sink.carried(*term));
        sink.formula(clay.slip_radius(), "√({1}^2 + {6}^2)", &terms);
        sink.formula(clay.slip_angle(), "acos({6} / {7})", &terms);
        sink.formula(clay.required_cohesion(), "{0} × ({5} + {3}) / (π × (1 + {8} / 90))", &terms);
        if clay.required_cohesion > clay.clay_cohesion {
            sink.formula(clay.grouted_angle(), "(90 + {8}) × ({9} − {4}) / ({2} − {4})", &terms);
        } else {
            sink.carried(clay.grouted_angle());
        }
        sink.formula(clay.heave_thickness(), "{7} × cos({8} − {10}) − {6}", &terms);

        sink.section(&["Moment balance about the lowest strut", "最下段切梁まわりの土圧の釣合い"]);
        sink.step(clay.active_moment(), INTEGRATED);
        sink.carried(clay.formation_pressure());
        sink.formula(clay.balance_depth(), "√({6}^2 + 2 × {11} / (2 × {2} − {12})) − {6}", &terms);
        sink.formula(clay.balance_thickness(), "{0} × {13}", &terms);
    }

    fn report_uplift(&self, input: &Input, uplift: &Uplift, sink: &mut dyn Sink) {
        let (slab, support) = (&self.slab, input.shaft.support_diameter());
        let terms = [
            slab.safety.term(),
            uplift.uplift(),
            uplift.gradient(),
            slab.grout.grout_unit_weight(),
            uplift.net_weight(),
            slab.perimeter_ratio(),
            slab.side_resistance(),
            input.plug.wall_embedment(),
            self.edge_coefficient(input),
            if support.value.is_some() { support } else { slab.span() },
            slab.plate.as_ref().map_or(support, |plate| plate.moment_coefficient()),
            slab.wall_thrust(),
            uplift.linear_term(),
            uplift.constant_term(),
            slab.grout.tension(),
        ];
        let [punching, shear] = if input.plug.wall_embedment.is_some() {
            [
                "{7} + max({0} × ({1} + {2} × {7}) − {3} × {7}, 0) / ({3} − {0} × {2} + {5} × {6})",
                "{7} + {0} × {8} × {9} × max({1} − {4} × {7}, 0) / ({6} + {0} × {8} × {9} × {4})",
            ]
        } else {
            [
                "{0} × {1} / ({3} − {0} × {2} + {5} × {6})",
                "{0} × {8} × {9} × {1} / ({6} + {0} × {8} × {9} × {4})",
            ]
        };
        let [linear, constant, bending] = if slab.plate.is_some() {
            [
                "6 × {10} × {9}^2 × {4} + 4 × {11}",
                "6 × ({10} × {9}^2 × {1} + 0.5 × {11})",
                "{0} × (√({12}^2 + 4 × {14} × {13}) − {12}) / (2 × {14})",
            ]
        } else {
            [
                "{0} × 3 × (3 + 0.3) × {9}^2 × {4} / 32",
                "{0} × 3 × (3 + 0.3) × {9}^2 × {1} / 32",
                "(√({12}^2 + 4 × {14} × {13}) − {12}) / (2 × {14})",
            ]
        };
        sink.carried(uplift.gradient());
        sink.formula(uplift.net_weight(), "{3} − {2}", &terms);
        sink.formula(uplift.punching_thickness(), punching, &terms);
        sink.formula(uplift.shear_thickness(), shear, &terms);
        sink.formula(uplift.linear_term(), linear, &terms);
        sink.formula(uplift.constant_term(), constant, &terms);
        sink.formula(uplift.bending_thickness(), bending, &terms);
        // The same equation, with the thrust of the ground alone.
        let less = slab.wall_thrust.zip(slab.unloaded_thrust).map(|(with, bare)| with - bare);
        let mut bare = terms;
        let [.., thrust, first, second, _] = &mut bare;
        *thrust = slab.unloaded_thrust();
        *first = first.with(less.map(|less| uplift.linear_term - 4.0 * less)).called("k_1′");
        *second = second
            .with(less.map(|less| uplift.constant_term - 6.0 * BEARING_DEPTH * less))
            .called("k_0′");
        let (first, second) = (*first, *second);
        sink.aside(&|sink| {
            if less.is_some() {
                sink.heading(&["Bending without the surcharge", "上載荷重がないときの曲げ"]);
                sink.formula(first, linear, &bare);
                sink.formula(second, constant, &bare);
            }
        });
        sink.formula(uplift.unloaded_thickness(), bending, &bare);
    }

    fn report_thickness(&self, input: &Input, sink: &mut dyn Sink) {
        let (plug, required) = (&input.plug, self.required_thickness());
        // Bending without the surcharge is a check of its own.
        let asked = |mode| match mode {
            Mode::Bending => self.most(|uplift| Some(uplift.bending_thickness)),
            _ => self.need(mode),
        };
        let need = |mode, term: Term| term.with(asked(mode).filter(|need| need.is_finite()));
        sink.section(&["Thickness", "改良厚さの設定"]);
        if let Some(uplift) = self.water.as_ref().or(self.clay.as_ref().map(|(_, uplift)| uplift)) {
            sink.carried(need(Mode::Punching, uplift.punching_thickness()));
            sink.carried(need(Mode::Shear, uplift.shear_thickness()));
            sink.carried(need(Mode::Bending, uplift.bending_thickness()));
            sink.aside(&|sink| {
                if let Some(unloaded) = self.most(|uplift| uplift.unloaded_thickness) {
                    sink.carried(uplift.unloaded_thickness().with(unloaded));
                }
            });
        }
        let governing = quantity!("governing", ["Governing check", "決定要因"]);
        sink.table(governing);
        sink.row(&[Cell::Word(governing, self.governing.choice()), required.into()]);
        sink.step_as(Role::Headline, required, Origin::Computed(self.governing.choice().label));
        let terms = [required, plug.step()];
        let origin = match plug.thickness {
            Some(_) => Origin::Entered,
            None => {
                Origin::formula(if plug.step.is_some() { "ceil({0}, {1})" } else { "{0}" }, &terms)
            }
        };
        sink.step_as(Role::Design, self.thickness(), origin);

        let capacity =
            if self.thickness.is_some() { self.thickness() } else { plug.max_thickness() };
        for (&mode, name) in Mode::ALL.iter().zip(&CHECKS) {
            if let (Some(least), Some(most)) = (asked(mode), capacity.value) {
                let symbol = match mode {
                    Mode::Heave => "t_h",
                    Mode::Balance => "t_m",
                    Mode::Punching => "t_p",
                    Mode::Shear => "t_s",
                    Mode::Bending => "t_b",
                    Mode::Minimum => "t_min",
                };
                sink.check(Check::new(
                    name,
                    need(mode, required).called(symbol),
                    capacity,
                    at_most(least, most),
                ));
            }
        }
        if let Some((least, most)) =
            self.most(|uplift| uplift.unloaded_thickness).zip(capacity.value)
        {
            let name = quantity!(
                "bending_unloaded",
                ["Bending without the surcharge", "曲げ（上載荷重なし）"]
            );
            sink.check(Check::new(
                name,
                required.with(least).called("t_b0"),
                capacity,
                at_most(least, most),
            ));
        }
        if let Some(thickness) = self.thickness {
            let lap = quantity!(
                "required_lap",
                ["Lap that the columns need for deviation", "削孔誤差に対する必要ラップ長"],
                ("h_req", Metre, 3)
            );
            sink.formula(
                lap.of(jet::drift(input.drilling_deviation, input.shaft.depth + thickness)),
                "2 × {0} × ({1} + {2})",
                &[input.drilling_deviation(), input.shaft.depth(), self.thickness()],
            );
        }
    }

    fn warn(&self, input: &Input, ground: &Profile<'_>, sink: &mut dyn Sink) {
        let (plug, depth, thickness) =
            (&input.plug, input.shaft.depth, self.thickness.unwrap_or(0.0));
        let (clay, factor) = (self.clay.as_ref().map(|(clay, _)| clay), self.slab.safety.factor);
        let unbalanced = |clay: &Clay| {
            let length = thickness.min(plug.wall_embedment.unwrap_or(thickness));
            let weight = ground.total_stress(depth + length) - ground.total_stress(depth);
            !clay.balances(factor, self.slab.grout.grout_cohesion, length, weight)
        };
        let no_thickness = match (self.required_thickness, self.governing) {
            (Some(_), _) => &[
                "No thickness up to plug.max_thickness works.",
                "plug.max_thickness 以下の厚さでは成立しません。",
            ],
            (_, Mode::Heave) => &[
                "No thickness works: grout on the whole arc under the shaft does not stop heave.",
                "どの厚さでも成立しません。掘削側の円弧をすべて改良してもヒービングを防げません。",
            ],
            (_, Mode::Balance) => &[
                "No thickness works: the grout is too weak, or the wall too short, to balance the active pressure.",
                "どの厚さでも成立しません。改良体の強度か根入れが足りず、主働側圧と釣り合いません。",
            ],
            _ => &[
                "No thickness works: the factored uplift grows with it faster than weight and side resistance do.",
                "どの厚さでも成立しません。安全率を乗じた揚圧力の増分が自重と周面抵抗の増分を上回ります。",
            ],
        };
        let warnings: [(bool, &'static str, &[&'static str; 2]); 7] = [
            (
                self.required_thickness.is_none() || self.thickness.is_none(),
                "no-thickness",
                no_thickness,
            ),
            (
                self.water.is_none(),
                "no-water-uplift",
                &[
                    "No water lifts the plug in this case. Confirm the water table, and enter any confined aquifer.",
                    "水による揚圧力は作用しないものとしています。地下水位を確認し、被圧帯水層があれば入力してください。",
                ],
            ),
            (
                clay.is_some_and(|clay| clay.layered),
                "layered-clay",
                &[
                    "The clay formulas are for uniform ground. The weakest clay stands for all the layers.",
                    "粘性土の式は一様地盤用です。最も弱い粘性土で全層を代表させています。",
                ],
            ),
            (
                clay.is_some() && !plug.uplift_surcharge && input.shaft.surcharge > 0.0,
                "surcharge-left-out",
                &[
                    "As in the manual, the clay's uplift leaves out the surcharge. plug.uplift_surcharge adds it.",
                    "技術資料のとおり揚土圧に上載荷重を含めていません。plug.uplift_surcharge で加算できます。",
                ],
            ),
            (
                self.holds() && clay.is_some_and(unbalanced),
                "balance-ratio",
                &[
                    "The safety factor is on the depth of balance, as in the manual. The ratio of the moments is below it.",
                    "技術資料のとおり安全率は釣合い深さに乗じています。モーメントの比は安全率を下回ります。",
                ],
            ),
            (
                self.slab.plate.is_some()
                    && self.need(Mode::Shear).is_some()
                    && !plug.edge_reaction,
                "edge-shear",
                &[
                    "As in the manual, shear leaves out the twisting part of the edge reaction, up to 25 % more. plug.edge_reaction adds it.",
                    "技術資料のとおりせん断力にねじりによる反力（最大 25 %）を含めていません。plug.edge_reaction で加算できます。",
                ],
            ),
            (
                thickness > self.slab.span / 2.0,
                "thick-plate",
                &[
                    "The plug is thicker than half its span, so thin-plate theory is rough.",
                    "改良厚さが支間の 1/2 を超えるため、薄板理論は目安です。",
                ],
            ),
        ];
        for &(applies, code, text) in &warnings {
            if applies {
                sink.warn(code, text, &[]);
            }
        }
    }
}
