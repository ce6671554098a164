//! The answer for a plot, and the steps to it.

use super::remedies::{Obstacle, Remedy};
use super::site::Site;
use super::{Assessment, Foundation, Input};
use crate::describe::numerics::at_most;
use crate::describe::{
    Canvas, Caption, Cell, Check, Choice, Fill, Label, Mark, Origin, Panel, Pen,
};
use crate::describe::{Role, Sink, Term, quantity};
use crate::mechanics::acceptance::check;
use crate::mechanics::sounding::{self, BEARING_DEPTH, SINKING_DEPTH};
use crate::{Open, Status};

const fn word(key: &'static str, en: &'static str, ja: &'static str) -> Choice {
    Choice { key, label: Label::new(en, ja) }
}

fn thickness(remedy: &Remedy) -> Term {
    quantity!("slab_thickness", ["Thickness of a slab", "表層改良の厚さ"], ("t", Metre, 2))
        .of(remedy.size)
}

fn length(remedy: &Remedy) -> Term {
    quantity!("column_length", ["Length of columns", "柱状改良の長さ"], ("L_c", Metre, 2))
        .of(remedy.size)
}

impl Assessment {
    pub(super) fn report<const ROWS: usize>(
        &self,
        input: &Input<ROWS>,
        site: &Site<'_>,
        sink: &mut dyn Sink,
    ) {
        sink.standard(Label::new(
            "MLIT Notification 1113 of 2001 and Notification 1347 of 2000, by secondary sources",
            "平成13年国土交通省告示第1113号、平成12年建設省告示第1347号（二次資料による）",
        ));
        sink.overview(["The soundings side by side", "各測点の比較"], &|canvas| {
            self.draw(site, canvas)
        });
        self.report_bearing(site, sink);
        sink.section(&["Settlement", "沈下"]);
        let terms = [
            self.pressure(),
            quantity!(
                "soil_weight",
                ["Unit weight of soil", "土の単位体積重量"],
                ("γ", UnitWeight, 1)
            )
            .of(crate::mechanics::improved_slab::SOIL_WEIGHT),
            input.footing_depth(),
            input.strip_width(),
            input.strip_spacing(),
        ];
        match site.strips {
            _ if self.mean_pressure == 0.0 => sink.carried(self.mean_pressure()),
            None => sink.formula(self.mean_pressure(), "{0} − {1} × {2}", &terms),
            _ => sink.formula(
                self.mean_pressure(),
                "({0} − {1} × {2}) × (1 − (1 − {3} / {4})^2)",
                &terms,
            ),
        }
        self.report_settlement(site, [input.allowable_settlement(), input.allowable_tilt()], sink);
        self.report_remedies(sink);
        self.report_open(site, sink);
        let guides = [0.0, BEARING_DEPTH, SINKING_DEPTH].map(|below| site.depth + below);
        sounding::report(site.logs, &guides, sink);
    }

    /// Each sounding as a bar as wide as its converted N, with the depth that each remedy reaches.
    fn draw(&self, site: &Site<'_>, canvas: &mut dyn Canvas) {
        const PITCH: f64 = 3.0;
        const WIDTH_OF_N: f64 = 0.2;
        canvas.panel(Panel::Section);
        let (end, mut named) = (PITCH * site.logs.len() as f64, [false; 2]);
        for (row, log) in site.logs.iter().enumerate() {
            let left = PITCH * row as f64 + 0.3;
            let name = [Caption::Text(log.title(row))];
            canvas.mark(Mark::Text((left + 0.5, log.top().min(0.0) - 0.4), &name));
            for step in log.readings() {
                let Some(n) = step.n() else { continue };
                let right = left + WIDTH_OF_N * n;
                if named
                    .get_mut(usize::from(step.sinks))
                    .is_some_and(|named| !core::mem::replace(named, true))
                {
                    let turned = ["Turned (width: converted N)", "回転層（幅は換算N値）"];
                    canvas.legend(&[if step.sinks {
                        ["Self-sinking", "自沈層"]
                    } else {
                        turned
                    }
                    .into()]);
                }
                let (top, bottom) = (step.top, step.bottom);
                let outline =
                    [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
                canvas.line(outline, if step.sinks { Pen::Limit } else { Pen::Series(0) });
            }
        }
        canvas.rectangle((0.0, 0.0), (end, site.depth), Fill::Structure);
        canvas.mark(Mark::Callout(site.depth, &[["Foundation", "基礎底面"].into()]));
        for size in [thickness(&self.slab), length(&self.columns)] {
            if let Some(value) = size.value.filter(|_| self.untreated.obstacle != Obstacle::None) {
                let depth = site.depth + value;
                canvas.line([(0.0, depth), (end, depth)], Pen::Guide);
                canvas.mark(Mark::Callout(
                    depth,
                    &[Caption::Label(size.quantity.label), size.into()],
                ));
            }
        }
    }

    fn report_bearing(&self, site: &Site<'_>, sink: &mut dyn Sink) {
        sink.section(&["Bearing", "支持力"]);
        sink.note(
            [
                "With the means over 2 m below the base, the notification gives 30 + 0.6 Nsw, Juhinkyo 30 Wsw + 0.6 Nsw and AIJ 30 Wsw + 0.64 Nsw, in kN/m². The lower of the notification's and AIJ's is taken.",
                "基礎底面から下方 2 m の平均値を用い、告示式 30 + 0.6 Nsw、住品協式 30 Wsw + 0.6 Nsw、学会式 30 Wsw + 0.64 Nsw（kN/m²）を求め、告示式と学会式の小さい方を採用します。",
            ],
            &[],
        );
        sink.table(quantity!("bearing", ["Bearing at each sounding", "各測点の許容応力度"]));
        for (row, (log, point)) in site.logs.iter().zip(&self.points).enumerate() {
            let permitted = match point.allowable {
                Some(value) if at_most(Foundation::Strip.least_bearing(), value) => {
                    word("strip", "strip, mat or piles", "布基礎・べた基礎・杭")
                }
                Some(value) if at_most(Foundation::Mat.least_bearing(), value) => {
                    word("mat", "mat or piles", "べた基礎・杭")
                }
                Some(_) => word("piles", "piles only", "杭のみ"),
                None => word("missing", "missing", "欠測"),
            };
            sink.row(&[
                log.cell(row),
                point.mean_load().into(),
                point.mean_nsw().into(),
                point.notice_allowable().into(),
                point.association_allowable().into(),
                point.aij_allowable().into(),
                point.allowable().into(),
                Cell::Word(
                    quantity!("permitted", ["Foundations permitted", "可能な基礎形式"]),
                    permitted,
                ),
            ]);
        }
        sink.aside(&|sink| self.work_bearing(sink));
        sink.carried(self.pressure());
        let least = Origin::Computed(Label::new("the least of the soundings", "各測点の最小値"));
        sink.step_as(Role::Headline, self.allowable(), least);
        let for_type = site.foundation.least_bearing();
        let weakest = Self::weakest(&self.points, site.pressure.max(for_type));
        let place = weakest.and_then(|(row, _)| Some(site.logs.get(row)?.place(row)));
        sink.place(place);
        check(quantity!("bearing", ["Bearing", "支持力"]), self.pressure(), self.allowable(), sink);
        sink.place(place);
        let name = quantity!(
            "foundation_type",
            ["Bearing for the foundation type", "基礎形式に必要な許容応力度"]
        );
        check(name, self.pressure().with(for_type).called("q_min"), self.allowable(), sink);
    }

    fn report_settlement(&self, site: &Site<'_>, [most, steepest]: [Term; 2], sink: &mut dyn Sink) {
        sink.note(
            [
                "Each settlement is that of the house's centre on that sounding: the sum of mv × Δσ × h, with mv = 1 / (80 c) and Boussinesq's Δσ. Self-sinking soil takes all of Δσ, and other clay the part above pc = 2.4 c. It is a rough estimate.",
                "沈下量は、各測点の地盤に建物が載るとしたときの中央の値で、mv × Δσ × h の和です（mv = 1 / (80 c)、Δσ はブーシネスクの式）。自沈層は Δσ の全部、その他の粘性土は pc = 2.4 c を超える分を見込みます。概算値です。",
            ],
            &[],
        );
        sink.table(quantity!("settlement", ["Settlement at each sounding", "各測点の沈下量"]));
        for (row, (log, point)) in site.logs.iter().zip(&self.points).enumerate() {
            sink.row(&[
                log.cell(row),
                point.sinking_thickness().into(),
                point.sinking_bottom().into(),
                point.soft_thickness().into(),
                point.end_depth().into(),
                point.settlement().into(),
            ]);
        }
        sink.aside(&|sink| self.work_settlement(site, sink));
        let subsoil = &self.subsoil;
        let greatest =
            Origin::Computed(Label::new("the greatest of the soundings", "各測点の最大値"));
        sink.step_as(Role::Headline, subsoil.settlement(), greatest);
        sink.place(site.logs.get(subsoil.row).map(|log| log.place(subsoil.row)));
        let name = quantity!("settlement", ["Settlement", "沈下量"]);
        sink.check(Check::new(name, subsoil.settlement(), most, subsoil.settles_within));
        if subsoil.tilt.is_some() {
            let pair = Label::new("the pair that tilts most", "傾斜が最大となる 2 測点");
            sink.step(subsoil.difference(), Origin::Computed(pair));
            sink.carried(subsoil.distance());
            sink.formula(subsoil.tilt(), "{0} / {1}", &[subsoil.difference(), subsoil.distance()]);
            check(
                quantity!("tilt", ["Unequal settlement", "不同沈下"]),
                subsoil.tilt(),
                steepest,
                sink,
            );
        }
    }

    fn report_remedies(&self, sink: &mut dyn Sink) {
        sink.section(&["What will do", "対策の比較"]);
        sink.note(
            [
                "Slabs of 0.5 to 2 m and columns of 2 to 8 m below the base are tried on every sounding, for bearing and for the settlement of the ground below them. The size is the least that does; it is a first estimate, to be designed in full.",
                "基礎底面から厚さ 0.5〜2 m の表層改良と長さ 2〜8 m の柱状改良について、全測点で支持力と下部地盤の沈下を調べ、最小の寸法を示します。概略値のため、採用する工法は別途設計してください。",
            ],
            &[],
        );
        sink.carried(self.column_load());
        let needed = self.untreated.obstacle != Obstacle::None;
        for (size, remedy) in
            [(thickness(&self.slab), &self.slab), (length(&self.columns), &self.columns)]
        {
            let role = if needed && remedy.status() == Status::Ok {
                Role::Headline
            } else {
                Role::Working
            };
            sink.step_as(role, size, Origin::Computed(Label::new("by trial", "試算による")));
        }
        sink.table(quantity!("options", ["What will do", "対策の比較"]));
        for (name, remedy) in [
            (word("none", "No improvement", "改良なし"), &self.untreated),
            (word("slab", "Improved slab", "表層改良"), &self.slab),
            (word("columns", "Columns", "柱状改良"), &self.columns),
        ] {
            sink.row(&[
                Cell::Word(quantity!("option", ["Option", "対策"]), name),
                Cell::Word(quantity!("verdict", ["Verdict", "判定"]), remedy.status().choice()),
                remedy.size().into(),
                remedy.settlement().into(),
                Cell::Word(quantity!("obstacle", ["Why not", "理由"]), remedy.obstacle.choice()),
            ]);
        }
    }

    fn report_open(&self, site: &Site<'_>, sink: &mut dyn Sink) {
        let (subsoil, open) = (&self.subsoil, self.open);
        let text = &[
            "Part of the ground under the foundation has no reading, or a step there is too long. Complete the record, or sound again.",
            "基礎の下に、測定値のない区間または長すぎる区間があります。記録を補うか、再試験してください。",
        ];
        sink.open(open, Open::MeasurementMissing, text, &[]);
        let text = &[
            "A sounding ends within 5 m of the base with no sign of a firm stratum, or in self-sinking soil that the house still loads. Sound deeper.",
            "堅固な地層を確認しないまま基礎下 5 m 以内で終わる測点、または荷重が及ぶ自沈層の中で終わる測点があります。より深く試験してください。",
        ];
        sink.open(open, Open::GroundEndsEarly, text, &[]);
        let text = &[
            "The mean over 2 m hides, within or below it, soil that is too soft for the stress on it. Check the foundation on that layer, or improve it.",
            "2 m の平均範囲またはその下に、作用応力に対して支持力が不足する層があります。その層の支持力を別途検討するか、改良してください。",
        ];
        sink.open(open, Open::BeyondFormula, text, &[]);
        if subsoil.sinks {
            let text = &[
                "Self-sinking layers may settle by more than {0}, which would tilt the house too far if it were uneven. Show by consolidation tests that it is harmless, or improve the ground.",
                "自沈層の推定沈下量が、片側に生じると許容傾斜角に達する {0} を超えます。圧密試験で有害でないことを確かめるか、改良してください。",
            ];
            let harmless = subsoil.settlement().with(site.harmless_settlement());
            sink.open(open, Open::SettlementNotChecked, text, &[harmless]);
        } else if self.points.iter().any(|point| point.sinking_thickness > 0.0) {
            let text = &[
                "There are self-sinking layers. Their estimated settlement is too small to tilt the house beyond the limit.",
                "自沈層がありますが、その推定沈下量は片側に生じても許容傾斜角以内です。",
            ];
            sink.warn("self-sinking", text, &[]);
        }
        if subsoil.peat > 0.0 {
            let text = &[
                "There is up to {0} of peat, which settles far more than a sounding tells. Test it, or carry the house through it.",
                "腐植土が最大 {0} あり、沈下量を SWS試験から推定できません。土質試験を行うか、その下の層で支持してください。",
            ];
            sink.open(open, Open::SettlementNotChecked, text, &[subsoil.peat()]);
        }
        if subsoil.fill > 0.0 {
            let text = &[
                "There is up to {0} of fill under the base, which may still be settling. Confirm its age and compaction, and state that it has settled.",
                "基礎の下に盛土が最大 {0} あり、沈下が続いているおそれがあります。造成時期と締固めを確認し、沈下が収束していればその旨を指定してください。",
            ];
            sink.open(open, Open::SettlementNotChecked, text, &[subsoil.fill()]);
        }
        let text = &[
            "Up to {0} of loose soil that may be sand lies under water, or has no water level. Give the soil and the water level, or assess liquefaction with grain sizes.",
            "地下水位以深（水位不明を含む）に、砂質土の可能性がある緩い層が最大 {0} あります。土質と水位を入力するか、粒度を調べて液状化を判定してください。",
        ];
        sink.open(open, Open::LiquefactionNotShown, text, &[subsoil.liquefiable()]);
        let text = &[
            "Fewer than three soundings cannot show whether the ground is even. Sound the corners of the house.",
            "測点が 3 点未満のため、地盤のばらつきを確認できません。建物の四隅で試験してください。",
        ];
        sink.open(open, Open::SparseTests, text, &[]);
    }
}
