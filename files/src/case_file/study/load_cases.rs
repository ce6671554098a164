//! `[[load_cases]]`: each a name, and the loads, factors, limits and water that it changes.

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::field_at;

use super::document::{Tree, take_name};
use crate::message::refusal::Problem;
use crate::message::words::{excerpt, nearest, words};

/// Keys that may stand in a load case without their table, and that table.
pub const SHORT_FORMS: [[&str; 2]; 8] = [
    ["vertical", "load"],
    ["horizontal", "load"],
    ["eccentricity", "load"],
    ["water_depth", "ground"],
    ["water_elevation", "ground"],
    ["low_water_depth", "ground"],
    ["low_water_elevation", "ground"],
    ["dry", "ground"],
];

/// The tables that hold nothing that is built.
const TABLES: [&str; 14] = [
    "load",
    "long_term",
    "short_term",
    "earthquake",
    "seismic",
    "sliding",
    "overturning",
    "embedment",
    "chart",
    "bearing",
    "assessment",
    "effects",
    "liquefaction",
    "aquifer",
];

/// Keys that are a load, a factor or a limit, in whichever table they stand.
const KEYS: [&str; 26] = [
    "safety_factor",
    "safety_class",
    "surcharge",
    "kh",
    "water_height",
    "wall_friction",
    "water_depth",
    "water_elevation",
    "low_water_depth",
    "low_water_elevation",
    "water_below_readings",
    "dry",
    "head_depth",
    "invert_safety_factor",
    "uplift_surcharge",
    "heave_factor",
    "boiling_factor",
    "uplift_factor",
    "allowable_stress",
    "allowable_shear_stress",
    "allowable_displacement",
    "target_fl",
    "immediate_limit",
    "consolidation_limit",
    "total_limit",
    "distortion_limit",
];

/// Whether a load case may give all of `key`, which stands at the `top` of the case or in a table.
pub fn varies(key: &str, top: bool) -> bool {
    (top && TABLES.contains(&key)) || KEYS.contains(&key)
}

pub(super) struct LoadCase {
    pub name: String,
    /// What it changes, each key in its own table.
    pub changes: Tree,
}

impl LoadCase {
    /// The case as it stands, where the file has no load cases.
    pub const fn only() -> Self {
        Self { name: String::new(), changes: Tree::empty(0) }
    }

    pub fn read(mut row: Tree, method: MethodId, file: &str) -> Result<Self, Problem> {
        let name = take_name(&mut row).ok_or_else(|| {
            let message = words!("a load case needs a name", "荷重ケースには name が必要です");
            Problem::new(message).at(file, row.offset).lacking("name")
        })?;
        let case = DesktopCase::new(method);
        for [key, table] in SHORT_FORMS {
            let Some(value) = row.take(key) else { continue };
            let (path, offset) = (format!("{table}.{key}"), value.offset);
            let refuse = |message| Problem::new(message).at(file, offset);
            if table == "load" && field_at(&case, &path).is_none() {
                let method = method.key();
                let message = words!("{method} has no {path}", "{method} に {path} はありません");
                return Err(refuse(message).hint(words!(
                    "write the load by its own key, as `jiban keys {method}` lists it",
                    "`jiban keys {method}` にあるキーで荷重を入力してください"
                )));
            }
            if row.get(table).is_some_and(|own| !own.is_table() || own.get(key).is_some()) {
                return Err(refuse(words!(
                    "{key} cannot be given with {path}",
                    "{key} は {path} と同時に使えません"
                )));
            }
            let mut holder = Tree::empty(offset);
            holder.put(key, value);
            row.put(table, holder);
        }
        match fixed(&row, "") {
            None => Ok(Self { name, changes: row }),
            Some((path, offset)) => Err(cannot_change(&excerpt(&path)).at(file, offset)),
        }
    }
}

/// The first key under `table` that a load case may not change, and where it stands.
fn fixed(table: &Tree, prefix: &str) -> Option<(String, usize)> {
    table.entries().iter().find_map(|(key, value)| match key.as_str() {
        key if prefix.is_empty() && TABLES.contains(&key) => None,
        key if value.is_table() => fixed(value, &format!("{prefix}{key}.")),
        key if KEYS.contains(&key) => None,
        key => Some((format!("{prefix}{key}"), value.offset)),
    })
}

fn cannot_change(path: &str) -> Problem {
    let known = KEYS.into_iter().chain(SHORT_FORMS.map(|[key, _]| key));
    let hint = match nearest(path.rsplit('.').next().unwrap_or(path), known) {
        Some(meant) => words!("did you mean {meant}?", "{meant} の誤りではありませんか"),
        None => words!(
            "what is built, and the soil, are the same in every load case: give them once, outside [[load_cases]]",
            "構造物・改良体・土質は全荷重ケースで共通です。[[load_cases]] の外に入力してください"
        ),
    };
    Problem::new(words!(
        "{path} is not a load, safety factor, limit or water level, so a load case cannot give it",
        "{path} は荷重・安全率・許容値・水位ではないため、荷重ケースには入力できません"
    ))
    .hint(hint)
}
