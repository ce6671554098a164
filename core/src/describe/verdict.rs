//! Whether a design holds.

use crate::describe::choices;

choices! {
    /// Whether a design, or one check of it, holds (判定).
    pub enum Verdict {
        /// It fails, or could not be shown to hold.
        Ng = "ng", ["NG", "NG"];
        /// It holds.
        Ok = "ok", ["OK", "OK"];
    }
}

impl Verdict {
    /// [`Verdict::Ok`] if `holds`.
    pub const fn of(holds: bool) -> Self {
        if holds { Self::Ok } else { Self::Ng }
    }

    /// Whether it holds.
    pub const fn is_ok(self) -> bool {
        matches!(self, Self::Ok)
    }
}
