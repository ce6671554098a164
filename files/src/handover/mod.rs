//! A design as it goes to site: what is built, and the targets and limits that judge it.

mod logs;
mod names;
mod pieces;
mod sides;
mod stored;
mod terms;

use jiban_core::case::DesktopCase;
use jiban_core::describe::{Value, assign, value_at};
use jiban_core::mechanics::works::WorkKind;
use jiban_core::monitor::Plan;
use jiban_core::rig_log::Job;

pub use logs::{Logged, Record, Visit};
pub use names::Names;
pub use pieces::{Piece, Shape, in_mm};
pub use sides::Side;
pub use stored::RECORD_FILE;

use crate::case_file::Loaded;
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, words};
use pieces::set_out;
use terms::Terms;

/// The most pieces whose rows a card's job holds beside its other cases.
const MOST_MEASURED: usize = 4000;

/// A design as it goes to site.
#[derive(Clone, Debug)]
pub struct Handover {
    pub title: String,
    /// The design's `document.project`, or nothing.
    pub project: String,
    /// Whether the design is OK.
    pub design_ok: bool,
    /// The name and SHA-256 of each file that the design was computed from.
    pub sources: Vec<[String; 2]>,
    pub pieces: Vec<Piece>,
    /// Of the structure.
    pub outlines: Vec<Shape>,
    /// The elevation of the design ground level, and the height of the rig's depth 0 above it.
    pub elevation: f64,
    pub platform_height: f64,
    /// The rig's case, with the depths that cover every column. Blocks have none.
    pub rig: Option<Box<DesktopCase>>,
    /// The `as-built` and `core-strength` cases, with no rows. Sand has no cores.
    pub as_built: Box<DesktopCase>,
    pub cores: Option<Box<DesktopCase>>,
    /// How many pieces must be measured, and how many cored.
    pub measured: usize,
    pub cored: usize,
    /// The usual values that stand in for what `[site]` leaves out.
    pub assumed: Vec<Words>,
}

impl Handover {
    /// What `design` builds, under the terms of its `[site]`.
    ///
    /// # Errors
    /// It builds nothing that can be numbered, or lacks a target.
    pub fn of(design: &Loaded, design_ok: bool) -> Result<Self, Refusal> {
        let refuse = |message| Problem::new(message).in_file(design.path());
        let built = design.works()?.ok_or_else(|| {
            refuse(words!(
                "this case builds nothing, so there is nothing to hand over",
                "このケースには施工するものがなく、現場に引き継げません"
            ))
        })?;
        let kind = built.works.kind;
        let mut terms = Terms::new(design);
        let by_rig = kind != WorkKind::MixedBlock;
        let (pieces, outlines) = set_out(design, &built)?;
        if built.works.count > 1 {
            terms.assume(words!(
                "The like places stand side by side on the plan, since the design does not say where they are.",
                "同形の箇所は位置が設計にないため、伏図では横に並べています。"
            ));
        }
        let name = |path: &std::path::Path| {
            path.file_name().unwrap_or_default().to_string_lossy().into_owned()
        };
        let title = match design.case.header.title.trim() {
            "" => design.path().file_stem().unwrap_or_default().to_string_lossy().into(),
            title => title.to_owned(),
        };
        let project = match value_at(design.extras(), "document.project") {
            Some(Value::Text(project)) => project.trim().into(),
            _ => String::new(),
        };
        let platform_height = in_mm(-design.dosing().working_depth.unwrap_or(0.0));
        let rig = by_rig.then(|| terms.rig(&built.works, &pieces, platform_height));
        let elevation = terms.or_usual("site.elevation", design.elevation.unwrap_or(0.0));
        let as_built = terms.as_built(kind, &pieces[0], elevation);
        let cores = built.works.strength.map(|strength| terms.cores(strength));
        let count = pieces.len();
        let usual_measured = if count > MOST_MEASURED { count.div_ceil(25) } else { count };
        let measured = terms.or_usual("site.measured_columns", usual_measured as f64) as usize;
        let usual_cores = (3 + count.saturating_sub(250) / 250).min(count).min(42);
        let cored = cores
            .as_ref()
            .map_or(0, |_| terms.or_usual("site.cored_columns", usual_cores as f64) as usize);
        let handover = Self {
            title,
            project,
            design_ok,
            sources: design.sources.iter().map(|it| [name(&it.path), it.sha256.clone()]).collect(),
            pieces,
            outlines,
            elevation,
            platform_height,
            rig,
            as_built,
            cores,
            // A block has no record but its measurement.
            measured: if by_rig { measured.min(count) } else { count },
            cored: cored.min(count),
            assumed: terms.finish()?,
        };
        handover.validate().map_err(|error| {
            let Words { en, ja } = Words::of_error(&error);
            refuse(words!(
                "the cases for the site are refused: {en}",
                "現場用のケースを作れません: {ja}"
            ))
        })?;
        Ok(handover)
    }

    fn validate(&self) -> jiban_core::Result<()> {
        self.pieces.iter().try_for_each(|piece| self.plan(piece).transpose().map(drop))?;
        let mut inspections = [&self.as_built].into_iter().chain(&self.cores);
        inspections.try_for_each(|case| {
            let mut case = case.clone();
            let _ = case.add_row();
            case.evaluate().map(drop)
        })
    }

    /// The name of the job on a card: as much of the title as it holds.
    pub fn job_name(&self) -> String {
        let mut name = jiban_link::stored::Stamp::default().job;
        jiban_link::stored::set_cut(&mut name, &self.title);
        name.trim().into()
    }

    /// The least and the greatest x and y of the plan.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        pieces::bounds(&self.pieces, &self.outlines)
    }

    /// The top and bottom of `piece` as the rig counts them.
    pub fn rig_depths(&self, piece: &Piece) -> [f64; 2] {
        terms::rig_depths(piece, self.platform_height)
    }

    /// The level of the head of `piece`.
    pub fn level(&self, piece: &Piece) -> f64 {
        in_mm(self.elevation - piece.top)
    }

    /// The rig's case for one column between `depths`.
    fn rig_between(&self, [top, bottom]: [f64; 2]) -> Option<Box<DesktopCase>> {
        let mut case = self.rig.clone()?;
        assign(&mut *case, "column.top", Value::Number(top)).ok()?;
        assign(&mut *case, "column.bottom", Value::Number(bottom)).ok()?;
        Some(case)
    }

    /// The monitor's targets for `piece`, if a rig builds it.
    pub fn plan(&self, piece: &Piece) -> Option<jiban_core::Result<Plan>> {
        Some(Job::of(&self.rig_between(self.rig_depths(piece))?.input)?.plan())
    }

    /// The binder (kg), grout (L) or loose sand (m³) that the targets put into `piece`.
    pub fn amount(&self, piece: &Piece) -> Option<f64> {
        let [top, bottom] = self.rig_depths(piece);
        let area = std::f64::consts::FRAC_PI_4 * piece.shape.diameter()?.powi(2);
        let per_metre = match Job::of(&self.rig.as_ref()?.input)? {
            Job::Mixing(case) => case.targets.binder * area,
            Job::Jet(case) => case.targets.lift_time * case.targets.flow,
            Job::Sand(case) => case.sand.volume_ratio * area,
            _ => return None,
        };
        Some(per_metre * (bottom - top))
    }

    /// `count` of the pieces, spread evenly through their numbers.
    pub fn sample(&self, count: usize) -> impl Iterator<Item = &Piece> {
        (0..count)
            .filter_map(move |at| self.pieces.get((2 * at + 1) * self.pieces.len() / (2 * count)))
    }
}
