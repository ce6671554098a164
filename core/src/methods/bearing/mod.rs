//! Footings on ground that is not improved (直接基礎): whether it bears them as it is.

#[cfg(feature = "slope-footing")]
pub mod slope_footing;
