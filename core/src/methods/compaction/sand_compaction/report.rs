//! The steps of a sand-compaction design.

use super::after::Improved;
use super::works::Works;
use super::{Compaction, Design, Procedure, Sand};
use crate::describe::numerics::at_most;
use crate::describe::{Canvas, Cell, Check, Label, Origin, Quantity, Role, Sink, Term, quantity};
use crate::mechanics::liquefaction::{Assessed, Depth, Liquefaction, Shaking, Site, Untreated};

const TARGET_N: &Quantity = quantity!("target_n", ["Target N value", "目標N値"], ("N_t", None, 1));
const IMPROVED_N: &Quantity =
    quantity!("improved_n", ["Improved N value", "改良N値"], ("N", None, 1));
const FL_AFTER: &Quantity = quantity!("fl_after", ["FL after", "対策後の FL"], ("F_L", None, 3));

/// The N value of one way to compact the sand, at an assessed depth that the piles reach.
pub(super) type Stage<'a> = &'a dyn Fn(&Depth, &Assessed) -> Option<f64>;

impl Works<'_> {
    pub(super) fn report(&self, design: &Design, sink: &mut dyn Sink) {
        let target: Stage<'_> =
            &|depth, found| self.reaches(depth).then(|| self.target_n(depth, found));
        let improved: Stage<'_> = &|depth, found| self.improved_n(depth, found, design.ratio);
        sink.overview(
            ["Soil column, N and FL before and after", "土質柱状図と対策前後の N値・FL"],
            &|canvas| self.draw(improved, canvas),
        );
        self.report_untreated(design, sink);

        sink.section(&["Target N values and replacement ratio", "目標N値と必要置換率"]);
        let found = Origin::Computed(Label::new(
            "to the bottom of the ground that needs them",
            "対策が必要な範囲の下端まで",
        ));
        sink.step_as(
            Role::Design,
            design.length(),
            if self.piles.length.is_some() { Origin::Entered } else { found },
        );
        sink.note(
            [
                "At each depth within the piles, N is raised in steps of 0.1 until FL is above {0}. The greatest replacement ratio of any depth is the one required.",
                "砂杭の範囲の各深度で、FL が {0} を上回るまで N値を 0.1 ずつ増やす。各深度の置換率の最大値を必要置換率とする。",
            ],
            &[self.piles.target_fl()],
        );
        self.report_resistances(
            quantity!("target_resistances", ["Target N values", "目標N値"]),
            target,
            sink,
        );
        sink.carried(design.target_mean_fl());
        sink.aside(&|sink| {
            let name =
                quantity!("target_gains", ["Increase of N to the target", "目標N値までの N値増分"]);
            self.report_gains(name, target, sink);
        });
        self.report_compactions(
            quantity!(
                "target_ratios",
                ["Replacement ratio for each target", "目標N値に必要な置換率"]
            ),
            target,
            sink,
        );
        self.report_governing(target, sink);
        self.report_gaps(design, sink);
        if self.site.unloaded().is_some() {
            sink.note(
                [
                    "The surcharge may be absent, so the ratio required and any length that is found are those without it.",
                    "上載荷重は作用しない場合があるため、必要置換率と算定する砂杭長は上載荷重なしの値とする。",
                ],
                &[],
            );
        }
        if self.site.bored_at_high_water().is_some() {
            sink.note(
                [
                    "The ratio required is the greater of those for a boring made at the lowest and at the highest water table.",
                    "必要置換率は、調査時の水位を最低水位とした場合と最高水位とした場合のうち大きい方とする。",
                ],
                &[],
            );
        }
        sink.carried(design.required_ratio());
        self.report_spacing(design, sink);

        sink.section(&["The ground between the piles", "対策後の地盤"]);
        sink.note(
            [
                "The improved N value is the greatest, in steps of 0.1, that the replacement ratio gives. The piles themselves earn no credit.",
                "改良N値は、採用した置換率で得られる最大の N値（0.1 刻み）とする。砂杭自体の強度は見込まない。",
            ],
            &[],
        );
        sink.aside(&|sink| {
            let name =
                quantity!("improved_gains", ["Increase of N by the piles", "改良による N値増分"]);
            self.report_gains(name, improved, sink);
        });
        self.report_compactions(
            quantity!("improved_ratios", ["Improved N values", "改良N値"]),
            improved,
            sink,
        );
        self.report_resistances(
            quantity!("improved_resistances", ["Resistance after", "対策後の液状化抵抗率"]),
            improved,
            sink,
        );
        self.report_outcome(design, sink);
        self.report_effects(design, sink);
        self.report_friction(design, sink);
        self.report_inspection(design, sink);
        self.warn(design, sink);
    }

    /// Hands `visit` each depth within the piles, with its sand and what `stage` takes there.
    fn each_compaction(
        &self,
        stage: Stage<'_>,
        visit: &mut dyn FnMut(&Depth, &Assessed, &Sand, &Compaction),
    ) {
        self.site.each_assessed(&mut |depth, found| {
            if let (Some(sand), Some(n)) = (self.sand(depth, found), stage(depth, found)) {
                visit(depth, found, &sand, &sand.compacted_to(n, self.site.rounding));
            }
        });
    }

    fn draw(&self, improved: Stage<'_>, canvas: &mut dyn Canvas) {
        let after = |depth: &Depth, found: &Assessed| {
            improved(depth, found).map(|n| (n, self.resistance(found, n).fl))
        };
        let measured = |depth: &Depth, found: &Assessed| {
            self.reaches(depth)
                .then(|| self.inspection(depth, found))??
                .measured
                .map(|soil| (soil.n, soil.fl))
        };
        self.site.draw(
            &[
                (["Between the piles", "対策後（杭間）"], &after),
                (["Measured", "実測値"], &measured),
            ],
            self.piles.target_fl,
            canvas,
        );
    }

    fn report_untreated(&self, design: &Design, sink: &mut dyn Sink) {
        let (site, untreated) = (&self.site, &design.untreated);
        sink.section(&["Liquefaction without piles", "無対策時の液状化判定"]);
        site.report_earthquake(sink);
        sink.aside(&|sink| self.report_levels(sink));
        site.report_depths(
            quantity!("untreated_depths", ["Result at each test", "試験深度ごとの判定"]),
            sink,
        );
        site.report_stresses(sink);
        site.report_resistances(
            quantity!("untreated_resistances", ["Resistance", "液状化抵抗率の計算"]),
            &|_, found| Some(found.resistance),
            sink,
        );
        site.report_worst("worst", sink);
        sink.heading(&["The site as a whole", "地点の判定"]);
        sink.scope("untreated");
        [untreated.assessed_thickness(), untreated.mean_fl(), untreated.pl()]
            .into_iter()
            .for_each(|term| sink.carried(term));
        if let Some(least) = untreated.least_fl {
            let name =
                quantity!("untreated", ["Resistance without piles", "無対策時の液状化抵抗率"]);
            sink.check(Check {
                decisive: false,
                ..Site::fl_check(name, self.piles.target_fl(), least)
            });
        }
        // A stratum that the piles are shown to treat is no longer in doubt.
        let untested_thickness = site.untested_thickness(design.open);
        let tested = at_most(untested_thickness, site.assessment.untested_thickness);
        Liquefaction { untested_thickness, tested, ..*untreated }.check_tested(site, sink);
    }

    fn report_resistances(&self, name: &'static Quantity, stage: Stage<'_>, sink: &mut dyn Sink) {
        self.site.report_resistances(
            name,
            &|depth, found| stage(depth, found).map(|n| self.resistance(found, n)),
            sink,
        );
    }

    fn report_compactions(&self, name: &'static Quantity, stage: Stage<'_>, sink: &mut dyn Sink) {
        sink.table(name);
        self.each_compaction(stage, &mut |depth, _, sand, to| {
            let cells = [
                depth.depth(),
                sand.n0(),
                to.n(),
                sand.max_void_ratio(),
                sand.min_void_ratio(),
                sand.density_before(),
                sand.void_ratio_before(),
                sand.gain_factor(),
                sand.fines_increment(),
                sand.effective_share(),
                to.clean_n(),
                to.density_after(),
                to.void_ratio_after(),
                to.ratio(),
            ];
            sink.row(&cells.map(Cell::from));
        });
    }

    /// The ground within the piles that is designed on an assumed N value, if there is any.
    fn report_gaps(&self, design: &Design, sink: &mut dyn Sink) {
        let mut started = false;
        self.site.gaps(&mut |gap| {
            let Some(sand) = self.sand_in(gap) else { return };
            if !core::mem::replace(&mut started, true) {
                sink.table(quantity!(
                    "assumed_ratios",
                    ["Ground designed on an assumed N value", "N値を仮定して設計した地盤"]
                ));
            }
            let target = sand.compacted_to(self.target_in_gap(gap, &sand), self.site.rounding);
            let ([top, bottom], after) = (gap.levels(), self.in_gap(gap, design.ratio));
            let (target_n, improved_n) = (TARGET_N.of(target.n), IMPROVED_N.of(after.n));
            let cells = [
                top,
                bottom,
                sand.n0(),
                target_n,
                target.ratio(),
                improved_n,
                FL_AFTER.of(after.fl),
            ];
            sink.row(&cells.map(Cell::from));
        });
    }

    /// Every formula of the procedure, worked at the depth that needs the most sand.
    fn report_governing(&self, target: Stage<'_>, sink: &mut dyn Sink) {
        let (mut governing, mut most) = (None::<(Term, Shaking, Sand, Compaction)>, 0.0);
        self.each_compaction(target, &mut |depth, found, sand, to| {
            if to.ratio > most {
                (governing, most) = (Some((depth.depth(), found.shaking, *sand, *to)), to.ratio);
            }
        });
        let Some((depth, at, sand, to)) = &governing else { return };
        sink.heading(&[
            "Worked at the depth that needs the most sand",
            "置換率が最大となる深度での計算",
        ]);
        sink.scope("governing");
        [*depth, sand.n0(), to.n()].into_iter().for_each(|term| sink.carried(term));
        let (fines, loosest, densest) = (at.fines(), sand.max_void_ratio(), sand.min_void_ratio());
        sink.formula(loosest, "1 + 0.02 × {0}", &[fines]);
        sink.formula(densest, "0.6 + 0.008 × {0}", &[fines]);
        sink.formula(
            sand.stress_factor(),
            "0.7 + {0} / {1}",
            &[at.boring_stress(), self.piles.reference_stress().with(self.piles.unit_stress())],
        );
        sink.formula(sand.gain_factor(), "min(1.05 − 0.51 × log10(max({0}, 1)), 1)", &[fines]);
        let chart = Label::new(
            "straight through 0, 6, 8 and 16 at 5, 10, 20 and 100 % fines",
            "細粒分 5、10、20、100 % で 0、6、8、16 となる折れ線",
        );
        sink.step(sand.fines_increment(), Origin::Computed(chart));
        sink.formula(sand.effective_share(), "min(1.05 − 0.46 × log10(max({0}, 1)), 1)", &[fines]);
        sink.formula(
            to.clean_n(),
            "{0} + ({1} − {0}) / {2}",
            &[sand.n0(), to.n(), sand.gain_factor()],
        );
        let (density, ratio, n_after) = match self.piles.procedure {
            Procedure::C => ("21 × √({0} / {1})", "({0} − {1}) / (1 + max({0}, 0))", to.clean_n()),
            Procedure::D => {
                ("21 × √({0} / {1} + {2} / 1.7)", "({0} − {1}) / ({2} × (1 + max({0}, 0)))", to.n())
            }
        };
        for (n, relative, voids) in [
            (sand.n0(), sand.density_before(), sand.void_ratio_before()),
            (n_after, to.density_after(), to.void_ratio_after()),
        ] {
            sink.formula(relative, density, &[n, sand.stress_factor(), sand.fines_increment()]);
            sink.formula(voids, "{0} − {2} / 100 × ({0} − {1})", &[loosest, densest, relative]);
        }
        sink.formula(
            to.ratio(),
            ratio,
            &[sand.void_ratio_before(), to.void_ratio_after(), sand.effective_share()],
        );
        sink.scope("");
    }

    fn report_spacing(&self, design: &Design, sink: &mut dyn Sink) {
        let piles = self.piles;
        sink.section(&["Pile spacing", "打設間隔"]);
        if design.spacing.is_none() {
            sink.note(
                ["No depth within the piles calls for sand.", "砂の圧入が必要な深度はない。"],
                &[],
            );
            return sink.step_as(Role::Headline, design.ratio(), Origin::Carried);
        }
        sink.formula(design.pile_area(), "π × {0}^2 / 4", &[piles.diameter()]);
        sink.formula(
            design.widest_spacing(),
            self.grid.pitch_formula(),
            &[design.pile_area(), design.required_ratio(), piles.row_spacing()],
        );
        let cap = self.spacing_cap();
        let capped = design.widest_spacing.is_some_and(|widest| widest > cap);
        let most = (capped || piles.max_spacing.is_some()).then_some(cap);
        let terms = [
            design.widest_spacing(),
            piles.spacing_step(),
            piles.diameter(),
            piles.max_spacing().with(most),
        ];
        let origin = match (piles.spacing, most) {
            (Some(_), _) => Origin::Entered,
            (_, Some(_)) => Origin::formula("max(floor(min({0}, {3}), {1}), {2})", &terms),
            _ => Origin::formula("max(floor({0}, {1}), {2})", &terms),
        };
        sink.step_as(Role::Design, design.spacing(), origin);
        let terms = [design.pile_area(), design.spacing(), piles.row_spacing()];
        sink.step_as(
            Role::Headline,
            design.ratio(),
            Origin::formula(self.grid.ratio_formula(), &terms),
        );
        sink.figure(["Pile layout", "砂杭の配置"], &|canvas| {
            self.grid.draw(piles.diameter(), design.spacing(), canvas)
        });
    }

    fn report_outcome(&self, design: &Design, sink: &mut dyn Sink) {
        sink.table(quantity!("depths", ["Before and after", "対策前後の比較"]));
        self.site.each(&mut |depth| {
            let found = depth.assessed.as_ref();
            let treated =
                found.and_then(|found| Some((found, self.improved_n(depth, found, design.ratio)?)));
            let before = found.map(|found| found.resistance.fl);
            let after = treated.map(|(found, n)| self.resistance(found, n).fl).or(before);
            let cells = [
                depth.depth(),
                depth.n(),
                quantity!("fl_before", ["FL before", "対策前の FL"], ("F_L", None, 3)).of(before),
                TARGET_N.of(treated.map(|(found, _)| self.target_n(depth, found))),
                IMPROVED_N.of(treated.map(|(_, n)| n)),
                FL_AFTER.of(after),
            ];
            sink.row(&cells.map(Cell::from));
        });
        sink.carried(design.mean_fl());
        sink.carried(design.pl());
        let criteria = self.site.assessment;
        if let Some(least) = design.least_fl {
            sink.check(Site::fl_check(
                quantity!("fl", ["Resistance between the piles", "杭間の液状化抵抗率"]),
                self.piles.target_fl(),
                least,
            ));
        }
        if let Some(least) = design.least_fl_below {
            let name = quantity!("below", ["Resistance below the piles", "砂杭以深の液状化抵抗率"]);
            sink.check(Check {
                decisive: self.site.judges_fl(),
                ..Site::fl_check(name, criteria.required_fl(), least)
            });
        }
        if criteria.max_pl.is_some() {
            sink.check(Check::new(
                quantity!("pl", ["Liquefaction index after", "対策後の液状化指数"]),
                design.pl(),
                criteria.max_pl(),
                self.site.meets(None, design.pl, 1.0),
            ));
        }
    }

    fn report_effects(&self, design: &Design, sink: &mut dyn Sink) {
        let (site, improved) = (&self.site, Improved { works: self, ratio: design.ratio });
        sink.section(&["What liquefaction does", "液状化の影響"]);
        site.explain_effects(sink);
        sink.heading(&["Untreated", "原地盤"]);
        site.report_effects(&Untreated, Some("untreated"), design.open, sink);
        sink.heading(&["Between the piles", "対策後（杭間）"]);
        site.report_effects(&improved, None, design.open, sink);
        site.draw_effects(
            &[
                (["Untreated", "原地盤"], &Untreated),
                (["Between the piles", "対策後（杭間）"], &improved),
            ],
            sink,
        );
    }

    fn report_friction(&self, design: &Design, sink: &mut dyn Sink) {
        if design.mean_n.is_none() {
            return;
        }
        sink.section(&["Friction angle", "改良後の内部摩擦角"]);
        sink.note(
            [
                "The mean N value of a stratum is taken by trapezoids over its thickness within the piles. The stratum with the least is adopted.",
                "平均N値は、砂杭の範囲内にある地層の全厚について台形則で求める。最小となる地層の値を採用する。",
            ],
            &[],
        );
        sink.table(quantity!("strata", ["Treated strata", "改良範囲の地層"]));
        self.after(design.ratio, &mut |(top, bottom), n| {
            let top = quantity!("top", ["Top", "上端深度"], ("z_1", Metre, 3)).of(top);
            let bottom = quantity!("bottom", ["Bottom", "下端深度"], ("z_2", Metre, 3)).of(bottom);
            sink.row(
                &[
                    top,
                    bottom,
                    design.mean_n().with(n),
                    design.friction_angle().with(self.friction_angle(n)),
                ]
                .map(Cell::from),
            );
        });
        sink.carried(design.mean_n());
        sink.step_as(
            Role::Headline,
            design.friction_angle(),
            Origin::formula("√(12 × min({0}, 50)) + 25", &[design.mean_n()]),
        );
    }
}
