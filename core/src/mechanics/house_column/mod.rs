//! A soil-cement column under a small building (柱状改良), on screw-weight soundings.
//!
//! [`Shaft::capacity`] is one column on one sounding. A [`Group`] is all the columns of a house on
//! all the soundings of its plot, and finds their least length.
//!
//! ```
//! use jiban_core::mechanics::house_column::Shaft;
//! use jiban_core::mechanics::sounding::{self, SoilKind, Soundings};
//!
//! let mut soundings = Soundings::<40>::new();
//! sounding::fill_template(&mut soundings, 1, &[(10.0, 0.75, 0, SoilKind::Clay)])?;
//! let capacity = Shaft::new(0.6, 0.25).capacity(&sounding::logs(&soundings)?[0], 5.0);
//! assert!((capacity.ground_capacity - 62.56).abs() < 0.005); // (28.63 + 159.04) / 3
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod group;

use core::f64::consts::PI;

pub(crate) use group::lower_pressure;
pub use group::{Below, Group, Loads};

use crate::describe::numerics::{SAME_LENGTH, round};
use crate::describe::results;
use crate::mechanics::layout::column_area;
use crate::mechanics::sounding::{Log, Reading, SoilKind};

/// On the ground and on the mixed soil, in the long term. The short term has half of it.
pub const SAFETY_FACTOR: f64 = 3.0;
/// The ultimate pressure under a tip is 75 N kPa in sand and 6 c in clay.
pub(crate) const SAND_TIP: f64 = 75.0;
pub(crate) const CLAY_TIP: f64 = 6.0;
/// The ultimate friction is 10 N / 3 kPa in sand, and c in clay.
const SAND_FRICTION: f64 = 10.0 / 3.0;
/// The most that any reading gives, in kPa: at a tip in sand, and along a shaft in clay.
const GREATEST_TIP: f64 = 903.75;
const GREATEST_FRICTION: f64 = 78.75;

/// The allowable long-term load in kN on mixed soil of design `strength` (kPa) over `area` (m²).
pub fn column_capacity(strength: f64, area: f64) -> f64 {
    strength * area / SAFETY_FACTOR
}

/// The lengths to try, in m: from `least` to `greatest` by `step`, and `greatest` itself.
pub fn lengths(least: f64, greatest: f64, step: f64) -> impl DoubleEndedIterator<Item = f64> {
    let steps = libm::ceil((greatest - least) / step - SAME_LENGTH) as u16;
    (0..=steps).map(move |count| round(least + f64::from(count) * step, 6).min(greatest))
}

/// A column, less its length.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shaft {
    /// In m.
    pub diameter: f64,
    /// The depth of its head below the design ground level, in m.
    pub head: f64,
    /// Whether self-sinking soil gives friction. By default it does.
    pub sinking_friction: bool,
    /// Whether fill has finished settling, and so gives friction. By default it has not.
    pub fill_settled: bool,
}

results! {
    /// What the ground gives one column at one sounding. Unmeasured ground gives nothing.
    #[derive(Copy, Default)]
    pub struct Capacity {
        /// No deeper than a stratum on which the rod refused.
        tip_depth: f64, ["Depth of the tip", "先端深度"], ("z_p", Metre, 2);
        /// From one diameter above the tip to one below. Absent where the tip counts as in clay.
        tip_n: Option<f64>, ["Mean N at the tip", "先端の平均N値"], ("N", None, 2);
        /// Likewise. Absent where the tip counts as in sand.
        tip_cohesion: Option<f64>, ["Mean cohesion at the tip", "先端の平均粘着力"], ("c", Stress, 2);
        tip_resistance: f64, ["Ultimate tip resistance", "極限先端支持力"], ("R_p", Force, 2);
        friction: f64, ["Sum of friction by length", "周面摩擦力度と層厚の積の和"], ("Στh", ForcePerMetre, 2);
        shaft_resistance: f64, ["Ultimate shaft friction", "極限周面摩擦力"], ("R_f", Force, 2);
        ground_capacity: f64, ["Allowable capacity from the ground", "地盤で決まる許容支持力"], ("R_a1", Force, 2);
        liquefiable_resistance: f64, ["Friction in soil that may liquefy", "液状化のおそれのある層の摩擦力"], ("R_fl", Force, 2);
        short_ground_capacity: f64, ["Allowable short-term capacity from the ground", "地盤で決まる短期許容支持力"], ("R_a1,s", Force, 2);
        /// The most that unmeasured ground could add to the long-term capacity, in kN.
        unmeasured: f64;
        /// Whether the column stops on a stratum where the rod refused.
        on_refusal: bool;
    }
}

impl Capacity {
    /// The short-term value of an `allowable` long-term load that has this shaft's friction in it.
    pub fn in_short_term(&self, allowable: f64) -> f64 {
        2.0 * (allowable - self.liquefiable_resistance / SAFETY_FACTOR)
    }
}

/// The lesser of a value as `sand` and as `clay`, unless the class is known. Peat gives nothing.
#[inline(never)]
fn by_class(reading: &Reading, sand: f64, clay: f64) -> f64 {
    let as_sand = || sand * reading.sand_n().unwrap_or(0.0);
    let as_clay = || clay * reading.cohesion().unwrap_or(0.0);
    match reading.soil {
        Some(SoilKind::Peat) => 0.0,
        Some(SoilKind::Clay) => as_clay(),
        _ if reading.is_granular() => as_sand(),
        _ => as_sand().min(as_clay()),
    }
}

impl Shaft {
    /// A column of `diameter` with its head at the depth `head`, both in m.
    pub const fn new(diameter: f64, head: f64) -> Self {
        Self { diameter, head, sinking_friction: true, fill_settled: false }
    }

    /// The ultimate friction τ of a step, in kPa.
    pub fn friction(&self, reading: &Reading) -> f64 {
        let settles = (reading.sinks && !self.sinking_friction)
            || (reading.soil == Some(SoilKind::Fill) && !self.fill_settled);
        if settles { 0.0 } else { by_class(reading, SAND_FRICTION, 1.0) }
    }

    /// The capacity from the ground of a column `length` m long: (Rp + Rf) / 3 in the long term,
    /// and twice that in the short term, without the friction of soil that may liquefy.
    pub fn capacity(&self, log: &Log<'_>, length: f64) -> Capacity {
        self.capacity_above(log, log.refusal(self.head), length)
    }

    #[inline(never)]
    fn capacity_above(&self, log: &Log<'_>, refusal: Option<f64>, length: f64) -> Capacity {
        let (diameter, reached) = (self.diameter, self.head + length);
        let tip = refusal.map_or(reached, |end| end.min(reached));
        let (mut friction, mut liquefiable, mut seen_shaft) = (0.0, 0.0, 0.0);
        let (mut n, mut cohesion, mut seen_tip) = (0.0, 0.0, 0.0);
        let (mut sand, mut clay) = (true, true);
        for mut reading in log.readings().take_while(|reading| reading.top < tip + diameter) {
            if refusal.is_some_and(|end| reading.bottom >= end) {
                reading.bottom = f64::MAX;
            }
            if reading.is_missing() {
                continue;
            }
            let along = reading.within(0.0, self.head, tip);
            if along > 0.0 {
                let stress = self.friction(&reading);
                (friction, seen_shaft) = (friction + stress * along, seen_shaft + along);
                if log.is_liquefiable(&reading) {
                    let water = log.water_depth.map_or(self.head, |water| water.max(self.head));
                    liquefiable += stress * reading.within(0.0, water, tip);
                }
            }
            if reading.bottom > tip - diameter {
                let near = reading.within(tip, -diameter, diameter);
                seen_tip += near;
                if reading.soil != Some(SoilKind::Peat) {
                    n += reading.n().unwrap_or(0.0) * near;
                    cohesion += reading.cohesion().unwrap_or(0.0) * near;
                }
                if reading.bottom > tip + SAME_LENGTH && near > 0.0 {
                    (sand, clay) = (sand && reading.is_granular(), clay && reading.is_cohesive());
                }
            }
        }
        let (n, cohesion) = (n / (2.0 * diameter), cohesion / (2.0 * diameter));
        let in_sand = if sand == clay { SAND_TIP * n < CLAY_TIP * cohesion } else { sand };
        let (area, perimeter) = (column_area(diameter), PI * diameter);
        let tip_resistance = area * if in_sand { SAND_TIP * n } else { CLAY_TIP * cohesion };
        let ultimate = tip_resistance + perimeter * friction;
        let unseen = |whole: f64, seen: f64| if whole - seen > 1e-6 { whole - seen } else { 0.0 };
        let unmeasured =
            GREATEST_FRICTION * perimeter * unseen(tip - self.head.max(log.top()), seen_shaft)
                + GREATEST_TIP * area * unseen(1.0, seen_tip / (2.0 * diameter));
        Capacity {
            tip_depth: tip,
            tip_n: in_sand.then_some(n),
            tip_cohesion: (!in_sand).then_some(cohesion),
            tip_resistance,
            friction,
            shaft_resistance: perimeter * friction,
            ground_capacity: ultimate / SAFETY_FACTOR,
            liquefiable_resistance: perimeter * liquefiable,
            short_ground_capacity: 2.0 * (ultimate - perimeter * liquefiable) / SAFETY_FACTOR,
            unmeasured: unmeasured / SAFETY_FACTOR,
            on_refusal: refusal.is_some_and(|end| end <= reached + SAME_LENGTH),
        }
    }
}
