//! The effects in a report: their tables, checks, warnings and figure.

use super::super::site::ASSESSED_DEPTH;
use super::super::strata::{Grading, LEAN_CLAY};
use super::super::{Scope, Site};
use super::{
    Consequences, Degree, Indices, Rank, Slice, State, Strain, Strains, charts, liquefies,
};
use crate::describe::{
    Canvas, Caption, Cell, Check, Choice, Label, Mark, Origin, Panel, Pen, Quantity, Role, Sink,
    Term, Unit, quantity,
};
use crate::ground::{FILM, Soil};
use crate::{Open, OpenItems};

const DEPTH: &Quantity = quantity!("depth", ["Depth", "深度"], ("z", Metre, 3));
const SHEAR: &Quantity =
    quantity!("shear_strain", ["Cyclic shear strain", "繰返しせん断ひずみ"], ("γ_cy", Percent, 2));
const VOLUMETRIC: &Quantity =
    quantity!("volumetric_strain", ["Volumetric strain", "体積ひずみ"], ("ε_v", Percent, 2));
const DISPLACEMENT: &Quantity =
    quantity!("displacement", ["Displacement", "水平変位"], ("D", Metre, 3));
const SETTLEMENT: &Quantity = quantity!("settlement", ["Settlement", "沈下量"], ("S", Metre, 3));

/// A difference in Dcy or settlement, in m, that the report's digits would not show.
const UNSEEN: f64 = 0.0005;

const fn word(key: &'static str, en: &'static str, ja: &'static str) -> Choice {
    Choice { key, label: Label::new(en, ja) }
}

/// A length under one key, with a label for each grade, so that the summary of a report names the grade.
macro_rules! graded {
    ($key:literal, $symbol:literal, $en:literal, $ja:literal: $($grade:literal $grade_ja:literal),*) => {
        &const {
            [$(Quantity::new(
                $key,
                Label::new(concat!($en, " (", $grade, ")"), concat!($ja, "（", $grade_ja, "）")),
                $symbol,
                Unit::Metre,
                3,
            ).as_result()),*]
        }
    };
}

macro_rules! by_degree {
    ($key:literal, $symbol:literal, $en:literal, $ja:literal) => {
        graded!($key, $symbol, $en, $ja: "none" "程度 なし", "slight" "程度 軽微", "small" "程度 小",
            "medium" "程度 中", "large" "程度 大", "severe" "程度 甚大")
    };
}

/// In the order of [`Degree`] and of [`Rank`].
const DCY: &[Quantity] = by_degree!("dcy", "D_cy", "Surface displacement", "地表変位");
const WORST_DCY: &[Quantity] = by_degree!(
    "worst_dcy",
    "D_cy,max",
    "Displacement with untested ground",
    "未試験の地盤を含む地表変位"
);
const CRUST: &[Quantity] = graded!("crust", "H_1", "Non-liquefying crust", "非液状化層厚":
    "rank A" "ランク A", "rank B1" "ランク B1", "rank B2" "ランク B2", "rank B3" "ランク B3", "rank C" "ランク C");

/// `term` under the label of its `grade`. A small screen leaves that to the table of grades.
#[inline(always)]
fn with_grade(term: Term, labels: &'static [Quantity], grade: Option<usize>) -> Term {
    let label = grade.filter(|_| cfg!(feature = "working")).and_then(|grade| labels.get(grade));
    label.map_or(term, |quantity| quantity.of(term.value))
}

/// A state of the ground, and its name in a legend.
type Named<'a> = ([&'static str; 2], &'a dyn State);

impl Site<'_> {
    /// Says how the effects are worked out.
    pub fn explain_effects(&self, sink: &mut dyn Sink) {
        if self.quake.is_aij() {
            sink.note(
                [
                    "Dcy is the sum of γcy times the thickness of each slice with FL up to 1, and D is that sum from the bottom up to a slice's top. It is for level ground, and good to a factor of about two. βL multiplies the horizontal subgrade reaction of piles.",
                    "Dcy は FL が 1 以下の各層の γcy と層厚の積の合計、D は下端から各層の上端までの累計である。水平地盤を対象とし、2 倍程度の誤差がある。βL は杭の水平地盤反力に乗じる低減係数である。",
                ],
                &[],
            );
        }
        sink.note(
            [
                "S is the sum of εv times the thickness of each slice with FL below 2, by Ishihara and Yoshimine's chart for clean sand, with N1 = 1.7N / (σ′vb / 98 + 0.7). The built-in charts are second-hand readings, not checked against the originals.",
                "S は FL が 2 未満の各層の εv と層厚の積の合計である。εv は石原・吉嶺のきれいな砂の図表により、N1 = 1.7N / (σ′vb / 98 + 0.7) とする。内蔵の図表は二次資料の読み値であり、原典とは未照合である。",
            ],
            &[],
        );
        sink.aside(&|sink| {
            let text = [
                "That N1 serves the settlement chart alone, and differs from the N1 that gives FL.",
                "この N1 は沈下量の図表にのみ用いる値で、FL の計算に用いた N1 とは異なる。",
            ];
            sink.note(text, &[]);
        });
        sink.note(
            if self.quake.is_ranked() {
                [
                    "The ranks follow the national guideline for residential land (2013), not checked against its text. Marked damage is unlikely in A, fairly unlikely in B and likely in C. H1 ends at the first soil that liquefies or is saturated clay with N up to 2, or that no test shows to be neither.",
                    "判定ランクは「宅地の液状化被害可能性判定に係る技術指針」（2013年、原典とは未照合）による。顕著な被害の可能性は A が低い、B が比較的低い、C が高い。H1 は、液状化する層、N値 2 以下の飽和粘性土、またはそのどちらでもないことを試験で確認できない層の上端までとする。",
                ]
            } else {
                [
                    "No residential rank is given. The guideline's ranks hold only for its own earthquake: 200 gal and magnitude 7.5 by AIJ, or kh = 0.20 by JRA, other than type II.",
                    "宅地の判定ランクは示さない。技術指針のランクは、建築の指針では 200 gal・マグニチュード 7.5、道路橋示方書では kh = 0.20（タイプII以外）の地震動に限り適用できる。",
                ]
            },
            &[],
        );
    }

    /// The effects in `state`. Ground that is shown only for comparison has a `scope`; the other
    /// is checked against the limits, and `open` is what its design leaves open.
    #[inline(never)]
    pub fn report_effects(
        &self,
        state: &dyn State,
        scope: Option<&str>,
        open: OpenItems,
        sink: &mut dyn Sink,
    ) {
        let found = self.consequences(state);
        let Consequences { tested, worst, .. } = &found;
        sink.table(match scope {
            Some(_) => quantity!("untreated_effects", ["Strain of each slice", "各層のひずみ"]),
            None => quantity!("effects", ["Strain of each slice", "各層のひずみ"]),
        });
        let (mut below, mut loosest) = (tested.dcy, None);
        state.slices(self, &mut |slice| {
            let n1 = charts::normalised_n(slice.resistance.n, slice.shaking.boring_stress);
            let strains = self.report_slice(slice, n1, below, sink);
            below = below
                .map(|sum| (sum - strains.shear * (slice.bottom - slice.top) / 100.0).max(0.0));
            if n1 < charts::LOOSEST_N1 && strains.volumetric > 0.0 {
                loosest.get_or_insert(slice.test.0);
            }
        });

        let more = |worst: Option<f64>, tested: Option<f64>| {
            worst.filter(|&worst| Some(worst - UNSEEN) > tested)
        };
        let at_worst = [
            quantity!(
                "worst_dcy",
                ["Displacement with untested ground", "未試験の地盤を含む地表変位"],
                ("D_cy,max", Metre, 3)
            )
            .of(more(worst.dcy, tested.dcy)),
            quantity!(
                "worst_settlement",
                ["Settlement with untested ground", "未試験の地盤を含む沈下量"],
                ("S_max", Metre, 3)
            )
            .of(more(Some(worst.settlement), Some(tested.settlement))),
        ];
        let role = if scope.is_some() { Role::Working } else { Role::Headline };
        sink.scope(scope.unwrap_or_default());
        let degree = found.degree.map(|degree| degree as usize);
        let dcy = with_grade(tested.dcy(), DCY, degree.filter(|_| at_worst[0].value.is_none()));
        for term in
            [dcy, with_grade(at_worst[0], WORST_DCY, degree), tested.settlement(), at_worst[1]]
        {
            sink.step_as(role, term, Origin::Carried);
        }
        if let Some(rank) = found.rank_by_pl.max(found.rank_by_dcy) {
            sink.step_as(
                role,
                with_grade(worst.crust(), CRUST, Some(rank as usize)),
                Origin::Carried,
            );
        }
        sink.scope("");
        sink.table(match scope {
            Some(_) => {
                quantity!("untreated_grades", ["Degree and ranks", "液状化の程度と判定ランク"])
            }
            None => quantity!("grades", ["Degree and ranks", "液状化の程度と判定ランク"]),
        });
        report_grades(&found, sink);
        if scope.is_some() {
            return;
        }
        self.check_effects(tested, open, sink);
        if at_worst.iter().any(|term| term.value.is_some()) {
            sink.warn(
                "effects-incomplete",
                &[
                    "Dcy and S cover the assessed tests alone. Ground that no test speaks for could add to them, so their greatest values are given too, and the degree and ranks rest on those.",
                    "Dcy と S は判定した試験深度だけの値です。試験で代表できない地盤を含めた最大値を併記し、液状化の程度と判定ランクはその値によります。",
                ],
                &[],
            );
        }
        if loosest.is_some() {
            sink.warn(
                "looser-than-chart",
                &[
                    "At {0} the sand is looser than the settlement chart's last curve, N1 = 3, and may settle more.",
                    "深度 {0} の砂は沈下量の図表の範囲（N1 = 3 以上）より緩く、沈下量がさらに大きいおそれがあります。",
                ],
                &[DEPTH.of(loosest)],
            );
        }
    }

    /// The row of `slice`, whose top moves by `displacement`.
    #[inline(never)]
    fn report_slice(
        &self,
        slice: &Slice,
        n1: f64,
        displacement: Option<f64>,
        sink: &mut dyn Sink,
    ) -> Strains {
        let (aij, soil, strains) = (self.quake.is_aij(), &slice.resistance, self.strains(slice).0);
        let entered = self.entered(slice.test.0).filter(|_| soil.n <= slice.test.1);
        let strain = |quantity: &'static Quantity, value: Option<f64>, given: Option<f64>| Term {
            entered: given.is_some() && given == value,
            ..quantity.of(value)
        };
        let Strain { shear, volumetric, .. } = entered.cloned().unwrap_or_default();
        let reaction = match liquefies(soil) {
            true => charts::reaction_factor(soil.na, slice.test.0 + self.surface.rise),
            false => 1.0,
        };
        let cells = [
            DEPTH.of(slice.test.0),
            quantity!("thickness", ["Thickness of its slice", "受持ち層厚"], ("W", Metre, 3))
                .of(slice.bottom - slice.top),
            soil.fl(),
            soil.na().with(aij.then_some(soil.na)),
            strain(SHEAR, aij.then_some(strains.shear), shear),
            DISPLACEMENT.of(displacement),
            quantity!(
                "beta_l",
                ["Reduction of subgrade reaction", "地盤反力の低減係数"],
                ("β_L", None, 3)
            )
            .of(aij.then_some(reaction)),
            soil.n1().with(n1),
            strain(VOLUMETRIC, Some(strains.volumetric), volumetric),
        ];
        sink.row(&cells.map(Cell::from));
        strains
    }

    fn check_effects(&self, tested: &Indices, open: OpenItems, sink: &mut dyn Sink) {
        let Some(limits) = self.limits() else { return };
        let [dcy, settlement, rank] = tested.within(&limits, 1.0);
        if limits.dcy.is_some() {
            let name = quantity!("dcy", ["Surface displacement", "地表変位"]);
            sink.check(Check::new(
                name,
                tested.dcy(),
                tested.dcy().with(limits.dcy).called("D_cy,a"),
                dcy,
            ));
        }
        if limits.settlement.is_some() {
            let name = quantity!("settlement", ["Settlement", "沈下量"]);
            let most = tested.settlement().with(limits.settlement).called("S_a");
            sink.check(Check::new(name, tested.settlement(), most, settlement));
        }
        if let Some(required) = limits.rank {
            let name =
                quantity!("rank", ["Crust for the rank required", "必要なランクの非液状化層厚"]);
            let least = required.least_crust(tested.both_slight());
            let demand = tested.crust().with(least.unwrap_or(0.0)).called("H_1,req");
            sink.check(Check {
                strict: least.is_some(),
                ..Check::new(name, demand, tested.crust(), rank)
            });
        }
        sink.open(
            open,
            Open::StrengthUnknown,
            &[
                "The rank needs the saturated clay below {0} to have N over 2, and no test shows that. Add tests there.",
                "深度 {0} 以深の飽和粘性土の N値が 2 を超えることを確認できず、必要なランクを示せません。試験値を追加してください。",
            ],
            &[DEPTH.of(self.soft_clay().1)],
        );
        sink.open(
            open,
            Open::ChartAboveTheory,
            &[
                "The limits hold only on entered strains that are under half those of the built-in charts. Check the readings.",
                "内蔵の図表の半分未満のひずみの入力値によってのみ許容値を満足します。読み値を確認してください。",
            ],
            &[],
        );
    }

    /// Warns where AIJ's rules for fill and gravel reach their ends.
    pub fn warn_of_scope(&self, sink: &mut dyn Sink) {
        if !self.quake.is_aij() {
            return;
        }
        let (mut gravel, mut lean) = (None, None);
        let coarsest = self.quake.gravel.last().map(|point| point.d50);
        let mut tests = self.ground.tests().iter();
        self.each(&mut |depth| {
            let Some(test) = tests.next() else { return };
            let Some(layer) = self.ground.layers().get(depth.layer) else { return };
            let Grading { soil, d50, .. } = Grading::of(layer).at(test);
            let is_gravel = d50 >= Some(2.0) || soil == Some(Soil::Gravel);
            if depth.assessed.is_some() && is_gravel && (coarsest.is_none() || d50 > coarsest) {
                gravel.get_or_insert(depth.depth);
            }
            let little_clay =
                test.clay_content.or(layer.clay_content).is_some_and(|clay| clay <= LEAN_CLAY);
            if depth.scope == Scope::Cohesive && little_clay && layer.man_made.is_none() {
                lean.get_or_insert(depth.depth);
            }
        });
        let deep_fill = Some(self.floor().min(self.ground.bottom()))
            .filter(|floor| floor + self.surface.rise > ASSESSED_DEPTH + FILM);
        let warnings: [(_, _, &[&str; 2]); 3] = [
            (
                "gravel-uncorrected",
                gravel,
                &[
                    "Gravel overstates N, and no entered point of the chart for gravel covers that at {0}.",
                    "礫質土の N値は過大になりますが、深度 {0} の粒径に対する補正係数の読み値がありません。",
                ],
            ),
            (
                "fill-not-stated",
                lean,
                &[
                    "The plastic soil at {0} has at most 10 % of clay and is left out as natural. If it is fill, say so: it must then be assessed.",
                    "深度 {0} の粘性土は粘土分が 10 % 以下ですが、自然地盤として除いています。盛土・埋土であれば判定の対象です。",
                ],
            ),
            (
                "deep-fill",
                deep_fill,
                &[
                    "Fill is assessed down to {0}. Below 20 m, rd is extrapolated and nothing is added to PL.",
                    "盛土・埋土を深度 {0} まで判定しています。20 m 以深の rd は適用範囲外の推定値で、PL には含めません。",
                ],
            ),
        ];
        for (code, depth, text) in warnings {
            if depth.is_some() {
                sink.warn(code, text, &[DEPTH.of(depth)]);
            }
        }
    }

    /// The figure of displacement and settlement against depth, in each of `states`.
    #[inline(always)]
    pub fn draw_effects(&self, states: &[Named<'_>], sink: &mut dyn Sink) {
        sink.figure(
            [
                "Strain and ground movement, by the assessed tests",
                "判定した試験深度によるひずみと地盤変位の分布",
            ],
            &|canvas| self.draw_movement(states, canvas),
        );
    }

    fn draw_movement(&self, states: &[Named<'_>], canvas: &mut dyn Canvas) {
        let mut bottom = self.drawn_depth();
        self.each_assessed(&mut |_, found| bottom = bottom.max(found.bottom));
        canvas.panel(Panel::Column);
        self.ground.draw_column(bottom, canvas);
        let aij = self.quake.is_aij();
        // Each panel, whether it is of shear, and whether it sums the strain.
        let panels = [
            (if aij { SHEAR } else { VOLUMETRIC }, aij, false),
            (DISPLACEMENT, true, true),
            (SETTLEMENT, false, true),
        ];
        for (quantity, shear, summed) in panels.into_iter().filter(|&(_, shear, _)| aij || !shear) {
            canvas.panel(Panel::Depth(quantity));
            canvas.mark(Mark::Include((if summed { 0.05 } else { 1.0 }, bottom)));
            for (series, &(name, state)) in (0..=u8::MAX).zip(states) {
                let pen = Pen::Series(series);
                let total = || {
                    let Indices { dcy, settlement, .. } = self.consequences(state).tested;
                    if shear { dcy.unwrap_or(0.0) } else { settlement }
                };
                let mut at = (if summed { total() } else { 0.0 }, 0.0);
                if !summed {
                    canvas.legend(&[Caption::from(name)]);
                }
                state.slices(self, &mut |slice| {
                    let strains = self.strains(slice).0;
                    let strain = if shear { strains.shear } else { strains.volumetric };
                    let Slice { top, bottom, .. } = *slice;
                    let between = if summed || top - at.1 < FILM { at.0 } else { 0.0 };
                    let (from, to) = match summed {
                        true => (at.0, (at.0 - strain * (bottom - top) / 100.0).max(0.0)),
                        false => (strain, strain),
                    };
                    canvas.line(
                        [at, (between, at.1), (between, top), (from, top), (to, bottom)],
                        pen,
                    );
                    at = (to, bottom);
                });
                canvas.line([at, (0.0, at.1), (0.0, bottom)], pen);
                let limits = self.limits().unwrap_or_default();
                let limit = if shear { limits.dcy } else { limits.settlement };
                if let Some(limit) = limit.filter(|_| summed && series == 0) {
                    if shear || limits.dcy.is_none() {
                        canvas.legend(&[Caption::from(["Limit", "許容値"])]);
                    }
                    canvas.line([(limit, 0.0), (limit, bottom)], Pen::Limit);
                }
            }
        }
    }
}

/// The rows of the degree and the ranks: at worst, and by the tests alone.
fn report_grades(found: &Consequences, sink: &mut dyn Sink) {
    let mut row = |index: Choice, worst: Choice, tested: Choice| {
        sink.row(&[
            Cell::Word(quantity!("index", ["Index", "指標"]), index),
            Cell::Word(quantity!("grade", ["Result", "判定"]), worst),
            Cell::Word(quantity!("tested", ["By the tests alone", "試験深度のみの場合"]), tested),
        ]);
    };
    if let Some((worst, dcy)) = found.degree.zip(found.tested.dcy) {
        let index = word("degree", "Degree of liquefaction", "液状化の程度");
        row(index, worst.choice(), Degree::of(dcy).choice());
    }
    let unranked = word(
        "other-earthquake",
        "none: not the guideline's earthquake",
        "なし（指針の地震動でない）",
    );
    let (by_dcy, by_pl) = found.tested.ranks();
    let ranks: [(_, _, Option<Rank>); 2] = [
        (
            word("rank-by-dcy", "Residential rank by Dcy", "宅地の判定ランク（Dcy）"),
            found.rank_by_dcy,
            by_dcy,
        ),
        (
            word("rank-by-pl", "Residential rank by PL", "宅地の判定ランク（PL）"),
            found.rank_by_pl,
            Some(by_pl),
        ),
    ];
    for (index, worst, tested) in ranks {
        match (worst, tested) {
            (Some(worst), Some(tested)) => row(index, worst.choice(), tested.choice()),
            (None, Some(_)) => row(index, unranked, unranked),
            _ => {}
        }
    }
}
