//! A building on footings over deep-mixed columns (深層混合処理).
//!
//! [`design`] finds the seismic forces and checks every footing in the service, damage and
//! ultimate states, along X and Y. With [`ShortTerm`] in place of [`Seismic`] it checks allowable
//! stresses in the long and the short term, and no ultimate limit.
//!
//! ```
//! use jiban_core::Verdict;
//! use jiban_core::methods::mixing::deep_mixing::{self, Footing, Grid, LoadedNode, Storey};
//! use jiban_core::ground::{Ground, Layer, Soil, Spt};
//!
//! let mut ground = Ground::<2, 4>::default();
//! ground.water_depth = Some(2.0);
//! ground.push_layer(Layer::new(4.5, 16.0).with_soil(Soil::Clay).with_strength(0.0, 30.0))?;
//! let mut sand = Layer::new(20.0, 19.0).with_soil(Soil::Sand);
//! sand.fines = Some(10.0);
//! ground.push_layer(sand)?;
//! for (depth, n) in [(2.5, 4.0), (5.0, 40.0), (6.0, 40.0), (7.0, 40.0)] {
//!     ground.push_test(Spt::new(depth, n))?;
//! }
//!
//! let mut input = deep_mixing::Input::<4>::default();
//! let columns = &mut input.columns;
//! (columns.depth, columns.diameter, columns.length, columns.strength) = (1.0, 1.0, 4.0, 1200.0);
//! let (mut grid, mut storey) = (Grid::default(), Storey::default());
//! (grid.count_x, grid.count_y, storey.height, storey.weight) = (2, 2, 3.5, 700.0);
//! (input.grids, input.seismic.storeys) = ([grid].into(), [storey].into());
//! input.seismic.foundation_weight = 200.0;
//! for (x, y) in [(0.0, 0.0), (7.0, 0.0), (0.0, 7.0), (7.0, 7.0)] {
//!     let (mut footing, mut node) = (Footing::default(), LoadedNode::default());
//!     (footing.x, footing.y, footing.weight) = (x, y, 80.0);
//!     (footing.size_x, footing.size_y) = (2.0, 2.0);
//!     (node.x, node.y, node.load) = (x, y, 250.0);
//!     assert!(input.footings.push(footing).is_ok() && input.nodes.push(node).is_ok());
//! }
//!
//! assert_eq!(deep_mixing::design(&input, &ground.profile()?)?.verdict(), Verdict::Ok);
//! # Ok::<(), jiban_core::Error>(())
//! ```

mod bending;
mod building;
mod doubts;
mod figures;
mod input;
mod report;
mod resistance;
mod seismic;
mod settlement;
mod short_term;
mod side;
mod site;
mod slip;
mod supplement;
mod template;
mod vertical;

use building::Building;
pub use building::Totals;
pub use input::{
    CURVE_POINTS, Columns, CurvePoint, Footing, GRIDS, Grid, Habits, Input, Lateral, Liquefaction,
    LoadedNode, Seismic, ShortTerm, Storey, Structure,
};
pub use resistance::Resistance;
pub use seismic::{Action, Forces};
pub use settlement::{Dish, FreeSettlement, GradeBeams, Settled, Settlement, Span};
pub use short_term::Sliding;
pub use side::SideSoil;
pub use slip::{Reach, Slip, SlipSlice, Slipped, WorstCircle};
pub use supplement::{
    BuildingLoads, NodeLoads, Outline, Raft, SlipPlaces, SoilIndices, Supplement, UltimateGround,
};
use vertical::State;
pub use vertical::{Plan, Strip, Sway, Vertical};

use crate::describe::judgement::{Open, OpenItems};
use crate::describe::numerics::at_most;
use crate::describe::{BASIC, Check, Event, Label, Sink, results};
use crate::ground::{Profile, TemplateGround};
use crate::mechanics::overlap::Axis;
use crate::mechanics::spread::Survey;
use crate::methods::space::{Space, Variable};
use crate::methods::{Describe, Method, SoilData};
use crate::{Judgement, Result, Rounding, Verdict};

results! {
    /// The footing that comes closest to failing a check, or fails it by most.
    #[derive(Copy, Default)]
    pub struct Governing {
        /// Its position, from 0.
        footing: usize;
        /// What must be the smaller.
        demand: f64;
        /// What must be the larger.
        capacity: f64;
    }
}

impl Governing {
    /// Whether the check holds there, and so everywhere.
    pub fn holds(&self) -> bool {
        at_most(self.demand, self.capacity)
    }

    /// Takes the footings in order, and keeps the first of equals.
    fn consider(&mut self, footing: usize, demand: f64, capacity: f64) {
        let next = Self { footing, demand, capacity };
        let usage = |check: &Self| check.demand / check.capacity.max(1e-9);
        let worse = match (self.holds(), next.holds()) {
            (before, now) if before != now => before,
            _ => !at_most(usage(&next), usage(self)),
        };
        if footing == 0 || worse {
            *self = next;
        }
    }
}

results! {
    /// The result of [`design`]. Pairs are for X and Y. With [`ShortTerm`], the long and the short
    /// term stand in for service and damage, and the ultimate forces and checks are nil.
    pub struct Design {
        /// The whole building.
        totals: Totals;
        /// The seismic forces.
        forces: Forces;
        /// The parts of the plan that carry them.
        sway: [Sway; 2];
        /// Service, damage X and Y, and ultimate X and Y.
        vertical: [Vertical; 5];
        /// The soil that resists lateral loads.
        side_soil: SideSoil;
        /// Edge compression, edge tension, shear and uplift at the damage limit, in kPa.
        bending: [[Governing; 4]; 2];
        /// At the ultimate limit.
        resistance: [Resistance; 2];
        /// At the damage and the ultimate limit, unless the ground is dry.
        liquefaction: [Option<crate::mechanics::liquefaction::Liquefaction>; 2];
        /// Unless the input leaves it out.
        settlement: Option<Settled>;
        /// The slip circles.
        slip: Slipped;
        /// Whether all but liquefaction is for the low end of a range of water.
        low_water: bool;
        /// The ground under the tips.
        survey: Survey;
        /// What could decide the design and was not shown, apart from liquefaction.
        open: OpenItems;
        /// With [`ShortTerm`] only.
        sliding: Option<Sliding>;
    }
}

impl Design {
    /// Whether every check but liquefaction holds.
    fn stands(&self) -> bool {
        let vertical =
            self.vertical.iter().all(|state| state.bearing.holds() && state.stress.holds());
        let ground = self.slip.holds && self.settlement.is_none_or(|settled| settled.holds);
        let lateral = self.bending.iter().flatten().all(Governing::holds)
            && self.resistance.iter().all(Resistance::holds)
            && self.sliding.as_ref().is_none_or(Sliding::holds);
        vertical && lateral && ground
    }

    /// The same, or they would if its untested soil were firm.
    fn may_stand(&self) -> bool {
        self.stands() || self.open.contains(Open::StrengthUnknown)
    }

    /// Whether every check holds, and what is open.
    pub fn judgement(&self) -> Judgement {
        let site = site::judge(&self.liquefaction);
        Judgement::new(self.may_stand() && site.holds, self.open.union(site.open))
    }

    /// OK if every check holds and nothing is open.
    pub fn verdict(&self) -> Verdict {
        self.judgement().verdict()
    }
}

/// Checks the building. Nothing is rounded on the way.
///
/// # Errors
/// A value out of range, footings that overlap or that their columns stick out of, a node off the
/// footings, an earthquake that overturns the building, or ground that ends above the heads.
#[inline(never)]
pub fn design<const ROWS: usize>(input: &Input<ROWS>, ground: &Profile<'_>) -> Result<Design> {
    match ground.at_low_water().or_else(|| ground.drained(input.columns.depth)) {
        Some(lower) => input.between_levels(ground, &lower),
        None => input.completed(ground, None, None, None),
    }
}

/// The outcomes of settlement and slip, which take nearly all the time.
type GroundChecks = (Option<Settled>, Slipped);

impl<const ROWS: usize> Input<ROWS> {
    /// The design at the level that governs, that of `ground` or a `lower` one.
    #[inline(never)]
    fn between_levels(&self, ground: &Profile<'_>, lower: &Profile<'_>) -> Result<Design> {
        let (mut survey, mut open) = (Survey::default(), OpenItems::NONE);
        let ranged = ground.at_low_water().is_some();
        // That level is calculated again, since a device's stack cannot hold both designs.
        let mut kept = None;
        let (stands, may_stand, _) =
            self.standing(ground, &mut survey, &mut open, &mut |design| {
                kept = (!BASIC).then_some((design.settlement, design.slip));
            })?;
        let mut low_water = false;
        if may_stand {
            let high = (survey, open);
            let is_worse =
                |low_stands: bool, low_may_stand: bool| !low_may_stand || (stands && !low_stands);
            let (low_stands, low_may_stand, low_open) =
                self.standing(lower, &mut survey, &mut open, &mut |low| {
                    if !BASIC && ranged && is_worse(low.stands(), low.may_stand()) {
                        kept = Some((low.settlement, low.slip));
                    }
                })?;
            let worse = is_worse(low_stands, low_may_stand);
            if !ranged {
                (survey, open) = (high.0, high.1.with(Open::WaterMayFall, worse || open != high.1));
            } else if worse {
                (low_water, open) = (true, if low_may_stand { open } else { low_open });
            }
        }
        let kept = if BASIC { None } else { kept.as_ref() };
        self.completed(ground, low_water.then_some(lower), Some((survey, open)), kept)
    }

    /// Whether [`Self::design`] stands, whether it may, and what it leaves open. `keep` sees it whole.
    #[inline(never)]
    fn standing(
        &self,
        ground: &Profile<'_>,
        survey: &mut Survey,
        open: &mut OpenItems,
        keep: &mut dyn FnMut(&Design),
    ) -> Result<(bool, bool, OpenItems)> {
        match &self.design(ground, survey, open, None) {
            Ok(design) => {
                if !BASIC {
                    keep(design);
                }
                Ok((design.stands(), design.may_stand(), design.open))
            }
            Err(error) => Err(*error),
        }
    }

    /// The design on `ground`, or at its `low` water, with what both levels have `found` if there are two.
    #[inline(never)]
    fn completed(
        &self,
        ground: &Profile<'_>,
        low: Option<&Profile<'_>>,
        found: Option<(Survey, OpenItems)>,
        kept: Option<&GroundChecks>,
    ) -> Result<Design> {
        let (mut survey, mut open) = (Survey::default(), OpenItems::NONE);
        let mut result = self.design(low.unwrap_or(ground), &mut survey, &mut open, kept);
        if let Ok(design) = &mut result {
            (design.survey, design.open) = found.unwrap_or((survey, open));
            design.low_water = low.is_some();
            design.liquefaction =
                self.liquefaction.assess(self.short_term().is_some(), &self.assessment, ground)?;
        }
        result
    }

    /// The checks of the columns and, unless something is in doubt, of settlement and slip, if
    /// those were not `kept`.
    #[inline(never)]
    fn check(&self, building: &Building<'_>, kept: Option<&GroundChecks>) -> Result<Design> {
        let forces = match self.short_term() {
            Some(short_term) => short_term.forces(building),
            None => Forces::new(&self.seismic, building),
        }?;
        let sway = [building.sway(&forces, Axis::X)?, building.sway(&forces, Axis::Y)?];
        let vertical = State::ALL.map(|state| building.vertical(state, &forces, &sway));
        let side_soil = building.side_soil();
        let bending = [Axis::X, Axis::Y].map(|axis| {
            building.bending(axis, &forces, &axis.along(sway.each_ref()).plan, &side_soil)
        });
        let resistance = [Axis::X, Axis::Y].map(|axis| {
            building.resistance(
                axis,
                axis.along(sway.each_ref()),
                axis.along(forces.ultimate.each_ref()),
                &side_soil,
            )
        });
        let whole = building.doubt.is_none();
        let settlement = self.settlement.as_ref().filter(|_| whole);
        Ok(Design {
            totals: building.totals,
            forces,
            sway,
            vertical,
            side_soil,
            bending,
            resistance,
            liquefaction: [None; 2],
            settlement: match kept {
                Some(kept) => kept.0,
                None => settlement.map(|input| input.check(building)).transpose()?,
            },
            slip: match kept {
                Some(kept) => kept.1,
                None => self.slip.check(building, whole && self.slip.search)?,
            },
            low_water: false,
            survey: Survey::default(),
            open: OpenItems::NONE,
            sliding: self
                .short_term()
                .map(|short_term| short_term.sliding(building, &side_soil, forces.damage.force)),
        })
    }

    /// All but liquefaction under one water table. What it finds is added to `survey` and `open`,
    /// unless it was found before, with what is `kept`.
    #[inline(never)]
    fn design(
        &self,
        ground: &Profile<'_>,
        survey: &mut Survey,
        open: &mut OpenItems,
        kept: Option<&GroundChecks>,
    ) -> Result<Design> {
        let mut building = Building::new(self, ground, false)?;
        let mut design = self.check(&building, kept)?;
        if kept.is_some() {
            return Ok(design);
        }
        building.survey(survey);
        design.open = self.unsurveyed(survey, design.settlement.as_ref());
        if !design.stands() && building.shaft.is_uncertain(ground) {
            building = Building::new(self, ground, true)?;
            design.open = design.open.with(Open::StrengthUnknown, self.stands(&building));
        }
        if design.may_stand() {
            design.open = design.open.union(self.doubts(&building));
        }
        *open = open.union(design.open);
        Ok(design)
    }

    /// In a stack frame of its own, which the calculation does not pay for.
    #[inline(never)]
    fn report_design(
        &self,
        design: &Design,
        ground: &Profile<'_>,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let low = ground.at_low_water().filter(|_| design.low_water);
        let building = Building::new(self, low.as_ref().unwrap_or(ground), false)?;
        let decides = design.stands() || !design.may_stand();
        let mut shown = Shown { sink, decides };
        building.report_site(design.low_water, &mut shown);
        let (short_term, action) = (self.short_term(), &design.forces.damage);
        match short_term {
            Some(short_term) => short_term.report(action, &building, &mut shown),
            None => design.forces.report(&self.seismic.storeys, &building, &mut shown),
        }
        building.report_vertical(design, &mut shown);
        building.report_bending(design, &mut shown);
        match short_term.zip(design.sliding.as_ref()) {
            Some((short_term, at)) => short_term.report_sliding(at, action, &building, &mut shown),
            None => building.report_resistance(design, &mut shown),
        }
        Settlement::report(self.settlement.as_ref(), &building, &mut shown)?;
        let unsure = site::judge(&design.liquefaction).open;
        self.liquefaction.report(
            short_term.is_some(),
            &self.assessment,
            ground,
            unsure,
            shown.sink,
        )?;
        self.slip.report(&building, &design.slip, &mut shown)?;
        self.report_open(design, sink);
        Ok(())
    }

    /// Whether `building` passes [`Self::check`]. One that overturns does not.
    #[inline(never)]
    fn stands(&self, building: &Building<'_>) -> bool {
        self.check(building, None).is_ok_and(|design| design.stands())
    }
}

/// A sink in which failed checks are only shown, unless they decide.
struct Shown<'a> {
    sink: &'a mut dyn Sink,
    decides: bool,
}

impl Sink for Shown<'_> {
    fn emit(&mut self, event: Event<'_>) {
        self.sink.emit(match event {
            Event::Check(check) if !self.decides && !check.verdict.is_ok() => {
                Event::Check(Check { decisive: false, ..check })
            }
            event => event,
        });
    }
}

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("Deep mixing under a building", "深層混合処理（建築物）");
    const JUDGE: fn(&Design) -> Judgement = Design::judgement;
    const READS: &'static [SoilData] =
        &[SoilData::Strength, SoilData::Grading, SoilData::Compression, SoilData::Stiffness];
    const SPACE: Space = Space::of(&[
        (Variable::Strength, "columns.strength"),
        (Variable::Length, "columns.length"),
        (Variable::Diameter, "columns.diameter"),
        (Variable::Pitch, "grids[].spacing_x"),
        (Variable::Pitch, "grids[].spacing_y"),
    ]);

    type Outcome = Design;

    fn calculate(&self, ground: &Profile<'_>, _: Rounding) -> Result<Design> {
        design(self, ground)
    }

    fn ignores(&self, table: &str, key: &str) -> bool {
        // Seismic forces that are still there must stay within reach, to be removed.
        let unused = match (table, key) {
            ("", "seismic") => !self.seismic.is_given(),
            (
                _,
                "ultimate_acceleration"
                | "no_embedment_moment"
                | "whole_rows"
                | "full_base_strength",
            ) => true,
            _ => false,
        };
        (unused && self.short_term().is_some()) || (BASIC && key == "short_term")
    }

    fn fill_template(&mut self) -> Result<()> {
        template::fill(self)
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        crate::mechanics::columns::fill_template_ground(ground)
    }
}

impl<const ROWS: usize> Describe for Input<ROWS> {
    fn describe(
        &self,
        design: &Design,
        ground: &Profile<'_>,
        _: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        self.report_design(design, ground, sink)
    }
}
