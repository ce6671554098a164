//! Shallow mixing against hand calculations, for what the sample report does not exercise.

use std::f64::consts::PI;

use jiban_core::Cause;
use jiban_core::case::{DesktopCase, MethodId};
use jiban_host_tests::cases::Vary;
use jiban_host_tests::results::Results;

/// Prandtl's Nc for φ = 0 and a vertical load.
const NC: f64 = 2.0 + PI;

/// The share of the soft clay that counts as embedment in the firm clay.
const SOFT_SHARE: f64 = 10.0 / (80.0 / 3.0);

/// 100 kN/m on a 2 m strip at 0.5 m, with soft clay to 1.5 m and firm clay below. The load spreads
/// at 45°, so a block 1 m thick loads 4 m under a surcharge of 16 × 1.5 = 24 kPa.
fn wall() -> DesktopCase {
    DesktopCase::new(MethodId::ShallowMixing)
        .with("load.vertical=100 footing.width=2 footing.depth=0.5")
        .with("improvement.strength=300 improvement.spread_angle=45")
        .on(&[[1.5, 16.0, 0.0, 10.0], [20.0, 17.0, 0.0, 80.0]])
}

fn run(changes: &str) -> Results {
    Results::of(&wall().with(changes))
}

/// The size factor of a stress between 10 and 100 kPa.
fn size(stress: f64) -> f64 {
    (10.0 / stress).cbrt()
}

#[test]
fn the_search_stops_on_the_firm_layer() {
    let results = run("");
    results.assert("untreated_allowable", (10.0 * NC + 8.0) / 3.0);
    results.assert("thickness", 1.0);
    results.assert("width", 4.0);
    results.assert("base_pressure", (100.0 + 24.0 * 4.0 - 8.0 * 2.0) / 4.0);
    let kappa = 1.0 + 0.3 * SOFT_SHARE / 4.0;
    results.assert("base_allowable", kappa * (80.0 * NC * size(80.0) + 24.0 * size(24.0)) / 3.0);
    assert_eq!(results.words["checks.untreated.verdict"], "ng");
    assert!(results.is_ok() && results.warnings == ["dry-ground"], "{:?}", results.warnings);
}

#[test]
fn the_search_keeps_to_its_steps() {
    let results = run(
        "improvement.min_thickness=0.3 improvement.thickness_step=0.4 improvement.width_step=0.5",
    );
    results.assert("thickness", 0.3 + 2.0 * 0.4);
    results.assert("base_loaded_width", 2.0 + 2.0 * 1.1);
    results.assert("width", 4.5);
}

#[test]
fn a_rectangle_spreads_both_ways() {
    let results = run("footing.length=3 load.vertical=400 load.eccentricity=0.1");
    results.assert("pressure", 400.0 / (1.8 * 3.0));
    results.assert("untreated_ultimate", (1.0 + 0.3 * 1.8 / 3.0) * 10.0 * NC + 8.0);
    results.assert("width", 4.0);
    results.assert("length", 5.0);
    results.assert("base_pressure", (400.0 + 24.0 * 3.8 * 5.0 - 8.0 * 1.8 * 3.0) / (3.8 * 5.0));
    let (alpha, kappa) = (1.0 + 0.3 * 3.8 / 5.0, 1.0 + 0.3 * SOFT_SHARE / 3.8);
    results.assert("base_ultimate", kappa * (alpha * 80.0 * NC * size(80.0) + 24.0 * size(24.0)));
}

#[test]
fn a_given_width_cuts_the_spread_but_never_widens_it() {
    let narrow = run("improvement.thickness=1 improvement.width=3 load.eccentricity=0.2");
    narrow.assert("base_loaded_width", 3.0 - 2.0 * 0.2);
    narrow.assert("base_pressure", (100.0 + 24.0 * 2.6 - 8.0 * 1.6) / 2.6);
    let wide = run("improvement.thickness=1 improvement.width=9");
    wide.assert("width", 9.0);
    wide.assert("base_loaded_width", 4.0);
    let short = run("improvement.thickness=1 footing.length=3 improvement.length=3.5");
    short.assert("base_loaded_area", 4.0 * 3.5);
    assert_eq!([narrow, wide, short].map(|r| r.warns("narrow-block")), [true, false, true]);
}

#[test]
fn a_given_thickness_that_ends_in_the_soft_clay_fails() {
    let results = run("improvement.thickness=0.5");
    results.assert("base_pressure", (100.0 + 16.0 * 3.0 - 8.0 * 2.0) / 3.0);
    results
        .assert("base_allowable", (1.0 + 0.3 * 0.5 / 3.0) * (10.0 * NC + 16.0 * size(16.0)) / 3.0);
    assert!(!results.is_ok());
}

#[test]
fn the_embedment_effect_is_switched_for_each_stage() {
    let (footing, base) = (1.0 + 0.3 * 0.5 / 2.0, 1.0 + 0.3 * 1.5 * SOFT_SHARE / 4.0);
    // Beside mixed soil of c = 150 kPa, the soft clay counts for 10 / 50.
    let block = 1.0 + 0.3 * 0.5 * 0.2 / 2.0;
    for (changes, expected) in [
        ("", [footing, base, block]),
        ("embedment.untreated=false", [1.0, base, block]),
        ("embedment.improved=false", [footing, 1.0, 1.0]),
        ("embedment.from_depth=1.2", [1.0, 1.0 + 0.3 * 0.3 * SOFT_SHARE / 4.0, 1.0]),
    ] {
        let results = run(&format!("embedment.from_depth=0 {changes}"));
        for (stage, kappa) in ["untreated", "base", "block"].into_iter().zip(expected) {
            results.assert(&format!("{stage}_embedment_factor"), kappa);
        }
    }
}

#[test]
fn only_the_chosen_block_checks_decide() {
    // A ratio of 0.4 leaves 120 kPa: enough by the formula (59 ≥ 50), not by stress (40).
    let both = run("improvement.ratio=0.4");
    both.assert("block_allowable", (60.0 * NC * size(60.0) + 8.0) / 3.0);
    both.assert("block_allowable_stress", 300.0 * 0.4 / 3.0);
    let bearing = run("improvement.ratio=0.4 improvement.block_check=bearing");
    assert!(!both.is_ok() && bearing.is_ok());
    assert!(!bearing.numbers.contains_key("block_allowable_stress"));

    // With Nc = 1 it is the other way round. Sc stops falling at c = 100 kPa.
    let both = run("chart.block.nc=1");
    both.assert("block_allowable", (150.0 * size(100.0) + 8.0) / 3.0);
    let stress = run("chart.block.nc=1 improvement.block_check=stress");
    assert!(!both.is_ok() && stress.is_ok());
    assert!(!stress.numbers.contains_key("block_allowable"));
}

#[test]
fn a_stress_exactly_on_its_limit_holds() {
    assert!(run("improvement.strength=150").is_ok());
    assert!(!run("improvement.strength=149.999").is_ok());
}

#[test]
fn ground_that_holds_needs_no_block() {
    let results = run("load.vertical=39"); // 19.5 ≤ (10 × 5.14 + 8) / 3 = 19.8
    results.assert("thickness", 0.0);
    assert!(results.is_ok() && results.warns("no-improvement-needed"));
    assert!(run("load.vertical=40").number("thickness") > 0.0);
}

#[test]
fn no_thickness_is_given_when_none_works() {
    let soft = wall().on(&[[2.0, 16.0, 0.0, 10.0]]);
    for case in [wall().with("improvement.max_thickness=0.9"), soft] {
        let results = Results::of(&case);
        assert!(!results.is_ok() && results.warns("no-thickness-works"));
        assert!(!results.numbers.contains_key("thickness"));
    }
}

#[test]
fn a_weaker_layer_is_checked_at_its_top() {
    let over = |cohesion| {
        let layers = [[1.5, 16.0, 0.0, 10.0], [3.5, 17.0, 0.0, 80.0], [20.0, 15.0, 0.0, cohesion]];
        Results::of(&wall().on(&layers).with("improvement.thickness=1"))
    };
    // 2 m under the block, spreading 1 in 2 on each side.
    let (width, surcharge) = (4.0 + 2.0, 24.0 + 17.0 * 2.0);
    let weak = over(10.0);
    weak.assert("weaker_layers.0.pressure", (100.0 + surcharge * width - 8.0 * 2.0) / width);
    let ultimate = (1.0 + 0.3 * 3.0 / width) * (10.0 * NC + surcharge * size(surcharge));
    weak.assert("weaker_layers.0.allowable", ultimate / 3.0);
    assert!(weak.warns("weaker-layer-fails") && !weak.is_ok());
    assert_eq!(over(79.0).words["weaker_layers.0.verdict"], "ok");
    assert!(!over(79.0).warns("weaker-layer-fails"));
    assert!(!over(81.0).words.contains_key("weaker_layers.0.verdict"));
}

#[test]
fn a_rectangle_spreads_both_ways_to_a_weaker_layer_too() {
    let layers = [[1.5, 16.0, 0.0, 10.0], [3.5, 17.0, 0.0, 80.0], [20.0, 15.0, 0.0, 10.0]];
    let case =
        wall().on(&layers).with("footing.length=3 load.vertical=400 improvement.thickness=1");
    Results::of(&case).assert("weaker_layers.0.pressure", 58.0 + (400.0 - 8.0 * 6.0) / (6.0 * 7.0));
}

#[test]
fn chart_readings_replace_factors_and_submerged_soil_weighs_less() {
    let results = run("improvement.thickness=1 embedment.improved=false ground.water_depth=1 \
         chart.untreated.nc=4 chart.base.nc=6 chart.base.nq=2 chart.base.ngamma=3");
    results.assert("untreated_ultimate", 10.0 * 4.0 + 8.0);
    let surcharge = 16.0 + (16.0 - 9.8) * 0.5;
    let weight_term = 0.5 * (17.0 - 9.8) * 4.0 * 3.0 / 4_f64.cbrt();
    let ultimate = 80.0 * 6.0 * size(80.0) + surcharge * 2.0 * size(surcharge) + weight_term;
    results.assert("base_ultimate", ultimate);
}

#[test]
fn a_load_beyond_the_friction_angle_is_capped_where_the_base_slides() {
    let on = |cohesion| {
        Results::of(&wall().on(&[[20.0, 16.0, 10.0, cohesion]]).with("load.horizontal=50"))
    };
    on(1.0).assert("untreated_ultimate", 1.0 / (0.5 - 10_f64.to_radians().tan()));
    on(0.0).assert("untreated_ultimate", 0.0);
}

#[test]
fn each_warning_starts_at_its_limit() {
    let sand = "ground.layers.1.friction_angle=10 improvement.thickness=1";
    let third = "ground.layers.1.bottom=4 ground.layers.2.bottom=30 ground.layers.2.unit_weight=18";
    for (code, shared, quiet, loud) in [
        ("thin-block", "", "improvement.thickness=0.5", "improvement.thickness=0.49"),
        ("thick-block", "", "improvement.thickness=2", "improvement.thickness=2.01"),
        ("large-eccentricity", "", "load.eccentricity=0.33", "load.eccentricity=-0.34"),
        ("shallow-profile", "", "ground.layers.1.bottom=5.51", "ground.layers.1.bottom=5.49"),
        ("water-near-base", sand, "ground.water_depth=5.51", "ground.water_depth=5.49"),
        // 180 × tan 10° = 31.7
        ("inclination-beyond-friction", sand, "load.horizontal=31", "load.horizontal=32"),
        // 100 / (1 + π/2) = 38.9, on the block
        ("base-slides", "", "load.horizontal=38", "load.horizontal=39"),
        ("layer-not-checked", third, "ground.layers.2.cohesion=90", ""),
    ] {
        let warns = |changes| run(&format!("{shared} {changes}")).warns(code);
        assert_eq!([quiet, loud].map(warns), [false, true], "{code}");
    }
}

#[test]
fn each_refusal_names_its_field() {
    use Cause::*;
    for (changes, field, cause) in [
        ("footing.shape=circle", "footing.shape", Unsupported),
        ("footing.shape=rectangle", "footing.length", Missing),
        ("footing.shape=strip footing.length=3", "footing.length", ShapeMismatch),
        ("footing.shape=square footing.length=3", "footing.length", ShapeMismatch),
        ("improvement.length=5", "improvement.length", ShapeMismatch),
        ("improvement.width=1.9", "improvement.width", SmallerThanFooting),
        ("footing.length=3 improvement.length=2.9", "improvement.length", SmallerThanFooting),
        ("improvement.max_thickness=0.4", "improvement.max_thickness", Below),
        ("improvement.ratio=0", "improvement.ratio", NotAbove),
        ("improvement.ratio=78.5", "improvement.ratio", Above),
        ("chart.base.nc=4", "improvement.thickness", ChartNeedsThickness),
        ("improvement.thickness=19.5", "ground.layers[].bottom", ProfileTooShort),
        ("ground.layers.1.bottom=1.5", "ground.layers[].bottom", OutOfOrder),
    ] {
        assert_eq!(wall().with(changes).refusal(), (field, cause), "{changes}");
    }
}
