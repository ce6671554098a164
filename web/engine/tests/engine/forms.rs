//! Forms have every key, and problems and open items lead to them.

use std::collections::BTreeSet;

use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_report::reference::{job_template, template};
use jiban_web::Engine;
use serde_json::{Value as Json, json};

use crate::editing::{edited, examples, outer_parts, parts, remove, set, values};
use crate::{ask, call, case, engine, example, list, text};

fn form(source: &str) -> Json {
    ask(&Engine::default(), "form", &case(source))
}

fn key<'a>(form: &'a Json, path: &[Json]) -> Option<&'a Json> {
    let mut names = path.iter().filter(|step| step.is_string());
    names.try_fold(form, |table, name| list(&table["keys"]).iter().find(|it| it["key"] == *name))
}

fn templates() -> Vec<(String, String)> {
    let methods = MethodId::WITH_LOGGED.iter();
    let cases = methods.map(|&it| (it.key().into(), template(it, Lang::En).unwrap()));
    cases.chain([("job".into(), job_template(Lang::En))]).collect()
}

/// The paths of the problems of `source`.
fn faults(engine: &Engine, source: &str) -> Vec<Json> {
    let answer = call(engine, "check", &case(source));
    list(answer.get("problems").unwrap_or(&answer["faults"]))
        .iter()
        .map(|it| it["path"].clone())
        .collect()
}

#[test]
fn every_key_of_every_example_is_described() {
    for (name, source) in examples().into_iter().chain(templates()) {
        let (form, held) = (form(&source), values(&source));
        for (path, _) in
            parts(&held).into_iter().filter(|(path, _)| path[0] != "format" && path[0] != "method")
        {
            let key = key(&form, &path).unwrap_or_else(|| panic!("{name}: {path:?}"));
            assert_ne!(key["help"], "As the file has it.", "{name}: {path:?}");
        }
    }
}

#[test]
fn units_ranges_and_defaults_are_those_of_the_file() {
    let of = |more: &str, path: Json| {
        key(&form(&format!("method = 'shallow-mixing'\n{more}")), list(&path)).unwrap().clone()
    };
    let vertical = |more| of(more, json!(["load", "vertical"]));
    assert_eq!(vertical("")["unit"], "kN/m");
    assert_eq!(vertical("footing = { shape = 'rectangle', length = 3 }")["unit"], "kN");
    assert!(text(&vertical("units = 'tf'")["takes"]).ends_with(" tf/m"));
    assert_eq!(of("units = 'tf'", json!(["ground", "water_unit_weight"]))["default"], 1);
    assert_eq!(of("", json!(["search", "objective"]))["help"].to_string().find("[rates]"), None);
    assert_eq!(of("footing.colour = 'grey'", json!(["footing", "colour"]))["kind"], "text");
}

#[test]
fn keys_that_cannot_count_are_idle() {
    let is_idle = |name: &str, path: Json| {
        list(&ask(&Engine::default(), "values", &case(&example(name)))["idle"]).contains(&path)
    };
    assert!(is_idle("wall-study.toml", json!(["footing", "depth"])));
    assert!(!is_idle("wall-study.toml", json!(["footing", "width"])));
    assert!(is_idle("shallow-mixing-wall.toml", json!(["load"])));
    assert!(is_idle("shallow-mixing.toml", json!(["ground", "layers", 0, "d10"])));
    assert!(is_idle("job.toml", json!(["candidates", 2, "piles"])));
    assert!(!is_idle("job.toml", json!(["candidates", 3, "piles"])));
}

#[test]
fn a_number_out_of_range_is_shown_at_its_own_field() {
    let (engine, mut astray, mut tried) = (engine(), Vec::new(), 0);
    let study = ("wall-study".into(), example("wall-study.toml"));
    for (name, source) in templates().into_iter().chain([study]) {
        let (form, held) = (form(&source), values(&source));
        for (path, _) in outer_parts(&held).into_iter().filter(|(_, it)| it.is_number()) {
            if key(&form, &path).is_none_or(|key| text(&key["takes"]).contains("any finite")) {
                continue;
            }
            // A job is designed on its other hole, which is slow, and its piles do not apply and are not read.
            let slow =
                path[0] == "holes" && json!(path) != json!(["holes", 1, "layers", 0, "bottom"]);
            if name == "job" && (slow || path.contains(&json!("piles"))) {
                continue;
            }
            let faults = faults(&engine, &edited(&source, set(json!(path), json!(-1e12))));
            tried += 1;
            if faults.first() != Some(&json!(path)) {
                astray.push(format!("{name}: {} at {}", json!(path), json!(faults)));
            }
        }
    }
    assert!(tried > 300 && astray.is_empty(), "{tried} tried: {astray:#?}");
}

#[test]
fn a_missing_or_unknown_key_is_shown_at_its_own_field() {
    let (engine, mut astray) = (engine(), Vec::new());
    let mut expect = |name: &str, edit: Json| {
        let faults = faults(&engine, &edited(&example(name), edit.clone()));
        if faults.first() != Some(&edit["path"]) {
            astray.push(format!("{name}: {edit} at {}", json!(faults)));
        }
    };
    for (name, path) in [
        ("shallow-mixing.toml", json!(["footing"])),
        ("shallow-mixing.toml", json!(["footing", "width"])),
        ("shallow-mixing.toml", json!(["ground", "layers", 0, "bottom"])),
        ("wall-study.toml", json!(["load_cases", 1, "vertical"])),
        ("wall-study.toml", json!(["load_cases", 1, "name"])),
        ("job.toml", json!(["candidates", 2, "columns", "diameter"])),
        ("job.toml", json!(["candidates", 1, "name"])),
    ] {
        expect(name, remove(path));
    }
    expect("shallow-mixing.toml", set(json!(["ground", "layers", 0, "colour"]), json!(1)));
    expect("job.toml", set(json!(["candidates", 2, "columns", "colour"]), json!(1)));
    assert!(astray.is_empty(), "{astray:#?}");
}

#[test]
fn a_refusal_by_the_calculation_is_shown_at_its_row_among_elevations() {
    let source = "format = 1\nmethod = 'shallow-mixing'\nload.vertical = 100\nimprovement.strength = 600\nfooting = { base_elevation = 9, width = 2 }\n\
        ［ground］\nelevation = 10\nlayers ＝ [{ bottom_elevation = 5, unit_weight = 16, cohesion = 30 }, { unit_weight = 16, bottom_elevation = 7, cohesion = 30 }]";
    let answer = call(&engine(), "check", &case(source));
    assert_eq!(answer["problems"][0]["path"], json!(["ground", "layers", 1, "bottom_elevation"]));
    let message = text(&answer["problems"][0]["message"]);
    assert!(message.contains("” (row 2)"), "{message}");
}

#[test]
fn open_items_lead_to_inputs_that_the_form_has() {
    let (engine, mut led) = (engine(), BTreeSet::new());
    let variations = [
        (
            "shallow-mixing.toml",
            set(
                json!(["ground", "layers"]),
                json!([{ "soil": "clay", "bottom": 30, "unit_weight": 16, "cohesion": 25 }]),
            ),
        ),
        (
            "shallow-mixing.toml",
            set(
                json!(["ground", "layers"]),
                json!([{ "soil": "clay", "bottom": 30, "unit_weight": 16 }]),
            ),
        ),
        ("liquefaction.toml", set(json!(["ground", "spt"]), json!([{ "depth": 3, "n": 30 }]))),
        ("core-strength.toml", set(json!(["required_locations"]), json!(9))),
        ("as-built.toml", remove(json!(["items", 0, "diameter"]))),
        ("jet-strut-beam.toml", remove(json!(["base"]))),
        ("wall-study.toml", remove(json!(["holes", 1, "layers", 1, "cohesion"]))),
    ];
    let open = ["borehole.toml", "house-ground.toml"].map(|name| (name.to_owned(), example(name)));
    let varied = variations.map(|(name, edit)| (name.to_owned(), edited(&example(name), edit)));
    for (name, source) in open.into_iter().chain(varied) {
        let (form, result) = (form(&source), ask(&engine, "check", &case(&source)));
        for item in list(&result["open"]) {
            let leads = list(&item["closedBy"]);
            assert!(!leads.is_empty(), "{name}: {item}");
            if name == "wall-study.toml" && item["code"] == "strength-unknown" {
                assert_eq!(leads[0]["path"], json!(["holes", 1, "layers", 1, "cohesion"]));
            }
            for lead in leads {
                let key =
                    key(&form, list(&lead["path"])).unwrap_or_else(|| panic!("{name}: {lead}"));
                assert!(text(&lead["label"]).ends_with(text(&key["label"])));
                led.insert(text(&item["code"]).to_owned());
            }
        }
    }
    for code in ["settlement-not-checked", "strength-unknown", "measurement-missing"] {
        assert!(led.contains(code), "{code} is not among {led:?}");
    }
}
