//! A footing near the crest of a slope (斜面上の直接基礎).
//!
//! The capacity runs linearly with the setback, from that of a footing at the crest to that of
//! level ground, as the sample report quotes it from NEXCO's design manual, volume 2 (2008), 3-4-2.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer};
//! use jiban_core::{Rounding, slope_footing};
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

mod figures;
mod input;
mod report;

pub use input::{Chart, Earthquake, Input, Slope, Step};

use crate::bearing::{Bearing, Capacity};
use crate::case::Method;
use crate::describe::{Label, Sink, results};
use crate::factors::{self, Mechanism};
use crate::footing::{EffectiveBase, Shape};
use crate::ground::{Ground, Layer, Profile, Soil};
use crate::numerics::{at_most, atan_degrees, tan_degrees};
use crate::{Cause, Error, Judgement, Result, Rounding, Verdict};

/// The sample report reads the level-ground charts and R to two decimals.
const CHART_DECIMALS: u8 = 2;

/// The steepest slope, earthquake included, in degrees.
const STEEPEST: f64 = 89.0;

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
    }
}

impl Design {
    /// Whether the vertical load is within the allowable load.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(at_most(self.vertical_load, self.allowable_load))
    }
}

/// Checks the footing's vertical bearing capacity. The stability of the slope itself is not checked.
///
/// # Errors
/// A value out of range, a resultant outside the base, a slope that cannot stand without cohesion,
/// a step that leaves no bearing width, or no soil with a strength under the base.
pub fn design(input: &Input, ground: &Profile<'_>, rounding: Rounding) -> Result<Design> {
    input.check_ranges()?;
    let footing = input.footing.effective_base(&input.load, rounding)?;
    let soil = ground.strength_below(input.footing.depth)?;
    let surcharge = ground.effective_weight(0.0, input.footing.depth);
    let on_level = Bearing::under(&footing, soil, surcharge, rounding, CHART_DECIMALS);
    let level = Bearing { readings: input.chart.readings(), ..on_level }.capacity()?;

    let tilt = atan_degrees(input.earthquake.kh);
    let slope_angle = input.slope.angle + tilt;
    if soil.cohesion == 0.0 && slope_angle >= soil.friction_angle {
        return Err(Error::new(
            "slope.angle",
            input.slope.angle,
            Cause::SlopeCannotStand,
            soil.friction_angle - tilt,
        ));
    }
    if slope_angle > STEEPEST {
        return Err(Error::new("slope.angle", input.slope.angle, Cause::Above, STEEPEST - tilt));
    }
    let computed = factors::slope_factors(soil.friction_angle, footing.tan_theta, slope_angle)?;
    let slope_nc = input.chart.slope_nc.unwrap_or(computed.nc);
    let slope_ngamma = match input.chart.slope_ngamma {
        Some(reading) => reading,
        None => factors::least_slope_ngamma(soil.friction_angle, footing.tan_theta, slope_angle)?,
    };
    let reach = input
        .chart
        .reach
        .unwrap_or(rounding.carry(factors::reach(soil.friction_angle)?, CHART_DECIMALS));

    let load_angle = atan_degrees(footing.tan_theta);
    let step = input
        .step
        .as_ref()
        .map(|step| step.effect(input, &footing, soil.friction_angle, load_angle, rounding));
    let step = step.transpose()?;
    let step_factor = step.map_or(1.0, |step| step.wedge_share.max(step.distance_share).min(1.0));

    let crest_cohesion_term = level.cohesion_shape * soil.cohesion * slope_nc * level.cohesion_size;
    // A weight that drives the failure is not reduced, or a step could add capacity.
    let weight_share = if slope_ngamma < 0.0 { 1.0 } else { step_factor };
    let crest_weight_term = 0.5
        * weight_share
        * soil.unit_weight
        * level.weight_shape
        * level.short_side
        * slope_ngamma
        * level.weight_size;
    // Nγ′ is an upper bound that can exceed the level-ground factor, and is negative on a slope
    // well above φ.
    let crest =
        rounding.carry((step_factor * (crest_cohesion_term + crest_weight_term)).max(0.0), 3);
    let crest_ultimate = crest.min(level.ultimate);
    let recovered = (input.slope.setback / (reach * footing.effective_width)).min(1.0);
    let slope_ultimate =
        rounding.carry(crest_ultimate + (level.ultimate - crest_ultimate) * recovered, 3);
    let ultimate_load = rounding.carry(footing.effective_area * slope_ultimate, 3);
    Ok(Design {
        footing,
        level,
        load_angle,
        slope_angle,
        slope_nc,
        slope_ngamma,
        mechanism: computed.mechanism,
        ngamma_held: input.chart.slope_ngamma.is_none() && slope_ngamma < computed.ngamma - 1e-6,
        step,
        step_factor,
        crest_cohesion_term,
        crest_weight_term,
        crest_capped: crest > level.ultimate,
        crest_ultimate,
        reach,
        slope_ultimate,
        ultimate_load,
        allowable_load: rounding.carry(ultimate_load / input.safety_factor, 3),
        vertical_load: input.load.vertical,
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
        let design = design(self, ground, rounding)?;
        design.report(self, ground, sink);
        Ok(design.verdict().into())
    }

    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        ground: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()> {
        (self.load.vertical, self.load.horizontal, self.load.eccentricity) = (150.0, 30.0, 0.1);
        (self.footing.width, self.footing.depth) = (3.0, 0.5);
        (self.slope.angle, self.slope.setback) = (25.0, 2.0);
        ground.push_layer(Layer::new(15.0, 19.0).with_soil(Soil::Sand).with_strength(32.0, 10.0))
    }
}
