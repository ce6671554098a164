//! Levels given as elevations (T.P.). Each is rewritten, on its own line, as the depth that the
//! case takes, so that everything after this knows depths alone.

use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Setting;
use super::fill::number;
use super::site::{laboratory_path, resolve};
use super::site_keys::ELEVATIONS;
use crate::boring::Logs;
use crate::input::Files;
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, words};

/// A table or list of tables, its key for an elevation, and the depth that this stands for.
pub const LEVELS: [[&str; 3]; 5] = [
    ["ground", "water_elevation", "water_depth"],
    ["ground", "low_water_elevation", "low_water_depth"],
    ["ground.layers", "bottom_elevation", "bottom"],
    ["footing", "base_elevation", "depth"],
    ["columns", "head_elevation", "depth"],
];

/// The code of a note, and its message.
type Remark = (&'static str, Words);

/// An elevation in the file.
struct Level<'a> {
    /// The place of its table, as messages write it.
    place: String,
    table: &'a DeTable<'a>,
    key: &'a Spanned<toml::de::DeString<'a>>,
    value: &'a Spanned<DeValue<'a>>,
    depth_key: &'static str,
}

fn at<'a>(root: &'a DeValue<'a>, path: &str) -> Option<&'a DeValue<'a>> {
    path.split('.').try_fold(root, |value, key| Some(value.get(key)?.get_ref()))
}

fn levels<'a>(root: &'a DeValue<'a>) -> Vec<Level<'a>> {
    let mut levels = Vec::new();
    for [path, name, depth_key] in LEVELS {
        let tables = match at(root, path) {
            Some(DeValue::Array(rows)) => (rows.iter().zip(1..))
                .map(|(row, index)| (format!("{path}[{index}]"), row.get_ref()))
                .collect(),
            other => Vec::from_iter(other.map(|table| (path.to_owned(), table))),
        };
        levels.extend(tables.into_iter().filter_map(|(place, table)| {
            let table = table.as_table()?;
            let (key, value) = table.iter().find(|(key, _)| key.get_ref() == name)?;
            Some(Level { place, table, key, value, depth_key })
        }));
    }
    levels.sort_by_key(|level| level.key.span().start);
    levels
}

/// The depth of `elevation` below `surface`, without the noise of the subtraction.
pub(super) fn depth_of(elevation: f64, surface: f64) -> f64 {
    ((surface - elevation) * 1e6).round() / 1e6 + 0.0
}

/// The case `text`, which stands at `path`, with depths for its elevations, and notes of them.
pub(super) fn to_depths(
    files: &dyn Files,
    text: String,
    path: &Path,
    setting: &Setting<'_>,
) -> Result<(String, Vec<Remark>), Refusal> {
    // The reader of the case explains bad syntax.
    let Ok(root) = DeTable::parse(&text).map(|root| DeValue::Table(root.into_inner())) else {
        return Ok((text.clone(), Vec::new()));
    };
    let levels = levels(&root);
    let Some(first) = levels.first() else { return Ok((text.clone(), Vec::new())) };
    let refuse = |level: &Level<'_>, message: Words| {
        Problem::new(message).at(&text, level.value.span().start).in_file(path)
    };
    let mut remarks = Vec::new();
    let Some((surface, origin)) = surface(files, setting.logs, &root, path, &mut remarks)? else {
        let name = format!("{}.{}", first.place, first.key.get_ref());
        return Err(refuse(
            first,
            words!(
                "{name} needs the elevation of the surface: give ground.elevation as a number, or a ground.boring whose collar elevation is not blank or 0",
                "{name} には地表面の標高が必要です。ground.elevation を数値で入力するか、孔口標高が空欄や 0 でない ground.boring を指定してください"
            ),
        ));
    };
    let (mut rewritten, mut copied, mut list) = (String::new(), 0, Vec::new());
    for level in &levels {
        let (place, key, depth_key) = (&level.place, level.key.get_ref(), level.depth_key);
        if level.table.contains_key(depth_key) {
            return Err(refuse(
                level,
                words!(
                    "{place}.{key} cannot be given with {place}.{depth_key}",
                    "{place}.{key} は {place}.{depth_key} と同時に使えません"
                ),
            ));
        }
        let Some(elevation) = number(level.value.get_ref()).filter(|&it| ELEVATIONS.contains(it))
        else {
            return Err(refuse(
                level,
                words!(
                    "{place}.{key} must be a number from -500 to 4000, in m",
                    "{place}.{key} は -500〜4000 の数値（m）で入力してください"
                ),
            ));
        };
        // The ground is still that of the hole, and the structure stands in the design's.
        let surface = match setting.levels {
            Some([_, design]) if !place.starts_with("ground") => design,
            _ => surface,
        };
        let depth = depth_of(elevation, surface);
        if depth < 0.0 && place != "ground" {
            return Err(refuse(
                level,
                words!(
                    "{place}.{key} = {elevation} is above the surface, which is at {surface} m",
                    "{place}.{key} = {elevation} は地表面（標高 {surface} m）より上です"
                ),
            ));
        }
        let (name, value) = (level.key.span(), level.value.span());
        let (before, between) = (&text[copied..name.start], &text[name.end..value.start]);
        rewritten.extend([before, depth_key, between, &format!("{depth:?}")]);
        copied = value.end;
        let depth = setting.levels.map_or(depth, |[_, design]| depth_of(elevation, design));
        list.push(format!("{place}.{key} = {elevation} → {depth_key} = {depth}"));
    }
    let (surface, origin) = match setting.levels {
        Some([_, design]) => (design, words!("the design ground", "設計地盤高")),
        None => (surface, origin),
    };
    let (list, Words { en, ja }) = (list.join(", "), origin);
    remarks.push((
        "depth-from-elevation",
        words!(
            "Depths are from elevations, with the surface at {surface} m ({en}): {list}",
            "地表面の標高を {surface} m（{ja}）として、標高を深度に換算しました: {list}"
        ),
    ));
    Ok((rewritten + &text[copied..], remarks))
}

/// The elevation of the surface, and where it comes from.
fn surface(
    files: &dyn Files,
    logs: &Logs,
    root: &DeValue<'_>,
    path: &Path,
    remarks: &mut Vec<Remark>,
) -> Result<Option<(f64, Words)>, Refusal> {
    let laboratory = at(root, "ground.laboratory").and_then(DeValue::as_str);
    let laboratory = laboratory.map(|name| laboratory_path(path, name));
    let read = |name| logs.read(files, &resolve(path, name), laboratory.as_deref());
    let boring = at(root, "ground.boring").and_then(DeValue::as_str).map(read).transpose()?;
    // A collar at exactly 0 may not have been surveyed.
    let collar = boring.and_then(|it| it.log.collar_elevation).filter(|&collar| collar != 0.0);
    let Some(typed) = at(root, "ground.elevation") else {
        return Ok(collar.map(|collar| (collar, words!("the log's collar", "孔口標高"))));
    };
    let typed = number(typed).filter(|typed| typed.is_finite());
    if let Some((typed, collar)) = typed.zip(collar).filter(|(a, b)| (a - b).abs() > 0.005) {
        remarks.push(("elevation-differs-from-collar", words!(
            "ground.elevation = {typed} replaces the log's collar elevation of {collar} m. The layers still start at the collar: no cut or fill is made.",
            "孔口標高 {collar} m に代えて ground.elevation = {typed} を使います。地層は孔口から始まるままで、切土・盛土は考慮しません。"
        )));
    }
    Ok(typed.map(|typed| (typed, words!("ground.elevation", "ground.elevation"))))
}
