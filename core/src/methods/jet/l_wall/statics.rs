//! The forces of wall, backfill and water on the base.

use super::{Input, Statics, Wall};
use crate::describe::numerics::{sqrt, tan_degrees};
use crate::ground::Profile;
use crate::{Cause, Error, Result};

impl Statics {
    pub(super) fn new(input: &Input, ground: &Profile<'_>) -> Result<Self> {
        let Wall {
            height,
            base_width: width,
            base_thickness,
            stem_top,
            stem_bottom,
            depth,
            unit_weight,
        } = input.wall;
        let (fill, surcharge) = (&input.backfill, input.surcharge);
        let wall_friction = fill.wall_friction.unwrap_or(fill.friction_angle);
        for (field, value, most) in [
            ("wall.base_thickness", base_thickness, height),
            ("wall.depth", depth, height),
            ("wall.stem_top", stem_top, stem_bottom),
            ("wall.stem_bottom", stem_bottom, width),
            ("backfill.wall_friction", wall_friction, fill.friction_angle),
        ] {
            if value > most {
                return Err(Error::new(field, value, Cause::Above, most));
            }
        }
        let level = crate::mechanics::earth_pressure::active(fill.friction_angle, wall_friction);
        let (lean, soil) = (tan_degrees(wall_friction), fill.unit_weight * height);
        let secant = sqrt(1.0 + lean * lean);
        let horizontal = level * (surcharge + soil / 2.0) * height;
        let thrust_height = height / 3.0 * (3.0 * surcharge + soil) / (2.0 * surcharge + soil);
        let (stem, heel, taper, toe) =
            (height - base_thickness, width - stem_bottom, stem_bottom - stem_top, width / 2.0);
        let (on_heel, heel_arm) = (surcharge * heel, -stem_bottom / 2.0);
        let head = ground.pore_pressure(depth).min(height * ground.water_unit_weight());
        let loads = [
            (unit_weight * stem_top * stem, toe - stem_bottom + stem_top / 2.0),
            (unit_weight * taper * stem / 2.0, toe - taper * 2.0 / 3.0),
            (unit_weight * width * base_thickness, 0.0),
            (on_heel, heel_arm),
            (fill.unit_weight * heel * stem, heel_arm),
            (horizontal * lean, -toe),
            (0.0 - head * width, 0.0),
        ];
        let (mut vertical, mut moment) = (0.0, horizontal * thrust_height);
        for (force, arm) in &loads {
            vertical += force;
            moment += force * arm;
        }
        let bare_vertical = vertical - on_heel;
        if bare_vertical <= 1e-6 {
            return Err(Error::of("ground.water_depth", Cause::Unsupported));
        }
        let eccentricity = moment / vertical;
        Ok(Self {
            wall_friction,
            active_coefficient: level * secant,
            thrust: horizontal * secant,
            thrust_height,
            loads,
            horizontal,
            vertical,
            moment,
            eccentricity,
            bare_vertical,
            worst_eccentricity: eccentricity
                .abs()
                .max(((moment - on_heel * heel_arm) / bare_vertical).abs()),
            allowable_eccentricity: width / 6.0,
        })
    }
}
