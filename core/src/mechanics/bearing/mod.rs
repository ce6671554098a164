//! The bearing capacity of level ground under an eccentric, inclined load (静力学公式).
//!
//! `qu = α·κ·c·Nc·Sc + κ·P·Nq·Sq + ½·γ·β·B·Nγ·Sγ`, as the sample reports quote it from the Japan
//! Road Association's specification for highway bridges, part IV (2002), 10.3.1.

mod figure;
mod finding;
mod layers;
mod report;
mod stability;

pub(crate) use figure::{FACTOR_AXIS, FACTOR_FIGURE};
pub(crate) use finding::{Assumed, Finding, Shares, governing, report_doubts, report_ground};
pub use layers::{BearingCheck, Level};
pub(crate) use layers::{
    COMPARABLE, LowerLayer, Support, Under, bearing_soil, capped, report_level,
    report_lower_layers, shear_strength, warn_of_strengths,
};
pub(crate) use report::{STANDARD, Wording, factor_origin};
pub use stability::{Overturning, Sliding, Stability};

use crate::Rounding;
use crate::describe::numerics::inverse_cube_root;
use crate::describe::results;
use crate::ground::Strength;
use crate::mechanics::factors::FactorCurves;
use crate::mechanics::footing::{EffectiveBase, Shape};

/// The stress, in kPa, above which the size effect reduces a term, up to ten times as much.
const REFERENCE_STRESS: f64 = 10.0;

/// Defines a table of chart readings at `$path`, with any further fields.
macro_rules! readings {
    ($(#[$meta:meta])* pub struct $name:ident in $path:literal { $($more:tt)* }) => {
        $crate::describe::inputs! {
            $(#[$meta])*
            pub struct $name in $path {
                /// A reading from the standard's chart; computed if left out.
                nc: Option<f64>, ["Bearing factor for cohesion", "支持力係数（粘着力項）"],
                    ("N_c", None, 2, from 0.0 to 500.0);
                /// A reading from the standard's chart; computed if left out.
                nq: Option<f64>, ["Bearing factor for surcharge", "支持力係数（上載荷重項）"],
                    ("N_q", None, 2, from 0.0 to 500.0);
                /// A reading from the standard's chart; computed if left out.
                ngamma: Option<f64>, ["Bearing factor for weight", "支持力係数（自重項）"],
                    ("N_γ", None, 2, from 0.0 to 1500.0);
                $($more)*
            }
        }

        impl $name {
            pub(crate) fn readings(&self) -> $crate::mechanics::bearing::Readings {
                $crate::mechanics::bearing::Readings { nc: self.nc, nq: self.nq, ngamma: self.ngamma, doubted: false }
            }
        }
    };
}
pub(crate) use readings;

/// Chart readings that replace computed factors.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Readings {
    pub nc: Option<f64>,
    pub nq: Option<f64>,
    pub ngamma: Option<f64>,
    /// Whether theory replaces those that are far above it.
    pub doubted: bool,
}

/// `reading`, unless it is `doubted` and further above `theory` than a chart can be misread: by a
/// tenth, and half of one decimal.
pub(crate) fn believed(reading: Option<f64>, theory: f64, doubted: bool) -> Option<f64> {
    reading.filter(|&reading| !doubted || reading <= theory + 0.1 * theory.abs() + 0.05)
}

/// A loaded area and the soil under it.
pub(crate) struct Bearing {
    pub soil: Strength,
    pub shape: Shape,
    pub width: f64,
    /// Of a rectangle or square.
    pub length: Option<f64>,
    pub tan_theta: f64,
    /// The effective weight of the soil beside it.
    pub surcharge: f64,
    /// The depth that counts towards κ, where the embedment effect is used.
    pub embedment: Option<f64>,
    pub readings: Readings,
    pub rounding: Rounding,
    /// The decimals to which a sheet reads the charts.
    pub chart_decimals: u8,
}

results! {
    /// The ultimate bearing capacity of level ground, with every factor in it.
    #[derive(Copy)]
    pub struct Capacity {
        /// The soil that carries the load.
        soil: Strength;
        /// The plan of the loaded area.
        shape: Shape;
        short_side: f64, ["Short side of the loaded area", "載荷面の短辺"], ("b", Metre, 3);
        long_side: Option<f64>, ["Long side of the loaded area", "載荷面の長辺"], ("l", Metre, 3);
        tan_theta: f64, ["Load inclination", "荷重の傾斜"], ("tanθ", None, 3);
        surcharge: f64, ["Surcharge", "上載荷重"], ("P", Stress, 3);
        nc: f64, ["Bearing factor for cohesion", "支持力係数（粘着力項）"], ("N_c", None, 3);
        nq: f64, ["Bearing factor for surcharge", "支持力係数（上載荷重項）"], ("N_q", None, 3);
        ngamma: f64, ["Bearing factor for weight", "支持力係数（自重項）"], ("N_γ", None, 3);
        cohesion_shape: f64, ["Shape factor for cohesion", "形状係数（粘着力項）"], ("α", None, 3);
        weight_shape: f64, ["Shape factor for weight", "形状係数（自重項）"], ("β", None, 3);
        cohesion_size: f64, ["Size factor for cohesion", "寸法効果の補正係数（粘着力項）"], ("S_c", None, 3);
        surcharge_size: f64, ["Size factor for surcharge", "寸法効果の補正係数（上載荷重項）"], ("S_q", None, 3);
        weight_size: f64, ["Size factor for weight", "寸法効果の補正係数（自重項）"], ("S_γ", None, 3);
        embedment: Option<f64>, ["Effective embedment", "有効根入れ深さ"], ("D_f′", Metre, 3);
        embedment_factor: f64, ["Embedment factor", "根入れ効果の割増し係数"], ("κ", None, 3);
        cohesion_term: f64, ["Cohesion term", "粘着力項"], ("q_c", Stress, 3);
        surcharge_term: f64, ["Surcharge term", "上載荷重項"], ("q_q", Stress, 3);
        weight_term: f64, ["Weight term", "自重項"], ("q_γ", Stress, 3);
        /// Only where the load is more inclined than the friction angle.
        sliding_limit: Option<f64>, ["Pressure at which the base slides", "底面が滑動する鉛直応力度"],
            ("q_s", Stress, 3);
        ultimate: f64, ["Ultimate bearing capacity", "極限支持力度"], ("q_u", Stress, 3);
        /// Whether the computed Nc is past the end of its curve, where the base itself slips.
        base_slides: bool;
    }
}

/// (x)^(−1/3) for x of at least 1.
fn size_factor(ratio: f64) -> f64 {
    if ratio > 1.0 { inverse_cube_root(ratio) } else { 1.0 }
}

/// Sc or Sq.
fn stress_size(stress: f64, rounding: Rounding) -> f64 {
    if stress <= REFERENCE_STRESS {
        return 1.0;
    }
    rounding.carry(size_factor((stress / REFERENCE_STRESS).min(10.0)), 2)
}

/// The part of a capacity that depends on the soil alone.
#[derive(Clone, Copy)]
pub(crate) struct SoilFactors {
    curves: FactorCurves,
    cohesion_size: f64,
}

impl SoilFactors {
    /// For the soil of a valid ground.
    pub fn new(soil: &Strength, rounding: Rounding) -> Self {
        Self {
            curves: FactorCurves::of(soil.friction_angle),
            cohesion_size: stress_size(soil.cohesion, rounding),
        }
    }
}

impl Bearing {
    /// The footing's own base on `soil`, with computed factors and no embedment effect.
    pub fn under(
        base: &EffectiveBase,
        soil: Strength,
        surcharge: f64,
        rounding: Rounding,
        chart_decimals: u8,
    ) -> Self {
        Self {
            soil,
            shape: base.shape,
            width: base.effective_width,
            length: base.effective_length,
            tan_theta: base.tan_theta,
            surcharge,
            embedment: None,
            readings: Readings::default(),
            rounding,
            chart_decimals,
        }
    }

    /// Its capacity, from the `factors` of its soil.
    pub fn capacity_on(&self, factors: &SoilFactors) -> Capacity {
        let &SoilFactors { ref curves, cohesion_size } = factors;
        let Self { soil, rounding, tan_theta, surcharge, .. } = *self;
        let computed = curves.read(tan_theta);
        let factor = |reading: Option<f64>, computed| {
            believed(reading, computed, self.readings.doubted)
                .unwrap_or_else(|| rounding.carry(computed, self.chart_decimals))
        };
        let nc = factor(self.readings.nc, computed.nc);
        let nq = factor(self.readings.nq, computed.nq);
        let ngamma = factor(self.readings.ngamma, computed.ngamma);

        let short_side = self.length.map_or(self.width, |length| length.min(self.width));
        let long_side = self.length.map(|length| length.max(self.width));
        let (cohesion_shape, weight_shape) = match (self.shape, long_side) {
            (Shape::Circle, _) => (1.3, 0.6),
            (_, Some(long_side)) => {
                let aspect = short_side / long_side;
                (1.0 + 0.3 * aspect, 1.0 - 0.4 * aspect)
            }
            (_, None) => (1.0, 1.0),
        };
        let surcharge_size = stress_size(surcharge, rounding);
        let weight_size = rounding.carry(size_factor(short_side), 2);
        let embedment_factor =
            self.embedment.map_or(1.0, |depth| rounding.carry(1.0 + 0.3 * depth / short_side, 2));

        let cohesion_term = cohesion_shape * embedment_factor * soil.cohesion * nc * cohesion_size;
        let surcharge_term = embedment_factor * surcharge * nq * surcharge_size;
        let weight_term = 0.5 * soil.unit_weight * weight_shape * short_side * ngamma * weight_size;
        let excess = tan_theta - curves.tan_phi();
        // Within a billionth of φ the limit is far above any capacity, or zero with the cohesion.
        let sliding_limit = computed.beyond_friction.then(|| soil.cohesion / excess.max(1e-9));
        let sum = cohesion_term + surcharge_term + weight_term;
        Capacity {
            soil,
            shape: self.shape,
            short_side,
            long_side,
            tan_theta,
            surcharge,
            nc,
            nq,
            ngamma,
            cohesion_shape,
            weight_shape,
            cohesion_size,
            surcharge_size,
            weight_size,
            embedment: self.embedment,
            embedment_factor,
            cohesion_term,
            surcharge_term,
            weight_term,
            sliding_limit,
            ultimate: rounding.carry(sliding_limit.map_or(sum, |limit| sum.min(limit)), 3),
            base_slides: computed.base_slides,
        }
    }
}
