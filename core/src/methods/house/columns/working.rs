//! For the printed report: the working of the capacities on the ground under the tips.

use super::report::Report;
use super::{AtSounding, footprint};
use crate::describe::{Cell, Sink, Term, quantity};
use crate::ground::FILM;
use crate::mechanics::house_column::{CLAY_TIP, SAND_TIP, lower_pressure};
use crate::mechanics::layout::column_area;

impl Report<'_> {
    /// Names the step of sounding `row` that bears least on an `area` that grows with the depth under
    /// the tips. Returns the sounding's results, that depth and the step's ultimate pressure.
    fn work_step(
        &self,
        row: usize,
        area: &dyn Fn(f64) -> f64,
        sink: &mut dyn Sink,
    ) -> Option<(&AtSounding, [Term; 2])> {
        let (log, at) = self.logs.iter().zip(&self.design.soundings).nth(row)?;
        let tip = at.capacity.tip_depth;
        let (step, below, pressure) = (log.between(self.shaft.head, f64::MAX))
            .filter(|step| step.within(0.0, tip, f64::MAX) >= FILM && !step.is_missing())
            .map(|step| (step, (step.top - tip).max(0.0), lower_pressure(&step)))
            .min_by(|one, other| (one.2 * area(one.1)).total_cmp(&(other.2 * area(other.1))))?;
        let below =
            quantity!("below", ["Its depth under the tips", "先端からの深さ"], ("h", Metre, 2))
                .of(below);
        sink.table(quantity!("step", ["The step that governs", "最も厳しい区間"]));
        sink.row(&[log.cell(row), Cell::from(at.capacity.tip_depth()), below.into()]);
        let ultimate = quantity!(
            "pressure",
            ["Its ultimate pressure", "その区間の極限支持力度"],
            ("q_d", Stress, 1)
        );
        let terms = [
            at.capacity.tip_cohesion().with(pressure / CLAY_TIP),
            ultimate.of(SAND_TIP).called("α"),
            at.capacity.tip_n().with(pressure / SAND_TIP),
        ];
        let as_clay = step.cohesion().is_some_and(|cohesion| CLAY_TIP * cohesion == pressure);
        sink.formula(ultimate.of(pressure), if as_clay { "6 × {0}" } else { "{1} × {2}" }, &terms);
        Some((at, [below, ultimate.of(pressure)]))
    }

    /// Ra3 and RaB, each at the sounding that governs it.
    pub(super) fn work_below(&self, sink: &mut dyn Sink) -> Option<()> {
        let [_, _, Some(long), Some(short), Some(block)] = self.design.ground_checks() else {
            return None;
        };
        sink.heading(&["Capacity on lower layers", "下部地盤で決まる許容支持力"]);
        let area = |below| column_area(1.5 * self.shaft.diameter + below);
        let (at, [below, pressure]) = self.work_step(long.row, &area, sink)?;
        let terms =
            [pressure, self.specification.diameter(), below, at.capacity.shaft_resistance()];
        sink.formula(
            at.below.lower_capacity(),
            "({0} × π × (1.5 × {1} + {2})^2 / 4 + {3}) / 3",
            &terms,
        );
        let at = self.design.soundings.get(short.row)?;
        sink.formula(
            quantity!(
                "short",
                ["The same in the short term", "同上（短期）"],
                ("R_a3,s", Force, 2)
            )
            .of(short.allowable),
            if at.capacity.liquefiable_resistance > 0.0 {
                "2 × ({0} − {1} / 3)"
            } else {
                "2 × {0}"
            },
            &[at.below.lower_capacity(), at.capacity.liquefiable_resistance()],
        );

        sink.heading(&["Capacity as a block", "ブロックとしての許容支持力"]);
        let ((width, length), fullness) = footprint(self.plan);
        let area = |below| (width + below) * (length + below);
        let (at, [below, pressure]) = self.work_step(block.row, &area, sink)?;
        let terms = [
            quantity!("width", ["Block along X", "ブロックのX方向の寸法"], ("B_x", Metre, 3))
                .of(width),
            quantity!("length", ["Block along Y", "ブロックのY方向の寸法"], ("B_y", Metre, 3))
                .of(length),
            quantity!(
                "fullness",
                ["Share that the house takes", "建物が占める割合"],
                ("λ", None, 3)
            )
            .of(fullness),
            pressure,
            below,
            at.capacity.friction(),
        ];
        terms.iter().take(3).for_each(|&term| sink.carried(term));
        let formula = "({3} × {2} × ({0} + {4}) × ({1} + {4}) + 2 × ({0} + {1}) × {5}) / 3";
        sink.formula(at.below.block_capacity(), formula, &terms);
        Some(())
    }
}
