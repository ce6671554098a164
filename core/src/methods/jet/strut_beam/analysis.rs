//! The stages, one after another.

use heapless::Vec;

use super::input::MOST_STAGES;
use super::{
    Base, Condition, Design, Improved, Input, Model, Response, Stability, Stage, Strut, Wall, Zone,
};
use crate::describe::numerics::{SAME_LENGTH, at_most, round_up_to};
use crate::ground::Profile;
use crate::mechanics::beam::{Beam, Memory, Spring, Support};
use crate::mechanics::jet::Soils;
use crate::{Cause, Error, OpenItems, Result};

/// A factor of safety is reported up to this.
pub(super) const GREATEST_FACTOR: f64 = 10.0;

/// The step, in m, of a length that is found.
pub(super) const LENGTH_STEP: f64 = 0.5;

/// Levels closer than this, in m, share a node. A shorter element would spoil the matrix.
const SHORTEST_ELEMENT: f64 = 0.02;

/// A validated case.
#[derive(Clone, Copy)]
pub(super) struct Excavation<'a> {
    pub model: Model,
    pub surcharge: f64,
    pub mesh: f64,
    pub wall: &'a Wall,
    pub stages: &'a [Stage],
    pub struts: &'a [Strut],
    pub zones: &'a [Zone],
    pub improved: &'a [Improved],
    pub base: &'a Base,
    pub soils: Soils<'a>,
    pub condition: Condition,
    /// Whether entered coefficients count only as far as theory allows.
    pub capped: bool,
    /// Whether a wall that fails is of no further interest, so that its analysis may stop there.
    pub trial: bool,
}

/// Sees the wall at the end of each stage, numbered from 0, with a support for every strut.
pub(super) type Observer<'a> = &'a mut dyn FnMut(usize, &Beam<'_>, &[Support]);

impl<'a> Excavation<'a> {
    pub fn new(input: &'a Input, ground: &Profile<'a>) -> Result<Self> {
        input.validate()?;
        let Input {
            model,
            surcharge,
            mesh,
            ref wall,
            ref stages,
            ref struts,
            ref zones,
            ref improved,
            ref base,
        } = *input;
        let excavation = Self {
            model,
            surcharge,
            mesh,
            wall,
            stages,
            struts,
            zones,
            improved,
            base,
            soils: Soils::worst(ground),
            condition: Condition::default(),
            capped: false,
            trial: false,
        };
        // Water let into the pit may submerge soil that is dry behind the wall.
        stages
            .iter()
            .filter_map(|stage| stage.water_depth)
            .try_for_each(|depth| ground.with_water_at(depth).map(drop))?;
        let toe = wall.length.unwrap_or(excavation.shortest());
        if toe > ground.bottom() + SAME_LENGTH {
            return Err(ground.too_short(toe));
        } else if toe > excavation.zones_end() + SAME_LENGTH {
            return Err(Error::new("zones[].bottom", excavation.zones_end(), Cause::Below, toe)
                .in_row(zones.len().saturating_sub(1)));
        }
        Ok(excavation)
    }

    pub fn formation(&self) -> f64 {
        self.stages.last().map_or(0.0, |stage| stage.depth)
    }

    pub fn zones_end(&self) -> f64 {
        self.zones.last().map_or(0.0, |zone| zone.bottom)
    }

    /// The first length that a search tries.
    pub fn shortest(&self) -> f64 {
        round_up_to(self.formation() + LENGTH_STEP, LENGTH_STEP)
    }

    /// The next level under `depth` at which anything changes, or the toe.
    fn next_level(&self, depth: f64, toe: f64) -> f64 {
        let mut next = toe;
        let mut consider = |level: f64| {
            if level > depth + SHORTEST_ELEMENT && level < next.min(toe - SHORTEST_ELEMENT) {
                next = level;
            }
        };
        self.soils.dry().bands(depth, toe).take(2).for_each(|band| consider(band.bottom));
        self.zones.iter().for_each(|zone| consider(zone.bottom));
        self.stages.iter().for_each(|stage| consider(stage.depth));
        self.struts.iter().for_each(|strut| consider(strut.depth));
        self.improved
            .iter()
            .for_each(|layer| [layer.top, layer.bottom].into_iter().for_each(&mut consider));
        next
    }

    /// An unloaded wall, with a node at every level and even elements between.
    fn beam<'m>(&self, toe: f64, memory: &'m mut Memory<'_>) -> Result<Beam<'m>> {
        let mut level = 0.0;
        let depths = core::iter::successors(Some(0.0), |&depth: &f64| {
            if depth == level {
                level = self.next_level(depth, toe);
            }
            let elements = libm::ceil((level - depth) / self.mesh - 1e-6);
            (depth < toe)
                .then(|| if elements > 1.0 { depth + (level - depth) / elements } else { level })
        });
        let room = memory.capacity() as f64;
        let beam = memory.beam(self.wall.efficiency * self.wall.stiffness, depths);
        beam.ok_or(Error::new("mesh", self.mesh, Cause::TooManyNodes, room))
    }

    /// Brings the struts' `supports` from the end of one stage to the start of stage `index`.
    fn fit_struts(&self, index: usize, beam: &Beam<'_>, supports: &mut [Support]) {
        for (strut, support) in self.struts.iter().zip(supports) {
            let (first, node) =
                (usize::from(strut.stage).saturating_sub(1), || beam.node_at(strut.depth));
            if index == first + usize::from(strut.jacked) {
                let (node, stiffness) = (node(), strut.spring_constant().unwrap_or(0.0));
                let base = strut.preload - stiffness * beam.movement_at(node);
                *support = Support {
                    node,
                    spring: Spring { base, stiffness, low: 0.0, high: f64::INFINITY },
                };
            } else if index == first {
                *support = Support { node: node(), spring: Spring::load(-strut.preload) };
            }
        }
    }

    /// Goes through the stages of a wall down to `toe`.
    pub fn dig(&self, toe: f64, memory: &mut Memory<'_>, observer: Observer<'_>) -> Result<Design> {
        let mut beam = self.beam(toe, memory)?;
        let mut supports = [Support::default(); MOST_STAGES];
        let supports = supports.get_mut(..self.struts.len()).unwrap_or_default();
        let mut design = Design::new(self.wall, toe);
        let mut before = None;
        for (index, stage) in self.stages.iter().enumerate() {
            let pulse = self.soils.ground.pulse;
            if self.wall.length.is_some() {
                pulse.stopped_at(index as f64, self.stages.len() as f64);
            }
            pulse.check()?;
            self.fit_struts(index, &beam, supports);
            self.load(&mut beam, stage, before.replace(stage))?;
            let factor = beam.collapse_ratio(supports, GREATEST_FACTOR);
            design.embedment_factor = design.embedment_factor.min(factor);
            if factor <= 1.0 || beam.solve(supports, pulse).is_none() {
                design.collapse_stage = Some(index + 1);
                break;
            }
            observer(index, &beam, supports);
            for (strut, Support { node, spring }) in self.struts.iter().zip(&*supports) {
                if let Some((area, spacing)) = strut.area.zip(strut.spacing) {
                    let stress = spring.resistance(beam.movement_at(*node)) * spacing / area;
                    design.strut_stress = design.strut_stress.max(stress);
                }
            }
            // There is room for every stage.
            let _ = design.stages.push(Response::of(&beam, supports, factor));
            if self.trial && !design.sum_up(self.wall) {
                design.collapse_stage = Some(index + 1);
                break;
            }
        }
        Ok(design)
    }

    pub fn is_embedded(&self, factor: f64) -> bool {
        factor > 1.0 && at_most(self.wall.embedment_factor, factor)
    }

    /// Whether a wall down to `toe` is embedded in every stage. The springs' limits owe nothing to
    /// the stages before, so this solves nothing, and starts with the deepest.
    #[inline(never)]
    pub fn embeds(&self, toe: f64, memory: &mut Memory<'_>) -> Result<bool> {
        let mut beam = self.beam(toe, memory)?;
        for (index, stage) in self.stages.iter().enumerate().rev() {
            self.soils.ground.pulse.check()?;
            let mut supports = [Support::default(); MOST_STAGES];
            let supports = supports.get_mut(..self.struts.len()).unwrap_or_default();
            (0..=index).for_each(|earlier| self.fit_struts(earlier, &beam, supports));
            self.load(&mut beam, stage, None)?;
            if !self.is_embedded(beam.collapse_ratio(supports, GREATEST_FACTOR)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The length that is analysed of a wall down to `toe`: all of it or, if that is not embedded,
    /// the longest part that is. Soft clay under that part would only drag a rigid wall along.
    #[inline(never)]
    fn working_length(&self, toe: f64, memory: &mut Memory<'_>) -> Result<f64> {
        let mut length = toe;
        while !self.embeds(length, memory)? {
            length = round_up_to(length, LENGTH_STEP) - LENGTH_STEP;
            if length + SAME_LENGTH < self.shortest() {
                return Ok(toe);
            }
        }
        Ok(length)
    }

    /// Analyses a wall down to `toe` in this one condition.
    #[inline(never)]
    pub fn analyse(&self, toe: f64, memory: &mut Memory<'_>) -> Result<Design> {
        let stands = |design: &Design| {
            design.collapse_stage.is_none() && self.is_embedded(design.embedment_factor)
        };
        let mut design = self.dig(toe, memory, &mut |_, _, _| {})?;
        let held = if stands(&design) { toe } else { self.working_length(toe, memory)? };
        if held < toe {
            design = self.dig(held, memory, &mut |_, _, _| {})?;
        }
        (design.length, design.working_length) = (toe, (held < toe).then_some(held));
        design.embedded = stands(&design);
        if design.collapse_stage.is_none() {
            design.sum_up(self.wall);
        }
        (design.base, design.condition) = (self.stability(toe, held), self.condition);
        Ok(design)
    }
}

impl Response {
    fn of(beam: &Beam<'_>, supports: &[Support], embedment_factor: f64) -> Self {
        let mut response =
            Self { embedment_factor, displacement: 0.0, moment: 0.0, shear: 0.0, strut_force: 0.0 };
        for section in beam.sections(supports) {
            response.displacement = response.displacement.max(1000.0 * section.movement.abs());
            response.moment = response.moment.max(section.moment.abs());
            response.shear = response.shear.max(section.shear);
        }
        for Support { node, spring } in supports {
            response.strut_force =
                response.strut_force.max(spring.resistance(beam.movement_at(*node)));
        }
        response
    }
}

impl Design {
    fn new(wall: &Wall, length: f64) -> Self {
        Self {
            length,
            working_length: None,
            effective_stiffness: wall.efficiency * wall.stiffness,
            allowable_moment: wall.allowable_stress * wall.section_modulus,
            stages: Vec::new(),
            collapse_stage: None,
            embedment_factor: GREATEST_FACTOR,
            worst: None,
            bending_stress: None,
            shear_stress: None,
            embedded: false,
            holds_bending: false,
            holds_shear: false,
            holds_displacement: false,
            strut_stress: 0.0,
            base: Stability::default(),
            condition: Condition::default(),
            open: OpenItems::NONE,
        }
    }

    /// The worst of all stages, against the wall's limits, and whether it keeps to them.
    fn sum_up(&mut self, wall: &Wall) -> bool {
        self.worst = self.stages.iter().copied().reduce(|worst, stage| Response {
            embedment_factor: self.embedment_factor,
            displacement: worst.displacement.max(stage.displacement),
            moment: worst.moment.max(stage.moment),
            shear: worst.shear.max(stage.shear),
            strut_force: worst.strut_force.max(stage.strut_force),
        });
        let Some(worst) = self.worst else { return false };
        self.bending_stress = Some(worst.moment / wall.section_modulus);
        self.shear_stress = wall.shear_area.map(|area| worst.shear / area);
        let within = |demand: Option<f64>, limit: Option<f64>| {
            demand.zip(limit).is_none_or(|(demand, limit)| at_most(demand, limit))
        };
        self.holds_bending = within(self.bending_stress, Some(wall.allowable_stress));
        self.holds_shear = within(self.shear_stress, wall.allowable_shear_stress);
        self.holds_displacement = within(Some(worst.displacement), wall.allowable_displacement);
        self.holds_bending && self.holds_shear && self.holds_displacement
    }
}
