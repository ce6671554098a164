//! A handheld's log: each record recomputed, and the findings summed up.

mod audit;
pub mod summary;

pub use audit::{Entry, Finding, audit};
