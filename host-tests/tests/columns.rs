//! The capacity of columns in the ground, by hand.

use std::f64::consts::PI;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::columns::BearingSoil;
use jiban_core::overlap::{Cluster, Row};
use jiban_host_tests::cases::{Vary, example, seeded};
use jiban_host_tests::results::{Results, assert_near, same};

/// Clay to 5 m, sand to 10 m and clay to 20 m, with N = 2, 15 and 10. The heads are at 1.5 m.
fn footing(changes: &str) -> DesktopCase {
    example("deep-mixing-footing").with(changes)
}

#[test]
fn the_soil_under_the_tips_is_submerged_unless_the_ground_is_dry() {
    for (water, unit_weight) in [("2", 8.2), ("7", 8.2), ("9", 8.2), ("", 18.0)] {
        let case = footing(&format!("ground.water_unit_weight=9.8 ground.water_depth={water}"));
        let soil = BearingSoil::below(&case.ground.profile().unwrap(), 7.0, None).unwrap();
        assert!(same(soil.unit_weight, unit_weight), "{water}: {}", soil.unit_weight);
    }
}

#[test]
fn the_tips_n_value_is_the_mean_within_a_diameter_and_no_more_than_the_tests_there() {
    // From 4.3 to 6.7 m: 0.7 m of clay and 1.7 m of sand.
    let shallow = "columns.length=4";
    Results::of(&footing(shallow)).assert("tip_n", (0.7 * 2.0 + 1.7 * 15.0) / 2.4);
    let untested_clay = "ground.layers.0.cohesion=50 ground.spt.0.depth=7";
    let results = Results::of(&footing(&format!("{shallow} {untested_clay} ground.spt.0.n=15")));
    results.assert("tip_n", (0.7 * 50.0 / 6.25 + 1.7 * 15.0) / 2.4);
    // The sand above has 15, but the one test between 6.3 and 8.7 m has 5.
    let loose = "columns.length=6 ground.spt.0.depth=5.5 ground.spt.0.n=15 ground.spt.1.depth=8.5 \
                 ground.spt.1.n=5 ground.layers.0.cohesion=12.5";
    Results::of(&footing(loose)).assert("tip_n", 5.0);
}

#[test]
fn the_layers_must_reach_a_diameter_below_the_tips() {
    let early = |length| {
        Results::of(&footing(&format!("load.service=2000 load.damage= columns.length={length}")))
            .is_open("ground-ends-early")
    };
    assert_eq!([17.3, 17.4, 25.0].map(early), [false, true, true]);
}

#[test]
fn the_soil_table_gives_each_layers_length_along_the_columns() {
    // The water table cuts the clay in two.
    let results = Results::of(&footing("columns.length=6"));
    results.assert("soil.0.length", 3.5);
    results.assert("soil.1.length", 2.5);
}

#[test]
fn one_footing_by_hand() {
    let case = example("deep-mixing-footing").with("columns.length=6 columns.deduct_weight=false");
    let results = Results::of(&case);
    let (area, friction) = (0.36 * PI, 12.5 * 3.5 + 50.0 * 2.5);
    results.assert("single", 30.0 * (75.0 * 15.0 * area + friction * 1.2 * PI) / 43.2);
    // The clay is 2.5 m below the tips, under 7.5 m of soil that weighs 71.1 kPa.
    let clay = (1.0 + 0.2 * 6.1 / 14.5) * 62.5 * (2.0 + PI) + 71.1;
    results.assert("lower_clay", (clay * 6.1 * 14.5 + friction * 31.2) / 43.2);
    results.assert("required_strength", 3.0 * 8442.6 / (30.0 * area));
    results.assert("strength", 750.0);
}

#[test]
fn where_no_length_bears_the_strongest_is_shown() {
    let heavy = example("deep-mixing-footing").with("columns.length= load.service=90000");
    let capacity = |changes: &str| Results::of(&heavy.with(changes)).number("ultimate");
    assert!(!Results::of(&heavy).is_ok());
    for length in 1..10 {
        assert!(capacity("") >= capacity(&format!("columns.length={length}")), "{length}");
    }
}

/// Prandtl's and Reissner's Nc and Nq and Meyerhof's Nγ, as the usual textbook tables give them.
#[test]
fn bearing_factors_are_the_textbook_ones() {
    for [phi, nc, nq, ngamma] in [
        [0.0, 5.14, 1.0, 0.0],
        [20.0, 14.83, 6.4, 2.9],
        [30.0, 30.13, 18.4, 15.7],
        [40.0, 75.25, 64.1, 93.6],
    ] {
        let case = example("deep-mixing-footing")
            .with("ground.water_depth=")
            .on(&[[20.0, 18.0, phi, 10.0]]);
        let soil = BearingSoil::below(&case.ground.profile().unwrap(), 2.0, None).unwrap();
        assert_near(soil.nc, nc, 0.002);
        assert_near(soil.nq, nq, 0.002);
        assert_near(soil.ngamma, ngamma, 0.011);
        let upright = 1.1 * 10.0 * soil.nc + 36.0 * soil.nq;
        assert_near(
            soil.bearing([16.0, 8.0], 0.0).tip_capacity,
            upright + 0.4 * 18.0 * 8.0 * 0.5 * soil.ngamma,
            1e-12,
        );
        assert_near(soil.bearing([8.0, 16.0], 45.0).tip_capacity, upright / 4.0, 1e-12);
    }
}

#[test]
fn the_union_of_columns_is_what_counting_points_gives() {
    for (nx, sx, ny, sy) in [(2, 0.8, 1, 1.0), (4, 0.8, 3, 0.9), (3, 0.5, 3, 0.6), (1, 1.0, 5, 0.3)]
    {
        let rows = [Row::new(nx, sx), Row::new(ny, sy)];
        let cluster = Cluster::new(1.0, rows);
        let nearest = |row: Row, at: f64| {
            row.centres(0.0).fold(f64::MAX, |least, centre| least.min((at - centre).abs()))
        };
        let points = |row: Row| {
            (0..700)
                .map(move |step| (f64::from(step) - 349.5) * 0.005)
                .map(move |at| (at, nearest(row, at)))
        };
        let (mut area, mut inertia, across) = (0.0, [0.0; 2], points(rows[1]).collect::<Vec<_>>());
        for (x, dx) in points(rows[0]) {
            for (y, _) in across.iter().filter(|(_, dy)| dx * dx + dy * dy <= 0.25) {
                area += 25e-6;
                inertia = [inertia[0] + 25e-6 * x * x, inertia[1] + 25e-6 * y * y];
            }
        }
        let section = cluster.section();
        assert_near(section.area, area, 2e-3);
        assert_near(section.inertia[0], inertia[0], 3e-3);
        assert_near(section.inertia[1], inertia[1], 3e-3);
        // One circle, and an arc on either side for each further row.
        let arcs = |count: u16, spacing: f64| 2.0 * f64::from(count - 1) * spacing.asin();
        assert_near(section.perimeter, PI + arcs(nx, sx) + arcs(ny, sy), 1e-12);
    }
}

#[test]
fn the_length_and_strength_found_pass_and_no_less_does() {
    let mut found = 0;
    for (name, case) in seeded(MethodId::DeepMixingFooting, 200) {
        let free = case.with(
            "units=kN columns.length= columns.strength= columns.tip_n= footing.block_capacity=",
        );
        let Some(results) = Results::try_of(&free).ok().filter(Results::is_ok) else { continue };
        let passes = |length: f64, strength: f64| {
            Results::of(&free.with(&format!("columns.length={length} columns.strength={strength}")))
                .is_ok()
        };
        let (length, strength) = (results.number("length"), results.number("strength"));
        assert!(passes(length, strength) && !passes(length, strength - 50.0), "{name}");
        let step = free.input("columns.length_step").unwrap();
        let mut shorter =
            (1..).map(|steps| length - f64::from(steps) * step).take_while(|&length| length >= 0.5);
        assert!(shorter.all(|length| !passes(length, strength)), "{name}");
        found += 1;
    }
    assert!(found > 100, "{found}");
    let hopeless = Results::of(&example("deep-mixing-footing").with("load.service=90000"));
    assert!(
        !hopeless.is_ok()
            && hopeless.warns("no-length-works")
            && !hopeless.numbers.contains_key("length")
    );
}
