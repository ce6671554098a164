//! Shallow mixing under a footing (浅層混合処理).
//!
//! A block of cement-mixed soil spreads the footing's load to a wider area and a deeper level.
//! [`design`] checks the untreated ground, finds or checks the block's thickness, and checks the
//! block itself. The crate's front page has an example.

mod figures;
mod input;
mod report;
mod site;

pub use input::{
    BaseChart, BlockChart, BlockCheck, Charts, Embedment, Improvement, Input, UntreatedChart,
};
use site::Site;

use crate::bearing::{Capacity, Readings};
use crate::case::Method;
use crate::describe::{Label, Sink, results};
use crate::footing::{EffectiveBase, Shape};
use crate::ground::{Ground, Layer, Profile, Soil};
use crate::numerics::at_most;
use crate::{Cause, Error, Judgement, Result, Rounding, Verdict};

results! {
    /// One use of the bearing formula, against its pressure.
    #[derive(Copy)]
    pub struct BearingCheck {
        pressure: f64, ["Contact pressure", "地盤反力度"], ("q", Stress, 3);
        /// The ultimate capacity and its factors.
        capacity: Capacity;
        allowable: f64, ["Allowable bearing capacity", "許容支持力度"], ("q_a", Stress, 3);
    }
}

impl BearingCheck {
    /// Whether the pressure is within the allowable capacity.
    pub fn holds(&self) -> bool {
        at_most(self.pressure, self.allowable)
    }
}

results! {
    /// The footing's load, spread to a level below it, and the natural ground there.
    #[derive(Copy)]
    pub struct Level {
        depth: f64, ["Depth of the level checked", "照査面の深度"], ("z", Metre, 3);
        loaded_width: f64, ["Loaded width", "地盤反力度の算定幅"], ("W_p", Metre, 3);
        loaded_length: Option<f64>, ["Loaded length", "地盤反力度の算定長さ"], ("L_p", Metre, 3);
        loaded_area: f64, ["Loaded area", "載荷面積"], ("A_p", LoadedArea, 3);
        soil_weight: f64, ["Weight of soil under the footing's level", "基礎底面から照査面までの土被り重量"],
            ("Σγh", Stress, 3);
        added_load: f64, ["Weight of block and cover", "改良体と上載土の重量"], ("V_2", Load, 3);
        total_load: f64, ["Total vertical load", "鉛直荷重の合計"], ("ΣV", Load, 3);
        /// The ground's capacity against that load.
        bearing: BearingCheck;
    }
}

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

/// How the thickness came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Sizing {
    /// The untreated ground holds, and no thickness was given.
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
        /// Whether a weaker layer further down would fail; see [`weaker_layers`]. It is a warning
        /// and does not change the verdict.
        weaker_layer_fails: bool;
    }
}

impl Design {
    /// The thickness to build in m: 0 if none is needed, `None` if none works.
    pub fn thickness(&self) -> Option<f64> {
        (self.sizing != Sizing::NoneWorks).then(|| self.block.map_or(0.0, |block| block.thickness))
    }

    /// Whether the design holds.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(match (&self.block, &self.strength) {
            (Some(block), Some(strength)) => {
                block.base.bearing.holds()
                    && strength.bearing.is_none_or(|bearing| bearing.holds())
                    && strength
                        .allowable_stress
                        .is_none_or(|stress| at_most(self.footing.pressure, stress))
            }
            _ => self.untreated.holds(),
        })
    }
}

/// Designs the block, or checks the one given.
///
/// # Errors
/// A value out of range, a resultant outside the base, a circular footing, a block smaller than
/// the footing, or ground that is too short or has no strength at a level to be checked.
pub fn design(input: &Input, ground: &Profile<'_>, rounding: Rounding) -> Result<Design> {
    Site::new(input, ground, rounding)?.design()
}

/// Checks the top of each layer, further down than `design` rests, that has less cohesion or less
/// friction than the bearing layer. A layer whose strength is not given comes as an error.
pub fn weaker_layers<'a>(
    input: &'a Input,
    ground: &Profile<'a>,
    rounding: Rounding,
    design: &Design,
) -> Result<impl Iterator<Item = Result<Level>> + use<'a>> {
    Ok(Site::new(input, ground, rounding)?.weaker_layers(design))
}

impl Input {
    /// Refuses what no single range can.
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

    fn per_metre(&self) -> bool {
        self.footing.plan() == Shape::Strip
    }

    fn evaluate(&self, ground: &Profile<'_>, rounding: Rounding) -> Result<Judgement> {
        design(self, ground, rounding).map(|design| design.verdict().into())
    }

    fn report(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<Judgement> {
        let site = Site::new(self, ground, rounding)?;
        let design = site.design()?;
        site.report(&design, sink);
        Ok(design.verdict().into())
    }

    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        ground: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()> {
        (self.load.vertical, self.load.horizontal, self.load.eccentricity) = (100.0, 20.0, 0.1);
        (self.footing.width, self.footing.depth) = (2.0, 0.5);
        self.improvement.strength = 300.0;
        ground.water_depth = Some(1.0);
        ground.push_layer(Layer::new(1.5, 16.0).with_soil(Soil::Clay).with_strength(0.0, 20.0))?;
        ground.push_layer(Layer::new(10.0, 17.0).with_soil(Soil::Clay).with_strength(0.0, 55.0))
    }
}
