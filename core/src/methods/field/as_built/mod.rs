//! Built position, diameter, level and length or thickness against limits (出来形検査).
//! See [`inspect`].
//!
//! ```
//! use jiban_core::methods::field::as_built;
//! use jiban_core::Verdict;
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
mod sheet;

pub use input::{Design, Input, Item, Tolerances};

use crate::describe::numerics::{round, sqrt};
use crate::describe::{Label, Sink, results};
use crate::ground::Profile;
use crate::mechanics::acceptance::{Finding, fails, fill, same_place};
use crate::methods::{Describe, Method, Sheet};
use crate::{Cause, Error, Judgement, Open, OpenItems, Result, Rounding, Verdict};

/// A length in m for each of the [`Tolerances`] but the tip's, in their order.
type Lengths = [Option<f64>; 5];
/// Something of each dimension: position, diameter, level and length.
type Dimensions = [bool; 4];

/// What a lenient contract allows of a position, level or length, in m.
const LENIENT: f64 = 0.1;
/// The same of a head that stands high, where no length shows that the tip is down.
const LENIENT_RISE: f64 = 0.5;

results! {
    /// The result of [`inspect`].
    pub struct Inspection {
        /// Rows of one name are one item.
        items: usize, ["Items measured", "測定数"], ("n", None, 0);
        missing: usize, ["Measurements missing", "欠測数"], ("m", None, 0);
        /// For each of the first five [`Tolerances`], the most that an item errs on that side, in m.
        worst: Lengths;
        /// Whether there are enough items, all complete and within the limits.
        verdict: Verdict;
        /// The most that a tip stands above its design level, if any has a level and a length.
        tip_rise: Option<f64>, ["Tip above its design level", "先端の高止まり量"], ("ΔT_max", Metre, 3);
        repeated: usize, ["Rows repeated", "重複する行数"], ("n_rep", None, 0);
        /// Whether every measurement is within its limit.
        holds: bool;
        /// What the measurements leave open.
        open: OpenItems;
    }
}

impl Inspection {
    /// Whether the measurements are within their limits, and what is open.
    pub const fn judgement(&self) -> Judgement {
        Judgement::new(self.holds, self.open)
    }
}

impl Tolerances {
    fn all(&self) -> Lengths {
        [self.offset, self.diameter_under, self.level_below, self.level_above, self.length_under]
    }

    /// The dimensions that have a limit.
    fn limited(&self) -> Dimensions {
        [
            self.offset,
            self.diameter_under,
            self.level_below.or(self.level_above).or(self.tip_above),
            self.length_under.or(self.tip_above),
        ]
        .map(|limit| limit.is_some())
    }

    /// The limit in force for the tip.
    fn tip(&self) -> f64 {
        self.tip_above.unwrap_or(self.length_under.unwrap_or(LENIENT) + LENIENT)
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
            self.offset_x.zip(self.offset_y).map(|(x, y)| sqrt(x * x + y * y)),
            difference(self.diameter, design.diameter),
            difference(self.level, self.design_level.or(design.level)),
            difference(self.length, self.design_length.or(design.length)),
        ]
    }

    /// How far its tip stands above the design's, in m, if its level and length are known.
    #[inline(never)]
    pub fn tip_rise(&self, design: &Design) -> Option<f64> {
        let [.., level, length] = self.deviations(design);
        difference(level, length)
    }

    /// How far it errs towards each limit. One offset alone is the least that it is out of place.
    #[inline(never)]
    fn errors(&self, design: &Design) -> Lengths {
        let [offset, diameter, level, length] = self.deviations(design);
        let under = |deviation| difference(Some(0.0), deviation);
        let offset = offset.or(self.offset_x.or(self.offset_y).map(f64::abs));
        [offset, under(diameter), under(level), level, under(length)]
    }

    /// How many of the `needed` dimensions it lacks.
    #[inline(never)]
    fn lacks(&self, design: &Design, needed: Dimensions) -> usize {
        let deviations = self.deviations(design);
        needed.iter().zip(&deviations).filter(|(needed, found)| **needed && found.is_none()).count()
    }

    /// Whether it errs by more than a lenient contract allows, on a side that has no limit.
    fn strays(&self, design: &Design, limits: &Tolerances) -> bool {
        let diameter = design.diameter.unwrap_or(0.0);
        let length = self.design_length.or(design.length).unwrap_or(0.0);
        let lenient = [
            Some(LENIENT.max(diameter / 4.0)),
            Some(diameter / 20.0),
            Some(LENIENT),
            self.tip_rise(design).is_none().then_some(LENIENT_RISE),
            Some(LENIENT.min(length / 10.0)),
        ];
        let (errors, limits) = (self.errors(design), limits.all());
        let mut sides = errors.iter().zip(&limits).zip(&lenient);
        sides.any(|((&error, limit), &lenient)| limit.is_none() && fails(error, lenient))
    }

    #[inline(never)]
    fn finding_with(&self, design: &Design, limits: &Tolerances, needed: Dimensions) -> Finding {
        let beyond = self.errors(design).iter().zip(&limits.all()).any(|(&a, &b)| fails(a, b))
            || fails(self.tip_rise(design), Some(limits.tip()));
        match Finding::of(beyond, self.lacks(design, needed) == 0) {
            Finding::Ok if self.strays(design, limits) => Finding::NotShown,
            finding => finding,
        }
    }

    /// How it stands against `limits`.
    pub fn finding(&self, design: &Design, limits: &Tolerances) -> Finding {
        self.finding_with(design, limits, limits.limited())
    }

    fn readings(&self) -> [Option<f64>; 5] {
        [self.offset_x, self.offset_y, self.diameter, self.level, self.length]
    }

    fn is_at(&self, other: &Self) -> bool {
        same_place(&self.name, &other.name, self.readings() == other.readings())
    }
}

impl<const ROWS: usize> Input<ROWS> {
    /// The dimensions that every item needs: those with a limit, and those that one item is judged on.
    #[inline(never)]
    fn needed(&self) -> Dimensions {
        let mut needed = self.limits.limited();
        for item in &self.items {
            let [offset, diameter, level, _, length] = item.errors(&self.design);
            for (needed, error) in needed.iter_mut().zip(&[offset, diameter, level, length]) {
                *needed |= error.is_some();
            }
        }
        needed
    }
}

/// Judges the items. A missing measurement is an open item.
///
/// # Errors
/// A value out of range, no limit at all, or a limit without its design value.
pub fn inspect<const ROWS: usize>(input: &Input<ROWS>) -> Result<Inspection> {
    input.check_ranges()?;
    let Input { design, limits, items, .. } = input;
    let limited @ [_, diameter, level, length] = limits.limited();
    if limited == [false; 4] {
        return Err(Error::of("limits", Cause::Missing));
    }
    let needed = input.needed();
    let (mut worst, mut tip_rise): (Lengths, _) = ([None; 5], None);
    let (mut missing, mut repeated, mut holds, mut strays) = (0, 0, true, false);
    let widen = |worst: &mut Option<f64>, error: Option<f64>| {
        *worst = error.map(|error| error.max(worst.unwrap_or(0.0))).or(*worst);
    };
    for (index, item) in items.iter().enumerate() {
        for (field, limited, value) in [
            ("design.diameter", diameter, design.diameter),
            ("design.level", level, item.design_level.or(design.level)),
            ("design.length", length, item.design_length.or(design.length)),
        ] {
            if limited && value.is_none() {
                return Err(Error::of(field, Cause::Missing));
            }
        }
        worst.iter_mut().zip(&item.errors(design)).for_each(|(worst, &error)| widen(worst, error));
        widen(&mut tip_rise, item.tip_rise(design));
        missing += item.lacks(design, needed);
        repeated += usize::from(items.iter().take(index).any(|other| other.is_at(item)));
        holds &= item.finding_with(design, limits, needed) != Finding::Ng;
        strays |= item.strays(design, limits);
    }
    let items = items.len().saturating_sub(repeated);
    let open = OpenItems::NONE
        .with(Open::MeasurementMissing, missing > 0 || items < input.required_items.into())
        .with(Open::LimitMissing, strays);
    let verdict = Judgement::new(holds, open).verdict();
    Ok(Inspection { items, missing, worst, verdict, tip_rise, repeated, holds, open })
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("As-built dimensions", "出来形検査");
    const USES_GROUND: bool = false;
    const JUDGE: fn(&Inspection) -> Judgement = Inspection::judgement;

    type Outcome = Inspection;

    fn calculate(&self, _: &Profile<'_>, _: Rounding) -> Result<Inspection> {
        inspect(self)
    }

    fn sheet(&self) -> Option<&dyn Sheet> {
        Some(self)
    }

    fn sheet_mut(&mut self) -> Option<&mut dyn Sheet> {
        Some(self)
    }

    fn fill_template(&mut self) -> Result<()> {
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

impl<const ROWS: usize> Describe for Input<ROWS> {
    fn describe(
        &self,
        inspection: &Inspection,
        _: &Profile<'_>,
        _: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        inspection.report(self, sink);
        Ok(())
    }
}
