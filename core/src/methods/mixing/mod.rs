//! Soil mixed with a binder (混合処理): a shallow block, or deep columns under a footing or a building.

#[cfg(feature = "deep-mixing")]
pub mod deep_mixing;
#[cfg(feature = "deep-mixing-footing")]
pub mod deep_mixing_footing;
#[cfg(feature = "shallow-mixing")]
pub mod shallow_mixing;
