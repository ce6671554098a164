//! The `jiban` command, run as people run it.

mod batch;
mod card;
mod delivery;
mod frozen;
mod inspection;
mod japanese;
mod job;
mod laboratory;
#[cfg(unix)]
mod pdf;
mod printed;
mod quantities;
mod reader;
mod reference;
mod results;
mod rig_day;
mod rig_log;
mod search;
mod search_reference;
mod site_data;
mod sounded_ground;
mod study;
mod tables;
mod to_site;
mod trials;
mod typeset;
mod waivers;
mod wall;
#[cfg(unix)]
mod web;
mod wildcards;
mod workbook;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value as Json;
use tempfile::TempDir;

const WALL: &str = include_str!("../../../examples/shallow-mixing.toml");
const SLOPE: &str = include_str!("../../../examples/slope-footing.toml");

/// `text` with `old`, which must be there, replaced once.
fn edit(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old:?} to replace");
    text.replacen(old, new, 1)
}

/// An empty working folder.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &str) -> Run {
        run_in(self.0.path(), arguments)
    }
}

/// How the command ended.
#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    fn of(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn json(&self) -> Json {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Asserts status 2 and a message that has all of `parts`.
    #[track_caller]
    fn assert_refused(&self, parts: &[&str]) {
        assert_eq!(self.status, 2, "{self:?}");
        for part in parts {
            assert!(self.err.contains(part), "no {part:?} in {}", self.err);
        }
    }
}

/// Runs `jiban` with `arguments` split at spaces, in English unless they say otherwise.
fn run_in(folder: &Path, arguments: &str) -> Run {
    let lang = if arguments.contains("--lang") { None } else { Some("--lang=en") };
    let output = Command::new(env!("CARGO_BIN_EXE_jiban"))
        .current_dir(folder)
        .env_remove("CLICOLOR_FORCE")
        .args(arguments.split_whitespace().chain(lang))
        .output();
    Run::of(output.unwrap())
}

fn run(arguments: &str) -> Run {
    Folder::new().run(arguments)
}

/// Checks `bytes` as `case.toml`.
fn check(bytes: impl AsRef<[u8]>, flags: &str) -> Run {
    Folder::new().put("case.toml", bytes).run(&format!("check case.toml {flags}"))
}
