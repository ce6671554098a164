//! The ground in a section.

use super::Profile;
use crate::describe::{Canvas, Caption, Fill, Mark, Pen, Point, Term};

/// The x of `edge`, a line drawn downwards, at `depth`. It runs on vertically past its ends.
fn edge_at(edge: &[Point], depth: f64) -> f64 {
    crate::describe::numerics::interpolate(edge.iter().map(|&(x, level)| (level, x)), depth)
}

impl Profile<'_> {
    /// The layers and the water table between `left` and `right`, down to `depth` or their end,
    /// with each layer's name and strength in the margin.
    pub(crate) fn draw(&self, left: f64, right: f64, depth: f64, canvas: &mut dyn Canvas) {
        self.draw_behind(left, &[(right, 0.0)], depth, canvas);
    }

    /// The same as a soil column, from 0 to 1 across.
    pub(crate) fn draw_column(&self, depth: f64, canvas: &mut dyn Canvas) {
        self.draw(0.0, 1.0, depth, canvas);
    }

    /// The same, cut off on the right by `edge`, such as the face of a slope.
    pub(crate) fn draw_behind(
        &self,
        left: f64,
        edge: &[Point],
        depth: f64,
        canvas: &mut dyn Canvas,
    ) {
        let mut top = 0.0;
        for (index, layer) in self.layers().iter().enumerate() {
            if top >= depth {
                break;
            }
            let bottom = layer.bottom.min(depth);
            let bends = edge.iter().copied().filter(|point| point.1 > top && point.1 < bottom);
            let upper = [(left, top), (edge_at(edge, top), top)];
            let lower = [(edge_at(edge, bottom), bottom), (left, bottom)];
            canvas.area(upper.into_iter().chain(bends).chain(lower), Fill::Ground(layer.soil));
            let name = match layer.soil {
                Some(soil) if layer.name.is_empty() => Caption::Label(soil.choice().label),
                _ => Caption::Text(&layer.name),
            };
            let strength =
                |term: Term| Caption::Value(term.with(term.value.filter(|&value| value > 0.0)));
            let words = [
                Self::LAYER.of(index + 1).into(),
                name,
                strength(layer.friction_angle()),
                strength(layer.cohesion()),
            ];
            canvas.mark(Mark::Callout((top + bottom) / 2.0, &words));
            top = bottom;
        }
        if let Some(water) = self.water_depth().filter(|&water| water <= top) {
            let right = edge_at(edge, water);
            canvas.legend(&[["Water table", "地下水位"].into()]);
            canvas.line([(left, water), (right, water)], Pen::Water);
            canvas.mark(Mark::WaterMark((left + (0.06 * (right - left)).max(0.3), water)));
        }
    }
}
