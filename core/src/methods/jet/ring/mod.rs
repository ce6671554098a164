//! A ring of jet-grouted soil: the wall of a circular shaft (円形立坑), or the ground round a shield
//! tunnel (シールド防護). It is a thick cylinder under the total vertical stress.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer, Soil};
//! use jiban_core::mechanics::jet::Preset;
//! use jiban_core::methods::jet::ring;
//! use jiban_core::Verdict;
//!
//! let mut ground = Ground::<1, 0>::default();
//! ground.push_layer(Layer::new(20.0, 18.0).with_soil(Soil::Sand).with_strength(30.0, 0.0))?;
//! let mut input = ring::Input::default();
//! (input.grout.preset, input.column.diameter) = (Some(Preset::Gt1), Some(1.6));
//! let shaft = input.shaft.insert(ring::Shaft::default());
//! (shaft.radius, shaft.depth) = (2.5, 10.0);
//!
//! let design = ring::design(&input, &ground.profile()?)?;
//! assert_eq!(design.cylinder.pressure, 18.0 * 10.0);
//! assert_eq!(design.verdict(), Verdict::Ok);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod report;

use core::f64::consts::TAU;

use crate::describe::numerics::{at_most, round_down_to, round_up_to, sqrt};
use crate::describe::{Label, Sink, inputs, results};
use crate::ground::{Layer, Profile, Soil, TemplateGround};
use crate::mechanics::jet::{
    Column, Constants, DEVIATION, Demand, Diameter, Grout, Preset, RowLayout, Rows, Safety,
    SafetyClass, drift,
};
use crate::mechanics::layout::gap_free_pitch;
use crate::methods::space::{Space, Variable};
use crate::methods::{Describe, Found, Method, SoilData};
use crate::{Cause, Error, Judgement, Open, OpenItems, Result, Rounding, Verdict};

inputs! {
    /// A ring round a shaft or a tunnel. The safety factor multiplies its thickness.
    pub struct Input in "" {
        /// Replaces the class.
        safety_factor: Option<f64>, ["Safety factor", "安全率"], ("F_s", None, 2, from 1.0 to 10.0);
        safety_class: Option<SafetyClass>, ["Class of safety factor", "安全率の区分"];
        surcharge: f64 = 0.0, ["Surcharge", "上載荷重"], ("q", Stress, 2, from 0.0 to 1000.0);
        /// Of the wall, or at a tunnel's crown and sides. Left out, it is found.
        thickness: Option<f64>, ["Thickness", "改良厚さ"], ("t", Metre, 3, from 0.05 to 30.0);
        shaft: Option<Shaft>, ["Shaft", "立坑"];
        tunnel: Option<Tunnel>, ["Tunnel", "シールド"];
        grout: Grout, ["Grout", "改良体"];
        column: Column, ["Column", "改良体の径"];
        /// A tunnel takes only the pitch.
        rows: Rows, ["Rows of columns", "改良体の列"];
        /// How far a hole may stray for each metre of depth. 0.004 is 1 in 250.
        drilling_deviation: f64 = DEVIATION, ["Drilling deviation", "削孔精度"], ("i", None, 4, from 0.0 to 0.05);
    }
}

inputs! {
    /// A circular shaft from the surface.
    pub struct Shaft in "shaft." {
        radius: f64, ["Radius dug", "掘削半径"], ("a", Metre, 3, from 0.3 to 30.0);
        depth: f64, ["Depth of the formation", "床付け深度"], ("H", Metre, 3, from 0.5 to 100.0);
    }
}

inputs! {
    /// A shield's launch or arrival.
    pub struct Tunnel in "tunnel." {
        diameter: f64, ["Diameter dug", "掘削外径"], ("D_s", Metre, 3, from 0.5 to 30.0);
        axis_depth: f64, ["Depth of the axis", "中心深度"], ("H", Metre, 3, from 0.5 to 100.0);
        machine_length: f64, ["Length of the machine", "シールド機長"], ("L_s", Metre, 3, from 0.5 to 50.0);
        margin: f64 = 1.0, ["Length beyond the machine", "余裕長"], ("ΔL", Metre, 3, from 0.0 to 50.0);
        invert_safety_factor: f64 = 1.0, ["Safety factor at the invert", "インバート部の安全率"], ("F_i", None, 2, from 1.0 to 10.0);
        /// Left out, it is found.
        invert_thickness: Option<f64>, ["Thickness at the invert", "インバート部の改良厚さ"], ("t_i", Metre, 3, from 0.05 to 30.0);
    }
}

results! {
    /// The cylinder at one depth.
    #[derive(Copy)]
    pub struct Cylinder {
        /// The grout there.
        grout: Constants;
        depth: f64, ["Depth", "深度"], ("z", Metre, 3);
        pressure: f64, ["Total vertical stress", "鉛直土圧"], ("p", Stress, 3);
        radius: f64, ["Radius dug", "掘削半径"], ("a", Metre, 3);
        /// Absent where 2p reaches the strength, so that no ring is thick enough.
        hoop_radius: Option<f64>, ["Radius for hoop stress", "圧縮から決まる外半径"], ("b_1", Metre, 3);
        shear_radius: f64, ["Radius for shear", "せん断から決まる外半径"], ("b_2", Metre, 3);
        required_thickness: Option<f64>, ["Thickness needed", "必要厚さ"], ("t_req", Metre, 3);
    }
}

results! {
    /// The block round a tunnel, of columns on a gap-free triangular grid.
    #[derive(Copy)]
    pub struct Block {
        required_invert: f64, ["Thickness needed at the invert", "インバート部の必要厚さ"], ("t_i,req", Metre, 3);
        invert_thickness: f64, ["Thickness at the invert", "インバート部の改良厚さ"], ("t_i", Metre, 3);
        cover: f64, ["Cover", "土被り"], ("H_c", Metre, 3);
        width: f64, ["Width treated", "改良幅"], ("B", Metre, 3);
        length: f64, ["Length treated", "改良延長"], ("L", Metre, 3);
        pitch: f64, ["Greatest pitch", "打設間隔の上限"], ("l_1", Metre, 3);
        row_spacing: f64, ["Greatest row spacing", "列間隔の上限"], ("l_2", Metre, 3);
        edge: f64, ["Reach past the outer row", "外側の有効幅"], ("e", Metre, 3);
        rows: f64, ["Number of rows", "列数"], ("n", None, 0);
        columns_in_row: f64, ["Columns in a row", "1列の本数"], ("m", None, 0);
        bottom: f64, ["Depth drilled", "削孔深度"], ("z_b", Metre, 3);
        /// As given; or the greatest pitch, or less where deviation would part the columns.
        drilled_pitch: f64, ["Pitch to drill", "採用する打設間隔"], ("l", Metre, 3);
        drilled_spacing: f64, ["Row spacing to drill", "採用する列間隔"], ("l_r", Metre, 3);
        lap: f64, ["Lap", "ラップ長"], ("h", Metre, 3);
        /// The lap in m that drilling deviation takes at the bottom.
        lap_lost: f64;
    }
}

results! {
    /// The result of [`design`].
    #[derive(Copy)]
    pub struct Design {
        /// The factor on the thickness.
        safety: Safety;
        /// The depth that governs.
        cylinder: Cylinder;
        /// Absent, like all that follows, where no ring is thick enough.
        thickness: Option<f64>, ["Thickness", "改良厚さ"], ("t", Metre, 3);
        /// The columns' size.
        column: Option<Diameter>;
        /// A shaft's rows.
        layout: Option<RowLayout>;
        columns_in_row: Option<f64>, ["Columns in the outer row", "最外列の本数"], ("m", None, 0);
        /// A tunnel's block.
        block: Option<Block>;
        /// Where a shaft's necks start.
        inner_radius: Option<f64>, ["Inner radius of the unbroken ring", "連続したリングの内半径"], ("a_e", Metre, 3);
        ring_thickness: Option<f64>, ["Thickness needed at that radius", "内半径での必要厚さ"], ("t_req,e", Metre, 3);
        /// What could decide the design and was not shown.
        open: OpenItems;
    }
}

impl Cylinder {
    fn new(grout: Constants, depth: f64, pressure: f64, radius: f64, factor: f64) -> Self {
        let spare = 1.0 - 2.0 * pressure / grout.grout_strength;
        let hoop_radius = (spare > 1e-9).then(|| radius / sqrt(spare));
        let shear_radius = radius * sqrt(1.0 + pressure / grout.grout_cohesion);
        let required_thickness = hoop_radius.map(|hoop| factor * (hoop.max(shear_radius) - radius));
        Self { grout, depth, pressure, radius, hoop_radius, shear_radius, required_thickness }
    }

    /// Orders depths: by thickness, and after all those, by how far the grout is overstressed.
    fn severity(&self) -> f64 {
        self.required_thickness.unwrap_or(1e12 * self.pressure / self.grout.grout_strength)
    }
}

impl Shaft {
    /// Visits both sides of each layer boundary, the water table and the formation.
    fn walk(
        &self,
        input: &Input,
        ground: &Profile<'_>,
        factor: f64,
        visit: &mut dyn FnMut(usize, &Cylinder),
    ) -> Result<()> {
        ground.must_reach(self.depth)?;
        for band in ground.bands(0.0, self.depth) {
            let grout = input.grout.in_band(ground, &band)?;
            for depth in [band.top, band.bottom] {
                let pressure = input.surcharge + ground.total_stress(depth);
                visit(band.layer, &Cylinder::new(grout, depth, pressure, self.radius, factor));
            }
        }
        Ok(())
    }

    fn design(&self, input: &Input, ground: &Profile<'_>, safety: Safety) -> Result<Design> {
        let mut worst: Option<Cylinder> = None;
        self.walk(input, ground, safety.factor, &mut |_, here| {
            if worst.as_ref().is_none_or(|worst| here.severity() >= worst.severity()) {
                worst = Some(*here);
            }
        })?;
        let mut design =
            Design::unsized_ring(safety, worst.ok_or_else(|| ground.too_short(self.depth))?);
        let column = input.column.between(ground, 0.0, self.depth)?;
        if let Some(required) = design.cylinder.required_thickness {
            let thickness = input.thickness.unwrap_or(required);
            // The thickness needed grows in proportion to the inner radius.
            let share = required / self.radius;
            let drift = drift(input.drilling_deviation, self.depth);
            let demand = Demand { drift, ring: (share, self.radius) };
            let layout = input.rows.lay_out_for(column.diameter, thickness, demand);
            let inner = self.radius + (column.diameter - layout.neck) / 2.0;
            (design.inner_radius, design.ring_thickness) = (Some(inner), Some(share * inner));
            let outer = self.radius + column.diameter / 2.0 + (layout.rows - 1.0) * layout.neck;
            design.columns_in_row = Some(round_up_to(TAU * outer / layout.pitch, 1.0));
            (design.thickness, design.column, design.layout) =
                (Some(thickness), Some(column), Some(layout));
        }
        Ok(design)
    }
}

impl Tunnel {
    fn design(&self, input: &Input, ground: &Profile<'_>, safety: Safety) -> Result<Design> {
        if (Rows { pitch: None, ..input.rows }) != Rows::default() {
            return Err(Error::of("rows", Cause::Unsupported));
        }
        let (radius, axis) = (self.diameter / 2.0, self.axis_depth);
        if axis <= radius {
            return Err(Error::new("tunnel.axis_depth", axis, Cause::NotAbove, radius));
        }
        let pressure = input.surcharge + ground.total_stress(axis);
        let cylinder_of = |crown: f64, invert: f64| -> Result<Cylinder> {
            let grout = input.grout.weakest_between(
                ground,
                axis - radius - crown,
                axis + radius + invert,
            )?;
            Ok(Cylinder::new(grout, axis, pressure, radius, safety.factor))
        };
        let at_invert = |required: f64| required / safety.factor * self.invert_safety_factor;
        let sizes = |required: f64| {
            (
                input.thickness.unwrap_or(round_up_to(required, 0.01)),
                self.invert_thickness.unwrap_or(round_up_to(at_invert(required), 0.01)),
            )
        };
        // The ring that is needed may reach into a layer that makes weaker grout. A preset has two
        // strengths, so one more round settles it. What is built outside that ring takes nothing away.
        let mut cylinder = cylinder_of(0.0, 0.0)?;
        if let Some(required) = cylinder.required_thickness {
            cylinder = cylinder_of(required, at_invert(required))?;
        }
        let mut design = Design::unsized_ring(safety, cylinder);
        let Some(required) = cylinder.required_thickness else { return Ok(design) };
        let (thickness, invert_thickness) = sizes(required);
        let (cover, bottom) = (axis - radius, axis + radius + invert_thickness);
        ground.must_reach(bottom)?;
        let column = input.column.between(ground, cover - thickness, bottom)?;
        let (width, length) = (self.diameter + 2.0 * thickness, self.machine_length + self.margin);
        let (pitch, edge) = (gap_free_pitch(column.diameter), column.diameter / 4.0);
        let lap_lost = drift(input.drilling_deviation, bottom);
        let lapped = round_down_to(column.diameter - lap_lost, 0.01).max(column.diameter / 2.0);
        let widest = if pitch + lap_lost <= column.diameter { pitch } else { lapped };
        let drilled_pitch = input.rows.pitch.unwrap_or(widest);
        let drilled_spacing = gap_free_pitch(drilled_pitch);
        design.block = Some(Block {
            required_invert: at_invert(required),
            invert_thickness,
            cover,
            width,
            length,
            pitch,
            row_spacing: 3.0 * edge,
            edge,
            rows: round_up_to((length - 2.0 * edge) / drilled_spacing + 1.0, 1.0),
            columns_in_row: round_up_to(width / drilled_pitch + 1.5, 1.0),
            bottom,
            drilled_pitch,
            drilled_spacing,
            lap: column.diameter - drilled_pitch,
            lap_lost,
        });
        (design.thickness, design.column) = (Some(thickness), Some(column));
        Ok(design)
    }
}

impl Design {
    fn unsized_ring(safety: Safety, cylinder: Cylinder) -> Self {
        Self {
            safety,
            cylinder,
            thickness: None,
            column: None,
            layout: None,
            columns_in_row: None,
            block: None,
            inner_radius: None,
            ring_thickness: None,
            open: OpenItems::NONE,
        }
    }

    /// Whether its checks hold, and what is open.
    pub fn judgement(&self) -> Judgement {
        Judgement::new(self.holds(), self.open)
    }

    /// Whether a ring exists, is thick enough and can be built, and nothing is open.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }

    fn holds(&self) -> bool {
        self.cylinder.required_thickness.zip(self.thickness).is_some_and(|(required, thickness)| {
            at_most(required, thickness)
                && self
                    .layout
                    .as_ref()
                    .is_none_or(|rows| rows.holds() && self.holds_at_its_radius())
                && self.block.as_ref().is_none_or(|block| {
                    at_most(block.required_invert, block.invert_thickness)
                        && at_most(required, block.cover)
                        && at_most(block.lap_lost, block.lap)
                        && at_most(block.drilled_pitch, block.pitch)
                })
        })
    }

    fn holds_at_its_radius(&self) -> bool {
        let both = self.ring_thickness.zip(self.layout.as_ref());
        both.is_some_and(|(needed, layout)| at_most(needed, layout.built_thickness))
    }

    /// `input` with the sizes and rows that were found.
    fn given(&self, input: &Input) -> Input {
        let mut given = Input { thickness: self.thickness, ..input.clone() };
        if let Some(layout) = &self.layout {
            given.rows = layout.given(&input.rows);
            given.thickness = Some(layout.built_thickness);
        }
        if let Some((tunnel, block)) = given.tunnel.as_mut().zip(self.block.as_ref()) {
            tunnel.invert_thickness = Some(block.invert_thickness);
        }
        given
    }
}

/// Finds or checks the ring's thickness, and lays out its columns.
///
/// # Errors
/// A value out of range, not exactly one of shaft and tunnel, a profile that ends above the ring's
/// bottom, or a grout or diameter that cannot be found for a layer.
pub fn design(input: &Input, ground: &Profile<'_>) -> Result<Design> {
    input.check_ranges()?;
    let mut design = design_on(input, ground)?;
    if let Some(grout) = input.grout.as_logged(ground, 0.0, f64::MAX).filter(|_| design.holds()) {
        let logged = design_on(&Input { grout, ..design.given(input) }, ground);
        design.open =
            design.open.with(Open::InputsDisagree, !logged.is_ok_and(|ring| ring.holds()));
    }
    Ok(design)
}

#[inline(never)]
fn design_on(input: &Input, ground: &Profile<'_>) -> Result<Design> {
    let safety = Safety::choose(input.safety_factor, input.safety_class, SafetyClass::Temporary)?;
    match (&input.shaft, &input.tunnel) {
        (Some(shaft), None) => shaft.design(input, ground, safety),
        (None, Some(tunnel)) => tunnel.design(input, ground, safety),
        _ => Err(Error::of("shaft", Cause::ShaftOrTunnel)),
    }
}

impl Method for Input {
    const NAME: Label =
        Label::new("Jet-grouted ring round a shaft or tunnel", "円形立坑・シールド防護の改良体");
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;
    const SIZE: fn(&Design) -> Option<f64> = |design| design.thickness;
    const DESIGNED: &'static [&'static str] =
        &["thickness", "rows.count", "rows.pitch", "tunnel.invert_thickness"];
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
        match (&design.layout, &design.block) {
            // A shaft is built as its rows. The thickness is only what they must give.
            (Some(layout), _) => Ok([self.thickness, Some(layout.rows), Some(layout.pitch), None]),
            (_, Some(block)) => Ok([
                design.thickness,
                None,
                Some(block.drilled_pitch),
                Some(block.invert_thickness),
            ]),
            _ => Err(Error::of("thickness", Cause::Missing)),
        }
    }

    fn fill_template(&mut self) -> Result<()> {
        (self.grout.preset, self.column.diameter) = (Some(Preset::Gt1), Some(1.6));
        self.shaft = Some(Shaft { radius: 2.5, depth: 10.0 });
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
        design.report(self, ground, sink)
    }
}
