//! What calls are given.

use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::words;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};
use serde_json::Value as Json;

/// A case file as it stands on the page.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Case {
    pub name: String,
    pub text: String,
    #[serde(deserialize_with = "lang")]
    pub lang: Lang,
}

/// What every request holds.
#[derive(Deserialize)]
pub(crate) struct Language {
    #[serde(deserialize_with = "lang")]
    pub lang: Lang,
}

pub(crate) fn lang<'de, D: Deserializer<'de>>(from: D) -> Result<Lang, D::Error> {
    match String::deserialize(from)?.as_str() {
        "ja" => Ok(Lang::Ja),
        "en" => Ok(Lang::En),
        other => Err(D::Error::unknown_variant(other, &["ja", "en"])),
    }
}

/// Those fields of `request` that `T` has.
pub(crate) fn parse<T: DeserializeOwned>(request: &str) -> Result<T, Refusal> {
    serde_json::from_str(request).map_err(|error| {
        Refusal::new(words!("the request cannot be read: {error}", "要求を読めません: {error}"))
    })
}

/// What `edit` takes besides the case.
#[derive(Deserialize)]
pub struct Edits {
    pub edits: Vec<Json>,
}

/// What `attach` takes besides the case.
#[derive(Deserialize)]
pub(crate) struct Attach {
    pub source: String,
}

/// A stored file.
#[derive(Deserialize)]
pub(crate) struct Named {
    pub name: String,
    #[serde(deserialize_with = "lang")]
    pub lang: Lang,
}

/// The `answer` of a call that needs only the text of the case in `request`.
pub fn on_text(
    request: &str,
    answer: impl FnOnce(&Case) -> Result<Json, Problem>,
) -> Result<Json, Refusal> {
    let case: Case = parse(request)?;
    answer(&case).map_err(|problem| problem.in_file(case.name.as_ref()))
}
