//! The cells of an Excel workbook, within limits that are checked before anything is laid out.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, Xls, Xlsx};

use super::spreadsheet::{Grid, Row, plain};
use crate::message::refusal::Problem;
use crate::message::words::{excerpt, words};

/// The largest file, and the most that it may unpack to, in MiB.
pub(super) const SIZE_LIMIT: u64 = 8;
const UNPACKED_LIMIT: u64 = 32;
/// The most parts of an `.xlsx` archive, and the most sheets of an `.xls` file.
const MOST_PARTS: usize = 1000;
/// The most cells of all sheets together, with the blanks that lie between them.
const MOST_CELLS: usize = 500_000;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND)
}

/// Every sheet, in order.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Grid>, Problem> {
    let read = || if bytes.starts_with(ZIP) { xlsx(bytes) } else { xls(bytes) };
    // calamine indexes by offsets that the file gives.
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged("it is damaged")))
}

fn damaged(error: impl Display) -> Problem {
    let error = excerpt(&error.to_string());
    Problem::new(words!(
        "the file cannot be read as an .xlsx or .xls workbook: {error}",
        ".xlsx や .xls のブックとして読めません。破損しているか、パスワード付きか、別の形式のファイルです"
    ))
    .hint(words!(
        "save it again as .xlsx without a password, or as CSV",
        "パスワードなしの .xlsx か CSV で保存し直してください"
    ))
}

fn beyond(limit: impl Display, en: &str, ja: &str) -> Problem {
    Problem::new(words!(
        "the workbook exceeds the limit of {limit} {en}",
        "ブックが上限（{limit} {ja}）を超えています"
    ))
    .hint(words!("copy the table to a new workbook", "表だけを新しいブックにコピーしてください"))
}

fn too_many_cells() -> Problem {
    beyond(MOST_CELLS, "cells", "セル")
}

/// The cells read so far, and what they have cost.
#[derive(Default)]
struct Cells {
    rows: BTreeMap<usize, Vec<String>>,
    count: usize,
    bytes: usize,
}

impl Cells {
    fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<(), Problem> {
        let text = match value {
            Data::Empty => return Ok(()),
            // A formula leaves 1.2999999999999998 for what the sheet shows as 1.3.
            Data::Float(value) => format!("{value:.12e}").parse().unwrap_or(*value).to_string(),
            // Excel makes a date of 5/12, and its serial number is no measurement.
            Data::DateTime(serial) => format!("date {}", serial.as_f64()),
            value => value.to_string(),
        };
        self.bytes += text.len();
        if self.bytes as u64 > UNPACKED_LIMIT << 20 {
            return Err(beyond(UNPACKED_LIMIT, "MiB unpacked", "MiB、展開後"));
        }
        let cells = self.rows.entry(row).or_default();
        self.count = self.count.saturating_add((column + 1).saturating_sub(cells.len()));
        if self.count > MOST_CELLS {
            return Err(too_many_cells());
        }
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = plain(&text);
        Ok(())
    }

    fn take(&mut self, name: &str) -> Grid {
        let rows = std::mem::take(&mut self.rows).into_iter();
        let rows = rows.map(|(index, cells)| Row { line: index + 1, cells });
        let rows = rows.filter(|row| row.filled().next().is_some()).collect();
        Grid { name: Some(name.into()), decimal_comma: false, rows }
    }
}

/// Reads cell by cell, so that a far cell costs its row alone.
fn xlsx(bytes: &[u8]) -> Result<Vec<Grid>, Problem> {
    check_archive(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = book.sheet_names();
    if names.len() > MOST_PARTS {
        return Err(beyond(MOST_PARTS, "sheets", "シート"));
    }
    let (mut cells, mut grids) = (Cells::default(), Vec::new());
    for name in names {
        let mut reader = match book.worksheet_cells_reader(&name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            reader => reader.map_err(damaged)?,
        };
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            cells.put(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
        grids.push(cells.take(&name));
    }
    Ok(grids)
}

/// Unpacks every part once, since the sizes that an archive declares may be false.
fn check_archive(bytes: &[u8]) -> Result<(), Problem> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.len() > MOST_PARTS {
        return Err(beyond(MOST_PARTS, "parts", "パーツ"));
    }
    let mut left = UNPACKED_LIMIT << 20;
    let too_large = || beyond(UNPACKED_LIMIT, "MiB unpacked", "MiB、展開後");
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        if part.size() > left {
            return Err(too_large());
        }
        let (mut part, mut head) = (part.take(left + 1), Vec::new());
        part.by_ref().take(4096).read_to_end(&mut head).map_err(damaged)?;
        let size = head.len() as u64 + io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
        // calamine reserves room for as many strings as the file claims.
        let head = String::from_utf8_lossy(&head);
        let claim =
            head.split_once("uniqueCount").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
        if claim.and_then(|count| count.parse::<u64>().ok()) > Some(MOST_CELLS as u64) {
            return Err(too_many_cells());
        }
    }
    Ok(())
}

fn xls(bytes: &[u8]) -> Result<Vec<Grid>, Problem> {
    check_extents(bytes)?;
    let mut book = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut cells, mut grids) = (Cells::default(), Vec::new());
    for name in book.sheet_names() {
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            cells.put(top as usize + row, left as usize + column, value)?;
        }
        grids.push(cells.take(&name));
    }
    Ok(grids)
}

/// calamine lays out each sheet of an `.xls` file as a full rectangle on opening it, so the
/// rectangles are measured first, from the positions in its records ([MS-XLS] 2.3).
fn check_extents(bytes: &[u8]) -> Result<(), Problem> {
    const SHEET: usize = 0x85;
    const BEGIN: usize = 0x809;
    const END: usize = 0x0a;
    const DIMENSIONS: usize = 0x200;
    const NUMBERS: usize = 0xbd;
    const CELLS: [usize; 7] = [0x06, 0xd6, 0xfd, 0x203, 0x204, 0x205, 0x27e];
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let name = if file.is_stream("Workbook") { "Workbook" } else { "Book" };
    let mut stream = Vec::new();
    let opened = file.open_stream(name).map_err(damaged)?;
    opened.take(SIZE_LIMIT << 20).read_to_end(&mut stream).map_err(damaged)?;
    let word = |data: &[u8], at: usize| {
        data.get(at..at + 2).map_or(0, |pair| usize::from(pair[0]) | usize::from(pair[1]) << 8)
    };
    let long = |data: &[u8], at: usize| word(data, at) | word(data, at + 2) << 16;
    let records = |mut at: usize| {
        let stream = &stream;
        std::iter::from_fn(move || {
            let rest = stream.get(at..)?;
            let data = rest.get(4..4 + word(rest, 2))?;
            at += 4 + data.len();
            Some((word(rest, 0), data))
        })
    };
    let sheets = records(0).take_while(|record| record.0 != END).filter(|record| record.0 == SHEET);
    let (mut total, mut seen) = (0_usize, 0);
    for (index, (_, sheet)) in sheets.enumerate() {
        if index == MOST_PARTS {
            return Err(beyond(MOST_PARTS, "sheets", "シート"));
        }
        let (mut rows, mut columns, mut depth) = (0, 0, 0);
        for (kind, data) in records(long(sheet, 0)) {
            seen += 1;
            let (row, column) = match kind {
                BEGIN | END => {
                    depth += if kind == BEGIN { 1 } else { -1 };
                    if depth <= 0 {
                        break;
                    }
                    (0, 0)
                }
                // Formatted blanks count here, so only what no sheet can have is refused.
                DIMENSIONS if data.len() >= 14 => {
                    let (first, last) = (long(data, 0), long(data, 4));
                    if first > last || last > 1 << 16 || word(data, 10) > 257 {
                        return Err(too_many_cells());
                    }
                    (0, 0)
                }
                DIMENSIONS if word(data, 0) > word(data, 2) || word(data, 6) > 257 => {
                    return Err(too_many_cells());
                }
                NUMBERS => (word(data, 0) + 1, word(data, 2) + data.len() / 6),
                _ if CELLS.contains(&kind) => (word(data, 0) + 1, word(data, 2) + 1),
                _ => (0, 0),
            };
            (rows, columns) = (rows.max(row), columns.max(column));
        }
        total = total.saturating_add(rows.saturating_mul(columns));
        if total > MOST_CELLS || seen > 4 * MOST_CELLS {
            return Err(too_many_cells());
        }
    }
    Ok(())
}
