//! The bearing value from a screw-weight sounding (スクリューウエイト貫入試験), by
//! Notification 1113. See [`inspect`].
//!
//! ```
//! use jiban_core::{Verdict, sounding};
//!
//! let mut input = sounding::Input::<21>::default();
//! (input.required_bearing, input.footing_depth) = (30.0, 0.25);
//! input.steps.extend((1..=21).map(|count| {
//!     let mut step = sounding::Step::default();
//!     (step.depth, step.load, step.half_turns) = (0.25 * f64::from(count), Some(1.0), Some(5));
//!     step
//! }));
//!
//! let inspection = sounding::inspect(&input)?;
//! assert_eq!(inspection.allowable, Some(42.0)); // 30 + 0.6 × 20 half turns a metre
//! assert_eq!(inspection.verdict, Verdict::Ok);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod input;
mod report;

pub use input::{Input, Step};

use crate::acceptance::{fill, holds};
use crate::case::Method;
use crate::describe::{Label, Sink, results};
use crate::ground::{Ground, Profile, Soil};
use crate::numerics::{SAME_LENGTH, at_most, round};
use crate::{Cause, Error, Judgement, Result, Rounding, Verdict};

/// Below the footing, in m: the depth that bears, and the depth searched for soft layers.
const BEARING_DEPTH: f64 = 2.0;
const SINKING_DEPTH: f64 = 5.0;
/// Below the depth that bears, a layer counts if it sinks under this load or less, in kN.
const LIGHT_LOAD: f64 = 0.5;
/// The least load at which the rod is turned, in kN: 1 kN, or 100 kgf in older records.
const TURNING_LOAD: f64 = 0.98;
/// The most half-turns per metre that count.
const GREATEST_NSW: f64 = 150.0;
/// qa = 30 + 0.6 Nsw, in kPa.
const BASE: f64 = 30.0;
const GAIN: f64 = 0.6;

results! {
    /// What one step shows.
    pub struct Reading {
        /// Absent where the step lacks a reading or is too long.
        nsw: Option<f64>, ["Half-turns per metre", "1 m 当たり半回転数"], ("N_sw", PerMetre, 1);
        /// By Inada's formulas.
        n: Option<f64>, ["Converted N", "換算N値"], ("N", None, 1);
        /// Its part within 2 m below the footing.
        bearing_length: f64, ["Length averaged", "平均する長さ"], ("h", Metre, 3);
        /// Its part within the depth to be covered, in m.
        required_length: f64;
        /// Its part that calls for a check of settlement, in m.
        sinking_length: f64;
    }
}

results! {
    /// The result of [`inspect`].
    pub struct Inspection {
        covered_depth: f64, ["Depth covered", "測定済みの深さ"], ("H", Metre, 3);
        sinking_thickness: f64, ["Self-sinking layers", "自沈層の厚さ"], ("H_s", Metre, 3);
        /// Over the 2 m below the footing, if all of it was measured.
        mean_nsw: Option<f64>, ["Mean half-turns per metre", "半回転数の平均値"], ("N_sw,m", PerMetre, 2);
        allowable: Option<f64>, ["Long-term allowable bearing", "長期許容応力度"], ("q_a", Stress, 1);
        /// Whether the ground bears, is measured deep enough, and leaves no settlement unchecked.
        verdict: Verdict;
    }
}

/// The length that two ranges of depth share.
#[inline(never)]
fn shared(top: f64, bottom: f64, from: f64, to: f64) -> f64 {
    let length = bottom.min(to) - top.max(from);
    if length > SAME_LENGTH { length } else { 0.0 }
}

impl<const ROWS: usize> Input<ROWS> {
    #[inline(never)]
    fn reading(&self, top: f64, step: &Step) -> Reading {
        let (length, footing) = (step.depth - top, self.footing_depth);
        let within = |to| shared(top - footing, step.depth - footing, 0.0, to);
        let measured =
            step.load.zip(step.half_turns).filter(|_| length <= self.longest_step + SAME_LENGTH);
        let nsw = measured.map(|(_, turns)| f64::from(turns) / length);
        let factors = match step.soil {
            Some(Soil::Sand | Soil::Gravel) => Some((2.0, 0.067)),
            Some(Soil::Clay) => Some((3.0, 0.05)),
            _ => None,
        };
        let light = step.load.is_some_and(|load| at_most(load, LIGHT_LOAD));
        let reach = if light { SINKING_DEPTH } else { BEARING_DEPTH };
        Reading {
            nsw,
            n: step.load.zip(nsw).zip(factors).map(|((load, nsw), (a, b))| a * load + b * nsw),
            bearing_length: within(BEARING_DEPTH),
            required_length: within(self.required_depth),
            sinking_length: if step.half_turns == Some(0) { within(reach) } else { 0.0 },
        }
    }

    /// Each step with what it shows, for an input that [`inspect`] accepts.
    pub fn readings(&self) -> impl Iterator<Item = (&Step, Reading)> {
        let mut top = self.start_depth;
        let read = move |step: &Step| self.reading(core::mem::replace(&mut top, step.depth), step);
        self.steps.iter().zip(self.steps.iter().map(read))
    }
}

/// Finds the bearing value. A sounding with gaps, or one too short, is a result that fails.
///
/// # Errors
/// A value out of range, depths out of order, or half-turns under less than the full load.
pub fn inspect<const ROWS: usize>(input: &Input<ROWS>) -> Result<Inspection> {
    input.check_ranges()?;
    let mut top = input.start_depth;
    let (mut covered, mut bearing, mut turns, mut sinking) = (0.0, 0.0, 0.0, 0.0);
    for (index, (step, reading)) in input.readings().enumerate() {
        if step.depth <= top + SAME_LENGTH {
            let error = Error::new("steps[].depth", step.depth, Cause::OutOfOrder, top);
            return Err(error.in_row(index));
        }
        if let (Some(load @ ..TURNING_LOAD), Some(1..)) = (step.load, step.half_turns) {
            let error = Error::new("steps[].load", load, Cause::TurnedTooLight, TURNING_LOAD);
            return Err(error.in_row(index));
        }
        top = step.depth;
        sinking += reading.sinking_length;
        if let Some(nsw) = reading.nsw {
            covered += reading.required_length;
            bearing += reading.bearing_length;
            turns += nsw.min(GREATEST_NSW) * reading.bearing_length;
        }
    }
    let covered_depth = round(covered, 9);
    let mean_nsw = at_most(BEARING_DEPTH, bearing).then_some(turns / BEARING_DEPTH);
    let allowable = mean_nsw.map(|nsw| BASE + GAIN * nsw);
    let passes = holds(Some(input.required_bearing), allowable)
        && at_most(input.required_depth, covered_depth)
        && (sinking == 0.0 || input.settlement_checked);
    let verdict = Verdict::of(passes);
    Ok(Inspection { covered_depth, sinking_thickness: sinking, mean_nsw, allowable, verdict })
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("Screw-weight sounding", "SWS試験による支持力");
    const USES_GROUND: bool = false;

    fn evaluate(&self, _: &Profile<'_>, _: Rounding) -> Result<Judgement> {
        inspect(self).map(|inspection| inspection.verdict.into())
    }

    fn report(&self, _: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        let inspection = inspect(self)?;
        inspection.report(self, sink);
        Ok(inspection.verdict.into())
    }

    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        _: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()> {
        (self.required_bearing, self.footing_depth) = (30.0, 0.25);
        fill(&mut self.steps, "steps", 21, |index| Step {
            depth: 0.25 * (index + 1.0),
            load: Some(1.0),
            half_turns: Some(4),
            ..Step::default()
        })
    }
}
