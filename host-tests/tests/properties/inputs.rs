//! The input tree, and what becomes of bad input.

use std::collections::BTreeSet;

use jiban_core::Verdict;
use jiban_core::case::{Case, DesktopCase, DeviceCase};
use jiban_core::describe::{
    Cell, Event, Kind, Lang, Node, Origin, Term, Value, assign, field_at, for_each_value, value_at,
};
use jiban_host_tests::cases::seeded;
use jiban_host_tests::random::Dice;

use crate::{cases, valid_cases};

/// Asserts that `case` is refused by a field that exists, or that all it reports is finite.
pub fn assert_sound(name: &str, case: &DesktopCase) {
    let finite = |term: &Term| {
        assert!(term.value.is_none_or(f64::is_finite), "{name}: {}", term.quantity.key);
    };
    let outcome = case.report(&mut |event: Event<'_>| match event {
        Event::Step(step) => {
            finite(&step.result);
            if let Origin::Formula(formula) = step.origin {
                formula.terms.iter().for_each(finite);
            }
        }
        Event::Check(check) => [check.demand, check.capacity].iter().for_each(finite),
        Event::Row(cells) => cells.iter().for_each(|cell| {
            if let Cell::Number(term) = cell {
                finite(term);
            }
        }),
        Event::Note(message) | Event::Warning(message) => message.terms.iter().for_each(finite),
        _ => {}
    });
    let Err(error) = outcome else { return };
    assert!(field_at(case, error.field).is_some(), "{name}: no field for {error}");
    assert!(error.row.is_some() || !error.field.contains("[]"), "{name}: no row for {error}");
    for &lang in Lang::ALL {
        let mut text = String::new();
        error.write(&mut text, lang).unwrap();
        assert!(!text.contains(['{', '}']), "{name}: {text}");
    }
}

/// The paths of all numbers, entered or not, in the first and last row of each list.
fn number_paths(node: &dyn Node, kind: Kind, path: &str, paths: &mut Vec<String>) {
    let under = |segment: &str| format!("{path}.{segment}").trim_start_matches('.').to_owned();
    match kind {
        Kind::Number | Kind::Count => paths.push(path.to_owned()),
        Kind::Table(_) => {
            for (index, field) in node.fields().enumerate() {
                // An absent table has fields but no children.
                let child = node.child(index).unwrap_or(&false);
                number_paths(child, field.kind, &under(field.quantity.key), paths);
            }
        }
        Kind::List(row_kind) => {
            let rows = node.children().count();
            for (index, row) in node.children().enumerate() {
                if index == 0 || index + 1 == rows {
                    number_paths(row, *row_kind, &under(&index.to_string()), paths);
                }
            }
        }
        _ => {}
    }
}

fn numbers_of(case: &DesktopCase) -> Vec<String> {
    let mut paths = Vec::new();
    number_paths(case, Kind::Table(&[]), "", &mut paths);
    // Short-term loads stand in for the whole table.
    paths.retain(|path| !path.starts_with("seismic.") || case.uses("", "seismic"));
    paths
}

#[test]
fn random_cases_are_refused_by_name_or_give_finite_values() {
    cases(300).for_each(|(name, case)| assert_sound(&name, &case));
}

#[test]
#[ignore = "too slow for the quick loop: run scripts/test"]
fn an_extreme_number_in_any_field_is_refused_or_gives_finite_values() {
    for (name, case) in valid_cases(6) {
        for path in numbers_of(&case) {
            let range = field_at(&case, &path).unwrap().range;
            let ends = [range.min, range.max, range.min.next_up(), range.min.next_down()];
            let wild =
                [0.0, -0.0, 1e-300, -1e300, f64::MAX, f64::INFINITY, -f64::INFINITY, f64::NAN];
            for number in ends.into_iter().chain(wild) {
                let (mut case, name) = (case.clone(), format!("{name}, {path} = {number:e}"));
                // A whole-number field does not even store most of these.
                if assign(&mut case, &path, Value::Number(number)).is_ok() {
                    assert_sound(&name, &case);
                    assert!(range.contains(number) || case.evaluate().is_err(), "{name} is taken");
                }
            }
        }
    }
}

#[test]
#[ignore = "too slow for the quick loop: run scripts/test"]
fn several_numbers_at_their_limits_are_refused_or_give_finite_values() {
    let mut dice = Dice::new(0);
    for (name, mut case) in valid_cases(500) {
        let paths = numbers_of(&case);
        for _ in 0..4 {
            let path = &paths[dice.count(0, paths.len() - 1)];
            let range = field_at(&case, path).unwrap().range;
            let least = if range.excludes_min { range.min.next_up() } else { range.min };
            let _ = assign(&mut case, path, Value::Number(dice.pick(&[least, range.max])));
        }
        assert_sound(&name, &case);
    }
}

#[test]
fn an_empty_case_is_refused_and_a_template_passes() {
    for method in crate::methods() {
        let mut case = DesktopCase::new(method);
        assert!(case.evaluate().is_err(), "{}", method.key());
        assert_sound(method.key(), &case);
        case.load_template(method).unwrap();
        assert_eq!(case.evaluate(), Ok(Verdict::Ok), "{}", method.key());
        let mut small = DeviceCase::new(method);
        small.load_template(method).unwrap();
        assert_eq!(replayed::<32, 48>(&case), small);
    }
}

fn replayed<const LAYERS: usize, const ROWS: usize>(case: &DesktopCase) -> Case<LAYERS, ROWS> {
    let mut copy = Case::new(case.method());
    for_each_value(case, |path, value| {
        assert_eq!(value_at(case, path), Some(value), "{path}");
        assign(&mut copy, path, value).unwrap_or_else(|why| panic!("{path}: {why:?}"));
    });
    copy
}

#[test]
fn replaying_its_values_rebuilds_a_case_and_fits_a_device() {
    for (name, case) in cases(300) {
        assert!(replayed(&case) == case, "{name}");
        assert_eq!(replayed::<32, 48>(&case).evaluate(), case.evaluate(), "{name}");
    }
}

#[test]
fn random_cases_pass_fail_and_are_refused_in_both_roundings_and_units() {
    for method in crate::methods() {
        let (mut refused, mut kinds) = (0, BTreeSet::new());
        for (_, case) in seeded(method, 200) {
            match case.evaluate() {
                Ok(verdict) => {
                    kinds.insert([
                        verdict.key(),
                        case.header.rounding.key(),
                        case.header.units.key(),
                    ]);
                }
                Err(_) => refused += 1,
            }
        }
        assert!((1..=40).contains(&refused), "{}: {refused} of 200 refused", method.key());
        assert_eq!(kinds.len(), 2 * 2 * 2, "{}: {kinds:?}", method.key());
    }
}
