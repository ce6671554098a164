//! All the columns of a house on all its soundings: the ground under the tips, and the least length.

use heapless::Vec;

use super::{CLAY_TIP, Capacity, SAFETY_FACTOR, SAND_TIP, Shaft, by_class};
use crate::describe::numerics::{at_most, sqrt};
use crate::describe::{Point, results};
use crate::ground::FILM;
use crate::mechanics::first_of;
use crate::mechanics::layout::column_area;
use crate::mechanics::sounding::{
    ALLOWABLE_SETTLEMENT, ALLOWABLE_TILT, Log, MOST_SOUNDINGS, Reading, SINKING_DEPTH, STEP,
    SoilKind, Tilt, tilt,
};
use crate::{Open, OpenItems};

/// How far below the tips a sounding must go, in m, unless it ends at this Nsw or more.
const COVER: f64 = 2.0;
const FIRM_NSW: f64 = 80.0;
/// Loose sand matters down to this depth in m, and anywhere within this distance under the tips.
const LIQUEFYING: (f64, f64) = (5.0, 1.0);
/// The most of a shaft, in m, that may lose the support of the sand round it.
const UNSUPPORTED: f64 = 2.0;
/// New fill thicker than the first, in m, drags on the columns in soft soil thicker than the second.
const DRAGGING: (f64, f64) = (1.0, 0.5);
/// Of fill, in kN/m³.
const FILL_WEIGHT: f64 = 16.0;

/// The greatest loads on one column, in kN.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Loads {
    /// In the long term.
    pub long: f64,
    /// In the short term.
    pub short: f64,
}

impl Loads {
    /// Pairs the two.
    pub const fn new(long: f64, short: f64) -> Self {
        Self { long, short }
    }
}

results! {
    /// The ground under the tips at one sounding.
    #[derive(Copy, Default)]
    pub struct Below {
        /// Of one column, on the step that is weakest for the area that the tip's load has spread to.
        /// Absent where nothing was measured below the tips.
        lower_capacity: Option<f64>, ["Allowable capacity on lower layers", "下部地盤で決まる許容支持力"], ("R_a3", Force, 2);
        /// Of the columns and the soil between them as one block, likewise.
        block_capacity: Option<f64>, ["Allowable capacity as a block", "ブロックとしての許容支持力"], ("R_aB", Force, 1);
        sinking: f64, ["Self-sinking soil below the tips", "先端以深の自沈層厚"], ("H_s", Metre, 2);
        /// The depth at which the lowest self-sinking soil or peat ends, or 0.
        soft_depth: f64, ["Bottom of the soft soil", "軟弱層の下端深度"], ("z_s", Metre, 2);
        /// Along the shaft, in m.
        peat: f64;
        /// Under the tips, in m.
        peat_below: f64;
        /// The soil along the shaft that may liquefy, in m.
        liquefiable: f64;
        /// Whether such soil lies close under the tips.
        liquefies_below: bool;
        /// Whether new fill makes soft soil drag on the shaft.
        drags: bool;
        /// Whether a step below the head has no reading.
        has_gap: bool;
        /// Whether the sounding stops too soon below the tips.
        ends_early: bool;
    }
}

impl Below {
    /// Whether nothing is open that another length could close, settlement aside.
    fn is_sound(&self) -> bool {
        !self.ends_early && !self.liquefies_below && self.peat_below < FILM
    }

    /// Whether loose sand is under the tips, or round too much of the shaft.
    pub fn may_liquefy(&self) -> bool {
        self.liquefies_below || !at_most(self.liquefiable, UNSUPPORTED)
    }

    /// What it leaves open, the estimate of settlement aside.
    pub fn open(&self) -> OpenItems {
        OpenItems::NONE
            .with(Open::MeasurementMissing, self.has_gap)
            .with(Open::GroundEndsEarly, self.ends_early)
            .with(Open::StrengthUnknown, self.peat >= FILM)
            .with(Open::LiquefactionNotShown, self.may_liquefy())
            .with(Open::SettlementNotChecked, self.drags || self.peat_below >= FILM)
    }
}

/// The columns of one house, all of one length.
pub struct Group<'a> {
    shaft: Shaft,
    logs: &'a [Log<'a>],
    refusals: Vec<Option<f64>, MOST_SOUNDINGS>,
    size: Point,
    /// The share of that rectangle which the house takes.
    fullness: f64,
    load: f64,
}

fn is_soft(reading: &Reading) -> bool {
    reading.sinks || reading.soil == Some(SoilKind::Peat)
}

/// The ultimate pressure in kPa on a step under the tips.
#[inline(always)]
pub(crate) fn lower_pressure(reading: &Reading) -> f64 {
    // Peat bears here as the clay that it reads as. Its settlement is left open.
    let soil = reading.soil.map(|soil| if soil == SoilKind::Peat { SoilKind::Clay } else { soil });
    by_class(&Reading { soil, ..*reading }, SAND_TIP, CLAY_TIP)
}

impl<'a> Group<'a> {
    /// Columns within a rectangle of `size` (m) that carry `load` (kN) in all, in the long term.
    /// The house takes the share `fullness` of the rectangle.
    pub fn new(shaft: Shaft, logs: &'a [Log<'a>], size: Point, fullness: f64, load: f64) -> Self {
        let refusals = first_of(logs.iter().map(|log| log.refusal(shaft.head)));
        Self { shaft, logs, refusals, size, fullness, load }
    }

    /// Each sounding, with what it gives a column `length` m long.
    pub fn capacities(&self, length: f64) -> impl Iterator<Item = (&'a Log<'a>, Capacity)> {
        let all = self.logs.iter().zip(&self.refusals);
        all.map(move |(log, &refusal)| (log, self.shaft.capacity_above(log, refusal, length)))
    }

    /// The thickness of fill that is still settling, or is yet to be placed.
    fn new_fill(&self, log: &Log<'_>) -> f64 {
        let is_new = |part: &Reading| part.soil == Some(SoilKind::Fill) && !self.shaft.fill_settled;
        log.top().max(0.0) + log.thickness(0.0, f64::MAX, &is_new)
    }

    /// The ground round and under the column that has `capacity` on `log`. The load of a tip spreads
    /// at 1 horizontal to 2 vertical, from half a diameter above it.
    #[inline(never)]
    pub fn below(&self, log: &Log<'_>, capacity: &Capacity) -> Below {
        let Shaft { diameter, head, .. } = self.shaft;
        let (tip, (width, length)) = (capacity.tip_depth, self.size);
        let (mut below, mut soft, mut loose, mut last) = (Below::default(), 0.0, 0.0, None);
        let mut weakest = f64::INFINITY;
        let lower = |least: &mut Option<f64>, ultimate: f64| {
            *least = Some(least.unwrap_or(f64::MAX).min(ultimate / SAFETY_FACTOR));
        };
        for reading in log.between(head, f64::MAX) {
            let (along, under) =
                (reading.within(0.0, head, tip), reading.within(0.0, tip, f64::MAX));
            below.has_gap |= reading.is_missing() && reading.length() >= FILM;
            if is_soft(&reading) {
                (soft, below.soft_depth) = (soft + along, reading.bottom);
            }
            if reading.sinks {
                below.sinking += under;
            }
            if reading.soil == Some(SoilKind::Peat) {
                (below.peat, below.peat_below) = (below.peat + along, below.peat_below + under);
            }
            if log.is_liquefiable(&reading) {
                let water = log.water_depth.unwrap_or(head);
                below.liquefiable += reading.within(0.0, water, tip);
                loose += reading.within(0.0, water.max(tip), LIQUEFYING.0.max(tip + LIQUEFYING.1));
            }
            // The areas only grow with depth, so a step matters only if it is the weakest so far.
            if under >= FILM
                && !reading.is_missing()
                && let pressure = lower_pressure(&reading)
                && pressure < weakest
            {
                weakest = pressure;
                let spread = (reading.top - tip).max(0.0);
                let area = column_area(1.5 * diameter + spread);
                lower(&mut below.lower_capacity, pressure * area + capacity.shaft_resistance);
                let area = self.fullness * (width + spread) * (length + spread);
                let sides = 2.0 * (width + length) * capacity.friction;
                lower(&mut below.block_capacity, pressure * area + sides);
            }
            last = Some(reading);
        }
        let end = last.map_or(head, |last| last.bottom);
        let firm = last.and_then(|last| last.nsw).is_some_and(|nsw| at_most(FIRM_NSW, nsw));
        let needed = if firm { tip + diameter } else { (tip + COVER).max(head + SINKING_DEPTH) };
        below.ends_early = end + FILM <= needed && log.refusal(head).is_none();
        below.liquefies_below = loose >= STEP + FILM;
        below.drags = !at_most(soft, DRAGGING.1) && !at_most(self.new_fill(log), DRAGGING.0);
        below
    }

    /// The consolidation below tips at the depth `tip`, in m, under the house and any new fill.
    /// Self-sinking soil at the end of a sounding is taken to go on without end.
    #[inline(never)]
    pub fn settlement(&self, log: &Log<'_>, tip: f64) -> f64 {
        let (width, length) = self.size;
        let pressure =
            self.load / (self.fullness * width * length) + FILL_WEIGHT * self.new_fill(log);
        let measured = log.consolidation(tip, self.size, pressure);
        let Some(last) = log.upwards().next().filter(|last| last.sinks) else {
            return measured;
        };
        // The stress, spread at 1 in 2, summed from the end downwards.
        let depth = (last.bottom - tip).max(0.0);
        let stress = pressure * width * length / sqrt((width + depth) * (length + depth));
        measured + stress * last.compressibility().unwrap_or(0.0)
    }

    /// The pair of soundings between which `settlements` (m) tilt the house most.
    pub fn tilt(&self, settlements: &[f64]) -> Option<Tilt> {
        tilt(self.logs, settlements, self.size.0.min(self.size.1))
    }

    /// Whether columns of this `length` leave nothing open that another length could close.
    #[inline(never)]
    pub fn is_sound(&self, length: f64) -> bool {
        let mut settlements = Vec::<f64, MOST_SOUNDINGS>::new();
        let each = self.capacities(length).all(|(log, capacity)| {
            self.below(log, &capacity).is_sound() && {
                let settlement = self.settlement(log, capacity.tip_depth);
                at_most(settlement, ALLOWABLE_SETTLEMENT) && settlements.push(settlement).is_ok()
            }
        });
        each && self.tilt(&settlements).is_none_or(|tilt| at_most(tilt.slope, ALLOWABLE_TILT))
    }

    /// The loads that one column of this `length` is allowed on every sounding, if they are at least
    /// `needed` and the block holds.
    #[inline(never)]
    pub fn allowed(&self, length: f64, needed: Loads) -> Option<Loads> {
        let mut least = Loads::new(f64::MAX, f64::MAX);
        for (log, capacity) in self.capacities(length) {
            least.long = least.long.min(capacity.ground_capacity);
            least.short = least.short.min(capacity.short_ground_capacity);
            if !at_most(needed.long, least.long) || !at_most(needed.short, least.short) {
                return None;
            }
            let below = self.below(log, &capacity);
            if let Some((lower, block)) = below.lower_capacity.zip(below.block_capacity) {
                least.long = least.long.min(lower);
                least.short = least.short.min(capacity.in_short_term(lower));
                if !at_most(self.load, block) {
                    return None;
                }
            }
        }
        (at_most(needed.long, least.long) && at_most(needed.short, least.short)).then_some(least)
    }

    /// The first of `lengths` that carries `loads` and [is sound](Self::is_sound), or else the first
    /// that carries them. The flag says whether it is sound.
    pub fn least_length(
        &self,
        loads: Loads,
        lengths: &mut dyn Iterator<Item = f64>,
    ) -> Option<(f64, bool)> {
        let mut first = None;
        for length in lengths.filter(|&length| self.allowed(length, loads).is_some()) {
            if self.is_sound(length) {
                return Some((length, true));
            }
            first = first.or(Some((length, false)));
        }
        first
    }
}
