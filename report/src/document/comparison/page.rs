//! The comparison as text and as HTML.

use std::fmt::Write;

use jiban_files::message::words::printable;
use unicode_width::UnicodeWidthStr;

use super::super::binding::{Identity, Titles, document};
use super::super::html::Page;
use super::super::labels::relabel;
use super::super::markup::escape;
use super::super::text::{BOLD, WARNING, verdict_style, wrapped, write_wrapped};
use super::{Comparison, Entry, Row, section};

/// The columns of a terminal that the candidates share, and the fewest that one gets.
const SHARED_WIDTH: usize = 76;
const LEAST_WIDTH: usize = 16;

impl Comparison {
    pub(super) fn kind(&self) -> &'static str {
        self.pick("Comparison of methods", "工法比較表")
    }

    fn title(&self) -> &str {
        if self.job.title.is_empty() { self.kind() } else { &self.job.title }
    }

    fn status_text(&self) -> &'static str {
        self.status().choice().label.get(self.lang)
    }

    /// The verdict and the comparison, then the candidates' full reports if it has them.
    pub fn text(&self) -> String {
        let mut out = format!("{BOLD}{}{BOLD:#} ({})\n", self.kind(), self.job.rounding.key());
        for title in [&self.job.title, &self.job.subtitle].into_iter().filter(|it| !it.is_empty()) {
            let _ = writeln!(out, "{}", printable(title));
        }
        let (verdict, lead) = (self.status_text(), self.pick("Verdict", "総合判定"));
        let style = verdict_style(verdict);
        let _ =
            writeln!(out, "\n{lead}: {style}{verdict}{style:#}\n{}\n", printable(&self.decision()));
        // Sentences are too long for a column of a terminal.
        let (reasons, mut rows): (Vec<_>, Vec<_>) =
            self.rows(None).into_iter().partition(|row| row.class == "reason");
        let names = self.job.candidates.iter().map(|it| vec![it.name.clone()]).collect();
        rows.insert(0, Row { heading: String::new(), class: "name", cells: names });
        write_columns(&mut out, &rows);
        for row in reasons {
            let _ = writeln!(out, "\n{WARNING}{}{WARNING:#}", row.heading);
            for (candidate, lines) in self.job.candidates.iter().zip(&row.cells) {
                for line in lines.iter().filter(|line| *line != super::BLANK) {
                    write_wrapped(&mut out, "  - ", &format!("{}: {line}", candidate.name));
                }
            }
        }
        let warnings = self.warnings();
        if !warnings.is_empty() {
            let _ = writeln!(out, "\n{WARNING}{}{WARNING:#}", self.pick("Warnings", "注意事項"));
            warnings.iter().for_each(|warning| write_wrapped(&mut out, "  - ", &warning.message));
        }
        for report in &self.reports {
            let _ = write!(
                out,
                "\n==== {} ====\n\n{}",
                printable(&report.subtitle),
                report.full_text()
            );
        }
        out
    }

    /// The comparison as a self-contained HTML page, then the candidates' reports if it has them.
    pub fn html(&self) -> String {
        let titles =
            Titles { kind: self.kind(), title: self.title(), subtitle: &self.job.subtitle };
        document(titles, "", self.lang, |page| self.write_html(page))
    }

    pub(crate) fn write_html(&self, page: &mut Page) {
        for loaded in self.job.candidates.iter().filter_map(|it| it.loaded()) {
            page.binding.add(Identity::of(loaded), &self.job.sources);
        }
        page.out.push_str("<article class=\"comparison\">\n<header>\n");
        let names = [self.job.title.as_str(), self.kind()].into_iter().filter(|it| !it.is_empty());
        let title = format!("{}\u{2003}{}", Vec::from_iter(names).join(" — "), self.status_text());
        page.heading(1, self.status().key(), &title);
        for text in [&self.job.subtitle, &self.decision()].into_iter().filter(|it| !it.is_empty()) {
            page.element("p", "", text);
        }
        page.out.push_str("</header>\n<table class=\"data\">\n");
        page.caption(self.kind());
        page.out.push_str("<thead><tr><td></td>");
        for (index, candidate) in self.job.candidates.iter().enumerate() {
            page.element(
                "th",
                if self.choice == Some(index) { "chosen" } else { "" },
                &candidate.name,
            );
        }
        page.out.push_str("</tr></thead>\n<tbody>\n");
        let first_chapter = (!self.reports.is_empty()).then(|| page.chapters.start());
        for row in self.rows(first_chapter) {
            let _ = write!(page.out, "<tr><th>{}</th>", escape(&row.heading));
            for (lines, entry) in row.cells.iter().zip(&self.entries) {
                let class = match (row.class, entry) {
                    ("verdict", Entry::Designed(..)) => entry.status_key(),
                    ("verdict", _) => "aside",
                    (class, _) => class,
                };
                let said = |line: &String| match class {
                    "reason" => escape(&relabel(line, None, self.lang)),
                    _ => escape(line),
                };
                let lines: String =
                    lines.iter().map(|it| format!("<div>{}</div>", said(it))).collect();
                let _ = write!(page.out, "<td class=\"{class}\">{lines}</td>");
            }
            page.out.push_str("</tr>\n");
            if row.class == "verdict" {
                self.write_sections(page);
            }
        }
        page.out.push_str("</tbody>\n</table>\n");
        page.warnings(self.warnings().iter(), None, None);
        page.element("p", "remark", self.pick(
            "Sections share one scale, in m, and show the governing hole. Quantities cover the same extent. Cost and CO₂ are from the job file's own rates. The figures of a candidate that is not OK are for information only.",
            "断面図は同一縮尺（m）で、地層は決定ボーリングのものです。数量は同じ範囲について求め、工事費と CO₂ は入力された単価・原単位によります。OK でない案の数値は参考値です。",
        ));
        page.out.push_str("</article>\n");
        page.chapters.forget();
        self.reports.iter().for_each(|report| page.report(report, None));
    }

    fn write_sections(&self, page: &mut Page) {
        let designs =
            self.columns().map(|(candidate, entry)| entry.outcome().and(candidate.loaded()));
        let heading = self.pick("Section", "断面図");
        let _ = write!(page.out, "<tr><th>{heading}</th>");
        for svg in section::side_by_side(&designs.collect::<Vec<_>>(), heading) {
            let _ = write!(page.out, "<td>{svg}</td>");
        }
        page.out.push_str("</tr>\n");
    }
}

/// `rows` in aligned columns, with long cells wrapped.
fn write_columns(out: &mut String, rows: &[Row]) {
    let count = rows[0].cells.len();
    let room = (SHARED_WIDTH / count).saturating_sub(2).max(LEAST_WIDTH);
    let wrap = |lines: &Vec<String>| lines.iter().flat_map(|line| wrapped(line, room)).collect();
    let cells: Vec<Vec<Vec<String>>> =
        rows.iter().map(|row| row.cells.iter().map(wrap).collect()).collect();
    let widest =
        |column: usize| cells.iter().flat_map(|row| &row[column]).map(|it| it.width()).max();
    let widths: Vec<_> = (0..count).map(|column| widest(column).unwrap_or(0)).collect();
    let margin = rows.iter().map(|row| row.heading.width()).max().unwrap_or(0);
    for (row, cells) in rows.iter().zip(&cells) {
        for index in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let heading = if index == 0 { row.heading.as_str() } else { "" };
            let mut line = format!("  {heading}{}", " ".repeat(margin - heading.width()));
            for (lines, width) in cells.iter().zip(&widths) {
                let text = lines.get(index).map_or("", String::as_str);
                let style = match row.class {
                    "name" => BOLD,
                    "verdict" => verdict_style(text),
                    _ => anstyle::Style::new(),
                };
                let _ =
                    write!(line, "  {style}{text}{style:#}{}", " ".repeat(width - text.width()));
            }
            let _ = writeln!(out, "{}", line.trim_end());
        }
    }
}
