//! Water under the base of a pit: uplift of a cover (盤ぶくれ) and boiling (ボイリング).

use crate::ground::{Band, Profile};

/// The base of a pit, and the water that stands in it.
#[derive(Clone, Copy)]
pub(crate) struct Floor<'a> {
    /// The ground under the pit's own water level.
    pub ground: Profile<'a>,
    pub depth: f64,
}

impl Floor<'_> {
    /// The weight in kPa of the soil and water that are left over `depth`.
    pub fn cover(&self, depth: f64) -> f64 {
        self.ground.effective_weight(self.depth, depth) + self.ground.pore_pressure(depth)
    }

    /// Terzaghi's factor against boiling beside a wall down to `toe`, under a difference in `head`.
    pub fn boiling_factor(&self, toe: f64, head: f64) -> f64 {
        2.0 * self.ground.effective_weight(self.depth, toe)
            / (self.ground.water_unit_weight() * head)
    }
}

/// The depth at which each pervious stratum among `bands` starts. Unclassed soil may be one.
pub(crate) fn aquifers(bands: impl Iterator<Item = Band>) -> impl Iterator<Item = f64> {
    let mut covered = true;
    bands.filter_map(move |band| {
        let pervious = !band.cohesive || band.unclassed;
        (core::mem::replace(&mut covered, !pervious) && pervious).then_some(band.top)
    })
}
