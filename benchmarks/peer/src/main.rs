//! Times jiban-core beside the soilrust crate, on the same ground. See `docs/development/speed.md`.
//!
//! Inputs are built beforehand. Each timed call validates its ground and input, as soilrust's do.

use std::hint::black_box;
use std::time::{Duration, Instant};

use jiban_core::ground::{Ground, Layer, Soil, Spt};
use jiban_core::liquefaction::{self, Motion, Standard};
use jiban_core::{Rounding, shallow_mixing, slope_footing};
use soilrust::bearing_capacity::vesic::calc_bearing_capacity;
use soilrust::enums::{AnalysisTerm, SelectionMethod};
use soilrust::liquefaction::spt::seed_idriss::calc_liquefacion;
use soilrust::models::foundation::Foundation;
use soilrust::models::loads::Loads;
use soilrust::models::soil_profile::{SoilLayer, SoilProfile};
use soilrust::models::spt::{NValue, SPT, SPTExp};

/// kN in a tf, which is soilrust's unit.
const TF: f64 = 9.80665;
const WATER_DEPTH: f64 = 0.5;
const FRICTION_ANGLE: f64 = 32.0;
const COHESION: f64 = 10.0;
/// The thickness in m, unit weight in kN/m³ and fines in % of each layer of sand.
const LAYERS: [(f64, f64, f64); 3] = [(5.0, 18.0, 8.0), (7.0, 18.5, 15.0), (9.0, 19.0, 25.0)];
const TESTS: usize = 20;
const ROUNDS: usize = 3000;
const CALLS: u32 = 50;

/// The depth and N value of each test.
fn tests() -> impl Iterator<Item = (f64, i32)> {
    (1..=TESTS as i32).map(|metre| (f64::from(metre), 4 + metre * 7 % 12))
}

fn our_ground<const ROWS: usize>() -> Ground<3, ROWS> {
    let (mut ground, mut bottom) = (Ground::default(), 0.0);
    ground.water_depth = Some(WATER_DEPTH);
    for (thickness, unit_weight, fines) in LAYERS {
        bottom += thickness;
        let mut layer = Layer::new(bottom, unit_weight)
            .with_soil(Soil::Sand)
            .with_strength(FRICTION_ANGLE, COHESION);
        layer.fines = Some(fines);
        ground.push_layer(layer).unwrap();
    }
    for (depth, n) in tests().take(ROWS) {
        ground.push_test(Spt::new(depth, n.into())).unwrap();
    }
    ground
}

fn peer_ground() -> SoilProfile {
    let layers = LAYERS.map(|(thickness, unit_weight, fines)| SoilLayer {
        dry_unit_weight: Some(unit_weight / TF),
        saturated_unit_weight: Some(unit_weight / TF),
        fine_content: Some(fines),
        plasticity_index: Some(0.0),
        c_prime: Some(COHESION / TF),
        phi_prime: Some(FRICTION_ANGLE),
        ..SoilLayer::new(thickness)
    });
    SoilProfile::new(layers.into(), WATER_DEPTH)
}

/// A name, and a call that gives its main result.
type Subject<'a> = (&'a str, &'a mut dyn FnMut() -> f64);

/// Prints the best time of each subject, and its speed against the first. They take turns, so that
/// other work on the machine weighs on all alike.
fn compare(title: &str, subjects: &mut [Subject<'_>]) {
    let mut best = vec![Duration::MAX; subjects.len()];
    for _ in 0..ROUNDS {
        for ((_, call), best) in subjects.iter_mut().zip(&mut best) {
            let start = Instant::now();
            for _ in 0..CALLS {
                black_box(call());
            }
            *best = start.elapsed().min(*best);
        }
    }
    println!("{title:<44}{:>8}{:>8}{:>13}{:>10}", "ns", "speed", "allocations", "result");
    for ((name, call), time) in subjects.iter_mut().zip(&best) {
        let result = call();
        #[cfg(feature = "allocations")]
        let allocations = allocation_counter::measure(|| _ = call()).count_total;
        #[cfg(not(feature = "allocations"))]
        let allocations = "-";
        let (nanoseconds, speed) = ((*time / CALLS).as_nanos(), best[0].div_duration_f64(*time));
        println!("  {name:<42}{nanoseconds:>8}{speed:>7.1}×{allocations:>13}{result:>10.2}");
    }
}

fn bearing() {
    let (width, length, depth, vertical, horizontal) = (2.0, 4.0, 1.0, 600.0, 60.0);
    let mut profile = peer_ground();
    let mut foundation =
        Foundation::new(Some(depth), Some(length), Some(width), None, None, None, None);
    let loads = Loads {
        vertical_load: Some(vertical / TF),
        horizontal_load_x: Some(horizontal / TF),
        ..Loads::default()
    };
    let mut peer = || {
        let (profile, foundation, loads) = black_box((&mut profile, &mut foundation, &loads));
        let pressure = vertical / TF / (width * length);
        let found =
            calc_bearing_capacity(profile, foundation, loads, pressure, 3.0, AnalysisTerm::Long);
        black_box(&found).as_ref().unwrap().ultimate_bearing_capacity * TF
    };

    let ground = our_ground::<0>();
    let mut level = shallow_mixing::Input::default();
    (level.load.vertical, level.load.horizontal) = (vertical, horizontal);
    (level.footing.width, level.footing.length, level.footing.depth) = (width, Some(length), depth);
    level.improvement.strength = 300.0;
    let design = shallow_mixing::design(&level, &ground.profile().unwrap(), Rounding::Exact);
    assert_eq!(design.unwrap().sizing, shallow_mixing::Sizing::NotNeeded);
    let mut on_level = || {
        let profile = black_box(&ground).profile().unwrap();
        let found = shallow_mixing::design(black_box(&level), &profile, Rounding::Exact);
        black_box(&found).as_ref().unwrap().untreated.capacity.ultimate
    };

    let mut slope = slope_footing::Input::default();
    (slope.load, slope.footing) = (level.load.clone(), level.footing.clone());
    (slope.slope.angle, slope.slope.setback) = (20.0, 2.0);
    let mut by_slope = || {
        let profile = black_box(&ground).profile().unwrap();
        let found = slope_footing::design(black_box(&slope), &profile, Rounding::Exact);
        black_box(&found).as_ref().unwrap().slope_ultimate
    };
    compare(
        "Bearing capacity (qu, kPa)",
        &mut [
            ("soilrust, Vesic", &mut peer),
            ("jiban, level ground", &mut on_level),
            ("jiban, near a slope", &mut by_slope),
        ],
    );
}

fn liquefaction() {
    let kh = 0.3;
    let (profile, mut boring) = (peer_ground(), SPTExp::new(Vec::new(), "1".into()));
    tests().for_each(|(depth, n)| boring.add_blow(depth, NValue::Value(n)));
    let mut spt = SPT::new(1.0, 1.0, 1.0, SelectionMethod::Min);
    spt.add_exp(boring);
    let rows = calc_liquefacion(&profile, &mut spt, kh, 7.5).unwrap().layers;
    assert_eq!(rows.iter().filter(|row| row.safety_factor.is_some()).count(), TESTS);
    let mut peer = || {
        let found = calc_liquefacion(black_box(&profile), black_box(&mut spt), kh, 7.5).unwrap();
        black_box(&found).layers.iter().filter_map(|row| row.safety_factor).fold(f64::MAX, f64::min)
    };

    let ground = our_ground::<TESTS>();
    let mut input = liquefaction::Input::<0>::default();
    input.earthquake.standard = Standard::Jra2017;
    (input.earthquake.motion, input.earthquake.kh) = (Some(Motion::Level2Type1), Some(kh));
    let rows = liquefaction::depths(&input, &ground.profile().unwrap(), Rounding::Exact).unwrap();
    assert_eq!(rows.filter_map(|row| row.unwrap().assessed).count(), TESTS);
    let mut every_row = || {
        let profile = black_box(&ground).profile().unwrap();
        let rows = liquefaction::depths(black_box(&input), &profile, Rounding::Exact).unwrap();
        rows.filter_map(|row| Some(black_box(&row).as_ref().unwrap().assessed?.resistance.fl))
            .fold(f64::MAX, f64::min)
    };
    let mut summary = || {
        let profile = black_box(&ground).profile().unwrap();
        let found = liquefaction::assess(black_box(&input), &profile, Rounding::Exact);
        black_box(&found).as_ref().unwrap().least_fl.unwrap()
    };
    compare(
        "Liquefaction, 20 tests (least FL)",
        &mut [
            ("soilrust, Seed and Idriss", &mut peer),
            ("jiban, JRA 2017, every row", &mut every_row),
            ("jiban, JRA 2017, verdict and PL", &mut summary),
        ],
    );
}

fn main() {
    bearing();
    liquefaction();
}
