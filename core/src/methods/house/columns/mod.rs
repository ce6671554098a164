//! Soil-cement columns under a house (柱状改良), from screw-weight soundings. See [`design`].
//!
//! ```
//! use jiban_core::mechanics::sounding::{self, SoilKind};
//! use jiban_core::methods::house::columns;
//! use jiban_core::Verdict;
//!
//! let mut input = columns::Input::<32>::default();
//! let foundation = &mut input.foundation;
//! (foundation.size_x, foundation.size_y) = (Some(7.28), Some(9.1));
//! (foundation.depth, foundation.pressure) = (0.25, Some(18.0));
//! input.columns.diameter = 0.6;
//! let strata = [(4.0, 0.5, 0, SoilKind::Clay), (7.0, 1.0, 35, SoilKind::Sand)];
//! sounding::fill_template(&mut input.soundings, 3, &strata)?;
//!
//! let design = columns::design(&input)?;
//! assert_eq!(design.judgement().verdict(), Verdict::Ok);
//! assert_eq!(design.columns.len(), 5 * 6); // bays of 1.82 m
//! assert_eq!(columns::name(0), "C-1");
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod figures;
mod findings;
mod input;
mod report;
mod search;
mod working;

use heapless::{String, Vec};

pub use input::{Centre, Input, Specification};
pub use search::{Demands, Worst};

use crate::describe::numerics::at_most;
use crate::describe::{Label, Point, Pulse, Sink, results};
use crate::ground::Profile;
use crate::mechanics::house_column::{Below, Capacity, Group, Shaft, column_capacity};
use crate::mechanics::plan::{Column, Columns, Coverage, Plan, Rules, SAME_POINT};
use crate::mechanics::sounding::{
    self, ALLOWABLE_SETTLEMENT, ALLOWABLE_TILT, MOST_SOUNDINGS, SoilKind,
};
use crate::methods::space::{Ladder, Space, Variable};
use crate::methods::{Found, Method, Report};
use crate::{Cause, Error, Judgement, Open, OpenItems, Result, Rounding};
use search::Search;

/// The greatest offset that is left out, in diameters: enough to cover a head in a mat's corner.
const OFFSET: f64 = 0.75;
/// A small building has at most this plan in m², and this load on it in kPa. Its tips are no
/// deeper than this, in m, to which a sounding is trusted.
const SMALL_AREA: f64 = 500.0;
const SMALL_PRESSURE: f64 = 60.0;
const DEEPEST_TIP: f64 = 10.0;

results! {
    /// The columns at one sounding.
    #[derive(Copy)]
    pub struct AtSounding {
        /// Of one column.
        capacity: Capacity;
        /// The ground under the tips.
        below: Below;
        settlement: f64, ["Settlement below the tips", "先端以深の沈下量"], ("S", Metre, 3);
    }
}

results! {
    /// One way in which the ground can fail, at the sounding that is worst for it.
    #[derive(Copy)]
    pub struct GroundCheck {
        /// That sounding, from 0.
        row: usize;
        /// In kN.
        demand: f64;
        /// In kN, with nothing from unmeasured ground.
        allowable: f64;
        /// Whether it fails even if the unmeasured ground is firm.
        fails: bool;
    }
}

results! {
    /// The result of [`design`].
    pub struct Design {
        /// With their loads. The first is [named](name) C-1.
        columns: Columns;
        length: f64, ["Length", "改良長"], ("L", Metre, 2);
        strength: f64, ["Design strength", "設計基準強度"], ("F_c", Stress, 0);
        /// Absent where the layout is given.
        design_load: Option<f64>, ["Load for the layout", "配置に用いる設計荷重"], ("P_d", Force, 1);
        total_load: f64, ["Total long-term load", "長期荷重の合計"], ("ΣP", Force, 1);
        /// Of the column with the greatest long-term load.
        covered_area: f64, ["Covered area of a head", "基礎が載る頭部の面積"], ("A_c", Area, 4);
        /// Of that column, in the long term.
        column_capacity: f64, ["Allowable capacity of the column", "改良体で決まる許容支持力"], ("R_a2", Force, 2);
        /// In the long term, at the governing sounding.
        ground_capacity: f64, ["Allowable capacity from the ground", "地盤で決まる許容支持力"], ("R_a1", Force, 2);
        /// The sounding that gives the least, from 0.
        governing: usize;
        /// In the order of the input.
        soundings: Vec<AtSounding, MOST_SOUNDINGS>;
        /// The worst columns.
        demands: Demands;
        /// Pitches and offsets.
        coverage: Coverage;
        /// The first column whose centre is not under the foundation, from 0.
        first_outside: Option<usize>;
        outside: usize, ["Columns outside the foundation", "基礎の外にある改良体"], ("n_o", None, 0);
        greatest_settlement: f64, ["Greatest settlement below the tips", "先端以深の最大沈下量"], ("S_max", Metre, 3);
        /// Absent with one sounding.
        tilt: Option<f64>, ["Tilt between soundings", "測点間の傾斜"], ("θ", None, 4);
        /// Whether every check holds, or fails only for want of a reading.
        holds: bool;
        /// What is not shown.
        open: OpenItems;
    }
}

/// The name of the column in `row` (from 0), on the plan, in `as-built` and on a rig: C-1, C-2, …
pub fn name(row: usize) -> String<8> {
    numbered("C-", row)
}

#[inline(never)]
fn numbered(prefix: &str, row: usize) -> String<8> {
    use core::fmt::Write;
    let mut name = String::new();
    // There is room for every row that a design can have.
    _ = write!(name, "{prefix}{}", (row as u32).saturating_add(1));
    name
}

impl Design {
    /// Whether it holds, and what is open.
    pub const fn judgement(&self) -> Judgement {
        Judgement::new(self.holds, self.open)
    }

    /// One column on the ground in the long and the short term, the same on the lower layers, and
    /// the block. The last three are absent where no sounding goes below the tips.
    #[inline(never)]
    pub fn ground_checks(&self) -> [Option<GroundCheck>; 5] {
        let mut checks: [Option<GroundCheck>; 5] = [None; 5];
        let [long, short] = self.demands.on_ground.map(|worst| worst.demand);
        for (row, AtSounding { capacity, below, .. }) in self.soundings.iter().enumerate() {
            let (lower, more) = (below.lower_capacity, capacity.unmeasured);
            let ways = [
                (long, Some(capacity.ground_capacity), more),
                (short, Some(capacity.short_ground_capacity), 2.0 * more),
                (long, lower, more),
                (short, lower.map(|lower| capacity.in_short_term(lower)), 2.0 * more),
                (self.total_load, below.block_capacity, more * self.columns.len() as f64),
            ];
            for (worst, (demand, allowable, more)) in checks.iter_mut().zip(ways) {
                let Some(allowable) = allowable else { continue };
                let fails = !at_most(demand, allowable + more);
                if worst.is_none_or(|own| {
                    if own.fails == fails { allowable < own.allowable } else { fails }
                }) {
                    *worst = Some(GroundCheck { row, demand, allowable, fails });
                }
            }
        }
        checks
    }

    /// Whether the estimate of settlement or of tilt is over its limit.
    fn settles(&self) -> bool {
        !at_most(self.greatest_settlement, ALLOWABLE_SETTLEMENT)
            || !at_most(self.tilt.unwrap_or(0.0), ALLOWABLE_TILT)
    }

    /// The allowable stress on a head in the long term.
    fn allowable_stress(&self) -> f64 {
        column_capacity(self.strength, 1.0)
    }

    fn judge(&mut self, rules: &Rules) {
        let ([long, short], allowed) = (self.demands.on_head, self.allowable_stress());
        self.holds = at_most(long.demand, allowed)
            && at_most(short.demand, 2.0 * allowed)
            && at_most(self.coverage.pitch, rules.pitch)
            && at_most(self.coverage.slab_pitch, rules.pitch)
            && at_most(self.coverage.offset, rules.offset)
            && self.outside == 0;
        self.open = self.open.with(Open::SettlementNotChecked, self.settles());
        for check in self.ground_checks().into_iter().flatten() {
            let unshown = !check.fails && !at_most(check.demand, check.allowable);
            self.holds &= !check.fails;
            let unexplained = unshown && !self.open.contains(Open::GroundEndsEarly);
            self.open = self.open.with(Open::MeasurementMissing, unexplained);
        }
    }
}

impl<const ROWS: usize> Input<ROWS> {
    /// Validates all but the soundings.
    fn plan<'a>(&'a self, pulse: Pulse<'a>) -> Result<Plan<'a>> {
        self.foundation.check_ranges()?;
        let own = &self.columns;
        own.check_ranges()?;
        for (field, value, least) in [
            (
                "columns.greatest_length",
                own.greatest_length,
                own.length.map_or(own.least_length, |_| 0.0),
            ),
            (
                "columns.greatest_strength",
                own.greatest_strength,
                own.strength.map_or(own.least_strength, |_| 0.0),
            ),
        ] {
            if value < least {
                return Err(Error::new(field, value, Cause::Below, least));
            }
        }
        for (row, strip) in self.strips.iter().enumerate() {
            strip.check_ranges().map_err(|error| error.in_row(row))?;
        }
        let offset = own.greatest_offset.unwrap_or(OFFSET * own.diameter);
        let rules = Rules { diameter: own.diameter, pitch: own.greatest_pitch, offset };
        let mut plan = Plan::new(&self.foundation, &self.strips, rules)?;
        plan.pulse = pulse;
        Ok(plan)
    }

    fn shaft(&self) -> Shaft {
        let Specification { diameter, sinking_friction, fill_settled, .. } = self.columns;
        Shaft { sinking_friction, fill_settled, ..Shaft::new(diameter, self.foundation.depth) }
    }
}

/// Puts the given `layout` into `columns`, refusing a column that is listed twice.
fn take_layout(layout: &[Centre], columns: &mut Columns) -> Result<()> {
    for (row, position) in layout.iter().enumerate() {
        position.check_ranges().map_err(|error| error.in_row(row))?;
        let same = |own: &Column| {
            (own.x - position.x).abs() <= SAME_POINT && (own.y - position.y).abs() <= SAME_POINT
        };
        // The two lists have the same room.
        if columns.iter().any(same) || columns.push(Column::at((position.x, position.y))).is_err() {
            return Err(Error::of("layout[].x", Cause::Repeated).in_row(row));
        }
    }
    Ok(())
}

/// The rectangle round the columns, and the share of it that the building takes.
fn footprint(plan: &Plan<'_>) -> (Point, f64) {
    let ((least, greatest), diameter) = (plan.bounds(), plan.rules.diameter);
    let (width, length) = (greatest.0 - least.0, greatest.1 - least.1);
    let fullness =
        if plan.corners().is_empty() { 1.0 } else { plan.outline_area() / (width * length) };
    ((width + diameter, length + diameter), fullness)
}

/// Lays out the columns or takes the given layout, finds the length and strength that are left out,
/// and checks them on every sounding.
///
/// # Errors
/// A value out of range, a foundation that cannot be drawn, a faulty sounding, or more than
/// [`MOST_COLUMNS`](crate::mechanics::plan::MOST_COLUMNS) at the greatest pitch.
pub fn design<const ROWS: usize>(input: &Input<ROWS>) -> Result<Design> {
    with_design(input, Pulse::NONE, |design| Ok(design.clone()))
}

/// Lends the design to `take`. A device's stack has no room for the copies that returning it makes.
#[inline(always)]
fn with_design<const ROWS: usize, T>(
    input: &Input<ROWS>,
    pulse: Pulse<'_>,
    take: impl FnOnce(&Design) -> Result<T>,
) -> Result<T> {
    let mut design = Design {
        columns: Columns::new(),
        length: 0.0,
        strength: 0.0,
        design_load: None,
        total_load: 0.0,
        covered_area: 0.0,
        column_capacity: 0.0,
        ground_capacity: f64::MAX,
        governing: 0,
        soundings: Vec::new(),
        demands: Demands::default(),
        coverage: Coverage::default(),
        first_outside: None,
        outside: 0,
        greatest_settlement: 0.0,
        tilt: None,
        holds: false,
        open: OpenItems::NONE,
    };
    fill_design(input, pulse, &mut design)?;
    take(&design)
}

#[inline(never)]
fn fill_design<const ROWS: usize>(
    input: &Input<ROWS>,
    pulse: Pulse<'_>,
    design: &mut Design,
) -> Result<()> {
    let plan = input.plan(pulse)?;
    take_layout(&input.layout, &mut design.columns)?;
    let logs = sounding::watched_logs(&input.soundings, pulse)?;
    let ((size, fullness), total_load) = (footprint(&plan), plan.total_load());
    let group = Group::new(input.shaft(), &logs, size, fullness, total_load);
    let search = Search { specification: &input.columns, plan: &plan, group: &group };
    let (layout, length) = search.run(&mut design.columns)?;

    let area = fullness * size.0 * size.1;
    let beyond = area > SMALL_AREA || total_load > SMALL_PRESSURE * area;
    let mut open = OpenItems::NONE.with(Open::BeyondFormula, beyond);
    let mut settlements = Vec::<f64, MOST_SOUNDINGS>::new();
    for (row, (log, capacity)) in group.capacities(length).enumerate() {
        let (below, settlement) =
            (group.below(log, &capacity), group.settlement(log, capacity.tip_depth));
        open = open
            .union(below.open())
            .with(Open::BeyondFormula, !at_most(capacity.tip_depth, DEEPEST_TIP));
        if capacity.ground_capacity < design.ground_capacity {
            (design.governing, design.ground_capacity) = (row, capacity.ground_capacity);
        }
        // Each list has room for every sounding.
        _ = (
            design.soundings.push(AtSounding { capacity, below, settlement }),
            settlements.push(settlement),
        );
    }
    for (row, given) in input.layout.iter().enumerate() {
        if !plan.is_over((given.x, given.y)) {
            design.first_outside = design.first_outside.or(Some(row));
            design.outside += 1;
        }
    }
    (design.length, design.strength) = (length, search.strength(&layout.demands));
    design.design_load = input.layout.is_empty().then_some(layout.design_load);
    (design.total_load, design.covered_area) = (total_load, layout.demands.heaviest_area);
    design.column_capacity = column_capacity(design.strength, design.covered_area);
    (design.demands, design.coverage) = (layout.demands, layout.coverage);
    design.greatest_settlement = settlements.iter().copied().fold(0.0, f64::max);
    (design.tilt, design.open) = (group.tilt(&settlements).map(|tilt| tilt.slope), open);
    design.judge(&plan.rules);
    Ok(())
}

/// The strata of the template's soundings.
const TEMPLATE: &[(f64, f64, u16, SoilKind)] =
    &[(4.0, 0.5, 0, SoilKind::Clay), (6.0, 1.0, 35, SoilKind::Sand)];

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("Columns under a house", "柱状改良（小規模建築物）");
    const USES_GROUND: bool = false;
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;
    const DESIGNED: &'static [&'static str] =
        &["columns.length", "columns.strength", "columns.design_load"];
    const SPACE: Space = Space {
        leading: Some("columns.design_load"),
        least_serves: &["columns.design_load"],
        ..Space::of(&[
            (Variable::Strength, "columns.strength"),
            (Variable::Length, "columns.length"),
            (Variable::Diameter, "columns.diameter"),
            (Variable::Pitch, "columns.greatest_pitch"),
        ])
    };

    type Outcome = Design;

    fn calculate(&self, _: &Profile<'_>, _: Rounding) -> Result<Design> {
        design(self)
    }

    fn evaluate(&self, ground: &Profile<'_>, _: Rounding) -> Result<(Judgement, Option<f64>)> {
        with_design(self, ground.pulse, |design| Ok((design.judgement(), None)))
    }

    fn search(&self, ground: &Profile<'_>, _: Rounding) -> Result<Found> {
        with_design(self, ground.pulse, |design| self.found(design))
    }

    fn ladder(&self) -> Option<Ladder> {
        let own = &self.columns;
        Some(Ladder::new("columns.length", own.least_length, own.greatest_length, own.length_step))
    }

    fn found(&self, design: &Design) -> Result<Found> {
        Ok([Some(design.length), Some(design.strength), design.design_load, None])
    }

    fn ignores(&self, table: &str, key: &str) -> bool {
        table == "columns"
            && match key {
                "least_length" | "greatest_length" | "length_step" => self.columns.length.is_some(),
                "least_strength" | "greatest_strength" | "strength_step" => {
                    self.columns.strength.is_some()
                }
                "design_load" => !self.layout.is_empty(),
                _ => false,
            }
    }

    fn holds_template_soundings(&self) -> bool {
        sounding::holds_template(&self.soundings, TEMPLATE)
    }

    fn fill_template(&mut self) -> Result<()> {
        let foundation = &mut self.foundation;
        (foundation.size_x, foundation.size_y) = (Some(7.28), Some(9.1));
        (foundation.depth, foundation.pressure) = (0.25, Some(18.0));
        self.columns.diameter = 0.6;
        sounding::fill_template(&mut self.soundings, 1, TEMPLATE)
    }
}

impl<const ROWS: usize> Input<ROWS> {
    #[inline(never)]
    fn describe(
        &self,
        design: &Design,
        pulse: Pulse<'_>,
        sink: &mut dyn Sink,
    ) -> Result<Judgement> {
        let (plan, logs) = (self.plan(pulse)?, sounding::watched_logs(&self.soundings, pulse)?);
        let (foundation, specification, shaft) = (&self.foundation, &self.columns, self.shaft());
        report::Report { design, foundation, specification, shaft, plan: &plan, logs: &logs }
            .write(sink)?;
        Ok(design.judgement())
    }
}

impl<const ROWS: usize> Report for Input<ROWS> {
    fn report(&self, ground: &Profile<'_>, _: Rounding, sink: &mut dyn Sink) -> Result<Judgement> {
        with_design(self, ground.pulse, |design| self.describe(design, ground.pulse, sink))
    }
}
