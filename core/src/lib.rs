//! Ground improvement design by Japanese practice, without `std`, an allocator or `unsafe`.
//!
//! A method is a function from a plain input struct and the ground to a result that holds every
//! intermediate value. All numbers are `f64` in kN, m, kPa and degrees, and come out the same, bit
//! for bit, on every target.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer};
//! use jiban_core::methods::mixing::shallow_mixing;
//! use jiban_core::{Rounding, Verdict};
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
//!
//! Imports point only down this list:
//!
//! | Module | Holds |
//! |---|---|
//! | [`case`] | A whole case file, and the one list of methods |
//! | [`methods`] | The methods, by family. None imports another |
//! | [`monitor`] | A column judged from a rig's samples |
//! | [`mechanics`] | Bearing, earth pressure, liquefaction, slip, settlement, layout and solvers |
//! | [`ground`] | Layers, tests, and strength at any depth |
//! | [`describe`] | Quantities, events, verdicts and errors |
#![cfg_attr(not(test), no_std)]
// The shared mechanics hold pieces that only some methods call.
#![cfg_attr(not(feature = "all-methods"), allow(dead_code, unused_imports, unused_macros))]

#[cfg(feature = "case")]
pub mod case;
pub mod describe;
pub mod ground;
pub mod mechanics;
pub mod methods;
#[cfg(feature = "monitor")]
pub mod monitor;

pub use describe::error::{Cause, Error, Result};
pub use describe::judgement::{Judgement, Open, OpenItems, Status, Waiver};
pub use describe::rounding::Rounding;
pub use describe::verdict::Verdict;
pub use heapless;
pub use mechanics::spread::Survey;

/// Keeps the paths of release 0.1 out of the docs, and working. A new module needs no line here.
///
/// `deprecated` on a `use` warns no caller. It tells cargo-semver-checks that a hidden path is public.
macro_rules! released {
    ($($(#[$gate:meta])? pub use $($segment:ident)::+ $(as $name:ident)?;)*) => {
        $($(#[$gate])? #[doc(hidden)] #[deprecated] pub use $($segment)::+ $(as $name)?;)*
    };
}

released! {
    pub use describe::record;
    pub use mechanics::acceptance;
    pub use mechanics::banded;
    pub use mechanics::bearing;
    pub use mechanics::columns;
    pub use mechanics::earth_pressure;
    pub use mechanics::factors;
    pub use mechanics::footing;
    pub use mechanics::jet;
    pub use mechanics::layout;
    pub use mechanics::liquefaction;
    pub use mechanics::overlap;
    pub use mechanics::settlement;
    pub use mechanics::slip;
    #[cfg(feature = "as-built")]
    pub use methods::field::as_built;
    #[cfg(feature = "core-strength")]
    pub use methods::field::core_strength;
    #[cfg(feature = "deep-mixing")]
    pub use methods::mixing::deep_mixing;
    #[cfg(feature = "deep-mixing-footing")]
    pub use methods::mixing::deep_mixing_footing;
    #[cfg(feature = "jet-base-plug")]
    pub use methods::jet::base_plug as jet_base_plug;
    #[cfg(feature = "jet-l-wall")]
    pub use methods::jet::l_wall as jet_l_wall;
    #[cfg(feature = "jet-micropile")]
    pub use methods::jet::micropile as jet_micropile;
    #[cfg(feature = "jet-ring")]
    pub use methods::jet::ring as jet_ring;
    #[cfg(feature = "jet-strut-beam")]
    pub use methods::jet::strut_beam as jet_strut_beam;
    #[cfg(feature = "jet-wall-gap")]
    pub use methods::jet::wall_gap as jet_wall_gap;
    #[cfg(feature = "rig-log")]
    pub use methods::field::rig_log;
    #[cfg(feature = "sand-compaction")]
    pub use methods::compaction::sand_compaction;
    #[cfg(feature = "shallow-mixing")]
    pub use methods::mixing::shallow_mixing;
    #[cfg(feature = "slope-footing")]
    pub use methods::bearing::slope_footing;
    #[cfg(feature = "sounding")]
    pub use methods::field::sounding;
}
