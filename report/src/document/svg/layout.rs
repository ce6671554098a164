//! Where each panel goes on the page, and at what scale.

use jiban_core::describe::{Panel, Pen, Point};

use super::lettering::label_width;
use crate::document::drawing::{Pane, Shape};

/// The width of every figure, in px. It fills the text width of an A4 page.
pub(super) const WIDTH: f64 = 680.0;
/// The height of a line of text.
pub(super) const LINE: f64 = 14.0;
/// The length of a load's arrow.
pub(super) const ARROW: f64 = 48.0;
/// The room for an axis: its numbers and title.
const AXIS: f64 = 52.0;
const GAP: f64 = 16.0;
const COLUMN_WIDTH: f64 = 36.0;
const MOST_CALLOUT_WIDTH: f64 = 215.0;

/// One direction of a panel: a range of values and the px that it covers.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    values: (f64, f64),
    pub start: f64,
    pub end: f64,
}

impl Scale {
    pub const fn new(values: (f64, f64), start: f64, end: f64) -> Self {
        Self { values, start, end }
    }

    pub fn px(&self, value: f64) -> f64 {
        self.start
            + (self.end - self.start) * (value - self.values.0) / (self.values.1 - self.values.0)
    }

    /// Round values within the range, about `spacing` px apart, with their numbers.
    pub fn ticks(&self, spacing: f64) -> Vec<(f64, String)> {
        let step = round_step(
            (self.values.1 - self.values.0) * spacing / (self.end - self.start).abs().max(spacing),
        );
        let decimals = (-libm::log10(step).floor()).max(0.0) as usize;
        let (first, last) =
            ((self.values.0 / step - 1e-6).ceil(), (self.values.1 / step + 1e-6).floor());
        let values = (0..=(last - first).min(50.0) as i32)
            .map(|index| (first + f64::from(index)) * step + 0.0);
        values.map(|value| (self.px(value), format!("{value:.decimals$}"))).collect()
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `size`.
pub(super) fn round_step(size: f64) -> f64 {
    let power = libm::pow(10.0, libm::log10(size).floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= size * 0.999)
        .unwrap_or(10.0 * power)
}

/// A range that holds `least` and `greatest`, ends on round values and, unless its data lie far
/// from zero, includes zero.
fn round_range(least: f64, greatest: f64) -> (f64, f64) {
    let (least, greatest) =
        (if least < 0.6 * greatest { least.min(0.0) } else { least }, greatest.max(0.0));
    let step = round_step((greatest - least).max(1e-3 * greatest.abs()).max(1e-6) / 8.0);
    let least = (least / step + 1e-9).floor() * step;
    (least, ((greatest / step - 1e-9).ceil() * step).max(least + step))
}

/// The range up a chart. It reaches past a level limit, which would be lost on the frame.
fn chart_range(pane: &Pane) -> (f64, f64) {
    let (least, greatest) = (pane.bounds.0.1.min(0.0), pane.bounds.1.1);
    let clear = 0.04 * (greatest - least);
    let limits = pane.shapes.iter().filter_map(|shape| match shape {
        Shape::Line(ends, Pen::Limit) if ends.len() == 2 && ends[0].1 == ends[1].1 => {
            Some(ends[0].1)
        }
        _ => None,
    });
    let (least, greatest) = limits.fold((least, greatest), |range, level| {
        (range.0.min(level - clear), range.1.max(level + clear))
    });
    round_range(least, greatest)
}

/// A panel's place.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub x: Scale,
    pub y: Scale,
    /// Whether the axis up or down is drawn. Panels on one depth scale draw it once.
    pub has_side_axis: bool,
    /// The room for callouts on its right.
    pub margin: f64,
}

impl Frame {
    pub fn px(&self, (x, y): Point) -> Point {
        (self.x.px(x), self.y.px(y))
    }
}

fn by_depth(pane: &Pane) -> bool {
    matches!(pane.panel, Panel::Depth(_) | Panel::Column)
}

/// Whether it is a plan with its columns numbered, which is built from and so needs a large scale.
fn is_setting_out(pane: &Pane) -> bool {
    let numbered = |shape: &Shape| match shape {
        Shape::Circle(centre, ..) => {
            pane.shapes.iter().any(|other| matches!(other, Shape::Text(at, _) if at == centre))
        }
        _ => false,
    };
    matches!(pane.panel, Panel::Plan) && pane.shapes.iter().any(numbered)
}

fn callout_room(pane: &Pane) -> f64 {
    let widest =
        pane.callouts.iter().map(|(_, label)| label_width(label) + 18.0).fold(0.0, f64::max);
    widest.min(if matches!(pane.panel, Panel::Column) {
        0.8 * MOST_CALLOUT_WIDTH
    } else {
        MOST_CALLOUT_WIDTH
    })
}

/// Stacks strips on one scale across: a tall one that runs downwards, and low ones under it.
fn strips(panes: &[Pane]) -> (Vec<Frame>, f64) {
    let end = panes.iter().map(|pane| pane.bounds.1.0).fold(1e-3, f64::max);
    let x = Scale { values: (0.0, end), start: AXIS + LINE, end: WIDTH - GAP };
    let (mut frames, mut top) = (Vec::new(), 0.7 * LINE);
    for pane in panes {
        let (least, greatest) = (pane.bounds.0.1.min(0.0), pane.bounds.1.1);
        let y = if frames.is_empty() {
            Scale { values: (least, greatest.max(0.1)), start: top, end: top + 170.0 }
        } else {
            Scale {
                values: round_range(least, (1.05 * greatest).max(0.1)),
                start: top + 70.0,
                end: top,
            }
        };
        top = y.start.max(y.end) + LINE;
        frames.push(Frame { x, y, has_side_axis: true, margin: 0.0 });
    }
    (frames, top + 2.0 * LINE + 2.0)
}

/// Lays the panes side by side, or strips one under another. Returns their frames and the height
/// that they take.
pub(super) fn frames(panes: &[Pane]) -> (Vec<Frame>, f64) {
    if panes.first().is_some_and(|pane| matches!(pane.panel, Panel::Strip(..))) {
        return strips(panes);
    }
    let has_side_axis = |index: usize| match panes[index].panel {
        Panel::Plan => false,
        _ => !(by_depth(&panes[index]) && index > 0 && by_depth(&panes[index - 1])),
    };
    let lead = |index: usize| match panes[index].panel {
        // An upright dimension may stand at a plan's left edge.
        Panel::Plan => GAP + LINE,
        _ if has_side_axis(index) => AXIS,
        _ => GAP,
    };
    let is_column = |pane: &Pane| matches!(pane.panel, Panel::Column);
    let columns = panes.iter().filter(|pane| is_column(pane)).count();
    let margins: f64 =
        panes.iter().enumerate().map(|(index, pane)| lead(index) + callout_room(pane) + GAP).sum();
    let share =
        (WIDTH - margins - COLUMN_WIDTH * columns as f64) / (panes.len() - columns).max(1) as f64;
    let deep = panes.iter().filter(|pane| by_depth(pane));
    let depths = deep.fold((0.0_f64, 1e-3_f64), |range, pane| {
        (range.0.min(pane.bounds.0.1), range.1.max(pane.bounds.1.1))
    });
    let callouts = panes.iter().map(|pane| pane.callouts.len()).max().unwrap_or(0);
    let least = if matches!(panes, [only] if is_setting_out(only)) { 580.0 } else { 330.0 };
    let tall = (callouts as f64 * LINE).clamp(least, 760.0);

    let (mut frames, mut left, mut height) = (Vec::new(), 0.0, 0.0_f64);
    for (index, pane) in panes.iter().enumerate() {
        left += lead(index);
        let room = if is_column(pane) { COLUMN_WIDTH } else { share };
        let ((x0, _), (x1, _)) = pane.bounds;
        let across = |values| Scale { values, start: left, end: left + room };
        let (x, y) = match pane.panel {
            Panel::Chart(..) => (
                across(round_range(x0, x1)),
                Scale { values: chart_range(pane), start: GAP + 210.0, end: GAP },
            ),
            Panel::Depth(_) => (
                across(round_range(x0.min(0.0), x1)),
                Scale { values: depths, start: GAP, end: GAP + tall },
            ),
            Panel::Column => {
                (across((0.0, 1.0)), Scale { values: depths, start: GAP, end: GAP + tall })
            }
            _ => to_scale(pane, left, room, tall),
        };
        let foot =
            if matches!(pane.panel, Panel::Section | Panel::Column) { GAP } else { AXIS - 10.0 };
        height = height.max(y.start.max(y.end) + foot);
        frames.push(Frame {
            x,
            y,
            has_side_axis: has_side_axis(index),
            margin: callout_room(pane),
        });
        left += room + callout_room(pane) + GAP;
    }
    (frames, height)
}

/// The scales of a section or a plan: one factor for both directions, centred in `room`.
fn to_scale(pane: &Pane, left: f64, room: f64, tall: f64) -> (Scale, Scale) {
    let ((x0, y0), (x1, y1)) = pane.bounds;
    let (x1, y1) = (x1.max(x0 + 1e-3), y1.max(y0 + 1e-3));
    let factor = (room / (x1 - x0)).min(tall / (y1 - y0));
    let start = left + (room - factor * (x1 - x0)) / 2.0;
    let x = Scale { values: (x0, x1), start, end: start + factor * (x1 - x0) };
    let arrows = pane.shapes.iter().filter_map(|shape| match shape {
        Shape::Arrow(tip, ..) => Some(ARROW + LINE - factor * (tip.1 - y0)),
        _ => None,
    });
    let top = GAP + arrows.fold(4.0, f64::max);
    let bottom = top + factor * (y1 - y0);
    let (start, end) =
        if matches!(pane.panel, Panel::Plan) { (bottom, top) } else { (top, bottom) };
    (x, Scale { values: (y0, y1), start, end })
}
