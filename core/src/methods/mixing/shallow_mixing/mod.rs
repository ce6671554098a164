//! Shallow mixing under a footing (浅層混合処理).
//!
//! A block of cement-mixed soil spreads the footing's load to a wider area and a deeper level.
//! [`design`] checks the untreated ground, finds or checks the block's thickness, and checks the
//! block itself. The crate's front page has an example.

mod figures;
mod input;
mod report;
mod report_conditions;
mod report_ground;
mod report_sides;
mod scan;
mod search;
mod sides;
mod site;

pub use input::{
    BaseChart, Behind, BlockChart, BlockCheck, Boundary, Charts, Embedment, Front, Improvement,
    Input, UntreatedChart,
};
use search::Search;

pub use crate::mechanics::bearing::{BearingCheck, Level};

use crate::describe::{BASIC, Label, Sink, results};
use crate::ground::{Layer, Profile, Soil, TemplateGround};
use crate::mechanics::bearing::{Readings, Stability, Support};
use crate::mechanics::footing::{EffectiveBase, Shape};
use crate::methods::space::{Ladder, Space, Variable};
use crate::methods::{Found, Method, Report};
use crate::{Cause, Error, Judgement, OpenItems, Result, Rounding, Survey, Verdict};

/// The thinnest block that can be given, in m.
const THINNEST: f64 = 0.01;

results! {
    /// A block of one thickness, and the ground under it.
    #[derive(Copy)]
    pub struct Block {
        thickness: f64, ["Thickness of the block", "改良厚さ"], ("Z", Metre, 3);
        spread_width: f64, ["Spread of the whole width", "基礎幅からの荷重分散幅"], ("W", Metre, 3);
        effective_spread: f64, ["Spread of the effective width", "有効幅からの荷重分散幅"], ("W_e", Metre, 3);
        spread_length: Option<f64>, ["Spread of the length", "奥行き方向の荷重分散幅"], ("L_e", Metre, 3);
        width: f64, ["Width of the block", "改良幅"], ("W_d", Metre, 3);
        length: Option<f64>, ["Length of the block", "改良長さ"], ("L_d", Metre, 3);
        /// Whether a given width stops the load from spreading fully.
        narrow: bool;
        /// Whether a given length does.
        short: bool;
        /// The ground under the block.
        base: Level;
        /// Positive towards the front.
        offset: f64, ["Block's centre from the footing's", "改良体中心の基礎中心からのずれ"], ("x_0", Metre, 3);
        /// Whether it ends at a site boundary, short of its full spread.
        cut: bool;
    }
}

results! {
    /// The footing on the mixed soil.
    #[derive(Copy)]
    pub struct BlockStrength {
        /// By the bearing formula, if asked for.
        bearing: Option<BearingCheck>;
        /// If asked for.
        allowable_stress: Option<f64>, ["Allowable compressive stress", "許容圧縮応力度"], ("σ_ca", Stress, 3);
    }
}

results! {
    /// A smaller block inside the given one, on which the ground is shown to hold.
    #[derive(Copy)]
    pub struct InnerBlock {
        /// 0 if the untreated ground holds.
        thickness: f64, ["Thickness of the block inside it", "内側の改良体の厚さ"], ("Z_i", Metre, 3);
        /// Whether the load spreads in it, or goes straight down.
        spreads: bool;
    }
}

/// How the thickness came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Sizing {
    /// The untreated ground holds and no thickness was given, or the one given is 0.
    NotNeeded,
    /// It was given.
    Given,
    /// It is the least that works.
    Found,
    /// None works. The block is the trial that came closest.
    NoneWorks,
}

results! {
    /// The result of [`design`].
    #[derive(Copy)]
    pub struct Design {
        /// The load on the footing's base.
        footing: EffectiveBase;
        /// The footing on untreated ground. Its failure is the reason for the work.
        untreated: BearingCheck;
        /// How the thickness came about.
        sizing: Sizing;
        /// The block, unless none is needed.
        block: Option<Block>;
        /// The strength of the block, unless none is needed.
        strength: Option<BlockStrength>;
        /// Whether a weaker layer further down fails; see [`weaker_layers`].
        weaker_layer_fails: bool;
        /// Only where a given block does better as a smaller one.
        inner: Option<InnerBlock>;
        /// The footing against sliding and overturning.
        stability: Stability;
        /// The end of the log, and consolidation.
        survey: Survey;
        /// Whether these values are those of the lowest water table.
        low_water_governs: bool;
        /// Whether every decisive check holds, at both water levels.
        holds: bool;
        /// What could decide the design and was not shown.
        open: OpenItems;
    }
}

impl Design {
    /// The thickness to build in m: 0 if none is needed, `None` if none works.
    pub fn thickness(&self) -> Option<f64> {
        (self.sizing != Sizing::NoneWorks).then(|| self.block.map_or(0.0, |block| block.thickness))
    }

    /// Whether its checks hold, and what is open.
    pub fn judgement(&self) -> Judgement {
        Judgement::new(self.holds, self.open)
    }

    /// OK if every check holds and nothing is open.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }
}

/// Designs the block, or checks the one given.
///
/// # Errors
/// A value out of range, a resultant outside the base, a circular footing, a block smaller than
/// the footing, or ground that is too short for the block.
pub fn design(input: &Input, ground: &Profile<'_>, rounding: Rounding) -> Result<Design> {
    Search::new(input, ground, rounding)?.design()
}

/// The top of each loaded layer, further down than `design` rests, that has less cohesion or less
/// friction than the bearing layer. Its allowable capacity divides the overburden by the safety
/// factor too, which the verdict does not ask of a deep layer.
pub fn weaker_layers<'a>(
    input: &'a Input,
    ground: &Profile<'a>,
    rounding: Rounding,
    design: &Design,
) -> Result<impl Iterator<Item = Result<Level>> + use<'a>> {
    let site = Search::new(input, ground, rounding)?.site(design.low_water_governs);
    let (site, at, soil) = site.resting(design.seat())?;
    Ok(site.lower_layers(at, soil).map(|layer| Ok(layer.level)))
}

impl Input {
    /// Refuses what no single range can.
    #[inline(never)]
    fn validate(&self) -> Result<()> {
        self.check_ranges()?;
        let Improvement { thickness, width, length, min_thickness, max_thickness, .. } =
            self.improvement;
        let smaller = |field, block: Option<f64>, footing: f64| match block {
            Some(block) if block < footing => {
                Err(Error::new(field, block, Cause::SmallerThanFooting, footing))
            }
            _ => Ok(()),
        };
        match self.footing.plan() {
            Shape::Circle => return Err(Error::of("footing.shape", Cause::Unsupported)),
            Shape::Strip if length.is_some() => {
                return Err(Error::of("improvement.length", Cause::ShapeMismatch));
            }
            _ => smaller(
                "improvement.length",
                length,
                self.footing.length.unwrap_or(self.footing.width),
            )?,
        }
        smaller("improvement.width", width, self.footing.width)?;
        self.validate_sides()?;
        if let Some(film) = thickness.filter(|&given| given > 0.0 && given < THINNEST) {
            return Err(Error::new("improvement.thickness", film, Cause::Below, THINNEST));
        }
        if thickness.is_none() && max_thickness < min_thickness {
            return Err(Error::new(
                "improvement.max_thickness",
                max_thickness,
                Cause::Below,
                min_thickness,
            ));
        }
        if thickness.is_none() && self.chart.base.readings() != Readings::default() {
            return Err(Error::of("improvement.thickness", Cause::ChartNeedsThickness));
        }
        Ok(())
    }
}

impl Method for Input {
    const NAME: Label = Label::new("Shallow mixing", "浅層混合処理");
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;
    const SIZE: fn(&Design) -> Option<f64> = Design::thickness;
    const DESIGNED: &'static [&'static str] =
        &["improvement.thickness", "improvement.width", "improvement.length"];
    const SPACE: Space = Space::of(&[
        (Variable::Strength, "improvement.strength"),
        (Variable::Thickness, "improvement.thickness"),
        (Variable::Width, "improvement.width"),
        (Variable::Length, "improvement.length"),
    ]);

    type Outcome = Design;

    fn per_metre(&self) -> bool {
        self.footing.plan() == Shape::Strip
    }

    fn calculate(&self, ground: &Profile<'_>, rounding: Rounding) -> Result<Design> {
        design(self, ground, rounding)
    }

    fn evaluate(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
    ) -> Result<(Judgement, Option<f64>)> {
        let search = Search::new(self, ground, rounding);
        let decision = search.as_ref().map_err(|error| *error)?.decide(None);
        decision.map(|decision| (decision.judgement, decision.size()))
    }

    fn ladder(&self) -> Option<Ladder> {
        let own = &self.improvement;
        let ladder = Ladder::new(
            "improvement.thickness",
            own.min_thickness,
            own.max_thickness,
            own.thickness_step,
        );
        Some(Ladder { from_nothing: true, ..ladder })
    }

    fn found(&self, design: &Design) -> Result<Found> {
        let thickness =
            design.thickness().ok_or(Error::of("improvement.thickness", Cause::Missing))?;
        let Improvement { width, length, .. } = self.improvement;
        let (width, length) = design
            .block
            .as_ref()
            .map_or((width, length), |block| (Some(block.width), block.length));
        // The width of a block that is cut follows from its thickness, and a given one is not cut.
        let placed = self.boundary().is_some() && self.improvement.width.is_none();
        let moved =
            self.boundary.block_offset.is_some() || design.block.is_some_and(|block| block.cut);
        let width = width.filter(|_| !(placed && moved));
        Ok([Some(thickness), width, length, None])
    }

    fn ignores(&self, table: &str, key: &str) -> bool {
        let Improvement { thickness, length, .. } = self.improvement;
        match (table, key) {
            ("improvement", "max_thickness") => thickness.is_some(),
            ("improvement", "length") => length.is_none() && self.per_metre(),
            ("boundary", "block_offset") if !BASIC => self.improvement.width.is_none(),
            _ => {
                BASIC
                    && [table, key]
                        .iter()
                        .any(|name| matches!(*name, "boundary" | "behind" | "front"))
            }
        }
    }

    fn fill_template(&mut self) -> Result<()> {
        (self.load.vertical, self.load.horizontal, self.load.eccentricity) = (100.0, 20.0, 0.1);
        (self.footing.width, self.footing.depth) = (2.0, 0.5);
        self.improvement.strength = 300.0;
        Ok(())
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        ground.water_depth = Some(1.0);
        ground.push_layer(Layer::new(1.5, 16.0).with_soil(Soil::Clay).with_strength(0.0, 20.0))?;
        ground.push_layer(Layer::new(10.0, 17.0).with_soil(Soil::Clay).with_strength(0.0, 55.0))
    }
}

impl Report for Input {
    fn report(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<Judgement> {
        let search = Search::new(self, ground, rounding)?;
        let design = search.design()?;
        search.site(design.low_water_governs).report(&search, &design, ground, sink)?;
        Ok(design.judgement())
    }
}
