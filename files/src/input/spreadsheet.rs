//! The rows and cells of a table, as spreadsheets and loggers save them.

use unicode_normalization::UnicodeNormalization;

/// How many rows may stand above the headings.
pub(crate) const MOST_TITLE_ROWS: usize = 50;

/// One record, with its cells narrowed and trimmed.
pub(crate) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// A cell, which is empty if the row lacks it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The cells that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(String::as_str).enumerate().filter(|(_, cell)| !cell.is_empty())
    }

    pub fn has_number(&self) -> bool {
        self.filled().any(|(_, cell)| matches!(cell_number(cell, true), Some(Some(_))))
    }

    /// Whether it is only a note, such as stands under a table.
    pub fn is_footnote(&self) -> bool {
        self.filled().count() == 1 && self.filled().all(|(_, cell)| cell.starts_with(['※', '注']))
    }
}

/// The rows of a text or a sheet that are not blank.
pub(super) struct Grid {
    /// A sheet's name.
    pub name: Option<String>,
    pub decimal_comma: bool,
    pub rows: Vec<Row>,
}

/// Whether a cell says, in place of a count, that the rod sank under its own or the hammer's weight.
pub(crate) fn says_sinking(text: &str) -> bool {
    let text = text.to_lowercase();
    let counted = text.starts_with(|c| matches!(c, '1'..='9'))
        || ["せず", "なし", "無", "しない", "後"].iter().any(|word| text.contains(word));
    (text.contains("自沈") && !counted)
        || ["woh", "wor", "self-sinking", "self sinking", "sinking"].contains(&text.as_str())
}

/// `text` with full-width letters narrowed, half-width kana widened and its ends trimmed. A raised
/// or circled digit after a number gets a caret, so that 12¹ does not become 121.
pub(crate) fn plain(text: &str) -> String {
    let is_digit = |c: char| matches!(c, '0'..='9' | '０'..='９');
    let marked = text.chars().zip(" ".chars().chain(text.chars())).flat_map(|(c, before)| {
        (is_digit(before) && c.is_numeric() && !is_digit(c)).then_some('^').into_iter().chain([c])
    });
    let kept = marked.nfkc().filter(|c| !matches!(c, '\u{200b}' | '\u{feff}'));
    kept.map(|c| if c == '\u{2212}' { '-' } else { c }).collect::<String>().trim().into()
}

/// A finite number, in either width.
pub(crate) fn number(text: &str) -> Option<f64> {
    plain(text).parse().ok().filter(|value: &f64| value.is_finite())
}

/// A plain cell's number, `Some(None)` for a blank or a dash, and `None` for anything else.
pub(crate) fn cell_number(text: &str, decimal_comma: bool) -> Option<Option<f64>> {
    if matches!(text, "" | "-" | "ー" | "―" | "—" | "‐") {
        return Some(None);
    }
    // 1,250 could as well be a thousand and more.
    let decimal = text.split_once(',').filter(|(whole, part)| {
        decimal_comma && (part.len() != 3 || whole.trim_start_matches('-') == "0")
    });
    let value =
        decimal.map_or_else(|| number(text), |(whole, part)| number(&format!("{whole}.{part}")));
    value.map(Some)
}

/// A heading's name and the unit in brackets after it.
pub(crate) fn name_and_unit(heading: &str) -> (String, String) {
    let (name, unit) = heading.split_once(['(', '[']).unwrap_or((heading, ""));
    let squeeze = |text: &str| {
        text.to_lowercase().replace(|c: char| c.is_whitespace() || "_-)]".contains(c), "")
    };
    (squeeze(name), squeeze(unit))
}

/// The records of `text` that are not blank.
pub(crate) fn records(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    // Text in memory, with rows of any length, gives the parser nothing to fail on.
    let records = builder.from_reader(text.as_bytes()).into_records().flatten();
    let row = |record: csv::StringRecord| {
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line(), at.byte()));
        let empty_lines = text.as_bytes()[byte as usize..].iter().take_while(|&&b| b == b'\n');
        Row { line: line as usize + empty_lines.count(), cells: record.iter().map(plain).collect() }
    };
    records.map(row).filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
}
