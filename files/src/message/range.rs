//! The values that a field allows, in words.

use jiban_core::describe::{Basis, Decimal, Field, Range, Unit, Units};

use super::words::{Words, words};

/// `value` to four significant digits.
pub(crate) fn rough(value: f64) -> Decimal {
    Decimal::shortest(format!("{value:.3e}").parse().unwrap_or(value), 0)
}

/// A field's allowed range with its unit.
pub fn range(field: &Field, units: Units) -> Words {
    let unit = field.quantity.unit;
    let (min, max) =
        (rough(unit.shown(field.range.min, units)), rough(unit.shown(field.range.max, units)));
    let symbol = unit.symbol(Basis::new(units, false));
    let gap = if symbol.is_empty() || unit == Unit::Degree { "" } else { " " };
    if field.range == Range::ANY {
        words!("any finite value{gap}{symbol}", "任意の有限値{gap}{symbol}")
    } else if field.range.excludes_min {
        words!("above {min} up to {max}{gap}{symbol}", "{min} 超 {max}{gap}{symbol} 以下")
    } else {
        words!("{min} to {max}{gap}{symbol}", "{min}〜{max}{gap}{symbol}")
    }
}
