//! What the jet grouting methods share (高圧噴射撹拌工法): the grout's design constants, the
//! classes of safety factor, the pressure of the ground, the water under a pit and rows of columns.

mod base;
mod diameter;
mod grout;
mod pressure;
mod rows;
mod soils;
#[cfg(feature = "rig-log")]
mod specification;

pub(crate) use base::{Floor, aquifers};
#[cfg(all(feature = "all-methods", feature = "rig-log"))]
pub(crate) use diameter::for_each_stratum;
pub use diameter::{Column, Diameter, DiameterTable};
pub use grout::{Constants, Grout, Preset};
pub use pressure::LateralPressure;
pub(crate) use pressure::{LEAST_CLAY_SHARE, wall_moment};
pub(crate) use rows::{DEVIATION, Demand, drift, report_drift};
pub use rows::{RowLayout, Rows};
pub(crate) use soils::{Soils, excusing, report_water};
#[cfg(feature = "rig-log")]
pub use specification::{Forming, Jetting};

use crate::describe::{Label, Origin, Sink, Term, choices, quantity};
use crate::{Cause, Error, Result};

const STANDARD: Label = Label::new(
    "GTM jet grouting method, technical manual, chapter 2, with its arithmetic corrected",
    "GTM 工法 技術資料 第2章 設計（計算の誤りは訂正）",
);

choices! {
    /// The manual's classes of safety factor.
    pub enum SafetyClass {
        /// 1.5.
        Temporary = "temporary", ["temporary works", "仮設"];
        /// 3.0.
        Permanent = "permanent", ["permanent works", "永久"];
        /// 2.0: under a vital traffic route, in ground that makes uneven columns.
        Critical = "critical", ["critical temporary works", "重要な仮設"];
        /// 1.0: the formula is conservative in itself, or a local failure does no harm.
        Tolerant = "tolerant", ["local failure is harmless", "局所破壊を許す仮設"];
    }
}

/// The safety factor of a case, and where it comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Safety {
    /// Fs.
    pub factor: f64,
    /// Its class, unless it was typed in.
    pub class: Option<SafetyClass>,
}

impl SafetyClass {
    /// Its safety factor.
    pub const fn factor(self) -> f64 {
        match self {
            Self::Temporary => 1.5,
            Self::Permanent => 3.0,
            Self::Critical => 2.0,
            Self::Tolerant => 1.0,
        }
    }
}

impl Safety {
    /// From the top-level keys `safety_factor` and `safety_class`; with neither, from `default`.
    pub(crate) fn choose(
        factor: Option<f64>,
        class: Option<SafetyClass>,
        default: SafetyClass,
    ) -> Result<Self> {
        match (factor, class) {
            (Some(_), Some(_)) => Err(Error::of("safety_factor", Cause::AlsoDerived)),
            (Some(factor), None) => Ok(Self { factor, class: None }),
            (None, class) => {
                let class = class.unwrap_or(default);
                Ok(Self { factor: class.factor(), class: Some(class) })
            }
        }
    }

    /// The term Fs.
    #[inline(never)]
    pub(crate) fn term(&self) -> Term {
        let quantity = quantity!("safety_factor", ["Safety factor", "安全率"], ("F_s", None, 2));
        Term::input(quantity, Some(self.factor))
    }
}

/// Names the standard and opens a section with the safety factor and, where one grout serves the
/// whole design, its constants.
pub(crate) fn report_basis(safety: &Safety, grout: Option<&Constants>, sink: &mut dyn Sink) {
    sink.standard(STANDARD);
    sink.section(&["Design constants", "設計定数"]);
    let origin =
        safety.class.map_or(Origin::Carried, |class| Origin::Computed(class.choice().label));
    sink.step(safety.term().with(safety.factor), origin);
    if let Some(grout) = grout {
        grout.report(sink);
        sink.aside(&|sink| grout.report_modulus(sink));
    }
}
