//! Whether a house's plot needs improvement (地盤改良の要否判定), and which kind will do, from its
//! soundings. See [`assess`].
//!
//! ```
//! use jiban_core::mechanics::sounding::{SoilKind, fill_template};
//! use jiban_core::methods::house::ground::{self, Obstacle};
//!
//! let mut input = ground::Input::<40>::default();
//! (input.width, input.length) = (7.28, 9.1);
//! let strata = [(4.0, 0.5, 0, SoilKind::Clay), (8.0, 1.0, 35, SoilKind::Sand)];
//! fill_template(&mut input.soundings, 3, &strata)?;
//!
//! let assessment = ground::assess(&input)?;
//! assert_eq!(assessment.untreated.obstacle, Obstacle::Bearing);
//! assert_eq!(assessment.columns.obstacle, Obstacle::None);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod input;
mod remedies;
mod report;
mod site;
mod working;

use heapless::Vec;
pub use input::{Foundation, Input};
pub use remedies::{Obstacle, Remedy};
pub use site::{Point, Subsoil};

use self::site::Site;
use crate::describe::numerics::at_most;
use crate::describe::{Label, Pulse, Sink, results};
use crate::ground::Profile;
use crate::mechanics::acceptance::fails;
use crate::mechanics::sounding::{self, Demand, MOST_SOUNDINGS, SoilKind};
use crate::methods::{Describe, Method};
use crate::{Judgement, Open, OpenItems, Result, Rounding, Verdict};

/// The bottom, load, half-turns and soil of the template's soundings.
const TEMPLATE_STRATUM: (f64, f64, u16, SoilKind) = (5.5, 1.0, 12, SoilKind::Clay);

results! {
    /// The result of [`assess`].
    pub struct Assessment {
        pressure: f64, ["Contact pressure", "接地圧"], ("q", Stress, 1);
        /// Less the soil that is dug out.
        mean_pressure: f64, ["Stress added over the plan", "建物範囲の平均増加応力"], ("Δq", Stress, 1);
        /// One for each sounding.
        points: Vec<Point, MOST_SOUNDINGS>;
        /// The least of the soundings that have one.
        allowable: Option<f64>, ["Long-term allowable bearing", "長期許容応力度"], ("q_a", Stress, 1);
        /// The natural ground under the foundation.
        subsoil: Subsoil;
        column_load: f64, ["Load on a column", "コラム 1 本の荷重"], ("P", Force, 1);
        /// The house on the ground as it is.
        untreated: Remedy;
        /// The house on an improved slab, whose size is its thickness.
        slab: Remedy;
        /// The house on columns, whose size is their length.
        columns: Remedy;
        /// OK only if the plot needs no improvement.
        verdict: Verdict;
        /// Whether the ground as it is bears, and settles within the limits.
        holds: bool;
        /// What the soundings leave open for the ground as it is.
        open: OpenItems;
    }
}

impl Assessment {
    /// Whether the plot does without improvement, and what is open.
    pub const fn judgement(&self) -> Judgement {
        Judgement::new(self.holds, self.open)
    }

    /// The row of the sounding that bears least, and its bearing value. With part of the 2 m
    /// missing, a sounding counts only if it falls short of `required` whatever is missing.
    fn weakest(points: &[Point], required: f64) -> Option<(usize, f64)> {
        let mut weakest = None;
        for (row, point) in points.iter().enumerate() {
            let at_best = point.greatest_allowable.filter(|&best| !at_most(required, best));
            if let Some(value) = point.allowable.or(at_best)
                && weakest.is_none_or(|(_, least)| value < least)
            {
                weakest = Some((row, value));
            }
        }
        weakest
    }
}

/// Judges the ground as it is, then tries slabs and columns.
///
/// # Errors
/// A value out of range, or soundings that [`sounding::logs`] refuses.
pub fn assess<const ROWS: usize>(input: &Input<ROWS>) -> Result<Assessment> {
    assess_watched(input, Pulse::NONE)
}

fn assess_watched<const ROWS: usize>(input: &Input<ROWS>, pulse: Pulse<'_>) -> Result<Assessment> {
    input.check_ranges()?;
    let logs = sounding::watched_logs(&input.soundings, pulse)?;
    let site = Site::new(input, &logs);
    let demand = Demand::new(site.depth, site.pressure);
    let (mut points, mut open, areas) = (Vec::new(), OpenItems::NONE, site.loads());
    for log in &logs {
        let support = log.support(&demand);
        // Self-sinking layers are judged below, with their settlement.
        for item in [Open::MeasurementMissing, Open::GroundEndsEarly, Open::BeyondFormula] {
            open = open.with(item, support.open.contains(item));
        }
        points.push(site.point(log, &support, &areas)).ok();
    }
    let required = site.pressure.max(input.foundation.least_bearing());
    let allowable = Assessment::weakest(&points, required).map(|(_, value)| value);
    let subsoil = site.subsoil(site.depth, &areas);
    let bears = !fails(Some(required), allowable);
    let holds = bears && subsoil.settles_within && subsoil.tilts_within;
    let open = open
        .with(Open::MeasurementMissing, subsoil.has_gaps)
        .with(Open::GroundEndsEarly, subsoil.ends_early)
        .with(Open::SettlementNotChecked, subsoil.sinks || subsoil.peat > 0.0 || subsoil.fill > 0.0)
        .with(Open::LiquefactionNotShown, subsoil.liquefiable > 0.0)
        .with(Open::SparseTests, site.has_few_soundings());
    let unseen = open.contains(Open::MeasurementMissing) || open.contains(Open::GroundEndsEarly);
    let obstacle = site
        .obstacle(&subsoil)
        .max(Obstacle::Unsounded.when(unseen))
        .max(Obstacle::SoftLayer.when(open.contains(Open::BeyondFormula)))
        .max(Obstacle::Bearing.when(!bears));
    Ok(Assessment {
        pressure: site.pressure,
        mean_pressure: site.mean_pressure(),
        points,
        allowable,
        subsoil,
        column_load: site.column_load(),
        untreated: Remedy { obstacle, size: None, settlement: Some(subsoil.settlement) },
        slab: site.slab(),
        columns: site.columns(),
        verdict: Judgement::new(holds, open).verdict(),
        holds,
        open,
    })
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label =
        Label::new("Need for improvement under a house", "宅地の地盤改良の要否判定");
    const USES_GROUND: bool = false;
    const JUDGE: fn(&Assessment) -> Judgement = Assessment::judgement;

    type Outcome = Assessment;

    fn calculate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Assessment> {
        assess_watched(self, ground.pulse)
    }

    fn ignores(&self, table: &str, key: &str) -> bool {
        table.is_empty() && key.starts_with("strip_") && self.foundation == Foundation::Mat
    }

    fn fill_template(&mut self) -> Result<()> {
        (self.width, self.length) = (7.28, 9.1);
        sounding::fill_template(&mut self.soundings, 3, &[TEMPLATE_STRATUM])
    }

    fn holds_template_soundings(&self) -> bool {
        sounding::holds_template(&self.soundings, &[TEMPLATE_STRATUM])
    }
}

impl<const ROWS: usize> Describe for Input<ROWS> {
    fn describe(
        &self,
        assessment: &Assessment,
        ground: &Profile<'_>,
        _: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let logs = sounding::watched_logs(&self.soundings, ground.pulse)?;
        assessment.report(self, &Site::new(self, &logs), sink);
        Ok(())
    }
}
