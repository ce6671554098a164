//! What differs between the two sides of a block: a site boundary, and the ground behind and in front.
//!
//! Across the width, x runs from the footing's centre towards the front. A [`BASIC`] build links none
//! of this.

use super::site::{Plan, Site};
use super::{Behind, Block, Boundary, Front, Input, Level};
use crate::describe::BASIC;
use crate::describe::numerics::{SAME_LENGTH, at_most, sqrt, tan_degrees};
use crate::ground::{Band, FILM, Source, Strength};
use crate::mechanics::bearing::{COMPARABLE, Readings, shear_strength};
use crate::mechanics::earth_pressure::{active, at_rest};
use crate::mechanics::spread::Spread;
use crate::{Cause, Error, Result};

/// The safety factor of the screen for a slip under the ground behind.
const SLIP_FACTOR: f64 = 1.2;

/// What the sides do to the block of one seat.
#[derive(Clone, Copy, Default)]
pub(super) struct Sides {
    /// The loaded width that a boundary takes away.
    pub lost: f64,
    /// What the ground behind pushes on the block with, in kN or kN per metre.
    pub push: f64,
}

impl Behind {
    /// What it adds to the overburden, in kPa.
    pub(super) fn pressure(&self) -> f64 {
        self.unit_weight * self.height + self.surcharge
    }
}

impl Input {
    #[inline(always)]
    pub(super) fn boundary(&self) -> Option<&Boundary> {
        Some(&self.boundary).filter(|given| !BASIC && given.is_given())
    }

    #[inline(always)]
    pub(super) fn behind(&self) -> Option<&Behind> {
        self.behind.as_ref().filter(|_| !BASIC)
    }

    #[inline(always)]
    pub(super) fn front(&self) -> Option<&Front> {
        self.front.as_ref().filter(|_| !BASIC)
    }

    /// Whether the two sides differ, so that the signs of the load count.
    #[inline(always)]
    pub(super) fn is_sided(&self) -> bool {
        self.boundary().is_some() || self.behind().is_some() || self.front().is_some()
    }

    /// The offset of a given width.
    pub(crate) fn given_offset(&self) -> f64 {
        self.boundary()
            .and_then(|given| self.improvement.width.and(given.block_offset))
            .unwrap_or(0.0)
    }

    pub(super) fn validate_sides(&self) -> Result<()> {
        if BASIC {
            let field = match (&self.behind, &self.front) {
                (Some(_), _) => "behind",
                (_, Some(_)) => "front",
                _ if self.boundary.is_given() => "boundary",
                _ => return Ok(()),
            };
            return Err(Error::of(field, Cause::NotInEdition));
        }
        let (offset, width) = (self.given_offset(), self.footing.width);
        let spare = (self.improvement.width.unwrap_or(width) - width) / 2.0;
        if offset.abs() > spare + SAME_LENGTH {
            let (cause, limit) =
                if offset > 0.0 { (Cause::Above, spare) } else { (Cause::Below, -spare) };
            let limit = crate::describe::numerics::round(limit, 6);
            return Err(Error::new("boundary.block_offset", offset, cause, limit));
        }
        // A reading holds for one soil only.
        let read = [self.chart.untreated.readings(), self.chart.base.readings()];
        if self.front.is_some() && read != [Readings::default(); 2] {
            return Err(Error::of("chart", Cause::Unsupported));
        }
        Ok(())
    }

    /// How far each boundary is from the footing's centre: in front, then behind.
    pub(super) fn limits(&self) -> [Option<f64>; 2] {
        let gaps = self.boundary().map_or([None; 2], |given| [given.front, given.back]);
        gaps.map(|gap| gap.map(|gap| self.footing.width / 2.0 + gap))
    }

    /// Whether a block of this `width` and `offset` reaches over a boundary, which only a given width can.
    pub(super) fn crosses(&self, width: f64, offset: f64) -> bool {
        let over =
            |(reach, limit): (f64, Option<f64>)| limit.is_some_and(|limit| !at_most(reach, limit));
        !BASIC && reaches(width, offset).into_iter().zip(self.limits()).any(over)
    }
}

impl Boundary {
    fn is_given(&self) -> bool {
        self.front.is_some() || self.back.is_some() || self.block_offset.is_some()
    }
}

fn reaches(width: f64, offset: f64) -> [f64; 2] {
    [width / 2.0 + offset, width / 2.0 - offset]
}

impl Block {
    /// How far it reaches from the footing's centre: in front, then behind.
    pub(super) fn reaches(&self) -> [f64; 2] {
        reaches(self.width, self.offset)
    }

    /// Whether it is anything but the full block, centred under the footing.
    #[inline(always)]
    pub(super) fn is_placed(&self) -> bool {
        !BASIC && (self.cut || self.offset != 0.0)
    }
}

impl Site<'_> {
    /// Moves the centred `plan` to its given offset, or cuts it at the boundaries. The loaded width
    /// stays centred on the resultant, and ends at the block's nearer edge.
    pub(super) fn place(&self, plan: &mut Plan) {
        let Input { improvement, load, .. } = self.input;
        let (half, whole) = (plan.width / 2.0, plan.loaded.width);
        if improvement.width.is_some() {
            plan.offset = self.input.given_offset();
        } else {
            let [front, back] = self
                .input
                .limits()
                .map(|limit| limit.filter(|&limit| !at_most(half, limit)).unwrap_or(half));
            plan.cut = front < half || back < half;
            (plan.width, plan.offset) = (front + back, (front - back) / 2.0);
        }
        if plan.cut || plan.offset != 0.0 {
            let spread = self.carried(self.under.base.effective_width + plan.growth);
            plan.loaded.width =
                spread.min(plan.width - 2.0 * (load.eccentricity - plan.offset).abs());
            plan.narrow = !plan.cut && plan.loaded.width + SAME_LENGTH < spread;
            plan.lost = if plan.cut { (whole - plan.loaded.width).max(0.0) } else { 0.0 };
        }
    }

    pub(super) fn sides_of(&self, plan: &Plan) -> Sides {
        let Spread { depth, length, .. } = plan.loaded;
        let bands = self.under.ground.bands(self.input.footing.depth, depth);
        let push = bands.map(|band| self.push_on(&band)).fold(0.0, |sum, push| sum + push);
        Sides { lost: plan.lost, push: push * length.unwrap_or(1.0) }
    }

    /// The active pressure behind the block at `depth` in `band`, and the pressure at rest in front.
    pub(super) fn pressures(&self, band: &Band, depth: f64) -> (f64, f64) {
        let own = self.under.ground.effective_weight(0.0, depth);
        let raised = own + self.input.behind().map_or(0.0, Behind::pressure);
        let coefficient = active(band.friction_angle, 0.0);
        let behind = coefficient * raised - 2.0 * band.cohesion * sqrt(coefficient);
        (behind.max(0.0), at_rest(band.friction_angle) * (own - self.lighter_by(depth)))
    }

    /// The excess of the one over the other on a metre of the block within `band`.
    pub(super) fn push_on(&self, band: &Band) -> f64 {
        let on = |band: Band| {
            let [top, bottom] = [band.top, band.bottom].map(|depth| {
                let (behind, front) = self.pressures(&band, depth);
                behind - front
            });
            let (least, most) = (top.min(bottom), top.max(bottom));
            let mean = match (least >= 0.0, most > 1e-9) {
                (_, false) => 0.0,
                (true, _) => (least + most) / 2.0,
                (false, _) => most * most / (most - least) / 2.0,
            };
            mean * (band.bottom - band.top)
        };
        band.readings().map(on).fold(0.0, f64::max)
    }

    /// The effective unit weight of the soil in front at `depth`, where the ground's is `own`.
    fn front_weight(&self, front: &Front, depth: f64, own: f64) -> f64 {
        let ground = &self.under.ground;
        let sunk = ground.water_depth().is_some_and(|water| water <= depth + SAME_LENGTH);
        let lift = if sunk { ground.water_unit_weight() } else { 0.0 };
        front.unit_weight.map_or(own, |weight| (weight - lift).max(0.0).min(own))
    }

    /// How much less overburden there is in front, at `depth`.
    pub(super) fn lighter_by(&self, depth: f64) -> f64 {
        let Some(front) = self.input.front() else { return 0.0 };
        let slices = self.under.ground.slices(0.0, depth.min(front.bottom.unwrap_or(depth)));
        slices.fold(0.0, |sum, slice| {
            let less = slice.unit_weight - self.front_weight(front, slice.top, slice.unit_weight);
            sum + less * (slice.bottom - slice.top)
        })
    }

    /// The soil in front, if it reaches below the top of `band`, in the place of that band.
    #[inline(always)]
    pub(super) fn front_band(&self, band: &Band) -> Option<Band> {
        let front = self.input.front()?;
        front.bottom.is_none_or(|bottom| bottom >= band.top + FILM).then(|| Band {
            unit_weight: self.front_weight(front, band.top, band.unit_weight),
            friction_angle: front.friction_angle,
            cohesion: front.cohesion,
            source: Source::Given,
            unclassed: false,
            ..*band
        })
    }

    /// The `embedment` that the ground gives the load `at` a level on `soil`, less what weak soil in
    /// front takes. A boundary narrows the base, which must not raise κ.
    pub(super) fn sided_embedment(
        &self,
        embedment: f64,
        at: &Spread,
        soil: &Strength,
        surcharge: f64,
    ) -> f64 {
        let mut counted = embedment;
        if let Some(front) = self.input.front() {
            let (start, enough) =
                (self.embedment_start(), COMPARABLE * shear_strength(soil, surcharge));
            let strength = front.cohesion + surcharge * tan_degrees(front.friction_angle);
            if strength < enough {
                let end = front.bottom.unwrap_or(at.depth).min(at.depth).max(start);
                let below = self.under.embedment(end, at.depth, soil, surcharge);
                counted = counted.min((end - start) * strength / enough + below);
            }
        }
        let short = |width: f64| width.min(at.length.unwrap_or(width));
        counted * (short(at.width) / short(at.width + self.sides.lost))
    }

    /// How far the loaded width, uncut, reaches under the ground behind the footing.
    pub(super) fn overhang(&self, loaded_width: f64) -> f64 {
        let Input { footing, load, .. } = self.input;
        ((loaded_width + self.sides.lost - footing.width) / 2.0 - load.eccentricity).max(0.0)
    }

    /// The horizontal load on the block's base. The push is not relied on against a load that leans back.
    pub(super) fn horizontal(&self) -> f64 {
        let own = self.input.load.horizontal;
        own.abs().max(own + self.sides.push)
    }

    /// The weight of the ground behind on the load `at` a level.
    pub(super) fn retained_weight(&self, at: &Spread) -> f64 {
        let pressure = self.input.behind().map_or(0.0, Behind::pressure);
        pressure * self.overhang(at.width) * at.length.unwrap_or(1.0)
    }

    /// `level`, computed with the `surcharge` in front, under all that weighs on it. The ground behind
    /// adds pressure, and is not relied on to steepen the load.
    pub(super) fn weighed(&self, mut level: Level, at: &Spread, lighter: f64) -> Level {
        level.soil_weight += lighter;
        level.added_load += lighter * level.loaded_area;
        level.total_load += self.retained_weight(at);
        level.bearing.pressure = self.under.rounding.carry(level.total_load / level.loaded_area, 3);
        level
    }

    /// Whether loaded clay under `at` is too soft to carry the ground behind as an embankment.
    pub(super) fn may_slip(&self, at: &Spread) -> bool {
        self.input.behind().is_some_and(|behind| {
            let needed = SLIP_FACTOR * behind.pressure() / (2.0 + core::f64::consts::PI);
            let ground = &self.under.ground;
            let soft = |band: Band| {
                band.cohesive
                    && shear_strength(&band.strength(), ground.effective_weight(0.0, band.top))
                        < needed
            };
            ground.bands(at.depth, self.under.loaded_depth(at)).any(soft)
        })
    }
}
