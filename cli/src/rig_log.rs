//! A rig's log on disk.

use jiban_core::monitor::Sample;
use jiban_files::case_file::{self, Loaded};
use jiban_files::{Refusal, Source};

use crate::disk::Disk;

/// Hands `take` each sample of the log that `loaded` names, as the monitor gets it.
///
/// # Errors
/// The case names no log, or the log cannot be read.
pub fn samples(loaded: &Loaded, take: impl FnMut(&Sample)) -> Result<Source, Refusal> {
    case_file::samples(&Disk, loaded, take)
}
