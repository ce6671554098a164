//! The desktop side of jiban: the command, files on disk and devices on a serial port.
//!
//! [`case_file::read`] loads a case, [`outcome::Outcome`] holds its result as the JSON format does,
//! and [`report::Report`] holds it as people read it. The calculations are in [`jiban_core`], the
//! readers in [`jiban_files`] and the writers in [`jiban_report`]; those three need no disk.

mod batch;
mod browser;
pub mod case_file;
mod commands;
pub mod device;
mod disk;
mod drawing;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
mod output;
pub mod rig_log;
mod site;
mod wildcards;

pub use commands::run;
pub use disk::Disk;
pub use jiban_files::Source;

pub mod outcome {
    //! A result as the JSON format holds it.

    pub use jiban_files::Warning;
    pub use jiban_report::{Check, DesignValue, Outcome, Row};
}

pub mod refusal {
    //! Why a file or a request was refused.

    pub use jiban_files::Refusal;
}

pub mod report {
    //! A calculation report as people read it.

    pub use jiban_report::Report;
}
