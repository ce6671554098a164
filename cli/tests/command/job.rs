//! Job files: methods compared on one site and structure.

use serde_json::Value as Json;

use super::{Folder, check, edit, run};

const JOB: &str = include_str!("../../../examples/job.toml");

fn result(text: &str) -> Json {
    check(text, "--format json").json()
}

fn statuses(json: &Json) -> Vec<&str> {
    json["candidates"].as_array().unwrap().iter().map(|it| it["status"].as_str().unwrap()).collect()
}

fn adopting(text: &str, name: &str) -> String {
    edit(text, "#adopt = \"柱状改良\"", &format!("adopt = \"{name}\""))
}

#[test]
fn the_template_is_the_example_and_names_the_cheapest() {
    assert_eq!(run("new job").out, JOB);
    let json = result(&run("new job --lang ja").out);
    assert_eq!(statuses(&json), ["ng", "ok", "ok", "not-applicable"]);
    assert!(json["method"] == "job" && json["verdict"] == "ok");
    let [slab, columns] = [1, 2].map(|index| &json["candidates"][index]);
    let cheaper = if slab["cost"].as_f64() < columns["cost"].as_f64() { slab } else { columns };
    assert_eq!(json["chosen"], cheaper["name"]);
    assert_eq!(json["values"], cheaper["result"]["values"]);
    // 12 footings of 4 columns, 0.8 m across.
    let length = columns["result"]["values"]["length"].as_f64().unwrap();
    let volume = 48.0 * std::f64::consts::PI * 0.16 * length;
    assert!((columns["improved_volume"].as_f64().unwrap() - volume).abs() < 1e-9);
    assert!(run("keys job").out.contains("`candidates[].method`"));
}

#[test]
fn a_candidate_is_the_case_that_one_would_write_by_hand() {
    let site = &JOB[JOB.find("[ground]").unwrap()..JOB.find("# The extent").unwrap()];
    let by_hand = result(&format!(
        "format = 1\nmethod = 'shallow-mixing-building'\nquantities = {{ count = 12, binder_content = 100.0 }}\n\
         footing = {{ width = 2.0, length = 2.0, depth = 1.0 }}\nlong_term.pressure = 100.0\n\
         load_cases = [{{ name = 'a' }}, {{ name = 'b', short_term.pressure = 155.0 }}]\n{site}"
    ));
    let slab = check(JOB, "--candidate 表層改良 --format json").json();
    for key in ["thickness", "width", "improved_volume"] {
        assert!(slab["values"][key].is_number() && slab["values"][key] == by_hand["values"][key]);
    }
}

#[test]
fn a_load_that_a_method_does_not_check_keeps_it_from_ok() {
    for (load, said) in [("horizontal = 20.0", "horizontal"), ("eccentricity = 0.05", "eccentric")]
    {
        let job = edit(JOB, "vertical = 620.0", &format!("vertical = 620.0\n{load}"));
        let job = adopting(&job, "柱状改良");
        let json = result(&job);
        assert_eq!(statuses(&json)[1..3], ["ok", "not-shown"]);
        assert!(
            json["verdict"] == "ng" && json["open"][0]["message"].as_str().unwrap().contains(said)
        );
        assert_eq!(check(&job, "--candidate 柱状改良").status, 1);
        let waiver =
            "waivers = [{ code = 'structure-not-checked', reason = 'Section 4' }]\ncolumns =";
        assert_eq!(check(edit(&job, "columns =", waiver), "").status, 0);
    }
    let shaken = edit(
        JOB,
        "[footing]",
        "[earthquake]\nstandard = 'aij-2019'\nacceleration = 200.0\n[footing]",
    );
    assert!(!statuses(&result(&shaken)).contains(&"ok"));
}

#[test]
fn a_cost_with_an_unpriced_item_is_never_the_cheapest() {
    let json = result(&edit(JOB, "lump_sum = 3000.0, drilled_length = 20.0", "lump_sum = 1.0"));
    let [slab, columns] = [1, 2].map(|index| &json["candidates"][index]);
    assert!(columns["cost"].as_f64() < slab["cost"].as_f64() && columns["cost_complete"] == false);
    assert_eq!(json["cheapest"], slab["name"]);
}

#[test]
fn a_bad_hole_is_named_and_the_rest_is_kept() {
    let json = result(&format!("{JOB}\n[[holes]]\nname = 'No.9'\nboring = 'absent.xml'\n"));
    assert!(json["verdict"] == "ng" && json["open"].to_string().contains("No.9"));
    assert_eq!(json["candidates"][2]["cost"], result(JOB)["candidates"][2]["cost"]);
}

#[test]
fn errors_point_at_the_job_files_own_line() {
    for (old, new, said) in [
        ("diameter = 0.8", "diametre = 0.8", "did you mean diameter"),
        ("vertical = 620.0", "vertical = -620.0", "outside the allowed range"),
        ("term = \"short\"", "trem = \"short\"", "did you mean term"),
        ("{ binder_content = 300.0 }", "{ count = 1 }", "cannot differ between candidates"),
        ("\"sand-compaction\"", "\"sand-compacton\"", "did you mean"),
    ] {
        let line = JOB.lines().position(|line| line.contains(old)).unwrap() + 1;
        check(edit(JOB, old, new), "").assert_refused(&[&format!("case.toml:{line}:"), new, said]);
    }
}

#[test]
fn a_job_stands_in_a_batch_in_every_format() {
    let folder = Folder::new();
    folder.put("a/job.toml", edit(JOB, "\"無改良\"", "\"=<b>\"")).put("a/wall.toml", super::WALL);
    let csv = folder.run("check a --format csv").out;
    assert!(csv.lines().count() == 7 && csv.contains("\"'=<b>\""), "{csv}");
    let html = folder.run("check a --format html").out;
    assert!(
        html.contains("class=\"comparison\"")
            && ["— 表層改良", "— 柱状改良", "\u{2003}擁壁"].iter().all(|own| html.contains(own))
            && html.contains("=&lt;b&gt;")
            && !html.contains("=<b>")
    );
}

#[test]
fn a_long_term_check_is_put_down_to_the_long_term_case() {
    let json = result(&edit(JOB, "vertical = 620.0", "vertical = 410.0"));
    assert_eq!([1, 2].map(|index| &json["candidates"][index]["load_case"]), ["長期"; 2]);
}

#[test]
fn unimproved_ground_has_no_design_strength() {
    let run = check(JOB, "--candidate 無改良 --full");
    assert!(run.status == 1 && !run.out.contains("Design strength"), "{}", run.out);
}

#[test]
fn the_comparison_gives_a_diameter_that_was_entered() {
    let text = check(JOB, "--lang ja").out;
    assert!(text.contains("0.80"), "{text}");
}
