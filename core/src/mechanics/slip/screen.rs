//! Bounds on the forces of a circle, from the slices of [`Section::slice`] in fixed point.
//!
//! The bounds only order trial circles; no result is taken from them. Where rounding could move a
//! cut far, there are none, and the caller sums the slices in `f64`.
//!
//! A point at the angle θ from the lowest one is held as sin(θ/2) and cos(θ/2), of which a chord's
//! length and slope are sums of products. The two halves of the arc share all cuts but those at the
//! edges of strips, so both are walked at once, upwards.

use heapless::Vec;

use super::fixed::{ONE, fix, inverse_root, root, times, upper};
use super::section::SLICES;
use super::{Circle, Forces, Section, Stratum};

/// Room for the edges of 21 strips and of their improved zones.
const EDGES: usize = 84;
/// The regular slices in half an arc.
const STEPS: u32 = SLICES as u32 / 2;
/// Where cos θ is less, a small error in x is a large one along the arc.
const STEEP: u32 = ONE / 32;
const ROOT_OF_HALF: u32 = 1_518_500_250;

// Allowances for rounding, both here and in `f64`, in units of 2⁻³⁰ of the greatest stress.
/// For any arc.
const SLACK: u32 = 256;
/// For each cut.
const CUT_SLACK: u32 = 48;
/// For an edge where cos θ is under ¼, and for a boundary that the arc passes by rounding alone.
const GRAZING_SLACK: u32 = 2048;
/// For ends that are [`STEEP`].
const STEEP_SLACK: u32 = 16384;

/// The least and the most that the forces can be, in a unit of their own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    /// The least is 0 if the circle may have no factor of safety.
    driving: [u32; 2],
    resisting: [u32; 2],
}

impl Bounds {
    /// Close bounds on forces that are known.
    pub fn of(forces: &Forces) -> Option<Self> {
        let Some(factor) = forces.safety_factor() else {
            return Some(Self { driving: [0; 2], resisting: [1; 2] });
        };
        let places = if factor < 128.0 { 24 } else { 8 };
        let resisting = fix(factor, places);
        (0.0..8e6).contains(&factor).then(|| Self {
            driving: [1 << places; 2],
            resisting: [resisting.saturating_sub(1), resisting + 2],
        })
    }

    /// What [`Forces::are_worse_than`] would say, if that is certain.
    pub fn are_worse_than(&self, other: &Self) -> Option<bool> {
        let below = |one: &Self, other: &Self| {
            u64::from(one.resisting[1]) * u64::from(other.driving[1])
                < u64::from(other.resisting[0]) * u64::from(one.driving[0])
        };
        if self.driving[1] == 0 || below(other, self) {
            return Some(false);
        }
        below(self, other).then_some(true)
    }
}

/// What the strips put on a stretch of the section.
#[derive(Clone, Copy, Default)]
struct Cover {
    pressure: u32,
    ratio: u32,
}

/// A section, prepared.
pub(super) struct Screen<'a> {
    section: &'a Section<'a>,
    /// By rising x, each with what follows it.
    edges: Vec<(f64, Cover), EDGES>,
    /// The binary places of a stress, which keep every one below 2³⁰. With 0, nothing is screened.
    places: u32,
    tip: f64,
}

/// A point of the arc, in fractions.
#[derive(Clone, Copy)]
struct Node {
    /// sin(θ/2), as a share of that at the ends.
    sine: u32,
    /// cos(θ/2).
    cosine: u32,
    /// Above the lowest point, as a share of the sag: `sine` squared.
    height: u32,
}

impl Node {
    const LOWEST: Self = Self { sine: 0, cosine: ONE, height: 0 };
    /// A cut that the arc does not reach.
    const NEVER: Self = Self { sine: u32::MAX, cosine: 0, height: 0 };

    fn new(sine: u32, cosine: u32) -> Self {
        Self { sine, cosine, height: times(sine, sine) }
    }
}

/// The soil of a stratum, from the `height` at which the arc enters it.
struct Soil {
    height: u32,
    stress: u32,
    /// What the stress would lose over the whole sag.
    relief: u32,
    cohesion: u32,
    friction: u32,
}

/// A slice under no strip.
struct Chord {
    length: u32,
    stress: u32,
    /// The driving force for a unit of stress.
    drive: u32,
    /// The frictional force for the same.
    grip: u32,
    /// The whole resisting force.
    resisting: u32,
}

impl Soil {
    /// The slice between two nodes of an arc whose ends have sin²(θ/2) = `bend`.
    fn chord(&self, bend: u32, from: &Node, to: &Node) -> Chord {
        let (ahead, behind) = (upper(to.sine, from.cosine), upper(from.sine, to.cosine));
        let length = ahead.saturating_sub(behind) << 1;
        let cosine =
            times(from.cosine, to.cosine).saturating_sub(times(times(from.sine, to.sine), bend));
        let width = times(length, cosine);
        let height = (from.height / 2 + to.height / 2).saturating_sub(self.height);
        let stress = self.stress.saturating_sub(times(self.relief, height));
        let grip = if self.friction == 0 { 0 } else { times(times(width, cosine), self.friction) };
        let resisting = (upper(self.cohesion, length) + upper(stress, grip)) << 1;
        Chord { length, stress, drive: upper(width, ahead + behind) << 2, grip, resisting }
    }
}

/// The shape of one arc, in fractions, and the allowance for rounding that it has run up.
struct Arc {
    middle: f64,
    lowest: f64,
    per_half: f64,
    per_sag: f64,
    /// tan²(θ/2) at the ends.
    spread: u32,
    /// sin²(θ/2) there.
    bend: u32,
    /// cos(θ/2) there.
    cosine: u32,
    /// sin²θ there.
    tilt: u32,
    /// 1 / cos(θ/2) there.
    secant: u32,
    slack: u32,
}

impl Arc {
    /// The end of the regular slice `step`, from 1.
    fn regular(&self, step: u32) -> Node {
        let turn = step * (ONE / STEPS) + step;
        let sum = ONE.saturating_add(times(times(turn, turn), self.spread));
        let cosine = upper(inverse_root(sum), ROOT_OF_HALF) << 2;
        Node::new(times(times(turn, cosine), self.secant), cosine)
    }

    /// Where it rises through `depth`, which is above its lowest point.
    fn crossing(&mut self, depth: f64) -> Option<Node> {
        let share = (self.lowest - depth) * self.per_sag;
        let height = fix(share, 32);
        if height < 1 << 18 {
            self.slack += GRAZING_SLACK;
            return (share < 1e-13).then_some(Node::LOWEST);
        }
        let fall = times(height, self.bend);
        (ONE.saturating_sub(fall) > STEEP / 32).then(|| Node {
            sine: root(height),
            cosine: root(!fall),
            height: height / 2,
        })
    }

    /// Where it passes under `edge`.
    fn under(&mut self, edge: Option<&(f64, Cover)>) -> Option<Node> {
        let share = edge.map_or(1.0, |edge| ((edge.0 - self.middle) * self.per_half).abs());
        if share > 1.0 - 1e-13 {
            return Some(Node::NEVER);
        }
        let share = fix(share, 31);
        let upright = root(!(times(times(share, share), self.tilt).min(ONE - 1) << 1));
        self.slack += if upright < ONE / 4 { GRAZING_SLACK } else { CUT_SLACK };
        let square = ONE.saturating_add(upright);
        let inverse = inverse_root(square);
        let sine = upper(times(share, self.cosine), inverse) << 2;
        (upright > STEEP).then(|| Node::new(sine, times(square, inverse)))
    }
}

/// Half an arc, as far as it has been walked.
struct Side {
    /// Whether it runs towards rising x.
    rising: bool,
    /// How many edges lie at a lower x.
    passed: usize,
    edge: Node,
    cover: Cover,
    driving: u32,
    resisting: u32,
}

impl Side {
    /// Looks up the stretch that it has entered.
    fn enter(&mut self, edges: &[(f64, Cover)], arc: &mut Arc) -> Option<()> {
        let before = edges.get(self.passed.wrapping_sub(1));
        self.cover = before.map_or(Cover::default(), |edge| edge.1);
        self.edge = arc.under(if self.rising { edges.get(self.passed) } else { before })?;
        Some(())
    }

    /// Adds a slice, with the `shear` strength of the columns if it is above their tips.
    fn add(&mut self, chord: &Chord, shear: Option<u32>) {
        let (Cover { pressure, ratio }, mut resisting) = (self.cover, chord.resisting);
        if pressure != 0 {
            resisting += times(pressure, chord.grip);
        }
        if let Some(shear) = shear.filter(|_| ratio != 0) {
            resisting = times(resisting, ONE - ratio) + times(times(shear, chord.length), ratio);
        }
        self.resisting += resisting;
        self.driving += times(chord.stress + pressure, chord.drive);
    }
}

impl<'a> Screen<'a> {
    /// One that bounds nothing until it is [prepared](Self::prepare).
    pub const fn new(section: &'a Section<'a>) -> Self {
        Self { section, edges: Vec::new(), places: 0, tip: 0.0 }
    }

    /// Sorts the edges and scales the stresses. `None` for a section beyond the screen's range.
    #[inline(never)]
    pub fn prepare(&mut self) -> Option<()> {
        let Section { base, strata, strips, column_shear } = *self.section;
        let sizes = |values: &[f64]| values.iter().all(|value| (0.0..1e6).contains(value));
        self.tip = strips.first()?.tip;
        let mut load = 0.0;
        for strip in strips {
            let sound = sizes(&[strip.width, strip.improved_width, strip.pressure, strip.ratio]);
            (sound && strip.tip == self.tip && strip.centre.abs() < 4096.0).then_some(())?;
            for width in [strip.width, -strip.width, strip.improved_width, -strip.improved_width] {
                let place = strip.centre + 0.5 * width;
                let index = self.edges.partition_point(|edge| edge.0 < place);
                if self.edges.get(index).is_none_or(|edge| edge.0 != place) {
                    self.edges.push((place, Cover::default())).ok()?;
                    let mut carried = (place, Cover::default());
                    for edge in self.edges.iter_mut().skip(index) {
                        core::mem::swap(edge, &mut carried);
                    }
                }
            }
            load += strip.pressure;
        }
        let (mut top, mut peak, depth) = (base, column_shear.max(1.0), strata.last()?.bottom);
        for &Stratum { bottom, overburden, unit_weight, cohesion, friction } in strata {
            let sound = sizes(&[overburden, unit_weight, cohesion, friction]) && friction < 1.5;
            let weighs = overburden - unit_weight * (bottom - top) > -1e-10;
            (sound && weighs && bottom - top > 1e-4).then_some(())?;
            let stress = overburden + load;
            peak = peak.max(stress).max(cohesion + stress * friction);
            (top, peak) = (bottom, peak.max(0.5 * unit_weight * (depth - base)));
        }
        (sizes(&[base, column_shear, peak]) && depth < 512.0).then_some(())?;
        let places = fix(peak, 0).leading_zeros().saturating_sub(2);
        let mut next = f64::MAX;
        for (place, cover) in self.edges.iter_mut().rev() {
            let (pressure, ratio) = self.section.cover((0.5 * (*place + next), f64::MIN), 0.0);
            *cover = Cover { pressure: fix(pressure, places), ratio: fix(ratio.min(1.0), 31) };
            next = *place;
        }
        self.places = places;
        Some(())
    }

    pub const fn is_prepared(&self) -> bool {
        self.places != 0
    }

    /// The bounds for `circle`, which must not pass the last stratum, unless it is out of range.
    #[inline(never)]
    pub fn bounds(&self, circle: &Circle) -> Option<Bounds> {
        let (Section { base, strata, column_shear, .. }, places) = (*self.section, self.places);
        let (half, sag) = (0.5 * (circle.heel - circle.toe).abs(), circle.sag);
        (self.is_prepared() && half >= 0.2 && sag >= 0.02).then_some(())?;
        let per_both = 1.0 / (half * sag);
        let per_half = per_both * sag;
        let slope = fix(sag * per_half, 31).min(ONE);
        (slope > ONE / 1024).then_some(())?;
        let spread = times(slope, slope);
        let sum = ONE.saturating_add(spread);
        let cosine = upper(inverse_root(sum), ROOT_OF_HALF) << 2;
        let bend = times(spread, times(cosine, cosine));
        let mut arc = Arc {
            middle: 0.5 * (circle.heel + circle.toe),
            lowest: base + sag,
            per_half,
            per_sag: per_both * half,
            spread,
            bend,
            cosine,
            tilt: upper(bend, ONE - bend) << 3,
            secant: times(sum, cosine),
            // The flatter the arc, the less sharply `f64` places its lowest point.
            slack: SLACK + (32 << slope.leading_zeros()),
        };
        if ONE.saturating_sub(2 * bend) < 2 * STEEP {
            arc.slack += STEEP_SLACK;
        }

        let passed = self.edges.partition_point(|edge| edge.0 < arc.middle);
        let (edge, cover) = (Node::NEVER, Cover::default());
        let side = |rising| Side { rising, passed, edge, cover, driving: 0, resisting: 0 };
        let mut sides = [side(false), side(true)];
        for side in &mut sides {
            side.enter(&self.edges, &mut arc)?;
        }
        let columns = Some(fix(column_shear, places));
        let (mut tip, mut shear) = (Node::NEVER, columns.filter(|_| self.tip > base));
        if shear.is_some() && self.tip < arc.lowest {
            (tip, shear) = (arc.crossing(self.tip).filter(|_| self.tip - base > 1e-4)?, None);
        }
        let reached = strata.partition_point(|stratum| stratum.bottom < arc.lowest);
        let mut upwards = strata.get(..(reached + 1).min(strata.len()))?.iter().rev();
        let mut stratum = upwards.next()?;
        let mut stress = stratum.overburden - stratum.unit_weight * (stratum.bottom - arc.lowest);
        let (mut from, mut step, mut regular) = (Node::LOWEST, 1, arc.regular(1));
        loop {
            let soil = Soil {
                height: from.height,
                stress: fix(stress, places),
                relief: fix(stratum.unit_weight * sag, places),
                cohesion: fix(stratum.cohesion, places),
                friction: fix(stratum.friction, 31),
            };
            let above = upwards.next();
            let roof = above.map_or(Some(Node::NEVER), |above| arc.crossing(above.bottom))?;
            loop {
                let mut to = regular;
                for cut in [&tip, &roof] {
                    if cut.sine < to.sine {
                        to = *cut;
                    }
                }
                self.climb(&mut arc, &mut sides, &soil, shear, [&from, &to])?;
                from = to;
                if to.sine == tip.sine {
                    (tip, shear) = (Node::NEVER, columns);
                } else if to.sine == roof.sine {
                    break;
                } else if step == STEPS {
                    return Some(self.finish(&arc, &sides, slope, circle.heel > circle.toe));
                } else {
                    step += 1;
                    regular = arc.regular(step);
                }
            }
            stratum = above?;
            stress = stratum.overburden;
        }
    }

    /// Takes both sides from one shared cut to the next.
    #[inline(always)]
    fn climb(
        &self,
        arc: &mut Arc,
        sides: &mut [Side; 2],
        soil: &Soil,
        shear: Option<u32>,
        [from, to]: [&Node; 2],
    ) -> Option<()> {
        arc.slack += CUT_SLACK;
        let mut whole = None;
        for side in sides {
            if side.edge.sine >= to.sine {
                side.add(whole.get_or_insert_with(|| soil.chord(arc.bend, from, to)), shear);
                continue;
            }
            let mut from = *from;
            while side.edge.sine < to.sine {
                side.add(&soil.chord(arc.bend, &from, &side.edge), shear);
                from = side.edge;
                side.passed = side.passed.wrapping_add_signed(if side.rising { 1 } else { -1 });
                side.enter(&self.edges, arc)?;
            }
            side.add(&soil.chord(arc.bend, &from, to), shear);
        }
        Some(())
    }

    /// The bounds from the sums, in units of the chord times the unit of stress.
    fn finish(&self, arc: &Arc, [low, high]: &[Side; 2], slope: u32, heel_is_high: bool) -> Bounds {
        let (heel, toe) = if heel_is_high { (high, low) } else { (low, high) };
        let resisting = upper(low.resisting + high.resisting, arc.secant);
        let most = (heel.driving + arc.slack).saturating_sub(toe.driving);
        let least = heel.driving.saturating_sub(toe.driving + arc.slack);
        // Under 10⁻⁶ kN/m there is no factor of safety.
        let (least, idle) = (upper(least, slope), fix(4e-6, self.places));
        Bounds {
            driving: [
                if least > idle { least - 1 } else { 0 },
                if most == 0 { 0 } else { upper(most, slope) + 4 },
            ],
            // Products are cut short, so the sum is on the low side.
            resisting: [resisting.saturating_sub(arc.slack / 2), resisting + arc.slack],
        }
    }
}

#[cfg(test)]
impl Screen<'_> {
    /// How far `forces` lie from the middle of the bounds of `circle`, where 1 is on a bound.
    pub fn strain(&self, circle: &Circle, forces: &Forces) -> Option<f64> {
        let bounds = self.bounds(circle)?;
        let unit = (circle.heel - circle.toe).abs() / f64::from(1 << self.places);
        let strain = |[least, most]: [u32; 2], force: f64| {
            let (least, most, force) = (f64::from(least), f64::from(most), force / unit);
            if least == 0.0 {
                return if force <= most { 0.0 } else { f64::MAX };
            }
            (2.0 * force - least - most).abs() / (most - least)
        };
        Some(strain(bounds.driving, forces.driving).max(strain(bounds.resisting, forces.resisting)))
    }
}
