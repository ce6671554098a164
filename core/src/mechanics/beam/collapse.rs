//! Whether the springs can hold the beam at all.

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
    /// Counts a force at `depth` that is positive where it resists; a `weight` of −1 takes it out.
    fn add(&mut self, resistance: f64, depth: f64, weight: f64) {
        let sums = if resistance > 0.0 { &mut self.resisting } else { &mut self.driving };
        let size = weight * resistance.abs();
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
    /// The net force of each element and support at its limits, from the top down.
    fn limits(&self, supports: &[Support], each: &mut dyn FnMut(Limits)) {
        let mut elements = elements(self.nodes);
        for (index, node) in self.nodes.iter().enumerate() {
            for Support { spring, .. } in supports.iter().filter(|support| support.node == index) {
                each(Limits {
                    depth: node.depth,
                    forwards: spring.limit(true),
                    back: spring.limit(false),
                });
            }
            if let Some((upper, lower)) = elements.next() {
                let ([behind, front], length) = (&upper.soil, lower.depth - upper.depth);
                let net = |forwards| (behind.limit(forwards) + front.limit(forwards)) * length;
                each(Limits {
                    depth: 0.5 * (upper.depth + lower.depth),
                    forwards: net(true),
                    back: net(false),
                });
            }
        }
    }

    /// The least ratio, over all rigid rotations, of the moment of the net forces that resist to
    /// that of those that drive, but at most `most`. There is an equilibrium only above 1.
    pub fn collapse_ratio(&self, supports: &[Support], most: f64) -> f64 {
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
                force => below.add(force, limits.depth, 1.0),
            });
            self.limits(supports, &mut |limits| {
                let centre = limits.depth;
                match resistance(&limits, true) {
                    f64::INFINITY => unyielding = unyielding.saturating_sub(1),
                    force => below.add(force, centre, -1.0),
                }
                let moment = |above: (f64, f64), below: (f64, f64)| {
                    centre * (above.0 - below.0) - above.1 + below.1
                };
                let (driving, resisting) = (
                    moment(above.driving, below.driving),
                    moment(above.resisting, below.resisting),
                );
                if unyielding == 0 && driving > RESIDUE {
                    least = least.min(if resisting > RESIDUE { resisting / driving } else { 0.0 });
                }
                match resistance(&limits, false) {
                    f64::INFINITY => unyielding += 1,
                    force => above.add(force, centre, 1.0),
                }
            });
        }
        least
    }
}
