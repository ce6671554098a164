//! The tangent stiffness as L·D·Lᵀ, a node at a time.
//!
//! The sums are those of [`Banded`](crate::mechanics::banded::Banded), in the same order, less the
//! zeros. A node's factors depend on nothing below its element, so they last until a spring there or
//! above yields or comes back.

use super::element::{Element, Elements, scaled};
use super::{Node, Support};
use crate::mechanics::banded::sound_pivot;

/// The two equations of one node: for its movement, and for its rotation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rows {
    /// The forces that are out of balance, and after [`solve`] the step that they cause.
    pub step: [f64; 2],
    /// The movement at the middle of the element below, where its soil is not a fixed load.
    pub middle: f64,
    /// L, from each equation to the two of the node above.
    above: [[f64; 2]; 2],
    /// L, from the rotation to the movement.
    own: f64,
    /// D.
    pivots: [f64; 2],
}

impl Rows {
    pub const ZERO: Self =
        Self { step: [0.0; 2], middle: 0.0, above: [[0.0; 2]; 2], own: 0.0, pivots: [0.0; 2] };
}

/// An element's matrix.
#[derive(Clone, Copy, Default)]
struct Stiffness {
    movement: f64,
    rotation: f64,
    /// Between the movement and the rotation above. Below it has the other sign.
    mixed: f64,
    /// From each equation below to the two above.
    across: [[f64; 2]; 2],
}

impl Stiffness {
    #[inline(never)]
    fn new(&Element { length, far, cross, sway }: &Element, upper: &Node, middle: f64) -> Self {
        let [behind, front] = &upper.soil;
        let soil = (behind.tangent(middle) + front.tangent(middle)) * length;
        let (slide, tilt) = (scaled::<-2>(soil), scaled::<-4>(soil) * length);
        let (turn, lean) = (scaled::<-2>(tilt) * length, cross - tilt);
        Self {
            movement: sway + slide,
            rotation: scaled::<1>(far) + turn,
            mixed: cross + tilt,
            across: [[slide - sway, -lean], [lean, far - turn]],
        }
    }
}

/// Factors the rows from node `first` down; `None` if the beam is a mechanism.
#[inline(never)]
pub(super) fn factor(
    elements: &mut Elements,
    (nodes, supports): (&[Node], &[Support]),
    rows: &mut [Rows],
    first: usize,
) -> Option<()> {
    let (mut above, mut before) = (Stiffness::default(), None::<&Rows>);
    for (index, (node, row)) in nodes.iter().zip(rows).enumerate().skip(first.saturating_sub(1)) {
        let below = nodes.get(index + 1).map_or_else(Stiffness::default, |lower| {
            Stiffness::new(elements.between(node, lower), node, row.middle)
        });
        if index >= first {
            let mut diagonal = [above.movement + below.movement, above.rotation + below.rotation];
            for support in supports.iter().filter(|support| support.node == index) {
                diagonal[0] += support.spring.tangent(node.movement);
            }
            let (mut pivots, mut mixed) = (diagonal, below.mixed - above.mixed);
            if let Some(before) = before {
                let mut reduced = [0.0; 2];
                for (([a, b], multipliers), pivot) in
                    above.across.into_iter().zip(&mut row.above).zip(&mut pivots)
                {
                    reduced = [a, b - a * before.own];
                    *multipliers = [a / before.pivots[0], reduced[1] / before.pivots[1]];
                    *pivot = *pivot - multipliers[0] * a - multipliers[1] * reduced[1];
                }
                mixed -= dot(&reduced, &row.above[0]);
            }
            row.pivots[0] = sound_pivot(pivots[0], diagonal[0])?;
            row.own = mixed / pivots[0];
            row.pivots[1] = sound_pivot(pivots[1] - row.own * mixed, diagonal[1])?;
        }
        (above, before) = (below, Some(&*row));
    }
    Some(())
}

fn dot(a: &[f64; 2], b: &[f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// Turns the forces into the step; `None` if that is not finite.
#[inline(never)]
pub(super) fn solve(rows: &mut [Rows]) -> Option<()> {
    let mut before = [0.0; 2];
    for row in rows.iter_mut() {
        let force = row.step[0] - dot(&row.above[0], &before);
        let moment = row.step[1] - (dot(&row.above[1], &before) + row.own * force);
        (before, row.step) = ([force, moment], [force / row.pivots[0], moment / row.pivots[1]]);
    }
    let mut below = &Rows::ZERO;
    for row in rows.iter_mut().rev() {
        for ((value, by_movement), by_rotation) in
            row.step.iter_mut().zip(below.above[0]).zip(below.above[1])
        {
            *value = *value - by_rotation * below.step[1] - by_movement * below.step[0];
        }
        row.step[0] -= row.own * row.step[1];
        // A rotation that is not finite has spoilt the movement too.
        below = Some(&*row).filter(|row| row.step[0].is_finite())?;
    }
    Some(())
}
