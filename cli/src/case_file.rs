//! Case files on disk: TOML, format 1.

use std::path::Path;

use jiban_files::Refusal;
pub use jiban_files::case_file::{FORMAT, Loaded};

use crate::disk::Disk;

/// Reads the case file at `path`.
///
/// # Errors
/// Whatever can be told without calculating: syntax, unknown or missing keys, values out of range.
pub fn read(path: &Path) -> Result<Loaded, Refusal> {
    jiban_files::case_file::read(&Disk, path)
}

/// Reads a case from `text`, as if it stood at `path`.
///
/// # Errors
/// As [`read`].
pub fn parse(text: &str, path: &Path) -> Result<Loaded, Refusal> {
    jiban_files::case_file::parse(&Disk, text, path)
}
