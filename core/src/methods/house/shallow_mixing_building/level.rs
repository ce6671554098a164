//! One load on one thickness of slab, on one account of the ground.

use super::site::{Loading, Plot, Site};
use crate::describe::numerics::{at_most, atan_degrees};
use crate::describe::results;
use crate::ground::{Band, Profile, Source, friction_angle_from};
use crate::mechanics::bearing::{Overturning, Sliding, Stability, bearing_soil};
use crate::mechanics::footing::{EffectiveBase, Footing, Load};
use crate::mechanics::improved_slab::{SOIL_WEIGHT, Slab, Underside, WeakLayer, allowable_shear};
use crate::mechanics::notice::{self, Base, Bearing, Duration, PlateSoil, TiltRule};
use crate::mechanics::sounding::{Formula, STEP};
use crate::mechanics::spread::{NEGLIGIBLE, Spread};
use crate::{Open, Result};

/// A plate tests the ground down to this many diameters.
const PLATE_REACH: f64 = 2.0;
/// α·Nc/3 of a plate on clay, which turns qt back into a cohesion.
const PLATE_ON_CLAY: f64 = 2.04;
/// The N value whose friction sand under a plate is given against sliding.
const PLATE_SAND_N: f64 = 5.0;

/// Where an allowable bearing stress comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Basis {
    /// Formula (1).
    Strength(Bearing),
    /// Formula (2), with qt and γ₂·Df in kPa.
    Plate(f64, f64),
    /// Formula (3) or a kindred one, with the means of Wsw (kN) and Nsw.
    Sounding(Formula, f64, f64),
    /// Nothing measured the ground there.
    Unmeasured,
}

results! {
    /// What the natural ground at one level is allowed.
    #[derive(Copy)]
    pub struct Support {
        /// Its formula, and what went into it.
        basis: Basis;
        /// On formulas (2) and (3), which have none of their own.
        tilt_factor: f64, ["Tilt factor", "傾斜の補正係数"], ("i_c", None, 4);
        allowable: Option<f64>, ["Allowable bearing stress", "許容応力度"], ("q_a", Stress, 2);
        /// Whether it rests on an input or a test.
        known: bool;
    }
}

results! {
    /// The checks of the ground under one load.
    #[derive(Copy)]
    pub struct Level {
        /// The position of the sounding, from 0, unless it is on layers or a plate test.
        sounding: Option<usize>;
        /// On layers, unless they are dry.
        water_depth: Option<f64>, ["Water table taken", "計算に用いた地下水位"], ("z_w", Metre, 2);
        /// The item that a failure opens, if that water table is only assumed.
        assumed: Option<Open>;
        /// The footing and its load.
        slab: Slab;
        /// The level checked. It is inside a slab that does better as a thinner one.
        underside: Underside;
        base_tilt: f64, ["Tilt of the load there", "照査面での荷重の傾斜角"], ("θ", Degree, 2);
        /// The ground under the spread load.
        support: Support;
        plug_allowable: Option<f64>, ["Allowable stress under the plug", "基礎直下の範囲の許容応力度"], ("q_p", Stress, 2);
        punching_shear: Option<f64>, ["Punching shear stress", "パンチングせん断応力度"], ("τ", Stress, 2);
        allowable_shear: f64, ["Allowable shear stress", "許容せん断応力度"], ("τ_a", Stress, 2);
        /// The loaded layer that is nearest to failing.
        weak_layer: Option<WeakLayer>;
        /// Whether its strength rests on an input or a test.
        weak_layer_known: bool;
        /// The footing against overturning, and against sliding on what it stands on.
        stability: Stability;
        /// The slab against sliding on the ground, under a tilted load.
        slab_sliding: Option<Stability>;
    }
}

/// How near something is to failing. Greater is worse.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) struct Rank {
    pub fails: bool,
    /// Whether it fails, if only on what was assumed.
    pub exceeds: bool,
    /// Demand over capacity.
    pub share: f64,
}

impl Rank {
    #[inline(never)]
    pub fn of(demand: f64, capacity: f64, known: bool) -> Self {
        let exceeds = !at_most(demand, capacity);
        let share = if capacity > 0.0 {
            demand / capacity
        } else if exceeds {
            f64::MAX
        } else {
            0.0
        };
        Self { fails: exceeds && known, exceeds, share }
    }

    #[inline(never)]
    fn or_worse(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
}

impl Level {
    /// Whether it is the one to show, rather than `other`. Of two that fail, or that tie, that is the
    /// one whose bearing falls further short.
    pub(super) fn governs(&self, other: &Self) -> bool {
        let order = |level: &Self| {
            let (rank, allowed) = (level.rank(), level.support.allowable.unwrap_or(0.0));
            let bearing = Rank::of(level.underside.base_pressure, allowed, true);
            (
                rank.fails,
                rank.exceeds,
                if bearing.exceeds { bearing.share } else { 0.0 },
                rank.share,
                bearing.share,
            )
        };
        order(self) > order(other)
    }

    /// Its worst check. Sliding and overturning count only where they are exceeded.
    pub(super) fn rank(&self) -> Rank {
        let (given, support) = (self.assumed.is_none(), &self.support);
        let known = given && support.known;
        let mut rank =
            Rank::of(self.underside.base_pressure, support.allowable.unwrap_or(0.0), known)
                .or_worse(Rank::of(
                    self.punching_shear.unwrap_or(0.0),
                    self.allowable_shear,
                    known,
                ));
        if let Some(weak) = &self.weak_layer {
            let known = given && self.weak_layer_known;
            rank = rank.or_worse(Rank::of(weak.added_stress, weak.net_allowable, known));
        }
        let footing = &self.stability;
        let slides = |base: &Stability| {
            Rank::of(base.horizontal, base.sliding_resistance, given && base.friction_known)
        };
        let overturns = Rank::of(footing.eccentricity, footing.allowable_eccentricity, true);
        let rigid =
            [overturns, slides(footing), self.slab_sliding.as_ref().map_or(overturns, slides)];
        rigid.into_iter().filter(|rank| rank.exceeds).fold(rank, Rank::or_worse)
    }
}

impl Plot<'_> {
    /// Checks `loading` on `thickness` of slab of design `strength`, at `site`.
    #[inline(never)]
    pub(super) fn level(
        &self,
        site: &Site<'_>,
        loading: &Loading,
        thickness: f64,
        strength: f64,
    ) -> Result<Level> {
        let (slab, duration) = (self.slab(site, loading, thickness), loading.duration);
        let underside = slab.underside(thickness);
        let Underside { base_depth: depth, spread_width: width, spread_length: length, .. } =
            underside;
        let mut spread = Spread { depth, width, length, load: 0.0 };
        spread.load = underside.base_pressure * spread.area();
        let base_tilt = atan_degrees(loading.load.horizontal / spread.load);
        let support = self.support(site, loading, &spread, base_tilt)?;
        let plug = Spread { width: slab.width, length: slab.length, ..spread };
        let plug_allowable = match support.basis {
            _ if thickness == 0.0 => None,
            Basis::Strength(_) => self.support(site, loading, &plug, base_tilt)?.allowable,
            _ => support.allowable,
        };
        let (weak_layer, weak_layer_known) = match site {
            Site::Sounded(_, log) => (slab.soft_band(log, &underside, duration), true),
            Site::Layers(ground, _) => self.weak_layer(ground, loading, &slab, &underside),
            Site::Plate => (None, true),
        };
        let (stability, slab_sliding) = self.stability(site, loading, &spread)?;
        let (sounding, water_depth, assumed) = match *site {
            Site::Sounded(row, _) => (Some(row), None, None),
            Site::Layers(ground, assumed) => (None, ground.water_depth(), assumed),
            Site::Plate => (None, None, None),
        };
        Ok(Level {
            sounding,
            water_depth,
            assumed,
            slab,
            underside,
            base_tilt,
            support,
            plug_allowable,
            punching_shear: plug_allowable.map(|allowed| slab.punching(thickness, allowed)),
            allowable_shear: allowable_shear(strength, self.improvement.shear_ratio, duration),
            weak_layer,
            weak_layer_known,
            stability,
            slab_sliding,
        })
    }

    /// What the ground is allowed under the area `at`, loaded at `tilt`.
    #[inline(never)]
    fn support(
        &self,
        site: &Site<'_>,
        loading: &Loading,
        at: &Spread,
        tilt: f64,
    ) -> Result<Support> {
        let (duration, literal) = (loading.duration, self.rules.tilt_rule == TiltRule::Literal);
        let tilt_factor = if literal { 1.0 } else { notice::tilt_factor(tilt) };
        let mut support =
            Support { basis: Basis::Unmeasured, tilt_factor, allowable: None, known: false };
        let mut take = |basis, allowable: f64, known| {
            if support.allowable.is_none_or(|least| allowable < least) {
                support = Support { basis, tilt_factor, allowable: Some(allowable), known };
            }
        };
        let surcharge = match site {
            Site::Layers(ground, _) => ground.effective_weight(0.0, at.depth),
            _ => self.plate.unit_weight.unwrap_or(SOIL_WEIGHT) * at.depth,
        };
        match (self.plate_at(at.depth), site) {
            (Some(ultimate), _) => {
                let stress = notice::plate_stress(self.plate.yield_pressure, ultimate);
                let allowable = notice::by_plate(
                    stress,
                    self.plate.soil.unwrap_or_default(),
                    surcharge,
                    duration,
                );
                take(Basis::Plate(stress, surcharge), tilt_factor * allowable, true);
            }
            (_, Site::Sounded(_, log)) => {
                if let Some((load, turns)) = log.means(at.depth) {
                    for usual in [Formula::Notice, Formula::Aij] {
                        let formula = self.rules.formula.unwrap_or(usual);
                        let allowable = duration.factor() * formula.allowable(load, turns);
                        take(Basis::Sounding(formula, load, turns), tilt_factor * allowable, true);
                    }
                }
            }
            (_, Site::Layers(ground, _)) => {
                for band in ground.band_below(at.depth)?.readings() {
                    let soil = self.soil(ground, loading, at, band);
                    let bearing = Base { surcharge, tilt, ..soil }.bearing(duration);
                    take(Basis::Strength(bearing), bearing.allowable, band.is_known());
                }
            }
            (_, Site::Plate) => {}
        }
        Ok(support)
    }

    /// `band` under the area `at`, as formula (1) takes it.
    #[inline(never)]
    pub(super) fn soil(
        &self,
        ground: &Profile<'_>,
        loading: &Loading,
        at: &Spread,
        band: Band,
    ) -> Base {
        let soil = bearing_soil(ground, &at.squeezed(ground, band, loading.load.horizontal), at);
        Base {
            cohesion: soil.cohesion,
            friction_angle: soil.friction_angle,
            unit_weight: soil.unit_weight,
            rule: self.rules.tilt_rule,
            ..Base::new(at.width, at.length)
        }
    }

    /// The loaded band that is nearest to failing, and whether its strength is known.
    fn weak_layer(
        &self,
        ground: &Profile<'_>,
        loading: &Loading,
        slab: &Slab,
        under: &Underside,
    ) -> (Option<WeakLayer>, bool) {
        let added = added_on_layers(ground, slab, under);
        let tested = self.plate_depth() + PLATE_REACH * self.plate.size();
        let top = self.plate_at(added.depth).map_or(added.depth, |_| tested);
        let mut surcharge = ground.effective_weight(0.0, top);
        let (mut worst, mut rank) = ((None, true), Rank::default());
        for band in ground.bands(top, f64::MAX) {
            let at = slab.reaching(&added, band.top);
            if at.stress() <= NEGLIGIBLE * surcharge {
                break;
            }
            let tilt = atan_degrees(loading.load.horizontal / (at.load + surcharge * at.area()));
            for band in band.readings() {
                let soil = Base { surcharge, tilt, ..self.soil(ground, loading, &at, band) };
                let layer = WeakLayer::new(&at, soil, loading.duration);
                let own = Rank::of(layer.added_stress, layer.net_allowable, band.is_known());
                if own > rank {
                    (worst, rank) = ((Some(layer), band.is_known()), own);
                }
            }
            surcharge += band.unit_weight * (band.bottom - band.top);
        }
        worst
    }

    /// The footing on what it stands on, and a slab under a tilted load on the soil below `spread`.
    fn stability(
        &self,
        site: &Site<'_>,
        loading: &Loading,
        spread: &Spread,
    ) -> Result<(Stability, Option<Stability>)> {
        let (ground, soil) = match site {
            Site::Layers(ground, _) => (ground, ground.band_below(spread.depth)?),
            _ => (&Profile::EMPTY, self.sliding_soil(site, spread.depth)),
        };
        let factor = 3.0 / loading.duration.factor();
        let mixed = spread.depth > self.footing.depth;
        let check = |on: (&Footing, &Load, &EffectiveBase),
                     sliding: &Sliding,
                     ground,
                     soil,
                     mixed| {
            Stability::new(on, (sliding, &Overturning::default(), factor), (ground, soil), mixed)
        };
        // The soil under a slab says nothing of the grip on top of it.
        let under_footing =
            if mixed { Band { friction_angle: 0.0, cohesion: 0.0, ..soil } } else { soil };
        let footing = (self.footing, &loading.load, &loading.base);
        let slab = (mixed && loading.load.horizontal > 0.0).then(|| {
            let on = (
                &Footing { depth: spread.depth, ..self.footing.clone() },
                &Load { vertical: spread.load, ..loading.load.clone() },
                &EffectiveBase { effective_area: spread.area(), ..loading.base },
            );
            check(on, &Sliding { friction: None, ..self.sliding.clone() }, ground, soil, false)
        });
        Ok((check(footing, self.sliding, ground, under_footing, mixed), slab))
    }

    /// The soil that a base at `depth` slides on, as a sounding or a plate test gives it.
    fn sliding_soil(&self, site: &Site<'_>, depth: f64) -> Band {
        let (mut n, mut cohesion, mut sand, mut clay) = (None, None, false, false);
        if let Site::Sounded(_, log) = site {
            let mean = |value| log.mean(depth, depth + STEP, value);
            (n, cohesion) = (mean(&|part| part.sand_n()), mean(&|part| part.cohesion()));
            sand = log.thickness(depth, depth + STEP, &|part| !part.is_granular()) == 0.0;
            clay = log.thickness(depth, depth + STEP, &|part| !part.is_cohesive()) == 0.0;
        } else if let Some(ultimate) = self.plate_at(depth) {
            let stress = notice::plate_stress(self.plate.yield_pressure, ultimate);
            (n, cohesion) = (Some(PLATE_SAND_N), Some(stress / PLATE_ON_CLAY));
            clay = self.plate.soil.unwrap_or_default() == PlateSoil::Clay;
            sand = !clay;
        }
        Band {
            layer: 0,
            top: depth,
            bottom: depth,
            unit_weight: 0.0,
            n,
            friction_angle: n.filter(|_| sand).map_or(0.0, friction_angle_from),
            cohesion: cohesion.filter(|_| !sand).unwrap_or(0.0),
            source: if n.is_some() { Source::FromN } else { Source::Unknown },
            cohesive: clay,
            unclassed: !sand && !clay,
        }
    }
}

/// What footing and slab add to the overburden of `ground`.
pub(super) fn added_on_layers(ground: &Profile<'_>, slab: &Slab, under: &Underside) -> Spread {
    let cover = ground.effective_weight(0.0, slab.depth);
    slab.added(under, cover, ground.effective_weight(slab.depth, under.base_depth))
}

/// Whether the slab itself carries the footing of `level`.
pub(super) fn slab_holds(level: &Level, strength: f64, duration: Duration) -> bool {
    at_most(level.slab.pressure, notice::on_improved(strength, duration))
}
