//! The soil's pressures on the wall in one stage, as springs.

use super::analysis::Excavation;
use super::{Model, Stage, Zone};
use crate::describe::numerics::{SAME_LENGTH, sqrt, tan_degrees};
use crate::ground::{Band, Profile, Slice};
use crate::mechanics::beam::{Beam, Spring, middle_movement};
use crate::mechanics::earth_pressure;
use crate::mechanics::jet::LEAST_CLAY_SHARE;
use crate::{Cause, Error, Result};

/// How far an entered coefficient may lie on the unsafe side of theory for a fully rough wall.
const LEEWAY: f64 = 1.2;

/// The coefficients of one soil in one zone.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Coefficients {
    pub active: f64,
    pub at_rest: f64,
    pub passive: f64,
}

impl Zone {
    pub(super) fn coefficients(&self, friction_angle: f64) -> Coefficients {
        let rough = self.wall_friction;
        Coefficients {
            active: self
                .active
                .unwrap_or_else(|| earth_pressure::active(friction_angle, rough.unwrap_or(0.0))),
            at_rest: self.at_rest.unwrap_or_else(|| earth_pressure::at_rest(friction_angle)),
            passive: self.passive.unwrap_or_else(|| {
                earth_pressure::passive(friction_angle, rough.unwrap_or(friction_angle / 3.0))
            }),
        }
    }

    /// The same, with what was entered held to theory.
    pub(super) fn capped_coefficients(&self, friction_angle: f64) -> Coefficients {
        let mut used = self.coefficients(friction_angle);
        if self.active.is_some() {
            used.active =
                used.active.max(earth_pressure::active(friction_angle, friction_angle) / LEEWAY);
        }
        if self.passive.is_some() {
            // The stress field of a fan between the wall and Rankine's passive zone.
            let fan = (90.0 + friction_angle).to_radians() * tan_degrees(friction_angle);
            let rough = (2.0 - earth_pressure::at_rest(friction_angle)) * libm::exp(fan);
            used.passive = used.passive.min(LEEWAY * rough);
        }
        used
    }
}

/// The ground and water on one side of the wall.
struct Side {
    surface: f64,
    surcharge: f64,
    water: Option<f64>,
    /// The slice that the last depth asked for lies in, and the effective weight above that slice.
    reached: (Option<Slice>, f64),
}

impl Side {
    fn new(ground: &Profile<'_>, surface: f64, surcharge: f64, water: Option<f64>) -> Self {
        let mut side = Self { surface, surcharge, water, reached: (None, 0.0) };
        side.reached.0 = side.slice_below(ground, surface);
        side
    }

    #[inline(never)]
    fn slice_below(&self, ground: &Profile<'_>, depth: f64) -> Option<Slice> {
        ground.under_water(self.water).slices(depth, f64::MAX).next()
    }

    /// [`Profile::effective_weight`] from the surface to `depth`, which must not rise between calls.
    fn weight(&mut self, ground: &Profile<'_>, depth: f64) -> f64 {
        while let (Some(slice), above) = self.reached
            && slice.top + SAME_LENGTH < depth
        {
            if depth <= slice.bottom {
                return above + slice.unit_weight * (depth - slice.top);
            }
            let weight = above + slice.unit_weight * (slice.bottom - slice.top);
            self.reached = (self.slice_below(ground, slice.bottom), weight);
        }
        self.reached.1
    }
}

/// What the soil on one side can do at one depth, in kPa. Its pressures leave out `water`.
#[derive(Clone, Copy, Default)]
struct Face {
    /// K0·σ.
    at_rest: f64,
    least: f64,
    most: f64,
    stiffness: f64,
    water: f64,
    /// The effective weight of the soil above.
    weight: f64,
}

/// The soil at one depth.
struct Soil<'a> {
    zone: &'a Zone,
    coefficients: Coefficients,
    /// √Ka and √Kp.
    roots: [f64; 2],
    stiffness: f64,
    /// The band, and the depth at which the zone starts.
    band: Band,
    top: f64,
    /// 2c, at this depth.
    strength: f64,
}

impl Excavation<'_> {
    /// `band` as this condition reads it.
    pub fn read(&self, band: Band) -> Band {
        let reading = if self.condition.as_sand { band.readings().last() } else { None };
        Band { unclassed: false, ..reading.unwrap_or(band) }
    }

    /// The water level in front in `stage`.
    pub fn pit_water(&self, stage: &Stage) -> Option<f64> {
        stage.water_depth.or(self.soils.ground.water_depth().map(|water| water.max(stage.depth)))
    }

    /// The active pressure behind, raised to the least that clay or water exerts.
    fn retained(&self, side: &mut Side, soil: &Soil<'_>, depth: f64) -> Face {
        let mut face = self.face(side, soil, depth);
        let mut least = self.soils.ground.pore_pressure(depth);
        if soil.band.cohesive && (self.model == Model::OneSided || self.condition.least_pressure) {
            least = least.max(LEAST_CLAY_SHARE * (self.surcharge + (face.weight + least)));
        }
        face.least = face.least.max(least - face.water);
        face
    }

    fn behind(&self) -> Side {
        Side::new(&self.soils.ground, 0.0, self.surcharge, self.soils.ground.water_depth())
    }

    /// The front in `stage`, or before any digging.
    fn front(&self, stage: Option<&Stage>) -> Side {
        let Some(stage) = stage else { return self.behind() };
        Side::new(&self.soils.ground, stage.depth, 0.0, self.pit_water(stage))
    }

    fn face(&self, side: &mut Side, soil: &Soil<'_>, depth: f64) -> Face {
        let water = side
            .water
            .map_or(0.0, |level| self.soils.ground.water_unit_weight() * (depth - level).max(0.0));
        if depth < side.surface {
            return Face { water, ..Face::default() };
        }
        let weight = side.weight(&self.soils.ground, depth);
        let effective = side.surcharge + weight;
        let (stress, water) =
            if soil.zone.lateral.is_some() { (effective + water, 0.0) } else { (effective, water) };
        let Coefficients { active, at_rest, passive } = soil.coefficients;
        let mut face = Face {
            at_rest: at_rest * stress,
            least: soil.zone.lateral.map_or_else(
                || (active * stress - soil.strength * soil.roots[0]).max(0.0),
                |lateral| lateral * stress,
            ),
            most: passive * stress + soil.strength * soil.roots[1],
            stiffness: soil.stiffness,
            water,
            weight,
        };
        let mut grouted = self
            .improved
            .iter()
            .filter(|layer| side.surface > 0.0 && layer.top < depth && depth < layer.bottom);
        if let Some(layer) = grouted.next() {
            face.least = (stress - 2.0 * layer.cohesion).max(0.0);
            face.most = stress + 2.0 * layer.cohesion;
            face.stiffness = layer.spring_constant().unwrap_or(0.0);
        }
        face
    }

    /// The soil at `depth` in zone `index`. It takes what it can from the soil `above`.
    #[inline(never)]
    fn soil(&self, index: usize, depth: f64, above: Option<&Soil<'_>>) -> Result<Soil<'_>> {
        let zone = self.zones.get(index).ok_or(Error::of("zones", Cause::Missing))?;
        let band = self.read(self.soils.dry().band_below(depth)?);
        let alike = above.filter(|above| {
            core::ptr::eq(above.zone, zone)
                && above.band.friction_angle.to_bits() == band.friction_angle.to_bits()
        });
        let (coefficients, roots) = alike.map_or_else(
            || {
                let of = if self.capped { Zone::capped_coefficients } else { Zone::coefficients };
                let own = of(zone, band.friction_angle);
                (own, [sqrt(own.active), sqrt(own.passive)])
            },
            |above| (above.coefficients, above.roots),
        );
        let top = self.zones.get(index.wrapping_sub(1)).map_or(0.0, |above| above.bottom);
        let stiffness = zone.spring_constant().unwrap_or(0.0);
        Ok(Soil { zone, coefficients, roots, stiffness, band, top, strength: 0.0 })
    }

    /// Gives every element its springs for `stage`. The beam stands as the stage `before` left it.
    #[inline(never)]
    pub fn load(&self, beam: &mut Beam<'_>, stage: &Stage, before: Option<&Stage>) -> Result<()> {
        let (mut back, mut pit, mut last_pit) =
            (self.behind(), self.front(Some(stage)), self.front(before));
        let mut known: Option<Soil<'_>> = None;
        let mut nodes = beam.nodes.iter_mut().peekable();
        while let (Some(upper), Some(lower)) = (nodes.next(), nodes.peek()) {
            let depth = 0.5 * (upper.depth + lower.depth);
            let soil = match &mut known {
                Some(soil) if depth < soil.band.bottom && depth <= soil.zone.bottom => soil,
                known => {
                    let index = self.zones.iter().take_while(|zone| zone.bottom < depth).count();
                    let soil = self.soil(index, depth, known.as_ref())?;
                    known.insert(soil)
                }
            };
            let gain = soil.zone.cohesion_gradient * (depth - soil.top);
            soil.strength = 2.0 * (soil.band.cohesion + gain);

            let behind = self.retained(&mut back, soil, depth);
            let front = self.face(&mut pit, soil, depth);
            upper.soil = if self.model == Model::OneSided {
                one_sided(&behind, &front)
            } else {
                let (was, movement) =
                    (self.face(&mut last_pit, soil, depth), middle_movement(upper, lower));
                // The soil's own pressures as the last stage left them, or else at rest.
                let [back_spring, front_spring] = upper.soil;
                let left = before.map(|_| {
                    (
                        -back_spring.resistance(movement) - behind.water,
                        front_spring.resistance(movement) - was.water,
                    )
                });
                let start = behind.at_rest.max(behind.least).min(behind.most);
                let (back, ahead) = left.unwrap_or((start, start));
                [
                    two_sided(&behind, back, movement, -1.0),
                    two_sided(&front, ahead + front.at_rest - was.at_rest, movement, 1.0),
                ]
            };
        }
        Ok(())
    }
}

/// A fixed pressure behind, and in front a spring from the pressure at rest up to the passive one.
/// Where the front at rest would outweigh the back, it is cut down to balance, so that it never
/// pushes the wall back.
fn one_sided(behind: &Face, front: &Face) -> [Spring; 2] {
    let load = behind.least + behind.water;
    let base = front.water + front.at_rest.min(front.most).min((load - front.water).max(0.0));
    [
        Spring::load(load),
        Spring {
            base,
            stiffness: front.stiffness,
            low: front.water,
            high: front.water + front.most,
        },
    ]
}

/// A spring that has `pressure` at `movement`. `sign` is 1 in front of the wall and −1 behind.
fn two_sided(face: &Face, pressure: f64, movement: f64, sign: f64) -> Spring {
    let (least, most) = (sign * (face.least + face.water), sign * (face.most + face.water));
    let base = sign * (pressure + face.water) - face.stiffness * movement;
    Spring { base, stiffness: face.stiffness, low: least.min(most), high: least.max(most) }
}
