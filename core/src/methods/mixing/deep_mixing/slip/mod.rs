//! Slip circles under one footing and under the whole building: drawn by hand, or searched for.

mod input;
mod report;

use heapless::Vec;
pub use input::{Reach, Slip, SlipSlice};

use super::building::{Building, Pad};
use crate::describe::numerics::{SAME_LENGTH, at_most, tan_degrees};
use crate::describe::{BASIC, results};
use crate::ground::FILM;
use crate::mechanics::overlap::Axis;
use crate::mechanics::slip::{Circle, Forces, Section, Slice, Stratum, Strip};
use crate::{Cause, Error, Result};

results! {
    /// The worst circle that a search found.
    #[derive(Copy)]
    pub struct WorstCircle {
        /// The direction of its section.
        axis: Axis;
        /// The position, from 0, of the footing that slips; `None` for the whole building.
        footing: Option<usize>;
        /// In the plan's coordinate along `axis`.
        circle: Circle;
        /// The sums over its slices.
        forces: Forces;
        /// Whether soil of no class is read as sand.
        as_sand: bool;
    }
}

results! {
    /// The outcome of the slip check.
    #[derive(Copy, Default)]
    pub struct Slipped {
        /// The local and the global circle drawn by hand.
        entered: [Option<Forces>; 2];
        /// Local along X and Y, then global along X and Y.
        searched: [Option<WorstCircle>; 4];
        /// Whether each of them has the required factor of safety.
        holds: bool;
    }
}

impl Building<'_> {
    /// A footing in a section along `axis`, with its load and columns spread over `breadth` across it.
    fn strip_of(&self, pad: &Pad<'_>, axis: Axis, breadth: f64) -> Strip {
        let (width, improved) =
            (axis.along(pad.footing.size()), axis.along(pad.cluster.envelope()));
        let ratio = pad.group.ratio * pad.group.footing_area / (improved * breadth);
        Strip::new(axis.along(pad.footing.centre()), width, self.net_load(pad) / (width * breadth))
            .on_columns(improved, self.columns.depth + self.columns.length, ratio)
    }

    fn lone_strip(&self, pad: &Pad<'_>, axis: Axis) -> Strip {
        self.strip_of(pad, axis, axis.across(pad.footing.size()))
    }

    /// One footing as an endless strip, or all of them spread over the breadth of the building.
    fn slip_strips<const ROWS: usize>(
        &self,
        axis: Axis,
        footing: Option<usize>,
        strips: &mut Vec<Strip, ROWS>,
    ) {
        strips.clear();
        // There is room for as many strips as footings.
        if let Some(pad) = footing.and_then(|index| self.pad(index)) {
            let _ = strips.push(self.lone_strip(&pad, axis));
            return;
        }
        let (low, high) = self.extent(axis.across([Axis::X, Axis::Y]));
        let (start, end) = self.extent(axis);
        for pad in self.pads() {
            let new = self.strip_of(&pad, axis, high - low);
            // The search costs the cube of the number of strips, so there are at most 21.
            match strips
                .iter_mut()
                .find(|strip| 20.0 * (strip.centre - new.centre).abs() < end - start)
            {
                Some(strip) => strip.absorb(&new),
                None => _ = strips.push(new),
            }
        }
    }

    /// Whether the whole building has the same section along X and along Y.
    #[inline(never)]
    fn is_square<const ROWS: usize>(&self) -> bool {
        let (mut along_x, mut along_y) = (Vec::<_, ROWS>::new(), Vec::<_, ROWS>::new());
        self.slip_strips(Axis::X, None, &mut along_x);
        self.slip_strips(Axis::Y, None, &mut along_y);
        along_x == along_y
    }

    /// The loaded ground below the footings, with soil of no class as clay or `as_sand`. Neighbours
    /// that do not differ are one stratum.
    fn strata<const ROWS: usize>(
        &self,
        as_sand: bool,
        strata: &mut Vec<Stratum, ROWS>,
    ) -> Result<()> {
        strata.clear();
        let mut overburden = self.ground.effective_weight(0.0, self.columns.depth);
        for band in self.soil().bands(self.columns.depth, self.shaft.reach) {
            let soil = band.readings().nth(as_sand.into()).unwrap_or(band);
            overburden += band.unit_weight * (band.bottom - band.top);
            let new = Stratum::new(
                band.bottom,
                overburden,
                band.unit_weight,
                soil.cohesion,
                tan_degrees(soil.friction_angle),
            );
            let kind =
                |stratum: &Stratum| [stratum.unit_weight, stratum.cohesion, stratum.friction];
            if strata.last().map(kind) == Some(kind(&new)) {
                strata.pop();
            }
            strata.push(new).map_err(|_| {
                Error::new("ground.layers", f64::NAN, Cause::TooMany, ROWS as f64 - 1.0)
            })?;
        }
        Ok(())
    }
}

impl<const ROWS: usize> Slip<ROWS> {
    pub(super) fn shear(&self, building: &Building<'_>) -> f64 {
        self.column_shear.unwrap_or(building.columns.strength / 10.0)
    }

    fn is_safe(&self, forces: &Forces) -> bool {
        forces.safety_factor().is_none_or(|factor| at_most(self.safety_factor, factor))
    }

    /// The radius of a circle drawn by hand.
    fn radius(&self, reach: Reach) -> Result<f64> {
        match reach {
            Reach::Local => self.local_radius.ok_or(Error::of("slip.local_radius", Cause::Missing)),
            Reach::Global => {
                self.global_radius.ok_or(Error::of("slip.global_radius", Cause::Missing))
            }
        }
    }

    /// Visits the entered slices of one circle and sums them, if it has any.
    fn sum_slices(
        &self,
        building: &Building<'_>,
        reach: Reach,
        visit: &mut dyn FnMut(&Slice),
    ) -> Result<Option<Forces>> {
        let (ground, mut sum) = (&building.ground, None);
        for (index, row) in self.slices.iter().enumerate().filter(|(_, row)| row.circle == reach) {
            let layers = ground.layers().len() as f64;
            if f64::from(row.layer) > layers {
                return Err(Error::new(
                    "slip.slices[].layer",
                    row.layer.into(),
                    Cause::Above,
                    layers,
                )
                .in_row(index));
            }
            // The soil at its base, or the nearest to that in the layer that it names.
            let end = |back| {
                let layer = ground.layers().get(usize::from(row.layer).wrapping_sub(back));
                layer.map_or(0.0, |layer| layer.bottom)
            };
            let depth = row.height.min(end(1) - 2.0 * FILM).max(end(2));
            let soil = building.soil().band(depth, end(1)).ok_or(ground.too_short(depth))?;
            let submerged =
                ground.water_depth().map_or(0.0, |water| (row.height - water.max(0.0)).max(0.0));
            let stress =
                (row.unit_weight * row.height - ground.water_unit_weight() * submerged).max(0.0);
            let slice = Slice::new(
                row.width,
                row.rise,
                stress * row.width + row.load,
                soil.cohesion,
                tan_degrees(soil.friction_angle),
            )
            .improved(row.ratio, self.shear(building));
            sum.get_or_insert(Forces::default()).add(&slice);
            visit(&slice);
        }
        if let Some(forces) = sum {
            self.radius(reach)?;
            // Reversed signs must not pass for a circle that nothing drives.
            forces.safety_factor().ok_or(Error::of("slip.slices", Cause::NothingDrives))?;
        }
        Ok(sum)
    }

    /// The entered circles, and the worst that are found if told to `search`.
    pub(super) fn check(&self, building: &Building<'_>, search: bool) -> Result<Slipped> {
        let mut result = Slipped::default();
        for (forces, &reach) in result.entered.iter_mut().zip(Reach::ALL) {
            *forces = self.sum_slices(building, reach, &mut |_| {})?;
        }
        if search {
            let square = !BASIC && building.is_square::<ROWS>();
            self.find_worst(building, false, square, &mut result.searched)?;
            let mut bands = building.soil().bands(building.columns.depth, building.shaft.reach);
            if bands.any(|band| band.unclassed) {
                self.find_worst(building, true, square, &mut result.searched)?;
            }
        }
        let searched = result.searched.iter().flatten().map(|worst| &worst.forces);
        result.holds =
            result.entered.iter().flatten().chain(searched).all(|forces| self.is_safe(forces));
        Ok(result)
    }

    #[inline(never)]
    fn find_worst(
        &self,
        building: &Building<'_>,
        as_sand: bool,
        square: bool,
        found: &mut [Option<WorstCircle>; 4],
    ) -> Result<()> {
        let (mut strata, mut strips) = (Vec::<_, ROWS>::new(), Vec::<_, ROWS>::new());
        building.strata(as_sand, &mut strata)?;
        let (base, shear) = (building.columns.depth, self.shear(building));
        let [local_x, local_y, global_x, global_y] = found;
        for (axis, local, global) in
            [(Axis::X, local_x, &mut *global_x), (Axis::Y, local_y, &mut *global_y)]
        {
            let search =
                |strips: &[Strip], footing: Option<usize>, worst: &mut Option<WorstCircle>| {
                    // Each axis is half the work, and most of that is the whole building's.
                    let start = axis.along([0.0, 0.5]);
                    let part =
                        if footing.is_some() { (start, start) } else { (start + 0.1, start + 0.5) };
                    let (circle, forces) = Section::new(base, &strata, strips, shear)
                        .search(building.ground.pulse, part)
                        .ok_or(building.ground.too_short(base))?;
                    if worst.is_none_or(|worst| forces.are_worse_than(&worst.forces)) {
                        *worst = Some(WorstCircle { axis, footing, circle, forces, as_sand });
                    }
                    Ok(())
                };
            strips.clear();
            for pad in building.pads() {
                let _ = strips.push(building.lone_strip(&pad, axis));
            }
            for (index, strip) in strips.iter().enumerate() {
                // Of footings that differ only in load, the first of the heaviest is the worst.
                let shape = |strip: &Strip| [strip.width, strip.improved_width, strip.ratio];
                let outdone = |(other, rival): (usize, &Strip)| {
                    shape(rival) == shape(strip)
                        && (rival.pressure, index) > (strip.pressure, other)
                };
                if !strips.iter().enumerate().any(outdone) {
                    search(core::slice::from_ref(strip), Some(index), local)?;
                }
            }
            if !square || axis == Axis::X {
                building.slip_strips(axis, None, &mut strips);
                search(&strips, None, global)?;
            }
        }
        if square {
            *global_y = global_x.map(|worst| WorstCircle { axis: Axis::Y, ..worst });
        }
        Ok(())
    }
}

impl WorstCircle {
    /// Whether it touches the end of the described ground, so that a deeper one may be worse.
    fn is_cut_short(&self, building: &Building<'_>) -> bool {
        building.columns.depth + self.circle.sag + SAME_LENGTH >= building.ground.bottom()
    }
}
