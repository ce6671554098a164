//! A figure whose shapes another module writes, and whose words are placed here.

use jiban_core::describe::Point;

use super::geometry::ring;
use super::lettering::{Anchor, Place};
use super::placing::Otherwise;
use super::sheet::Sheet;
use crate::document::Span;

/// The width of every figure, in px.
pub(crate) const WIDTH: f64 = super::layout::WIDTH;

/// A figure being drawn, in px.
pub(crate) struct Overlay(Sheet);

impl Overlay {
    /// One of this `height`, with the patterns in `definitions`.
    pub fn new(height: f64, definitions: &str) -> Self {
        let mut sheet = Sheet::default();
        sheet.height = height;
        sheet.markup(definitions.into(), &[]);
        Self(sheet)
    }

    pub fn line(&mut self, class: &str, points: &[Point]) {
        self.0.line(class, points);
    }

    /// A circle whose element holds the markup `title`.
    pub fn circle(&mut self, class: &str, (x, y): Point, radius: f64, title: &str) {
        let markup = format!(
            "<circle class=\"{class}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\">{title}</circle>\n"
        );
        self.0.markup(markup, &ring((x, y), radius));
    }

    /// A polygon whose element holds the markup `title`.
    pub fn polygon(&mut self, class: &str, corners: &[Point], title: &str) {
        let element = super::sheet::element("polygon", class, corners);
        self.0.markup(element.replace("/>", &format!(">{title}</polygon>")), corners);
    }

    /// Words that start at a point.
    pub fn text(&mut self, text: String, at: Point) {
        self.0.label(&[Span::Text(text)], &[Place::level(at, Anchor::Start)], Otherwise::Move);
    }

    /// The name of what lies within `radius` of a point: `inside` it if it may, or else beside it.
    pub fn name(&mut self, text: String, (x, y): Point, radius: f64, inside: bool) {
        let (clear, corner) = (radius + 7.5, 0.75 * radius + 3.0);
        let places = [
            Place::level((x, y), Anchor::Middle),
            Place::level((x + corner, y - corner - 4.5), Anchor::Start),
            Place::level((x - corner, y - corner - 4.5), Anchor::End),
            Place::level((x, y - clear), Anchor::Middle),
            Place::level((x, y + clear), Anchor::Middle),
        ];
        let places = &places[usize::from(!inside)..];
        self.0.label(&[Span::Text(text)], places, Otherwise::lead_to((x, y)));
    }

    /// The inline SVG element.
    pub fn finish(self, title: &str) -> String {
        self.0.finish(title, &[])
    }
}
