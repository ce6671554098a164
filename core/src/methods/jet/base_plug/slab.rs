//! The plug as a slab under uplift: punching, edge shear and bending.

use super::Input;
use super::plate::{POISSON, Plate};
use crate::describe::numerics::sqrt;
use crate::describe::results;
use crate::ground::Soil;
use crate::mechanics::jet::{Constants, Safety, SafetyClass, Soils, wall_moment};
use crate::{Cause, Error, Result};

/// The wall bears on the plug this far below the formation, in m.
pub(super) const BEARING_DEPTH: f64 = 0.5;

results! {
    /// What resists uplift, whatever its source.
    #[derive(Copy)]
    pub struct Slab {
        /// The safety factor.
        safety: Safety;
        /// The grout, which here always has a unit weight.
        grout: Constants;
        span: f64, ["Short side or diameter", "短辺または内径"], ("a", Metre, 3);
        perimeter_ratio: f64, ["Perimeter over area", "周長と面積の比"], ("λ", PerMetre, 4);
        side_resistance: f64, ["Side resistance", "周面の抵抗"], ("τ", Stress, 3);
        /// The coefficients of a rectangle.
        plate: Option<Plate>;
        wall_thrust: Option<f64>, ["Thrust of the wall", "壁からの軸力"], ("N", ForcePerMetre, 3);
        /// Absent where there is no surcharge.
        unloaded_thrust: Option<f64>, ["Thrust without the surcharge", "上載荷重がないときの軸力"], ("N_0", ForcePerMetre, 3);
    }
}

results! {
    /// The thicknesses that one uplift needs.
    #[derive(Copy)]
    pub struct Uplift {
        uplift: f64, ["Uplift at the formation", "床付け面の揚圧力"], ("u_0", Stress, 3);
        gradient: f64, ["Rise of uplift with depth", "揚圧力の深さ勾配"], ("w", UnitWeight, 2);
        net_weight: f64, ["Net unit weight", "正味の単位体積重量"], ("g", UnitWeight, 2);
        /// Absent where the uplift grows faster with thickness than the resistance does.
        punching_thickness: Option<f64>, ["Thickness for punching", "押抜きからの厚さ"], ("t_p", Metre, 3);
        /// Absent for a circle, where punching always needs more.
        shear_thickness: Option<f64>, ["Thickness for shear", "せん断からの厚さ"], ("t_s", Metre, 3);
        linear_term: f64, ["Bending equation, linear term", "曲げの式の一次の係数"], ("k_1", ForcePerMetre, 3);
        constant_term: f64, ["Bending equation, constant", "曲げの式の定数項"], ("k_0", MomentPerMetre, 3);
        bending_thickness: f64, ["Thickness for bending", "曲げからの厚さ"], ("t_b", Metre, 3);
        /// The thrust relieves bending, and the surcharge behind it may be absent.
        unloaded_thickness: Option<f64>, ["Thickness for bending without the surcharge", "上載荷重がないときの曲げからの厚さ"], ("t_b0", Metre, 3);
    }
}

impl Input {
    /// The depth of the lowest strut, where it is needed.
    pub(super) fn strut(&self) -> Result<f64> {
        self.shaft.lowest_strut.ok_or(Error::of("shaft.lowest_strut", Cause::Missing))
    }
}

impl Slab {
    pub(super) fn new(input: &Input, soils: &Soils<'_>, soil: Soil) -> Result<Self> {
        let shaft = &input.shaft;
        let grout = input.grout.constants(Some(soil))?;
        grout.grout_unit_weight.ok_or(Error::of("grout.unit_weight", Cause::Missing))?;
        let (span, long, plate, strut) = match (shaft.diameter, shaft.width, shaft.length) {
            (Some(diameter), None, None) => match shaft.support_diameter {
                Some(support) if support < diameter => {
                    return Err(Error::new(
                        "shaft.support_diameter",
                        support,
                        Cause::Below,
                        diameter,
                    ));
                }
                _ => (diameter, diameter, None, None),
            },
            (Some(_), ..) => return Err(Error::of("shaft.diameter", Cause::TwoShapes)),
            _ if shaft.support_diameter.is_some() => {
                return Err(Error::of("shaft.support_diameter", Cause::TwoShapes));
            }
            (_, None, _) => return Err(Error::of("shaft.width", Cause::Missing)),
            (_, _, None) => return Err(Error::of("shaft.length", Cause::Missing)),
            (_, Some(width), Some(length)) => {
                let (short, long) = (width.min(length), width.max(length));
                (short, long, Some(Plate::new(long / short)), Some(input.strut()?))
            }
        };
        let bearing = shaft.depth + BEARING_DEPTH;
        let thrust = |surcharge: f64| {
            strut.map(|strut| {
                wall_moment(soils, surcharge, (strut, bearing), false) / (bearing - strut)
            })
        };
        let through_grout = shaft.grouted_wall || input.plug.wall_embedment.is_some();
        Ok(Self {
            safety: Safety::choose(
                input.safety_factor,
                input.safety_class,
                SafetyClass::Temporary,
            )?,
            grout,
            span,
            perimeter_ratio: 2.0 / span + 2.0 / long,
            side_resistance: if through_grout { grout.grout_cohesion } else { grout.bond },
            plate,
            wall_thrust: thrust(shaft.surcharge),
            unloaded_thrust: if shaft.surcharge > 0.0 { thrust(0.0) } else { None },
        })
    }

    /// Under an `uplift` at the formation that rises by `gradient` for each metre of depth.
    pub(super) fn resist(&self, input: &Input, uplift: f64, gradient: f64) -> Uplift {
        let (factor, side, tension) =
            (self.safety.factor, self.side_resistance, self.grout.tension);
        let weight = self.grout.grout_unit_weight.unwrap_or(0.0);
        let (toe, net_weight) = (input.plug.wall_embedment.unwrap_or(0.0), weight - gradient);
        let gain = weight - factor * gradient + self.perimeter_ratio * side;
        let lack = (factor * (uplift + gradient * toe) - weight * toe).max(0.0);

        // The manual puts the safety factor on a circle's load, but on a rectangle's thickness.
        let (load, scale, shear_thickness) = if let Some(plate) = &self.plate {
            let edge = if input.plug.edge_reaction {
                plate.reaction_coefficient
            } else {
                plate.shear_coefficient
            };
            let strip = factor * edge * self.span;
            let below = strip * (uplift - net_weight * toe).max(0.0) / (side + strip * net_weight);
            (6.0 * plate.moment_coefficient * self.span * self.span, factor, Some(toe + below))
        } else {
            let support = input.shaft.support_diameter.unwrap_or(self.span);
            (3.0 * (3.0 + POISSON) / 32.0 * factor * support * support, 1.0, None)
        };
        let bend = |thrust: f64| {
            let linear = load * net_weight + 4.0 * thrust;
            let constant = load * uplift + 6.0 * BEARING_DEPTH * thrust;
            let root = sqrt(linear * linear + 4.0 * tension * constant) - linear;
            (linear, constant, scale * (root / (2.0 * tension)))
        };
        let (linear, constant, bending_thickness) = bend(self.wall_thrust.unwrap_or(0.0));
        Uplift {
            uplift,
            gradient,
            net_weight,
            punching_thickness: (gain > 0.0).then(|| toe + lack / gain),
            shear_thickness,
            linear_term: linear,
            constant_term: constant,
            bending_thickness,
            unloaded_thickness: self.unloaded_thrust.map(|thrust| bend(thrust).2),
        }
    }
}
