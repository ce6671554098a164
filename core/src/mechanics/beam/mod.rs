//! A beam with free ends on elasto-plastic springs (弾塑性法), per metre of wall.
//!
//! The beam is cut into cubic elements. The soil of each acts at its middle, and supports act at
//! nodes. The energy is convex, so Newton's method with a line search finds the equilibrium, and
//! whether one exists can be told beforehand from the rigid mechanisms. All memory is the caller's.

mod collapse;
mod element;
mod equations;
mod solve;
#[cfg(test)]
mod tests;

use element::{ends, middle};
use equations::Rows;

/// The share of its stiffness that a yielded spring keeps in the matrix, so that there is always a
/// direction to search in. It has no part in the forces.
const YIELDED_SHARE: f64 = 1e-6;

/// What resists a movement y: `base + stiffness·y`, held between `low` and `high`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spring {
    pub base: f64,
    pub stiffness: f64,
    pub low: f64,
    pub high: f64,
}

impl Spring {
    /// A fixed load in the direction of y.
    pub const fn load(force: f64) -> Self {
        Self { base: -force, stiffness: 0.0, low: -force, high: -force }
    }

    pub fn resistance(&self, movement: f64) -> f64 {
        (self.base + self.stiffness * movement).max(self.low).min(self.high)
    }

    /// Whether it is a load, which no movement changes.
    #[inline(always)]
    fn is_fixed(&self) -> bool {
        self.stiffness.to_bits() == 0 && self.low.to_bits() == self.high.to_bits()
    }

    #[inline(never)]
    fn is_elastic(&self, movement: f64) -> bool {
        let trial = self.base + self.stiffness * movement;
        self.low <= trial && trial <= self.high
    }

    /// Its stiffness in the matrix.
    fn tangent(&self, movement: f64) -> f64 {
        let whole = self.is_fixed() || self.is_elastic(movement);
        if whole { self.stiffness } else { YIELDED_SHARE * self.stiffness }
    }

    /// Whether that is the same at two movements.
    fn is_alike(&self, one: f64, other: f64) -> bool {
        self.is_fixed() || self.is_elastic(one) == self.is_elastic(other)
    }

    /// What it resists with after a very large movement `forwards` or back.
    fn limit(&self, forwards: bool) -> f64 {
        match forwards {
            _ if self.is_fixed() => self.low,
            _ if self.stiffness == 0.0 => self.resistance(0.0),
            true => self.high,
            false => self.low,
        }
    }
}

/// A node, and the element below it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    pub depth: f64,
    pub movement: f64,
    rotation: f64,
    /// The pressures, in kPa, of the soil behind and in front of the element.
    pub soil: [Spring; 2],
}

impl Node {
    #[inline(always)]
    fn is_fixed(&self) -> bool {
        self.soil[0].is_fixed() && self.soil[1].is_fixed()
    }

    /// The net pressure with which the soil resists a `movement` of the element's middle.
    #[inline(never)]
    fn pressure(&self, movement: f64) -> f64 {
        let of = |spring: &Spring| {
            if spring.is_fixed() {
                return spring.low;
            }
            let trial = spring.base + spring.stiffness * movement;
            let raised = if trial >= spring.low { trial } else { spring.low };
            if raised <= spring.high { raised } else { spring.high }
        };
        of(&self.soil[0]) + of(&self.soil[1])
    }
}

/// A strut or a load at a node, in kN/m.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Support {
    pub node: usize,
    pub spring: Spring,
}

/// The memory for a wall of up to `NODES` nodes, at 168 bytes each.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Workspace<const NODES: usize> {
    nodes: [Node; NODES],
    rows: [Rows; NODES],
}

const _: () = assert!(size_of::<Workspace<1>>() == 168);

impl<const NODES: usize> Workspace<NODES> {
    /// Room for a wall of `NODES` nodes.
    pub const fn new() -> Self {
        const NONE: Spring = Spring { base: 0.0, stiffness: 0.0, low: 0.0, high: 0.0 };
        Self {
            nodes: [Node { depth: 0.0, movement: 0.0, rotation: 0.0, soil: [NONE; 2] }; NODES],
            rows: [Rows::ZERO; NODES],
        }
    }

    pub(crate) fn memory(&mut self) -> Memory<'_> {
        Memory { nodes: &mut self.nodes, rows: &mut self.rows }
    }
}

impl<const NODES: usize> Default for Workspace<NODES> {
    fn default() -> Self {
        Self::new()
    }
}

/// A [`Workspace`] of any size.
pub(crate) struct Memory<'a> {
    nodes: &'a mut [Node],
    rows: &'a mut [Rows],
}

impl Memory<'_> {
    pub fn capacity(&self) -> usize {
        self.nodes.len()
    }

    /// A straight beam with nodes at `depths` and no springs; `None` if there is no room.
    pub fn beam(&mut self, stiffness: f64, depths: impl Iterator<Item = f64>) -> Option<Beam<'_>> {
        let mut count = 0;
        for depth in depths {
            *self.nodes.get_mut(count)? = Node { depth, ..Node::default() };
            count += 1;
        }
        Some(Beam {
            stiffness,
            nodes: self.nodes.get_mut(..count)?,
            rows: self.rows.get_mut(..count)?,
        })
    }
}

pub(crate) struct Beam<'a> {
    /// EI.
    stiffness: f64,
    pub nodes: &'a mut [Node],
    rows: &'a mut [Rows],
}

/// The beam at one node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Section {
    pub depth: f64,
    pub movement: f64,
    /// Positive with the front face in tension.
    pub moment: f64,
    /// The larger of the sizes on either side of the node.
    pub shear: f64,
}

/// The movement at the middle of the element between two nodes.
pub(crate) fn middle_movement(upper: &Node, lower: &Node) -> f64 {
    middle(lower.depth - upper.depth, &ends(upper, lower))
}

/// The force with which the soil resists between two nodes.
fn soil_force(upper: &Node, lower: &Node) -> f64 {
    let movement = if upper.is_fixed() { 0.0 } else { middle_movement(upper, lower) };
    upper.pressure(movement) * (lower.depth - upper.depth)
}

/// Each node with the one below.
fn elements(nodes: &[Node]) -> impl Iterator<Item = (&Node, &Node)> {
    nodes.iter().zip(nodes.iter().skip(1))
}

impl Beam<'_> {
    /// The node nearest to `depth`.
    pub fn node_at(&self, depth: f64) -> usize {
        elements(self.nodes)
            .take_while(|(upper, lower)| upper.depth + lower.depth < 2.0 * depth)
            .count()
    }

    pub fn movement_at(&self, node: usize) -> f64 {
        self.nodes.get(node).map_or(0.0, |node| node.movement)
    }

    /// Moment and shear by statics, from the top down.
    pub fn sections<'a>(&'a self, supports: &'a [Support]) -> impl Iterator<Item = Section> + 'a {
        let (mut moment, mut shear, mut above) = (0.0, 0.0_f64, None);
        self.nodes.iter().enumerate().map(move |(index, node)| {
            if let Some(above) = above.replace(node) {
                let force = soil_force(above, node);
                moment += (shear + element::scaled::<-1>(force)) * (node.depth - above.depth);
                shear += force;
            }
            let before = shear;
            for support in supports.iter().filter(|support| support.node == index) {
                shear += support.spring.resistance(node.movement);
            }
            Section {
                depth: node.depth,
                movement: node.movement,
                moment,
                shear: before.abs().max(shear.abs()),
            }
        })
    }
}
