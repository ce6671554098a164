//! The plan and the section of a building.

use super::building::Building;
use super::report::FOOTING;
use crate::describe::{Canvas, Mark, Panel, Pen, quantity};
use crate::mechanics::columns::draw_plan;
use crate::mechanics::overlap::Axis;

impl Building<'_> {
    /// Footings with their numbers, their columns, and the building's own columns.
    pub fn draw_plan(&self, canvas: &mut dyn Canvas) {
        let ((left, right), (low, high)) = (self.extent(Axis::X), self.extent(Axis::Y));
        let gap = 0.04 * (right - left).max(high - low);
        canvas.panel(Panel::Plan);
        for pad in self.pads() {
            let footing = pad.footing;
            if pad.index == 0 {
                canvas.legend(&[["Footing", "基礎"].into()]);
            }
            draw_plan(&pad.cluster, footing.centre(), footing.size(), canvas);
            let above = (footing.x, footing.y + footing.size_y / 2.0 + gap * 0.6);
            canvas.mark(Mark::Text(above, &[FOOTING.of(pad.index + 1).into()]));
        }
        canvas.legend(&[["Building column", "柱"].into()]);
        for node in self.nodes {
            canvas.dot((node.x, node.y), Pen::Limit, &[]);
        }
        let size = quantity!("size", ["Size", "寸法"], ("X", Metre, 2));
        canvas.dimension((left, low - 1.5 * gap), (right, low - 1.5 * gap), size.of(right - left));
        canvas.dimension((left - gap, low), (left - gap, high), size.of(high - low).called("Y"));
    }

    /// The ground, and the footings in line with the first along X.
    pub fn draw_section(&self, canvas: &mut dyn Canvas) {
        let ((left, right), shaft) = (self.extent(Axis::X), &self.shaft);
        let gap = 0.08 * (right - left).max(shaft.tip);
        canvas.panel(Panel::Section);
        self.ground.draw(left - gap, right + 1.2 * gap, 2.0 * shaft.tip + 2.0, canvas);
        canvas.legend(&[
            ["Mixed column", "改良体"].into(),
            self.columns.diameter().into(),
            self.columns.strength().into(),
        ]);
        let line = self.footings.first().map_or(0.0, |first| first.y);
        for pad in self.pads().filter(|pad| 2.0 * (pad.footing.y - line).abs() < pad.footing.size_y)
        {
            shaft.draw(&pad.cluster, pad.footing.x, pad.footing.size_x, Axis::X, canvas);
        }
        canvas.dimension(
            (right + 0.7 * gap, shaft.head),
            (right + 0.7 * gap, shaft.tip),
            self.columns.length(),
        );
    }
}
