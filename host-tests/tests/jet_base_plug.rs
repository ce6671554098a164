//! Base plugs against Roark's table and hand calculations, for what the manual does not exercise.

use jiban_core::Cause;
use jiban_core::case::{DesktopCase, MethodId};
use jiban_host_tests::cases::{Vary, example, seeded};
use jiban_host_tests::results::Results;

/// The manual's 8 × 12 m shaft, 14 m deep, with round values in kN.
fn shaft(layers: &[[f64; 4]]) -> DesktopCase {
    example("jet-base-plug-clay").on(layers).with(
        "units=kN shaft.surcharge=10 ground.water_unit_weight=10
         grout.unit_weight=18 grout.strength=1000 grout.cohesion=300",
    )
}

const CLAY: [f64; 4] = [40.0, 17.0, 0.0, 30.0];
const SAND: [f64; 4] = [60.0, 18.0, 30.0, 0.0];

fn in_clay(changes: &str) -> Results {
    Results::of(&shaft(&[CLAY]).with(changes))
}

#[track_caller]
fn assert_near(results: &Results, key: &str, expected: f64, tolerance: f64) {
    let value = results.number(key);
    assert!((value - expected).abs() <= tolerance, "{key} is {value}, not {expected}");
}

/// Roark's Formulas for Stress and Strain, table 11.4, case 1a. Its stress coefficient is 6β.
#[test]
fn plate_coefficients_agree_with_roark() {
    for (ratio, stress, reaction) in [
        (1.0, 0.2874, 0.420),
        (1.2, 0.3762, 0.455),
        (1.4, 0.4530, 0.478),
        (1.6, 0.5172, 0.491),
        (1.8, 0.5688, 0.499),
        (2.0, 0.6102, 0.503),
        (3.0, 0.7134, 0.505),
        (4.0, 0.7410, 0.502),
        (5.0, 0.7476, 0.501),
        (100.0, 0.75, 0.5),
    ] {
        let plate = in_clay(&format!("shaft.length={} plug.edge_reaction=true", 8.0 * ratio));
        assert_near(&plate, "moment_coefficient", stress / 6.0, 0.001 * stress / 6.0);
        assert_near(&plate, "reaction_coefficient", reaction, 0.001);
    }
}

#[test]
fn width_and_length_can_be_swapped() {
    assert_eq!(in_clay("shaft.width=12 shaft.length=8"), in_clay(""));
}

#[test]
fn the_heave_thickness_balances_the_slip_circle() {
    let (radius, thickness) = (68_f64.sqrt(), in_clay("").number("heave_thickness"));
    let whole = std::f64::consts::FRAC_PI_2 + 4_f64.atan();
    let grouted = 4_f64.atan() - ((2.0 + thickness) / radius).acos();
    let resisting = radius * radius * (30.0 * (whole - grouted) + 300.0 * grouted);
    assert!((resisting / (248.0 * radius * radius / 2.0) - 1.5).abs() < 1e-9);
}

#[test]
fn a_given_thickness_is_checked_in_every_mode() {
    let printed = in_clay("plug.thickness=1.54");
    let verdicts = ["heave", "balance", "punching", "shear", "bending", "minimum"]
        .map(|mode| printed.words[&format!("checks.{mode}.verdict")].as_str());
    assert_eq!(verdicts, ["ng", "ok", "ng", "ng", "ng", "ok"]);
    assert_eq!(printed.words["governing.0.governing"], "bending");
    // Without the surcharge N is 215.4, and 200x² + 1422.6x − 3389 = 0 gives 1.883 m before Fs.
    assert!(!in_clay("plug.thickness=2.82").is_ok() && in_clay("plug.thickness=2.83").is_ok());
    in_clay("plug.step=0.25").assert("thickness", 3.0);
}

#[test]
fn a_thickness_that_is_found_passes_when_it_is_given() {
    let mut found = 0;
    for (name, case) in seeded(MethodId::JetBasePlug, 600) {
        let Ok(results) = Results::try_of(&case.with("plug.thickness= plug.step=")) else {
            continue;
        };
        let within_tests = |_: &&f64| !results.is_open("strength-above-tests");
        let Some(thickness) = results.numbers.get("thickness").filter(within_tests) else {
            continue;
        };
        let holds =
            |given: f64| Results::of(&case.with(&format!("plug.thickness={given}"))).is_ok();
        assert!(holds(*thickness) && !holds(thickness - 0.001), "{name}");
        found += 1;
    }
    assert!(found > 200, "{found}");
}

#[test]
fn no_thickness_works_is_a_failed_design() {
    let wet = shaft(&[SAND]).with("ground.water_depth=0");
    for (mode, results) in [
        ("heave", in_clay("grout.cohesion=100")),
        ("balance", in_clay("plug.wall_embedment=0.5")),
        // 18 − 3 × 10 + 0.1 × 100 < 0.
        ("punching", Results::of(&wet.with("safety_factor=3 shaft.width=40 shaft.length=40"))),
        ("bending", in_clay("plug.max_thickness=2.75")),
    ] {
        assert!(!results.is_ok() && results.warns("no-thickness"), "{mode}");
        assert_eq!(results.words["governing.0.governing"], mode);
        assert!(!results.numbers.contains_key("thickness"), "{mode}");
    }
    assert!(!in_clay("grout.cohesion=100 plug.thickness=15").is_ok());
}

#[test]
fn water_under_clay_adds_its_checks() {
    let punching = 1.5 * 120.0 / (18.0 - 15.0 + 100.0 * 40.0 / 96.0);
    in_clay("aquifer.head_depth=2").assert("punching_thickness", punching);
    let over_sand =
        |top| Results::of(&shaft(&[[top, 17.0, 0.0, 30.0], SAND]).with("ground.water_depth=2"));
    over_sand(25.0).assert("water_punching_thickness", punching);
    // With Fs = 1 the cover holds: 17 × 26 > 10 × 38.
    let deep = shaft(&[CLAY, SAND]).with("ground.water_depth=2 safety_factor=1");
    assert!(
        Results::of(&deep).warns("no-water-uplift") && !over_sand(25.0).warns("no-water-uplift")
    );
}

#[test]
fn the_weakest_clay_on_the_circle_counts() {
    let soft_from = |top| Results::of(&shaft(&[[top, 17.0, 0.0, 30.0], [40.0, 17.0, 0.0, 20.0]]));
    soft_from(20.0).assert("clay_uplift", 238.0 - 100.0);
    soft_from(20.5).assert("clay_uplift", 238.0 - 150.0);
    assert!(soft_from(20.0).warns("layered-clay") && !soft_from(20.5).warns("layered-clay"));
}

#[test]
fn the_wall_thrust_follows_layers_and_takes_no_tension() {
    // Stiff clay presses from 12.5 m, up to 8.5 at 13 m. Dry sand then rises from 77 to 86.
    let layered = Results::of(&shaft(&[[13.0, 17.0, 0.0, 111.25], SAND]));
    let clay = 8.5 * 0.5 / 2.0 * (1.0 - 0.5 / 3.0);
    layered.assert("wall_thrust", (clay + 77.0 * 1.5 * 1.75 + 9.0 * 1.5 / 2.0 * 2.0) / 2.5);
}

#[test]
fn a_plug_that_enters_clay_takes_the_presets_for_clay() {
    let sand = example("jet-base-plug");
    let cohesion = |top| {
        Results::of(&sand.on(&[[top, 18.0, 30.0, 0.0], [60.0, 18.0, 0.0, 200.0]]))
            .number("grout_cohesion")
    };
    assert_eq!([27.0, 35.0].map(|top| cohesion(top).round()), [30.0, 50.0]);
}

#[test]
fn the_options_make_the_model_stricter() {
    let loaded = in_clay("plug.uplift_surcharge=true");
    for (key, expected) in
        [("punching_thickness", 2.46), ("shear_thickness", 2.60), ("bending_thickness", 3.00)]
    {
        assert_near(&loaded, key, expected, 0.005);
    }
    let reaction = Results::of(&example("jet-base-plug").with("plug.edge_reaction=true"));
    assert_near(
        &reaction,
        "thickness",
        1.5 * 0.486 * 8.0 * 23.0 / (50.0 / 3.0 + 1.5 * 0.486 * 8.0),
        0.01,
    );
    assert!(!loaded.warns("surcharge-left-out") && !reaction.warns("edge-shear"));
    // 2c′ = 260 is less than 1.5 × 188, so no depth gives that ratio of moments.
    let weak = in_clay("grout.cohesion=130");
    assert!(weak.is_ok() && weak.warns("balance-ratio") && !in_clay("").warns("balance-ratio"));
}

#[test]
fn each_class_has_its_safety_factor() {
    for (class, factor) in
        [("", 1.5), ("temporary", 1.5), ("permanent", 3.0), ("critical", 2.0), ("tolerant", 1.0)]
    {
        in_clay(&format!("safety_factor= safety_class={class}")).assert("safety_factor", factor);
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    for (changes, field, cause) in [
        ("shaft.diameter=5", "shaft.diameter", Cause::TwoShapes),
        ("shaft.length=", "shaft.length", Cause::Missing),
        ("shaft.lowest_strut=", "shaft.lowest_strut", Cause::Missing),
        ("shaft.lowest_strut=15", "shaft.lowest_strut", Cause::Above),
        ("safety_class=permanent", "safety_factor", Cause::AlsoDerived),
        ("grout.unit_weight=", "grout.unit_weight", Cause::Missing),
        ("grout.cohesion=600", "grout.cohesion", Cause::Above),
        ("grout.preset=GT-2", "grout.preset", Cause::NotForThisSoil),
        ("ground.layers.0.bottom=14.4", "ground.layers[].bottom", Cause::ProfileTooShort),
    ] {
        assert_eq!(shaft(&[CLAY]).with(changes).refusal(), (field, cause), "{changes}");
    }
}

#[test]
fn the_wall_thrust_in_clay_with_friction_takes_rankines_pressure_under_water_too() {
    // Ka = 1/3, and p = (10 + 17z)/3 − 2c/√3 in total stress, from the strut at 12 m down to 14.5 m.
    let pressure = |z: f64| (10.0 + 17.0 * z) / 3.0 - 60.0 / 3_f64.sqrt();
    let case = shaft(&[[40.0, 17.0, 30.0, 30.0]]).with("ground.layers.0.soil=clay");
    // As a load it is at least 0.3 of the vertical stress, or the water's pressure.
    for (water, upper, lower) in [("", 64.2, 74.4), ("2", 100.0, 120.0)] {
        let results = Results::of(&case.with(&format!("ground.water_depth={water}")));
        results.assert("wall_thrust", 2.5 * (pressure(12.0) + 2.0 * pressure(14.5)) / 6.0);
        results.assert("active_moment", 2.0 * upper + (lower - upper) * 4.0 / 3.0);
    }
}

#[test]
fn the_ratio_of_moments_is_flagged_just_where_it_falls_short() {
    // Over 6 m of plug with the strut 2 m above: ∫(2 + z) = 30 and ∫17z(2 + z) = 1836.
    let active = 2.0 * 154.0 + 34.0 * 4.0 / 3.0;
    let cohesion = (1.5 * (active + 188.0 * 30.0 + 1836.0) - 1836.0) / (2.0 * 30.0);
    let warns = |change: f64| {
        in_clay(&format!("plug.thickness=6 grout.cohesion={}", cohesion + change))
            .warns("balance-ratio")
    };
    assert_eq!([-0.1, 0.1].map(warns), [true, false]);
}

#[test]
fn the_layers_must_reach_the_bottom_of_the_slip_circle() {
    // Its centre is the strut at 12 m, and its radius √(8² + 2²) = 8.246 m.
    let known_to = |bottom| Results::of(&shaft(&[[bottom, 17.0, 0.0, 30.0]]));
    assert!(known_to(20.24).is_open("ground-ends-early") && known_to(20.25).is_ok());
}
