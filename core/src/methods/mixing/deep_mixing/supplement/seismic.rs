//! The working of the period, the coefficients and the weights of the seismic forces.

use super::super::seismic::corner_period;
use super::super::{Seismic, Structure};
use super::Supplement;
use crate::describe::{Event, Label, Origin, Sink, Step};

impl<const ROWS: usize> Supplement<'_, ROWS> {
    /// Hands on `step`, with its working if it is one of those.
    pub(super) fn work_seismic(&self, step: Step<'_>, sink: &mut dyn Sink) {
        let (input, forces): (&Seismic<ROWS>, _) = (&self.input.seismic, &self.design.forces);
        match (step.result.quantity.key, self.axis) {
            ("period", _) => {
                sink.note(
                    [
                        "Ai = 1 + (1/√αi − αi) × 2T/(1 + 3T), with αi = ΣWi/ΣW.",
                        "Ai = 1 + (1/√αi − αi) × 2T/(1 + 3T)、αi = ΣWi/ΣW とする。",
                    ],
                    &[],
                );
                let stacked = || input.storeys.iter().map(|storey| storey.height).sum();
                let height = input.height().with(input.height.unwrap_or_else(stacked));
                let steel = input.structure == Structure::Steel;
                sink.formula(
                    step.result,
                    if steel { "0.03 × {0}" } else { "0.02 × {0}" },
                    &[height],
                );
            }
            ("rt", _) => {
                let corner = corner_period(input.ground_class);
                let terms = [forces.period(), forces.period().with(corner).called("T_c")];
                let short = Label::new(
                    "T is no longer than the ground's period Tc",
                    "T が地盤の周期 Tc 以下",
                );
                let origin = match forces.period / corner {
                    ..=1.0 => Origin::Computed(short),
                    ..2.0 => Origin::formula("1 − 0.2 × ({0} / {1} − 1)^2", &terms),
                    _ => Origin::formula("1.6 × {1} / {0}", &terms),
                };
                sink.step(step.result, origin);
            }
            ("storey_moment", _) => {
                let sum = Label::new(
                    "Ai × ΣWi × h, summed over the storeys",
                    "各階の Ai × ΣWi × h の合計",
                );
                sink.step(step.result, Origin::Computed(sum));
            }
            ("base_weight", _) => {
                let terms = [input.foundation_weight(), self.building.totals.footing_weight()];
                sink.formula(step.result, "{0} + {1}", &terms);
            }
            ("base_shear", Some(axis)) if !step.result.entered => {
                let terms = [
                    input.ultimate_coefficient(),
                    axis.along([input.ds_x(), input.ds_y()]),
                    input.fes(),
                ];
                sink.formula(axis.along(forces.ultimate).coefficient(), "{0} × {1} × {2}", &terms);
                sink.emit(Event::Step(step));
            }
            _ => sink.emit(Event::Step(step)),
        }
    }
}
