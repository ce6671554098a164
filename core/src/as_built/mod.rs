//! Built position, diameter, level and length or thickness against limits (出来形検査).
//! See [`inspect`].
//!
//! ```
//! use jiban_core::{Verdict, as_built};
//!
//! let mut input = as_built::Input::<1>::default();
//! input.limits.offset = Some(0.1);
//! let mut column = as_built::Item::default();
//! (column.offset_x, column.offset_y) = (Some(0.08), Some(0.08)); // 0.113 m out of place
//! input.items = [column].into();
//! assert_eq!(as_built::inspect(&input)?.verdict, Verdict::Ng);
//!
//! input.items[0].offset_y = Some(0.05); // 0.094 m
//! assert_eq!(as_built::inspect(&input)?.verdict, Verdict::Ok);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod input;
mod report;

pub use input::{Design, Input, Item, Tolerances};

use crate::acceptance::{Finding, fill, holds};
use crate::case::Method;
use crate::describe::{Label, Sink, results};
use crate::ground::{Ground, Profile};
use crate::numerics::round;
use crate::{Cause, Error, Judgement, Result, Rounding, Verdict};

/// A length in m for each of the [`Tolerances`], in their order.
type Lengths = [Option<f64>; 5];

results! {
    /// The result of [`inspect`].
    pub struct Inspection {
        items: usize, ["Items measured", "測定数"], ("n", None, 0);
        missing: usize, ["Measurements missing", "欠測数"], ("m", None, 0);
        /// For each of the [`Tolerances`] in order, the most that an item errs on that side, in m.
        worst: Lengths;
        /// Whether there are enough items, all complete and within the limits.
        verdict: Verdict;
    }
}

impl Tolerances {
    fn all(&self) -> Lengths {
        [self.offset, self.diameter_under, self.level_below, self.level_above, self.length_under]
    }
}

/// `a − b` without the binary noise of two large levels.
#[inline(never)]
fn difference(a: Option<f64>, b: Option<f64>) -> Option<f64> {
    Some(round(a? - b?, 9))
}

impl Item {
    /// Its offset, then its diameter, level and length less their design values, in m.
    #[inline(never)]
    pub fn deviations(&self, design: &Design) -> [Option<f64>; 4] {
        [
            self.offset_x.zip(self.offset_y).map(|(x, y)| libm::sqrt(x * x + y * y)),
            difference(self.diameter, design.diameter),
            difference(self.level, self.design_level.or(design.level)),
            difference(self.length, self.design_length.or(design.length)),
        ]
    }

    /// How far it errs towards each limit.
    fn errors(&self, design: &Design) -> Lengths {
        let [offset, diameter, level, length] = self.deviations(design);
        let under = |deviation| difference(Some(0.0), deviation);
        [offset, under(diameter), under(level), level, under(length)]
    }

    /// How it stands against `limits`.
    pub fn finding(&self, design: &Design, limits: &Tolerances) -> Finding {
        let (mut fails, mut complete) = (false, true);
        for (&error, &limit) in self.errors(design).iter().zip(&limits.all()) {
            fails |= error.and(limit).is_some() && !holds(error, limit);
            complete &= error.is_some() || limit.is_none();
        }
        Finding::of(fails, complete)
    }
}

/// Judges the items. A missing measurement is a result that fails.
///
/// # Errors
/// A value out of range, no limit at all, or a limit without its design value.
pub fn inspect<const ROWS: usize>(input: &Input<ROWS>) -> Result<Inspection> {
    input.check_ranges()?;
    let Input { design, limits, items, .. } = input;
    if limits.all().iter().all(Option::is_none) {
        return Err(Error::of("limits", Cause::Missing));
    }
    let (mut worst, mut missing): (Lengths, _) = ([None; 5], 0);
    let mut passes = items.len() >= input.required_items.into();
    for item in items {
        let level_limit = limits.level_below.or(limits.level_above);
        for (field, limit, value) in [
            ("design.diameter", limits.diameter_under, design.diameter),
            ("design.level", level_limit, item.design_level.or(design.level)),
            ("design.length", limits.length_under, item.design_length.or(design.length)),
        ] {
            if limit.is_some() && value.is_none() {
                return Err(Error::of(field, Cause::Missing));
            }
        }
        for (worst, error) in worst.iter_mut().zip(&item.errors(design)) {
            *worst = error.map(|error| error.max(worst.unwrap_or(0.0))).or(*worst);
        }
        let needed = [limits.offset, limits.diameter_under, level_limit, limits.length_under];
        for (limit, deviation) in needed.iter().zip(&item.deviations(design)) {
            missing += usize::from(limit.is_some() && deviation.is_none());
        }
        passes &= item.finding(design, limits) == Finding::Ok;
    }
    Ok(Inspection { items: items.len(), missing, worst, verdict: Verdict::of(passes) })
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("As-built dimensions", "出来形検査");
    const USES_GROUND: bool = false;

    fn evaluate(&self, _: &Profile<'_>, _: Rounding) -> Result<Judgement> {
        inspect(self).map(|inspection| inspection.verdict.into())
    }

    fn report(&self, _: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        let inspection = inspect(self)?;
        inspection.report(self, sink);
        Ok(inspection.verdict.into())
    }

    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        _: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()> {
        self.design.diameter = Some(0.8);
        (self.limits.offset, self.limits.diameter_under) = (Some(0.1), Some(0.0));
        fill(&mut self.items, "items", 1, |_| Item {
            offset_x: Some(0.03),
            offset_y: Some(0.04),
            diameter: Some(0.82),
            ..Item::default()
        })
    }
}
