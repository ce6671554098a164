//! The steps of a slope-footing check.

use super::site::Site;
use super::{Design, Input, STEEPEST_CHARTED, figures, standing};
use crate::Open;
use crate::describe::numerics::at_most;
use crate::describe::{Cell, Check, Label, Origin, Role, Sink, Term, quantity};
use crate::ground::Profile;
use crate::mechanics::bearing::{
    FACTOR_FIGURE, STANDARD, Support, Wording, factor_origin, report_doubts, report_ground,
    report_lower_layers, warn_of_strengths,
};
use crate::mechanics::factors::Mechanism;

const SLOPE_STANDARD: Label = Label::new(
    "NEXCO, Design Manual, volume 2, bridge construction (August 2008), 3-4-2, as quoted in a sample report; not checked against the manual's own text",
    "NEXCO 設計要領 第二集 橋梁建設編（平成20年8月）3-4-2（計算例の引用による。原典とは未照合）",
);

impl Design {
    pub(super) fn report(
        &self,
        input: &Input,
        site: &Site<'_>,
        given: &Profile<'_>,
        sink: &mut dyn Sink,
    ) {
        let ground = &site.under.ground;
        sink.standard(SLOPE_STANDARD);
        sink.standard(STANDARD);
        sink.overview(["Section", "断面図"], &|canvas| {
            figures::draw_section(input, ground, canvas)
        });
        sink.aside(&|sink| {
            sink.section(&["Form of the footing", "基礎の形状"]);
            let step = if input.step.is_some() {
                ["stepped", "段切りあり"]
            } else {
                ["no step", "段切りなし"]
            };
            let step = Cell::words(quantity!("step", ["Base", "段切りの有無"]), step);
            input.footing.report_form([input.slope.setback().into(), step], sink);
            self.level.report_shapes(sink);
        });
        self.footing.report(&input.footing, &input.load, sink);
        sink.formula(
            self.load_angle(),
            "atan({0} / {1})",
            &[input.load.horizontal().abs(), input.load.vertical()],
        );
        report_ground(given, self.low_water_governs, self.open, sink);
        self.report_level(input, ground, sink);
        self.report_crest(input, sink);
        sink.figure(FACTOR_FIGURE, &|canvas| self.draw_factors(canvas));
        sink.aside(&|sink| self.report_charted_slopes(sink));
        self.report_setback(input, sink);
        self.warn_of_factors(input, sink);
        self.warn_of_ground(input, ground, sink);
        self.stability.report(&input.footing, &input.load, sink);
        let (resting, at, soil) = site.resting(self);
        report_lower_layers(&mut resting.lower_layers(at, soil), sink);
        warn_of_strengths(ground, at.depth, site.under.loaded_depth(&at), sink);
        self.survey.report(self.open, sink);
        report_doubts(self.open, sink);
        standing::report(self.standing.as_ref(), self.open, sink);
    }

    fn level_ultimate(&self) -> Term {
        self.level.ultimate().called("q_d")
    }

    fn report_level(&self, input: &Input, ground: &Profile<'_>, sink: &mut dyn Sink) {
        sink.section(&["Capacity on level ground", "水平地盤の極限支持力度"]);
        sink.scope("level");
        ground.report_weight(
            quantity!("cover", ["Soil above the footing's base", "基礎底面より上の土"]),
            0.0,
            input.footing.depth,
            sink,
        );
        sink.carried(self.level.surcharge());
        self.level.report_soil(sink);
        let wording = Wording {
            width: self.footing.effective_width(),
            length: self.footing.effective_length(),
            surcharge: self.level.surcharge(),
            ultimate: self.level_ultimate().symbol,
            role: Role::Working,
            readings: input.chart.readings(),
        };
        self.level.report(&wording, sink);
        self.level.warn_of_inclination(sink);
    }

    fn report_crest(&self, input: &Input, sink: &mut dyn Sink) {
        sink.section(&["Capacity at the crest", "のり肩での極限支持力度"]);
        sink.formula(
            self.slope_angle(),
            "{0} + atan({1})",
            &[input.slope.angle(), input.earthquake.kh()],
        );
        let mechanism = Label::new("computed from a failure mechanism", "破壊機構による計算値");
        sink.step(self.slope_nc(), factor_origin(input.chart.slope_nc, mechanism));
        sink.step(self.slope_ngamma(), factor_origin(input.chart.slope_ngamma, mechanism));
        if self.ngamma_held {
            sink.note(
                [
                    "Here the mechanism's Nγ′ grows with the slope or the load's inclination, so the least value over flatter slopes and more upright loads is used.",
                    "この範囲では破壊機構による Nγ′ が斜面や荷重の傾斜とともに増えるため、傾斜がより小さい場合を含めた最小値を用いる。",
                ],
                &[],
            );
        }

        let (level, soil, eta) = (&self.level, &self.level.soil, self.step_factor());
        if let (Some(step), Some(effect)) = (&input.step, &self.step) {
            sink.scope("step");
            sink.formula(
                effect.height_ratio(),
                "{0} / {1}",
                &[step.height(), input.footing.width()],
            );
            sink.formula(
                effect.wedge_angle(),
                "45 + {0} / 2 − {1}",
                &[soil.friction_angle(), self.load_angle()],
            );
            sink.formula(
                effect.wedge_share(),
                "1 − {0} / tan({1})",
                &[effect.height_ratio(), effect.wedge_angle()],
            );
            sink.formula(
                effect.distance_share(),
                "{0} / {1}",
                &[step.distance(), self.footing.effective_width()],
            );
            sink.scope("");
            sink.formula(
                eta,
                "min(max({0}, {1}), 1)",
                &[effect.wedge_share(), effect.distance_share()],
            );
        } else {
            sink.carried(eta);
        }

        sink.formula(
            self.crest_cohesion_term(),
            "{0} × {1} × {2} × {3}",
            &[level.cohesion_shape(), soil.cohesion(), self.slope_nc(), level.cohesion_size()],
        );
        let width = level.formula_width(self.footing.effective_width());
        let weight_term = if self.slope_ngamma < 0.0 {
            "0.5 × {1} × {2} × {3} × {4} × {5}"
        } else {
            "0.5 × {0} × {1} × {2} × {3} × {4} × {5}"
        };
        if self.slope_ngamma < 0.0 && self.step_factor < 1.0 {
            sink.note(
                [
                    "The soil's weight drives the failure here, so the step factor does not reduce the weight term.",
                    "この範囲では土の自重が破壊を促すため、自重項には段切り補正係数を乗じない。",
                ],
                &[],
            );
        }
        sink.formula(
            self.crest_weight_term(),
            weight_term,
            &[
                eta,
                self.crest_unit_weight(),
                level.weight_shape(),
                width,
                self.slope_ngamma(),
                level.weight_size(),
            ],
        );
        sink.formula(
            self.crest_ultimate(),
            "min(max({0} × ({1} + {2}), 0), {3})",
            &[eta, self.crest_cohesion_term(), self.crest_weight_term(), self.level_ultimate()],
        );
    }

    fn report_setback(&self, input: &Input, sink: &mut dyn Sink) {
        sink.section(&["Capacity with the setback", "余裕幅を考慮した支持力"]);
        let theory =
            Label::new("computed from Prandtl's mechanism", "プラントルの破壊機構による計算値");
        sink.step(self.reach(), factor_origin(input.chart.reach, theory));
        sink.aside(&|sink| self.report_reach(sink));
        let terms = [
            self.crest_ultimate(),
            self.level_ultimate(),
            input.slope.setback(),
            self.reach(),
            self.footing.effective_width(),
        ];
        sink.step_as(
            Role::Headline,
            self.slope_ultimate(),
            Origin::formula("{0} + ({1} − {0}) × min({2} / ({3} × {4}), 1)", &terms),
        );
        sink.formula(
            self.ultimate_load(),
            "{0} × {1}",
            &[self.footing.effective_area(), self.slope_ultimate()],
        );
        let terms = [self.ultimate_load(), input.safety_factor()];
        sink.step_as(Role::Headline, self.allowable_load(), Origin::formula("{0} / {1}", &terms));
        let name = quantity!("bearing", ["Vertical bearing", "鉛直支持力"]);
        let holds = at_most(self.vertical_load, self.allowable_load);
        sink.check(Check {
            decisive: self.soil_known || holds,
            ..Check::new(name, self.vertical_load(), self.allowable_load(), holds)
        });
        if input.slope.setback >= self.reach * self.footing.effective_width {
            sink.note(
                [
                    "The slip surface ends before the slope, so the capacity is that of level ground.",
                    "すべり面が斜面に達しないため、支持力は水平地盤の値となる。",
                ],
                &[],
            );
        }
    }

    fn warn_of_factors(&self, input: &Input, sink: &mut dyn Sink) {
        let terms = [self.slope_angle(), self.level.soil.friction_angle()];
        let computed = input.chart.slope_nc.is_none() || input.chart.slope_ngamma.is_none();
        if computed || input.chart.reach.is_none() {
            sink.warn(
                "slope-factors-computed",
                &[
                    "Slope factors were computed, not read from the NEXCO charts. The method rests on one printed point (φ = 35°, tanθ = 0.5), where it is within about 2 %; elsewhere the agreement is unmeasured. Enter chart readings for a final design.",
                    "斜面の係数は NEXCO の図表の読み値ではなく計算値です。計算法は計算例の 1 点（φ = 35°、tanθ = 0.5）で約 2 % 以内の一致を確認しただけで、他の範囲は未確認です。最終設計では図表の読み値を入力してください。",
                ],
                &[],
            );
        }
        if computed && self.mechanism != Mechanism::Fan {
            sink.warn(
                "slope-mechanism-unconfirmed",
                &[
                    "Load and slope are so steep that a single wedge or the base itself slides. No chart reading confirms the slope factors in this range.",
                    "荷重と斜面の傾斜が大きく、単一のくさびまたは底面の滑動で決まります。この範囲の斜面の支持力係数は図表の読み値で確認できていません。",
                ],
                &[],
            );
        }
        sink.open(
            self.open,
            Open::BeyondFormula,
            &[
                "The design relies on the capacity at the crest, where slope and load are steeper than the charts cover. Set the footing further back, or analyse the slope with its load.",
                "図表の範囲を超える急な斜面・荷重に対して、のり肩での支持力に依存しています。余裕幅を広げるか、荷重を含めた斜面の安定解析を行ってください。",
            ],
            &[],
        );
        if !(10.0..=STEEPEST_CHARTED).contains(&self.slope_angle) {
            sink.warn(
                "outside-chart-range",
                &[
                    "The method covers slopes of 10° to 60°. This case has {0}.",
                    "計算法の適用範囲は傾斜角 10°〜60° です。本ケースは {0} です。",
                ],
                &terms,
            );
        }
        if self.slope_angle > self.level.soil.friction_angle {
            sink.warn(
                "slope-stability",
                &[
                    "The slope, {0}, is steeper than the friction angle, {1}. Its stability depends on its height, which is taken as 10 m below the base unless slope.height gives it.",
                    "斜面の傾斜角 {0} が内部摩擦角 {1} を超えています。斜面の安定は高さに左右され、slope.height の入力がなければ基礎底面下 10 m としています。",
                ],
                &terms,
            );
        }
        if self.crest_capped {
            sink.warn(
                "crest-capped",
                &[
                    "The slope factors give more than level ground does, so the capacity at the crest is cut to the level-ground value.",
                    "斜面の支持力係数による値が水平地盤の値を上回るため、のり肩での支持力度を水平地盤の値で頭打ちにしています。",
                ],
                &[],
            );
        }
        if self.crest_ultimate == 0.0 {
            sink.warn(
                "no-capacity-at-crest",
                &[
                    "At its crest the slope carries no load at all. Any capacity comes from the setback alone.",
                    "のり肩での支持力度は 0 です。支持力は余裕幅の効果だけによるものです。",
                ],
                &[],
            );
        }
    }

    fn warn_of_ground(&self, input: &Input, ground: &Profile<'_>, sink: &mut dyn Sink) {
        let (depth, soil) = (input.footing.depth, &self.level.soil);
        self.level.warn_of_ground(ground, depth, sink);
        let mut below = ground.bands(depth, depth + 2.0 * self.footing.effective_width);
        let weaker = below.find(|band| band.strength().is_weaker_than(soil)).map(|band| band.top);
        if weaker.is_some() {
            sink.warn(
                "layered-ground",
                &[
                    "A layer that may be weaker starts at a depth of {0}, within two widths of the base.",
                    "基礎底面から有効幅の 2 倍以内の深度 {0} から、より弱いおそれのある層があります。",
                ],
                &[input.footing.depth().with(weaker)],
            );
        }
    }
}
