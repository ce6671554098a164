//! The lateral checks of mixed columns against closed forms and hand calculations.

use std::f64::consts::FRAC_PI_2;

use jiban_core::columns::{BearingSoil, moment_factors};
use jiban_core::overlap::{Cluster, Row};
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::{Results, assert_near};

#[test]
fn beam_factors_tend_to_changs_long_pile_and_to_a_rigid_one() {
    let long = |fixity: f64| (-(1.0 / (1.0 - fixity)).atan()).exp() * (1.0 - fixity).hypot(1.0);
    for fixity in [0.0, 0.25, 0.5] {
        let (head, ground) = moment_factors(30.0, fixity);
        assert!((head - fixity).abs() < 1e-5);
        assert_near(ground, long(fixity), 1e-3);
    }
    assert_near(moment_factors(30.0, 1.0).1, (-FRAC_PI_2).exp(), 1e-3);
    // A rigid pile turning about its tip has M = QL/(3√3), and one that cannot turn has M0 = QL.
    assert_near(moment_factors(0.05, 0.0).1, 2.0 * 0.05 / 27_f64.sqrt(), 1e-3);
    assert_near(moment_factors(0.05, 1.0).0, 2.0 * 0.05, 1e-3);
    // From a separate solution of the two 4 × 4 systems.
    for [length, head, ground] in
        [[0.5, 0.242, 0.032], [1.0, 0.339, 0.143], [2.0, 0.249, 0.470], [3.0, 0.248, 0.503]]
    {
        let found = moment_factors(length, 0.25);
        assert!(
            (found.0 - head).abs() < 6e-4 && (found.1 - ground).abs() < 6e-4,
            "{length}: {found:?}"
        );
    }
}

#[test]
fn the_limits_on_edge_stress_are_shares_of_the_strength() {
    for (strength, compression, tension) in [(1200, 800.0, 160.0), (3000, 2000.0, 200.0)] {
        let case = example("deep-mixing-passing").with(&format!("columns.strength={strength}"));
        let results = Results::of(&case);
        results.assert("checks.bending_x_compression.capacity", compression);
        results.assert("checks.bending_x_tension.capacity", tension);
    }
}

#[test]
fn sand_along_under_a_tenth_of_the_columns_gives_no_passive_reaction() {
    // The sand starts 3.8 m below the heads.
    let counts = |length| {
        let case = example("deep-mixing-passing").with(&format!("columns.length={length}"));
        Results::of(&case).numbers.contains_key("side_passive")
    };
    assert_eq!([4.2, 4.25].map(counts), [false, true]);
}

#[test]
fn side_friction_is_the_lesser_of_the_clays_and_the_sands() {
    // 3.8 m of clay with c = 30, then 0.7 m of sand whose nearest test has N = 26.
    let friction = |cohesion: u32| {
        let case =
            example("deep-mixing-passing").with(&format!("ground.layers.0.cohesion={cohesion}"));
        Results::of(&case).number("side_friction")
    };
    assert_near(friction(30), 30.0, 1e-12);
    assert_near(friction(99), 260.0 / 3.0, 1e-12);
}

#[test]
fn a_wall_in_sand_is_in_equilibrium_at_its_limit() {
    let case = example("deep-mixing-passing").with(
        "grids.0.spacing_x=0.8 ground.water_depth= ground.layers.0.soil=sand ground.layers.0.cohesion= \
         ground.layers.0.friction_angle=30 columns.length=3.8 columns.strength=4000",
    );
    let results = Results::of(&case);
    let cell = |key: &str| results.number(&format!("lateral_x_limits.1.{key}"));
    // Three walls 1 m wide and 2.6 m long, with Kp = 3, γ = 16 and τ = 10 × 4/3.
    let (friction, depth) = (40.0 / 3.0, cell("base_depth"));
    let reaction = |z: f64| 3.0 * 3.0 * 16.0 * z * 5.0 / 9.0 + 2.0 * friction * 1.6 / 3.0;
    assert_near(cell("head_reaction"), reaction(1.2), 1e-9);
    assert_near(cell("base_reaction"), reaction(1.2 + depth), 1e-9);
    let by_soil = (2.0 * reaction(1.2) + reaction(1.2 + depth)) * depth * depth / 6.0
        + friction * 2.6 * depth;
    assert_eq!(results.words["lateral_x_limits.1.failure"], "overturning");
    assert_near(cell("force") * depth - by_soil - cell("base_moment"), cell("head_limit"), 1e-4);
}

#[test]
fn a_wall_takes_the_least_of_its_overturning_shear_and_sliding_forces() {
    // Every footing has three walls of three columns, in clay that has φ = 5°.
    let wall = Cluster::new(1.0, [Row::new(3, 0.8), Row::new(1, 1.0)]).section();
    let mut seen = std::collections::BTreeSet::new();
    for (strength, length, c) in
        [(700, 2.0, 100.0), (3000, 0.8, 70.0), (3000, 3.0, 30.0), (6000, 8.0, 30.0)]
    {
        let case = example("deep-mixing-passing").with(&format!(
            "grids.0.spacing_x=0.8 footings.1.grid=1 footings.4.grid=1 ground.layers.0.bottom=10.9 \
             ground.layers.1.friction_angle=35 ground.layers.0.friction_angle=5 columns.strength={strength} columns.length={length} \
             ground.layers.0.cohesion={c} settlement= slip="
        ));
        let results = Results::of(&case);
        let cell = |key: &str| results.number(&format!("lateral_x_limits.0.{key}"));
        let (depth, load, stress) = (cell("base_depth"), cell("base_load"), cell("base_stress"));
        let soil = BearingSoil::below(&case.ground.profile().unwrap(), 1.2 + length, None).unwrap();
        let ground = soil.bearing([2.6, 3.0], results.number("ultimate_x_inclination"));
        let carried = ground.tip_capacity + c * wall.perimeter * (length - depth) / wall.area;
        let footing =
            if cell("footing") == 2.0 || cell("footing") == 5.0 { 3.4 * 3.4 } else { 9.0 };
        assert_near(stress, carried.min(f64::from(strength) * 3.0 * wall.area / footing), 1e-9);
        let touching = load / stress;
        let half_length = (3.0 * wall.inertia[0] / wall.area).sqrt();
        assert_near(cell("base_moment"), load * half_length * (1.0 - touching / wall.area), 1e-9);

        let (head, base) = (cell("head_reaction"), cell("base_reaction"));
        let resisting = (2.0 * head + base) * depth * depth / 6.0 + c * 2.6 * depth;
        let forces = [
            (resisting + cell("head_limit") + cell("base_moment")) / depth,
            wall.area * f64::from(strength) * 0.3 / (1.5 - 30_f64.to_radians().tan()),
            (head + base) * depth / 2.0 + c * touching + load * 5_f64.to_radians().tan(),
        ];
        let least = forces.into_iter().fold(f64::MAX, f64::min);
        if results.words["lateral_x_limits.0.failure"] == "crushing" {
            // The soil alone resists, down to where the base could bear no more.
            assert_near(touching, wall.area, 1e-4);
            assert_near(cell("force"), (head + base) * depth / 2.0, 1e-9);
        } else {
            assert_near(cell("force"), least, 1e-4);
            seen.insert(forces.iter().position(|&force| force == least));
        }
    }
    assert_eq!(seen.len(), 3, "{seen:?}");
}

#[test]
fn a_lopsided_building_resists_only_as_its_weaker_end_does() {
    // Under this moment only the footings at one end bear.
    let with_small = |footings: &[usize]| {
        let small = footings.iter().map(|row| format!("footings.{row}.grid=3 "));
        Results::of(&example("deep-mixing-passing").with(&format!(
            "seismic.ultimate_shear_x=1500 seismic.ultimate_moment_x=45000 \
             grids.2.count_x=2 grids.2.count_y=2 {}",
            small.collect::<String>()
        )))
        .number("checks.lateral_x.capacity")
    };
    let both = with_small(&[0, 3, 2, 5]);
    assert!(both < 0.9 * with_small(&[]));
    assert_near(with_small(&[0, 3]), both, 1e-6);
    assert_near(with_small(&[2, 5]), both, 1e-6);
}
