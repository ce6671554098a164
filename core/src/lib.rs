//! Ground improvement design by Japanese practice, without `std`, an allocator or `unsafe`.
//!
//! A method is a function from a plain input struct and the ground to a result that holds every
//! intermediate value. All numbers are `f64` in kN, m, kPa and degrees, and come out the same, bit
//! for bit, on every target.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer};
//! use jiban_core::{Rounding, Verdict, shallow_mixing};
//!
//! let mut ground = Ground::<4, 0>::default();
//! ground.push_layer(Layer::new(1.5, 16.0).with_strength(0.0, 15.0))?;
//! ground.push_layer(Layer::new(10.0, 17.0).with_strength(0.0, 80.0))?;
//!
//! let mut input = shallow_mixing::Input::default();
//! input.load.vertical = 100.0;
//! input.footing.width = 2.0;
//! input.footing.depth = 0.5;
//! input.improvement.strength = 300.0;
//!
//! let design = shallow_mixing::design(&input, &ground.profile()?, Rounding::Exact)?;
//! assert_eq!(design.verdict(), Verdict::Ok);
//! assert_eq!(design.thickness(), Some(1.0)); // down to the stiff clay
//! # Ok::<(), jiban_core::Error>(())
//! ```
//!
//! A design that fails, or leaves something [`Open`], is a result ([`Verdict::Ng`]); an [`Error`]
//! means that the input was refused.
//! [`case::Case`] holds a whole case file of any method, and [`describe`] lets a program edit and
//! show one without knowing the method.
#![cfg_attr(not(test), no_std)]
// The shared mechanics hold pieces that only some methods call.
#![cfg_attr(not(feature = "all-methods"), allow(dead_code, unused_imports, unused_macros))]

pub mod acceptance;
pub mod banded;
mod beam;
pub mod bearing;
#[cfg(feature = "case")]
pub mod case;
pub mod columns;
pub mod describe;
pub mod earth_pressure;
mod error;
pub mod factors;
pub mod footing;
pub mod ground;
pub mod jet;
mod judgement;
pub mod layout;
pub mod liquefaction;
mod numerics;
pub mod overlap;
pub mod record;
mod rounding;
pub mod settlement;
pub mod slip;
mod spread;
mod verdict;

#[cfg(feature = "as-built")]
pub mod as_built;
#[cfg(feature = "core-strength")]
pub mod core_strength;
#[cfg(feature = "deep-mixing")]
pub mod deep_mixing;
#[cfg(feature = "deep-mixing-footing")]
pub mod deep_mixing_footing;
#[cfg(feature = "jet-base-plug")]
pub mod jet_base_plug;
#[cfg(feature = "jet-l-wall")]
pub mod jet_l_wall;
#[cfg(feature = "jet-micropile")]
pub mod jet_micropile;
#[cfg(feature = "jet-ring")]
pub mod jet_ring;
#[cfg(feature = "jet-strut-beam")]
pub mod jet_strut_beam;
#[cfg(feature = "jet-wall-gap")]
pub mod jet_wall_gap;
#[cfg(feature = "monitor")]
pub mod monitor;
#[cfg(feature = "rig-log")]
pub mod rig_log;
#[cfg(feature = "sand-compaction")]
pub mod sand_compaction;
#[cfg(feature = "shallow-mixing")]
pub mod shallow_mixing;
#[cfg(feature = "slope-footing")]
pub mod slope_footing;
#[cfg(feature = "sounding")]
pub mod sounding;

pub use error::{Cause, Error, Result};
pub use heapless;
pub use judgement::{Judgement, Open, OpenItems, Status, Waiver};
pub use rounding::Rounding;
pub use spread::Survey;
pub use verdict::Verdict;
