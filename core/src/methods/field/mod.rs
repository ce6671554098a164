//! What is measured on site (施工管理): soundings, a rig's log, specimens and as-built dimensions.
//!
//! These methods judge records, and take no ground model.

#[cfg(feature = "as-built")]
pub mod as_built;
#[cfg(feature = "core-strength")]
pub mod core_strength;
#[cfg(feature = "rig-log")]
pub mod rig_log;
#[cfg(feature = "sounding")]
pub mod sounding;
