//! A worse reading, a blank or a copied row never turns an acceptance into OK.

use jiban_core::Verdict;
use jiban_core::case::{DesktopCase, MethodId, MethodInput};
use jiban_core::core_strength::Rule;
use jiban_core::describe::{Value, assign};
use jiban_host_tests::cases::{Vary, seeded};

/// The valid cases of `method` that do not pass.
fn rejected(method: MethodId) -> Vec<(String, DesktopCase)> {
    let cases = seeded(method, 300).filter(|(_, case)| case.evaluate() == Ok(Verdict::Ng));
    let cases: Vec<_> = cases.collect();
    assert!((50..=270).contains(&cases.len()), "{} rejected", cases.len());
    cases
}

#[track_caller]
fn assert_rejected(case: &DesktopCase, name: &str, what: &str) {
    assert_ne!(case.evaluate(), Ok(Verdict::Ok), "{name}: {what}");
}

/// Asserts that the case stays rejected with the number at `path` made `worse`.
#[track_caller]
fn assert_worse(case: &DesktopCase, name: &str, path: &str, worse: impl Fn(f64) -> f64) {
    let Some(value) = case.input(path) else { return };
    let mut case = case.clone();
    assign(&mut case, path, Value::Number(worse(value))).expect(path);
    assert_rejected(&case, name, path);
}

#[test]
fn specimens() {
    for (name, case) in rejected(MethodId::CoreStrength) {
        let MethodInput::CoreStrength(input) = &case.input else { unreachable!() };
        assert_worse(&case, &name, "design_strength", |strength| 1.1 * strength);
        for (row, location) in input.locations.iter().enumerate() {
            // A weaker specimen above the mean narrows the measured scatter, as the rule intends.
            let count = location.specimens.len();
            for index in (0..count).filter(|_| input.rule != Rule::MeasuredScatter) {
                assert_worse(&case, &name, &format!("locations.{row}.specimens.{index}"), |q| {
                    0.8 * q
                });
            }
            // A specimen beyond those required leaves no blank behind.
            if (1..=input.required_specimens.into()).contains(&count) {
                assert_rejected(&case.with(&format!("locations.{row}.specimens=")), &name, "blank");
            }
            let mut copied = case.clone();
            if let MethodInput::CoreStrength(input) = &mut copied.input {
                input.locations.extend([location.clone(), location.clone()]);
            }
            assert_rejected(&copied, &name, "copies");
        }
    }
}

#[test]
fn built_dimensions() {
    for (name, case) in rejected(MethodId::AsBuilt) {
        let MethodInput::AsBuilt(input) = &case.input else { unreachable!() };
        for (row, item) in input.items.iter().enumerate() {
            let path = |key: &str| format!("items.{row}.{key}");
            assert_worse(&case, &name, &path("offset_x"), |offset| 2.0 * offset);
            assert_worse(&case, &name, &path("offset_y"), |offset| 2.0 * offset);
            assert_worse(&case, &name, &path("diameter"), |size| size - 0.03);
            assert_worse(&case, &name, &path("length"), |size| size - 0.2);
            let design = input.design.level.unwrap();
            assert_worse(&case, &name, &path("level"), |level| level.max(design) + 1.0);
            // The only reading of a dimension without a limit leaves no blank behind.
            for key in ["offset_x", "offset_y", "diameter", "level", "length"] {
                let measured = |row: &usize| case.input(&format!("items.{row}.{key}")).is_some();
                if (0..input.items.len()).filter(measured).count() > 1 {
                    assert_rejected(&case.with(&format!("{}=", path(key))), &name, key);
                }
            }
            let mut copied = case.clone();
            if let MethodInput::AsBuilt(input) = &mut copied.input {
                input.items.extend(vec![item.clone(); 4]);
            }
            assert_rejected(&copied, &name, "copies");
        }
    }
}

#[test]
fn soundings() {
    for (name, case) in rejected(MethodId::Sounding) {
        let MethodInput::Sounding(input) = &case.input else { unreachable!() };
        assert_worse(&case, &name, "required_bearing", |stress| 1.2 * stress);
        assert_worse(&case, &name, "required_depth", |depth| depth + 1.0);
        for row in 0..input.steps.len() {
            let path = |key: &str| format!("steps.{row}.{key}");
            assert_worse(&case, &name, &path("half_turns"), |turns| (turns / 2.0).floor());
            let sunk = case.with(&format!("{}=0", path("half_turns")));
            if case.input(&path("half_turns")).is_some() {
                assert_worse(&sunk, &name, &path("load"), |load| load / 2.0);
            }
            for key in ["load", "half_turns", "soil"] {
                assert_rejected(&case.with(&format!("{}=", path(key))), &name, &path(key));
            }
        }
    }
}
