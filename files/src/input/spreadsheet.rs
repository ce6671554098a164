//! Reading a table as spreadsheets and loggers save it: any separator, title rows, blank rows,
//! full-width digits, and headings in Japanese or English.

use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::input::{Files, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, excerpt, words};

/// How many rows may stand above the headings.
pub(crate) const MOST_TITLE_ROWS: usize = 50;

/// A column that a reader understands.
pub(crate) struct Heading {
    pub key: &'static str,
    /// Its other names. Case, width, spaces, underscores and a unit in brackets do not matter.
    pub synonyms: &'static [&'static str],
}

/// The rows under the headings.
pub(crate) struct Sheet {
    path: PathBuf,
    headings: Row,
    keys: Vec<Option<&'static str>>,
    decimal_comma: bool,
    /// Every row that is not blank.
    pub rows: Vec<Row>,
}

/// One record, with its cells narrowed and trimmed.
pub(crate) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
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

fn key_of(cell: &str, known: &[Heading]) -> Option<&'static str> {
    let (name, _) = name_and_unit(cell);
    let fits = |heading: &&Heading| {
        heading.synonyms.iter().chain([&heading.key]).any(|word| name_and_unit(word).0 == name)
    };
    known.iter().find(fits).map(|heading| heading.key)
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

impl Sheet {
    /// Reads a file of at most `limit_mib` MiB. The headings are the early row that names the most
    /// of the `known` columns, and at least two.
    pub fn read(
        files: &dyn Files,
        path: &Path,
        limit_mib: u64,
        known: &[Heading],
    ) -> Result<(Source, Self), Refusal> {
        let (source, text) = Source::read(files, path, limit_mib)?;
        let mut best = None;
        let mut most = 1;
        for separator in *b",\t;" {
            for (index, row) in records(&text, separator).take(MOST_TITLE_ROWS + 1).enumerate() {
                let keys: Vec<_> = row.cells.iter().map(|cell| key_of(cell, known)).collect();
                let count = keys.iter().flatten().count();
                if count > most {
                    (most, best) = (count, Some((separator, index, row, keys)));
                }
            }
        }
        let Some((separator, index, headings, keys)) = best else {
            let all = known.iter().map(|heading| heading.key).collect::<Vec<_>>().join(", ");
            return Err(Problem::new(words!(
                "no row of headings was found",
                "見出しの行がありません"
            ))
            .hint(words!("the columns are {all}", "使える列は {all} です"))
            .in_file(path));
        };
        let rows = records(&text, separator).skip(index + 1).collect();
        let sheet =
            Self { path: path.into(), headings, keys, decimal_comma: separator != b',', rows };
        sheet.check_shape()?;
        Ok((source, sheet))
    }

    fn check_shape(&self) -> Result<(), Refusal> {
        for (index, key) in self.keys.iter().enumerate() {
            if let Some(key) = key.filter(|_| self.keys[..index].contains(key)) {
                let message = words!("two columns give {key}", "{key} の列が 2 つあります");
                return Err(self.refuse_headings(message));
            }
        }
        let unnamed = |index: usize| self.headings.cells.get(index).is_none_or(String::is_empty);
        for row in &self.rows {
            if row.cells.iter().any(|cell| cell.contains('\n') && cell.contains([',', '\t', ';'])) {
                return Err(self.refuse(
                    row,
                    words!(
                        "a quoted cell runs over the following rows",
                        "引用符で始まるセルが後の行まで続いています"
                    ),
                ));
            }
            let mut cells = row.cells.iter().enumerate().skip_while(|&(index, _)| unnamed(index));
            if cells.any(|(index, cell)| unnamed(index) && !cell.is_empty()) {
                return Err(self.refuse(
                    row,
                    words!(
                        "a value has no heading above it; is a comma used as the decimal point?",
                        "見出しのない列に値があります。小数点がカンマになっていませんか"
                    ),
                ));
            }
        }
        Ok(())
    }

    fn column(&self, key: &str) -> Option<usize> {
        self.keys.iter().position(|&known| known == Some(key))
    }

    pub fn has(&self, key: &str) -> bool {
        self.column(key).is_some()
    }

    /// The unit in the heading of `key`, in lower case. Empty if there is none.
    pub fn unit(&self, key: &str) -> String {
        self.column(key)
            .map(|index| name_and_unit(&self.headings.cells[index]).1)
            .unwrap_or_default()
    }

    /// The headings that name no known column.
    pub fn unknown_headings(&self) -> impl Iterator<Item = &str> {
        let pairs = self.headings.cells.iter().zip(&self.keys);
        pairs.filter(|(cell, key)| key.is_none() && !cell.is_empty()).map(|(cell, _)| cell.as_str())
    }

    /// A cell, which is empty if the row or the sheet lacks it.
    pub fn text<'a>(&self, row: &'a Row, key: &str) -> &'a str {
        self.column(key).and_then(|index| row.cells.get(index)).map_or("", String::as_str)
    }

    /// A cell's number. A blank or a dash is none, and anything else is refused.
    pub fn number(&self, row: &Row, key: &str) -> Result<Option<f64>, Refusal> {
        let text = self.text(row, key);
        let given = excerpt(text);
        cell_number(text, self.decimal_comma).ok_or_else(|| {
            self.refuse(
                row,
                words!("{key} = {given} is not a number", "{key} = {given} は数値ではありません"),
            )
        })
    }

    /// The refusal of the file at `row`.
    pub fn refuse(&self, row: &Row, message: Words) -> Refusal {
        Problem { line: Some((row.line, String::new())), ..Problem::new(message) }
            .in_file(&self.path)
    }

    /// The refusal of the file at its headings.
    pub fn refuse_headings(&self, message: Words) -> Refusal {
        self.refuse(&self.headings, message)
    }
}
