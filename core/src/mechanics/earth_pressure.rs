//! Coefficients of earth pressure on a vertical wall behind level ground (土圧係数). Angles are in
//! degrees, with the friction angle from 0 to 50.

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
    libm::sqrt(
        sine(friction_angle + wall_friction) * sine(friction_angle) / sine(90.0 - wall_friction),
    )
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

    #[test]
    fn the_passive_coefficient_is_bounded() {
        assert_eq!(passive(50.0, 50.0), passive(50.0, 50.0 / 3.0));
        assert!(passive(50.0, 50.0) < 25.0);
    }
}
