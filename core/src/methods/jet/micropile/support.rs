//! The resistances entered, held against the ground's strengths and tests.

use core::f64::consts::PI;

use super::{Axial, Pile};
use crate::describe::numerics::sqrt;
use crate::describe::results;
use crate::ground::{Band, Soil, Source, WORST_N};
use crate::mechanics::layout::column_area;
use crate::mechanics::spread::Spread;
use crate::{Open, Survey};

/// How far a resistance may be above the customary one before it needs a load test.
const MARGIN: f64 = 1.25;
/// The most skin friction that any test bears out, in kPa.
pub(super) const GREATEST_FRICTION: f64 = MARGIN * 200.0;
/// The tip resistance of the softest ground, in kPa: nine times a cohesion of 5 kPa.
const LEAST_TIP: f64 = MARGIN * 45.0;
/// The N values up to which sand and gravel are believed without a strength or a test.
const UNTESTED_N: (f64, f64) = (10.0, 30.0);
/// The width in m for which the log must reach under a tip. It is the same for every column, since
/// the zones describe a diameter below it, and a wider one spreads the load more.
const SURVEYED_WIDTH: f64 = 0.75;

results! {
    /// What the ground's strengths and tests bear out. None is above its value as entered.
    #[derive(Copy)]
    pub struct Support {
        supported_friction: f64, ["Skin friction borne out", "地盤定数から見込める周面摩擦力度の総和"], ("ΣLf′", ForcePerMetre, 2);
        /// The least over the layers under the tip, each on the area that the load has spread to.
        supported_end: f64, ["Ultimate end bearing borne out", "地盤定数から見込める先端の極限支持力"], ("R_p′", Force, 2);
        supported_compression: f64, ["Allowable compression borne out", "地盤定数から見込める許容押込み力"], ("R_a′", Force, 2);
        supported_tension: f64, ["Allowable tension borne out", "地盤定数から見込める許容引抜き力"], ("T_a′", Force, 2);
        /// Whether some of the ground was judged by its N value.
        from_n: bool;
        /// Whether some has neither a strength nor a test.
        untested: bool;
    }
}

impl Pile<'_> {
    /// The most skin friction and tip resistance that are believed of `band`, if anything limits
    /// them. Nothing limits untested soil if `trusting`. Notes in `support` what they rest on.
    #[inline(never)]
    fn believed(&self, band: &Band, trusting: bool, support: &mut Support) -> Option<(f64, f64)> {
        let soil = self.ground.layers().get(band.layer)?.soil;
        support.untested |= !band.is_known();
        support.from_n |= band.source == Source::FromN || (band.n.is_some() && !band.cohesive);
        let (friction, tip) = match (band.source, band.n) {
            (_, None) if soil == Some(Soil::Rock) => return None,
            (Source::Unknown, _) if trusting => return None,
            (Source::Unknown | Source::FromN, n) if band.cohesive => {
                let n = n.unwrap_or(WORST_N);
                (if band.unclassed { 5.0 } else { 10.0 } * n, 100.0 * n)
            }
            (Source::Unknown, _) => {
                let n = if soil == Some(Soil::Gravel) { UNTESTED_N.1 } else { UNTESTED_N.0 };
                (5.0 * n, 150.0 * n)
            }
            (_, n) => {
                // Without a test, the greatest N value that may have given its φ: √(12N) + 15°.
                let excess = (band.friction_angle - 15.0).max(0.0);
                let n = n.filter(|_| !band.cohesive).unwrap_or(excess * excess / 12.0);
                (5.0 * n + 1.6 * band.cohesion, 150.0 * n + 9.0 * band.cohesion)
            }
        };
        Some(((MARGIN * friction).min(GREATEST_FRICTION), (MARGIN * tip).max(LEAST_TIP)))
    }

    /// What the ground bears out of `axial`; if `trusting`, with untested soil as entered.
    #[inline(never)]
    pub(super) fn support(&self, axial: &Axial, trusting: bool) -> Support {
        let mut support = Support {
            supported_friction: 0.0,
            supported_end: 0.0,
            supported_compression: 0.0,
            supported_tension: 0.0,
            from_n: false,
            untested: false,
        };
        let mut friction = 0.0;
        for band in self.ground.bands(0.0, axial.length) {
            friction += match self.believed(&band, trusting, &mut support) {
                Some((most, _)) => most * (band.bottom - band.top),
                None => self.friction_between(band.top, band.bottom),
            };
        }
        let mut end = axial.bearing_tip * column_area(axial.bearing_diameter);
        for band in self.ground.bands(axial.length, f64::MAX) {
            let area = column_area(self.diameter + band.top - axial.length);
            if LEAST_TIP * area >= end {
                break;
            }
            if let Some((_, most)) = self.believed(&band, trusting, &mut support) {
                end = end.min(most * area);
            }
        }
        let friction = axial.friction_sum.min(friction);
        let skin = PI * self.diameter * friction;
        Support {
            supported_friction: friction,
            supported_end: end,
            supported_compression: (end + skin) / self.factor,
            supported_tension: skin / self.load.tension_safety_factor,
            ..support
        }
    }

    /// Surveys the ground under a tip at `length`, which takes what the shaft may not.
    #[inline(never)]
    pub(super) fn survey(&self, length: f64, support: &Support) -> Survey {
        let shaft = PI * self.diameter * support.supported_friction / self.factor;
        let load = (self.load.compression - shaft).max(0.0);
        let width = sqrt(column_area(self.diameter));
        let spread = Spread { depth: length, width, length: Some(width), load };
        let high = spread.survey(self.ground);
        let low = self.ground.at_low_water().map(|ground| spread.survey(&ground));
        let settles = |survey: &Survey| survey.open().contains(Open::SettlementNotChecked);
        // The end of the log matters most under the highest water.
        let fixed = Spread { width: SURVEYED_WIDTH, length: Some(SURVEYED_WIDTH), ..spread };
        let depth_needed = fixed.survey(self.ground).depth_needed;
        Survey { depth_needed, ..low.filter(settles).unwrap_or(high) }
    }
}
