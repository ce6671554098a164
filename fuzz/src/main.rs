//! Coverage-guided fuzzing of jiban's readers. `scripts/fuzz` builds and runs it, and
//! `JIBAN_FUZZ` names the target.
#![no_main]

mod card;
mod files;
mod link;
mod modbus;
mod shown;
mod site;

use std::path::Path;
use std::sync::OnceLock;
use std::{env, fs};

/// A reader under test.
struct Target {
    name: &'static str,
    /// Sound inputs to start from.
    seeds: fn() -> Vec<Vec<u8>>,
    /// Panics on a finding.
    run: fn(&[u8]),
}

const TARGETS: &[Target] = &[
    link::LINK,
    modbus::MODBUS,
    card::CARD,
    files::CASE,
    files::SPT,
    files::RIG_LOG,
    files::BOREHOLE,
    site::ARCHIVE,
    site::WORKBOOK,
    site::LABORATORY,
];

static CHOSEN: OnceLock<&Target> = OnceLock::new();

/// Chooses the target, and seeds `corpus/` in the working folder.
fn start() -> &'static Target {
    let name = env::var("JIBAN_FUZZ").unwrap_or_default();
    let names: Vec<_> = TARGETS.iter().map(|target| target.name).collect();
    let Some(target) = TARGETS.iter().find(|target| target.name == name) else {
        eprintln!("JIBAN_FUZZ is \"{name}\", not one of {}", names.join(", "));
        std::process::exit(2);
    };
    for (number, seed) in (target.seeds)().iter().enumerate() {
        fs::write(Path::new("corpus").join(format!("seed-{number}")), seed).unwrap();
    }
    target
}

libfuzzer_sys::fuzz_target!(init: { CHOSEN.get_or_init(start); }, |data: &[u8]| {
    (CHOSEN.get_or_init(start).run)(data)
});
