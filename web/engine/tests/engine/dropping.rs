//! From a dropped file to a case.

use std::io::{Cursor, Write};

use jiban_web::Engine;
use serde_json::{Value as Json, json};
use zip::write::SimpleFileOptions;

use crate::{ask, call, case, engine, example, files_in, list, refusal, root, text};

fn named(name: &str) -> Json {
    json!({ "name": name, "lang": "en" })
}

fn start(engine: &Engine, method: &Json, source: Option<&str>) -> Json {
    ask(engine, "start", &json!({ "method": method, "source": source, "lang": "en" }))
}

fn attach(typed: &str, source: &str) -> Json {
    json!({ "name": "case.toml", "text": typed, "lang": "en", "source": source })
}

fn values(engine: &Engine, answer: &Json) -> Json {
    ask(engine, "values", &case(text(&answer["text"])))["values"].take()
}

fn borehole() -> Vec<u8> {
    std::fs::read(root().join("examples/borehole.xml")).unwrap()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn every_example_is_recognised_whatever_its_name() {
    for (name, bytes) in files_in("examples") {
        let mut engine = Engine::default();
        engine.store("dropped", bytes);
        let kind = match name.split_once('.').unwrap().1 {
            "toml" => "case",
            "xml" => "boreholes",
            "stb.xml" => "companion",
            _ => "sheet",
        };
        assert_eq!(ask(&engine, "recognise", &named("dropped"))["kind"], kind, "{name}");
    }
}

#[test]
fn a_case_is_read_in_each_encoding() {
    let (mut engine, typed) = (Engine::default(), example("core-strength.toml"));
    let windows = typed.replace('\n', "\r\n");
    let wide = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [encoding_rs::SHIFT_JIS.encode(&windows).0.into_owned(), wide] {
        engine.store("a.txt", bytes);
        assert_eq!(ask(&engine, "recognise", &named("a.txt"))["text"], typed);
    }
}

#[test]
fn other_damaged_and_oversized_files_are_refused_with_the_cause() {
    let log = borehole();
    for (name, bytes, cause) in [
        ("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".to_vec(), "no kind of file"),
        ("a.txt", b"Dear Sir,\nplease find attached".to_vec(), "no kind of file"),
        ("a.xml", b"<html></html>".to_vec(), "no kind of file"),
        ("empty.toml", Vec::new(), "no kind of file"),
        ("a.zip", zipped(&[("a.txt", b"a")]), "no borehole log"),
        ("b.zip", b"PK".to_vec(), "not a zip"),
        ("cut.xml", log[..log.iter().rposition(|&it| it == b'<').unwrap()].to_vec(), "cut short"),
        ("big.toml", format!("format = 1\n{}", "# a\n".repeat(1 << 18)).into(), "limit of 1 MiB"),
        ("big.xml", [log.clone(), vec![b' '; 8 << 20]].concat(), "limit of 8 MiB"),
    ] {
        let mut engine = Engine::default();
        engine.store(name, bytes);
        let message = refusal(&engine, "recognise", &named(name));
        assert!(message.contains(cause), "{name}: {message}");
    }
}

#[test]
fn every_method_starts_short_and_says_that_its_values_are_examples() {
    let engine = engine();
    for method in list(&ask(&engine, "catalogue", &named(""))["methods"]) {
        let started = start(&engine, &method["key"], None);
        assert!(!text(&started["text"]).contains('#'), "{started}");
        assert!(text(&started["notes"][0]).contains("example"));
        if values(&engine, &started)["log"].is_null() {
            let result = ask(&engine, "check", &case(text(&started["text"])));
            assert_eq!(result["status"], "ok", "{method}");
        }
    }
}

#[test]
fn every_method_offered_for_a_borehole_runs_on_it_alone() {
    let engine = engine();
    for method in list(&ask(&engine, "recognise", &named("borehole.xml"))["methods"]) {
        let started = start(&engine, method, Some("borehole.xml"));
        let values = values(&engine, &started);
        let keys: Vec<_> = values["ground"].as_object().unwrap().keys().collect();
        assert_eq!(keys.len(), 2, "{method}: {keys:?}");
        assert!(values["ground"]["boring"] == "borehole.xml" && values["holes"].is_null());
        assert!(text(&started["notes"][0]).contains("water level"), "{started}");
        ask(&engine, "check", &case(text(&started["text"])));
    }
}

#[test]
fn a_delivery_lists_its_holes_and_names_those_that_cannot_be_read() {
    let (mut engine, log) = (Engine::default(), borehole());
    let holes = [("D/BED0001.XML", &log[..]), ("D/BED0002.XML", &log), ("D/BED0003.XML", b"<a")];
    engine.store("成果.zip", zipped(&holes));
    let found = ask(&engine, "recognise", &named("成果.zip"));
    assert_eq!((list(&found["holes"]).len(), list(&found["unread"]).len()), (2, 1));
    assert_eq!(found["holes"][1]["name"], "成果.zip/D/BED0002.XML");
    let started = start(&engine, &"liquefaction".into(), found["holes"][1]["name"].as_str());
    assert_eq!(list(&ask(&engine, "check", &case(text(&started["text"])))["read"]).len(), 2);
    let whole = json!({ "method": "liquefaction", "source": "成果.zip", "lang": "en" });
    assert!(refusal(&engine, "start", &whole).contains("choose one"));
}

#[test]
fn a_sheet_takes_the_place_of_the_templates_measurements() {
    let mut engine = engine();
    engine.store("cores.csv", "採取箇所,一軸圧縮強度\nA,1200\nA,1100\nA,1300\n".into());
    engine.store("built.csv", "杭番号,偏心量X,偏心量Y,杭径\n1,0.01,0.02,0.81\n".into());
    for (sheet, method, key, invented) in [
        ("house-sws.csv", "house-ground", "table", "soundings"),
        ("house-sws.csv", "house-columns", "table", "soundings"),
        ("house-sws.csv", "sounding", "table", "steps"),
        ("slab-sws.csv", "shallow-mixing-building", "table", "ground"),
        ("cores.csv", "core-strength", "table", "locations"),
        ("built.csv", "as-built", "table", "items"),
        ("mixing-day.csv", "mixing-column", "log", "table"),
        ("jet-column.csv", "jet-column", "log", "table"),
    ] {
        let methods = &ask(&engine, "recognise", &named(sheet))["methods"];
        assert!(list(methods).contains(&method.into()), "{sheet}: {methods}");
        let started = start(&engine, &method.into(), Some(sheet));
        let values = values(&engine, &started);
        assert!(values[key] == sheet && values[invented].is_null(), "{values}");
        ask(&engine, "check", &case(text(&started["text"])));
    }
}

#[test]
fn a_sheet_that_gives_part_of_the_ground_leaves_the_rest_to_be_entered() {
    let mut engine = engine();
    engine.store("spt.csv", "深度,N値\n1.3,4\n2.3,6\n".into());
    for (sheet, key) in [("spt.csv", "spt_csv"), ("house-sws.csv", "sws")] {
        for method in ["liquefaction", "deep-mixing-footing"] {
            let started = start(&engine, &method.into(), Some(sheet));
            assert_eq!(values(&engine, &started)["ground"], json!({ key: sheet }));
            let answer = call(&engine, "check", &case(text(&started["text"])));
            assert_eq!(answer["problems"][0]["path"][0], "ground", "{answer}");
        }
    }
}

#[test]
fn attaching_replaces_the_ground_and_keeps_the_rest() {
    let mut engine = engine();
    let typed = example("liquefaction.toml");
    let before = values(&engine, &json!({ "text": typed }));
    let attached = ask(&engine, "attach", &attach(&typed, "borehole.xml"));
    let after = values(&engine, &attached);
    assert_eq!(text(&attached["text"]).lines().next(), typed.lines().next());
    assert!(after["earthquake"] == before["earthquake"] && after["ground"]["layers"].is_null());
    ask(&engine, "check", &case(text(&attached["text"])));

    engine.store("other.xml", borehole());
    let chosen = example("borehole.toml");
    let water = values(&engine, &json!({ "text": chosen }))["ground"]["water_depth"].take();
    let swapped = ask(&engine, "attach", &attach(&chosen, "other.xml"));
    let ground = &values(&engine, &swapped)["ground"];
    assert!(ground["boring"] == "other.xml" && ground["water_depth"] == water && water.is_number());
    assert!(text(&swapped["notes"][0]).contains("was kept"), "{swapped}");

    let study = ask(&engine, "attach", &attach(&example("wall-study.toml"), "borehole.xml"));
    assert_eq!(values(&engine, &study)["holes"], json!([{ "boring": "borehole.xml" }]));
    assert!(refusal(&engine, "attach", &attach(&typed, "mixing-day.csv")).contains("no such file"));
}
