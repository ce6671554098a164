//! A rig's log: a table of any length, read as the monitor's samples and split into columns.

mod cells;
mod headings;
mod rows;
mod split;
mod stamps;

pub(crate) use headings::readings_lacking;
pub(crate) use rows::read;
pub use split::LoggedColumn;
pub(crate) use split::Splitter;

use std::rc::Rc;

use jiban_core::monitor::Sample;

use crate::message::words::Words;

/// A warning's code and sentence.
pub(crate) type Remark = (&'static str, Words);

/// One row of a log.
#[derive(Default)]
pub(crate) struct Entry {
    pub sample: Sample,
    /// Its time as the log gives it, ms.
    stamp: i64,
    /// Its column number, unless that is blank.
    name: Option<Rc<str>>,
}
