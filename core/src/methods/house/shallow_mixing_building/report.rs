//! The report: loads, untreated ground, the slab and its checks.

use super::level::slab_holds;
use super::site::{Loading, Plot};
use super::{Basis, Design, Level};
use crate::Result;
use crate::describe::numerics::at_most;
use crate::describe::{Cell, Check, Label, Origin, Quantity, Role, Sink, Term, quantity};
use crate::mechanics::bearing::Stability;
use crate::mechanics::notice::{self, Duration};
use crate::mechanics::sounding::{self, BASE, Formula, GAIN, GAIN_WITH_LOAD, LOAD};

const PRESSURE: &Quantity =
    quantity!("mean_pressure", ["Mean contact pressure", "平均接地圧"], ("q", Stress, 2));
const FACTOR: &Quantity =
    quantity!("duration_factor", ["Long or short term", "長期・短期の倍率"], ("k", None, 0));

/// The name of a check under a loading, which may be of the untreated ground.
macro_rules! named {
    (@one $key:expr, $en:expr, $ja:expr) => {
        &const { Quantity::named($key, Label::new($en, $ja)) }
    };
    (@both $loading:expr, $scope:literal, $key:literal, $en:expr, $ja:expr) => {
        if $loading.duration == Duration::Long {
            named!(@one concat!($scope, $key), concat!($en, ", long term"), concat!($ja, "（長期）"))
        } else {
            named!(@one concat!($scope, "short_term_", $key), concat!($en, ", short term"), concat!($ja, "（短期）"))
        }
    };
    ($loading:expr, $key:literal, [$en:literal, $ja:literal]) => {
        named!(@both $loading, "", $key, $en, $ja)
    };
    ($loading:expr, $untreated:expr, $key:literal, [$en:literal, $ja:literal]) => {
        if $untreated {
            named!(@both $loading, "untreated_", $key, concat!($en, ", untreated"), concat!("無処理時の", $ja))
        } else {
            named!($loading, $key, [$en, $ja])
        }
    };
}

/// Starts the part of a section that is for `loading`, keyed by one of `scopes`.
fn start(loading: &Loading, scopes: [&str; 2], sink: &mut dyn Sink) {
    let ([long, short], is_long) = (scopes, loading.duration == Duration::Long);
    sink.heading(if is_long { &["Long term", "長期"] } else { &["Short term", "短期"] });
    sink.scope(if is_long { long } else { short });
}

impl Plot<'_> {
    pub(super) fn report(&self, design: &Design, sink: &mut dyn Sink) -> Result<()> {
        sink.standard(notice::STANDARD);
        sink.overview(["Section", "断面図"], &|canvas| self.draw_section(design, canvas));
        let levels =
            || self.loadings().zip([&design.long_term].into_iter().chain(&design.short_term));
        sink.section(&["Load on the base", "基礎底面に作用する荷重"]);
        levels().for_each(|(loading, level)| self.report_load(loading, level, sink));

        sink.section(&["Untreated ground", "無処理地盤の検討"]);
        for loading in self.loadings() {
            start(loading, ["untreated", "untreated_short_term"], sink);
            let level = self.governing(loading, (0.0, 0.0), &mut |_| {})?;
            self.report_level(loading, &level, (true, design.strength.is_none()), sink);
        }

        sink.section(&["The slab", "改良体の諸元"]);
        self.report_slab(design, sink);
        if let Some(strength) = design.strength {
            sink.section(&["Improved ground", "改良地盤の検討"]);
            for (loading, level) in levels() {
                start(loading, ["", "short_term"], sink);
                self.report_improved(design, (loading, level), strength, sink);
            }
        }
        if self.logs.len() > 1 {
            self.report_soundings(design, sink)?;
            self.report_governing(&design.long_term, sink);
        }
        self.report_findings(design, sink);
        if !self.logs.is_empty() {
            let depth = self.footing.depth;
            sounding::report(&self.logs, &[depth, depth + design.thickness], sink);
        }
        Ok(())
    }

    /// Names the sounding of `level` for a report's summary.
    fn report_governing(&self, level: &Level, sink: &mut dyn Sink) {
        if let Some(row) = level.sounding
            && let Some(log) = self.logs.get(row)
        {
            sink.table(quantity!("governing", ["The sounding that governs", "設計に用いる測点"]));
            sink.row(&[log.governing_cell(row), level.support.allowable().into()]);
        }
    }

    fn report_load(&self, loading: &Loading, level: &Level, sink: &mut dyn Sink) {
        start(loading, ["", "short_term"], sink);
        let (slab, stability) = (&level.slab, &level.stability);
        let terms = [
            self.footing.width(),
            stability.eccentricity(),
            PRESSURE.of(loading.pressure),
            slab.width(),
        ];
        sink.formula(loading.base.effective_width(), "{0} − 2 × {1}", &terms);
        sink.formula(slab.pressure(), "{2} × {0} / {3}", &terms);
        if loading.tilt > 0.0 {
            let terms = [loading.load.vertical(), level.base_tilt().with(loading.tilt)];
            sink.formula(
                stability.horizontal(),
                "{0} × tan({1})",
                &[terms[0].with(loading.load.vertical), terms[1]],
            );
        }
        if stability.eccentricity > 0.0 {
            let limit = stability.allowable_eccentricity();
            sink.formula(
                limit,
                if loading.duration == Duration::Long { "{0} / 6" } else { "{0} / 3" },
                &terms,
            );
            let name = named!(loading, "overturning", ["Overturning", "転倒"]);
            sink.check(Check::new(name, stability.eccentricity(), limit, !stability.overturns()));
        }
    }

    fn report_slab(&self, design: &Design, sink: &mut dyn Sink) {
        let given = self.improvement;
        let least = Origin::Computed(Label::new("the least that works", "成立する最小値"));
        let spread = Origin::Computed(Label::new(
            "the spread, and at least 0.5 m on each side, up to the next slab",
            "分散幅以上かつ片側 0.5 m 以上（隣の改良体まで）",
        ));
        let closest =
            Origin::Computed(Label::new("the trial that came closest", "最も成立に近い試算値"));
        let (role, searched) =
            if design.none_works { (Role::Working, closest) } else { (Role::Design, least) };
        for (term, entered, origin) in [
            (design.thickness(), given.thickness, searched),
            (design.width(), given.width, spread),
            (design.length(), given.length, spread),
            (design.strength(), given.strength, searched),
        ] {
            sink.step_as(role, term, entered.map_or(origin, |_| Origin::Entered));
        }
        if design.none_works {
            sink.warn(
                "no-thickness-works",
                &[
                    "No slab up to {0} thick works. Widen the footing, or carry the load deeper on columns.",
                    "改良厚さ {0} までの表層改良では成立しません。基礎を広げるか、柱状改良などを検討してください。",
                ],
                &[given.max_thickness()],
            );
        } else if design.strength.is_none() {
            sink.note(
                [
                    "No slab is built: the checks of the untreated ground decide.",
                    "改良は行わず、無処理地盤の検討結果で判定する。",
                ],
                &[],
            );
        }
    }

    fn report_improved(
        &self,
        design: &Design,
        (loading, level): (&Loading, &Level),
        strength: f64,
        sink: &mut dyn Sink,
    ) {
        let (slab, under) = (&level.slab, &level.underside);
        let allowable = quantity!(
            "slab_allowable",
            ["Allowable stress of the slab", "改良体の許容応力度"],
            ("f_c", Stress, 2)
        )
        .of(notice::on_improved(strength, loading.duration));
        let long = loading.duration == Duration::Long;
        sink.formula(allowable, if long { "{0} / 3" } else { "2 × {0} / 3" }, &[design.strength()]);
        let name = named!(loading, "slab_stress", ["Strength of the slab", "改良体の圧縮"]);
        sink.check(Check::new(
            name,
            slab.pressure(),
            allowable,
            slab_holds(level, strength, loading.duration),
        ));
        if under.thickness < design.thickness {
            let inner = quantity!(
                "inner_thickness",
                ["Thickness relied on", "計算に用いる改良厚さ"],
                ("t", Metre, 2)
            );
            sink.note(
                [
                    "Mixed soil is no weaker than the soil that it replaces, so the ground is checked under a part of the slab.",
                    "改良体は原地盤より弱くならないため、改良厚さの一部だけを考慮して照査する。",
                ],
                &[],
            );
            sink.carried(inner.of(under.thickness));
        }
        let terms = [
            slab.width(),
            slab.length(),
            under.thickness(),
            slab.pressure(),
            under.spread_width(),
            under.spread_length(),
            slab.unit_weight(),
            level.plug_allowable(),
        ];
        let cut = Origin::Computed(Label::new(
            "stopped by the slab's edge or the next footing",
            "改良体の端または隣の基礎との中間まで",
        ));
        for (term, room, template) in [
            (under.spread_width(), slab.room.0, "{0} + {2}"),
            (under.spread_length(), slab.room.1, "{1} + {2}"),
        ] {
            let free = at_most(under.thickness / 2.0, room);
            sink.step(term, if free { Origin::formula(template, &terms) } else { cut });
        }
        let (pressure, shear) = match slab.length {
            None => ("{3} × {0} / {4} + {6} × {2}", "({3} + {6} × {2} − {7}) × {0} / (2 × {2})"),
            Some(_) => (
                "{3} × {0} × {1} / ({4} × {5}) + {6} × {2}",
                "({3} + {6} × {2} − {7}) × {0} × {1} / (2 × ({0} + {1}) × {2})",
            ),
        };
        sink.formula(under.base_pressure(), pressure, &terms);
        self.report_level(loading, level, (false, true), sink);
        if level.punching_shear.is_some() {
            let plug = Label::new(
                "as above, for the footing's own size",
                "基礎の寸法に対し上と同じ式による",
            );
            sink.step(level.plug_allowable(), Origin::Computed(plug));
            sink.formula(level.punching_shear(), shear, &terms);
            let terms = [self.improvement.shear_ratio(), design.strength()];
            sink.formula(
                level.allowable_shear(),
                if long { "{0} × {1}" } else { "2 × {0} × {1}" },
                &terms,
            );
            let name = named!(loading, "punching", ["Punching", "パンチング"]);
            self.check(
                name,
                level,
                (level.punching_shear(), level.allowable_shear()),
                (true, level.support.known),
                sink,
            );
        }
    }

    /// A check of `level` that may decide the design, unless it fails on what is not `known`.
    fn check(
        &self,
        name: &'static Quantity,
        level: &Level,
        (demand, capacity): (Term, Term),
        (decides, known): (bool, bool),
        sink: &mut dyn Sink,
    ) {
        let holds = demand
            .value
            .zip(capacity.value)
            .is_some_and(|(demand, capacity)| at_most(demand, capacity));
        let decisive = decides && (holds || (known && level.assumed.is_none()));
        sink.place(level.sounding.and_then(|row| Some(self.logs.get(row)?.place(row))));
        sink.check(Check { decisive, ..Check::new(name, demand, capacity, holds) });
    }

    /// The ground under `level`: its bearing, its weakest layer and sliding.
    fn report_level(
        &self,
        loading: &Loading,
        level: &Level,
        (untreated, decides): (bool, bool),
        sink: &mut dyn Sink,
    ) {
        let (under, support) = (&level.underside, &level.support);
        if let Some(row) = level.sounding.filter(|_| self.logs.len() > 1) {
            let number = quantity!(
                "governing_sounding",
                ["Sounding that governs", "支配的な測点（入力順）"],
                ("No.", None, 0)
            );
            sink.carried(number.of(row + 1));
        }
        sink.carried(under.base_depth());
        sink.carried(level.water_depth());
        if loading.tilt > 0.0 {
            sink.step(
                level.base_tilt(),
                Origin::Computed(Label::new(
                    "the horizontal load against all the weight on that level",
                    "水平荷重と照査面上の全鉛直荷重の比による",
                )),
            );
        }
        self.report_support(loading, level, sink);
        let name = named!(loading, untreated, "bearing", ["Bearing", "支持力"]);
        self.check(
            name,
            level,
            (under.base_pressure(), support.allowable()),
            (decides, support.known),
            sink,
        );
        if let Some(weak) = &level.weak_layer {
            if untreated && loading.duration == Duration::Long {
                sink.note(
                [
                    "Further down, the stress that the building adds spreads at 1 to 2. Each loaded layer is checked by formula (1) of Notice 1113, less the overburden that it already carries.",
                    "下部の層は、建物による増加応力を 1:2 で分散させ、告示 (1) 式から既存の土被り圧を差し引いた許容値と比較する。",
                ],
                &[],
            );
            }
            [weak.weak_depth(), weak.weak_cohesion(), weak.weak_friction()]
                .into_iter()
                .for_each(|term| sink.carried(term));
            sink.aside(&|sink| self.work_weak_layer(loading, level, weak, sink));
            let name = named!(
                loading,
                untreated,
                "lower_layers",
                ["Layers further down", "下部の層の支持力"]
            );
            self.check(
                name,
                level,
                (weak.added_stress(), weak.net_allowable()),
                (decides, level.weak_layer_known),
                sink,
            );
        }
        let mut sliding = |name, [friction, allowed]: [&'static Quantity; 2], base: &Stability| {
            let vertical = base.sliding_resistance * base.sliding_factor / base.base_friction;
            let (friction, allowed) =
                (friction.of(base.base_friction), allowed.of(base.sliding_resistance));
            sink.carried(friction);
            let terms = [friction, loading.load.vertical().with(vertical), base.sliding_factor()];
            sink.step(
                allowed,
                if vertical > 0.0 {
                    Origin::formula("{0} × {1} / {2}", &terms)
                } else {
                    Origin::Carried
                },
            );
            self.check(
                name,
                level,
                (base.horizontal(), allowed),
                (decides, base.friction_known),
                sink,
            );
        };
        if loading.tilt > 0.0 {
            let terms = [
                quantity!(
                    "friction",
                    ["Friction under the footing", "基礎底面の摩擦係数"],
                    ("μ", None, 3)
                ),
                quantity!(
                    "sliding_resistance",
                    ["Allowable horizontal load", "許容水平力"],
                    ("H_a", Load, 3)
                ),
            ];
            sliding(
                named!(loading, untreated, "sliding", ["Sliding of the footing", "基礎の滑動"]),
                terms,
                &level.stability,
            );
        }
        if let Some(base) = &level.slab_sliding {
            let terms = [
                quantity!(
                    "slab_friction",
                    ["Friction under the slab", "改良体底面の摩擦係数"],
                    ("μ", None, 3)
                ),
                quantity!(
                    "slab_sliding_resistance",
                    ["Allowable horizontal load", "許容水平力"],
                    ("H_a", Load, 3)
                ),
            ];
            sliding(
                named!(loading, "slab_sliding", ["Sliding of the slab", "改良体の滑動"]),
                terms,
                base,
            );
        }
    }

    /// The allowable bearing stress of `level`, by its formula.
    fn report_support(&self, loading: &Loading, level: &Level, sink: &mut dyn Sink) {
        let support = &level.support;
        let (factor, tilt) = (FACTOR.of(loading.duration.factor()), support.tilt_factor());
        let plain = loading.duration == Duration::Long && loading.tilt == 0.0;
        if loading.tilt > 0.0 && matches!(support.basis, Basis::Plate(..) | Basis::Sounding(..)) {
            let origin = [level.base_tilt()];
            sink.step(
                tilt,
                if support.tilt_factor < 1.0 {
                    Origin::formula("(1 − {0} / 90)^2", &origin)
                } else {
                    Origin::Carried
                },
            );
        }
        match support.basis {
            Basis::Strength(bearing) => bearing.report(sink),
            Basis::Plate(stress, surcharge) => {
                let stress = quantity!(
                    "plate_stress",
                    ["Stress from the plate test", "平板載荷試験による応力度"],
                    ("q_t", Stress, 2)
                )
                .of(stress);
                let tested = [self.plate.yield_pressure(), self.plate.ultimate_pressure()];
                let yielded = self.plate.yield_pressure.is_some();
                sink.formula(
                    stress,
                    if yielded { "min({0} / 2, {1} / 3)" } else { "{1} / 3" },
                    &tested,
                );
                let terms = [
                    stress,
                    quantity!(
                        "plate_factor",
                        ["Factor of the soil", "地盤の種類による係数"],
                        ("N'", None, 0)
                    )
                    .of(self.plate.soil.unwrap_or_default().factor()),
                    quantity!("surcharge", ["Overburden", "土被り圧"], ("p_0", Stress, 2))
                        .of(surcharge),
                    factor,
                    tilt,
                ];
                sink.formula(
                    support.allowable(),
                    if plain {
                        "{0} + {1} × {2} / 3"
                    } else {
                        "{4} × ({3} × {0} + {1} × {2} / 3)"
                    },
                    &terms,
                );
            }
            Basis::Sounding(formula, load, turns) => {
                let load = quantity!(
                    "mean_load",
                    ["Mean load over 2 m", "2 m 区間の平均荷重"],
                    ("W_sw", Force, 3)
                )
                .of(load);
                let turns = quantity!(
                    "mean_nsw",
                    ["Mean half-turns over 2 m", "2 m 区間の平均半回転数"],
                    ("N_sw", PerMetre, 1)
                )
                .of(turns);
                sink.carried(load);
                sink.carried(turns);
                let constant = quantity!("constant", ["Constant", "定数"], ("a", Stress, 2));
                let gain = if formula == Formula::Aij { GAIN_WITH_LOAD } else { GAIN };
                let terms = [
                    constant.of(BASE),
                    load,
                    constant.of(gain).called("b"),
                    turns,
                    LOAD.of(1.0).called("W_0"),
                    factor,
                    tilt,
                ];
                let template = match (formula == Formula::Notice, plain) {
                    (true, true) => "{0} + {2} × {3}",
                    (true, false) => "{5} × {6} × ({0} + {2} × {3})",
                    (false, true) => "{0} × {1} / {4} + {2} × {3}",
                    (false, false) => "{5} × {6} × ({0} × {1} / {4} + {2} × {3})",
                };
                sink.formula(support.allowable(), template, &terms);
                if formula != Formula::Notice {
                    let by_notice = quantity!(
                        "notice_allowable",
                        [
                            "The same by formula (3) of the notice",
                            "告示 (3) 式による許容応力度（参考）"
                        ],
                        ("q_a3", Stress, 2)
                    );
                    let value =
                        turns.value.map(|turns| notice::by_sounding(turns, loading.duration));
                    sink.carried(by_notice.of(value));
                }
            }
            Basis::Unmeasured => {}
        }
    }

    /// The long-term check of each sounding, untreated and as built.
    fn report_soundings(&self, design: &Design, sink: &mut dyn Sink) -> Result<()> {
        sink.section(&["Each sounding, long term", "測点ごとの結果（長期）"]);
        sink.table(quantity!("soundings", ["Bearing at each sounding", "測点ごとの支持力"]));
        for (site, (row, log)) in self.sites().zip(self.logs.iter().enumerate()) {
            let untreated = self.level(&site, &self.loads.0, 0.0, 0.0)?.support.allowable;
            let level = self.seated(
                &site,
                &self.loads.0,
                design.thickness,
                design.strength.unwrap_or(0.0),
            )?;
            sink.row(&[
                log.cell(row),
                quantity!(
                    "untreated_allowable",
                    ["Allowable, untreated", "無処理の許容応力度"],
                    ("q_a0", Stress, 2)
                )
                .of(untreated)
                .into(),
                level.underside.base_depth().into(),
                level.underside.base_pressure().into(),
                level.support.allowable().into(),
                level.punching_shear().into(),
                Cell::verdict(!level.rank().exceeds),
            ]);
        }
        Ok(())
    }
}
