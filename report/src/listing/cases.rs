//! One line a case, for people and for spreadsheets.

use std::path::Path;

use jiban_core::describe::{Lang, Units};
use jiban_core::{Rounding, Status, Verdict};
use jiban_files::case_file::{FORMAT, JOB};
use jiban_files::message::refusal::Refusal;
use jiban_files::message::words::{pick, printable};
use serde_json::{Value as Json, json};

use crate::document::binding::{Titles, document};
use crate::document::chapters::chapter_name;
use crate::document::comparison::Comparison;
use crate::document::text::write_table;
use crate::document::{Column, ColumnKind, Report, Table, utilisation};
use crate::outcome::{Outcome, Row};

/// What stands for the verdict of a refused file in CSV and JSON.
const REFUSED: &str = "refused";

/// What a CSV adds for a day's log: each key of a column's line, and the value that sums it up.
const DAY: [(&str, &str); 14] = [
    ("column", ""),
    ("top", ""),
    ("bottom", ""),
    ("deepest", ""),
    ("length", "total_length"),
    ("duration", "duration"),
    ("binder", "total_binder"),
    ("slurry", "total_slurry"),
    ("grout", "total_grout"),
    ("sand", "total_sand"),
    ("reason", ""),
    ("columns", "columns"),
    ("columns_ok", "columns_ok"),
    ("columns_ng", "columns_ng"),
];

/// What a CSV adds for a job: the heading of each column, and its key in a candidate's row.
const CANDIDATE: [(&str, &str); 11] = [
    ("candidate", "name"),
    ("status", "status"),
    ("chosen", "chosen"),
    ("hole", "hole"),
    ("load_case", "load_case"),
    ("improved_volume", "improved_volume"),
    ("cost", "cost"),
    ("cost_complete", "cost_complete"),
    ("co2", "co2"),
    ("co2_complete", "co2_complete"),
    ("why_not", "why_not"),
];

/// A file's line.
pub struct Entry<'a> {
    pub file: &'a Path,
    pub result: Result<Digest, Refusal>,
}

/// As much of an outcome as its line needs.
pub struct Digest {
    pub verdict: Verdict,
    status: Status,
    title: String,
    method: &'static str,
    units: Units,
    rounding: Rounding,
    design: String,
    governing: String,
    utilisation: Option<f64>,
    warnings: Vec<String>,
    /// The totals of a day's log, then each of its columns.
    day: Vec<Row>,
    /// Each candidate of a job: its line if it was calculated, and its row of the comparison.
    candidates: Vec<(Option<Digest>, Row)>,
}

/// What follows the summary in a page.
pub enum Sheets {
    Case(Box<Report>),
    Job(Box<Comparison>),
}

impl Digest {
    pub fn of(outcome: &Outcome, lang: Lang) -> Self {
        let governing = outcome.governing();
        let total = |&(key, total): &(&str, &str)| Some((key.into(), outcome.value(total)?.into()));
        let columns = outcome.value("columns_ng").and(outcome.table("columns"));
        let day = columns.map(|rows| [&[DAY.iter().filter_map(total).collect()], rows].concat());
        Self {
            day: day.unwrap_or_default(),
            verdict: outcome.verdict,
            status: outcome.status(),
            title: outcome.title.clone(),
            method: outcome.method.key(),
            candidates: Vec::new(),
            units: outcome.units,
            rounding: outcome.rounding,
            design: outcome.design_text(lang),
            governing: outcome.cause(lang),
            utilisation: governing.and_then(|check| check.utilisation),
            warnings: outcome.warnings.iter().map(|warning| warning.code.clone()).collect(),
        }
    }

    pub fn of_job(comparison: &Comparison, lang: Lang) -> Self {
        let (job, chosen) = (&comparison.job, comparison.chosen().map(|it| Self::of(it, lang)));
        let lines = comparison.entries.iter().map(|it| it.outcome().map(|it| Self::of(it, lang)));
        let mut warnings = chosen.as_ref().map(|it| it.warnings.clone()).unwrap_or_default();
        warnings.extend(comparison.warnings().into_iter().map(|warning| warning.code));
        let name = comparison.choice.map(|index| &job.candidates[index].name);
        let design = chosen.as_ref().map(|it| &it.design).filter(|it| !it.is_empty());
        Self {
            verdict: comparison.verdict(),
            status: comparison.status(),
            title: job.title.clone(),
            method: JOB,
            units: job.units,
            rounding: job.rounding,
            design: name.into_iter().chain(design).cloned().collect::<Vec<_>>().join(": "),
            utilisation: chosen.as_ref().and_then(|it| it.utilisation),
            governing: chosen.map_or_else(|| comparison.decision(), |it| it.governing),
            warnings,
            day: Vec::new(),
            candidates: lines.zip(comparison.records()).collect(),
        }
    }

    /// Its cells of a CSV, from the verdict to the error.
    fn cells(&self) -> String {
        [
            self.verdict.key(),
            &quoted(&self.title),
            self.method,
            self.units.key(),
            self.rounding.key(),
            &quoted(&self.design),
            &quoted(&self.governing),
            &self.utilisation.map(|share| share.to_string()).unwrap_or_default(),
            &quoted(&self.warnings.join(" ")),
            "",
        ]
        .join(",")
    }
}

/// The summary table.
fn table(entries: &[Entry<'_>], lang: Lang) -> Table {
    let column = |en, ja, kind| Column::named(pick(lang, en, ja), kind);
    let columns = vec![
        column("File", "ファイル", ColumnKind::Text),
        column("Verdict", "判定", ColumnKind::Verdict),
        column("Utilisation", "検定比", ColumnKind::Number),
        column("Governing check", "決定要因", ColumnKind::Text),
        column("Design", "設計", ColumnKind::Text),
        column("Warnings", "注意事項", ColumnKind::Number),
    ];
    let row = |entry: &Entry<'_>| {
        let mut row = vec![entry.file.display().to_string()];
        match &entry.result {
            Ok(digest) => row.extend([
                digest.status.choice().label.get(lang).into(),
                utilisation(digest.utilisation),
                digest.governing.clone(),
                digest.design.clone(),
                digest.warnings.len().to_string(),
            ]),
            Err(_) => row.push(pick(lang, "refused", "エラー").into()),
        }
        row.resize(columns.len(), String::new());
        row
    };
    let rows = entries.iter().map(row).collect();
    Table { columns, rows, ..Table::new("") }
}

/// The summary table in aligned text, with the totals under it.
pub fn text(entries: &[Entry<'_>], lang: Lang) -> String {
    let mut out = String::new();
    write_table(&mut out, &table(entries, lang));
    let digests = || entries.iter().filter_map(|entry| entry.result.as_ref().ok());
    let refused = entries.len() - digests().count();
    let (ok, ng, not_shown) = totals(digests().map(|digest| digest.status), lang);
    out + &match lang {
        Lang::Ja => format!("\nOK {ok} 件、NG {ng} 件{not_shown}、エラー {refused} 件\n"),
        _ => format!("\n{ok} OK, {ng} NG{not_shown}, {refused} refused\n"),
    }
}

/// One page with the summary table, then `reports`.
pub fn html(entries: &[Entry<'_>], reports: &[Sheets], lang: Lang) -> String {
    let title = pick(lang, "Summary of cases", "ケース一覧");
    // The page is the same wherever the cases lie.
    let mut folders = entries.first().into_iter().flat_map(|it| it.file.ancestors().skip(1));
    let common = folders.find(|folder| entries.iter().all(|it| it.file.starts_with(folder)));
    let mut table = table(entries, lang);
    for (row, entry) in table.rows.iter_mut().zip(entries) {
        if let Some(name) = common.and_then(|folder| entry.file.strip_prefix(folder).ok()) {
            row[0] = name.display().to_string();
        }
    }
    // Where the reports follow, they have the warnings, and the last column says where each starts.
    let calculated = table.rows.iter_mut().zip(entries).filter(|it| it.1.result.is_ok());
    let mut next = 1;
    for ((row, _), sheets) in calculated.zip(reports) {
        row.pop();
        row.push(chapter_name(next, lang));
        next += match sheets {
            Sheets::Case(report) => report.chapters(),
            Sheets::Job(comparison) => comparison.chapters(),
        };
    }
    if let Some(last) = table.columns.last_mut().filter(|_| !reports.is_empty()) {
        *last = Column::named(pick(lang, "Report", "計算書"), ColumnKind::Number);
    }
    document(Titles::plain(title), "", lang, |page| {
        page.book(Some((title, &table)), &[]);
        for sheets in reports {
            match sheets {
                Sheets::Case(report) => page.book(None, std::slice::from_ref(report)),
                Sheets::Job(comparison) => comparison.write_html(page),
            }
        }
    })
}

/// A case's result or its refusal, with the name of its file.
pub fn json(entry: &Entry<'_>, result: Option<Json>, lang: Lang) -> Json {
    let mut json = json!({ "file": entry.file.to_string_lossy(), "format": FORMAT });
    if let Some(Json::Object(result)) = result {
        result.into_iter().for_each(|(key, value)| json[key] = value);
    }
    if let Err(refusal) = &entry.result {
        json["verdict"] = REFUSED.into();
        json["status"] = REFUSED.into();
        json["error"] = refusal.explain(lang).trim_end().into();
    }
    json
}

/// How many are OK and NG, and a clause for those not shown if there are any.
pub(crate) fn totals(statuses: impl Iterator<Item = Status>, lang: Lang) -> (usize, usize, String) {
    let statuses: Vec<_> = statuses.collect();
    let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
    let not_shown = match (count(Status::NotShown), lang) {
        (0, _) => String::new(),
        (count, Lang::Ja) => format!("、要検討 {count} 件"),
        (count, _) => format!(", {count} not shown"),
    };
    (count(Status::Ok), count(Status::Ng), not_shown)
}

/// The summary as Excel opens it: UTF-8 with a byte-order mark, and CRLF. The line of a day's log is
/// followed by one for each of its columns, and a job's by one for each candidate.
pub fn csv(entries: &[Entry<'_>], lang: Lang) -> String {
    let mut out = String::from(
        "\u{feff}file,verdict,title,method,units,rounding,design,governing_check,utilisation,warnings,error",
    );
    let any_day = entries.iter().flat_map(|entry| &entry.result).any(|it| !it.day.is_empty());
    let any_job = entries.iter().flat_map(|entry| &entry.result).any(|it| it.method == JOB);
    let added = DAY.iter().filter(|_| any_day).map(|&(key, _)| (key, key));
    let added = added.chain(CANDIDATE.into_iter().filter(|_| any_job));
    out.extend(added.clone().flat_map(|(heading, _)| [",", heading]).chain(["\r\n"]));
    let keys = added.map(|(_, key)| key);
    let more = |row: Option<&Row>| -> String {
        let cell = |key| match row.and_then(|row| row.get(key)) {
            Some(Json::String(text)) => format!(",{}", quoted(text)),
            Some(Json::Number(number)) => {
                format!(",{}", (number.as_f64().unwrap_or_default() * 1e3).round() / 1e3)
            }
            Some(Json::Bool(flag)) => format!(",{flag}"),
            _ => ",".into(),
        };
        keys.clone().map(cell).collect()
    };
    for entry in entries {
        let file = quoted(&entry.file.to_string_lossy());
        let rest = match &entry.result {
            Ok(digest) => digest.cells(),
            Err(refusal) => {
                format!("{REFUSED},,,,,,,,,{}", quoted(&refusal.brief(lang)))
            }
        };
        let digest = entry.result.as_ref().ok();
        out.extend([&file, ",", &rest, &more(digest.and_then(|it| it.day.first())), "\r\n"]);
        let Some(digest) = digest else { continue };
        for row in digest.day.iter().skip(1) {
            let verdict = row["verdict"].as_str().unwrap_or_default();
            let (title, method) = (quoted(&digest.title), digest.method);
            out += &format!("{file},{verdict},{title},{method},,,,,,,{}\r\n", more(Some(row)));
        }
        for (line, row) in &digest.candidates {
            let (title, method) =
                (quoted(&digest.title), row["method"].as_str().unwrap_or_default());
            let cells = line.as_ref().map_or(format!("ng,{title},{method},,,,,,,"), Digest::cells);
            out += &format!("{file},{cells}{}\r\n", more(Some(row)));
        }
    }
    out
}

/// A cell of text. An apostrophe goes before any that a spreadsheet would take for a formula.
pub(crate) fn quoted(text: &str) -> String {
    let text = printable(text);
    let formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    format!("\"{}{}\"", if formula { "'" } else { "" }, text.replace('"', "\"\""))
}
