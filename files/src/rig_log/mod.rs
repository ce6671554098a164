//! A rig's log: a table of any length, read as the monitor's samples.

mod headings;
mod rows;

pub(crate) use rows::read;
