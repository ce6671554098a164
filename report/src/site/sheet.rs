//! The completion report as people read it: text and HTML.

use std::fmt::Write;

use jiban_core::Status;
use jiban_core::describe::Decimal;
use jiban_files::message::words::{pick, words};

use super::completion::{Built, Completion, Judged, word};
use super::folder::amount_key;
use super::plan;
use crate::document::ColumnKind::{Number, Text, Verdict};
use crate::document::html::sheet;
use crate::document::text::{write_table, write_wrapped};
use crate::document::{BLANK, Column, ColumnKind, Table};

/// Blanks to sign in, and a page never parts one column's readings.
const STYLE: &str = "\
.signed { table-layout: fixed; }
.signed td { height: 10mm; }
.data tr:has(td:first-child:empty) { break-before: avoid; }
.data tr:has(td:first-child:empty) td { border-top-color: #ddd; }
.data tr:has(+ tr td:first-child:empty) td { border-bottom-color: #ddd; }
";

fn number(value: Option<f64>, decimals: u8) -> String {
    value.map_or(BLANK.into(), |value| Decimal::new(value, decimals).to_string())
}

impl Completion<'_> {
    fn pick(&self, en: &'static str, ja: &'static str) -> &'static str {
        pick(self.records.lang, en, ja)
    }

    fn kind(&self) -> &'static str {
        self.pick("Completion report", "施工結果報告書")
    }

    fn word(&self, status: Option<Status>) -> String {
        status.map_or(BLANK, |_| word(status, self.records.lang)).into()
    }

    /// Each of `columns` is its labels, unit and kind.
    fn table(
        &self,
        columns: &[([&'static str; 2], &'static str, ColumnKind)],
        rows: impl Iterator<Item = Vec<String>>,
    ) -> Table {
        let column = |&([en, ja], unit, kind): &([&'static str; 2], _, _)| Column {
            unit,
            ..Column::named(self.pick(en, ja), kind)
        };
        let mut table = Table {
            columns: columns.iter().map(column).collect(),
            rows: rows.collect(),
            ..Table::new("")
        };
        table.drop_blank_columns();
        table
    }

    /// Why the rig's record fails, what came before it, and what a block's measurement lacks.
    pub(super) fn remark(&self, built: &Built<'_>) -> String {
        let lang = self.records.lang;
        let reason = built.visit().and_then(|it| it.reason).map(|it| it.label.get(lang).to_owned());
        let rework = (built.visits.len() > 1).then(|| {
            let verdicts: Vec<_> =
                built.visits.iter().map(|(_, it)| if it.passes { "OK" } else { "NG" }).collect();
            let verdicts = verdicts.join(" → ");
            words!("rework: {verdicts}", "再施工: {verdicts}").get(lang).to_owned()
        });
        let lacking = (built.measured.is_some() && !built.unmeasured.is_empty()).then(|| {
            let labels: Vec<_> = built.unmeasured.iter().map(|(_, it)| it.get(lang)).collect();
            let labels = labels.join(self.pick(", ", "、"));
            words!("not measured: {labels}", "未測定: {labels}").get(lang).to_owned()
        });
        reason
            .into_iter()
            .chain(rework)
            .chain(lacking)
            .collect::<Vec<_>>()
            .join(self.pick("; ", "、"))
    }

    fn totals_table(&self) -> Table {
        let columns = [
            (["Item", "項目"], "", Text),
            (["Design", "設計"], "", Number),
            (["Built", "実績"], "", Number),
            (["Difference", "差"], "", Number),
            (["Unit", "単位"], "", Text),
        ];
        let rows = self.totals().into_iter().map(|it| {
            let [designed, built, difference] = [it.designed, it.built, it.built - it.designed]
                .map(|value| number(Some(value), it.decimals));
            vec![
                it.label.get(self.records.lang).into(),
                designed,
                built,
                difference,
                it.unit.into(),
            ]
        });
        self.table(&columns, rows)
    }

    fn columns_table(&self) -> Table {
        let handover = self.records.handover;
        let (key, _, unit, decimals) = amount_key(handover).unwrap_or(("", words!("", ""), "", 0));
        let amount = match key {
            "grout" => ["Grout used", "硬化材量"],
            "sand" => ["Sand used", "砂量"],
            _ => ["Binder used", "固化材量"],
        };
        let columns = [
            (["Column", "改良体"], "", Text),
            (["Verdict", "判定"], "", Verdict),
            (["Design length", "設計長"], "m", Number),
            (["Built length", "施工長"], "m", Number),
            (["Design amount", "設計量"], unit, Number),
            (amount, unit, Number),
            (["Rig", "施工記録"], "", Verdict),
            (["As built", "出来形"], "", Verdict),
            (["Cores", "コア"], "", Verdict),
            (["Remarks", "備考"], "", Text),
        ];
        let row = |it: &Built<'_>| {
            vec![
                it.piece.name.clone(),
                word(it.verdict, self.records.lang).into(),
                number(Some(it.piece.length()), 2),
                number(it.length, 2),
                number(handover.amount(it.piece), decimals),
                number(it.visit().map(|visit| visit.amount), decimals),
                self.word(it.rig()),
                self.word(it.measured),
                self.word(it.cored),
                self.remark(it),
            ]
        };
        self.table(&columns, self.built.iter().map(row))
    }

    fn unmatched_table(&self) -> Table {
        let columns = [
            (["Name", "名称"], "", Text),
            (["Length", "施工長"], "m", Number),
            (["Source", "記録"], "", Text),
        ];
        let rows = self.records.visits.iter();
        self.table(
            &columns,
            rows.map(|(source, it)| {
                vec![it.name.clone(), number(Some(it.length), 2), source.clone()]
            }),
        )
    }

    /// The cores, or else the measurements, a line a reading.
    fn inspections_table(&self, cores: bool) -> Table {
        let lang = self.records.lang;
        let columns = [
            (["Name", "測点"], "", Text),
            (["Verdict", "判定"], "", Verdict),
            (["Item", "測定項目"], "", Text),
            (["Design", "設計値"], "", Number),
            (["Reading", "実測値"], "", Number),
            (["Difference", "差"], "", Number),
            (["Limit", "規格値"], "", Number),
            (["Result", "合否"], "", Verdict),
            (["Source", "記録"], "", Text),
        ];
        let rows = |it: &Judged| {
            let verdict = |status| {
                format!("{}{}", word(Some(status), lang), if it.counts() { "" } else { "*" })
            };
            let source = format!("{} {}", it.reading.source, it.reading.standing.label(lang));
            let mut first =
                Some([it.reading.row.name().into(), verdict(it.status), source.trim_end().into()]);
            let judged = it.lines.iter().filter(|line| line.design.is_some());
            let mut middles: Vec<_> = judged
                .map(|line| {
                    line.cells(lang, |holds| verdict(if holds { Status::Ok } else { Status::Ng }))
                })
                .collect();
            if middles.is_empty() {
                middles.push(vec![String::new(); 6]);
            }
            let row = |middle: Vec<String>| {
                let [name, verdict, source]: [String; 3] = first.take().unwrap_or_default();
                [name, verdict].into_iter().chain(middle).chain([source]).collect()
            };
            middles.into_iter().map(row).collect::<Vec<_>>()
        };
        self.table(
            &columns,
            self.inspections.iter().filter(|it| it.is_core() == cores).flat_map(rows),
        )
    }

    fn sources_table(&self) -> Table {
        let columns = [
            (["Used as", "用途"], "", Text),
            (["File", "ファイル"], "", Text),
            (["SHA-256", "SHA-256"], "", Text),
        ];
        let design = self.records.handover.sources.iter().map(|[file, sha256]| {
            vec![self.pick("Design", "設計").into(), file.clone(), sha256.clone()]
        });
        let records = self.records.sources.iter().map(|it| {
            vec![
                self.pick("Record", "記録").into(),
                it.path.display().to_string(),
                it.sha256.clone(),
            ]
        });
        self.table(&columns, design.chain(records))
    }

    /// The tables that have rows, each after its heading. Only the `full` report has the readings.
    fn tables(&self, full: bool) -> impl Iterator<Item = (&'static str, Table)> {
        let mut tables = vec![
            (self.pick("Totals", "集計"), self.totals_table()),
            (self.pick("Columns", "改良体の一覧"), self.columns_table()),
            (
                self.pick("Logged, but not in the design", "設計にない施工記録"),
                self.unmatched_table(),
            ),
        ];
        if full {
            tables.extend([
                (self.pick("Measured as built", "出来形"), self.inspections_table(false)),
                (self.pick("Core strength", "コア強度"), self.inspections_table(true)),
                (self.pick("Files", "使用したファイル"), self.sources_table()),
            ]);
        }
        tables.into_iter().filter(|(_, table)| !table.rows.is_empty())
    }

    fn summary(&self) -> String {
        let (all, ok) = (self.built.len(), self.named(|it| it.verdict == Some(Status::Ok)).len());
        words!(
            "{ok} of {all} pass, by the design's targets and limits.",
            "設計の管理値・規格値による判定で、{all} 本中 {ok} 本が合格です。"
        )
        .get(self.records.lang)
        .into()
    }

    /// As text. With `full` it has each reading and file.
    pub fn text(&self, full: bool) -> String {
        let mut out = String::new();
        write_wrapped(&mut out, "", &format!("{}: {}", self.kind(), self.records.handover.title));
        out.push('\n');
        write_wrapped(
            &mut out,
            "",
            &format!(
                "{}: {}  {}",
                self.pick("Verdict", "総合判定"),
                self.word(Some(self.status())),
                self.summary()
            ),
        );
        for finding in &self.records.findings {
            write_wrapped(
                &mut out,
                if finding.status == Status::Ok { "  - " } else { "  ! " },
                &finding.message,
            );
        }
        for (heading, table) in self.tables(full) {
            let _ = writeln!(out, "\n== {heading}");
            write_table(&mut out, &table);
        }
        out
    }

    pub fn html(&self) -> String {
        let (title, status) = (&self.records.handover.title, self.status());
        let style = [STYLE, plan::STYLE].concat();
        sheet(&format!("{}: {title}", self.kind()), &style, self.records.lang, |page| {
            page.out.push_str("<header>\n");
            page.element("p", "kind", self.kind());
            page.element("h1", "", title);
            page.out.push_str("</header>\n<table class=\"data signed\"><tr>");
            for [en, ja] in [
                ["Project", "工事名"],
                ["Contractor", "施工者"],
                ["Checked by", "確認者"],
                ["Date", "確認日"],
            ] {
                page.element("th", "", self.pick(en, ja));
            }
            page.out.push_str("</tr><tr>");
            page.element("td", "", &self.records.handover.project);
            let _ = writeln!(page.out, "{}</tr></table>", "<td></td>".repeat(3));
            page.element("h2", "", self.pick("1. Summary", "1. 結果の概要"));
            page.out.push_str("<div class=\"verdict\">\n");
            page.element("div", &format!("stamp {}", status.key()), &self.word(Some(status)));
            page.element("p", "", &self.summary());
            page.out.push_str("</div>\n");
            for (class, is_note) in [("open", false), ("warnings", true)] {
                let _ = writeln!(page.out, "<ul class=\"{class}\">");
                let findings =
                    self.records.findings.iter().filter(|it| (it.status == Status::Ok) == is_note);
                findings.for_each(|it| {
                    page.element("li", if it.status == Status::Ng { "ng" } else { "" }, &it.message)
                });
                page.out.push_str("</ul>\n");
            }
            let plan = self.pick("Plan", "改良伏図");
            page.element("h2", "", &format!("2. {plan}"));
            page.out += &self.plan(plan);
            for ((heading, table), number) in self.tables(true).zip(3..) {
                page.element("h2", "", &format!("{number}. {heading}"));
                page.table(&table);
            }
            page.element("p", "remark", concat!("jiban ", env!("CARGO_PKG_VERSION")));
        })
    }
}
