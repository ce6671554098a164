//! Screw-weight soundings (スクリューウエイト貫入試験): soil values, bearing and settlement.
//!
//! [`logs`] validates the soundings of a plot and lends each as a [`Log`], whose depths are below
//! the design ground level.
//!
//! ```
//! use jiban_core::mechanics::sounding::{self, Demand, Formula, SoilKind, Soundings};
//!
//! let mut soundings = Soundings::<24>::new();
//! sounding::fill_template(&mut soundings, 1, &[(6.0, 1.0, 10, SoilKind::Clay)])?;
//! let support = sounding::logs(&soundings)?[0].support(&Demand::new(0.25, 30.0));
//! assert_eq!(support.allowable(Formula::Notice), Some(54.0)); // 30 + 0.6 × 40
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod input;
mod log;
mod report;
mod settlement;
mod support;

pub use input::{MOST_SOUNDINGS, SoilKind, Sounding, Soundings, Step, fill_template};
pub(crate) use input::{STEP, holds_template};
pub(crate) use log::watched_logs;
pub use log::{GREATEST_NSW, Log, Logs, Reading, logs};
pub(crate) use log::{Steps, TURNING_LOAD};
pub(crate) use report::LOAD;
pub use report::report;
pub use settlement::{ALLOWABLE_SETTLEMENT, ALLOWABLE_TILT, Settlement, Tilt, tilt};
pub(crate) use support::least_allowable;
pub(crate) use support::{BASE, GAIN, GAIN_WITH_LOAD};
pub use support::{BEARING_DEPTH, Demand, Formula, SINKING_DEPTH, Support};
