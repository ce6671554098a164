//! Loose sand in an earthquake: whether it liquefies, and the piles that compact it (締固め).

#[cfg(feature = "liquefaction")]
pub mod liquefaction;
#[cfg(feature = "sand-compaction")]
pub mod sand_compaction;
