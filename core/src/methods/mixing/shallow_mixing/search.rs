//! The choice of a thickness, and the judgement of the design.

use super::scan::Scan;
use super::site::{Rest, Seat, Site};
use super::{Charts, Design, InnerBlock, Input, Level, Sizing};
use crate::describe::BASIC;
use crate::ground::Profile;
use crate::mechanics::bearing::{Assumed, Finding, Shares, Stability, Support, governing};
use crate::{Judgement, Open, OpenItems, Result, Rounding, Survey};

/// With a smaller share of it mixed, the ground is separate columns and may not spread the load.
const SLAB_RATIO: f64 = 0.5;
/// The steps of thickness that a scan first tries to leap.
const STRIDE: u16 = 8;
/// No share is enough to cut a trial short.
const IN_FULL: f64 = f64::INFINITY;

/// How well a seat does, from the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Passes,
    Open,
    Untested,
    Fails,
}

/// A seat, and all that is found of the ground under it.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    seat: Seat,
    finding: Finding,
    survey: Survey,
}

impl Trial {
    fn rank(&self) -> Rank {
        match self.finding.open {
            _ if !self.finding.shares.holds() => Rank::Fails,
            open if open.contains(Open::StrengthUnknown) => Rank::Untested,
            open if open.is_empty() => Rank::Passes,
            _ => Rank::Open,
        }
    }

    pub fn passes(&self) -> bool {
        self.rank() == Rank::Passes
    }
}

/// The thicknesses that a search tries.
#[derive(Clone, Copy)]
enum Blocks {
    /// Each step up to the greatest thickness.
    Free,
    /// Each step below this thickness and then itself, with or without spread.
    Inside(f64, bool),
}

impl Blocks {
    fn seat(self, thickness: f64) -> Seat {
        match self {
            Self::Free => Seat::Block(thickness),
            Self::Inside(_, spreads) => Seat::Inner(thickness, spreads),
        }
    }
}

/// What is built and how it is judged: a [`Design`] without its working.
pub(super) struct Decision {
    trial: Trial,
    sizing: Sizing,
    thickness: Option<f64>,
    stability: Stability,
    low_water_governs: bool,
    pub judgement: Judgement,
}

impl Decision {
    /// As [`Design::thickness`].
    pub fn size(&self) -> Option<f64> {
        (self.sizing != Sizing::NoneWorks).then(|| self.thickness.unwrap_or(0.0))
    }
}

/// A validated case as it was given.
pub(super) struct Search<'a> {
    site: Site<'a>,
    doubts: OpenItems,
}

impl<'a> Search<'a> {
    #[inline(never)]
    pub fn new(input: &'a Input, ground: &Profile<'a>, rounding: Rounding) -> Result<Self> {
        input.validate()?;
        let doubts = OpenItems::NONE
            .with(Open::ChartAboveTheory, input.chart != Charts::default())
            .with(Open::LowRatio, input.improvement.ratio < SLAB_RATIO);
        Ok(Self { site: Site::new(input, ground, rounding)?, doubts })
    }

    /// The site under the water level that governs.
    pub fn site(&self, low_water_governs: bool) -> Site<'a> {
        let mut site = self.site;
        if low_water_governs {
            site.assume(&Assumed { ground: governing(&site.under.ground, true), ..site.assumed() });
        }
        site
    }

    /// Judges the ground under `seat`, or else the strength of the block, from its shares as given.
    fn find(&self, seat: Option<Seat>, shares: Shares) -> Result<Finding> {
        let depth = self.site.input.footing.depth;
        Finding::of(&self.site.assumed(), shares, depth, self.doubts, &|assumed| {
            self.shares(seat, Some(assumed), None, IN_FULL)
        })
    }

    /// Those shares as they are `assumed`, or else as given.
    #[inline(never)]
    fn shares(
        &self,
        seat: Option<Seat>,
        assumed: Option<&Assumed<'a>>,
        known: Option<&Rest>,
        enough: f64,
    ) -> Result<Shares> {
        let mut site = self.site;
        if let Some(assumed) = assumed {
            site.assume(assumed);
        }
        match seat {
            Some(seat) => site.shares(seat, known, enough),
            None => site.strength_shares(),
        }
    }

    /// Judges `seat`, whose level may be `known`. Once it fails by more than `enough`, the rest is left out.
    #[inline(never)]
    pub fn trial(&self, seat: Seat, known: Option<&Rest>, enough: f64) -> Result<Trial> {
        let shares = self.shares(Some(seat), None, known, enough)?;
        let finding = if shares.is_past(enough) {
            Finding { shares, open: OpenItems::NONE, low_water_governs: false }
        } else {
            self.find(Some(seat), shares)?
        };
        let mut trial = Trial { seat, finding, survey: Survey::default() };
        if finding.shares.holds() {
            let open;
            (trial.survey, open) = self.survey(seat);
            trial.finding.open = finding.open.union(open);
        }
        Ok(trial)
    }

    /// What a check of bearing does not see under `seat`, and what that leaves open.
    #[inline(never)]
    fn survey(&self, seat: Seat) -> (Survey, OpenItems) {
        let at = self.site.seated(seat).1;
        let survey = self.site.under.survey(at);
        (survey, survey.open().with(Open::SlipNotChecked, self.site.may_slip(&at)))
    }

    /// The first of `blocks` that passes; or else the first that does best; or else, of free ones, the
    /// first that comes closest. It never bisects, because the ground changes with depth, and leaps only
    /// over bases that are sure to fail.
    #[inline(never)]
    fn best(&self, blocks: Blocks) -> Result<Option<Trial>> {
        let (inside, spreads) = match blocks {
            Blocks::Free => (None, true),
            Blocks::Inside(thickness, spreads) => (Some(thickness), spreads),
        };
        let greatest = inside.unwrap_or(self.site.input.improvement.max_thickness);
        let at_step = |step| {
            let thickness = self.site.thickness(step, greatest);
            thickness.filter(|&thickness| inside.is_none_or(|given| thickness < given))
        };
        let (mut best, mut closest) = (None::<Trial>, None::<(f64, f64)>);
        // If nothing holds, a second round looks for the closest among the bases that were leapt.
        for second in [false, true] {
            let (mut scan, mut step, mut leap) = (Scan::new(&self.site, spreads), 0, STRIDE);
            let (mut leapt, mut last, mut surveyed_open) = (false, false, false);
            while !last {
                let next = at_step(step);
                let Some(thickness) = next.or(inside) else { break };
                if self.site.under.ground.pulse.stopped_at(thickness, greatest) {
                    break;
                }
                if !scan.stays(thickness) {
                    leap = STRIDE;
                }
                let (seat, mut shares) = (blocks.seat(thickness), scan.least_share(thickness)?);
                (last, step) = (next.is_none(), step + 1);
                if !shares.holds() {
                    while !BASIC && !second && leap > 1 {
                        let far = at_step(step + leap - 1).filter(|&far| scan.stays(far));
                        if far.is_some_and(|far| scan.leaps_to(far)) {
                            (step, leapt) = (step + leap, true);
                        } else {
                            leap /= 2;
                        }
                    }
                } else if second || (surveyed_open && !self.survey(seat).1.is_empty()) {
                    continue;
                } else {
                    // A failure counts only if it is the closest, and nothing holds.
                    let counts = best.is_none() && inside.is_none();
                    let enough =
                        if counts { closest.map_or(IN_FULL, |(_, least)| least) } else { 0.0 };
                    let trial = self.trial(seat, None, enough)?;
                    if trial.passes() {
                        return Ok(Some(trial));
                    }
                    if trial.rank() < best.map_or(Rank::Fails, |best| best.rank()) {
                        // From here on, a block that its survey leaves open can do no better.
                        surveyed_open =
                            !BASIC && trial.rank() == Rank::Open && !trial.survey.open().is_empty();
                        best = Some(trial);
                    }
                    shares = trial.finding.shares;
                }
                if closest
                    .is_none_or(|(thinnest, least)| (shares.known, thickness) < (least, thinnest))
                {
                    closest = Some((thickness, shares.known));
                }
            }
            if best.is_some() || inside.is_some() {
                return Ok(best);
            }
            if !leapt {
                break;
            }
        }
        closest.map(|(thickness, _)| self.trial(Seat::Block(thickness), None, IN_FULL)).transpose()
    }

    /// The given block, or one inside it that does better: more mixed soil takes nothing away.
    fn within(&self, thickness: f64, untreated: Option<&Rest>) -> Result<Trial> {
        let mut chosen = self.trial(Seat::Block(thickness), None, IN_FULL)?;
        for step in 0..3 {
            if chosen.passes() {
                break;
            }
            let inner = if step == 1 {
                Some(self.trial(Seat::Untreated, untreated, 0.0)?)
            } else {
                self.best(Blocks::Inside(thickness, step == 0))?
            };
            chosen = inner.filter(|inner| inner.rank() < chosen.rank()).unwrap_or(chosen);
        }
        Ok(chosen)
    }

    /// The least thickness, if a block `can_hold` the footing and does better than the `bare` ground.
    fn least(&self, bare: &Decision, can_hold: bool) -> Result<Option<Trial>> {
        let slides = bare.stability.slides() && bare.stability.friction_known;
        let rank = if can_hold && slides { Rank::Fails } else { bare.trial.rank() };
        if rank == Rank::Passes || (rank < Rank::Fails && !can_hold) {
            return Ok(None);
        }
        match self.best(Blocks::Free) {
            Ok(Some(block)) if rank == Rank::Fails || block.rank() < rank => Ok(Some(block)),
            Err(error) if rank == Rank::Fails => Err(error),
            _ => Ok(None),
        }
    }

    /// The footing with no block.
    #[inline(never)]
    fn bare(&self, untreated: Option<&Rest>) -> Result<Decision> {
        let stability = self.site.stability(false)?;
        let mut trial = self.trial(Seat::Untreated, untreated, IN_FULL)?;
        let untested = stability.slides() && !stability.friction_known;
        trial.finding.open = trial.finding.open.with(Open::StrengthUnknown, untested);
        let Finding { shares, open, low_water_governs } = trial.finding;
        let judgement = Judgement::new(shares.holds() && stability.holds(), open);
        Ok(Decision {
            trial,
            sizing: Sizing::NotNeeded,
            thickness: None,
            stability,
            low_water_governs,
            judgement,
        })
    }

    /// The footing on a block, and the strength of that block.
    #[inline(never)]
    fn on_block(&self) -> Result<(Stability, Finding)> {
        Ok((self.site.stability(true)?, self.find(None, self.site.strength_shares()?)?))
    }

    /// Finds or judges the block. The level of the `untreated` ground may be known.
    #[inline(never)]
    pub fn decide(&self, untreated: Option<&Rest>) -> Result<Decision> {
        let input = self.site.input;
        let given = input.improvement.thickness.filter(|&thickness| thickness > 0.0);
        let (stability, strength);
        let (trial, sizing, thickness) = if let Some(given) = given {
            (stability, strength) = self.on_block()?;
            (self.within(given, untreated)?, Sizing::Given, given)
        } else {
            let bare = self.bare(untreated)?;
            if input.improvement.thickness.is_some()
                || (bare.trial.passes() && !bare.stability.slides())
            {
                return Ok(bare);
            }
            (stability, strength) = self.on_block()?;
            let least = self.least(&bare, strength.shares.holds() && !stability.slides())?;
            let Some(trial @ Trial { seat: Seat::Block(thickness), .. }) = least else {
                return Ok(bare);
            };
            let works = trial.finding.shares.holds();
            (trial, if works { Sizing::Found } else { Sizing::NoneWorks }, thickness)
        };
        let crosses = input.boundary().is_some() && {
            let plan = self.site.plan(thickness, true);
            input.crosses(plan.width, plan.offset)
        };
        let (ground, strong) = (&trial.finding, strength.shares.holds());
        let holds = ground.shares.holds() && stability.holds() && strong && !crosses;
        Ok(Decision {
            trial,
            sizing,
            thickness: Some(thickness),
            stability,
            low_water_governs: if strong { ground } else { &strength }.low_water_governs,
            judgement: Judgement::new(holds, ground.open.union(strength.open)),
        })
    }

    pub fn design(&self) -> Result<Design> {
        let untreated = self.site.base(Seat::Untreated)?;
        let decision = self.decide(Some(&Rest::on(&untreated)))?;
        self.work_out(&decision, &untreated)
    }

    /// The working of `decision`. The `untreated` ground is under the highest water.
    #[inline(never)]
    fn work_out(&self, decision: &Decision, untreated: &Level) -> Result<Design> {
        let Decision { ref trial, sizing, thickness, stability, low_water_governs, judgement } =
            *decision;
        let site = self.site(low_water_governs);
        let weaker_layer_fails = !trial.finding.shares.holds() && {
            let (site, at, soil) = site.resting(trial.seat)?;
            !site.with_lower_layers(Shares::default(), &at, soil, 0.0).holds()
        };
        Ok(Design {
            footing: site.under.base,
            untreated: if low_water_governs {
                site.base(Seat::Untreated)?.bearing
            } else {
                untreated.bearing
            },
            sizing,
            block: thickness.map(|thickness| site.block(thickness)).transpose()?,
            strength: thickness.map(|_| site.block_strength()).transpose()?,
            weaker_layer_fails,
            inner: match trial.seat {
                Seat::Inner(thickness, spreads) => Some(InnerBlock { thickness, spreads }),
                Seat::Untreated => thickness.map(|_| InnerBlock { thickness: 0.0, spreads: false }),
                Seat::Block(_) => None,
            },
            stability,
            survey: trial.survey,
            low_water_governs,
            holds: judgement.holds,
            open: judgement.open,
        })
    }
}

impl Design {
    /// What its verdict rests on.
    pub(super) fn seat(&self) -> Seat {
        match (self.inner, &self.block) {
            (Some(inner), _) if inner.thickness > 0.0 => {
                Seat::Inner(inner.thickness, inner.spreads)
            }
            (None, Some(block)) => Seat::Block(block.thickness),
            _ => Seat::Untreated,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ground::{Ground, Layer, Spt};
    use crate::methods::Method;

    /// Every block in turn, each judged in full.
    fn plain(search: &Search<'_>, blocks: Blocks) -> Option<Trial> {
        let site = &search.site;
        let (thicknesses, spreads): (Vec<f64>, _) = match blocks {
            Blocks::Free => {
                (site.thicknesses(site.input.improvement.max_thickness).collect(), true)
            }
            Blocks::Inside(given, spreads) => (
                site.thicknesses(given).filter(|&inner| inner < given).chain([given]).collect(),
                spreads,
            ),
        };
        let mut scan = Scan::new(site, spreads);
        let judged = thicknesses.into_iter().map(|thickness| {
            let least = scan.least_share(thickness).unwrap();
            let trial = search.trial(blocks.seat(thickness), None, IN_FULL).unwrap();
            let (rank, shares) = if least.holds() {
                (trial.rank(), trial.finding.shares)
            } else {
                (Rank::Fails, least)
            };
            ((rank, if rank == Rank::Fails { shares.known } else { 0.0 }), trial)
        });
        let ((rank, _), trial) = judged.min_by(|a, b| a.0.partial_cmp(&b.0).unwrap())?;
        (rank < Rank::Fails || matches!(blocks, Blocks::Free)).then_some(trial)
    }

    fn random_case(draw: &mut impl FnMut(f64, f64) -> f64) -> (Input, Ground<6, 6>) {
        let (mut input, mut ground) = (Input::default(), Ground::default());
        let mut bottom = 0.0;
        for index in 0..6 {
            bottom += draw(0.1, 4.0) + if index == 5 { 10.0 } else { 0.0 };
            let layer = Layer::new(bottom, draw(14.0, 20.0));
            let layer = match draw(0.0, 6.0) as u8 {
                0 => layer,
                1 => layer.with_strength(draw(5.0, 42.0), 0.0),
                2 => layer.with_strength(draw(0.0, 25.0), draw(0.0, 20.0)),
                3 => layer.with_strength(0.0, draw(8.0, 70.0)),
                _ => Layer {
                    compression_index: Some(draw(0.1, 1.5)),
                    ..layer.with_strength(0.0, draw(30.0, 90.0))
                },
            };
            ground.push_layer(layer).unwrap();
            if draw(0.0, 1.0) < 0.7 {
                ground.push_test(Spt::new(bottom - 0.05, draw(0.0, 12.0))).unwrap();
            }
        }
        ground.water_depth = Some(draw(0.0, 5.0));
        ground.low_water_depth = Some(draw(0.0, 8.0)).filter(|&low| low > 5.0);
        (input.footing.width, input.footing.depth) = (draw(0.6, 4.0), draw(0.0, 1.5));
        input.footing.length = Some(draw(-6.0, 6.0)).filter(|&length| length > 0.6);
        let area = input.footing.width * input.footing.length.unwrap_or(1.0);
        input.load.vertical = area * draw(25.0, 140.0);
        input.load.horizontal = input.load.vertical * draw(-0.3, 0.3).max(0.0);
        input.load.eccentricity = input.footing.width * draw(-0.15, 0.15);
        input.embedment.improved = draw(0.0, 1.0) < 0.6;
        let own = &mut input.improvement;
        (own.strength, own.max_thickness, own.thickness_step) =
            (900.0, draw(2.0, 5.0), draw(0.03, 0.2));
        own.width = Some(input.footing.width + draw(-8.0, 4.0))
            .filter(|&width| width > input.footing.width);
        (input, ground)
    }

    #[test]
    fn leaps_and_short_trials_find_what_the_plain_search_finds() {
        let mut seed = 21_u64;
        let mut draw = |low: f64, high: f64| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            low + (high - low) * (seed >> 11) as f64 / (1_u64 << 53) as f64
        };
        let told = |Trial { seat, finding, survey }: Trial| {
            let Finding { shares, open, low_water_governs } = finding;
            (seat, shares.known, shares.unknown, open, low_water_governs, survey)
        };
        let mut ranks = [0; 4];
        for case in 0..400 {
            let (input, ground) = random_case(&mut draw);
            let (ground, rounding) = (ground.profile().unwrap(), Rounding::ALL[case % 2]);
            let search = Search::new(&input, &ground, rounding).unwrap();
            for blocks in [Blocks::Free, Blocks::Inside(draw(0.3, 4.0), case % 3 > 0)] {
                let found = search.best(blocks).unwrap();
                assert!(found.map(told) == plain(&search, blocks).map(told), "case {case}");
                ranks[found.map_or(Rank::Fails, |trial| trial.rank()) as usize] += 1;
            }
            let design = search.design().unwrap();
            assert_eq!(
                input.evaluate(&ground, rounding),
                Ok((design.judgement(), design.thickness()))
            );
        }
        assert!(ranks.iter().all(|&count| count >= 20), "{ranks:?}");
    }
}
