//! The micropile against its grout and its ground.

use std::f64::consts::PI;

use jiban_core::Verdict;
use jiban_core::case::{DesktopCase, MethodId, MethodInput};
use jiban_core::describe::KN_PER_TF;
use jiban_core::ground::{Layer, Soil, Spt};
use jiban_core::jet_micropile::Zone;
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::Results;
use jiban_host_tests::safety::{Searched, Subject};

const PILE: Subject = Subject {
    method: MethodId::JetMicropile,
    seeds: 400,
    searched: &[Searched { value: "length", input: "length", grows: true }],
};

fn run(changes: &str) -> Results {
    Results::of(&example("jet-micropile").with(changes))
}

/// The example's pile on strata of bottom, soil, N value, skin friction and tip resistance.
fn on(strata: &[(f64, Soil, f64, f64, f64)], changes: &str) -> DesktopCase {
    let mut case = example("jet-micropile");
    let MethodInput::JetMicropile(input) = &mut case.input else { unreachable!() };
    input.zones.clear();
    case.ground.layers.clear();
    let mut depth = 0.5;
    for &(bottom, soil, n, friction, tip) in strata {
        let mut zone = Zone::default();
        (zone.bottom, zone.friction, zone.tip) = (bottom, friction, tip);
        input.zones.push(zone).unwrap();
        case.ground.push_layer(Layer::new(bottom, 17.0).with_soil(soil)).unwrap();
        while depth < bottom {
            case.ground.push_test(Spt::new(depth, n)).unwrap();
            depth += 1.0;
        }
    }
    case.with(changes)
}

#[test]
fn the_tip_and_the_shaft_count_up_to_the_grouts_strength() {
    let clay = run("length=12 ground.layers.0.soil=clay");
    clay.assert("tip", 2500.0);
    // The grouted clay bears 100 tf/m², and the 2 m of pipe under it hand over 30 tf/m² of the hole's face.
    let end = (100.0 * 0.16 + 30.0 * 0.25 * 2.0) * PI * KN_PER_TF;
    clay.assert("ultimate", end + 0.8 * PI * 540.0);
    run("length=12 ground.layers.1.soil=clay").assert("bearing_tip", 100.0 * KN_PER_TF);
    assert_eq!(clay.status(), "ng");
    run("length=12 grout.cohesion=100").assert("friction_sum", 300.0 + 2.0 * 100.0);
}

#[test]
fn a_pile_that_needs_the_grout_of_sand_in_clay_is_open() {
    // Friction is 1,508 kN. The tip adds 1,257 kN, or 493 kN in grout of 981 kPa: 922 or 667 kN allowed.
    let strata = [(6.0, Soil::Clay, 8.0, 40.0, 0.0), (30.0, Soil::Gravel, 50.0, 120.0, 2500.0)];
    let status = |load: f64, grout: &str| {
        let changes = format!("length=9 load.compression={load} load.tension=0 {grout}");
        let results = Results::of(&on(&strata, &changes));
        (results.status().to_owned(), results.is_open("inputs-disagree"))
    };
    assert_eq!(status(800.0, ""), ("ng".into(), false));
    assert_eq!(status(800.0, "grout.soil=sand"), ("not-shown".into(), true));
    assert_eq!(status(500.0, "grout.soil=sand"), ("ok".into(), false));
}

#[test]
fn clay_far_under_the_tip_does_not_weaken_the_grout_of_a_search() {
    let strata = [
        (10.0, Soil::Sand, 8.0, 30.0, 0.0),
        (20.0, Soil::Gravel, 50.0, 120.0, 2500.0),
        (25.0, Soil::Clay, 8.0, 50.0, 0.0),
    ];
    let found = Results::of(&on(&strata, "pipe.hole=0.3"));
    found.assert("length", 11.3);
    assert!(found.is_ok());
}

#[test]
fn a_tip_near_a_weaker_zone_bears_on_the_core_that_stays_clear() {
    let near = run("length=10.5");
    near.assert("tip", 0.0);
    near.assert("ultimate", 2500.0 * PI * 0.26 * 0.26 + 0.8 * PI * 360.0);
    run("length=10").assert("ultimate", 0.8 * PI * 300.0);
}

#[test]
fn a_film_of_a_weak_zone_decides_nothing() {
    let zones = "zones.1.bottom=11.5 zones.2.bottom=11.501 zones.2.friction=0 \
                 zones.3.bottom=20 zones.3.friction=120 zones.3.tip=2500";
    run(zones).assert("length", 11.3);
    assert!(!run(&format!("{zones} zones.2.bottom=11.6 length=11.3")).is_ok());
}

#[test]
fn resistances_beyond_the_tests_are_open_and_a_search_goes_deeper() {
    let strata = [(10.0, Soil::Sand, 2.0, 30.0, 0.0), (20.0, Soil::Sand, 10.0, 120.0, 2500.0)];
    let given = Results::of(&on(&strata, "length=11.3"));
    given.assert("supported_friction", 1.25 * (10.0 * 10.0 + 1.3 * 50.0));
    given.assert("supported_end", 1.25 * 1500.0 * 0.16 * PI);
    assert_eq!(given.status(), "not-shown");
    assert!(given.open == ["strength-above-tests"] && given.warns("strength-from-n"));
    let found = Results::of(&on(&strata, ""));
    found.assert("length", 17.3); // 10 + ((2400 − 300π) / 0.8π − 125) / 62.5 = 17.28
    assert!(found.is_ok());
}

#[test]
fn a_given_strength_limits_the_resistances_too() {
    let clay = "ground.layers.0.soil=clay ground.layers.0.cohesion=10 grout.soil=sand";
    let given = run(&format!("length=11.3 {clay} ground.layers.1.friction_angle=27"));
    // 27° is N = 12.
    given.assert("supported_friction", 1.25 * (10.0 * 16.0 + 1.3 * 60.0));
    given.assert("supported_end", 1.25 * 1800.0 * 0.16 * PI);
    assert_eq!(given.open, ["strength-above-tests", "inputs-disagree"]);
}

#[test]
fn soft_clay_under_a_thin_bearing_layer_limits_the_tip_whatever_the_zones_say() {
    let with_clay_from = |top: f64| {
        let strata = [
            (10.0, Soil::Sand, 8.0, 30.0, 0.0),
            (top, Soil::Gravel, 50.0, 120.0, 2500.0),
            (20.0, Soil::Clay, 2.0, 120.0, 2500.0),
        ];
        Results::of(&on(&strata, "length=11.3"))
    };
    let thin = with_clay_from(12.3);
    thin.assert("supported_end", 1.25 * 200.0 * PI * 0.9 * 0.9);
    assert!(thin.is_open("strength-above-tests") && with_clay_from(14.0).is_ok());
}

#[test]
fn a_log_that_ends_at_a_loaded_tip_is_open() {
    let ending = |bottom: f64| run(&format!("length=11.3 ground.layers.1.bottom={bottom}"));
    assert_eq!(ending(11.5).open, ["ground-ends-early"]);
    assert!(ending(12.8).is_ok());
    let wide = "length=11.3 ground.layers.1.bottom=12.8 column.diameter=1.2";
    assert!(run(wide).is_ok());
}

#[test]
fn a_tip_on_clay_that_consolidates_is_open() {
    let strata = [(10.0, Soil::Sand, 8.0, 30.0, 0.0), (20.0, Soil::Clay, 12.0, 30.0, 900.0)];
    let stiff = on(&strata, "length=11 load.compression=420 load.tension=0");
    assert!(Results::of(&stiff).is_ok());
    let compressible =
        stiff.with("ground.layers.1.compression_index=0.6 ground.layers.1.void_ratio=1.5");
    assert_eq!(Results::of(&compressible).open, ["settlement-not-checked"]);
}

#[test]
fn a_pile_too_short_for_its_spring_is_open_and_a_search_lengthens_it() {
    let light = "load.compression=50 load.tension=0";
    let short = run(&format!("{light} length=3"));
    assert!(short.open == ["beyond-formula"] && short.warns("short-pile"));
    let found = run(light);
    found.assert("length", (30.0 / found.number("column_characteristic")).ceil() / 10.0);
    assert!(found.is_ok());
}

#[test]
fn ordinary_designs_pass() {
    use Soil::{Clay, Gravel, Rock, Sand};
    let sites: [&[_]; 4] = [
        &[
            (3.0, Sand, 5.0, 25.0, 0.0),
            (12.0, Clay, 2.0, 20.0, 0.0),
            (25.0, Gravel, 50.0, 200.0, 3000.0),
        ],
        &[(8.0, Sand, 10.0, 50.0, 0.0), (25.0, Sand, 30.0, 150.0, 3000.0)],
        &[(10.0, Clay, 3.0, 30.0, 0.0), (30.0, Clay, 8.0, 80.0, 600.0)],
        &[(6.0, Sand, 8.0, 40.0, 0.0), (20.0, Rock, 100.0, 200.0, 5000.0)],
    ];
    for (index, strata) in sites.iter().enumerate() {
        for changes in ["", "length=17", "column.diameter=1.2 ground.low_water_depth=5"] {
            // The preset has no values for rock.
            let soil = if index == 3 { "grout.soil=sand" } else { "" };
            let results = Results::of(&on(strata, &format!("{soil} {changes}")));
            assert!(results.is_ok(), "site {index}, {changes}: {:?}", results.open);
        }
    }
}

#[test]
fn a_change_for_the_worse_never_helps() {
    for path in ["load.compression", "load.tension", "load.tension_safety_factor"] {
        PILE.assert_scaling_never_helps(path, 1.2);
    }
    for path in [
        "pipe.allowable_force",
        "pipe.bond",
        "pipe.grout_friction",
        "grout.strength",
        "grout.cohesion",
        "lateral.modulus",
        "zones.0.friction",
        "zones.1.friction",
        "zones.1.tip",
        "zones.2.tip",
    ] {
        PILE.assert_scaling_never_helps(path, 0.8);
    }
    PILE.assert_weaker_ground_never_helps();
}

#[test]
fn a_narrower_column_never_helps() {
    PILE.assert_never_helps("a narrower column", |case| {
        let Some(diameter) = case.input("column.diameter") else { return };
        // A search stops one diameter above the end of the zones, so both get the same room.
        let end = case.input("zones.2.bottom").unwrap() - 0.2 * diameter;
        *case = case.with(&format!("column.diameter={} zones.2.bottom={end}", 0.8 * diameter));
    });
}

#[test]
fn a_longer_pile_passes_too_unless_its_tip_nears_weaker_ground() {
    let strata = [
        (6.0, Soil::Clay, 2.0, 20.0, 100.0),
        (10.0, Soil::Sand, 10.0, 60.0, 1000.0),
        (25.0, Soil::Gravel, 40.0, 150.0, 3000.0),
    ];
    for load in [200, 400, 600, 800] {
        let case = on(&strata, &format!("load.compression={load} load.tension=0"));
        let passes = |step: u32| {
            case.with(&format!("length={}", f64::from(step) / 10.0)).evaluate() == Ok(Verdict::Ok)
        };
        let verdicts: Vec<_> = (10..=230).map(passes).collect();
        assert!(verdicts.is_sorted() && verdicts.contains(&true), "{load}");
    }
}

#[test]
fn a_searched_length_passes_as_given() {
    PILE.assert_searched_designs_pass_as_given();
}

#[test]
fn a_film_of_soil_decides_nothing() {
    PILE.assert_films_decide_nothing();
}
