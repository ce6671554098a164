//! The design water level of a case, against the readings of its log.

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Value, value_at};

use crate::boring::{Boring, Notes};
use crate::message::words::{Words, words};

/// A design level this far under the deepest reading, in m, is more than the seasons explain.
const FAR_BELOW: f64 = 2.0;
/// A level within the first of these, in m, of a reading's elevation, and not within the second
/// of any reading's depth, is taken for that elevation.
const LOOKS_LIKE_ELEVATION: (f64, f64) = (0.1, 1.0);
/// Liquefaction is assessed to this depth under the design surface, in m. Ground with no water
/// above it may be called dry.
const DRY_DEPTH: f64 = 20.0;

/// What is wrong with a design `level`, none being dry, that the readings of `boring` rule out.
pub(super) fn contradiction(boring: &Boring, level: Option<f64>) -> Option<Words> {
    let depths = || boring.log.water.iter().filter_map(|reading| reading.depth);
    let deepest = depths().reduce(f64::max)?.max(0.0);
    let Some(level) = level else {
        return (deepest < DRY_DEPTH).then(|| words!(
            "ground.dry = true, but the hole met water. Give ground.water_depth, or add ground.water_below_readings = true if the ground will be dry",
            "ground.dry = true ですが、孔内水位が観測されています。ground.water_depth を入力するか、地下水がないことが確かなら ground.water_below_readings = true を加えてください"
        ));
    };
    let (same, near) = LOOKS_LIKE_ELEVATION;
    let is_elevation = boring.log.collar_elevation.is_some_and(|collar| {
        depths().any(|depth| depth < level && (collar - depth - level).abs() <= same)
            && depths().all(|depth| (depth - level).abs() > near)
    });
    (level > deepest + FAR_BELOW + 1e-9 || is_elevation).then(|| words!(
        "the design water level, {level} m below the surface, is far below the water in the hole. ground.water_depth takes a depth, and ground.water_elevation an elevation (T.P.). If the level is meant, add ground.water_below_readings = true",
        "設計水位（地表面下 {level} m）が孔内水位より大幅に深くなっています。深度は ground.water_depth、標高（T.P.）は ground.water_elevation に入力してください。この水位で正しければ ground.water_below_readings = true を加えてください"
    ))
}

/// Gives a dry case that assesses liquefaction, and so needs a water table, one below its reach.
pub(super) fn place_below_dry_ground(case: &mut DesktopCase, notes: &mut Notes) {
    let assesses = matches!(case.method(), MethodId::Liquefaction | MethodId::SandCompaction);
    if !assesses || case.ground.low_water_depth.is_some() {
        return;
    }
    let cut = match value_at(&*case, "surface.rise") {
        Some(Value::Number(rise)) => (-rise).max(0.0),
        _ => 0.0,
    };
    let depth = case.ground.layers.iter().map(|layer| layer.bottom).fold(DRY_DEPTH + cut, f64::max);
    case.ground.water_depth = Some(depth);
    notes.add("dry-ground", words!(
        "The case says that the ground is dry, so none of it can liquefy. The water table is put at {depth} m, below all the ground that is described or assessed.",
        "地下水なしの指定により、液状化する土層はありません。計算上の地下水位は、地層と判定範囲より下の深度 {depth} m としています。"
    ));
}
