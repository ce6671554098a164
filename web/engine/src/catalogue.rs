//! What the page can offer before it has a case.

use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use serde_json::{Value as Json, json};

pub(crate) fn catalogue(lang: Lang) -> Json {
    let method = |id: &MethodId| json!({ "key": id.key(), "name": id.name().get(lang) });
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "methods": MethodId::WITH_LOGGED.iter().map(method).collect::<Vec<_>>(),
        "largestFile": 256 << 20,
    })
}
