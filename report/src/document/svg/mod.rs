//! Figures as SVG. The colours are in the report's style sheet, and no meaning rests on them alone.

mod borehole;
mod geometry;
mod hatch;
mod layout;
mod lettering;
pub(crate) mod overlay;
mod placing;
mod sheet;

use geometry::{along, ring};
use jiban_core::describe::{Panel, Point};
use layout::{ARROW, Frame, LINE, round_step};
use lettering::{Anchor, Place, label_width, shortened};
use placing::Otherwise;
use sheet::{Sheet, pen_class};

use super::Span;
use super::drawing::{Drawing, Pane, Shape};
use super::material::Material;

/// `drawing` as an inline SVG element.
pub(super) fn render(drawing: &Drawing) -> String {
    let (frames, height) = layout::frames(&drawing.panes);
    let mut sheet = Sheet::default();
    sheet.height = height;
    for (index, (pane, frame)) in drawing.panes.iter().zip(&frames).enumerate() {
        sheet.callouts(pane, frame);
        sheet.axes(pane, frame, index + 1 == frames.len());
        sheet.shapes(&pane.shapes, frame);
    }
    if let Some(log) = &drawing.borehole {
        borehole::draw(log, &mut sheet);
    }
    sheet.finish(drawing.title, &drawing.legend)
}

/// `drawing` as an SVG file, with the rules of the report's style sheet that concern it.
pub(super) fn file(drawing: &Drawing) -> String {
    let sheet = include_str!("../report.css").lines();
    let font = sheet.clone().find(|line| line.trim_start().starts_with("font-family:"));
    let rules: String =
        sheet.filter(|line| line.starts_with("svg") && !line.starts_with("svg {")).collect();
    let style = format!("svg {{ color: #111; background: #fff;{} }}{rules}", font.unwrap_or(""));
    render(drawing)
        .replacen("<svg ", "<svg xmlns=\"http://www.w3.org/2000/svg\" ", 1)
        .replacen(">\n", &format!(">\n<style>{style}</style>\n"), 1)
        // XML has no place for these two, though HTML has.
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// A polygon of `material` with its symbol, as SVG elements.
pub(super) fn area(material: Material, polygon: &[Point]) -> String {
    sheet::element("polygon", material.class(), polygon) + &hatch::hatch(material, polygon, &[])
}

impl Sheet {
    fn axes(&mut self, pane: &Pane, frame: &Frame, is_last: bool) {
        let (left, right) = (frame.x.start, frame.x.end);
        let (top, bottom) = (frame.y.start.min(frame.y.end), frame.y.start.max(frame.y.end));
        let is_strip = matches!(pane.panel, Panel::Strip(..));
        let gridded = is_strip || matches!(pane.panel, Panel::Chart(..) | Panel::Depth(_));
        // Strips share the numbers and the title under the last.
        let has_foot = is_last || !is_strip;
        let ruler = if gridded { left } else { left - 5.0 };
        for (y, number) in frame.y.ticks(if is_strip { 13.0 } else { 30.0 }) {
            if gridded {
                self.rule("grid", (left, y), (right, y));
            }
            if frame.has_side_axis {
                self.line("axis", &[(ruler - 3.0, y), (ruler, y)]);
                self.number(number, (ruler - 5.0, y), Anchor::End);
            }
        }
        if frame.has_side_axis {
            self.line("axis", &[(ruler, top), (ruler, bottom)]);
            let mut title = |label: &[Span], aside: f64| {
                let place = Place::upright((left - aside, (top + bottom) / 2.0));
                self.label(label, &[place], Otherwise::Move);
            };
            if let (true, [name, unit]) = (is_strip, &pane.axes.1[..]) {
                title(std::slice::from_ref(name), 56.0);
                title(std::slice::from_ref(unit), 42.0);
            } else {
                title(&pane.axes.1, 43.0);
            }
        }
        if gridded {
            // An axis that numbers rows has no ticks between them.
            let counts = pane.numbers_rows();
            let one = if counts { frame.x.px(1.0) - frame.x.px(0.0) } else { 0.0 };
            for (x, number) in frame.x.ticks(one.max(38.0)) {
                self.rule("grid", (x, top), (x, bottom));
                let is_row = x > left + 0.5 && x < frame.x.px(pane.bounds.1.0) - 0.5;
                if has_foot && (is_row || !counts) {
                    self.number(number, (x, bottom + 12.5), Anchor::Middle);
                }
            }
            self.line(
                "axis",
                &[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)],
            );
            // A diagram with both signs stands on its zero line.
            let zero = frame.x.px(0.0);
            if zero > left + 1.0 && zero < right - 1.0 {
                self.rule("leader", (zero, top), (zero, bottom));
            }
            if has_foot {
                let title = shortened(&pane.axes.0, right - left + 28.0);
                let place = Place::level(((left + right) / 2.0, bottom + 28.0), Anchor::Middle);
                self.label(&title, &[place], Otherwise::Move);
            }
        } else if matches!(pane.panel, Panel::Plan) {
            self.scale_bar(frame, (left, bottom + 28.0));
        }
    }

    fn scale_bar(&mut self, frame: &Frame, (x, y): Point) {
        let per_metre = frame.x.px(1.0) - frame.x.px(0.0);
        let metres = round_step(50.0 / per_metre);
        let end = x + metres * per_metre;
        self.line("axis", &[(x, y - 4.0), (x, y), (end, y), (end, y - 4.0)]);
        let length = jiban_core::describe::Decimal::shortest(metres, 0);
        let place = Place::level((end + 5.0, y - 2.0), Anchor::Start);
        self.label(&[Span::Text(format!("{length} m"))], &[place], Otherwise::Move);
    }

    /// `shapes` in their order. Columns that lap show their whole outlines, as on a drawing.
    fn shapes(&mut self, shapes: &[Shape], frame: &Frame) {
        let mut run: Vec<(Point, f64, Material)> = Vec::new();
        for shape in shapes {
            match *shape {
                Shape::Circle(centre, radius, material) => {
                    if run.last().is_some_and(|last| last.2 != material) {
                        self.laps(&std::mem::take(&mut run), frame);
                    }
                    run.push((centre, radius, material));
                }
                Shape::Text(..) => {}
                _ => self.laps(&std::mem::take(&mut run), frame),
            }
            self.shape(shape, frame);
        }
        self.laps(&run, frame);
    }

    /// The outline of each of `circles` that a later one partly hides.
    fn laps(&mut self, circles: &[(Point, f64, Material)], frame: &Frame) {
        for (index, &((x, y), radius, _)) in circles.iter().enumerate() {
            let hides = |&(other, reach, _): &(Point, f64, Material)| {
                libm::hypot(other.0 - x, other.1 - y) < 0.999 * (radius + reach)
            };
            if circles[index + 1..].iter().any(hides) {
                let mut outline = ring(frame.px((x, y)), frame.x.px(radius) - frame.x.px(0.0));
                outline.push(outline[0]);
                self.line("axis lap", &outline);
            }
        }
    }

    fn shape(&mut self, shape: &Shape, frame: &Frame) {
        let px = |point: &Point| frame.px(*point);
        let all = |points: &[Point]| points.iter().map(px).collect::<Vec<_>>();
        match shape {
            Shape::Line(points, pen) => self.line(&pen_class(*pen), &all(points)),
            Shape::Area(points, material) => self.area(*material, &all(points)),
            Shape::Circle(centre, radius, material) => {
                self.disc(*material, px(centre), frame.x.px(*radius) - frame.x.px(0.0));
            }
            Shape::Dot(at, pen, label) => {
                let (x, y) = px(at);
                self.dot((x, y), *pen);
                let sides = |rise: f64| {
                    [(6.5, Anchor::Start), (-6.5, Anchor::End)]
                        .map(|(aside, anchor)| Place::level((x + aside, y - rise), anchor))
                };
                let mut places = [9.0, -9.0, 0.0, 22.0, -22.0].map(sides).concat();
                let within = |place: &Place| {
                    let bounds = place.bounds(label_width(label));
                    bounds.left >= frame.x.start && bounds.right <= frame.x.end
                };
                if places.iter().any(within) {
                    places.retain(within);
                }
                self.label(label, &places, Otherwise::lead_to((x, y)));
            }
            Shape::Text(at, label) => {
                self.label(
                    label,
                    &[Place::level(px(at), Anchor::Middle)],
                    Otherwise::lead_to(px(at)),
                );
            }
            Shape::Dimension(from, to, label) => self.dimension(px(from), px(to), label),
            Shape::Arrow(tip, (dx, dy), label) => {
                let down = (frame.y.end - frame.y.start).signum();
                self.arrow(px(tip), libm::atan2(dy * down, *dx), label);
            }
            Shape::WaterMark(at) => self.water_mark(px(at)),
        }
    }

    /// The value stands over or to the left of its line, or else on the other side.
    fn dimension(&mut self, from: Point, to: Point, label: &[Span]) {
        let is_upright = (to.1 - from.1).abs() > (to.0 - from.0).abs();
        let (dx, dy) = if is_upright { (1.0, 0.0) } else { (0.0, 1.0) };
        self.line("axis", &[from, to]);
        for (x, y) in [from, to] {
            self.line("axis", &[(x - 4.0 * dx, y - 4.0 * dy), (x + 4.0 * dx, y + 4.0 * dy)]);
            self.line("outline", &[(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)]);
        }
        let beside = |share: f64| {
            let (x, y) = along((from, to), share);
            [-8.0, -10.5, 8.0, 10.5].map(|aside| Place {
                at: (x + aside * dx, y + aside * dy),
                anchor: Anchor::Middle,
                is_upright,
            })
        };
        let places = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map(beside).concat();
        self.label(label, &places, Otherwise::Lead((from, to)));
    }

    fn arrow(&mut self, tip: Point, angle: f64, label: &[Span]) {
        let back = |length: f64, turn: f64| {
            (tip.0 - length * libm::cos(angle + turn), tip.1 - length * libm::sin(angle + turn))
        };
        let (x, y) = back(ARROW, 0.0);
        self.line("load", &[(x, y), back(6.0, 0.0)]);
        self.polygon("load-head", &[tip, back(10.0, 0.35), back(10.0, -0.35)]);
        let places = [
            Place::level((x, y - 8.0), Anchor::Middle),
            Place::level((x - 4.0, y), Anchor::End),
            Place::level((x + 4.0, y), Anchor::Start),
            Place::level((x, y + 8.0), Anchor::Middle),
        ];
        self.label(label, &places, Otherwise::lead_to((x, y)));
    }

    /// Words in the margin, moved down where thin layers crowd them.
    fn callouts(&mut self, pane: &Pane, frame: &Frame) {
        let (edge, mut free) = (frame.x.end, 0.7 * LINE);
        for (level, label) in &pane.callouts {
            let level = frame.y.px(*level);
            let y = level.max(free);
            self.line("axis", &[(edge + 1.0, level), (edge + 5.0, level), (edge + 13.0, y)]);
            let place = Place::level((edge + 16.0, y), Anchor::Start);
            self.label(&shortened(label, frame.margin - 18.0), &[place], Otherwise::Move);
            free = y + LINE - 1.0;
        }
        self.height = self.height.max(free);
    }
}
