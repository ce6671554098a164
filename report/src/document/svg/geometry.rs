//! Boxes, segments and polygons on the page, in px.

use jiban_core::describe::Point;

pub(super) type Segment = (Point, Point);

/// An upright box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Bounds {
    /// The box that reaches `across` and `down` to each side of a point.
    pub fn around((x, y): Point, (across, down): Point) -> Self {
        Self { left: x - across, top: y - down, right: x + across, bottom: y + down }
    }

    pub fn of(points: &[Point]) -> Self {
        let none = Self { left: f64::MAX, top: f64::MAX, right: f64::MIN, bottom: f64::MIN };
        points.iter().fold(none, |it, &(x, y)| Self {
            left: it.left.min(x),
            top: it.top.min(y),
            right: it.right.max(x),
            bottom: it.bottom.max(y),
        })
    }

    pub fn centre(&self) -> Point {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn corners(&self) -> [Point; 4] {
        let Self { left, top, right, bottom } = *self;
        [(left, top), (right, top), (right, bottom), (left, bottom)]
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// Its point nearest to another.
    pub fn nearest(&self, (x, y): Point) -> Point {
        (x.max(self.left).min(self.right), y.max(self.top).min(self.bottom))
    }

    /// The shares of a segment's length at which it enters and leaves the box.
    pub fn crossing(&self, (from, to): Segment) -> Option<(f64, f64)> {
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for (start, end, low, high) in
            [(from.0, to.0, self.left, self.right), (from.1, to.1, self.top, self.bottom)]
        {
            if (start <= low && end <= low) || (start >= high && end >= high) {
                return None;
            }
            if start != end {
                let (a, b) = ((low - start) / (end - start), (high - start) / (end - start));
                (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
            }
        }
        (enters < leaves).then_some((enters, leaves))
    }
}

/// The point at a `share` of a segment's length.
pub(super) fn along((from, to): Segment, share: f64) -> Point {
    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
}

pub(super) fn edges(polygon: &[Point]) -> impl Iterator<Item = Segment> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// Where the edges of `polygon` cross the level `y`.
pub(super) fn cuts(polygon: &[Point], y: f64) -> impl Iterator<Item = f64> {
    edges(polygon)
        .filter(move |(from, to)| (from.1 <= y) != (to.1 <= y))
        .map(move |(from, to)| along((from, to), (y - from.1) / (to.1 - from.1)).0)
}

pub(super) fn encloses(polygon: &[Point], (x, y): Point) -> bool {
    cuts(polygon, y).filter(|&cut| cut < x).count() % 2 == 1
}

/// A circle as a polygon.
pub(super) fn ring((x, y): Point, radius: f64) -> Vec<Point> {
    let sides = (8.0 * radius.sqrt()).clamp(8.0, 96.0) as u8;
    let angle = |side| f64::from(side) * std::f64::consts::TAU / f64::from(sides);
    (0..sides)
        .map(angle)
        .map(|turn| (x + radius * libm::cos(turn), y + radius * libm::sin(turn)))
        .collect()
}

/// The path data of `segment`, broken where it would run through any of `gaps`.
pub(super) fn broken(segment: Segment, gaps: &[Bounds]) -> String {
    let mut hidden: Vec<_> = gaps.iter().filter_map(|gap| gap.crossing(segment)).collect();
    hidden.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut path, mut start) = (String::new(), 0.0);
    for (enters, leaves) in hidden.into_iter().chain([(1.0, 1.0)]) {
        if enters > start {
            let (from, to) = (along(segment, start), along(segment, enters));
            path += &format!("M{:.1} {:.1} {:.1} {:.1}", from.0, from.1, to.0, to.1);
        }
        start = leaves.max(start);
    }
    path
}
