//! Quick bounds on the share of a block's base, which spare the search most of its trials.

use super::site::Site;
use crate::Result;
use crate::ground::{Band, FILM};
use crate::mechanics::bearing::{Level, Readings, Shares, SoilFactors, capped};
use crate::mechanics::spread::Spread;

/// What a bound keeps in hand for a sheet's rounding of κ, and of pressures in kPa.
const ROUNDING: (f64, f64) = (0.0051, 0.002);

/// One band, with what every level in it shares.
struct Stratum {
    band: Band,
    surcharge: f64,
    factors: SoilFactors,
}

/// Of the base that was looked at last, what bounds the thicker ones.
#[derive(Clone, Copy, Default)]
struct Thinner {
    short_side: f64,
    long_side: f64,
    surcharge: f64,
    surcharge_size: f64,
    weight_size: f64,
}

/// Looks at ever thicker blocks, with all soil as embedment.
pub(super) struct Scan<'s, 'a> {
    site: &'s Site<'a>,
    spreads: bool,
    stratum: Option<Stratum>,
    last: Thinner,
}

impl Thinner {
    fn of(level: &Level) -> Self {
        let capacity = &level.bearing.capacity;
        Self {
            short_side: capacity.short_side,
            long_side: capacity.long_side.unwrap_or(0.0),
            surcharge: capacity.surcharge,
            surcharge_size: capacity.surcharge_size,
            weight_size: capacity.weight_size,
        }
    }
}

impl Stratum {
    fn contains(&self, depth: f64) -> bool {
        depth + 2.0 * FILM < self.band.bottom
    }

    fn level(&self, site: &Site<'_>, at: &Spread) -> Level {
        let surcharge = self.surcharge + self.band.unit_weight * (at.depth - self.band.top);
        let embedment = site.embedded.then(|| (at.depth - site.embedment_start()).max(0.0));
        let soil = (capped(&self.band), &self.factors, self.band.is_known());
        site.under.level(at, soil, surcharge, embedment, Readings::default())
    }
}

impl<'s, 'a> Scan<'s, 'a> {
    pub fn new(site: &'s Site<'a>, spreads: bool) -> Self {
        Self { site, spreads, stratum: None, last: Thinner::default() }
    }

    /// Whether a block of `thickness` would rest on the same band as the last.
    pub fn stays(&self, thickness: f64) -> bool {
        let depth = self.site.input.footing.depth + thickness;
        self.stratum.as_ref().is_some_and(|stratum| stratum.contains(depth))
    }

    /// A lower bound on the share of the base of a block that is thicker than the last.
    #[inline(never)]
    pub fn least_share(&mut self, thickness: f64) -> Result<Shares> {
        let (at, under) = (self.site.plan(thickness, self.spreads).loaded, &self.site.under);
        let stratum = match &mut self.stratum {
            Some(stratum) if stratum.contains(at.depth) => stratum,
            other => {
                let band = under.ground.band_below(at.depth)?;
                other.insert(Stratum {
                    band,
                    surcharge: under.ground.effective_weight(0.0, at.depth),
                    factors: SoilFactors::new(&capped(&band), under.rounding),
                })
            }
        };
        let level = stratum.level(self.site, &at);
        self.last = Thinner::of(&level);
        Ok(Shares::default().with(level.bearing.pressure, level.bearing.allowable, level.known))
    }

    /// Moves on to `thickness`, which [`stays`](Self::stays), if every base on the way is sure to fail.
    ///
    /// With the thickness, the loaded sides and the surcharge grow, and the load stands more upright. So no
    /// bearing factor is greater than at the far end, and no size factor greater than at the near one.
    #[inline(never)]
    pub fn leaps_to(&mut self, thickness: f64) -> bool {
        let (site, near) = (self.site, &self.last);
        let (plan, Some(stratum)) = (site.plan(thickness, self.spreads), &self.stratum) else {
            return false;
        };
        // The loaded width may shrink where a block becomes narrow, or meets a boundary.
        if plan.narrow || site.input.boundary().is_some() || plan.loaded.load <= 0.0 {
            return false;
        }
        let level = stratum.level(site, &plan.loaded);
        let far = &level.bearing.capacity;
        let (cohesion_shape, weight_shape) = far.long_side.map_or((1.0, 1.0), |long_side| {
            (1.0 + 0.3 * far.short_side / near.long_side, 1.0 - 0.4 * near.short_side / long_side)
        });
        let kappa =
            far.embedment.map_or(1.0, |depth| 1.0 + 0.3 * depth / near.short_side + ROUNDING.0);
        let fixed = cohesion_shape * kappa * far.soil.cohesion * far.nc * far.cohesion_size
            + 0.5
                * far.soil.unit_weight
                * weight_shape
                * far.short_side
                * far.ngamma
                * near.weight_size;
        // The surcharge is in both the pressure and the capacity.
        let factor = site.under.safety_factor;
        let burden = factor - kappa * far.nq * near.surcharge_size;
        let surcharge = if burden > 0.0 { near.surcharge } else { far.surcharge };
        let added = level.bearing.pressure - far.surcharge - ROUNDING.1;
        let fails = factor * added + burden * surcharge > fixed * (1.0 + 1e-6);
        if fails {
            self.last = Thinner::of(&level);
        }
        fails
    }
}

#[cfg(test)]
mod tests {
    use crate::mechanics::factors::FactorCurves;

    #[test]
    fn no_factor_rises_with_the_inclination_as_a_leap_assumes() {
        for half_degrees in 0..=80 {
            let curves = FactorCurves::of(0.5 * f64::from(half_degrees));
            let mut before = [f64::MAX; 3];
            for step in 0..1500 {
                let read = curves.read(0.001 * f64::from(step));
                let now = [read.nc, read.nq, read.ngamma];
                let falls = now.iter().zip(before).all(|(&now, before)| now <= before + 1e-12);
                assert!(falls, "{half_degrees} {step}: {before:?} {now:?}");
                before = now;
            }
        }
    }
}
