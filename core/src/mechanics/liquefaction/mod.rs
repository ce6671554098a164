//! Liquefaction of level ground from penetration tests (液状化の判定).
//!
//! The resistance factor is `FL = R / L`, by the Japan Road Association's specification for highway
//! bridges (JRA) or the Architectural Institute of Japan's recommendations for foundations (AIJ).
//! [`assess`] sums up a site, [`depths`] gives every value at each test, and [`consequences`]
//! what liquefaction does to the ground.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer, Soil, Spt};
//! use jiban_core::mechanics::liquefaction::{self, Motion, Standard};
//! use jiban_core::{Rounding, Verdict};
//!
//! let mut ground = Ground::<2, 4>::default();
//! (ground.water_depth, ground.water_unit_weight) = (Some(1.0), 10.0);
//! let mut sand = Layer::new(3.0, 17.0).with_soil(Soil::Sand);
//! (sand.saturated_unit_weight, sand.fines) = (Some(19.5), Some(15.0));
//! ground.push_layer(sand)?;
//! ground.push_test(Spt::new(2.0, 4.4))?;
//!
//! let mut input = liquefaction::Input::<0>::default();
//! input.earthquake.standard = Standard::Jra2012;
//! (input.earthquake.motion, input.earthquake.kh) = (Some(Motion::Level1), Some(0.18));
//!
//! let site = liquefaction::assess(&input, &ground.profile()?, Rounding::Sheet)?;
//! assert_eq!(site.least_fl, Some(0.838)); // as the sample report prints at 2 m
//! assert_eq!(site.verdict(), Verdict::Ng);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod effects;
mod figure;
mod gaps;
mod input;
mod kept;
mod report;
mod resistance;
mod site;
mod strata;
mod warnings;

#[cfg(any(feature = "liquefaction", feature = "sand-compaction"))]
pub(crate) use effects::Untreated;
pub use effects::{Consequences, Degree, Effects, Indices, Rank, Reading, Strain};
pub(crate) use gaps::Doubts;
pub use input::{
    Assessment, CurvePoint, Earthquake, GravelPoint, GroundClass, Input, Motion, Region, Standard,
    Surface,
};
pub(crate) use input::{Quake, check_curve};
pub use resistance::{Resistance, Shaking};
pub(crate) use site::Site;
#[cfg(feature = "sand-compaction")]
pub(crate) use {
    effects::{Slice, State},
    gaps::Gap,
    strata::Stratum,
};

use crate::describe::numerics::at_most;
use crate::describe::{choices, results};
use crate::ground::{Layer, Profile, Soil, Spt, TemplateGround};
use crate::{Judgement, Open, OpenItems, Result, Rounding, Verdict};

/// Whether this build has a method that takes JRA earthquakes, a surcharge and `sheet` rounding. A
/// building takes none of them, and its firmware has no room for their code.
const EVERY_OPTION: bool = cfg!(any(feature = "liquefaction", feature = "sand-compaction"));

choices! {
    /// Whether a test is assessed, and if not, why.
    pub enum Scope {
        Assessed = "assessed", ["assessed", "対象"];
        AboveWater = "above-water", ["above water", "地下水位以浅"];
        /// Above the design surface.
        Excavated = "excavated", ["dug out", "掘削範囲"];
        TooDeep = "too-deep", ["below 20 m", "20 m 以深"];
        /// JRA only.
        DeepWater = "deep-water", ["water below 10 m", "水位 10 m 以深"];
        /// Over 35 % fines and plastic, or clay for which nothing says otherwise.
        Cohesive = "cohesive", ["cohesive", "粘性土"];
        /// D50 over 10 mm or D10 over 1 mm; JRA only.
        TooCoarse = "too-coarse", ["too coarse", "粒径が対象外"];
        Rock = "rock", ["rock", "岩"];
        /// The layer says `liquefiable = false`.
        LeftOut = "left-out", ["left out", "指定により除外"];
    }
}

results! {
    /// One penetration test.
    #[derive(Copy)]
    pub struct Depth {
        depth: f64, ["Depth", "深度"], ("z", Metre, 3);
        design_depth: f64, ["Depth below the design surface", "設計地盤面からの深度"], ("x", Metre, 3);
        /// The layer's position, from 0.
        layer: usize;
        n: f64, ["N value", "N値"], ("N", None, 1);
        /// Whether it is assessed, and if not, why.
        scope: Scope;
        /// What is known where it is assessed.
        assessed: Option<Assessed>;
    }
}

results! {
    /// A test that is assessed, and the slice of ground that it stands for.
    #[derive(Copy)]
    pub struct Assessed {
        /// Halfway to the test above, or else the top of the saturated stratum.
        top: f64, ["Top of its slice", "受持ち範囲の上端"], ("z_1", Metre, 3);
        bottom: f64, ["Bottom of its slice", "受持ち範囲の下端"], ("z_2", Metre, 3);
        /// What the earthquake asks of it.
        shaking: Shaking;
        /// What it can give.
        resistance: Resistance;
        pl: f64, ["Share of the liquefaction index", "液状化指数への寄与"], ("ΔP_L", None, 3);
        /// JRA only.
        de: Option<f64>, ["Reduction of soil constants", "土質定数の低減係数"], ("D_E", None, 3);
    }
}

impl Assessed {
    /// The thickness of its slice in m, W.
    pub fn thickness(&self) -> f64 {
        self.bottom - self.top
    }
}

results! {
    /// The result of [`assess`].
    #[derive(Copy)]
    pub struct Liquefaction {
        /// Where any depth is assessed.
        least_fl: Option<f64>, ["Least resistance factor", "液状化抵抗率の最小値"], ("F_L,min", None, 3);
        /// Weighted by the thickness of each slice.
        mean_fl: Option<f64>, ["Mean resistance factor", "液状化抵抗率の平均値"], ("F_L,mean", None, 3);
        assessed_thickness: f64, ["Thickness assessed", "判定対象の層厚"], ("ΣW", Metre, 3);
        pl: f64, ["Liquefaction index", "液状化指数"], ("P_L", None, 3);
        /// The thickest saturated stratum that could liquefy and has no test, unless all such
        /// ground passes on an assumed N value.
        untested_thickness: f64, ["Thickest stratum without a test", "N値のない判定対象層の最大層厚"], ("h_u", Metre, 3);
        /// Whether FL is as required or, where limits are given for PL or the effects, those hold.
        resists: bool;
        /// Whether every stratum that could liquefy has a test, passes without one, or is excused.
        tested: bool;
        /// What could decide the site and was not shown.
        open: OpenItems;
    }
}

impl Liquefaction {
    /// Whether the tests pass, and what is open.
    pub const fn judgement(&self) -> Judgement {
        Judgement::new(self.resists, self.open)
    }

    /// Whether the ground is shown not to liquefy.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }
}

/// Whether `fl` is above `limit`. Ground exactly on the limit liquefies, and NaN never passes.
pub(crate) fn exceeds(fl: f64, limit: f64) -> bool {
    fl > limit && !at_most(fl, limit)
}

/// Assesses every test, and sums them up.
///
/// # Errors
/// A value out of range, an earthquake that does not suit its standard, no water table, no tests,
/// a test below the layers, or a test to be assessed whose soil or grading is not known.
pub fn assess<const ROWS: usize>(
    input: &Input<ROWS>,
    ground: &Profile<'_>,
    rounding: Rounding,
) -> Result<Liquefaction> {
    input.site(ground, rounding)?.assess()
}

/// Every test with all its values, from the surface down. It is worked out as it is read, so it
/// takes no memory for the rows. Errors are as for [`assess`].
pub fn depths<'a, const ROWS: usize>(
    input: &'a Input<ROWS>,
    ground: &Profile<'a>,
    rounding: Rounding,
) -> Result<impl Iterator<Item = Result<Depth>> + use<'a, ROWS>> {
    Ok(input.site(ground, rounding)?.depths())
}

/// The displacement, settlement and ranks of the site. Errors are as for [`assess`].
pub fn consequences<const ROWS: usize>(
    input: &Input<ROWS>,
    ground: &Profile<'_>,
    rounding: Rounding,
) -> Result<Consequences> {
    let site = input.site(ground, rounding)?;
    site.assess()?;
    Ok(site.consequences(&effects::Untreated))
}

/// Sums the resistance factors of slices.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub least: Option<f64>,
    pub thickness: f64,
    weighted: f64,
}

impl Tally {
    pub fn add(&mut self, fl: f64, thickness: f64) {
        self.least = Some(self.least.map_or(fl, |least| least.min(fl)));
        self.thickness += thickness;
        self.weighted += fl * thickness;
    }

    pub fn mean(&self, rounding: Rounding) -> Option<f64> {
        (self.thickness > 0.0).then(|| rounding.carry(self.weighted / self.thickness, 3))
    }
}

impl Site<'_> {
    pub fn assess(&self) -> Result<Liquefaction> {
        let mut result = self.sum_up()?;
        let shown = result.open;
        if let Some(site) = self.unrounded().filter(|_| result.resists) {
            let Liquefaction { least_fl, pl, .. } = site.sum_up()?;
            let near = self.meets(least_fl, pl, Rounding::ALLOWANCE)
                && site.judge_effects(&effects::Untreated, Rounding::ALLOWANCE).holds;
            result.open = result.open.with(Open::PassesByRounding, !near);
        }
        if let Some(site) = self.unloaded().filter(|_| result.resists) {
            let same = site.sum_up()?.judgement() == Judgement::new(true, shown);
            result.open = result.open.with(Open::SurchargeMayBeAbsent, !same);
        }
        Ok(result)
    }

    /// What untreated ground must exceed, unless the effects are judged instead.
    pub fn required_fl(&self) -> Option<f64> {
        self.judges_fl().then_some(self.assessment.required_fl)
    }

    /// Whether ground with this least FL and this PL meets the criteria, eased by a factor.
    pub fn meets(&self, least_fl: Option<f64>, pl: f64, allowance: f64) -> bool {
        let Assessment { max_pl, required_fl, .. } = *self.assessment;
        match max_pl {
            Some(limit) => at_most(pl, limit * allowance),
            None if !self.judges_fl() => true,
            None => least_fl.is_none_or(|least| exceeds(least * allowance, required_fl)),
        }
    }

    /// The tests and the gaps between them, under this site's own rounding and surcharge.
    #[inline(never)]
    fn sum_up(&self) -> Result<Liquefaction> {
        let (mut tally, mut pl) = (Tally::default(), 0.0);
        self.try_each(&mut |depth| {
            if let Some(assessed) = &depth.assessed {
                tally.add(assessed.resistance.fl, assessed.thickness());
                pl += assessed.pl;
            }
        })?;
        let (criteria, mut doubts) = (self.assessment, Doubts::default());
        self.gaps(&mut |gap| doubts.add(self, gap, gap.resistance.fl, self.required_fl()));
        let limits = self.judge_effects(&effects::Untreated, 1.0);
        let open = doubts.open(self, pl).union(limits.open);
        let untested_thickness = self.untested_thickness(open);
        Ok(Liquefaction {
            least_fl: tally.least,
            mean_fl: tally.mean(self.rounding),
            assessed_thickness: tally.thickness,
            pl,
            untested_thickness,
            resists: self.meets(tally.least, pl, 1.0) && limits.holds,
            tested: at_most(untested_thickness, criteria.untested_thickness),
            open,
        })
    }
}

/// Sand over clay, with a test of each N value in the sand, for templates.
pub(crate) fn fill_template_ground(ground: &mut TemplateGround, blows: [f64; 4]) -> Result<()> {
    ground.water_depth = Some(1.5);
    ground.push_layer(Layer {
        fines: Some(10.0),
        d50: Some(0.3),
        ..Layer::new(5.5, 18.5).with_soil(Soil::Sand)
    })?;
    ground.push_layer(Layer::new(20.0, 16.0).with_soil(Soil::Clay))?;
    [2.0, 3.0, 4.0, 5.0]
        .into_iter()
        .zip(blows)
        .try_for_each(|(depth, n)| ground.push_test(Spt::new(depth, n)))
}
