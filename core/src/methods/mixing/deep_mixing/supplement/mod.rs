//! What a printed report adds to the result: lists, and working that a device has no room for.
//!
//! It adds no check and no warning, and JSON holds none of it.

mod lateral;
mod layout;
mod outline;
mod plan;
mod pressure;
mod seismic;
mod vertical;

pub use outline::{
    BuildingLoads, NodeLoads, Outline, Raft, SlipPlaces, SoilIndices, UltimateGround,
};

use super::bending::GREATEST_TENSION;
use super::building::Building;
use super::report::{FOOTING, PLAN};
use super::settlement::SETTLEMENT_PLAN;
use super::vertical::State;
use super::{Design, Input};
use crate::Result;
use crate::describe::{Check, Event, Sink, Step, quantity};
use crate::ground::Profile;
use crate::mechanics::overlap::Axis;

/// The keys of the tables of [`State::ALL`], with which those of their checks start.
const STATES: [&str; 5] = ["service", "damage_x", "damage_y", "ultimate_x", "ultimate_y"];

/// What the steps that are passing belong to.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Ultimate,
    Beam,
    Sliding,
    Other,
}

/// Passes on the events of a building's report, with what a checker needs put in between.
pub struct Supplement<'a, const ROWS: usize> {
    input: &'a Input<ROWS>,
    /// With the highest water, unlike that of `building`.
    ground: Profile<'a>,
    building: Building<'a>,
    design: Design,
    outline: Option<&'a Outline>,
    /// The key of the last table since a heading.
    table: &'static str,
    scope: Scope,
    /// The last ultimate limit or lateral check that was opened.
    axis: Option<Axis>,
    /// The footing whose body was last worked as a beam.
    worked: usize,
    /// Whether the layout has been listed.
    listed: bool,
}

impl<'a, const ROWS: usize> Supplement<'a, ROWS> {
    /// For the report of `input` on `ground`.
    ///
    /// # Errors
    /// As [`design`](super::design).
    pub fn new(
        input: &'a Input<ROWS>,
        ground: &Profile<'a>,
        outline: Option<&'a Outline>,
    ) -> Result<Self> {
        let design = super::design(input, ground)?;
        let low = ground.at_low_water().filter(|_| design.low_water);
        let building = Building::new(input, low.as_ref().unwrap_or(ground), false)?;
        let ground = *ground;
        Ok(Self {
            input,
            ground,
            building,
            design,
            outline,
            table: "",
            scope: Scope::Other,
            axis: None,
            worked: 0,
            listed: false,
        })
    }

    /// Hands `sink` the report's next `event`, or a fuller form of it, and what goes with it.
    pub fn relay(&mut self, event: Event<'_>, sink: &mut dyn Sink) {
        let building = self.building;
        match event {
            Event::Figure(figure) if figure.title() == PLAN.into() => {
                sink.overview(PLAN, &|canvas| building.annotate(&figure, canvas));
                if !core::mem::replace(&mut self.listed, true) {
                    building.list_layout(sink);
                    self.outline.into_iter().for_each(|outline| outline.loads.report(sink));
                }
                return;
            }
            Event::Figure(figure) if figure.title() == SETTLEMENT_PLAN.into() => {
                return sink.figure(SETTLEMENT_PLAN, &|canvas| building.annotate(&figure, canvas));
            }
            Event::Step(step) => return self.step(step, sink),
            Event::Scope("ultimate_x") => self.open(Scope::Ultimate, Axis::X),
            Event::Scope("ultimate_y") => self.open(Scope::Ultimate, Axis::Y),
            Event::Scope("bending_x") => self.open(Scope::Beam, Axis::X),
            Event::Scope("bending_y") => self.open(Scope::Beam, Axis::Y),
            Event::Scope("sliding") => self.scope = Scope::Sliding,
            Event::Scope(_) => self.scope = Scope::Other,
            Event::Table(name) => self.before_table(name.key, sink),
            Event::Heading(_) if self.table.starts_with("bending_") => {
                let axis =
                    if core::mem::take(&mut self.table) == "bending_x" { Axis::X } else { Axis::Y };
                return sink.heading(&axis.along([
                    [
                        "Along X, worked for the greatest edge compression",
                        "X方向：圧縮側縁応力度が最大の基礎での計算",
                    ],
                    [
                        "Along Y, worked for the greatest edge compression",
                        "Y方向：圧縮側縁応力度が最大の基礎での計算",
                    ],
                ]));
            }
            Event::Heading(_) => self.after_table(sink),
            Event::Check(check) => {
                self.before_check(&check, sink);
                self.work_check(&check, sink);
            }
            _ => {}
        }
        sink.emit(event);
    }

    /// The appendix, which follows the last event.
    pub fn finish(&self, sink: &mut dyn Sink) {
        self.building.list_columns(sink);
    }

    fn open(&mut self, scope: Scope, axis: Axis) {
        let [compression, ..] = axis.along(self.design.bending);
        (self.scope, self.axis, self.worked) = (scope, Some(axis), compression.footing);
    }

    fn step(&self, step: Step<'_>, sink: &mut dyn Sink) {
        let (building, design, key) = (&self.building, &self.design, step.result.quantity.key);
        match (key, self.axis) {
            ("lower_clay" | "lower_sand", _) => {
                let [service, ..] = &design.vertical;
                if let Some(pad) = building.pad(service.bearing.footing) {
                    let (ground, clay) = (&building.ground, key == "lower_clay");
                    return building.shaft.work_lower(ground, &pad.group, clay, step.result, sink);
                }
            }
            ("punching" | "body_punching", _) => {
                let [service, ..] = &design.vertical;
                if let Some(pad) = building.pad(service.bearing.footing) {
                    let at = building.contact(&pad, State::Service, &design.forces, &design.sway);
                    let (shaft, ground) = (&building.shaft, &building.ground);
                    if key == "body_punching" {
                        return shaft.work_body_punching(ground, &pad.group, &at.capacity, sink);
                    }
                    shaft.work_punched(ground, &at.capacity, sink);
                }
            }
            ("width", Some(axis)) if self.scope == Scope::Ultimate => {
                return building.work_width(step.result, axis, design, sink);
            }
            (_, Some(axis)) if self.scope == Scope::Beam => {
                return building.work_moment(self.worked, axis, design, Event::Step(step), sink);
            }
            ("side", _) if self.scope == Scope::Sliding => {
                return building.work_side(step.result, design, sink);
            }
            ("lateral_demand_x", _) => building.work_resistance(Axis::X, design, sink),
            ("lateral_demand_y", _) => building.work_resistance(Axis::Y, design, sink),
            _ => {}
        }
        self.work_seismic(step, sink);
        if key == "base_shear" {
            let forces = &design.forces;
            let action = self.axis.map_or(forces.damage, |axis| axis.along(forces.ultimate));
            building.work_inertia(&action, self.input.seismic.foundation_weight(), sink);
        }
    }

    fn before_table(&mut self, key: &'static str, sink: &mut dyn Sink) {
        self.table = key;
        if key == "capacities" {
            self.building.list_blocks(sink);
        }
        for (state, _) in State::ALL.into_iter().zip(STATES).filter(|&(_, name)| name == key) {
            self.building.list_allowables(state, &self.design, sink);
        }
    }

    fn after_table(&mut self, sink: &mut dyn Sink) {
        let input = self.input;
        match (core::mem::take(&mut self.table), &input.settlement, self.design.settlement) {
            ("elastic_layers" | "clay_layers", Some(settlement), Some(settled)) => {
                // The design has met any error that this could.
                let _ = settlement.work(&self.building, settled.free.node, sink);
            }
            ("stresses", ..) => {
                let short = input.short_term().is_some();
                let name = quantity!("corrected", ["Corrected N values", "各深度の補正N値"]);
                // As above.
                let _ = input.liquefaction.sites(
                    short,
                    &input.assessment,
                    &self.ground,
                    &mut |index, site| {
                        if index == usize::from(!short) {
                            site.report_resistances(name, &|_, at| Some(at.resistance), sink);
                        }
                        Ok(())
                    },
                );
            }
            _ => {}
        }
    }

    /// Works the sides of `check` that no step has given.
    fn work_check(&self, check: &Check, sink: &mut dyn Sink) {
        let (building, design) = (&self.building, &self.design);
        let (group, kind) = check.name.key.rsplit_once('_').unwrap_or_default();
        let mut states = STATES.into_iter().zip(State::ALL.into_iter().zip(design.vertical));
        let state = states.find(|&(name, _)| name == group).map(|(_, state)| state);
        match (kind, state, self.axis) {
            ("bearing", Some((state, worst)), _) => {
                building.work_bearing(worst.bearing.footing, state, design, sink);
            }
            ("stress", Some((state, worst)), _) => {
                let worked = worst.stress.footing == worst.bearing.footing;
                building.work_stress(worst.stress.footing, state, worked, design, sink);
            }
            ("tension", ..) => {
                let terms = [
                    building.columns.strength(),
                    check.capacity.with(GREATEST_TENSION).called("f_t,max"),
                ];
                sink.formula(check.capacity, "min(2 / 3 × 0.2 × {0}, {1})", &terms);
            }
            ("uplift", _, Some(axis)) => {
                let [.., worst] = axis.along(design.bending);
                if let Some(pad) = building.pad(worst.footing) {
                    building.work_swing(&pad, axis, check.demand, design, sink);
                }
            }
            ("distortion", ..) => {
                let dish = design
                    .settlement
                    .and_then(|it| if group == "tied" { it.tied } else { Some(it.free) });
                dish.into_iter().for_each(|dish| dish.work_distortion(building, sink));
            }
            _ => {}
        }
    }

    /// Says where `check` is decided, and works that footing if another was.
    fn before_check(&mut self, check: &Check, sink: &mut dyn Sink) {
        let (building, design, key) = (&self.building, &self.design, check.name.key);
        let (group, kind) = key.rsplit_once('_').unwrap_or_default();
        let state = STATES.into_iter().zip(design.vertical).find(|&(name, _)| name == group);
        let bending = self.axis.filter(|_| group.starts_with("bending_"));
        let footing = match (state, bending, design.settlement) {
            (Some((_, worst)), ..) if kind == "bearing" => worst.bearing.footing,
            (Some((_, worst)), ..) => worst.stress.footing,
            (_, Some(axis), _) => {
                let kinds = ["compression", "tension", "shear", "uplift"];
                let mut all = kinds.into_iter().zip(axis.along(design.bending));
                let Some((_, worst)) = all.find(|&(name, _)| name == kind) else { return };
                let [first, ..] = axis.along(design.bending);
                if kind != "uplift" && ![first.footing, self.worked].contains(&worst.footing) {
                    self.worked = worst.footing;
                    building.work_beam(worst.footing, axis, design, sink);
                }
                worst.footing
            }
            (.., Some(settled)) => {
                let beams = self.input.settlement.as_ref().and_then(|it| it.beams.as_ref());
                if let ("tied_settlement", Some((beams, _))) = (key, beams.zip(settled.tied)) {
                    beams.list(building, sink);
                }
                return;
            }
            _ => return,
        };
        sink.governs(["Footing {0}", "基礎 {0}"], &[FOOTING.of(footing + 1)]);
    }
}
