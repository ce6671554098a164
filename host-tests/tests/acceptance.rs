//! The acceptance checks against hand calculations.

use jiban_core::case::DesktopCase;
use jiban_core::describe::{Value, assign};
use jiban_core::{Cause, as_built, core_strength, sounding};
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::{Results, same};

fn run(name: &str, changes: &str) -> Results {
    Results::of(&example(name).with(changes))
}

/// The example's limits on other specimens.
fn specimens(changes: &str, locations: &[&[f64]]) -> Results {
    let mut case = example("core-strength").with("locations= locations= locations=").with(changes);
    for (row, strengths) in locations.iter().enumerate() {
        case = case.with(&format!("locations.{row}.name=C{row}"));
        for (index, strength) in strengths.iter().enumerate() {
            case = case.with(&format!("locations.{row}.specimens.{index}={strength}"));
        }
    }
    Results::of(&case)
}

#[track_caller]
fn assert_fails(results: &Results, row: &str, finding: &str) {
    assert_eq!(results.status(), if finding == "ng" { "ng" } else { "not-shown" });
    assert_eq!(results.words[&format!("{row}.verdict")], finding);
}

#[test]
fn each_specimen_and_each_mean_may_stand_on_its_limit() {
    let results = run("core-strength", "");
    results.assert("each_limit", 765.0);
    results.assert("locations.1.mean", 970.0);
    assert!(results.is_ok());
    assert!(specimens("", &[&[765.0, 900.0, 1035.0]]).is_ok());
    // 1.1 × 900 is above 990 in binary.
    assert!(specimens("mean_fraction=1.1", &[&[990.0; 3]]).is_ok());
    assert_fails(&specimens("", &[&[764.99, 1200.0, 1200.0]]), "locations.0", "ng");
    assert_fails(&specimens("", &[&[2000.0; 3], &[899.9; 3]]), "locations.1", "ng");
}

#[test]
fn too_few_specimens_or_locations_never_pass() {
    assert_fails(&specimens("", &[&[2000.0; 2]]), "locations.0", "missing");
    assert_fails(&specimens("", &[&[2000.0; 3], &[]]), "locations.1", "missing");
    assert!(specimens("required_specimens=2", &[&[2000.0; 2]]).is_ok());
    assert!(!specimens("", &[]).is_ok());
    assert!(!run("core-strength", "required_locations=4").is_ok());
}

#[test]
fn the_statistical_rule_takes_ka_from_the_number_of_locations() {
    let rule = "rule=statistical variation=0.3 design_strength=1000";
    for (index, ka) in [1.9, 1.7, 1.6, 1.5, 1.5, 1.5, 1.4, 1.4, 1.3, 1.3].into_iter().enumerate() {
        let results = specimens(rule, &vec![&[1787.0; 3][..]; index + 1]);
        results.assert("acceptance_value", 1000.0 + ka * 300.0 / 0.61);
        assert_eq!(results.is_ok(), index >= 2);
    }
    assert!(specimens(&format!("{rule} ka=1.342"), &[&[1660.0; 3]]).is_ok());
    assert!(!specimens(&format!("{rule} ka=1.342"), &[&[1659.9; 3]]).is_ok());
    // ka = 1.3 asks for 1639.3.
    assert_eq!(specimens(&format!("{rule} ka=1.22"), &[&[1600.0; 3]]).open, ["chart-above-theory"]);
    assert!(specimens(&format!("{rule} ka=1.22"), &[&[1640.0; 3]]).is_ok());
    let case = example("core-strength");
    assert_eq!(case.with("rule=statistical").refusal(), ("variation", Cause::Missing));
    assert_eq!(case.with("ka=1.5").refusal(), ("ka", Cause::OtherStandard));
}

#[test]
fn measured_scatter_needs_many_locations() {
    let location: &[f64] = &[930.0, 1030.0, 1130.0];
    let results = specimens("rule=measured-scatter required_locations=1", &[location]);
    results.assert("deviation", 100.0);
    results.assert("acceptance_value", 1030.0);
    assert!(results.is_ok());
    assert!(!specimens("rule=measured-scatter", &[location; 24]).is_ok());
    assert!(specimens("rule=measured-scatter", &[location; 25]).is_ok());
}

#[test]
fn each_built_dimension_passes_on_its_limit_and_fails_beyond() {
    for (base, key, on, beyond) in [
        ("items.0.offset_x=0.06", "offset_y", -0.08, -0.081),
        ("", "diameter", 0.8, 0.799),
        ("", "level", 12.25, 12.249),
        ("items.0.design_level=2012.3 ", "level", 2012.25, 2012.249),
        ("limits.level_above=0.05", "level", 12.35, 12.351),
        ("limits.length_under=0.05 items.0.design_length=7", "length", 6.95, 6.949),
    ] {
        let with = |value: f64| run("as-built", &format!("{base} items.0.{key}={value}"));
        assert!(with(on).is_ok(), "{key}");
        assert_fails(&with(beyond), "items.0", "ng");
        assert_fails(&run("as-built", &format!("{base} items.0.{key}=")), "items.0", "missing");
    }
}

#[test]
fn built_dimensions_need_items_limits_and_design_values() {
    assert!(!run("as-built", "items=").is_ok());
    assert!(run("as-built", "limits.offset=").warns("no-limit"));
    let case: DesktopCase = example("as-built");
    assert_eq!(case.with("design.level=").refusal(), ("design.level", Cause::Missing));
    let none = "limits.offset= limits.diameter_under= limits.level_below= limits.length_under=";
    assert_eq!(case.with(none).refusal(), ("limits", Cause::Missing));
}

#[test]
fn the_bearing_value_averages_two_metres_below_the_footing() {
    // 6 + 5 + 4 + 6 + 8 + 7 + 9 + 11 = 56 half-turns in 2 m.
    let results = run("sounding", "required_bearing=46.8");
    results.assert("allowable", 46.8);
    results.assert("steps.0.n", 3.0 + 0.05 * 12.0);
    results.assert("steps.11.n", 3.0 * 0.75);
    results.assert("steps.14.n", 2.0 + 0.067 * 48.0);
    assert!(results.is_ok() && results.warnings.is_empty());
    assert!(!run("sounding", "required_bearing=46.81").is_ok());
    // 0.1 m more at Nsw = 16 and 0.1 m less at 44.
    run("sounding", "footing_depth=0.4").assert("mean_nsw", (56.0 + 1.6 - 4.4) / 2.0);
    run("sounding", "steps.2.half_turns=100").assert("mean_nsw", (50.0 + 37.5) / 2.0);
}

#[test]
fn self_sinking_layers_are_open_unless_settlement_is_checked() {
    for (changes, row) in [("steps.9.half_turns=0", "steps.9"), ("steps.11.load=0.5", "steps.11")] {
        let results = run("sounding", changes);
        assert_eq!(results.words[&format!("{row}.verdict")], "ng");
        assert_eq!(results.status(), "not-shown");
        assert_eq!(results.open, ["settlement-not-checked"]);
        results.assert("checks.sinking.demand", 0.25);
        let checked = run("sounding", &format!("{changes} settlement_checked=true"));
        assert!(checked.is_ok() && checked.warns("self-sinking"));
    }
    assert!(run("sounding", "steps.1.half_turns=0 steps.10.half_turns=0").is_ok());
}

#[test]
fn a_short_or_broken_sounding_never_passes() {
    assert!(!run("sounding", "steps=").is_ok());
    let shallow = run("sounding", "steps= required_depth=4");
    assert!(shallow.is_ok() && shallow.warns("short-sounding"));
    for changes in ["steps.4.half_turns=", "steps.4.load=", "steps.4.depth=1.3"] {
        let results = run("sounding", changes);
        assert_fails(&results, "steps.4", "missing");
        assert!(!results.numbers.contains_key("allowable"));
    }
    assert!(!run("sounding", "start_depth=0.1 footing_depth=0").is_ok());
    let case = example("sounding");
    assert_eq!(case.with("steps.3.depth=0.75").refusal(), ("steps[].depth", Cause::OutOfOrder));
    assert_eq!(case.with("steps.3.load=0.5").refusal(), ("steps[].load", Cause::TurnedTooLight));
}

#[test]
fn having_just_enough_readings_leaves_no_margin_to_report() {
    for (name, key) in
        [("core-strength", "specimens"), ("as-built", "items"), ("sounding", "coverage")]
    {
        let results = run(name, "");
        results.assert(&format!("checks.{key}.demand"), 0.0);
        assert!(!results.numbers.contains_key(&format!("checks.{key}.utilisation")));
    }
    run("sounding", "steps=").assert("checks.coverage.demand", 0.25);
}

#[test]
fn a_place_entered_twice_counts_once_however_it_is_spelt() {
    let named = |first: &str, second: &str| {
        let mut case = example("as-built");
        for (path, name) in [("items.0.name", first), ("items.1.name", second)] {
            assign(&mut case, path, Value::Text(name)).unwrap();
        }
        Results::of(&case)
    };
    for twin in ["C-11", "c-11", " C - 11 ", "Ｃ－１１", "Cー11\u{3000}", "C11"] {
        let results = named("C-11", twin);
        results.assert("items", 3.0);
        assert!(
            results.warns("repeated-name") && results.open == ["measurement-missing"],
            "{twin}"
        );
    }
    for (first, second) in [("C-11", "C-1-1"), ("C-11", "C-110"), ("東1", "西1"), ("", " ")] {
        assert!(named(first, second).is_ok(), "{first}, {second}");
    }
    assert!(run("as-built", "items.1.name=C-11 required_items=3").is_ok());
    assert_fails(&run("as-built", "items.1.name=C-11 items.1.diameter=0.7"), "items.1", "ng");
}

#[test]
fn a_copied_location_adds_no_weight_with_or_without_a_name() {
    // Two locations ask for 1000 + 1.7 × 491.8 = 1836, and have (2000 + 1600) / 2.
    for name in ["A", ""] {
        let mut input = core_strength::Input::<4>::default();
        (input.design_strength, input.variation) = (1000.0, Some(0.3));
        input.rule = core_strength::Rule::Statistical;
        for (name, strength) in [(name, 2000.0), ("B", 1600.0), (name, 2000.0), (name, 2000.0)] {
            let mut location = core_strength::Location::default();
            (location.name, location.specimens) = (name.try_into().unwrap(), [strength; 3].into());
            input.locations.push(location).unwrap();
        }
        let found = core_strength::inspect(&input).unwrap();
        assert_eq!((found.locations, found.mean, found.ka), (2, Some(1800.0), Some(1.7)));
        assert!(!found.judgement().holds);
        (input.rule, input.variation) = (core_strength::Rule::MeasuredScatter, None);
        let deviation = core_strength::inspect(&input).unwrap().deviation.unwrap();
        assert!(same(deviation, (6.0 * 200.0 * 200.0 / 5.0_f64).sqrt()));
    }
}

#[test]
fn a_mean_hides_no_weak_location() {
    let rule = "rule=statistical variation=0.25 design_strength=600 each_fraction= mean_fraction=";
    let among = |strong: usize, weak: &[f64], changes: &str| {
        let mut locations = vec![&[1700.0; 3][..]; strong];
        locations.insert(0, weak);
        specimens(&format!("{rule} {changes}"), &locations)
    };
    assert_fails(&among(20, &[299.0; 3], ""), "locations.0", "ng");
    assert_fails(&among(20, &[299.0; 3], "mean_fraction=0.1"), "locations.0", "ng");
    assert_fails(&among(20, &[179.0, 1700.0, 1700.0], ""), "locations.0", "ng");
    assert!(among(9, &[300.0; 3], "").is_ok());
    assert_eq!(among(8, &[509.0; 3], "").open, ["inputs-disagree"]);
    assert!(among(3, &[510.0; 3], "").is_ok());
    assert!(among(3, &[400.0; 3], "mean_fraction=0.6").is_ok());
}

#[test]
fn a_high_head_needs_the_length_that_takes_its_tip_down() {
    let high = |changes: &str| run("as-built", &format!("items.0.level=13.1 {changes}"));
    let short = high("");
    short.assert("checks.tip_above.demand", 0.75);
    assert_fails(&short, "items.0", "ng");
    assert_fails(&high("limits.level_above=1"), "items.0", "ng");
    assert!(high("items.0.length=6.7").is_ok() && high("limits.tip_above=0.75").is_ok());
    assert_fails(&high("items.0.length=6.79 limits.tip_above=0"), "items.0", "ng");
}

#[test]
fn work_far_from_the_design_is_open_where_no_limit_is_given() {
    for (limit, key, near, far) in [
        ("offset", "items.0.offset_y=0 items.0.offset_x", 0.2, 0.201),
        ("diameter_under", "items.0.diameter", 0.76, 0.759),
        ("level_below", "items.0.level", 12.2, 12.199),
        ("length_under", "items.0.length", 5.9, 5.899),
    ] {
        let with = |value: f64| run("as-built", &format!("limits.{limit}= {key}={value}"));
        assert!(with(near).is_ok(), "{limit}");
        assert_fails(&with(far), "items.0", "not-shown");
        assert_eq!(with(far).open, ["limit-missing"]);
        assert_fails(&run("as-built", &format!("limits.{limit}= {key}=")), "items.0", "missing");
    }
    assert_fails(&run("as-built", "items.0.offset_x=0.11 items.0.offset_y="), "items.0", "ng");
}

/// A sounding under a footing at 0.5 m: runs of 0.25 m steps as count, load and half-turns, and
/// then perhaps 100 half-turns in 5 cm of `last`.
fn sounded(changes: &str, runs: &[(usize, f64, u16)], last: Option<&str>) -> Results {
    let mut case = example("sounding").with(&"steps= ".repeat(22)).with(changes);
    let mut row = 0;
    for &(count, load, turns) in runs {
        for _ in 0..count {
            let (step, depth) = (format!("steps.{row}"), 0.25 * f64::from(row + 1));
            case = case.with(&format!(
                "{step}.depth={depth} {step}.load={load} {step}.half_turns={turns}"
            ));
            row += 1;
        }
    }
    if let Some(soil) = last {
        let (step, depth) = (format!("steps.{row}"), 0.25 * f64::from(row) + 0.05);
        case = case.with(&format!(
            "{step}.depth={depth} {step}.load=1 {step}.half_turns=100 {step}.soil={soil}"
        ));
    }
    Results::of(&case)
}

#[test]
fn a_refusal_ends_a_sounding_on_a_stratum_and_not_on_a_stone() {
    for (soft, firm, last, passes) in [
        (12, 0, Some("rock"), true),
        (10, 2, Some("gravel"), true),
        (4, 2, Some("rock"), true),
        (12, 0, Some("gravel"), false),
        (6, 0, Some("rock"), false),
        (4, 2, Some("gravel"), false),
        (1, 2, Some("rock"), false),
        (10, 2, None, false),
    ] {
        let results = sounded("", &[(soft, 1.0, 5), (firm, 1.0, 25)], last);
        assert_eq!(results.status(), if passes { "ok" } else { "not-shown" }, "{soft} {last:?}");
        assert_eq!(results.warns("ends-on-refusal"), passes);
        assert_eq!(results.is_open("ground-ends-early"), !passes);
    }
    sounded("", &[(4, 1.0, 5), (2, 1.0, 25)], Some("rock"))
        .assert("mean_nsw", (0.5 * 20.0 + 0.5 * 100.0 + 150.0) / 2.0);
}

#[test]
fn a_lessened_depth_needs_firm_ground_at_its_end() {
    assert!(sounded("required_depth=2", &[(10, 1.0, 10)], None).is_ok());
    assert_eq!(sounded("required_depth=2", &[(10, 1.0, 9)], None).open, ["ground-ends-early"]);
    assert!(sounded("required_depth=2 settlement_checked=true", &[(10, 1.0, 9)], None).is_ok());
    assert_eq!(run("sounding", "required_depth=2 steps.14.load=").open, ["measurement-missing"]);
}

#[test]
fn a_check_of_settlement_supplies_no_bearing() {
    let checked = |required: f64, runs: &[_]| {
        sounded(&format!("settlement_checked=true required_bearing={required}"), runs, None)
    };
    let sinking = checked(30.0, &[(22, 0.75, 0)]);
    sinking.assert("allowable", 30.0);
    sinking.assert("allowable_by_load", 22.5);
    assert_eq!(sinking.status(), "ng");
    assert!(checked(20.0, &[(22, 0.75, 0)]).is_ok() && checked(30.0, &[(22, 0.98, 0)]).is_ok());
    let hidden = checked(30.0, &[(4, 0.25, 0), (18, 1.0, 30)]);
    hidden.assert("allowable_by_load", 30.0 * 0.8125 + 0.64 * 90.0);
    assert_eq!(hidden.open, ["beyond-formula"]);
    assert!(checked(30.0, &[(3, 0.25, 0), (19, 1.0, 30)]).is_ok());
}

#[test]
fn a_blank_count_under_a_light_load_is_a_step_that_sank() {
    assert_eq!(run("sounding", "steps.11.half_turns="), run("sounding", ""));
    let light = run("sounding", "steps.11.half_turns= steps.11.load=0.25");
    assert_eq!(light.open, ["settlement-not-checked"]);
}

#[test]
fn bearing_fails_if_no_missing_reading_could_save_it() {
    // 52 half-turns and 0.25 m at 150 give 30 + 0.6 × 44.75.
    let status = |required| {
        let changes = format!("steps.4.half_turns= required_bearing={required}");
        run("sounding", &changes).status().to_owned()
    };
    assert_eq!([56.85, 56.86].map(status), ["not-shown", "ng"]);
}

#[test]
fn a_millimetre_of_a_sounding_decides_nothing() {
    assert!(run("sounding", "steps.1.half_turns=0 footing_depth=0.499").is_ok());
    assert!(run("sounding", "footing_depth=0.501").is_ok());
}

#[test]
fn each_input_fits_a_handheld() {
    let sizes = [
        size_of::<core_strength::Input<48>>(),
        size_of::<as_built::Input<48>>(),
        size_of::<sounding::Input<48>>(),
    ];
    assert!(sizes.iter().all(|&size| size < 10 * 1024), "{sizes:?}");
}
