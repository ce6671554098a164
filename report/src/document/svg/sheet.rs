//! A figure being drawn, in px. Its words are placed last, when every line is known.

use jiban_core::describe::{Pen, Point};

use super::geometry::{Bounds, Segment, broken, ring};
use super::hatch::hatch;
use super::layout::{LINE, WIDTH};
use super::lettering::{Anchor, FONT, Place, label_width, shortened};
use super::placing::{Obstacles, Otherwise, Placed, Request};
use crate::document::Span;
use crate::document::drawing::{Label, Swatch};
use crate::document::markup::escape;
use crate::document::material::Material;

/// How many curves the style sheet tells apart.
const SERIES: u8 = 6;

pub(super) fn pen_class(pen: Pen) -> String {
    match pen {
        Pen::Guide => "guide".into(),
        Pen::Water => "water".into(),
        Pen::Limit => "limit".into(),
        Pen::Series(series) => format!("series s{}", series % SERIES),
        _ => "outline".into(),
    }
}

/// A `polygon` or a `polyline`.
pub(super) fn element(name: &str, class: &str, points: &[Point]) -> String {
    let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    format!("<{name} class=\"{class}\" points=\"{}\"/>\n", points.join(" "))
}

/// What is drawn, back to front. Hatches and rules give way to words.
enum Stroke {
    Markup(String),
    Hatch(Material, Vec<Point>),
    Rule(&'static str, Segment),
}

#[derive(Default)]
pub(super) struct Sheet {
    strokes: Vec<Stroke>,
    obstacles: Obstacles,
    requests: Vec<Request>,
    pub height: f64,
}

impl Sheet {
    pub fn line(&mut self, class: &str, points: &[Point]) {
        self.obstacles.line(points);
        self.strokes.push(Stroke::Markup(element("polyline", class, points)));
    }

    /// A line in the background, such as one of a grid.
    pub fn rule(&mut self, class: &'static str, from: Point, to: Point) {
        self.strokes.push(Stroke::Rule(class, (from, to)));
    }

    pub fn polygon(&mut self, class: &str, points: &[Point]) {
        self.obstacles.area(points);
        self.strokes.push(Stroke::Markup(element("polygon", class, points)));
    }

    /// Finished `markup`, which covers `outline`.
    pub fn markup(&mut self, markup: String, outline: &[Point]) {
        if !outline.is_empty() {
            self.obstacles.area(outline);
        }
        self.strokes.push(Stroke::Markup(markup));
    }

    fn circle(&mut self, class: &str, (x, y): Point, radius: f64) {
        self.obstacles.area(&ring((x, y), radius));
        self.strokes.push(Stroke::Markup(format!(
            "<circle class=\"{class}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>\n"
        )));
    }

    pub fn area(&mut self, material: Material, points: &[Point]) {
        self.polygon(material.class(), points);
        self.strokes.push(Stroke::Hatch(material, points.to_vec()));
    }

    pub fn disc(&mut self, material: Material, centre: Point, radius: f64) {
        self.circle(material.class(), centre, radius);
        self.strokes.push(Stroke::Hatch(material, ring(centre, radius)));
    }

    /// A marker whose shape tells its pen without colour.
    pub fn dot(&mut self, (x, y): Point, pen: Pen) {
        let series = if let Pen::Series(series) = pen { series % SERIES } else { 0 };
        let class = format!("dot {}{}", pen_class(pen), if series > 1 { " open" } else { "" });
        let corners: &[Point] = match series {
            _ if pen == Pen::Limit => &[(0.0, 4.5), (-4.2, -3.0), (4.2, -3.0)],
            1 | 5 => &[(-3.0, -3.0), (3.0, -3.0), (3.0, 3.0), (-3.0, 3.0)],
            2 => &[(0.0, -4.0), (3.6, 2.6), (-3.6, 2.6)],
            3 => &[(0.0, -4.0), (3.6, 0.0), (0.0, 4.0), (-3.6, 0.0)],
            _ => return self.circle(&class, (x, y), 3.0),
        };
        self.polygon(&class, &corners.iter().map(|it| (x + it.0, y + it.1)).collect::<Vec<_>>());
    }

    /// The triangle on a water table, and the ripples under it.
    pub fn water_mark(&mut self, (x, y): Point) {
        self.polygon("water-mark", &[(x, y), (x - 5.0, y - 8.0), (x + 5.0, y - 8.0)]);
        for (half, below) in [(4.0, 2.5), (2.0, 5.0)] {
            self.line("axis", &[(x - half, y + below), (x + half, y + below)]);
        }
    }

    /// Asks for `label` at the first free one of `places`.
    pub fn label(&mut self, label: &[Span], places: &[Place], otherwise: Otherwise) {
        let label = shortened(label, WIDTH - 12.0);
        let places = places.iter().map(|place| place.inside(label_width(&label))).collect();
        self.requests.push(Request { label, places, otherwise });
    }

    /// Asks for a number of a scale, which is left out where there is no room.
    pub fn number(&mut self, text: String, at: Point, anchor: Anchor) {
        self.label(&[Span::Text(text)], &[Place::level(at, anchor)], Otherwise::Omit);
    }

    fn legend(&mut self, entries: &[(Swatch, Label)]) {
        let (mut x, mut y) = (WIDTH, self.height - LINE / 2.0 - 3.0);
        for (swatch, label) in entries {
            let label = shortened(label, WIDTH - 80.0);
            let width = label_width(&label) + 48.0;
            if x + width > WIDTH {
                (x, y) = (30.0, y + LINE + 5.0);
            }
            let middle = (x + 15.0, y);
            if let Swatch::Line(pen) | Swatch::MarkedLine(pen) = *swatch {
                self.line(&pen_class(pen), &[(x, y), (x + 30.0, y)]);
            }
            match *swatch {
                Swatch::Dot(pen) | Swatch::MarkedLine(pen) => self.dot(middle, pen),
                Swatch::Area(it) => self.area(it, &Bounds::around(middle, (15.0, 7.5)).corners()),
                Swatch::Line(_) => {}
            }
            self.label(&label, &[Place::level((x + 35.0, y), Anchor::Start)], Otherwise::Move);
            x += width;
        }
        self.height = self.height.max(y + LINE);
    }

    /// The shapes and the words as markup, and the height that they take.
    fn ink(self) -> (String, f64) {
        let words = Placed::among(&self.obstacles, self.requests, self.height);
        let path = |class: &str, line: Segment| {
            format!("<path class=\"{class}\" d=\"{}\"/>\n", broken(line, &words.boxes))
        };
        let strokes = self.strokes.into_iter().map(|stroke| match stroke {
            Stroke::Markup(markup) => markup,
            Stroke::Hatch(material, polygon) => hatch(material, &polygon, &words.boxes),
            Stroke::Rule(class, line) => path(class, line),
        });
        let leaders = words.leaders.iter().map(|&line| path("leader", line));
        (strokes.chain(leaders).collect::<String>() + &words.svg, words.height)
    }

    /// The inline SVG element, with `legend` at its foot.
    pub fn finish(self, title: &str, legend: &[(Swatch, Label)]) -> String {
        let (figure, height) = self.ink();
        let mut foot = Self { height, ..Self::default() };
        foot.legend(legend);
        let (foot, height) = foot.ink();
        format!(
            "<svg class=\"drawing\" viewBox=\"0 0 {WIDTH} {:.0}\" font-size=\"{FONT}\" role=\"img\" aria-label=\"{}\">\n{figure}{foot}</svg>\n",
            height.ceil(),
            escape(title),
        )
    }
}
