//! The section and the diagrams of a staged wall.

use super::Design;
use super::analysis::Excavation;
use super::report::{DISPLACEMENT, MOMENT, STAGE, pressures};
use crate::describe::{Canvas, Caption, Fill, Mark, Panel, Pen, Quantity, quantity};
use crate::mechanics::beam::{Beam, Support};

const PRESSURE: &Quantity = quantity!("pressure", ["Pressure", "側圧"], ("p", Stress, 2));

impl Excavation<'_> {
    pub fn draw_section(&self, design: &Design, canvas: &mut dyn Canvas) {
        let (toe, formation) = (design.length, self.formation());
        let side = 0.6 * toe;
        canvas.panel(Panel::Section);
        self.soils.ground.draw(-side, side, 1.1 * toe, canvas);
        canvas.rectangle((0.0, 0.0), (side, formation), Fill::Empty);
        for (number, layer) in self.improved.iter().enumerate() {
            if number == 0 {
                canvas.legend(&[["Grouted layer", "先行地中梁"].into()]);
            }
            canvas.rectangle((0.0, layer.top), (side, layer.bottom), Fill::Improved);
        }
        for (number, stage) in (1..=u16::MAX).zip(self.stages) {
            canvas.line([(0.0, stage.depth), (side, stage.depth)], Pen::Guide);
            canvas.mark(Mark::Text(
                (0.7 * side, stage.depth - 0.025 * toe),
                &[Caption::Label(STAGE.label), STAGE.of(number).into(), stage.depth().into()],
            ));
        }
        let half = 0.008 * toe;
        for strut in self.struts {
            canvas.rectangle(
                (0.0, strut.depth - half),
                (0.35 * side, strut.depth + half),
                Fill::Structure,
            );
        }
        canvas.legend(&[["Wall and struts", "土留め壁・切梁"].into()]);
        canvas.rectangle((-2.0 * half, 0.0), (0.0, toe), Fill::Structure);
        canvas.dimension((-0.2 * side, 0.0), (-0.2 * side, toe), design.length());
    }

    pub fn draw_stage(
        &self,
        index: usize,
        beam: &Beam<'_>,
        supports: &[Support],
        canvas: &mut dyn Canvas,
    ) {
        let Some(stage) = self.stages.get(index) else { return };
        for (series, axis) in (0..3).zip([PRESSURE, DISPLACEMENT, MOMENT]) {
            canvas.panel(Panel::Depth(axis));
            let value = |section: &crate::mechanics::beam::Section| {
                if series == 1 { 1000.0 * section.movement } else { section.moment }
            };
            let mut peak = (0.0, stage.depth);
            if series == 0 {
                peak.0 = pressures(beam)
                    .fold(0.0, |most, (_, behind, front)| behind.max(front).max(most));
                canvas.legend(&[["Behind", "背面側"].into()]);
                canvas.line(
                    pressures(beam).map(|(depth, behind, _)| (behind, depth)),
                    Pen::Series(1),
                );
                canvas.legend(&[["In front", "掘削側"].into()]);
                canvas
                    .line(pressures(beam).map(|(depth, _, front)| (front, depth)), Pen::Series(2));
                canvas.legend(&[
                    Caption::Label(STAGE.label),
                    STAGE.of(index + 1).into(),
                    stage.depth().into(),
                ]);
            } else {
                let points =
                    || beam.sections(supports).map(|section| (value(&section), section.depth));
                peak = points().fold(
                    peak,
                    |peak, point| if point.0.abs() > peak.0.abs() { point } else { peak },
                );
                canvas.line(points(), Pen::Series(0));
                canvas.dot(peak, Pen::Series(0), &[axis.of(peak.0).into()]);
            }
            canvas.line([(0.0, stage.depth), (peak.0, stage.depth)], Pen::Guide);
        }
    }
}
