//! An estimate of consolidation from a sounding alone, with mv = 1 / (80 c) and pc = 1.2 qu.

use super::input::{STEP, SoilKind};
use super::log::{Log, Reading};
use crate::describe::Point;
use crate::describe::numerics::sqrt;
use crate::ground::FILM;
use crate::mechanics::settlement::{LoadedArea, added_stress};
use crate::mechanics::spread::NEGLIGIBLE;

/// The usual limit on the consolidation of a house, in m.
pub const ALLOWABLE_SETTLEMENT: f64 = 0.1;
/// The usual limit on its tilt.
pub const ALLOWABLE_TILT: f64 = 0.003;
/// 1 / mv and pc, as multiples of the cohesion.
const MODULUS: f64 = 80.0;
const YIELD_STRESS: f64 = 2.4;
/// Of soil above and below the water, in kN/m³.
const UNIT_WEIGHT: f64 = 16.0;
const BUOYANCY: f64 = 9.8;
/// The cohesion in kPa of clay that sinks under the bare rod, 0.05 kN.
const LEAST_COHESION: f64 = 1.125;
/// Soundings nearer than this, in m, count as this far apart: a foundation bridges less.
const LEAST_SPAN: f64 = 3.0;

/// The consolidation under the centre of a loaded rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settlement {
    /// Of the ground that was measured, in m.
    pub amount: f64,
    /// Whether every step from the load to the sounding's end has a reading.
    pub complete: bool,
    /// The thickness of peat below the load, in m. It settles more than is estimated.
    pub peat: f64,
    /// Whether the sounding ends above the load, or in soil that the rod sinks through.
    pub ends_soft: bool,
    /// Whether the load still adds a tenth to the overburden where the sounding ends.
    pub loads_end: bool,
}

impl Reading {
    /// mv in m²/kN, as if it were clay.
    pub fn compressibility(&self) -> Option<f64> {
        Some(1.0 / (MODULUS * self.cohesion()?.max(LEAST_COHESION)))
    }
}

fn centred(size: Point, pressure: f64) -> [LoadedArea; 1] {
    [LoadedArea::new((0.0, 0.0), size, pressure.max(0.0))]
}

/// The stress that `areas` add at `depth` under the origin. One that is centred there has four like
/// quarters, and four like terms add up to exactly four times one.
#[inline(never)]
fn stress_under(areas: &[LoadedArea], depth: f64) -> f64 {
    if let &[LoadedArea { centre: (0.0, 0.0), size: (x, y), pressure }] = areas {
        let quarter = LoadedArea::new((0.25 * x, 0.25 * y), (0.5 * x, 0.5 * y), pressure);
        return 4.0 * added_stress(&[quarter], (0.0, 0.0), depth);
    }
    added_stress(areas, (0.0, 0.0), depth)
}

impl Log<'_> {
    /// Estimates the consolidation under a rectangle of `size` (m) that adds `pressure` (kPa) at
    /// `depth`. Self-sinking soil is normally consolidated, whatever its class. Other soil that may
    /// be clay yields to the stress above pc. With no water level, the ground is taken as dry.
    pub fn settlement(&self, depth: f64, size: Point, pressure: f64) -> Settlement {
        self.settlement_under(depth, &centred(size, pressure))
    }

    /// Its [amount](Settlement::amount) alone.
    pub(crate) fn consolidation(&self, depth: f64, size: Point, pressure: f64) -> f64 {
        self.amount_under(depth, &centred(size, pressure))
    }

    #[inline(never)]
    fn amount_under(&self, depth: f64, areas: &[LoadedArea]) -> f64 {
        let mut amount = 0.0;
        if areas.iter().any(|area| area.pressure != 0.0) {
            self.slices((depth, self.end()), areas, |[.., share]| amount += share);
        }
        amount
    }

    /// The effective overburden at `depth`, in kPa.
    fn overburden(&self, depth: f64) -> f64 {
        let submerged = self.water_depth.map_or(0.0, |water| depth - water.max(0.0));
        UNIT_WEIGHT * depth - BUOYANCY * submerged.max(0.0)
    }

    /// Hands `take` each slice between `depth` and `end` that may settle under `areas`: its middle, its
    /// thickness, its cohesion, the stress added, the part of that which it bears unharmed, and its settlement.
    #[inline(always)]
    pub(crate) fn slices(
        &self,
        (depth, end): (f64, f64),
        areas: &[LoadedArea],
        mut take: impl FnMut([f64; 6]),
    ) {
        // No area adds more than its pressure.
        let most = areas.iter().map(|area| area.pressure.abs()).sum::<f64>();
        for part in self.between(depth, end).filter(|part| part.sinks || !part.is_granular()) {
            let Some(cohesion) = part.cohesion() else { continue };
            // Stresses are taken in slices that hang from the load, so the steps' ends play no part.
            let mut slice = libm::floor((part.top - depth) / STEP) * STEP;
            while depth + slice < part.bottom {
                let middle = depth + slice + 0.5 * STEP;
                let overburden = self.overburden(middle);
                let reserve = if part.sinks { 0.0 } else { YIELD_STRESS * cohesion - overburden };
                let added =
                    if most > reserve { stress_under(areas, slice + 0.5 * STEP) } else { 0.0 };
                let (reserve, cohesion) = (reserve.max(0.0), cohesion.max(LEAST_COHESION));
                let thickness = part.within(depth, slice, slice + STEP);
                let amount = if added > reserve {
                    (added - reserve) * thickness / (MODULUS * cohesion)
                } else {
                    0.0
                };
                take([middle, thickness, cohesion, added, reserve, amount]);
                slice += STEP;
            }
        }
    }

    /// The same [estimate](Self::settlement) under the origin, for several `areas`.
    pub fn settlement_under(&self, depth: f64, areas: &[LoadedArea]) -> Settlement {
        let (end, mut unseen, mut peat) = (self.end(), 0.0, 0.0);
        for part in self.between(depth, end) {
            if part.is_missing() {
                unseen += part.length();
            }
            if part.soil == Some(SoilKind::Peat) {
                peat += part.length();
            }
        }
        Settlement {
            amount: self.amount_under(depth, areas),
            complete: unseen + (self.top() - depth).max(0.0) < FILM,
            peat,
            loads_end: end < depth + STEP
                || stress_under(areas, end - depth) > NEGLIGIBLE * self.overburden(end),
            ends_soft: end < depth || self.upwards().next().is_some_and(|last| last.sinks),
        }
    }
}

/// The unequal settlement of two soundings.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tilt {
    /// Their rows, from 0: the one that settles more, then the other.
    pub rows: (usize, usize),
    /// In m.
    pub difference: f64,
    /// In m, and at least 3.
    pub distance: f64,
    /// The first over the second.
    pub slope: f64,
}

/// The pair of soundings between which `settlements` (m) tilt the most, if there are two. A pair
/// without positions is `span` (m) apart.
pub fn tilt(logs: &[Log<'_>], settlements: &[f64], span: f64) -> Option<Tilt> {
    let mut worst: Option<Tilt> = None;
    let points = || logs.iter().zip(settlements).enumerate();
    for (row, (log, settlement)) in points() {
        for (other_row, (other, other_settlement)) in points().filter(|&(other, _)| other != row) {
            let apart = |(a, b): (Point, Point)| {
                sqrt((a.0 - b.0) * (a.0 - b.0) + (a.1 - b.1) * (a.1 - b.1))
            };
            let distance = log.position.zip(other.position).map_or(span, apart).max(LEAST_SPAN);
            let difference = settlement - other_settlement;
            let slope = difference / distance;
            if worst.is_none_or(|worst| slope > worst.slope) {
                worst = Some(Tilt { rows: (row, other_row), difference, distance, slope });
            }
        }
    }
    worst
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_quarter_gives_the_stress_of_all_four_bit_for_bit() {
        for seed in 1..5000_u32 {
            let draw = |salt: f64| 0.1 + 30.0 * (f64::from(seed) * salt.sqrt()).fract();
            let (areas, depth) = (centred((draw(2.0), draw(3.0)), draw(5.0)), draw(7.0));
            assert_eq!(stress_under(&areas, depth), added_stress(&areas, (0.0, 0.0), depth));
        }
    }
}
