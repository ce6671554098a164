//! Cells copied from a spreadsheet. Each is entered, or the whole paste is refused.

use jiban_core::describe::{Basis, Field, Kind};
use jiban_files::case_file::heading;
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::{Words, words};
use jiban_report::reference::Key;
use serde_json::{Map, Value as Json};

use super::typed;

/// More rows than any list takes.
const MOST_ROWS: usize = 1000;

/// The rows of `text` for `list`: tables in which null is a blank cell, or plain values.
pub(super) fn rows(
    list: &Key,
    columns: &[&str],
    text: &str,
    basis: Basis,
) -> Result<Vec<Json>, Problem> {
    let mut rows = cells(text);
    if rows.iter().map(|row| if list.keys.is_empty() { row.len() } else { 1 }).sum::<usize>()
        > MOST_ROWS
    {
        return Err(refused(words!(
            "there are more than {MOST_ROWS} rows",
            "{MOST_ROWS} 行を超えています"
        )));
    }
    if list.keys.is_empty() {
        let values = rows
            .iter()
            .flatten()
            .map(|cell| typed::read(cell, Some(super::inputs::item_kind(list).0)));
        return Ok(values.filter(|value| !value.is_null()).collect());
    }
    let key = |name: &str| list.keys.iter().find(|key| key.name() == name);
    let mut columns: Vec<_> = columns.iter().map_while(|name| key(name)).map(Some).collect();
    if let Some(named) = headings(list, &rows, &columns, basis)? {
        columns = named.into_iter().map(|name| key(name?)).collect();
        rows.remove(0);
    } else if let Some(&last) = columns.last().filter(|it| it.is_some_and(is_list)) {
        columns.resize(rows.iter().map(Vec::len).fold(columns.len(), usize::max), last);
    }
    rows.iter().map(|cells| row(&columns, cells)).collect()
}

fn is_list(key: &Key) -> bool {
    matches!(key.field.kind, Kind::List(_))
}

fn refused(Words { en, ja }: Words) -> Problem {
    Problem::new(words!("nothing was pasted: {en}", "貼り付けていません。{ja}"))
}

fn row(columns: &[Option<&Key>], cells: &[String]) -> Result<Json, Problem> {
    if let Some(cell) = cells.iter().skip(columns.len()).find(|cell| !cell.is_empty()) {
        return Err(refused(words!(
            "\"{cell}\" lies to the right of the last column. Start further left, or copy the headings too",
            "「{cell}」が右端の列からはみ出します。左の列から貼り付けるか、見出しの行も一緒にコピーしてください"
        )));
    }
    let mut row = Map::new();
    for (key, cell) in columns.iter().zip(cells).filter_map(|(key, cell)| Some(((*key)?, cell))) {
        let kind = super::inputs::item_kind(key).0;
        let is_dash =
            !matches!(kind, Kind::Text(_)) && ["-", "－", "ー", "―", "—"].contains(&cell.as_str());
        // One cell may hold a whole list.
        let kind = if typed::number(cell).is_some() { kind } else { key.field.kind };
        let value = if is_dash { Json::Null } else { typed::read(cell, Some(kind)) };
        let entry = row.entry(key.name()).or_insert(Json::Null);
        if !is_list(key) {
            *entry = value;
        } else if !value.is_null() {
            let mut values = entry.as_array().cloned().unwrap_or_default();
            values.extend(value.as_array().cloned().unwrap_or_else(|| vec![value]));
            *entry = values.into();
        }
    }
    Ok(row.into())
}

/// The key of each column, if the first of `rows` holds headings. Row numbers and empty columns have none.
fn headings(
    list: &Key,
    rows: &[Vec<String>],
    columns: &[Option<&Key>],
    basis: Basis,
) -> Result<Option<Vec<Option<&'static str>>>, Problem> {
    let [first, below @ ..] = rows else { return Ok(None) };
    if below.is_empty() || first.iter().any(|cell| typed::number(cell).is_some()) {
        return Ok(None);
    }
    let fields: Vec<Field> = list.keys.iter().map(|key| *key.field).collect();
    let unit = |field: &Field| field.quantity.unit.symbol(basis);
    let read: Vec<_> = first.iter().map(|cell| heading(&fields, cell, &unit)).collect();
    // A point may well be named N or No.
    let tells = |(column, read): (usize, &Option<(Option<&str>, bool)>)| {
        let own = columns.get(column).copied().flatten();
        let may_be_name = own.is_some_and(|key| matches!(key.field.kind, Kind::Text(_)))
            && first[column].is_ascii()
            && first[column].len() <= 2;
        read.is_some_and(|(key, _)| key.is_some()) && !may_be_name
    };
    if !read.iter().enumerate().any(tells) {
        return Ok(None);
    }
    let mut keys = Vec::new();
    for (column, (cell, read)) in first.iter().zip(read).enumerate() {
        let key = read.and_then(|(key, _)| list.keys.iter().find(|it| Some(it.name()) == key));
        let filled = below.iter().any(|row| row.get(column).is_some_and(|it| !it.is_empty()));
        let fault = match (read, key) {
            (None, _) if filled => Some(words!(
                "the heading \"{cell}\" names no column here. Rename it, or leave that column out",
                "見出し「{cell}」に当たる列がありません。見出しを直すか、その列を除いてコピーしてください"
            )),
            (Some((_, false)), Some(key)) => {
                let unit = unit(key.field);
                Some(words!(
                    "the heading \"{cell}\" has another unit than its column ({unit})",
                    "見出し「{cell}」の単位が、入力欄の単位（{unit}）と異なります"
                ))
            }
            (_, Some(key)) if !is_list(key) && keys.contains(&Some(key.name())) => Some(words!(
                "the heading \"{cell}\" names a column for the second time",
                "見出し「{cell}」に当たる列が重複しています"
            )),
            _ => None,
        };
        fault.map_or(Ok(()), |fault| Err(refused(fault)))?;
        keys.push(key.map(Key::name));
    }
    Ok(Some(keys))
}

/// Tab-separated text as Excel copies it. Blank rows keep their place, except at the end.
fn cells(text: &str) -> Vec<Vec<String>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (mut rows, mut row, mut rest) = (Vec::new(), Vec::new(), text.as_str());
    loop {
        let (cell, length) = quoted(rest).unwrap_or_else(|| {
            let end = rest.find(['\t', '\n']).unwrap_or(rest.len());
            (rest[..end].into(), end)
        });
        row.push(cell.trim().to_owned());
        if !rest[length..].starts_with('\t') {
            rows.push(std::mem::take(&mut row));
        }
        let Some(after) = rest.get(length + 1..) else { break };
        rest = after;
    }
    while rows.pop_if(|row| row.iter().all(String::is_empty)).is_some() {}
    rows
}

/// The cell in quotes that `text` starts with, and its length there.
fn quoted(text: &str) -> Option<(String, usize)> {
    let (inner, mut end) = (text.strip_prefix('"')?, 0);
    loop {
        end += inner[end..].find('"')?;
        match inner[end + 1..].chars().next() {
            Some('"') => end += 2,
            None | Some('\t' | '\n') => return Some((inner[..end].replace("\"\"", "\""), end + 2)),
            _ => return None,
        }
    }
}
