//! What plugs, rings, wall gaps and staged walls owe a cautious engineer.

use jiban_core::case::{DesktopCase, MethodId, MethodInput};
use jiban_core::ground::{Layer, Soil};
use jiban_core::jet_strut_beam::Model;
use jiban_host_tests::cases::Vary;
use jiban_host_tests::results::Results;
use jiban_host_tests::safety::{Searched, Subject};

const fn grows(value: &'static str, input: &'static str) -> Searched {
    Searched { value, input, grows: true }
}

const PLUG: Subject = Subject {
    method: MethodId::JetBasePlug,
    seeds: 400,
    searched: &[grows("thickness", "plug.thickness")],
};
const RING: Subject =
    Subject { method: MethodId::JetRing, seeds: 400, searched: &[grows("thickness", "thickness")] };
const GAP: Subject = Subject { method: MethodId::JetWallGap, ..RING };
const WALL: Subject = Subject {
    method: MethodId::JetStrutBeam,
    seeds: 200,
    searched: &[grows("length", "wall.length")],
};

fn water_may_rise(case: &mut DesktopCase) {
    let ground = &mut case.ground;
    ground.low_water_depth = ground.low_water_depth.or(ground.water_depth);
    ground.water_depth = ground.water_depth.map(|depth| depth - 1.0);
}

fn water_may_fall(case: &mut DesktopCase) {
    let ground = &mut case.ground;
    ground.low_water_depth = ground.water_depth.map(|depth| depth + 3.0);
}

/// Asserts that no case that passes is failed or left open by one more metre at `path`.
fn assert_thicker_passes(subject: &Subject, path: &str, free: &str) {
    let mut passing = 0;
    for (name, case) in subject.cases() {
        let (case, found) = (case.with(free), Results::of(&case.with(free)));
        if found.is_ok() {
            let thicker = case.with(&format!("{path}={}", found.number("thickness") + 1.0));
            let Ok(thicker) = Results::try_of(&thicker) else { continue };
            // Ten rows are the most that are laid out.
            assert!(thicker.is_ok() || thicker.numbers.get("rows") == Some(&10.0), "{name}");
            passing += 1;
        }
    }
    assert!(passing > 100, "{passing}");
}

/// Weaker soil is not among these: it thrusts harder on the plug, which relieves bending.
#[test]
fn nothing_worse_helps_a_plug() {
    for (path, factor) in [
        ("shaft.surcharge", 4.0),
        ("safety_factor", 1.2),
        ("grout.cohesion", 0.8),
        ("grout.unit_weight", 0.9),
        ("shaft.width", 1.2),
        ("shaft.length", 1.2),
        ("shaft.diameter", 1.05),
    ] {
        PLUG.assert_scaling_never_helps(path, factor);
    }
    PLUG.assert_never_helps("a surcharge", |case| *case = case.with("shaft.surcharge=30"));
    PLUG.assert_never_helps("water that may rise", water_may_rise);
    PLUG.assert_never_helps("water that may fall", water_may_fall);
}

#[test]
fn nothing_worse_helps_a_ring_or_a_gap() {
    for subject in [RING, GAP] {
        subject.assert_weaker_ground_never_helps();
        for (path, factor) in
            [("surcharge", 4.0), ("grout.cohesion", 0.8), ("drilling_deviation", 2.0)]
        {
            subject.assert_scaling_never_helps(path, factor);
        }
    }
    RING.assert_scaling_never_helps("shaft.radius", 1.2);
    RING.assert_scaling_never_helps("shaft.depth", 1.2);
    RING.assert_scaling_never_helps("tunnel.diameter", 1.1);
    GAP.assert_scaling_never_helps("gap.width", 1.2);
    GAP.assert_scaling_never_helps("gap.bottom", 1.1);
}

#[test]
fn nothing_worse_helps_a_wall() {
    WALL.assert_never_helps("weaker soil", |case| {
        let MethodInput::JetStrutBeam(input) = &case.input else { panic!("another method") };
        // The one-sided model resists a wall that moves back with the active pressure alone, which
        // weaker soil raises: under a preload, in a flooded pit, and at a toe in cemented sand.
        let cemented = |layer: &Layer| layer.soil != Some(Soil::Clay) && layer.cohesion > Some(0.0);
        let pushed_back = input.model == Model::OneSided
            && (input.struts.iter().any(|strut| strut.preload > 0.0)
                || input.stages.iter().any(|stage| stage.water_depth.is_some())
                || case.ground.layers.iter().any(cemented));
        for layer in case.ground.layers.iter_mut().filter(|_| !pushed_back) {
            layer.cohesion = layer.cohesion.map(|cohesion| 0.8 * cohesion);
            layer.friction_angle = layer.friction_angle.map(|angle| 0.95 * angle);
        }
    });
    WALL.assert_never_helps("water that may rise", water_may_rise);
    WALL.assert_never_helps("water that may fall", water_may_fall);
    for (path, factor) in [
        ("surcharge", 2.0),
        ("wall.section_modulus", 0.5),
        ("wall.embedment_factor", 1.3),
        ("base.heave_factor", 1.3),
    ] {
        WALL.assert_scaling_never_helps(path, factor);
    }
}

#[test]
fn searched_designs_pass_as_given() {
    [PLUG, RING, GAP, WALL].iter().for_each(Subject::assert_searched_designs_pass_as_given);
}

#[test]
fn films_decide_nothing() {
    [PLUG, RING, GAP, WALL].iter().for_each(Subject::assert_films_decide_nothing);
}

#[test]
fn a_thicker_body_passes_where_the_one_inside_it_does() {
    assert_thicker_passes(&PLUG, "plug.thickness", "");
    for subject in [RING, GAP] {
        assert_thicker_passes(&subject, "thickness", "rows.count= rows.pitch=");
    }
}
