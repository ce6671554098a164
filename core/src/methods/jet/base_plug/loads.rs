//! What layered ground and water do to the shaft's base.

use super::Input;
use super::slab::BEARING_DEPTH;
use crate::Result;
use crate::describe::numerics::sqrt;
use crate::ground::Soil;
use crate::mechanics::jet::{Floor, Soils, aquifers};

/// Less clay than this in all, in m, is seams: they lie on too little of a slip circle to heave.
const SEAMS: f64 = 0.2;

/// The ground that a plug of some thickness meets.
pub(super) struct Site {
    /// The soil treated. A preset is weaker in clay, so any clay in the plug counts for all of it.
    pub soil: Soil,
    /// What [`weakest_clay`] finds below the strut, if there is clay under the formation.
    pub clay: Option<(f64, bool)>,
    pub slip_radius: f64,
    /// The depth to which clay counts: the slip circle's, or just under a deeper plug.
    pub reach: f64,
    /// The depth to which the ground must be known.
    pub needed: f64,
}

impl Site {
    pub(super) fn new(input: &Input, soils: &Soils<'_>, thickness: f64) -> Result<Self> {
        let (shaft, depth) = (&input.shaft, input.shaft.depth);
        let has_clay = |bottom| soils.bands(depth, bottom).any(|band| band.cohesive);
        let (base, first) = (depth + thickness, soils.band_below(depth)?);
        let soil = if first.cohesive || has_clay(base) {
            Soil::Clay
        } else {
            soils
                .ground
                .layers()
                .get(first.layer)
                .and_then(|layer| layer.soil)
                .unwrap_or(Soil::Sand)
        };
        let span =
            [shaft.diameter, shaft.width, shaft.length].into_iter().flatten().reduce(f64::min);
        let (span, strut) = (span.unwrap_or(0.0), shaft.lowest_strut.unwrap_or(depth));
        let slip_radius = sqrt(span * span + (depth - strut) * (depth - strut));
        let reach = (strut + slip_radius).max(base + BEARING_DEPTH);
        // Clay in which the log ends may go on.
        let clays = soils.bands(depth, reach + SEAMS).filter(|band| band.cohesive);
        let end = soils.ground.bottom();
        let total: f64 =
            clays.map(|band| if band.bottom < end { band.bottom - band.top } else { SEAMS }).sum();
        let clay = (has_clay(reach) && total >= SEAMS).then(|| weakest_clay(soils, strut, reach));
        let needed = base.max(if clay.is_some() { strut + slip_radius } else { depth });
        Ok(Self { soil, clay, slip_radius, reach, needed })
    }
}

/// The least cohesion of the clay between two depths, and whether anything else lies there too.
fn weakest_clay(soils: &Soils<'_>, top: f64, bottom: f64) -> (f64, bool) {
    let (mut least, mut greatest) = (f64::MAX, 0.0_f64);
    for band in soils.bands(top, bottom) {
        let cohesion = if band.cohesive { band.cohesion } else { f64::MAX };
        (least, greatest) = (least.min(cohesion), greatest.max(cohesion));
    }
    (least, greatest > least)
}

/// Whether the water in a pervious layer under the `formation` outweighs, with the safety
/// `factor`, the ground that covers it.
pub(super) fn water_lifts(soils: &Soils<'_>, formation: f64, factor: f64) -> bool {
    aquifers(soils.bands(formation, f64::MAX)).any(|top| lifts_from(top, soils, formation, factor))
}

/// The same for a pervious layer that starts at `top`.
pub(super) fn lifts_from(top: f64, soils: &Soils<'_>, formation: f64, factor: f64) -> bool {
    let ground = &soils.ground;
    let pumped = ground.water_depth().map(|water| water.max(formation));
    let floor = Floor { ground: ground.under_water(pumped), depth: formation };
    floor.cover(top) < factor * ground.pore_pressure(top)
}
