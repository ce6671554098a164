//! Rings, wall gaps, L-walls and micropiles against hand calculations.

use std::f64::consts::PI;

use jiban_core::Cause;
use jiban_core::case::MethodId;
use jiban_core::describe::KN_PER_TF;
use jiban_core::ground::{Soil, Spt};
use jiban_core::jet::DiameterTable;
use jiban_host_tests::cases::{Vary, example, seeded};
use jiban_host_tests::results::Results;

fn run(name: &str, changes: &str) -> Results {
    Results::of(&example(name).with(changes))
}

#[test]
fn the_shafts_verdict_turns_at_its_thickness_and_pitch() {
    // 0.7566 m is needed at the face. At a pitch of 0.87 m the neck of 0.826 m starts at a radius
    // of 2.487 m and needs 0.818 m. At 0.88 m it is 0.816 m, and needs 0.820 m.
    let holds = |changes| run("jet-ring", changes).is_ok();
    assert_eq!(["thickness=0.76", "thickness=0.75"].map(holds), [true, false]);
    assert_eq!(
        ["rows.count=1 rows.pitch=0.87", "rows.count=1 rows.pitch=0.88"].map(holds),
        [true, false]
    );
    assert!(!holds("rows.count=3 rows.pitch=1.01"), "thick enough, but the lap is under 0.2 m");
    let found = run("jet-ring", "");
    found.assert("pitch", 0.87);
    found.assert("columns_in_row", 21.0); // 2π × 2.9 / 0.87 = 20.9
    assert!(!found.warns("ring-starts-outside"));
    assert!(run("jet-ring", "rows.count=1 rows.pitch=0.93").warns("ring-starts-outside"));
}

#[test]
fn hoop_stress_governs_weak_grout_and_then_no_ring_works() {
    let ring = |strength: f64| {
        run("jet-ring", &format!("grout.strength={} grout.cohesion=150", strength * KN_PER_TF))
    };
    ring(40.0).assert("checks.hoop.demand", 1.5 * 2.3 * (1.0 / 0.3 - 1.0)); // 1 − 36.4/40 = 0.3²
    assert!(!ring(40.0).warns("no-thickness"));
    assert!(!ring(36.4).is_ok() && ring(36.4).warns("no-thickness"));
}

#[test]
fn a_tunnels_ring_takes_the_weakest_layer_that_it_reaches() {
    let under_clay = |bottom| {
        let mut case = example("jet-ring-tunnel").with("tunnel.axis_depth=15");
        let mut clay = case.ground.layers[0].clone();
        (clay.bottom, clay.soil) = (bottom, Some(Soil::Clay));
        case.ground.layers.insert(0, clay).unwrap();
        Results::of(&case).number("grout_strength").round()
    };
    // The crown is at 11.95 m, and the ring in sand is 1.20 m thick.
    assert_eq!([10.7, 10.8].map(under_clay), [300.0, 100.0]);
    assert!(!run("jet-ring-tunnel", "tunnel.invert_thickness=1.5").is_ok());
    assert_eq!(run("jet-ring-tunnel", "tunnel.axis_depth=3.2").words["checks.cover.verdict"], "ng");
    let both = example("jet-ring-tunnel").with("shaft.radius=2 shaft.depth=5");
    assert_eq!(both.refusal(), ("shaft", Cause::ShaftOrTunnel));
}

#[test]
fn the_diameter_tables_give_their_published_cells_and_nothing_beyond() {
    use DiameterTable::{ColumnJet, Jsg};
    for (table, soil, n, depth, diameter) in [
        (Jsg, Soil::Sand, 10.0, 25.0, Some(2.0)),
        (Jsg, Soil::Sand, 36.0, 5.0, Some(1.2)),
        (Jsg, Soil::Sand, 10.0, 25.1, None),
        (Jsg, Soil::Clay, 0.0, 5.0, Some(2.0)),
        (Jsg, Soil::Clay, 1.0, 5.0, Some(1.8)),
        (Jsg, Soil::Clay, 5.0, 5.0, None),
        (Jsg, Soil::Gravel, 5.0, 5.0, None),
        (ColumnJet, Soil::Sand, 45.0, 37.0, Some(1.8)),
        (ColumnJet, Soil::Gravel, 60.0, 30.0, Some(1.62)),
        (ColumnJet, Soil::Clay, 8.0, 5.0, Some(1.2)),
    ] {
        assert_eq!(table.diameter(soil, n, depth), diameter, "{table:?} {soil:?} {n}");
    }
    let mut case = example("jet-ring").with("column.diameter= column.table=jsg");
    case.ground.spt.extend([Spt::new(2.0, 1.0), Spt::new(6.0, 2.0)]);
    assert_eq!(case.refusal(), ("ground.layers[].soil", Cause::NoTest));
    case.ground.spt.extend([Spt::new(9.0, 32.0), Spt::new(14.0, 60.0)]);
    Results::of(&case).assert("diameter", 1.4);
}

#[test]
fn a_gap_can_be_governed_above_its_bottom_and_can_have_no_layout() {
    // At 9 m the sand needs 1.45 m.
    let shallow = run("jet-wall-gap", "gap.bottom=9 safety_factor=1.5");
    shallow.assert("depth", 8.0);
    shallow.assert("required_thickness", 1.5 * (3.0 * 7.6 * 16.0 / 80.0_f64).sqrt());
    run("jet-wall-gap", "").assert("rows", 3.0); // 2.96 m over necks of at most 1.39 m
    let single = run("jet-wall-gap", "rows.count=1");
    assert!(!single.is_ok() && single.warns("no-layout"));
    assert!(!run("jet-wall-gap", "thickness=2.95").is_ok());
}

/// Without wall friction KA = 1/3, so that H = (45/2 + 5)/3 tf and the weights add up to 28.78125 tf.
#[test]
fn the_wall_slides_on_its_weight_less_surcharge_and_buoyancy() {
    let smooth = |changes| run("jet-l-wall", &format!("backfill.wall_friction=0 {changes}"));
    smooth("").assert("checks.sliding.demand", 55.0 / 6.0);
    smooth("").assert("checks.sliding.capacity", 0.4 * 28.781_25);
    smooth("ground.water_depth=0.5").assert("checks.sliding.capacity", 0.4 * 27.281_25);
    // 1.5 × 7.077 / 32.867 = 0.323
    let holds = |friction| run("jet-l-wall", &format!("sliding.friction={friction}")).is_ok();
    assert_eq!([0.33, 0.32].map(holds), [true, false]);
}

#[test]
fn the_walls_pattern_follows_the_ratio_until_none_works() {
    run("jet-l-wall", "").assert("pitch", 1.9); // 1.8 × √(0.9069 / 0.8124) = 1.902
    run("jet-l-wall", "grout.preset=GT-1").assert("pitch", 2.79); // 1.8 × 1.5547
    run("jet-l-wall", "grout.cohesion=165").assert("ratio", 1.0); // 159.3 kPa is needed
    let weak = run("jet-l-wall", "grout.cohesion=155");
    assert!(!weak.is_ok() && weak.warns("no-ratio"));
    assert!(!run("jet-l-wall", "improvement.pattern=triangular improvement.pitch=1.91").is_ok());
    let narrow = run("jet-l-wall", "wall.base_width=1");
    assert!(!narrow.is_ok() && narrow.warns("overturns"));
}

#[test]
fn the_micropile_needs_a_diameter_of_the_bearing_zone_on_each_side_of_its_tip() {
    let found = run("jet-micropile", "");
    found.assert("length", 11.3); // 10 + ((2400 − 400π) / 0.8π − 300) / 120 = 11.29
    found.assert("ultimate", 400.0 * PI + 0.8 * PI * (300.0 + 1.3 * 120.0));
    found.assert("pipe_bond", PI * 0.2163 * 11.3 * 600.0);
    run("jet-micropile", "pipe.grout_friction=900")
        .assert("grout_bond", PI * 0.25 * 11.3 * 50.0 * KN_PER_TF);
    run("jet-micropile", "length=10.7").assert("tip", 0.0);
    run("jet-micropile", "pipe.bond=250").assert("length", 14.2); // 2400 / (0.2163π × 250) = 14.13
    let heavy = run("jet-micropile", "load.compression=1500 pipe.bond=250");
    assert!(!heavy.is_ok() && heavy.warns("no-length"));
}

#[test]
fn no_shorter_micropile_works_than_the_one_found() {
    let mut searched = 0;
    for (name, case) in seeded(MethodId::JetMicropile, 120) {
        // A table or preset could give a shorter pile a better column.
        let case = case
            .with("length= column.table= column.diameter=1 grout.strength=1000 grout.cohesion=300");
        let Ok(found) = Results::try_of(&case) else { continue };
        let holds = |step: &u32| {
            case.with(&format!("length={}", f64::from(*step) / 10.0)).evaluate().unwrap().is_ok()
        };
        let first = (10..=230).find(holds).map(|step| f64::from(step) / 10.0);
        assert_eq!(first, found.is_ok().then(|| found.number("length")), "{name}");
        searched += usize::from(first.is_some());
    }
    assert!(searched > 50, "{searched}");
}

#[test]
fn the_lateral_spring_agrees_with_the_usual_iteration() {
    let results = run("jet-micropile", "");
    for (key, width) in [("pipe_head_spring", 0.2163_f64), ("column_head_spring", 0.5)] {
        let beta = (0..50).fold(1.0_f64, |beta, _| {
            let modulus = 14000.0 / 0.3 * ((width / beta).sqrt() / 0.3).powf(-0.75);
            (modulus * width / 32000.0).powf(0.25)
        });
        results.assert(key, 32000.0 * beta.powi(3));
    }
}

#[test]
fn works_that_outreach_what_is_known_of_the_ground_are_refused() {
    for (name, changes, field, cause) in [
        ("jet-l-wall", "improvement.bottom=10.1", "ground.layers[].bottom", Cause::ProfileTooShort),
        ("jet-l-wall", "improvement.bottom=1.9", "improvement.bottom", Cause::Below),
        ("jet-micropile", "length=19.3", "zones[].bottom", Cause::Below),
    ] {
        assert_eq!(example(name).with(changes).refusal(), (field, cause), "{name} {changes}");
    }
}

#[test]
fn a_tunnels_invert_has_its_own_safety_factor_and_needs_ground_under_it() {
    let invert = |factor: f64| {
        run("jet-ring-tunnel", &format!("tunnel.invert_safety_factor={factor}"))
            .number("required_invert")
    };
    assert!((invert(2.0) - 2.0 * invert(1.0)).abs() < 1e-12);
    // The tunnel's bottom is at 35.05 m.
    let known_to = |bottom: f64| {
        let changes = format!("tunnel.invert_thickness=2 ground.layers.0.bottom={bottom}");
        Results::try_of(&example("jet-ring-tunnel").with(&changes)).is_ok()
    };
    assert_eq!([37.04, 37.05].map(known_to), [false, true]);
}
