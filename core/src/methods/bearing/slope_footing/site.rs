//! The capacity near the slope, at the base and at each level below it.

use super::{CHART_DECIMALS, Design, Input, STEEPEST};
use crate::describe::numerics::{atan_degrees, tan_degrees};
use crate::ground::{Band, Strength};
use crate::mechanics::bearing::{
    Assumed, Bearing, Capacity, Level, Readings, Shares, SoilFactors, Stability, Support, Under,
    bearing_soil, believed,
};
use crate::mechanics::factors;
use crate::mechanics::spread::Spread;
use crate::{Cause, Error, Open, OpenItems, Result, Survey};

/// A case whose ranges are checked, under one set of assumptions.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    input: &'a Input,
    pub under: Under<'a>,
    /// With the earthquake's tilt.
    slope_angle: f64,
    doubt: Option<Open>,
    /// η, once the base has been checked.
    step_factor: f64,
}

/// The capacity at the crest.
struct Crest {
    unit_weight: f64,
    cohesion_term: f64,
    weight_term: f64,
    uncapped: f64,
    ultimate: f64,
}

impl<'a> Site<'a> {
    pub fn new(input: &'a Input, assumed: &Assumed<'a>) -> Result<Self> {
        let Assumed { ground, rounding, doubt } = *assumed;
        let footing = (&input.footing, &input.load);
        let under = Under::new(footing, input.safety_factor, (ground, rounding), CHART_DECIMALS)?;
        let tilt = atan_degrees(input.earthquake.kh);
        let slope_angle = input.slope.angle + tilt;
        if slope_angle > STEEPEST {
            return Err(Error::new(
                "slope.angle",
                input.slope.angle,
                Cause::Above,
                STEEPEST - tilt,
            ));
        }
        Ok(Self { input, under, slope_angle, doubt, step_factor: 1.0 })
    }

    fn crest(&self, level: &Capacity, nc: f64, ngamma: f64) -> Crest {
        let (soil, eta) = (&level.soil, self.step_factor);
        // A weight that drives the failure is not reduced, or a step or water could add capacity.
        let layer = self.under.ground.layers().get(soil.layer).filter(|_| ngamma < 0.0);
        let (share, unit_weight) =
            layer.map_or((eta, soil.unit_weight), |layer| (1.0, layer.unit_weight));
        let cohesion_term = level.cohesion_shape * soil.cohesion * nc * level.cohesion_size;
        let weight_term = 0.5
            * share
            * unit_weight
            * level.weight_shape
            * level.short_side
            * ngamma
            * level.weight_size;
        // Nγ′ is an upper bound that can exceed the level-ground factor, and is negative on a slope
        // well above φ.
        let uncapped = self.under.rounding.carry((eta * (cohesion_term + weight_term)).max(0.0), 3);
        let ultimate = if self.doubt == Some(Open::BeyondFormula) {
            0.0
        } else {
            uncapped.min(level.ultimate)
        };
        Crest { unit_weight, cohesion_term, weight_term, uncapped, ultimate }
    }

    /// The footing on the worse reading of the soil under it, not yet judged.
    pub fn base(&self) -> Result<Design> {
        let band = self.under.ground.band_below(self.input.footing.depth)?;
        let mut worst = self.base_on(&band, &band)?;
        for reading in band.readings().skip(1) {
            let other = self.base_on(&band, &reading)?;
            if other.allowable_load < worst.allowable_load {
                worst = other;
            }
        }
        Ok(worst)
    }

    #[inline(never)]
    fn base_on(&self, band: &Band, reading: &Band) -> Result<Design> {
        let (input, slope_angle, chart) = (self.input, self.slope_angle, &self.input.chart);
        let Under { ground, rounding, base: footing, cover, .. } = self.under;
        let soil = bearing_soil(&ground, reading, &self.under.own_base());
        let (phi, doubted) = (soil.friction_angle, self.doubt == Some(Open::ChartAboveTheory));
        let on_level = Bearing::under(&footing, soil, cover, rounding, CHART_DECIMALS);
        let level = Bearing { readings: Readings { doubted, ..chart.readings() }, ..on_level }
            .capacity_on(&SoilFactors::new(&soil, rounding));

        let mechanism = factors::Crest::new(phi, slope_angle);
        let computed = mechanism.factors(footing.tan_theta);
        let slope_nc = believed(chart.slope_nc, computed.nc, doubted).unwrap_or(computed.nc);
        let slope_ngamma = match chart.slope_ngamma {
            Some(reading) if !doubted => reading,
            reading => {
                let least = mechanism.least_ngamma(footing.tan_theta, computed.ngamma);
                believed(reading, least, doubted).unwrap_or(least)
            }
        };
        // It is a shorter reach that is favourable.
        let theory = factors::reach_of(phi);
        let reach = believed(chart.reach.map(|reach| -reach), -theory, doubted)
            .map_or(rounding.carry(theory, CHART_DECIMALS), |reach| -reach);

        let load_angle = atan_degrees(footing.tan_theta);
        let step =
            input.step.as_ref().map(|step| step.effect(input, &footing, phi, load_angle, rounding));
        let step = step.transpose()?;
        let step_factor =
            step.map_or(1.0, |step| step.wedge_share.max(step.distance_share).min(1.0));

        let crest = Self { step_factor, ..*self }.crest(&level, slope_nc, slope_ngamma);
        let recovered = (input.slope.setback / (reach * footing.effective_width)).min(1.0);
        let slope_ultimate =
            rounding.carry(crest.ultimate + (level.ultimate - crest.ultimate) * recovered, 3);
        let ultimate_load = rounding.carry(footing.effective_area * slope_ultimate, 3);
        let limits = (&input.sliding, &input.overturning, input.safety_factor);
        Ok(Design {
            footing,
            level,
            load_angle,
            slope_angle,
            slope_nc,
            slope_ngamma,
            mechanism: computed.mechanism,
            ngamma_held: chart.slope_ngamma.is_none() && slope_ngamma < computed.ngamma - 1e-6,
            step,
            step_factor,
            crest_cohesion_term: crest.cohesion_term,
            crest_weight_term: crest.weight_term,
            crest_capped: crest.uncapped > level.ultimate,
            crest_ultimate: crest.ultimate,
            reach,
            slope_ultimate,
            ultimate_load,
            allowable_load: rounding.carry(ultimate_load / input.safety_factor, 3),
            vertical_load: input.load.vertical,
            crest_unit_weight: crest.unit_weight,
            soil_known: band.is_known(),
            stability: Stability::new(
                (&input.footing, &input.load, &footing),
                limits,
                (&ground, *band),
                false,
            ),
            standing: None,
            survey: Survey::default(),
            low_water_governs: false,
            holds: false,
            open: OpenItems::NONE,
        })
    }

    /// The site, load and soil from which the layers under `base` are checked.
    pub fn resting(&self, base: &Design) -> (Self, Spread, Option<Strength>) {
        let site = Self { step_factor: base.step_factor, ..*self };
        (site, self.under.own_base(), base.soil_known.then_some(base.level.soil))
    }

    /// All the ground that is loaded from `base`.
    pub fn shares(&self, base: &Design) -> Shares {
        let (site, at, soil) = self.resting(base);
        let shares =
            Shares::default().with(base.vertical_load, base.allowable_load, base.soil_known);
        site.with_lower_layers(shares, &at, soil, f64::INFINITY)
    }
}

impl<'a> Support<'a> for Site<'a> {
    fn under(&self) -> &Under<'a> {
        &self.under
    }

    /// The face recedes with depth, and the spreading load follows it.
    #[inline(never)]
    fn on_band(&self, at: &Spread, band: &Band) -> (Level, f64) {
        let (Under { ground, rounding, footing, .. }, slope) = (&self.under, &self.input.slope);
        let soil = bearing_soil(ground, band, at);
        let on = (soil, &SoilFactors::new(&soil, *rounding), band.is_known());
        let surcharge = ground.effective_weight(0.0, at.depth);
        let mut level = self.under.level(at, on, surcharge, None, Readings::default());
        let drop = at.depth - footing.depth;
        let setback = slope.setback + drop * (1.0 / tan_degrees(slope.angle).max(1e-6) - 0.5);
        let recovered = (setback / (factors::reach_of(soil.friction_angle) * at.width)).max(0.0);
        if recovered >= 1.0
            || (drop > 0.0 && slope.height.is_some_and(|toe| at.depth >= toe + at.width))
        {
            return (level, 1.0);
        }
        let capacity = &level.bearing.capacity;
        let (mechanism, tan_theta) =
            (factors::Crest::new(soil.friction_angle, self.slope_angle), capacity.tan_theta.abs());
        let own = mechanism.factors(tan_theta);
        let crest =
            self.crest(capacity, own.nc, mechanism.least_ngamma(tan_theta, own.ngamma)).ultimate;
        let ultimate = crest + (capacity.ultimate - crest) * recovered;
        level.bearing.allowable = rounding.carry(ultimate / self.under.safety_factor, 3);
        (level, recovered)
    }
}
