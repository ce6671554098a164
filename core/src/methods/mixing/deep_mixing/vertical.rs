//! Contact pressure and column stress in each state, against their limits.

use super::building::{Building, Pad};
use super::{Forces, Governing, LoadedNode};
use crate::describe::numerics::SAME_LENGTH;
use crate::describe::results;
use crate::mechanics::columns::Capacity;
use crate::mechanics::overlap::Axis;
use crate::{Cause, Error, Result};

/// A limit state, with the direction of its earthquake.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Service,
    Damage(Axis),
    Ultimate(Axis),
}

impl State {
    pub const ALL: [Self; 5] = [
        Self::Service,
        Self::Damage(Axis::X),
        Self::Damage(Axis::Y),
        Self::Ultimate(Axis::X),
        Self::Ultimate(Axis::Y),
    ];
}

results! {
    /// All footings as one rigid section, at the damage limit.
    #[derive(Copy)]
    pub struct Plan {
        centroid: f64, ["Centroid of the footings", "フーチング全体の図心"], ("x_g", Metre, 3);
        inertia: f64, ["Inertia of the footings", "フーチング全体の断面二次モーメント"], ("I", Inertia, 1);
    }
}

results! {
    /// The strip of the plan that is centred on the resultant, at the ultimate limit.
    #[derive(Copy)]
    pub struct Strip {
        /// 1 if the building leans towards greater coordinates, and −1 if not.
        sense: f64;
        edge: f64, ["Compressed edge", "圧縮縁の座標"], ("x_c", Metre, 3);
        width: f64, ["Effective width", "有効幅"], ("B_e", Metre, 3);
        area: f64, ["Footing area within it", "有効幅内の基礎面積"], ("A_e", Area, 2);
        bodies: f64, ["Bodies within it", "有効幅内の改良体の数"], ("n_e", None, 1);
        column_area: f64, ["Their section", "有効幅内の改良体の断面積"], ("ΣA_p", Area, 2);
    }
}

results! {
    /// How the building bears on its footings in earthquakes along one axis.
    #[derive(Copy)]
    pub struct Sway {
        /// At the damage limit.
        plan: Plan;
        /// At the ultimate limit, leaning either way.
        strips: [Strip; 2];
    }
}

results! {
    /// One footing in one state.
    #[derive(Copy)]
    pub struct Contact {
        pressure: f64, ["Contact pressure", "接地圧"], ("σ_e", Stress, 1);
        /// At the damage limit.
        least_pressure: Option<f64>, ["Least pressure", "最小接地圧"], ("σ_min", Stress, 1);
        /// The ultimate capacity.
        capacity: Capacity;
        allowable: f64, ["Allowable pressure", "鉛直支持力度の限界値"], ("q_a", Stress, 1);
        column_stress: f64, ["Column stress", "改良体の圧縮応力度"], ("q_p", Stress, 1);
        allowable_stress: f64, ["Allowable stress", "圧縮応力度の限界値"], ("f_c", Stress, 1);
    }
}

results! {
    /// The governing footings of one state.
    #[derive(Copy, Default)]
    pub struct Vertical {
        /// Contact pressure against the allowable capacity, in kPa.
        bearing: Governing;
        /// Column stress against the allowable stress, in kPa.
        stress: Governing;
    }
}

/// A footing's pressures at the damage limit, in kPa.
pub(super) struct Rocking {
    /// The least and the greatest before the earthquake.
    pub steady: (f64, f64),
    /// What overturning adds.
    pub rise: f64,
    /// What it takes.
    pub swing: f64,
}

impl Strip {
    /// How far it reaches past the compressed side of something `size` long around `centre`.
    fn reach(&self, centre: f64, size: f64) -> f64 {
        (self.width - self.sense * (self.edge - centre) + size / 2.0).max(0.0)
    }

    fn footing_area(&self, pad: &Pad<'_>, axis: Axis) -> f64 {
        let (centre, size) = (axis.along(pad.footing.centre()), pad.footing.size());
        self.reach(centre, axis.along(size)).min(axis.along(size)) * axis.across(size)
    }

    /// The bodies of `pad` in it. A row that it cuts counts by the share of its width, or whole.
    pub(super) fn bodies_of(&self, pad: &Pad<'_>, axis: Axis, whole_rows: bool) -> f64 {
        let row = axis.along(pad.cluster.rows);
        let width = if row.count > 1 {
            row.spacing.min(pad.cluster.diameter)
        } else {
            pad.cluster.diameter
        };
        let pitch = row.spacing.max(width);
        let reach = self.reach(axis.along(pad.footing.centre()), row.span() + width);
        let full = libm::floor(reach / pitch);
        let part = (reach - full * pitch) / width;
        let rows = full + if whole_rows && part > SAME_LENGTH { 1.0 } else { part.min(1.0) };
        pad.group.bodies * (rows / f64::from(row.count)).min(1.0)
    }
}

impl Building<'_> {
    /// Refuses an earthquake that would overturn the building.
    pub fn sway(&self, forces: &Forces, axis: Axis) -> Result<Sway> {
        let (mut first, mut resultant, mut inertia) = (0.0, 0.0, 0.0);
        for footing in self.footings {
            first += footing.size_x * footing.size_y * axis.along(footing.centre());
            resultant += footing.weight * axis.along(footing.centre());
        }
        let (centroid, load) = (first / self.totals.total_area, self.totals.vertical_load);
        for footing in self.footings {
            let (arm, size) = (axis.along(footing.centre()) - centroid, axis.along(footing.size()));
            inertia += footing.size_x * footing.size_y * (arm * arm + size * size / 12.0);
        }
        for node in self.nodes {
            resultant += node.load * axis.along([node.x, node.y]);
        }
        let ((low, high), moment) = (self.extent(axis), axis.along(forces.ultimate).moment);
        let strip = |sense: f64, edge: f64| {
            let righting = sense * (edge * load - resultant);
            let width = 2.0 * (righting - moment) / load;
            let mut strip = Strip { sense, edge, width, area: 0.0, bodies: 0.0, column_area: 0.0 };
            for pad in self.pads() {
                let bodies = strip.bodies_of(&pad, axis, self.habits.whole_rows);
                strip.area += strip.footing_area(&pad, axis);
                strip.bodies += bodies;
                strip.column_area += bodies * pad.group.section.area;
            }
            let field = axis.along(["seismic.ultimate_moment_x", "seismic.ultimate_moment_y"]);
            let stands = strip.area.min(strip.column_area) > 1e-6;
            stands.then_some(strip).ok_or(Error::new(field, moment, Cause::Overturns, f64::NAN))
        };
        Ok(Sway {
            plan: Plan { centroid, inertia },
            strips: [strip(1.0, high)?, strip(-1.0, low)?],
        })
    }

    /// How far in m from the centroid of `plan` the pressure under `pad` is taken.
    #[inline(always)]
    pub fn arm(&self, pad: &Pad<'_>, plan: &Plan, axis: Axis) -> f64 {
        let from_centroid = |point: [f64; 2]| (axis.along(point) - plan.centroid).abs();
        if self.habits.pressure_at_nodes {
            let nodes = self.nodes.iter().filter(|node| pad.footing.carries(node));
            nodes.fold(0.0, |arm, node| from_centroid([node.x, node.y]).max(arm))
        } else {
            from_centroid(pad.footing.centre()) + axis.along(pad.footing.size()) / 2.0
        }
    }

    pub fn rocking(&self, pad: &Pad<'_>, forces: &Forces, plan: &Plan, axis: Axis) -> Rocking {
        let arm = self.arm(pad, plan, axis);
        let (mean, peak) = match self.habits.mean_pressure {
            true => (self.totals.vertical_load / self.totals.total_area, 1.0),
            false => (pad.load / pad.group.footing_area, pad.peak),
        };
        let swing = forces.damage.moment * arm / plan.inertia;
        let (rise, fall) = self.swing_of_nodes(pad, axis);
        let steady = (mean * (2.0 - peak), mean * peak);
        Rocking { steady, rise: swing.max(rise), swing: swing.max(fall) }
    }

    /// The most in kPa that any corner of a rigid `pad` gains and loses, with each of its nodes at
    /// whichever end of its range of loads is worse.
    #[inline(never)]
    fn swing_of_nodes(&self, pad: &Pad<'_>, axis: Axis) -> (f64, f64) {
        let (footing, mut rise, mut fall) = (pad.footing, 0.0_f64, 0.0_f64);
        let ranged = |node: &&LoadedNode| self.short_term().is_some() || node.least_load.is_some();
        for [x, y] in [[6.0, 6.0], [6.0, -6.0], [-6.0, 6.0], [-6.0, -6.0]] {
            let (mut gain, mut loss) = (0.0, 0.0);
            for node in self.nodes.iter().filter(ranged).filter(|node| footing.carries(node)) {
                let greatest = axis.along([node.damage_load_x, node.damage_load_y]);
                let up = greatest.map_or(0.0, |load| load - node.load);
                let down = node.least_load.map_or(-up, |load| load - node.load);
                let influence = 1.0
                    + x * (node.x - footing.x) / footing.size_x
                    + y * (node.y - footing.y) / footing.size_y;
                gain += (influence * up).max(influence * down);
                loss -= (influence * up).min(influence * down);
            }
            (rise, fall) = (rise.max(gain), fall.max(loss));
        }
        (rise / pad.group.footing_area, fall / pad.group.footing_area)
    }

    /// The pressure in kPa that the nodes' seismic loads give, unless the building's mean is used.
    pub fn seismic_pressure(&self, pad: &Pad<'_>, axis: Axis) -> f64 {
        let load = if self.habits.mean_pressure { 0.0 } else { self.seismic_load(pad, axis) };
        load / pad.group.footing_area
    }

    pub fn contact(
        &self,
        pad: &Pad<'_>,
        state: State,
        forces: &Forces,
        sway: &[Sway; 2],
    ) -> Contact {
        let (group, load) = (&pad.group, self.totals.vertical_load);
        let (mut pressure, mut least_pressure, mut column_stress) = (0.0, None, 0.0_f64);
        let (share, inclination) = match state {
            State::Service => {
                pressure = pad.peak * pad.load / group.footing_area;
                (1.0 / 3.0, 0.0)
            }
            State::Damage(axis) => {
                let Rocking { steady, rise, swing } =
                    self.rocking(pad, forces, &axis.along(sway.each_ref()).plan, axis);
                least_pressure = Some(steady.0 - swing);
                pressure = (steady.1 + rise).max(self.seismic_pressure(pad, axis));
                (2.0 / 3.0, forces.damage.inclination)
            }
            State::Ultimate(axis) => {
                for strip in &axis.along(sway.each_ref()).strips {
                    if strip.footing_area(pad, axis) > SAME_LENGTH {
                        pressure = (load / strip.area).max(pressure);
                        column_stress = column_stress.max(load / strip.column_area);
                    }
                }
                (1.0, axis.along(forces.ultimate).inclination)
            }
        };
        if !(self.habits.whole_rows && matches!(state, State::Ultimate(_))) {
            column_stress = column_stress.max(pressure / group.ratio);
        }
        let entered = pad.footing.block_capacity;
        let capacity = self.shaft.carry(&self.ground, group, inclination, entered, self.doubt);
        let (allowable, allowable_stress) =
            (share * capacity.ultimate, share * self.columns.strength);
        Contact { pressure, least_pressure, capacity, allowable, column_stress, allowable_stress }
    }

    /// Whether `state` is among those that are checked.
    pub fn checks(&self, state: State) -> bool {
        self.short_term().is_none() || !matches!(state, State::Ultimate(_))
    }

    pub fn vertical(&self, state: State, forces: &Forces, sway: &[Sway; 2]) -> Vertical {
        let mut worst = Vertical::default();
        if !self.checks(state) {
            return worst;
        }
        for pad in self.pads() {
            let contact = self.contact(&pad, state, forces, sway);
            worst.bearing.consider(pad.index, contact.pressure, contact.allowable);
            worst.stress.consider(pad.index, contact.column_stress, contact.allowable_stress);
        }
        worst
    }
}
