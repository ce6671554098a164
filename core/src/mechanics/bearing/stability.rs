//! Sliding and overturning of a footing.

use crate::describe::numerics::{at_most, tan_degrees};
use crate::describe::{Check, Sink, inputs, quantity, results};
use crate::ground::{Band, Profile};
use crate::mechanics::footing::{EffectiveBase, Footing, Load, Shape};

/// A case with no greater safety factor on bearing is an earthquake case.
const SEISMIC_FACTOR: f64 = 2.0;
/// The customary friction of concrete on a prepared base.
const BASE_FRICTION: f64 = 0.6;
/// The share of its cohesion with which soil sticks to a base.
const ADHESION: f64 = 2.0 / 3.0;
/// Friction and adhesion together give no more than this share of the vertical load.
const GREATEST_GRIP: f64 = 0.8;
/// A base may slide on any soil this close under it, in m, and take what lies between along.
const SKIN: f64 = 0.3;

inputs! {
    /// The footing's base on what lies under it.
    pub struct Sliding in "sliding." {
        /// Adhesion included. Left out, it follows from the soil, and is at least 0.6 on mixed soil.
        friction: Option<f64>, ["Coefficient of friction", "摩擦係数"], ("μ", None, 2, from 0.05 to 1.0);
        /// Left out, it is 1.5, or 1.2 where the safety factor for bearing is 2 or less.
        safety_factor: Option<f64>, ["Safety factor for sliding", "滑動の安全率"], ("F_h", None, 2, from 1.0 to 10.0);
    }
}

inputs! {
    /// How far the resultant may be from the centre of the base.
    pub struct Overturning in "overturning." {
        /// Left out, it is 1/6, or 1/3 where the safety factor for bearing is 2 or less.
        eccentricity_ratio: Option<f64>, ["Allowable eccentricity over the width", "許容偏心量と基礎幅の比"],
            ("e_a/B", None, 3, from 0.01 to 0.334);
    }
}

results! {
    /// A footing against sliding and overturning.
    #[derive(Copy)]
    pub struct Stability {
        eccentricity: f64, ["Eccentricity", "偏心量"], ("e", Metre, 3);
        eccentricity_ratio: f64, ["Allowable eccentricity over the width", "許容偏心量と基礎幅の比"], ("e_a/B", None, 4);
        allowable_eccentricity: f64, ["Allowable eccentricity", "許容偏心量"], ("e_a", Metre, 3);
        horizontal: f64, ["Horizontal load", "水平荷重"], ("H", Load, 3);
        base_friction: f64, ["Friction of the base, adhesion included", "底面の摩擦係数（付着力を含む）"], ("μ", None, 3);
        sliding_factor: f64, ["Safety factor for sliding", "滑動の安全率"], ("F_h", None, 2);
        sliding_resistance: f64, ["Allowable horizontal load", "許容水平力"], ("H_a", Load, 3);
        /// Whether the friction rests on an input or a test.
        friction_known: bool;
    }
}

impl Stability {
    /// The footing on the natural `soil` of `ground`, or on a block `mixed` from it.
    pub(crate) fn new(
        (footing, load, base): (&Footing, &Load, &EffectiveBase),
        (sliding, overturning, bearing_factor): (&Sliding, &Overturning, f64),
        (ground, mut soil): (&Profile<'_>, Band),
        mixed: bool,
    ) -> Self {
        let seismic = bearing_factor <= SEISMIC_FACTOR;
        // The kern, or else the eccentricity at which half the base lifts.
        let usual = match (base.shape, seismic) {
            (Shape::Circle, false) => 1.0 / 8.0,
            (Shape::Circle, true) => 3.0 * core::f64::consts::PI / 32.0,
            (_, false) => 1.0 / 6.0,
            (_, true) => 1.0 / 3.0,
        };
        let eccentricity_ratio = overturning.eccentricity_ratio.unwrap_or(usual);
        let grip = |soil: Band| {
            tan_degrees(soil.friction_angle).min(BASE_FRICTION)
                + ADHESION * soil.cohesion * base.effective_area / load.vertical
        };
        let least = |soil: Band| soil.readings().map(grip).fold(GREATEST_GRIP, f64::min);
        let mut natural = least(soil);
        if !mixed {
            for band in ground.bands(soil.bottom, footing.depth + SKIN) {
                let grip = least(band);
                if grip < natural {
                    (soil, natural) = (band, grip);
                }
            }
        }
        let base_friction =
            sliding.friction.unwrap_or(if mixed { natural.max(BASE_FRICTION) } else { natural });
        let sliding_factor = sliding.safety_factor.unwrap_or(if seismic { 1.2 } else { 1.5 });
        Self {
            eccentricity: load.eccentricity.abs(),
            eccentricity_ratio,
            allowable_eccentricity: eccentricity_ratio * footing.width,
            horizontal: load.horizontal.abs(),
            base_friction,
            sliding_factor,
            sliding_resistance: base_friction * load.vertical / sliding_factor,
            friction_known: mixed || soil.is_known() || sliding.friction.is_some(),
        }
    }

    /// Whether the horizontal load is over what the base is allowed.
    pub fn slides(&self) -> bool {
        !at_most(self.horizontal, self.sliding_resistance)
    }

    /// Whether the resultant is too far from the centre.
    pub fn overturns(&self) -> bool {
        !at_most(self.eccentricity, self.allowable_eccentricity)
    }

    /// Whether neither check fails. Sliding on untested soil is open, and no failure.
    pub fn holds(&self) -> bool {
        !(self.overturns() || self.slides() && self.friction_known)
    }

    pub(crate) fn report(&self, footing: &Footing, load: &Load, sink: &mut dyn Sink) {
        sink.section(&["Overturning and sliding", "転倒・滑動"]);
        let terms = [
            self.eccentricity_ratio(),
            footing.width(),
            self.base_friction(),
            load.vertical(),
            self.sliding_factor(),
        ];
        sink.carried(self.eccentricity_ratio());
        sink.formula(self.allowable_eccentricity(), "{0} × {1}", &terms);
        let name = quantity!("overturning", ["Overturning", "転倒"]);
        let allowable = self.allowable_eccentricity();
        sink.check(Check::new(name, self.eccentricity(), allowable, !self.overturns()));
        sink.note(
            [
                "Unless it is entered, μ is tanφ, at most 0.6, plus two thirds of c over the contact pressure, and at most 0.8 in all. The weakest soil within 0.3 m under the base counts. On mixed soil it is at least 0.6.",
                "μ の入力がない場合は、tanφ（0.6 以下）に粘着力の 2/3 を地盤反力度で除した値を加え、0.8 以下とする。底面下 0.3 m 以内の最も弱い土による。改良体上では 0.6 以上とする。",
            ],
            &[],
        );
        sink.carried(self.base_friction());
        sink.carried(self.sliding_factor());
        sink.formula(self.sliding_resistance(), "{2} × {3} / {4}", &terms);
        let name = quantity!("sliding", ["Sliding", "滑動"]);
        sink.check(Check {
            decisive: self.friction_known || !self.slides(),
            ..Check::new(name, self.horizontal(), self.sliding_resistance(), !self.slides())
        });
    }
}
