//! The HTML format: one self-contained page that prints on A4.

use std::fmt::Write;

use jiban_core::Status;
use jiban_core::describe::Lang;
use jiban_files::message::words::pick;

use super::audience::without_caveat;
use super::binding::{Binding, Titles, document};
use super::chapters::Chapters;
use super::content::{ColumnKind, decided, with_unit};
use super::drawing::Drawing;
use super::markup::{escape, symbol_parts};
use super::{Block, CheckLine, Column, Line, Report, Table, svg};

const STYLE: &str = concat!(include_str!("report.css"), include_str!("math/math.css"));

/// A table with more columns than this is headed by symbols, with a legend under it.
const MOST_LABELLED_COLUMNS: usize = 9;

/// A table with no more rows than this stays on one page.
const MOST_UNBROKEN_ROWS: usize = 8;

/// Several reports in one document, each starting a new sheet, after a `summary` of them.
pub(crate) fn book(summary: &Table, reports: &[Report], lang: Lang) -> String {
    let title = pick(lang, "Summary of cases", "ケース一覧");
    document(Titles::plain(title), "", lang, |page| page.book(Some((title, summary)), reports))
}

/// A page of one article that `fill` writes, with more `style` than a report's.
pub(crate) fn sheet(title: &str, style: &str, lang: Lang, fill: impl FnOnce(&mut Page)) -> String {
    document(Titles::plain(title), style, lang, |page| {
        page.out.push_str("<article>\n");
        fill(page);
        page.out.push_str("</article>\n");
    })
}

/// `body` as a page, with more `style` than a report's and more `policy` than that nothing loads.
pub(super) fn wrap(title: &str, style: &str, policy: &str, lang: Lang, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'{policy}\">\n\
         <title>{}</title>\n<style>\n{STYLE}{style}</style>\n</head>\n<body>\n{body}</body>\n</html>\n",
        lang.key(),
        escape(title)
    )
}

impl Report {
    /// The report as a self-contained HTML page.
    pub fn html(&self) -> String {
        let titles =
            Titles { kind: self.method_name(), title: self.title(), subtitle: &self.subtitle };
        document(titles, "", self.lang, |page| page.book(None, std::slice::from_ref(self)))
    }

    pub(super) fn title(&self) -> &str {
        if self.outcome.title.is_empty() { self.method_name() } else { &self.outcome.title }
    }
}

pub(super) fn symbol(symbol: &str) -> String {
    // A product or ratio of two symbols with subscripts, such as `C_r/C_c`.
    if let Some((first, _)) = symbol.rsplit_once('_').filter(|it| it.0.contains('_')) {
        let (first, second) = symbol.split_at(first.char_indices().last().map_or(0, |it| it.0));
        let (first, sign) = first.split_at(first.trim_end_matches('/').len());
        return format!("{}{sign}{}", self::symbol(first), self::symbol(second));
    }
    match symbol_parts(symbol) {
        ("", ..) => String::new(),
        (letter, "", _) => format!("<var>{}</var>", escape(letter)),
        (letter, subscript, prime) => {
            format!("<var>{}<sub>{}</sub>{prime}</var>", escape(letter), escape(subscript))
        }
    }
}

pub(super) fn verdict_class(text: &str) -> &'static str {
    decided(text).map_or("aside", Status::key)
}

pub(crate) struct Page {
    pub out: String,
    pub(super) lang: Lang,
    /// How many figures the document has had.
    figures: usize,
    /// How many numbered tables it has had.
    pub(super) tables: usize,
    pub(super) binding: Binding,
    pub(super) chapters: Chapters,
}

impl Page {
    pub(super) fn new(title: &str, lang: Lang) -> Self {
        let (binding, chapters) = (Binding::default(), Chapters::of(title));
        Self { out: String::new(), lang, figures: 0, tables: 0, binding, chapters }
    }

    pub fn element(&mut self, tag: &str, class: &str, text: &str) {
        let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
        let _ = writeln!(self.out, "<{tag}{class}>{}</{tag}>", escape(text));
    }

    pub(super) fn list(&mut self, class: &str, items: &[String]) {
        let _ = writeln!(self.out, "<ul class=\"{class}\">");
        items.iter().for_each(|item| self.element("li", "", item));
        self.out.push_str("</ul>\n");
    }

    pub(super) fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(title) => self.element("h3", "", title),
            Block::Lines(lines) => {
                self.out.push_str("<table class=\"steps\">\n");
                lines.iter().for_each(|line| self.line(line));
                self.out.push_str("</table>\n");
            }
            Block::Table(table) => self.table(table),
            Block::Check(check) => self.check(check),
            Block::Note(text) => self.element("p", "note", text),
            Block::Figure(drawing) => self.figure(drawing),
        }
    }

    fn line(&mut self, line: &Line) {
        let equals = if line.symbol.is_empty() { "" } else { "= " };
        let _ = write!(
            self.out,
            "<tr><th>{}</th><td class=\"symbol\">{}</td><td>{equals}",
            escape(line.label),
            symbol(line.symbol)
        );
        self.out.push_str(&line.html(self.lang));
        let remark = without_caveat(line.remark);
        if remark != line.remark {
            self.binding.add_status(format!("{}: {}", line.label, line.remark));
        }
        if !remark.is_empty() {
            let _ = write!(self.out, " <span class=\"remark\">({})</span>", escape(remark));
        }
        self.out.push_str("</td></tr>\n");
    }

    fn check(&mut self, check: &CheckLine) {
        let side = |(name, value): &(&str, String)| {
            format!(
                "{}{}{}",
                symbol(name),
                if name.is_empty() { "" } else { " = " },
                escape(&with_unit(value, check.unit))
            )
        };
        let verdict = check.verdict_text(self.lang);
        let _ = writeln!(
            self.out,
            "<p class=\"check\"><span>{}</span><span>{} {} {}</span><b class=\"{}\">{verdict}</b></p>",
            escape(&check.title(self.lang)),
            side(&check.demand),
            escape(check.relation),
            side(&check.capacity),
            verdict_class(&verdict)
        );
    }

    pub fn table(&mut self, table: &Table) {
        self.titled_table(table.title, table);
    }

    /// The caption of the next table, which is numbered if it belongs to a calculation.
    pub(super) fn caption(&mut self, title: &str) {
        if self.binding.has_calculations() {
            self.tables += 1;
            let (word, number) = (pick(self.lang, "Table", "表"), self.tables);
            self.element("caption", "", &format!("{word} {number}\u{2002}{title}"));
        } else if !title.is_empty() {
            self.element("caption", "", title);
        }
    }

    pub(super) fn titled_table(&mut self, title: &str, table: &Table) {
        if table.rows.is_empty() {
            return;
        }
        let wide = table.columns.len() > MOST_LABELLED_COLUMNS;
        let short = if table.rows.len() <= MOST_UNBROKEN_ROWS { " short" } else { "" };
        let by_symbol = |column: &&Column| wide && !column.symbol.is_empty();
        let _ =
            writeln!(self.out, "<table class=\"data{}{short}\">", if wide { " wide" } else { "" });
        self.caption(title);
        self.out.push_str("<thead><tr>");
        for column in &table.columns {
            let label = if by_symbol(&column) {
                String::new()
            } else {
                format!("<div>{}</div>", escape(column.label))
            };
            let unit = if column.unit.is_empty() {
                String::new()
            } else {
                format!(" <small>({})</small>", column.unit)
            };
            let _ = write!(self.out, "<th>{label}{}{unit}</th>", symbol(column.symbol));
        }
        self.out.push_str("</tr></thead>\n<tbody>\n");
        for row in &table.rows {
            self.out.push_str("<tr>");
            for (cell, column) in row.iter().zip(&table.columns) {
                let class = match column.kind {
                    ColumnKind::Number => "number",
                    ColumnKind::Verdict => verdict_class(cell),
                    ColumnKind::Text => "text",
                };
                let _ = write!(self.out, "<td class=\"{class}\">{}</td>", escape(cell));
            }
            self.out.push_str("</tr>\n");
        }
        self.out.push_str("</tbody>\n</table>\n");
        let legend = table.columns.iter().filter(by_symbol);
        let legend: Vec<_> = legend
            .map(|column| format!("{}: {}", symbol(column.symbol), escape(column.label)))
            .collect();
        if !legend.is_empty() {
            let _ = writeln!(
                self.out,
                "<p class=\"legend\">{}</p>",
                legend.join(pick(self.lang, "; ", "、"))
            );
        }
    }

    pub(super) fn figure(&mut self, drawing: &Drawing) {
        self.figures += 1;
        let _ = write!(self.out, "<figure>\n{}", svg::render(drawing));
        self.element(
            "figcaption",
            "",
            &format!(
                "{} {}\u{2002}{}",
                pick(self.lang, "Figure", "図"),
                self.figures,
                drawing.caption()
            ),
        );
        self.out.push_str("</figure>\n");
    }
}
