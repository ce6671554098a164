//! The section of a shaft and its plug.

use super::{Design, Input};
use crate::describe::{Canvas, Fill, Mark, Panel, Pen, samples};
use crate::ground::Profile;

impl Design {
    /// Across the short side.
    pub(super) fn draw(&self, input: &Input, ground: &Profile<'_>, canvas: &mut dyn Canvas) {
        let (span, depth) = (self.slab.span, input.shaft.depth);
        let (base, wall) = (depth + self.thickness.unwrap_or(0.0), 0.015 * (span + depth));
        let strut = input.shaft.lowest_strut.unwrap_or(depth);
        let radius = self.clay.map_or(0.0, |(clay, _)| clay.slip_radius);
        let margin = 0.4 * depth.max(span);
        canvas.panel(Panel::Section);
        ground.draw(
            -margin.max(1.1 * radius),
            span + margin,
            base.max(strut + radius) + 0.6 * margin,
            canvas,
        );
        canvas.rectangle((0.0, 0.0), (span, depth), Fill::Empty);
        let toe = input.plug.wall_embedment.map_or(base, |length| depth + length);
        if self.thickness.is_some() {
            let out = if toe < base { 3.0 * wall } else { 0.0 };
            canvas.legend(&[["Plug", "改良体"].into()]);
            let right = [
                (span, depth),
                (span, toe.min(base)),
                (span + out, toe.min(base)),
                (span + out, base),
            ];
            let left = right.into_iter().rev().map(|(x, z)| (span - x, z));
            canvas.area(right.into_iter().chain(left), Fill::Improved);
            let beside = span + 0.5 * margin;
            canvas.dimension((beside, depth), (beside, base), self.thickness());
        }
        let fill = if input.shaft.grouted_wall { Fill::Improved } else { Fill::Structure };
        for left in [-wall, span] {
            canvas.rectangle((left, 0.0), (left + wall, toe), fill);
        }
        if input.shaft.lowest_strut.is_some() {
            canvas.rectangle(
                (0.0, strut - wall / 2.0),
                (span, strut + wall / 2.0),
                Fill::Structure,
            );
        }
        if let Some((clay, _)) = &self.clay {
            canvas.legend(&[["Slip circle", "すべり円"].into(), clay.slip_radius().into()]);
            let angles = samples(-90.0, clay.slip_angle, 24).map(f64::to_radians);
            canvas.line(
                angles.map(|at| (radius * libm::sin(at), strut + radius * libm::cos(at))),
                Pen::Limit,
            );
        }
        if self.water.is_some() {
            canvas.mark(Mark::Arrow(
                (span / 2.0, base),
                (0.0, -1.0),
                &[["Uplift", "揚圧力"].into()],
            ));
        }
        canvas.dimension((0.0, -0.15 * margin), (span, -0.15 * margin), self.slab.span());
        canvas.dimension((-0.5 * margin, 0.0), (-0.5 * margin, depth), input.shaft.depth());
    }
}
