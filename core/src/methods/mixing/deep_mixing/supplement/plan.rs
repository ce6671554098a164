//! Grid lines (通り芯), spans and names on a building's plans.

use core::fmt::{Arguments, Write};

use heapless::{String, Vec};

use super::super::building::Building;
use crate::describe::{Canvas, Caption, Decimal, Figure, Mark, Pen, quantity};
use crate::mechanics::overlap::Axis;

/// Building columns within this of each other, in m, stand on one grid line.
const SAME_LINE: f64 = 0.01;
/// Beyond this many footings or building columns, sizes and names would cover each other.
const MOST_NAMED: usize = 40;

fn text(words: Arguments<'_>) -> String<32> {
    let mut text = String::new();
    // The room holds any name or size within the inputs' ranges.
    let _ = text.write_fmt(words);
    text
}

impl Building<'_> {
    /// The coordinates along `axis` at which building columns stand, rising.
    fn lines(&self, axis: Axis) -> impl Iterator<Item = f64> {
        let next = move |last: f64| {
            let all = self.nodes.iter().map(|node| axis.along([node.x, node.y]));
            all.filter(|&at| at > last + SAME_LINE).reduce(f64::min)
        };
        core::iter::successors(next(f64::MIN), move |&last| next(last))
    }

    /// X1, X2, … or Y1, Y2, …, from the least coordinate.
    pub(super) fn line_name(&self, axis: Axis, at: f64) -> String<32> {
        let number = self.lines(axis).filter(|&line| line <= at).count();
        text(format_args!("{}{number}", axis.along(["X", "Y"])))
    }

    fn draw_lines(&self, axis: Axis, gap: f64, canvas: &mut dyn Canvas) {
        let (low, high) = self.extent(axis.across([Axis::X, Axis::Y]));
        let point = |along, across| axis.along([(along, across), (across, along)]);
        let (span, mut last) = (quantity!("span", ["Span", "スパン"], ("", Metre, 2)), None);
        for at in self.lines(axis) {
            canvas.line([point(at, low - 3.3 * gap), point(at, high)], Pen::Guide);
            let name = self.line_name(axis, at);
            canvas.mark(Mark::Text(point(at, low - 4.0 * gap), &[Caption::Text(&name)]));
            if let Some(last) = last.replace(at) {
                let level = low - 2.7 * gap;
                canvas.dimension(point(last, level), point(at, level), span.of(at - last));
            }
        }
        canvas.mark(Mark::Include(point(self.extent(axis).0, low - 4.6 * gap)));
    }

    /// `plan` over the grid lines, with F and a size at each footing's number, and C and a number at
    /// each building column.
    pub(super) fn annotate(&self, plan: &Figure<'_>, canvas: &mut dyn Canvas) {
        let ((left, right), (low, high)) = (self.extent(Axis::X), self.extent(Axis::Y));
        let gap = 0.04 * (right - left).max(high - low);
        let (mut footings, mut nodes) = (self.footings.iter().zip(1_usize..), 0_usize);
        plan.draw(&mut |mark: Mark<'_>| match mark {
            Mark::Panel(_) => {
                canvas.mark(mark);
                [Axis::X, Axis::Y].into_iter().for_each(|axis| self.draw_lines(axis, gap, canvas));
            }
            Mark::Text(at, _) => {
                let Some((footing, number)) = footings.next() else { return };
                let [x, y] = footing.size().map(|side| Decimal::shortest(side, 1));
                let name = match self.footings.len() <= MOST_NAMED {
                    true => text(format_args!("F{number} ({x}×{y})")),
                    false => text(format_args!("F{number}")),
                };
                canvas.mark(Mark::Text(at, &[Caption::Text(&name)]));
            }
            Mark::Dot(at, pen, words) if self.nodes.len() <= MOST_NAMED => {
                nodes += 1;
                if !words.is_empty() {
                    // Room for the last value on its right, where the others have theirs.
                    canvas.mark(Mark::Include((at.0 + 5.0 * gap, at.1)));
                }
                let name = text(format_args!("C{nodes}"));
                // Without its symbol, a value stays clear of the next building column's.
                let bare = words.iter().map(|&word| match word {
                    Caption::Value(term) => term.called("").into(),
                    word => word,
                });
                let all = [Caption::Text(&name)].into_iter().chain(bare);
                canvas.dot(at, pen, &all.take(4).collect::<Vec<_, 4>>());
            }
            mark => canvas.mark(mark),
        });
    }
}
