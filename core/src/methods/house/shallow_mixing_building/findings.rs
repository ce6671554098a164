//! What the checks of bearing do not see: settlement, liquefaction, peat and the end of the survey.

use super::level::added_on_layers;
use super::site::{Plot, Site};
use crate::describe::numerics::{SAME_LENGTH, at_most};
use crate::describe::results;
use crate::ground::{FILM, Layer, Profile};
use crate::mechanics::improved_slab::{SOIL_WEIGHT, THICKNESS};
use crate::mechanics::sounding::{
    self, ALLOWABLE_SETTLEMENT, ALLOWABLE_TILT, BEARING_DEPTH, Demand, Log, MOST_SOUNDINGS,
    SoilKind,
};
use crate::mechanics::spread::Spread;
use crate::{Open, OpenItems};

/// Liquefaction above this depth, in m, harms a shallow foundation; it is looked for down to the second.
const LIQUEFYING_DEPTH: (f64, f64) = (5.0, 20.0);
/// Less loose sand than this, in m, is a seam.
const LOOSE_SEAM: f64 = 0.5;
/// Sand is loose below this N value or, with no test, below this friction angle.
const LOOSE: (f64, f64) = (15.0, 35.0);
/// Soil lighter than this, in kN/m³, is organic.
const PEAT_WEIGHT: f64 = 12.0;
/// Words in the name of an organic layer.
const PEAT_NAMES: [&str; 5] = ["peat", "organic", "腐植", "泥炭", "有機"];
/// The length in m that stands for a strip's, and the side of a fill.
const LONG: f64 = 30.0;
/// The shorter side of a usual house, in m. A narrower footing is part of a building this wide.
const HOUSE_WIDTH: f64 = 7.28;
/// How many footings in a row settle together.
const GROUP: f64 = 3.0;

results! {
    /// The worst of each finding, over all accounts of the ground.
    #[derive(Copy, Default)]
    pub struct Findings {
        settlement: Option<f64>, ["Consolidation, estimated", "推定圧密沈下量"], ("S", Millimetre, 0);
        /// Between soundings, in thousandths.
        settlement_tilt: Option<f64>, ["Tilt from it, in thousandths", "不同沈下の傾斜（/1000）"], ("θ_s", None, 1);
        /// Those for which the notice asks a check of settlement.
        sinking_thickness: f64, ["Self-sinking layers below", "下部の自沈層の厚さ"], ("H_s", Metre, 2);
        loose_thickness: f64, ["Loose sand under water, within 5 m", "深度 5 m までの緩い飽和砂の厚さ"], ("H_l", Metre, 2);
        /// Whether there is more than a seam of it further down.
        loose_deeper: bool;
        /// Whether peat is among the soil to be mixed.
        peat_mixed: bool;
        /// Whether the load reaches peat that has no consolidation test.
        peat_below: bool;
        /// What they leave open.
        open: OpenItems;
    }
}

impl Findings {
    fn settles(&mut self, millimetres: f64) {
        self.settlement = Some(self.settlement.unwrap_or(0.0).max(millimetres));
    }

    /// Takes the thickness of `loose` sand between two depths, under a base at `depth`.
    fn liquefies(&mut self, depth: f64, loose: &dyn Fn(f64, f64) -> f64) {
        let near = LIQUEFYING_DEPTH.0.max(depth + BEARING_DEPTH);
        self.loose_thickness = self.loose_thickness.max(loose(depth, near));
        self.loose_deeper |= at_most(LOOSE_SEAM, loose(near, LIQUEFYING_DEPTH.1));
    }
}

fn is_peat(layer: &Layer) -> bool {
    let names = |word: &str| {
        let mut parts = layer.name.as_bytes().windows(word.len().max(1));
        parts.any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
    };
    layer.unit_weight < PEAT_WEIGHT || PEAT_NAMES.into_iter().any(names)
}

impl Plot<'_> {
    /// The findings under `thickness` of slab.
    #[inline(never)]
    pub(super) fn findings(&self, thickness: f64) -> Findings {
        let (mut found, mut settlements) = (Findings::default(), [0.0; MOST_SOUNDINGS]);
        for site in self.sites() {
            let slab = self.slab(&site, &self.loads.0, thickness);
            let under = slab.underside(thickness);
            match site {
                Site::Sounded(row, log) => {
                    let amount = self.sound(log, &slab.added_on_sounding(&under), &mut found);
                    settlements.iter_mut().skip(row).take(1).for_each(|own| *own = amount);
                }
                Site::Layers(ground, _) => {
                    self.survey(&ground, &added_on_layers(&ground, &slab, &under), &mut found);
                }
                Site::Plate => found.open = found.open.with(Open::GroundEndsEarly, true),
            }
        }
        let span = self.footing.width.max(self.footing.length.unwrap_or(0.0));
        let tilt = sounding::tilt(&self.logs, &settlements, span).map(|tilt| tilt.slope);
        found.settlement_tilt = tilt.map(|slope| 1000.0 * slope);
        let tilts = !at_most(tilt.unwrap_or(0.0), ALLOWABLE_TILT);
        let floats = self.water_is_unknown() && self.ground.with_water_at(0.0).is_err();
        found.open = found
            .open
            .with(Open::SettlementNotChecked, tilts || found.peat_below)
            .with(Open::LiquefactionNotShown, at_most(LOOSE_SEAM, found.loose_thickness))
            .with(Open::OrganicSoil, found.peat_mixed)
            .with(Open::WaterUnknown, floats)
            .with(Open::BeyondFormula, thickness > THICKNESS.1 + SAME_LENGTH);
        found
    }

    /// The load `added` by the footing, and by a group of like footings if it has neighbours.
    fn with_group(&self, added: &Spread) -> impl Iterator<Item = Spread> {
        let (across, along) = (self.neighbours.across, self.neighbours.along);
        let count = |spacing: Option<f64>| spacing.map_or(1.0, |_| GROUP);
        let group = across.or(along).map(|_| Spread {
            width: across.map_or(added.width, |spacing| GROUP * spacing),
            length: along.map(|spacing| GROUP * spacing).or(added.length),
            load: added.load * count(across) * count(along),
            ..*added
        });
        core::iter::once(*added).chain(group)
    }

    /// Adds what `log` shows under the load `added`, and returns its settlement in m.
    fn sound(&self, log: &Log<'_>, added: &Spread, found: &mut Findings) -> f64 {
        let depth = added.depth;
        let support =
            log.support(&Demand { required_depth: BEARING_DEPTH, ..Demand::new(depth, 0.0) });
        // Ground that is yet to be raised to the design level loads the whole plot.
        let fill = log.settlement(depth, (LONG, LONG), SOIL_WEIGHT * log.top());
        let own = self.with_group(added).fold(0.0, |most: f64, load| {
            let size = (load.width, load.length.unwrap_or(LONG));
            most.max(log.consolidation(depth, size, load.stress()))
        });
        let amount = own + fill.amount;
        let is_peat = |part: &sounding::Reading| part.soil == Some(SoilKind::Peat);
        found.settles(1000.0 * amount);
        found.sinking_thickness = found.sinking_thickness.max(support.sinking_thickness);
        found.peat_mixed |= log.thickness(self.footing.depth, depth, &is_peat) >= FILM;
        found.peat_below |= fill.peat >= FILM;
        found.liquefies(depth, &|from, to| log.may_liquefy(from, to));
        let settles = !at_most(amount, ALLOWABLE_SETTLEMENT)
            || (support.sinking_thickness > 0.0 && !at_most(amount, self.harmless_settlement()));
        let new_fill = !self.improvement.fill_settled
            && log.thickness(depth, f64::MAX, &|part| part.soil == Some(SoilKind::Fill)) >= FILM;
        let ends_early = support.open.contains(Open::GroundEndsEarly)
            || (fill.ends_soft && self.matters(added, log.end()));
        found.open = found
            .open
            .with(Open::MeasurementMissing, support.open.contains(Open::MeasurementMissing))
            .with(Open::GroundEndsEarly, ends_early)
            .with(Open::SettlementNotChecked, settles || new_fill);
        amount
    }

    /// The settlement in m that is harmless even if one side of the building has it all. Only so
    /// small an estimate serves as the proof that the notice asks of self-sinking layers.
    pub(super) fn harmless_settlement(&self) -> f64 {
        let side = self.footing.width.min(self.footing.length.unwrap_or(f64::MAX));
        ALLOWABLE_TILT * side.max(HOUSE_WIDTH)
    }

    /// Whether the load `added` still matters at `depth` in sounded soil.
    fn matters(&self, added: &Spread, depth: f64) -> bool {
        let least = crate::mechanics::spread::NEGLIGIBLE * SOIL_WEIGHT * depth;
        self.with_group(added).any(|load| load.at(depth).stress() > least)
    }

    /// Adds what the layers of `ground` show under the load `added`.
    fn survey(&self, ground: &Profile<'_>, added: &Spread, found: &mut Findings) {
        let layer = |index: usize| ground.layers().get(index);
        for load in self.with_group(added) {
            let survey = load.survey(ground);
            found.settles(survey.consolidation);
            found.open = found.open.union(survey.open());
            found.peat_below |= load.loaded_bands(ground).any(|(band, ..)| {
                layer(band.layer).is_some_and(|own| is_peat(own) && own.compression_index.is_none())
            });
        }
        let mut mixed = ground.bands(self.footing.depth, added.depth);
        found.peat_mixed |= mixed.any(|band| layer(band.layer).is_some_and(is_peat));
        let Some(water) = ground.water_depth() else { return };
        found.liquefies(added.depth, &|from, to| {
            let loose = ground.bands(from.max(water), to).filter(|band| {
                (band.unclassed || !band.cohesive)
                    && band.n.map_or(band.friction_angle < LOOSE.1, |n| n < LOOSE.0)
                    && layer(band.layer).is_some_and(Layer::may_liquefy)
            });
            loose.fold(0.0, |sum, band| sum + band.bottom - band.top)
        });
    }
}
