//! A case's verdict, JSON, report and workbook.

use jiban_files::Source;
use serde_json::{Value as Json, json};

use crate::{ask, call, case, engine, example, files_in, list, refusal, text};

fn glance(name: &str) -> Json {
    ask(&engine(), "check", &case(&example(name)))
}

#[test]
fn every_example_shows_the_verdict_checks_and_open_items_of_its_json() {
    let engine = engine();
    let names = files_in("examples").into_iter().map(|(name, _)| name);
    for name in names.filter(|name| name.ends_with(".toml")) {
        let request = case(&example(&name));
        let shown = ask(&engine, "check", &request);
        let full: Json = text(&ask(&engine, "json", &request)["text"]).parse().unwrap();
        let each = |of: &Json, key: &str| Vec::from_iter(list(of).iter().map(|it| it[key].clone()));
        assert_eq!(shown["status"], full["status"], "{name}");
        assert_eq!(each(&shown["open"], "code"), each(&full["open"], "code"), "{name}");
        assert_eq!(each(&shown["waived"], "reason"), each(&full["waived"], "reason"), "{name}");
        assert_eq!(list(&shown["checks"]).len(), list(&full["checks"]).len(), "{name}");
        for (shown, full) in list(&shown["checks"]).iter().zip(list(&full["checks"])) {
            assert_eq!(shown["holds"], full["verdict"] == "ok", "{name}");
            if let Some(exact) = full["utilisation"].as_f64() {
                let excess = shown["utilisation"].as_f64().unwrap() - exact;
                assert!((-1e-9..1e-3).contains(&excess), "{name}: {shown}");
            }
        }
        let decides = each(&full["checks"], "decisive").contains(&true.into());
        assert_eq!(shown["governing"].is_object(), decides, "{name}");
        if let Some(figure) = shown["figure"].as_str() {
            let svg = roxmltree::Document::parse(figure).unwrap();
            assert!(svg.root_element().has_tag_name(("http://www.w3.org/2000/svg", "svg")));
        }
        for listing in list(&shown["listings"]).iter().chain(list(&shown["read"])) {
            let width = list(&listing["columns"]).len();
            assert!(list(&listing["rows"]).iter().all(|row| list(row).len() == width), "{name}");
        }
    }
}

#[test]
fn studies_days_searches_and_jobs_list_what_goes_with_their_verdict() {
    let first = |name| glance(name)["listings"][0].clone();
    assert_eq!(list(&first("wall-study.toml")["rows"]).len(), 6);
    assert_eq!(first("mixing-day.toml")["title"], "Columns of the day");
    assert!(list(&first("shallow-mixing-search.toml")["rows"]).len() > 1);
    let candidates = example("job.toml").matches("[[candidates]]").count();
    assert_eq!(list(&first("job.toml")["columns"]).len(), candidates + 1);
}

#[test]
fn only_ground_that_a_file_gave_is_listed_as_read() {
    assert_eq!(glance("shallow-mixing.toml")["read"], json!([]));
    let read = &glance("borehole.toml")["read"];
    assert_eq!(list(read).len(), 2);
    assert!(text(&read[0]["note"]).contains("read from the borehole log"), "{read}");
}

#[test]
fn a_search_tells_its_progress() {
    let (request, mut shares) = (case(&example("shallow-mixing-search.toml")), Vec::new());
    engine().call("check", &request.to_string(), &mut |share| shares.push(share));
    assert!(shares.len() > 1 && shares.iter().all(|share| (0.0..=1.0).contains(share)));
}

#[test]
fn a_report_has_the_checksum_of_the_file_until_the_case_is_edited() {
    let (mut engine, typed) = (engine(), example("core-strength.toml"));
    let saved = encoding_rs::SHIFT_JIS.encode(&typed.replace('\n', "\r\n")).0.into_owned();
    let sum = |bytes: &[u8]| Source::new("".as_ref(), bytes).sha256;
    engine.store("case.toml", saved.clone());
    let report = |typed: &str| text(&ask(&engine, "report", &case(typed))["html"]).to_owned();
    assert!(report(&typed).contains(&sum(&saved)));
    let edited = typed.replace("900.0", "2000.0");
    assert!(report(&edited).contains(&sum(edited.as_bytes())));
    assert_eq!(ask(&engine, "check", &case(&edited))["status"], "ng");
}

#[test]
fn a_workbook_is_a_zip() {
    let workbook = ask(&engine(), "workbook", &case(&example("sounding.toml")));
    assert!(text(&workbook["base64"]).starts_with("UEsDB"));
}

#[test]
fn a_missing_file_and_a_bad_request_are_problems() {
    let mut engine = engine();
    engine.forget_files();
    let answer = call(&engine, "check", &case(&example("borehole.toml")));
    assert_eq!(answer["problems"][0]["file"], "borehole.xml", "{answer}");
    assert!(refusal(&engine, "check", &json!({ "lang": "en" })).contains("missing field"));
    assert!(refusal(&engine, "chek", &json!({})).contains("no call"));
}
