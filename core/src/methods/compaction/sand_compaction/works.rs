//! The calculation: targets, length and spacing.

use heapless::Vec;

use super::density::Costly;
use super::{Compacted, Design, Input, Measurement, Piles, Sand, Treatment};
use crate::describe::numerics::{SAME_LENGTH, at_most, round, round_down_to, round_up_to};
use crate::ground::{FILM, Profile};
use crate::mechanics::layout::{Grid, column_area};
use crate::mechanics::liquefaction::{
    Assessed, Depth, Gap, Liquefaction, Resistance, Shaking, Site, Tally, exceeds,
};
use crate::{Cause, Error, Open, Result, Rounding};

/// No target or improved N value is raised above this.
pub(super) const GREATEST_N: f64 = 50.0;

/// The procedures hold for piles up to this many diameters apart, on a square grid.
const WIDEST_PITCH: f64 = 4.0;

/// They hold up to this replacement ratio: piles a diameter and a half apart, on a square grid.
pub(super) const GREATEST_RATIO: f64 = 0.35;

/// A validated case, with its untreated ground and the length of its piles.
#[derive(Clone, Copy)]
pub(super) struct Works<'a> {
    pub site: Site<'a>,
    pub piles: &'a Piles,
    pub measured: &'a [Measurement],
    pub grid: Grid,
    untreated: Liquefaction,
    length: f64,
    /// The searches that have been made already.
    searched: &'a [Searched],
    /// The replacement ratio that their improved N values are for, once they have any.
    searched_ratio: Option<f64>,
}

/// The sand and its N values at one depth, which every table of a report asks for again.
#[derive(Clone, Copy)]
pub(super) struct Searched {
    depth: f64,
    sand: Costly,
    target: f64,
    /// What the design's ratio gives.
    improved: f64,
}

/// How many depths a report keeps them for: two a metre through the assessed depth.
const SEARCHED_DEPTHS: usize = 40;

/// `from` raised by `steps` tenths.
fn raised(from: f64, steps: u16) -> f64 {
    if steps == 0 { from } else { round(from + f64::from(steps) * 0.1, 9) }
}

/// How many tenths `from` can rise without passing the greatest N value.
fn most_steps(from: f64) -> u16 {
    ((GREATEST_N - from) * 10.0 + 1e-6) as u16
}

/// The greatest N value, in tenths above the untreated one, within a relative density of 100 %.
pub(super) fn densest_n(sand: &Sand) -> f64 {
    raised(sand.n0, ((sand.n_at(100.0) - sand.n0) * 10.0) as u16)
}

/// What the ground within the piles asks of them.
#[derive(Default)]
struct Needs {
    ratio: f64,
    at_targets: Tally,
    /// Whether a target lies beyond a relative density of 100 %.
    too_dense: bool,
}

/// The least of 0 to `most` for which `reached` holds, or else `most`. Once true, it must stay so.
fn least_step(most: u16, reached: impl Fn(u16) -> bool) -> u16 {
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = low + (high - low) / 2;
        if reached(middle) { high = middle } else { low = middle + 1 }
    }
    low
}

impl<const ROWS: usize> Input<ROWS> {
    pub(super) fn site<'a>(&'a self, ground: &Profile<'a>, rounding: Rounding) -> Result<Site<'a>> {
        self.check_ranges()?;
        Site::new(self.earthquake.resolve()?, &self.surface, &self.assessment, ground, rounding)?
            .with_effects(self.effects.rules())
    }
}

impl<'a> Works<'a> {
    pub fn new<const ROWS: usize>(
        input: &'a Input<ROWS>,
        ground: &Profile<'a>,
        rounding: Rounding,
    ) -> Result<Self> {
        Self::on(input.site(ground, rounding)?, &input.piles, &input.measured)
    }

    #[inline(never)]
    pub fn on(site: Site<'a>, piles: &'a Piles, measured: &'a [Measurement]) -> Result<Self> {
        // Otherwise the piles would excuse the ground they reach from what the rest must show.
        let required_fl = site.assessment.required_fl;
        if piles.target_fl < required_fl {
            return Err(Error::new("piles.target_fl", piles.target_fl, Cause::Below, required_fl));
        }
        let (grid, untreated, rise) = (piles.layout()?, site.assess()?, site.surface.rise);
        let length = match piles.length {
            Some(length) if length - rise > site.ground.bottom() + SAME_LENGTH => {
                return Err(site.ground.too_short(length - rise));
            }
            Some(length) => length,
            None => {
                let (site, mut bottom) = (site.unloaded().unwrap_or(site), -rise);
                let mut reach = |fl: f64, to: f64| {
                    if !exceeds(fl, piles.target_fl) {
                        bottom = bottom.max(to);
                    }
                };
                site.each_assessed(&mut |_, found| reach(found.resistance.fl, found.bottom));
                site.gaps(&mut |gap| {
                    if gap.can_be_compacted() {
                        reach(gap.resistance.fl, gap.bottom);
                    }
                });
                round_up_to((bottom + rise - 0.5 * FILM).max(0.0), 0.1).max(0.0)
            }
        };
        Ok(Self {
            site,
            piles,
            measured,
            grid,
            untreated,
            length,
            searched: &[],
            searched_ratio: None,
        })
    }

    /// Hands `take` the design, and the same works with each search kept for its report.
    pub fn with_design<T>(&self, take: impl FnOnce(&Works<'_>, &Design) -> T) -> T {
        let mut searched = Vec::<Searched, SEARCHED_DEPTHS>::new();
        self.site.each_assessed(&mut |depth, found| {
            if !searched.is_full()
                && let Some(sand) = self.sand(depth, found)
            {
                let target = self.sufficient_n(&found.shaking, sand.n0);
                let _ = searched.push(Searched {
                    depth: depth.depth,
                    sand: sand.costly(),
                    target,
                    improved: sand.n0,
                });
            }
        });
        let needs = Works { searched: &searched, ..*self }.greatest_needs();
        let ratio = self.section_and_ratio(self.spacings(needs.ratio).1).1;
        let mut rest = searched.iter_mut();
        self.site.each_assessed(&mut |_, found| {
            if let Some(kept) = rest.next() {
                let sand = self.sand_at(&found.shaking, found.resistance.n, Some(&kept.sand));
                kept.improved = self.improved_under(&sand, ratio, &|| kept.target);
            }
        });
        let works = Works { searched: &searched, searched_ratio: Some(ratio), ..*self };
        take(&works, &works.design_for(&needs))
    }

    fn searched_at(&self, depth: &Depth) -> Option<&Searched> {
        self.searched.iter().find(|searched| searched.depth.to_bits() == depth.depth.to_bits())
    }

    fn sand_at(&self, at: &Shaking, n: f64, known: Option<&Costly>) -> Sand {
        Sand::new(self.piles, at, n, self.site.rounding, known)
    }

    /// The depth of the pile tips, on the scale of the boring.
    pub fn tip(&self) -> f64 {
        self.length - self.site.surface.rise
    }

    /// Whether the piles reach a test.
    pub fn reaches(&self, depth: &Depth) -> bool {
        depth.depth < self.tip() + FILM && self.length > 0.0
    }

    /// The sand at an assessed depth, if the piles reach it.
    pub fn sand(&self, depth: &Depth, found: &Assessed) -> Option<Sand> {
        let known = self.searched_at(depth).map(|searched| &searched.sand);
        (known.is_some() || self.reaches(depth))
            .then(|| self.sand_at(&found.shaking, found.resistance.n, known))
    }

    /// The sand of a gap, if the piles pass through it and can be relied on there.
    pub fn sand_in(&self, gap: &Gap) -> Option<Sand> {
        (gap.can_be_compacted() && gap.bottom < self.tip() + FILM)
            .then(|| self.sand_at(&gap.shaking, gap.resistance.n, None))
    }

    /// The same piles on another reading of the site.
    fn at(&self, site: Site<'a>) -> Self {
        Self { site, searched: &[], ..*self }
    }

    /// The resistance at an assessed depth, were its N value `n`.
    pub fn resistance(&self, found: &Assessed, n: f64) -> Resistance {
        self.site.quake.resistance(&found.shaking, n, self.site.rounding)
    }

    fn compacted(&self, found: &Assessed, sand: &Sand, n: f64) -> Compacted {
        Compacted {
            compaction: sand.compacted_to(n, self.site.rounding),
            resistance: self.resistance(found, n),
        }
    }

    /// The least N value, in tenths above `from`, that meets the target.
    pub fn sufficient_n(&self, at: &Shaking, from: f64) -> f64 {
        let Site { quake, rounding, .. } = &self.site;
        let meets = |steps| {
            exceeds(quake.resistance(at, raised(from, steps), *rounding).fl, self.piles.target_fl)
        };
        raised(from, least_step(most_steps(from), meets))
    }

    pub fn target_n(&self, depth: &Depth, found: &Assessed) -> f64 {
        let kept = self.searched_at(depth).map(|searched| searched.target);
        kept.unwrap_or_else(|| self.sufficient_n(&found.shaking, found.resistance.n))
    }

    /// The N value that `ratio` gives at a test, if the piles reach it.
    pub fn improved_n(&self, depth: &Depth, found: &Assessed, ratio: f64) -> Option<f64> {
        match self.searched_at(depth) {
            Some(searched) if self.searched_ratio == Some(ratio) => Some(searched.improved),
            _ => {
                Some(self.improved_under(&self.sand(depth, found)?, ratio, &|| {
                    self.target_n(depth, found)
                }))
            }
        }
    }

    /// It stops at a relative density of 100 %, or at a `target` beyond that, which is open.
    fn improved_under(&self, sand: &Sand, ratio: f64, target: &dyn Fn() -> f64) -> f64 {
        let (n, densest) = (self.attainable_n(sand, ratio), densest_n(sand));
        if n > densest { n.min(target().max(densest)) } else { n }
    }

    /// The N value that `ratio` gives in a gap, where it always stops at 100 %.
    pub fn improved_in_gap(&self, sand: &Sand, ratio: f64) -> f64 {
        self.attainable_n(sand, ratio).min(densest_n(sand))
    }

    /// The N value that a gap is designed for.
    pub fn target_in_gap(&self, gap: &Gap, sand: &Sand) -> f64 {
        self.sufficient_n(&gap.shaking, sand.n0).min(densest_n(sand))
    }

    /// The greatest N value, in tenths above the untreated one, that `ratio` can give.
    fn attainable_n(&self, sand: &Sand, ratio: f64) -> f64 {
        let most = if ratio > 0.0 { most_steps(sand.n0) } else { 0 };
        let compaction = |steps| sand.compacted_to(raised(sand.n0, steps), self.site.rounding);
        let within = |steps| at_most(compaction(steps).ratio, ratio);
        // The closed form is right but for the rounding of a sheet, which moves it by a step or so.
        let mut steps = (((sand.n_from(ratio) - sand.n0) * 10.0) as u16).min(most);
        while steps < most && within(steps + 1) {
            steps += 1;
        }
        while steps > 0 && !within(steps) {
            steps -= 1;
        }
        raised(sand.n0, steps)
    }

    pub fn treatments(
        &self,
        ratio: f64,
    ) -> impl Iterator<Item = (Depth, Option<Treatment>)> + use<'a> {
        let works = *self;
        let treat = move |depth: &Depth| {
            let found = depth.assessed.as_ref()?;
            let sand = works.sand(depth, found)?;
            Some(Treatment {
                sand,
                target: works.compacted(found, &sand, works.target_n(depth, found)),
                improved: works.compacted(found, &sand, works.improved_n(depth, found, ratio)?),
                inspection: works.inspection(depth, found),
            })
        };
        self.site.depths().flatten().map(move |depth| (depth, treat(&depth)))
    }

    /// The widest spacing for which the procedures hold. On a triangular grid it gives the same
    /// ratio as on a square one.
    pub fn spacing_limit(&self) -> f64 {
        let square = WIDEST_PITCH * self.piles.diameter;
        match self.grid {
            Grid::Triangular => self.grid.pitch(square * square, 1.0),
            _ => square,
        }
    }

    /// The widest spacing that a search may adopt.
    pub fn spacing_cap(&self) -> f64 {
        self.spacing_limit().min(self.piles.max_spacing.unwrap_or(f64::MAX))
    }

    /// The spacing that gives `required_ratio`, and the one to build.
    fn spacings(&self, required_ratio: f64) -> (Option<f64>, Option<f64>) {
        let pile_area = self.section_and_ratio(None).0;
        let Piles { spacing, spacing_step, diameter, .. } = *self.piles;
        let widest = (required_ratio > 0.0)
            .then(|| self.site.rounding.carry(self.grid.pitch(pile_area, required_ratio), 3));
        let built =
            |widest: f64| round_down_to(widest.min(self.spacing_cap()), spacing_step).max(diameter);
        (widest, spacing.or(widest.map(built)))
    }

    #[inline(never)]
    fn needs(&self) -> Needs {
        let (rounding, mut needs) = (self.site.rounding, Needs::default());
        let mut ask = |sand: &Sand, n: f64, ratio: f64| {
            // A sheet can round a small need to zero, yet piles are needed.
            let floor = if rounding == Rounding::Sheet && n > sand.n0 { 0.001 } else { 0.0 };
            needs.ratio = needs.ratio.max(ratio).max(floor);
        };
        self.site.each_assessed(&mut |depth, found| {
            let Some(sand) = self.sand(depth, found) else { return };
            let Compacted { compaction, resistance } =
                self.compacted(found, &sand, self.target_n(depth, found));
            ask(&sand, compaction.n, compaction.ratio);
            needs.at_targets.add(resistance.fl, found.thickness());
            needs.too_dense |= compaction.n > densest_n(&sand);
        });
        self.site.gaps(&mut |gap| {
            if let Some(sand) = self.sand_in(gap) {
                let n = self.target_in_gap(gap, &sand);
                ask(&sand, n, sand.compacted_to(n, rounding).ratio);
            }
        });
        needs
    }

    /// The section of a pile, and the replacement ratio at `spacing`.
    fn section_and_ratio(&self, spacing: Option<f64>) -> (f64, f64) {
        let rounding = self.site.rounding;
        let area = rounding.carry(column_area(self.piles.diameter), 4);
        (area, spacing.map_or(0.0, |spacing| rounding.carry(self.grid.ratio(area, spacing), 3)))
    }

    /// What the ground asks on any reading of the site.
    #[inline(never)]
    fn greatest_needs(&self) -> Needs {
        let (site, mut needs) = (&self.site, self.needs());
        for other in site.unloaded().into_iter().chain(site.bored_at_high_water()) {
            let Needs { ratio, too_dense, .. } = self.at(other).needs();
            (needs.ratio, needs.too_dense) = (needs.ratio.max(ratio), needs.too_dense || too_dense);
        }
        needs
    }

    pub fn design(&self) -> Design {
        self.design_for(&self.greatest_needs())
    }

    #[inline(never)]
    fn design_for(&self, needs: &Needs) -> Design {
        let (site, (widest_spacing, spacing)) = (&self.site, self.spacings(needs.ratio));
        let (pile_area, ratio) = self.section_and_ratio(spacing);

        let after = self.after(ratio, &mut |_, _| {});
        let (meets_target, safe_below) = self.holds(&after, 1.0);
        let in_ground = after.open(site);
        // Whether the same piles pass on another reading of the site, eased by a factor.
        let stands = |site: Option<Site<'a>>, allowance: f64| {
            site.filter(|_| meets_target && safe_below).is_none_or(|site| {
                let works = self.at(site);
                let other = works.after(works.section_and_ratio(spacing).1, &mut |_, _| {});
                let no_more_open = in_ground.union(other.open(&site)) == in_ground;
                works.holds(&other, allowance) == (true, true) && (allowance > 1.0 || no_more_open)
            })
        };
        // Measurements that pass at every depth show what the procedure could not.
        let unproved = needs.ratio > 0.0 && (self.measured.is_empty() || after.rejected > 0);
        let apart = spacing.into_iter().chain(self.piles.row_spacing).fold(0.0, f64::max);
        let stands_unloaded = stands(site.unloaded(), 1.0);
        let open = in_ground
            .with(Open::PassesByRounding, !stands(site.unrounded(), Rounding::ALLOWANCE))
            .with(Open::SurchargeMayBeAbsent, !stands_unloaded)
            .with(Open::WaterMayFall, stands_unloaded && !stands(site.bored_at_high_water(), 1.0))
            .with(
                Open::BeyondFormula,
                unproved && (needs.too_dense || needs.ratio > GREATEST_RATIO),
            )
            .with(Open::WidePitch, unproved && !at_most(apart, self.spacing_limit()))
            .with(Open::MeasurementMissing, after.missing > 0);
        Design {
            untreated: self.untreated,
            length: self.length,
            required_ratio: needs.ratio,
            pile_area,
            widest_spacing,
            spacing,
            ratio,
            target_mean_fl: needs.at_targets.mean(site.rounding),
            least_fl: after.within.least,
            mean_fl: after.within.mean(site.rounding),
            least_fl_below: after.below.least,
            pl: after.pl,
            mean_n: after.least_mean_n,
            friction_angle: after.least_mean_n.map(|n| self.friction_angle(n)),
            rejected_depths: self.measured.first().map(|_| after.rejected),
            missing_depths: self.measured.first().map(|_| after.missing),
            meets_target,
            safe_below,
            open,
        }
    }
}
