//! Each way in which a plug, a ring, a wall gap or a pit's base fails, against hand calculations.

use std::f64::consts::PI;

use jiban_core::case::{DesktopCase, MethodInput};
use jiban_core::describe::KN_PER_TF;
use jiban_core::ground::{Layer, Soil, Spt};
use jiban_host_tests::cases::{Vary, example};
use jiban_host_tests::results::Results;

const PLAIN: &str = "units=kN ground.water_unit_weight=10";
const SAND: [f64; 4] = [40.0, 20.0, 35.0, 0.0];

const fn clay(bottom: f64, cohesion: f64) -> [f64; 4] {
    [bottom, 16.0, 0.0, cohesion]
}

fn on_layer(mut case: DesktopCase, layer: Layer, n: Option<f64>) -> Results {
    case.ground.layers = [layer].into_iter().collect();
    case.ground.spt.extend(n.map(|n| Spt::new(5.0, n)));
    Results::of(&case)
}

/// A pit 8 m deep and 10 m wide under 10 kPa, with its lowest strut at 4 m and no grout.
fn pit(layers: &[[f64; 4]], changes: &str) -> DesktopCase {
    let mut case = example("jet-strut-beam").on(layers).with(PLAIN).with(
        "surcharge=10 zones.0.bottom=40 zones.0.lateral= zones.0.at_rest= zones.0.cohesion_gradient=0
         wall.allowable_displacement= wall.section_modulus=0.01",
    );
    let MethodInput::JetStrutBeam(input) = &mut case.input else { panic!("another method") };
    input.improved.clear();
    case.with(changes)
}

fn in_pit(layers: &[[f64; 4]], changes: &str) -> Results {
    Results::of(&pit(layers, changes))
}

const GROUT: &str =
    "improved.0.top=8 improved.0.bottom=10 improved.0.cohesion=300 improved.0.subgrade_modulus=9e4";

#[test]
fn sand_boils_by_terzaghis_rule_and_the_search_avoids_it() {
    let wet = |changes| in_pit(&[SAND], &format!("ground.water_depth=0 {changes}"));
    wet("wall.length=12").assert("boiling_factor", 2.0 * 10.0 * 4.0 / 80.0);
    assert_eq!(wet("wall.length=12").words["checks.boiling.verdict"], "ng");
    // 1.2 needs 4.8 m below the formation.
    let found = wet("wall.length=");
    assert!(found.is_ok() && found.number("length") >= 13.0);
    let sealed = wet(&format!("wall.length=12 {GROUT}"));
    assert!(sealed.status() == "not-shown" && sealed.is_open("boiling-not-checked"));
}

#[test]
fn water_lifts_a_clay_cover_unless_the_wall_cuts_it_off() {
    let layers = [clay(12.0, 60.0), [15.0, 20.0, 35.0, 0.0], clay(40.0, 80.0)];
    let toe_at = |changes| in_pit(&layers, &format!("ground.water_depth=2 {changes}"));
    toe_at("wall.length=14").assert("uplift_factor", 64.0 / 100.0);
    assert_eq!(toe_at("wall.length=14").status(), "ng");
    assert!(toe_at("wall.length=16").is_ok() && toe_at("wall.length=14 base.head_depth=7").is_ok());
}

#[test]
fn clay_heaves_on_the_worst_circle_that_fits_the_pit() {
    let soft = |changes| in_pit(&[clay(40.0, 25.0)], changes);
    // Through the toe the radius is 8 m, and the arc in front 60°.
    soft("wall.length=12").assert("heave_factor", 25.0 * (PI + 2.0 * PI / 3.0) / 138.0);
    // The grout counts least on the circle through the far corner.
    let radius = 116_f64.sqrt();
    let (front, under) = ((4.0 / radius).acos(), (6.0 / radius).acos());
    let resistance = 25.0 * (PI / 2.0 + front) + 275.0 * (front - under);
    soft(&format!("wall.length=12 {GROUT}")).assert("heave_factor", 2.0 * resistance / 138.0);
}

#[test]
fn soft_clay_under_the_toe_counts_whether_it_is_logged_or_not() {
    let logged = in_pit(&[clay(12.0, 45.0), clay(40.0, 10.0)], "wall.length=11");
    assert_eq!(logged.words["checks.heave.verdict"], "ng");
    let short = in_pit(&[clay(12.0, 45.0)], "wall.length=11");
    assert!(short.status() == "not-shown" && short.is_open("ground-ends-early"));
    assert!(in_pit(&[clay(16.0, 45.0)], "wall.length=11").is_ok());
}

#[test]
fn stiff_clay_still_presses_on_a_wall_in_either_model() {
    let stiff = in_pit(&[clay(40.0, 100.0)], "");
    let depth = stiff.number("last_stage.3.depth") + 0.1;
    stiff.assert("last_stage.3.behind", 0.3 * (10.0 + 16.0 * depth));
    // Rankine's pressure is 0 all the way down, but 0.5 m of embedment cannot hold the least one.
    let mut shallow = pit(&[clay(40.0, 100.0)], "model=two-sided wall.length=8.5");
    let MethodInput::JetStrutBeam(input) = &mut shallow.input else { panic!("another method") };
    input.struts.clear();
    let shallow = Results::of(&shallow);
    assert!(shallow.status() == "ng" && shallow.warns("clay-pressure"));
}

#[test]
fn a_search_that_finds_no_wall_says_what_stops_it() {
    let weak = in_pit(&[SAND], "wall.length= wall.section_modulus=0.00005 mesh=0.5");
    assert!(weak.warns("no-length") && weak.words["checks.bending.verdict"] == "ng");
}

#[test]
fn an_overloaded_strut_and_a_wild_coefficient_are_open() {
    let thin = in_pit(&[SAND], "struts.1.area=0.001 struts.1.length=1");
    assert!(thin.is_open("structure-not-checked") && in_pit(&[SAND], "").is_ok());
    let wild = |length| {
        in_pit(&[[40.0, 20.0, 25.0, 0.0]], &format!("zones.0.passive=30 wall.length={length}"))
    };
    assert!(wild(9).is_open("chart-above-theory") && wild(16).is_ok());
}

fn gap(changes: &str) -> DesktopCase {
    example("jet-wall-gap").with(PLAIN).with("gap.width=2 gap.bottom=6").with(changes)
}

#[test]
fn clay_presses_on_a_gap_with_its_least_pressure_or_with_water_in_a_crack() {
    let stiff = |water| Results::of(&gap(water).on(&[clay(20.0, 80.0)]));
    stiff("ground.water_depth=").assert("lateral_pressure", 0.3 * 96.0);
    stiff("ground.water_depth=1").assert("lateral_pressure", 50.0);
}

#[test]
fn strength_comes_from_n_and_unclassed_soil_is_the_worse_of_clay_and_sand() {
    let tested = |layer| on_layer(gap("ground.water_depth=1"), layer, Some(11.25));
    // As sand φ is 30°. As clay c is 70 kPa, which leaves the 50 kPa of water.
    let unclassed = tested(Layer::new(20.0, 18.0));
    unclassed.assert("lateral_pressure", 58.0 / 3.0 + 50.0);
    unclassed.assert("grout_cohesion", 30.0 * KN_PER_TF);
    assert!(unclassed.is_ok() && unclassed.warns("strength-from-n"));
}

#[test]
fn untested_soil_is_open_only_where_it_decides() {
    // The softest clay presses with 86 kPa and needs 1.15 m. Any presses with 28.8 and needs 0.66 m.
    let status = |thickness| {
        let case = gap(&format!("ground.water_depth= thickness={thickness}"));
        on_layer(case, Layer::new(20.0, 16.0).with_soil(Soil::Clay), None).status().to_owned()
    };
    assert_eq!([1.2, 1.0, 0.6].map(status), ["ok", "not-shown", "ng"]);
}

#[test]
fn deviation_takes_lap_from_deep_columns() {
    let deep =
        |changes: &str| Results::of(&gap("gap.width=0.4 gap.bottom=30").on(&[SAND]).with(changes));
    deep("").assert("lap_lost", 2.0 * 30.0 / 250.0);
    deep("").assert("pitch", 1.6 - 0.24);
    assert_eq!(deep("rows.pitch=1.4").words["checks.deviation.verdict"], "ng");
    assert!(deep("rows.pitch=1.4 drilling_deviation=0.003").is_ok());
    // The tunnel's block ends at 36.57 m, where 0.293 m of lap is lost.
    Results::of(&example("jet-ring-tunnel")).assert("drilled_pitch", 1.3);
}

#[test]
fn the_preset_for_sand_in_clay_is_open_where_it_decides() {
    for name in ["jet-ring", "jet-base-plug-clay"] {
        let case =
            example(name).with("grout.preset=GT-1 grout.soil=sand grout.strength= grout.cohesion=");
        assert!(Results::of(&case).is_open("inputs-disagree"), "{name}");
    }
    assert!(Results::of(&example("jet-ring").with("grout.soil=sand thickness=1.2")).is_ok());
}

#[test]
fn a_plug_is_as_thick_as_it_would_be_without_the_surcharge() {
    let thickness = |surcharge| {
        let changes = format!("shaft.surcharge={surcharge}");
        Results::of(&example("jet-base-plug-below-toe").with(&changes)).number("thickness")
    };
    assert_eq!(thickness(60), thickness(0));
}

#[test]
fn low_water_governs_a_plug_whose_thrust_it_takes_away() {
    let case = example("jet-base-plug-clay").on(&[[14.5, 17.0, 30.0, 0.0], clay(60.0, 35.0)]);
    let thickness = |water| Results::of(&case.with(water)).number("thickness");
    let range = thickness("ground.water_depth=2 ground.low_water_depth=14");
    assert!(
        thickness("ground.water_depth=14 ") <= range && thickness("ground.water_depth=2") <= range
    );
    let confined = case.with("aquifer.head_depth=0 plug.wall_embedment=2 ground.water_depth=2");
    let [high, low, both] = ["", "ground.water_depth=14", "ground.low_water_depth=14"]
        .map(|water| Results::of(&confined.with(water)).number("thickness"));
    assert!(low > high && both == low, "{high} {low} {both}");
}

#[test]
fn ordinary_walls_pass_with_no_waiver() {
    let sand = |bottom, angle| [bottom, 19.0, angle, 0.0];
    for (layers, changes) in [
        (&[sand(25.0, 32.0)][..], "ground.water_depth=3 wall.length=15"),
        (&[sand(14.0, 35.0)], "wall.length=13"),
        (&[clay(25.0, 50.0)], "ground.water_depth=1 wall.length=13"),
        (&[sand(6.0, 30.0), clay(22.0, 45.0), sand(30.0, 40.0)], "ground.water_depth=2"),
        (&[clay(5.0, 25.0), sand(18.0, 33.0), clay(22.0, 80.0), SAND], "ground.water_depth=2"),
        (&[clay(18.0, 25.0), SAND], &format!("ground.water_depth=4 {GROUT}")),
    ] {
        let results = in_pit(layers, changes);
        assert!(results.is_ok(), "{layers:?}: {:?} {:?}", results.open, results.words);
    }
}
