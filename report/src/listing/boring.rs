//! A borehole as JSON, as text and as a `[ground]` table.

use std::fmt::Write;

use jiban_core::describe::{Decimal, Lang, Node, Value};
use jiban_files::boring::Boring;
use jiban_files::boring::ground::{Derived, entry};
use jiban_files::boring::soil::Class;
use jiban_files::case_file::FORMAT;
use jiban_files::message::words::{is_hidden, pick, printable};
use serde_json::{Value as Json, json};

use crate::document::text::{write_table, write_wrapped};
use crate::document::{Column, ColumnKind, Table};

/// A count as a whole number, where it is one.
fn count(value: Option<f64>) -> Json {
    value.map_or(Json::Null, |value| {
        if value.fract() == 0.0 { (value as i64).into() } else { value.into() }
    })
}

/// Every record, in the file's order.
pub fn json(boring: &Boring, lang: Lang) -> Json {
    let log = &boring.log;
    let layers = log.layers.iter().map(|layer| {
        json!({
            "bottom": layer.bottom, "name": layer.name, "symbol": layer.symbol,
            "class": layer.class.key(), "second_name": layer.second_name,
        })
    });
    let spt = log.spt.iter().map(|drive| json!({
        "depth": drive.start, "blows": count(drive.blows), "penetration_mm": count(drive.penetration),
        "n": drive.n(), "status": drive.ending.names()[0], "design_n": drive.design_n(),
    }));
    let water = log.water.iter().map(|reading| json!({
        "date": reading.date, "depth": reading.depth, "text": reading.text, "kind_code": reading.kind_code,
    }));
    let samples = boring.samples.iter().map(|sample| {
        json!({
            "top": sample.top, "bottom": sample.bottom, "fines": sample.fines, "d50": sample.d50,
            "d10": sample.d10, "plasticity_index": sample.plasticity_index,
            "wet_density": sample.wet_density, "unconfined_strength": sample.unconfined_strength,
            "specimens": sample.specimens, "clay_content": sample.clay_content,
            "compression_index": sample.compression_index, "void_ratio": sample.void_ratio,
            "yield_stress": sample.yield_stress,
        })
    });
    let warnings = boring
        .notes
        .warnings(lang)
        .map(|warning| json!({ "code": warning.code, "message": warning.message }));
    json!({
        "format": FORMAT, "version": log.version, "name": log.name,
        "collar_elevation": log.collar_elevation, "angle": log.angle,
        "layers": layers.collect::<Json>(), "spt": spt.collect::<Json>(),
        "water_readings": water.collect::<Json>(), "samples": samples.collect::<Json>(),
        "warnings": warnings.collect::<Json>(),
    })
}

/// A column's key in the JSON, its labels, and its decimals if it holds numbers.
type Shown = (&'static str, &'static str, &'static str, Option<u8>);

const TABLES: [(&str, &str, &str, &[Shown]); 4] = [
    (
        "layers",
        "Layers",
        "地層",
        &[
            ("bottom", "Bottom (m)", "下端深度 (m)", Some(2)),
            ("name", "Name", "土質名", None),
            ("class", "Class", "区分", None),
        ],
    ),
    (
        "spt",
        "Standard penetration tests",
        "標準貫入試験",
        &[
            ("depth", "Start (m)", "開始深度 (m)", Some(2)),
            ("blows", "Blows", "打撃回数", Some(0)),
            ("penetration_mm", "Penetration (mm)", "貫入量 (mm)", Some(0)),
            ("n", "N per 300 mm", "換算N値", Some(1)),
            ("design_n", "N used", "採用N値", Some(1)),
            ("status", "Remark", "備考", None),
        ],
    ),
    (
        "water_readings",
        "Water readings",
        "孔内水位",
        &[
            ("date", "Date", "測定日", None),
            ("depth", "Depth (m)", "水位 (m)", Some(2)),
            ("kind_code", "Kind", "種別", None),
        ],
    ),
    (
        "samples",
        "Laboratory samples",
        "土質試験",
        &[
            ("top", "Top (m)", "上端 (m)", Some(2)),
            ("bottom", "Bottom (m)", "下端 (m)", Some(2)),
            ("fines", "Fc (%)", "Fc (%)", Some(1)),
            ("d50", "D50 (mm)", "D50 (mm)", Some(4)),
            ("d10", "D10 (mm)", "D10 (mm)", Some(4)),
            ("plasticity_index", "Ip", "Ip", Some(1)),
            ("wet_density", "Density (g/cm³)", "湿潤密度 (g/cm³)", Some(3)),
        ],
    ),
];

fn table(rows: &Json, columns: &[Shown], lang: Lang) -> Table {
    let mut table = Table::new("");
    table.columns.extend(columns.iter().map(|&(_, en, ja, decimals)| {
        Column::named(pick(lang, en, ja), decimals.map_or(ColumnKind::Text, |_| ColumnKind::Number))
    }));
    for row in rows.as_array().into_iter().flatten() {
        let cell = |&(key, _, _, decimals): &Shown| match row[key].as_f64().zip(decimals) {
            Some((value, decimals)) => Decimal::new(value, decimals).to_string(),
            None => printable(row[key].as_str().unwrap_or("–")).into_owned(),
        };
        table.rows.push(columns.iter().map(cell).collect());
    }
    table
}

/// The laboratory samples.
pub(super) fn samples(boring: &Boring, lang: Lang) -> Table {
    let [.., (key, _, _, columns)] = TABLES;
    table(&json(boring, lang)[key], columns, lang)
}

/// The depth of the highest water reading.
pub(crate) fn highest_water(boring: &Boring) -> Option<f64> {
    boring.log.water.iter().filter_map(|reading| reading.depth).reduce(f64::min)
}

/// Every record, for a terminal.
pub fn text(boring: &Boring, lang: Lang) -> String {
    let (log, mut json) = (&boring.log, json(boring, lang));
    for (index, drive) in log.spt.iter().enumerate() {
        let [_, en, ja] = drive.ending.names();
        json["spt"][index]["status"] = pick(lang, en, ja).into();
    }
    let mut out =
        format!("{} (DTD {})\n", printable(log.name.as_deref().unwrap_or("–")), log.version);
    if let Some(elevation) = log.collar_elevation {
        let _ = writeln!(out, "{} {elevation:.2} m", pick(lang, "Collar elevation", "孔口標高"));
    }
    for (key, en, ja, columns) in TABLES {
        let table = table(&json[key], columns, lang);
        let _ = writeln!(out, "\n{}: {}", pick(lang, en, ja), table.rows.len());
        if !table.rows.is_empty() {
            write_table(&mut out, &table);
        }
    }
    let _ = writeln!(
        out,
        "\n{}",
        pick(lang, "Warnings, for use in a case", "ケースで使うときの注意事項")
    );
    boring
        .notes
        .warnings(lang)
        .for_each(|warning| write_wrapped(&mut out, "  - ", &printable(&warning.message)));
    out
}

/// A `[ground]` table to edit. Without a `water_depth`, no case takes it until one is chosen.
pub fn toml(
    boring: &Boring,
    layers: &[Derived],
    tests: &[impl Node],
    water_depth: Option<f64>,
    lang: Lang,
) -> String {
    let mut out = String::new();
    let mut comment = |text: &str| out.extend(["# ", &printable(text), "\n"]);
    for source in &boring.sources {
        comment(&format!(
            "{}  SHA-256 {}",
            source.path.file_name().unwrap_or_default().display(),
            source.sha256
        ));
    }
    comment(pick(
        lang,
        "Units are kN and m. Each test stands at the middle of its drive.",
        "単位は kN、m です。試験の深度は本打ち区間の中央です。",
    ));
    boring.notes.warnings(lang).for_each(|warning| comment(&warning.message));
    let water = water_depth.map_or_else(|| "\"choose\"".into(), |depth| format!("{depth:?}"));
    let readings = boring.log.water_summary();
    let _ = writeln!(
        out,
        "[ground]\n# {}\nwater_depth = {water}\nlayers = [",
        printable(readings.get(lang))
    );
    for derived in layers {
        let soil = (derived.class == Class::Unknown).then_some("soil");
        let assumed =
            soil.into_iter().chain(derived.assumed.iter().copied()).collect::<Vec<_>>().join(", ");
        let mark =
            if assumed.is_empty() { "" } else { pick(lang, "  # assumed: ", "  # 仮定値: ") };
        let _ = writeln!(out, "  {},{mark}{assumed}", inline_table(&derived.layer));
    }
    out.push_str("]\nspt = [\n");
    out.extend(tests.iter().map(|test| format!("  {},\n", inline_table(test))));
    out + "]\n"
}

fn inline_table(node: &dyn Node) -> String {
    let pair = |key: &str| {
        Some(match entry(node, key)? {
            Value::Number(number) => format!("{key} = {number:?}"),
            Value::Flag(flag) => format!("{key} = {flag}"),
            Value::Text(text) => format!("{key} = {}", Json::from(text.replace(is_hidden, " "))),
            _ => return None,
        })
    };
    format!(
        "{{ {} }}",
        node.fields().filter_map(|field| pair(field.quantity.key)).collect::<Vec<_>>().join(", ")
    )
}
