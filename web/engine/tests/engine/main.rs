//! The page's calls, as the page makes them.

mod calculating;
mod dropping;

mod editing;
mod forms;

use std::fs;
use std::path::{Path, PathBuf};

use jiban_web::Engine;
use serde_json::{Value as Json, json};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The names and bytes of the files directly in `folder`.
fn files_in(folder: &str) -> Vec<(String, Vec<u8>)> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let named = |path: PathBuf| {
        (path.file_name().unwrap().to_str().unwrap().to_owned(), fs::read(path).unwrap())
    };
    paths.filter(|path| path.is_file()).map(named).collect()
}

fn example(name: &str) -> String {
    fs::read_to_string(root().join("examples").join(name)).unwrap()
}

/// An engine that holds the examples.
fn engine() -> Engine {
    let mut engine = Engine::default();
    files_in("examples").into_iter().for_each(|(name, bytes)| engine.store(&name, bytes));
    engine
}

fn call(engine: &Engine, name: &str, request: &Json) -> Json {
    serde_json::from_str(&engine.call(name, &request.to_string(), &mut |_| {})).unwrap()
}

/// The answer to a call that must not be refused.
#[track_caller]
fn ask(engine: &Engine, name: &str, request: &Json) -> Json {
    let answer = call(engine, name, request);
    assert!(answer["problems"].is_null(), "{name} of {request}: {answer}");
    answer
}

/// The message of the first problem of a call that must be refused.
#[track_caller]
fn refusal(engine: &Engine, name: &str, request: &Json) -> String {
    text(&call(engine, name, request)["problems"][0]["message"]).into()
}

fn case(text: &str) -> Json {
    json!({ "name": "case.toml", "text": text, "lang": "en" })
}

#[track_caller]
fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_else(|| panic!("{json} is no text"))
}

#[track_caller]
fn list(json: &Json) -> &[Json] {
    json.as_array().unwrap_or_else(|| panic!("{json} is no list"))
}
