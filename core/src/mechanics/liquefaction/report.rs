//! The steps of a liquefaction check, which other methods include in their own reports.

use super::input::Intensity;
use super::resistance::{DEEPEST_RD, GREATEST_AIJ_RESISTANCE, JRA_STRESSES, LEAST_STRESS};
use super::{Assessed, Depth, Liquefaction, Motion, Resistance, Shaking, Site, Standard, exceeds};
use crate::describe::{Cell, Check, Label, Origin, Quantity, Sink, Term, quantity};
use crate::ground::Profile;

const STRESS: &Quantity = quantity!("stress", ["Stress", "応力度"], ("", Stress, 2));
const FL: &Quantity = quantity!("fl", ["Resistance factor", "液状化抵抗率"], ("F_L", None, 3));
const ENTERED_POINTS: Label =
    Label::new("between the entered chart points", "入力した図表の読み値を補間");

impl Liquefaction {
    /// The ground that no assessed test speaks for, and the check of strata without a test. Where
    /// that does not hold the ground is open, not failed.
    pub(crate) fn check_tested(&self, site: &Site<'_>, sink: &mut dyn Sink) {
        site.report_gaps(sink);
        let name = quantity!("untested", ["Strata without a test", "N値のない判定対象層"]);
        let excused = site.assessment.untested_thickness();
        let check = Check::new(name, self.untested_thickness(), excused, self.tested);
        sink.check(Check { decisive: self.tested, ..check });
    }
}

impl Site<'_> {
    /// The check that `fl`, the least of some depths, is above `limit`.
    pub fn fl_check(name: &'static Quantity, limit: Term, fl: f64) -> Check {
        let holds = limit.value.is_some_and(|limit| exceeds(fl, limit));
        Check { strict: true, ..Check::new(name, limit, FL.of(fl).called("F_L,min"), holds) }
    }

    /// Names the standard, and gives the seismic coefficient.
    pub fn report_earthquake(&self, sink: &mut dyn Sink) {
        let quake = &self.quake;
        sink.standard(quake.standard.choice().label);
        sink.standard(Label::new(
            "The liquefaction formulas follow sample reports and secondary sources; they are not checked against the standard's own text",
            "液状化の判定式は計算例と二次資料による。基準の原典とは未照合",
        ));
        let kh =
            quantity!("kh", ["Horizontal seismic coefficient", "設計水平震度"], ("k_h", None, 4))
                .of(quake.kh);
        match quake.intensity {
            Intensity::Given => sink.step(kh, Origin::Entered),
            Intensity::Acceleration(gal) => {
                let acceleration = quantity!(
                    "acceleration",
                    ["Peak acceleration", "地表面水平加速度"],
                    ("α_max", Gal, 0)
                );
                sink.formula(kh, "{0} / 980", &[acceleration.of(gal)]);
            }
            Intensity::Regional(..) if quake.is_aij() => {}
            Intensity::Regional(factor, base) => {
                let table = Origin::Computed(Label::new(
                    "from the standard's table, by secondary sources",
                    "基準の表の値（二次資料による）",
                ));
                let factor = quantity!(
                    "regional_factor",
                    ["Regional factor", "地域別補正係数"],
                    ("c_z", None, 2)
                )
                .of(factor);
                let base = quantity!(
                    "base_kh",
                    ["Base seismic coefficient", "設計水平震度の標準値"],
                    ("k_h0", None, 2)
                )
                .of(base);
                sink.step(factor, table);
                sink.step(base, table);
                sink.formula(kh, "{0} × {1}", &[factor, base]);
            }
        }
        sink.carried(self.magnitude());
    }

    fn magnitude(&self) -> Term {
        quantity!("magnitude", ["Magnitude", "マグニチュード"], ("M", None, 1))
            .of(self.quake.magnitude)
    }

    /// Table `name`: every test, whether it is assessed, and its result.
    pub fn report_depths(&self, name: &'static Quantity, sink: &mut dyn Sink) {
        sink.table(name);
        self.each(&mut |depth| {
            let found = |quantity: &'static Quantity, value: fn(&Assessed) -> Option<f64>| {
                Cell::from(quantity.of(depth.assessed.as_ref().and_then(value)))
            };
            sink.row(&[
                depth.depth().into(),
                depth.design_depth().into(),
                Profile::LAYER.of(depth.layer + 1).into(),
                depth.n().into(),
                Cell::Word(quantity!("scope", ["Scope", "判定対象"]), depth.scope.choice()),
                found(
                    quantity!(
                        "stress_ratio",
                        ["Shear stress ratio", "地震時せん断応力比"],
                        ("L", None, 3)
                    ),
                    |found| Some(found.shaking.stress_ratio),
                ),
                found(
                    quantity!(
                        "strength_ratio",
                        ["Shear strength ratio", "動的せん断強度比"],
                        ("R", None, 3)
                    ),
                    |found| Some(found.resistance.strength_ratio),
                ),
                found(FL, |found| Some(found.resistance.fl)),
                found(
                    quantity!(
                        "thickness",
                        ["Thickness of its slice", "受持ち層厚"],
                        ("W", Metre, 3)
                    ),
                    |found| Some(found.thickness()),
                ),
                found(
                    quantity!(
                        "pl",
                        ["Share of the liquefaction index", "液状化指数への寄与"],
                        ("ΔP_L", None, 3)
                    ),
                    |found| Some(found.pl),
                ),
                found(
                    quantity!(
                        "de",
                        ["Reduction of soil constants", "土質定数の低減係数"],
                        ("D_E", None, 3)
                    ),
                    |found| found.de,
                ),
            ]);
        });
    }

    /// The table of stresses and gradings at the assessed depths.
    pub fn report_stresses(&self, sink: &mut dyn Sink) {
        if self.ground.at_low_water().is_some() {
            sink.note(
                [
                    "The highest water table governs: it saturates the most ground and gives the greatest load. Unless the level at the time of boring is given, N is corrected for the lowest.",
                    "飽和する範囲が最も広く、せん断応力比も最大となる最高水位で判定する。調査時の水位の入力がなければ、N値の補正には最低水位を用いる。",
                ],
                &[],
            );
        }
        sink.table(quantity!("stresses", ["Stresses and grading", "上載圧と粒度"]));
        self.each_assessed(&mut |depth, found| {
            let at = &found.shaking;
            let cells = [
                depth.depth(),
                found.top(),
                found.bottom(),
                at.total_stress(),
                at.effective_stress(),
                at.boring_stress(),
                at.rd(),
                at.stress_ratio(),
                at.fines(),
                at.d50(),
            ];
            sink.row(&cells.map(Cell::from));
        });
    }

    /// Table `name`: the working of FL at each depth for which `resistance` gives one.
    pub fn report_resistances(
        &self,
        name: &'static Quantity,
        resistance: &dyn Fn(&Depth, &Assessed) -> Option<Resistance>,
        sink: &mut dyn Sink,
    ) {
        sink.table(name);
        self.each_assessed(&mut |depth, found| {
            let (at, Some(soil)) = (&found.shaking, resistance(depth, found)) else { return };
            let cells = [
                depth.depth(),
                soil.n(),
                soil.n1(),
                at.c1(),
                at.c2(),
                at.cfc(),
                at.gravel_factor(),
                at.fines_increment(),
                soil.na(),
                soil.triaxial_strength(),
                soil.cw(),
                soil.strength_ratio(),
                at.stress_ratio(),
                soil.fl(),
            ];
            sink.row(&cells.map(Cell::from));
        });
    }

    /// Every formula, worked at the depth with the least FL, with keys in `scope`.
    pub fn report_worst(&self, scope: &str, sink: &mut dyn Sink) {
        let mut worst = None::<(Depth, Assessed)>;
        self.each_assessed(&mut |depth, found| {
            if worst.as_ref().is_none_or(|(_, worst)| found.resistance.fl < worst.resistance.fl) {
                worst = Some((*depth, *found));
            }
        });
        let Some((depth, found)) = &worst else {
            return sink.note(["No test is assessed.", "判定の対象となる試験深度はない。"], &[]);
        };
        let (at, soil) = (&found.shaking, &found.resistance);
        sink.heading(&["Worked at the depth with the least FL", "FL が最小となる深度での計算"]);
        sink.scope(scope);
        [
            depth.depth(),
            soil.n(),
            at.fines(),
            at.d50(),
            at.total_stress(),
            at.effective_stress(),
            at.boring_stress(),
        ]
        .into_iter()
        .for_each(|term| sink.carried(term));
        let held = depth.design_depth().with(depth.design_depth.min(DEEPEST_RD));
        sink.formula(at.rd(), "1 − 0.015 × {0}", &[held]);
        let kh =
            quantity!("kh", ["Horizontal seismic coefficient", "設計水平震度"], ("k_h", None, 4))
                .of(self.quake.kh);
        let shear = if self.quake.is_aij() {
            "0.1 × ({4} − 1) × {0} × {1} × {2} / {3}"
        } else {
            "{0} × {1} × {2} / {3}"
        };
        sink.formula(
            at.stress_ratio(),
            shear,
            &[at.rd(), kh, at.total_stress(), at.effective_stress(), self.magnitude()],
        );
        if self.quake.is_aij() {
            self.report_aij(at, soil, sink);
        } else {
            self.report_jra(at, soil, sink);
        }
        sink.formula(soil.fl(), "{0} / {1}", &[soil.strength_ratio(), at.stress_ratio()]);
        let top = found.top().with(self.within_pl(found.top));
        let bottom = found.bottom().with(self.within_pl(found.bottom));
        let terms = [soil.fl(), top, bottom, self.surface.rise()];
        sink.formula(
            found.pl(),
            "max(1 − {0}, 0) × (10 − 0.5 × (({1} + {2}) / 2 + {3})) × ({2} − {1})",
            &terms,
        );
        sink.scope("");
    }

    fn report_jra(&self, at: &Shaking, soil: &Resistance, sink: &mut dyn Sink) {
        let terms =
            [STRESS.of(JRA_STRESSES.0), soil.n(), at.boring_stress(), STRESS.of(JRA_STRESSES.1)];
        sink.formula(soil.n1(), "{0} × {1} / ({2} + {3})", &terms);
        sink.formula(at.c1(), "max(max(({0} + 40) / 50, {0} / 20 − 1), 1)", &[at.fines()]);
        sink.formula(at.c2(), "max(({0} − 10) / 18, 0)", &[at.fines()]);
        sink.formula(at.cfc(), "max(max(({0} + 20) / 30, ({0} − 16) / 12), 1)", &[at.fines()]);
        sink.formula(at.gravel_factor(), "1 − 0.36 × log10(max({0}, 2) / 2)", &[at.d50()]);
        let corrected = match (at.cfc, at.gravel_factor) {
            (Some(_), _) => "{3} × ({0} + 2.47) − 2.47",
            (_, Some(_)) => "{4} × {0}",
            _ => "{1} × {0} + {2}",
        };
        sink.formula(
            soil.na(),
            corrected,
            &[soil.n1(), at.c1(), at.c2(), at.cfc(), at.gravel_factor()],
        );
        let strength = match self.quake.standard {
            _ if soil.na >= 14.0 => "0.0882 × √({0} / 1.7) + 0.0000016 × ({0} − 14)^4.5",
            Standard::Jra2017 => "0.0882 × √((0.85 × {0} + 2.1) / 1.7)",
            _ => "0.0882 × √({0} / 1.7)",
        };
        sink.formula(soil.triaxial_strength(), strength, &[soil.na()]);
        let graded =
            soil.triaxial_strength.is_some_and(|strength| strength > 0.1 && strength <= 0.4);
        if self.quake.motion == Some(Motion::Level2Type2) && graded {
            sink.formula(soil.cw(), "3.3 × {0} + 0.67", &[soil.triaxial_strength()]);
        } else {
            sink.carried(soil.cw());
        }
        sink.formula(soil.strength_ratio(), "{0} × {1}", &[soil.cw(), soil.triaxial_strength()]);
    }

    fn report_aij(&self, at: &Shaking, soil: &Resistance, sink: &mut dyn Sink) {
        let terms = [
            soil.n(),
            STRESS.of(self.quake.reference_stress()),
            at.boring_stress(),
            STRESS.of(LEAST_STRESS),
        ];
        let normalised = if at.boring_stress < LEAST_STRESS {
            "{0} × √({1} / {3})"
        } else {
            "{0} × √({1} / {2})"
        };
        sink.formula(soil.n1(), normalised, &terms);
        let chart = Label::new(
            "straight through 0, 6, 8 and 11 at 5, 10, 20 and 50 % fines",
            "細粒分 5、10、20、50 % で 0、6、8、11 となる折れ線",
        );
        sink.step(at.fines_increment(), Origin::Computed(chart));
        if super::EVERY_OPTION && at.gravel_factor.is_some() {
            let factor = at.gravel_factor().called("C_sb");
            sink.step(factor, Origin::Computed(ENTERED_POINTS));
            sink.formula(soil.na(), "{2} × {0} + {1}", &[soil.n1(), at.fines_increment(), factor]);
        } else {
            sink.formula(soil.na(), "{0} + {1}", &[soil.n1(), at.fines_increment()]);
        }
        match self.quake.curve.first() {
            Some(first) if soil.na >= first.na => {
                sink.step(soil.strength_ratio(), Origin::Computed(ENTERED_POINTS));
            }
            first => {
                let cap = soil
                    .strength_ratio()
                    .called("R_max")
                    .with(first.map_or(GREATEST_AIJ_RESISTANCE, |first| first.resistance));
                let closed_form = "min(0.45 × 0.57 × (0.16 × √({0}) + (16 × √({0}) / (94 − 19 × log10(5)))^14), {1})";
                sink.formula(soil.strength_ratio(), closed_form, &[soil.na(), cap]);
            }
        }
    }
}
