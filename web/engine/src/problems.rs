//! A refusal as the page shows it.

use std::path::Path;

use jiban_core::describe::Lang;
use jiban_files::Refusal;
use serde_json::{Value as Json, json};

use crate::edit::path_of;
use crate::request::{Case, Language, parse};

/// The answer to a `request` that was refused.
pub(crate) fn answer(refusal: &Refusal, request: &str) -> Json {
    let lang = parse::<Language>(request).map_or(Lang::En, |it| it.lang);
    let case = parse::<Case>(request).ok();
    let file = refusal
        .file()
        .filter(|&file| case.as_ref().is_none_or(|case| file != Path::new(&case.name)));
    let problems = refusal.problems().iter().map(|problem| {
        json!({
            "message": problem.message.get(lang),
            "hint": problem.hint.as_ref().map_or("", |hint| hint.get(lang)),
            "file": file.map(Path::to_string_lossy),
            "line": problem.line.as_ref().map(|(number, _)| number),
            "path": case.as_ref().filter(|_| file.is_none()).map(|case| path_of(&case.text, problem)),
        })
    });
    json!({ "problems": problems.collect::<Vec<_>>() })
}
