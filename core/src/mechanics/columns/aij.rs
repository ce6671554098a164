//! The bearing formula of the AIJ recommendations for foundations.

use core::f64::consts::PI;

use crate::Result;
use crate::describe::numerics::{SAME_LENGTH, inverse_cube_root, sqrt, tan_degrees};
use crate::describe::{Sink, Term, results};
use crate::ground::{Band, Profile, Source, friction_angle_from};

/// The factors grow no further above this friction angle, in degrees.
const STEEPEST: f64 = 40.0;
/// qd, in [`BearingSoil::terms`].
const CAPACITY: &str = "{10} × ((1 + 0.2 × {4} / {5}) × {1} × {7} + {3} × {6}) + {11} × (0.5 − 0.2 × {4} / {5}) × {2} × {4} × {9} × {8}";

results! {
    /// The soil just below some level, with its bearing factors.
    #[derive(Copy)]
    pub struct BearingSoil {
        friction_angle: f64, ["Friction angle, at most 40°", "内部摩擦角（40° 以下）"], ("φ", Degree, 2);
        /// tanφ.
        tan_phi: f64;
        cohesion: f64, ["Cohesion", "粘着力"], ("c", Stress, 2);
        /// Submerged unless the ground is dry, even above the water table.
        unit_weight: f64, ["Effective unit weight", "有効単位体積重量"], ("γ_1", UnitWeight, 2);
        overburden: f64, ["Effective overburden", "有効上載圧"], ("σ′_v", Stress, 2);
        nc: f64, ["Bearing factor", "支持力係数"], ("N_c", None, 2);
        nq: f64, ["Bearing factor", "支持力係数"], ("N_q", None, 2);
        ngamma: f64, ["Bearing factor", "支持力係数"], ("N_γ", None, 2);
    }
}

results! {
    /// One use of the formula.
    #[derive(Copy)]
    pub struct Bearing {
        short_side: f64, ["Short side", "短辺"], ("B_b", Metre, 3);
        long_side: f64, ["Long side", "長辺"], ("L_b", Metre, 3);
        inclination: f64, ["Load inclination", "荷重の傾斜角"], ("θ", Degree, 2);
        iq: f64, ["Inclination factor", "傾斜の補正係数"], ("i_q", None, 3);
        igamma: f64, ["Inclination factor", "傾斜の補正係数"], ("i_γ", None, 3);
        eta: f64, ["Size factor", "寸法効果の補正係数"], ("η", None, 3);
        tip_capacity: f64, ["Ultimate capacity at the tip", "下部地盤の極限鉛直支持力度"], ("q_d", Stress, 1);
    }
}

impl BearingSoil {
    /// The soil just below `depth`. Sand that gives no strength takes it from `n`, if there is one.
    ///
    /// # Errors
    /// The profile ends above it.
    pub fn below(ground: &Profile<'_>, depth: f64, n: Option<f64>) -> Result<Self> {
        Ok(Self::of(ground, &ground.band_below(depth)?, n))
    }

    /// The same at the top of the band `soil`.
    #[inline(never)]
    pub(super) fn of(ground: &Profile<'_>, soil: &Band, n: Option<f64>) -> Self {
        let depth = soil.top;
        let unit_weight = match (ground.water_depth(), ground.layers().get(soil.layer)) {
            (Some(water), Some(layer)) => {
                let saturated =
                    layer.saturated_unit_weight.filter(|_| water <= depth + SAME_LENGTH);
                (saturated.unwrap_or(layer.unit_weight) - ground.water_unit_weight()).max(0.0)
            }
            _ => soil.unit_weight,
        };
        let angle = n
            .filter(|_| soil.source != Source::Given && !soil.cohesive)
            .map_or(soil.friction_angle, friction_angle_from)
            .min(STEEPEST);
        let (mut tan_phi, mut nc, mut nq, mut ngamma) = (0.0, 2.0 + PI, 1.0, 0.0);
        if angle > 1e-3 {
            tan_phi = tan_degrees(angle);
            let root = tan_phi + sqrt(1.0 + tan_phi * tan_phi);
            nq = libm::exp(PI * tan_phi) * root * root;
            (nc, ngamma) = ((nq - 1.0) / tan_phi, (nq - 1.0) * tan_degrees(1.4 * angle));
        }
        let (cohesion, overburden) = (soil.cohesion, ground.effective_weight(0.0, depth));
        Self { friction_angle: angle, tan_phi, cohesion, unit_weight, overburden, nc, nq, ngamma }
    }

    /// The capacity of a rectangle with these sides in m, under a load `inclination` degrees from
    /// the vertical.
    pub fn bearing(&self, [x, y]: [f64; 2], inclination: f64) -> Bearing {
        let (short_side, long_side) = (x.min(y), x.max(y));
        let shape = 0.2 * short_side / long_side;
        let fall = |limit: f64| {
            let left = if inclination < limit { 1.0 - inclination / limit } else { 0.0 };
            left * left
        };
        let (iq, igamma) = (fall(90.0), fall(self.friction_angle));
        let eta = inverse_cube_root(short_side.max(1.0));
        let tip_capacity = iq
            * ((1.0 + shape) * self.cohesion * self.nc + self.overburden * self.nq)
            + igamma * (0.5 - shape) * self.unit_weight * short_side * eta * self.ngamma;
        Bearing { short_side, long_side, inclination, iq, igamma, eta, tip_capacity }
    }

    #[inline(always)]
    fn terms(&self, at: &Bearing) -> [Term; 12] {
        [
            self.friction_angle(),
            self.cohesion(),
            self.unit_weight(),
            self.overburden(),
            at.short_side(),
            at.long_side(),
            self.nq(),
            self.nc(),
            self.ngamma(),
            at.eta(),
            at.iq(),
            at.igamma(),
        ]
    }

    pub(super) fn report(&self, at: &Bearing, sink: &mut dyn Sink) {
        let terms = self.terms(at);
        terms.iter().take(6).for_each(|&term| sink.carried(term));
        if self.tan_phi > 0.0 {
            sink.formula(self.nq(), "exp(π × tan({0})) × (tan(45 + {0} / 2))^2", &terms);
            sink.formula(self.nc(), "({6} − 1) / tan({0})", &terms);
            sink.formula(self.ngamma(), "({6} − 1) × tan(1.4 × {0})", &terms);
        }
        sink.formula(at.eta(), "1 / (max({4}, 1))^(1 / 3)", &terms);
        sink.formula(at.tip_capacity(), CAPACITY, &terms);
    }

    /// For the printed report: what an inclined load changes of [`Self::report`].
    pub(crate) fn work_inclined(&self, at: &Bearing, sink: &mut dyn Sink) {
        let angles = [at.inclination(), self.friction_angle()];
        sink.formula(at.iq(), "(1 − {0} / 90)^2", &angles);
        match at.igamma > 0.0 {
            true => sink.formula(at.igamma(), "(1 − {0} / {1})^2", &angles),
            false => sink.carried(at.igamma()),
        }
        sink.formula(at.tip_capacity(), CAPACITY, &self.terms(at));
    }
}
