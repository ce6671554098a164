//! Which ground is assessed, the slice that each test stands for, and the stresses there.

use super::effects::Rules;
use super::input::Quake;
use super::kept::Kept;
use super::resistance::Overburden;
use super::strata::{Grading, Strata, Stratum};
use super::{Assessed, Assessment, Depth, Scope, Standard, Surface};
use crate::describe::numerics::{SAME_LENGTH, round, round_down_to};
use crate::ground::{FILM, Profile, Soil, Spt};
use crate::{Cause, Error, Result, Rounding};

/// How deep below the design surface ground is assessed, in m.
pub(super) const ASSESSED_DEPTH: f64 = 20.0;

/// How far, in m, fill is taken to go on under a log that ends in it.
const UNSEEN_FILL: f64 = 2.0;

/// JRA assesses nothing where the water table is deeper than this, in m.
const DEEPEST_WATER: f64 = 10.0;

/// The total unit weight taken for ground below the log, in kN/m³.
const UNSEEN_UNIT_WEIGHT: f64 = 17.0;

/// A validated site and earthquake. Its depths are those of the boring.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub quake: Quake<'a>,
    pub surface: &'a Surface,
    pub assessment: &'a Assessment,
    /// How the effects are read and limited, in a method that gives them.
    pub(super) effects: Option<Rules<'a>>,
    pub ground: Profile<'a>,
    pub rounding: Rounding,
    /// The ground under the water table of the time of boring, if that differs.
    at_boring: Option<Profile<'a>>,
    /// The design water table. Water above the design surface adds no shear, so it is cut off.
    pub(super) water: f64,
    floor: f64,
    /// The load on the design surface, unless it is taken as absent.
    surcharge: f64,
    /// What has been worked out already.
    pub(super) kept: Option<&'a Kept<'a>>,
}

impl<'a> Site<'a> {
    /// `surface` and `assessment` must be within their ranges.
    pub fn new(
        quake: Quake<'a>,
        surface: &'a Surface,
        assessment: &'a Assessment,
        ground: &Profile<'a>,
        rounding: Rounding,
    ) -> Result<Self> {
        let water = ground.water_depth().ok_or(Error::of("ground.water_depth", Cause::Missing))?;
        let last = ground.tests().last().ok_or(Error::of("ground.spt", Cause::Missing))?;
        if last.depth > ground.bottom() {
            return Err(ground.too_short(last.depth));
        } else if !ground.reaches_below(-surface.rise) {
            return Err(ground.too_short(-surface.rise));
        } else if surface.rise > 0.0 && surface.fill_unit_weight.is_none() {
            return Err(Error::of("surface.fill_unit_weight", Cause::Missing));
        }
        let mut floor = round(ASSESSED_DEPTH - surface.rise, 9);
        let mut top = 0.0;
        for (row, layer) in ground.layers().iter().enumerate() {
            check_clay("ground.layers[].clay_content", &layer.clay_content, &layer.fines, row)?;
            let goes_on = top < floor + FILM && floor <= layer.bottom;
            if goes_on && layer.man_made == Some(true) && quake.standard == Standard::Aij2019 {
                let last = row + 1 == ground.layers().len();
                floor = layer.bottom + if last { UNSEEN_FILL } else { 0.0 };
            }
            top = layer.bottom;
        }
        for (row, test) in ground.tests().iter().enumerate() {
            check_clay("ground.spt[].clay_content", &test.clay_content, &test.fines, row)?;
        }
        // Of a range, the lowest level gives the least N1, and the highest the greatest load.
        let at_boring = match surface.boring_water_depth {
            Some(depth) => Some(ground.with_water_at(depth)?),
            None => ground.at_low_water(),
        };
        Ok(Self {
            quake,
            surface,
            assessment,
            effects: None,
            floor,
            ground: *ground,
            rounding,
            at_boring,
            water: water.max(-surface.rise),
            surcharge: surface.surcharge,
            kept: None,
        })
    }

    /// The same site without its surcharge, if it has one. That only ever lowers FL.
    pub fn unloaded(&self) -> Option<Self> {
        (super::EVERY_OPTION && self.surcharge > 0.0).then_some(Self {
            surcharge: 0.0,
            kept: None,
            ..*self
        })
    }

    /// The same site, unloaded and bored at its highest water, if it is taken as bored at its
    /// lowest. FL is then higher, but the sand may be harder to compact.
    #[cfg(feature = "sand-compaction")]
    pub fn bored_at_high_water(&self) -> Option<Self> {
        let unknown = self.surface.boring_water_depth.is_none() && self.at_boring.is_some();
        unknown.then_some(Self { at_boring: None, surcharge: 0.0, kept: None, ..*self })
    }

    /// The same site with nothing rounded, if it is rounded as a sheet.
    pub fn unrounded(&self) -> Option<Self> {
        let exact = Self { rounding: Rounding::Exact, kept: None, ..*self };
        (super::EVERY_OPTION && self.rounding == Rounding::Sheet).then_some(exact)
    }

    /// What is kept. A build without a report that keeps anything has no code for it.
    pub(super) fn kept(&self) -> Option<&'a Kept<'a>> {
        self.kept.filter(|_| super::EVERY_OPTION)
    }

    /// The depth at which the assessed ground would end, were the layers deep enough. AIJ 2019
    /// follows fill to its bottom.
    pub fn floor(&self) -> f64 {
        self.floor
    }

    pub(super) fn water_is_too_deep(&self) -> bool {
        !self.quake.is_aij() && self.water + self.surface.rise > DEEPEST_WATER + SAME_LENGTH
    }

    /// The top and bottom of the part of `stratum` that is saturated and shallow enough,
    /// unless that is a film.
    pub(super) fn zone(&self, stratum: &Stratum<'_>, floor: f64) -> Option<(f64, f64)> {
        let (top, bottom) = (stratum.top.max(self.water), stratum.bottom.min(floor));
        (bottom - top >= FILM).then_some((top, bottom))
    }

    /// Whether a test at `depth` lies in such a part, and under the design surface.
    pub(super) fn lies_in(&self, (top, bottom): (f64, f64), depth: f64) -> bool {
        top <= depth && depth <= bottom && depth + self.surface.rise > SAME_LENGTH
    }

    /// The tests that `stratum` holds, and the number of the first.
    #[inline(never)]
    pub(super) fn tests_in(&self, stratum: &Stratum<'_>) -> (&'a [Spt], usize) {
        let all = self.ground.tests();
        let down_to = |depth: f64| all.partition_point(|test| test.depth <= depth);
        let start = if stratum.top > 0.0 { down_to(stratum.top) } else { 0 };
        (all.get(start..down_to(stratum.bottom)).unwrap_or_default(), start)
    }

    /// The top and bottom of each saturated stretch that could liquefy and has no test.
    pub fn untested(&self) -> impl Iterator<Item = (f64, f64)> + use<'a> {
        let (site, floor) = (*self, self.floor());
        let natural = self.strata().filter_map(move |stratum| {
            let zone = site.zone(&stratum, floor)?;
            let susceptible =
                Grading::of(stratum.layer).scope(site.quake.standard) == Scope::Assessed;
            (susceptible
                && !site.tests_in(&stratum).0.iter().any(|test| site.lies_in(zone, test.depth)))
            .then_some(zone)
        });
        let fill = (-self.water >= FILM).then_some((self.water, 0.0));
        fill.into_iter().chain(natural).filter(move |_| !site.water_is_too_deep())
    }

    /// What ground of resistance factor `fl` between two depths adds to PL. The weight falls
    /// linearly with depth, so its value at the middle is exact. It ends at 20 m.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn pl_share(&self, fl: f64, top: f64, bottom: f64) -> f64 {
        let [top, bottom] = [top, bottom].map(|depth| self.within_pl(depth));
        (1.0 - fl).max(0.0)
            * (10.0 - 0.5 * ((top + bottom) / 2.0 + self.surface.rise))
            * (bottom - top)
    }

    /// `depth`, or that at which PL ends.
    pub(super) fn within_pl(&self, depth: f64) -> f64 {
        depth.min(ASSESSED_DEPTH - self.surface.rise)
    }

    /// The effective stress that the fill and the surcharge put on the ground of the boring.
    fn cover(&self) -> f64 {
        let Surface { rise, fill_unit_weight, .. } = *self.surface;
        let submerged_fill = self.ground.water_unit_weight() * (-self.water).max(0.0);
        self.surcharge + (fill_unit_weight.unwrap_or(0.0) * rise.max(0.0) - submerged_fill)
    }

    /// The stresses at any depth under the design surface, above the water and below the log too.
    pub(super) fn overburden_at(&self, depth: f64) -> Overburden {
        let weight = |ground: &Profile<'_>, top: f64| {
            let (end, water) = (ground.bottom(), ground.water_depth().unwrap_or(depth));
            ground.effective_weight(top, depth) + UNSEEN_UNIT_WEIGHT * (depth - end).max(0.0)
                - ground.water_unit_weight() * (depth - end.max(water)).max(0.0)
        };
        let effective = self.cover() + weight(&self.ground, -self.surface.rise);
        Overburden {
            total: effective + self.ground.water_unit_weight() * (depth - self.water).max(0.0),
            effective,
            at_boring: weight(self.at_boring.as_ref().unwrap_or(&self.ground), 0.0),
        }
    }

    /// Every test, from the surface down.
    pub fn depths(&self) -> Depths<'a> {
        let unweighed = || Weighed { depth: 0.0, effective: self.cover(), at_boring: 0.0 };
        Depths {
            site: *self,
            strata: self.strata(),
            stratum: None,
            zone: None,
            next: 0,
            layer: 0,
            weighed: self.kept().map_or_else(unweighed, |kept| kept.weighed),
        }
    }

    /// Hands `visit` every test, from the surface down to the first that is refused.
    #[inline(never)]
    pub(super) fn try_each(&self, visit: &mut dyn FnMut(&Depth)) -> Result<()> {
        self.ground.pulse.check()?;
        let kept = self.kept().map_or(&[][..], |kept| kept.tests);
        kept.iter().for_each(&mut *visit);
        let mut rest = self.depths();
        rest.next = kept.len();
        loop {
            match &rest.next() {
                Some(Ok(depth)) => visit(depth),
                Some(Err(error)) => return Err(*error),
                None => return Ok(()),
            }
        }
    }

    /// Every test, for reports of a site that [`Site::assess`] has accepted.
    pub fn each(&self, visit: &mut dyn FnMut(&Depth)) {
        let _ = self.try_each(visit);
    }

    /// Those of them that are assessed.
    #[inline(never)]
    pub fn each_assessed(&self, visit: &mut dyn FnMut(&Depth, &Assessed)) {
        self.each(&mut |depth| {
            if let Some(found) = &depth.assessed {
                visit(depth, found);
            }
        });
    }
}

/// Refuses more clay than there are fines.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn check_clay(
    field: &'static str,
    clay: &Option<f64>,
    fines: &Option<f64>,
    row: usize,
) -> Result<()> {
    match clay.zip(*fines) {
        Some((clay, fines)) if clay > fines => {
            Err(Error::new(field, clay, Cause::Above, fines).in_row(row))
        }
        _ => Ok(()),
    }
}

/// The effective stresses down to a depth.
#[derive(Clone, Copy)]
pub(super) struct Weighed {
    depth: f64,
    effective: f64,
    at_boring: f64,
}

/// Walks down the tests, adding up the weight of the soil as it goes. Where flash is no object its
/// steps are inlined, so that a row is built in place.
pub(crate) struct Depths<'a> {
    site: Site<'a>,
    strata: Strata<'a>,
    stratum: Option<Stratum<'a>>,
    /// The saturated and shallow part of that stratum.
    zone: Option<(f64, f64)>,
    next: usize,
    layer: usize,
    pub(super) weighed: Weighed,
}

impl Iterator for Depths<'_> {
    type Item = Result<Depth>;

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (ground, index) = (&self.site.ground, self.next);
        let test = ground.tests().get(index)?;
        self.next += 1;
        if let Some(depth) = self.site.kept().and_then(|kept| kept.tests.get(index)) {
            return Some(Ok(*depth));
        }
        while ground.layers().get(self.layer)?.bottom < test.depth {
            self.layer += 1;
        }
        while self.stratum.is_none_or(|stratum| stratum.bottom < test.depth) {
            let stratum = self.stratum.insert(self.strata.next()?);
            self.zone = self.site.zone(stratum, self.site.floor);
        }
        let stratum = self.stratum?;
        let (grading, rise) = (Grading::of(stratum.layer).at(test), self.site.surface.rise);
        let scope = if self.counts(&stratum, test.depth) {
            if self.site.water_is_too_deep() {
                Scope::DeepWater
            } else {
                grading.scope(self.site.quake.standard)
            }
        } else if test.depth + rise < 0.0 {
            Scope::Excavated
        } else if test.depth > self.site.floor - FILM {
            Scope::TooDeep
        } else {
            Scope::AboveWater
        };
        let assessed = match scope {
            Scope::Assessed => match self.assess(index, test, &stratum, &grading) {
                Ok(assessed) => Some(assessed),
                Err(error) => return Some(Err(error)),
            },
            _ => None,
        };
        let (depth, layer) = (test.depth, self.layer);
        Some(Ok(Depth { depth, design_depth: depth + rise, layer, n: test.n, scope, assessed }))
    }
}

impl Depths<'_> {
    /// Whether a test at `depth` lies in the zone of `stratum`, the one in hand.
    fn counts(&self, stratum: &Stratum<'_>, depth: f64) -> bool {
        stratum.holds(depth) && self.zone.is_some_and(|zone| self.site.lies_in(zone, depth))
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn overburden(&mut self, depth: f64) -> Overburden {
        let Site { ground, at_boring, surface, water, .. } = &self.site;
        let (sum, cut) = (&mut self.weighed, -surface.rise);
        let from = core::mem::replace(&mut sum.depth, depth);
        let weight = ground.effective_weight(from, depth);
        sum.effective += if cut > from { ground.effective_weight(cut, depth) } else { weight };
        sum.at_boring +=
            at_boring.as_ref().map_or(weight, |then| then.effective_weight(from, depth));
        let total = sum.effective + ground.water_unit_weight() * (depth - water);
        Overburden { total, effective: sum.effective, at_boring: sum.at_boring }
    }

    /// Halfway from `depth` to test number `neighbour`, if that counts in the same stratum.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn halfway(&self, depth: f64, neighbour: usize, stratum: &Stratum<'_>) -> Option<f64> {
        let other = self.site.ground.tests().get(neighbour)?.depth;
        let middle = self.counts(stratum, other).then_some(0.5 * (depth + other))?;
        // The sample report keeps these levels in whole millimetres.
        let sheet = self.site.quake.rounding(self.site.rounding) == Rounding::Sheet;
        Some(if sheet { round_down_to(middle, 0.001).max(depth.min(other)) } else { middle })
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn assess(
        &mut self,
        index: usize,
        test: &Spt,
        stratum: &Stratum<'_>,
        grading: &Grading,
    ) -> Result<Assessed> {
        let Site { rounding, surface, .. } = self.site;
        let unknown = |field| Error::of(field, Cause::NeededForLiquefaction).in_row(self.layer);
        let fines = grading.fines.ok_or_else(|| {
            unknown(if stratum.layer.soil.is_some() {
                "ground.layers[].fines"
            } else {
                "ground.layers[].soil"
            })
        })?;
        if grading.soil == Some(Soil::Gravel) && !self.site.quake.is_aij() && grading.d50.is_none()
        {
            return Err(unknown("ground.layers[].d50"));
        }
        let (stress, quake) = (self.overburden(test.depth), &self.site.quake);
        let gravel = grading.is_gravel(quake.standard);

        let depth = test.depth + surface.rise;
        let shaking = quake.shaking(depth, stress, fines, grading.d50, gravel, rounding);
        let resistance =
            quake.resistance(&shaking, quake.rounding(rounding).carry(test.n, 1), rounding);
        let (highest, lowest) = self.zone.unwrap_or((test.depth, test.depth));
        let top = self.halfway(test.depth, index.wrapping_sub(1), stratum).unwrap_or(highest);
        let bottom = self.halfway(test.depth, index + 1, stratum).unwrap_or(lowest);
        let pl = self.site.pl_share(resistance.fl, top, bottom);
        Ok(Assessed {
            top,
            bottom,
            shaking,
            resistance,
            pl,
            de: quake.reduction(depth, &resistance),
        })
    }
}
