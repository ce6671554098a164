//! The inputs that could close an open item.

use jiban_core::Open;
use jiban_core::describe::Lang;
use jiban_files::message::words::pick;
use serde_json::{Value as Json, json};

use crate::edit::inputs::{Inputs, key_at, value_at, walk};
use crate::edit::{Step, path_json};

/// More would be no lead.
const MOST_LEADS: usize = 5;

/// The keys of any method that bear on `item`, the likeliest first, each by the end of its dotted name.
fn bearing_on(item: Open) -> &'static str {
    match item {
        Open::SettlementNotChecked => {
            "layers.compression_index layers.yield_stress settlement_checked allowable_settlement settlement \
             improvement.thickness columns.length ground.laboratory"
        }
        Open::GroundEndsEarly => "layers.bottom max_depth boring sws soundings steps table",
        Open::StrengthUnknown => "layers.cohesion layers.friction_angle spt defaults laboratory",
        Open::StrengthAboveTests => {
            "layers.cohesion layers.friction_angle layers.strength_measured tip_n zones.friction zones.tip defaults"
        }
        Open::PassesByRounding => "rounding",
        Open::ChartAboveTheory => "chart improvement.nc effects.strains earthquake.curve ka zones",
        Open::WaterMayFall => {
            "ground.low_water_depth ground.low_water_elevation ground.water_depth"
        }
        Open::WaterUnknown => "ground.water_depth soundings.water_depth ground.dry",
        Open::LowRatio => "improvement.ratio",
        Open::SlopeNotChecked => "slope.setback slope.height slope.angle",
        Open::SlipNotChecked => "slip behind front",
        Open::BlockCapacityUnbounded => "block_capacity spacing_x spacing_y greatest_pitch",
        Open::LapNotAssured => "spacing_x spacing_y columns.diameter",
        Open::HeaveNotChecked | Open::BoilingNotChecked => "base.width base wall.length",
        Open::UpliftNotChecked => "head_depth",
        Open::LiquefactionNotShown => {
            "layers.fines layers.liquefiable earthquake liquefaction spt defaults"
        }
        Open::PlasticityUnknown => {
            "layers.plasticity_index layers.clay_content laboratory defaults"
        }
        Open::SparseTests => "spt untested_thickness longest_step",
        Open::WidePitch => "piles.spacing piles.max_spacing",
        Open::MeasurementMissing => "locations items measured steps soundings table log",
        Open::LimitMissing => "limits",
        Open::SurchargeMayBeAbsent => "surface.surcharge",
        Open::StructureNotChecked => "struts",
        // The message alone can say which inputs, if any will do.
        _ => "",
    }
}

/// The keys that `message` names. In English only one of several words can be told from prose.
fn named_in(message: &str, lang: Lang) -> impl Iterator<Item = &str> {
    let words = message.split(|c: char| !c.is_ascii_alphanumeric() && !"_.[]".contains(c));
    let words = words.map(|word| word.trim_matches('.'));
    let keys = words
        .filter(move |word| (lang == Lang::Ja && word.len() > 3) || word.contains(['_', '.', '[']));
    keys.filter(|word| word.contains(|c: char| c.is_ascii_lowercase()))
}

/// The inputs of the case `text` that could close the item `code`, whose `message` names keys as a
/// file does. Each is `{ path, label }`.
pub(crate) fn closed_by(text: &str, code: &str, message: &str, lang: Lang) -> Json {
    let Ok(inputs) = Inputs::read(text) else { return json!([]) };
    let (idle, mut offered) = (inputs.idle(), Vec::new());
    walk(inputs.keys, &inputs.values, &[], &mut |path, _, _| {
        if !idle.iter().any(|idle| path.starts_with(idle)) && is_at_hand(&inputs.values, path) {
            offered.push(path.to_vec());
        }
    });
    let listed = Open::from_key(code).map_or("", bearing_on).split_whitespace();
    // In English the message names it by a plain word.
    let first = (code == Open::StrengthUnknown.key()).then_some("layers.cohesion");
    let mut leads: Vec<&[Step]> = Vec::new();
    for name in first.into_iter().chain(named_in(message, lang)).chain(listed) {
        let name = name.trim_start_matches('[').split('.');
        let name: Vec<_> = name.map(|part| part.split(['[', ']']).next().unwrap_or(part)).collect();
        let matching = offered.iter().filter(|path| names(path).ends_with(&name));
        let best = matching
            .min_by_key(|path| distance(&inputs.values, path, Open::from_key(code), message));
        leads.extend(
            best.map(Vec::as_slice).filter(|best| !leads.iter().any(|it| it.starts_with(best))),
        );
    }
    let lead = |path: &&[Step]| {
        let depths = (1..=path.len()).filter(|&depth| path[depth - 1].key().is_some());
        let labels =
            depths.filter_map(|depth| Some(key_at(inputs.keys, &path[..depth])?.label(lang)));
        json!({ "path": path_json(path), "label": labels.collect::<Vec<_>>().join(pick(lang, " / ", "／")) })
    };
    leads.iter().take(MOST_LEADS).map(lead).collect()
}

/// The keys of `path`, with a hole taken as the ground that it gives.
fn names(path: &[Step]) -> Vec<&str> {
    path.iter()
        .filter_map(Step::key)
        .map(|key| if key == "holes" { "ground" } else { key })
        .collect()
}

/// Whether `path` bears on the ground as the case gives it: keys about a file are no lead without one.
fn is_at_hand(values: &Json, path: &[Step]) -> bool {
    let given = |depth: usize, key: &str| !value_at(values, &path[..depth])[key].is_null();
    path.iter().enumerate().all(|(depth, step)| match step.key() {
        Some("defaults" | "laboratory" | "boring") => {
            given(depth, "boring") || given(depth, "delivery")
        }
        Some(key @ ("sws" | "table" | "fill" | "max_depth")) => given(depth, key),
        _ => true,
    })
}

/// How far `path` is from what `message` speaks of, among the paths to one key.
fn distance(values: &Json, path: &[Step], item: Option<Open>, message: &str) -> impl Ord + use<> {
    let rows = (1..=path.len()).filter(|&depth| path[depth - 1].key().is_none());
    let rows: Vec<_> = rows.map(|depth| value_at(values, &path[..depth])).collect();
    let is_named = |row: &&&Json| {
        row["name"].as_str().is_some_and(|it| !it.is_empty() && message.contains(it))
    };
    let names = names(path);
    let last_row = path
        .iter()
        .rev()
        .find_map(|step| if let Step::Row(row) = step { Some(*row) } else { None });
    let soil = rows.last().and_then(|row| row["soil"].as_str());
    let has_strength = rows
        .last()
        .is_some_and(|row| !row["cohesion"].is_null() || !row["friction_angle"].is_null());
    let is_strength = matches!(names[..], [.., "cohesion" | "friction_angle"]);
    let unlikely = match names[..] {
        [.., "layers", "bottom"] => usize::MAX - last_row.unwrap_or_default(),
        [.., "compression_index" | "yield_stress" | "plasticity_index" | "cohesion"] => {
            usize::from(matches!(soil, Some("sand" | "gravel" | "rock")))
        }
        [.., "fines" | "liquefiable" | "friction_angle"] => {
            usize::from(matches!(soil, Some("clay" | "rock")))
        }
        _ => 0,
    };
    let elsewhere =
        names.iter().any(|&it| matches!(it, "load_cases" | "fill" | "defaults" | "search"));
    (
        elsewhere,
        std::cmp::Reverse(rows.iter().filter(is_named).count()),
        rows.is_empty() && is_strength,
        names.len(),
        is_strength && has_strength && item != Some(Open::StrengthAboveTests),
        unlikely,
    )
}
