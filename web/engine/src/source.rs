//! The files that a case can stand on, and the edits that put it on one.

use std::path::Path;

use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_files::boring::Boring;
use jiban_files::case_file::{JOB, table_keys};
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::{Words, words};
use jiban_files::recognise::{Recognised, recognise};
use jiban_files::{Files, Refusal};
use jiban_report::reference::{Draft, design_water};
use serde_json::{Value as Json, json};

/// The keys of `[ground]` that give its layers and tests, or go with one file of them.
const STRATA: [&str; 10] = [
    "layers",
    "spt",
    "boring",
    "laboratory",
    "max_depth",
    "spt_csv",
    "spt_sheet",
    "sws",
    "sws_sheet",
    "sws_point",
];
/// Those that give the design water level.
const WATER: [&str; 6] = [
    "water_depth",
    "water_elevation",
    "low_water_depth",
    "low_water_elevation",
    "dry",
    "water_below_readings",
];
/// The keys at the top that go with a table of measurements.
const TABLE: [&str; 4] = ["table", "sheet", "point", "design_level"];

/// What the page is told of the stored file `name`.
pub(crate) fn describe(files: &dyn Files, name: &str, lang: Lang) -> Result<Json, Refusal> {
    let found = recognise(files, name.as_ref())?;
    let methods = methods(&found);
    let hole =
        |name: &str, boring: &Boring| json!({ "name": name, "label": label(name, boring, lang) });
    Ok(match &found {
        Recognised::Case(text) => json!({ "kind": "case", "text": text }),
        Recognised::Laboratory => json!({ "kind": "companion" }),
        Recognised::Borehole(boring) => {
            json!({ "kind": "boreholes", "holes": [hole(name, boring)], "methods": methods })
        }
        Recognised::Delivery(delivery) => {
            let holes = delivery.holes.iter().map(|(path, it)| hole(&format!("{name}/{path}"), it));
            let unread = delivery.refused.iter().map(|(_, refusal)| refusal.brief(lang));
            json!({
                "kind": "boreholes", "holes": holes.collect::<Json>(), "methods": methods,
                "unread": unread.collect::<Json>(),
            })
        }
        _ => json!({ "kind": "sheet", "methods": methods }),
    })
}

/// A hole's own name, or else its file's, with its depth.
fn label(file: &str, boring: &Boring, lang: Lang) -> String {
    let name = boring.log.name.as_deref().or(file.rsplit('/').next()).unwrap_or(file);
    match boring.log.layers.iter().rev().find_map(|layer| layer.bottom) {
        Some(depth) => {
            words!("{name} ({depth:.2} m deep)", "{name}（深度 {depth:.2} m）").get(lang).into()
        }
        None => name.into(),
    }
}

/// The list of `method` that a table of soundings fills.
fn soundings_of(method: MethodId) -> Option<&'static str> {
    table_keys(method).map(|(list, _)| list).filter(|list| matches!(*list, "steps" | "soundings"))
}

/// The methods that can stand on what was `found`, the likeliest first.
fn methods(found: &Recognised) -> Vec<&'static str> {
    let all = || MethodId::WITH_LOGGED.iter().copied();
    let on_ground = || all().filter(|&method| Draft::of(method).is_ok_and(|it| it.has_ground()));
    match found {
        Recognised::Case(_) | Recognised::Laboratory => Vec::new(),
        Recognised::Borehole(_) | Recognised::Delivery(_) => {
            on_ground().map(MethodId::key).chain([JOB]).collect()
        }
        Recognised::Soundings => {
            let tabled = all().filter(|&method| soundings_of(method).is_some());
            let others = on_ground().filter(|&method| soundings_of(method).is_none());
            tabled.chain(others).map(MethodId::key).chain([JOB]).collect()
        }
        Recognised::PenetrationTests => on_ground().map(MethodId::key).collect(),
        Recognised::Measurements(method) => vec![method.key()],
        Recognised::Log(methods) => methods.iter().map(|method| method.key()).collect(),
    }
}

/// A stored file that a case can stand on.
pub(crate) struct Source {
    /// As the case names it.
    pub name: String,
    pub found: Recognised,
}

/// Edits to a case, and what its user should confirm of them.
pub(crate) struct Change<'a> {
    values: &'a Json,
    pub edits: Vec<Json>,
    pub notes: Vec<Words>,
}

impl Change<'_> {
    fn has(&self, table: Option<&str>, key: &str) -> bool {
        !table.map_or(self.values, |table| &self.values[table])[key].is_null()
    }

    fn remove(&mut self, table: Option<&str>, keys: &[&str]) {
        for &key in keys {
            if self.has(table, key) {
                let path: Json = table.into_iter().chain([key]).collect();
                self.edits.push(json!({ "op": "remove", "path": path }));
            }
        }
    }

    fn set(&mut self, path: &[&str], value: impl Into<Json>) {
        self.edits.push(json!({ "op": "set", "path": path, "value": value.into() }));
    }

    /// Takes away whatever gave the layers and tests.
    fn clear_ground(&mut self) {
        self.remove(Some("ground"), &STRATA);
        self.remove(None, &TABLE);
        self.remove(None, &["soundings", "plate"]);
    }

    /// Asks to confirm any of `keys` of `[ground]`, which were chosen for other ground.
    fn confirm(&mut self, keys: &[&str]) {
        for key in keys {
            if self.has(Some("ground"), key) {
                let value = &self.values["ground"][key];
                self.notes.push(words!(
                    "CONFIRM: ground.{key} = {value} was kept from the ground before.",
                    "要確認: ground.{key} = {value} は、差し替える前の値のままです。"
                ));
            }
        }
    }

    fn onto_hole(&mut self, name: &str, boring: &Boring) {
        let holes = self.values["holes"].as_array();
        let mut grounds = holes.into_iter().flatten().chain([&self.values["ground"]]);
        // The water level of another hole of the site is the designer's choice, and stays.
        let keeps_water = grounds.any(|ground| !ground["boring"].is_null())
            && WATER.iter().any(|key| self.has(Some("ground"), key));
        self.clear_ground();
        match holes {
            Some(_) => self.set(&["holes"], json!([{ "boring": name }])),
            None => self.set(&["ground", "boring"], name),
        }
        if keeps_water {
            self.confirm(&WATER);
        } else {
            let (key, value, note) = design_water(boring);
            self.remove(Some("ground"), &WATER);
            self.set(&["ground", key], value);
            self.notes.push(note);
        }
        self.confirm(&["elevation"]);
    }

    fn onto_table(&mut self, name: &str, list: &str) {
        self.remove(None, &TABLE[1..]);
        self.remove(None, &[list, "ground", "holes", "fill", "plate"]);
        self.set(&["table"], name);
    }

    /// Puts the file `name` under the `key` of `[ground]`, once what it replaces is gone.
    fn onto_sheet_of_ground(&mut self, key: &str, name: &str) {
        self.remove(None, &["holes", "fill"]);
        self.remove(Some("ground"), &["water_below_readings"]);
        self.set(&["ground", key], name);
        self.confirm(&WATER[..5]);
        self.confirm(&["elevation"]);
    }
}

impl Source {
    /// Reads the file `name` for a case of `method`. A zip stands for its hole if it has only one.
    pub fn read(files: &dyn Files, name: &str, method: &str) -> Result<Self, Refusal> {
        let refuse = |message| Problem::new(message).in_file(Path::new(name));
        let found = recognise(files, name.as_ref())?;
        if !methods(&found).contains(&method) {
            let method = |lang| crate::catalogue::name(method, lang);
            let (en, ja) = (method(Lang::En), method(Lang::Ja));
            return Err(refuse(words!(
                "“{en}” takes no such file",
                "「{ja}」には、この種類のファイルは使えません"
            )));
        }
        let Recognised::Delivery(mut delivery) = found else {
            return Ok(Self { name: name.into(), found });
        };
        match delivery.holes.pop().filter(|_| delivery.holes.is_empty()) {
            Some((path, boring)) => Ok(Self {
                name: format!("{name}/{path}"),
                found: Recognised::Borehole(boring.into()),
            }),
            None => Err(refuse(words!(
                "it holds several boreholes: choose one",
                "複数のボーリングがあります。1 本を選んでください"
            ))),
        }
    }

    /// What puts the case that holds `values` on this file. A job has no `method`.
    pub fn change<'a>(&self, values: &'a Json, method: Option<MethodId>) -> Change<'a> {
        let (mut change, name) =
            (Change { values, edits: Vec::new(), notes: Vec::new() }, &*self.name);
        match &self.found {
            Recognised::Borehole(boring) => change.onto_hole(name, boring),
            Recognised::Soundings => {
                // Only a house's job compares methods on all the points of a plot.
                let of_house = (!values["foundation"].is_null()).then_some("soundings");
                if let Some(list) = method.map_or(of_house, soundings_of) {
                    change.onto_table(name, list);
                } else {
                    change.clear_ground();
                    change.onto_sheet_of_ground("sws", name);
                }
            }
            Recognised::PenetrationTests => {
                change.remove(Some("ground"), &STRATA[1..]);
                change.remove(Some("ground"), &["defaults"]);
                change.onto_sheet_of_ground("spt_csv", name);
                change.notes.push(words!(
                    "The file gives the tests alone: the layers are for you to enter.",
                    "ファイルから読むのは試験結果だけです。地層は入力してください。"
                ));
            }
            Recognised::Measurements(method) => {
                table_keys(*method).into_iter().for_each(|(list, _)| change.onto_table(name, list));
            }
            Recognised::Log(_) => change.set(&["log"], name),
            Recognised::Case(_) | Recognised::Delivery(_) | Recognised::Laboratory => {}
        }
        change
    }
}
