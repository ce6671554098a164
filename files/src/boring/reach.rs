//! How far a sample's strength and consolidation speak for its layer, which is split to suit.
//!
//! A layer is cut into the soil that each penetration test stands for. A result that is kinder than
//! the test carries only to soil that is near its sample and no softer.

use jiban_core::ground::{Layer, Soil, Spt};

use super::ground::Derived;
use super::sample::Sample;
use super::{Boring, rounded};
use crate::message::words::words;

/// How far, in m, a favourable result carries from its sample.
const REACH: f64 = 3.0;
/// A test within this of a sample's middle, in m, is beside it.
const BESIDE: f64 = 1.5;
/// The core's rules: c over N in kPa, and how far in m a test speaks towards a weaker one and
/// beyond the first or last.
const COHESION_PER_BLOW: f64 = 6.25;
const TEST_REACH: f64 = 1.0;
const END_REACH: f64 = 5.0;
/// The layers that a device holds.
const DEVICE_LAYERS: usize = 32;

/// The soil that one test stands for, or that none does.
#[derive(Clone, Copy)]
struct Cell {
    top: f64,
    bottom: f64,
    n: Option<f64>,
}

/// A sample in its layer.
struct Placed<'a> {
    sample: &'a Sample,
    top: f64,
    bottom: f64,
    /// The greatest N beside it, or else the nearest.
    n: f64,
}

impl<'a> Placed<'a> {
    fn new(sample: &'a Sample, tests: &[&Spt]) -> Option<Self> {
        let (middle, top) = (sample.middle()?, sample.top?);
        let away = |test: &Spt| (test.depth - middle).abs();
        let (above, below) = tests.split_at(tests.partition_point(|test| test.depth <= middle));
        let around = || above.last().into_iter().chain(below.first());
        let beside = around().filter(|test| away(test) <= BESIDE).map(|test| test.n);
        let nearest = around().min_by(|a, b| away(a).total_cmp(&away(b)));
        let n = beside.reduce(f64::max).or(nearest.map(|test| test.n)).unwrap_or(0.0);
        let bottom = sample.bottom.unwrap_or(top);
        Some(Self { sample, top: top.min(bottom), bottom: top.max(bottom), n })
    }

    fn touches(&self, cell: Cell) -> bool {
        self.top <= cell.bottom && self.bottom >= cell.top
    }

    fn reaches(&self, cell: Cell) -> bool {
        rounded(self.top - cell.top) <= REACH && rounded(cell.bottom - self.bottom) <= REACH
    }

    /// Whether `cell` is softer by no more than a quarter, or by the one blow that is chance.
    fn is_like(&self, cell: Cell) -> bool {
        cell.n.is_none_or(|n| n >= (0.75 * self.n).min(self.n - 1.0))
    }

    fn cohesion(&self, cell: Cell) -> Option<f64> {
        let cohesion = rounded(self.sample.unconfined_strength? / 2.0);
        let speaks = match cell.n {
            Some(n) if cohesion <= COHESION_PER_BLOW * n => {
                self.touches(cell) || n <= 2.0 * self.n.max(2.0)
            }
            _ => self.reaches(cell) && self.is_like(cell),
        };
        speaks.then_some(cohesion)
    }

    /// Like soil below the sample has borne at least as much.
    fn yield_stress(&self, cell: Cell) -> Option<f64> {
        let near = rounded(self.top - cell.top) <= REACH;
        self.sample.yield_stress.filter(|_| near && self.is_like(cell))
    }
}

/// The worst `value` of the samples in `cell`, or else of the nearest above and below.
fn worst<T>(
    samples: &[Placed<'_>],
    cell: Cell,
    value: impl Fn(&Placed<'_>) -> Option<T>,
    merit: impl Fn(&T) -> f64,
) -> Option<T> {
    let speaking = || samples.iter().filter(|placed| value(placed).is_some());
    let mut chosen: Vec<_> = speaking().filter(|placed| placed.touches(cell)).collect();
    if chosen.is_empty() {
        chosen.extend(speaking().rfind(|placed| placed.top < cell.top));
        chosen.extend(speaking().find(|placed| placed.top >= cell.top));
    }
    chosen.into_iter().filter_map(&value).min_by(|a, b| merit(a).total_cmp(&merit(b)))
}

fn cells(top: f64, bottom: f64, tests: &[&Spt], samples: &[Placed<'_>]) -> Vec<Cell> {
    let mut cells = Vec::<Cell>::new();
    let mut down_to = |depth: f64, n| {
        let (top, bottom) = (cells.last().map_or(top, |cell| cell.bottom), depth.min(bottom));
        if bottom > top {
            cells.push(Cell { top, bottom, n });
        }
    };
    let ends = samples.iter().flat_map(|placed| [placed.top - REACH, placed.bottom + REACH]);
    let between = samples.windows(2).map(|pair| (pair[0].bottom + pair[1].top) / 2.0);
    let mut cuts: Vec<_> = ends.chain(between).map(rounded).collect();
    cuts.sort_by(f64::total_cmp);
    if let (Some(first), Some(last)) = (tests.first(), tests.last()) {
        let from = rounded(first.depth - END_REACH);
        cuts.iter().for_each(|cut| down_to(cut.min(from), None));
        down_to(from, None);
        for pair in tests.windows(2) {
            let (upper, lower) = (pair[0], pair[1]);
            let middle = (upper.depth + lower.depth) / 2.0;
            let change = match upper.n.total_cmp(&lower.n) {
                std::cmp::Ordering::Greater => middle.min(upper.depth + TEST_REACH),
                std::cmp::Ordering::Less => middle.max(lower.depth - TEST_REACH),
                std::cmp::Ordering::Equal => middle,
            };
            down_to(rounded(change), Some(upper.n));
        }
        down_to(rounded(last.depth + last.depth.max(END_REACH)), Some(last.n));
    }
    cuts.iter().for_each(|&cut| down_to(cut, None));
    down_to(bottom, None);
    cells
}

/// `whole` between the depths of `cell`, with what `samples` say of it.
fn part(whole: &Derived, cell: Cell, samples: &[Placed<'_>]) -> Derived {
    let mut part = whole.clone();
    (part.top, part.layer.bottom) = (cell.top, cell.bottom);
    part.cut = cell.bottom < whole.layer.bottom;
    let layer = &mut part.layer;
    // In soil that may be sand, a sample speaks only where it was taken.
    let clay = layer.soil == Some(Soil::Clay);
    let own = |placed: &Placed<'_>| clay || placed.touches(cell);
    let cohesion = |placed: &Placed<'_>| placed.cohesion(cell).filter(|_| own(placed));
    if let Some(cohesion) = worst(samples, cell, cohesion, |&cohesion| cohesion) {
        (layer.cohesion, layer.friction_angle) = (Some(cohesion), None);
        layer.strength_measured = Some(true);
        part.assumed.retain(|key| !["cohesion", "friction_angle"].contains(key));
    }
    let layer_void_ratio =
        samples.iter().filter_map(|placed| placed.sample.void_ratio).reduce(f64::min);
    let compression = |placed: &Placed<'_>| {
        let much_softer = cell.n.is_some_and(|n| n < placed.n / 2.0 - 1.0);
        let index = placed.sample.compression_index.filter(|_| own(placed) && !much_softer)?;
        Some((index, placed.sample.void_ratio.or(layer_void_ratio)?))
    };
    if let Some((index, void_ratio)) =
        worst(samples, cell, compression, |(index, void_ratio)| -index / (1.0 + void_ratio))
    {
        (layer.compression_index, layer.void_ratio) = (Some(index), Some(void_ratio));
        layer.yield_stress = worst(samples, cell, |placed| placed.yield_stress(cell), |&pc| pc);
    }
    part
}

fn results(layer: &Layer) -> [Option<f64>; 5] {
    let Layer { cohesion, friction_angle, compression_index, void_ratio, yield_stress, .. } =
        *layer;
    [cohesion, friction_angle, compression_index, void_ratio, yield_stress]
}

/// Joins part `index` to the next with the lower strength and yield stress.
fn join(parts: &mut Vec<Derived>, index: usize) {
    let upper = parts.remove(index);
    let lower = &mut parts[index];
    let least = |a: Option<f64>, b: Option<f64>| Some(a?.min(b?));
    let ratio = |layer: &Layer| Some(layer.compression_index? / (1.0 + layer.void_ratio?));
    lower.top = upper.top;
    let (upper, lower) = (upper.layer, &mut lower.layer);
    lower.cohesion = least(upper.cohesion, lower.cohesion);
    lower.yield_stress = least(upper.yield_stress, lower.yield_stress);
    if ratio(&upper) > ratio(lower) {
        (lower.compression_index, lower.void_ratio) = (upper.compression_index, upper.void_ratio);
    }
}

/// What joining two neighbours gives away, if they are parts of one layer with the same tests made.
fn loss(upper: &Derived, lower: &Derived) -> Option<f64> {
    let pairs = results(&upper.layer).into_iter().zip(results(&lower.layer));
    let same_kind = upper.cut && upper.layer.strength_measured == lower.layer.strength_measured;
    let loss = |pair| match pair {
        (None, None) => Some(0.0),
        (Some(a), Some(b)) => Some(f64::abs(a - b) / f64::max(a, b).max(f64::MIN_POSITIVE)),
        _ => None,
    };
    pairs.map(loss).sum::<Option<f64>>().filter(|_| same_kind)
}

/// `layers` with the strength and consolidation of their samples.
pub(super) fn split(layers: Vec<Derived>, tests: &[Spt], boring: &mut Boring) -> Vec<Derived> {
    let (mut parts, mut unused) = (Vec::<Derived>::new(), Vec::new());
    for whole in layers {
        let tests: Vec<_> = tests.iter().filter(|test| whole.holds(test.depth)).collect();
        let samples = whole.samples(&boring.samples).into_iter();
        let mut samples: Vec<_> = samples.filter_map(|one| Placed::new(one, &tests)).collect();
        samples.sort_by(|a, b| a.top.total_cmp(&b.top));
        let first = parts.len();
        if samples.is_empty() || !matches!(whole.layer.soil, Some(Soil::Clay) | None) {
            parts.push(whole);
        } else {
            for cell in cells(whole.top, whole.layer.bottom, &tests, &samples) {
                parts.push(part(&whole, cell, &samples));
                if let [.., upper, lower] = &parts[first..]
                    && loss(upper, lower) == Some(0.0)
                {
                    let index = parts.len() - 2;
                    join(&mut parts, index);
                }
            }
        }
        let has = |test: fn(&Layer) -> bool| parts[first..].iter().any(|part| test(&part.layer));
        for Placed { sample, top, .. } in samples {
            if sample.unconfined_strength.is_some() && !has(|it| it.strength_measured.is_some()) {
                unused.push(format!("qu ({top} m)"));
            }
            if sample.compression_index.is_some() && !has(|it| it.compression_index.is_some()) {
                unused.push(format!("Cc ({top} m)"));
            }
        }
    }
    while parts.len() > DEVICE_LAYERS {
        let losses = parts.windows(2).enumerate();
        let losses = losses.filter_map(|(index, pair)| Some((index, loss(&pair[0], &pair[1])?)));
        let Some((index, _)) = losses.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        join(&mut parts, index);
    }
    let labels = |keep: fn(&Layer) -> bool| {
        parts.iter().filter(|part| keep(&part.layer)).map(Derived::label).collect::<Vec<_>>()
    };
    boring.notes.list("laboratory-strength", words!(
        "These depths take c = qu / 2 from a sample's weakest specimen, in place of an estimate from N",
        "N値からの推定に代えて、試料の最も弱い供試体から c = qu / 2 とする範囲"),
        &labels(|layer| layer.strength_measured.is_some()));
    boring.notes.list("laboratory-consolidation", words!(
        "These depths take Cc and e from a consolidation test, and its pc where the soil is no softer and at most 3 m above the sample",
        "圧密試験の Cc と e を使う範囲（pc は、試料より軟らかくなく、試料の 3 m 上までの範囲に限ります）"),
        &labels(|layer| layer.compression_index.is_some()));
    boring.notes.list("laboratory-result-not-used", words!(
        "Results in sand, gravel or rock, a Cc without a void ratio, and a qu with no like test near it are not used. If one is of a soft seam, enter that as a layer",
        "砂・礫・岩の層の試験値、間隙比のない Cc、近くに同程度の N値がない qu は使いません。軟弱な挟み層であれば地層として入力してください"),
        &unused);
    parts
}
