//! The methods, by family. Each is a module and a Cargo feature, and has an example.
//!
//! A method is a function from its input and the ground to a result. None imports another: what two
//! of them share is in [`mechanics`](crate::mechanics).

// Each family declares its modules in plain text, since rustfmt and cargo-mutants do not find those
// that a macro declares.
pub mod bearing;
pub mod compaction;
pub mod field;
pub mod jet;
pub mod mixing;

use crate::describe::{Entry, Label, Sink};
use crate::ground::{Ground, Profile};
use crate::{Judgement, Result, Rounding};

/// What a method's input gives, along with [`Describe`] or [`Report`], to be listed in `case`.
pub(crate) trait Method: Entry + Default {
    const NAME: Label;
    /// Whether its case files have a `[ground]` table.
    const USES_GROUND: bool = true;
    /// Whether it can leave something open, so that its case files take `[[waivers]]`.
    const TAKES_WAIVERS: bool = true;
    /// Whether an outcome holds, and what it leaves open.
    const JUDGE: fn(&Self::Outcome) -> Judgement;
    /// The dimension of an outcome that a search fits to the strength of the ground.
    const SIZE: fn(&Self::Outcome) -> Option<f64> = |_| None;

    /// What the calculation gives.
    type Outcome;

    /// Whether its loads are per metre of a strip.
    fn per_metre(&self) -> bool {
        false
    }

    /// Calculates. It names no label, so that a firmware which only evaluates links none.
    fn calculate(&self, ground: &Profile<'_>, rounding: Rounding) -> Result<Self::Outcome>;

    /// Calculates, and keeps only the judgement and the size.
    fn evaluate(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
    ) -> Result<(Judgement, Option<f64>)> {
        self.calculate(ground, rounding)
            .map(|outcome| (Self::JUDGE(&outcome), Self::SIZE(&outcome)))
    }

    /// Fills a default input and an empty ground with a small case that passes.
    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        ground: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()>;
}

/// A method that is reported from its outcome, as most are.
pub(crate) trait Describe: Method {
    /// Walks through `outcome`, which was calculated on this `ground` with this `rounding`.
    fn describe(
        &self,
        outcome: &Self::Outcome,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<()>;
}

/// Follows from [`Describe`]. A method that needs its workspace while it reports gives this instead.
pub(crate) trait Report: Method {
    /// Calculates, then walks through the result.
    fn report(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<Judgement>;
}

impl<M: Describe> Report for M {
    fn report(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<Judgement> {
        let outcome = self.calculate(ground, rounding)?;
        self.describe(&outcome, ground, rounding, sink)?;
        Ok(Self::JUDGE(&outcome))
    }
}
