//! Footings on slopes against hand calculations, for what the sample report does not exercise.

use std::f64::consts::PI;

use jiban_core::Cause;
use jiban_core::case::{DesktopCase, MethodId};
use jiban_host_tests::cases::Vary;
use jiban_host_tests::results::Results;

/// A 2 m strip on the surface, at the crest of a 30° slope.
fn footing() -> DesktopCase {
    DesktopCase::new(MethodId::SlopeFooting)
        .with("load.vertical=100 footing.width=2 footing.depth=0 slope.angle=30")
}

/// On sand with c = 10 kPa, so that Sc = 1, and with round chart readings.
fn sand() -> DesktopCase {
    footing().on(&[[20.0, 20.0, 30.0, 10.0]]).with(
        "chart.nc=30 chart.nq=18 chart.ngamma=15 chart.slope_nc=15 chart.slope_ngamma=4 chart.reach=4",
    )
}

fn on_sand(changes: &str) -> Results {
    Results::of(&sand().with(changes))
}

/// On clay with c = 10 kPa, where Nc′ = 2 + π − 2β, Nγ′ = −sin β and R = 1.
fn on_clay(changes: &str) -> Results {
    Results::of(&footing().on(&[[20.0, 20.0, 0.0, 10.0]]).with(changes))
}

/// ½·γ·B·Sγ for a loaded `width`.
fn weight(width: f64) -> f64 {
    0.5 * 20.0 * width / width.cbrt()
}

#[test]
fn the_setback_leads_from_the_crest_to_level_ground_and_no_further() {
    let (level, crest) = (300.0 + 15.0 * weight(2.0), 150.0 + 4.0 * weight(2.0));
    for (setback, share) in [(0.0, 0.0), (2.0, 0.25), (8.0, 1.0), (50.0, 1.0)] {
        let results = on_sand(&format!("slope.setback={setback}"));
        results.assert("allowable_load", 2.0 * (crest + share * (level - crest)) / 3.0);
    }
}

#[test]
fn the_verdict_turns_at_the_allowable_load() {
    let holds = |load| on_sand(&format!("chart.slope_ngamma=0 load.vertical={load}")).is_ok();
    assert_eq!([100.0, 100.001].map(holds), [true, false]); // 2 × 150 / 3
}

#[test]
fn cover_counts_on_level_ground_only() {
    let results = on_sand("footing.depth=4");
    results.assert("level_ultimate", 300.0 + 80.0 * 18.0 / 8_f64.cbrt() + 15.0 * weight(2.0));
    results.assert("crest_ultimate", 150.0 + 4.0 * weight(2.0));
}

#[test]
fn each_shape_has_its_factors_and_area() {
    for (changes, alpha, beta, short_side, area) in [
        ("footing.length=4", 1.15, 0.8, 2.0, 8.0),
        ("footing.length=1", 1.15, 0.8, 1.0, 2.0),
        ("footing.shape=square", 1.3, 0.6, 2.0, 4.0),
        ("footing.shape=square load.eccentricity=0.25", 1.225, 0.7, 1.5, 3.0),
        ("footing.shape=circle", 1.3, 0.6, 2.0, PI),
        // Two segments of a unit circle, of 120° each.
        (
            "footing.shape=circle load.eccentricity=0.5",
            1.3,
            0.6,
            1.0,
            2.0 * PI / 3.0 - 0.75_f64.sqrt(),
        ),
    ] {
        let results = on_sand(changes);
        results.assert("level_ultimate", alpha * 300.0 + beta * 15.0 * weight(short_side));
        results.assert("ultimate_load", area * (alpha * 150.0 + beta * 4.0 * weight(short_side)));
    }
}

#[test]
fn a_step_narrows_the_bearing_width() {
    let upright = 1.0 - 0.5 / 3_f64.sqrt(); // ω = 60°
    let leaning = format!("load.horizontal={}", 100.0 * 15_f64.to_radians().tan()); // ω = 45°
    for (changes, eta) in [
        ("", upright),
        (leaning.as_str(), 1.0 - 0.5),
        ("step.distance=1.6", 1.6 / 2.0),
        ("step.distance=2", 1.0),
    ] {
        let results = on_sand(&format!("step.height=1 step.distance=0.5 {changes}"));
        results.assert("crest_ultimate", eta * (150.0 + eta * 4.0 * weight(2.0)));
    }
}

#[test]
fn a_step_does_not_lessen_a_weight_that_drives_the_failure() {
    // η = 1 − 0.5 × cot 45°. With η on the weight term too, the step would raise the capacity.
    let stepped =
        on_clay("slope.angle=60 step.height=1 step.distance=0 ground.layers.0.cohesion=5");
    let flat_base = 5.0 * (2.0 + PI / 3.0) - 0.75_f64.sqrt() * weight(2.0);
    stepped.assert("crest_ultimate", 0.5 * flat_base);
}

#[test]
fn an_earthquake_steepens_the_slope() {
    for kh in [0.0_f64, 0.2] {
        let (results, slope) = (on_clay(&format!("earthquake.kh={kh}")), PI / 6.0 + kh.atan());
        results.assert("slope_angle", slope.to_degrees());
        results.assert("reach", 1.0);
        results.assert("level_ultimate", 10.0 * (2.0 + PI));
        results
            .assert("crest_ultimate", 10.0 * (2.0 + PI - 2.0 * slope) - slope.sin() * weight(2.0));
    }
}

#[test]
fn the_crests_capacity_stays_between_zero_and_level_grounds() {
    on_sand("chart.slope_nc=60").assert("crest_ultimate", 300.0 + 15.0 * weight(2.0));
    let none = on_sand("chart.slope_ngamma=-10"); // 150 − 10 × 15.9
    none.assert("allowable_load", 0.0);
    assert!(!none.is_ok());
}

#[test]
fn each_warning_starts_at_its_limit() {
    let lower =
        "ground.layers.1.bottom=20 ground.layers.1.unit_weight=18 ground.layers.1.cohesion=5";
    let steep = "chart.slope_nc= slope.angle=70";
    assert_eq!(on_sand("ground.water_depth=15").warnings, [""; 0]);
    for (code, shared, quiet, loud) in [
        ("slope-factors-computed", "", "chart.nc=", "chart.slope_nc="),
        ("slope-factors-computed", "", "chart.nq=", "chart.slope_ngamma="),
        ("slope-factors-computed", "", "chart.ngamma=", "chart.reach="),
        // θ + β passes 90° at H = 100 × tan 20° = 36.4.
        ("slope-mechanism-unconfirmed", steep, "load.horizontal=36", "load.horizontal=37"),
        ("outside-chart-range", "", "slope.angle=10", "slope.angle=9.9"),
        ("outside-chart-range", "", "slope.angle=60", "slope.angle=60 earthquake.kh=0.01"),
        ("slope-stability", "", "slope.angle=30", "slope.angle=30.1"),
        // 30 + (15 − 4) × 1.587 = 47.5
        ("crest-capped", "", "chart.slope_nc=47", "chart.slope_nc=48"),
        ("no-capacity-at-crest", "", "chart.slope_ngamma=-9", "chart.slope_ngamma=-10"),
        ("layered-ground", lower, "ground.layers.0.bottom=4.1", "ground.layers.0.bottom=3.9"),
        (
            "large-eccentricity",
            "footing.shape=circle",
            "load.eccentricity=0.25",
            "load.eccentricity=0.26",
        ),
        ("inclination-beyond-friction", "", "load.horizontal=57", "load.horizontal=58"),
        ("base-slides", "chart.nc=", "load.horizontal=90", "load.horizontal=91"),
        ("water-near-base", "", "ground.water_depth=2", "ground.water_depth=1.9"),
        ("shallow-profile", "", "ground.layers.0.bottom=2", "ground.layers.0.bottom=1.9"),
    ] {
        let warns = |changes| on_sand(&format!("{shared} {changes}")).warns(code);
        assert_eq!([quiet, loud].map(warns), [false, true], "{code}: {loud}");
    }
}

#[test]
fn each_refusal_names_its_field() {
    use Cause::*;
    for (changes, field, cause) in [
        ("slope.angle=80 earthquake.kh=0.2", "slope.angle", Above),
        ("step.height=1", "step.distance", Missing),
        ("step.height=1 step.distance=2.1", "step.distance", Above),
        // tan 60° = 1.732
        ("step.height=3.47 step.distance=1", "step.height", StepTooHigh),
        (
            "step.height=0.1 step.distance=1 load.horizontal=174",
            "load.horizontal",
            LoadTooInclinedForStep,
        ),
        ("footing.shape=circle footing.length=2", "footing.length", ShapeMismatch),
    ] {
        assert_eq!(sand().with(changes).refusal(), (field, cause), "{changes}");
    }
}
