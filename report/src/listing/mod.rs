//! Tables that are not a calculation report: many cases at a line each, and a borehole.

pub mod boring;
pub mod cases;
