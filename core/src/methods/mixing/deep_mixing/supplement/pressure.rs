//! The working of the contact pressure under a governing footing, and of what follows from it.

use super::super::Design;
use super::super::building::{Building, Pad};
use super::super::side::shielding;
use super::super::vertical::{Contact, State};
use crate::describe::numerics::at_most;
use crate::describe::{Event, Label, Origin, Quantity, Sink, Step, Term, quantity};
use crate::mechanics::overlap::Axis;

const LOAD: &Quantity =
    quantity!("load", ["Load with its weight", "軸力と基礎自重"], ("N", Force, 1));
const ARM: &Quantity =
    quantity!("arm", ["Distance from the centroid", "図心からの距離"], ("s", Metre, 3));
const STEADY: &Quantity =
    quantity!("steady", ["Pressure before the earthquake", "常時の接地圧"], ("σ_L", Stress, 1));
const SEISMIC_LOAD: &Quantity = quantity!(
    "seismic_load",
    ["Load from the nodes' seismic loads", "柱の地震時軸力と基礎自重"],
    ("N_E", Force, 1)
);

impl Building<'_> {
    /// The greatest `pressure` under `pad` with no earthquake.
    fn work_steady(&self, pad: &Pad<'_>, pressure: Term, sink: &mut dyn Sink) {
        let peak =
            quantity!("peak", ["Factor for eccentricity", "偏心による割増し"], ("α_e", None, 3));
        let terms = [LOAD.of(pad.load), pad.group.footing_area(), peak.of(pad.peak)];
        if at_most(pad.peak, 1.0) {
            return sink.formula(pressure, "{0} / {1}", &terms);
        }
        let how = Label::new(
            "a trapezium or a triangle in each direction",
            "各方向の台形または三角形分布による",
        );
        sink.step(peak.of(pad.peak), Origin::Computed(how));
        sink.formula(pressure, "{2} × {0} / {1}", &terms);
    }

    /// The `change` of the pressure under `pad` in an earthquake along `axis`.
    pub(super) fn work_swing(
        &self,
        pad: &Pad<'_>,
        axis: Axis,
        change: Term,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let (plan, action) = (&axis.along(design.sway.each_ref()).plan, &design.forces.damage);
        let arm = self.arm(pad, plan, axis);
        if action.moment > 0.0
            && change.value.is_some_and(|it| it <= action.moment * arm / plan.inertia)
        {
            sink.formula(
                change,
                "{0} × {1} / {2}",
                &[action.moment(), ARM.of(arm), plan.inertia()],
            );
        } else {
            let how = Label::new(
                "the change in its nodes' loads over Af, at the worst corner",
                "柱の軸力の変動を Af で除した値。偏心があれば隅の値",
            );
            sink.step(change, Origin::Computed(how));
        }
    }

    fn work_pressure(
        &self,
        pad: &Pad<'_>,
        state: State,
        at: &Contact,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let totals = &self.totals;
        match state {
            State::Service => self.work_steady(pad, at.pressure(), sink),
            State::Damage(axis) => {
                let plan = &axis.along(design.sway.each_ref()).plan;
                let rocking = self.rocking(pad, &design.forces, plan, axis);
                let steady = STEADY.of(rocking.steady.1);
                match self.habits.mean_pressure {
                    true => sink.formula(
                        steady,
                        "{0} / {1}",
                        &[totals.vertical_load(), totals.total_area()],
                    ),
                    false => self.work_steady(pad, steady, sink),
                }
                let rise = quantity!("rise", ["Pressure added", "接地圧の増加"], ("Δσ", Stress, 1))
                    .of(rocking.rise);
                self.work_swing(pad, axis, rise, design, sink);
                let terms = [
                    steady,
                    rise,
                    SEISMIC_LOAD.of(self.seismic_load(pad, axis)),
                    pad.group.footing_area(),
                ];
                let by_nodes = self.seismic_pressure(pad, axis) > 0.0;
                sink.formula(
                    at.pressure(),
                    if by_nodes { "max({0} + {1}, {2} / {3})" } else { "{0} + {1}" },
                    &terms,
                );
            }
            State::Ultimate(axis) => {
                let mut strips = axis.along(design.sway.each_ref()).strips.iter();
                if let Some(strip) = strips.find(|it| totals.vertical_load / it.area == at.pressure)
                {
                    sink.formula(
                        at.pressure(),
                        "{0} / {1}",
                        &[totals.vertical_load(), strip.area()],
                    );
                }
            }
        }
    }

    /// Both sides of the check of bearing in `state`, under the `footing` that governs it.
    pub(super) fn work_bearing(
        &self,
        footing: usize,
        state: State,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let Some(pad) = self.pad(footing) else { return };
        let at = self.contact(&pad, state, &design.forces, &design.sway);
        let (capacity, bearing) = (&at.capacity, &at.capacity.bearing);
        self.work_pressure(&pad, state, &at, design, sink);
        if bearing.inclination > 0.0
            && capacity.block == capacity.ultimate
            && !capacity.block_entered
        {
            self.shaft.base.work_inclined(bearing, sink);
            let terms = [
                bearing.tip_capacity(),
                bearing.short_side(),
                bearing.long_side(),
                self.shaft.friction(),
                pad.group.footing_area(),
            ];
            sink.formula(
                capacity.block(),
                "({0} × {1} × {2} + {3} × 2 × ({1} + {2})) / {4}",
                &terms,
            );
        }
        work_limit(state, at.allowable(), capacity.ultimate(), sink);
    }

    /// The same for the columns' stress. The pressure is left out if it has been `worked`.
    pub(super) fn work_stress(
        &self,
        footing: usize,
        state: State,
        worked: bool,
        design: &Design,
        sink: &mut dyn Sink,
    ) {
        let Some(pad) = self.pad(footing) else { return };
        let at = self.contact(&pad, state, &design.forces, &design.sway);
        if at.column_stress == at.pressure / pad.group.ratio {
            if !worked {
                self.work_pressure(&pad, state, &at, design, sink);
            }
            sink.formula(at.column_stress(), "{0} / {1}", &[at.pressure(), pad.group.ratio()]);
        } else if let State::Ultimate(axis) = state {
            let (load, mut strips) =
                (self.totals.vertical_load, axis.along(design.sway.each_ref()).strips.iter());
            if let Some(strip) = strips.find(|it| load / it.column_area == at.column_stress) {
                sink.formula(
                    at.column_stress(),
                    "{0} / {1}",
                    &[self.totals.vertical_load(), strip.column_area()],
                );
            }
        }
        work_limit(state, at.allowable_stress(), self.columns.strength(), sink);
    }

    /// The effective `width` at the ultimate limit along `axis`.
    pub(super) fn work_width(&self, width: Term, axis: Axis, design: &Design, sink: &mut dyn Sink) {
        let action = axis.along(design.forces.ultimate);
        let edge = quantity!(
            "edge",
            ["From the loads' centre to the compressed edge", "荷重の重心から圧縮縁までの距離"],
            ("x_c", Metre, 3)
        )
        .of(width.value.map(|width| width / 2.0 + action.moment / self.totals.vertical_load));
        sink.carried(edge);
        sink.formula(
            width,
            "2 × ({0} − {1} / {2})",
            &[edge, action.moment(), self.totals.vertical_load()],
        );
    }

    /// Passes on `step` of a body of `footing` as a beam, with its working if it is one of the beam's data.
    pub(super) fn work_beam_data(
        &self,
        footing: usize,
        axis: Axis,
        design: &Design,
        step: Step<'_>,
        sink: &mut dyn Sink,
    ) {
        let Some(pad) = self.pad(footing) else { return sink.emit(Event::Step(step)) };
        let (plan, action, group) =
            (&axis.along(design.sway.each_ref()).plan, &design.forces.damage, &pad.group);
        let at = self.bend(&pad, axis, &design.forces, plan, &design.side_soil);
        let contact = self.contact(&pad, State::Damage(axis), &design.forces, &design.sway);
        match step.result.quantity.key {
            "group_factor" => {
                let ([along, across], body) = (pad.body_rows(axis), &at.body);
                let terms = [
                    body.width().with(across.spacing).called("d_1"),
                    body.width(),
                    body.width().with(along.spacing).called("d_2"),
                    body.depth(),
                ];
                let near = [shielding(across, body.width, 0.2), shielding(along, body.depth, 0.3)];
                let formula = match near.map(|factor| factor < 1.0) {
                    [true, true] => "(1 − 0.2 × (3 − {0} / {1})) × (1 − 0.3 × (3 − {2} / {3}))",
                    [true, false] => "1 − 0.2 × (3 − {0} / {1})",
                    [false, true] => "1 − 0.3 × (3 − {2} / {3})",
                    [false, false] => return sink.emit(Event::Step(step)),
                };
                sink.formula(step.result, formula, &terms);
            }
            "greatest_axial" => {
                sink.formula(step.result, "{0} / {1}", &[contact.pressure(), group.ratio()])
            }
            "least_axial" => {
                let terms = [
                    contact.least_pressure(),
                    group.footing_area(),
                    group.bodies(),
                    at.body.area(),
                ];
                sink.formula(step.result, "{0} × {1} / ({2} × {3})", &terms);
            }
            "sharing_load" => {
                let (least, greatest) = self.rocking(&pad, &design.forces, plan, axis).steady;
                let arm = (axis.along(pad.footing.centre()) - plan.centroid).abs()
                    + axis.along(pad.footing.size()) / 4.0;
                let by_nodes = self.seismic_load(&pad, axis);
                let terms = [
                    STEADY.of((least + greatest) / 2.0),
                    action.moment(),
                    ARM.of(arm),
                    plan.inertia(),
                    group.footing_area(),
                    SEISMIC_LOAD.of(by_nodes),
                ];
                let formula = match (action.moment > 0.0, by_nodes > 0.0) {
                    (true, true) => "max(({0} + {1} × {2} / {3}) × {4}, {5})",
                    (true, false) => "({0} + {1} × {2} / {3}) × {4}",
                    (false, true) => "max({0} × {4}, {5})",
                    (false, false) => "{0} × {4}",
                };
                sink.formula(step.result, formula, &terms);
            }
            "beta" if self.columns.modulus.is_none() => {
                let modulus = self.columns.modulus().with(self.columns.stiffness());
                sink.formula(modulus, "180 × {0}", &[self.columns.strength()]);
                sink.emit(Event::Step(step));
            }
            _ => sink.emit(Event::Step(step)),
        }
    }
}

/// The share of an `ultimate` value that is the `limit` in `state`.
fn work_limit(state: State, limit: Term, ultimate: Term, sink: &mut dyn Sink) {
    match state {
        State::Service => sink.formula(limit, "{0} / 3", &[ultimate]),
        State::Damage(_) => sink.formula(limit, "2 × {0} / 3", &[ultimate]),
        State::Ultimate(_) => {}
    }
}
