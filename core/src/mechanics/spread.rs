//! The stress that a foundation adds to the ground under it: how deep it matters, whether the log
//! reaches that far, and whether the clay there consolidates.

use core::f64::consts::PI;

use crate::describe::judgement::{Open, OpenItems};
use crate::describe::{Sink, results};
use crate::ground::{
    BEARING_N, Band, COHESION_PER_BLOW, FILM, LEAST_SAND_FRICTION, Profile, Soil, WORST_N,
};
use crate::mechanics::settlement::{Clay, sublayers};

/// Added stress below this share of the effective overburden no longer matters.
pub(crate) const NEGLIGIBLE: f64 = 0.1;
/// A log that reaches this many widths under the load has seen the ground that carries it.
const SURVEY_WIDTHS: f64 = 2.0;
/// So has one that ends in this much of a bearing stratum, in m.
const BEARING_THICKNESS: f64 = 3.0;
/// c over the effective overburden in the softest clay that has settled under its own weight.
const LEAST_STRENGTH_RATIO: f64 = 0.15;
/// c over the yield stress, for clay whose consolidation was not tested.
const STRENGTH_RATIO: f64 = 0.3;
/// Clay with less cohesion, in kPa, may consolidate: N under 8.
const SOFT_COHESION: f64 = 50.0;
/// Cc/(1 + e₀) assumed for soft clay whose consolidation was not tested.
const ASSUMED_COMPRESSION: f64 = 0.25;
/// The settlement, in mm, that needs no study: by the clay's own Cc, and with that assumed.
const HARMLESS_SETTLEMENT: (f64, f64) = (50.0, 100.0);
/// Clay of known strength is a seam if it is thinner than this, in m: 0.3 to the millimetre.
const SEAM: f64 = 0.2995;

/// A load on a level area, which spreads downwards at 1 horizontal to 2 vertical.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spread {
    pub depth: f64,
    pub width: f64,
    /// Unless it is a strip.
    pub length: Option<f64>,
    /// What it adds to the overburden, in kN or in kN per metre of a strip.
    pub load: f64,
}

impl Spread {
    /// The same load where it has reached `depth`.
    pub fn at(&self, depth: f64) -> Self {
        let growth = (depth - self.depth).max(0.0);
        let length = self.length.map(|length| length + growth);
        Self { depth, width: self.width + growth, length, ..*self }
    }

    pub fn area(&self) -> f64 {
        self.width * self.length.unwrap_or(1.0)
    }

    /// The added stress in kPa.
    pub fn stress(&self) -> f64 {
        self.load / self.area()
    }

    /// Each band from this level down to where the added stress stops mattering, with the load at
    /// its top and the effective overburden there. Deeper ground needs no data.
    pub fn loaded_bands<'a>(
        &self,
        ground: &Profile<'a>,
    ) -> impl Iterator<Item = (Band, Self, f64)> + use<'a> {
        let (spread, mut overburden) = (*self, ground.effective_weight(0.0, self.depth));
        ground.bands(self.depth, f64::MAX).map_while(move |band| {
            let (here, above) = (spread.at(band.top), overburden);
            overburden += band.unit_weight * (band.bottom - band.top);
            (here.stress() > NEGLIGIBLE * above).then_some((band, here, above))
        })
    }

    /// `band`, just under this load, with the cohesion of a deep clay that would carry as much. A
    /// seam can only be squeezed out, with an Nc of 4.14 + b/2h under a strip. That gain comes from
    /// the shear on its faces, and so is lost to a `horizontal` load along it.
    #[inline(never)]
    pub fn squeezed(&self, ground: &Profile<'_>, band: Band, horizontal: f64) -> Band {
        let known = band.is_known();
        if !band.cohesive || (known && band.bottom - band.top >= SEAM) {
            return band;
        }
        let Some(below) = ground.band_below(band.bottom).ok().filter(Band::is_known) else {
            return band;
        };
        // Sand under it is checked in its own right.
        let floor = if below.cohesive { below.cohesion } else { f64::MAX };
        let width = self.length.map_or(self.width / 2.0, |length| length.min(self.width) / 3.0);
        // Soft seams close under one another are squeezed as one.
        let mut height = band.bottom - band.top;
        for other in ground.bands(band.bottom, band.top + width) {
            if other.cohesive && other.cohesion < floor.min(2.0 * band.cohesion) {
                height += other.bottom - other.top;
            }
        }
        if known && height >= SEAM {
            return band;
        }
        let spare = (band.cohesion - horizontal / self.area()).max(0.0);
        let cohesion = band.cohesion + spare * (width / height - 1.0) / (2.0 + PI);
        Band { cohesion: cohesion.min(floor).max(band.cohesion), ..band }
    }

    /// The depth that the log should reach, if it ends so early that soft clay under it would fail.
    fn survey_needed(&self, ground: &Profile<'_>) -> Option<f64> {
        let end = ground.bottom();
        let needed = self.depth + SURVEY_WIDTHS * self.width.min(self.length.unwrap_or(self.width));
        if end + FILM >= needed || ground.ends_in_rock() {
            return None;
        }
        let softest = (LEAST_STRENGTH_RATIO * ground.effective_weight(0.0, end))
            .max(COHESION_PER_BLOW * WORST_N);
        let bears = |band: Band| {
            band.n.is_some_and(|n| n >= if band.cohesive { BEARING_N.1 } else { BEARING_N.0 })
        };
        let proved = end + FILM >= self.depth + BEARING_THICKNESS
            && ground.bands(end - BEARING_THICKNESS, end).all(bears);
        (self.at(end).stress() > (2.0 + PI) / 3.0 * softest && !proved).then_some(needed)
    }

    /// Looks at what a check of bearing does not: the end of the log, and consolidation.
    pub fn survey(&self, ground: &Profile<'_>) -> Survey {
        let (mut tested, mut assumed) = (0.0, 0.0);
        let depth_needed = self.survey_needed(ground);
        let firm = ground.is_all_given(0, |layer, angle, cohesion| {
            let sandy = angle >= LEAST_SAND_FRICTION && layer.soil != Some(Soil::Clay);
            layer.compression_index.is_none() && (sandy || cohesion >= SOFT_COHESION)
        });
        if firm {
            return Survey { depth_needed, ..Survey::default() };
        }
        let mut layers = ground.layers();
        for (band, _, above) in self.loaded_bands(ground) {
            let soft = band.cohesive && band.cohesion < SOFT_COHESION;
            // A band may start and end in a film of another layer.
            while let [first, rest @ ..] = layers
                && first.bottom + FILM < band.top
            {
                layers = rest;
            }
            let end = band.bottom + FILM;
            let last =
                layers.iter().find(|layer| layer.compression_index.is_some() || layer.bottom > end);
            if !soft && last.is_none_or(|layer| layer.compression_index.is_none()) {
                continue;
            }
            for (below, height) in sublayers(band.top - self.depth, band.bottom - self.depth) {
                let depth = self.depth + below;
                let layer = layers.iter().find(|layer| layer.bottom >= depth);
                let Some(layer) = layer else { continue };
                let (sum, clay) = match (layer.compression_index, layer.void_ratio) {
                    (Some(index), ratio) if index > 0.0 => {
                        let yields = layer.yield_stress.unwrap_or(0.0);
                        (&mut tested, Clay::new(index, 0.0, ratio.unwrap_or(1.0), yields))
                    }
                    (None, _) if soft => {
                        let yields = layer.yield_stress.unwrap_or(band.cohesion / STRENGTH_RATIO);
                        (&mut assumed, Clay::new(ASSUMED_COMPRESSION, 0.0, 0.0, yields))
                    }
                    _ => continue,
                };
                let overburden = above + band.unit_weight * (depth - band.top);
                let added = self.at(depth).stress();
                if overburden + added > clay.yield_stress
                    && added > NEGLIGIBLE * overburden
                    && overburden > 0.0
                {
                    *sum += 1000.0 * height * clay.strain(overburden, added);
                }
            }
        }
        Survey { depth_needed, tested_consolidation: tested, consolidation: tested + assumed }
    }
}

results! {
    /// The loaded ground, screened for what a check of bearing does not see.
    #[derive(Copy, Default)]
    pub struct Survey {
        /// Only if the log ends too early.
        depth_needed: Option<f64>, ["Depth that the log should reach", "必要な調査深度"], ("z_req", Metre, 1);
        tested_consolidation: f64, ["Consolidation of the clay with a given Cc", "圧縮指数のある層の圧密沈下量"],
            ("S_c", Millimetre, 0);
        /// With Cc/(1 + e₀) = 0.25 and a yield stress of c/0.3 in soft clay that has no Cc.
        consolidation: f64, ["Consolidation, roughly", "圧密沈下量の概算"], ("S", Millimetre, 0);
    }
}

impl Survey {
    /// The worse of the two in each respect.
    pub(crate) fn or_worse(self, other: Self) -> Self {
        Self {
            depth_needed: if other.depth_needed > self.depth_needed {
                other.depth_needed
            } else {
                self.depth_needed
            },
            tested_consolidation: self.tested_consolidation.max(other.tested_consolidation),
            consolidation: self.consolidation.max(other.consolidation),
        }
    }

    /// What it leaves open.
    pub fn open(&self) -> OpenItems {
        let settles = self.tested_consolidation > HARMLESS_SETTLEMENT.0
            || self.consolidation > HARMLESS_SETTLEMENT.1;
        OpenItems::NONE
            .with(Open::GroundEndsEarly, self.depth_needed.is_some())
            .with(Open::SettlementNotChecked, settles)
    }

    /// Reports those of its items that are in `open`.
    pub(crate) fn report(&self, open: OpenItems, sink: &mut dyn Sink) {
        if self.depth_needed.is_some() {
            sink.open(
                open,
                Open::GroundEndsEarly,
                &[
                    "The log ends while the load still matters, and soft clay under it would fail. Describe the ground down to {0}.",
                    "荷重の影響が残る深さで地層が終わっており、その下が軟弱粘土なら支持力が不足します。深度 {0} までの地層を入力してください。",
                ],
                &[self.depth_needed()],
            );
        }
        if self.open().contains(Open::SettlementNotChecked) {
            sink.open(
                open,
                Open::SettlementNotChecked,
                &[
                    "The loaded clay may consolidate by about {0}. Give its compression_index, void_ratio and yield_stress, carry the load below it, or check the settlement separately.",
                    "荷重を受ける粘性土が {0} 程度圧密沈下するおそれがあります。圧縮指数・間隙比・圧密降伏応力を入力するか、改良を深くするか、沈下を別途検討してください。",
                ],
                &[self.consolidation()],
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ground::{Ground, Layer};

    const STRIP: Spread = Spread { depth: 1.0, width: 2.0, length: None, load: 120.0 };

    fn ground(layers: &[Layer]) -> Ground<4, 0> {
        Ground { layers: layers.iter().cloned().collect(), ..Ground::default() }
    }

    fn clay(bottom: f64, cohesion: f64) -> Layer {
        Layer::new(bottom, 16.0).with_strength(0.0, cohesion)
    }

    #[test]
    fn bands_end_where_a_tenth_of_the_overburden_is_added() {
        // 120 / (2 + 7) = 13.3 is over 12.8 at 8 m, and 120 / (2 + 8) = 12 is under 14.4 at 9 m.
        let ground = ground(&[clay(8.0, 40.0), clay(9.0, 50.0), clay(20.0, 60.0)]);
        let loaded = STRIP.loaded_bands(&ground.profile().unwrap());
        let found: Vec<_> = loaded.map(|(_, load, above)| (load.width, above)).collect();
        assert_eq!(found, [(2.0, 16.0), (9.0, 128.0)]);
    }

    #[test]
    fn a_log_may_end_two_widths_down_in_rock_or_under_a_light_load() {
        let needed = |spread: Spread, last: Layer| {
            spread.survey(&ground(&[last]).profile().unwrap()).depth_needed
        };
        assert_eq!(needed(STRIP, clay(3.0, 80.0)), Some(5.0));
        assert_eq!(needed(STRIP, clay(5.0, 80.0)), None);
        assert_eq!(needed(STRIP, clay(3.0, 80.0).with_soil(Soil::Rock)), None);
        // 40 / 4 = 10 kPa, and clay of 0.15 × 48 kPa allows 12.3.
        assert_eq!(needed(Spread { load: 40.0, ..STRIP }, clay(3.0, 80.0)), None);
    }

    #[test]
    fn a_seam_is_squeezed_unless_it_is_thick_or_sheared() {
        let cohesion = |bottom: f64, horizontal: f64| {
            let sand = Layer::new(20.0, 18.0).with_strength(35.0, 0.0);
            let ground = ground(&[clay(1.0, 80.0), clay(bottom, 20.0), sand]);
            let ground = ground.profile().unwrap();
            STRIP.squeezed(&ground, ground.band_below(1.0).unwrap(), horizontal).cohesion
        };
        // Nc = 4.14 + 2 / (2 × 0.1).
        assert!((cohesion(1.1, 0.0) * (2.0 + PI) - 20.0 * (11.0 + PI)).abs() < 1e-9);
        assert_eq!((cohesion(1.3, 0.0), cohesion(1.1, 40.0)), (20.0, 20.0));
    }

    #[test]
    fn a_thin_clay_consolidates_by_the_formula_at_its_middle() {
        let soft = Layer { compression_index: Some(0.9), void_ratio: Some(2.0), ..clay(3.2, 30.0) };
        let ground = ground(&[clay(3.0, 80.0), soft, clay(20.0, 80.0)]);
        let survey = STRIP.survey(&ground.profile().unwrap());
        let expected = 200.0 * 0.3 * libm::log10(1.0 + 120.0 / 4.1 / 49.6);
        assert!((survey.consolidation / expected - 1.0).abs() < 1e-3, "{survey:?}");
    }
}
