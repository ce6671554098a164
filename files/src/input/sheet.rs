//! A table under its headings, from a CSV file or one sheet of a workbook.

use std::path::{Path, PathBuf};

use super::headings::{self, Column, Headings, Names, UNUSED};
use super::source::{decode, read_bytes, too_large};
use super::spreadsheet::{Grid, Row, cell_number, number, plain, records};
use super::{Files, Source, workbook};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, excerpt, words};

/// The largest CSV file, in MiB.
const CSV_LIMIT: u64 = 1;
/// Headings are looked for in this many columns.
const MOST_COLUMNS: usize = 256;

pub(crate) struct Sheet {
    path: PathBuf,
    /// Its name in a workbook.
    pub name: Option<String>,
    decimal_comma: bool,
    pub columns: Vec<Column>,
    /// The rows above the headings, those of the headings, and those under them. None is blank.
    pub titles: Vec<Row>,
    pub headings: Vec<Row>,
    pub rows: Vec<Row>,
}

/// A sheet with the headings found in it.
type Headed = (Headings, Grid);

/// The file's sheets, or a text as each separator would split it.
fn grids(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Grid>, Problem> {
    if workbook::is_workbook(bytes) {
        let mut sheets = workbook::sheets(bytes)?;
        let Some(wanted) = wanted else { return Ok(sheets) };
        let all = listed(sheets.iter());
        sheets.retain(|sheet| sheet.name.as_deref().map(plain) == Some(plain(wanted)));
        let wanted = excerpt(wanted);
        let missing = words!("there is no sheet \"{wanted}\"", "シート「{wanted}」がありません");
        let hint = words!("the sheets are {all}", "シートは {all} です");
        return if sheets.is_empty() { Err(Problem::new(missing).hint(hint)) } else { Ok(sheets) };
    }
    if wanted.is_some() {
        return Err(Problem::new(words!(
            "a sheet is named, but the file is not a workbook",
            "シートが指定されていますが、ブックではありません"
        )));
    }
    if bytes.len() as u64 > CSV_LIMIT << 20 {
        return Err(too_large(CSV_LIMIT));
    }
    let text = decode(bytes)?;
    let grid = |separator| Grid {
        name: None,
        decimal_comma: separator != b',',
        rows: records(&text, separator).collect(),
    };
    Ok(b",\t;".map(grid).into())
}

fn listed<'a>(grids: impl Iterator<Item = &'a Grid>) -> String {
    grids.filter_map(|grid| grid.name.as_deref().map(excerpt)).collect::<Vec<_>>().join(", ")
}

/// The two ends of a range such as 1.15～1.45.
fn ends(text: &str) -> Option<(&str, &str)> {
    let (top, bottom) = text.split_once(['~', '〜', '-', '–', '―', 'ー'])?;
    (!top.is_empty()).then(|| (top.trim_end_matches(['m', ' ']), bottom.trim()))
}

impl Sheet {
    /// Reads the table that has columns of these `names`. `wanted` is the sheet chosen, by the
    /// case's key `sheet_key`.
    pub fn read(
        files: &dyn Files,
        path: &Path,
        (sheet_key, wanted): (&str, Option<&str>),
        names: &Names,
    ) -> Result<(Source, Self), Refusal> {
        let (source, mut found, _) = Self::find(files, path, wanted, names)?;
        if found.len() > 1 {
            let all = listed(found.iter().map(|(_, grid)| grid));
            return Err(Problem::new(words!(
                "several sheets hold such a table: choose one of {all} with {sheet_key}",
                "該当する表のあるシートが複数あります。{sheet_key} で {all} から選んでください"
            ))
            .in_file(path));
        }
        Ok((source, Self::new(path, found.remove(0))?))
    }

    /// Reads every such table, one to a sheet, and names the other sheets that hold anything.
    pub fn read_all(
        files: &dyn Files,
        path: &Path,
        wanted: Option<&str>,
        names: &Names,
    ) -> Result<(Source, Vec<Self>, Vec<String>), Refusal> {
        let (source, found, others) = Self::find(files, path, wanted, names)?;
        let sheets = found.into_iter().map(|found| Self::new(path, found));
        Ok((source, sheets.collect::<Result<_, _>>()?, others))
    }

    /// Refuses a file that is neither a workbook nor text, or is too large.
    pub fn check_file(files: &dyn Files, path: &Path) -> Result<(), Refusal> {
        let bytes = read_bytes(files, path, workbook::SIZE_LIMIT)?;
        grids(&bytes, None).map(drop).map_err(|problem| problem.in_file(path))
    }

    /// Whether the file has a table under these `names` with a column of any of `keys`.
    pub fn has_column(files: &dyn Files, path: &Path, names: &Names, keys: &[&str]) -> bool {
        let found = Self::find(files, path, None, names).map(|(_, found, _)| found);
        let mut columns = found.iter().flatten().flat_map(|(headings, _)| &headings.columns);
        columns.any(|column| column.key.is_some_and(|key| keys.contains(&key)))
    }

    /// The sheets that have such headings, of which there is at least one, and the others' names.
    fn find(
        files: &dyn Files,
        path: &Path,
        wanted: Option<&str>,
        names: &Names,
    ) -> Result<(Source, Vec<Headed>, Vec<String>), Refusal> {
        let bytes = read_bytes(files, path, workbook::SIZE_LIMIT)?;
        let (mut found, mut others) = (Vec::new(), Vec::new());
        for grid in grids(&bytes, wanted).map_err(|problem| problem.in_file(path))? {
            let narrowed = |row: &Row| Row {
                line: row.line,
                cells: row.cells.iter().take(MOST_COLUMNS).cloned().collect(),
            };
            let early: Vec<_> = grid.rows.iter().take(64).map(narrowed).collect();
            match headings::find(&early, names) {
                Some(headings) => found.push((headings, grid)),
                None if early.is_empty() => {}
                None => others.extend(grid.name.as_deref().map(excerpt)),
            }
        }
        if !workbook::is_workbook(&bytes) {
            found = Vec::from_iter(found.into_iter().rev().max_by_key(|(found, _)| found.score));
        }
        if found.is_empty() {
            let all = names.listed.join(", ");
            let message = words!("no row of headings was found", "見出しの行がありません");
            let hint = words!("the columns are {all}", "使える列は {all} です");
            return Err(Problem::new(message).hint(hint).in_file(path));
        }
        Ok((Source::new(path, &bytes), found, others))
    }

    fn new(path: &Path, (found, mut grid): Headed) -> Result<Self, Refusal> {
        let mut rows = grid.rows.split_off(found.rows.end);
        rows.retain(|row| !row.is_footnote());
        let sheet = Self {
            path: path.into(),
            name: grid.name,
            decimal_comma: grid.decimal_comma,
            columns: found.columns,
            headings: grid.rows.split_off(found.rows.start),
            titles: grid.rows,
            rows,
        };
        sheet.check_shape()?;
        Ok(sheet)
    }

    fn check_shape(&self) -> Result<(), Refusal> {
        let unnamed = |index: usize| self.columns.get(index).is_none_or(|c| c.text.is_empty());
        let first = (0..self.columns.len()).find(|&index| !unnamed(index)).unwrap_or(0);
        for row in &self.rows {
            for (index, cell) in row.filled() {
                let message = if self.name.is_none()
                    && cell.contains('\n')
                    && cell.contains([',', '\t', ';'])
                {
                    words!(
                        "a quoted cell runs over the following rows",
                        "引用符で始まるセルが後の行まで続いています"
                    )
                } else if index < first || !unnamed(index) {
                    continue;
                } else if self.name.is_some() {
                    words!("a value has no heading above it", "見出しのない列に値があります")
                } else {
                    words!(
                        "a value has no heading above it; is a comma used as the decimal point?",
                        "見出しのない列に値があります。小数点がカンマになっていませんか"
                    )
                };
                return Err(self.refuse(row, index, message));
            }
        }
        Ok(())
    }

    /// Every column that gives `key`.
    pub fn all(&self, key: &str) -> Vec<usize> {
        (0..self.columns.len()).filter(|&index| self.columns[index].key == Some(key)).collect()
    }

    /// The column that gives `key`. Two are refused.
    pub fn column(&self, key: &str) -> Result<Option<usize>, Refusal> {
        match self.all(key)[..] {
            [_, second, ..] => Err(self.refuse_heading(
                second,
                words!("two columns give {key}", "{key} の列が 2 つあります"),
            )),
            ref one => Ok(one.first().copied()),
        }
    }

    /// The headings of the columns that no reader takes.
    pub fn unused_headings(&self) -> Vec<String> {
        let unused = |c: &&Column| matches!(c.key, None | Some(UNUSED)) && !c.text.is_empty();
        self.columns.iter().filter(unused).map(|column| excerpt(&column.text)).collect()
    }

    /// A cell's number. A blank or a dash is none, and anything else is refused.
    pub fn number(&self, row: &Row, column: usize) -> Result<Option<f64>, Refusal> {
        self.number_in(row, column, row.cell(column))
    }

    /// The same for `text`, a part of the cell.
    pub fn number_in(&self, row: &Row, column: usize, text: &str) -> Result<Option<f64>, Refusal> {
        cell_number(text.trim(), self.decimal_comma).ok_or_else(|| {
            let (key, given) = (self.columns[column].key.unwrap_or(""), excerpt(row.cell(column)));
            let message =
                words!("{key} = {given} is not a number", "{key} = {given} は数値ではありません");
            self.refuse(row, column, message)
        })
    }

    /// A cell's depth, as its top and bottom. They differ if it is a range.
    pub fn depths(&self, row: &Row, column: usize) -> Result<Option<(f64, f64)>, Refusal> {
        let text = row.cell(column).replace("GL-", "");
        let in_metres = matches!(self.columns[column].unit.as_str(), "" | "m" | "glm");
        let text = text.strip_suffix('m').filter(|_| in_metres).unwrap_or(&text);
        let (top, bottom) = ends(text).filter(|_| number(text).is_none()).unwrap_or((text, text));
        match (self.number_in(row, column, top)?, self.number_in(row, column, bottom)?) {
            (Some(top), Some(bottom)) if top <= bottom => Ok(Some((top, bottom))),
            (None, None) => Ok(None),
            _ => Err(self.refuse(row, column, upside_down())),
        }
    }

    /// The refusal of the file at a cell, which is named as a spreadsheet names it.
    pub fn refuse(&self, row: &Row, column: usize, message: Words) -> Refusal {
        let (cell, Words { en, ja }) = (self.address(row, column), message);
        let message = words!("cell {cell}: {en}", "セル {cell}: {ja}");
        let line = self.name.is_none().then(|| (row.line, String::new()));
        Problem { line, ..Problem::new(message) }.in_file(&self.path)
    }

    /// The refusal of the file at a column's heading.
    pub fn refuse_heading(&self, column: usize, message: Words) -> Refusal {
        let row = self.headings.iter().rfind(|row| !row.cell(column).is_empty());
        self.refuse(row.unwrap_or(&self.headings[0]), column, message)
    }

    /// Such as `B7`, or `Sheet1!B7` in a workbook.
    pub fn address(&self, row: &Row, column: usize) -> String {
        let (mut letters, mut rest) = (String::new(), column + 1);
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        let sheet = self.name.as_deref().map(|name| excerpt(name) + "!").unwrap_or_default();
        format!("{sheet}{letters}{}", row.line)
    }
}

pub(crate) fn upside_down() -> Words {
    words!(
        "a range of depths needs its top, then a bottom that is no shallower",
        "深度の範囲には、上端と、それより浅くない下端が必要です"
    )
}
