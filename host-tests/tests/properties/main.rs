//! Seeded properties. Those outside `bearing` run over every method.

mod bearing;
mod formulas;
mod ground;
mod held;
mod inputs;
mod offered;
mod progress;
mod readings;
mod reports;

use std::collections::BTreeMap;
use std::sync::Mutex;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::Event;
use jiban_host_tests::cases::{example, repository, seeded};

/// Every method or, for quick runs, those whose keys start with the variable `METHOD`.
fn methods() -> impl Iterator<Item = MethodId> {
    let prefix = std::env::var("METHOD").unwrap_or_default();
    assert!(
        MethodId::ALL.iter().any(|method| method.key().starts_with(&prefix)),
        "no method {prefix}"
    );
    MethodId::ALL.iter().copied().filter(move |method| method.key().starts_with(&prefix))
}

/// The first `count` random cases of every method, with their names. A house is searched on every
/// sounding, which costs as much as many other cases, so its methods stop at 60. The variable `SEEDS`
/// multiplies both, for a longer run.
fn cases(count: u64) -> impl Iterator<Item = (String, DesktopCase)> {
    use MethodId::{HouseColumns, HouseGround, ShallowMixingBuilding};
    let times = std::env::var("SEEDS").map_or(1, |times| times.parse().expect("SEEDS is a number"));
    methods().flat_map(move |method| match method {
        HouseColumns | HouseGround | ShallowMixingBuilding => seeded(method, times * count.min(60)),
        _ => seeded(method, times * count),
    })
}

/// Those of the first `count` that are not refused.
fn valid_cases(count: u64) -> impl Iterator<Item = (String, DesktopCase)> {
    // Most properties ask this of the same cases, and it costs as much as they do.
    static VALID: Mutex<BTreeMap<String, bool>> = Mutex::new(BTreeMap::new());
    cases(count).filter(|(name, case)| {
        let known = VALID.lock().unwrap().get(name).copied();
        let valid = known.unwrap_or_else(|| case.evaluate().is_ok());
        VALID.lock().unwrap().insert(name.clone(), valid);
        valid
    })
}

/// Hands `take` each event of a valid case.
fn walk(case: &DesktopCase, mut take: impl FnMut(Event<'_>)) {
    case.report(&mut take).expect("a valid case");
}

/// The examples of every method, with their names.
fn examples() -> impl Iterator<Item = (String, DesktopCase)> {
    let files = std::fs::read_dir(repository("examples")).expect("the examples are there");
    let names = files.filter_map(|file| {
        Some(file.ok()?.file_name().to_str()?.strip_suffix(".toml")?.to_owned())
    });
    let named = names.filter(|name| name != "job").map(|name| (name.clone(), example(&name)));
    named.filter(|(_, case)| methods().any(|method| method == case.method()))
}
