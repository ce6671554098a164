//! What goes with a result that was not refused.

use jiban_core::Open;

/// Something the engineer must know before relying on the verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// Its stable name.
    pub code: String,
    /// The sentence.
    pub message: String,
}

impl Warning {
    /// The warning `code`, saying `message`.
    pub fn new(code: impl Into<String>, message: impl Into<String>) -> Self {
        Self { code: code.into(), message: message.into() }
    }

    /// The open item that it is, waived or not.
    pub fn item(&self) -> Option<Open> {
        Open::from_key(&self.code)
    }
}
