//! Jet-grouted soil that closes a gap in a retaining wall (山留め壁の欠損部), as a simple beam.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer, Soil};
//! use jiban_core::mechanics::jet::Preset;
//! use jiban_core::methods::jet::wall_gap;
//! use jiban_core::Verdict;
//!
//! let mut ground = Ground::<1, 0>::default();
//! ground.push_layer(Layer::new(20.0, 18.0).with_soil(Soil::Sand).with_strength(30.0, 0.0))?;
//! let mut input = wall_gap::Input::default();
//! (input.grout.preset, input.column.diameter) = (Some(Preset::Gt1), Some(1.6));
//! (input.gap.width, input.gap.bottom) = (2.0, 8.0);
//! assert_eq!(wall_gap::design(&input, &ground.profile()?)?.verdict(), Verdict::Ok);
//!
//! input.thickness = Some(0.3); // checked instead of found
//! assert_eq!(wall_gap::design(&input, &ground.profile()?)?.verdict(), Verdict::Ng);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod report;

use crate::describe::numerics::{at_most, sqrt};
use crate::describe::{Label, Sink, inputs, results};
use crate::ground::{Layer, Profile, Soil, Source, TemplateGround};
use crate::mechanics::jet::{
    Column, Constants, DEVIATION, Demand, Diameter, Grout, LateralPressure, Preset, RowLayout,
    Rows, Safety, SafetyClass, Soils, drift, excusing,
};
use crate::methods::space::{Space, Variable};
use crate::methods::{Describe, Found, Method, SoilData};
use crate::{Cause, Error, Judgement, Open, OpenItems, Result, Rounding, Verdict};

inputs! {
    /// A block behind a gap. The safety factor multiplies its thickness: the manual takes 1.5 where
    /// the block stands alone, and 1.0 where lagging goes in at once.
    pub struct Input in "" {
        /// Replaces the class.
        safety_factor: Option<f64>, ["Safety factor", "安全率"], ("F_s", None, 2, from 1.0 to 10.0);
        safety_class: Option<SafetyClass>, ["Class of safety factor", "安全率の区分"];
        surcharge: f64 = 0.0, ["Surcharge", "上載荷重"], ("q", Stress, 2, from 0.0 to 1000.0);
        /// Left out, it is found.
        thickness: Option<f64>, ["Thickness", "改良厚さ"], ("t", Metre, 3, from 0.05 to 30.0);
        gap: Gap, ["Gap", "欠損部"];
        grout: Grout, ["Grout", "改良体"];
        column: Column, ["Column", "改良体の径"];
        rows: Rows, ["Rows of columns", "改良体の列"];
        /// How far a hole may stray for each metre of depth. 0.004 is 1 in 250.
        drilling_deviation: f64 = DEVIATION, ["Drilling deviation", "削孔精度"], ("i", None, 4, from 0.0 to 0.05);
    }
}

inputs! {
    /// The part of the wall that is missing.
    pub struct Gap in "gap." {
        width: f64, ["Width of the gap", "欠損幅"], ("l_g", Metre, 3, from 0.1 to 30.0);
        top: f64 = 0.0, ["Top", "上端深度"], ("z_1", Metre, 3, from 0.0 to 100.0);
        bottom: f64, ["Bottom", "下端深度"], ("z_2", Metre, 3, from 0.1 to 100.0);
    }
}

results! {
    /// The beam at one depth.
    #[derive(Copy)]
    pub struct Span {
        /// Its load.
        load: LateralPressure;
        /// The grout there.
        grout: Constants;
        required_thickness: f64, ["Thickness needed", "必要厚さ"], ("t_req", Metre, 3);
    }
}

results! {
    /// The result of [`design`].
    #[derive(Copy)]
    pub struct Design {
        /// The factor on the thickness.
        safety: Safety;
        /// The depth that governs.
        span: Span;
        /// The columns' size.
        column: Diameter;
        /// The thickness and the rows that give it.
        layout: RowLayout;
        shear_thickness: f64, ["Thickness for shear", "せん断からの厚さ"], ("t_s", Metre, 3);
        /// What could decide the design and was not shown.
        open: OpenItems;
    }
}

impl Design {
    /// Whether its checks hold, and what is open.
    pub fn judgement(&self) -> Judgement {
        Judgement::new(self.holds() || self.open.contains(Open::StrengthUnknown), self.open)
    }

    /// Whether the block is thick enough, its rows give that thickness, and nothing is open.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }

    fn holds(&self) -> bool {
        at_most(self.span.required_thickness.max(self.shear_thickness), self.layout.thickness)
            && self.layout.holds()
    }
}

/// Visits the top and bottom of each band within the gap.
fn walk(input: &Input, soils: &Soils<'_>, factor: f64, visit: &mut dyn FnMut(&Span)) -> Result<()> {
    for band in soils.dry().bands(input.gap.top, input.gap.bottom) {
        let grout = input.grout.in_band(&soils.ground, &band)?;
        for depth in [band.top, band.bottom] {
            let load = LateralPressure::in_band(&band, &soils.ground, input.surcharge, depth);
            let share = sqrt(0.75 * load.lateral_pressure / grout.tension);
            visit(&Span { load, grout, required_thickness: factor * input.gap.width * share });
        }
    }
    Ok(())
}

/// Finds or checks the block's thickness, and lays out its columns.
///
/// # Errors
/// A value out of range, a gap without height, a profile that ends above its bottom, or a layer in
/// it without a grout or a diameter.
pub fn design(input: &Input, ground: &Profile<'_>) -> Result<Design> {
    input.check_ranges()?;
    let (soils, Gap { top, bottom, .. }) = (Soils::worst(ground), &input.gap);
    let mut design = design_on(input, &soils)?;
    let holds = |input: &Input, soils| design_on(input, soils).is_ok_and(|other| other.holds());
    let best = soils.best();
    if !design.holds() {
        let untested =
            soils.has(Source::Unknown, *top, *bottom) && holds(&design.given(input), &best);
        design.open = design.open.with(Open::StrengthUnknown, untested);
    } else if let Some(grout) = input.grout.as_logged(ground, *top, *bottom) {
        let logged = Input { grout, ..design.given(input) };
        design.open = design.open.with(Open::InputsDisagree, !holds(&logged, &soils));
    }
    Ok(design)
}

impl Design {
    /// `input` with the rows that were laid out.
    fn given(&self, input: &Input) -> Input {
        let thickness = input.thickness.unwrap_or(self.layout.built_thickness);
        Input { thickness: Some(thickness), rows: self.layout.given(&input.rows), ..input.clone() }
    }
}

#[inline(never)]
fn design_on(input: &Input, soils: &Soils<'_>) -> Result<Design> {
    let ground = &soils.ground;
    let safety = Safety::choose(input.safety_factor, input.safety_class, SafetyClass::Temporary)?;
    let Gap { top, bottom, .. } = input.gap;
    ground.must_reach(bottom)?;
    let mut worst: Option<Span> = None;
    walk(input, soils, safety.factor, &mut |here| {
        if worst.as_ref().is_none_or(|worst| here.required_thickness >= worst.required_thickness) {
            worst = Some(*here);
        }
    })?;
    let span = worst.ok_or(Error::new("gap.bottom", bottom, Cause::NotAbove, top))?;
    let column = input.column.between(ground, top, bottom)?;
    // Shear and bending both grow with p/c, so one depth governs both.
    let shear_thickness = safety.factor * 0.75 * span.load.lateral_pressure * input.gap.width
        / span.grout.grout_cohesion;
    let thickness = input.thickness.unwrap_or(span.required_thickness.max(shear_thickness));
    let demand = Demand { drift: drift(input.drilling_deviation, bottom), ..Demand::default() };
    let layout = input.rows.lay_out_for(column.diameter, thickness, demand);
    Ok(Design { safety, span, column, layout, shear_thickness, open: OpenItems::NONE })
}

impl Method for Input {
    const NAME: Label =
        Label::new("Jet grouting at a gap in a retaining wall", "山留め壁欠損部の改良体");
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;
    const SIZE: fn(&Design) -> Option<f64> = |design| Some(design.layout.thickness);
    const DESIGNED: &'static [&'static str] = &["thickness", "rows.count", "rows.pitch"];
    const READS: &'static [SoilData] = &[SoilData::Strength];
    const SPACE: Space = Space {
        least_serves: &["rows.pitch"],
        ..Space::of(&[(Variable::Diameter, "column.diameter"), (Variable::Pitch, "rows.pitch")])
    };

    type Outcome = Design;

    fn calculate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Design> {
        design(self, ground)
    }

    fn found(&self, design: &Design) -> Result<Found> {
        // The block is built as its rows. The thickness is only what they must give.
        Ok([self.thickness, Some(design.layout.rows), Some(design.layout.pitch), None])
    }

    fn fill_template(&mut self) -> Result<()> {
        (self.grout.preset, self.column.diameter) = (Some(Preset::Gt1), Some(1.6));
        (self.gap.width, self.gap.bottom) = (2.0, 8.0);
        Ok(())
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        ground.push_layer(Layer::new(20.0, 18.0).with_soil(Soil::Sand).with_strength(30.0, 0.0))
    }
}

impl Describe for Input {
    fn describe(
        &self,
        design: &Design,
        ground: &Profile<'_>,
        _: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let excused = design.open.contains(Open::StrengthUnknown);
        excusing(excused, sink, |sink| design.report(self, ground, sink))
    }
}
