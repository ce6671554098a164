//! A table of standard penetration tests, as a spreadsheet saves it.

use std::path::Path;

use jiban_core::describe::{Node, Units, Value};
use jiban_core::ground::Spt;

use super::ground::store;
use super::spt::{self, Drive};
use super::{Notes, rounded};
use crate::input::spreadsheet::{Heading, Row, Sheet, number};
use crate::input::{Files, Source};
use crate::message::range::range;
use crate::message::refusal::Refusal;
use crate::message::words::{Words, excerpt, words};

const HEADINGS: [Heading; 10] = [
    Heading {
        key: "depth", synonyms: &["z", "depth_m", "深度", "深さ", "試験深度", "中心深度"]
    },
    Heading { key: "start_depth", synonyms: &["start", "開始深度", "試験開始深度"] },
    Heading { key: "n", synonyms: &["N value", "SPT N", "N値", "実測N値", "換算N値"] },
    Heading { key: "blows", synonyms: &["打撃回数", "合計打撃回数"] },
    Heading { key: "penetration_mm", synonyms: &[] },
    Heading { key: "penetration", synonyms: &["貫入量", "合計貫入量"] },
    Heading {
        key: "fines",
        synonyms: &["Fc", "fines content", "細粒分", "細粒分含有率", "細粒分含有率Fc"],
    },
    Heading { key: "d50", synonyms: &["平均粒径", "平均粒径D50", "50%粒径"] },
    Heading { key: "d10", synonyms: &["10%粒径", "10%粒径D10"] },
    Heading { key: "plasticity_index", synonyms: &["Ip", "PI", "塑性指数", "塑性指数Ip"] },
];

/// The tests in the file at `path` that lie within layers ending at `bottom`.
pub(crate) fn read(
    files: &dyn Files,
    path: &Path,
    bottom: f64,
    notes: &mut Notes,
) -> Result<(Source, Vec<Spt>), Refusal> {
    let (source, sheet) = Sheet::read(files, path, 1, &HEADINGS)?;
    check_headings(&sheet)?;
    let (mut tests, mut drives, mut blank) = (Vec::new(), Vec::new(), Vec::new());
    for row in &sheet.rows {
        let drive = drive(&sheet, row)?;
        let depth = if sheet.has("depth") { drive.start } else { drive.depth().or(drive.start) };
        let n = if sheet.has("n") { drive.blows.or(drive.design_n()) } else { drive.design_n() };
        let (Some(depth), Some(n)) = (depth, n) else {
            blank.push(row.line.to_string());
            continue;
        };
        drives.push(drive);
        tests.push(test(&sheet, row, Spt::new(depth, n))?);
    }
    if tests.is_empty() {
        return Err(sheet.refuse_headings(words!(
            "no test stands under the headings",
            "見出しの下に試験がありません"
        )));
    }
    let unknown: Vec<_> = sheet.unknown_headings().map(excerpt).collect();
    notes.list(
        "csv-column-not-used",
        words!("Columns of the CSV that are not used", "CSV の使わない列"),
        &unknown,
    );
    notes.list(
        "spt-blank",
        words!(
            "Lines of the CSV without a depth or an N value are not used",
            "深度か N 値がないため使わない CSV の行"
        ),
        &blank,
    );
    spt::note_conversions(&drives, notes);
    Ok((source, spt::usable(tests, bottom, notes)))
}

fn check_headings(sheet: &Sheet) -> Result<(), Refusal> {
    let counted = sheet.has("blows") && (sheet.has("penetration") || sheet.has("penetration_mm"));
    if !(sheet.has("depth") || sheet.has("start_depth")) || !(sheet.has("n") || counted) {
        return Err(sheet.refuse_headings(words!(
            "the table needs depth or start_depth, and either n or both blows and penetration",
            "深度（または開始深度）と、N値（または打撃回数と貫入量）の列が必要です"
        )));
    }
    let units: [(&str, &[&str]); 7] = [
        ("depth", &["m", "glm", ""]),
        ("start_depth", &["m", "glm", ""]),
        ("penetration", &["mm", "cm"]),
        ("penetration_mm", &["mm", ""]),
        ("fines", &["%", ""]),
        ("d50", &["mm", ""]),
        ("d10", &["mm", ""]),
    ];
    for (key, allowed) in units {
        let needed = sheet.has(key) && !(key == "penetration" && sheet.has("n"));
        if needed && !allowed.contains(&sheet.unit(key).as_str()) {
            let unit = allowed[0];
            return Err(sheet.refuse_headings(words!(
                "the unit of {key} is missing or not known: give it as {key} ({unit})",
                "{key} の単位がないか不明です。{key} ({unit}) の形で書いてください"
            )));
        }
    }
    Ok(())
}

fn drive(sheet: &Sheet, row: &Row) -> Result<Drive, Refusal> {
    let start = sheet.number(row, if sheet.has("depth") { "depth" } else { "start_depth" })?;
    let key = if sheet.has("n") { "n" } else { "blows" };
    let text = sheet.text(row, key);
    if matches!(text, "自沈" | "貫入不能") {
        return Ok(Drive::new(start, None, None, text));
    }
    let at_least =
        text.strip_prefix(['>', '≧', '≥']).or(text.strip_suffix("以上")).and_then(number);
    let blows = match at_least {
        None => sheet.number(row, key)?,
        blows => blows,
    };
    let penetration = if key == "n" {
        Some(300.0)
    } else if sheet.has("penetration_mm") {
        sheet.number(row, "penetration_mm")?
    } else {
        let scale = if sheet.unit("penetration") == "cm" { 10.0 } else { 1.0 };
        sheet.number(row, "penetration")?.map(|length| rounded(length * scale))
    };
    Ok(Drive::new(start, blows, penetration, ""))
}

/// `test` with the grading of its row, and every value in range.
fn test(sheet: &Sheet, row: &Row, mut test: Spt) -> Result<Spt, Refusal> {
    for key in ["fines", "d50", "d10", "plasticity_index"] {
        let non_plastic =
            key == "plasticity_index" && sheet.text(row, key).eq_ignore_ascii_case("NP");
        if let Some(value) = if non_plastic { Some(0.0) } else { sheet.number(row, key)? } {
            store(&mut test, key, Value::Number(value));
        }
    }
    let node: &dyn Node = &test;
    for (field, child) in node.fields().zip(node.children()) {
        if let Some(Value::Number(value)) = child.value()
            && !field.range.contains(value)
        {
            let (key, Words { en, ja }) = (field.quantity.key, range(field, Units::Kn));
            return Err(sheet.refuse(
                row,
                words!(
                    "{key} = {value} is outside the allowed range, {en}",
                    "{key} = {value}: 入力範囲（{ja}）の外です"
                ),
            ));
        }
    }
    Ok(test)
}
