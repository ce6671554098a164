//! The volume balance: the sand pushed in takes the place of voids.

use super::{Piles, Procedure};
use crate::Rounding;
use crate::describe::numerics::{interpolate, sqrt};
use crate::describe::results;
use crate::mechanics::liquefaction::Shaking;

results! {
    /// The sand at one depth before the piles.
    #[derive(Copy)]
    pub struct Sand {
        n0: f64, ["N value before", "原地盤のN値"], ("N_0", None, 1);
        max_void_ratio: f64, ["Greatest void ratio", "最大間隙比"], ("e_max", None, 3);
        min_void_ratio: f64, ["Least void ratio", "最小間隙比"], ("e_min", None, 3);
        stress_factor: f64, ["Factor for overburden", "上載圧の係数"], ("s", None, 4);
        /// Procedure C.
        gain_factor: Option<f64>, ["Reduction of the gain by fines", "N値増加効果の低減率"], ("β", None, 3);
        /// Procedure D.
        fines_increment: Option<f64>, ["Addition for fines", "細粒分による増分N値"], ("ΔN_f", None, 3);
        /// Procedure D.
        effective_share: Option<f64>, ["Effective compaction ratio", "有効締固め係数"], ("R_c", None, 3);
        density_before: f64, ["Relative density before", "原地盤の相対密度"], ("D_r0", Percent, 3);
        void_ratio_before: f64, ["Void ratio before", "原地盤の間隙比"], ("e_0", None, 3);
    }
}

results! {
    /// What it takes to bring that sand to one N value.
    #[derive(Copy)]
    pub struct Compaction {
        n: f64, ["N value after", "改良後のN値"], ("N", None, 1);
        /// Procedure C.
        clean_n: Option<f64>, ["N value after, were there no fines", "細粒分の影響がない場合の改良後N値"], ("N′", None, 3);
        density_after: f64, ["Relative density after", "改良後の相対密度"], ("D_r1", Percent, 3);
        void_ratio_after: f64, ["Void ratio after", "改良後の間隙比"], ("e_1", None, 3);
        ratio: f64, ["Replacement ratio", "置換率"], ("a_s", None, 3);
    }
}

impl Piles {
    /// One kgf/cm² in kPa.
    pub(super) fn unit_stress(&self) -> f64 {
        self.reference_stress.unwrap_or(if self.procedure == Procedure::C { 100.0 } else { 98.0 })
    }
}

/// The values of a [`Sand`] that take a logarithm or a root.
#[derive(Clone, Copy)]
pub(super) struct Costly {
    /// β or Rc.
    by_fines: f64,
    state: (f64, f64),
}

impl Sand {
    /// `known` is what the same sand has given before.
    pub(super) fn new(
        piles: &Piles,
        at: &Shaking,
        n0: f64,
        rounding: Rounding,
        known: Option<&Costly>,
    ) -> Self {
        let carry = |value| rounding.carry(value, 3);
        // Both fitted lines pass 1 just above 1 % fines, and are held there.
        let falling = |slope: f64| match known {
            Some(known) => Some(known.by_fines),
            None => Some(carry((1.05 - slope * libm::log10(at.fines.max(1.0))).min(1.0))),
        };
        let (gain_factor, fines_increment, effective_share) = match piles.procedure {
            Procedure::C => (falling(0.51), None, None),
            Procedure::D => (
                None,
                Some(interpolate([(5.0, 0.0), (10.0, 6.0), (20.0, 8.0), (100.0, 16.0)], at.fines)),
                falling(0.46),
            ),
        };
        let mut sand = Self {
            n0,
            max_void_ratio: carry(1.0 + 0.02 * at.fines),
            min_void_ratio: carry(0.6 + 0.008 * at.fines),
            stress_factor: 0.7 + at.boring_stress / piles.unit_stress(),
            gain_factor,
            fines_increment,
            effective_share,
            density_before: 0.0,
            void_ratio_before: 0.0,
        };
        (sand.density_before, sand.void_ratio_before) =
            known.map_or_else(|| sand.state(n0, rounding), |known| known.state);
        sand
    }

    pub(super) fn costly(&self) -> Costly {
        let by_fines = self.gain_factor.or(self.effective_share).unwrap_or(1.0);
        Costly { by_fines, state: (self.density_before, self.void_ratio_before) }
    }

    /// The relative density and void ratio at `n`.
    fn state(&self, n: f64, rounding: Rounding) -> (f64, f64) {
        let fines = self.fines_increment.map_or(0.0, |increment| increment / 1.7);
        let density = rounding.carry(21.0 * sqrt(n / self.stress_factor + fines), 3);
        (
            density,
            rounding.carry(
                self.max_void_ratio - density / 100.0 * (self.max_void_ratio - self.min_void_ratio),
                3,
            ),
        )
    }

    /// The inverse of [`Self::compacted_to`], unrounded.
    pub(super) fn n_from(&self, ratio: f64) -> f64 {
        let closed = ratio * self.volume();
        self.n_at(
            self.density_before + 100.0 * closed / (self.max_void_ratio - self.min_void_ratio),
        )
    }

    /// The N value once the sand is compacted to a relative density of `percent`, unrounded.
    pub(super) fn n_at(&self, percent: f64) -> f64 {
        let density = percent / 21.0;
        let n =
            self.stress_factor * (density * density - self.fines_increment.unwrap_or(0.0) / 1.7);
        self.gain_factor.map_or(n, |gain| self.n0 + gain * (n - self.n0))
    }

    /// The fall in void ratio per unit of replacement ratio. Sand so dense that the formula leaves
    /// it no voids still has the volume of its grains.
    fn volume(&self) -> f64 {
        self.effective_share.unwrap_or(1.0) * (1.0 + self.void_ratio_before.max(0.0))
    }

    /// The replacement ratio never falls as `n` rises.
    pub(super) fn compacted_to(&self, n: f64, rounding: Rounding) -> Compaction {
        let clean_n =
            self.gain_factor.map(|gain| rounding.carry(self.n0 + (n - self.n0) / gain, 3));
        let (density_after, void_ratio_after) = self.state(clean_n.unwrap_or(n), rounding);
        let ratio = rounding.carry((self.void_ratio_before - void_ratio_after) / self.volume(), 3);
        Compaction { n, clean_n, density_after, void_ratio_after, ratio }
    }
}
