//! The readers of jiban: bytes in, a case out.
//!
//! [`case_file::read`] loads a case with the borehole logs, tables of tests and rig logs that it
//! names. What cannot be used gives a [`Refusal`] with its place and cause.
//!
//! Nothing here touches a file system, clock, thread, environment or terminal. The caller hands
//! over bytes by name through [`Files`], of which [`MemoryFiles`] is the simplest.
//!
//! ```
//! use jiban_files::{MemoryFiles, case_file};
//!
//! let mut files = MemoryFiles::new();
//! files.insert("site/wall.toml", "format = 1\nmethod = 'shalow-mixing'");
//! let refusal = case_file::read(&files, "site/wall.toml".as_ref()).unwrap_err();
//! assert!(refusal.to_string().contains("wall.toml:2"));
//! assert!(refusal.to_string().contains("did you mean \"shallow-mixing\"?"));
//! ```

// Each module imports only those above it. The hidden ones serve jiban's own crates, and may change
// in any release.

#[doc(hidden)]
pub mod message;

mod input;

#[doc(hidden)]
pub mod boring;
#[doc(hidden)]
pub mod card_job;
#[doc(hidden)]
pub mod card_log;
mod rig_log;

pub mod case_file;

pub mod job;

#[doc(hidden)]
pub mod handover;
#[doc(hidden)]
pub mod recognise;

#[doc(hidden)]
pub use input::Archives;
pub use input::{Files, MemoryFiles, Source};
#[doc(inline)]
pub use message::{refusal::Refusal, warning::Warning};
