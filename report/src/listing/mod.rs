//! What is not a calculation report: many cases at a line each, a borehole, and a delivery.

pub mod boring;
pub mod cases;
pub mod checked;
pub mod delivery;
mod section;
