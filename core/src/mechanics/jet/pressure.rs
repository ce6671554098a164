//! The pressure of layered ground on a wall, by Rankine and Résal.

use super::Soils;
use crate::Result;
use crate::describe::numerics::sqrt;
use crate::describe::{Sink, results};
use crate::ground::{Band, Profile};
use crate::mechanics::earth_pressure;

/// Clay presses with at least this share of the total vertical stress.
pub(crate) const LEAST_CLAY_SHARE: f64 = 0.3;

results! {
    /// The active and water pressure at one depth: by total stress in clay, and by effective
    /// stress plus water in other soil.
    #[derive(Copy)]
    pub struct LateralPressure {
        /// The layer's position, from 0.
        layer: usize;
        /// Whether the layer counts as clay: see [`Band::cohesive`].
        clay: bool;
        depth: f64, ["Depth", "深度"], ("z", Metre, 3);
        /// With the surcharge: total in clay, effective otherwise.
        vertical_stress: f64, ["Vertical stress", "鉛直応力"], ("σ_v", Stress, 3);
        active_coefficient: f64, ["Active coefficient", "主働土圧係数"], ("K_a", None, 4);
        cohesion: f64, ["Cohesion", "粘着力"], ("c", Stress, 2);
        /// Never negative. In clay, at least 0.3 of the vertical stress, and that of water in a crack.
        earth_pressure: f64, ["Active pressure", "主働土圧"], ("p_a", Stress, 3);
        /// 0 in clay, whose total stress holds it.
        water_pressure: f64, ["Water pressure", "水圧"], ("p_w", Stress, 3);
        lateral_pressure: f64, ["Lateral pressure", "側圧"], ("p", Stress, 3);
    }
}

impl Profile<'_> {
    /// The hydrostatic pressure in kPa at `depth`.
    pub(crate) fn pore_pressure(&self, depth: f64) -> f64 {
        self.water_depth().map_or(0.0, |water| (depth - water).max(0.0) * self.water_unit_weight())
    }

    /// The total vertical stress in kPa at `depth`, with any water above the surface.
    pub(crate) fn total_stress(&self, depth: f64) -> f64 {
        self.effective_weight(0.0, depth) + self.pore_pressure(depth)
    }
}

impl LateralPressure {
    /// At `depth` under a `surcharge` in kPa; on a boundary, in the lower layer. Unclassed soil is
    /// clay or sand, whichever presses harder, and untested soil is the weakest believable.
    ///
    /// # Errors
    /// The profile ends above it.
    pub fn below(ground: &Profile<'_>, surcharge: f64, depth: f64) -> Result<Self> {
        Ok(Self::in_band(&Soils::worst(ground).band_below(depth)?, ground, surcharge, depth))
    }

    /// The same, but on a boundary in the upper layer.
    ///
    /// # Errors
    /// As [`Self::below`].
    pub fn above(ground: &Profile<'_>, surcharge: f64, depth: f64) -> Result<Self> {
        ground.must_reach(depth)?;
        match Soils::worst(ground).bands(0.0, depth).last() {
            Some(band) => Ok(Self::in_band(&band, ground, surcharge, depth)),
            None => Self::below(ground, surcharge, depth),
        }
    }

    /// The greatest of any reading of `band`.
    #[inline(never)]
    pub(crate) fn in_band(band: &Band, ground: &Profile<'_>, surcharge: f64, depth: f64) -> Self {
        let at = |band: &Band| Self::in_reading(band, ground, surcharge, depth);
        let other = band.readings().nth(1).map(|band| at(&band));
        let first = at(band);
        other.filter(|other| other.lateral_pressure > first.lateral_pressure).unwrap_or(first)
    }

    #[inline(never)]
    fn in_reading(band: &Band, ground: &Profile<'_>, surcharge: f64, depth: f64) -> Self {
        let pore = ground.pore_pressure(depth);
        let (held, water_pressure) = if band.cohesive { (pore, 0.0) } else { (0.0, pore) };
        let mut at = Self {
            layer: band.layer,
            clay: band.cohesive,
            depth,
            vertical_stress: surcharge + ground.effective_weight(0.0, depth) + held,
            active_coefficient: earth_pressure::active(band.friction_angle, 0.0),
            cohesion: band.cohesion,
            earth_pressure: 0.0,
            water_pressure,
            lateral_pressure: 0.0,
        };
        at.earth_pressure = at.candidates(ground, true).into_iter().fold(0.0, f64::max);
        at.lateral_pressure = at.earth_pressure + water_pressure;
        at
    }

    /// The earth pressure is the greatest of these, each of which is linear within a band. Without
    /// `least`, clay has no lower limit but 0.
    fn candidates(&self, ground: &Profile<'_>, least: bool) -> [f64; 3] {
        let (active, stress) = (self.active_coefficient, self.vertical_stress);
        let rankine = active * stress - 2.0 * self.cohesion * sqrt(active);
        if self.clay && least {
            [rankine, LEAST_CLAY_SHARE * stress, ground.pore_pressure(self.depth)]
        } else {
            [rankine, 0.0, 0.0]
        }
    }

    /// Its row in a table that the caller has started.
    pub(crate) fn report_row(&self, sink: &mut dyn Sink) {
        sink.row(&[
            Profile::LAYER.of(self.layer + 1).into(),
            self.depth().into(),
            self.vertical_stress().into(),
            self.active_coefficient().into(),
            self.cohesion().into(),
            self.earth_pressure().into(),
            self.water_pressure().into(),
            self.lateral_pressure().into(),
        ]);
    }
}

/// The moment about the `strut`, per metre of wall, of the lateral pressure down to `bottom`. As a
/// `load` it is the greatest believable. Otherwise it is the least, which may be counted on to help.
#[inline(never)]
pub(crate) fn wall_moment(
    soils: &Soils<'_>,
    surcharge: f64,
    (strut, bottom): (f64, f64),
    load: bool,
) -> f64 {
    let (ground, soils) = (&soils.ground, if load { *soils } else { soils.best() });
    let of_reading = |band: Band| {
        let [upper, lower] = [band.top, band.bottom].map(|depth| {
            let at = LateralPressure::in_reading(&band, ground, surcharge, depth);
            at.candidates(ground, load).map(|earth| earth + at.water_pressure)
        });
        envelope_moment((band.top - strut, band.bottom - strut), upper, lower)
    };
    let pick = if load { f64::max } else { f64::min };
    let moments =
        soils.bands(strut, bottom).filter_map(|band| band.readings().map(of_reading).reduce(pick));
    moments.fold(0.0, |sum, moment| sum + moment)
}

/// The moment of the greatest of three pressures, each linear from `upper` to `lower` between two arms.
fn envelope_moment((near, far): (f64, f64), upper: [f64; 3], lower: [f64; 3]) -> f64 {
    let at = |share: f64| {
        let lines = upper.iter().zip(&lower).map(|(upper, lower)| upper + share * (lower - upper));
        (near + share * (far - near), lines.fold(0.0, f64::max))
    };
    let ([a, b, c], [x, y, z]) = (upper, lower);
    let crossings = [(a - b, x - y), (b - c, y - z), (a - c, x - z)]
        .map(|(above, below)| if above * below < 0.0 { above / (above - below) } else { 1.0 });
    let (mut from, mut moment) = (0.0, 0.0);
    for _ in 0..=crossings.len() {
        let to = crossings.into_iter().filter(|&share| share > from).fold(1.0, f64::min);
        let ((near, upper), (far, lower)) = (at(from), at(to));
        moment += (far - near) * (upper * (2.0 * near + far) + lower * (near + 2.0 * far)) / 6.0;
        from = to;
    }
    moment
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ground::{Ground, Layer};

    #[test]
    fn clay_takes_total_stress_and_sand_effective_stress_plus_water() {
        let mut ground =
            Ground::<2, 0> { water_depth: Some(2.0), water_unit_weight: 10.0, ..Ground::default() };
        ground.push_layer(Layer::new(8.0, 17.0).with_strength(0.0, 30.0)).unwrap();
        ground.push_layer(Layer::new(18.0, 18.0).with_strength(30.0, 0.0)).unwrap();
        let ground = ground.profile().unwrap();
        let clay = LateralPressure::above(&ground, 5.0, 8.0).unwrap().lateral_pressure;
        let sand = LateralPressure::below(&ground, 5.0, 8.0).unwrap().lateral_pressure;
        assert!((clay - (5.0 + 136.0 - 60.0)).abs() < 1e-9);
        assert!((sand - ((5.0 + 136.0 - 60.0) / 3.0 + 60.0)).abs() < 1e-9);
        let shallow = LateralPressure::below(&ground, 5.0, 1.0).unwrap().lateral_pressure;
        assert!((shallow - 0.3 * (5.0 + 17.0)).abs() < 1e-9);
    }
}
