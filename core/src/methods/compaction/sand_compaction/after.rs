//! The ground once the piles are in, by calculation and by measurement.

use super::works::{GREATEST_N, Works};
use super::{Acceptance, Inspection, Measurement};
use crate::OpenItems;
use crate::describe::numerics::{SAME_LENGTH, at_most, sqrt};
use crate::ground::FILM;
use crate::mechanics::liquefaction::{
    Assessed, Depth, Doubts, Gap, Resistance, Site, Slice, State, Stratum, Tally, exceeds,
};

/// How far, in m, a measurement may lie from the depth that it is judged for.
const MEASUREMENT_REACH: f64 = 0.5;

impl Works<'_> {
    /// Whether `measurement` is judged for the assessed test at `depth`. Each is judged in the slice
    /// that holds it.
    fn judges(&self, found: &Assessed, measurement: &Measurement) -> bool {
        found.top - SAME_LENGTH <= measurement.depth
            && measurement.depth <= found.bottom.min(self.tip() + FILM) + SAME_LENGTH
    }

    /// Of a depth within the piles, if the case has measurements.
    pub fn inspection(&self, depth: &Depth, found: &Assessed) -> Option<Inspection> {
        self.measured.first()?;
        let (quake, rounding) = (&self.site.quake, self.site.rounding);
        let required_n = match exceeds(found.resistance.fl, self.piles.target_fl) {
            true => self.sufficient_n(&found.shaking, 0.0).min(found.resistance.n),
            false => self.target_n(depth, found),
        };
        let judged = || self.measured.iter().filter(|measurement| self.judges(found, measurement));
        // One on the stratum's top belongs to the layer above, so it cannot vouch for this one.
        let stratum = self.site.strata().find(|stratum| stratum.holds(depth.depth));
        let near = judged().any(|measurement| {
            (measurement.depth - depth.depth).abs() <= MEASUREMENT_REACH + SAME_LENGTH
                && stratum.is_some_and(|stratum| stratum.holds(measurement.depth))
        });
        let measured = judged()
            .map(|measurement| measurement.n)
            .reduce(f64::min)
            .map(|n| quake.resistance(&found.shaking, n, rounding));
        let acceptance = match measured {
            Some(soil)
                if !at_most(required_n, soil.n) || !exceeds(soil.fl, self.piles.target_fl) =>
            {
                Acceptance::Ng
            }
            Some(_) if near => Acceptance::Ok,
            _ => Acceptance::Missing,
        };
        Some(Inspection { required_n, measured, acceptance })
    }

    /// The lowest N value measured below `top` and down to `bottom`.
    fn measured_between(&self, top: f64, bottom: f64) -> Option<f64> {
        let within = self.measured.iter().filter(|at| top < at.depth && at.depth <= bottom);
        within.map(|at| at.n).reduce(f64::min)
    }

    /// The resistance of a gap between piles that give `ratio`. A measurement can only lower it.
    pub fn in_gap(&self, gap: &Gap, ratio: f64) -> Resistance {
        let n =
            self.sand_in(gap).map_or(gap.resistance.n, |sand| self.improved_in_gap(&sand, ratio));
        let n = n.min(self.measured_between(gap.top, gap.bottom).unwrap_or(n));
        self.site.quake.resistance(&gap.shaking, n, self.site.rounding)
    }

    /// Whether the ground within the piles, and the rest, pass their checks eased by a factor.
    pub fn holds(&self, after: &After, allowance: f64) -> (bool, bool) {
        (
            after.within.least.is_none_or(|least| exceeds(least * allowance, self.piles.target_fl)),
            self.site.meets(after.below.least, after.pl, allowance)
                && self
                    .site
                    .judge_effects(&Improved { works: self, ratio: after.ratio }, allowance)
                    .holds,
        )
    }

    pub fn friction_angle(&self, mean_n: f64) -> f64 {
        self.site.rounding.carry(sqrt(12.0 * mean_n.min(GREATEST_N)) + 25.0, 1)
    }

    /// The ground between piles that give `ratio`. `each_stratum` gets the top and bottom of every
    /// treated stratum, within the piles, and its mean N value.
    #[inline(never)]
    pub fn after(&self, ratio: f64, each_stratum: &mut dyn FnMut((f64, f64), f64)) -> After {
        let limits = self.site.judge_effects(&Improved { works: self, ratio }, 1.0);
        let mut after = After { ratio, beyond_limits: limits.open, ..After::default() };
        let mut depths = self.site.depths().flatten();
        let mut next = depths.next();
        for stratum in self.site.strata() {
            let mut mean = MeanN::new(&stratum, -self.site.surface.rise, self.tip());
            while let Some(depth) = next.filter(|depth| stratum.holds(depth.depth)) {
                next = depths.next();
                let improved =
                    depth.assessed.and_then(|found| self.treat(&depth, &found, ratio, &mut after));
                mean.add(depth.depth, improved.unwrap_or(depth.n), improved.is_some());
            }
            if let Some(n) = mean.finish().map(|n| self.site.rounding.carry(n, 1)) {
                each_stratum((mean.top, mean.bottom), n);
                after.least_mean_n = Some(after.least_mean_n.map_or(n, |least| least.min(n)));
            }
        }
        self.site.gaps(&mut |gap| {
            let within = gap.bottom < self.tip() + FILM;
            let limit = if within { Some(self.piles.target_fl) } else { self.site.required_fl() };
            after.doubts.add(&self.site, gap, self.in_gap(gap, ratio).fl, limit);
        });
        after
    }

    /// Adds one assessed depth to `after`. Returns its improved N value if the piles reach it.
    fn treat(&self, depth: &Depth, found: &Assessed, ratio: f64, after: &mut After) -> Option<f64> {
        let n = self.improved_n(depth, found, ratio);
        // The part of a slice that is below the tips stays as it was, or as it is measured.
        let reached =
            if n.is_some() { found.bottom.min(self.tip()).max(found.top) } else { found.top };
        if n.is_none() || found.bottom >= reached + FILM {
            let mut before = found.resistance.fl;
            if let Some(n) = self.measured_between(reached, found.bottom) {
                let soil = self.site.quake.resistance(&found.shaking, n, self.site.rounding);
                before = before.min(soil.fl);
            }
            after.below.add(before, found.bottom - reached);
            after.pl += self.site.pl_share(before, reached, found.bottom);
        }
        let improved = self.resistance(found, n?);
        after.within.add(improved.fl, reached - found.top);
        after.pl += self.site.pl_share(improved.fl, found.top, reached);
        if let Some(seen) = self.inspection(depth, found) {
            after.rejected += u16::from(seen.acceptance != Acceptance::Ok);
            after.missing += u16::from(seen.acceptance == Acceptance::Missing);
        }
        Some(improved.n)
    }
}

/// The ground between piles that give `ratio`. A measurement can only lower its N value.
pub(super) struct Improved<'w> {
    pub works: &'w Works<'w>,
    pub ratio: f64,
}

impl State for Improved<'_> {
    fn slices(&self, site: &Site<'_>, visit: &mut dyn FnMut(&Slice)) {
        let works = self.works;
        site.each_assessed(&mut |depth, found| {
            let mut part = |top: f64, bottom: f64, n: f64, measured: Option<f64>| {
                let n = n.min(measured.unwrap_or(n));
                let resistance = site.quake.resistance(&found.shaking, n, site.rounding);
                visit(&Slice { top, bottom, resistance, ..Slice::of(depth, found) });
            };
            let mut reached = found.top;
            if let Some(n) = works.improved_n(depth, found, self.ratio) {
                let short = found.bottom >= works.tip() + FILM;
                reached = if short { works.tip().max(found.top) } else { found.bottom };
                let seen = works.inspection(depth, found).and_then(|seen| seen.measured);
                part(found.top, reached, n, seen.map(|soil| soil.n));
            }
            if reached < found.bottom {
                let measured = works.measured_between(reached, found.bottom);
                part(reached, found.bottom, found.resistance.n, measured);
            }
        });
    }

    fn in_gap(&self, gap: &Gap) -> Resistance {
        self.works.in_gap(gap, self.ratio)
    }
}

/// The sums over the ground once the piles are in.
#[derive(Default)]
pub(super) struct After {
    pub within: Tally,
    pub below: Tally,
    pub pl: f64,
    ratio: f64,
    doubts: Doubts,
    /// What could take the effects beyond their limits.
    beyond_limits: OpenItems,
    /// Depths that are below target or not measured, and the latter alone.
    pub rejected: u16,
    pub missing: u16,
    pub least_mean_n: Option<f64>,
}

impl After {
    /// What is open in the ground.
    pub fn open(&self, site: &Site<'_>) -> OpenItems {
        self.doubts.open(site, self.pl).union(self.beyond_limits)
    }
}

/// The mean N value of a stratum by trapezoids, with its first and last tests carried to its ends.
struct MeanN {
    top: f64,
    bottom: f64,
    last: Option<(f64, f64)>,
    area: f64,
    treated: bool,
}

impl MeanN {
    fn new(stratum: &Stratum<'_>, surface: f64, tip: f64) -> Self {
        Self {
            top: stratum.top.max(surface),
            bottom: stratum.bottom.min(tip),
            last: None,
            area: 0.0,
            treated: false,
        }
    }

    fn add(&mut self, depth: f64, n: f64, treated: bool) {
        if self.top <= depth && depth < self.bottom + FILM {
            let depth = depth.min(self.bottom);
            let (above, n_above) = self.last.unwrap_or((self.top, n));
            self.area += (depth - above) * (n + n_above) / 2.0;
            (self.last, self.treated) = (Some((depth, n)), self.treated || treated);
        }
    }

    fn finish(&self) -> Option<f64> {
        let (depth, n) = self.last.filter(|_| self.treated && self.bottom > self.top)?;
        Some((self.area + (self.bottom - depth) * n) / (self.bottom - self.top))
    }
}
