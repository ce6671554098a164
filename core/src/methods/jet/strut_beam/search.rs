//! The conditions that a wall must stand, and the search for its length.

use super::analysis::{Excavation, LENGTH_STEP};
use super::{Condition, Design, Model};
use crate::describe::numerics::SAME_LENGTH;
use crate::ground::Source;
use crate::mechanics::beam::Memory;
use crate::{Open, OpenItems, Result};

/// The allowable axial stress in kPa of a temporary steel strut that cannot buckle.
pub(super) const STRUT_STRESS: f64 = 210_000.0;

impl Excavation<'_> {
    /// The same wall in `condition`.
    pub fn under(&self, condition: Condition) -> Self {
        let low = self.soils.at_low_water().filter(|_| condition.low_water);
        let surcharge = if condition.unloaded { 0.0 } else { self.surcharge };
        Self { soils: low.unwrap_or(self.soils), surcharge, condition, ..*self }
    }

    /// Every condition that can differ from the case as entered, after that one.
    fn conditions(&self) -> impl Iterator<Item = Condition> + use<> {
        let bands = || self.soils.bands(0.0, f64::MAX);
        let possible = [
            self.soils.at_low_water().is_some(),
            self.surcharge > 0.0 && self.struts.iter().any(|strut| strut.preload > 0.0),
            bands().any(|band| band.unclassed),
            self.model == Model::TwoSided && bands().any(|band| band.cohesive),
        ];
        (0..16_u8).filter_map(move |bits| {
            let chosen = [1, 2, 4, 8].map(|bit| bits & bit != 0);
            let [low_water, unloaded, as_sand, least_pressure] = chosen;
            let applies = chosen.iter().zip(possible).all(|(chosen, possible)| possible || !chosen);
            applies.then_some(Condition { low_water, unloaded, as_sand, least_pressure })
        })
    }

    /// How a design ranks among conditions: a failure, then an open base, then by its share of any limit.
    fn severity(&self, design: &Design) -> (bool, bool, f64) {
        let (wall, base) = (self.wall, &design.base);
        let shares = [
            (Some(wall.embedment_factor), Some(design.embedment_factor)),
            (design.bending_stress, Some(wall.allowable_stress)),
            (design.shear_stress, wall.allowable_shear_stress),
            (design.worst.map(|worst| worst.displacement), wall.allowable_displacement),
            (Some(self.base.heave_factor), base.heave_factor),
            (Some(self.base.boiling_factor), base.boiling_factor),
            (Some(self.base.uplift_factor), base.uplift_factor),
        ];
        let shares = shares.into_iter().filter_map(|(demand, limit)| Some(demand? / limit?));
        (!design.holds(), !base.open.is_empty(), shares.fold(0.0, f64::max))
    }

    /// The wall down to `toe` in the condition that governs.
    #[inline(never)]
    fn governing(&self, toe: f64, memory: &mut Memory<'_>) -> Result<Design> {
        let mut worst = self.analyse(toe, memory)?;
        let (mut open, mut stress) = (worst.base.open, worst.strut_stress);
        for condition in self.conditions().skip(1) {
            if self.trial && !worst.holds() {
                break;
            }
            let other = self.under(condition).analyse(toe, memory)?;
            (open, stress) = (open.union(other.base.open), stress.max(other.strut_stress));
            // The loads as entered are the ones shown, unless others fail the wall.
            let entered = !(condition.unloaded || condition.least_pressure);
            let fails_alone = worst.holds() && !other.holds();
            if fails_alone || entered && self.severity(&other) > self.severity(&worst) {
                worst = other;
            }
        }
        worst.strut_stress = stress;
        worst.open = open.with(Open::StructureNotChecked, stress > STRUT_STRESS);
        Ok(worst)
    }

    /// Whether a zone's entered coefficient is beyond theory for any soil on the wall.
    fn exceeds_theory(&self, toe: f64) -> bool {
        let mut top = 0.0;
        self.zones.iter().any(|zone| {
            let from = core::mem::replace(&mut top, zone.bottom);
            zone.active.or(zone.passive).is_some()
                && self.soils.bands(from, zone.bottom.min(toe)).any(|band| {
                    zone.coefficients(band.friction_angle)
                        != zone.capped_coefficients(band.friction_angle)
                })
        })
    }

    /// The same, with what its verdict owes to untested soil or to entered coefficients.
    #[inline(never)]
    fn judge(&self, toe: f64, memory: &mut Memory<'_>) -> Result<Design> {
        let mut design = self.governing(toe, memory)?;
        let mut holds = |other: Self| other.governing(toe, memory).map(|design| design.holds());
        let open = if design.holds() {
            let decides =
                self.exceeds_theory(toe) && !holds(Self { capped: true, trial: true, ..*self })?;
            OpenItems::NONE.with(Open::ChartAboveTheory, decides)
        } else {
            let decides = !self.trial
                && self.soils.has(Source::Unknown, 0.0, f64::MAX)
                && holds(Self { soils: self.soils.best(), trial: true, ..*self })?;
            OpenItems::NONE.with(Open::StrengthUnknown, decides)
        };
        design.open = design.open.union(open);
        Ok(design)
    }

    /// The wall of the length given, or else found.
    pub fn design(&self, memory: &mut Memory<'_>) -> Result<Design> {
        match self.wall.length {
            Some(toe) => self.judge(toe, memory),
            None => self.search(memory),
        }
    }

    /// The shortest wall that is OK; else the shortest that comes nearest; else, where none is
    /// embedded, the longest that the ground is described for.
    #[inline(never)]
    fn search(&self, memory: &mut Memory<'_>) -> Result<Design> {
        let end = self.soils.ground.bottom().min(self.zones_end()).min(80.0);
        let (mut toe, mut best) = (self.shortest(), (0, self.shortest()));
        while toe <= end + SAME_LENGTH {
            if self.soils.ground.pulse.stopped_at(toe - self.shortest(), end - self.shortest()) {
                break;
            }
            // How near it comes to OK. The cheap checks come first.
            let merit = if !self.embeds(toe, memory)? {
                0
            } else if !self.stability(toe, toe).holds {
                1
            } else {
                let design = Self { trial: true, ..*self }.judge(toe, memory)?;
                if design.holds() && design.open.is_empty() {
                    return Ok(design);
                }
                2 + u8::from(design.holds())
            };
            if merit > best.0 || best.0 == 0 {
                best = (merit, toe);
            }
            toe += LENGTH_STEP;
        }
        self.judge(best.1, memory)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Input, Workspace};
    use super::*;
    use crate::ground::{Ground, Layer};
    use crate::methods::Method;

    /// Every length analysed in full, through every stage and condition.
    fn plain_search(pit: &Excavation<'_>, memory: &mut Memory<'_>) -> Design {
        let mut best = (0, 0.0);
        for toe in (11..=28).map(|count| f64::from(count) * LENGTH_STEP) {
            let dug = pit.dig(toe, memory, &mut |_, _, _| {}).unwrap();
            let design = pit.judge(toe, memory).unwrap();
            let steps = [
                pit.is_embedded(dug.embedment_factor),
                pit.stability(toe, toe).holds,
                design.holds(),
                design.open.is_empty(),
            ];
            assert_eq!(pit.embeds(toe, memory), Ok(steps[0]));
            let merit = steps.into_iter().take_while(|&passed| passed).count();
            if merit > best.0 || best.0 == 0 {
                best = (merit, toe);
            }
        }
        pit.judge(best.1, memory).unwrap()
    }

    #[test]
    fn trials_that_stop_early_find_the_wall_of_the_plain_search() {
        let (mut workspace, mut holding) = (Workspace::<64>::new(), 0);
        for seed in 1..=60_u32 {
            let draw = |salt: f64| (f64::from(seed) * salt.sqrt()).fract();
            let mut ground = Ground::<2, 0>::default();
            let sand = Layer::new(3.0 + 6.0 * draw(2.0), 18.0).with_strength(30.0, 0.0);
            let clay = Layer::new(14.0, 16.0).with_strength(0.0, 10.0 + 50.0 * draw(3.0));
            [sand, clay].into_iter().for_each(|layer| ground.push_layer(layer).unwrap());
            let mut input = Input::default();
            input.fill_template().unwrap();
            (input.wall.length, input.mesh, input.zones[0].lateral) = (None, 0.5, None);
            input.wall.allowable_displacement = Some(5.0 + 40.0 * draw(5.0));
            input.struts[0].preload = 40.0 * draw(7.0);
            input.model = if seed % 2 == 0 { Model::OneSided } else { Model::TwoSided };
            input.improved.truncate(usize::from(seed % 3 == 0));
            let pit = Excavation::new(&input, &ground.profile().unwrap()).unwrap();
            let design = pit.design(&mut workspace.memory()).unwrap();
            assert_eq!(design, plain_search(&pit, &mut workspace.memory()), "{seed}");
            holding += u32::from(design.holds());
        }
        assert!((10..50).contains(&holding), "{holding}");
    }
}
