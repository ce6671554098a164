//! Points, lines and polygons in plan.

use heapless::Vec;

use crate::describe::Point;
use crate::describe::numerics::{SAME_LENGTH, sqrt};
use crate::{Cause, Error, Result};

/// Points of a drawing closer than this, in m, are one.
pub(crate) const SAME_POINT: f64 = 0.001;
/// The most corners of an outline.
pub const MOST_CORNERS: usize = 24;

pub(super) fn minus(a: Point, b: Point) -> Point {
    (a.0 - b.0, a.1 - b.1)
}

#[inline(never)]
pub(super) fn dot(a: Point, b: Point) -> f64 {
    a.0 * b.0 + a.1 * b.1
}

#[inline(never)]
fn cross(a: Point, b: Point) -> f64 {
    a.0 * b.1 - a.1 * b.0
}

/// `from`, moved by `times` the vector `step`.
#[inline(never)]
pub(super) fn moved(from: Point, step: Point, times: f64) -> Point {
    (from.0 + times * step.0, from.1 + times * step.1)
}

#[inline(never)]
pub(super) fn distance(a: Point, b: Point) -> f64 {
    let step = minus(a, b);
    sqrt(dot(step, step))
}

/// Whether two points are within `reach` both across and up, which is quicker than their distance.
#[inline(never)]
pub(super) fn near(a: Point, b: Point, reach: f64) -> bool {
    (a.1 - b.1).abs() <= reach && (a.0 - b.0).abs() <= reach
}

/// A straight line of some length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub from: Point,
    /// Of length 1.
    pub direction: Point,
    pub length: f64,
}

impl Line {
    #[inline(never)]
    pub fn new(from: Point, to: Point) -> Self {
        let (step, length) = (minus(to, from), distance(from, to));
        Self { from, direction: (step.0 / length, step.1 / length), length }
    }

    pub fn at(&self, along: f64) -> Point {
        moved(self.from, self.direction, along)
    }

    pub fn to(&self) -> Point {
        self.at(self.length)
    }

    /// The point that is `along` it and `aside` to its left.
    pub fn beside(&self, along: f64, aside: f64) -> Point {
        moved(self.at(along), (-self.direction.1, self.direction.0), aside)
    }

    /// How far along it `point` is, if that is within `reach` of its sides and ends.
    #[inline(never)]
    pub fn reaches(&self, point: Point, reach: f64) -> Option<f64> {
        let (step, reach) = (minus(point, self.from), reach + SAME_POINT);
        if cross(self.direction, step).abs() > reach {
            return None;
        }
        let along = dot(self.direction, step);
        (along >= -reach && along <= self.length + reach).then(|| along.max(0.0).min(self.length))
    }

    /// How far along it and along `other` the two cross or touch.
    #[inline(never)]
    pub fn meets(&self, other: &Self) -> Option<(f64, f64)> {
        let (turn, step) = (cross(self.direction, other.direction), minus(other.from, self.from));
        if turn.abs() < SAME_POINT {
            return None;
        }
        let along = (cross(step, other.direction) / turn, cross(step, self.direction) / turn);
        let within = |along: f64, length: f64| along >= -SAME_POINT && along <= length + SAME_POINT;
        (within(along.0, self.length) && within(along.1, other.length)).then_some(along)
    }
}

/// A polygon, which need not be convex. Cutting one may leave edges that run out and back.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polygon(Vec<Point, { MOST_CORNERS + 8 }>);

impl Polygon {
    #[inline(never)]
    pub fn push(&mut self, corner: Point) -> Result<()> {
        let full = Error::new("foundation.outline", f64::NAN, Cause::TooMany, MOST_CORNERS as f64);
        self.0.push(corner).map_err(|_| full)
    }

    pub fn rectangle((left, bottom): Point, (right, top): Point) -> Self {
        Self(Vec::from_array([(left, bottom), (right, bottom), (right, top), (left, top)]))
    }

    pub fn corners(&self) -> &[Point] {
        &self.0
    }

    /// The edge that starts at corner `index`.
    #[inline(never)]
    pub fn edge(&self, index: usize) -> Option<(Point, Point)> {
        Some((*self.0.get(index)?, *self.0.get(index + 1).or(self.0.first())?))
    }

    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        (0..self.0.len()).filter_map(|index| self.edge(index))
    }

    pub fn area(&self) -> f64 {
        self.edges().map(|(from, to)| cross(from, to)).sum::<f64>().abs() / 2.0
    }

    /// Whether `point` is inside. One on an edge may count either way.
    pub fn surrounds(&self, (x, y): Point) -> bool {
        let passes = |&(from, to): &(Point, Point)| {
            (from.1 > y) != (to.1 > y)
                && x < from.0 + (y - from.1) * (to.0 - from.0) / (to.1 - from.1)
        };
        self.edges().filter(passes).count() % 2 == 1
    }

    /// The part that lies no further than `limit` in `direction`.
    #[inline(never)]
    pub fn cut(&self, direction: Point, limit: f64) -> Result<Self> {
        let mut part = Self::default();
        let excess = |point: Point| {
            let excess = dot(point, direction) - limit;
            if excess.abs() < SAME_LENGTH { 0.0 } else { excess }
        };
        let Some(mut before) = self.0.last().map(|&last| (last, excess(last))) else {
            return Ok(part);
        };
        for &corner in &self.0 {
            let here = excess(corner);
            if (before.1 < 0.0 && here > 0.0) || (before.1 > 0.0 && here < 0.0) {
                part.push(moved(before.0, minus(corner, before.0), before.1 / (before.1 - here)))?;
            }
            if here <= 0.0 {
                part.push(corner)?;
            }
            before = (corner, here);
        }
        Ok(part)
    }

    /// Its area within a circle: over each edge, a triangle inside the circle and sectors outside.
    #[inline(never)]
    pub fn area_within(&self, centre: Point, radius: f64) -> f64 {
        let square = radius * radius;
        let sector = |from, to| square * libm::atan2(cross(from, to), dot(from, to));
        let mut twice = 0.0;
        for (from, to) in self.edges().filter(|edge| !near(edge.0, edge.1, SAME_LENGTH)) {
            let (from, to) = (minus(from, centre), minus(to, centre));
            let edge = Line::new(from, to);
            let (middle, aside) = (-dot(from, edge.direction), cross(from, edge.direction));
            if aside.abs() < SAME_LENGTH {
                continue;
            }
            let half = sqrt((square - aside * aside).max(0.0));
            let (enters, leaves) = ((middle - half).max(0.0), (middle + half).min(edge.length));
            twice += if enters < leaves {
                sector(from, edge.at(enters))
                    + aside * (leaves - enters)
                    + sector(edge.at(leaves), to)
            } else {
                sector(from, to)
            };
        }
        twice.abs() / 2.0
    }
}
