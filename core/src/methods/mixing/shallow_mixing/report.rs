//! The steps of a shallow-mixing design.

use super::search::Search;
use super::site::{Seat, Site};
use super::{BearingCheck, Block, BlockStrength, Design, Sizing};
use crate::describe::numerics::at_most;
use crate::describe::{Cell, Check, Label, Origin, Quantity, Role, Sink, Term, quantity};
use crate::ground::Profile;
use crate::mechanics::bearing::{FACTOR_FIGURE, Readings, STANDARD, Wording, report_ground};
use crate::{Result, Rounding};

const THICKNESS: &Quantity =
    quantity!("thickness", ["Thickness of the block", "改良厚さ"], ("Z", Metre, 3));

impl Site<'_> {
    pub(super) fn report(
        &self,
        search: &Search<'_>,
        design: &Design,
        given: &Profile<'_>,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        sink.standard(STANDARD);
        sink.overview(["Section", "断面図"], &|canvas| self.draw_section(design, canvas));
        sink.aside(&|sink| self.report_conditions(sink));
        self.under.base.report(&self.input.footing, &self.input.load, sink);
        report_ground(given, design.low_water_governs, design.open, sink);
        self.report_untreated(design, self.base(Seat::Untreated)?.known, sink);
        if let (Some(block), Some(strength)) = (&design.block, &design.strength) {
            self.report_size(search, design, block, sink);
            self.report_base(design, block, sink);
            self.report_strength(design, strength, sink);
        }
        design.stability.report(&self.input.footing, &self.input.load, sink);
        self.report_loaded_ground(design, sink)
    }

    /// P1.
    fn cover(&self, design: &Design) -> Term {
        design.untreated.capacity.surcharge().with(self.under.cover).called("P_1")
    }

    fn footing_wording(
        &self,
        design: &Design,
        ultimate: &'static str,
        readings: Readings,
    ) -> Wording {
        let (width, length) =
            (self.under.base.effective_width(), self.under.base.effective_length());
        Wording {
            width,
            length,
            surcharge: self.cover(design),
            ultimate,
            role: Role::Working,
            readings,
        }
    }

    /// From the embedment at `depth` to the allowable capacity, which it returns as `symbol`.
    fn report_bearing(
        &self,
        check: &BearingCheck,
        depth: Term,
        wording: &Wording,
        symbol: &'static str,
        sink: &mut dyn Sink,
    ) -> Term {
        let start = self.input.embedment.from_depth().with(self.embedment_start());
        let whole = depth.value.unwrap_or(0.0) - self.embedment_start();
        if check.capacity.embedment.is_some_and(|counted| counted < whole) {
            let how = if self.input.boundary().is_some() {
                Label::new(
                    "weak soil counted in proportion to its strength, and κ held to that of the uncut block",
                    "軟弱な層は強度比に応じて低減し、κ は境界がない場合の値までとする",
                )
            } else {
                Label::new(
                    "weak soil counted in proportion to its strength",
                    "軟弱な層は強度比に応じて低減",
                )
            };
            sink.step(check.capacity.embedment(), Origin::Computed(how));
        } else {
            sink.formula(check.capacity.embedment(), "max({0} − {1}, 0)", &[depth, start]);
        }
        let surcharge =
            self.report_front(check, depth.value.unwrap_or(0.0), wording.surcharge, sink);
        check.capacity.report(&Wording { surcharge, ..*wording }, sink);
        let allowable = check.allowable().called(symbol);
        sink.formula(
            allowable,
            "{0} / {1}",
            &[check.capacity.ultimate().called(wording.ultimate), self.input.safety_factor()],
        );
        allowable
    }

    fn report_untreated(&self, design: &Design, known: bool, sink: &mut dyn Sink) {
        let (check, footing) = (&design.untreated, &self.input.footing);
        sink.section(&["Untreated ground", "無処理地盤の支持力"]);
        sink.scope("untreated");
        self.under.ground.report_weight(
            quantity!("cover", ["Soil above the footing's base", "基礎底面より上の土"]),
            0.0,
            footing.depth,
            sink,
        );
        sink.carried(self.cover(design));
        sink.carried(check.pressure());
        check.capacity.report_soil(sink);
        sink.carried(check.capacity.tan_theta());
        let wording = self.footing_wording(design, "q_u1", self.input.chart.untreated.readings());
        let allowable = self.report_bearing(check, footing.depth(), &wording, "q_a1", sink);
        let name =
            quantity!("untreated", ["Bearing of the untreated ground", "無処理地盤の支持力"]);
        let decisive = design.sizing == Sizing::NotNeeded;
        sink.check(Check {
            decisive: decisive && (known || check.holds()),
            ..Check::new(name, check.pressure(), allowable, check.holds())
        });

        if !decisive {
            sink.aside(&|sink| {
                sink.figure(FACTOR_FIGURE, &|canvas| check.capacity.draw_factors(canvas))
            });
        }
        if !check.holds() && !decisive {
            return sink.note(
                [
                    "The untreated ground cannot carry the footing, so it has to be improved.",
                    "無処理地盤では支持力が不足するため、地盤改良が必要である。",
                ],
                &[],
            );
        }
        let text = if design.sizing != Sizing::Given && !decisive {
            [
                "The layer under the footing carries it untreated, but sliding or the ground further down calls for a block.",
                "基礎直下の層は無処理で支持力を満足しますが、滑動または下位の地盤のために改良が必要です。",
            ]
        } else {
            [
                "The layer under the footing carries it untreated.",
                "基礎直下の層は無処理で支持力を満足します。",
            ]
        };
        if check.holds() {
            sink.warn("no-improvement-needed", &text, &[]);
        }
        if decisive {
            sink.scope("");
            sink.step_as(Role::Design, THICKNESS.of(0.0), Origin::Carried);
            sink.step_as(
                Role::Design,
                quantity!("width", ["Width of the block", "改良幅"], ("W_d", Metre, 3)).of(0.0),
                Origin::Carried,
            );
            sink.figure(FACTOR_FIGURE, &|canvas| check.capacity.draw_factors(canvas));
            check.capacity.warn_of_inclination(sink);
            check.capacity.warn_of_ground(&self.under.ground, footing.depth, sink);
        }
    }

    /// Every thickness that the search tried, up to `last`.
    fn report_trials(&self, search: &Search<'_>, last: f64, sink: &mut dyn Sink) {
        sink.table(quantity!("trials", ["Thicknesses tried", "改良厚さの試算"]));
        for thickness in self
            .thicknesses(self.input.improvement.max_thickness)
            .take_while(|&thickness| thickness <= last)
        {
            let Ok(Block { base, .. }) = self.block(thickness) else { break };
            let passes = base.bearing.holds()
                && search
                    .trial(Seat::Block(thickness), None, 0.0)
                    .is_ok_and(|trial| trial.passes());
            let whole =
                quantity!("all_ground", ["All the loaded ground", "下位層・沈下を含む判定"]);
            sink.row(&[
                THICKNESS.of(thickness).into(),
                Profile::LAYER.of(base.bearing.capacity.soil.layer + 1).into(),
                base.loaded_width().into(),
                base.bearing.capacity.tan_theta().into(),
                base.bearing.pressure().called("q_2").into(),
                base.bearing.allowable().called("q_a2").into(),
                Cell::verdict(base.bearing.holds()),
                Cell::Word(whole, crate::Verdict::of(passes).choice()),
            ]);
        }
    }

    fn report_size(
        &self,
        search: &Search<'_>,
        design: &Design,
        block: &Block,
        sink: &mut dyn Sink,
    ) {
        let sizing = design.sizing;
        let (footing, improvement) = (&self.input.footing, &self.input.improvement);
        sink.section(&["Size of the block", "改良体の寸法"]);
        // Readings for one depth say nothing of the others.
        if self.input.chart.base.readings() == Readings::default() {
            sink.figure(
                [
                    "Pressure and capacity under the block against its thickness",
                    "改良厚さと改良体底面の地盤反力度・許容支持力度",
                ],
                &|canvas| self.draw_thicknesses(design, block, canvas),
            );
        }
        let (role, origin) = match sizing {
            Sizing::Found => {
                self.report_trials(search, block.thickness, sink);
                (
                    Role::Design,
                    Origin::Computed(Label::new(
                        "the least that holds",
                        "支持力を満足する最小の厚さ",
                    )),
                )
            }
            Sizing::NoneWorks => {
                self.report_trials(search, f64::MAX, sink);
                sink.warn(
                    "no-thickness-works",
                    &[
                        "No thickness from {0} to {1} works, where the search or the layers end. The report shows the closest trial, {2}, which is not a design.",
                        "厚さ {0}〜{1}（探索範囲または地層の下端まで）のいずれも支持力を満足しません。最も近い試算（{2}）を示しますが、採用できる設計ではありません。",
                    ],
                    &[improvement.min_thickness(), THICKNESS.of(self.thicknesses(self.input.improvement.max_thickness).last()), block.thickness()],
                );
                sink.scope("closest");
                (Role::Working, Origin::Computed(Label::new("the closest trial", "最も近い試算")))
            }
            _ => (Role::Design, Origin::Entered),
        };
        sink.step_as(role, block.thickness(), origin);

        let spread = |result, size, sink: &mut dyn Sink| {
            sink.formula(
                result,
                "{0} + 2 × {1} × tan({2})",
                &[size, block.thickness(), improvement.spread_angle()],
            );
        };
        spread(block.spread_width(), footing.width(), sink);
        spread(block.effective_spread(), self.under.base.effective_width(), sink);
        spread(block.spread_length(), self.under.base.effective_length(), sink);
        let cut = block.is_placed() && block.cut;
        if cut {
            self.report_cut(block, role, sink);
        }
        for (result, spread, given) in [
            (
                block.width().with((!cut).then_some(block.width)),
                block.spread_width(),
                improvement.width,
            ),
            (block.length(), block.spread_length(), improvement.length),
        ] {
            let terms = [spread, improvement.width_step()];
            sink.step_as(
                role,
                result,
                if given.is_some() {
                    Origin::Entered
                } else {
                    Origin::formula("ceil({0}, {1})", &terms)
                },
            );
        }
        if self.input.boundary().is_some() {
            self.report_boundary(block, sink);
        }
        if sizing != Sizing::NoneWorks {
            self.warn_of_size(block, sink);
        }
    }

    fn report_base(&self, design: &Design, block: &Block, sink: &mut dyn Sink) {
        let (input, base) = (self.input, &block.base);
        let (check, capacity) = (&base.bearing, &base.bearing.capacity);
        sink.section(&["Ground under the block", "改良体底面の地盤の支持力"]);
        sink.scope("base");
        sink.heading(&["Pressure", "地盤反力度"]);
        sink.formula(base.depth(), "{0} + {1}", &[input.footing.depth(), block.thickness()]);
        let fitted = if self.under.rounding == Rounding::Sheet {
            "min(ceil({0}, {2}), {1})"
        } else {
            "min({0}, {1})"
        };
        let step = input.improvement.width_step();
        if block.is_placed() {
            self.report_placed_width(block, sink);
        } else if block.narrow {
            sink.formula(
                base.loaded_width(),
                "{0} − 2 × {1}",
                &[block.width(), input.load.eccentricity().abs()],
            );
        } else {
            sink.formula(
                base.loaded_width(),
                fitted,
                &[block.effective_spread(), block.width(), step],
            );
        }
        sink.formula(base.loaded_length(), fitted, &[block.spread_length(), block.length(), step]);
        let area = if base.loaded_length.is_some() { "{0} × {1}" } else { "{0} × 1" };
        sink.formula(base.loaded_area(), area, &[base.loaded_width(), base.loaded_length()]);
        let beside = quantity!(
            "block_soil",
            ["Soil from the footing's base to the block's", "基礎底面から改良体底面までの土"]
        );
        self.under.ground.report_weight(beside, input.footing.depth, base.depth, sink);
        sink.carried(base.soil_weight());
        let (cover, mut surcharge) = (self.cover(design), capacity.surcharge().called("P_2"));
        if input.front().is_some() {
            surcharge = surcharge.with(self.under.cover + base.soil_weight);
        }
        sink.formula(surcharge, "{0} + {1}", &[cover, base.soil_weight()]);
        sink.formula(
            base.added_load(),
            "{0} × {1} − {2} × {3}",
            &[surcharge, base.loaded_area(), cover, self.under.base.effective_area()],
        );
        let pressure = check.pressure().called("q_2");
        if input.behind().is_some() || input.front().is_some() {
            self.report_sided_load(block, sink);
        } else {
            sink.formula(
                base.total_load(),
                "{0} + {1}",
                &[input.load.vertical(), base.added_load()],
            );
            sink.formula(pressure, "{0} / {1}", &[base.total_load(), base.loaded_area()]);
            sink.formula(
                capacity.tan_theta(),
                "{0} / {1}",
                &[input.load.horizontal().abs(), base.total_load()],
            );
        }

        sink.heading(&["Capacity", "支持力"]);
        capacity.report_soil(sink);
        let wording = Wording {
            width: base.loaded_width(),
            length: base.loaded_length(),
            surcharge,
            ..self.footing_wording(design, "q_u2", input.chart.base.readings())
        };
        let allowable = self.report_bearing(check, base.depth(), &wording, "q_a2", sink);
        let name = quantity!("base", ["Bearing under the block", "改良体底面の地盤の支持力"]);
        let decisive = design.inner.is_none() && (base.known || check.holds());
        sink.check(Check { decisive, ..Check::new(name, pressure, allowable, check.holds()) });
        if capacity.soil.friction_angle == 0.0 && capacity.tan_theta > 0.0 {
            sink.note(
                [
                    "The terms are added as the standard does. At φ = 0 under an inclined load, that sum is somewhat above the coupled solution of plasticity theory.",
                    "各項は基準の式どおりに加算している。φ = 0 で荷重が傾斜する場合、この和は塑性論の連成解よりやや大きい。",
                ],
                &[],
            );
        }
        sink.figure(FACTOR_FIGURE, &|canvas| capacity.draw_factors(canvas));
        capacity.warn_of_inclination(sink);
        capacity.warn_of_ground(&self.under.ground, base.depth, sink);
    }

    fn report_strength(&self, design: &Design, strength: &BlockStrength, sink: &mut dyn Sink) {
        let improvement = &self.input.improvement;
        let pressure = self.under.base.pressure();
        sink.section(&["Strength of the block", "改良体の強度"]);
        sink.scope("block");
        sink.carried(pressure);
        if let Some(check) = &strength.bearing {
            let soil = &check.capacity.soil;
            sink.heading(&["By the bearing formula", "静力学公式による照査"]);
            sink.carried(soil.unit_weight());
            sink.carried(soil.friction_angle());
            sink.formula(
                soil.cohesion(),
                "{0} / 2 × {1}",
                &[improvement.strength(), improvement.ratio()],
            );
            sink.carried(check.capacity.tan_theta());
            let wording = self.footing_wording(design, "q_u3", self.input.chart.block.readings());
            let allowable =
                self.report_bearing(check, self.input.footing.depth(), &wording, "q_a3", sink);
            let name = quantity!("block_bearing", ["Bearing of the block", "改良体の支持力"]);
            sink.check(Check::new(name, pressure, allowable, check.holds()));
            sink.aside(&|sink| {
                sink.figure(FACTOR_FIGURE, &|canvas| check.capacity.draw_factors(canvas))
            });
            check.capacity.warn_of_inclination(sink);
        }
        if let Some(stress) = strength.allowable_stress {
            sink.heading(&["By allowable stress", "許容圧縮応力度による照査"]);
            let terms = [improvement.strength(), improvement.ratio(), improvement.safety_factor()];
            sink.formula(strength.allowable_stress(), "{0} × {1} / {2}", &terms);
            let name = quantity!("block_stress", ["Stress in the block", "改良体の圧縮応力度"]);
            sink.check(Check::new(
                name,
                pressure,
                strength.allowable_stress(),
                at_most(self.under.base.pressure, stress),
            ));
        }
    }
}
