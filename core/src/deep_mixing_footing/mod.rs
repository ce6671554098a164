//! The vertical checks of one footing on deep-mixed columns (深層混合処理), with no building model.
//!
//! [`design`] checks a given length and strength, or finds the least of each that passes.
//!
//! ```
//! use jiban_core::{Verdict, deep_mixing_footing};
//! use jiban_core::ground::{Ground, Layer, Soil, Spt};
//!
//! let mut ground = Ground::<2, 2>::default();
//! ground.water_depth = Some(2.0);
//! ground.push_layer(Layer::new(4.5, 16.0).with_soil(Soil::Clay).with_strength(0.0, 30.0))?;
//! let mut sand = Layer::new(20.0, 19.0).with_soil(Soil::Sand);
//! sand.fines = Some(10.0);
//! ground.push_layer(sand)?;
//! ground.push_test(Spt::new(2.5, 4.0))?;
//! ground.push_test(Spt::new(7.0, 40.0))?;
//!
//! let mut input = deep_mixing_footing::Input::default();
//! input.load.service = 1200.0;
//! (input.footing.size_x, input.footing.size_y, input.footing.depth) = (2.0, 2.0, 1.0);
//! (input.columns.diameter, input.columns.count_x, input.columns.count_y) = (1.0, 2, 2);
//!
//! let design = deep_mixing_footing::design(&input, &ground.profile()?)?;
//! assert_eq!(design.verdict(), Verdict::Ok);
//! assert_eq!(design.strength, 1150.0); // 3 × 1200 kN on π m² of column, up to the next 50 kPa
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod input;
mod report;

pub use input::{Columns, Footing, Input, Load};

use crate::case::Method;
use crate::columns::{Capacity, Group, Shaft, check_fit, fill_template_ground};
use crate::describe::{Label, Sink, results};
use crate::ground::{Ground, Profile};
use crate::numerics::{at_most, round, round_up_to};
use crate::overlap::{Cluster, Row};
use crate::{Cause, Error, Judgement, Result, Rounding, Verdict};

/// The shortest and the longest column that the search tries, in m.
const LENGTHS: (f64, f64) = (0.5, 50.0);

results! {
    /// The result of [`design`].
    pub struct Design {
        /// The columns in plan.
        group: Group;
        /// The greatest of 3, 1.5 and 1 times the service, damage and ultimate pressure.
        required_capacity: f64, ["Ultimate capacity required", "必要な極限支持力度"], ("q_u,req", Stress, 1);
        required_strength: f64, ["Strength required", "必要な設計基準強度"], ("F_c,req", Stress, 1);
        /// Given, or the least step that passes, up to the greatest allowed.
        strength: f64, ["Design strength", "設計基準強度"], ("F_c", Stress, 1);
        /// Given, the least that passes, or the best trial if none does.
        length: f64, ["Length of the columns", "改良長"], ("L", Metre, 3);
        /// The ground along columns of that length.
        shaft: Shaft;
        /// What they carry.
        capacity: Capacity;
    }
}

impl Design {
    /// Whether the ground carries the footing.
    pub fn bears(&self) -> bool {
        at_most(self.required_capacity, self.capacity.ultimate)
    }

    /// Whether the columns themselves do.
    pub fn is_strong_enough(&self) -> bool {
        at_most(self.required_strength, self.strength)
    }

    /// Whether both hold.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.bears() && self.is_strong_enough())
    }
}

impl Input {
    fn size(&self) -> [f64; 2] {
        [self.footing.size_x, self.footing.size_y]
    }

    fn cluster(&self) -> Cluster {
        let Columns { diameter, count_x, count_y, spacing_x, spacing_y, .. } = self.columns;
        let row = |count, spacing: Option<f64>| Row::new(count, spacing.unwrap_or(diameter));
        Cluster::new(diameter, [row(count_x, spacing_x), row(count_y, spacing_y)])
    }
}

/// Checks the footing, finding the length and the strength where they are not given.
///
/// # Errors
/// A value out of range, columns that stick out of the footing, or ground that is too short or too
/// little known.
pub fn design(input: &Input, ground: &Profile<'_>) -> Result<Design> {
    input.check_ranges()?;
    let Input { load, footing, columns } = input;
    check_fit(&input.cluster(), input.size(), ["footing.size_x", "footing.size_y"])?;
    // Those two hold at one depth only.
    if columns.length.is_none() && columns.tip_n.or(footing.block_capacity).is_some() {
        return Err(Error::of("columns.length", Cause::Missing));
    }
    let group = Group::new(&input.cluster(), input.size());
    let factored = (3.0 * load.service).max(1.5 * load.damage.unwrap_or(0.0));
    let required_capacity = factored.max(load.ultimate.unwrap_or(0.0)) / group.footing_area;
    let required_strength = required_capacity / group.ratio;
    let step = columns.strength_step;
    let least =
        (libm::ceil(required_strength / step * (1.0 - 1e-13)) * step).min(columns.max_strength);
    let strength = columns.strength.unwrap_or(least);
    let trial = |length: f64| -> Result<Design> {
        let shaft = Shaft::new(
            ground,
            [footing.depth, length, columns.diameter],
            columns.tip_n,
            columns.deduct_weight,
        )?;
        let capacity = shaft.capacity(ground, &group, 0.0, footing.block_capacity)?;
        Ok(Design {
            group,
            required_capacity,
            required_strength,
            strength,
            length,
            shaft,
            capacity,
        })
    };
    let mut length = columns.length.unwrap_or_else(|| round_up_to(LENGTHS.0, columns.length_step));
    let mut best = trial(length)?;
    // Capacity can fall with depth, so every step is tried.
    for _ in 0..500 {
        length = round(length + columns.length_step, 6);
        let fits = length <= LENGTHS.1
            && at_most(footing.depth + length + columns.diameter, ground.bottom());
        if columns.length.is_some() || best.bears() || !fits {
            break;
        }
        let next = trial(length)?;
        if next.bears() || !at_most(next.capacity.ultimate, best.capacity.ultimate) {
            best = next;
        }
    }
    Ok(best)
}

impl Method for Input {
    const NAME: Label = Label::new("Deep mixing under one footing", "深層混合処理（単独基礎）");

    fn evaluate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Judgement> {
        design(self, ground).map(|design| design.verdict().into())
    }

    fn report(&self, ground: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        let design = design(self, ground)?;
        design.report(self, ground, sink);
        Ok(design.verdict().into())
    }

    fn fill_template<const LAYERS: usize, const TESTS: usize>(
        &mut self,
        ground: &mut Ground<LAYERS, TESTS>,
    ) -> Result<()> {
        self.load.service = 1200.0;
        (self.footing.size_x, self.footing.size_y, self.footing.depth) = (2.0, 2.0, 1.0);
        (self.columns.diameter, self.columns.count_x, self.columns.count_y) = (1.0, 2, 2);
        fill_template_ground(ground)
    }
}
