//! A refusal as the page shows it.

use std::path::Path;

use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::message::words::{Words, words};
use jiban_report::relabel;
use serde_json::{Value as Json, json};

use crate::edit::inputs::Inputs;
use crate::edit::path_of;
use crate::request::{Case, Language, parse};

/// The answer to a `request` that was refused.
pub(crate) fn answer(refusal: &Refusal, request: &str) -> Json {
    let lang = parse::<Language>(request).map_or(Lang::En, |it| it.lang);
    json!({ "problems": listed(refusal, parse::<Case>(request).ok().as_ref(), lang) })
}

/// The problems of the holes, load cases and candidates that were `refused` in a `case` that has a result.
pub(crate) fn of_parts(refused: &[Refusal], case: &Case) -> Vec<Json> {
    let mut problems = Vec::new();
    for problem in refused.iter().flat_map(|refusal| listed(refusal, Some(case), case.lang)) {
        if !problems.contains(&problem) {
            problems.push(problem);
        }
    }
    problems
}

fn listed(refusal: &Refusal, case: Option<&Case>, lang: Lang) -> Vec<Json> {
    let file = refusal.file().filter(|&file| case.is_none_or(|case| file != Path::new(&case.name)));
    let method = case.and_then(|case| Inputs::read(&case.text).ok()?.method);
    // Another file's problems speak of its own columns and elements.
    let said = |words: &Words| match file {
        Some(_) => words.get(lang).into(),
        None => relabel(&rows_last(words.get(lang), lang), method, lang),
    };
    let problems = refusal.problems().iter().map(|problem| {
        json!({
            "message": said(&problem.message),
            "hint": problem.hint.as_deref().map(said).unwrap_or_default(),
            "file": file.map(Path::to_string_lossy),
            "line": problem.line.as_ref().map(|(number, _)| number),
            "path": case.filter(|_| file.is_none()).map(|case| path_of(&case.text, problem)),
        })
    });
    problems.collect()
}

/// `message` with each `layers[2].bottom` as `layers.bottom (row 2)`, so that its key is whole.
fn rows_last(message: &str, lang: Lang) -> String {
    let in_key = |c: char| c.is_ascii_alphanumeric() || "_.[]".contains(c);
    let reworded = |piece: &str| {
        let (place, after) = piece.split_at(piece.trim_end_matches(|c| !in_key(c)).len());
        let parts = place.split(['[', ']']);
        let (rows, key): (Vec<_>, Vec<_>) = parts.partition(|it| it.parse::<u16>().is_ok());
        if rows.is_empty() || !place.starts_with(|c: char| c.is_ascii_lowercase()) {
            return piece.to_owned();
        }
        let (key, rows) = (key.concat(), rows.join("-"));
        words!("{key} (row {rows}){after}", "{key}（{rows} 行目）{after}").get(lang).into()
    };
    message.split_inclusive(|c| !in_key(c)).map(reworded).collect()
}
