//! The steps and the section of an L-wall.

use super::{Arrangement, Design, Foundation, Input};
use crate::describe::numerics::at_most;
use crate::describe::{
    Canvas, Cell, Check, Choice, Fill, Label, Mark, Origin, Panel, Role, Sink, quantity,
};
use crate::ground::{Profile, Soil};
use crate::mechanics::bearing::{factor_origin, report_ground};
use crate::mechanics::jet::report_basis;
use crate::{Open, Result};

const fn part(key: &'static str, en: &'static str, ja: &'static str) -> Choice {
    Choice { key, label: Label::new(en, ja) }
}

const PARTS: [Choice; 7] = [
    part("stem", "stem", "たて壁"),
    part("taper", "stem's taper", "たて壁の傾斜部"),
    part("base", "base", "底版"),
    part("surcharge", "surcharge", "上載荷重"),
    part("backfill", "backfill", "裏込め土"),
    part("thrust", "thrust", "土圧の鉛直成分"),
    part("buoyancy", "buoyancy", "浮力"),
];

impl Design {
    pub(super) fn report(
        &self,
        input: &Input,
        ground: &Profile<'_>,
        given: &Profile<'_>,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        sink.overview(["Section", "断面図"], &|canvas| self.draw(input, ground, canvas));
        report_basis(&self.safety, Some(&self.grout), sink);
        self.report_statics(input, sink);
        report_ground(given, self.low_water_governs, self.open, sink);
        if let Some(under) = &self.foundation {
            self.report_untreated(input, under, sink);
            self.report_columns(input, under, sink);
        } else {
            sink.warn(
                "overturns",
                &[
                    "The resultant leaves the base, so no improvement can carry this wall.",
                    "合力が底版の外に出るため、地盤改良では成立しません。",
                ],
                &[],
            );
        }
        if let (Some(block), Some(stratum)) = (self.block(input, ground), &self.stratum) {
            block.report(stratum, sink)?;
        }
        self.survey.report(self.open, sink);
        sink.open(
            self.open,
            Open::SlipNotChecked,
            &[
                "Clay under or beside the columns may be too soft for the backfill, so that wall and columns slip or tip together. Take the columns well into firm ground, or check a circular slip separately.",
                "改良体の下や側方の粘性土が背面盛土を支えられず、擁壁と改良体を含むすべりが生じるおそれがあります。改良を支持層の中まで延ばすか、円弧すべりを別途検討してください。",
            ],
            &[],
        );
        if given.pore_pressure(input.wall.depth) > 0.0 {
            sink.warn(
                "water-above-base",
                &[
                    "Water is taken as level on both sides of the wall.",
                    "水位は擁壁の前後で等しいものとしています。",
                ],
                &[],
            );
        }
        sink.warn(
            "stratum-unchecked",
            &[
                "Settlement and overall slip are only screened, and earthquakes are not checked.",
                "沈下と全体すべりは簡易判定のみで、地震時は照査していません。",
            ],
            &[],
        );
        Ok(())
    }

    fn report_statics(&self, input: &Input, sink: &mut dyn Sink) {
        let (statics, wall) = (&self.statics, &input.wall);
        sink.section(&["Stability of the wall", "擁壁の安定"]);
        let terms = [
            input.backfill.friction_angle(),
            statics.wall_friction(),
            statics.active_coefficient(),
            input.surcharge(),
            input.backfill.unit_weight(),
            wall.height(),
            statics.thrust(),
            statics.moment(),
            statics.vertical(),
            wall.base_width(),
            wall.stem_bottom(),
            statics.bare_vertical(),
            statics.eccentricity(),
            input.sliding.friction(),
            input.sliding.safety_factor(),
        ];
        sink.aside(&|sink| sink.carried(statics.wall_friction()));
        sink.formula(
            statics.active_coefficient(),
            "cos({0})^2 / (cos({1}) × (1 + √(sin({0} + {1}) × sin({0}) / cos({1})))^2)",
            &terms,
        );
        sink.formula(statics.thrust(), "{2} × ({3} + {4} × {5} / 2) × {5}", &terms);
        sink.formula(
            statics.thrust_height(),
            "{5} / 3 × (3 × {3} + {4} × {5}) / (2 × {3} + {4} × {5})",
            &terms,
        );
        sink.formula(statics.horizontal(), "{6} × cos({1})", &terms);
        sink.table(quantity!(
            "loads",
            [
                "Vertical loads, with arms from the base's centre to the toe",
                "鉛直力（アームは底版中心からつま先側を正）"
            ]
        ));
        for (name, &(force, arm)) in PARTS.iter().zip(&statics.loads) {
            sink.row(&[
                Cell::Word(quantity!("part", ["Part", "区分"]), *name),
                statics.vertical().with(force).called("W").into(),
                quantity!("arm", ["Arm", "アーム"], ("x", Metre, 3)).of(arm).into(),
                statics.moment().with(force * arm + 0.0).called("Wx").into(),
            ]);
        }
        sink.step(statics.vertical(), Origin::Computed(Label::new("ΣW", "ΣW")));
        sink.step(statics.moment(), Origin::Computed(Label::new("H·y + ΣWx", "H·y + ΣWx")));
        sink.formula(statics.eccentricity(), "{7} / {8}", &terms);
        sink.formula(statics.bare_vertical(), "{8} − {3} × ({9} − {10})", &terms);
        let worst = if statics.moment >= 0.0 && statics.bare_vertical > 0.0 {
            "max({12}, ({7} + ({8} − {11}) × {10} / 2) / {11})"
        } else {
            "√(max({12}^2, (({7} + ({8} − {11}) × {10} / 2) / {11})^2))"
        };
        sink.formula(statics.worst_eccentricity(), worst, &terms);
        sink.formula(statics.allowable_eccentricity(), "{9} / 6", &terms);
        let holds = at_most(statics.worst_eccentricity, statics.allowable_eccentricity);
        let name = quantity!("overturning", ["Overturning", "転倒"]);
        sink.check(Check::new(
            name,
            statics.worst_eccentricity(),
            statics.allowable_eccentricity(),
            holds,
        ));
        sink.formula(self.sliding_resistance(), "{13} × {11} / {14}", &terms);
        let holds = at_most(statics.horizontal, self.sliding_resistance);
        sink.check(Check::new(
            quantity!("sliding", ["Sliding", "滑動"]),
            statics.horizontal(),
            self.sliding_resistance(),
            holds,
        ));
    }

    fn report_untreated(&self, input: &Input, under: &Foundation, sink: &mut dyn Sink) {
        let (statics, soil, chart) = (&self.statics, &under.soil, &input.chart);
        sink.section(&["Untreated ground", "現地盤の支持力"]);
        let terms = [
            statics.vertical(),
            input.wall.base_width(),
            statics.eccentricity().abs(),
            under.effective_width(),
            statics.horizontal(),
            soil.cohesion(),
            under.nc(),
            under.cover(),
            under.nq(),
            soil.unit_weight(),
            under.ngamma(),
            under.sliding_limit(),
            under.untreated_ultimate(),
        ];
        sink.formula(under.effective_width(), "{1} − 2 × {2}", &terms);
        let greatest = if under.least_pressure > 0.0 {
            "{0} / {1} × (1 + 6 × {2} / {1})"
        } else {
            "4 × {0} / (3 × {3})"
        };
        sink.formula(under.greatest_pressure(), greatest, &terms);
        sink.formula(under.least_pressure(), "max({0} / {1} × (1 − 6 × {2} / {1}), 0)", &terms);
        sink.formula(under.tan_theta(), "{4} / {0}", &terms);
        sink.carried(soil.friction_angle());
        sink.aside(&|sink| {
            sink.carried(soil.cohesion());
            sink.carried(soil.unit_weight());
        });
        sink.carried(under.cover());
        let theory = Label::new("computed from plasticity theory", "塑性論による計算値");
        sink.step(under.nc(), factor_origin(chart.nc, theory));
        sink.step(under.nq(), factor_origin(chart.nq, theory));
        sink.step(under.ngamma(), factor_origin(chart.ngamma, theory));
        sink.carried(under.sliding_limit());
        let ultimate = if under.sliding_limit.is_some() {
            "{3} × min({5} × {6} + {7} × {8} + 0.5 × {9} × {3} × {10}, {11})"
        } else {
            "{3} × ({5} × {6} + {7} × {8} + 0.5 × {9} × {3} × {10})"
        };
        sink.formula(under.untreated_ultimate(), ultimate, &terms);
        sink.formula(under.untreated_safety(), "{12} / {0}", &terms);
        let name = quantity!("untreated", ["Bearing of untreated ground", "現地盤の支持力"]);
        let holds = at_most(self.safety.factor, under.untreated_safety);
        sink.check(Check {
            decisive: false,
            ..Check::new(name, self.safety.term(), under.untreated_safety(), holds)
        });
    }

    fn report_columns(&self, input: &Input, under: &Foundation, sink: &mut dyn Sink) {
        self.column.report(sink);
        let terms = [
            self.safety.term(),
            under.greatest_pressure(),
            self.statics.vertical(),
            under.effective_width(),
            input.improvement.nc(),
            under.tan_theta(),
            under.required_strength(),
            self.grout.grout_strength(),
            under.required_cohesion(),
            self.grout.grout_cohesion(),
            input.sliding.safety_factor(),
            self.statics.horizontal(),
            under.strength_ratio(),
            under.bearing_ratio(),
            under.shear_ratio(),
            self.column.diameter(),
            under.pitch(),
        ];
        sink.formula(under.required_strength(), "{0} × {1}", &terms);
        sink.formula(under.required_cohesion(), "{0} × {2} / ({3} × min({4}, 1 / {5}))", &terms);
        sink.formula(under.strength_ratio(), "{6} / {7}", &terms);
        sink.formula(under.bearing_ratio(), "{8} / {9}", &terms);
        sink.formula(under.shear_ratio(), "{10} × {11} / ({3} × {9})", &terms);
        sink.step_as(
            Role::Headline,
            under.required_ratio(),
            Origin::formula("max({12}, {13}, {14})", &terms),
        );
        sink.step_as(Role::Design, under.pitch(), Origin::Computed(under.pattern.choice().label));
        let ratio = match under.pattern {
            Arrangement::Square => Origin::formula("π × {15}^2 / (4 × {16}^2)", &terms),
            Arrangement::Triangular => Origin::formula("π × {15}^2 / (2 × √(3) × {16}^2)", &terms),
            Arrangement::GapFree => Origin::Carried,
        };
        sink.step_as(Role::Design, under.ratio(), ratio);
        let name = if under.bearing_ratio >= under.required_ratio {
            quantity!("bearing", ["Ratio, governed by bearing", "改良率（支持力で決定）"])
        } else if under.strength_ratio >= under.required_ratio {
            quantity!("compression", ["Ratio, governed by compression", "改良率（圧縮で決定）"])
        } else {
            quantity!("shear", ["Ratio, governed by shear", "改良率（せん断で決定）"])
        };
        sink.check(Check::new(
            name,
            under.required_ratio(),
            under.ratio(),
            at_most(under.required_ratio, under.ratio),
        ));
        let name = quantity!("pitch", ["Pitch within the base", "底版幅に対する間隔"]);
        sink.check(Check::new(
            name,
            under.pitch(),
            under.widest_pitch(),
            at_most(under.pitch, under.widest_pitch),
        ));
        if !at_most(under.required_ratio, 1.0) {
            sink.warn(
                "no-ratio",
                &["Even treating all the ground is not enough: use a stronger grout or a wider base.", "全面改良でも不足します。改良体の強度か底版幅を増やしてください。"],
                &[],
            );
        }
        if under.pattern != Arrangement::GapFree {
            sink.warn(
                "separate-columns",
                &["Columns that do not overlap act as piles. Their shear and bending are not checked.", "ラップしない改良体は杭として働きます。そのせん断と曲げは照査していません。"],
                &[],
            );
        }
    }

    fn draw(&self, input: &Input, ground: &Profile<'_>, canvas: &mut dyn Canvas) {
        let (wall, bottom) = (&input.wall, input.improvement.bottom);
        let (width, base, back) = (wall.base_width, wall.depth, wall.stem_bottom);
        let (top, slab, side) =
            (base - wall.height, base - wall.base_thickness, 0.4 * (wall.height + bottom));
        canvas.panel(Panel::Section);
        ground.draw(-side, width + side, 1.2 * bottom, canvas);
        let fill = [
            (back, top),
            (width + side, top),
            (width + side, 0.0),
            (width, 0.0),
            (width, slab),
            (back, slab),
        ];
        canvas.area(fill, Fill::Ground(Some(Soil::Sand)));
        if let Some(under) = &self.foundation {
            canvas.legend(&[["Treated ground", "改良範囲"].into(), under.ratio().into()]);
            canvas.rectangle((0.0, base), (width, bottom), Fill::Improved);
        }
        let outline = [
            (back - wall.stem_top, top),
            (back, top),
            (back, slab),
            (width, slab),
            (width, base),
            (0.0, base),
            (0.0, slab),
        ];
        canvas.area(outline, Fill::Structure);
        canvas.dimension((-side / 2.0, top), (-side / 2.0, base), wall.height());
        canvas.dimension((0.0, 1.1 * bottom), (width, 1.1 * bottom), wall.base_width());
        canvas.mark(Mark::Arrow(
            (width, base - self.statics.thrust_height),
            (-1.0, 0.0),
            &[self.statics.horizontal().into()],
        ));
    }
}
