//! The house on its soundings: its loads, and the ground under any level that they reach.

use heapless::Vec;

use super::input::{Foundation, Input};
use crate::describe::numerics::at_most;
use crate::describe::results;
use crate::ground::FILM;
use crate::mechanics::first_of;
use crate::mechanics::improved_slab::SOIL_WEIGHT;
use crate::mechanics::settlement::LoadedArea;
use crate::mechanics::sounding::{
    self, BEARING_DEPTH, Formula, Log, Logs, MOST_SOUNDINGS, SINKING_DEPTH, STEP, SoilKind, Support,
};

/// Loose sand matters to a house down to this depth, in m.
const LIQUEFACTION_DEPTH: f64 = 5.0;
/// Fewer soundings than this cannot show which way a stratum dips.
const FEWEST_SOUNDINGS: usize = 3;
/// Fill that is yet to be placed weighs this in kN/m³, and reaches this far around the house, in m.
const NEW_FILL: (f64, f64) = (18.0, 5.0);

results! {
    /// What one sounding shows under the foundation.
    #[derive(Copy)]
    pub struct Point {
        mean_load: Option<f64>, ["Mean load", "荷重の平均値"], ("W_sw,m", Force, 3);
        mean_nsw: Option<f64>, ["Mean half-turns per metre", "半回転数の平均値"], ("N_sw,m", PerMetre, 1);
        notice_allowable: Option<f64>, ["By the notification", "告示式"], ("q_a,N", Stress, 1);
        association_allowable: Option<f64>, ["By Juhinkyo", "住品協式"], ("q_a,J", Stress, 1);
        aij_allowable: Option<f64>, ["By AIJ", "学会式"], ("q_a,A", Stress, 1);
        /// The lower of the notification's and AIJ's.
        allowable: Option<f64>, ["Long-term allowable bearing", "長期許容応力度"], ("q_a", Stress, 1);
        /// Only if part of the 2 m was not measured: in kPa, with that part as hard as counts.
        greatest_allowable: Option<f64>;
        /// Those for which the notification asks a check of settlement.
        sinking_thickness: f64, ["Self-sinking layers", "自沈層の厚さ"], ("H_s", Metre, 2);
        soft_thickness: f64, ["Layers too soft to bear", "支持力が不足する層の厚さ"], ("H_w", Metre, 2);
        /// Of the lowest step that the rod sank through, if there is one.
        sinking_bottom: Option<f64>, ["Bottom of self-sinking soil", "自沈層の下端"], ("z_s", Metre, 2);
        end_depth: f64, ["Depth sounded", "調査深度"], ("z_e", Metre, 2);
        /// As if the whole house stood on this sounding.
        settlement: f64, ["Estimated settlement", "推定沈下量"], ("S", Metre, 3);
    }
}

results! {
    /// The natural ground under the foundation or a slab, at its worst.
    #[derive(Copy, Default)]
    pub struct Subsoil {
        settlement: f64, ["Estimated settlement", "推定沈下量"], ("S", Metre, 3);
        /// Between the worst pair of soundings that have no gap.
        difference: Option<f64>, ["Unequal settlement", "不同沈下量"], ("ΔS", Metre, 4);
        distance: Option<f64>, ["Distance between the soundings", "測点間の距離"], ("l", Metre, 2);
        tilt: Option<f64>, ["Estimated tilt", "推定傾斜角"], ("θ", Fraction, 4);
        peat: f64, ["Peat", "腐植土の厚さ"], ("H_p", Metre, 2);
        /// That has not settled, or is yet to be placed.
        fill: f64, ["Fill", "盛土の厚さ"], ("H_f", Metre, 2);
        /// If it is more than a seam of one step.
        liquefiable: f64, ["Soil that may liquefy", "液状化のおそれのある層の厚さ"], ("H_l", Metre, 2);
        /// The sounding that settles most, from 0.
        row: usize;
        /// Whether the settlement is within its limit.
        settles_within: bool;
        /// Whether the tilt is.
        tilts_within: bool;
        /// Whether self-sinking layers call for a proof of settlement that the estimate cannot give.
        sinks: bool;
        /// Whether a sounding lacks readings there.
        has_gaps: bool;
        /// Whether a sounding ends in self-sinking soil that the house still loads.
        ends_early: bool;
    }
}

/// The input without its storage. Lengths are in m and stresses in kPa.
pub(super) struct Site<'a> {
    pub logs: &'a [Log<'a>],
    pub size: (f64, f64),
    pub depth: f64,
    pub pressure: f64,
    /// The width and spacing of strips, unless it is a mat.
    pub strips: Option<(f64, f64)>,
    pub foundation: Foundation,
    /// Diameter and pitch.
    pub columns: (f64, f64),
    pub fill_settled: bool,
    pub allowable_settlement: f64,
    pub allowable_tilt: f64,
}

/// The house's plan, then the one strip that stands over the sounding.
pub(super) type Loads = [LoadedArea; 2];

/// A thickness, unless it is no more than a film.
fn beyond_film(thickness: f64) -> f64 {
    if thickness < FILM { 0.0 } else { thickness }
}

impl<'a> Site<'a> {
    pub fn new<const ROWS: usize>(input: &Input<ROWS>, logs: &'a [Log<'a>]) -> Self {
        let is_strip = input.foundation == Foundation::Strip;
        Self {
            logs,
            size: (input.width.min(input.length), input.width.max(input.length)),
            depth: input.footing_depth,
            pressure: input.pressure.unwrap_or(input.foundation.least_bearing()),
            strips: is_strip.then_some((input.strip_width, input.strip_spacing)),
            foundation: input.foundation,
            columns: (input.column_diameter, input.column_pitch),
            fill_settled: input.fill_settled,
            allowable_settlement: input.allowable_settlement,
            allowable_tilt: input.allowable_tilt,
        }
    }

    /// The pressure less the weight of the soil that is dug out.
    fn net_pressure(&self) -> f64 {
        (self.pressure - SOIL_WEIGHT * self.depth).max(0.0)
    }

    /// The same over the whole plan.
    pub fn mean_pressure(&self) -> f64 {
        self.net_pressure() * self.cover()
    }

    /// The share of the plan that the foundation covers.
    pub fn cover(&self) -> f64 {
        let bare = self.strips.map_or(0.0, |(width, spacing)| 1.0 - width / spacing);
        1.0 - bare * bare
    }

    /// The house's load where it has spread evenly, with `extra` more.
    pub fn even_loads(&self, extra: f64) -> Loads {
        [
            LoadedArea::new((0.0, 0.0), self.size, self.mean_pressure() + extra),
            LoadedArea::default(),
        ]
    }

    /// The house's load at the foundation's base.
    pub fn loads(&self) -> Loads {
        let [plan, _] = self.even_loads(0.0);
        let size = (self.strips.map_or(0.0, |(width, _)| width), self.size.1);
        [plan, LoadedArea::new((0.0, 0.0), size, self.net_pressure() - plan.pressure)]
    }

    /// The loads on `log`, with the weight of any fill up to the design ground level.
    #[inline(always)]
    pub fn areas(&self, log: &Log<'_>, &[plan, strip]: &Loads) -> Vec<LoadedArea, 3> {
        let around = (self.size.0 + 2.0 * NEW_FILL.1, self.size.1 + 2.0 * NEW_FILL.1);
        let fill = LoadedArea::new((0.0, 0.0), around, NEW_FILL.0 * log.top().max(0.0));
        first_of([plan, strip, fill].into_iter().filter(|area| area.pressure > 0.0))
    }

    /// The settlement below `depth` under them.
    fn settlement(&self, log: &Log<'_>, depth: f64, loads: &Loads) -> sounding::Settlement {
        log.settlement_under(depth, &self.areas(log, loads))
    }

    pub fn point(&self, log: &Log<'_>, support: &Support, loads: &Loads) -> Point {
        Point {
            mean_load: support.mean_load,
            mean_nsw: support.mean_nsw,
            notice_allowable: support.allowable(Formula::Notice),
            association_allowable: support.allowable(Formula::Association),
            aij_allowable: support.allowable(Formula::Aij),
            allowable: support.least_allowable(),
            greatest_allowable: support.greatest_allowable,
            sinking_thickness: support.sinking_thickness,
            soft_thickness: support.soft_thickness,
            sinking_bottom: log.upwards().find(|step| step.sinks).map(|step| step.bottom),
            end_depth: log.end(),
            settlement: self.settlement(log, self.depth, loads).amount,
        }
    }

    /// The settlement that is harmless even if one side of the house has it all.
    pub fn harmless_settlement(&self) -> f64 {
        self.allowable_tilt * self.size.0
    }

    /// Whether the notification asks a proof of settlement below `depth`, and the estimated
    /// `settlement` is too large to serve as one.
    pub fn sinks(&self, log: &Log<'_>, depth: f64, settlement: f64) -> bool {
        !at_most(settlement, self.harmless_settlement())
            && log.under(depth, SINKING_DEPTH).map(|step| step.sinking_length(depth)).sum::<f64>()
                >= FILM
    }

    /// The ground under `loads` that act at `depth`.
    #[inline(never)]
    pub fn subsoil(&self, depth: f64, loads: &Loads) -> Subsoil {
        let mut subsoil = Subsoil::default();
        let (mut whole, mut amounts) = (Logs::new(), Vec::<f64, MOST_SOUNDINGS>::new());
        for (row, log) in self.logs.iter().enumerate() {
            let settlement = self.settlement(log, depth, loads);
            if settlement.amount > subsoil.settlement {
                (subsoil.settlement, subsoil.row) = (settlement.amount, row);
            }
            if settlement.complete {
                whole.push(*log).ok();
                amounts.push(settlement.amount).ok();
            }
            let is_fill = |step: &sounding::Reading| step.soil == Some(SoilKind::Fill);
            let placed =
                if self.fill_settled { 0.0 } else { log.thickness(depth, f64::MAX, &is_fill) };
            subsoil.fill = subsoil.fill.max(beyond_film(placed + (log.top() - depth).max(0.0)));
            subsoil.peat = subsoil.peat.max(beyond_film(settlement.peat));
            subsoil.has_gaps |= !settlement.complete;
            subsoil.ends_early |= settlement.ends_soft && settlement.loads_end;
            subsoil.sinks |= self.sinks(log, depth, settlement.amount);
            let loose = log.may_liquefy(depth, LIQUEFACTION_DEPTH.max(depth + BEARING_DEPTH));
            if loose >= STEP + FILM {
                subsoil.liquefiable = subsoil.liquefiable.max(loose);
            }
        }
        let tilt = sounding::tilt(&whole, &amounts, self.size.0);
        Subsoil {
            difference: tilt.map(|tilt| tilt.difference),
            distance: tilt.map(|tilt| tilt.distance),
            tilt: tilt.map(|tilt| tilt.slope),
            settles_within: at_most(subsoil.settlement, self.allowable_settlement),
            tilts_within: tilt.is_none_or(|tilt| at_most(tilt.slope, self.allowable_tilt)),
            ..subsoil
        }
    }

    pub const fn has_few_soundings(&self) -> bool {
        self.logs.len() < FEWEST_SOUNDINGS
    }
}
