//! Coefficients of earth pressure (土圧係数): on a vertical wall behind level ground, except for a
//! [`Wedge`]. Angles are in degrees, with the friction angle from 0 to 50.

use crate::describe::numerics::sqrt;

fn sine(angle: f64) -> f64 {
    libm::sin(angle.to_radians())
}

/// K0 = 1 − sinφ.
pub fn at_rest(friction_angle: f64) -> f64 {
    1.0 - sine(friction_angle)
}

/// √(sin(φ + δ)·sinφ / cosδ), with δ at most φ.
fn wedge(friction_angle: f64, wall_friction: f64) -> f64 {
    let wall_friction = wall_friction.min(friction_angle);
    sqrt(sine(friction_angle + wall_friction) * sine(friction_angle) / sine(90.0 - wall_friction))
}

/// The horizontal part of Coulomb's active coefficient. Without wall friction it is Rankine's.
pub fn active(friction_angle: f64, wall_friction: f64) -> f64 {
    let root = sine(90.0 - friction_angle) / (1.0 + wedge(friction_angle, wall_friction));
    root * root
}

/// The horizontal part of Coulomb's passive coefficient. Without wall friction it is Rankine's.
///
/// A plane wedge overstates the resistance of a rough wall, without bound as δ nears a large φ,
/// so δ counts up to φ/3 only, or up to 15° where that is more.
pub fn passive(friction_angle: f64, wall_friction: f64) -> f64 {
    let wall_friction = wall_friction.min((friction_angle / 3.0).max(15.0));
    let root = sine(90.0 - friction_angle) / (1.0 - wedge(friction_angle, wall_friction));
    root * root
}

/// Backfill without cohesion against a plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wedge {
    friction_angle: f64,
    slope: f64,
    tilt: f64,
}

impl Wedge {
    /// Backfill that rises at `slope` (β), with gravity turned by `tilt` (θ = atan kh) in an
    /// earthquake. There is none if β + θ exceeds φ: the backfill then slides by itself.
    pub fn new(friction_angle: f64, slope: f64, tilt: f64) -> Option<Self> {
        (slope + tilt <= friction_angle).then_some(Self { friction_angle, slope, tilt })
    }

    /// Mononobe and Okabe's active coefficient, which is Coulomb's without an earthquake. The plane
    /// leans `batter` (α) from the vertical, with the backfill resting on it, and the thrust acts at
    /// α + δ from the horizontal. There is none once α + δ + θ reaches 90°.
    pub fn active(&self, batter: f64, wall_friction: f64) -> Option<f64> {
        let Self { friction_angle, slope, tilt } = *self;
        let cosine = |angle: f64| sine(90.0 - angle);
        let lean = cosine(batter + wall_friction + tilt);
        let spare = sine((friction_angle - slope - tilt).max(0.0));
        let root =
            sqrt(sine(friction_angle + wall_friction) * spare / (lean * cosine(batter - slope)));
        let ratio = cosine(friction_angle - batter - tilt) / (cosine(batter) * (1.0 + root));
        (lean > 1e-6).then(|| ratio * ratio / (cosine(tilt) * lean))
    }

    /// The inclination δ of the stress on a vertical plane within the backfill, in Rankine's active
    /// state. Without an earthquake it is the slope.
    pub fn inner_friction(&self) -> f64 {
        let Self { friction_angle, slope, tilt } = *self;
        let strength = sine(friction_angle);
        let turn = libm::asin((sine(slope + tilt) / strength).min(1.0)).to_degrees() + tilt - slope;
        libm::atan2(strength * sine(turn), 1.0 - strength * sine(90.0 - turn)).to_degrees()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_wall_has_rankines_coefficients() {
        assert!(
            (active(30.0, 0.0) - 1.0 / 3.0).abs() < 1e-15
                && (passive(30.0, 0.0) - 3.0).abs() < 1e-14
        );
        assert_eq!([active(0.0, 10.0), at_rest(0.0), passive(0.0, 10.0)], [1.0; 3]);
    }

    /// Deltares' D-Sheet Piling tutorial prints 0.48, 0.71 and 2.33 for its clay.
    #[test]
    fn a_rough_wall_has_the_published_coefficients() {
        let printed =
            [active(17.0, 11.0), at_rest(17.0), passive(17.0, 11.0)].map(|k| (k * 100.0).round());
        assert_eq!(printed, [48.0, 71.0, 233.0]);
    }

    /// The greatest thrust over plane wedges, from the polygon of forces on each, over ½γH².
    fn by_trial_wedges(angles: [f64; 5]) -> f64 {
        let [phi, beta, theta, alpha, delta] = angles.map(f64::to_radians);
        let thrust = |step: i32| {
            let plane = beta + f64::from(step) * 1e-4;
            let reach = (1.0 + alpha.tan() * beta.tan()) / (plane - beta).sin() * beta.cos();
            let weight = reach * (plane - alpha).cos() / alpha.cos();
            weight * ((plane - phi).sin() + theta.tan() * (plane - phi).cos())
                / (plane - phi - alpha - delta).cos()
        };
        (1..13_000).map(thrust).fold(0.0, f64::max)
    }

    #[test]
    fn a_wedge_has_the_greatest_thrust_of_all_trial_wedges() {
        for angles @ [phi, beta, theta, alpha, delta] in [
            [30.0, 0.0, 0.0, 0.0, 20.0],
            [35.0, 15.0, 0.0, 12.0, 23.0],
            [30.0, 0.0, 11.3, 0.0, 15.0],
            [38.0, 12.0, 14.0, 20.0, 19.0],
        ] {
            let found = Wedge::new(phi, beta, theta).unwrap().active(alpha, delta).unwrap();
            assert!((found / by_trial_wedges(angles) - 1.0).abs() < 1e-6, "{angles:?}");
        }
        assert_eq!(Wedge::new(30.0, 20.0, 11.0), None);
        assert_eq!(Wedge::new(50.0, 0.0, 30.0).unwrap().active(30.0, 35.0), None);
    }

    #[test]
    fn a_plane_within_sloping_backfill_has_rankines_stress() {
        let wedge = Wedge::new(30.0, 20.0, 0.0).unwrap();
        let (slope, friction) = (sine(70.0), sine(60.0));
        let root = (slope * slope - friction * friction).sqrt();
        assert!((wedge.inner_friction() - 20.0).abs() < 1e-12);
        let rankine = slope * (slope - root) / (slope + root);
        assert!((wedge.active(0.0, 20.0).unwrap() - rankine).abs() < 1e-12);
    }

    /// Under level ground in an earthquake, the shear on a vertical plane is kh times the overburden.
    #[test]
    fn a_plane_within_shaken_backfill_is_in_equilibrium() {
        let wedge = Wedge::new(35.0, 0.0, 0.2_f64.atan().to_degrees()).unwrap();
        let friction = wedge.inner_friction();
        assert!((wedge.active(0.0, friction).unwrap() * sine(friction) - 0.2).abs() < 1e-12);
    }

    #[test]
    fn the_passive_coefficient_is_bounded() {
        assert_eq!(passive(50.0, 50.0), passive(50.0, 50.0 / 3.0));
        assert!(passive(50.0, 50.0) < 25.0);
    }
}
