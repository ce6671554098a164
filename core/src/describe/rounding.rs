//! The two ways of rounding.

use crate::describe::choices;
use crate::describe::numerics;

choices! {
    /// Whether intermediate values are rounded before they are used.
    pub enum Rounding {
        /// Rounds only what is built: pitches, thickness steps, widths to dig.
        Exact = "exact", ["exact (built dimensions only)", "厳密（施工寸法のみ丸める）"];
        /// Rounds intermediate values as spreadsheet reports do, to audit one digit by digit.
        Sheet = "sheet", ["sheet (intermediate values too)", "計算書式（途中の値も丸める）"];
    }
}

impl Rounding {
    /// A pass in a sheet is open if, unrounded, its demand is more than this times its capacity.
    pub(crate) const ALLOWANCE: f64 = 1.02;

    /// The other way of rounding.
    #[must_use]
    pub const fn other(self) -> Self {
        match self {
            Self::Exact => Self::Sheet,
            Self::Sheet => Self::Exact,
        }
    }

    /// `value` as the next step uses it, where a sheet prints it with `decimals`.
    pub(crate) fn carry(self, value: f64, decimals: u8) -> f64 {
        match self {
            Self::Exact => value,
            Self::Sheet => numerics::round(value, decimals),
        }
    }
}
