//! The settlement of a building's nodes, without and with its grade beams.

mod free;
mod input;
mod report;
mod working;

use heapless::Vec;
pub use input::{FreeSettlement, GradeBeams, Settlement, Span};
pub(super) use report::{NODE, SETTLEMENT_PLAN};

use super::building::Building;
use crate::describe::numerics::{at_most, sqrt};
use crate::describe::results;
use crate::mechanics::settlement::grillage::{self, Support, Unsolved};
use crate::{Cause, Error, Result};

const MM_PER_M: f64 = 1000.0;

results! {
    /// The worst of a set of settlements.
    #[derive(Copy, Default)]
    pub struct Dish {
        /// The position, from 0, of the node that settles most.
        node: usize;
        total: f64, ["Greatest total settlement", "最大総沈下量"], ("S", Millimetre, 2);
        /// The positions of the two nodes that give the distortion.
        between: [usize; 2];
        /// In radians.
        distortion: f64, ["Greatest angular distortion", "最大変形角"], ("θ", None, 6);
    }
}

impl Dish {
    /// The distortion is the steepest slope between any two nodes.
    fn new(supports: &[Support], settlement: fn(&Support) -> f64) -> Self {
        let mut dish = Self::default();
        for (index, one) in supports.iter().enumerate() {
            if !at_most(settlement(one) * MM_PER_M, dish.total) {
                (dish.node, dish.total) = (index, settlement(one) * MM_PER_M);
            }
            for (before, other) in supports.iter().enumerate().take(index) {
                let (x, y) = (one.at.0 - other.at.0, one.at.1 - other.at.1);
                let slope =
                    (settlement(one) - settlement(other)).abs() / sqrt(x * x + y * y).max(0.01);
                if slope > dish.distortion + 1e-12 {
                    (dish.between, dish.distortion) = ([before, index], slope);
                }
            }
        }
        dish
    }
}

results! {
    /// The outcome of the settlement check.
    #[derive(Copy)]
    pub struct Settled {
        immediate: f64, ["Greatest immediate settlement", "最大即時沈下量"], ("S_i", Millimetre, 2);
        consolidation: f64, ["Greatest consolidation", "最大圧密沈下量"], ("S_c", Millimetre, 2);
        /// Without grade beams.
        free: Dish;
        /// With them, if there are any. It then decides in place of `free`.
        tied: Option<Dish>;
        /// Whether every limit is kept.
        holds: bool;
    }
}

/// The settlement of every node, in order.
struct Nodes<const ROWS: usize> {
    supports: Vec<Support, ROWS>,
    /// In mm.
    parts: Vec<FreeSettlement, ROWS>,
}

impl<const ROWS: usize> Nodes<ROWS> {
    const fn new() -> Self {
        Self { supports: Vec::new(), parts: Vec::new() }
    }
}

impl<const ROWS: usize> Settlement<ROWS> {
    #[inline(never)]
    pub(super) fn check(&self, building: &Building<'_>) -> Result<Settled> {
        self.solve(building, &mut Nodes::new())
    }

    fn solve(&self, building: &Building<'_>, nodes: &mut Nodes<ROWS>) -> Result<Settled> {
        if self.free.is_empty() {
            self.settle_freely(building, &mut nodes.parts)?;
        } else if self.free.len() == building.nodes.len() {
            nodes.parts.clone_from(&self.free);
        } else {
            return Err(Error::new(
                "settlement.free",
                f64::NAN,
                Cause::RowForEachNode,
                building.nodes.len() as f64,
            ));
        }
        let (mut immediate, mut consolidation) = (0.0, 0.0);
        for (node, part) in building.nodes.iter().zip(&nodes.parts) {
            let load = building.pad_under(node).map_or(0.0, |pad| {
                building.net_load(&pad) * node.load / (pad.load - pad.footing.weight)
            });
            let free = (part.immediate + part.consolidation) / MM_PER_M;
            // There is room for as many supports as nodes.
            let _ = nodes.supports.push(Support::new((node.x, node.y), load, free));
            (immediate, consolidation) =
                (part.immediate.max(immediate), part.consolidation.max(consolidation));
        }
        let free = Dish::new(&nodes.supports, |support| support.free);
        let mut tied = None;
        if let Some(beams) = &self.beams {
            // 5 KiB of a small device's stack, 16 KiB of a large one's, or 256 KiB of a desktop's.
            if ROWS <= 64 {
                beams.tie::<640>(building, &mut nodes.supports)
            } else if ROWS <= 96 {
                beams.tie::<2048>(building, &mut nodes.supports)
            } else {
                beams.tie::<32768>(building, &mut nodes.supports)
            }?;
            tied = Some(Dish::new(&nodes.supports, |support| support.tied));
        }
        let last = tied.unwrap_or(free);
        let holds = at_most(immediate, self.immediate_limit)
            && at_most(consolidation, self.consolidation_limit)
            && at_most(last.total, self.total_limit)
            && at_most(last.distortion, self.distortion_limit);
        Ok(Settled { immediate, consolidation, free, tied, holds })
    }
}

impl<const ROWS: usize> GradeBeams<ROWS> {
    /// Calls `beam` with the positions, from 0, of the nodes of each beam.
    fn each(&self, building: &Building<'_>, beam: &mut dyn FnMut(usize, usize)) {
        if self.spans.is_empty() {
            grillage::grid_lines(
                &|index| building.nodes.get(index).map(|node| (node.x, node.y)),
                beam,
            );
        }
        for span in &self.spans {
            beam(usize::from(span.from).wrapping_sub(1), usize::from(span.to).wrapping_sub(1));
        }
    }

    #[inline(never)]
    fn tie<const CELLS: usize>(
        &self,
        building: &Building<'_>,
        supports: &mut [Support],
    ) -> Result<()> {
        let solved = grillage::solve(
            supports,
            &|beam| self.each(building, beam),
            self.rigidity(),
            &mut [0.0; CELLS],
        );
        solved.map_err(|why| match why {
            Unsolved::NeedsRoom(cells) => {
                Error::new("settlement.beams", f64::NAN, Cause::GrillageTooLarge, cells as f64)
            }
            Unsolved::Beam(row) => {
                Error::of("settlement.beams.spans[].to", Cause::NoSpan).in_row(row)
            }
            Unsolved::IllConditioned => {
                Error::new("settlement.beams.height", self.height, Cause::BeamsTooStiff, f64::NAN)
            }
        })
    }
}
