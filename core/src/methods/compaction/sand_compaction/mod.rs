//! Sand compaction piles against liquefaction (サンドコンパクションパイル工法).
//!
//! [`design`] finds the N value that each depth needs, the replacement ratio that gives it and the
//! pile spacing, then checks the ground between the piles. [`depths`] gives every value at each test.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer, Soil, Spt};
//! use jiban_core::mechanics::liquefaction::{Motion, Standard};
//! use jiban_core::methods::compaction::sand_compaction;
//! use jiban_core::Rounding;
//!
//! let mut ground = Ground::<1, 1>::default();
//! (ground.water_depth, ground.water_unit_weight) = (Some(1.0), 10.0);
//! let mut sand = Layer::new(6.0, 17.0).with_soil(Soil::Sand);
//! (sand.saturated_unit_weight, sand.fines) = (Some(19.5), Some(15.0));
//! ground.push_layer(sand)?;
//! ground.push_test(Spt::new(6.0, 6.1))?;
//!
//! let mut input = sand_compaction::Input::<0>::default();
//! input.earthquake.standard = Standard::Jra2012;
//! (input.earthquake.motion, input.earthquake.kh) = (Some(Motion::Level1), Some(0.18));
//! (input.piles.diameter, input.piles.target_fl) = (0.7, 1.1);
//!
//! let design = sand_compaction::design(&input, &ground.profile()?, Rounding::Sheet)?;
//! assert_eq!((design.required_ratio, design.spacing), (0.135, Some(1.65))); // as the sample report
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod after;
mod density;
mod input;
mod levels;
mod report;
mod warnings;
mod works;

pub use density::{Compaction, Sand};
pub use input::{Input, Measurement, Piles, Procedure};
use works::Works;

use crate::describe::{Label, Sink, choices, results};
use crate::ground::{Profile, TemplateGround};
use crate::mechanics::layout::Pattern;
use crate::mechanics::liquefaction::{
    self, Consequences, Depth, Liquefaction, Motion, Resistance, Standard,
};
use crate::methods::space::{Space, Variable};
use crate::methods::{Found, Method, Report, SoilData};
use crate::{Cause, Error, Judgement, OpenItems, Result, Rounding, Verdict};

results! {
    /// The sand at one depth, brought to some N value.
    #[derive(Copy)]
    pub struct Compacted {
        /// What that takes.
        compaction: Compaction;
        /// What it gives.
        resistance: Resistance;
    }
}

choices! {
    /// What the measurements between the piles say of one depth.
    pub enum Acceptance {
        /// None lies near it, which is never a pass.
        Missing = "missing", ["missing", "未測定"];
        Ng = "ng", ["NG", "NG"];
        Ok = "ok", ["OK", "OK"];
    }
}

results! {
    /// A depth within the piles, against the N values measured near it.
    #[derive(Copy)]
    pub struct Inspection {
        /// The target N value or, where the ground was already denser, the least that would do.
        required_n: f64, ["N value required", "必要N値"], ("N_req", None, 1);
        /// The resistance at the lowest of them.
        measured: Option<Resistance>;
        /// The judgement.
        acceptance: Acceptance;
    }
}

results! {
    /// An assessed depth within the piles.
    #[derive(Copy)]
    pub struct Treatment {
        /// The sand before the piles.
        sand: Sand;
        /// The least N value, in steps of 0.1 up to 50, that meets the target FL.
        target: Compacted;
        /// What the adopted spacing gives between the piles.
        improved: Compacted;
        /// The measurements, if the case has any.
        inspection: Option<Inspection>;
    }
}

results! {
    /// The result of [`design`].
    #[derive(Copy)]
    pub struct Design {
        /// The ground without piles.
        untreated: Liquefaction;
        length: f64, ["Pile length", "砂杭長"], ("l", Metre, 3);
        /// The greatest of any depth, with or without the surcharge and over the range of water; 0 if no piles are needed.
        required_ratio: f64, ["Replacement ratio required", "必要置換率"], ("a_s,req", None, 3);
        pile_area: f64, ["Section of a pile", "砂杭の断面積"], ("A_s", Area, 4);
        /// Where piles are needed.
        widest_spacing: Option<f64>, ["Spacing that gives the required ratio", "必要置換率となる打設間隔"], ("x_req", Metre, 3);
        /// Where piles are needed or a spacing is given.
        spacing: Option<f64>, ["Pile spacing", "打設間隔"], ("x", Metre, 3);
        ratio: f64, ["Replacement ratio", "置換率"], ("a_s", None, 3);
        target_mean_fl: Option<f64>, ["Mean resistance factor at the targets", "目標N値での液状化抵抗率の平均値"],
            ("F_L,mean", None, 3);
        /// Within the piles.
        least_fl: Option<f64>, ["Least resistance factor after", "対策後の液状化抵抗率の最小値"], ("F_L,min", None, 3);
        mean_fl: Option<f64>, ["Mean resistance factor after", "対策後の液状化抵抗率の平均値"], ("F_L,mean", None, 3);
        /// Of the assessed ground that reaches below the piles, if any does.
        least_fl_below: Option<f64>, ["Least resistance factor below the piles", "砂杭以深の液状化抵抗率の最小値"],
            ("F_L,min", None, 3);
        pl: f64, ["Liquefaction index after", "対策後の液状化指数"], ("P_L", None, 3);
        /// Of the treated stratum where it is least.
        mean_n: Option<f64>, ["Mean N value after", "改良後の平均N値"], ("N_mean", None, 1);
        friction_angle: Option<f64>, ["Friction angle after", "改良後の内部摩擦角"], ("φ", Degree, 1);
        /// If the case has measurements.
        rejected_depths: Option<u16>, ["Depths below target or not measured", "目標未達または未測定の深度数"], ("n", None, 0);
        /// Those of them that are only not measured.
        missing_depths: Option<u16>, ["Depths not measured", "未測定の深度数"], ("n", None, 0);
        /// Whether the ground within the piles meets the target FL.
        meets_target: bool;
        /// Whether the ground below the piles meets the criteria.
        safe_below: bool;
        /// What could decide the design and was not shown.
        open: OpenItems;
    }
}

impl Design {
    /// Whether the design holds and agrees with any measurements, and what is open.
    pub fn judgement(&self) -> Judgement {
        let agrees = self.rejected_depths == self.missing_depths;
        Judgement::new(self.meets_target && self.safe_below && agrees, self.open)
    }

    /// OK if it holds and nothing is open.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }
}

/// Designs the piles, or checks the spacing given.
///
/// # Errors
/// As [`liquefaction::assess`], and piles that overlap or reach below the layers.
pub fn design<const ROWS: usize>(
    input: &Input<ROWS>,
    ground: &Profile<'_>,
    rounding: Rounding,
) -> Result<Design> {
    Ok(Works::new(input, ground, rounding)?.design())
}

/// Every test, with its treatment under `design` where it is assessed and within the piles.
/// Errors are as for [`design`].
pub fn depths<'a, const ROWS: usize>(
    input: &'a Input<ROWS>,
    ground: &Profile<'a>,
    rounding: Rounding,
    design: &Design,
) -> Result<impl Iterator<Item = (Depth, Option<Treatment>)> + use<'a, ROWS>> {
    Ok(Works::new(input, ground, rounding)?.treatments(design.ratio))
}

/// What liquefaction does to the ground, without piles and with those of `design`. Errors are as
/// for [`design`].
pub fn consequences<const ROWS: usize>(
    input: &Input<ROWS>,
    ground: &Profile<'_>,
    rounding: Rounding,
    design: &Design,
) -> Result<(Consequences, Consequences)> {
    let works = Works::new(input, ground, rounding)?;
    let improved = after::Improved { works: &works, ratio: design.ratio };
    Ok((works.site.consequences(&liquefaction::Untreated), works.site.consequences(&improved)))
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("Sand compaction piles", "サンドコンパクションパイル工法");
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;
    const DESIGNED: &'static [&'static str] = &["piles.length", "piles.spacing"];
    const READS: &'static [SoilData] = &[SoilData::Grading];
    const SPACE: Space = Space {
        least_serves: &["piles.spacing"],
        ..Space::of(&[
            (Variable::Length, "piles.length"),
            (Variable::Diameter, "piles.diameter"),
            (Variable::Pitch, "piles.spacing"),
        ])
    };

    type Outcome = Design;

    fn calculate(&self, ground: &Profile<'_>, rounding: Rounding) -> Result<Design> {
        design(self, ground, rounding)
    }

    fn found(&self, design: &Design) -> Result<Found> {
        // Without a spacing there are no piles, and so nothing to measure between.
        if design.spacing.is_none() && design.length > 0.0 && !self.measured.is_empty() {
            return Err(Error::of("piles.spacing", Cause::Missing));
        }
        Ok([Some(design.spacing.map_or(0.0, |_| design.length)), design.spacing, None, None])
    }

    fn ignores(&self, table: &str, key: &str) -> bool {
        let Piles { grid, spacing, row_spacing, .. } = self.piles;
        match (table, key) {
            ("piles", "spacing_step") => spacing.is_some(),
            ("piles", "row_spacing") => row_spacing.is_none() && grid != Pattern::Rectangular,
            _ => false,
        }
    }

    fn fill_template(&mut self) -> Result<()> {
        let quake = &mut self.earthquake;
        (quake.standard, quake.motion, quake.kh) =
            (Standard::Jra2017, Some(Motion::Level1), Some(0.18));
        (self.piles.diameter, self.piles.target_fl) = (0.7, 1.1);
        Ok(())
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        liquefaction::fill_template_ground(ground, [4.0, 5.0, 5.0, 7.0])
    }
}

impl<const ROWS: usize> Report for Input<ROWS> {
    fn report(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<Judgement> {
        self.site(ground, rounding)?.keeping::<ROWS, _>(|site| {
            Ok(Works::on(*site, &self.piles, &self.measured)?.with_design(|works, design| {
                works.report(design, sink);
                design.judgement()
            }))
        })
    }
}
