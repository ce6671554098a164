//! What the page can offer before it has a case.

use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_files::case_file::JOB;
use jiban_files::message::words::pick;
use jiban_files::recognise::LARGEST_FILE;
use serde_json::{Value as Json, json};

/// The name of the method `key`, or else that of a job.
pub(crate) fn name(key: &str, lang: Lang) -> &'static str {
    let method = MethodId::WITH_LOGGED.iter().find(|method| method.key() == key);
    method.map_or(pick(lang, "Comparison of methods", "工法比較"), |it| it.name().get(lang))
}

pub(crate) fn catalogue(lang: Lang) -> Json {
    let keys = MethodId::WITH_LOGGED.iter().map(|method| method.key()).chain([JOB]);
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "methods": keys.map(|key| json!({ "key": key, "name": name(key, lang) })).collect::<Json>(),
        "largestFile": LARGEST_FILE,
    })
}
