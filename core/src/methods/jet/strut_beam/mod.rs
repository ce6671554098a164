//! A retaining wall dug in stages, with struts and jet-grouted layers in front of it (先行地中梁).
//!
//! The wall is a beam on elasto-plastic springs. [`design`] takes its memory from the caller.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer};
//! use jiban_core::methods::jet::strut_beam::{self, Input, Stage, Workspace, Zone};
//!
//! let mut ground = Ground::<1, 0>::default();
//! ground.push_layer(Layer::new(20.0, 18.0).with_strength(30.0, 0.0))?;
//! let mut input = Input::default();
//! (input.wall.stiffness, input.wall.section_modulus) = (80_000.0, 0.00227);
//! input.wall.allowable_stress = 270_000.0;
//! input.zones.push(Zone::new(20.0, 10_000.0)).unwrap();
//! input.stages.push(Stage::new(3.0)).unwrap();
//!
//! let mut workspace = Workspace::<64>::new();
//! let design = strut_beam::design(&input, &ground.profile()?, &mut workspace)?;
//! assert!(design.verdict().is_ok() && design.length > 3.0);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod analysis;
mod base;
mod figure;
mod findings;
mod input;
mod pressure;
mod report;
mod search;
mod untreated;

use core::cell::RefCell;

use analysis::Excavation;
pub use base::Stability;
use heapless::Vec;
pub use input::{Base, Improved, Input, MOST_STAGES, Model, Stage, Strut, Wall, Zone};

use crate::describe::{Label, Sink, results};
use crate::ground::{Layer, Profile, Soil, TemplateGround};
use crate::mechanics::beam::Memory;
pub use crate::mechanics::beam::Workspace;
use crate::mechanics::jet::excusing;
use crate::methods::space::Ladder;
use crate::methods::{Found, Method, Report, SoilData};
use crate::{Judgement, Open, OpenItems, Result, Rounding, Verdict};

results! {
    /// The greatest sizes along the wall.
    #[derive(Copy)]
    pub struct Response {
        /// Resisting over driving moment in the worst rigid rotation, up to 10.
        embedment_factor: f64, ["Embedment factor", "根入れの安全率"], ("F", None, 3);
        displacement: f64, ["Displacement", "変位"], ("y_max", Millimetre, 2);
        moment: f64, ["Bending moment", "曲げモーメント"], ("M_max", MomentPerMetre, 3);
        shear: f64, ["Shear force", "せん断力"], ("S_max", ForcePerMetre, 3);
        strut_force: f64, ["Strut force", "切梁反力"], ("R_max", ForcePerMetre, 3);
    }
}

results! {
    /// One of the conditions that the wall must stand.
    #[derive(Copy, Default)]
    pub struct Condition {
        /// Under the lowest water table.
        low_water: bool;
        /// Without the surcharge, which resists a preload.
        unloaded: bool;
        /// With unclassed soil as sand, not clay.
        as_sand: bool;
        /// With the least pressure of clay in the two-sided model. The one-sided model always has it.
        least_pressure: bool;
    }
}

results! {
    /// The result of [`design`].
    pub struct Design {
        length: f64, ["Wall length", "壁長"], ("L", Metre, 2);
        /// Only where the whole wall is not embedded, and this upper part of it is.
        working_length: Option<f64>, ["Length analysed", "解析上の壁長"], ("L_w", Metre, 2);
        effective_stiffness: f64, ["Effective bending stiffness", "有効曲げ剛性"], ("EI_e", BendingStiffness, 1);
        allowable_moment: f64, ["Allowable moment", "許容曲げモーメント"], ("M_a", MomentPerMetre, 2);
        /// Each stage that has an equilibrium.
        stages: Vec<Response, MOST_STAGES>;
        /// The first stage, counted from 1, that has none.
        collapse_stage: Option<usize>, ["Stage without equilibrium", "釣合いが得られないステップ"], ("", None, 0);
        embedment_factor: f64, ["Least embedment factor", "根入れの安全率の最小値"], ("F_min", None, 3);
        /// The worst of all stages, unless the wall collapses.
        worst: Option<Response>;
        bending_stress: Option<f64>, ["Bending stress", "曲げ応力度"], ("σ", Stress, 0);
        shear_stress: Option<f64>, ["Shear stress", "せん断応力度"], ("τ", Stress, 0);
        /// Whether every stage has an equilibrium and the required embedment factor.
        embedded: bool;
        /// Whether the bending stress is within its limit.
        holds_bending: bool;
        /// Whether the shear stress is within its limit, or has none.
        holds_shear: bool;
        /// Whether the displacement is within its limit, or has none.
        holds_displacement: bool;
        /// The greatest in any strut whose section is given.
        strut_stress: f64, ["Axial stress in a strut", "切梁の軸応力度"], ("σ_s", Stress, 0);
        /// Heave, boiling and uplift.
        base: Stability;
        /// The condition that governs, which all these values are for.
        condition: Condition;
        /// What could decide the design and was not shown.
        open: OpenItems;
    }
}

impl Design {
    /// Whether its checks hold, and what is open.
    pub fn judgement(&self) -> Judgement {
        Judgement::new(self.holds() || self.open.contains(Open::StrengthUnknown), self.open)
    }

    /// Whether the wall and the base stand in every stage, within their limits, and nothing is open.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }

    fn holds(&self) -> bool {
        self.embedded
            && self.holds_bending
            && self.holds_shear
            && self.holds_displacement
            && self.base.holds
    }
}

/// Finds or checks the wall's length, and analyses every stage. Nothing is rounded. A wall with too
/// little embedment is a failed design, with no displacements or forces for the stage that fails.
///
/// # Errors
/// A value out of range, stages or zones out of order, a strut below the ground dug so far, ground or
/// zones that end above the toe, or more nodes than `workspace` holds.
pub fn design<const NODES: usize>(
    input: &Input,
    ground: &Profile<'_>,
    workspace: &mut Workspace<NODES>,
) -> Result<Design> {
    Excavation::new(input, ground)?.design(&mut workspace.memory())
}

impl Stage {
    /// Digging to `depth` (m).
    pub fn new(depth: f64) -> Self {
        Self { depth, ..Self::default() }
    }
}

impl Zone {
    /// Soil down to `bottom` (m) with a `subgrade_modulus` (kN/m³).
    pub fn new(bottom: f64, subgrade_modulus: f64) -> Self {
        Self { bottom, subgrade_modulus: Some(subgrade_modulus), ..Self::default() }
    }
}

#[inline(never)]
fn with_workspace<const NODES: usize>(
    run: &mut dyn FnMut(&mut Memory<'_>) -> Result<Judgement>,
) -> Result<Judgement> {
    // A constant is cleared in place, where a call would build it and then copy it.
    let mut workspace = const { Workspace::<NODES>::new() };
    run(&mut workspace.memory())
}

/// What to do with a design while its workspace lasts. Passing the report in keeps its labels out of
/// an image that only evaluates.
type Afterwards<'a> = &'a mut dyn FnMut(&Excavation<'_>, &Design, &mut Memory<'_>) -> Result<()>;

impl Input {
    /// Runs on the stack, with a device's workspace or a desktop's.
    fn run(&self, ground: &Profile<'_>, then: Afterwards<'_>) -> Result<Judgement> {
        let excavation = Excavation::new(self, ground)?;
        let run = &mut |memory: &mut Memory<'_>| {
            let design = excavation.design(memory)?;
            then(&excavation, &design, memory)?;
            Ok(design.judgement())
        };
        with_workspace::<{ if cfg!(target_os = "none") { 88 } else { 1201 } }>(run)
    }
}

impl Method for Input {
    const NAME: Label =
        Label::new("Strut beam and staged wall", "先行地中梁（土留めの弾塑性解析）");
    const JUDGE: fn(&Self::Outcome) -> Judgement = |&(judgement, _)| judgement;
    const SIZE: fn(&Self::Outcome) -> Option<f64> = |&(_, length)| length;
    const DESIGNED: &'static [&'static str] = &["wall.length"];
    const READS: &'static [SoilData] = &[SoilData::Strength];

    /// The judgement and the wall's length.
    type Outcome = (Judgement, Option<f64>);

    fn calculate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Self::Outcome> {
        let mut length = None;
        let judgement = self.run(ground, &mut |_, design, _| {
            length = Some(design.length);
            Ok(())
        })?;
        Ok((judgement, length))
    }

    fn ladder(&self) -> Option<Ladder> {
        let step = analysis::LENGTH_STEP;
        Some(Ladder::new("wall.length", step, self.zones.last()?.bottom, step))
    }

    fn found(&self, &(_, length): &Self::Outcome) -> Result<Found> {
        Ok([length, None, None, None])
    }

    fn fill_template(&mut self) -> Result<()> {
        let wall = &mut self.wall;
        (wall.length, wall.stiffness, wall.efficiency) = (Some(12.0), 77_200.0, 0.45);
        (wall.section_modulus, wall.allowable_stress) = (0.00136, 270_000.0);
        self.surcharge = 10.0;
        let stages = [Stage::new(2.0), Stage::new(5.0)];
        let strut = Strut { depth: 1.0, stage: 2, stiffness: Some(160_000.0), ..Strut::default() };
        let grout = Improved {
            top: 5.0,
            bottom: 7.0,
            cohesion: 300.0,
            subgrade_modulus: Some(94_000.0),
            deformation_modulus: None,
        };
        let zone = Zone { lateral: Some(0.6), at_rest: Some(0.6), ..Zone::new(20.0, 5000.0) };
        (self.stages, self.struts) = (Vec::from_array(stages), Vec::from_array([strut]));
        (self.improved, self.zones) = (Vec::from_array([grout]), Vec::from_array([zone]));
        Ok(())
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        ground.push_layer(Layer::new(20.0, 16.0).with_soil(Soil::Clay).with_strength(0.0, 25.0))
    }
}

impl Report for Input {
    fn report(&self, ground: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        self.run(ground, &mut |excavation, design, memory| {
            excusing(design.open.contains(Open::StrengthUnknown), sink, |sink| {
                excavation.under(design.condition).report(design, memory, sink)?;
                let memory = RefCell::new(memory);
                sink.aside(&|sink| excavation.report_untreated(design, &memory, sink));
                excavation.report_findings(design, sink);
                Ok(())
            })
        })
    }
}
