//! Settlement against closed forms, tabulated values and plain numerical integration.

use std::f64::consts::{LN_10, PI};

use jiban_core::Cause;
use jiban_core::case::{DesktopCase, DeviceCase};
use jiban_core::describe::{assign, for_each_value};
use jiban_core::settlement::grillage::{self, Support, Unsolved};
use jiban_core::settlement::{Clay, LoadedArea, added_stress, compression, sublayers};
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::{Results, assert_near};

/// A rectangle under 1 kPa with a corner at the origin.
fn cornered(a: f64, b: f64) -> [LoadedArea; 1] {
    [LoadedArea::new((a / 2.0, b / 2.0), (a, b), 1.0)]
}

/// Sums `point`, a function of the distance in plan, over a fine mesh on the area.
fn integrate(area: &LoadedArea, at: (f64, f64), point: impl Fn(f64) -> f64) -> f64 {
    let places = |centre: f64, size: f64| {
        (0..300).map(move |i| centre + size * ((f64::from(i) + 0.5) / 300.0 - 0.5))
    };
    let mut sum = 0.0;
    for x in places(area.centre.0, area.size.0) {
        sum += places(area.centre.1, area.size.1)
            .map(|y| point((x - at.0).hypot(y - at.1)))
            .sum::<f64>();
    }
    sum * area.pressure * area.size.0 * area.size.1 / 90_000.0
}

#[test]
fn corner_stresses_are_those_of_newmarks_table() {
    for (m, n, factor) in
        [(0.5, 0.5, 0.0840), (1.0, 1.0, 0.1752), (2.0, 1.0, 0.1999), (2.0, 2.0, 0.2325)]
    {
        assert!((added_stress(&cornered(m, n), (0.0, 0.0), 1.0) - factor).abs() < 5e-5);
    }
}

#[test]
fn a_square_on_a_half_space_settles_as_schleicher_found() {
    let corner = 2.0 / PI * 1_f64.asinh() * (1.0 - 0.3 * 0.3);
    assert_near(compression(&cornered(1.0, 1.0), (0.0, 0.0), 1e7, 0.3), corner, 1e-6);
    assert_near(compression(&cornered(1.0, 1.0), (0.5, 0.5), 1e7, 0.3), 2.0 * corner, 1e-6);
}

#[test]
fn rectangles_equal_the_sum_of_point_loads_inside_and_outside() {
    let (area, nu) = (LoadedArea::new((1.0, -2.0), (2.4, 6.0), 150.0), 0.35);
    for at in [(1.0, -2.0), (2.2, 1.0), (1.5, 4.0), (-6.0, -9.0)] {
        let stress = integrate(&area, at, |r| 1.5 / PI * 27.0 / r.hypot(3.0).powi(5));
        assert_near(added_stress(&[area], at, 3.0), stress, 1e-4);
        let sinking = |r: f64, z: f64| {
            (1.0 + nu) / (2.0 * PI * r.hypot(z)) * (2.0 * (1.0 - nu) + (z / r.hypot(z)).powi(2))
        };
        let layer = integrate(&area, at, |r| sinking(r, 2.0) - sinking(r, 9.0));
        assert_near(
            compression(&[area], at, 9.0, nu) - compression(&[area], at, 2.0, nu),
            layer,
            1e-4,
        );
    }
}

#[test]
fn clay_follows_its_two_slopes() {
    let clay = Clay::new(0.6, 0.06, 2.0, 100.0);
    assert_near(clay.strain(10.0, 990.0), 0.66 / 3.0, 1e-12);
    assert_near(clay.strain(5.0, 45.0), 0.06 / 3.0, 1e-12);
    assert_near(clay.strain(200.0, 1800.0), 0.6 / 3.0, 1e-12);
    assert_eq!(clay.strain(50.0, -1.0), 0.0);
}

#[test]
fn sublayers_integrate_a_wide_load_on_normally_consolidated_clay() {
    // The overburden is 30 + 6z and 80 kPa is added; ∫ ln u du = u ln u − u.
    let integral = |top: f64| {
        [(top + 72.0, 1.0), (top, -1.0)]
            .iter()
            .map(|(u, sign)| sign * (u * u.ln() - u) / 6.0)
            .sum::<f64>()
    };
    let clay = Clay::new(0.6, 0.06, 2.0, 0.0);
    let sum: f64 = sublayers(0.0, 12.0).map(|(z, h)| h * clay.strain(30.0 + 6.0 * z, 80.0)).sum();
    assert_near(sum, 0.2 / LN_10 * (integral(110.0) - integral(30.0)), 1e-5);
}

fn tie(supports: &mut [Support], rigidity: f64, room: usize) -> Result<(), Unsolved> {
    let plan = supports.to_vec();
    grillage::solve(
        supports,
        &|beam| grillage::grid_lines(&|i| plan.get(i).map(|support| support.at), beam),
        rigidity,
        &mut vec![f64::NAN; room],
    )
}

#[test]
fn a_beam_on_three_springs_matches_the_force_method_in_any_direction() {
    // The middle sheds X to the ends: (30 − 10 mm) = X (1/k₂ + 1/(2k₁) + (2L)³/(48EI)).
    let (ends, middle, rigidity) = (1000.0 / 0.01, 1500.0 / 0.03, 2e6);
    let shed = 0.02 / (1.0 / middle + 0.5 / ends + 1000.0 / (48.0 * rigidity));
    for (x, y) in [(5.0, 0.0), (0.0, -5.0), (3.0, 4.0)] {
        let mut supports = [
            Support::new((0.0, 0.0), 1500.0, 0.03),
            Support::new((x, y), 1000.0, 0.01),
            Support::new((-x, -y), 1000.0, 0.01),
        ];
        grillage::solve(
            &mut supports,
            &|beam| (1..3).for_each(|end| beam(0, end)),
            rigidity,
            &mut [0.0; 99],
        )
        .unwrap();
        assert_near(supports[0].tied, 0.03 - shed / middle, 1e-7);
        assert_near(supports[2].tied, 0.01 + shed / 2.0 / ends, 1e-7);
    }
}

#[test]
fn crossing_beams_share_the_load() {
    let shed = 0.02 / (0.03 / 1500.0 + 0.25 / 1e5 + 1000.0 / (96.0 * 2e6));
    let mut supports = vec![Support::new((0.0, 0.0), 1500.0, 0.03)];
    supports.extend(
        [(5.0, 0.0), (-5.0, 0.0), (0.0, 5.0), (0.0, -5.0)].map(|at| Support::new(at, 1000.0, 0.01)),
    );
    tie(&mut supports, 2e6, 200).unwrap();
    assert_near(supports[0].tied, 0.03 - shed * 0.03 / 1500.0, 1e-7);
}

#[test]
fn a_hundred_supports_in_any_order_stay_in_equilibrium_or_ask_for_room() {
    let support = |i: u32| {
        Support::new(
            (f64::from(i % 10) * 6.0, f64::from(i / 10) * 7.0),
            900.0 + f64::from(i),
            0.02 + f64::from(i % 7) / 500.0,
        )
    };
    let mut supports: Vec<_> = (0..100).map(|i| support(i * 37 % 100)).collect();
    assert_eq!(tie(&mut supports, 2e6, 10_199), Err(Unsolved::NeedsRoom(300 * 34)));
    tie(&mut supports, 2e6, 10_200).unwrap();
    for lever in [|_: &Support| 1.0, |s: &Support| s.at.0, |s: &Support| s.at.1] {
        let reaction: f64 = supports.iter().map(|s| s.spring() * s.tied * lever(s)).sum();
        assert_near(reaction, supports.iter().map(|s| s.load * lever(s)).sum(), 1e-8);
    }
    assert!(supports.iter().any(|s| (s.tied - s.free).abs() > 1e-3));
    assert_eq!(
        grillage::solve(&mut supports, &|beam| beam(3, 3), 1.0, &mut [0.0; 2000]),
        Err(Unsolved::Beam(0))
    );
}

/// The sample building without its entered settlements.
fn computed(changes: &str) -> DesktopCase {
    let clay = "ground.layers.10.compression_index=0.63 ground.layers.10.void_ratio=2.12";
    example("deep-mixing").with(&"settlement.free= ".repeat(10)).with(clay).with(changes)
}

#[test]
fn a_node_settles_by_its_columns_and_every_layer_under_every_footing() {
    let results =
        Results::of(&computed("ground.layers.10.poisson_ratio=0.45 settlement.load_depth=5.5"));
    let plan = [
        (0.0, 2.4, 5115.6),
        (7.0, 3.6, 8014.6),
        (14.0, 3.6, 8442.6),
        (21.0, 3.6, 8014.6),
        (28.0, 2.4, 5115.6),
    ];
    let areas = plan.map(|(x, width, load)| {
        LoadedArea::new((x, 5.4), (width, 12.0), load / width / 12.0 - 24.0)
    });
    let at = (7.0, 2.4);
    let sand = compression(&areas, at, 4.5, 0.3) / 21_000.0;
    let clay =
        (compression(&areas, at, 14.5, 0.45) - compression(&areas, at, 4.5, 0.45)) / 14_000.0;
    let columns = areas[1].pressure / (PI / 4.0) * 4.0 / 162_000.0;
    results.assert("settlements.1.immediate", 1000.0 * (sand + clay + columns));
    let strain =
        |z: f64| 0.63 / 3.12 * (1.0 + added_stress(&areas, at, 4.5 + z) / (91.6 + 6.2 * z)).log10();
    let millimetres: f64 = (0..1000).map(|i| 10.0 * strain((f64::from(i) + 0.5) / 100.0)).sum();
    assert_near(results.number("settlements.1.consolidation"), millimetres, 1e-3);
    assert_eq!(results.words["checks.consolidation.verdict"], "ng");
    assert!(results.warns("settlement-below-profile"));
}

#[test]
fn what_settlement_lacks_is_refused_by_name() {
    let needed = Cause::NeededForSettlement;
    for (changes, field, cause) in [
        ("ground.layers.10.void_ratio=", "ground.layers[].void_ratio", needed),
        ("settlement.load_depth=6", "settlement.load_depth", Cause::Above),
        (
            "settlement.free.0.immediate=1 settlement.free.0.consolidation=1",
            "settlement.free",
            Cause::RowForEachNode,
        ),
        (
            "settlement.beams.spans.0.from=1 settlement.beams.spans.0.to=11",
            "settlement.beams.spans[].to",
            Cause::NoSpan,
        ),
    ] {
        assert_eq!(computed(changes).refusal(), (field, cause));
    }
}

#[test]
fn a_grillage_too_large_for_a_device_is_refused_there_alone() {
    let mut case = computed(&format!("{}{}", "footings= ".repeat(5), "nodes= ".repeat(10)));
    for i in 0..36 {
        let (x, y, footing, node) =
            (i % 6 * 7, i / 6 * 14, format!("footings.{i}"), format!("nodes.{i}"));
        case = case.with(&format!(
            "{footing}.x={x} {footing}.y={y} {footing}.size_x=2.4 {footing}.size_y=12 {footing}.weight=900 {node}.x={x} {node}.y={y} {node}.load=3000"
        ));
    }
    assert!(case.evaluate().is_ok());
    let mut small = DeviceCase::new(case.method());
    for_each_value(&case, |path, value| assign(&mut small, path, value).unwrap());
    assert_eq!(small.evaluate().unwrap_err().cause, Cause::GrillageTooLarge);
}

#[test]
fn the_node_that_settles_most_is_checked_against_the_total_limit() {
    let case = example("deep-mixing-passing").with("nodes.5.load=2000");
    let results = Results::of(&case);
    for (check, column) in [("free_settlement", "total"), ("tied_settlement", "tied")] {
        let nodes = (0..6).map(|row| results.number(&format!("settlements.{row}.{column}")));
        let most = nodes.fold(0.0, f64::max);
        results.assert(&format!("checks.{check}.demand"), most);
        let strict = Results::of(&case.with(&format!("settlement.total_limit={}", most * 0.99)));
        assert_eq!(strict.words[&format!("checks.{check}.verdict")], "ng");
    }
}

#[test]
fn the_distortion_is_the_steepest_slope_between_any_two_nodes() {
    let case = example("deep-mixing-passing").with("nodes.5.load=2000");
    let results = Results::of(&case);
    let node = |row: usize| {
        let [x, y] = ["x", "y"].map(|axis| case.input(&format!("nodes.{row}.{axis}")).unwrap());
        (x, y, results.number(&format!("settlements.{row}.total")) / 1000.0)
    };
    let pairs = (0..6).flat_map(|one| (0..one).map(move |other| (node(one), node(other))));
    let slopes = pairs.map(|(a, b)| (a.2 - b.2).abs() / (a.0 - b.0).hypot(a.1 - b.1));
    results.assert("checks.free_distortion.demand", slopes.fold(0.0, f64::max));
}

#[test]
fn the_tables_of_layers_add_up_to_the_settlement_of_their_node() {
    let results = Results::of(&computed(""));
    let sum = |table: &str| -> f64 {
        (0..).map_while(|row| results.numbers.get(&format!("{table}.{row}.settlement"))).sum()
    };
    let row = results.number("settlement_node") - 1.0;
    let immediate = sum("elastic_layers") + results.number("settlement_shortening");
    results.assert(&format!("settlements.{row}.immediate"), immediate);
    results.assert(&format!("settlements.{row}.consolidation"), sum("clay_layers"));
    assert!(sum("clay_layers") > 1.0);
}
