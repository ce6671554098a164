//! A result as flat records: what the JSON result holds and a device sends back.

use core::fmt::Write;

use heapless::String;

use crate::describe::{Basis, Cell, Event, Lang, Role, Sink, Value};

/// The longest warning, in bytes.
pub const MESSAGE_BYTES: usize = 640;

/// One entry of a result, in the case's units. Variants are only ever appended.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Record<'a> {
    /// A scalar.
    Value {
        /// Its key.
        key: &'a str,
        /// Its value.
        value: f64,
    },
    /// Marks the scalar before as part of what is built, and says how to show it.
    Design {
        /// Its name for people.
        label: &'a str,
        /// Its unit.
        unit: &'a str,
        /// Its decimals.
        decimals: u8,
    },
    /// Starts a table.
    Table {
        /// Its key.
        key: &'a str,
    },
    /// Starts a row of the current table.
    Row,
    /// A cell of the current row.
    Cell {
        /// Its column's key.
        key: &'a str,
        /// Its value, unless blank.
        #[cfg_attr(feature = "serde", serde(borrow))]
        value: Option<Value<'a>>,
    },
    /// A check; see [`Check`](crate::describe::Check).
    Check {
        /// Its key.
        key: &'a str,
        /// Its name for people.
        label: &'a str,
        /// What must be the smaller.
        demand: Option<f64>,
        /// What must be the larger.
        capacity: Option<f64>,
        /// The unit of both.
        unit: &'a str,
        /// Demand over capacity.
        utilisation: Option<f64>,
        /// Whether it holds.
        holds: bool,
        /// Whether the design's verdict depends on it.
        decisive: bool,
    },
    /// A warning.
    Warning {
        /// Its stable name.
        code: &'a str,
        /// The sentence.
        message: &'a str,
    },
}

/// A [`Sink`] that hands each [`Record`] of a report to a function.
pub struct Recorder<F> {
    lang: Lang,
    basis: Basis,
    scope: String<32>,
    take: F,
}

impl<F: FnMut(Record<'_>)> Recorder<F> {
    /// Records values on `basis`, with words in `lang`.
    pub fn new(lang: Lang, basis: Basis, take: F) -> Self {
        Self { lang, basis, scope: String::new(), take }
    }
}

// The buffers hold every key and warning that the methods define, as the tests of each confirm.
impl<F: FnMut(Record<'_>)> Sink for Recorder<F> {
    fn emit(&mut self, event: Event<'_>) {
        let units = self.basis.units;
        match event {
            Event::Section(_) => self.scope.clear(),
            Event::Scope(scope) => self.scope = String::try_from(scope).unwrap_or_default(),
            Event::Step(step) => {
                let (quantity, mut key) = (step.result.quantity, String::<80>::new());
                let joint = if self.scope.is_empty() { "" } else { "_" };
                let _ = write!(key, "{}{joint}{}", self.scope, quantity.key);
                let Some(value) = step.result.shown(units) else { return };
                (self.take)(Record::Value { key: &key, value });
                if step.role == Role::Design {
                    (self.take)(Record::Design {
                        label: quantity.label.get(self.lang),
                        unit: quantity.unit.symbol(self.basis),
                        decimals: quantity.decimals,
                    });
                }
            }
            Event::Table(name) => (self.take)(Record::Table { key: name.key }),
            Event::Row(cells) => {
                (self.take)(Record::Row);
                for cell in cells {
                    let value = match *cell {
                        Cell::Number(term) => term.shown(units).map(Value::Number),
                        Cell::Word(_, choice) => Some(Value::Text(choice.key)),
                        Cell::Text(_, text) => Some(Value::Text(text)),
                    };
                    (self.take)(Record::Cell { key: cell.column().key, value });
                }
            }
            Event::Check(check) => (self.take)(Record::Check {
                key: check.name.key,
                label: check.name.label.get(self.lang),
                demand: check.demand.shown(units),
                capacity: check.capacity.shown(units),
                unit: check.demand.quantity.unit.symbol(self.basis),
                utilisation: check.utilisation(),
                holds: check.verdict.is_ok(),
                decisive: check.decisive,
            }),
            Event::Warning(warning) => {
                let mut message = String::<MESSAGE_BYTES>::new();
                let _ = warning.write(&mut message, self.lang, self.basis);
                (self.take)(Record::Warning { code: warning.code, message: &message });
            }
            _ => {}
        }
    }
}
