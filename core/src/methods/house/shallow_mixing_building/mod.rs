//! Shallow mixing under a building (表層改良), by Notice 1113.
//!
//! [`design`] checks the untreated ground, then finds or checks the thickness and strength of a slab
//! of cement-mixed soil, on the worst of the soundings, layers and water levels given.
//!
//! ```
//! use jiban_core::ground::{Ground, Layer};
//! use jiban_core::methods::house::shallow_mixing_building::{Input, design};
//!
//! let mut input = Input::<0>::default();
//! (input.footing.width, input.footing.length, input.footing.depth) = (1.5, Some(2.0), 0.5);
//! input.long_term.pressure = 100.0;
//! let mut ground = Ground::<1, 0>::default();
//! ground.push_layer(Layer::new(10.0, 16.0).with_strength(0.0, 30.0))?;
//! let design = design(&input, Some(&ground.profile()?))?;
//! assert!(design.verdict().is_ok() && design.thickness > 0.0);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod figure;
mod findings;
mod input;
mod level;
mod report;
mod report_findings;
mod search;
mod site;
mod working;

pub use findings::Findings;
pub use input::{Improvement, Input, LongTerm, Neighbours, Plate, Rules, ShortTerm};
pub use level::{Basis, Level, Support};
use site::Plot;

use crate::describe::{Label, Sink, results};
use crate::ground::{Layer, Profile, Soil, TemplateGround};
use crate::mechanics::footing::Shape;
use crate::mechanics::sounding::watched_logs;
use crate::methods::space::{Ladder, Space, Variable};
use crate::methods::{Found, Method, Report, SoilData};
use crate::{Cause, Error, Judgement, OpenItems, Result, Rounding, Verdict};

results! {
    /// The result of [`design`].
    #[derive(Copy)]
    pub struct Design {
        /// 0 if there is no slab. Where none works, that of the trial that came closest.
        thickness: f64, ["Thickness of the slab", "改良厚さ"], ("t", Metre, 2);
        /// Unless there is no slab.
        width: Option<f64>, ["Width of the slab", "改良幅"], ("B_s", Metre, 2);
        /// Of a slab under a pad or mat.
        length: Option<f64>, ["Length of the slab", "改良長さ"], ("L_s", Metre, 2);
        /// Unless there is no slab.
        strength: Option<f64>, ["Design strength", "設計基準強度"], ("F_c", Stress, 0);
        /// Whether the thickness was searched for, and the ground fails under every one.
        none_works: bool;
        /// The long-term load, on the ground that governs.
        long_term: Level;
        /// The short-term load likewise, if one is given.
        short_term: Option<Level>;
        /// Settlement, liquefaction and peat.
        findings: Findings;
        /// Whether every decisive check holds.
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

/// Designs the slab, or checks the one given. Soundings or a plate test can stand for `ground`.
///
/// # Errors
/// A value out of range, no ground of any kind, a resultant outside the base, a circular footing, a
/// slab smaller than the footing, or layers that end above its underside.
pub fn design<const ROWS: usize>(
    input: &Input<ROWS>,
    ground: Option<&Profile<'_>>,
) -> Result<Design> {
    input.plot(ground.unwrap_or(&Profile::EMPTY))?.design()
}

impl<const ROWS: usize> Input<ROWS> {
    fn plot<'a>(&'a self, ground: &Profile<'a>) -> Result<Plot<'a>> {
        self.validate()?;
        let plot = Plot {
            footing: &self.footing,
            neighbours: &self.neighbours,
            improvement: &self.improvement,
            rules: &self.bearing,
            sliding: &self.sliding,
            plate: &self.plate,
            loads: site::loads(&self.footing, &self.long_term, &self.short_term)?,
            ground: *ground,
            logs: if self.soundings.is_empty() {
                Default::default()
            } else {
                watched_logs(&self.soundings, ground.pulse)?
            },
        };
        let has_ground = plot.sites().next().is_some();
        if has_ground { Ok(plot) } else { Err(Error::of("soundings", Cause::NoGround)) }
    }
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("Shallow mixing under a building", "表層改良（建築物）");
    const NEEDS_GROUND: bool = false;
    const ASSUMES_DRY: bool = false;
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;
    const SIZE: fn(&Design) -> Option<f64> =
        |design| Some(design.thickness + design.strength.unwrap_or(0.0));
    const DESIGNED: &'static [&'static str] = &[
        "improvement.thickness",
        "improvement.width",
        "improvement.length",
        "improvement.strength",
    ];
    const READS: &'static [SoilData] =
        &[SoilData::Strength, SoilData::Compression, SoilData::Grading];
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

    fn calculate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Design> {
        design(self, Some(ground))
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
        if design.none_works {
            return Err(Error::of("improvement.thickness", Cause::Missing));
        }
        let given = &self.improvement;
        Ok([
            Some(design.thickness),
            design.width.or(given.width),
            design.length.or(given.length),
            design.strength.or(given.strength),
        ])
    }

    fn ignores(&self, table: &str, key: &str) -> bool {
        match (table, key) {
            ("improvement", "max_thickness") => self.improvement.thickness.is_some(),
            ("improvement", "max_strength") => self.improvement.strength.is_some(),
            ("improvement", "length") => self.improvement.length.is_none() && self.per_metre(),
            ("neighbours", "along") => self.neighbours.along.is_none() && self.per_metre(),
            _ => false,
        }
    }

    fn fill_template(&mut self) -> Result<()> {
        (self.footing.width, self.footing.length, self.footing.depth) = (1.5, Some(2.0), 0.5);
        self.long_term.pressure = 80.0;
        (self.short_term.pressure, self.short_term.tilt) = (Some(120.0), Some(8.0));
        Ok(())
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        ground.water_depth = Some(2.5);
        ground.push_layer(Layer::new(1.5, 16.0).with_soil(Soil::Clay).with_strength(0.0, 18.0))?;
        ground.push_layer(Layer::new(10.0, 17.0).with_soil(Soil::Clay).with_strength(0.0, 50.0))
    }
}

impl<const ROWS: usize> Report for Input<ROWS> {
    fn report(&self, ground: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        let plot = self.plot(ground)?;
        let design = plot.design()?;
        plot.report(&design, sink)?;
        Ok(design.judgement())
    }
}
