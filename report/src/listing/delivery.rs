//! The holes of a delivery as JSON, as text and as a page.

use std::fmt::Write;

use jiban_core::describe::{Decimal, Lang};
use jiban_files::boring::Boring;
use jiban_files::boring::delivery::Delivery;
use jiban_files::case_file::FORMAT;
use jiban_files::message::words::{pick, printable};
use serde_json::{Value as Json, json};

use super::{boring, section};
use crate::document::html::sheet;
use crate::document::markup::escape;
use crate::document::text::{write_table, write_wrapped};
use crate::document::{Column, ColumnKind, Table};

/// Each hole as it is listed alone, with its `file`.
pub fn json(delivery: &Delivery, lang: Lang) -> Json {
    let holes = delivery.holes.iter().map(|(file, hole)| {
        let mut json = boring::json(hole, lang);
        json["file"] = file.as_str().into();
        json
    });
    let refused = delivery.refused.iter();
    let refused = refused.map(|(file, why)| json!({ "file": file, "error": why.brief(lang) }));
    json!({
        "format": FORMAT, "holes": holes.collect::<Json>(), "refused": refused.collect::<Json>(),
        "archives_not_opened": delivery.archives,
    })
}

/// A line for each hole, what was not read, and then each hole in full.
pub fn text(delivery: &Delivery, lang: Lang) -> String {
    let mut out = format!("{}: {}\n", pick(lang, "Holes", "ボーリング"), delivery.holes.len());
    if !delivery.holes.is_empty() {
        write_table(&mut out, &overview(delivery, lang));
    }
    omissions(delivery, lang).iter().for_each(|line| write_wrapped(&mut out, "  - ", line));
    for (file, hole) in &delivery.holes {
        let _ = write!(out, "\n== {} ==\n{}", printable(file), boring::text(hole, lang));
    }
    out
}

/// A self-contained page: the holes side by side, and their samples.
pub fn html(delivery: &Delivery, lang: Lang) -> String {
    let title = pick(lang, "Borehole logs", "ボーリング柱状図");
    sheet(title, section::STYLE, lang, |page| {
        page.element("h1", "", title);
        page.table(&overview(delivery, lang));
        omissions(delivery, lang).iter().for_each(|line| page.element("p", "open", line));
        section::draw(&mut page.out, &delivery.holes, lang);
        for (file, hole) in delivery.holes.iter().filter(|(_, hole)| !hole.samples.is_empty()) {
            let (name, samples) =
                (hole.log.name.as_deref().unwrap_or("–"), boring::samples(hole, lang));
            let heading = pick(lang, "Laboratory samples", "土質試験");
            let _ = writeln!(page.out, "<h2>{heading}: {} ({})</h2>", escape(name), escape(file));
            page.table(&samples);
        }
    })
}

fn overview(delivery: &Delivery, lang: Lang) -> Table {
    let mut table = Table::new("");
    let columns = [
        ("File", "ファイル", ColumnKind::Text),
        ("Hole", "孔名", ColumnKind::Text),
        ("Collar (m)", "孔口標高 (m)", ColumnKind::Number),
        ("Depth (m)", "深度 (m)", ColumnKind::Number),
        ("Highest water (m)", "最高水位 (m)", ColumnKind::Number),
        ("Tests", "貫入試験", ColumnKind::Number),
        ("Samples", "試料", ColumnKind::Number),
    ];
    table.columns.extend(columns.map(|(en, ja, kind)| Column::named(pick(lang, en, ja), kind)));
    let metres =
        |value: Option<f64>| value.map_or("–".into(), |m| Decimal::new(m, 2).to_string());
    let row = |(file, hole): &(String, Boring)| {
        vec![
            printable(file).into_owned(),
            printable(hole.log.name.as_deref().unwrap_or("–")).into_owned(),
            metres(hole.log.collar_elevation),
            metres(hole.log.layers.iter().filter_map(|layer| layer.bottom).reduce(f64::max)),
            metres(boring::highest_water(hole)),
            hole.log.spt.len().to_string(),
            hole.samples.len().to_string(),
        ]
    };
    table.rows.extend(delivery.holes.iter().map(row));
    table
}

/// A line for each file that may hold a hole and was not read.
fn omissions(delivery: &Delivery, lang: Lang) -> Vec<String> {
    let refused = delivery.refused.iter().map(|(file, why)| {
        let lead = pick(lang, "Not read", "読めません");
        format!("{lead}: {} ({})", printable(file), why.brief(lang))
    });
    let archives = delivery.archives.iter().map(|file| {
        let lead = pick(lang, "An archive within, not opened", "中の ZIP ファイルは開きません");
        format!("{lead}: {}", printable(file))
    });
    refused.chain(archives).collect()
}
