//! What a liquefaction check assumes, leaves open and warns of.

use super::gaps::{Gap, USUAL_REACH};
use super::{Scope, Site, Standard};
use crate::describe::{Cell, Quantity, Sink, Term, quantity};
use crate::ground::Soil;
use crate::{Open, OpenItems};

const LEVEL: &Quantity = quantity!("depth", ["Depth", "深度"], ("z", Metre, 3));

/// What each kind of gap leaves open: `{0}` to `{1}` is its weakest piece, with N `{2}` and FL `{3}`.
const GAPS: [(Open, [&str; 2]); 4] = [
    (
        Open::LiquefactionNotShown,
        [
            "Saturated ground without a test may liquefy: with N = {2}, FL is {3} from {0} to {1}. Test it, mark the layer liquefiable = false, or excuse a thin one with assessment.untested_thickness.",
            "N値のない飽和土層が液状化するおそれがあります（深度 {0}〜{1}、N = {2} として FL = {3}）。試験値を追加するか、liquefiable = false とするか、薄層なら assessment.untested_thickness を指定してください。",
        ],
    ),
    (
        Open::SparseTests,
        [
            "Ground far from any assessed test may liquefy: with N = {2}, FL is {3} from {0} to {1}. Add tests there.",
            "判定した試験深度から離れた地盤が液状化するおそれがあります（深度 {0}〜{1}、N = {2} として FL = {3}）。試験値を追加してください。",
        ],
    ),
    (
        Open::PlasticityUnknown,
        [
            "Fine soil without a plasticity index may liquefy if it is not plastic: with N = {2}, FL is {3} from {0} to {1}. Give its plasticity_index, and in fill its clay_content.",
            "塑性指数のない細粒土は、低塑性なら液状化するおそれがあります（深度 {0}〜{1}、N = {2} として FL = {3}）。plasticity_index（盛土は clay_content も）を入力してください。",
        ],
    ),
    (
        Open::GroundEndsEarly,
        [
            "The log ends in neither rock nor a bearing stratum, and loose sand under it would liquefy. Describe the ground down to {4}.",
            "岩盤や支持層に達しないまま地層が終わっており、その下が緩い砂なら液状化します。深度 {4} までの地層を入力してください。",
        ],
    ),
];

impl Gap {
    /// Its top and its bottom.
    pub fn levels(&self) -> [Term; 2] {
        [
            quantity!("top", ["Top", "上端深度"], ("z_1", Metre, 3)).of(self.top),
            quantity!("bottom", ["Bottom", "下端深度"], ("z_2", Metre, 3)).of(self.bottom),
        ]
    }
}

impl Site<'_> {
    /// The table of ground that is judged on an assumption, if there is any.
    pub(super) fn report_gaps(&self, sink: &mut dyn Sink) {
        let mut started = false;
        self.gaps(&mut |gap| {
            if !core::mem::replace(&mut started, true) {
                sink.note(
                    [
                        "Ground that no assessed test speaks for is judged on an assumed N value, as non-plastic soil, and as clean sand if it has no grading. What fails there is open. It is not in the least FL or in PL.",
                        "判定した試験で代表できない地盤は、N値を仮定し、非塑性（粒度が不明なら細粒分のない砂）として判定する。満足しない場合は要検討とする。FL の最小値と PL には含めない。",
                    ],
                    &[],
                );
                sink.table(quantity!("assumed_depths", ["Ground judged on an assumption", "仮定により判定した地盤"]));
            }
            let [top, bottom] = gap.levels();
            sink.row(&[
                top.into(),
                bottom.into(),
                Cell::Word(quantity!("item", ["In doubt", "不明な事項"]), gap.item.choice()),
                Cell::Word(quantity!("evidence", ["N from", "N値の根拠"]), gap.evidence.choice()),
                gap.resistance.n().into(),
                gap.shaking.fines().into(),
                gap.shaking.stress_ratio().into(),
                gap.resistance.strength_ratio().into(),
                gap.resistance.fl().into(),
            ]);
        });
    }

    /// Reports the items of a liquefaction check that are in `open`, which must come from this
    /// ground under any earthquake.
    pub fn report_open(&self, open: OpenItems, sink: &mut dyn Sink) {
        for (item, text) in GAPS.into_iter().filter(|&(item, _)| open.contains(item)) {
            let mut weakest = None::<Gap>;
            self.gaps(&mut |gap| {
                if gap.item == item
                    && weakest.is_none_or(|old| gap.resistance.fl < old.resistance.fl)
                {
                    weakest = Some(*gap);
                }
            });
            if let Some(gap) = weakest {
                let ([top, bottom], soil) = (gap.levels(), gap.resistance);
                sink.open(
                    open,
                    item,
                    &text,
                    &[top, bottom, soil.n(), soil.fl(), LEVEL.of(self.floor())],
                );
            }
        }
        sink.open(
            open,
            Open::PassesByRounding,
            &[
                "Unrounded, FL or PL misses its limit by more than 2 %. Design with rounding = \"exact\".",
                "丸めずに計算すると、FL または PL が許容値を 2 % より大きく外れます。rounding = \"exact\" で設計してください。",
            ],
            &[],
        );
        sink.open(
            open,
            Open::SurchargeMayBeAbsent,
            &[
                "The ground resists liquefaction only under its surcharge of {0}, which may be absent. Leave it out, or waive this if the load is permanent.",
                "上載荷重 {0} がないと液状化の判定を満足しません。上載荷重を除くか、常に作用する荷重であれば waivers に理由を記してください。",
            ],
            &[self.surface.surcharge()],
        );
    }

    /// Warns of thin evidence: in the ground, and in the formulas.
    pub fn warn(&self, sink: &mut dyn Sink) {
        for (top, bottom) in self.untested() {
            sink.warn(
                "untested-stratum",
                &[
                    "The saturated ground from {0} to {1} could liquefy and has no test within it.",
                    "深度 {0}〜{1} の飽和土層は液状化の判定対象ですが、その範囲に N値がありません。",
                ],
                &[LEVEL.of(top), LEVEL.of(bottom)],
            );
        }
        let (mut tests, mut unmeasured, mut before_curve) =
            (self.ground.tests().iter(), false, false);
        self.each(&mut |depth| {
            let layer = self.ground.layers().get(depth.layer);
            let plasticity =
                tests.next().and_then(|test| test.plasticity_index.or(layer?.plasticity_index));
            unmeasured |= depth.scope == Scope::Cohesive && plasticity.is_none();
            let Some(found) = &depth.assessed else { return };
            before_curve |=
                self.quake.curve.first().is_none_or(|first| found.resistance.na < first.na);
            if (depth.depth - found.top).max(found.bottom - depth.depth) > USUAL_REACH {
                sink.warn(
                    "sparse-tests",
                    &[
                        "The one test at {0} stands for all the ground from {1} to {2}.",
                        "深度 {0} の 1 回の試験で、深度 {1}〜{2} の地盤を代表させています。",
                    ],
                    &[depth.depth(), found.top(), found.bottom()],
                );
            }
        });
        let on_rock = self.strata().last().is_some_and(|last| last.layer.soil == Some(Soil::Rock));
        if self.ground.bottom() < self.floor() && !on_rock {
            sink.warn(
                "shallow-profile",
                &[
                    "The layers end at {0}, but ground is to be assessed down to {1}.",
                    "判定の対象は深度 {1} までですが、地層の入力は深度 {0} で終わっています。",
                ],
                &[LEVEL.of(self.ground.bottom()), LEVEL.of(self.floor())],
            );
        }
        if unmeasured {
            sink.warn(
                "plasticity-assumed",
                &[
                    "Clay without a plasticity index is taken to be plastic, and left out of FL and PL. Silt with an index of 15 or less can liquefy.",
                    "塑性指数のない粘性土は塑性が高いものとして FL と PL から除いています。塑性指数 15 以下のシルトは液状化することがあります。",
                ],
                &[],
            );
        }
        self.warn_of_formulas(before_curve, sink);
    }

    /// `before_curve` is whether any Na lies before the entered chart points.
    fn warn_of_formulas(&self, before_curve: bool, sink: &mut dyn Sink) {
        let quake = &self.quake;
        if quake.is_aij() && before_curve {
            sink.warn(
                "closed-form-curve",
                &[
                    "Where no chart points cover Na, R comes from a closed form that is not confirmed against the AIJ text. From Na = 22 to 26 it is 7 to 15 % below a sample report's chart readings.",
                    "図表の読み値がない範囲の液状化抵抗比は、指針の原典と未照合の近似式によります。Na = 22〜26 では計算例の読み値より 7〜15 % 小さい値です。",
                ],
                &[],
            );
        }
        if !quake.is_aij() && quake.standard == Standard::Jra2002 {
            sink.warn(
                "edition-unconfirmed",
                &[
                    "For the 2002 edition, the regional factors, the type I seismic coefficients and DE at level 1 are not confirmed by any source.",
                    "平成14年版の地域別補正係数、タイプIの設計水平震度、レベル1の DE は、資料で確認できていません。",
                ],
                &[],
            );
        }
    }
}
