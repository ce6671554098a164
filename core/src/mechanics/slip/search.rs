//! A bounded search for the circle with the lowest factor of safety.

use super::screen::{Bounds, Screen};
use super::{Circle, Forces, Section, Strip};
use crate::describe::numerics::sqrt;
use crate::describe::{BASIC, Pulse};

/// Trial depths and trial lengths each rise in 2³ equal ratios.
const HALVINGS: u8 = 3;

/// The ratio of one such step from `least` to `most`.
fn step_ratio(least: f64, most: f64) -> f64 {
    (0..HALVINGS).fold((most / least).max(1.0), |ratio, _| sqrt(ratio))
}

/// A trial circle. Its forces are summed only when their bounds cannot decide.
#[derive(Clone, Copy)]
struct Trial {
    /// Half its chord.
    half: f64,
    sag: f64,
    bounds: Option<Bounds>,
    forces: Option<Forces>,
}

impl Trial {
    /// If the bounds tell.
    fn is_worse_than(&self, other: &Self) -> Option<bool> {
        self.bounds?.are_worse_than(&other.bounds?)
    }
}

/// The circles that start at one edge of a strip and pass under it.
struct Family<'a> {
    section: &'a Section<'a>,
    screen: &'a Screen<'a>,
    heel: f64,
    /// The direction of the toe, ±1.
    sense: f64,
    shortest: f64,
    deepest: f64,
    pulse: Pulse<'a>,
}

impl Family<'_> {
    fn circle(&self, half: f64, sag: f64) -> Circle {
        Circle::new(self.heel, self.heel + 2.0 * self.sense * half, sag)
    }

    /// Half the chord and the sag, within the family's limits.
    fn limited(&self, half: f64, sag: f64) -> (f64, f64) {
        let sag = sag.min(self.deepest);
        (half.max(self.shortest).max(sag), sag)
    }

    fn trial(&self, half: f64, sag: f64) -> Trial {
        let (half, sag) = self.limited(half, sag);
        let unscreened = BASIC || self.pulse.stopped();
        let bounds = if unscreened { None } else { self.screen.bounds(&self.circle(half, sag)) };
        Trial { half, sag, bounds, forces: None }
    }

    fn forces(&self, trial: &mut Trial) -> Forces {
        *trial.forces.get_or_insert_with(|| {
            if self.pulse.stopped() {
                return Forces::default();
            }
            let forces = self.section.forces(&self.circle(trial.half, trial.sag));
            trial.bounds = if BASIC { None } else { Bounds::of(&forces) };
            forces
        })
    }

    fn is_worse(&self, trial: &mut Trial, worst: &mut Trial) -> bool {
        if !BASIC && self.screen.is_prepared() {
            if let Some(worse) = trial.is_worse_than(worst) {
                return worse;
            }
            // One sum may settle it, and that of the worst serves again.
            self.forces(if trial.bounds.is_some() { worst } else { trial });
            if let Some(worse) = trial.is_worse_than(worst) {
                return worse;
            }
        }
        self.forces(trial).are_worse_than(&self.forces(worst))
    }

    /// Whether the trial was the worse, and so kept.
    fn keep(&self, worst: &mut Trial, mut trial: Trial) -> bool {
        let worse = self.is_worse(&mut trial, worst);
        if worse {
            *worst = trial;
        }
        worse
    }

    /// The worst circle of one sag, for loads that end `extent` from the heel.
    fn at_sag(&self, sag: f64, extent: f64) -> Trial {
        let mut worst = self.trial(0.0, sag);
        let mut half = worst.half;
        let mut ratio = step_ratio(half, 2.0 * (extent + sag));
        for _ in 0..1 << HALVINGS {
            half *= ratio;
            self.keep(&mut worst, self.trial(half, sag));
        }
        for _ in 0..3 {
            ratio = sqrt(ratio);
            for half in [worst.half * ratio, worst.half / ratio] {
                self.keep(&mut worst, self.trial(half, sag));
            }
        }
        worst
    }

    /// Walks downhill from `worst` in ever smaller steps.
    fn refine(&self, worst: &mut Trial) {
        let mut ratio: f64 = 1.2;
        // Steps back and steps against a limit repeat, and what was tried cannot be worse now.
        let mut tried = [(worst.half.to_bits(), worst.sag.to_bits()); 16];
        let mut count = 0;
        for _ in 0..16 {
            let (Trial { half, sag, .. }, back) = (*worst, 1.0 / ratio);
            let mut moved = false;
            for (longer, deeper) in
                [(ratio, 1.0), (back, 1.0), (1.0, ratio), (1.0, back), (ratio, ratio), (back, back)]
            {
                let (half, sag) = self.limited(half * longer, sag * deeper);
                if !BASIC && self.screen.is_prepared() {
                    let bits = (half.to_bits(), sag.to_bits());
                    if tried.contains(&bits) {
                        continue;
                    }
                    count = (count + 1) % tried.len();
                    tried[count] = bits;
                }
                moved |= self.keep(worst, self.trial(half, sag));
            }
            if !moved {
                ratio = sqrt(ratio);
            }
        }
    }
}

impl Section<'_> {
    /// The worst circle found among those that carry the whole of `strip` towards rising x, or
    /// towards falling x, from its rear edge. `None` without ground below the base.
    ///
    /// It tries 9 depths, the tips and the bottom of each stratum that is weaker than the next, with
    /// 15 lengths at each, and then 96 circles about the worst.
    pub fn worst_behind(&self, strip: &Strip, rising: bool) -> Option<(Circle, Forces)> {
        let mut screen = Screen::new(self);
        if !BASIC {
            screen.prepare();
        }
        self.search_behind(strip, rising, &screen, Pulse::NONE)
    }

    pub(super) fn search_behind(
        &self,
        strip: &Strip,
        rising: bool,
        screen: &Screen<'_>,
        pulse: Pulse<'_>,
    ) -> Option<(Circle, Forces)> {
        let sense = if rising { 1.0 } else { -1.0 };
        let width = strip.width.max(0.01);
        let heel = strip.centre - sense * 0.5 * width;
        let deepest = Some(self.strata.last()?.bottom - self.base).filter(|&depth| depth > 1e-6)?;
        let family =
            Family { section: self, screen, heel, sense, shortest: 0.5 * width, deepest, pulse };
        let front = |other: &Strip| {
            sense * (other.centre - heel) + 0.5 * other.width.max(other.improved_width)
        };
        let extent = self.strips.iter().map(front).fold(width, f64::max);
        let tip = strip.tip - self.base;

        let first = (0.125 * width).min(deepest);
        let ratio = step_ratio(first, (2.0 * extent + tip.max(0.0)).min(deepest));
        let regular = core::iter::successors(Some(first * ratio), |sag| Some(sag * ratio))
            .take(1 << HALVINGS);
        let floors = self.strata.iter().zip(self.strata.iter().skip(1));
        let floors = floors
            .filter(|(upper, lower)| {
                upper.cohesion < lower.cohesion || upper.friction < lower.friction
            })
            .map(|(upper, _)| upper.bottom - self.base);
        let mut worst = family.at_sag(first, extent);
        for sag in regular.chain(floors).chain([tip]).filter(|&sag| sag > 1e-6) {
            family.keep(&mut worst, family.at_sag(sag.min(deepest), extent));
        }
        family.refine(&mut worst);
        Some((family.circle(worst.half, worst.sag), family.forces(&mut worst)))
    }

    /// The worst circle found behind any strip, in either direction.
    pub fn worst(&self) -> Option<(Circle, Forces)> {
        self.search(Pulse::NONE, (0.0, 1.0))
    }

    /// The same, as the part of a longer search that runs `from` one fraction `to` another.
    pub(crate) fn search(
        &self,
        pulse: Pulse<'_>,
        (from, to): (f64, f64),
    ) -> Option<(Circle, Forces)> {
        let mut screen = Screen::new(self);
        if !BASIC {
            screen.prepare();
        }
        let mut worst: Option<(Circle, Forces)> = None;
        for (index, strip) in self.strips.iter().enumerate() {
            let done = from + (to - from) * index as f64 / self.strips.len() as f64;
            if pulse.stopped_at(done, 1.0) {
                return None;
            }
            // A lone strip is its own mirror image.
            for rising in [false, true].into_iter().take(self.strips.len()) {
                let found = self.search_behind(strip, rising, &screen, pulse)?;
                if worst.is_none_or(|(_, forces)| found.1.are_worse_than(&forces)) {
                    worst = Some(found);
                }
            }
        }
        worst
    }
}
