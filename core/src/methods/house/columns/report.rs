//! The steps of the design of a house's columns.

use super::{AtSounding, Design, Specification, Worst, name};
use crate::Result;
use crate::describe::numerics::{at_most, round};
use crate::describe::{
    Cell, Check, Event, Label, Origin, Place, Quantity, Role, Sink, Term, quantity,
};
use crate::mechanics::acceptance::{NAME, holds};
use crate::mechanics::house_column::{SAND_TIP, Shaft};
use crate::mechanics::layout::column_area;
use crate::mechanics::plan::{Foundation, Plan};
use crate::mechanics::sounding::{self, ALLOWABLE_SETTLEMENT, ALLOWABLE_TILT, Log};

const COUNT: &Quantity = quantity!("count", ["Number of columns", "改良体の本数"], ("n", None, 0));
const EFFICIENCY: &Quantity =
    quantity!("efficiency", ["Efficiency among close columns", "近接による低減率"], ("η", None, 3));
const TOP: &Quantity = quantity!("top", ["Depth of the head", "頭部深度"], ("z_1", Metre, 2));
const BOTTOM: &Quantity = quantity!("bottom", ["Depth of the tip", "先端深度"], ("z_2", Metre, 2));

/// A design with what it was made from.
pub(super) struct Report<'a> {
    pub design: &'a Design,
    pub foundation: &'a Foundation,
    pub specification: &'a Specification,
    pub shaft: Shaft,
    pub plan: &'a Plan<'a>,
    pub logs: &'a [Log<'a>],
}

#[inline(never)]
fn check(
    name: &'static Quantity,
    demand: Term,
    capacity: Term,
    decisive: bool,
    sink: &mut dyn Sink,
) {
    let holds = holds(demand.value, capacity.value);
    sink.check(Check { decisive, ..Check::new(name, demand, capacity, holds) });
}

#[inline(never)]
fn name_column(row: usize, sink: &mut dyn Sink) {
    sink.place(Some(Place::new(row, &name(row))));
}

impl Report<'_> {
    pub fn write(&self, sink: &mut dyn Sink) -> Result<()> {
        sink.standard(Label::new(
            "Practice for small buildings after the AIJ guide (2008); its formulas are unconfirmed",
            "小規模建築物基礎設計指針（2008）に基づく慣用法（式は原典と未照合）",
        ));
        sink.overview(
            ["Plan of the columns (dimensions in mm)", "改良伏図（寸法は mm）"],
            &|canvas| {
                self.draw_plan(canvas);
            },
        );
        self.summary(sink);
        self.capacity(sink);
        self.loads(sink)?;
        self.ground(sink);
        self.heads(sink);
        self.layout(sink);
        self.below(sink);
        sounding::report(self.logs, &[self.shaft.head, self.tip()], sink);
        self.findings(sink);
        Ok(())
    }

    /// The design depth of the tips.
    pub(super) fn tip(&self) -> f64 {
        round(self.shaft.head + self.design.length, 6)
    }

    pub(super) fn count(&self) -> Term {
        COUNT.of(self.design.columns.len())
    }

    /// The sounding that gives the least capacity, with what it gives.
    pub(super) fn governing(&self) -> Option<(&Log<'_>, &AtSounding)> {
        self.logs.iter().zip(&self.design.soundings).nth(self.design.governing)
    }

    fn name_sounding(&self, row: usize, sink: &mut dyn Sink) {
        sink.place(self.logs.get(row).map(|log| log.place(row)));
    }

    fn summary(&self, sink: &mut dyn Sink) {
        let (design, own) = (self.design, self.specification);
        sink.section(&["Columns", "改良体の仕様"]);
        sink.note(
            [
                "The columns carry all the load, and the soil between them none. What is not given is found in this order: the fewest columns, the least length, the least strength.",
                "荷重はすべて改良体が負担し、改良体間の地盤には期待しない。指定のない値は、本数、改良長、設計基準強度の順に最小となるものを求める。",
            ],
            &[],
        );
        let origin = |given: bool| {
            let least = Label::new("the least within the limits", "範囲内の最小値");
            if given { Origin::Entered } else { Origin::Computed(least) }
        };
        let placed = Origin::Computed(Label::new("from the layout", "配置による"));
        sink.step_as(Role::Design, self.count(), placed);
        sink.step_as(Role::Design, design.length(), origin(own.length.is_some()));
        sink.step_as(Role::Design, design.strength(), origin(own.strength.is_some()));
        let terms = [self.foundation.depth(), design.length(), self.count()];
        let tip = quantity!(
            "design_depth",
            ["Design depth of the tips", "設計先端深度"],
            ("z_2", Metre, 2)
        );
        sink.formula(tip.of(self.tip()), "{0} + {1}", &terms);
        let total = quantity!("total_length", ["Total length", "改良延長"], ("ΣL", Metre, 2));
        sink.formula(total.of(design.length * design.columns.len() as f64), "{2} × {1}", &terms);
    }

    fn capacity(&self, sink: &mut dyn Sink) {
        let (design, diameter) = (self.design, self.specification.diameter());
        sink.section(&["Capacity of one column", "改良体 1 本の許容支持力"]);
        sink.table(quantity!("soundings", ["At each sounding", "測点ごとの支持力"]));
        for (row, (log, at)) in self.logs.iter().zip(&design.soundings).enumerate() {
            sink.row(&[
                log.cell(row),
                at.below.soft_depth().into(),
                at.capacity.tip_depth().into(),
                at.capacity.tip_resistance().into(),
                at.capacity.shaft_resistance().into(),
                at.capacity.ground_capacity().into(),
                at.capacity.short_ground_capacity().into(),
            ]);
        }
        let Some((log, AtSounding { capacity, .. })) = self.governing() else { return };
        sink.heading(&["The worst sounding", "最も不利な測点"]);
        sink.table(quantity!("governing", ["The sounding that governs", "設計に用いる測点"]));
        sink.row(&[log.governing_cell(design.governing), design.ground_capacity().into()]);
        sink.figure(
            ["A column at the worst sounding", "最も不利な測点と改良体"],
            &|canvas| {
                self.draw_section(canvas);
            },
        );
        sink.note(
            [
                "Friction is c in clay and 10 N / 3 in sand, and the lesser where the class is unknown. Peat, new fill and unmeasured ground give none. N or c at the tip is the mean from one diameter above it to one below.",
                "周面摩擦力度は粘性土で c、砂質土で 10 N / 3 とし、土質が不明な層では小さい方をとる。腐植土、新しい盛土、測定値のない区間には見込まない。先端の N・c は先端の上下 1D の平均値とする。",
            ],
            &[],
        );
        self.friction(log, capacity.tip_depth, sink);
        let area = quantity!("section_area", ["Section", "改良体の断面積"], ("A_p", Area, 4))
            .of(column_area(self.shaft.diameter));
        let unit = quantity!(
            "tip_factor",
            ["Tip pressure for each N", "先端支持力係数"],
            ("α", Stress, 2)
        );
        let terms = [
            diameter,
            area,
            capacity.tip_n(),
            capacity.tip_cohesion(),
            capacity.friction(),
            capacity.tip_resistance(),
            capacity.shaft_resistance(),
            capacity.liquefiable_resistance(),
            unit.of(SAND_TIP),
            design.strength(),
            design.covered_area(),
        ];
        sink.formula(area, "π × {0}^2 / 4", &terms);
        sink.carried(capacity.tip_n());
        sink.carried(capacity.tip_cohesion());
        let tip = if capacity.tip_n.is_some() { "{8} × {2} × {1}" } else { "6 × {3} × {1}" };
        sink.formula(capacity.tip_resistance(), tip, &terms);
        sink.carried(capacity.friction());
        sink.formula(capacity.shaft_resistance(), "π × {0} × {4}", &terms);
        sink.step_as(
            Role::Headline,
            design.ground_capacity(),
            Origin::formula("({5} + {6}) / 3", &terms),
        );
        let short = if capacity.liquefiable_resistance > 0.0 {
            sink.carried(capacity.liquefiable_resistance());
            "2 × ({5} + {6} − {7}) / 3"
        } else {
            "2 × ({5} + {6}) / 3"
        };
        sink.formula(capacity.short_ground_capacity(), short, &terms);
        sink.heading(&["The mixed soil", "改良体の強度"]);
        let usual = Label::new("of the column with the greatest load", "負担荷重が最大の改良体");
        sink.step(design.covered_area(), Origin::Computed(usual));
        sink.step_as(
            Role::Headline,
            design.column_capacity(),
            Origin::formula("{9} × {10} / 3", &terms),
        );
    }

    /// The table of friction down to `tip`. Steps with the same friction share a row.
    fn friction(&self, log: &Log<'_>, tip: f64, sink: &mut dyn Sink) {
        let stress = quantity!("friction", ["Friction", "周面摩擦力度"], ("τ", Stress, 2));
        let product =
            quantity!("product", ["Friction by length", "摩擦力度×層厚"], ("τh", ForcePerMetre, 2));
        sink.table(quantity!("friction", ["Friction along the shaft", "周面摩擦"]));
        let (mut parts, mut above) = (log.between(self.shaft.head, tip).peekable(), None);
        while let Some(part) = parts.next() {
            let (top, friction) = (*above.get_or_insert(part.top), self.shaft.friction(&part));
            if parts.peek().is_none_or(|next| self.shaft.friction(next) != friction) {
                sink.row(&[
                    log.cell(self.design.governing),
                    quantity!("top", ["Top", "上端深度"], ("z_1", Metre, 2)).of(top).into(),
                    quantity!("bottom", ["Bottom", "下端深度"], ("z_2", Metre, 2))
                        .of(part.bottom)
                        .into(),
                    stress.of(friction).into(),
                    product.of(friction * (part.bottom - top)).into(),
                ]);
                above = None;
            }
        }
    }

    fn loads(&self, sink: &mut dyn Sink) -> Result<()> {
        let design = self.design;
        sink.section(&["Loads on the columns", "改良体の配置と負担荷重"]);
        sink.note(
            [
                "A column carries each strip or rib up to halfway to the next column, and the part of a mat that is nearer to it than to any other. A short-term load that is not given is twice the long-term load. Columns less than πD / 2 apart share one envelope, which lowers their efficiency.",
                "各改良体は、布基礎・地中梁の荷重を隣の改良体との中央まで、べた基礎の接地圧を最も近い範囲について負担する。指定のない短期荷重は長期の 2 倍とする。間隔が πD / 2 未満の改良体は、包絡する周長で支持力を低減する。",
            ],
            &[],
        );
        sink.carried(design.total_load());
        sink.carried(design.design_load());
        sink.table(quantity!("columns", ["Schedule of columns", "改良体一覧"]));
        for (row, column) in design.columns.iter().enumerate() {
            let seat = self.plan.seat(column.centre(), &design.columns)?;
            sink.row(&[
                Cell::Text(NAME, &name(row)),
                column.x().into(),
                column.y().into(),
                TOP.of(self.shaft.head).into(),
                BOTTOM.of(self.tip()).into(),
                column.load().into(),
                column.short_load().into(),
                design.covered_area().with(seat.covered_area).into(),
                EFFICIENCY.of(seat.efficiency).into(),
            ]);
        }
        Ok(())
    }

    /// The steps from the load on the `worst` column, over its `share`, to its `demand`.
    fn worst(worst: &Worst, is_long: bool, share: Term, demand: Term, sink: &mut dyn Sink) {
        let column =
            quantity!("column", ["Worst column", "最も不利な改良体の番号"], ("C", None, 0));
        sink.carried(column.of(worst.row + 1));
        let load = worst.load().called(if is_long { "P" } else { "P_s" });
        sink.formula(demand, "{0} / {1}", &[load, share]);
    }

    fn ground(&self, sink: &mut dyn Sink) {
        let design = self.design;
        sink.section(&["Bearing of the ground", "地盤の支持力の照査"]);
        sink.note(
            [
                "Under a tip the load spreads at 1 in 2, and each step of the sounding is checked as a tip of that area. The block is the rectangle round all the columns, with friction on its sides.",
                "先端以深では荷重を 1:2 で分散させ、各区間をその面積の先端として照査する。ブロックは全改良体を囲む長方形とし、その側面の摩擦を見込む。",
            ],
            &[],
        );
        let load = quantity!("demand", ["Load over efficiency", "照査用荷重"], ("P′", Force, 2));
        let terms = [("long", "P′"), ("short", "P_s′")];
        for ((scope, symbol), worst) in terms.into_iter().zip(&design.demands.on_ground) {
            sink.heading(if scope == "long" {
                &["Long term", "長期"]
            } else {
                &["Short term", "短期"]
            });
            sink.scope(scope);
            Self::worst(
                worst,
                scope == "long",
                EFFICIENCY.of(worst.share),
                load.of(worst.demand).called(symbol),
                sink,
            );
        }
        sink.scope("");
        sink.aside(&|sink| _ = self.work_below(sink));
        sink.heading(&["Checks", "照査"]);
        let ways = [
            (quantity!("ground", ["Ground, long term", "地盤の支持力（長期）"]), "P′", "R_a1"),
            (
                quantity!("ground_short", ["Ground, short term", "地盤の支持力（短期）"]),
                "P_s′",
                "R_a1,s",
            ),
            (
                quantity!("lower_layers", ["Lower layers, long term", "下部地盤（長期）"]),
                "P′",
                "R_a3",
            ),
            (
                quantity!("lower_layers_short", ["Lower layers, short term", "下部地盤（短期）"]),
                "P_s′",
                "R_a3,s",
            ),
            (
                quantity!("block", ["All columns as a block", "ブロックとしての支持力"]),
                "ΣP",
                "R_aB",
            ),
        ];
        for ((name, demand, capacity), found) in ways.into_iter().zip(design.ground_checks()) {
            let Some(found) = found else { continue };
            self.name_sounding(found.row, sink);
            let decisive = found.fails || at_most(found.demand, found.allowable);
            let capacity = design.ground_capacity().with(found.allowable).called(capacity);
            check(name, load.of(found.demand).called(demand), capacity, decisive, sink);
        }
    }

    fn heads(&self, sink: &mut dyn Sink) {
        let design = self.design;
        sink.section(&["Stress in the columns", "改良体の応力度の照査"]);
        let stress =
            quantity!("stress", ["Stress on the head", "頭部の圧縮応力度"], ("σ", Stress, 1));
        let allowable = quantity!(
            "allowable_stress",
            ["Allowable stress", "許容圧縮応力度"],
            ("f_c", Stress, 1)
        );
        let [long, short] = &design.demands.on_head;
        for (scope, name, worst, times, formula) in [
            (
                "head",
                quantity!("head_stress", ["Stress, long term", "圧縮応力度（長期）"]),
                long,
                1.0,
                "{0} / 3",
            ),
            (
                "head_short",
                quantity!("head_short_stress", ["Stress, short term", "圧縮応力度（短期）"]),
                short,
                2.0,
                "2 × {0} / 3",
            ),
        ] {
            sink.emit(Event::Heading(name.label));
            sink.scope(scope);
            let (demand, capacity) =
                (stress.of(worst.demand), allowable.of(times * design.allowable_stress()));
            Self::worst(
                worst,
                scope == "head",
                design.covered_area().with(worst.share),
                demand,
                sink,
            );
            sink.formula(capacity, formula, &[design.strength()]);
            name_column(worst.row, sink);
            check(name, demand, capacity, true, sink);
        }
    }

    fn layout(&self, sink: &mut dyn Sink) {
        let (design, coverage, own) = (self.design, &self.design.coverage, self.specification);
        sink.section(&["Layout", "配置の照査"]);
        let offset = Term { value: Some(self.plan.rules.offset), ..own.greatest_offset() };
        let pitch = own.greatest_pitch();
        for (name, demand, limit, (x, y), applies) in [
            (
                quantity!("pitch", ["Pitch", "改良体の間隔"]),
                coverage.pitch(),
                pitch,
                coverage.widest_at,
                true,
            ),
            (
                quantity!("slab_pitch", ["Pitch under the slab", "底版下の間隔"]),
                coverage.slab_pitch(),
                pitch,
                coverage.farthest_at,
                self.plan.is_mat(),
            ),
            (
                quantity!("junctions", ["Corners and crossings", "隅角部・交差部の配置"]),
                coverage.offset(),
                offset,
                coverage.barest_at,
                true,
            ),
        ] {
            if !applies {
                continue;
            }
            sink.carried(demand);
            check(name, demand, limit, true, sink);
            if !holds(demand.value, limit.value) {
                let text = &[
                    "A column is missing near x = {0}, y = {1}.",
                    "x = {0}、y = {1} 付近に改良体が不足しています。",
                ];
                sink.warn("column-missing", text, &[demand.with(x), demand.with(y)]);
            }
        }
        if design.design_load.is_none() {
            design.first_outside.into_iter().for_each(|row| name_column(row, sink));
            let name = quantity!("outside", ["Columns under the foundation", "基礎の外の改良体"]);
            check(name, design.outside(), design.outside().with(0.0).called("n_a"), true, sink);
        }
    }

    fn below(&self, sink: &mut dyn Sink) {
        let design = self.design;
        sink.section(&["Ground below the tips", "先端以深の地盤"]);
        sink.note(
            [
                "The whole load, with any new fill, acts at the level of the tips. Consolidation is estimated with mv = 1 / (80 c), and self-sinking soil at the end of a sounding is taken to go on. This screens, and is no study of settlement.",
                "建物荷重と新しい盛土の重量を先端深度に作用させ、mv = 1 / (80 c) として圧密沈下量を推定する。自沈層で終わる測点では、同じ層が下方に続くものとする。概算であり、詳細な沈下検討に代わるものではない。",
            ],
            &[],
        );
        sink.table(quantity!("below", ["At each sounding", "測点ごとの下部地盤"]));
        for (row, (log, at)) in self.logs.iter().zip(&design.soundings).enumerate() {
            sink.row(&[
                log.cell(row),
                at.below.lower_capacity().into(),
                at.below.block_capacity().into(),
                at.below.sinking().into(),
                at.settlement().into(),
            ]);
        }
        let most =
            design.soundings.iter().position(|at| at.settlement == design.greatest_settlement);
        for (name, demand, limit, symbol) in [
            (
                quantity!("settlement", ["Settlement", "沈下量"]),
                design.greatest_settlement(),
                ALLOWABLE_SETTLEMENT,
                "S_a",
            ),
            (quantity!("tilt", ["Tilt", "傾斜"]), design.tilt(), ALLOWABLE_TILT, "θ_a"),
        ] {
            let Some(value) = demand.value else { continue };
            sink.carried(demand);
            if let (Some(row), true) = (most, value > 0.0 && limit == ALLOWABLE_SETTLEMENT) {
                self.name_sounding(row, sink);
            }
            // An estimate over its limit is open, and no failure.
            check(name, demand, demand.with(limit).called(symbol), at_most(value, limit), sink);
        }
    }
}
