//! The writers of jiban: a calculation's events in, documents out.
//!
//! [`Report`] holds a result as people read it, in text or HTML, and [`Outcome`] holds it as the
//! JSON format does. [`mod@reference`] describes the keys of case files. Cases come from
//! [`jiban_files`]. Nothing here touches a file system, clock, thread, environment or terminal.
//!
//! ```
//! use jiban_core::describe::Lang;
//! use jiban_files::{MemoryFiles, case_file};
//! use jiban_report::Report;
//!
//! let text = r#"
//! format = 1
//! method = "core-strength"
//! title = "コア強度の検査"
//! design_strength = 900.0
//! rule = "each-and-mean"  # every specimen, and each location's mean, against a fraction of the design
//! each_fraction = 0.85
//! mean_fraction = 1.0
//! locations = [
//!   { name = "C-12 top",    specimens = [1180.0, 1040.0, 1265.0] },
//!   { name = "C-12 middle", specimens = [980.0, 810.0, 1120.0] },
//!   { name = "C-12 bottom", specimens = [1310.0, 1225.0, 1090.0] },
//! ]
//! "#;
//! let case = case_file::parse(&MemoryFiles::new(), text, "cores.toml".as_ref())?;
//! let page = Report::of(&case, Lang::Ja)?.html();
//! assert!(page.starts_with("<!DOCTYPE html>") && page.contains("計算条件"));
//! # Ok::<(), jiban_files::Refusal>(())
//! ```

// Each module imports only those above it. The hidden ones serve jiban's own crates, and may change
// in any release.

mod json;
mod outcome;
mod study;

mod document;
#[cfg(feature = "xlsx")]
mod workbook;

#[doc(hidden)]
pub mod listing;
pub mod reference;

#[doc(hidden)]
pub mod card_log;

#[doc(hidden)]
pub mod site;

pub use document::Report;
pub use document::comparison::Comparison;
#[doc(hidden)]
pub use document::{labels::relabel, text::write_wrapped};
pub use json::pretty_json;
pub use outcome::{Check, DesignValue, Outcome, Row};
#[cfg(feature = "xlsx")]
pub use workbook::Workbook;
