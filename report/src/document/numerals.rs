//! How many digits a report gives each number.

use jiban_core::Rounding;
use jiban_core::case::MethodId;
use jiban_core::describe::{Basis, Decimal, Term};

/// The units of a report, and the places to which its calculation rounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numerals {
    pub basis: Basis,
    /// The method, if it rounds as a sheet does.
    sheet: Option<MethodId>,
}

impl Numerals {
    pub fn new(basis: Basis, method: MethodId, rounding: Rounding) -> Self {
        Self { basis, sheet: (rounding == Rounding::Sheet).then_some(method) }
    }

    /// The decimals that a sheet keeps of the quantity `key`, if an exact report prints more.
    fn carried(self, key: &str) -> Option<u8> {
        match (key, self.sheet?) {
            ("nc" | "nq" | "ngamma" | "reach", MethodId::SlopeFooting) => Some(2),
            ("nc" | "nq" | "ngamma", MethodId::ShallowMixing) => Some(1),
            ("cohesion_size" | "surcharge_size" | "weight_size" | "embedment_factor", _) => Some(2),
            ("slope_nc" | "slope_ngamma" | "c1" | "c2" | "cfc" | "gravel_factor", _) => Some(2),
            _ => None,
        }
    }

    /// The value of `term`, with no zero in a place that the sheet rounded away.
    pub fn of(self, term: &Term) -> Option<String> {
        let mut text = term.printed(self.basis.units)?.to_string();
        if let Some(decimals) = self.carried(term.quantity.key) {
            let short = Decimal::shortest(term.shown(self.basis.units)?, decimals).to_string();
            if short.len() < text.len() && short.parse::<f64>() == text.parse() {
                text = short;
            }
        }
        Some(text)
    }
}
