//! What every report owes its readers.

use std::collections::BTreeSet;

use jiban_core::describe::{Event, Lang, Message};
use jiban_core::record::{Record, Recorder};
use jiban_core::{Judgement, Open, OpenItems};
use jiban_host_tests::cases::{repository, seeded};
use jiban_host_tests::results::{Results, same};

use crate::{cases, valid_cases, walk};

const CASES: u64 = 200;

#[test]
fn evaluating_and_reporting_agree() {
    for (name, case) in cases(CASES) {
        assert_eq!(case.evaluate(), case.report(&mut |_: Event<'_>| {}), "{name}");
    }
}

#[test]
fn the_report_shows_every_failure_and_open_item_of_the_finding() {
    for (name, case) in valid_cases(CASES) {
        let (mut decisive, mut open) = (Vec::new(), OpenItems::NONE);
        walk(&case, |event| match event {
            Event::Check(check) if check.decisive => decisive.push(check.verdict),
            Event::Warning(warning) => {
                assert_eq!(warning.open, Open::from_key(warning.code), "{name}");
                open = warning.open.map_or(open, |item| open.with(item, true));
            }
            _ => {}
        });
        assert!(!decisive.is_empty() || !open.is_empty(), "{name}: nothing is checked");
        let holds = decisive.iter().all(|verdict| verdict.is_ok());
        assert_eq!(case.judge(), Ok(Judgement::new(holds, open)), "{name}");
    }
}

#[test]
fn each_check_agrees_with_its_demand_and_capacity() {
    for (name, case) in valid_cases(CASES) {
        walk(&case, |event| {
            let Event::Check(check) = event else { return };
            let holds = match (check.demand.value, check.capacity.value) {
                (Some(demand), Some(capacity)) if same(demand, capacity) => !check.strict,
                (Some(demand), Some(capacity)) => demand < capacity,
                _ => false,
            };
            assert_eq!(check.verdict.is_ok(), holds, "{name}: {check:?}");
            let [demand, capacity] =
                [check.demand, check.capacity].map(|term| term.quantity.unit.symbol(case.basis()));
            assert_eq!(demand, capacity, "{name}: {}", check.name.key);
        });
    }
}

#[test]
fn keys_are_unique_and_rows_have_the_same_columns() {
    for (name, case) in valid_cases(CASES) {
        let mut keys = BTreeSet::new();
        let mut tables: Vec<Vec<Vec<String>>> = Vec::new();
        let mut recorder = Recorder::new(Lang::En, case.basis(), |record| {
            let mut claim = |kind, key: &str| {
                assert!(keys.insert((kind, key.to_owned())), "{name}: {kind} {key} comes twice");
            };
            match record {
                Record::Value { key, .. } => claim("value", key),
                Record::Check { key, .. } => claim("check", key),
                Record::Table { key } => {
                    claim("table", key);
                    tables.push(Vec::new());
                }
                Record::Row => tables.last_mut().expect("a table").push(Vec::new()),
                Record::Cell { key, .. } => {
                    let row = tables.last_mut().and_then(|rows| rows.last_mut()).expect("a row");
                    assert!(!row.iter().any(|column| column == key), "{name}: two of {key}");
                    row.push(key.to_owned());
                }
                _ => {}
            }
        });
        case.report(&mut recorder).unwrap();
        for rows in tables {
            assert!(rows.iter().all(|row| *row == rows[0]), "{name}: {rows:?}");
        }
    }
}

#[test]
fn the_recorder_cuts_no_key_or_warning() {
    for (name, case) in valid_cases(CASES) {
        for &lang in Lang::ALL {
            let (mut whole, mut recorded, mut scope) = (Vec::new(), Vec::new(), String::new());
            walk(&case, |event| match event {
                Event::Section(_) | Event::Scope("") => scope.clear(),
                Event::Scope(name) => scope = format!("{name}_"),
                Event::Step(step) => whole.push(format!("{scope}{}", step.result.quantity.key)),
                Event::Warning(warning) => {
                    let mut text = String::new();
                    warning.write(&mut text, lang, case.basis()).unwrap();
                    whole.push(text);
                }
                _ => {}
            });
            let mut recorder = Recorder::new(lang, case.basis(), |record| {
                if let Record::Value { key: text, .. } | Record::Warning { message: text, .. } =
                    record
                {
                    recorded.push(text.to_owned());
                }
            });
            case.report(&mut recorder).unwrap();
            assert_eq!(recorded, whole, "{name}");
        }
    }
}

/// The numbers in a message's braces, each of which must have a value.
fn placeholders(message: &Message<'_>, lang: Lang) -> BTreeSet<usize> {
    let text = message.text.get(lang);
    assert!(!text.is_empty() && text.matches('{').count() == text.matches('}').count(), "{text}");
    let resolve = |part: &str| {
        let index = part.split_once('}')?.0.parse().ok()?;
        message.terms.get(index).and_then(|term: &jiban_core::describe::Term| term.value)?;
        Some(index)
    };
    let parts = text.split('{').skip(1);
    parts.map(|part| resolve(part).unwrap_or_else(|| panic!("unresolved: {text}"))).collect()
}

#[test]
fn both_languages_fill_the_same_placeholders() {
    for (name, case) in valid_cases(CASES) {
        walk(&case, |event| {
            let (Event::Note(message) | Event::Warning(message)) = event else { return };
            let [en, ja] = [Lang::En, Lang::Ja].map(|lang| placeholders(&message, lang));
            assert_eq!(en, ja, "{name}: {}", message.text.get(Lang::En));
        });
    }
}

#[test]
fn every_capacity_says_whether_it_is_ultimate_or_allowable() {
    for (name, case) in valid_cases(100) {
        walk(&case, |event| {
            let Event::Step(step) = event else { return };
            let label = step.result.quantity.label.get(Lang::En).to_lowercase();
            if label.contains("capacity") && step.result.quantity.unit.has_force() {
                assert!(
                    label.contains("ultimate") || label.contains("allowable"),
                    "{name}: {label}"
                );
            }
        });
    }
}

#[test]
fn every_warning_is_on_its_methods_page() {
    for method in crate::methods() {
        let path = format!("docs/methods/{}.md", method.key());
        let mut page = std::fs::read_to_string(repository(&path)).expect(&path);
        page += include_str!("../../../docs/guide/verdicts.md");
        if method.key() == "deep-mixing" {
            page += include_str!("../../../docs/methods/settlement-and-slip.md");
        }
        for (name, case) in seeded(method, CASES) {
            for code in Results::try_of(&case).map(|results| results.warnings).unwrap_or_default() {
                assert!(page.contains(&format!("`{code}`")), "{name}: {code} is not in {path}");
            }
        }
    }
}
