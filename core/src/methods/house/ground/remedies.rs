//! The least slab and the shortest columns that carry the house, or what stands in their way.

use heapless::Vec;

use super::site::{Site, Subsoil};
use crate::describe::numerics::at_most;
use crate::describe::{choices, results};
use crate::ground::FILM;
use crate::mechanics::house_column::{Group, Loads, Shaft, lengths};
use crate::mechanics::improved_slab::{
    OVERHANG, SOIL_WEIGHT, Slab, THICKNESS, THICKNESS_STEP, thicknesses,
};
use crate::mechanics::sounding::{BEARING_DEPTH, Demand, Log, MOST_SOUNDINGS, SoilKind};
use crate::{Open, Status};

/// The shortest and the longest column that is usual, and the step between them, in m.
const COLUMN_LENGTHS: (f64, f64, f64) = (2.0, 8.0, 0.25);

choices! {
    /// The gravest thing that keeps an option from OK. The last three fail it; others leave it open.
    #[derive(PartialOrd, Ord)]
    pub enum Obstacle {
        None = "none", ["–", "—"];
        FewSoundings = "few-soundings", ["too few soundings", "測点が少ない"];
        Liquefaction = "liquefaction", ["sand may liquefy", "液状化のおそれ"];
        Fill = "fill", ["fill may settle", "盛土の沈下のおそれ"];
        SelfSinking = "self-sinking", ["self-sinking soil settles", "自沈層の沈下のおそれ"];
        SoftLayer = "soft-layer", ["a layer is too soft", "軟弱な層がある"];
        Peat = "peat", ["peat", "腐植土がある"];
        Unsounded = "unsounded", ["ground not sounded", "調査が不足"];
        Tilt = "tilt", ["settles unevenly", "不同沈下が過大"];
        Settlement = "settlement", ["settles too much", "沈下量が過大"];
        Bearing = "bearing", ["the ground does not bear it", "支持力が不足"];
    }
}

impl Obstacle {
    /// Itself if it `applies`, or else none.
    pub(super) const fn when(self, applies: bool) -> Self {
        if applies { self } else { Self::None }
    }
}

results! {
    /// One way to found the house.
    #[derive(Copy)]
    pub struct Remedy {
        /// What stands in its way at its best size.
        obstacle: Obstacle;
        /// Below the base. Absent where no size holds.
        size: Option<f64>, ["Thickness or length", "厚さ・長さ"], ("t", Metre, 2);
        /// Absent where no size bears.
        settlement: Option<f64>, ["Estimated settlement", "推定沈下量"], ("S", Metre, 3);
    }
}

impl Remedy {
    /// Whether it will do, may do, or will not.
    pub fn status(&self) -> Status {
        match self.obstacle {
            Obstacle::None => Status::Ok,
            obstacle if obstacle < Obstacle::Tilt => Status::NotShown,
            _ => Status::Ng,
        }
    }

    /// The least of `sizes` with the mildest obstacle. A `trial` gives that, and the settlement.
    fn best(
        sizes: &mut dyn Iterator<Item = f64>,
        trial: &dyn Fn(f64) -> (Obstacle, Option<f64>),
    ) -> Self {
        let mut best = Self { obstacle: Obstacle::Bearing, size: None, settlement: None };
        for size in sizes {
            let (obstacle, settlement) = trial(size);
            if obstacle < best.obstacle {
                let size = (obstacle < Obstacle::Tilt && settlement.is_some()).then_some(size);
                best = Self { obstacle, size, settlement };
            }
            if obstacle <= Obstacle::FewSoundings {
                break;
            }
        }
        best
    }
}

/// Whether `log` stops within 2 m below `depth`, or within 5 m in ground that is not firm.
fn ends_early(log: &Log<'_>, depth: f64) -> bool {
    let demand = Demand { required_depth: BEARING_DEPTH, ..Demand::new(depth, 0.0) };
    log.support(&demand).open.contains(Open::GroundEndsEarly)
}

impl Site<'_> {
    /// The gravest obstacle in `subsoil` and the plot as a whole, bearing aside.
    pub(super) fn obstacle(&self, subsoil: &Subsoil) -> Obstacle {
        Obstacle::FewSoundings
            .when(self.has_few_soundings())
            .max(Obstacle::Liquefaction.when(subsoil.liquefiable > 0.0))
            .max(Obstacle::Fill.when(subsoil.fill > 0.0))
            .max(Obstacle::SelfSinking.when(subsoil.sinks))
            .max(Obstacle::Peat.when(subsoil.peat > 0.0))
            .max(Obstacle::Unsounded.when(subsoil.has_gaps || subsoil.ends_early))
            .max(Obstacle::Tilt.when(!subsoil.tilts_within))
            .max(Obstacle::Settlement.when(!subsoil.settles_within))
    }

    /// A slab under the whole house, and beyond it by the usual overhang.
    pub(super) fn slab(&self) -> Remedy {
        let mat = Slab::new(self.size.0, Some(self.size.1), self.depth, self.pressure);
        let slab =
            self.strips.map_or(Slab { room: (OVERHANG, OVERHANG), ..mat }, |(width, spacing)| {
                let room = OVERHANG.min(0.5 * (spacing - width));
                Slab { width, length: None, room: (room, 0.0), bay: (spacing, f64::MAX), ..mat }
            });
        Remedy::best(&mut thicknesses(THICKNESS.0, THICKNESS.1, THICKNESS_STEP), &|thickness| {
            let (base, mut obstacle) = (self.depth + thickness, Obstacle::None);
            let (pressure, mut bears) = (slab.underside(thickness).base_pressure, true);
            for log in self.logs {
                let support = log.support(&Demand::new(base, pressure));
                if !support.holds || (support.mean_nsw.is_some() && !slab.bears_on(log, thickness))
                {
                    return (Obstacle::Bearing, None);
                }
                bears &= support.mean_nsw.is_some();
                let unseen = support.mean_nsw.is_none() || ends_early(log, base);
                let added = pressure - SOIL_WEIGHT * thickness;
                let soft =
                    log.support(&Demand::new(base, added)).open.contains(Open::BeyondFormula);
                obstacle = obstacle.max(Obstacle::SoftLayer.when(soft));
                // Cement sets badly in peat.
                let peat =
                    log.thickness(self.depth, base, &|step| step.soil == Some(SoilKind::Peat));
                obstacle = obstacle
                    .max(Obstacle::Unsounded.when(unseen))
                    .max(Obstacle::Peat.when(peat >= FILM));
            }
            let subsoil =
                self.subsoil(base, &self.even_loads((slab.unit_weight - SOIL_WEIGHT) * thickness));
            (obstacle.max(self.obstacle(&subsoil)), bears.then_some(subsoil.settlement))
        })
    }

    /// In the long term, in kN.
    pub(super) fn column_load(&self) -> f64 {
        let pitch = self.columns.1;
        self.pressure * pitch * self.strips.map_or(pitch, |(width, _)| width)
    }

    /// Columns at the given pitch, which carry twice their load in the short term.
    pub(super) fn columns(&self) -> Remedy {
        let shaft =
            Shaft { fill_settled: self.fill_settled, ..Shaft::new(self.columns.0, self.depth) };
        let weight = self.pressure * self.cover() * self.size.0 * self.size.1;
        let group = Group::new(shaft, self.logs, self.size, 1.0, weight);
        let loads = Loads::new(self.column_load(), 2.0 * self.column_load());
        let (shortest, longest, step) = COLUMN_LENGTHS;
        Remedy::best(&mut lengths(shortest, longest, step), &|length| {
            if group.allowed(length, loads).is_none() {
                let may = group
                    .capacities(length)
                    .all(|(_, it)| at_most(loads.long, it.ground_capacity + it.unmeasured))
                    && group.capacities(length).any(|(_, it)| it.unmeasured > 0.0);
                return (if may { Obstacle::Unsounded } else { Obstacle::Bearing }, None);
            }
            let mut obstacle = Obstacle::FewSoundings.when(self.has_few_soundings());
            let (mut settlements, mut greatest) = (Vec::<f64, MOST_SOUNDINGS>::new(), 0.0_f64);
            for (log, capacity) in group.capacities(length) {
                let (below, settlement) =
                    (group.below(log, &capacity), group.settlement(log, capacity.tip_depth));
                settlements.push(settlement).ok();
                greatest = greatest.max(settlement);
                obstacle = obstacle
                    .max(Obstacle::Liquefaction.when(below.may_liquefy()))
                    .max(Obstacle::Fill.when(below.drags))
                    .max(Obstacle::SelfSinking.when(self.sinks(
                        log,
                        capacity.tip_depth,
                        settlement,
                    )))
                    .max(Obstacle::Peat.when(below.peat + below.peat_below >= FILM))
                    .max(Obstacle::Unsounded.when(below.has_gap || below.ends_early));
            }
            let tilts = group
                .tilt(&settlements)
                .is_some_and(|tilt| !at_most(tilt.slope, self.allowable_tilt));
            let settles = !at_most(greatest, self.allowable_settlement);
            (
                obstacle.max(Obstacle::Tilt.when(tilts)).max(Obstacle::Settlement.when(settles)),
                Some(greatest),
            )
        })
    }
}
