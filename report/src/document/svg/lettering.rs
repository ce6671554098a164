//! The words of a figure, kept inside it and clear of one another.

use std::fmt::Write;

use jiban_core::describe::Point;
use jiban_files::message::words::printable;
use unicode_width::UnicodeWidthChar;

use super::layout::{LINE, WIDTH};
use crate::document::Span;
use crate::document::drawing::Label;
use crate::document::markup::{escape, symbol_parts};

/// The size of the font, in px.
pub(super) const FONT: f64 = 10.5;

/// A generous guess, since the reader's font is not known.
fn char_width(c: char) -> f64 {
    FONT * match c {
        _ if c.width() == Some(2) => 1.0,
        ' ' | '.' | ',' | 'i' | 'l' | 't' | 'f' | 'r' | '(' | ')' | '/' | '′' => 0.38,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.95,
        _ if c.is_uppercase() => 0.72,
        _ => 0.6,
    }
}

fn span_width(span: &Span) -> f64 {
    match span {
        Span::Text(text) => printable(text).chars().map(char_width).sum(),
        Span::Symbol(symbol) => symbol.chars().filter(|&c| c != '_').map(char_width).sum(),
    }
}

pub(super) fn label_width(label: &[Span]) -> f64 {
    label.iter().map(span_width).sum()
}

/// `label` cut to `room` by shortening its longest words, which are the user's.
pub(super) fn shortened(label: &[Span], room: f64) -> Label {
    let mut label = label.to_vec();
    while label_width(&label) > room + 0.5 {
        let longest = label.iter_mut().max_by(|a, b| span_width(a).total_cmp(&span_width(b)));
        let Some(Span::Text(text)) = longest else { break };
        text.truncate(text.trim_end_matches('…').len());
        if text.pop().is_none() {
            break;
        }
        text.push('…');
    }
    label
}

fn markup(label: &[Span]) -> String {
    let span = |span: &Span| match span {
        Span::Text(text) => escape(text),
        Span::Symbol(symbol) => match symbol_parts(symbol) {
            (letter, "", _) => escape(letter),
            (letter, subscript, prime) => format!(
                "{}<tspan font-size=\"75%\" dy=\"2\">{}</tspan><tspan dy=\"-2\">{prime}&#8202;</tspan>",
                escape(letter),
                escape(subscript)
            ),
        },
    };
    label.iter().map(span).collect()
}

/// Which part of a label lies on its point.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    const fn name_and_share(self) -> (&'static str, f64) {
        match self {
            Self::Start => ("start", 0.0),
            Self::Middle => ("middle", 0.5),
            Self::End => ("end", 1.0),
        }
    }
}

/// The words of one figure. They are drawn last, over its shapes.
#[derive(Default)]
pub(super) struct Lettering {
    pub svg: String,
    /// The left end, right end and middle height of each label so far.
    taken: Vec<(f64, f64, f64)>,
    /// Points along the curves, which labels avoid where they can.
    pub curves: Vec<Point>,
}

impl Lettering {
    /// Writes `label` with its middle height at `y`, moved sideways if it would leave the figure.
    pub fn write(&mut self, (x, y): Point, anchor: Anchor, label: &[Span]) {
        let (width, (name, share)) = (label_width(label), anchor.name_and_share());
        let left = (x - share * width).min(WIDTH - width - 1.0).max(1.0);
        self.taken.push((left, left + width, y));
        let (x, baseline) = (left + share * width, y + 0.35 * FONT);
        let _ = writeln!(
            self.svg,
            "<text x=\"{x:.1}\" y=\"{baseline:.1}\" text-anchor=\"{name}\">{}</text>",
            markup(label)
        );
    }

    /// Writes `label` at the free one of `places` that hides least, or else at the first.
    pub fn write_clear(&mut self, places: &[(Point, Anchor)], label: &[Span]) {
        let width = label_width(label);
        let is_free = |&&((x, y), anchor): &&(Point, Anchor)| {
            let left = x - anchor.name_and_share().1 * width;
            let clear = |&(start, end, level): &(f64, f64, f64)| {
                left > end || left + width < start || (y - level).abs() >= LINE - 2.0
            };
            y > LINE / 2.0 && left > 0.0 && left + width < WIDTH && self.taken.iter().all(clear)
        };
        let crossings = |&&((x, y), anchor): &&(Point, Anchor)| {
            let left = x - anchor.name_and_share().1 * width;
            let under = |point: &&Point| {
                (left..left + width).contains(&point.0) && (point.1 - y).abs() < 0.6 * FONT
            };
            self.curves.iter().filter(under).count()
        };
        if let Some(&(at, anchor)) = places
            .iter()
            .filter(is_free)
            .min_by_key(crossings)
            .or(places.first())
            .filter(|_| !label.is_empty())
        {
            self.write(at, anchor, label);
        }
    }

    /// Writes `label` upwards, centred on a point.
    pub fn write_upright(&mut self, (x, y): Point, label: &[Span]) {
        let y = y.max(label_width(label) / 2.0 + 1.0);
        let _ = writeln!(
            self.svg,
            "<text transform=\"translate({:.1} {y:.1}) rotate(-90)\" text-anchor=\"middle\">{}</text>",
            x + 0.35 * FONT,
            markup(label)
        );
    }
}
