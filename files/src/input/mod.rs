//! From a name to bytes, from bytes to text, and from text to the rows of a table.

pub(crate) mod archive;
mod files;
pub(crate) mod headings;
mod remembered;
pub(crate) mod sheet;
pub(crate) mod source;
pub(crate) mod spreadsheet;
pub(crate) mod workbook;

pub use archive::Archives;
pub use files::{Files, MemoryFiles};
pub(crate) use remembered::Remembered;
pub use source::Source;
