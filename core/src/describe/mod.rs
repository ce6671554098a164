//! Describe once, show everywhere.
//!
//! Each quantity has one definition, beside the struct field that holds it: key, symbol, unit,
//! decimals, labels and, for an input, its valid range.
//!
//! - Inputs form a tree of [`Node`]s with a [`Field`] for each branch. Case-file readers, the device
//!   link and editors work on that tree and know no method.
//! - A result walks through its steps as [`Event`]s into a [`Sink`]. Text, JSON, HTML and screens are
//!   sinks that know no method and compute nothing.
//!
//! Validation and calculation use keys and ranges alone, so a firmware that only wants numbers
//! links no labels.

mod field;
mod figure;
mod label;
mod macros;
mod node;
mod path;
mod quantity;
mod sink;
mod text;
mod unit;

pub use field::{Choice, Field, Kind, Range};
pub(crate) use figure::samples;
pub use figure::{Canvas, Caption, Figure, Fill, Mark, Panel, Pen, Point};
pub use label::{Label, Lang};
pub(crate) use macros::{choices, inputs, quantity, results};
pub(crate) use node::{Entry, Limits};
pub use node::{Node, Rejected, Value};
pub use path::{assign, field_at, for_each_value, value_at};
pub(crate) use quantity::Number;
pub use quantity::{Quantity, TERSE, Term};
pub use sink::{Cell, Check, Event, Formula, Message, Origin, Role, Sink, Step};
pub use text::{Decimal, Piece, pieces};
pub use unit::{Basis, KN_PER_TF, Unit, Units};
