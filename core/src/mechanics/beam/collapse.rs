//! Whether the springs can hold the beam at all.

use super::element::scaled;
use super::{Beam, Support, elements};

/// A moment this small, in kN·m/m, is what rounding leaves of a sum whose forces were all taken out.
const RESIDUE: f64 = 1e-6;

/// The work done for a unit rotation by some forces: those that drive it, and those that resist.
#[derive(Clone, Copy, Default)]
struct Work {
    /// The sum of the forces, and of their moments about the surface.
    driving: (f64, f64),
    resisting: (f64, f64),
}

impl Work {
    /// Counts a force at `depth` that is positive where it resists, or else takes it out.
    fn add(&mut self, resistance: f64, depth: f64, counts: bool) {
        let sums = if resistance > 0.0 { &mut self.resisting } else { &mut self.driving };
        let size = if counts { resistance.abs() } else { -resistance.abs() };
        *sums = (sums.0 + size, sums.1 + size * depth);
    }
}

/// A net force, with its limits forwards and back.
struct Limits {
    depth: f64,
    forwards: f64,
    back: f64,
}

impl Beam<'_> {
    /// Works out the limits of each element, where a solution keeps its step and its middle.
    fn find_limits(&mut self) {
        for ((upper, lower), row) in elements(self.nodes).zip(&mut *self.rows) {
            let ([behind, front], length) = (&upper.soil, lower.depth - upper.depth);
            let net = |forwards| (behind.limit(forwards) + front.limit(forwards)) * length;
            let forwards = net(true);
            row.step = [forwards, if upper.is_fixed() { forwards } else { net(false) }];
            row.middle = scaled::<-1>(upper.depth + lower.depth);
        }
    }

    /// The net force of each element and support at its limits, from the top down.
    fn limits(&self, supports: &[Support], each: &mut dyn FnMut(Limits)) {
        for (index, (node, row)) in self.nodes.iter().zip(&*self.rows).enumerate() {
            for Support { spring, .. } in supports.iter().filter(|support| support.node == index) {
                each(Limits {
                    depth: node.depth,
                    forwards: spring.limit(true),
                    back: spring.limit(false),
                });
            }
            if index + 1 < self.nodes.len() {
                each(Limits { depth: row.middle, forwards: row.step[0], back: row.step[1] });
            }
        }
    }

    /// The least ratio, over all rigid rotations, of the moment of the net forces that resist to
    /// that of those that drive, but at most `most`. There is an equilibrium only above 1.
    pub fn collapse_ratio(&mut self, supports: &[Support], most: f64) -> f64 {
        self.find_limits();
        let mut least = most;
        for toe_forwards in [true, false] {
            // What resists the movement that a force has below, or above, the centre.
            let resistance = |limits: &Limits, is_below: bool| {
                if is_below == toe_forwards { limits.forwards } else { -limits.back }
            };
            let (mut above, mut below, mut unyielding) =
                (Work::default(), Work::default(), 0_usize);
            self.limits(supports, &mut |limits| match resistance(&limits, true) {
                f64::INFINITY => unyielding += 1,
                force => below.add(force, limits.depth, true),
            });
            self.limits(supports, &mut |limits| {
                let centre = limits.depth;
                match resistance(&limits, true) {
                    f64::INFINITY => unyielding = unyielding.saturating_sub(1),
                    force => below.add(force, centre, false),
                }
                let moment = |above: (f64, f64), below: (f64, f64)| {
                    centre * (above.0 - below.0) - above.1 + below.1
                };
                if unyielding == 0
                    && let driving = moment(above.driving, below.driving)
                    && driving > RESIDUE
                {
                    let resisting = moment(above.resisting, below.resisting);
                    least = least.min(if resisting > RESIDUE { resisting / driving } else { 0.0 });
                }
                match resistance(&limits, false) {
                    f64::INFINITY => unyielding += 1,
                    force => above.add(force, centre, true),
                }
            });
        }
        least
    }
}
