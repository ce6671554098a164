//! The curves that a capacity's factors were read from.

use super::Capacity;
use crate::describe::{Canvas, Caption, Panel, Pen, Quantity, quantity, samples};
use crate::mechanics::factors::{FactorCurves, LevelFactors};

/// The caption of a chart of factors.
pub(crate) const FACTOR_FIGURE: [&str; 2] = [
    "Bearing factors: computed curves, and the values used",
    "支持力係数（曲線は計算値、点は採用値）",
];

/// The axis of a chart of factors.
pub(crate) const FACTOR_AXIS: &Quantity =
    quantity!("factor", ["Bearing factor", "支持力係数"], ("", None, 1));

impl Capacity {
    /// A panel of the computed factors against the load's inclination, with the values used as
    /// dots. A dot off its curve was entered or rounded.
    pub(crate) fn draw_factors(&self, canvas: &mut dyn Canvas) {
        let Ok(curves) = FactorCurves::new(self.soil.friction_angle) else { return };
        let end = (curves.tan_phi() + 0.1).max(1.2 * self.tan_theta).max(0.5);
        canvas.panel(Panel::Chart(self.tan_theta().quantity, FACTOR_AXIS));
        let pick: [fn(LevelFactors) -> f64; 3] =
            [|factors| factors.nc, |factors| factors.nq, |factors| factors.ngamma];
        for ((series, used), pick) in (0..3).zip([self.nc(), self.nq(), self.ngamma()]).zip(pick) {
            canvas.legend(&[Caption::Symbol(used.symbol), self.soil.friction_angle().into()]);
            let curve = samples(0.0, end, 80)
                .filter_map(|tan_theta| Some((tan_theta, pick(curves.at(tan_theta).ok()?))));
            canvas.line(curve, Pen::Series(series));
            canvas.dot(
                (self.tan_theta, used.value.unwrap_or(0.0)),
                Pen::Series(series),
                &[used.into()],
            );
        }
    }
}
