//! The measurements, open items and warnings of a sand-compaction design.

use super::works::{GREATEST_N, GREATEST_RATIO, Works, densest_n};
use super::{Design, Procedure};
use crate::Open;
use crate::describe::{Cell, Check, Sink, quantity};
use crate::mechanics::liquefaction::exceeds;

/// Below this ratio the piles are over four diameters apart on a square grid.
const LEAST_USUAL_RATIO: f64 = 0.049;

impl Works<'_> {
    pub fn warn(&self, design: &Design, sink: &mut dyn Sink) {
        if design.open.is_empty()
            && design.required_ratio == 0.0
            && design.untreated.least_fl.is_none_or(|least| exceeds(least, self.piles.target_fl))
        {
            sink.warn(
                "no-improvement-needed",
                &[
                    "Every assessed depth meets the target without piles.",
                    "判定対象のすべての深度が無対策で目標を満足しています。",
                ],
                &[],
            );
        }
        if self.piles.procedure == Procedure::D {
            sink.warn(
                "procedure-unconfirmed",
                &[
                    "No source or worked example confirms the formulas of procedure D. On the sample report's ground it asks for less sand than procedure C.",
                    "方法Dの式は、資料や計算例で確認できていません。計算例の地盤では方法Cより小さい置換率になります。",
                ],
                &[],
            );
        }
        if self.piles.spacing.is_none()
            && design.widest_spacing.is_some_and(|widest| widest < self.piles.diameter)
        {
            sink.warn(
                "no-spacing-works",
                &[
                    "Even piles that touch do not give the required ratio, {0}. The report shows touching piles, which is not a design.",
                    "砂杭を接するように打設しても必要置換率 {0} に達しません。接円配置の結果を示しますが、採用できる設計ではありません。",
                ],
                &[design.required_ratio()],
            );
        }
        if design.required_ratio > 0.0 && design.ratio < LEAST_USUAL_RATIO {
            sink.warn(
                "wide-spacing",
                &[
                    "At a spacing of {0} the piles may not compact the ground midway between them.",
                    "打設間隔 {0} では、杭間中央まで締固め効果が及ばないおそれがあります。",
                ],
                &[design.spacing()],
            );
        }
        let (mut unreachable, mut too_dense) = (None, None);
        self.site.each_assessed(&mut |depth, found| {
            let Some(sand) = self.sand(depth, found) else { return };
            let (target, densest) = (self.target_n(depth, found), densest_n(&sand));
            if !exceeds(self.resistance(found, target).fl, self.piles.target_fl) {
                unreachable.get_or_insert([depth.depth(), depth.n().with(GREATEST_N)]);
            }
            if target.max(sand.n_from(design.ratio).min(GREATEST_N) - 0.1) > densest {
                too_dense.get_or_insert([depth.depth(), depth.n().with(densest)]);
            }
        });
        if let Some(terms) = unreachable {
            sink.warn(
                "target-unreachable",
                &[
                    "At {0}, even an N value of {1} does not meet the target.",
                    "深度 {0} では、N値を {1} まで高めても目標を満足しません。",
                ],
                &terms,
            );
        }
        if let Some(terms) = too_dense {
            sink.warn(
                "density-above-100",
                &[
                    "At {0}, the target or the spacing goes past a relative density of 100 %, which is N = {1}. More than that is credited only as far as the target.",
                    "深度 {0} では、目標N値または打設間隔が相対密度 100 %（N = {1}）を超えます。これを超える N値は目標N値までしか見込みません。",
                ],
                &terms,
            );
        }
        self.report_open(design, sink);
        self.site.warn(sink);
        self.site.warn_of_scope(sink);
    }

    fn report_open(&self, design: &Design, sink: &mut dyn Sink) {
        let open = design.open;
        sink.open(
            open,
            Open::BeyondFormula,
            &[
                "No spacing meets the target within the procedure's range: it takes a relative density over 100 % or a replacement ratio over {0}. Show it by N values measured between trial piles, or choose another method.",
                "目標の達成には 100 % を超える相対密度か {0} を超える置換率が必要で、算定式の適用範囲内に成立する打設間隔はありません。試験施工の杭間N値で確認するか、他の工法を検討してください。",
            ],
            &[design.ratio().with(GREATEST_RATIO)],
        );
        sink.open(
            open,
            Open::WidePitch,
            &[
                "The procedure holds for piles and rows up to {0} apart. Bring them closer, or show the result by N values measured between them.",
                "算定式を適用できる打設間隔と列の間隔は {0} までです。間隔を狭めるか、杭間N値の実測で確認してください。",
            ],
            &[design.spacing().with(self.spacing_limit())],
        );
        sink.open(
            open,
            Open::MeasurementMissing,
            &[
                "Depths within the piles that have no N value measured within 0.5 m: {0}. Measure them.",
                "砂杭の範囲に、0.5 m 以内の実測N値がない深度が {0} 箇所あります。実測値を追加してください。",
            ],
            &[design.missing_depths()],
        );
        sink.open(
            open,
            Open::WaterMayFall,
            &[
                "The piles fall short if the boring was made at the highest water table. Give surface.boring_water_depth, or bring them closer.",
                "調査時の水位が最高水位だった場合は目標を満足しません。surface.boring_water_depth を入力するか、打設間隔を狭めてください。",
            ],
            &[],
        );
        self.site.report_open(open, sink);
    }

    pub fn report_inspection(&self, design: &Design, sink: &mut dyn Sink) {
        let Some(rejected) = design.rejected_depths else { return };
        sink.section(&["N values measured between the piles", "杭間N値の確認"]);
        sink.note(
            [
                "Each depth is judged by the lowest N value measured in its slice, and needs one within 0.5 m.",
                "各深度は受持ち範囲内で最小の実測N値により判定する。0.5 m 以内に実測値がない深度は未測定とする。",
            ],
            &[],
        );
        sink.table(quantity!("inspection", ["Result at each depth", "深度ごとの判定"]));
        self.site.each_assessed(&mut |depth, found| {
            let Some(Some(seen)) = self.reaches(depth).then(|| self.inspection(depth, found))
            else {
                return;
            };
            sink.row(&[
                depth.depth().into(),
                seen.required_n().into(),
                quantity!("measured_n", ["N value measured", "実測N値"], ("N", None, 1))
                    .of(seen.measured.map(|soil| soil.n))
                    .into(),
                quantity!("fl", ["Resistance factor", "液状化抵抗率"], ("F_L", None, 3))
                    .of(seen.measured.map(|soil| soil.fl))
                    .into(),
                Cell::Word(quantity!("verdict", ["Verdict", "判定"]), seen.acceptance.choice()),
            ]);
        });
        let (name, count) = (
            quantity!(
                "measured",
                ["Depths below target or not measured", "目標未達または未測定の深度数"]
            ),
            design.rejected_depths(),
        );
        let check = Check::new(name, count, count.with(0.0).called(""), rejected == 0);
        // A depth that is only not measured is open, not failed.
        let only_missing = rejected > 0 && design.missing_depths == Some(rejected);
        sink.check(Check { decisive: !only_missing, ..check });
        for measurement in self.measured {
            let holds = |top: f64, bottom: f64| (top..=bottom).contains(&measurement.depth);
            let mut judged = false;
            self.site.each_assessed(&mut |_, found| judged |= holds(found.top, found.bottom));
            self.site.gaps(&mut |gap| judged |= holds(gap.top, gap.bottom));
            if !judged {
                sink.warn(
                    "measurement-not-judged",
                    &[
                        "The measurement at {0} lies outside the assessed ground, so it is not judged.",
                        "深度 {0} の実測値は判定対象層にないため、判定していません。",
                    ],
                    &[measurement.depth()],
                );
            }
        }
    }
}
