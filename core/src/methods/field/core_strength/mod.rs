//! Acceptance of improved soil by the strength of its specimens (強度検査). See [`inspect`].
//!
//! ```
//! use jiban_core::methods::field::core_strength;
//! use jiban_core::Verdict;
//!
//! let mut input = core_strength::Input::<1>::default();
//! input.design_strength = 900.0;
//! let mut location = core_strength::Location::default();
//! location.specimens = [1000.0, 1100.0, 1200.0].into();
//! input.locations = [location].into();
//!
//! let inspection = core_strength::inspect(&input)?;
//! assert_eq!((inspection.least_mean, inspection.verdict()), (Some(1100.0), Verdict::Ok));
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod input;
mod report;
mod sheet;

pub use input::{Input, Location, Rule};

use crate::describe::numerics::sqrt;
use crate::describe::{Label, Sink, results};
use crate::ground::Profile;
use crate::mechanics::acceptance::{Finding, fails, fill, same_place};
use crate::methods::{Describe, Method, Sheet};
use crate::{Cause, Error, Judgement, Open, OpenItems, Result, Rounding, Verdict};

/// Standard deviations from the mean down to the design strength: a tenth of the soil is weaker.
const DEVIATIONS: f64 = 1.3;
/// Under these fractions of the design strength, a specimen and a location's mean have not set.
const UNSET: [f64; 2] = [0.3, 0.5];
/// Under this fraction a location's mean is weak. A rule on the overall mean allows one in ten.
const WEAK: f64 = 0.85;
/// The normal deviate of a one-sided confidence of 95 %.
const CONFIDENCE: f64 = 1.645;
/// The greatest coefficient of variation that the statistical rule takes.
const GREATEST_VARIATION: f64 = 0.6;

results! {
    /// The result of [`inspect`]. A limit that the rule does not use is `None`.
    pub struct Inspection {
        /// The rule followed.
        rule: Rule;
        required_specimens: u16, ["Specimens required at each", "必要供試体数"], ("n_req", None, 0);
        required_locations: u16, ["Locations required", "必要箇所数"], ("N_req", None, 0);
        /// Those with a specimen. Rows of one name are one location.
        locations: u16, ["Locations tested", "試験箇所数"], ("N", None, 0);
        fewest_specimens: u16, ["Fewest specimens", "最少供試体数"], ("n_min", None, 0);
        least_specimen: Option<f64>, ["Weakest specimen", "個々の値の最小"], ("q_u,min", Stress, 1);
        least_mean: Option<f64>, ["Least mean", "平均値の最小"], ("X_min", Stress, 1);
        /// Of the locations' means.
        mean: Option<f64>, ["Mean of the locations", "全箇所の平均値"], ("X_N", Stress, 1);
        each_limit: Option<f64>, ["Limit for each specimen", "個々の値の下限"], ("q_u,lim", Stress, 1);
        mean_limit: Option<f64>, ["Limit for each mean", "平均値の下限"], ("X_lim", Stress, 1);
        ka: Option<f64>, ["Acceptance factor", "合格判定係数"], ("k_a", None, 2);
        /// Assumed under the statistical rule, or else that of all the specimens.
        deviation: Option<f64>, ["Standard deviation", "標準偏差"], ("σ", Stress, 1);
        acceptance_value: Option<f64>, ["Acceptance value", "合格判定値"], ("X_L", Stress, 1);
        /// Where the limit for each specimen is lower or absent.
        each_floor: Option<f64>, ["Least for a specimen that has set", "固化不良とする個々の値"], ("q_u,set", Stress, 1);
        /// Where the limit for each mean is lower or absent.
        mean_floor: Option<f64>, ["Least for a location that has set", "固化不良とする平均値"], ("X_set", Stress, 1);
        /// Counted only where no limit for each mean is in force.
        weak_locations: u16, ["Weak locations", "低強度の箇所数"], ("N_w", None, 0);
        /// The least that the specimens allow, where the statistical rule passes only on a lower one.
        shown_variation: Option<f64>, ["Least variation of the specimens", "供試体の変動係数の下限"], ("V_min", Fraction, 2);
        repeated: u16, ["Rows repeated", "重複する行数"], ("n_rep", None, 0);
        /// What the specimens leave open.
        open: OpenItems;
    }
}

impl Location {
    /// The mean of its specimens, if it has any.
    #[inline(never)]
    pub fn mean(&self) -> Option<f64> {
        let count = self.specimens.len();
        (count > 0).then(|| self.specimens.iter().sum::<f64>() / count as f64)
    }

    /// Its weakest specimen.
    #[inline(never)]
    pub fn least(&self) -> Option<f64> {
        self.specimens.iter().copied().reduce(f64::min)
    }

    #[inline(never)]
    fn is_at(&self, other: &Self) -> bool {
        same_place(&self.name, &other.name, self.specimens == other.specimens)
    }
}

impl Inspection {
    /// How one location stands against the limits for each location.
    pub fn finding(&self, location: &Location) -> Finding {
        Finding::of(
            self.too_weak(location.least(), location.mean()),
            location.specimens.len() >= self.required_specimens.into(),
        )
    }

    fn too_weak(&self, specimen: Option<f64>, mean: Option<f64>) -> bool {
        fails(self.each_floor.or(self.each_limit), specimen)
            || fails(self.mean_floor.or(self.mean_limit), mean)
    }

    /// Whether the specimens are strong enough, and what is open.
    pub fn judgement(&self) -> Judgement {
        let weak = self.too_weak(self.least_specimen, self.least_mean);
        Judgement::new(!weak && !fails(self.acceptance_value, self.mean), self.open)
    }

    /// Whether there are enough specimens, and they are strong enough.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }
}

const fn acceptance_factor(locations: u16) -> f64 {
    match locations {
        0 | 1 => 1.9,
        2 => 1.7,
        3 => 1.6,
        4..=6 => 1.5,
        7 | 8 => 1.4,
        _ => 1.3,
    }
}

/// The sample standard deviation of all the specimens, if there are two or more, and the lower
/// confidence limit of their coefficient of variation. A row that is a copy of another adds none.
fn scatter(locations: &[Location]) -> Option<(f64, f64)> {
    let (mut count, mut mean, mut squares) = (0.0, 0.0, 0.0);
    let originals = locations.iter().enumerate().filter(|&(index, row)| {
        let mut earlier = locations.iter().take(index);
        !earlier.any(|other| other.specimens == row.specimens && other.is_at(row))
    });
    for strength in originals.flat_map(|(_, location)| location.specimens.as_slice()) {
        let gap = strength - mean;
        count += 1.0;
        mean += gap / count;
        squares += gap * (strength - mean);
    }
    (count > 1.0).then(|| {
        let deviation = sqrt(squares / (count - 1.0));
        let margin = 1.0 + CONFIDENCE / sqrt(2.0 * (count - 1.0));
        (deviation, if mean > 0.0 { deviation / (mean * margin) } else { 0.0 })
    })
}

impl<const ROWS: usize> Input<ROWS> {
    /// The fractions in force for each specimen and for each mean.
    fn fractions(&self) -> [Option<f64>; 2] {
        let usual = |fraction| (self.rule == Rule::EachAndMean).then_some(fraction);
        [self.each_fraction.or(usual(0.85)), self.mean_fraction.or(usual(1.0))]
    }
}

/// Judges the specimens. Too few of them is an open item.
///
/// # Errors
/// A value out of range, or `variation` and `ka` that do not go with the rule.
pub fn inspect<const ROWS: usize>(input: &Input<ROWS>) -> Result<Inspection> {
    input.check_ranges()?;
    let (rule, design) = (input.rule, input.design_strength);
    match (rule == Rule::Statistical, input.variation, input.ka) {
        (true, None, _) => return Err(Error::of("variation", Cause::Missing)),
        (false, Some(_), _) => return Err(Error::of("variation", Cause::OtherStandard)),
        (false, _, Some(_)) => return Err(Error::of("ka", Cause::OtherStandard)),
        _ => {}
    }
    let [each, mean] = input.fractions();
    let (mut locations, mut repeated, mut weak_locations, mut sum) = (0_u16, 0_u16, 0_u16, 0.0);
    let (mut least_specimen, mut least_mean) = (f64::MAX, f64::MAX);
    for (index, location) in input.locations.iter().enumerate() {
        let Some((least, own)) = location.least().zip(location.mean()) else { continue };
        (least_specimen, least_mean) = (least_specimen.min(least), least_mean.min(own));
        // The rows of one place count as the weakest of them, so that none adds weight.
        let (mut first, mut weakest) = (true, own);
        for (row, other) in input.locations.iter().enumerate() {
            if let Some(theirs) =
                (row != index && other.is_at(location)).then(|| other.mean()).flatten()
            {
                (first, weakest) = (first && row > index, weakest.min(theirs));
            }
        }
        if first {
            (locations, sum) = (locations.saturating_add(1), sum + weakest);
            let weak = mean.is_none() && fails(Some(WEAK * design), Some(weakest));
            weak_locations = weak_locations.saturating_add(weak.into());
        } else {
            repeated = repeated.saturating_add(1);
        }
    }
    let tested = |value| (locations > 0).then_some(value);
    let fewest = input.locations.iter().map(|location| location.specimens.len() as u16).min();
    let ka = input.variation.map(|_| input.ka.unwrap_or(acceptance_factor(locations)));
    let (measured, least_variation) = scatter(&input.locations).unzip();
    let assumed = |share: f64| design * share / (1.0 - DEVIATIONS * share);
    let (deviation, usual_locations) = match rule {
        Rule::MeasuredScatter => (measured, 25),
        _ => (input.variation.map(assumed), 1),
    };
    let required_locations = input.required_locations.unwrap_or(usual_locations);
    let fewest_specimens = fewest.unwrap_or(0);
    let overall = tested(sum / f64::from(locations));
    let lacking = locations < required_locations
        || fewest_specimens < input.required_specimens
        || (rule != Rule::EachAndMean && deviation.is_none());
    let lenient = ka.is_some_and(|ka| ka < DEVIATIONS)
        && fails(deviation.map(|deviation| design + DEVIATIONS * deviation), overall);
    // Scatter among specimens that all reach the design strength does no harm.
    let shown_variation = least_variation.filter(|&shown| {
        let misses = |share: f64| fails(ka.map(|ka| design + ka * assumed(share)), overall);
        fails(Some(design), Some(least_specimen))
            && input.variation.is_some_and(|entered| !misses(entered))
            && misses(shown.min(GREATEST_VARIATION))
    });
    let floor = |fraction: Option<f64>, unset: f64| {
        fraction.is_none_or(|fraction| fraction < unset).then_some(unset * design)
    };
    Ok(Inspection {
        rule,
        required_specimens: input.required_specimens,
        required_locations,
        locations,
        fewest_specimens,
        least_specimen: tested(least_specimen),
        least_mean: tested(least_mean),
        mean: overall,
        each_limit: each.map(|fraction| fraction * design),
        mean_limit: mean.map(|fraction| fraction * design),
        ka,
        deviation,
        acceptance_value: deviation.map(|deviation| design + ka.unwrap_or(DEVIATIONS) * deviation),
        each_floor: floor(each, UNSET[0]),
        mean_floor: floor(mean, UNSET[1]),
        weak_locations,
        shown_variation,
        repeated,
        open: OpenItems::NONE
            .with(Open::MeasurementMissing, lacking)
            .with(
                Open::InputsDisagree,
                weak_locations > locations / 10 || shown_variation.is_some(),
            )
            .with(Open::ChartAboveTheory, lenient),
    })
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("Strength of specimens", "供試体の強度検査");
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

    fn ignores(&self, table: &str, key: &str) -> bool {
        match (table, key) {
            ("", "variation") => self.rule != Rule::Statistical && self.variation.is_none(),
            ("", "ka") => self.rule != Rule::Statistical && self.ka.is_none(),
            _ => false,
        }
    }

    fn fill_template(&mut self) -> Result<()> {
        self.design_strength = 900.0;
        fill(&mut self.locations, "locations", 1, |_| Location {
            specimens: [1000.0, 1100.0, 1200.0].into(),
            ..Location::default()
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
