//! Liquefaction against separate calculations, for what the sample reports do not exercise.

use jiban_core::Cause;
use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::ground::{Layer, Soil, Spt};
use jiban_host_tests::cases::{Vary, example, seeded};
use jiban_host_tests::results::Results;

/// Clean sand of 20 kN/m³ under water from the surface, so σv = 20z and σ′v = 10z. Its one test is
/// at 10 m, where N1 = N = 10 and L = 0.85 × 0.2 × 2.
fn sand() -> DesktopCase {
    let mut case = DesktopCase::new(MethodId::Liquefaction);
    case.ground.push_layer(Layer::new(30.0, 20.0).with_soil(Soil::Sand)).unwrap();
    case.ground.push_test(Spt::new(10.0, 10.0)).unwrap();
    case.with("earthquake.standard=jra-2012 earthquake.motion=level-1 earthquake.kh=0.2")
        .with("ground.water_depth=0 ground.water_unit_weight=10 ground.layers.0.fines=0")
}

const AIJ: &str = "earthquake.standard=aij-2019 earthquake.motion=";

/// `layer.` and `test.` stand for the first layer and the first test.
fn vary(changes: &str) -> DesktopCase {
    sand().with(&changes.replace("layer.", "ground.layers.0.").replace("test.", "ground.spt.0."))
}

fn run(changes: &str) -> Results {
    Results::of(&vary(changes))
}

/// RL of the 2002 and 2012 editions.
fn strength(na: f64) -> f64 {
    0.0882 * (na / 1.7).sqrt() + 1.6e-6 * (na - 14.0).max(0.0).powf(4.5)
}

#[track_caller]
fn assert_fl(results: &Results, expected: &[f64], decimals: i32) {
    for (row, expected) in expected.iter().enumerate() {
        let fl = results.number(&format!("depths.{row}.fl"));
        assert!((fl - expected).abs() <= 0.5 * 0.1_f64.powi(decimals), "{fl} for {expected}");
    }
}

#[test]
fn the_sample_ground_agrees_with_a_separate_calculation() {
    let level_1 = [1.122, 0.835, 0.748, 0.711, 0.698, 0.689];
    let type_1 = [0.505, 0.376, 0.337, 0.320, 0.314, 0.310];
    let type_2 = [0.447, 0.334, 0.299, 0.283, 0.279, 0.275];
    for (edition, motion, kh, fl, pl) in [
        (2002, "1", 0.18, level_1, 9.320),
        (2012, "1", 0.18, level_1, 9.320),
        (2017, "1", 0.18, [1.206, 0.896, 0.803, 0.763, 0.749, 0.739], 7.316),
        (2012, "2-type-1", 0.4, type_1, 26.624),
        (2012, "2-type-2", 0.6, type_2, 28.279),
    ] {
        let results = Results::of(&example("liquefaction").with(&format!(
            "earthquake.standard=jra-{edition} earthquake.motion=level-{motion} earthquake.kh={kh}"
        )));
        assert_fl(&results, &fl, 3);
        // Those slices end at 1.5 m, not halfway from 1.001 m: 0.0005 m × 9.25 × the step in FL.
        let shift = 0.0005 * 9.25 * (f64::min(fl[0], 1.0) - fl[1]);
        assert!((results.number("pl") + shift - pl).abs() <= 5e-4, "{}", results.number("pl"));
        assert!(!results.is_ok());
    }
}

#[test]
fn each_range_of_fines_has_its_correction() {
    for (fines, c1, c2, cfc, increment) in [
        (4.0, 1.0, 0.0, 1.0, 0.0),
        (7.5, 1.0, 0.0, 1.0, 3.0),
        (10.0, 1.0, 0.0, 1.0, 6.0),
        (28.0, 1.36, 1.0, 1.6, 8.8),
        (40.0, 1.6, 30.0 / 18.0, 2.0, 10.0),
        (46.0, 1.72, 2.0, 2.5, 10.6),
        (60.0, 2.0, 50.0 / 18.0, 44.0 / 12.0, 11.0),
        (82.0, 3.1, 4.0, 5.5, 11.0),
    ] {
        let by = |standard| run(&format!("layer.fines={fines} {standard}"));
        by("").assert("depths.0.fl", strength(10.0 * c1 + c2) / 0.34);
        by("earthquake.standard=jra-2017").assert("resistances.0.na", cfc * 12.47 - 2.47);
        by(AIJ).assert("resistances.0.na", 10.0 + increment);
    }
    run("earthquake.standard=jra-2017").assert("depths.0.fl", strength(10.6) / 0.34);
}

#[test]
fn gravel_is_corrected_by_grain_size_and_not_by_fines() {
    for (changes, na) in [
        ("layer.d50=1.999", 14.6),
        ("layer.d50=2", 10.0),
        ("layer.d50=8", 10.0 - 3.6 * 4_f64.log10()),
        ("layer.d50=1 layer.soil=gravel", 10.0),
        ("layer.d50=1 layer.soil=gravel earthquake.standard=jra-2017", 1.6 * 12.47 - 2.47),
    ] {
        run(&format!("layer.fines=28 {changes}")).assert("resistances.0.na", na);
    }
}

#[test]
fn only_type_two_motion_raises_the_strength() {
    for (n, cw) in [(2.0, 1.0), (10.0, 3.3 * strength(10.0) + 0.67), (26.0, 2.0)] {
        let by = |kind| run(&format!("test.n={n} earthquake.motion=level-2-type-{kind}"));
        by(1).assert("depths.0.strength_ratio", strength(n));
        by(2).assert("depths.0.strength_ratio", cw * strength(n));
    }
}

#[test]
fn soil_constants_are_reduced_by_fl_depth_and_strength() {
    for (edition, rows) in [
        (2012, [[0, 1, 2], [2, 4, 4], [4, 6, 6], [6, 6, 6]]),
        (2002, [[1, 2, 4], [4, 6, 6], [6, 6, 6], [6, 6, 6]]),
    ] {
        let edges = [[0.3, 0.333], [0.334, 0.666], [0.667, 1.0], [1.001, 2.0]];
        for (band, sixths) in edges.into_iter().zip(rows) {
            for ((z, n), sixths) in
                [(10.0, 10.0), (10.0, 21.0), (10.1, 10.0)].into_iter().zip(sixths)
            {
                for fl in band {
                    let kh = strength(170.0 * n / (10.0 * z + 70.0)) / fl / (2.0 - 0.03 * z);
                    run(&format!("earthquake.standard=jra-{edition} earthquake.kh={kh} test.depth={z} test.n={n}"))
                        .assert("depths.0.de", f64::from(sixths) / 6.0);
                }
            }
        }
    }
}

#[test]
fn kh_follows_from_region_and_ground_class() {
    let (usual, plate) = ([1.0, 1.0, 0.85, 0.85, 0.7], [1.2, 1.0, 1.2, 1.0, 0.8]);
    for (editions, motion, bases, factors) in [
        (&[2002, 2012, 2017][..], "1", [0.12, 0.15, 0.18], usual),
        (&[2002], "2-type-1", [0.30, 0.35, 0.40], usual),
        (&[2012, 2017], "2-type-1", [0.50, 0.45, 0.40], plate),
        (&[2002, 2012, 2017], "2-type-2", [0.80, 0.70, 0.60], usual),
    ] {
        for edition in editions {
            for (class, base) in ["I", "II", "III"].into_iter().zip(bases) {
                for (region, factor) in ["A1", "A2", "B1", "B2", "C"].into_iter().zip(factors) {
                    run(&format!(
                        "earthquake.standard=jra-{edition} earthquake.motion=level-{motion} \
                         earthquake.kh= earthquake.region={region} earthquake.ground_class={class}"
                    ))
                    .assert("depths.0.stress_ratio", 1.7 * factor * base);
                }
            }
        }
    }
}

#[test]
fn the_closed_form_serves_where_chart_points_do_not() {
    let closed = 0.2565 * (0.48 + (48.0 / (94.0 - 19.0 * 5_f64.log10())).powi(14));
    let results = run(&format!("{AIJ} test.n=9 earthquake.magnitude=8"));
    results.assert("depths.0.fl", closed / (0.7 * 0.34));
    assert!(results.warns("closed-form-curve"));

    let charted = example("liquefaction-aij");
    assert!(!Results::of(&charted).warns("closed-form-curve"));
    let before = charted.with("earthquake.curve.0.na=23.9 earthquake.curve.0.resistance=0.39");
    let results = Results::of(&before);
    assert_fl(&results, &[1.748, 1.647, 1.383, 0.970, 0.845], 3);
    assert!(results.warns("closed-form-curve"));
    run(&format!("{AIJ} test.n=40")).assert("depths.0.strength_ratio", 0.6);
}

#[test]
fn every_limit_of_scope_is_itself_assessed() {
    let plastic = "layer.fines=35.1 layer.plasticity_index=15.1";
    for (outside, scope, inside) in [
        ("ground.water_depth=5 test.depth=4.999", "above-water", "test.depth=5"),
        ("surface.rise=-10.001", "excavated", "surface.rise=-9.9"),
        ("test.depth=20.001", "too-deep", "test.depth=20"),
        ("surface.rise=10.001 surface.fill_unit_weight=18", "too-deep", "surface.rise=10"),
        ("test.depth=12 ground.water_depth=10.001", "deep-water", "ground.water_depth=10"),
        ("test.depth=12 ground.water_depth=11", "deep-water", AIJ),
        (plastic, "cohesive", "ground.layers.0.fines=35"),
        (plastic, "cohesive", "test.plasticity_index=15"),
        (plastic, "cohesive", "layer.plasticity_index="),
        ("layer.soil=clay layer.fines=80", "cohesive", "layer.plasticity_index=15"),
        ("layer.soil=clay layer.fines=", "cohesive", "test.fines=35"),
        ("layer.d50=10.001", "too-coarse", "layer.d50=10"),
        ("layer.d10=1.001", "too-coarse", "layer.d10=1"),
        ("layer.d50=20", "too-coarse", AIJ),
        ("layer.soil=rock", "rock", "layer.liquefiable=true"),
        ("layer.liquefiable=false", "left-out", "layer.liquefiable="),
    ] {
        assert_eq!(run(outside).words["depths.0.scope"], scope, "{outside}");
        assert_eq!(
            run(&format!("{outside} {inside}")).words["depths.0.scope"],
            "assessed",
            "{inside}"
        );
    }
}

#[test]
fn the_design_surface_sets_the_load_and_the_boring_sets_n1() {
    let fill = "surface.rise=2 surface.fill_unit_weight=18";
    for (changes, x, total, effective, at_boring) in [
        (fill, 12.0, 236.0, 136.0, 100.0),
        (&format!("{fill} ground.water_depth=-1"), 12.0, 236.0, 126.0, 100.0),
        ("surface.rise=-2", 8.0, 160.0, 80.0, 100.0),
        ("surface.rise=-2 ground.water_depth=3", 8.0, 160.0, 90.0, 130.0),
        ("surface.surcharge=30", 10.0, 230.0, 130.0, 100.0),
        ("surface.boring_water_depth=4", 10.0, 200.0, 100.0, 140.0),
        ("ground.water_depth=-5", 10.0, 200.0, 100.0, 100.0),
    ] {
        let load = (1.0 - 0.015 * x) * 0.2 * total / effective;
        run(changes).assert("depths.0.fl", strength(1700.0 / (at_boring + 70.0)) / load);
    }
}

#[test]
fn ground_on_the_limit_liquefies_and_pl_may_be_judged_instead() {
    let at = |fl: f64| format!("earthquake.kh={}", strength(10.0) / 1.7 / fl);
    // One test in 20 m leaves the site open at best.
    let holds = |changes: String| run(&changes).status() != "ng";
    assert_eq!([1.0, 1.0001].map(|fl| holds(at(fl))), [false, true]);
    assert!(!holds(format!("{} assessment.required_fl=1.2", at(1.2))));
    // The weight integrates to 100 over 20 m.
    run(&at(0.9)).assert("pl", 10.0);
    let within = |pl| holds(format!("{} assessment.max_pl={pl}", at(0.9)));
    assert_eq!([9.99, 10.01].map(within), [false, true]);
}

#[test]
fn ground_without_a_test_is_open_unless_it_is_excused_or_cannot_matter() {
    let seam =
        "test.n=40 layer.bottom=19.5 ground.layers.1.bottom=30 ground.layers.1.unit_weight=20";
    for (changes, holds) in [
        ("", false),
        ("assessment.max_pl=0", false),
        ("assessment.max_pl=100", true),
        ("assessment.untested_thickness=0.499", false),
        ("assessment.untested_thickness=0.5", true),
        ("ground.layers.1.liquefiable=false", true),
        ("ground.layers.1.soil=clay", true),
    ] {
        let open = run(&format!("{seam} {changes}")).is_open("liquefaction-not-shown");
        assert_eq!(!open, holds, "{changes}");
    }
    let wet_fill = "surface.rise=2 surface.fill_unit_weight=18 ground.water_depth=-1";
    for changes in [seam, wet_fill, "test.depth=21", "ground.water_depth=5 test.depth=4"] {
        let results = run(&format!("test.n=40 {changes}"));
        assert!(!results.is_ok() && results.warns("untested-stratum"), "{changes}");
    }
}

#[test]
fn a_test_on_a_boundary_says_nothing_of_the_stratum_below() {
    let below = "ground.layers.1.bottom=30 ground.layers.1.unit_weight=20 ground.layers.1.fines=5";
    let results = run(&format!("test.n=40 layer.bottom=10 {below}"));
    assert!(!results.is_ok() && results.warns("untested-stratum"));
    results.assert("checks.untested.demand", 10.0);
}

#[test]
fn thin_evidence_is_warned_of() {
    for (code, warned, quiet) in [
        ("sparse-tests", "test.depth=1.5 layer.bottom=3.01", "layer.bottom=3"),
        ("shallow-profile", "layer.bottom=19.9", "layer.bottom=20"),
        ("plasticity-assumed", "layer.soil=clay layer.fines=80", "layer.plasticity_index=30"),
        ("edition-unconfirmed", "earthquake.standard=jra-2002", "earthquake.standard=jra-2012"),
    ] {
        assert!(
            run(warned).warns(code) && !run(&format!("{warned} {quiet}")).warns(code),
            "{code}"
        );
    }
}

#[test]
fn what_is_missing_or_contradictory_is_refused() {
    let needed = Cause::NeededForLiquefaction;
    for (changes, field, cause) in [
        ("ground.water_depth=", "ground.water_depth", Cause::Missing),
        ("layer.fines=", "ground.layers[].fines", needed),
        ("layer.fines= layer.soil=", "ground.layers[].soil", needed),
        ("layer.soil=gravel", "ground.layers[].d50", needed),
        ("test.depth=31", "ground.layers[].bottom", Cause::ProfileTooShort),
        ("surface.rise=-30", "ground.layers[].bottom", Cause::ProfileTooShort),
        ("surface.rise=1", "surface.fill_unit_weight", Cause::Missing),
        ("earthquake.motion=", "earthquake.motion", Cause::Missing),
        ("earthquake.kh=", "earthquake.kh", Cause::Missing),
        ("earthquake.kh= earthquake.region=C", "earthquake.ground_class", Cause::Missing),
        ("earthquake.kh= earthquake.ground_class=I", "earthquake.region", Cause::Missing),
        ("earthquake.region=C", "earthquake.region", Cause::GivenTwice),
        ("earthquake.magnitude=7", "earthquake.magnitude", Cause::OtherStandard),
        ("earthquake.standard=aij-2001", "earthquake.motion", Cause::OtherStandard),
    ] {
        assert_eq!(vary(changes).refusal(), (field, cause), "{changes}");
    }
    for (changes, field, cause) in [
        ("earthquake.acceleration=", "earthquake.acceleration", Cause::Missing),
        ("earthquake.kh=0.2", "earthquake.acceleration", Cause::GivenTwice),
        ("earthquake.curve.1.na=22", "earthquake.curve[].na", Cause::NotAbove),
        ("earthquake.curve.1.resistance=0.2", "earthquake.curve[].resistance", Cause::Below),
    ] {
        assert_eq!(example("liquefaction-aij").with(changes).refusal(), (field, cause));
    }
    let mut untested = sand();
    untested.ground.spt.clear();
    assert_eq!(untested.refusal(), ("ground.spt", Cause::Missing));
}

#[test]
fn fl_never_falls_with_n_nor_grows_with_kh() {
    let mut compared = [0, 0];
    for (name, case) in seeded(MethodId::Liquefaction, 300) {
        let mut denser = case.clone();
        denser.ground.spt.iter_mut().for_each(|test| test.n += 0.7);
        let gentler = case
            .input("earthquake.kh")
            .map(|kh| case.with(&format!("earthquake.kh={}", kh * 0.97)));
        let Ok(before) = Results::try_of(&case) else { continue };
        for (safer, count) in [Some(denser), gentler].into_iter().zip(&mut compared) {
            let Some(Ok(after)) = safer.as_ref().map(Results::try_of) else { continue };
            for (key, &fl) in before.numbers.iter().filter(|(key, _)| key.ends_with(".fl")) {
                assert!(after.number(key) >= fl, "{name}: {key}");
                *count += 1;
            }
            assert!(after.is_ok() || !before.is_ok(), "{name}");
        }
    }
    assert!(compared.iter().all(|&count| count > 100), "{compared:?}");
}
