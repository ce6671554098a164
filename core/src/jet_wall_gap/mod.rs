//! Jet-grouted soil that closes a gap in a retaining wall (山留め壁の欠損部), as a simple beam.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer, Soil};
//! use jiban_core::jet::Preset;
//! use jiban_core::{Verdict, jet_wall_gap};
//!
//! let mut ground = Ground::<1, 0>::default();
//! ground.push_layer(Layer::new(20.0, 18.0).with_soil(Soil::Sand).with_strength(30.0, 0.0))?;
//! let mut input = jet_wall_gap::Input::default();
//! (input.grout.preset, input.column.diameter) = (Some(Preset::Gt1), Some(1.6));
//! (input.gap.width, input.gap.bottom) = (2.0, 8.0);
//! assert_eq!(jet_wall_gap::design(&input, &ground.profile()?)?.verdict(), Verdict::Ok);
//!
//! input.thickness = Some(0.3); // checked instead of found
//! assert_eq!(jet_wall_gap::design(&input, &ground.profile()?)?.verdict(), Verdict::Ng);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod report;

use crate::case::Method;
use crate::describe::{Label, Sink, inputs, results};
use crate::ground::{Ground, Layer, Profile, Soil};
use crate::jet::{
    Column, Constants, Diameter, Grout, LateralPressure, Preset, RowLayout, Rows, Safety,
    SafetyClass,
};
use crate::numerics::at_most;
use crate::{Cause, Error, Judgement, Result, Rounding, Verdict};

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
    }
}

impl Design {
    /// Whether the block is thick enough and its rows give that thickness.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(
            at_most(self.span.required_thickness, self.layout.thickness) && self.layout.holds(),
        )
    }
}

/// Visits the top and bottom of each layer within the gap.
fn walk(
    input: &Input,
    ground: &Profile<'_>,
    factor: f64,
    visit: &mut dyn FnMut(&Span),
) -> Result<()> {
    let mut from = input.gap.top;
    for (index, layer) in ground.layers().iter().enumerate() {
        let to = layer.bottom.min(input.gap.bottom);
        if to <= from + 1e-7 {
            continue;
        }
        let grout = input.grout.in_layer(ground, index)?;
        for at in
            [(LateralPressure::below as fn(&_, _, _) -> _, from), (LateralPressure::above, to)]
        {
            let load = at.0(ground, input.surcharge, at.1)?;
            let share = libm::sqrt(0.75 * load.lateral_pressure / grout.tension);
            visit(&Span { load, grout, required_thickness: factor * input.gap.width * share });
        }
        from = to;
    }
    Ok(())
}

/// Finds or checks the block's thickness, and lays out its columns.
///
/// # Errors
/// A value out of range, a gap without height, a profile that ends above its bottom, or a layer in
/// it without a strength, a grout or a diameter.
pub fn design(input: &Input, ground: &Profile<'_>) -> Result<Design> {
    input.check_ranges()?;
    let safety = Safety::choose(input.safety_factor, input.safety_class, SafetyClass::Temporary)?;
    let Gap { top, bottom, .. } = input.gap;
    ground.must_reach(bottom)?;
    let mut worst: Option<Span> = None;
    walk(input, ground, safety.factor, &mut |here| {
        if worst.as_ref().is_none_or(|worst| here.required_thickness >= worst.required_thickness) {
            worst = Some(*here);
        }
    })?;
    let span = worst.ok_or(Error::new("gap.bottom", bottom, Cause::NotAbove, top))?;
    let column = input.column.between(ground, top, bottom)?;
    let layout =
        input.rows.lay_out(column.diameter, input.thickness.unwrap_or(span.required_thickness));
    Ok(Design { safety, span, column, layout })
}

impl Method for Input {
    const NAME: Label =
        Label::new("Jet grouting at a gap in a retaining wall", "山留め壁欠損部の改良体");

    fn evaluate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Judgement> {
        design(self, ground).map(|design| design.verdict().into())
    }

    fn report(&self, ground: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        let design = design(self, ground)?;
        design.report(self, ground, sink)?;
        Ok(design.verdict().into())
    }

    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        ground: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()> {
        (self.grout.preset, self.column.diameter) = (Some(Preset::Gt1), Some(1.6));
        (self.gap.width, self.gap.bottom) = (2.0, 8.0);
        ground.push_layer(Layer::new(20.0, 18.0).with_soil(Soil::Sand).with_strength(30.0, 0.0))
    }
}
