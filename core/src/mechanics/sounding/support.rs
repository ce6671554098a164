//! What a sounding says of the ground under a footing, by Notification 1113.

use super::input::SoilKind;
use super::log::{GREATEST_NSW, Log, Reading, TURNING_LOAD, shared};
use crate::describe::choices;
use crate::describe::numerics::{at_most, round};
use crate::ground::FILM;
use crate::mechanics::acceptance::fails;
use crate::{Open, OpenItems};

/// The depth that bears, in m below the footing.
pub const BEARING_DEPTH: f64 = 2.0;
/// The depth searched for soft layers, in m below the footing.
pub const SINKING_DEPTH: f64 = 5.0;
/// Below the depth that bears, a layer counts if it sinks under this load or less, in kN.
const LIGHT_LOAD: f64 = 0.5;
/// qa = 30 + 0.6 Nsw, in kPa.
pub(crate) const BASE: f64 = 30.0;
pub(crate) const GAIN: f64 = 0.6;
/// qa = 30 Wsw + 0.64 Nsw, which falls in soil that sinks under less than the full load.
pub(crate) const GAIN_WITH_LOAD: f64 = 0.64;
/// What clay bears by itself for each kN of Wsw, in kPa: 5.1 c / 3, with Inada's 2c = 45 Wsw.
const CLAY_BEARING: f64 = 38.25;
/// And for each half-turn per metre, with 2c = 45 Wsw + 0.75 Nsw.
const CLAY_GAIN: f64 = 0.6375;
/// Soil too soft for its load is a seam up to this thickness, in m: one step.
const SEAM: f64 = 0.25;
/// The Nsw at which a sounding is stopped: 50 half-turns in 5 cm.
const REFUSAL_NSW: f64 = 1000.0;
/// A rod that meets a stratum, and not a stone, first passes this length in m at this Nsw or more.
const APPROACH: (f64, f64) = (0.5, 80.0);
/// A refusal less deep than this below the footing, in m, may always be rubble.
const RUBBLE_DEPTH: f64 = 1.0;
/// The least Nsw of ground that may be known to go on firm.
const FIRM_NSW: f64 = 40.0;

choices! {
    /// A formula for the long-term allowable bearing stress from a sounding.
    pub enum Formula {
        /// 30 + 0.6 Nsw.
        Notice = "notice", ["Notification 1113", "告示式"];
        /// 30 Wsw + 0.6 Nsw.
        Association = "juhinkyo", ["Juhinkyo", "住品協式"];
        /// 30 Wsw + 0.64 Nsw.
        Aij = "aij", ["AIJ", "学会式"];
    }
}

impl Formula {
    /// In kPa, from the means of Wsw (kN) and Nsw over the 2 m below the footing.
    pub fn allowable(self, mean_load: f64, mean_nsw: f64) -> f64 {
        match self {
            Self::Notice => BASE + GAIN * mean_nsw,
            Self::Association => BASE * mean_load + GAIN * mean_nsw,
            Self::Aij => BASE * mean_load + GAIN_WITH_LOAD * mean_nsw,
        }
    }
}

/// The lower of the notification's value and AIJ's, in kPa.
pub(crate) fn least_allowable(mean_load: f64, mean_nsw: f64) -> f64 {
    Formula::Notice.allowable(mean_load, mean_nsw).min(Formula::Aij.allowable(mean_load, mean_nsw))
}

/// What a footing asks of the ground.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Demand {
    /// Of its base, in m.
    pub depth: f64,
    /// Long term, in kPa.
    pub pressure: f64,
    /// The depth to be covered below the base, in m.
    pub required_depth: f64,
    /// Whether settlement is verified by other means, so that soft and unseen soil leaves less open.
    pub settlement_checked: bool,
}

impl Demand {
    /// A base at `depth` under `pressure`, with 5 m to be covered and settlement unchecked.
    pub const fn new(depth: f64, pressure: f64) -> Self {
        Self { depth, pressure, required_depth: SINKING_DEPTH, settlement_checked: false }
    }
}

/// The ground under a footing. Lengths are in m and stresses in kPa.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Support {
    /// How much of the required depth was measured.
    pub covered_depth: f64,
    /// Of the self-sinking layers for which the notification asks a check of settlement.
    pub sinking_thickness: f64,
    /// Over the 2 m below the footing, each at most 150, if all of it was measured.
    pub mean_nsw: Option<f64>,
    /// Likewise, in kN. A load at which the rod is turned counts as 1 kN.
    pub mean_load: Option<f64>,
    /// Where the rod refused on a stratum, which counts as covered from there down.
    pub refusal_depth: Option<f64>,
    /// Only if part of the 2 m was not measured: the bearing value with that part as hard as counts.
    pub greatest_allowable: Option<f64>,
    /// Within 5 m, of the soil that by itself cannot bear the stress on it.
    pub soft_thickness: f64,
    /// Whether neither the notification's value nor AIJ's is under the pressure.
    pub holds: bool,
    /// What the sounding leaves open.
    pub open: OpenItems,
}

impl Support {
    /// The long-term allowable bearing stress by `formula`.
    pub fn allowable(&self, formula: Formula) -> Option<f64> {
        Some(formula.allowable(self.mean_load?, self.mean_nsw?))
    }

    /// The notification's, or AIJ's where self-sinking soil makes that the lower.
    pub fn least_allowable(&self) -> Option<f64> {
        Some(least_allowable(self.mean_load?, self.mean_nsw?))
    }
}

impl Reading {
    /// Its part that calls for a check of settlement under a base at `footing`, in m.
    pub fn sinking_length(&self, footing: f64) -> f64 {
        if !self.sinks {
            return 0.0;
        }
        let light = self.load.is_some_and(|load| at_most(load, LIGHT_LOAD));
        self.within(footing, 0.0, if light { SINKING_DEPTH } else { BEARING_DEPTH })
    }

    pub(super) fn is_firm(&self) -> bool {
        self.nsw.is_some_and(|nsw| at_most(FIRM_NSW, nsw))
    }
}

impl Log<'_> {
    /// The depth at which the sounding ends, if the rod refused there on a stratum. A stone stops
    /// it too, so two of three signs are needed: rock, firm ground on the way, and depth below the
    /// `footing`.
    pub fn refusal(&self, footing: f64) -> Option<f64> {
        let reaches = |step: &Reading, least| step.nsw.is_some_and(|nsw| at_most(least, nsw));
        let mut steps = self.upwards();
        let last = steps.next()?;
        let (rock, below) = (last.soil == Some(SoilKind::Rock), last.bottom - footing);
        let hard = reaches(&last, if rock { GREATEST_NSW } else { REFUSAL_NSW });
        if !hard || !at_most(RUBBLE_DEPTH, below) {
            return None;
        }
        let softer = steps.find(|step| !reaches(step, APPROACH.1));
        let firm_from = softer.map_or(self.top(), |step| step.bottom);
        let signs =
            [rock, at_most(APPROACH.0, last.top - firm_from), at_most(BEARING_DEPTH, below)];
        (signs.iter().filter(|&&sign| sign).count() >= 2).then_some(last.bottom)
    }

    /// The means of Wsw and Nsw over the 2 m below `footing`, and whether all of that was measured.
    /// What was not counts as the hardest.
    #[inline(never)]
    fn best_means(&self, footing: f64) -> (f64, f64, bool) {
        let (mut bearing, mut turns, mut unloaded) = (0.0, 0.0, 0.0);
        for reading in self.under(footing, BEARING_DEPTH) {
            let bears = reading.within(footing, 0.0, BEARING_DEPTH);
            if let Some(load @ ..TURNING_LOAD) = reading.load {
                unloaded += (1.0 - load) * bears;
            }
            if let Some(nsw) = reading.nsw {
                (bearing, turns) = (bearing + bears, turns + nsw.min(GREATEST_NSW) * bears);
            }
        }
        if let Some(end) = self.refusal(footing) {
            let rest = shared(end - footing, f64::MAX, 0.0, BEARING_DEPTH);
            (bearing, turns) = (bearing + rest, turns + GREATEST_NSW * rest);
        }
        let measured = at_most(BEARING_DEPTH, bearing);
        if !measured {
            turns += GREATEST_NSW * (BEARING_DEPTH - bearing);
        }
        (1.0 - unloaded / BEARING_DEPTH, turns / BEARING_DEPTH, measured)
    }

    /// [`Support::mean_load`] and [`Support::mean_nsw`] alone.
    pub(crate) fn means(&self, footing: f64) -> Option<(f64, f64)> {
        let (load, nsw, measured) = self.best_means(footing);
        measured.then_some((load, nsw))
    }

    /// Finds the bearing value. A sounding with gaps, or one too short, leaves an item open.
    pub fn support(&self, demand: &Demand) -> Support {
        let &Demand { depth: footing, pressure, required_depth, settlement_checked } = demand;
        let (mut covered, mut sinking, mut soft, mut unseen) = (0.0, 0.0, 0.0, 0.0);
        // Under a strip as wide as the depth that bears, spreading at 1 to 2.
        let stress = |below: f64| pressure * BEARING_DEPTH / (BEARING_DEPTH + below);
        for reading in self.under(footing, required_depth.max(SINKING_DEPTH)) {
            let below = reading.top - footing;
            if let Some(load @ ..TURNING_LOAD) = reading.load
                && at_most(load, LIGHT_LOAD)
                && stress(below.max(0.0)) > CLAY_BEARING * load
            {
                soft += reading.within(footing, 0.0, BEARING_DEPTH);
            }
            // The mean does not see what lies under it. Sand that needs turning bears at that depth.
            if let Some((load, nsw)) = reading.load.zip(reading.nsw)
                && pressure != 0.0
                && (nsw == 0.0 || !reading.is_granular())
                && stress(below.max(BEARING_DEPTH)) > CLAY_BEARING * load + CLAY_GAIN * nsw
            {
                soft += reading.within(footing, BEARING_DEPTH, SINKING_DEPTH);
            }
            sinking += reading.sinking_length(footing);
            if reading.is_missing() {
                unseen += reading.within(footing, 0.0, SINKING_DEPTH);
            } else {
                covered += reading.within(footing, 0.0, required_depth);
            }
        }
        let ends_firm = self.upwards().next().is_some_and(|last| last.is_firm());
        let (reached, refusal_depth) = (self.end() - footing, self.refusal(footing));
        if refusal_depth.is_some() {
            covered += shared(reached, f64::MAX, 0.0, required_depth);
        }
        let sinking_thickness = if sinking < FILM { 0.0 } else { sinking };
        let (load, best_nsw, measured) = self.best_means(footing);
        let (mean_nsw, best) = (measured.then_some(best_nsw), least_allowable(load, best_nsw));

        // Soil that was not seen matters down to 5 m, unless settlement is checked elsewhere.
        let settles = !settlement_checked;
        let stops_above = |depth: f64| refusal_depth.is_none() && reached + FILM <= depth;
        let ends_early =
            stops_above(required_depth) || (stops_above(SINKING_DEPTH) && settles && !ends_firm);
        let gaps = (unseen >= FILM && settles)
            || (covered + FILM <= reached.min(required_depth))
            || mean_nsw.is_none();
        let complete = covered + FILM > required_depth;
        Support {
            covered_depth: if complete { required_depth } else { round(covered, 9) },
            sinking_thickness,
            mean_nsw,
            mean_load: mean_nsw.map(|_| load),
            refusal_depth,
            greatest_allowable: mean_nsw.is_none().then_some(best),
            soft_thickness: soft,
            holds: !fails(Some(pressure), Some(best)),
            open: OpenItems::NONE
                .with(Open::MeasurementMissing, gaps)
                .with(Open::GroundEndsEarly, ends_early)
                .with(Open::SettlementNotChecked, sinking_thickness > 0.0 && settles)
                .with(Open::BeyondFormula, soft >= SEAM + FILM),
        }
    }
}
