//! The soil beside the columns, and a body as the lateral checks see it.

use super::building::{Building, Pad};
use crate::describe::numerics::{at_most, tan_degrees};
use crate::describe::results;
use crate::ground::Band;
use crate::mechanics::columns::{blows, side_friction};
use crate::mechanics::overlap::{Axis, Row};

/// Clay or sand that makes up less of the length than this does not set the ultimate reaction.
const LEAST_SHARE: f64 = 0.1;

/// tan 30°, for friction within the mixed soil.
pub(super) const INNER_FRICTION: f64 = 0.577_350_269_189_625_8;

results! {
    /// The soil along the columns, as means over its thickness.
    #[derive(Copy)]
    pub struct SideSoil {
        /// 700N in sand and 170c in clay; the lesser mean from the heads or from the surface.
        soil_modulus: f64, ["Mean modulus of the soil", "地盤の平均変形係数"], ("E_0", Stress, 0);
        /// From the surface to the tips.
        unit_weight: f64, ["Mean effective unit weight", "平均有効単位体積重量"], ("γ", UnitWeight, 3);
        cohesion: Option<f64>, ["Cohesion of the clay", "粘性土の粘着力"], ("c", Stress, 2);
        passive: Option<f64>, ["Passive coefficient of the sand", "砂質土の受働土圧係数"], ("K_p", None, 3);
        /// The lesser of those of the clay and the sand.
        friction: f64, ["Side friction", "周面摩擦力度"], ("τ", Stress, 2);
    }
}

impl Building<'_> {
    pub fn side_soil(&self) -> SideSoil {
        let (shaft, length) = (&self.shaft, self.columns.length);
        // Thickness, and the sums over it of side friction and of c or φ.
        let (mut clay, mut sand) = ([0.0; 3], [0.0; 3]);
        for band in self.soil().bands(shaft.head, shaft.tip).flat_map(Band::readings) {
            let (sums, strength) = match band.cohesive {
                true => (&mut clay, band.cohesion),
                false => (&mut sand, band.friction_angle),
            };
            for (sum, value) in sums.iter_mut().zip([1.0, side_friction(&band), strength]) {
                *sum += value * (band.bottom - band.top);
            }
        }
        let modulus = |top: f64| {
            let sum = self.soil().bands(top, shaft.tip).fold(0.0, |sum, band| {
                let clay = band.cohesive && !band.unclassed;
                let modulus = if clay { 170.0 * band.cohesion } else { 700.0 * blows(&band) };
                sum + modulus * (band.bottom - band.top)
            });
            sum / (shaft.tip - top)
        };
        let means = |[height, friction, strength]: [f64; 3]| {
            at_most(LEAST_SHARE * length, height).then(|| (friction / height, strength / height))
        };
        let all = shaft.friction / length;
        let (clay, sand) = if self.habits.mean_cohesion {
            (Some((all, all)), None)
        } else {
            (means(clay), means(sand))
        };
        let root = sand.map(|(_, angle)| tan_degrees(45.0 + angle / 2.0));
        SideSoil {
            soil_modulus: modulus(shaft.head).min(modulus(0.0)),
            unit_weight: shaft.base.overburden / shaft.tip,
            cohesion: clay.map(|(_, cohesion)| cohesion),
            passive: root.map(|root| root * root),
            friction: clay
                .into_iter()
                .chain(sand)
                .fold(all, |least, (friction, _)| least.min(friction)),
        }
    }
}

results! {
    /// One body under a load along an axis.
    #[derive(Copy)]
    pub struct Body {
        /// Whether it is a single column.
        round: bool;
        width: f64, ["Width across the load", "加力直角方向の幅"], ("b_1", Metre, 3);
        depth: f64, ["Width along the load", "加力方向の幅"], ("b_2", Metre, 3);
        area: f64, ["Section of a body", "改良体の断面積"], ("A_p", Area, 3);
        inertia: f64, ["Inertia of a body", "改良体の断面二次モーメント"], ("I_p", Inertia, 4);
        /// The greatest shear stress over the mean.
        shape_factor: f64, ["Shape factor for shear", "形状係数"], ("κ", None, 3);
    }
}

impl Body {
    pub(super) fn new(pad: &Pad<'_>, axis: Axis) -> Self {
        let (body, section) = (pad.cluster.body(), &pad.group.section);
        let (round, sides) = (body.count() == 1.0, body.envelope());
        Self {
            round,
            width: axis.across(sides),
            depth: axis.along(sides),
            area: section.area,
            inertia: axis.along(section.inertia),
            shape_factor: if round { 4.0 / 3.0 } else { 1.5 },
        }
    }

    /// Z in m³.
    pub(super) fn section_modulus(&self) -> f64 {
        2.0 * self.inertia / self.depth
    }
}

impl Pad<'_> {
    /// Its bodies, not its columns, along `axis` and across it.
    pub fn body_rows(&self, axis: Axis) -> [Row; 2] {
        let (all, joined) = (self.cluster.rows, self.cluster.body().rows);
        let bodies =
            |all: Row, joined: Row| if joined.count > 1 { Row { count: 1, ..all } } else { all };
        [bodies(axis.along(all), axis.along(joined)), bodies(axis.across(all), axis.across(joined))]
    }
}

/// The reduction for neighbours in `row`: `rate` for each `width` by which they are nearer than three.
pub(super) fn shielding(row: Row, width: f64, rate: f64) -> f64 {
    if row.count > 1 { (1.0 - rate * (3.0 - row.spacing / width)).min(1.0) } else { 1.0 }
}
