//! Heave of clay, and the balance of the wall below its lowest strut.

use core::f64::consts::PI;

use super::{Input, Slab};
use crate::Result;
use crate::describe::numerics::sqrt;
use crate::describe::results;
use crate::mechanics::jet::{LateralPressure, Soils, wall_moment};

/// Peck's stability number γH/c, above which clay pushes up.
pub(super) const STABILITY_NUMBER: f64 = 5.0;

results! {
    /// The checks that only clay needs. A thickness is absent where none will do.
    #[derive(Copy)]
    pub struct Clay {
        /// The least on the slip circle, and at most the grout's.
        clay_cohesion: f64, ["Cohesion of the clay", "原地盤の粘着力"], ("c_0", Stress, 2);
        /// Whether the circle passes through other soil too.
        layered: bool;
        overburden: f64, ["Total overburden at the formation", "床付け面の全土被り圧"], ("γH", Stress, 3);
        strut_height: f64, ["Strut above the formation", "切梁から床付け面まで"], ("h", Metre, 3);
        slip_radius: f64, ["Radius of the slip circle", "すべり円の半径"], ("r", Metre, 3);
        slip_angle: f64, ["Arc under the shaft", "掘削側の中心角"], ("α", Degree, 3);
        required_cohesion: f64, ["Mean cohesion required", "必要平均粘着力"], ("c_r", Stress, 3);
        grouted_angle: Option<f64>, ["Arc to be grouted", "改良する中心角"], ("θ", Degree, 3);
        heave_thickness: Option<f64>, ["Thickness for heave", "ヒービングからの厚さ"], ("t_h", Metre, 3);
        active_moment: f64, ["Active moment above the formation", "床付け面以浅の主働モーメント"], ("M_0", MomentPerMetre, 3);
        formation_pressure: f64, ["Lateral pressure at the formation", "床付け面の側圧"], ("p_2", Stress, 3);
        balance_depth: Option<f64>, ["Depth of balance", "釣合い深さ"], ("x_0", Metre, 3);
        balance_thickness: Option<f64>, ["Thickness for moment balance", "土圧の釣合いからの厚さ"], ("t_m", Metre, 3);
    }
}

impl Clay {
    /// On a circle of `slip_radius`, through clay whose cohesion is at `least` this.
    pub(super) fn new(
        input: &Input,
        slab: &Slab,
        soils: &Soils<'_>,
        slip_radius: f64,
        (least, layered): (f64, bool),
    ) -> Result<Self> {
        let (shaft, factor, grout) = (&input.shaft, slab.safety.factor, slab.grout.grout_cohesion);
        let (strut, ground) = (input.strut()?, &soils.ground);
        let (cohesion, height) = (least.min(grout), shaft.depth - strut);
        let overburden = ground.total_stress(shaft.depth);
        let load = overburden + shaft.surcharge;

        let angle = libm::acos(height / slip_radius);
        let required_cohesion = factor * load / (PI + 2.0 * angle);
        let lack = (PI / 2.0 + angle) * (required_cohesion - cohesion);
        // Past the circle's lowest point, a thicker plug cuts no more of the arc.
        let grouted = if lack <= 0.0 {
            Some(0.0)
        } else {
            Some(lack / (grout - cohesion)).filter(|&arc| arc <= angle)
        };

        // Below the formation the soil's weight acts on both sides of the wall, and cancels.
        let active_moment = wall_moment(soils, shaft.surcharge, (strut, shaft.depth), true);
        let band = soils.band_below(shaft.depth)?;
        let at_formation = LateralPressure::in_band(&band, ground, shaft.surcharge, shaft.depth);
        let formation_pressure = at_formation.lateral_pressure.max(load - 2.0 * cohesion);
        let net = 2.0 * grout - formation_pressure;
        let balance_depth =
            (net > 0.0).then(|| sqrt(height * height + 2.0 * active_moment / net) - height);
        let wall = input.plug.wall_embedment.unwrap_or(f64::MAX);
        Ok(Self {
            clay_cohesion: cohesion,
            layered,
            overburden,
            strut_height: height,
            slip_radius,
            slip_angle: angle.to_degrees(),
            required_cohesion,
            grouted_angle: grouted.map(f64::to_degrees),
            heave_thickness: grouted
                .map(|arc| (slip_radius * libm::cos(angle - arc) - height).max(0.0)),
            active_moment,
            formation_pressure,
            balance_depth,
            balance_thickness: balance_depth
                .map(|depth| factor * depth)
                .filter(|&depth| depth <= wall),
        })
    }

    /// The pressure in kPa with which it pushes the plug up.
    pub(super) fn uplift(&self, input: &Input) -> f64 {
        let surcharge = if input.plug.uplift_surcharge { input.shaft.surcharge } else { 0.0 };
        (self.overburden + surcharge - STABILITY_NUMBER * self.clay_cohesion).max(0.0)
    }

    /// Whether the passive moment is `factor` times the active one, on a wall that enters grout of
    /// this `cohesion` by `depth`, in soil that weighs `weight` kPa over that depth.
    pub(super) fn balances(&self, factor: f64, cohesion: f64, depth: f64, weight: f64) -> bool {
        let uniform = depth * (self.strut_height + depth / 2.0);
        let soil = weight * depth * (self.strut_height / 2.0 + depth / 3.0);
        factor * (self.active_moment + self.formation_pressure * uniform + soil)
            <= 2.0 * cohesion * uniform + soil
    }
}
