//! What liquefaction does: surface displacement, settlement, and the ranks of residential land.

mod charts;
mod grades;
mod input;
#[cfg(any(feature = "liquefaction", feature = "sand-compaction"))]
mod report;

pub use grades::{Degree, Rank};
use input::Limits;
pub(crate) use input::Rules;
pub use input::{Effects, Reading, Strain};

use super::gaps::Gap;
use super::{Assessed, Assessment, Depth, Resistance, Shaking, Site, exceeds};
use crate::describe::numerics::at_most;
use crate::describe::results;
use crate::{Judgement, Open, OpenItems};

/// Below this Dcy in m, and this PL, the guideline gives the better of two ranks.
const SLIGHT: (f64, f64) = (0.05, 5.0);
/// A reading of a chart is good to this factor.
const READING_ERROR: f64 = 2.0;

results! {
    /// The sums over some ground.
    #[derive(Copy)]
    pub struct Indices {
        /// AIJ only.
        dcy: Option<f64>, ["Surface displacement", "地表変位"], ("D_cy", Metre, 3);
        /// By Ishihara and Yoshimine.
        settlement: f64, ["Settlement after liquefaction", "液状化による沈下量"], ("S", Metre, 3);
        pl: f64, ["Liquefaction index", "液状化指数"], ("P_L", None, 3);
        /// From the design surface down.
        crust: f64, ["Non-liquefying crust", "非液状化層厚"], ("H_1", Metre, 3);
    }
}

impl Indices {
    /// Whether Dcy, where there is one, and PL are below the guideline's limits.
    fn slight(&self) -> (Option<bool>, bool) {
        (self.dcy.map(|dcy| !at_most(SLIGHT.0, dcy)), !at_most(SLIGHT.1, self.pl))
    }

    /// The same for both at once.
    fn both_slight(&self) -> bool {
        matches!(self.slight(), (None | Some(true), true))
    }

    /// The ranks by Dcy and by PL.
    fn ranks(&self) -> (Option<Rank>, Rank) {
        let (dcy, pl) = self.slight();
        (dcy.map(|slight| Rank::of(self.crust, slight)), Rank::of(self.crust, pl))
    }

    /// Whether Dcy, settlement and the worse rank are within `limits`, the first two eased by a factor.
    #[inline(never)]
    fn within(&self, limits: &Limits, allowance: f64) -> [bool; 3] {
        [
            limits.dcy.zip(self.dcy).is_none_or(|(most, dcy)| at_most(dcy, most * allowance)),
            limits.settlement.is_none_or(|most| at_most(self.settlement, most * allowance)),
            limits.rank.is_none_or(|rank| Rank::of(self.crust, self.both_slight()) <= rank),
        ]
    }

    /// Adds `strains` over a `thickness` in m.
    #[inline(never)]
    fn add(&mut self, strains: Strains, thickness: f64) {
        self.dcy = self.dcy.map(|dcy| dcy + strains.shear * thickness / 100.0);
        self.settlement += strains.volumetric * thickness / 100.0;
    }
}

results! {
    /// What liquefaction does to a site.
    #[derive(Copy)]
    pub struct Consequences {
        /// Of the assessed tests alone.
        tested: Indices;
        /// With the ground that no test speaks for, on its assumed N value.
        worst: Indices;
        /// Of the worst; AIJ only.
        degree: Option<Degree>;
        /// Of the worst, under the guideline's earthquake; AIJ only.
        rank_by_dcy: Option<Rank>;
        /// Of the worst, under the guideline's earthquake.
        rank_by_pl: Option<Rank>;
    }
}

/// Ground of one N value that a test speaks for.
pub(crate) struct Slice {
    pub top: f64,
    pub bottom: f64,
    /// The depth of the test, and its N value before any treatment.
    pub test: (f64, f64),
    pub shaking: Shaking,
    pub resistance: Resistance,
}

impl Slice {
    pub fn of(depth: &Depth, found: &Assessed) -> Self {
        let Assessed { top, bottom, shaking, resistance, .. } = *found;
        Self { top, bottom, test: (depth.depth, resistance.n), shaking, resistance }
    }
}

/// The ground of a site, as it is or as it is treated.
pub(crate) trait State {
    /// Hands `visit` its slices, from the surface down.
    fn slices(&self, site: &Site<'_>, visit: &mut dyn FnMut(&Slice));

    /// The resistance of ground that no test speaks for.
    fn in_gap(&self, gap: &Gap) -> Resistance;
}

/// The ground as it was bored.
pub(crate) struct Untreated;

impl State for Untreated {
    fn slices(&self, site: &Site<'_>, visit: &mut dyn FnMut(&Slice)) {
        site.each_assessed(&mut |depth, found| visit(&Slice::of(depth, found)));
    }

    fn in_gap(&self, gap: &Gap) -> Resistance {
        gap.resistance
    }
}

/// γcy and εv, in percent.
#[derive(Clone, Copy)]
struct Strains {
    shear: f64,
    volumetric: f64,
}

impl Strains {
    /// Each, less that of `other` but no less than nothing.
    fn beyond(self, other: Self) -> Self {
        Self {
            shear: (self.shear - other.shear).max(0.0),
            volumetric: (self.volumetric - other.volumetric).max(0.0),
        }
    }
}

/// The indices of a site, and what could make them worse.
struct Sums {
    tested: Indices,
    /// With entered strains no further below the charts than a reading can be.
    charted: Indices,
    /// With the gaps.
    assumed: Indices,
    /// The kinds of gap that add anything.
    gaps: OpenItems,
    /// The crust above the first saturated clay without a test.
    above_untested_clay: f64,
}

fn liquefies(soil: &Resistance) -> bool {
    !exceeds(soil.fl, 1.0)
}

impl Site<'_> {
    #[inline(never)]
    fn chart_strains(&self, at: &Shaking, soil: &Resistance) -> Strains {
        let shear = match self.quake.is_aij() && liquefies(soil) {
            true => charts::shear_strain(soil.na, at.stress_ratio, self.reading()),
            false => 0.0,
        };
        let n1 = charts::normalised_n(soil.n, at.boring_stress);
        Strains { shear, volumetric: charts::volumetric_strain(n1, soil.fl) }
    }

    /// The strains of `slice`, and those of the charts. What is entered holds at the test's own N
    /// value, and in soil found looser it is the least.
    #[inline(never)]
    fn strains(&self, slice: &Slice) -> (Strains, Strains) {
        let (chart, (depth, bored)) =
            (self.chart_strains(&slice.shaking, &slice.resistance), slice.test);
        let Some(entered) = self.entered(depth).filter(|_| slice.resistance.n <= bored) else {
            return (chart, chart);
        };
        let take = |entered: Option<f64>, chart: f64| match entered {
            Some(entered) if slice.resistance.n == bored || entered > chart => entered,
            _ => chart,
        };
        let (shear, volumetric) =
            (take(entered.shear, chart.shear), take(entered.volumetric, chart.volumetric));
        (Strains { shear, volumetric }, chart)
    }

    #[inline(never)]
    fn sums(&self, state: &dyn State) -> Sums {
        let crust = |depth: f64| (depth + self.surface.rise).max(0.0);
        let (soft, untested) = self.soft_clay();
        let dcy = self.quake.is_aij().then_some(0.0);
        let mut tested = Indices { dcy, settlement: 0.0, pl: 0.0, crust: crust(soft) };
        let mut charted = tested;
        state.slices(self, &mut |slice| {
            let ((own, chart), thickness) = (self.strains(slice), slice.bottom - slice.top);
            tested.add(own, thickness);
            let shear = own.shear.max(chart.shear / READING_ERROR);
            let volumetric = own.volumetric.max(chart.volumetric / READING_ERROR);
            charted.add(Strains { shear, volumetric }, thickness);
            tested.pl += self.pl_share(slice.resistance.fl, slice.top, slice.bottom);
            if liquefies(&slice.resistance) {
                tested.crust = tested.crust.min(crust(slice.top));
            }
        });
        let (mut assumed, mut gaps) = (tested, OpenItems::NONE);
        self.gaps(&mut |gap| {
            let (soil, before) = (state.in_gap(gap), assumed);
            let (strains, mut uncovered) =
                (self.chart_strains(&gap.shaking, &soil), gap.bottom - gap.top);
            assumed.pl += self.pl_share(soil.fl, gap.top, gap.bottom);
            // Where a test's slice reaches into the gap, only what the gap adds to it counts.
            if gap.item == Open::SparseTests && strains.shear + strains.volumetric > 0.0 {
                state.slices(self, &mut |slice| {
                    let (top, bottom) = (slice.top.max(gap.top), slice.bottom.min(gap.bottom));
                    if top < bottom {
                        assumed.add(strains.beyond(self.strains(slice).0), bottom - top);
                        assumed.pl -= self.pl_share(slice.resistance.fl.max(soil.fl), top, bottom);
                        uncovered -= bottom - top;
                    }
                });
            }
            assumed.add(strains, uncovered.max(0.0));
            if liquefies(&soil) {
                assumed.crust = assumed.crust.min(crust(gap.top));
            }
            gaps = gaps.with(gap.item, liquefies(&soil) || assumed.settlement > before.settlement);
        });
        let charted = Indices { pl: tested.pl, crust: tested.crust, ..charted };
        Sums { tested, charted, assumed, gaps, above_untested_clay: crust(untested) }
    }

    /// The effects in `state`. A stratum that the case excuses from testing still counts in the worst.
    pub fn consequences(&self, state: &dyn State) -> Consequences {
        let unexcused = Assessment { untested_thickness: 0.0, ..*self.assessment };
        let mut site = *self;
        site.assessment = &unexcused;
        let Sums { tested, assumed, above_untested_clay, .. } = site.sums(state);
        let worst = Indices { crust: assumed.crust.min(above_untested_clay), ..assumed };
        let ranks = self.quake.is_ranked().then(|| worst.ranks());
        Consequences {
            tested,
            worst,
            degree: worst.dcy.map(Degree::of),
            rank_by_dcy: ranks.and_then(|ranks| ranks.0),
            rank_by_pl: ranks.map(|ranks| ranks.1),
        }
    }

    /// Whether the tests keep the effects within their limits, eased by a factor, and what else
    /// could take them beyond.
    pub fn judge_effects(&self, state: &dyn State, allowance: f64) -> Judgement {
        let Some(limits) = self.limits() else { return Judgement::new(true, OpenItems::NONE) };
        let Sums { tested, charted, assumed, gaps, above_untested_clay } = self.sums(state);
        let holds = |indices: &Indices| indices.within(&limits, allowance) == [true; 3];
        let on_soft_clay = |indices: Indices| {
            holds(&Indices { crust: indices.crust.min(above_untested_clay), ..indices })
        };
        if !holds(&tested) {
            return Judgement::new(false, OpenItems::NONE);
        }
        let (open, known) =
            if holds(&assumed) { (OpenItems::NONE, assumed) } else { (gaps, tested) };
        let open = open.with(Open::StrengthUnknown, !on_soft_clay(known));
        Judgement::new(true, open.with(Open::ChartAboveTheory, !holds(&charted)))
    }
}
