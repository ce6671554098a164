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
//!
//! This is the lowest layer. It also defines errors, verdicts and rounding, which are documented at
//! the crate's root.

pub(crate) mod error;
mod field;
mod figure;
pub(crate) mod judgement;
mod label;
mod macros;
mod node;
pub(crate) mod numerics;
mod path;
mod progress;
mod quantity;
pub mod record;
mod root;
pub(crate) mod rounding;
mod sink;
pub(crate) mod soil;
mod text;
mod unit;
pub(crate) mod verdict;

pub use field::{Choice, Field, Kind, Range};
pub(crate) use figure::samples;
pub use figure::{Canvas, Caption, Figure, Fill, Mark, Panel, Pen, Point};
pub use label::{Label, Lang};
pub(crate) use macros::{choices, inputs, quantity, results};
pub(crate) use node::{Entry, Limits, SHARES_RANGES, check_entry, check_number};
pub use node::{Node, Rejected, Value};
pub(crate) use path::unassign;
pub use path::{assign, field_at, for_each_value, value_at, write_place};
pub use progress::Hook;
pub(crate) use progress::{Pulse, watch};
pub(crate) use quantity::BASIC;
pub(crate) use quantity::Number;
pub use quantity::{Quantity, TERSE, Term};
#[cfg(feature = "rig-log")]
pub use sink::Aside;
pub use sink::{Cell, Check, Event, Formula, Message, Origin, Place, Role, Sink, Step};
pub use text::{Decimal, Piece, pieces};
pub use unit::{Basis, KN_PER_TF, Unit, Units};
