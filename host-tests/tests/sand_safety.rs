//! What liquefaction and sand compaction leave open, what they pass, and what never helps them.

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::ground::{Layer, Soil, Spt};
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::Results;
use jiban_host_tests::safety::{Searched, Subject};

use Soil::{Clay, Gravel, Rock, Sand};

const METHODS: [MethodId; 2] = [MethodId::Liquefaction, MethodId::SandCompaction];

const SUBJECTS: [Subject; 2] = [
    Subject { method: MethodId::Liquefaction, seeds: 600, searched: &[] },
    Subject {
        method: MethodId::SandCompaction,
        seeds: 400,
        searched: &[
            Searched { value: "spacing", input: "piles.spacing", grows: false },
            Searched { value: "length", input: "piles.length", grows: true },
        ],
    },
];

/// A site under level 1 with water at 1.5 m. Sand and gravel have 10 % fines, and clay has no grading.
fn site(method: MethodId, layers: &[(Soil, f64)], tests: &[(f64, f64)]) -> DesktopCase {
    let mut case = DesktopCase::new(method);
    for &(soil, bottom) in layers {
        let mut layer = Layer::new(bottom, 18.0).with_soil(soil);
        layer.fines = matches!(soil, Sand | Gravel).then_some(10.0);
        layer.d50 = (soil == Gravel).then_some(4.0);
        case.ground.push_layer(layer).unwrap();
    }
    case.ground.spt.extend(tests.iter().map(|&(depth, n)| Spt::new(depth, n)));
    let piles = if method == MethodId::SandCompaction { "piles.diameter=0.7" } else { "" };
    case.with("earthquake.standard=jra-2017 earthquake.motion=level-1 earthquake.kh=0.18")
        .with(&format!("ground.water_depth=1.5 surface.boring_water_depth=1.5 {piles}"))
}

/// Tests a metre apart from 1.3 m, in runs of a count and an N value.
fn metres(runs: &[(usize, f64)]) -> Vec<(f64, f64)> {
    let blows = runs.iter().flat_map(|&(count, n)| std::iter::repeat_n(n, count));
    blows.zip(1..).map(|(n, metre)| (f64::from(metre) + 0.3, n)).collect()
}

/// Asserts that no check fails, and that just `open` is open.
#[track_caller]
fn assert_open(case: &DesktopCase, open: &[&str]) {
    let results = Results::of(case);
    assert_eq!(results.open, open, "{:?}", case.method());
    assert_eq!(results.status(), if open.is_empty() { "ok" } else { "not-shown" });
}

#[track_caller]
fn assert_both(layers: &[(Soil, f64)], tests: &[(f64, f64)], changes: &str, open: &[&str]) {
    for method in METHODS {
        assert_open(&site(method, layers, tests).with(changes), open);
    }
}

#[test]
fn a_log_ends_near_20_m_in_rock_or_in_a_bearing_stratum() {
    let (early, soft) = (&["ground-ends-early"], metres(&[(4, 3.0)]));
    assert_both(&[(Clay, 18.9)], &soft, "", early);
    assert_both(&[(Clay, 19.0)], &soft, "", &[]);
    assert_both(&[(Clay, 5.0), (Rock, 6.0)], &soft, "", &[]);
    assert_both(&[(Clay, 5.0), (Rock, 5.001)], &soft, "", early);
    assert_both(&[(Clay, 5.0), (Sand, 7.5)], &metres(&[(4, 3.0), (3, 35.0)]), "", &[]);
    assert_both(&[(Clay, 5.0), (Sand, 6.5)], &metres(&[(4, 3.0), (2, 35.0)]), "", early);
    assert_both(&[(Clay, 5.0), (Gravel, 7.0)], &metres(&[(4, 3.0), (1, 50.0)]), "", &[]);
    assert_both(&[(Clay, 5.0), (Gravel, 5.5)], &metres(&[(4, 3.0), (1, 50.0)]), "", early);
    assert_both(&[(Clay, 5.0)], &soft, "ground.layers.0.liquefiable=false", early);
    assert_both(&[(Clay, 5.0)], &soft, "ground.water_depth=10.5", &[]);
    // The last 2 m weigh 1 in PL, even with no resistance at all.
    assert_both(&[(Clay, 18.0)], &soft, "assessment.max_pl=1", &[]);
}

#[test]
fn a_thin_bed_takes_the_lower_of_the_tests_beside_it() {
    let layers = [(Sand, 3.6), (Gravel, 3.9), (Sand, 7.6)];
    assert_both(&layers, &metres(&[(7, 35.0)]), "", &[]);
    let results = Results::of(&site(METHODS[0], &layers, &metres(&[(3, 12.0), (4, 35.0)])));
    let effective = 18.0 * 3.9 - 9.8 * 2.4;
    let na = (1.0 - 0.36 * 2_f64.log10()) * 170.0 * 12.0 / (effective + 70.0);
    let strength = 0.0882 * (na / 1.7).sqrt() + 1.6e-6 * (na - 14.0).powf(4.5);
    let load = (1.0 - 0.015 * 3.9) * 0.18 * 18.0 * 3.9 / effective;
    results.assert("assumed_depths.0.fl", strength / load);

    let (layers, soft) = ([(Clay, 3.6), (Sand, 3.9), (Clay, 20.0)], metres(&[(6, 3.0)]));
    assert_open(&site(METHODS[0], &layers, &soft), &["liquefaction-not-shown"]);
    let piles = site(METHODS[1], &layers, &soft);
    assert_open(&piles, &[]);
    Results::of(&piles).assert("length", 3.9);
    assert_open(&piles.with("piles.length=3.7"), &["liquefaction-not-shown"]);
    assert_open(&piles.with("measured.0.depth=3.8 measured.0.n=4"), &["liquefaction-not-shown"]);
}

#[test]
fn a_thick_stratum_without_a_test_is_open_unless_the_loosest_sand_passes() {
    let (layers, tests) = ([(Clay, 4.5), (Sand, 8.0), (Clay, 20.0)], metres(&[(4, 25.0)]));
    assert_both(&layers, &tests, "", &["liquefaction-not-shown"]);
    assert_both(&layers, &tests, "earthquake.kh=0.05", &[]);
}

#[test]
fn a_test_just_outside_the_range_speaks_for_its_stratum() {
    let (top, deep) = ([(Sand, 2.0), (Clay, 20.0)], [(Clay, 19.5), (Sand, 25.0)]);
    for (layers, depth) in [(top, 1.3), (deep, 20.3)] {
        assert_both(&layers, &[(depth, 25.0)], "", &[]);
        assert_open(&site(METHODS[0], &layers, &[(depth, 2.0)]), &["liquefaction-not-shown"]);
    }
    assert_both(&[(Sand, 9.0), (Clay, 20.0)], &[(1.3, 25.0)], "", &["liquefaction-not-shown"]);
}

#[test]
fn a_test_fades_beyond_two_and_a_half_metres_outside_a_bearing_stratum() {
    let (layers, sparse) = ([(Sand, 9.0), (Clay, 20.0)], &["tests-too-sparse"]);
    assert_both(&layers, &[(2.0, 25.0), (7.0, 25.0)], "", &[]);
    assert_both(&layers, &[(2.0, 25.0), (7.2, 25.0)], "", &[]);
    // The bottom is 4.5 m from the test, so a fifth of its excess over 0.8 is left.
    assert_both(&layers, &[(2.0, 25.0), (4.5, 25.0)], "", sparse);
    Results::of(&site(METHODS[0], &layers, &[(2.0, 25.0), (4.5, 25.0)]))
        .assert("assumed_depths.0.n", 0.8 + 24.2 / 5.0);
    Results::of(&site(METHODS[0], &layers, &[(2.0, 40.0), (7.0, 25.0)]))
        .assert("assumed_depths.0.n", 25.0);
    assert_both(&layers, &[(2.0, 30.0), (7.2, 30.0)], "", &[]);
    assert_both(&layers, &[(2.0, 50.0)], "", sparse);
    let seam = "ground.spt.0.fines=60 ground.spt.0.plasticity_index=20";
    assert_both(&layers, &[(2.0, 3.0)], seam, sparse);
    assert_both(&layers, &metres(&[(1, 3.0), (7, 25.0)]), seam, &[]);
}

#[test]
fn graded_fine_soil_without_a_plasticity_index_is_open_if_it_fails_as_silt() {
    let (layers, silt) = ([(Clay, 6.0), (Clay, 20.0)], "ground.layers.0.fines=52");
    let loose = metres(&[(5, 1.0)]);
    assert_both(&layers, &loose, silt, &["plasticity-unknown"]);
    assert_both(&layers, &loose, &format!("{silt} ground.layers.0.plasticity_index=16"), &[]);
    assert_both(&layers, &metres(&[(5, 8.0)]), silt, &[]);
    assert_both(&layers, &loose, "", &[]);
    for name in ["砂質シルト", "Silt", "sandy_silt"] {
        let name = format!("ground.layers.0.name={name}");
        assert_both(&layers, &loose, &name, &["plasticity-unknown"]);
        assert_both(&layers, &metres(&[(5, 3.0)]), &name, &[]);
    }
    for name in ["シルト質粘土", "シルト混じり粘土", "silty_clay"] {
        assert_both(&layers, &loose, &format!("ground.layers.0.name={name}"), &[]);
    }
}

#[test]
fn a_surcharge_gives_no_pass_and_widens_no_spacing() {
    let (layers, load) = ([(Sand, 6.0), (Clay, 20.0)], "surface.surcharge=100");
    let case = site(METHODS[0], &layers, &metres(&[(5, 11.0)]));
    assert_eq!(Results::of(&case).status(), "ng");
    assert_open(&case.with(load), &["surcharge-may-be-absent"]);
    let piles = example("sand-compaction").with(load);
    Results::of(&piles).assert("spacing", 1.65);
    assert_open(&piles, &[]);
    assert_open(&piles.with("piles.spacing=2.2"), &["surcharge-may-be-absent"]);
}

#[test]
fn a_range_of_water_loads_at_its_top_and_corrects_n_at_its_bottom() {
    let case = site(METHODS[0], &[(Sand, 6.0), (Clay, 20.0)], &[(5.0, 10.0)]);
    let results = Results::of(&case.with("surface.boring_water_depth= ground.low_water_depth=4"));
    results.assert("stresses.0.effective_stress", 90.0 - 9.8 * 3.5);
    results.assert("stresses.0.boring_stress", 90.0 - 9.8);
}

#[test]
fn a_sheet_that_passes_only_by_rounding_is_open() {
    // L is 1.1228 kh. Carried as 1.1, N = 1.05 gives 0.092 / 0.091, but unrounded 0.0899 / 0.0909.
    // Carried as 0.6, N = 0.55 gives 0.068 / 0.067, but unrounded 0.0651 / 0.0670.
    for (n, kh, open) in [(1.05, 0.081, &[][..]), (0.55, 0.0597, &["passes-by-rounding"])] {
        let changes = format!("earthquake.standard=jra-2012 earthquake.kh={kh} rounding=sheet");
        assert_both(&[(Sand, 2.5), (Clay, 20.0)], &[(2.0, n)], &changes, open);
    }
}

#[test]
fn a_pitch_past_four_diameters_is_open_until_it_is_measured() {
    let slight = example("sand-compaction").with("rounding=exact earthquake.kh=0.113");
    Results::of(&slight).assert("spacing", 2.8);
    Results::of(&slight.with("piles.grid=triangular")).assert("spacing", 3.0);
    assert_open(&slight.with("piles.spacing=2.8"), &[]);
    assert_open(&slight.with("piles.grid=rectangular piles.row_spacing=3"), &["pitch-too-wide"]);
    let wide = slight.with("piles.spacing=2.85");
    assert_open(&wide, &["pitch-too-wide"]);
    assert_open(&wide.with("earthquake.kh=0.1"), &[]);
    let rows = (1..=6).map(|z| format!("measured.{0}.depth={z}.01 measured.{0}.n=8", z - 1));
    let measured = rows.collect::<Vec<_>>().join(" ").replace("6.01", "6");
    assert_open(&wide.with(&measured), &[]);
    assert_open(&slight.with("measured.0.depth=3 measured.0.n=8"), &["measurement-missing"]);
}

#[test]
fn no_n_value_is_credited_past_a_relative_density_of_100_percent() {
    let sample = example("sand-compaction").with("rounding=exact");
    assert_open(&sample.with("earthquake.kh=0.3"), &["beyond-formula"]);
    let tight = sample.with("piles.spacing=1");
    assert_open(&tight, &[]);
    // At 6 m, N′ = 1.345 × (100/21)² = 30.50, and N = 6.1 + 0.4502 × (30.50 − 6.1) = 17.08.
    Results::of(&tight).assert("depths.5.improved_n", 17.0);
}

#[test]
fn a_low_measurement_under_the_tips_fails() {
    let case = site(METHODS[1], &[(Sand, 6.0), (Clay, 20.0)], &metres(&[(5, 25.0)]));
    let status = |n| Results::of(&case.with(&format!("measured.0.depth=5 measured.0.n={n}")));
    assert_eq!([3, 25].map(|n| status(n).is_ok()), [false, true]);
}

#[test]
fn ordinary_designs_pass_with_no_waiver() {
    let reclaimed = [(Sand, 9.0), (Clay, 16.0), (Gravel, 21.0)];
    let tests = metres(&[(4, 5.0), (4, 8.0), (7, 3.0), (5, 45.0)]);
    for changes in [
        "",
        "piles.target_fl=1.1 piles.grid=triangular",
        "piles.procedure=D ground.layers.0.fines=20",
        "piles.length=9 piles.spacing=1.4",
        "piles.length=12 piles.grid=rectangular piles.row_spacing=2",
        "earthquake.standard=jra-2012 rounding=sheet",
        "earthquake.standard=aij-2019 earthquake.motion= earthquake.kh= earthquake.acceleration=200",
        "surface.rise=0.5 surface.fill_unit_weight=19 surface.surcharge=10",
        "surface.rise=-1",
        "ground.water_depth=0",
        "ground.water_depth=1 ground.low_water_depth=3 surface.boring_water_depth=",
        "piles.length=7 assessment.max_pl=5",
    ] {
        let results = Results::of(&site(METHODS[1], &reclaimed, &tests).with(changes));
        assert!(results.is_ok() && results.number("ratio") > 0.05, "{changes}: {:?}", results.open);
    }
}

/// Left out, the level at the time of boring follows the design level, and is another input.
fn raise_water(case: &mut DesktopCase) {
    if case.input("surface.boring_water_depth").is_some() {
        case.ground.water_depth = case.ground.water_depth.map(|depth| depth - 0.7);
    }
}

#[test]
fn a_change_for_the_worse_never_helps() {
    for subject in &SUBJECTS {
        subject.assert_weaker_ground_never_helps();
        subject.assert_never_helps("higher water", raise_water);
        for path in ["earthquake.kh", "earthquake.acceleration", "earthquake.magnitude"] {
            subject.assert_scaling_never_helps(path, 1.05);
        }
        subject.assert_scaling_never_helps("surface.surcharge", 3.0);
        subject.assert_scaling_never_helps("assessment.max_pl", 0.5);
        subject.assert_scaling_never_helps("assessment.untested_thickness", 0.0);
    }
    let [site, piles] = &SUBJECTS;
    site.assert_scaling_never_helps("assessment.required_fl", 1.1);
    piles.assert_scaling_never_helps("piles.target_fl", 1.1);
    piles.assert_scaling_never_helps("piles.diameter", 0.9);
}

#[test]
fn a_searched_design_passes_as_given() {
    SUBJECTS[1].assert_searched_designs_pass_as_given();
}

#[test]
fn films_decide_nothing() {
    SUBJECTS.iter().for_each(Subject::assert_films_decide_nothing);
}
