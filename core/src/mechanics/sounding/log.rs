//! A sounding read step by step, with Inada's soil values.

use heapless::Vec;

use super::input::{MOST_SOUNDINGS, STEP, SoilKind, Sounding, Step};
use crate::describe::numerics::{SAME_LENGTH, at_most};
use crate::describe::{Point, Pulse};
use crate::mechanics::acceptance::same_place;
use crate::{Cause, Error, Result};

/// The least load at which the rod is turned, in kN: 1 kN, or 100 kgf in older records.
pub(crate) const TURNING_LOAD: f64 = 0.98;
/// The most half-turns per metre that count.
pub const GREATEST_NSW: f64 = 150.0;
/// Sand under water may liquefy up to this converted N.
const LOOSE_N: f64 = 10.0;

/// What one step shows. Depths are in m.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// Where it starts.
    pub top: f64,
    /// Where it ends.
    pub bottom: f64,
    /// Wsw in kN.
    pub load: Option<f64>,
    /// Half-turns per metre. Absent where the step lacks a reading, or was turned and is too long.
    pub nsw: Option<f64>,
    /// As the operator judged it.
    pub soil: Option<SoilKind>,
    /// Whether the rod sank without turning (自沈).
    pub sinks: bool,
}

impl Reading {
    /// In m.
    pub fn length(&self) -> f64 {
        self.bottom - self.top
    }

    /// The length of its part between two depths below `datum`.
    #[inline(never)]
    pub(crate) fn within(&self, datum: f64, from: f64, to: f64) -> f64 {
        shared(less(self.top, datum), less(self.bottom, datum), from, to)
    }

    /// Whether it has no usable reading.
    pub const fn is_missing(&self) -> bool {
        self.nsw.is_none()
    }

    /// Whether it is known to be sand, gravel or rock.
    pub const fn is_granular(&self) -> bool {
        matches!(self.soil, Some(SoilKind::Sand | SoilKind::Gravel | SoilKind::Rock))
    }

    /// Whether it is known to be clay or peat.
    pub const fn is_cohesive(&self) -> bool {
        matches!(self.soil, Some(SoilKind::Clay | SoilKind::Peat))
    }

    #[inline(never)]
    fn linear(&self, (for_load, for_turns): (f64, f64), greatest_nsw: f64) -> Option<f64> {
        Some(for_load * self.load? + for_turns * self.nsw?.min(greatest_nsw))
    }

    /// Inada's N of sand or of clay, with Nsw held to `greatest_nsw`.
    pub(crate) fn converted_n(&self, sand: bool, greatest_nsw: f64) -> Option<f64> {
        self.linear(if sand { (2.0, 0.067) } else { (3.0, 0.05) }, greatest_nsw)
    }

    /// N = 2 Wsw + 0.067 Nsw, with Nsw at most 150.
    pub fn sand_n(&self) -> Option<f64> {
        self.converted_n(true, GREATEST_NSW)
    }

    /// N = 3 Wsw + 0.05 Nsw, with Nsw at most 150.
    pub fn clay_n(&self) -> Option<f64> {
        self.converted_n(false, GREATEST_NSW)
    }

    /// The converted N of its class, or the lesser of the two where that is not known.
    pub fn n(&self) -> Option<f64> {
        match (self.is_granular(), self.is_cohesive()) {
            (true, _) => self.sand_n(),
            (_, true) => self.clay_n(),
            _ => Some(self.sand_n()?.min(self.clay_n()?)),
        }
    }

    /// c = (45 Wsw + 0.75 Nsw) / 2 in kPa, as if it were clay, with Nsw at most 150.
    pub fn cohesion(&self) -> Option<f64> {
        self.linear((22.5, 0.375), GREATEST_NSW)
    }
}

/// `depth` less `datum`, which is mostly 0.
#[inline(never)]
fn less(depth: f64, datum: f64) -> f64 {
    if datum.to_bits() == 0 { depth } else { depth - datum }
}

/// The length that two ranges of depth share.
#[inline(never)]
pub(super) fn shared(top: f64, bottom: f64, from: f64, to: f64) -> f64 {
    if bottom <= from || to <= top {
        return 0.0;
    }
    let length = bottom.min(to) - top.max(from);
    if length > SAME_LENGTH { length } else { 0.0 }
}

/// A list of steps, however it is stored.
pub(crate) trait Steps: Sync {
    fn step(&self, index: usize) -> Option<Step>;
}

impl<const ROWS: usize> Steps for Vec<Step, ROWS> {
    fn step(&self, index: usize) -> Option<Step> {
        self.get(index).cloned()
    }
}

/// One sounding, in depths (m) below the design ground level.
#[derive(Clone, Copy)]
pub struct Log<'a> {
    /// The user's name for it, which may be empty.
    pub name: &'a str,
    /// In plan, in m.
    pub position: Option<Point>,
    /// Negative where the water stands above the design ground level.
    pub water_depth: Option<f64>,
    level: f64,
    start_depth: f64,
    longest_step: f64,
    steps: &'a dyn Steps,
    count: usize,
    pulse: Pulse<'a>,
}

/// The soundings of a plot, validated. There is at least one.
pub type Logs<'a> = Vec<Log<'a>, MOST_SOUNDINGS>;

/// Validates the soundings of a plot and lends them.
///
/// # Errors
/// No sounding or no step, a value out of range, half a position, a repeated name, depths out of
/// order, or half-turns under less than the full load.
pub fn logs<const ROWS: usize>(soundings: &[Sounding<ROWS>]) -> Result<Logs<'_>> {
    watched_logs(soundings, Pulse::NONE)
}

/// The same, beating `pulse` at each pass over a sounding.
pub(crate) fn watched_logs<'a, const ROWS: usize>(
    soundings: &'a [Sounding<ROWS>],
    pulse: Pulse<'a>,
) -> Result<Logs<'a>> {
    let mut logs = Logs::new();
    for (row, sounding) in soundings.iter().enumerate() {
        let log = sounding.log(&logs).map_err(|error| error.in_outer_row(row))?;
        let full = Error::new("soundings", f64::NAN, Cause::TooMany, MOST_SOUNDINGS as f64);
        logs.push(Log { pulse, ..log }).map_err(|_| full)?;
    }
    if logs.is_empty() { Err(Error::of("soundings", Cause::Missing)) } else { Ok(logs) }
}

impl<const ROWS: usize> Sounding<ROWS> {
    fn log(&self, earlier: &[Log<'_>]) -> Result<Log<'_>> {
        self.check_ranges()?;
        match (self.x, self.y) {
            _ if self.steps.is_empty() => Err(Error::of("soundings[].steps", Cause::Missing)),
            (Some(_), None) => Err(Error::of("soundings[].y", Cause::Missing)),
            (None, Some(_)) => Err(Error::of("soundings[].x", Cause::Missing)),
            _ if earlier.iter().any(|log| same_place(log.name, &self.name, false)) => {
                Err(Error::of("soundings[].name", Cause::Repeated))
            }
            _ => Ok(()),
        }?;
        let log = Log::new(&self.steps, 0.0, self.longest_step);
        log.validate("soundings[].steps[].depth", "soundings[].steps[].load")?;
        Ok(Log {
            name: &self.name,
            position: self.x.zip(self.y),
            water_depth: self.water_depth.map(|depth| depth - self.level),
            level: self.level,
            ..log
        })
    }
}

impl<'a> Log<'a> {
    /// A nameless sounding from the design ground level.
    pub(crate) fn new(steps: &'a dyn Steps, start_depth: f64, longest_step: f64) -> Self {
        let (name, position, water_depth) = ("", None, None);
        let (level, pulse) = (0.0, Pulse::NONE);
        let count = (0..usize::MAX).map_while(|index| steps.step(index)).count();
        Self { name, position, water_depth, level, start_depth, longest_step, steps, count, pulse }
    }

    /// Refuses depths out of order and half-turns under a light load, by these fields.
    pub(crate) fn validate(&self, depth: &'static str, load: &'static str) -> Result<()> {
        for (row, reading) in self.readings().enumerate() {
            if reading.bottom <= reading.top + SAME_LENGTH {
                let error = Error::new(depth, reading.bottom, Cause::OutOfOrder, reading.top);
                return Err(error.in_row(row));
            }
            if let (Some(light @ ..TURNING_LOAD), false) = (reading.load, reading.sinks) {
                let error = Error::new(load, light, Cause::TurnedTooLight, TURNING_LOAD);
                return Err(error.in_row(row));
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn reading(&self, index: usize) -> Option<Reading> {
        let step = self.steps.step(index)?;
        let above = index.checked_sub(1).and_then(|above| self.steps.step(above));
        let top = above.map_or(self.start_depth, |above| above.depth);
        let length = step.depth - top;
        // The rod is turned under the full load only.
        let turns = step.half_turns.or(step.load.filter(|&load| load < TURNING_LOAD).map(|_| 0));
        // A rod that sinks in one go is recorded in one row, however far it goes.
        let sinks = turns == Some(0);
        let measured = step.load.is_some()
            && (sinks || length <= self.longest_step || length <= self.longest_step + SAME_LENGTH);
        let per_metre = |turns: u16| match length.to_bits() == STEP.to_bits() || sinks {
            true => f64::from(u32::from(turns) * (1.0 / STEP) as u32),
            false => f64::from(turns) / length,
        };
        Some(Reading {
            top: less(top, self.level),
            bottom: less(step.depth, self.level),
            load: step.load,
            nsw: turns.filter(|_| measured).map(per_metre),
            soil: step.soil,
            sinks,
        })
    }

    /// Each step, from the top down.
    pub fn readings(&self) -> impl Iterator<Item = Reading> + use<'a> {
        self.readings_from(0)
    }

    fn readings_from(&self, first: usize) -> impl Iterator<Item = Reading> + use<'a> {
        let (log, count) = (*self, if self.pulse.stopped() { 0 } else { self.count });
        (first..count).map_while(move |index| log.reading(index))
    }

    /// Each step, from the bottom up.
    pub(crate) fn upwards(&self) -> impl Iterator<Item = Reading> {
        (0..self.count).rev().map_while(|index| self.reading(index))
    }

    /// How many steps end at `depth` or above it.
    #[inline(never)]
    fn rows_above(&self, depth: f64) -> usize {
        let (mut least, mut most) = (0, self.count);
        while least < most {
            let middle = least + (most - least) / 2;
            if self.steps.step(middle).is_some_and(|step| less(step.depth, self.level) <= depth) {
                least = middle + 1;
            } else {
                most = middle;
            }
        }
        least
    }

    /// Each step that ends below `depth`, from the top down.
    pub(crate) fn below(&self, depth: f64) -> impl Iterator<Item = Reading> + use<'a> {
        self.readings_from(self.rows_above(depth))
    }

    /// Each step that may have a part within `reach` below `depth`.
    pub(crate) fn under(&self, depth: f64, reach: f64) -> impl Iterator<Item = Reading> + use<'a> {
        let end = depth + reach;
        self.below(depth).take_while(move |reading| reading.top < end)
    }

    /// The parts of its steps that lie between two depths.
    pub fn between(&self, from: f64, to: f64) -> impl Iterator<Item = Reading> + use<'a> {
        let clip = move |all: Reading| Reading {
            top: all.top.max(from),
            bottom: all.bottom.min(to),
            ..all
        };
        let above_end = self.below(from).take_while(move |reading| reading.top < to);
        above_end.map(clip).filter(|part| part.length() > SAME_LENGTH)
    }

    /// The depth at which it starts. Ground above that is yet to be filled, or was not sounded.
    pub fn top(&self) -> f64 {
        self.start_depth - self.level
    }

    /// The depth at which it ends.
    #[inline(never)]
    pub fn end(&self) -> f64 {
        self.upwards().next().map_or_else(|| self.top(), |reading| reading.bottom)
    }

    /// The mean of `value` between two depths, by length, if all that ground has one.
    #[inline(never)]
    pub fn mean(&self, from: f64, to: f64, value: &dyn Fn(&Reading) -> Option<f64>) -> Option<f64> {
        let (mut sum, mut length) = (0.0, 0.0);
        for part in self.between(from, to) {
            let own = part.length();
            (sum, length) = (sum + value(&part)? * own, length + own);
        }
        (length > 0.0 && at_most(to - from, length + 2.0 * SAME_LENGTH)).then_some(sum / length)
    }

    /// The thickness between two depths of the steps that `count`.
    #[inline(never)]
    pub fn thickness(&self, from: f64, to: f64, count: &dyn Fn(&Reading) -> bool) -> f64 {
        self.between(from, to).filter(count).fold(0.0, |sum, part| sum + part.length())
    }

    /// Whether a step reaches below the water, is not known to be cohesive, and has a converted N
    /// of 10 or less. With no water level, the water is at the surface. This only screens: a
    /// sounding gives no grain sizes.
    pub fn is_liquefiable(&self, reading: &Reading) -> bool {
        !reading.is_cohesive()
            && self.water_depth.is_none_or(|water| reading.bottom > water + SAME_LENGTH)
            && reading.soil != Some(SoilKind::Rock)
            && reading.sand_n().is_some_and(|n| at_most(n, LOOSE_N))
    }

    /// The thickness of such soil under water between two depths.
    pub fn may_liquefy(&self, from: f64, to: f64) -> f64 {
        let from = self.water_depth.map_or(from, |water| water.max(from));
        self.thickness(from, to, &|reading| self.is_liquefiable(reading))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Soundings, fill_template};
    use super::*;

    #[test]
    fn bisection_finds_the_steps_that_a_pass_from_the_top_finds() {
        let mut soundings = Soundings::<40>::new();
        let strata = [
            (1.3, 1.0, 7, SoilKind::Sand),
            (3.0, 0.5, 0, SoilKind::Clay),
            (6.1, 1.0, 9, SoilKind::Clay),
        ];
        fill_template(&mut soundings, 2, &strata).unwrap();
        soundings[1].level = 0.35;
        for log in logs(&soundings).unwrap() {
            assert_eq!(log.upwards().next(), log.readings().last());
            for depth in (-20..140).map(|count| f64::from(count) / 20.0) {
                assert!(log.below(depth).eq(log.readings().filter(|step| step.bottom > depth)));
            }
        }
    }
}
