//! Fills a case's ground from the site data that it names.

use std::path::{Path, PathBuf};

use jiban_core::case::MethodId;
use jiban_core::describe::{Value, value_at};
use jiban_core::ground::Spt;
use jiban_core::mechanics::sounding;
use toml::de::DeTable;

use super::site_keys::Entries;
use super::table::one_sounding::{self, Wanted};
use super::{Loaded, SIZE_LIMIT, normalise, water};
use crate::boring::ground::{Choices, DEFAULTED, Derived, MISPLACED_LAYER, derive, store};
use crate::boring::origin::Origins;
use crate::boring::soil::Class;
use crate::boring::spt::REFUSAL_N;
use crate::boring::{Boring, Logs, Notes, laboratory, sounded, spt_csv};
use crate::input::{Files, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, words};

/// Where `name` points from the case file at `case`. Either slash separates folders.
pub(super) fn resolve(case: &Path, name: &str) -> PathBuf {
    case.parent().unwrap_or(Path::new("")).join(name.replace('\\', "/"))
}

/// The same for the name of a laboratory summary, which may ask for none.
pub(super) fn laboratory_path(case: &Path, name: &str) -> PathBuf {
    if name == laboratory::NONE { name.into() } else { resolve(case, name) }
}

/// The paths that the refused case at `path` may name: whatever stands in quotes, since the fault
/// may be in the syntax or in the key itself.
pub fn possibly_named(files: &dyn Files, path: &Path) -> Vec<PathBuf> {
    let text = Source::read(files, path, SIZE_LIMIT).map(|(_, text)| text).unwrap_or_default();
    let text = normalise::normalise(&text).unwrap_or(text);
    text.split(['"', '\'', '=', '\n']).map(|name| resolve(path, name.trim())).collect()
}

/// Reads what `entries` name into `loaded`.
pub(super) fn import(
    files: &dyn Files,
    loaded: &mut Loaded,
    entries: &Entries,
    logs: &Logs,
) -> Result<(), Refusal> {
    let file = |key| match value_at(entries, key) {
        Some(Value::Text(name)) if key == "laboratory" => {
            Some(laboratory_path(loaded.path(), name))
        }
        Some(Value::Text(name)) => Some(resolve(loaded.path(), name)),
        _ => None,
    };
    let (boring, laboratory, csv) = (file("boring"), file("laboratory"), file("spt_csv"));
    let sws = file("sws");
    check_sws_keys(loaded, sws.is_some())?;
    if sws.is_none() {
        check_keys(loaded, boring.is_some(), csv.is_some())?;
    }
    let dry = value_at(entries, "dry") == Some(Value::Flag(true));
    let wet = loaded.case.ground.water_depth.is_some();
    if dry && wet {
        return Err(refuse(
            loaded,
            "dry",
            words!(
                "ground.dry contradicts ground.water_depth",
                "ground.dry と ground.water_depth が矛盾しています"
            ),
            None,
        ));
    }
    let tests = if let Some(path) = boring {
        let mut boring = logs.read(files, &path, laboratory.as_deref())?;
        let readings = boring.log.water_summary();
        if !dry && !wet {
            return Err(refuse(loaded, "boring", no_water_level(), Some(readings)));
        }
        let meant = value_at(entries, "water_below_readings") == Some(Value::Flag(true));
        if !meant {
            water::widen_to_readings(&mut loaded.case, &mut boring);
        }
        from_boring(loaded, boring, entries, readings)?
    } else if let Some(path) = sws {
        from_sounding(files, loaded, &path, entries, dry || wet)?
    } else if let Some(path) = csv {
        if !dry && !wet {
            return Err(refuse(loaded, "spt_csv", no_water_level(), None));
        }
        let bottom = loaded.case.ground.layers.last().map_or(0.0, |layer| layer.bottom);
        let sheet = text(entries, "spt_sheet");
        let (source, tests) = spt_csv::read(files, &path, sheet, bottom, &mut loaded.notes)?;
        loaded.sources.push(source);
        loaded.origins = Origins::tabled();
        tests
    } else {
        Vec::new()
    };
    if dry && loaded.case.ground.water_depth.is_none() {
        water::place_below_dry_ground(&mut loaded.case, &mut loaded.notes);
    }
    note_unsafe_assumptions(loaded, &tests);
    let stored = tests.into_iter().try_for_each(|test| loaded.case.ground.push_test(test));
    stored.map_err(|error| loaded.refusal(&error))
}

/// The import errs towards low N values. Says where that, or an unknown soil, bears on this case.
fn note_unsafe_assumptions(loaded: &mut Loaded, tests: &[Spt]) {
    let notes = &mut loaded.notes;
    let cut_short = ["spt-partial", "spt-refusal"].iter().any(|code| notes.find(code).is_some())
        || tests.iter().any(|test| test.n == REFUSAL_N);
    if cut_short && value_at(&*loaded.case, "column.table").is_some() {
        notes.add("diameter-n-cut-short", words!(
            "Tests that stopped short or at N = 50 understate hard ground, where the table then gives too large a diameter. If any lies in the treated depth, enter its converted N or column.diameter.",
            "打ち切られた試験や N = 50 の試験は硬さを過小に表すため、表の有効径が過大になります。改良範囲にある場合は、換算 N 値か column.diameter を入力してください。"
        ));
    }
    if notes.find(sounded::DERIVED).is_some() && value_at(&*loaded.case, "column.table").is_some() {
        notes.add("diameter-n-cut-short", words!(
            "A sounding understates hard ground, where the table then gives too large a diameter. Confirm the diameter by a boring or a trial column.",
            "SWS試験は硬い地盤を過小に表すため、表の有効径が過大になります。ボーリングか試験施工で有効径を確認してください。"
        ));
    }
    let about_sand =
        matches!(loaded.case.method(), MethodId::Liquefaction | MethodId::SandCompaction);
    if !about_sand && notes.find("soil-unknown").is_some() {
        notes.add("soil-unknown-may-be-clay", words!(
            "Layers of unknown soil have no class, and are judged as the worse of sand and clay. If you know which they are, enter the layers by hand.",
            "土質を判別できない層は、砂質土と粘性土のうち不利な方として検討します。土質が分かる場合は、地層を直接入力してください。"
        ));
    }
}

fn no_water_level() -> Words {
    words!(
        "choose the design water level: give ground.water_depth, ground.water_elevation or ground.dry = true",
        "設計水位を決めてください。ground.water_depth、ground.water_elevation、ground.dry = true のいずれかが必要です"
    )
}

/// Where `ground.key` stands in the file.
fn offset(loaded: &Loaded, key: &str) -> Option<usize> {
    let root = DeTable::parse(&loaded.text).ok()?.into_inner();
    Some(root.get("ground")?.get_ref().get(key)?.span().start)
}

fn refuse(loaded: &Loaded, key: &str, message: Words, hint: Option<Words>) -> Refusal {
    let problem = Problem::new(message).hint(hint);
    let offset = offset(loaded, key);
    let problem =
        if offset.is_some() { problem } else { problem.lacking(&format!("ground.{key}")) };
    problem.at(&loaded.text, offset.unwrap_or(0)).in_file(loaded.path())
}

fn editing_hint() -> Option<Words> {
    Some(words!(
        "`jiban boring FILE.xml --format toml` writes the layers and tests for editing",
        "`jiban boring FILE.xml --format toml` で、編集用の地層と試験を書き出せます"
    ))
}

/// Refuses keys that would be ignored with a sounding, or without one.
fn check_sws_keys(loaded: &Loaded, sws: bool) -> Result<(), Refusal> {
    let stray: &[_] = match sws {
        true => &["layers", "spt", "boring", "laboratory", "spt_csv", "spt_sheet"],
        false => &["sws_sheet", "sws_point"],
    };
    let Some(key) = stray.iter().find(|key| offset(loaded, key).is_some()) else { return Ok(()) };
    let message = match sws {
        true => words!(
            "ground.{key} cannot be given with ground.sws",
            "ground.{key} は ground.sws と同時に使えません"
        ),
        false => words!("ground.{key} needs ground.sws", "ground.{key} には ground.sws が必要です"),
    };
    Err(refuse(loaded, key, message, None))
}

/// Refuses other keys that would be ignored.
fn check_keys(loaded: &Loaded, boring: bool, csv: bool) -> Result<(), Refusal> {
    let given =
        |keys: &[&'static str]| keys.iter().copied().find(|key| offset(loaded, key).is_some());
    let (key, message, hint) = if !csv && given(&["spt_sheet"]).is_some() {
        (
            "spt_sheet",
            words!(
                "ground.spt_sheet needs ground.spt_csv",
                "ground.spt_sheet には ground.spt_csv が必要です"
            ),
            None,
        )
    } else if boring {
        let Some(key) = given(&["layers", "spt", "spt_csv"]) else { return Ok(()) };
        (
            key,
            words!(
                "ground.{key} cannot be given with ground.boring",
                "ground.{key} は ground.boring と同時に使えません"
            ),
            editing_hint(),
        )
    } else if let Some(key) =
        given(&["laboratory", "defaults", "max_depth", "water_below_readings"])
    {
        (
            key,
            words!(
                "ground.{key} needs ground.boring",
                "ground.{key} には ground.boring が必要です"
            ),
            None,
        )
    } else if csv && (given(&["spt"]).is_some() || loaded.case.ground.layers.is_empty()) {
        (
            "spt_csv",
            words!(
                "ground.spt_csv goes with ground.layers and without ground.spt",
                "ground.spt_csv は ground.layers とともに、ground.spt なしで使ってください"
            ),
            None,
        )
    } else {
        return Ok(());
    };
    Err(refuse(loaded, key, message, hint))
}

/// Why `method` cannot design on `boring`, if that has a cavity above the depth `end`. No method
/// spans a void or forms a column in one.
fn cavity(boring: &Boring, end: f64, method: MethodId) -> Option<Words> {
    let mut top = 0.0;
    let (top, bottom) = boring.log.layers.iter().find_map(|stratum| {
        let bottom = stratum.bottom?;
        let top = std::mem::replace(&mut top, bottom);
        (stratum.is_cavity() && top < bottom.min(end)).then_some((top, bottom))
    })?;
    (method != MethodId::Liquefaction).then(|| words!(
        "the log has a cavity from {top} to {bottom} m, which carries nothing and cannot be improved as soil. Enter the layers as they will be once it is filled, or, if a separate study shows it to be harmless, end the log above it with ground.max_depth",
        "深度 {top}〜{bottom} m に空洞があります。空洞は荷重を支えられず、土として改良することもできません。充填後の地層を直接入力するか、別途検討で影響がないと確認できた場合は ground.max_depth で空洞より上までを使ってください"
    ))
}

fn choices(loaded: &Loaded, entries: &Entries) -> Choices {
    let mut choices = Choices { units: loaded.case.header.units, ..Choices::default() };
    if let Some(Value::Number(depth)) = value_at(entries, "max_depth") {
        choices.max_depth = Some(depth);
    }
    for (class, defaults) in Class::ALL.iter().zip(&mut choices.defaults) {
        for key in DEFAULTED {
            if let Some(value) = value_at(entries, &format!("defaults.{}.{key}", class.key())) {
                store(defaults, key, value);
            }
        }
    }
    choices.by_clay_content = ["earthquake.standard", "liquefaction.standard"].iter().any(|key| {
        matches!(value_at(&*loaded.case, key), Some(Value::Text(name)) if name.starts_with("aij"))
    });
    choices
}

fn note_assumed_fines(layers: &[Derived], method: MethodId, notes: &mut Notes) {
    let fines_assumed = layers.iter().any(|derived| derived.assumed.contains(&"fines"));
    if fines_assumed && method == MethodId::SandCompaction {
        notes.add("compaction-fines-assumed", words!(
            "Some fines contents are assumed. Soil with more fines compacts less, so measure them before relying on the spacing.",
            "細粒分含有率に仮定値があります。細粒分が多いほど締固め効果は下がるため、打設間隔は実測値で確認してください。"
        ));
    }
}

/// Stores the layers of the sounding in the table at `path`, and returns its tests.
fn from_sounding(
    files: &dyn Files,
    loaded: &mut Loaded,
    path: &Path,
    entries: &Entries,
    has_water_level: bool,
) -> Result<Vec<Spt>, Refusal> {
    let (sheet, point) = (text(entries, "sws_sheet"), text(entries, "sws_point"));
    let wanted = Wanted { path, sheet, point, units: loaded.case.header.units };
    let (key, mut notes) = (if point.is_some() { "sws_point" } else { "sws" }, Notes::default());
    let (source, sounding) =
        one_sounding::read(files, &wanted, &mut notes, &|why| refuse(loaded, key, why, None))?;
    let seen = sounding.water_depth;
    if !has_water_level {
        let hint =
            seen.map(|depth| words!("the table gives {depth} m", "表の水位は {depth} m です"));
        return Err(refuse(loaded, "sws", no_water_level(), hint));
    }
    let (soundings, choices) = ([sounding], choices(loaded, entries));
    let logs = sounding::logs(&soundings).map_err(|error| loaded.refusal(&error))?;
    let (layers, tests) = sounded::derive(&logs[0], &choices, &mut notes);
    note_assumed_fines(&layers, loaded.case.method(), &mut notes);
    if let Some(seen) = seen {
        let meant = value_at(entries, "water_below_readings") == Some(Value::Flag(true));
        water::widen_to_sounding(&mut loaded.case, seen, logs[0].end(), meant, &mut notes);
    }
    loaded.sources.push(source);
    loaded.notes = notes;
    loaded.origins = Origins::sounded(&layers, &choices);
    store_layers(loaded, layers).map(|()| tests)
}

fn store_layers(loaded: &mut Loaded, layers: Vec<Derived>) -> Result<(), Refusal> {
    let stored =
        layers.into_iter().try_for_each(|derived| loaded.case.ground.push_layer(derived.layer));
    stored.map_err(|error| loaded.refusal(&error))
}

fn text<'a>(entries: &'a Entries, key: &str) -> Option<&'a str> {
    match value_at(entries, key) {
        Some(Value::Text(text)) => Some(text),
        _ => None,
    }
}

/// Stores the layers of `boring`, and returns its tests.
fn from_boring(
    loaded: &mut Loaded,
    mut boring: Boring,
    entries: &Entries,
    readings: Words,
) -> Result<Vec<Spt>, Refusal> {
    let choices = choices(loaded, entries);
    let (layers, tests) = derive(&mut boring, &choices);
    if let Some(message) = boring.notes.find(MISPLACED_LAYER) {
        return Err(refuse(loaded, "boring", message.clone(), editing_hint()));
    }
    let end = layers.last().map_or(0.0, |last| last.layer.bottom);
    if let Some(message) = cavity(&boring, end, loaded.case.method()) {
        return Err(refuse(loaded, "boring", message, editing_hint()));
    }
    note_assumed_fines(&layers, loaded.case.method(), &mut boring.notes);
    let level = loaded.case.ground.water_depth.unwrap_or(f64::MAX);
    if boring.log.water.iter().any(|reading| reading.depth.is_some_and(|depth| depth < level)) {
        let Words { en, ja } = readings;
        boring.notes.add(
            "water-above-design",
            words!(
                "Water was read above the design level: {en}.",
                "設計水位より浅い水位が観測されています。{ja}。"
            ),
        );
    }
    loaded.sources.extend(boring.sources);
    loaded.notes = boring.notes;
    loaded.origins = Origins::logged(&layers, &choices);
    loaded.origins.borehole.clone_from(&boring.log.name);
    loaded.origins.collar_elevation = boring.log.collar_elevation;
    store_layers(loaded, layers).map(|()| tests)
}
