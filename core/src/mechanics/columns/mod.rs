//! The vertical capacity of a footing on mixed columns (深層混合処理の鉛直支持力).
//!
//! It is the least of: the columns and the soil between them as one block, the columns one by one,
//! the block's load spread on to each band further down, and the block or one body punching through
//! to such a band. The columns carry all the load.

mod aij;
mod beam;
mod lower;
mod punching;
mod report;
mod shaft;
mod soil;

pub use aij::{Bearing, BearingSoil};
pub use beam::moment_factors;
pub(crate) use report::{draw_plan, report_open};
pub(crate) use shaft::Column;
pub use shaft::Shaft;
use soil::{GREATEST_TIP_N, end_bearing};
pub(crate) use soil::{Subsoil, blows, implied_blows, side_friction};

use crate::describe::judgement::Open;
use crate::describe::numerics::SAME_LENGTH;
use crate::describe::results;
use crate::ground::{Layer, Profile, Soil, Spt, TemplateGround};
use crate::mechanics::overlap::{Axis, Cluster, Section};
use crate::{Cause, Error, Result};

/// The most that the computed capacity as a block exceeds the sample report's, as a factor.
const BLOCK_EXCESS: f64 = 1.51;

/// Refuses, as `fields`, a cluster that sticks out of a footing of `size`. A single row may be
/// wider than its footing.
pub(crate) fn check_fit(
    cluster: &Cluster,
    size: [f64; 2],
    fields: [&'static str; 2],
) -> Result<()> {
    for axis in [Axis::X, Axis::Y] {
        let (needed, side) = (axis.along(cluster.envelope()), axis.along(size));
        if needed > side + SAME_LENGTH && axis.along(cluster.rows).count > 1 {
            let field = axis.along(fields);
            return Err(Error::new(field, side, Cause::ColumnsStickOut, needed));
        }
    }
    Ok(())
}

results! {
    /// A cluster of columns under a footing.
    #[derive(Copy)]
    pub struct Group {
        /// The sides of the rectangle around the columns, in m.
        envelope: [f64; 2];
        /// One column, or one body of overlapping columns.
        section: Section;
        bodies: f64, ["Number of bodies", "改良体の数"], ("n", None, 0);
        footing_area: f64, ["Area of the footing", "基礎の底面積"], ("A_f", Area, 3);
        ratio: f64, ["Improvement ratio", "改良率"], ("a_p", Fraction, 3);
        /// Only where the footing is narrower than the columns. It then gives the ratio.
        covered: Option<f64>, ["Section under the footing", "基礎直下の断面積"], ("A_p′", Area, 3);
    }
}

impl Group {
    /// `cluster` under a footing with these sides in m.
    pub fn new(cluster: &Cluster, [x, y]: [f64; 2]) -> Self {
        let (section, bodies) = (cluster.section(), cluster.count() / cluster.body().count());
        let covered = cluster.area_under([x, y]);
        let ratio = bodies * covered.unwrap_or(section.area) / (x * y);
        Self { envelope: cluster.envelope(), section, bodies, footing_area: x * y, ratio, covered }
    }
}

results! {
    /// The ultimate capacity of a group, as a pressure under its footing.
    #[derive(Copy)]
    pub struct Capacity {
        /// The ground under the block.
        bearing: Bearing;
        block: f64, ["Ultimate capacity as a block", "複合地盤としての極限支持力度"], ("q_u1", Stress, 1);
        /// Whether the user gave that.
        block_entered: bool;
        single: f64, ["Ultimate capacity of separate bodies", "独立した改良体としての極限支持力度"], ("q_u2", Stress, 1);
        /// The least over the clay layers below the tips.
        lower_clay: Option<f64>, ["Ultimate capacity on lower clay", "下位粘性土層による極限支持力度"], ("q_u3", Stress, 1);
        ultimate: f64, ["Ultimate capacity", "極限鉛直支持力度"], ("q_u", Stress, 1);
        /// The least over the other soil below the tips.
        lower_sand: Option<f64>, ["Ultimate capacity on lower sand", "下位砂質土層による極限支持力度"], ("q_u4", Stress, 1);
        /// Of the block and the soil under it, as one prism on the clay that gives least.
        punching: Option<f64>, ["Ultimate punching, block", "押抜きの極限支持力度（全体）"], ("q_u5", Stress, 1);
        /// That clay's cohesion in kPa, and Στh in kN/m from the heads down to it.
        punched: [f64; 2];
        /// Of each body and the soil under it, on the band that gives least.
        body_punching: Option<f64>, ["Ultimate punching, bodies", "押抜きの極限支持力度（単体）"], ("q_u6", Stress, 1);
    }
}

impl Shaft {
    /// The capacity of `group` under a load `inclination` degrees from the vertical. `block`
    /// replaces the computed capacity as a block.
    ///
    /// # Errors
    /// None: untested soil gets the worst strength that is believable.
    pub fn capacity(
        &self,
        ground: &Profile<'_>,
        group: &Group,
        inclination: f64,
        block: Option<f64>,
    ) -> Result<Capacity> {
        Ok(self.carry(ground, group, inclination, block, None))
    }

    /// The same, with the capacity as a block at the worst believable if that is the `doubt`.
    #[inline(never)]
    pub(crate) fn carry(
        &self,
        ground: &Profile<'_>,
        group: &Group,
        inclination: f64,
        entered: Option<f64>,
        doubt: Option<Open>,
    ) -> Capacity {
        let ([x, y], Section { area, perimeter, .. }) = (group.envelope, group.section);
        let as_block = |base: f64, friction: f64| {
            ((base + friction * 2.0 * (x + y)) / group.footing_area).max(0.0)
        };
        let as_bodies = |end: f64, friction: f64| {
            let body = (end - self.own_weight) * area + friction * perimeter;
            (group.bodies * body / group.footing_area).max(0.0)
        };
        let bearing = self.base.bearing([x, y], inclination);
        let upright =
            || as_block(self.base.bearing([x, y], 0.0).tip_capacity * x * y, self.friction);
        let block =
            entered.unwrap_or_else(|| as_block(bearing.tip_capacity * x * y, self.friction));
        let block = match (doubt, entered, self.tip_n) {
            (Some(Open::StrengthAboveTests), Some(_), _) => block.min(upright()),
            // On clay, punching bounds it.
            (Some(Open::BlockCapacityUnbounded), None, Some(_)) => {
                block.min(upright() / BLOCK_EXCESS)
            }
            _ => block,
        };
        let single = as_bodies(self.end_bearing, self.friction);

        let lower = |least: &mut Option<f64>, found: f64| {
            let lower = least.is_none_or(|least| found < least);
            if lower {
                *least = Some(found);
            }
            lower
        };
        let [mut lower_clay, mut lower_sand, mut punching, mut body_punching] = [None; 4];
        let (mut friction, mut punched) = (self.friction, [0.0; 2]);
        for band in Subsoil::new(ground, self.hopeful).bands(self.tip, self.reach) {
            let (gap, height) = (band.top - self.tip, band.bottom - band.top);
            for soil in band.readings() {
                // The tips' own soil is that of the block.
                if gap > 0.0 || (soil.unclassed && !soil.cohesive) {
                    let soil = self.squeezing(ground, [x + gap, y + gap], soil);
                    let under = BearingSoil::of(ground, &soil, None);
                    let at = under.bearing([x + gap, y + gap], inclination);
                    let net = at.tip_capacity - at.iq * (under.overburden - self.base.overburden);
                    let least = if soil.cohesive { &mut lower_clay } else { &mut lower_sand };
                    lower(least, as_block(net * (x + gap) * (y + gap), self.friction));
                }
                if soil.cohesive {
                    let soil = self.squeezing(ground, [x, y], soil);
                    let shape = 1.0 + 0.2 * bearing.short_side / bearing.long_side;
                    let base = (shape * 5.14 * soil.cohesion + self.base.overburden) * x * y;
                    let base = base - self.extra_weight * group.bodies * area;
                    if lower(&mut punching, as_block(base, friction)) {
                        punched = [soil.cohesion, friction];
                    }
                }
                // The N value at the tip speaks for the sand within a diameter.
                let within = if soil.cohesive { 0.0 } else { (self.diameter - gap).max(0.0) };
                if within < height {
                    let soil = self.squeezing(ground, [self.diameter; 2], soil);
                    let end = end_bearing(&soil, blows(&soil).min(GREATEST_TIP_N));
                    let found = as_bodies(end, friction + within * side_friction(&band));
                    lower(&mut body_punching, found);
                }
            }
            friction += side_friction(&band) * height;
        }
        let below = [lower_clay, lower_sand, punching, body_punching];
        Capacity {
            bearing,
            block,
            block_entered: entered.is_some(),
            single,
            lower_clay,
            ultimate: below.into_iter().flatten().fold(block.min(single), f64::min),
            lower_sand,
            punching,
            punched,
            body_punching,
        }
    }
}

/// Soft clay over dense sand, for templates.
pub(crate) fn fill_template_ground(ground: &mut TemplateGround) -> Result<()> {
    ground.water_depth = Some(1.5);
    ground.push_layer(Layer::new(4.5, 16.0).with_soil(Soil::Clay).with_strength(0.0, 25.0))?;
    ground
        .push_layer(Layer { fines: Some(10.0), ..Layer::new(10.0, 19.0).with_soil(Soil::Sand) })?;
    [5.5, 7.0, 9.0].into_iter().try_for_each(|depth| ground.push_test(Spt::new(depth, 30.0)))
}
