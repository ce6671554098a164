//! The ground as mixed columns see it: what each band gives them, also where the log is silent.

use crate::describe::numerics::SAME_LENGTH;
use crate::ground::{Band, COHESION_PER_BLOW, FILM, Profile, Source, friction_angle_from};

/// The most side friction that any soil gives, in kPa.
const GREATEST_FRICTION: f64 = 100.0;
/// The most that N counts for at the tip.
pub(super) const GREATEST_TIP_N: f64 = 60.0;
/// End bearing over N in sand, in kPa.
pub(super) const END_BEARING_PER_BLOW: f64 = 75.0;
/// The N value of the best believable soil, where there is no test.
const FIRM_N: f64 = 30.0;

/// The N value that the strength of `band` stands for.
pub(crate) fn implied_blows(band: &Band) -> f64 {
    let excess = (band.friction_angle - 15.0).max(0.0);
    if band.cohesive { band.cohesion / COHESION_PER_BLOW } else { excess * excess / 20.0 }
}

/// The N value of its test, or else the implied one.
pub(crate) fn blows(band: &Band) -> f64 {
    band.n.unwrap_or_else(|| implied_blows(band))
}

/// The ultimate side friction τ in kPa: c in clay, 10N/3 in sand, and so in soil that may be sand.
pub(crate) fn side_friction(band: &Band) -> f64 {
    let clay = band.cohesive && !band.unclassed;
    (if clay { band.cohesion } else { blows(band) * (10.0 / 3.0) }).min(GREATEST_FRICTION)
}

/// The ultimate end bearing in kPa: 6c in clay, and 75 times `n` in sand.
pub(super) fn end_bearing(band: &Band, n: f64) -> f64 {
    if band.cohesive { 6.0 * band.cohesion } else { END_BEARING_PER_BLOW * n }
}

/// A log whose last soil goes on downwards.
#[derive(Clone, Copy)]
pub(crate) struct Subsoil<'a> {
    pub ground: Profile<'a>,
    /// From this depth down, untested soil and what is under the log count as firm.
    pub firm_below: f64,
}

impl<'a> Subsoil<'a> {
    /// With the worst that is believable in untested soil, or the best if `hopeful`.
    pub const fn new(ground: &Profile<'a>, hopeful: bool) -> Self {
        Self { ground: *ground, firm_below: if hopeful { 0.0 } else { f64::MAX } }
    }

    /// The first band between two depths.
    #[inline(never)]
    pub fn band(&self, top: f64, bottom: f64) -> Option<Band> {
        if top + SAME_LENGTH >= bottom {
            return None;
        }
        let logged = self.ground.bands(top, bottom).next();
        let last = || self.ground.band_below(self.ground.bottom() - 2.0 * FILM).ok();
        let mut band = logged.or_else(|| Some(Band { top, bottom, ..last()? }))?;
        if (logged.is_none() || !band.is_known()) && top >= self.firm_below && blows(&band) < FIRM_N
        {
            (band.n, band.source) = (Some(FIRM_N), Source::Unknown);
            if band.cohesive {
                band.cohesion = COHESION_PER_BLOW * FIRM_N;
            } else {
                band.friction_angle = friction_angle_from(FIRM_N);
            }
        }
        Some(band)
    }

    /// The bands between two depths.
    pub fn bands(&self, mut top: f64, bottom: f64) -> impl Iterator<Item = Band> + use<'a> {
        let soil = *self;
        core::iter::from_fn(move || soil.band(top, bottom).inspect(|band| top = band.bottom))
    }
}
