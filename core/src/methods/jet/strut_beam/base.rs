//! The base of the pit: heave of clay, boiling of sand, and uplift of a cover over water.

use super::Stage;
use super::analysis::{Excavation, GREATEST_FACTOR};
use crate::describe::numerics::{SAME_LENGTH, at_most, sqrt, tan_degrees};
use crate::describe::results;
use crate::ground::{Band, COHESION_PER_BLOW, Soil, WORST_N};
use crate::mechanics::jet::{Floor, aquifers};
use crate::{Open, OpenItems};

/// In a pit of unknown width, slip circles go this many times its depth below the formation.
const DEEPEST_SLIP: f64 = 2.0;
/// The length of wall, in m, that must lie in one tight stratum to cut off water.
const SEAL_LENGTH: f64 = 1.0;
/// The N value from which rock does not boil.
const SOUND_ROCK_N: f64 = 50.0;

results! {
    /// The least factors of all stages, up to 10. One is absent where its failure cannot happen.
    #[derive(Copy, Default)]
    pub struct Stability {
        heave_factor: Option<f64>, ["Factor against heave", "ヒービングの安全率"], ("F_h", None, 3);
        boiling_factor: Option<f64>, ["Factor against boiling", "ボイリングの安全率"], ("F_b", None, 3);
        uplift_factor: Option<f64>, ["Factor against uplift", "盤ぶくれの安全率"], ("F_u", None, 3);
        /// Whether each is enough, or its shortfall is open.
        holds: bool;
        /// The shortfalls that a grouted layer or a narrow pit may make good, and a short log.
        open: OpenItems;
    }
}

fn lower(least: &mut Option<f64>, factor: f64) {
    *least = Some(least.unwrap_or(GREATEST_FACTOR).min(factor));
}

fn falls_short(factor: Option<f64>, required: f64) -> bool {
    factor.is_some_and(|factor| !at_most(required, factor))
}

/// The top of the deepest clay in which a wall through `bands` cuts off water. Where it meets
/// nothing else, any length does.
fn seal(bands: &mut dyn Iterator<Item = Band>) -> Option<f64> {
    let (mut run, mut seal, mut all_clay) = (None, None, true);
    for band in bands {
        all_clay &= band.cohesive;
        run = run.or(Some(band.top)).filter(|_| band.cohesive);
        seal = run.filter(|top| at_most(SEAL_LENGTH, band.bottom - top)).or(seal);
    }
    if all_clay { run } else { seal }
}

impl Excavation<'_> {
    /// Whether `band` is rock that a difference in water `pressure` cannot loosen.
    fn is_sound_rock(&self, band: &Band, pressure: f64) -> bool {
        let layer = self.soils.ground.layers().get(band.layer);
        layer.is_some_and(|layer| layer.soil == Some(Soil::Rock))
            && (band.cohesion >= pressure || band.n >= Some(SOUND_ROCK_N))
    }

    fn bands(&self, top: f64, bottom: f64) -> impl Iterator<Item = Band> {
        self.soils.bands(top, bottom).map(|band| self.read(band))
    }

    /// The pit's width: as given, or the longest strut's length.
    fn width(&self) -> Option<f64> {
        let longest = self.struts.iter().filter_map(|strut| strut.length).reduce(f64::max);
        self.base.width.or(longest)
    }

    /// The depth to which the log must go, if it ends in clay.
    pub fn needed_depth(&self) -> f64 {
        self.formation() + self.formation().min(self.width().unwrap_or(f64::MAX))
    }

    /// The base beside a wall down to `toe`, which holds back the soil down to `held`.
    #[inline(never)]
    pub fn stability(&self, toe: f64, held: f64) -> Stability {
        let (ground, required) = (&self.soils.ground, self.base);
        let end = ground.bottom();
        let ends_in_clay = self.bands(0.0, end).last().is_some_and(|band| band.cohesive);
        let short = ends_in_clay && end + SAME_LENGTH < self.needed_depth();
        let confined = ground.under_water(required.head_depth.or(ground.water_depth()));
        let (mut base, mut at_toe, mut unlogged) = (Stability::default(), None, false);
        for (index, stage) in self.stages.iter().enumerate() {
            let pit = self.pit_water(stage);
            let floor = Floor { ground: ground.under_water(pit), depth: stage.depth };
            // The wall cuts off the water above the deepest clay that it enters.
            let in_clay = seal(&mut self.bands(stage.depth, toe));
            let head = pit.zip(ground.water_depth()).map_or(0.0, |(front, back)| front - back);
            let uplift = |top: f64| {
                let pressure = confined.pore_pressure(top);
                (pressure > floor.ground.pore_pressure(top)).then(|| floor.cover(top) / pressure)
            };
            let mut lift = |bands: &mut dyn Iterator<Item = Band>| {
                let factors = aquifers(bands).filter(|&top| top > stage.depth).filter_map(uplift);
                factors.for_each(|factor| lower(&mut base.uplift_factor, factor));
            };
            lift(&mut self.bands(in_clay.unwrap_or(stage.depth), end));
            // Water that is drawn down below the toe does not rise beside the wall.
            if in_clay.is_none() && head > 0.0 && pit < Some(toe) {
                let factor = floor.boiling_factor(toe, head);
                // Where soil would boil, sound rock is a seal and a cover, as clay is.
                let tight = |band: Band| {
                    let sound = self.is_sound_rock(&band, head * ground.water_unit_weight());
                    Band { cohesive: band.cohesive || sound, ..band }
                };
                match seal(&mut self.bands(stage.depth, toe).map(tight)) {
                    Some(top) if !at_most(required.boiling_factor, factor) => {
                        lift(&mut self.bands(top, end).map(tight));
                    }
                    _ => lower(&mut base.boiling_factor, factor),
                }
            }

            let circle = Circle::new(self, index, stage, floor);
            circle.each(held, &mut |bottom, factor| {
                lower(&mut base.heave_factor, factor);
                if bottom <= held {
                    lower(&mut at_toe, factor);
                }
            });
            // Under a short log there may be the softest clay, or water.
            unlogged |=
                short && !at_most(required.heave_factor, circle.factor(self.needed_depth()));
            unlogged |= (short || ends_in_clay && required.head_depth.is_some())
                && falls_short(uplift(end), required.uplift_factor);
        }
        let grouted = self.improved.iter().any(|layer| layer.bottom > self.formation());
        let narrow = self.width().is_none() && !falls_short(at_toe, required.heave_factor);
        (base.holds, base.open) = (true, OpenItems::NONE.with(Open::GroundEndsEarly, unlogged));
        for (factor, required, item, may_hold) in [
            (base.heave_factor, required.heave_factor, Open::HeaveNotChecked, narrow),
            (base.boiling_factor, required.boiling_factor, Open::BoilingNotChecked, grouted),
            (base.uplift_factor, required.uplift_factor, Open::UpliftNotChecked, grouted),
        ] {
            let fails = falls_short(factor, required);
            base.open = base.open.with(item, fails && may_hold);
            base.holds &= !fails || may_hold;
        }
        base
    }

    /// What the zones add to the cohesion of `band` at `depth`. It grows no more below the last.
    fn gained_cohesion(&self, band: &Band, depth: f64) -> f64 {
        let (depth, mut top) = (depth.min(self.zones_end()), 0.0);
        for zone in self.zones.iter().filter(|_| band.top < self.zones_end()) {
            if depth <= zone.bottom {
                return zone.cohesion_gradient * (depth - top);
            }
            top = zone.bottom;
        }
        0.0
    }
}

/// The slip circles of one stage, about its lowest strut or, without one, about the formation.
struct Circle<'a> {
    excavation: &'a Excavation<'a>,
    floor: Floor<'a>,
    centre: f64,
    /// What the ground behind weighs more than the pit, in kPa.
    load: f64,
}

impl<'a> Circle<'a> {
    fn new(excavation: &'a Excavation<'a>, index: usize, stage: &Stage, floor: Floor<'a>) -> Self {
        let fitted = excavation.struts.iter().filter(|strut| usize::from(strut.stage) <= index + 1);
        let centre = fitted.map(|strut| strut.depth).reduce(f64::max).unwrap_or(stage.depth);
        let behind = excavation.surcharge + excavation.soils.ground.total_stress(stage.depth);
        Self { excavation, floor, centre, load: behind - floor.cover(stage.depth) }
    }

    /// Visits the bottom and the factor of each circle that meets clay and may govern: through the
    /// toe, along the bottom of each soft band, and the deepest that fits the pit and the log.
    fn each(&self, toe: f64, visit: &mut dyn FnMut(f64, f64)) {
        let (wall, depth) = (self.excavation, self.floor.depth);
        let height = depth - self.centre;
        let fits = wall.width().map_or(depth * (1.0 + DEEPEST_SLIP), |width| {
            self.centre + sqrt(width * width + height * height)
        });
        let deepest = fits.min(wall.soils.ground.bottom()).max(toe);
        let (mut bands, mut clay) = (wall.bands(depth, deepest).peekable(), false);
        while let Some(band) = bands.next() {
            clay |= band.cohesive;
            if clay && band.top < toe && toe <= band.bottom + SAME_LENGTH {
                visit(toe, self.factor(toe));
            }
            let soft = bands.peek().is_none_or(|next| {
                band.cohesive && (!next.cohesive || next.strength() != band.strength())
            });
            if clay && soft && band.bottom > toe {
                visit(band.bottom, self.factor(band.bottom));
            }
        }
    }

    /// Resisting over driving moment on the circle down to `bottom`. The soil resists with
    /// c + σ′·tanφ, grout with its cohesion, and what lies under the log as the softest clay.
    #[inline(never)]
    fn factor(&self, bottom: f64) -> f64 {
        let (wall, floor, radius) = (self.excavation, &self.floor, bottom - self.centre);
        // The angle from the downward vertical at which the circle has this depth, and its sine.
        let angle_at = |depth: f64| {
            let cosine = ((depth - self.centre) / radius).min(1.0);
            (libm::acos(cosine), sqrt(1.0 - cosine * cosine))
        };
        let (mut resistance, mut upper) = (0.0, angle_at(self.centre));
        for band in wall.bands(self.centre, bottom) {
            let (friction, mut top) = (tan_degrees(band.friction_angle), band.top);
            while top < band.bottom {
                let grout = wall.improved.iter().flat_map(|layer| [layer.top, layer.bottom]);
                let levels = wall.zones.iter().map(|zone| zone.bottom).chain(grout);
                let next = levels.chain([floor.depth]).filter(|&level| level > top);
                let next = next.fold(band.bottom, f64::min);
                let lower = angle_at(next);
                let arc = upper.0 - lower.0;
                // Strength is linear in depth here, so the arc's mean depth gives its mean.
                let mean = (self.centre + radius * (upper.1 - lower.1) / arc).max(top).min(next);
                let cohesion = band.cohesion + wall.gained_cohesion(&band, mean);
                let mut strength =
                    cohesion + friction * wall.soils.ground.effective_weight(0.0, mean);
                if top >= floor.depth {
                    let soil =
                        cohesion + friction * floor.ground.effective_weight(floor.depth, mean);
                    let grout = wall.improved.iter().find(|it| it.top <= top && top < it.bottom);
                    strength += grout.map_or(soil, |layer| layer.cohesion.max(soil));
                }
                resistance += strength * arc;
                (top, upper) = (next, lower);
            }
        }
        resistance += 2.0 * upper.0 * COHESION_PER_BLOW * WORST_N;
        if self.load > 0.0 { 2.0 * resistance / self.load } else { GREATEST_FACTOR }
    }
}
