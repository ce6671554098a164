//! The program against the values printed in sample reports.

use jiban::outcome::Outcome;
use jiban_core::Rounding;
use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::Results;
use jiban_host_tests::samples::{self, Entry, page};

#[test]
fn every_printed_value_has_the_status_that_it_claims() {
    let samples = samples::all();
    assert!(!samples.is_empty());
    let mut faults = Vec::new();
    for sample in samples {
        for set in &sample.sets {
            assert_eq!(Some(example(&set.example).method()), MethodId::from_key(&sample.method));
            let results = set.results();
            for entry in &set.entries {
                if let Err(fault) = entry.verify(&results) {
                    faults.push(format!("{}, {}, {}: {fault}", sample.report, set.name, entry.at));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_false_claim_is_caught() {
    let mut results = Results::default();
    results.numbers.insert("x".to_owned(), 1.2345);
    for (claim, holds) in [
        ("printed = '1.235'", true),
        ("printed = '1.234'", false),
        ("printed = '1.24'\nwithin = 0.5", true),
        ("printed = '1.25'\nwithin = 0.5", false),
        ("printed = '1.23'\nwithin = 0.5", false),
        ("printed = '2.0'\ncorrect = '1.2'", true),
        ("printed = '2.0'\ncorrect = '1.3'", false),
        ("printed = '1.2'\ncorrect = '1.2'", false),
        ("printed = '2.0'\nnot_reproduced = true", true),
        ("printed = '1.2'\nnot_reproduced = true", false),
    ] {
        let entry: Entry =
            toml::from_str(&format!("at = ''\nkey = 'x'\nwhy = 'y'\n{claim}")).unwrap();
        assert_eq!(entry.verify(&results).is_ok(), holds, "{claim}");
    }
}

#[test]
fn the_verification_page_is_current() {
    let committed = std::fs::read_to_string(page::path()).unwrap();
    assert!(
        committed == page::refreshed(&committed),
        "docs/development/verification.md is stale: cargo run -p jiban-host-tests --bin generate-verification"
    );
}

#[test]
fn the_sample_wall_needs_three_metres_without_rounding() {
    let exact = Results::of(&example("shallow-mixing").with("rounding=exact"));
    exact.assert("thickness", 3.0);
    assert!(exact.is_ok());
}

#[test]
fn a_thicker_block_holds_on_the_thinner_one_inside_it() {
    let wall = example("shallow-mixing");
    let holds = |z| Results::of(&wall.with(&format!("improvement.thickness={z}"))).is_ok();
    assert_eq!([2.7, 2.8, 2.9].map(holds), [false, true, true]);
}

#[test]
fn either_rounding_warns_that_it_decides_the_wall_but_not_the_slope() {
    for (name, decides) in [("shallow-mixing", true), ("slope-footing", false)] {
        let case = example(name);
        for &rounding in Rounding::ALL {
            let [mut outcome, other] =
                [rounding, rounding.other()].map(|way| Outcome::of(&case, way, Lang::En).unwrap());
            outcome.compare_rounding(&other, Lang::En);
            let warns = outcome.warnings.iter().any(|warning| warning.code == "rounding-decides");
            assert_eq!(warns, decides, "{name}");
        }
    }
}
