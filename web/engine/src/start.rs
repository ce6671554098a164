//! A new case, and a case put on another file.

use std::path::Path;

use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_files::case_file::{self, JOB};
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::{Words, words};
use jiban_files::recognise::Recognised;
use jiban_files::{Files, Refusal};
use jiban_report::reference::{Draft, draft_on_hole, job_template};
use jiban_report::relabel;
use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::edit;
use crate::form::form;
use crate::request::Case;
use crate::source::Source;

/// Where a new case is taken to stand: beside the stored files.
const NEW: &str = "case.toml";

/// The request for a new case.
#[derive(Deserialize)]
pub(crate) struct Start {
    method: String,
    source: Option<String>,
    #[serde(deserialize_with = "crate::request::lang")]
    lang: Lang,
}

/// The method of this `key`, or none for a job.
fn method(key: &str) -> Result<Option<MethodId>, Refusal> {
    match MethodId::WITH_LOGGED.iter().find(|method| method.key() == key) {
        None if key != JOB => {
            Err(Refusal::new(words!("there is no method {key}", "{key} という計算法はありません")))
        }
        found => Ok(found.copied()),
    }
}

fn answer(text: &str, notes: &[Words], method: Option<MethodId>, lang: Lang) -> Json {
    let notes = notes.iter().map(|note| relabel(note.get(lang), method, lang));
    json!({ "text": text, "notes": notes.collect::<Json>() })
}

/// `text` on `source`, with what to confirm.
fn moved(
    text: &str,
    source: &Source,
    method: Option<MethodId>,
) -> Result<(String, Vec<Words>), Problem> {
    let values = edit::values(text)?;
    let change = source.change(&values["values"], method);
    Ok((edit::edit(text, &change.edits)?, change.notes))
}

/// A template's `text` on `source`, with none of the ground that it invents.
fn template_on(
    text: &str,
    source: &Source,
    method: Option<MethodId>,
) -> Result<(String, Vec<Words>), Problem> {
    let values = edit::values(text)?;
    let invented = ["ground", "holes"].into_iter().filter(|key| !values["values"][key].is_null());
    let edits: Vec<_> = invented.map(|key| json!({ "op": "remove", "path": [key] })).collect();
    moved(&edit::edit(text, &edits)?, source, method)
}

pub(crate) fn start(files: &dyn Files, request: &Start) -> Result<Json, Refusal> {
    let (method, lang, path) = (method(&request.method)?, request.lang, Path::new(NEW));
    let template = || match method {
        Some(method) => (Draft::of(method).map(|draft| draft.short(lang)))
            .map_err(|error| Refusal::new(Words::of_error(&error))),
        None => {
            let entered = job_template(lang);
            let entered = entered.lines().filter(|line| !line.starts_with('#'));
            Ok(entered.flat_map(|line| [line, "\n"]).collect())
        }
    };
    let Some(name) = &request.source else {
        let note = words!(
            "Every value is an example, the ground and measurements too: replace them all with your own.",
            "数値は、地盤や測定値も含めてすべて記入例です。実際の値に書き換えてください。"
        );
        return Ok(answer(&template()?, &[note], method, lang));
    };
    let source = Source::read(files, name, &request.method)?;
    let (text, mut notes) = match (&source.found, method) {
        (Recognised::Borehole(boring), Some(method)) => {
            let read = |text: &str| case_file::parse(files, text, path);
            let draft = draft_on_hole(method, boring, &source.name, lang, &read)?;
            (draft.short(lang), draft.notes().cloned().collect())
        }
        _ => template_on(&template()?, &source, method).map_err(|it| it.in_file(path))?,
    };
    notes.push(words!(
        "The values that do not come from the file are examples: replace them with your own.",
        "ファイルから読んだもの以外の数値は記入例です。実際の値に書き換えてください。"
    ));
    Ok(answer(&text, &notes, method, lang))
}

pub(crate) fn attach(files: &dyn Files, case: &Case, source: &str) -> Result<Json, Refusal> {
    let refuse = |problem: Problem| problem.in_file(Path::new(&case.name));
    let form = form(&case.text, case.lang).map_err(refuse)?;
    let key = form["method"].as_str().unwrap_or_default();
    let (method, source) = (method(key)?, Source::read(files, source, key)?);
    let (text, notes) = moved(&case.text, &source, method).map_err(refuse)?;
    Ok(answer(&text, &notes, method, case.lang))
}
