//! Deep mixing on the safe side: its bounds on the sample, what it leaves open, and ordinary work.

use std::f64::consts::PI;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::ground::Soil::{self, Clay, Gravel, Rock, Sand};
use jiban_core::ground::{Layer, Spt};
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::{Results, assert_near};
use jiban_host_tests::safety::{Searched, Subject};

/// `case` on layers of a soil, a bottom and an N value, which is tested every metre unless it is NaN.
fn on(mut case: DesktopCase, layers: &[(Soil, f64, f64)]) -> DesktopCase {
    let (ground, mut depth) = (&mut case.ground, 0.3);
    ground.layers.clear();
    ground.spt.clear();
    for &(soil, bottom, n) in layers {
        let mut layer = Layer::new(bottom, if soil == Clay { 16.0 } else { 19.0 }).with_soil(soil);
        (layer.fines, layer.plasticity_index) =
            if soil == Clay { (Some(90.0), Some(30.0)) } else { (Some(15.0), None) };
        ground.layers.push(layer).unwrap();
        while depth < bottom {
            ground.spt.extend((!n.is_nan()).then(|| Spt::new(depth, n)));
            depth += 1.0;
        }
    }
    case
}

/// Four columns of 1 m under a 2 m square footing at a depth of 1 m.
fn footing(changes: &str, layers: &[(Soil, f64, f64)]) -> DesktopCase {
    let plan = "footing.size_x=2 footing.size_y=2 footing.depth=1 columns.diameter=1 \
                columns.count_x=2 columns.count_y=2 load.damage=";
    on(example("deep-mixing-footing").with(plan).with(changes), layers)
}

fn office(changes: &str) -> DesktopCase {
    example("deep-mixing-passing").with(changes)
}

#[track_caller]
fn assert_open(case: &DesktopCase, code: &str) {
    let results = Results::of(case);
    assert_eq!((results.status(), &results.open[..]), ("not-shown", &[code.to_owned()][..]));
}

#[track_caller]
fn assert_printed(results: &Results, values: &[(&str, f64)]) {
    for &(key, value) in values {
        assert!((results.number(key) / value - 1.0).abs() < 5e-4, "{key}: {}", results.number(key));
    }
}

#[test]
fn the_samples_block_punches_through_below_its_printed_capacity() {
    // (1 + 0.2 B/L) × 5.14 × 62.5 + 54.7, and 293.75 kN/m on the perimeter.
    let sample = example("deep-mixing");
    let values = [("capacities.0.ultimate", 682.6), ("capacities.1.ultimate", 607.4)];
    assert_printed(&Results::of(&sample), &values);
    // The soil along the columns weighs 16.25 kN/m³, and each 1 more costs 4 m × π/4.
    let heavy = |weight: f64| Results::of(&sample.with(&format!("columns.unit_weight={weight}")));
    assert_printed(&heavy(18.25), &[("capacities.1.ultimate", 607.4 - 2.0 * PI)]);
    let bears = |weight| heavy(weight).words["checks.service_bearing.verdict"] == "ok";
    assert_eq!([22.9, 23.05].map(bears), [true, false]);
}

#[test]
fn the_samples_forces_and_moments_are_no_less_than_printed() {
    let values = [
        ("bending_x_force", 55.36),
        ("bending_y_force", 58.18),
        ("bending_x_subgrade_reaction", 3266.0),
        ("bending_x_head_moment", 27.98),
        ("bending_y_head_moment", 29.40),
        ("bending_x_compression", 459.5),
        ("bending_y_compression", 567.1),
    ];
    let results = Results::of(&example("deep-mixing"));
    assert_printed(&results, &values);
    for (key, printed) in [("bending_x_tension", -12.6), ("bending_y_tension", 95.1)] {
        assert!((results.number(key) - printed).abs() < 0.05, "{key}");
    }
}

#[test]
fn the_samples_settlement_and_slip_are_on_the_safe_side() {
    let case =
        example("deep-mixing").with(&"settlement.free= ".repeat(10)).with("slip.search=true");
    let values = [
        ("settlements.0.immediate", 55.34),
        ("settlements.1.immediate", 68.28),
        ("settlements.2.immediate", 73.65),
        ("slip_worst_local_factor", 1.255),
        ("slip_worst_global_factor", 1.401),
    ];
    assert_printed(&Results::of(&case), &values);
}

#[test]
fn soft_soil_between_columns_on_a_bearing_stratum_does_not_compress() {
    let settles = |n: f64, plane: &str| {
        let case =
            on(office(plane), &[(Clay, 5.3, 1.0), (Sand, 20.0, n)]).with("slip.search=false");
        Results::of(&case).number("settlements.0.immediate")
    };
    for (n, factor) in [(40.0, 1.0), (24.0, 1.2), (15.0, 1.5)] {
        assert_near(settles(n, ""), factor * settles(n, "settlement.load_depth=5.7"), 1e-9);
    }
}

#[test]
fn tips_bear_on_sand_only_once_they_are_into_it() {
    let end_bearing = |top: f64| {
        let case =
            footing("load.service=600 columns.length=5", &[(Clay, top, 4.0), (Sand, 20.0, 30.0)]);
        Results::of(&case).number("end_bearing")
    };
    assert_eq!([6.1, 6.0, 5.999, 5.85].map(end_bearing), [150.0; 4]);
    // The two tests within a diameter have N = 4 and 30.
    assert_near(end_bearing(5.8), 75.0 * 17.0, 1e-9);
}

#[test]
fn columns_far_apart_punch_through_a_hard_seam_one_by_one() {
    let wide = "load.service=600 columns.length=4.5 columns.deduct_weight=false footing.size_x=5 \
                footing.size_y=5 columns.spacing_x=4 columns.spacing_y=4";
    let case = footing(wide, &[(Clay, 5.2, 4.0), (Gravel, 5.8, 50.0), (Clay, 20.0, 4.0)]);
    let column = 6.0 * 25.0 * PI / 4.0 + PI * (4.2 * 25.0 + 0.6 * 100.0);
    Results::of(&case).assert("ultimate", 4.0 * column / 25.0);
}

#[test]
fn a_narrow_strip_loads_the_part_of_each_column_that_is_under_it() {
    let strip = "load.service=60 footing.size_x=0.5 columns.count_x=1 columns.length=4";
    let results = Results::of(&footing(strip, &[(Clay, 4.0, 4.0), (Sand, 20.0, 30.0)]));
    // A circle less two segments of half angle 60°.
    let covered = PI / 4.0 - 2.0 * 0.25 * (PI / 3.0 - 3_f64.sqrt() / 4.0);
    results.assert("required_strength", 3.0 * 60.0 / (2.0 * covered));
    assert!(results.is_ok());
}

#[test]
fn untested_soil_is_open_only_where_it_decides() {
    let layers = [(Clay, 4.0, 4.0), (Sand, 6.0, 30.0), (Clay, 6.6, f64::NAN), (Gravel, 20.0, 50.0)];
    let loaded = |load: u32| footing(&format!("load.service={load} columns.length=4"), &layers);
    assert_eq!([400, 4000].map(|load| Results::of(&loaded(load)).status() == "ok"), [true, false]);
    assert_open(&loaded(1200), "strength-unknown");
    let untested = |changes| on(office(changes), &[(Clay, 5.0, f64::NAN), (Gravel, 20.0, 50.0)]);
    assert!(Results::of(&untested("")).is_ok());
    assert!(Results::of(&untested("seismic.ds_y=0.6")).is_open("strength-unknown"));
}

#[test]
fn a_log_may_end_above_the_tips_only_in_rock() {
    let ending =
        |soil| footing("load.service=600 columns.length=6", &[(Clay, 3.0, 4.0), (soil, 5.0, 50.0)]);
    assert_open(&ending(Sand), "ground-ends-early");
    assert!(Results::of(&ending(Rock)).is_ok());
}

#[test]
fn a_footing_over_soft_clay_is_open_and_the_search_goes_through_the_clay() {
    let layers = [(Clay, 2.0, 4.0), (Sand, 5.0, 25.0), (Clay, 12.0, 2.0), (Gravel, 20.0, 50.0)];
    assert_open(&footing("load.service=870 columns.length=2.5", &layers), "settlement-not-checked");
    let found = Results::of(&footing("load.service=870", &layers));
    assert!(found.is_ok() && found.number("length") > 4.0);
}

#[test]
fn entered_strengths_are_held_against_the_tests() {
    let sand = [(Clay, 4.0, 4.0), (Sand, 20.0, 10.0)];
    let entered =
        |load| footing(&format!("load.service={load} columns.length=4.5 columns.tip_n=30"), &sand);
    assert!(Results::of(&entered(600)).is_ok());
    assert_open(&entered(1330), "strength-above-tests");
}

#[test]
fn a_block_on_sand_is_open_where_the_doubt_about_its_formula_decides() {
    let raft =
        "footing.size_x=4 footing.size_y=4 columns.count_x=4 columns.count_y=4 columns.length=2";
    let loaded = |changes: &str| footing(&format!("{raft} {changes}"), &[(Sand, 30.0, 15.0)]);
    let block = Results::of(&loaded("")).number("block") * 16.0 / 3.0;
    assert!(Results::of(&loaded(&format!("load.service={}", block / 1.52))).is_ok());
    let close = format!("load.service={}", block / 1.5);
    assert_open(&loaded(&close), "block-capacity-unbounded");
    assert!(
        Results::of(&loaded(&format!("{close} footing.block_capacity={}", block * 0.15))).is_ok()
    );
}

#[test]
fn a_buildings_inputs_are_held_against_each_other() {
    let light =
        "seismic.storeys.0.weight=400 seismic.storeys.1.weight=400 seismic.storeys.2.weight=400";
    assert!(Results::of(&office(light)).is_ok());
    for changes in [
        format!("{light} seismic.ds_y=0.8"),
        "seismic.height=30".into(),
        "seismic.storeys.0.weight=4200 seismic.ds_x=0.2 seismic.ds_y=0.2".into(),
        "slip.column_shear=700".into(),
        "seismic.ds_y=1 seismic.fes=1.5 seismic.ultimate_shear_y=100 seismic.ultimate_moment_y=100"
            .into(),
    ] {
        assert_open(&office(&changes), "inputs-disagree");
    }
}

#[test]
fn a_lap_counts_only_if_it_can_be_built() {
    let lapped = |spacing: f64| {
        let grids = (0..2)
            .map(|row| format!("grids.{row}.spacing_x={spacing} grids.{row}.spacing_y={spacing} "));
        let case = office(
            "grids.1.count_x=3 grids.1.count_y=3 seismic.ds_y=0.6 settlement= ground.layers.0.cohesion=15",
        );
        case.with(&grids.collect::<String>())
    };
    assert_eq!([1.0, 0.9].map(|spacing| Results::of(&lapped(spacing)).is_ok()), [false, true]);
    assert_open(&lapped(0.999), "lap-not-assured");
    assert_open(&lapped(0.95), "lap-not-assured");
}

#[test]
fn an_option_that_hides_a_failure_is_open() {
    assert!(Results::of(&office("slip.search=false habits.whole_rows=true")).is_ok());
    assert_open(&office("slip.search=false slip.safety_factor=5"), "slip-not-checked");
    let strong = "seismic.ds_y=0.6 ground.layers.0.cohesion=10";
    assert_eq!(Results::of(&office(strong)).status(), "ng");
    let habits =
        "habits.no_embedment_moment=true habits.mean_cohesion=true habits.full_base_strength=true";
    assert_open(&office(&format!("{strong} {habits}")), "beyond-formula");
}

#[test]
fn soft_clay_without_an_index_is_open_under_a_settlement_check() {
    let case = on(
        office(
            "settlement.immediate_limit=200 settlement.total_limit=300 settlement.distortion_limit=0.01",
        ),
        &[(Clay, 5.0, 5.0), (Gravel, 8.5, 40.0), (Clay, 18.0, 3.0), (Gravel, 25.0, 50.0)],
    );
    assert_open(&case, "settlement-not-checked");
    assert!(Results::of(&case.with("ground.layers.2.compression_index=0")).is_ok());
}

#[test]
fn ordinary_designs_pass_with_nothing_open() {
    let bearing = [(Clay, 5.0, 3.0), (Sand, 20.0, 35.0)];
    let deep = [(Clay, 12.0, 2.0), (Gravel, 16.0, 50.0)];
    let uniform = [(Clay, 30.0, 6.0)];
    let stiff_below = [(Clay, 5.0, 4.0), (Sand, 10.0, 35.0), (Clay, 25.0, 12.0)];
    let house = "footing.size_x=0.45 footing.size_y=6 columns.diameter=0.6 columns.count_x=1 \
                 columns.count_y=4 columns.spacing_y=1.8 load.service=160 columns.length=5";
    let cases = [
        footing("load.service=1200 columns.length=4.5", &bearing),
        footing("load.service=1200 columns.length=5 columns.tip_n=30", &bearing),
        footing("load.service=1200 columns.spacing_x=0.8 columns.spacing_y=0.8", &bearing),
        footing("load.service=1400 columns.length=12", &deep),
        footing("load.service=800 columns.length=8", &uniform),
        footing("load.service=400 columns.length=9", &[(Clay, 30.0, 3.0)]),
        footing("load.service=1200 columns.length=5", &stiff_below),
        footing("load.service=700 columns.length=4", &[(Clay, 4.0, 3.0), (Sand, 20.0, 12.0)]),
        footing(house, &[(Clay, 20.0, 3.0)]),
        on(office("ground.low_water_depth=4"), &bearing),
        on(office("columns.length=11.5 settlement="), &deep),
        on(office("columns.length=8 settlement="), &uniform),
        on(office("settlement="), &stiff_below),
    ];
    for (index, case) in cases.iter().enumerate() {
        let results = Results::of(case);
        assert!(results.is_ok(), "{index}: {:?}", results.open);
    }
}

const FOOTING: Subject = Subject {
    method: MethodId::DeepMixingFooting,
    seeds: 300,
    searched: &[
        Searched { value: "length", input: "columns.length", grows: true },
        Searched { value: "strength", input: "columns.strength", grows: true },
    ],
};
const BUILDING: Subject = Subject { method: MethodId::DeepMixing, seeds: 50, searched: &[] };

#[test]
fn nothing_worse_helps_a_footing() {
    FOOTING.assert_weaker_ground_never_helps();
    for (path, factor) in [
        ("load.service", 1.2),
        ("load.damage", 1.2),
        ("load.ultimate", 1.2),
        ("columns.strength", 0.8),
        ("columns.unit_weight", 1.2),
        ("columns.tip_n", 0.8),
        ("footing.block_capacity", 0.8),
    ] {
        FOOTING.assert_scaling_never_helps(path, factor);
    }
    FOOTING.assert_searched_designs_pass_as_given();
    FOOTING.assert_films_decide_nothing();
}

#[test]
fn weaker_ground_never_helps_a_building() {
    BUILDING.assert_weaker_ground_never_helps();
}

#[test]
fn films_decide_nothing_for_a_building() {
    BUILDING.assert_films_decide_nothing();
}

#[test]
fn weaker_columns_and_stronger_earthquakes_never_help_a_building() {
    for (path, factor) in [
        ("columns.strength", 0.8),
        ("columns.unit_weight", 1.2),
        ("seismic.zone_factor", 1.2),
        ("seismic.ds_y", 1.3),
    ] {
        BUILDING.assert_scaling_never_helps(path, factor);
    }
}

#[test]
fn in_ground_that_only_firms_with_depth_longer_columns_bear_no_less() {
    let layers = [(Clay, 4.0, 2.0), (Clay, 6.0, 6.0), (Sand, 9.0, 20.0), (Gravel, 20.0, 50.0)];
    let case = footing("load.service=600", &layers);
    let capacities: Vec<_> = (5..120)
        .map(|tenths| case.with(&format!("columns.length={}", f64::from(tenths) / 10.0)))
        .map(|case| Results::of(&case).number("ultimate"))
        .collect();
    assert!(capacities.is_sorted(), "{capacities:?}");
}
