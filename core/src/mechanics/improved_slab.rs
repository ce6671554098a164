//! A slab of cement-mixed soil under a building's footing (表層改良): the spread of the load through
//! it, punching, and the strength that it needs.
//!
//! ```
//! use jiban_core::mechanics::improved_slab::Slab;
//!
//! // 100 kPa on a 1.5 × 2 m pad at 0.5 m, on 1.5 m of mixed soil.
//! let mut slab = Slab::new(1.5, Some(2.0), 0.5, 100.0);
//! slab.unit_weight = 16.0;
//! let under = slab.underside(1.5);
//! assert_eq!((under.spread_width, under.base_pressure.round()), (3.0, 53.0));
//! ```

use crate::describe::numerics::{SAME_LENGTH, at_most, round, round_up_to};
use crate::describe::results;
use crate::ground::FILM;
use crate::mechanics::notice::{Base, Duration, on_improved};
use crate::mechanics::sounding::{BEARING_DEPTH, Log, Reading, STEP, least_allowable};
use crate::mechanics::spread::{NEGLIGIBLE, Spread};

/// The thinnest and the thickest slab that is usual, in m.
pub const THICKNESS: (f64, f64) = (0.5, 2.0);
/// The step between thicknesses, in m.
pub const THICKNESS_STEP: f64 = 0.1;
/// How far a slab usually reaches beyond the footing's edge, in m.
pub const OVERHANG: f64 = 0.5;
/// The usual unit weight of mixed soil, in kN/m³.
pub const UNIT_WEIGHT: f64 = 17.0;
/// The allowable long-term shear stress over the design strength.
pub const SHEAR_RATIO: f64 = 0.1;
/// The least design strength, and the step between strengths, in kPa.
pub const STRENGTH: (f64, f64) = (150.0, 50.0);
/// The unit weight of sounded soil, in kN/m³.
pub(crate) const SOIL_WEIGHT: f64 = 16.0;
/// Soft soil in a sounding is averaged over this thickness, in m.
const SOFT_BAND: f64 = 0.5;

results! {
    /// A footing, and the mixed soil that its load can spread in.
    #[derive(Copy)]
    pub struct Slab {
        /// Less twice any eccentricity.
        width: f64, ["Effective width", "有効幅"], ("B_e", Metre, 3);
        /// Unless it is a strip.
        length: Option<f64>, ["Length", "基礎の長さ"], ("L", Metre, 3);
        depth: f64, ["Depth", "根入れ深さ"], ("D_f", Metre, 3);
        /// On that width, with the footing's own weight.
        pressure: f64, ["Contact pressure", "接地圧"], ("q_e", Stress, 2);
        /// Submerged under water.
        unit_weight: f64, ["Effective unit weight of the slab", "改良体の有効単位体積重量"], ("γ", UnitWeight, 2);
        /// How far the load may spread to each side, across and along, in m: to the slab's edge, or
        /// halfway to the next footing.
        room: (f64, f64);
        /// The distance between the centres of like footings, across and along, in m. Under the slab
        /// too, the load spreads no wider.
        bay: (f64, f64);
    }
}

results! {
    /// The load where it leaves the slab.
    #[derive(Copy)]
    pub struct Underside {
        thickness: f64, ["Thickness", "改良厚さ"], ("t", Metre, 2);
        base_depth: f64, ["Depth of the level checked", "照査面の深度"], ("H", Metre, 2);
        spread_width: f64, ["Width of the spread load", "分散後の載荷幅"], ("B'", Metre, 3);
        spread_length: Option<f64>, ["Length of the spread load", "分散後の載荷長さ"], ("L'", Metre, 3);
        base_pressure: f64, ["Pressure on the natural ground", "原地盤に作用する応力度"], ("q'", Stress, 2);
    }
}

results! {
    /// Ground under the slab, against the stress that the building adds there.
    #[derive(Copy)]
    pub struct WeakLayer {
        weak_depth: f64, ["Depth of the layer that governs", "支配的な層の深度"], ("z", Metre, 2);
        weak_cohesion: f64, ["Its cohesion", "その層の粘着力"], ("c", Stress, 2);
        weak_friction: f64, ["Its friction angle", "その層の内部摩擦角"], ("φ", Degree, 2);
        added_stress: f64, ["Added stress", "増加応力"], ("Δσ", Stress, 2);
        net_allowable: f64, ["Allowable added stress", "許容増加応力"], ("Δσ_a", Stress, 2);
    }
}

impl WeakLayer {
    /// The load `at` a level on `soil`, by formula (1) less the overburden that is there already.
    pub(crate) fn new(at: &Spread, soil: Base, duration: Duration) -> Self {
        let gross = Base { width: at.width, length: at.length, ..soil }.bearing(duration).allowable;
        Self {
            weak_depth: at.depth,
            weak_cohesion: soil.cohesion,
            weak_friction: soil.friction_angle,
            added_stress: at.stress().max(0.0),
            net_allowable: (gross - duration.factor() * soil.surcharge / 3.0).max(0.0),
        }
    }

    /// Whether the added stress is allowed.
    pub fn holds(&self) -> bool {
        at_most(self.added_stress, self.net_allowable)
    }
}

impl Slab {
    /// A footing alone, with `pressure` in kPa, on a slab of the usual weight that is wide enough.
    pub const fn new(width: f64, length: Option<f64>, depth: f64, pressure: f64) -> Self {
        let room = (f64::MAX, f64::MAX);
        Self { width, length, depth, pressure, unit_weight: UNIT_WEIGHT, room, bay: room }
    }

    /// The footing's area in m², or in m² per metre of a strip.
    pub fn area(&self) -> f64 {
        self.width * self.length.unwrap_or(1.0)
    }

    /// The load under `thickness` of slab, spread at 1 horizontal to 2 vertical:
    /// q′ = q·B·L/(B′·L′) + γ·t. A thickness of 0 gives the footing on untreated ground.
    pub fn underside(&self, thickness: f64) -> Underside {
        let gain = |room: f64| 2.0 * room.min(thickness / 2.0).max(0.0);
        let spread_width = self.width + gain(self.room.0);
        let spread_length = self.length.map(|length| length + gain(self.room.1));
        let share = self.area() / (spread_width * spread_length.unwrap_or(1.0));
        Underside {
            thickness,
            base_depth: self.depth + thickness,
            spread_width,
            spread_length,
            base_pressure: self.pressure * share + self.unit_weight * thickness,
        }
    }

    /// The shear stress in kPa around the plug under the footing, if the ground under the plug is
    /// `allowed` that many kPa: (q + γ·t − qp)·B·L/(2(B + L)·t). It is negative where the ground
    /// alone carries the plug, and 0 with no slab.
    pub fn punching(&self, thickness: f64, allowed: f64) -> f64 {
        if thickness <= 0.0 {
            return 0.0;
        }
        let perimeter = 2.0 * self.length.map_or(1.0, |length| length + self.width);
        let excess = self.pressure + self.unit_weight * thickness - allowed;
        excess * self.area() / (perimeter * thickness)
    }

    /// What footing and slab add at their underside, where the soil that they replace weighed
    /// `cover` kPa down to the footing and `replaced` kPa more down to the underside.
    pub(crate) fn added(&self, under: &Underside, cover: f64, replaced: f64) -> Spread {
        let (width, length) = (under.spread_width, under.spread_length);
        let heavier = (self.unit_weight * under.thickness - replaced).max(0.0);
        let load = (self.pressure - cover) * self.area() + heavier * width * length.unwrap_or(1.0);
        Spread { depth: under.base_depth, width, length, load }
    }

    /// The same on sounded soil.
    pub(crate) fn added_on_sounding(&self, under: &Underside) -> Spread {
        self.added(under, SOIL_WEIGHT * self.depth, SOIL_WEIGHT * under.thickness)
    }

    /// The load `added` where it has reached `depth`, within its bay.
    pub(crate) fn reaching(&self, added: &Spread, depth: f64) -> Spread {
        let free = added.at(depth);
        let length = free.length.map(|length| length.min(self.bay.1));
        Spread { width: free.width.min(self.bay.0), length, ..free }
    }

    /// The half metre of `log` that is nearest to failing as clay, of those that the mean over 2 m
    /// does not speak for: any that is deeper, and any in which the rod sank. Firmer soil in
    /// the half metre helps a seam of one step, and nothing thicker.
    pub fn soft_band(
        &self,
        log: &Log<'_>,
        under: &Underside,
        duration: Duration,
    ) -> Option<WeakLayer> {
        let (added, end) = (self.added_on_sounding(under), log.end());
        let mut worst = None::<WeakLayer>;
        for below in (0..=u8::MAX).map(|count| f64::from(count) * STEP) {
            let at = self.reaching(&added, added.depth + below);
            if at.depth + SAME_LENGTH >= end || at.stress() <= NEGLIGIBLE * SOIL_WEIGHT * at.depth {
                break;
            }
            let bottom = (at.depth + SOFT_BAND).min(end);
            if below < BEARING_DEPTH && log.thickness(at.depth, bottom, &|part| part.sinks) == 0.0 {
                continue;
            }
            let Some(mean) = log.mean(at.depth, bottom, &Reading::cohesion) else { continue };
            let upper = log.between(at.depth, at.depth + STEP + FILM);
            let firmest =
                upper.fold(0.0_f64, |most, part| most.max(part.cohesion().unwrap_or(mean)));
            let cohesion = mean.min(firmest);
            let band = WeakLayer::new(&at, Base { cohesion, ..Base::default() }, duration);
            if worst.is_none_or(|worst| {
                band.added_stress * worst.net_allowable > worst.added_stress * band.net_allowable
            }) {
                worst = Some(band);
            }
        }
        worst
    }

    /// Whether the ground of `log` carries the long-term load under `thickness` of slab: by the lower
    /// of the notice's and AIJ's formulas, and in each soft band. Unmeasured ground does not.
    pub fn bears_on(&self, log: &Log<'_>, thickness: f64) -> bool {
        let under = self.underside(thickness);
        let allowed = log.means(under.base_depth).map(|(load, nsw)| least_allowable(load, nsw));
        allowed.is_some_and(|allowed| at_most(under.base_pressure, allowed))
            && self.soft_band(log, &under, Duration::Long).is_none_or(|band| band.holds())
    }

    /// The least usual thickness at which it [bears on](Self::bears_on) `log`. Settlement is not judged.
    pub fn least_thickness(&self, log: &Log<'_>) -> Option<f64> {
        thicknesses(THICKNESS.0, THICKNESS.1, THICKNESS_STEP)
            .find(|&trial| self.bears_on(log, trial))
    }

    /// The design strength in kPa that just carries the footing and a punching `shear`.
    pub fn strength_needed(&self, shear: f64, shear_ratio: f64, duration: Duration) -> f64 {
        (self.pressure / on_improved(1.0, duration))
            .max(shear / allowable_shear(1.0, shear_ratio, duration))
    }
}

/// The allowable shear stress in mixed soil of design `strength`, both in kPa.
pub fn allowable_shear(strength: f64, shear_ratio: f64, duration: Duration) -> f64 {
    duration.factor() * shear_ratio * strength
}

/// The strength to specify, in kPa, where so much is `needed`.
pub fn strength_to_build(needed: f64) -> f64 {
    round_up_to(needed, STRENGTH.1).max(STRENGTH.0)
}

/// The thicknesses from `least` to `most` in steps of `step`, all in m.
pub fn thicknesses(least: f64, most: f64, step: f64) -> impl Iterator<Item = f64> {
    let all = (0..=u16::MAX).map(move |count| round(least + f64::from(count) * step, 6));
    all.take_while(move |&thickness| thickness <= most + SAME_LENGTH)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::notice::Base;

    const PAD: Slab = Slab { unit_weight: 16.0, ..Slab::new(1.5, Some(2.0), 0.5, 100.0) };

    #[track_caller]
    fn near(found: f64, expected: f64) {
        assert!((found - expected).abs() < 0.005, "{found} is not {expected}");
    }

    #[test]
    fn a_pad_on_clay_by_hand() {
        let allowed = |width, length, depth: f64| {
            let base = Base { cohesion: 30.0, surcharge: 16.0 * depth, ..Base::new(width, length) };
            base.bearing(Duration::Long).allowable
        };
        near(allowed(1.5, Some(2.0), 0.5), 61.32);
        let under = PAD.underside(1.5);
        assert_eq!((under.spread_width, under.spread_length), (3.0, Some(3.5)));
        near(under.base_pressure, 52.57);
        near(allowed(3.0, Some(3.5), 2.0), 70.41);
        let plug = allowed(1.5, Some(2.0), 2.0);
        near(plug, 69.32);
        near(PAD.punching(1.5, plug), 15.62);
        near(allowable_shear(450.0, SHEAR_RATIO, Duration::Long), 45.0);
    }

    #[test]
    fn a_strip_spreads_across_only_and_no_further_than_its_room() {
        let strip = Slab { length: None, room: (0.25, 0.0), ..PAD };
        near(strip.underside(1.0).base_pressure, 100.0 * 1.5 / 2.0 + 16.0);
        near(strip.punching(1.0, 56.0), 60.0 * 1.5 / 2.0);
        assert_eq!((PAD.underside(0.0).base_pressure, PAD.punching(0.0, 1.0)), (100.0, 0.0));
    }

    #[test]
    fn a_slab_reaches_through_soft_soil_but_not_to_a_deep_soft_band() {
        use crate::mechanics::sounding::{SoilKind::Clay, Soundings, fill_template, logs};
        let least = |strata: &[_]| {
            let mut soundings = Soundings::<40>::new();
            fill_template(&mut soundings, 1, strata).unwrap();
            Slab::new(2.0, None, 0.25, 60.0).least_thickness(&logs(&soundings).unwrap()[0])
        };
        // At 1.0 m, q′ = 57.0 ≤ 61.5 and Δσ = 38.3 ≤ 1.7 × 28.1. At 0.9 m, 39.5 > 1.7 × 21.4.
        assert_eq!(least(&[(1.5, 0.5, 0, Clay), (8.0, 1.0, 15, Clay)]), Some(1.0));
        // Over 40 kPa on 1.7 × 5.6: at 0.7 m, 0.3 m of that clay would stay, and at 0.8 m only a seam.
        let thin = least(&[(1.25, 0.25, 0, Clay), (8.0, 1.0, 60, Clay)]);
        assert_eq!(thin, Some(0.8));
        // 112 kN/m over 6.25 m at 4.5 m is over 1.7 × 5.6 kPa.
        assert_eq!(least(&[(4.5, 1.0, 15, Clay), (8.0, 0.25, 0, Clay)]), None);
    }

    #[test]
    fn strength_follows_the_pressure_or_the_shear() {
        near(PAD.strength_needed(15.0, 0.1, Duration::Long), 300.0);
        near(PAD.strength_needed(42.0, 0.1, Duration::Short), 210.0);
        assert_eq!([90.0, 300.0, 301.0].map(strength_to_build), [150.0, 300.0, 350.0]);
        assert_eq!(thicknesses(0.5, 0.8, 0.1).collect::<Vec<_>>(), [0.5, 0.6, 0.7, 0.8]);
    }
}
