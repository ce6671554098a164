//! Finds each label a place clear of the other labels and of the lines.
//!
//! A label takes the first free one of the places that it asks for, or else the nearest free place,
//! on a leader. Where every near place has a line through it, the label hides the line. Where
//! labels fill them all, it goes under the figure.

use jiban_core::describe::Point;

use super::geometry::{Bounds, Segment, along, edges, encloses};
use super::layout::{LINE, WIDTH};
use super::lettering::{Anchor, EDGE, Place, label_width};
use crate::document::drawing::Label;

/// How far a label may move, in steps of so many px, and in how many directions.
const STEPS: u8 = 22;
const STEP: f64 = 5.0;
const DIRECTIONS: u8 = 16;
/// A label further than this from its subject, in px, has a leader.
const BESIDE: f64 = 8.0;

/// What becomes of a label whose own places are taken. The earlier kinds choose first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Otherwise {
    /// It is left out, as a number on a scale can be.
    Omit,
    /// It moves, as a title can.
    Move,
    /// It moves, with a leader to this point, or to this level or upright line.
    Lead(Segment),
}

impl Otherwise {
    pub const fn lead_to(point: Point) -> Self {
        Self::Lead((point, point))
    }

    /// The leader of a label within `bounds`, if it needs one.
    fn leader(self, bounds: &Bounds) -> Option<Segment> {
        let Self::Lead((from, to)) = self else { return None };
        let subject = Bounds::of(&[from, to]).nearest(bounds.centre());
        let end = bounds.nearest(subject);
        (libm::hypot(end.0 - subject.0, end.1 - subject.1) > BESIDE).then_some((subject, end))
    }
}

/// A label waiting for its place.
pub(super) struct Request {
    pub label: Label,
    /// The best first.
    pub places: Vec<Place>,
    pub otherwise: Otherwise,
}

/// The lines of a figure, and the areas that hide those drawn before them.
#[derive(Default)]
pub(super) struct Obstacles {
    /// Each with the number of areas that lie under it.
    lines: Vec<(Segment, usize)>,
    areas: Vec<(Bounds, Vec<Point>)>,
}

impl Obstacles {
    pub fn line(&mut self, points: &[Point]) {
        let under = self.areas.len();
        self.lines.extend(points.windows(2).map(|pair| ((pair[0], pair[1]), under)));
    }

    pub fn area(&mut self, polygon: &[Point]) {
        self.areas.push((Bounds::of(polygon), polygon.to_vec()));
        let under = self.areas.len();
        self.lines.extend(edges(polygon).map(|edge| (edge, under)));
    }

    /// Those that reach into `region`.
    fn within(&self, region: &Bounds) -> Self {
        let kept = |&index: &usize| self.areas[index].0.meets(region);
        let kept: Vec<_> = (0..self.areas.len()).filter(kept).collect();
        let lines = self.lines.iter().filter(|(line, _)| region.crossing(*line).is_some());
        Self {
            lines: lines
                .map(|&(line, under)| (line, kept.partition_point(|&index| index < under)))
                .collect(),
            areas: kept.iter().map(|&index| self.areas[index].clone()).collect(),
        }
    }

    /// Whether a line shows within `bounds`.
    fn cross(&self, bounds: &Bounds) -> bool {
        self.lines.iter().any(|&(line, under)| {
            bounds.crossing(line).is_some_and(|(enters, leaves)| {
                let shares = [enters, (enters + leaves) / 2.0, leaves];
                !self.areas[under..].iter().any(|(outer, area)| {
                    outer.meets(bounds) && shares.iter().all(|&it| encloses(area, along(line, it)))
                })
            })
        })
    }
}

/// The labels of a figure in their places.
#[derive(Default)]
pub(super) struct Placed {
    pub svg: String,
    pub boxes: Vec<Bounds>,
    pub leaders: Vec<Segment>,
    /// The points that labels belong to.
    subjects: Vec<Point>,
    /// The height of the figure.
    pub height: f64,
}

impl Placed {
    /// Places `requests` in a figure of this `height`, which grows if it must.
    pub fn among(obstacles: &Obstacles, mut requests: Vec<Request>, height: f64) -> Self {
        requests.retain(|request| !request.label.is_empty());
        let subjects = requests.iter().filter_map(|request| match request.otherwise {
            Otherwise::Lead((from, to)) if from == to => Some(from),
            _ => None,
        });
        let mut placed = Self { height, subjects: subjects.collect(), ..Self::default() };
        requests.sort_by_key(|request| matches!(request.otherwise, Otherwise::Lead(_)));
        // No label that has to move takes the best place of one that need not.
        requests.retain(|request| {
            let width = label_width(&request.label);
            let best = request.places.first().filter(|place| {
                let bounds = place.bounds(width);
                placed.has_room(&bounds) && !obstacles.cross(&bounds)
            });
            best.map(|&place| placed.write(request, place, false)).is_none()
        });
        requests.iter().for_each(|request| placed.search(obstacles, request));
        placed
    }

    fn has_room(&self, bounds: &Bounds) -> bool {
        let inside = bounds.left >= EDGE && bounds.right <= WIDTH - EDGE;
        inside
            && bounds.top >= EDGE
            && bounds.bottom <= self.height
            && !self.boxes.iter().any(|other| other.meets(bounds))
    }

    /// Whether a label within `bounds` lies on no leader, and its own passes no other label or
    /// labelled point, to which it might seem to belong.
    fn reads_plainly(&self, otherwise: Otherwise, bounds: &Bounds) -> bool {
        let strays = |leader: Segment| {
            let points = self.subjects.iter().map(|&point| Bounds::around(point, (4.0, 4.0)));
            let mut others = points.chain(self.boxes.iter().copied());
            others.any(|other| other.crossing(leader).is_some_and(|(enters, _)| enters > 0.0))
        };
        self.leaders.iter().all(|&leader| bounds.crossing(leader).is_none())
            && !otherwise.leader(bounds).is_some_and(strays)
    }

    fn search(&mut self, obstacles: &Obstacles, request: &Request) {
        let (Some(&best), width) = (request.places.first(), label_width(&request.label)) else {
            return;
        };
        let mut places = request.places.clone();
        if request.otherwise != Otherwise::Omit {
            places.extend(around(best, width));
        }
        places.retain(|place| self.has_room(&place.bounds(width)));
        let corners: Vec<_> = places.iter().flat_map(|it| it.bounds(width).corners()).collect();
        let near = obstacles.within(&Bounds::of(&corners));
        let mut free = places.iter().filter(|place| !near.cross(&place.bounds(width))).peekable();
        let first = free.peek().copied();
        let plain = free.find(|place| self.reads_plainly(request.otherwise, &place.bounds(width)));
        match (plain.or(first), places.first()) {
            (Some(&place), _) => self.write(request, place, false),
            _ if request.otherwise == Otherwise::Omit => {}
            (None, Some(&place)) => self.write(request, place, true),
            (None, None) => {
                let (x, y) = (best.bounds(width).centre().0, self.height);
                let place = |y| Place::level((x, y), Anchor::Middle).inside(width);
                let last = place(y - LINE / 2.0);
                let place = if self.has_room(&last.bounds(width)) {
                    last
                } else {
                    self.height += LINE;
                    place(y + LINE / 2.0)
                };
                self.write(request, place, true);
            }
        }
    }

    fn write(&mut self, request: &Request, place: Place, masked: bool) {
        let bounds = place.bounds(label_width(&request.label));
        self.leaders.extend(request.otherwise.leader(&bounds));
        if masked {
            self.svg += &super::sheet::element("polygon", "mask", &bounds.corners());
        }
        self.svg += &place.text(&request.label);
        self.boxes.push(bounds);
    }
}

/// The places about `best`, the nearest first.
fn around(best: Place, width: f64) -> impl Iterator<Item = Place> {
    (1..=STEPS).flat_map(move |step| {
        (0..DIRECTIONS).map(move |direction| {
            let turn = f64::from(direction) * std::f64::consts::TAU / f64::from(DIRECTIONS);
            let distance = STEP * f64::from(step);
            let at =
                (best.at.0 + distance * libm::sin(turn), best.at.1 - distance * libm::cos(turn));
            Place { at, ..best }.inside(width)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Span;

    fn place(obstacles: &Obstacles, count: usize) -> Placed {
        let request = |_| Request {
            label: vec![Span::Text("S = 12.3 mm".into())],
            places: vec![Place::level((300.0, 100.0), Anchor::Middle)],
            otherwise: Otherwise::lead_to((300.0, 100.0)),
        };
        Placed::among(obstacles, (0..count).map(request).collect(), 200.0)
    }

    #[test]
    fn a_label_steps_off_a_line_unless_an_area_hides_it() {
        let mut obstacles = Obstacles::default();
        obstacles.line(&[(0.0, 100.0), (WIDTH, 100.0)]);
        let moved = place(&obstacles, 1).boxes[0];
        assert!(moved.bottom <= 100.0 || moved.top >= 100.0);
        obstacles.area(&Bounds::around((300.0, 100.0), (60.0, 20.0)).corners());
        assert_eq!(place(&obstacles, 1).boxes[0].centre().1, 100.0);
    }

    #[test]
    fn labels_on_one_point_among_dense_lines_are_all_written_apart() {
        let mut obstacles = Obstacles::default();
        for y in (0..200).step_by(4).map(f64::from) {
            obstacles.line(&[(0.0, y), (WIDTH, y)]);
        }
        let Placed { svg, boxes, height, .. } = place(&obstacles, 60);
        assert_eq!((svg.matches("<text").count(), svg.matches("mask").count()), (60, 60));
        for (index, bounds) in boxes.iter().enumerate() {
            assert!(bounds.bottom <= height && !boxes[..index].iter().any(|it| it.meets(bounds)));
        }
    }
}
