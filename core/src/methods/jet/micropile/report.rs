//! The steps and the section of a micropile.

use super::{Design, Input, LONG_PILE, Zone};
use crate::Open;
use crate::describe::{
    Canvas, Cell, Check, Fill, Label, Mark, Origin, Panel, Role, Sink, Term, quantity,
};
use crate::ground::Profile;
use crate::mechanics::jet::report_basis;

impl Design {
    pub(super) fn report<const ROWS: usize>(
        &self,
        input: &Input<ROWS>,
        ground: &Profile<'_>,
        sink: &mut dyn Sink,
    ) {
        let (axial, load, pipe) = (&self.axial, &input.load, &input.pipe);
        sink.overview(["Section", "断面図"], &|canvas| {
            self.draw(pipe.diameter(), load.compression(), ground, canvas)
        });
        report_basis(&self.safety, Some(&self.grout), sink);
        self.column.report(sink);
        sink.section(&["Axial resistance", "軸方向の支持力"]);
        let [compression, tension, bond, friction, steel] = self.holds;
        let search = Origin::Computed(Label::new("search", "探索"));
        sink.step_as(
            Role::Design,
            axial.length(),
            if input.length.is_some() { Origin::Entered } else { search },
        );
        sink.aside(&|sink| self.report_friction(&input.zones, sink));
        sink.carried(axial.friction_sum());
        sink.carried(axial.tip());
        let core = Label::new("clear of weaker zones", "弱い層までの距離による");
        sink.step(axial.bearing_diameter(), Origin::Computed(core));
        let capped = Label::new("limited by the column's strength", "改良体の強度による上限を考慮");
        sink.step(axial.bearing_tip(), Origin::Computed(capped));
        let terms = [
            self.column.diameter(),
            axial.bearing_tip(),
            axial.friction_sum(),
            axial.ultimate(),
            self.safety.term(),
            load.tension_safety_factor(),
            load.compression(),
            load.tension(),
            axial.length(),
            pipe.diameter(),
            pipe.bond(),
            pipe.hole(),
            pipe.grout_friction(),
            self.grout.grout_cohesion(),
            axial.bearing_diameter(),
        ];
        sink.formula(axial.ultimate(), "{1} × π × {14}^2 / 4 + π × {0} × {2}", &terms);
        sink.step_as(
            Role::Headline,
            axial.allowable_compression(),
            Origin::formula("{3} / {4}", &terms),
        );
        sink.formula(axial.allowable_tension(), "π × {0} × {2} / {5}", &terms);
        sink.formula(axial.factored_load(), "max({4} × {6}, {5} × {7})", &terms);
        sink.formula(axial.pipe_bond(), "π × {9} × {8} × {10}", &terms);
        sink.formula(axial.grout_bond(), "π × {11} × {8} × min({12}, {13})", &terms);
        let greater =
            if load.tension > load.compression { load.tension() } else { load.compression() };
        sink.check(Check::new(
            quantity!("compression", ["Compression", "押込み"]),
            load.compression(),
            axial.allowable_compression(),
            compression,
        ));
        sink.check(Check::new(
            quantity!("tension", ["Tension", "引抜き"]),
            load.tension(),
            axial.allowable_tension(),
            tension,
        ));
        sink.check(Check::new(
            quantity!("pipe_bond", ["Bond on the pipe", "鋼管の付着"]),
            axial.factored_load(),
            axial.pipe_bond(),
            bond,
        ));
        sink.check(Check::new(
            quantity!("grout_bond", ["Grout on column", "グラウトと改良体の摩擦"]),
            axial.factored_load(),
            axial.grout_bond(),
            friction,
        ));
        sink.check(Check::new(
            quantity!("steel", ["Steel", "鋼管の軸力"]),
            greater,
            pipe.allowable_force(),
            steel,
        ));
        if input.length.is_none() && !self.judgement().holds {
            sink.warn(
                "no-length",
                &[
                    "No length within the ground described carries the load.",
                    "入力した地盤の範囲には、荷重を支持できる杭長がありません。",
                ],
                &[],
            );
        }
        self.report_support(load.tension_safety_factor(), sink);
        if let (Some(lateral), Some(springs @ [_, enlarged])) = (&input.lateral, &self.springs) {
            sink.section(&["Lateral spring", "水平地盤ばね"]);
            let cases = [
                ("pipe", ["Pipe alone", "鋼管のみ"], pipe.diameter()),
                ("column", ["With the column", "改良体を考慮"], lateral.width()),
            ];
            for (spring, (scope, title, width)) in springs.iter().zip(cases) {
                sink.heading(&title);
                sink.scope(scope);
                let terms =
                    [lateral.modulus(), width, lateral.stiffness(), spring.characteristic()];
                sink.formula(
                    spring.characteristic(),
                    "({0} × {1} / (1.2 × {2}))^(8/29) × ({1} / 0.09)^(−3/29)",
                    &terms,
                );
                sink.formula(
                    spring.subgrade_modulus(),
                    "{0} / 0.3 × (√({1} / {3}) / 0.3)^(−3/4)",
                    &terms,
                );
                sink.formula(spring.head_spring(), "4 × {2} × {3}^3", &terms);
            }
            if self.open.contains(Open::BeyondFormula) {
                sink.warn("short-pile", &["βL is under 3.", "βL が 3 未満です。"], &[]);
            }
            sink.open(
                self.open,
                Open::BeyondFormula,
                &[
                    "The spring of a long pile is too stiff for this one. Lengthen it to {0}, or leave [lateral] out and find the spring separately.",
                    "半無限長の杭のばね定数はこの杭には過大です。杭長を {0} 以上にするか、[lateral] を省いてばね定数を別途求めてください。",
                ],
                &[axial.length().with(LONG_PILE / enlarged.characteristic)],
            );
        }
        sink.warn(
            "formulas-unconfirmed",
            &[
                "The manual gives no formulas for this pile. These are general pile formulas, unconfirmed for it; lateral load is not checked.",
                "技術資料にはこの杭の計算式がありません。一般の杭の式を用いており、適用性は未確認です。水平力は照査していません。",
            ],
            &[],
        );
    }

    /// The terms of ΣLf.
    fn report_friction(&self, zones: &[Zone], sink: &mut dyn Sink) {
        sink.table(quantity!(
            "frictions",
            [
                "Skin friction, at most the column's cohesion",
                "周面摩擦力度（改良体の粘着力を上限とする）"
            ]
        ));
        let mut top = 0.0;
        for zone in zones {
            let bottom = zone.bottom.min(self.axial.length);
            if bottom > top {
                let (length, friction) =
                    (bottom - top, zone.friction.min(self.grout.grout_cohesion));
                let cells = [
                    zone.bottom().with(bottom),
                    quantity!("length", ["Length", "区間長"], ("L", Metre, 3)).of(length),
                    zone.friction().with(friction),
                    quantity!("product", ["Product", "積"], ("Lf", ForcePerMetre, 2))
                        .of(length * friction),
                ];
                sink.row(&cells.map(Cell::from));
                top = bottom;
            }
        }
    }

    /// What the ground bears out, and what it leaves open.
    fn report_support(&self, tension_factor: Term, sink: &mut dyn Sink) {
        let support = &self.support;
        sink.section(&["Resistances against the ground", "地盤定数との照合"]);
        let customary = Origin::Computed(Label::new(
            "at most 1.25 times the customary values",
            "慣用値の 1.25 倍を上限とする",
        ));
        sink.step(support.supported_friction(), customary);
        sink.step(support.supported_end(), customary);
        let terms = [
            support.supported_end(),
            self.column.diameter(),
            support.supported_friction(),
            self.safety.term(),
            tension_factor,
        ];
        sink.formula(support.supported_compression(), "({0} + π × {1} × {2}) / {3}", &terms);
        sink.formula(support.supported_tension(), "π × {1} × {2} / {4}", &terms);
        sink.note(
            [
                "The resistances do not depend on the water level. The ground under the tip is surveyed at both ends of its range.",
                "各抵抗は地下水位によらない。先端以深の地盤は最高・最低の両水位で確認している。",
            ],
            &[],
        );
        if support.from_n {
            let text = &[
                "The resistances entered were compared with values estimated from N.",
                "入力した抵抗は、N値からの推定値と照合しています。",
            ];
            sink.warn("strength-from-n", text, &[]);
        }
        if support.untested {
            let text = &[
                "Some of the ground has neither a strength nor a test, so the resistances there are held against its class alone.",
                "強度も N値もない層があり、その層の抵抗は土質区分のみと照合しています。",
            ];
            sink.warn("resistances-not-compared", text, &[]);
        }
        sink.open(
            self.open,
            Open::StrengthAboveTests,
            &[
                "The ground's strengths and tests bear out only {0} of compression and {1} of tension. Lower the zones' resistances, move the tip clear of weak ground, or confirm them by a load test.",
                "地盤の強度と N値から見込めるのは、押込み {0}、引抜き {1} までです。zones の抵抗を下げるか、先端を軟弱層から離すか、載荷試験で確認してください。",
            ],
            &[support.supported_compression(), support.supported_tension()],
        );
        sink.open(
            self.open,
            Open::StrengthUnknown,
            &[
                "With soil that has neither a strength nor a test, only {0} of compression and {1} of tension can be counted on. Give that soil a strength or a test.",
                "強度も N値もない層があるため、見込めるのは押込み {0}、引抜き {1} までです。その層の強度か N値を入力してください。",
            ],
            &[support.supported_compression(), support.supported_tension()],
        );
        self.survey.report(self.open, sink);
        crate::mechanics::jet::Grout::report_open(self.open, sink);
    }

    fn draw(&self, pipe: Term, load: Term, ground: &Profile<'_>, canvas: &mut dyn Canvas) {
        let (length, radius) = (self.axial.length, self.column.diameter / 2.0);
        let (side, steel) = ((0.5 * length).max(3.0 * radius), pipe.value.unwrap_or(0.0) / 2.0);
        canvas.panel(Panel::Section);
        ground.draw(-side, side, length + 3.0 * radius, canvas);
        canvas.legend(&[["Grouted soil", "改良体"].into(), self.column.diameter().into()]);
        canvas.rectangle((-radius, 0.0), (radius, length), Fill::Improved);
        canvas.legend(&[["Pipe", "鋼管"].into(), pipe.into()]);
        canvas.rectangle((-steel, 0.0), (steel, length), Fill::Structure);
        canvas.dimension((-side / 2.0, 0.0), (-side / 2.0, length), self.axial.length());
        canvas.mark(Mark::Arrow((0.0, 0.0), (0.0, 1.0), &[load.into()]));
    }
}
