//! What the ground gives columns of one length, and how far down their load matters.

use super::BearingSoil;
use super::soil::{GREATEST_TIP_N, Subsoil, blows, end_bearing, side_friction};
use crate::Result;
use crate::describe::results;
use crate::ground::{Band, FILM, Profile};
use crate::mechanics::spread::{Spread, Survey};

/// How far, in m, the tips must be into a stratum to bear on it: a log places no boundary closer.
const LEAST_EMBEDMENT: f64 = 0.2;

results! {
    /// The ground along and under columns of one length.
    #[derive(Copy)]
    pub struct Shaft {
        head: f64, ["Depth of the heads", "改良体頭部の深度"], ("D_f", Metre, 3);
        tip: f64, ["Depth of the tips", "改良体先端の深度"], ("D_f′", Metre, 3);
        friction: f64, ["Side friction per metre of perimeter", "周面摩擦力度の合計"], ("Στh", ForcePerMetre, 2);
        /// In sand.
        tip_n: Option<f64>, ["Mean N value at the tip", "先端の平均N値"], ("N_t", None, 2);
        end_bearing: f64, ["Ultimate end bearing", "先端の極限支持力度"], ("q_t", Stress, 1);
        /// The total weight of soil over the length and the extra weight, or 0 if it is not deducted.
        own_weight: f64, ["Own weight deducted", "控除する自重"], ("w", Stress, 1);
        /// The soil under the tips.
        base: BearingSoil;
        /// What a column weighs beyond the soil that it replaces, over its section.
        extra_weight: f64, ["Extra weight", "改良体の重量増分"], ("Δw", Stress, 1);
        /// Of the columns, in m.
        diameter: f64;
        /// The depth in m down to which the ground is checked.
        reach: f64;
        /// Whether untested soil is taken at its best, to tell a failure from what is not shown.
        hopeful: bool;
    }
}

/// Columns, as an input gives them.
#[derive(Clone, Copy)]
pub(crate) struct Column {
    /// The depth of the heads, the length and the diameter, in m.
    pub size: [f64; 3],
    pub tip_n: Option<f64>,
    pub deduct_weight: bool,
    pub unit_weight: Option<f64>,
}

impl Shaft {
    /// Columns of `diameter` from depth `head` down by `length`, all in m. `tip_n` replaces the mean
    /// N over one diameter above and below the tip. The last layer counts as going on downwards.
    ///
    /// # Errors
    /// The profile ends above the heads.
    pub fn new(
        ground: &Profile<'_>,
        size: [f64; 3],
        tip_n: Option<f64>,
        deduct_weight: bool,
    ) -> Result<Self> {
        Self::of(ground, &Column { size, tip_n, deduct_weight, unit_weight: None }, false, false)
    }

    /// The same, with untested soil at its best if `hopeful`, and an entered N no higher than the
    /// tests' if `as_tested`.
    #[inline(never)]
    pub(crate) fn of(
        ground: &Profile<'_>,
        column: &Column,
        hopeful: bool,
        as_tested: bool,
    ) -> Result<Self> {
        let ([head, length, diameter], soil) = (column.size, Subsoil::new(ground, hopeful));
        let tip = head + length;
        ground.band_below(head)?;
        let sum = |top: f64, bottom: f64, value: fn(&Band) -> f64| {
            (soil.bands(top, bottom))
                .fold(0.0, |sum, band| sum + value(&band) * (band.bottom - band.top))
        };
        let (top, bottom) = ((tip - diameter).max(0.0), tip + diameter);
        let tested = (sum(top, bottom, |band| blows(band).min(GREATEST_TIP_N)) / (bottom - top))
            .min(ground.mean_n(top, bottom).unwrap_or(GREATEST_TIP_N));
        let n = column.tip_n.map_or(tested, |n| if as_tested { n.min(tested) } else { n });

        let mut under = soil.band(tip, bottom).ok_or_else(|| ground.too_short(bottom))?;
        for band in soil.bands(tip - LEAST_EMBEDMENT, tip + 2.0 * FILM).flat_map(Band::readings) {
            let rank = |band: &Band| (end_bearing(band, n), band.friction_angle);
            if rank(&band) < rank(&under) {
                under = band;
            }
        }
        let tip_n = (!under.cohesive).then_some(n);

        let wet = ground.water_depth().map_or(0.0, |water| (tip - water.max(head)).max(0.0));
        let weight = ground.effective_weight(head, tip) + wet * ground.water_unit_weight();
        let extra_weight = (column.unit_weight.unwrap_or(0.0) * length - weight).max(0.0);
        Ok(Self {
            head,
            tip,
            friction: sum(head, tip, side_friction),
            tip_n,
            end_bearing: end_bearing(&under, n),
            own_weight: if column.deduct_weight { weight + extra_weight } else { 0.0 },
            base: BearingSoil::of(ground, &Band { top: tip, ..under }, tip_n),
            extra_weight,
            diameter,
            reach: ground.bottom().max(bottom),
            hopeful,
        })
    }

    fn spread(&self, [x, y]: [f64; 2], load: f64) -> Spread {
        Spread { depth: self.tip, width: x.min(y), length: Some(x.max(y)), load }
    }

    /// `band` as it bears a rectangle with these `sides`: a seam is only squeezed.
    pub(super) fn squeezing(&self, ground: &Profile<'_>, sides: [f64; 2], band: Band) -> Band {
        self.spread(sides, 0.0).squeezed(ground, band, 0.0)
    }

    /// The depth at which `load` in kN, on a rectangle with these `sides` at the tips, stops mattering.
    #[inline(never)]
    pub(crate) fn reach_of(&self, ground: &Profile<'_>, sides: [f64; 2], load: f64) -> f64 {
        (self.spread(sides, load).loaded_bands(ground))
            .fold(self.tip + self.diameter, |depth, (band, ..)| depth.max(band.bottom))
    }

    /// Raises `worst` to what a net `load` on such a rectangle asks of the log and of its clay.
    #[inline(never)]
    pub(crate) fn survey(
        &self,
        ground: &Profile<'_>,
        sides: [f64; 2],
        load: f64,
        worst: &mut Survey,
    ) {
        let (spread, least) = (self.spread(sides, load), self.tip + self.diameter);
        let unseen = ground.bottom() + FILM < least && !ground.ends_in_rock();
        let below =
            Survey { depth_needed: spread.survey(ground).depth_needed, ..Survey::default() };
        // Side friction has spread the load from a third of the length above the tips.
        let sides = sides.map(|side| side + (self.tip - self.head) / 3.0);
        let found = self.spread(sides, load).survey(ground);
        *worst = worst
            .or_worse(below)
            .or_worse(Survey { depth_needed: unseen.then_some(least), ..found });
    }

    /// Whether any ground that is checked has no strength or test, or lies under the log.
    #[inline(never)]
    pub(crate) fn is_uncertain(&self, ground: &Profile<'_>) -> bool {
        ground.bottom() + FILM < self.reach
            || ground.bands(0.0, self.reach).any(|band| !band.is_known())
    }
}
