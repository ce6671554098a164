//! Ground that could liquefy and that no assessed test speaks for, judged on an assumed N value.

use super::strata::{COARSEST, Grading, Stratum};
use super::{Resistance, Scope, Shaking, Site, exceeds};
use crate::describe::choices;
use crate::describe::numerics::{at_most, round};
use crate::ground::{BEARING_N, FILM, Soil, Spt, WORST_N};
use crate::{Open, OpenItems};

/// How far, in m, a test's own FL speaks for its stratum.
pub(super) const USUAL_REACH: f64 = 1.5;
/// How far, in m, its N value does, outside a bearing stratum.
const GREATEST_REACH: f64 = 2.5;
/// Over this further distance, in m, the N value that can be counted on falls to the worst.
const FADING: f64 = 2.5;
/// The usual distance between tests, in m. A sample excuses the ground this far from it, a thinner
/// bed can lie between two tests, and a log may end this far short.
const TEST_INTERVAL: f64 = 1.0;
/// The length of a drive, in m: thinner ground cannot be tested.
const DRIVE: f64 = 0.3;
/// A thicker gap, in m, is judged in pieces.
const PIECE: f64 = 2.0;
/// How thick, in m, a bearing stratum must be shown to be.
const BEARING_THICKNESS: f64 = 2.0;
/// One test of this N value shows a bearing stratum in gravel, or below this depth in m.
const REFUSAL: (f64, f64) = (50.0, 10.0);
/// A hard stratum that is tested to a lesser depth, in m, may be fill or a crust.
const CRUST_DEPTH: f64 = 5.0;
/// Up to this N value, ungraded soil that is named silt may not be plastic.
const VERY_SOFT_N: f64 = 2.0;
/// A layer that is left out as an old deposit has no lower N value.
const OLD_DEPOSIT_N: f64 = 8.0;

choices! {
    /// Where the N value of ground without an assessed test comes from.
    pub enum Evidence {
        Stratum = "stratum", ["test in the stratum", "同じ層の試験"];
        /// The lower of the tests above and below a thin bed.
        Neighbours = "neighbours", ["tests beside it", "上下の試験"];
        Worst = "worst", ["worst believable", "最悪想定値"];
    }
}

/// A stretch of such ground.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    pub top: f64,
    pub bottom: f64,
    /// The thickness of the whole stretch, of which this may be a piece.
    #[cfg(feature = "sand-compaction")]
    extent: f64,
    /// What is open if it fails.
    pub item: Open,
    pub evidence: Evidence,
    /// Whether its fines content is known.
    #[cfg(feature = "sand-compaction")]
    graded: bool,
    pub shaking: Shaking,
    pub resistance: Resistance,
}

impl Gap {
    /// Whether enough is known of it to design its compaction.
    #[cfg(feature = "sand-compaction")]
    pub fn can_be_compacted(&self) -> bool {
        let thin_bed = self.item == Open::LiquefactionNotShown && self.extent < USUAL_REACH + FILM;
        self.graded
            && self.item != Open::PlasticityUnknown
            && (self.evidence != Evidence::Worst || thin_bed)
    }
}

/// What is taken for a stretch of ground.
#[derive(Clone, Copy)]
struct Assumption {
    grading: Grading,
    item: Open,
    evidence: Evidence,
    n: f64,
    /// Where FL is worked out; otherwise at the bottom of each piece.
    depth: Option<f64>,
}

impl Assumption {
    fn worst(grading: Grading, item: Open) -> Self {
        Self { grading, item, evidence: Evidence::Worst, n: WORST_N, depth: None }
    }
}

type Visit<'v> = &'v mut dyn FnMut(&Gap);

impl Site<'_> {
    /// Hands `visit` every gap, stratum by stratum from the surface down.
    #[inline(never)]
    pub fn gaps(&self, visit: Visit<'_>) {
        if self.water_is_too_deep() {
            return;
        }
        let unseen = |item| Assumption::worst(Grading::default(), item);
        if !self.excuses(-self.water) {
            self.judge((self.water, 0.0), &unseen(Open::LiquefactionNotShown), visit);
        }
        let (floor, mut last) = (self.floor(), None);
        let mut gapless = self.kept().map_or(0, |kept| kept.gapless);
        for stratum in self.strata() {
            if gapless & 1 == 0 {
                self.gaps_of(&stratum, visit);
            }
            gapless >>= 1;
            last = Some(stratum);
        }
        let end = self.ground.bottom();
        if end + TEST_INTERVAL + FILM < floor && !last.is_some_and(|last| self.is_base(&last)) {
            self.judge((end.max(self.water), floor), &unseen(Open::GroundEndsEarly), visit);
        }
    }

    fn gaps_of(&self, stratum: &Stratum<'_>, visit: Visit<'_>) {
        if let Some(zone) = self.zone(stratum, self.floor()) {
            self.gaps_in(stratum, zone, visit);
            self.gaps_by_seams(stratum, zone, visit);
        }
    }

    /// A bit for each of the first strata, set if it has no gap even where nothing is excused.
    #[cfg(any(feature = "liquefaction", feature = "sand-compaction"))]
    #[inline(never)]
    pub(super) fn gapless_strata(&self) -> u64 {
        let unexcused = super::Assessment { untested_thickness: 0.0, ..*self.assessment };
        let (mut site, mut gapless, mut bit) = (*self, 0, 1_u64);
        site.assessment = &unexcused;
        for stratum in self.strata() {
            gapless |= bit;
            site.gaps_of(&stratum, &mut |_| gapless &= !bit);
            bit <<= 1;
        }
        gapless
    }

    /// Whether the case excuses an untested stratum of this thickness.
    fn excuses(&self, thickness: f64) -> bool {
        at_most(round(thickness, 6), self.assessment.untested_thickness)
    }

    /// The thickest stratum without a test. Unless such ground is `open`, those that pass on an
    /// assumed N value do not count.
    pub fn untested_thickness(&self, open: OpenItems) -> f64 {
        let counts =
            |&thickness: &f64| open.contains(Open::LiquefactionNotShown) || self.excuses(thickness);
        let thicknesses = self.untested().map(|(top, bottom)| bottom - top);
        round(thicknesses.filter(counts).fold(0.0, f64::max), 6)
    }

    /// The parts of `zone` beside a test that is logged in a seam, but was mostly driven in `stratum`.
    #[inline(never)]
    fn gaps_by_seams(&self, stratum: &Stratum<'_>, zone: (f64, f64), visit: Visit<'_>) {
        let (grading, half) = (Grading::of(stratum.layer), 0.5 * DRIVE);
        let (from, to) = (stratum.top - half, stratum.bottom + half);
        for test in self.ground.tests().iter().take_while(|test| test.depth < to) {
            let Spt { depth, n, .. } = *test;
            let is_seam =
                |other: Stratum<'_>| other.holds(depth) && other.bottom - other.top < half;
            if from < depth
                && !stratum.holds(depth)
                && grading.scope(self.quake.standard) == Scope::Assessed
                && self.strata().any(is_seam)
            {
                let reach = 0.5 * TEST_INTERVAL;
                let worst = Assumption::worst(grading, Open::SparseTests);
                let assumed = Assumption { evidence: Evidence::Neighbours, n, ..worst };
                self.judge((zone.0.max(depth - reach), zone.1.min(depth + reach)), &assumed, visit);
            }
        }
    }

    /// The gaps in `zone`, the saturated and shallow part of `stratum`.
    #[inline(never)]
    fn gaps_in(&self, stratum: &Stratum<'_>, zone: (f64, f64), visit: Visit<'_>) {
        let (standard, all, own) =
            (self.quake.standard, self.ground.tests(), Grading::of(stratum.layer));
        let (tests, start) = self.tests_in(stratum);
        let counts = |test: &Spt| self.lies_in(zone, test.depth);
        let (tested, liquefies) = (tests.iter().any(counts), own.may_liquefy(standard));
        if !tested && (!liquefies || self.excuses(zone.1 - zone.0)) {
            return;
        }
        let worst = |grading: Grading| {
            let item = match tested {
                _ if grading.may_be_silt(standard) || (!tested && own.may_be_silt(standard)) => {
                    Open::PlasticityUnknown
                }
                true => Open::SparseTests,
                false => Open::LiquefactionNotShown,
            };
            Assumption::worst(grading, item)
        };
        if tests.is_empty() {
            let beside = n_beside(zone, all.get(start.wrapping_sub(1)), all.get(start));
            let from = |n| Assumption { evidence: Evidence::Neighbours, n, ..worst(own) };
            return self.judge(zone, &beside.map_or(worst(own), from), visit);
        }
        for (index, test) in tests.iter().enumerate() {
            let (above, below) = (tests.get(index.wrapping_sub(1)), tests.get(index + 1));
            let halfway = |other: &Spt| 0.5 * (test.depth + other.depth);
            let top = above.map_or(zone.0, halfway).max(zone.0);
            let bottom = below.map_or(zone.1, halfway).min(zone.1);
            let mut grading = own.at(test);
            if test.n <= VERY_SOFT_N {
                let layer = self.ground.layers().iter().find(|layer| layer.bottom >= test.depth);
                grading = grading.or_silt(&layer.unwrap_or(stratum.layer).name);
            }
            let within_reach =
                test.depth - TEST_INTERVAL <= top && bottom <= test.depth + TEST_INTERVAL;
            if within_reach && counts(test) && !grading.may_be_silt(standard) {
                continue;
            }
            let reach = if grading.may_liquefy(standard) { USUAL_REACH } else { TEST_INTERVAL };
            let near = (top.max(test.depth - reach), bottom.min(test.depth + reach));
            let from_test =
                |grading| Assumption { evidence: Evidence::Stratum, n: test.n, ..worst(grading) };
            let beyond = |stretch: (f64, f64),
                          edge: f64,
                          other: Option<&Spt>,
                          bears: bool,
                          visit: Visit<'_>| {
                let sliver = stretch.1 - stretch.0 < DRIVE + FILM;
                let past = (edge - test.depth).abs() - GREATEST_REACH;
                let n = other.filter(|_| !sliver).map_or(test.n, |other| other.n.min(test.n));
                let assumed = if bears || sliver || past < FILM {
                    Assumption { n, ..from_test(own) }
                } else {
                    let left = (1.0 - past / FADING).max(0.0);
                    Assumption { n: WORST_N + left * (n - WORST_N), ..worst(own) }
                };
                if liquefies {
                    self.judge(stretch, &assumed, visit);
                }
            };
            // The slice of an assessed test runs on to the water table and to the floor.
            let covers = |other: &Spt| {
                counts(other)
                    && at_most((other.depth - test.depth).abs(), 2.0 * TEST_INTERVAL)
                    && own.at(other).may_liquefy(standard)
            };
            let unassessed = match counts(test) {
                true => grading.may_be_silt(standard),
                false => {
                    grading.may_liquefy(standard) && !above.into_iter().chain(below).any(covers)
                }
            };
            let bears = self.shows_bearing(start + index, stratum);
            let dense = |test: &Spt| test.n >= BEARING_N.0;
            let bears_above =
                above.map_or(is_refusal(test, stratum), |other| dense(other) && bears);
            beyond((top, near.0.min(bottom)), top, above, bears_above, visit);
            if unassessed {
                let dug = test.depth + self.surface.rise < FILM;
                let depth = (!dug).then(|| test.depth.min(zone.1));
                self.judge(near, &Assumption { depth, ..from_test(grading) }, visit);
            }
            let bears_below = below.map_or(bears, |other| dense(other) && dense(test));
            beyond((near.1.max(top), bottom), bottom, below, bears_below, visit);
        }
    }

    /// Whether the tests down to number `index`, which is in `stratum`, end in a bearing stratum.
    fn shows_bearing(&self, index: usize, stratum: &Stratum<'_>) -> bool {
        let tests = self.ground.tests().get(..=index).unwrap_or_default();
        let Some(last) = tests.last() else { return false };
        let clay = stratum.layer.soil == Some(Soil::Clay);
        let hard = |test: &&Spt| {
            test.n >= if clay && test.depth > stratum.top { BEARING_N.1 } else { BEARING_N.0 }
        };
        let first = tests.iter().rev().take_while(hard).last();
        let refused_twice = matches!(tests, [.., before, _] if before.n.min(last.n) >= REFUSAL.0);
        is_refusal(last, stratum)
            || refused_twice
            || first.is_some_and(|first| last.depth - first.depth + DRIVE >= BEARING_THICKNESS)
    }

    /// Whether nothing that liquefies is to be expected under `last`, the last stratum.
    fn is_base(&self, last: &Stratum<'_>) -> bool {
        let tests = self.ground.tests();
        let deepest = tests.last().filter(|test| test.depth > last.top - TEST_INTERVAL);
        let soft = deepest.is_some_and(|test| last.holds(test.depth) && test.n < OLD_DEPOSIT_N);
        match Grading::of(last.layer).scope(self.quake.standard) {
            Scope::Rock => true,
            Scope::LeftOut if !soft || last.layer.soil == Some(Soil::Rock) => true,
            _ => {
                let reaches = |test: &Spt| {
                    test.depth >= CRUST_DEPTH
                        && (last.holds(test.depth) || last.bottom - test.depth <= TEST_INTERVAL)
                };
                deepest.is_some_and(reaches)
                    && self.shows_bearing(tests.len().wrapping_sub(1), last)
            }
        }
    }

    /// Works out FL for the ground between two depths, unless that is a film.
    #[inline(never)]
    fn judge(&self, (mut top, end): (f64, f64), assumed: &Assumption, visit: Visit<'_>) {
        let Assumption { mut grading, item, evidence, n, depth } = *assumed;
        let (extent, quake) = (end - top, &self.quake);
        if extent < FILM {
            return;
        }
        if grading.soil == Some(Soil::Gravel) {
            grading.d50 = grading.d50.or(Some(COARSEST));
        }
        // Pieces are counted from the bottom, so that the water table moves none but the first.
        let more = if depth.is_some() { 0 } else { ((extent - FILM) / PIECE) as u8 };
        for left in (0..=more).rev() {
            let bottom = end - PIECE * f64::from(left);
            let at = depth.unwrap_or(bottom);
            let shaking = quake.shaking(
                at + self.surface.rise,
                self.overburden_at(at),
                grading.fines.unwrap_or(0.0),
                grading.d50,
                grading.is_gravel(quake.standard),
                self.rounding,
            );
            let resistance = quake.resistance(&shaking, n, self.rounding);
            visit(&Gap {
                top,
                bottom,
                #[cfg(feature = "sand-compaction")]
                extent,
                item,
                evidence,
                #[cfg(feature = "sand-compaction")]
                graded: grading.fines.is_some(),
                shaking,
                resistance,
            });
            top = bottom;
        }
    }
}

/// Whether this one test shows that `stratum` bears.
fn is_refusal(test: &Spt, stratum: &Stratum<'_>) -> bool {
    test.n >= REFUSAL.0
        && (stratum.layer.soil == Some(Soil::Gravel) || test.depth >= REFUSAL.1)
        && stratum.bottom - stratum.top + FILM >= BEARING_THICKNESS
}

/// The N value of a bed that the tests `above` and `below` have missed: the lower of the two. One
/// is enough for ground too thin to be tested.
fn n_beside((top, bottom): (f64, f64), above: Option<&Spt>, below: Option<&Spt>) -> Option<f64> {
    let near = |distance: f64| distance < USUAL_REACH + FILM;
    let above = above.filter(|test| near(bottom - test.depth)).map(|test| test.n);
    let below = below.filter(|test| near(test.depth - top)).map(|test| test.n);
    match above.zip(below) {
        Some((above, below)) => (bottom - top + FILM < TEST_INTERVAL).then(|| above.min(below)),
        None => above.or(below).filter(|_| bottom - top < DRIVE + FILM),
    }
}

/// Sums up the gaps of a site.
#[derive(Clone, Copy, Default)]
pub(crate) struct Doubts {
    /// Those that miss their FL or, where PL is judged, add to it.
    failing: OpenItems,
    pl: f64,
}

impl Doubts {
    /// Adds `gap`, whose resistance factor is `fl` and should be above any `limit`.
    pub fn add(&mut self, site: &Site<'_>, gap: &Gap, fl: f64, limit: Option<f64>) {
        let fails = match site.assessment.max_pl {
            Some(_) => fl < 1.0,
            None => limit.is_some_and(|limit| !exceeds(fl, limit)),
        };
        self.failing = self.failing.with(gap.item, fails);
        self.pl += site.pl_share(fl, gap.top, gap.bottom);
    }

    /// What is open, where the tests give the index `pl`.
    pub fn open(&self, site: &Site<'_>, pl: f64) -> OpenItems {
        let within = site.assessment.max_pl.is_some_and(|limit| at_most(pl + self.pl, limit));
        if within { OpenItems::NONE } else { self.failing }
    }
}
