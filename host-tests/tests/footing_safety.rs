//! The ways in which footings and L-walls fail, against hand calculations, and ordinary safe designs.

use std::f64::consts::PI;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::{Results, assert_near};

const NC: f64 = 2.0 + PI;

/// 150 kN/m on a 2 m strip at 1 m.
fn strip(method: MethodId, layers: &[[f64; 4]]) -> DesktopCase {
    DesktopCase::new(method).with("load.vertical=150 footing.width=2 footing.depth=1").on(layers)
}

fn block(layers: &[[f64; 4]]) -> DesktopCase {
    strip(MethodId::ShallowMixing, layers).with("improvement.strength=450")
}

fn slope(layers: &[[f64; 4]]) -> DesktopCase {
    strip(MethodId::SlopeFooting, layers).with("slope.angle=25 slope.setback=3")
}

/// A wall 4 m high on a 3 m base, on columns down to 5 m.
fn wall(layers: &[[f64; 4]]) -> DesktopCase {
    DesktopCase::new(MethodId::JetLWall)
        .with("wall.height=4 wall.base_width=3 wall.base_thickness=0.4 wall.stem_top=0.3")
        .with(
            "wall.stem_bottom=0.4 wall.depth=1 backfill.unit_weight=18 backfill.friction_angle=30",
        )
        .with("surcharge=10 improvement.bottom=5 column.diameter=1.6 grout.preset=GT-1")
        .on(layers)
}

/// The same with each layer classed, as a grout's preset needs.
fn classed(mut case: DesktopCase) -> DesktopCase {
    use jiban_core::ground::Soil::{Clay, Sand};
    for layer in &mut case.ground.layers {
        layer.soil = Some(if layer.friction_angle > Some(20.0) { Sand } else { Clay });
    }
    case
}

fn status(case: &DesktopCase, changes: &str) -> String {
    Results::of(&case.with(changes)).status().to_owned()
}

const SAND: [f64; 4] = [20.0, 19.0, 35.0, 0.0];
const SOFT: [f64; 4] = [2.5, 16.0, 0.0, 18.0];

#[test]
fn ordinary_designs_are_ok_with_no_waiver() {
    let designs = [
        (block(&[SOFT, SAND]), "ground.water_depth=1.5 load.horizontal=30 load.eccentricity=0.2"),
        (block(&[SOFT, SAND]), "ground.water_depth=0 improvement.thickness=1.5"),
        (block(&[SOFT, [15.0, 17.0, 0.0, 80.0]]), "ground.water_depth=1 improvement.thickness=2"),
        (
            block(&[SOFT, [7.0, 18.0, 32.0, 0.0], [20.0, 17.0, 0.0, 50.0]]),
            "improvement.thickness=1.5",
        ),
        (block(&[SOFT, [5.0, 18.0, 32.0, 0.0], [20.0, 16.0, 0.0, 35.0]]), "ground.water_depth=2"),
        (block(&[SOFT, SAND]), "footing.shape=square load.vertical=400 improvement.ratio=0.8"),
        (
            block(&[SOFT, SAND]),
            "safety_factor=2 load.horizontal=65 load.eccentricity=0.5 improvement.strength=900",
        ),
        (slope(&[SAND]), "load.horizontal=15 load.eccentricity=0.1 ground.water_depth=6"),
        (slope(&[[20.0, 18.0, 0.0, 80.0]]), "load.vertical=120"),
        (slope(&[[20.0, 19.0, 30.0, 15.0]]), "slope.angle=40 ground.water_depth=8"),
        (slope(&[[8.0, 19.0, 33.0, 5.0], [20.0, 17.0, 0.0, 60.0]]), "ground.water_depth=5"),
        (
            slope(&[[20.0, 19.0, 35.0, 10.0]]),
            "safety_factor=2 earthquake.kh=0.2 load.horizontal=45",
        ),
        (slope(&[[15.0, 22.0, 38.0, 100.0]]), "slope.angle=55 load.vertical=600"),
        (classed(wall(&[[5.0, 16.0, 0.0, 15.0], SAND])), "ground.water_depth=0.5"),
        (classed(wall(&[[4.5, 16.0, 0.0, 20.0], [20.0, 18.0, 0.0, 90.0]])), "ground.water_depth=2"),
        (classed(wall(&[[9.0, 18.0, 30.0, 0.0], [20.0, 17.0, 0.0, 45.0]])), "ground.water_depth=2"),
    ];
    for (index, (case, changes)) in designs.iter().enumerate() {
        let results = Results::of(&case.with(changes));
        assert!(results.is_ok(), "{index}: {:?} {:?}", results.warnings, results.words);
    }
}

#[test]
fn sliding_and_overturning_turn_at_their_limits() {
    for case in [block(&[SOFT, SAND]).with("improvement.strength=3000"), slope(&[SAND])] {
        for (check, shared, path, limit) in [
            ("sliding", "", "load.horizontal", 0.6 * 150.0 / 1.5),
            ("sliding", "safety_factor=2", "load.horizontal", 0.6 * 150.0 / 1.2),
            ("sliding", "sliding.friction=0.4 sliding.safety_factor=2", "load.horizontal", 30.0),
            ("overturning", "", "load.eccentricity", 2.0 / 6.0),
            ("overturning", "safety_factor=2", "load.eccentricity", 2.0 / 3.0),
            ("overturning", "overturning.eccentricity_ratio=0.1", "load.eccentricity", 0.2),
        ] {
            let over = Results::of(&case.with(&format!("{shared} {path}={}", 1.001 * limit)));
            over.assert(&format!("checks.{check}.capacity"), limit);
            assert_eq!(over.status(), "ng");
        }
    }
    let on_clay = |cohesion| Results::of(&slope(&[[20.0, 18.0, 0.0, cohesion]]));
    on_clay(60.0).assert("sliding_resistance", 2.0 / 3.0 * 60.0 * 2.0 / 1.5);
    on_clay(600.0).assert("sliding_resistance", 0.8 * 150.0 / 1.5);
}

#[test]
fn a_skin_of_sand_tends_to_the_clay_under_it() {
    let on_skin = |skin: f64| {
        let layers = [SOFT, [2.5 + skin, 16.0, 36.0, 0.0], [20.0, 16.0, 0.0, 30.0]];
        Results::of(&block(&layers).with("improvement.thickness=1.5 embedment.improved=false"))
    };
    let bare = on_skin(0.001);
    let (width, surcharge) = (2.0 + 3.0 / 3_f64.sqrt(), 40.0);
    bare.assert("base_allowable", (30.0 * NC / 3_f64.cbrt() + surcharge / 4_f64.cbrt()) / 3.0);
    bare.assert("base_pressure", surcharge + (150.0 - 32.0) / width);
    let skin = on_skin(0.03);
    assert_near(skin.number("checks.lower_layers.capacity"), bare.number("base_allowable"), 0.005);
    assert_near(skin.number("checks.lower_layers.demand"), bare.number("base_pressure"), 0.005);
    assert_eq!([bare.status(), skin.status()], ["ng"; 2]);
}

#[test]
fn deep_clay_is_judged_on_the_stress_that_the_footing_adds() {
    let case = block(&[[7.0, 18.0, 35.0, 0.0], [20.0, 17.0, 0.0, 50.0]]);
    let results = Results::of(&case.with("embedment.untreated=false"));
    results.assert("checks.lower_layers.demand", 126.0 + (150.0 - 36.0) / 8.0);
    results.assert("checks.lower_layers.capacity", 126.0 + 50.0 * NC / 5_f64.cbrt() / 3.0);
    assert!(results.is_ok());

    // A block down to that clay fails the base's own formula, but holds no less than none at all.
    let thick = Results::of(&case.with("improvement.thickness=6"));
    assert_eq!(thick.words["checks.base.verdict"], "ng");
    assert!(thick.is_ok() && thick.number("inner_thickness") < 6.0);
}

#[test]
fn untested_soil_is_open_only_where_soft_clay_would_fail() {
    let untested = |top: f64| {
        block(&[SOFT, [top, 18.0, 35.0, 0.0], SAND]).with(
            "ground.layers.2.friction_angle= ground.layers.2.cohesion= improvement.thickness=1.5",
        )
    };
    let near = Results::of(&untested(3.0));
    assert!(near.status() == "not-shown" && near.is_open("strength-unknown"));
    assert!(Results::of(&untested(12.0)).is_ok());

    // A seam of 0.2 m, 2 m under the block, can only be squeezed out.
    let seam = untested(4.5).with(
        "ground.layers.2.bottom=4.7 ground.layers.3.bottom=20 ground.layers.3.unit_weight=19 \
         ground.layers.3.friction_angle=35",
    );
    let (results, width) = (Results::of(&seam), 2.0 + 3_f64.sqrt() + 2.0);
    results.assert("weaker_layers.0.cohesion", 5.0 * (1.0 + PI + width / 0.4) / NC);
}

#[test]
fn friction_is_capped_and_water_within_a_width_lightens_the_soil() {
    let on = |phi| Results::of(&slope(&[[20.0, 19.0, phi, 0.0]]));
    on(45.0).assert("allowable_load", on(40.0).number("allowable_load"));
    assert!(on(45.0).warns("friction-angle-capped") && !on(40.0).warns("friction-angle-capped"));
    for (water, weight) in [(1.0, 9.2), (1.5, 9.2 + 9.8 / 4.0), (3.0, 19.0)] {
        let case = slope(&[SAND]).with(&format!("ground.water_depth={water}"));
        Results::of(&case).assert("level_unit_weight", weight);
    }
}

#[test]
fn high_water_does_not_carry_a_design() {
    // On 3.15 m: dry, 32 + 118 / 3.15 = 69.4 against 67.6; flooded, 12.4 + 137.6 / 3.15 = 56.1 against 64.3.
    let case =
        block(&[[20.0, 16.0, 0.0, 55.0]]).with("improvement.thickness=1 ground.water_depth=0");
    assert_eq!(Results::of(&case).open, ["water-may-fall"]);
    assert_eq!(status(&case, "ground.low_water_depth=0.5"), "ok");
    let range = Results::of(&case.with("ground.low_water_depth=5"));
    range.assert("governing_water_depth", 5.0);
    assert_eq!(range.status(), "ng");
}

#[test]
fn a_reading_far_above_theory_is_open_only_where_it_decides() {
    let case = slope(&[[20.0, 19.0, 26.0, 10.0]]).with("chart.nq=33.3 slope.setback=30");
    assert_eq!(Results::of(&case.with("load.vertical=450")).open, ["chart-above-theory"]);
    assert_eq!(status(&case, ""), "ok");
}

#[test]
fn the_sample_wall_may_pass_by_rounding_within_two_percent() {
    let wall = example("shallow-mixing").with("improvement.thickness=2.8");
    assert_eq!([status(&wall, ""), status(&wall, "rounding=exact")], ["ok", "ng"]);
}

#[test]
fn a_slope_must_stand_as_far_back_as_the_footing() {
    // Taylor's stability number of a 60° slope in clay is 0.191.
    let case =
        slope(&[[20.0, 18.0, 0.0, 30.0]]).with("slope.angle=60 slope.setback=0 load.vertical=30");
    let low = Results::of(&case.with("slope.height=5"));
    let needed = low.number("required_cohesion") / 1.2;
    assert!((0.191..0.22).contains(&(needed / (18.0 * 5.0))) && low.is_ok(), "{needed}");
    assert_eq!(status(&case, "slope.height=9"), "ng");
    assert_eq!(Results::of(&case).open, ["slope-not-checked"]);
    assert_eq!(status(&case, "slope.setback=33"), "ok");
}

#[test]
fn the_ground_under_a_walls_columns_takes_what_their_sides_do_not() {
    let case = classed(wall(&[[5.0, 16.0, 0.0, 15.0], [20.0, 18.0, 0.0, 90.0]]));
    let results = Results::of(&case);
    results.assert("side_resistance", 2.0 * 4.0 * 15.0);
    let width = results.number("effective_width");
    let added = results.number("vertical") - 16.0 * width - 120.0 / 3.0;
    results.assert("checks.stratum.demand", added / width);
    let tan_theta = results.number("horizontal") / (added + 80.0 * width);
    // Nc = 1 + π − x + cos x, where sin x = Nc·tanθ.
    let nc = (0..50).fold(NC, |nc, _| {
        let x = (nc * tan_theta).asin();
        1.0 + PI - x + x.cos()
    });
    assert_near(results.number("checks.stratum.capacity"), 90.0 * nc / 3.0, 0.002);
    assert!(results.is_ok());
    assert_eq!(status(&case, "improvement.bottom=4.9"), "ng");
    let unseen = classed(wall(&[[5.0, 16.0, 0.0, 15.0]]));
    assert!(Results::of(&unseen).is_open("ground-ends-early"));
}

#[test]
fn a_walls_columns_serve_both_water_levels() {
    let case = example("jet-l-wall").with("grout.preset=GT-1");
    let pitch = |water| Results::of(&case.with(water)).number("pitch");
    let flooded = pitch("ground.water_depth=0 ground.low_water_depth=0");
    assert!(flooded > pitch(""));
    assert_eq!(
        [pitch("ground.water_depth=0"), pitch("ground.water_depth=0 ground.low_water_depth=3")],
        [pitch(""); 2]
    );
}
