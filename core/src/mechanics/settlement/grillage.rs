//! Grade beams on springs. The beams bend; they neither twist nor shear.

use crate::describe::Point;
use crate::describe::numerics::sqrt;
use crate::mechanics::banded::Banded;

/// A point at which the beams are loaded and the ground holds them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Support {
    /// Its place in plan, in m.
    pub at: Point,
    /// Its net load in kN.
    pub load: f64,
    /// Its settlement in m without beams. The spring is the load over this.
    pub free: f64,
    /// Its settlement in m with them, once solved.
    pub tied: f64,
}

impl Support {
    /// A support that would settle by `free` under `load`.
    pub const fn new(at: Point, load: f64, free: f64) -> Self {
        Self { at, load, free, tied: free }
    }

    /// In kN/m. The floors of 1 kN and 0.01 mm keep a spring where nothing loads or settles.
    pub fn spring(&self) -> f64 {
        self.load.max(1.0) / self.free.max(1e-5)
    }
}

/// Why a grillage was not solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unsolved {
    /// The workspace must hold this many numbers.
    NeedsRoom(usize),
    /// This beam, from 0, does not join two supports that are apart.
    Beam(usize),
    /// The beams are so much stiffer than the springs that rounding would decide the result.
    IllConditioned,
}

/// Calls its argument with the two supports, counted from 0, of each beam.
pub type Beams<'a> = &'a dyn Fn(&mut dyn FnMut(usize, usize));

/// A support's settlement and its slopes along X and Y.
const FREEDOMS: usize = 3;
/// Supports within this many m of a line are on it, and no beam is shorter.
const ON_LINE: f64 = 0.01;

/// Joins each support to the next one along X and the next one along Y. `place` gives their
/// places in turn, from 0, and then `None`.
pub fn grid_lines(place: &dyn Fn(usize) -> Option<Point>, beam: &mut dyn FnMut(usize, usize)) {
    let places = || (0..usize::from(u16::MAX)).map_while(place).enumerate();
    for (from, start) in places() {
        for along_x in [true, false] {
            let mut nearest = (f64::MAX, None);
            for (to, end) in places() {
                let (x, y) = (end.0 - start.0, end.1 - start.1);
                let (along, across) = if along_x { (x, y) } else { (y, x) };
                if across.abs() <= ON_LINE && along > ON_LINE && along < nearest.0 {
                    nearest = (along, Some(to));
                }
            }
            if let Some(to) = nearest.1 {
                beam(from, to);
            }
        }
    }
}

/// The position of a support when all are sorted along X or along Y.
fn rank(supports: &[Support], index: usize, along_x: bool) -> usize {
    let key = |index: usize, &Support { at: (x, y), .. }: &Support| {
        if along_x { (x, y, index) } else { (y, x, index) }
    };
    let own = supports.get(index).map(|support| key(index, support));
    supports.iter().enumerate().filter(|&(other, support)| Some(key(other, support)) < own).count()
}

/// Sets each support's [`Support::tied`], for beams of bending stiffness `rigidity` (kN·m²).
///
/// The supports are numbered across the narrow way of the plan, so n of them, m abreast, need a
/// `workspace` of about 3n(3m + 4) numbers.
pub fn solve(
    supports: &mut [Support],
    beams: Beams<'_>,
    rigidity: f64,
    workspace: &mut [f64],
) -> Result<(), Unsolved> {
    let reach = |along_x| {
        let mut most = 0;
        beams(&mut |from, to| {
            most = rank(supports, from, along_x).abs_diff(rank(supports, to, along_x)).max(most)
        });
        most
    };
    let (by_x, by_y) = (reach(true), reach(false));
    let first = |supports: &[Support], index| FREEDOMS * rank(supports, index, by_x <= by_y);
    let (order, half_band) = (FREEDOMS * supports.len(), FREEDOMS * by_x.min(by_y) + FREEDOMS - 1);
    let no_room = Unsolved::NeedsRoom(Banded::cells(order, half_band).saturating_add(order));
    let (values, memory) = workspace.split_at_mut_checked(order).ok_or(no_room)?;
    let mut matrix = Banded::zeroed(memory, order, half_band).ok_or(no_room)?;

    let (mut count, mut bad) = (0, None);
    beams(&mut |from, to| {
        let span = supports
            .get(from)
            .zip(supports.get(to))
            .map(|(a, b)| (b.at.0 - a.at.0, b.at.1 - a.at.1));
        match span.filter(|(x, y)| x.abs().max(y.abs()) > ON_LINE) {
            Some(span) => {
                add_beam(&mut matrix, [first(supports, from), first(supports, to)], span, rigidity)
            }
            None => bad = bad.or(Some(count)),
        }
        count += 1;
    });
    if let Some(beam) = bad {
        return Err(Unsolved::Beam(beam));
    }
    values.fill(0.0);
    for (index, support) in supports.iter().enumerate() {
        let (row, spring) = (first(supports, index), support.spring());
        matrix.add(row, row, spring);
        // Nothing else holds a slope across a lone beam. This is too weak to show in a result.
        for slope in [row + 1, row + 2] {
            matrix.add(slope, slope, 1e-10 * rigidity.max(1.0));
        }
        if let Some(value) = values.get_mut(row) {
            *value = spring * support.free;
        }
    }
    matrix.factor().and_then(|factored| factored.solve(values)).ok_or(Unsolved::IllConditioned)?;
    for index in 0..supports.len() {
        if let Some((&value, support)) =
            values.get(first(supports, index)).zip(supports.get_mut(index))
        {
            support.tied = value;
        }
    }
    Ok(())
}

/// With end slopes α and β from the chord, a beam stores EI/(2L) × (3(α + β)² + (α − β)²).
fn add_beam(matrix: &mut Banded<'_>, [from, to]: [usize; 2], (x, y): Point, rigidity: f64) {
    let length = sqrt(x * x + y * y);
    let (cos, sin, chord, scale) = (x / length, y / length, 2.0 / length, rigidity / length);
    // Each freedom's row and its part in α + β and in α − β.
    let parts = [
        (from, chord, 0.0),
        (from + 1, cos, cos),
        (from + 2, sin, sin),
        (to, -chord, 0.0),
        (to + 1, cos, -cos),
        (to + 2, sin, -sin),
    ];
    for (count, a) in parts.iter().enumerate() {
        for b in parts.iter().take(count + 1) {
            matrix.add(a.0, b.0, scale * (3.0 * a.1 * b.1 + a.2 * b.2));
        }
    }
}
