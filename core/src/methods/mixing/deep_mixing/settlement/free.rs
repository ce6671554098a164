//! Settlement without grade beams: each node under the loads of all footings.

use heapless::Vec;

use super::{FreeSettlement, MM_PER_M, Settlement};
use crate::describe::numerics::SAME_LENGTH;
use crate::describe::{BASIC, Point, results};
use crate::ground::{Profile, WORST_N};
use crate::mechanics::columns::{blows, implied_blows};
use crate::mechanics::settlement::{Clay, Corners, LoadedArea, Loads, sublayers};
use crate::methods::mixing::deep_mixing::building::{Building, Pad};
use crate::methods::mixing::deep_mixing::{Footing, LoadedNode};
use crate::{Cause, Error, Result};

/// The most by which a load that enters above the tips raises the immediate settlement, as a factor.
/// Columns on a firm stratum do not let the soft soil between them compress.
const GREATEST_RISE: f64 = 1.5;
/// That factor falls to 1 between these N values under the tips. On a bearing stratum the load
/// enters at the tips, as that of end-bearing piles does.
const BEARING_N: (f64, f64) = (15.0, 30.0);

results! {
    /// Ground of one stiffness below the loaded plane.
    pub struct Bed {
        /// Its position, from 0.
        layer: usize;
        top: f64, ["Top", "上端深度"], ("z_1", Metre, 3);
        bottom: f64, ["Bottom", "下端深度"], ("z_2", Metre, 3);
        modulus: f64, ["Deformation modulus", "変形係数"], ("E", Stress, 0);
        poisson_ratio: f64, ["Poisson's ratio", "ポアソン比"], ("ν", None, 2);
    }
}

/// A sum down through the ground under one node.
struct Descent {
    seat: Point,
    /// In mm.
    sum: f64,
    /// The compression down to the last boundary.
    above: f64,
}

impl Descent {
    const fn new(seat: Point, sum: f64) -> Self {
        Self { seat, sum, above: 0.0 }
    }
}

impl<'a> Building<'a> {
    pub fn pad_under(&self, node: &LoadedNode) -> Option<Pad<'a>> {
        self.pad(self.footings.iter().position(|footing| footing.carries(node))?)
    }

    /// A footing's load in kN, less the effective weight of the soil that it replaces.
    pub fn net_load(&self, pad: &Pad<'_>) -> f64 {
        (pad.load - self.ground.effective_weight(0.0, self.columns.depth) * pad.group.footing_area)
            .max(0.0)
    }

    /// The middle of a node's own part of its footing, which ends halfway to the other nodes on it.
    pub(super) fn seat(&self, node: &LoadedNode) -> Point {
        let Some(footing) = self.footings.iter().find(|footing| footing.carries(node)) else {
            return (node.x, node.y);
        };
        let [(left, right), (low, high)] = self.part(footing, node);
        (0.5 * (left + right), 0.5 * (low + high))
    }

    /// The ends of that part along X and Y.
    #[inline(always)]
    pub fn part(&self, footing: &Footing, node: &LoadedNode) -> [(f64, f64); 2] {
        let ends = |place: fn(&LoadedNode) -> f64, centre: f64, size: f64| {
            let (own, mut low, mut high) = (place(node), centre - 0.5 * size, centre + 0.5 * size);
            for other in self.nodes.iter().filter(|other| footing.carries(other)).map(place) {
                if other < own - SAME_LENGTH {
                    low = low.max(0.5 * (own + other));
                } else if other > own + SAME_LENGTH {
                    high = high.min(0.5 * (own + other));
                }
            }
            (low, high)
        };
        [
            ends(|node| node.x, footing.x, footing.size_x),
            ends(|node| node.y, footing.y, footing.size_y),
        ]
    }

    /// The net load of each footing, over the rectangle around its columns.
    pub(super) fn loaded_areas<const ROWS: usize>(&self, areas: &mut Vec<LoadedArea, ROWS>) {
        for pad in self.pads() {
            let [x, y] = pad.cluster.envelope();
            // There is room for as many areas as footings.
            let _ = areas.push(LoadedArea::new(
                (pad.footing.x, pad.footing.y),
                (x, y),
                self.net_load(&pad) / (x * y),
            ));
        }
    }

    /// A third of the columns' length above `plane`.
    fn raised(&self, plane: f64) -> f64 {
        plane - self.columns.length / 3.0
    }

    /// In mm, of the columns under `node` down to the depth `plane`.
    pub(super) fn shortening(&self, node: &LoadedNode, plane: f64) -> f64 {
        let stress = self
            .pad_under(node)
            .map_or(0.0, |pad| self.net_load(&pad) / (pad.group.ratio * pad.group.footing_area));
        MM_PER_M * stress * (plane - self.columns.depth) / self.columns.stiffness()
    }
}

impl<const ROWS: usize> Settlement<ROWS> {
    /// The depth of the loaded plane: as given, or that of the tips.
    pub(super) fn plane(&self, building: &Building<'_>) -> Result<f64> {
        let (head, tip) =
            (building.columns.depth, building.columns.depth + building.columns.length);
        let plane = self.load_depth.unwrap_or(tip);
        crate::describe::Range::from(head, tip + SAME_LENGTH)
            .check("settlement.load_depth", plane)?;
        Ok(plane)
    }

    /// The plane for the immediate settlement of `node`, the factor on what that plane gives, and
    /// the settlement in mm.
    pub(super) fn immediate(
        &self,
        building: &Building<'_>,
        areas: &[LoadedArea],
        node: &LoadedNode,
        plane: f64,
    ) -> (f64, f64, f64) {
        let from = |plane| self.compress(building, areas, node, plane, &mut |_, _| {});
        self.choose_plane(building, plane, from(plane), &from)
    }

    /// The same from the `direct` settlement, with the load on `plane`, and that `from` another.
    fn choose_plane(
        &self,
        building: &Building<'_>,
        plane: f64,
        direct: f64,
        from: &dyn Fn(f64) -> f64,
    ) -> (f64, f64, f64) {
        let raised = building.raised(plane);
        let under = building.soil().bands(plane, plane + building.columns.diameter);
        let n = under.fold(BEARING_N.1, |n, band| n.min(blows(&band))).max(BEARING_N.0);
        let rise = 1.0 + (GREATEST_RISE - 1.0) * (BEARING_N.1 - n) / (BEARING_N.1 - BEARING_N.0);
        if self.load_depth.is_some() {
            return (plane, 1.0, direct);
        }
        let shed = from(raised);
        if shed <= rise * direct { (raised, 1.0, shed) } else { (plane, rise, rise * direct) }
    }

    /// In mm, of the columns and the ground under `node` with the load on `plane`. `visit` gets each
    /// bed and its share.
    pub(super) fn compress(
        &self,
        building: &Building<'_>,
        areas: &[LoadedArea],
        node: &LoadedNode,
        plane: f64,
        visit: &mut dyn FnMut(&Bed, f64),
    ) -> f64 {
        let mut under = [Descent::new(building.seat(node), building.shortening(node, plane))];
        self.compress_all(building, &mut Loads::new(areas), &mut under, plane, visit);
        under[0].sum
    }

    /// Adds the ground's share under many nodes, bed by bed.
    #[inline(never)]
    fn compress_all(
        &self,
        building: &Building<'_>,
        loads: &mut Loads<'_>,
        descents: &mut [Descent],
        plane: f64,
        visit: &mut dyn FnMut(&Bed, f64),
    ) {
        let (ground, mut last) = (&building.ground, None);
        for band in building.soil().bands(plane, ground.bottom()) {
            let n = band.n.filter(|&n| n > 0.0).unwrap_or_else(|| implied_blows(&band));
            for slice in ground.slices(band.top, band.bottom) {
                let Some(layer) = ground.layers().get(slice.layer) else { continue };
                let nu = layer.poisson_ratio.unwrap_or(if band.cohesive { 0.4 } else { 0.3 });
                // A boundary ends one bed and starts the next. With one ν, a single sum serves both.
                if last.replace(nu) != Some(nu) {
                    loads.forget();
                    for descent in &mut *descents {
                        descent.above = loads.compression(descent.seat, slice.top - plane, nu);
                    }
                }
                let bed = Bed {
                    layer: slice.layer,
                    top: slice.top,
                    bottom: slice.bottom,
                    modulus: layer.modulus.unwrap_or(self.modulus_per_blow * n.max(WORST_N)),
                    poisson_ratio: nu,
                };
                loads.forget();
                for descent in &mut *descents {
                    let below = loads.compression(descent.seat, slice.bottom - plane, nu);
                    let share = MM_PER_M * (below - descent.above) / bed.modulus;
                    visit(&bed, share);
                    (descent.sum, descent.above) = (descent.sum + share, below);
                }
            }
        }
    }

    /// How layer `index` consolidates, if it lies below `plane` and has a compression index.
    pub(super) fn clay(
        &self,
        ground: &Profile<'_>,
        index: usize,
        plane: f64,
    ) -> Result<Option<Clay>> {
        let layer = ground.layers().get(index).filter(|layer| layer.bottom > plane + SAME_LENGTH);
        let Some(layer) = layer else { return Ok(None) };
        let Some(slope) = layer.compression_index.filter(|&slope| slope > 0.0) else {
            return Ok(None);
        };
        let missing = Error::of("ground.layers[].void_ratio", Cause::NeededForSettlement);
        let void_ratio = layer.void_ratio.ok_or(missing.in_row(index))?;
        let yields = layer.yield_stress.unwrap_or(0.0);
        Ok(Some(Clay::new(slope, self.recompression_ratio * slope, void_ratio, yields)))
    }

    /// The consolidation in mm under `seat`. `visit` gets each sublayer's layer, and its depth,
    /// thickness, overburden, added stress and share. Equal layers are one.
    pub(super) fn consolidate(
        &self,
        ground: &Profile<'_>,
        areas: &[LoadedArea],
        seat: Point,
        plane: f64,
        visit: &mut dyn FnMut(usize, [f64; 5]),
    ) -> Result<f64> {
        let mut under = [Descent::new(seat, 0.0)];
        self.consolidate_all(ground, &mut Loads::new(areas), &mut under, plane, visit)?;
        Ok(under[0].sum)
    }

    /// Adds the same under many nodes, sublayer by sublayer.
    #[inline(never)]
    fn consolidate_all(
        &self,
        ground: &Profile<'_>,
        loads: &mut Loads<'_>,
        descents: &mut [Descent],
        plane: f64,
        visit: &mut dyn FnMut(usize, [f64; 5]),
    ) -> Result<()> {
        let (mut first, mut top) = (0, plane);
        for (index, layer) in ground.layers().iter().enumerate() {
            let clay = self.clay(ground, index, plane)?;
            if clay.is_some() && clay == self.clay(ground, index + 1, plane)? {
                continue;
            }
            if let Some(clay) = clay {
                for (depth, thickness) in sublayers(top - plane, layer.bottom - plane) {
                    let overburden = ground.effective_weight(0.0, plane + depth);
                    loads.forget();
                    for descent in &mut *descents {
                        let added = loads.added_stress(descent.seat, depth);
                        let share = MM_PER_M * thickness * clay.strain(overburden, added);
                        visit(first, [plane + depth, thickness, overburden, added, share]);
                        descent.sum += share;
                    }
                }
            }
            (first, top) = (index + 1, layer.bottom.max(plane));
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn settle_freely(
        &self,
        building: &Building<'_>,
        parts: &mut Vec<FreeSettlement, ROWS>,
    ) -> Result<()> {
        let (mut areas, plane) = (Vec::<_, ROWS>::new(), self.plane(building)?);
        building.loaded_areas(&mut areas);
        // The table fits in the stack that a large device or a desktop has for the grade beams.
        if !BASIC && ROWS > 64 && building.nodes.len() > 1 {
            return self.settle_together(building, &areas, plane, parts);
        }
        for node in building.nodes {
            let (.., immediate) = self.immediate(building, &areas, node, plane);
            let seat = building.seat(node);
            let consolidation =
                self.consolidate(&building.ground, &areas, seat, plane, &mut |_, _| {})?;
            // There is room for as many parts as nodes.
            let _ = parts.push(FreeSettlement { immediate, consolidation });
        }
        Ok(())
    }

    /// The same sums in another order: all nodes at each depth, so that they share corner solutions.
    #[inline(never)]
    fn settle_together(
        &self,
        building: &Building<'_>,
        areas: &[LoadedArea],
        plane: f64,
        parts: &mut Vec<FreeSettlement, ROWS>,
    ) -> Result<()> {
        let (mut corners, mut descents) = (Corners::new(), Vec::<_, ROWS>::new());
        let loads = &mut Loads { areas, corners: Some(&mut corners) };
        // There is room for as many descents and parts as nodes.
        for node in building.nodes {
            let _ = descents.push(Descent::new(building.seat(node), 0.0));
        }
        self.consolidate_all(&building.ground, loads, &mut descents, plane, &mut |_, _| {})?;
        for descent in &descents {
            let _ = parts.push(FreeSettlement { immediate: 0.0, consolidation: descent.sum });
        }
        let mut compress = |descents: &mut [Descent], plane| {
            for (descent, node) in descents.iter_mut().zip(building.nodes) {
                descent.sum = building.shortening(node, plane);
            }
            self.compress_all(building, loads, descents, plane, &mut |_, _| {});
        };
        compress(&mut descents, plane);
        for (part, direct) in parts.iter_mut().zip(&descents) {
            part.immediate = direct.sum;
        }
        if self.load_depth.is_none() {
            compress(&mut descents, building.raised(plane));
            for (part, shed) in parts.iter_mut().zip(&descents) {
                part.immediate =
                    self.choose_plane(building, plane, part.immediate, &|_| shed.sum).2;
            }
        }
        Ok(())
    }
}
