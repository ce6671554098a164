//! Fills a case's list of measurements from the table that it names.

mod cells;
mod facts;
pub(super) mod one_sounding;
mod plot;
mod points;

use std::path::Path;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Field, Kind, Label, Lang, Node, Quantity, Unit};
use toml::de::DeTable;

use self::cells::{Cells, Record};
use super::Loaded;
use super::fill::number;
use super::site::resolve;
use crate::input::Files;
use crate::input::headings::{Names, UNUSED};
use crate::input::sheet::Sheet;
use crate::input::spreadsheet::{Row, name_and_unit, plain};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, words};

const fn key(key: &'static str, en: &'static str, ja: &'static str, help: &'static str) -> Field {
    Field::optional(Quantity::named(key, Label::new(en, ja)), Kind::Text(1024), help)
}

static FIELDS: [Field; 3] = [
    key(
        "table",
        "Table of measurements",
        "測定値の表",
        "A CSV, .xlsx or .xls file that gives the list of measurements, relative to the case file.",
    ),
    key("sheet", "Sheet", "シート名", "Needed where several sheets hold such a table."),
    key(
        "point",
        "Point",
        "測点",
        "One of the table's points. Left out, all are judged and the worst is reported.",
    ),
];

static PLOT_FIELDS: [Field; 3] = [
    FIELDS[0],
    key("sheet", "Sheet", "シート名", "Left out, every sheet that holds soundings is read."),
    Field::optional(
        Quantity::new(
            "design_level",
            Label::new("Design ground level", "設計GLの標高"),
            "GL",
            Unit::Metre,
            3,
        ),
        Kind::Number,
        "On the datum of the table's elevations, such as a bench mark.",
    ),
];

/// The list of `method` that a table can give, and the keys that name the table.
pub fn table_keys(method: MethodId) -> Option<(&'static str, &'static [Field])> {
    match method {
        MethodId::Sounding => Some(("steps", &FIELDS)),
        MethodId::CoreStrength => Some(("locations", &FIELDS[..2])),
        MethodId::AsBuilt => Some(("items", &FIELDS[..2])),
        _ => {
            let case: &dyn Node = &DesktopCase::new(method);
            case.find(plot::LIST).map(|_| (plot::LIST, &PLOT_FIELDS[..]))
        }
    }
}

/// Headings besides a field's key, labels and symbol.
const SYNONYMS: [(&str, &[&str]); 12] = [
    (
        "name",
        &[
            "point",
            "location",
            "column",
            "pile",
            "測点",
            "測点名",
            "測点番号",
            "測点No",
            "測点No.",
            "地点",
            "地点名",
            "調査地点",
            "採取箇所",
            "採取位置",
            "箇所",
            "杭番号",
            "杭No",
            "杭No.",
            "杭番",
            "コラム番号",
            "コラムNo",
            "コラムNo.",
            "改良体番号",
        ],
    ),
    (
        "depth",
        &["深さ", "貫入深さ", "貫入深度", "貫入深さD", "深度D", "下端深度", "深度下端", "下端"],
    ),
    ("load", &["載荷荷重", "おもり"]),
    ("half_turns", &["半回転", "turns"]),
    ("soil", &["土質名", "推定土質", "土質区分", "推定土質名", "土質分類", "推定土質区分"]),
    (
        "specimens",
        &["specimen", "strength", "供試体", "一軸圧縮強度", "圧縮強度", "圧縮強さ", "強度"],
    ),
    (
        "offset_x",
        &["偏心量X", "X偏心", "X方向偏心", "偏心X方向", "偏心量X方向", "芯ずれX", "dx", "ΔX"],
    ),
    (
        "offset_y",
        &["偏心量Y", "Y偏心", "Y方向偏心", "偏心Y方向", "偏心量Y方向", "芯ずれY", "dy", "ΔY"],
    ),
    ("diameter", &["直径", "杭径", "改良径", "コラム径"]),
    ("level", &["天端高", "杭頭高", "天端標高", "標高"]),
    ("length", &["長さ", "厚さ", "杭長", "改良長", "改良厚", "コラム長", "thickness"]),
    ("design_length", &["設計長さ", "設計厚"]),
];
/// A row's number, which names it if nothing else does.
const NUMBER: &str = "number";
const DESIGNED: [&str; 5] = ["設計", "設計値", "計画", "計画値", "design"];
const DERIVED: [&str; 12] = [
    "平均",
    "平均値",
    "規格値",
    "許容値",
    "差",
    "判定",
    "1m当たり",
    "1m当たりの",
    "1mあたり",
    "1mあたりの",
    "mean",
    "average",
];

fn names(fields: &[Field]) -> Names {
    let mut names = Names::default();
    for field in fields {
        let key = field.quantity.key;
        names.field(
            field,
            SYNONYMS.iter().find(|entry| entry.0 == key).map_or(&[], |entry| entry.1),
        );
    }
    names.add(NUMBER, &["No", "No.", "番号"]);
    for field in fields {
        let key = field.quantity.key;
        let mut keys = fields.iter().map(|field| field.quantity.key);
        let designed = keys.find(|other| other.strip_prefix("design_") == Some(key));
        names.qualify(key, &DESIGNED, designed.unwrap_or(UNUSED));
        names.qualify(key, &DERIVED, UNUSED);
        if matches!(field.kind, Kind::List(_)) {
            names.numbered(key);
        }
    }
    names
}

/// The key among `fields` that the heading `cell` names, which is none for the rows' numbers, and
/// whether any unit in its brackets is that of the key by `unit_of`.
pub fn heading(
    fields: &[Field],
    cell: &str,
    unit_of: &dyn Fn(&Field) -> &'static str,
) -> Option<(Option<&'static str>, bool)> {
    let cell = plain(cell);
    // A label may have brackets of its own.
    let spelt = |field: &&Field| {
        let labels = [Lang::En, Lang::Ja].map(|lang| field.quantity.label.get(lang));
        let unit = format!(" ({})", unit_of(field));
        labels.iter().any(|&label| [plain(label), plain(&format!("{label}{unit}"))].contains(&cell))
    };
    if let Some(field) = fields.iter().find(spelt) {
        return Some((Some(field.quantity.key), true));
    }
    let key = names(fields).key_of(&cell).filter(|&key| key != UNUSED)?;
    let Some(field) = fields.iter().find(|field| field.quantity.key == key) else {
        return Some((None, true));
    };
    let own = name_and_unit(&plain(&format!("({})", unit_of(field)))).1;
    let agrees = match name_and_unit(&cell).1.replace('^', "").as_str() {
        "" => true,
        "kpa" => own == "kn/m2",
        "度" | "deg" => own == "°",
        "glm" => own == "m",
        "回" | "blows" | "回/30cm" => own.is_empty(),
        given => given == own,
    };
    Some((Some(key), agrees))
}

/// Whether the headings in the file at `path` are those of the list that `method` takes from a table.
pub(crate) fn holds_list_of(files: &dyn Files, path: &Path, method: MethodId) -> bool {
    let Some((list, _)) = table_keys(method) else { return false };
    if list == plot::LIST || method == MethodId::Sounding {
        let names = plot::plot_names();
        return Sheet::has_column(files, path, &names, names.telling);
    }
    let case: &dyn Node = &DesktopCase::new(method);
    let Some((_, Field { kind: Kind::List(Kind::Table(fields)), .. })) = case.find(list) else {
        return false;
    };
    let measured = fields.iter().map(|field| field.quantity.key).filter(|&key| key != "name");
    Sheet::has_column(files, path, &names(fields), &measured.collect::<Vec<_>>())
}

/// Reads the table that `loaded` names, if it names one.
pub(super) fn import(files: &dyn Files, loaded: &mut Loaded) -> Result<(), Refusal> {
    let Some((list, keys)) = table_keys(loaded.case.method()) else { return Ok(()) };
    let text = loaded.text.clone();
    let Ok(root) = DeTable::parse(&text).map(toml::Spanned::into_inner) else { return Ok(()) };
    let given = |key: &str| root.get(key).and_then(|value| value.get_ref().as_str());
    let path = loaded.path().to_owned();
    let refuse = |key: &str, message: Words| {
        let offset = root.get(key).map_or(0, |value| value.span().start);
        Problem::new(message).at(&text, offset).in_file(&path)
    };
    let Some(file) = given("table") else {
        let stray = keys.iter().map(|field| field.quantity.key).find(|&key| root.contains_key(key));
        return stray.map_or(Ok(()), |key| {
            Err(refuse(key, words!("{key} needs table", "{key} には table が必要です")))
        });
    };
    if list == plot::LIST {
        let datum = root.get("design_level").and_then(|value| number(value.get_ref()));
        let rows = root.get(list).and_then(|rows| rows.get_ref().as_array());
        let typed: Vec<_> = rows.into_iter().flatten().collect();
        let table = plot::Table { path: &resolve(&path, file), sheet: given("sheet"), datum };
        return plot::import(files, loaded, &table, &typed);
    }
    if root.contains_key(list) {
        let message =
            words!("{list} cannot be given with table", "{list} は table と同時に使えません");
        return Err(refuse(list, message));
    }
    let case: &dyn Node = &*loaded.case;
    let Some((index, Field { kind: Kind::List(Kind::Table(fields)), .. })) = case.find(list) else {
        return Ok(());
    };
    let names = names(fields);
    let (source, sheet) =
        Sheet::read(files, &resolve(&path, file), ("sheet", given("sheet")), &names)?;
    loaded.sources.push(source);
    let cells =
        Cells { sheet: &sheet, fields, list: (list, index), units: loaded.case.header.units };
    if loaded.case.method() == MethodId::Sounding {
        let points = points::split(&sheet, &names)?;
        let points = points::chosen(points, given("point")).map_err(|why| refuse("point", why))?;
        points::store_worst(loaded, &cells, &points)?;
    } else {
        let (records, skipped) = records(&sheet, fields)?;
        *loaded.case = cells.filled(&loaded.case, &records)?;
        let lead = words!("Rows of totals that are not used", "使わない集計行");
        remark(loaded, "table-row-not-used", lead, &skipped);
    }
    let lead = words!("Columns of the table that are not used", "表の使わない列");
    remark(loaded, "csv-column-not-used", lead, &sheet.unused_headings());
    Ok(())
}

fn remark(loaded: &mut Loaded, code: &'static str, lead: Words, items: &[String]) {
    if !items.is_empty() {
        let message = Words::each(|lang| format!("{}: {}", lead.get(lang), items.join(", ")));
        loaded.remarks.push((code, message));
    }
}

fn is_total(row: &Row) -> bool {
    const TOTALS: [&str; 14] = [
        "平均",
        "合計",
        "計",
        "最大",
        "最小",
        "標準偏差",
        "変動係数",
        "設計",
        "規格",
        "mean",
        "average",
        "total",
        "max",
        "min",
    ];
    // The word stands before the figures; after them it is a remark on a measurement.
    let mut leading = row.filled().map(|(_, cell)| cell.to_lowercase().replace(' ', ""));
    leading.next().is_some_and(|cell| TOTALS.contains(&cell.trim_end_matches('値')))
}

/// The items of a plain list, and the rows of totals left out. Where specimens stand one to a row,
/// a row with the name above it, or none, adds to that item.
fn records<'a>(
    sheet: &'a Sheet,
    fields: &[Field],
) -> Result<(Vec<Record<'a>>, Vec<String>), Refusal> {
    let name = match sheet.column("name")? {
        None => sheet.column(NUMBER)?,
        name => name,
    };
    let (mut columns, mut gathers) = (Vec::new(), false);
    for field in fields.iter().filter(|field| field.quantity.key != "name") {
        if let Kind::List(_) = field.kind {
            let all = sheet.all(field.quantity.key);
            gathers = all.len() == 1;
            columns.extend(all);
        } else {
            columns.extend(sheet.column(field.quantity.key)?);
        }
    }
    // Beside strengths, a column headed 供試体 may only number them.
    let numbers = |column: &usize| {
        let values = sheet.rows.iter().filter(|row| !is_total(row)).map(|row| row.cell(*column));
        sheet.columns[*column].key == Some("specimens")
            && matches!(sheet.columns[*column].text.to_lowercase().as_str(), "供試体" | "specimen")
            && values.into_iter().all(|cell| cell.parse::<u8>().is_ok())
    };
    if columns.len() > 1 && columns.iter().any(numbers) {
        columns.retain(|column| !numbers(column));
        gathers = columns.len() == 1;
    }
    if columns.is_empty() {
        let message = words!("no column holds measurements", "測定値の列がありません");
        return Err(sheet.refuse_heading(0, message));
    }
    let (mut records, mut skipped) = (Vec::<Record<'_>>::new(), Vec::new());
    for row in &sheet.rows {
        if is_total(row) {
            skipped.push(row.line.to_string());
            continue;
        }
        let name = name.map_or("", |column| row.cell(column));
        match records.last_mut() {
            Some(last) if gathers && (name.is_empty() || name == last.name) => last.rows.push(row),
            _ => records.push(Record { name, rows: vec![row], columns: columns.clone() }),
        }
    }
    Ok((records, skipped))
}

/// The list at field `index` of `case`.
fn list_of(case: &mut DesktopCase, index: usize) -> Option<&mut dyn Node> {
    (case as &mut dyn Node).child_mut(index)
}
