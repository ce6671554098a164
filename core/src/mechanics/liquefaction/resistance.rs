//! The formulas at one depth: the shear that the earthquake applies, and the soil's resistance.

use super::input::Quake;
use super::{CurvePoint, Motion, Standard};
use crate::Rounding;
use crate::describe::numerics::{interpolate, sqrt};
use crate::describe::results;

/// JRA's N1 = 170·N/(σ′ + 70): the two stresses, in kPa.
pub(super) const JRA_STRESSES: (f64, f64) = (170.0, 70.0);

/// The least effective stress, in kPa, by which AIJ's N1 is divided.
pub(super) const LEAST_STRESS: f64 = 1.0;

/// The top of AIJ's chart.
pub(super) const GREATEST_AIJ_RESISTANCE: f64 = 0.6;

/// Below this depth, in m, rd is held: its straight line would fall to nothing.
pub(super) const DEEPEST_RD: f64 = 40.0;

/// Cs = 94 − 19·log10(5), for a shear strain of 5 %.
const STRAIN_CONSTANT: f64 = 80.719_569_917_615_65;

results! {
    /// All that is known at a depth before its N value is used.
    #[derive(Copy)]
    pub struct Shaking {
        total_stress: f64, ["Total overburden", "全上載圧"], ("σ_v", Stress, 2);
        effective_stress: f64, ["Effective overburden", "有効上載圧"], ("σ′_v", Stress, 2);
        boring_stress: f64, ["Effective overburden at the boring", "調査時の有効上載圧"], ("σ′_vb", Stress, 2);
        rd: f64, ["Reduction with depth", "深さ方向の低減係数"], ("r_d", None, 3);
        stress_ratio: f64, ["Shear stress ratio", "地震時せん断応力比"], ("L", None, 3);
        fines: f64, ["Fines content", "細粒分含有率"], ("F_c", Percent, 1);
        d50: Option<f64>, ["Mean grain size", "平均粒径"], ("D_50", Millimetre, 3);
        /// Sand, JRA 2002 and 2012.
        c1: Option<f64>, ["Factor for fines", "細粒分による補正係数"], ("c_1", None, 3);
        /// Sand, JRA 2002 and 2012.
        c2: Option<f64>, ["Addition for fines", "細粒分による補正値"], ("c_2", None, 3);
        /// Sand, JRA 2017.
        cfc: Option<f64>, ["Factor for fines", "細粒分による補正係数"], ("c_FC", None, 3);
        /// Gravel: by JRA's formula, or AIJ's Csb from the entered points.
        gravel_factor: Option<f64>, ["Factor for gravel", "礫質土の補正係数"], ("c_g", None, 3);
        /// AIJ.
        fines_increment: Option<f64>, ["Addition for fines", "細粒分による補正N値増分"], ("ΔN_f", None, 3);
    }
}

results! {
    /// The resistance of the soil at one N value.
    #[derive(Copy)]
    pub struct Resistance {
        n: f64, ["N value", "N値"], ("N", None, 1);
        n1: f64, ["Normalised N value", "換算N値"], ("N_1", None, 3);
        na: f64, ["Corrected N value", "補正N値"], ("N_a", None, 3);
        /// JRA only.
        triaxial_strength: Option<f64>, ["Cyclic triaxial strength ratio", "繰返し三軸強度比"], ("R_L", None, 3);
        /// JRA only.
        cw: Option<f64>, ["Factor for the motion", "地震動特性による補正係数"], ("c_w", None, 3);
        strength_ratio: f64, ["Shear strength ratio", "動的せん断強度比"], ("R", None, 3);
        fl: f64, ["Resistance factor", "液状化抵抗率"], ("F_L", None, 3);
    }
}

/// Vertical stresses in kPa.
#[derive(Clone, Copy)]
pub(super) struct Overburden {
    pub total: f64,
    pub effective: f64,
    pub at_boring: f64,
}

impl Quake<'_> {
    pub(super) fn is_aij(&self) -> bool {
        !super::EVERY_OPTION || self.standard.is_aij()
    }

    /// Only JRA sheets round as they go.
    pub(super) fn rounding(&self, asked: Rounding) -> Rounding {
        if self.is_aij() { Rounding::Exact } else { asked }
    }

    /// The stress, in kPa, to which AIJ normalises N.
    pub(super) fn reference_stress(&self) -> f64 {
        if self.standard == Standard::Aij2019 { 100.0 } else { 98.0 }
    }

    /// `gravel` is whether the soil counts as gravel, in which case JRA has a `d50`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn shaking(
        &self,
        depth: f64,
        stress: Overburden,
        fines: f64,
        d50: Option<f64>,
        gravel: bool,
        rounding: Rounding,
    ) -> Shaking {
        let rounding = self.rounding(rounding);
        // A sheet would otherwise divide by a stress rounded to zero.
        let floor = if rounding == Rounding::Sheet { 0.01 } else { f64::MIN_POSITIVE };
        let [total_stress, effective_stress] =
            [stress.total, stress.effective].map(|stress| rounding.carry(stress, 2).max(floor));
        let rd = rounding.carry(1.0 - 0.015 * depth.min(DEEPEST_RD), 3);
        let intensity =
            self.magnitude.map_or(self.kh, |magnitude| 0.1 * (magnitude - 1.0) * self.kh);
        let mut shaking = Shaking {
            total_stress,
            effective_stress,
            boring_stress: rounding.carry(stress.at_boring, 2),
            rd,
            stress_ratio: rounding.carry(rd * intensity * total_stress / effective_stress, 3),
            fines,
            d50,
            c1: None,
            c2: None,
            cfc: None,
            gravel_factor: None,
            fines_increment: None,
        };
        let carried = |factor| Some(rounding.carry(factor, 2));
        match (self.standard, d50) {
            _ if self.is_aij() => {
                shaking.fines_increment = Some(aij_fines_increment(fines));
                shaking.gravel_factor = self.aij_gravel_factor(d50, gravel);
            }
            (_, Some(d50)) if gravel => {
                shaking.gravel_factor = Some(1.0 - 0.36 * libm::log10(d50.max(2.0) / 2.0))
            }
            (Standard::Jra2017, _) => {
                shaking.cfc = carried(((fines + 20.0) / 30.0).max((fines - 16.0) / 12.0).max(1.0))
            }
            _ => {
                shaking.c1 = carried(((fines + 40.0) / 50.0).max(fines / 20.0 - 1.0).max(1.0));
                shaking.c2 = carried(((fines - 10.0) / 18.0).max(0.0));
            }
        }
        shaking
    }

    /// Csb, straight in log D50 between the entered points. Gravel of no known size takes the least.
    fn aij_gravel_factor(&self, d50: Option<f64>, gravel: bool) -> Option<f64> {
        let first = self.gravel.first().filter(|_| super::EVERY_OPTION)?;
        let points = self.gravel.iter().map(|point| (libm::log10(point.d50), point.factor));
        (gravel || d50 >= Some(first.d50))
            .then(|| interpolate(points, d50.map_or(f64::MAX, libm::log10)))
    }

    /// The resistance where `shaking` holds and the N value is `n`. It never falls as `n` rises.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn resistance(&self, shaking: &Shaking, n: f64, rounding: Rounding) -> Resistance {
        let rounding = self.rounding(rounding);
        let carry = |value| rounding.carry(value, 3);
        let (n1, na, triaxial_strength, cw, strength_ratio);
        if self.is_aij() {
            n1 = n * sqrt(self.reference_stress() / shaking.boring_stress.max(LEAST_STRESS));
            let gravel_factor = shaking.gravel_factor.filter(|_| super::EVERY_OPTION);
            na = gravel_factor.map_or(n1, |factor| factor * n1)
                + shaking.fines_increment.unwrap_or(0.0);
            (triaxial_strength, cw, strength_ratio) = (None, None, aij_resistance(na, self.curve));
        } else {
            n1 = carry(JRA_STRESSES.0 * n / (shaking.boring_stress + JRA_STRESSES.1));
            na = carry(match shaking.cfc {
                Some(cfc) => cfc * (n1 + 2.47) - 2.47,
                None => {
                    shaking.c1.or(shaking.gravel_factor).unwrap_or(1.0) * n1
                        + shaking.c2.unwrap_or(0.0)
                }
            });
            let strength = carry(self.triaxial_strength(na));
            let factor = match self.motion {
                Some(Motion::Level2Type2) if strength > 0.4 => 2.0,
                Some(Motion::Level2Type2) if strength > 0.1 => carry(3.3 * strength + 0.67),
                _ => 1.0,
            };
            (triaxial_strength, cw, strength_ratio) =
                (Some(strength), Some(factor), carry(factor * strength));
        }
        Resistance {
            n,
            n1,
            na,
            triaxial_strength,
            cw,
            strength_ratio,
            fl: carry(strength_ratio / shaking.stress_ratio),
        }
    }

    fn triaxial_strength(&self, na: f64) -> f64 {
        if na < 14.0 {
            let loose = if self.standard == Standard::Jra2017 { 0.85 * na + 2.1 } else { na };
            return 0.0882 * sqrt(loose / 1.7);
        }
        let excess = na - 14.0;
        0.0882 * sqrt(na / 1.7) + 1.6e-6 * (excess * excess) * (excess * excess) * sqrt(excess)
    }

    /// DE, the factor on the constants of soil that liquefies at `depth`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn reduction(&self, depth: f64, resistance: &Resistance) -> Option<f64> {
        let sixths: [[f64; 3]; 3] = match self.motion.filter(|_| !self.is_aij())? {
            Motion::Level1 if self.standard == Standard::Jra2002 => {
                [[1.0, 2.0, 4.0], [4.0, 6.0, 6.0], [6.0, 6.0, 6.0]]
            }
            _ => [[0.0, 1.0, 2.0], [2.0, 4.0, 4.0], [4.0, 6.0, 6.0]],
        };
        let band = [1.0 / 3.0, 2.0 / 3.0, 1.0]
            .into_iter()
            .zip(sixths)
            .find(|&(limit, _)| !super::exceeds(resistance.fl, limit));
        Some(band.map_or(1.0, |(_, [weak, strong, deep])| {
            let shallow = if resistance.strength_ratio <= 0.3 { weak } else { strong };
            (if depth <= 10.0 { shallow } else { deep }) / 6.0
        }))
    }
}

/// ΔNf.
fn aij_fines_increment(fines: f64) -> f64 {
    interpolate([(5.0, 0.0), (10.0, 6.0), (20.0, 8.0), (50.0, 11.0)], fines)
}

/// Between chart points, their straight line; past the last, its value. Before the first, and
/// without any, the closed form.
fn aij_resistance(na: f64, curve: &[CurvePoint]) -> f64 {
    let first = curve.first();
    if first.is_some_and(|first| na >= first.na) {
        return interpolate(curve.iter().map(|point| (point.na, point.resistance)), na);
    }
    let density = 16.0 * sqrt(na);
    let share = density / STRAIN_CONSTANT;
    let seventh = (share * share * share) * (share * share * share) * share;
    let closed_form = 0.45 * 0.57 * (density / 100.0 + seventh * seventh);
    closed_form.min(first.map_or(GREATEST_AIJ_RESISTANCE, |first| first.resistance))
}
