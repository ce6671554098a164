//! A footing near the crest of a slope (斜面上の直接基礎).
//!
//! The capacity runs linearly with the setback, from that of a footing at the crest to that of
//! level ground, as the sample report quotes it from NEXCO's design manual, volume 2 (2008), 3-4-2.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer};
//! use jiban_core::methods::bearing::slope_footing;
//! use jiban_core::Rounding;
//!
//! let mut ground = Ground::<1, 0>::default();
//! ground.push_layer(Layer::new(30.0, 20.0).with_strength(35.0, 10.0))?;
//! let mut input = slope_footing::Input::default();
//! (input.load.vertical, input.load.horizontal, input.load.eccentricity) = (180.0, 90.0, 0.1);
//! (input.footing.width, input.footing.depth) = (5.0, 0.0);
//! (input.slope.angle, input.slope.setback) = (29.055, 2.5);
//!
//! let design = slope_footing::design(&input, &ground.profile()?, Rounding::Exact)?;
//! assert!((design.allowable_load / 201.072 - 1.0).abs() < 0.005); // the sample report's value
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod charts;
mod figures;
mod input;
mod report;
mod site;
mod standing;

pub use input::{Chart, Earthquake, Input, Slope, Step};
use site::Site;
pub use standing::Standing;

use crate::describe::numerics::tan_degrees;
use crate::describe::{Label, Sink, results};
use crate::ground::{Layer, Profile, Soil, TemplateGround};
use crate::mechanics::bearing::{Assumed, Capacity, Finding, Stability, governing};
use crate::mechanics::factors::Mechanism;
use crate::mechanics::footing::{EffectiveBase, Shape};
use crate::methods::{Describe, Method};
use crate::{Cause, Error, Judgement, Open, OpenItems, Result, Rounding, Survey, Verdict};

/// The sample report reads the level-ground charts and R to two decimals.
const CHART_DECIMALS: u8 = 2;

/// The steepest slope, earthquake included, in degrees.
const STEEPEST: f64 = 89.0;

/// The steepest slope that the charts cover, in degrees.
const STEEPEST_CHARTED: f64 = 60.0;

results! {
    /// What a step in the base takes from the bearing width.
    #[derive(Copy)]
    pub struct StepEffect {
        height_ratio: f64, ["Height of the step over the width", "段切り高さと基礎幅の比"], ("m", None, 3);
        wedge_angle: f64, ["Angle of the wedge", "くさびの角度"], ("ω", Degree, 3);
        wedge_share: f64, ["Share of the width left by the wedge", "くさびによる低減率"], ("η_0", None, 3);
        distance_share: f64, ["Share of the width before the step", "段切りまでの距離の比"], ("η_a", None, 3);
    }
}

results! {
    /// The result of [`design`].
    #[derive(Copy)]
    pub struct Design {
        /// The load on the footing's base.
        footing: EffectiveBase;
        /// The same footing on level ground.
        level: Capacity;
        load_angle: f64, ["Load angle", "荷重の傾斜角"], ("θ", Degree, 3);
        slope_angle: f64, ["Slope angle for design", "計算に用いる斜面の傾斜角"], ("β_e", Degree, 3);
        slope_nc: f64, ["Slope factor for cohesion", "斜面の支持力係数（粘着力項）"], ("N_c′", None, 4);
        slope_ngamma: f64, ["Slope factor for weight", "斜面の支持力係数（自重項）"], ("N_γ′", None, 4);
        /// How the slope fails in the computed factors.
        mechanism: Mechanism;
        /// Whether the computed Nγ′ was held down to that of a flatter slope or a more upright load.
        ngamma_held: bool;
        /// The effect of a step, if there is one.
        step: Option<StepEffect>;
        step_factor: f64, ["Step factor", "段切り補正係数"], ("η", None, 3);
        crest_cohesion_term: f64, ["Cohesion term", "粘着力項"], ("q_c′", Stress, 3);
        crest_weight_term: f64, ["Weight term", "自重項"], ("q_γ′", Stress, 3);
        /// Whether the capacity at the crest was cut to that of level ground.
        crest_capped: bool;
        crest_ultimate: f64, ["Ultimate bearing capacity at the crest", "のり肩での極限支持力度"], ("q_bo", Stress, 3);
        reach: f64, ["Reach of the slip surface over the width", "すべり面の到達距離と載荷幅の比"], ("R", None, 3);
        slope_ultimate: f64, ["Ultimate bearing capacity with the setback", "余裕幅を考慮した極限支持力度"],
            ("q_f", Stress, 3);
        ultimate_load: f64, ["Ultimate load", "極限鉛直支持力"], ("R_u", Load, 3);
        allowable_load: f64, ["Allowable load", "許容鉛直支持力"], ("Q_a", Load, 3);
        vertical_load: f64, ["Vertical load", "鉛直荷重"], ("V", Load, 3);
        /// The whole weight where it drives the failure, and otherwise the effective weight.
        crest_unit_weight: f64, ["Unit weight at the crest", "のり肩での単位体積重量"], ("γ", UnitWeight, 2);
        /// Whether the strength under the base rests on an input or a test.
        soil_known: bool;
        /// The footing against sliding and overturning.
        stability: Stability;
        /// The slope itself, where it needs cohesion to stand.
        standing: Option<Standing>;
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
    /// Whether its checks hold, and what is open.
    pub fn judgement(&self) -> Judgement {
        Judgement::new(self.holds, self.open)
    }

    /// OK if every check holds and nothing is open.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }
}

/// Checks the footing for bearing on all the ground that it loads, for sliding and for overturning,
/// and the slope for its own stability.
///
/// # Errors
/// A value out of range, a resultant outside the base, a step that leaves no bearing width, or no
/// soil under the base.
pub fn design(input: &Input, ground: &Profile<'_>, rounding: Rounding) -> Result<Design> {
    input.check_ranges()?;
    let given = Assumed { ground: *ground, rounding, doubt: None };
    let site = Site::new(input, &given)?;
    let mut design = site.base()?;
    let computed = input.chart.slope_nc.is_none() || input.chart.slope_ngamma.is_none();
    let uncharted =
        design.slope_angle > STEEPEST_CHARTED || (computed && design.mechanism == Mechanism::Wedge);
    let doubts = OpenItems::NONE
        .with(Open::ChartAboveTheory, input.chart != Chart::default())
        .with(Open::BeyondFormula, uncharted);
    let Finding { shares, open, low_water_governs } =
        Finding::of(&given, site.shares(&design), input.footing.depth, doubts, &|assumed| {
            let site = Site::new(input, assumed)?;
            Ok(site.shares(&site.base()?))
        })?;
    if low_water_governs {
        design = Site::new(input, &Assumed { ground: governing(ground, true), ..given })?.base()?;
    }
    let (stability, standing) = (design.stability, Standing::of(input, ground));
    let survey = site.under.survey(site.under.own_base());
    Ok(Design {
        standing,
        survey,
        low_water_governs,
        holds: shares.holds() && stability.holds() && !standing.is_some_and(|slip| slip.fails()),
        open: open
            .union(survey.open())
            .with(Open::StrengthUnknown, stability.slides() && !stability.friction_known)
            .with(Open::SlopeNotChecked, standing::is_open(standing.as_ref(), input, ground)),
        ..design
    })
}

impl Step {
    fn effect(
        &self,
        input: &Input,
        footing: &EffectiveBase,
        friction_angle: f64,
        load_angle: f64,
        rounding: Rounding,
    ) -> Result<StepEffect> {
        let width = input.footing.width;
        if self.distance > width {
            return Err(Error::new("step.distance", self.distance, Cause::Above, width));
        }
        let upright_wedge = 45.0 + friction_angle / 2.0;
        let wedge_angle = upright_wedge - load_angle;
        if wedge_angle <= 0.0 {
            let limit = input.load.vertical * tan_degrees(upright_wedge);
            return Err(Error::new(
                "load.horizontal",
                input.load.horizontal,
                Cause::LoadTooInclinedForStep,
                limit,
            ));
        }
        let (height_ratio, steepness) = (self.height / width, tan_degrees(wedge_angle));
        if height_ratio >= steepness {
            return Err(Error::new(
                "step.height",
                self.height,
                Cause::StepTooHigh,
                width * steepness,
            ));
        }
        Ok(StepEffect {
            height_ratio,
            wedge_angle,
            wedge_share: rounding.carry(1.0 - height_ratio / steepness, 3),
            distance_share: rounding.carry(self.distance / footing.effective_width, 3),
        })
    }
}

impl Method for Input {
    const NAME: Label = Label::new("Footing on a slope", "斜面上の直接基礎");
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;

    type Outcome = Design;

    fn per_metre(&self) -> bool {
        self.footing.plan() == Shape::Strip
    }

    fn calculate(&self, ground: &Profile<'_>, rounding: Rounding) -> Result<Design> {
        design(self, ground, rounding)
    }

    fn fill_template(&mut self) -> Result<()> {
        (self.load.vertical, self.load.horizontal, self.load.eccentricity) = (150.0, 30.0, 0.1);
        (self.footing.width, self.footing.depth) = (3.0, 0.5);
        (self.slope.angle, self.slope.setback) = (25.0, 2.0);
        Ok(())
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        ground.push_layer(Layer::new(15.0, 19.0).with_soil(Soil::Sand).with_strength(32.0, 10.0))
    }
}

impl Describe for Input {
    fn describe(
        &self,
        design: &Design,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let shown = governing(ground, design.low_water_governs);
        let site = Site::new(self, &Assumed { ground: shown, rounding, doubt: None })?;
        design.report(self, &site, ground, sink);
        Ok(())
    }
}
