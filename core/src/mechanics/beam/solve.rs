//! Newton's method with a line search.

use super::element::{Elements, Ends, ends, middle, scaled};
use super::equations::{self, Rows};
use super::{Beam, Node, Support, elements};
use crate::describe::Pulse;

const MOST_ITERATIONS: usize = 80;
const MOST_LINE_STEPS: usize = 40;
const LONGEST_SHARE: f64 = 1000.0;

/// The bits of a share of 1.
const WHOLE: u64 = 1_f64.to_bits();

/// Equilibrium is reached when no node moves by more than this share of the largest movement.
const TOLERANCE: f64 = 1e-7;

/// The step at the ends of each element in turn, with the movement at its middle.
fn changes(rows: &[Rows]) -> impl Iterator<Item = (Ends, f64)> {
    rows.iter().zip(rows.iter().skip(1)).map(|(upper, lower)| {
        ([upper.step[0], upper.step[1], lower.step[0], lower.step[1]], upper.middle)
    })
}

/// The work of an element's shear and end moments through `ends`.
#[inline(never)]
fn work(&[shear, top, bottom]: &[f64; 3], &[y1, r1, y2, r2]: &Ends) -> f64 {
    shear * y1 + top * r1 - shear * y2 + bottom * r2
}

/// Whether `value` is greater in size than `size`. The bits of finite sizes are in their order.
fn exceeds(value: f64, size: f64) -> bool {
    value.abs().to_bits() > size.to_bits()
}

impl Beam<'_> {
    /// Moves the beam to its equilibrium, from where it stands. `None` if that is not reached.
    #[inline(never)]
    pub fn solve(&mut self, supports: &[Support], pulse: Pulse<'_>) -> Option<()> {
        let mut elements = Elements::new(self.stiffness);
        // How many nodes, from the top, have factors that still hold.
        let mut kept = 0;
        for _ in 0..MOST_ITERATIONS {
            kept = self.unbalance(&mut elements, supports, kept)?;
            if self.rows.iter().all(|row| row.step == [0.0; 2]) {
                // With no load at all, a wall may rest on too few springs to give a matrix.
                return Some(());
            }
            if pulse.stopped() {
                return None;
            }
            equations::factor(&mut elements, (self.nodes, supports), self.rows, kept)?;
            equations::solve(self.rows)?;
            let share = Line::new(&mut elements, self.nodes, supports, self.rows).least(pulse);
            let taken = |step: f64| if share.to_bits() == WHOLE { step } else { share * step };
            kept = self.nodes.len();
            for &Support { node, ref spring } in supports {
                let (from, step) = (self.movement_at(node), self.rows.get(node)?.step[0]);
                if !spring.is_alike(from, from + taken(step)) {
                    kept = kept.min(node);
                }
            }
            let (mut moved, mut largest) = (0.0, 1e-6);
            for (node, row) in self.nodes.iter_mut().zip(&*self.rows) {
                node.movement += taken(row.step[0]);
                node.rotation += taken(row.step[1]);
                for (size, value) in [(&mut moved, row.step[0]), (&mut largest, node.movement)] {
                    if exceeds(value, *size) {
                        *size = value.abs();
                    }
                }
            }
            if moved <= TOLERANCE * largest {
                return self
                    .nodes
                    .iter()
                    .all(|node| (node.movement + node.rotation).is_finite())
                    .then_some(());
            }
        }
        None
    }

    /// Finds the forces that are out of balance, and how many of the first `kept` nodes have soil
    /// that is as stiff as it was.
    #[inline(never)]
    pub(super) fn unbalance(
        &mut self,
        elements: &mut Elements,
        supports: &[Support],
        mut kept: usize,
    ) -> Option<usize> {
        let mut from_above = [0.0; 2];
        for (index, (upper, row)) in self.nodes.iter().zip(&mut *self.rows).enumerate() {
            row.step = from_above;
            let Some(lower) = self.nodes.get(index + 1) else { break };
            let (element, ends) = (elements.between(upper, lower), ends(upper, lower));
            if !upper.is_fixed() {
                let was = core::mem::replace(&mut row.middle, middle(element.length, &ends));
                if index < kept && !upper.soil.iter().all(|soil| soil.is_alike(was, row.middle)) {
                    kept = index;
                }
            }
            let force = upper.pressure(row.middle) * element.length;
            let (half, moment) = (scaled::<-1>(force), scaled::<-3>(element.length) * force);
            let [shear, top, bottom] = element.bending(&ends);
            row.step = [from_above[0] - (shear + half), from_above[1] - (top + moment)];
            from_above = [shear - half, moment - bottom];
        }
        for &Support { node, ref spring } in supports {
            self.rows.get_mut(node)?.step[0] -= spring.resistance(self.nodes.get(node)?.movement);
        }
        Some(kept)
    }
}

/// The energy along one Newton step.
struct Line<'a> {
    nodes: &'a [Node],
    supports: &'a [Support],
    rows: &'a [Rows],
    /// The slope of the bending energy at the start, and how fast that slope grows.
    bending: (f64, f64),
}

impl<'a> Line<'a> {
    fn new(
        known: &mut Elements,
        nodes: &'a [Node],
        supports: &'a [Support],
        rows: &'a [Rows],
    ) -> Self {
        let mut sums = (0.0, 0.0);
        for ((upper, lower), (change, _)) in elements(nodes).zip(changes(rows)) {
            let forces = known.between(upper, lower).bending(&change);
            sums = (sums.0 + work(&forces, &ends(upper, lower)), sums.1 + work(&forces, &change));
        }
        Self { nodes, supports, rows, bending: sums }
    }

    /// The slope of the energy after each of `shares` of the step. It never falls as the share grows.
    #[inline(never)]
    fn slopes<const N: usize>(&self, shares: [f64; N]) -> [f64; N] {
        let mut slopes = shares.map(|share| self.bending.0 + share * self.bending.1);
        let moved = |from: f64, share: f64, change: f64| match share.to_bits() {
            0 => from,
            WHOLE => from + change,
            _ => from + share * change,
        };
        for ((upper, lower), (change, from)) in elements(self.nodes).zip(changes(self.rows)) {
            let length = lower.depth - upper.depth;
            let (change, mut term) = (middle(length, &change), None);
            for (slope, share) in slopes.iter_mut().zip(shares) {
                *slope += *term.insert(match term {
                    Some(same) if upper.is_fixed() => same,
                    _ => upper.pressure(moved(from, share, change)) * length * change,
                });
            }
        }
        for Support { node, spring } in self.supports {
            if let Some((at, row)) = self.nodes.get(*node).zip(self.rows.get(*node)) {
                for (slope, share) in slopes.iter_mut().zip(shares) {
                    let change = row.step[0];
                    *slope += spring.resistance(moved(at.movement, share, change)) * change;
                }
            }
        }
        slopes
    }

    fn slope(&self, share: f64) -> f64 {
        self.slopes([share])[0]
    }

    /// A multiple of the step near where the energy is least: regula falsi, with
    /// the Illinois rule against an end that sticks.
    fn least(&self, pulse: Pulse<'_>) -> f64 {
        let [start, end] = self.slopes([0.0, 1.0]);
        let (mut short, mut long) = ((0.0, start), (1.0, end));
        let enough = -0.01 * short.1;
        // Springs that have yielded make the matrix too stiff, and so the step too short.
        while !pulse.stopped() && enough > 0.0 && long.1 < -enough && long.0 < LONGEST_SHARE {
            (short, long) = (long, (4.0 * long.0, self.slope(4.0 * long.0)));
        }
        if enough <= 0.0 || long.1 <= enough {
            return long.0;
        }
        let mut was_short = None;
        for _ in 0..MOST_LINE_STEPS {
            let share = short.0 - short.1 * (long.0 - short.0) / (long.1 - short.1);
            let slope = self.slope(share);
            if slope.abs() <= enough || pulse.stopped() {
                return share;
            }
            let (replaced, kept) =
                if slope < 0.0 { (&mut short, &mut long) } else { (&mut long, &mut short) };
            *replaced = (share, slope);
            if was_short.replace(slope < 0.0) == Some(slope < 0.0) {
                kept.1 *= 0.5;
            }
        }
        short.0
    }
}
