//! The text format. It carries colour codes, which are dropped unless it goes to a terminal.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use jiban_core::Status;
use jiban_core::describe::Lang;
use jiban_files::message::words::printable;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::content::{ColumnKind, decided, with_unit};
use super::summary::Remarks;
use super::{Block, CheckLine, Line, Report, Table};

/// The columns at which sentences wrap.
const PAGE_WIDTH: usize = 100;

pub(super) const BOLD: Style = Style::new().bold();
pub(super) const WARNING: Style = AnsiColor::Yellow.on_default();

pub(super) fn verdict_style(text: &str) -> Style {
    let colour = |status| match status {
        Status::Ok => AnsiColor::Green,
        Status::NotShown => AnsiColor::Yellow,
        _ => AnsiColor::Red,
    };
    decided(text).map_or(Style::new(), |verdict| colour(verdict).on_default().bold())
}

pub(super) fn plain_symbol(symbol: &str) -> String {
    symbol.replace('_', "")
}

fn spaces(count: usize) -> String {
    " ".repeat(count)
}

impl Report {
    /// The verdict, the design, each check and the warnings.
    pub fn summary_text(&self) -> String {
        let mut out = String::new();
        self.write_summary(&mut out);
        write_remarks(&mut out, &self.notes());
        out
    }

    /// The summary, then the conditions, every step, and what the report rests on.
    pub fn full_text(&self) -> String {
        let mut out = String::new();
        self.write_summary(&mut out);
        for (index, section) in self.sections.iter().enumerate() {
            let _ = writeln!(out, "\n{BOLD}{}. {}{BOLD:#}", index + 1, section.title);
            section.blocks.iter().for_each(|block| self.write_block(&mut out, block));
        }
        write_remarks(&mut out, &self.notes());
        let _ =
            writeln!(out, "\n{BOLD}{}{BOLD:#}", self.pick("Basis of this report", "計算の根拠"));
        let origins = self.origins_table();
        if !origins.rows.is_empty() {
            self.write_block(&mut out, &Block::Table(origins));
        }
        let provenance = self.provenance();
        let width = provenance.iter().map(|(name, _)| name.width()).max().unwrap_or(0);
        for (name, value) in &provenance {
            write_wrapped(&mut out, &format!("  {name}{}  ", spaces(width - name.width())), value);
        }
        for column in &self.columns {
            let (name, verdict) = (printable(&column.subtitle), column.status_text());
            let style = verdict_style(verdict);
            let _ = writeln!(out, "\n{BOLD}{name}{BOLD:#}: {style}{verdict}{style:#}");
            column.record().for_each(|block| self.write_block(&mut out, block));
            write_remarks(&mut out, &column.notes());
        }
        for load_case in &self.load_cases {
            let _ = write!(out, "\n{}\n\n{}", "=".repeat(PAGE_WIDTH), load_case.full_text());
        }
        out
    }

    fn write_summary(&self, out: &mut String) {
        let _ =
            writeln!(out, "{BOLD}{}{BOLD:#} ({})", self.method_name(), self.outcome.rounding.key());
        for title in
            [&self.outcome.title, &self.subtitle].into_iter().filter(|title| !title.is_empty())
        {
            let _ = writeln!(out, "{}", printable(title));
        }
        let verdict = self.status_text();
        let style = verdict_style(verdict);
        let _ = writeln!(out, "\n{}: {style}{verdict}{style:#}", self.pick("Verdict", "総合判定"));
        if let Some(governing) = self.governing_text() {
            let _ = writeln!(out, "{governing}");
        }
        if let Some(cell) = self.governing_cell_text() {
            let _ = writeln!(out, "{}", printable(&cell));
        }
        for table in self.search.iter().chain(&self.envelope).chain(&self.options) {
            out.push('\n');
            write_table(out, table);
        }
        self.reservations().for_each(|list| write_remarks(out, &list));
        if !self.headlines.is_empty() {
            out.push('\n');
            write_lines(out, &self.headlines, None);
        }
        out.push('\n');
        write_table(out, &self.checks_table());
        if let Some(day) = &self.day {
            out.push('\n');
            write_table(out, day);
        }
    }

    fn write_block(&self, out: &mut String, block: &Block) {
        match block {
            Block::Heading(title) => drop(writeln!(out, "\n {BOLD}{title}{BOLD:#}")),
            Block::Lines(lines) => write_lines(out, lines, Some(self.lang)),
            Block::Table(table) => {
                let _ = writeln!(out, "\n  {}", table.title);
                write_table(out, table);
                out.push('\n');
            }
            Block::Check(check) => self.write_check(out, check),
            Block::Note(text) => write_wrapped(out, "  ", text),
            Block::Figure(_) => {}
        }
    }

    fn write_check(&self, out: &mut String, check: &CheckLine) {
        let side = |(symbol, value): &(&str, String)| match *symbol {
            "" => with_unit(value, check.unit),
            _ => format!("{} = {}", plain_symbol(symbol), with_unit(value, check.unit)),
        };
        let verdict = check.verdict_text(self.lang);
        let (style, demand, capacity) =
            (verdict_style(&verdict), side(&check.demand), side(&check.capacity));
        let _ = writeln!(
            out,
            "  => {}: {demand} {} {capacity}  {style}{verdict}{style:#}",
            printable(&check.title(self.lang)),
            check.relation
        );
    }
}

fn write_remarks(out: &mut String, list: &Remarks) {
    if !list.items.is_empty() {
        let _ = writeln!(out, "\n{WARNING}{}{WARNING:#}", list.title);
    }
    list.items.iter().for_each(|item| write_wrapped(out, "  - ", item));
}

/// Values with their equals signs in one column, and their working if it has a language.
fn write_lines(out: &mut String, lines: &[Line], working: Option<Lang>) {
    let label_width = lines.iter().map(|line| line.label.width()).max().unwrap_or(0);
    let symbol_width =
        lines.iter().map(|line| plain_symbol(line.symbol).width()).max().unwrap_or(0);
    for line in lines {
        let symbol = plain_symbol(line.symbol);
        let gap = spaces(label_width - line.label.width() + 2 + symbol_width - symbol.width());
        let _ = write!(
            out,
            "  {}{gap}{symbol} {} ",
            line.label,
            if symbol.is_empty() { ' ' } else { '=' }
        );
        let indent = spaces(label_width + symbol_width + 4);
        let worked = line.equation.as_ref().zip(working).map(|(it, lang)| it.text(lang));
        if let Some(worked) = &worked {
            let _ = write!(out, "{}\n{indent} = ", worked.symbols);
            out.extend(worked.numbers.iter().flat_map(|numbers| [numbers, " = "]));
        }
        out.push_str(&printable(&line.amount()));
        if working.is_some() && !line.remark.is_empty() {
            let _ = write!(out, "  ({})", line.remark);
        }
        out.push('\n');
        for proviso in worked.iter().flat_map(|worked| &worked.provisos) {
            let _ = writeln!(out, "{indent}   ({proviso})");
        }
    }
}

/// A table in aligned columns. One too wide for its labels is headed by symbols, with a legend.
pub(crate) fn write_table(out: &mut String, table: &Table) {
    let labels_width: usize = table.columns.iter().map(|column| column.label.width() + 2).sum();
    let by_symbol = |symbol: &str| labels_width > PAGE_WIDTH - 10 && !symbol.is_empty();
    let names = table.columns.iter().map(|column| {
        if by_symbol(column.symbol) { plain_symbol(column.symbol) } else { column.label.into() }
    });
    let mut rows = vec![names.collect::<Vec<_>>()];
    if table.columns.iter().any(|column| !column.unit.is_empty()) {
        rows.push(table.columns.iter().map(|column| column.unit.into()).collect());
    }
    let head = rows.len();
    rows.extend(
        table.rows.iter().map(|row| row.iter().map(|cell| printable(cell).into_owned()).collect()),
    );
    let widths: Vec<usize> = (0..table.columns.len())
        .map(|index| rows.iter().map(|row| row[index].width()).max().unwrap_or(0))
        .collect();
    rows.insert(head, widths.iter().map(|&width| "-".repeat(width)).collect());

    for (number, row) in rows.iter().enumerate() {
        let mut line = String::new();
        for ((cell, column), width) in row.iter().zip(&table.columns).zip(&widths) {
            let padding = spaces(width - cell.width());
            let style = if column.kind == ColumnKind::Verdict && number > head {
                verdict_style(cell)
            } else {
                Style::new()
            };
            let _ = match column.kind {
                ColumnKind::Number => write!(line, "  {padding}{cell}"),
                _ => write!(line, "  {style}{cell}{style:#}{padding}"),
            };
        }
        let _ = writeln!(out, "{}", line.trim_end());
    }
    let explained = table.columns.iter().filter(|column| by_symbol(column.symbol));
    let legend: Vec<_> = explained
        .map(|column| format!("{}: {}", plain_symbol(column.symbol), column.label))
        .collect();
    if !legend.is_empty() {
        write_wrapped(out, "  ", &legend.join("; "));
    }
}

/// A sentence in lines of `room` columns, broken at spaces or between full-width characters.
pub(super) fn wrapped(text: &str, room: usize) -> Vec<String> {
    let text = printable(text);
    let (mut start, mut last_break, mut previous) = (0, 0, ' ');
    let mut lines = Vec::new();
    for (index, c) in text.char_indices() {
        let wide = c.width() == Some(2) && previous.width() == Some(2);
        if previous == ' ' || (wide && !"、。）」".contains(c) && !"（「".contains(previous))
        {
            last_break = index;
        }
        if last_break > start && text[start..index + c.len_utf8()].trim_end().width() > room {
            lines.push(&text[start..last_break]);
            start = last_break;
        }
        previous = c;
    }
    lines.push(&text[start..]);
    lines.into_iter().map(|line| line.trim_end().into()).collect()
}

/// A sentence after `lead`, wrapped to the page.
pub fn write_wrapped(out: &mut String, lead: &str, text: &str) {
    let room = PAGE_WIDTH.saturating_sub(lead.width()).max(20);
    for (number, line) in wrapped(text, room).iter().enumerate() {
        let lead = if number == 0 { lead.into() } else { spaces(lead.width()) };
        let _ = writeln!(out, "{lead}{line}");
    }
}
