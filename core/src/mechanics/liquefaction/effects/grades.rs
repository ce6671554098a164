//! The degree of liquefaction, and the ranks of residential land.

use super::super::strata::Grading;
use super::super::{Motion, Quake, Scope, Site, gaps::USUAL_REACH};
use crate::describe::choices;
use crate::describe::numerics::{SAME_LENGTH, at_most};
use crate::ground::{FILM, Soil};

/// The thicknesses of crust, in m, above which a plot is of rank B2 or better, and of rank A.
const CRUSTS: (f64, f64) = (3.0, 5.0);
/// Saturated cohesive soil up to this N value is no part of the crust.
const SOFT_N: f64 = 2.0;

choices! {
    /// AIJ's degree of liquefaction (液状化の程度), by Dcy.
    pub enum Degree {
        None = "none", ["none", "なし"];
        /// Up to 5 cm.
        Slight = "slight", ["slight", "軽微"];
        /// Up to 10 cm.
        Small = "small", ["small", "小"];
        /// Up to 20 cm.
        Medium = "medium", ["medium", "中"];
        /// Up to 40 cm.
        Large = "large", ["large", "大"];
        Severe = "severe", ["severe", "甚大"];
    }
}

impl Degree {
    /// The degree for `dcy` in m.
    pub fn of(dcy: f64) -> Self {
        let mut bands = Self::ALL.iter().zip(&[0.0, 0.05, 0.1, 0.2, 0.4]);
        bands.find(|&(_, &most)| at_most(dcy, most)).map_or(Self::Severe, |(&degree, _)| degree)
    }
}

choices! {
    /// How likely marked damage to a house is, by the national guideline for residential land.
    #[derive(PartialOrd, Ord)]
    pub enum Rank {
        /// Unlikely.
        A = "A", ["A", "A"];
        /// Fairly unlikely, as are B2 and B3.
        B1 = "B1", ["B1", "B1"];
        B2 = "B2", ["B2", "B2"];
        B3 = "B3", ["B3", "B3"];
        /// Likely.
        C = "C", ["C", "C"];
    }
}

impl Rank {
    /// The rank under a `crust` in m, where Dcy or PL is `slight` or not.
    pub(super) fn of(crust: f64, slight: bool) -> Self {
        match (crust > CRUSTS.1 + SAME_LENGTH, crust > CRUSTS.0 + SAME_LENGTH, slight) {
            (true, ..) => Self::A,
            (_, true, true) => Self::B1,
            (_, true, false) => Self::B2,
            (.., true) => Self::B3,
            _ => Self::C,
        }
    }

    /// The thickness that the crust must exceed for this rank or a better, if any.
    pub(super) fn least_crust(self, slight: bool) -> Option<f64> {
        match (self, slight) {
            (Self::A, _) | (Self::B1, false) => Some(CRUSTS.1),
            (Self::B3, true) | (Self::C, _) => None,
            _ => Some(CRUSTS.0),
        }
    }
}

impl Quake<'_> {
    /// Whether it is the guideline's earthquake. Type II would credit the soil with more strength.
    pub(super) fn is_ranked(&self) -> bool {
        match self.magnitude {
            Some(magnitude) => magnitude == 7.5 && (980.0 * self.kh - 200.0).abs() < 0.5,
            None => (self.kh - 0.2).abs() < 5e-4 && self.motion != Some(Motion::Level2Type2),
        }
    }
}

impl Site<'_> {
    /// The depths at which saturated cohesive soil is first shown to be too soft for the crust, and
    /// at which it first has no test to show otherwise. Each is the floor where there is none.
    #[inline(never)]
    pub(super) fn soft_clay(&self) -> (f64, f64) {
        let (mut soft, mut untested) = (self.floor(), self.floor());
        let cohesive = |grading: Grading| match grading.scope(self.quake.standard) {
            Scope::LeftOut => grading.soil == Some(Soil::Clay),
            scope => scope == Scope::Cohesive,
        };
        for stratum in self.strata() {
            let Some((top, bottom)) = self.zone(&stratum, self.floor()) else { continue };
            let (own, mut shown_to, mut above) = (Grading::of(stratum.layer), top, None);
            let mut tests = self.tests_in(&stratum).0.iter().peekable();
            while let Some(test) = tests.next() {
                let halfway = |other: f64| 0.5 * (test.depth + other);
                let from = above.replace(test.depth).map_or(top, halfway).max(top);
                let to = tests.peek().map_or(bottom, |below| halfway(below.depth)).min(bottom);
                if test.n <= SOFT_N && to - from >= FILM && cohesive(own.at(test)) {
                    soft = soft.min(from);
                }
                if test.depth - USUAL_REACH < shown_to + FILM {
                    shown_to = shown_to.max(test.depth + USUAL_REACH);
                }
            }
            if bottom - shown_to >= FILM && cohesive(own) {
                untested = untested.min(shown_to);
            }
        }
        (soft, untested)
    }
}
