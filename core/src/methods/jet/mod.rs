//! Jet grouting (高圧噴射撹拌工法), one method for each use of the grout.
//!
//! What they share is in [`mechanics::jet`](crate::mechanics::jet).

#[cfg(feature = "jet-base-plug")]
pub mod base_plug;
#[cfg(feature = "jet-l-wall")]
pub mod l_wall;
#[cfg(feature = "jet-micropile")]
pub mod micropile;
#[cfg(feature = "jet-ring")]
pub mod ring;
#[cfg(feature = "jet-strut-beam")]
pub mod strut_beam;
#[cfg(feature = "jet-wall-gap")]
pub mod wall_gap;
