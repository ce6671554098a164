//! Every formula in a report gives its result on a pocket calculator.

use jiban_core::Rounding;
use jiban_core::case::MethodId;
use jiban_core::describe::{Event, Origin, Units};
use jiban_host_tests::calculator::calculate;
use jiban_host_tests::results::same;

use crate::{valid_cases, walk};

/// Whether `result` is `calculated`, rounded to `decimals` places or to one or two fewer.
fn is_rounded(result: f64, calculated: f64, decimals: u8) -> bool {
    (decimals.saturating_sub(2)..=decimals).any(|places| {
        let scale = 10_f64.powi(places.into());
        same(result * scale, (result * scale).round())
            && (result - calculated).abs() * scale <= 0.500_001
    })
}

#[test]
fn every_formula_gives_its_result_in_kn_and_in_tf() {
    let mut formulas = 0;
    for (name, case) in valid_cases(200) {
        walk(&case, |event| {
            let Event::Step(step) = event else { return };
            let Origin::Formula(formula) = step.origin else { return };
            let quantity = step.result.quantity;
            let place = format!("{name}: {} = {}", quantity.key, formula.template);
            let [kn, tf] = [Units::Kn, Units::Tf].map(|units| {
                let term =
                    |index: &str| formula.terms.get(index.parse::<usize>().ok()?)?.shown(units);
                let calculated = calculate(formula.template, &term)
                    .unwrap_or_else(|error| panic!("{place}: {error}"));
                (step.result.shown(units).expect("a step has a value"), calculated)
            });
            let in_tf = quantity.unit.shown(kn.1, Units::Tf);
            assert!(same(in_tf, tf.1), "{place} gives {} in tf, not {in_tf}", tf.1);
            let rounded = case.header.rounding == Rounding::Sheet
                && [kn, tf].iter().any(|pair| is_rounded(pair.0, pair.1, quantity.decimals));
            assert!(rounded || same(kn.0, kn.1), "{place} gives {}, not {}", kn.1, kn.0);
            formulas += 1;
        });
    }
    // A single method may have few formulas, or none.
    assert!(formulas > 10_000 || crate::methods().count() < MethodId::ALL.len(), "{formulas}");
}
