//! The axial resistances of a length of pile, and the search for the shortest.

use core::f64::consts::PI;

use super::support::GREATEST_FRICTION;
use super::{Axial, Load, Pipe, STEP, Support, Zone};
use crate::describe::numerics::{at_most, round_up_to};
use crate::ground::{FILM, Profile};
use crate::mechanics::jet::{Constants, Grout};
use crate::mechanics::layout::column_area;
use crate::{Open, OpenItems};

/// What the length does not change.
pub(super) struct Pile<'a> {
    pub load: &'a Load,
    pub pipe: &'a Pipe,
    pub zones: &'a [Zone],
    pub ground: &'a Profile<'a>,
    pub grout: &'a Grout,
    /// Over every length that may be tried.
    pub weakest: &'a Constants,
    pub factor: f64,
    pub diameter: f64,
    /// The least length for which the lateral spring holds.
    pub long_from: f64,
}

impl Pile<'_> {
    /// ΣLf between two depths. The column's face shears at its own cohesion.
    #[inline(never)]
    pub fn friction_between(&self, from: f64, to: f64) -> f64 {
        let (mut top, mut sum) = (from, 0.0);
        for zone in self.zones {
            let bottom = zone.bottom.min(to);
            if bottom > top {
                sum += zone.friction.min(self.weakest.grout_cohesion) * (bottom - top);
                top = bottom;
            }
        }
        sum
    }

    /// Each zone's tip resistance, with the greatest diameter of a tip at `length` that stays
    /// clear of it. A film is no zone, and reaching one film into a zone does not count.
    fn clearances(&self, length: f64) -> impl Iterator<Item = (f64, f64)> {
        let mut top = 0.0;
        self.zones.iter().filter_map(move |zone| {
            if zone.bottom < top + FILM {
                return None;
            }
            let above = core::mem::replace(&mut top, zone.bottom);
            Some((zone.tip, (above - length).max(length - zone.bottom) + FILM))
        })
    }

    /// The least tip resistance within `diameter` above and below `length`.
    #[inline(never)]
    fn least_tip(&self, length: f64, diameter: f64) -> f64 {
        let near = self.clearances(length).filter(|&(_, clear)| clear < diameter);
        near.map(|(tip, _)| tip).reduce(f64::min).unwrap_or(0.0)
    }

    /// The diameter and resistance of the part of the tip that bears most, given the `least` under
    /// all of it. A column bears at least what a narrower one inside it would.
    fn end(&self, length: f64, least: f64) -> (f64, f64) {
        let pipe = self.pipe;
        let friction = pipe.grout_friction.min(self.weakest.grout_cohesion);
        let bond = PI * (pipe.diameter * pipe.bond).min(pipe.hole * friction);
        // The tip takes what the grout at any level bears, and what the pipe hands over below it.
        let crushed = |tip: f64, diameter: f64| {
            if tip <= self.weakest.grout_strength {
                return tip;
            }
            self.ground.bands(0.0, length).fold(tip, |tip, band| {
                let grout = self.grout.in_band(self.ground, &band);
                let handed = bond * (length - band.bottom) / column_area(diameter);
                tip.min(grout.as_ref().unwrap_or(self.weakest).grout_strength + handed)
            })
        };
        let mut best = (self.diameter, crushed(least, self.diameter));
        for (_, core) in self.clearances(length) {
            if core > FILM && core < self.diameter {
                let tip = crushed(self.least_tip(length, core), core);
                if tip * core * core > best.1 * best.0 * best.0 {
                    best = (core, tip);
                }
            }
        }
        best
    }

    #[inline(never)]
    pub fn at(&self, length: f64) -> (Axial, [bool; 5]) {
        let (load, pipe) = (self.load, self.pipe);
        let (friction_sum, tip) =
            (self.friction_between(0.0, length), self.least_tip(length, self.diameter));
        let (bearing_diameter, bearing_tip) = self.end(length, tip);
        let skin = PI * self.diameter * friction_sum;
        let ultimate = bearing_tip * column_area(bearing_diameter) + skin;
        let axial = Axial {
            length,
            friction_sum,
            tip,
            ultimate,
            allowable_compression: ultimate / self.factor,
            allowable_tension: skin / load.tension_safety_factor,
            factored_load: (self.factor * load.compression)
                .max(load.tension_safety_factor * load.tension),
            pipe_bond: PI * pipe.diameter * length * pipe.bond,
            grout_bond: PI
                * pipe.hole
                * length
                * pipe.grout_friction.min(self.weakest.grout_cohesion),
            bearing_diameter,
            bearing_tip,
        };
        let holds = [
            at_most(load.compression, axial.allowable_compression),
            at_most(load.tension, axial.allowable_tension),
            at_most(axial.factored_load, axial.pipe_bond),
            at_most(axial.factored_load, axial.grout_bond),
            at_most(load.compression.max(load.tension), pipe.allowable_force),
        ];
        (axial, holds)
    }

    /// What is open at one length, but for the survey of the ground under it.
    pub fn open(&self, axial: &Axial, support: &Support) -> OpenItems {
        let rests_on = |load, entered, borne| at_most(load, entered) && !at_most(load, borne);
        let Load { compression, tension, .. } = *self.load;
        let exceeds = |support: &Support| {
            rests_on(compression, axial.allowable_compression, support.supported_compression)
                || rests_on(tension, axial.allowable_tension, support.supported_tension)
        };
        let overrated = exceeds(support);
        let untested = overrated && support.untested && !exceeds(&self.support(axial, true));
        OpenItems::NONE
            .with(
                if untested { Open::StrengthUnknown } else { Open::StrengthAboveTests },
                overrated,
            )
            .with(Open::BeyondFormula, !at_most(self.long_from, axial.length))
    }

    /// The shortest length that ground and bonds allow with nothing open; failing that, the
    /// shortest that they allow; or else `longest`.
    pub fn shortest(&self, longest: f64) -> f64 {
        let (load, perimeter) = (self.load, PI * self.diameter);
        let (friction, tip) = self.zones.iter().fold((1e-9_f64, 0.0_f64), |most, zone| {
            (most.0.max(zone.friction), most.1.max(zone.tip))
        });
        // The ΣLf that is needed even with the best of the tips.
        let needed = (self.factor * load.compression - tip * column_area(self.diameter))
            .max(load.tension_safety_factor * load.tension)
            / perimeter;
        let (unit, _) = self.at(1.0);
        let mut length = (unit.factored_load / unit.pipe_bond.min(unit.grout_bond)).max(1.0);
        let mut allowed = None;
        for _ in 0..1000 {
            length = round_up_to(length.min(longest), STEP);
            let (here, [compression, tension, ..]) = self.at(length);
            // Nothing works before the best of the frictions would have made up the lack.
            let mut advance = (needed - here.friction_sum) / friction;
            if compression && tension {
                allowed = allowed.or(Some(length));
                let support = self.support(&here, false);
                if self.open(&here, &support).is_empty()
                    && self.survey(length, &support).open().is_empty()
                {
                    return length;
                }
                advance = (needed - support.supported_friction) / friction.max(GREATEST_FRICTION);
            }
            if length >= longest {
                break;
            }
            length += advance.max(STEP);
        }
        allowed.unwrap_or(longest)
    }
}
