//! The keys of a case as a form shows them.

use jiban_core::case::MethodId;
use jiban_core::describe::{Basis, Kind, Lang, Units};
use jiban_files::case_file::JOB;
use jiban_files::message::range::range;
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::{pick, words};
use jiban_report::reference::{Key, job_template, template};
use jiban_report::relabel;
use serde_json::{Value as Json, json};

use crate::edit::inputs::{Inputs, item_kind};

/// The keys whose text is the name of a file.
const FILES: [&str; 6] = ["boring", "laboratory", "spt_csv", "sws", "delivery", "table"];

/// The keys of the method that the case `text` names, in its units, and any others that it has.
///
/// # Errors
/// It is not TOML, or names no method.
pub fn form(text: &str, lang: Lang) -> Result<Json, Problem> {
    let inputs = Inputs::read(text)?;
    let example = inputs.method.map_or_else(|| Ok(job_template(lang)), |it| template(it, lang));
    let example =
        Inputs::read(&example.unwrap_or_default()).map(|it| it.values).unwrap_or_default();
    let form = Form { method: inputs.method, basis: inputs.basis(), lang };
    let mut keys = form.keys(inputs.keys, &[&inputs.values], &[&example]);
    keys.retain(|key| key["key"] != "format" && (key["key"] != "method" || key["kind"] != "text"));
    Ok(json!({ "method": inputs.method.map_or(JOB, MethodId::key), "keys": keys }))
}

struct Form {
    method: Option<MethodId>,
    basis: Basis,
    lang: Lang,
}

/// What `tables` have for the key `name`, row by row.
fn within<'a>(tables: &[&'a Json], name: &str) -> Vec<&'a Json> {
    fn rows(value: &Json) -> Vec<&Json> {
        value.as_array().map_or_else(|| vec![value], |all| all.iter().flat_map(rows).collect())
    }
    tables.iter().filter_map(|table| table.get(name)).flat_map(rows).collect()
}

impl Form {
    /// The `keys` of a table, which the case has as `given` and its template as `usual`.
    fn keys(&self, keys: &[Key], given: &[&Json], usual: &[&Json]) -> Vec<Json> {
        let mut all: Vec<_> = keys.iter().map(|key| self.key(key, keys, given, usual)).collect();
        for (name, value) in given.iter().filter_map(|it| it.as_object()).flatten() {
            if !all.iter().any(|key| key["key"] == *name) {
                all.push(self.stray(name, value, &within(given, name)));
            }
        }
        all
    }

    fn key(&self, key: &Key, siblings: &[Key], given: &[&Json], usual: &[&Json]) -> Json {
        let (name, quantity, (kind, lists)) = (key.name(), key.field.quantity, item_kind(key));
        let (given, usual) = (within(given, name), within(usual, name));
        let choices = if let Kind::Choice(choices) = kind { choices } else { &[] };
        json!({
            "key": name,
            "label": key.label(self.lang),
            "symbol": quantity.symbol,
            "unit": quantity.unit.symbol(self.basis),
            "help": self.help(key, siblings),
            "takes": self.takes(key),
            "required": key.field.required,
            "usual": !usual.is_empty(),
            "default": self.default(key),
            "kind": match kind {
                Kind::Number => "number",
                Kind::Count => "count",
                Kind::Flag => "flag",
                Kind::Choice(_) => "choice",
                Kind::Table(_) => "table",
                _ if FILES.contains(&name) => "file",
                _ => "text",
            },
            "lists": lists,
            "choices": choices.iter().map(|it| json!({ "key": it.key, "label": it.label.get(self.lang) })).collect::<Json>(),
            "keys": if key.keys.is_empty() { Vec::new() } else { self.keys(&key.keys, &given, &usual) },
        })
    }

    /// A key that has no description. It is shown under its own name, so that it can be seen and removed.
    fn stray(&self, name: &str, value: &Json, rows: &[&Json]) -> Json {
        let kind = match rows.first() {
            Some(Json::Object(_)) => "table",
            Some(Json::Number(_)) => "number",
            Some(Json::Bool(_)) => "flag",
            _ => "text",
        };
        let lists =
            std::iter::successors(value.as_array(), |rows| rows.first()?.as_array()).count();
        json!({
            "key": name, "label": name, "symbol": "", "unit": "", "takes": "",
            "help": pick(self.lang, "As the file has it.", "ファイルに書かれている項目です。"),
            "required": false, "usual": true, "default": null,
            "kind": kind, "lists": lists, "choices": [], "keys": self.keys(&[], rows, &[]),
        })
    }

    fn takes(&self, key: &Key) -> String {
        let (unit, units) = (key.field.quantity.unit, self.basis.units);
        let range = range(key.field, units)
            .get(self.lang)
            .replace(unit.symbol(Basis::new(units, false)), unit.symbol(self.basis));
        match item_kind(key).0 {
            Kind::Number => range,
            Kind::Count => words!("a whole number, {range}", "整数、{range}").get(self.lang).into(),
            Kind::Text(bytes) if !FILES.contains(&key.name()) => {
                let wide = bytes / 3;
                let words = words!(
                    "up to {bytes} letters, or {wide} Japanese characters",
                    "全角 {wide} 文字（半角 {bytes} 文字）まで"
                );
                words.get(self.lang).into()
            }
            _ => String::new(),
        }
    }

    fn default(&self, key: &Key) -> Json {
        let unit = key.field.quantity.unit;
        match key.default.as_f64() {
            Some(_) if self.basis.units == Units::Tf && key.name() == "water_unit_weight" => {
                1.into()
            }
            Some(number) if self.basis.units == Units::Tf && unit.has_force() => {
                format!("{:.3e}", unit.shown(number, Units::Tf)).parse::<f64>().ok().into()
            }
            _ if key.default.is_object() => Json::Null,
            _ => key.default.clone(),
        }
    }

    /// Its help, with labels in place of the keys, tables and choices that it names.
    fn help(&self, key: &Key, siblings: &[Key]) -> String {
        let mut help = relabel(key.help(self.lang), self.method, self.lang);
        for near in [key].into_iter().chain(siblings) {
            let Kind::Choice(choices) = item_kind(near).0 else { continue };
            for choice in choices {
                let label = choice.label.get(self.lang);
                let label = words!("“{label}”", "「{label}」");
                help = help.replace(&format!("\"{}\"", choice.key), label.get(self.lang));
            }
        }
        help.replace(" 「", "「").replace("」 ", "」")
    }
}
