//! Symmetric positive definite systems of equations with a narrow band, solved in the caller's memory.

/// The lower band of a symmetric matrix, a row after a row, each ending on the diagonal.
///
/// ```
/// use jiban_core::mechanics::banded::Banded;
///
/// // Two springs of 4 kN/m in a row, pulled by 8 kN at the free end.
/// let mut memory = [0.0; Banded::cells(2, 1)];
/// let mut stiffness = Banded::zeroed(&mut memory, 2, 1).unwrap();
/// stiffness.add(0, 0, 8.0);
/// stiffness.add(1, 0, -4.0);
/// stiffness.add(1, 1, 4.0);
/// let mut movement = [0.0, 8.0];
/// stiffness.factor().unwrap().solve(&mut movement).unwrap();
/// assert_eq!(movement, [2.0, 4.0]);
/// ```
#[derive(Debug)]
pub struct Banded<'a> {
    cells: &'a mut [f64],
    order: usize,
    half_band: usize,
    /// An entry fell outside the band, so this is not the matrix that the caller meant.
    spoilt: bool,
}

/// The factors L·D·Lᵀ of a [`Banded`] matrix: Cholesky's method without the square roots.
#[derive(Debug)]
pub struct Factored<'a>(Banded<'a>);

/// A pivot this small beside its diagonal entry is rounding noise: the structure is a mechanism.
const LEAST_PIVOT: f64 = 1e-12;

/// `pivot`, unless rounding is all that is left of its `diagonal` entry.
pub(super) fn sound_pivot(pivot: f64, diagonal: f64) -> Option<f64> {
    (pivot > LEAST_PIVOT * diagonal.abs()).then_some(pivot)
}

impl<'a> Banded<'a> {
    /// The memory for `order` unknowns, each coupled to those at most `half_band` places away.
    pub const fn cells(order: usize, half_band: usize) -> usize {
        order.saturating_mul(half_band.saturating_add(1))
    }

    /// A matrix of zeros at the start of `memory`; `None` if that is shorter than [`Banded::cells`].
    pub fn zeroed(memory: &'a mut [f64], order: usize, half_band: usize) -> Option<Self> {
        let cells = memory.get_mut(..Self::cells(order, half_band))?;
        cells.fill(0.0);
        Some(Self { cells, order, half_band, spoilt: false })
    }

    /// Adds to the entry at `row`, `column` and so to its mirror image: give each pair once.
    /// An entry outside the band makes [`Banded::factor`] fail.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        let (row, column) = (row.max(column), row.min(column));
        let inside = row < self.order && row - column <= self.half_band;
        match inside.then(|| self.place(row, column)).and_then(|place| self.cells.get_mut(place)) {
            Some(cell) => *cell += value,
            None => self.spoilt = true,
        }
    }

    fn place(&self, row: usize, column: usize) -> usize {
        (row + 1) * self.half_band + column
    }

    /// The first column of a row that lies in the band.
    fn first(&self, row: usize) -> usize {
        row.saturating_sub(self.half_band)
    }

    /// The entries of a row from column `from` up to, but without, column `to`.
    fn run(&self, row: usize, from: usize, to: usize) -> Option<&[f64]> {
        self.cells.get(self.place(row, from)..self.place(row, to))
    }

    fn entry(&mut self, row: usize, column: usize) -> Option<&mut f64> {
        self.cells.get_mut(self.place(row, column))
    }

    /// Factors in place; `None` if the matrix is not positive definite or an entry missed the band.
    pub fn factor(mut self) -> Option<Factored<'a>> {
        if self.spoilt {
            return None;
        }
        for row in 0..self.order {
            // Zeros before a row's first entry stay zero, and soft floats are dear.
            let zeros = self
                .run(row, self.first(row), row)?
                .iter()
                .take_while(|&&cell| cell == 0.0)
                .count();
            let first = self.first(row) + zeros;
            for column in first..row {
                let known = dot(self.run(row, first, column)?, self.run(column, first, column)?);
                *self.entry(row, column)? -= known;
            }
            let diagonal = *self.entry(row, row)?;
            let mut pivot = diagonal;
            for column in first..row {
                let earlier = *self.entry(column, column)?;
                let cell = self.entry(row, column)?;
                let multiplier = *cell / earlier;
                pivot -= multiplier * *cell;
                *cell = multiplier;
            }
            *self.entry(row, row)? = sound_pivot(pivot, diagonal)?;
        }
        Some(Factored(self))
    }
}

impl Factored<'_> {
    /// Turns a right-hand side into the solution; `None` if its length is wrong or the solution is not finite.
    pub fn solve(&self, values: &mut [f64]) -> Option<()> {
        let matrix = &self.0;
        if values.len() != matrix.order {
            return None;
        }
        for row in 0..matrix.order {
            let first = matrix.first(row);
            let known = dot(matrix.run(row, first, row)?, values.get(first..row)?);
            *values.get_mut(row)? -= known;
        }
        for (row, value) in values.iter_mut().enumerate() {
            *value /= matrix.cells.get(matrix.place(row, row))?;
        }
        for row in (0..matrix.order).rev() {
            let (first, solved) = (matrix.first(row), *values.get(row)?);
            for (value, multiplier) in
                values.get_mut(first..row)?.iter_mut().zip(matrix.run(row, first, row)?)
            {
                *value -= multiplier * solved;
            }
        }
        values.iter().all(|value| value.is_finite()).then_some(())
    }
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).fold(0.0, |sum, (a, b)| sum + a * b)
}

#[cfg(test)]
mod tests {
    use super::Banded;

    #[test]
    fn a_known_solution_comes_back_for_every_band() {
        const ORDER: usize = 9;
        for half_band in 0..12 {
            let entry = |i: usize, j: usize| match i.abs_diff(j) {
                0 => 30.0 + i as f64,
                apart if apart <= half_band => ((i + j) % 4) as f64 - 1.0,
                _ => 0.0,
            };
            let mut memory = [f64::NAN; 120];
            let mut matrix = Banded::zeroed(&mut memory, ORDER, half_band).unwrap();
            let mut values = [0.0; ORDER];
            for (i, value) in values.iter_mut().enumerate() {
                *value = (0..ORDER).map(|j| entry(i, j) * (j as f64 - 3.0)).sum();
                (i.saturating_sub(half_band)..=i).for_each(|j| matrix.add(j, i, entry(i, j)));
            }
            matrix.factor().unwrap().solve(&mut values).unwrap();
            assert!(
                values
                    .iter()
                    .enumerate()
                    .all(|(j, value)| (value - (j as f64 - 3.0)).abs() < 1e-13)
            );
        }
    }

    #[test]
    fn what_cannot_be_solved_is_refused() {
        assert!(Banded::zeroed(&mut [0.0; 5], 3, 1).is_none());
        assert!(Banded::zeroed(&mut [0.0; 5], usize::MAX, usize::MAX).is_none());
        let factors = |extra: (usize, usize, f64)| {
            let mut memory = [0.0; 6];
            let mut matrix = Banded::zeroed(&mut memory, 3, 1).unwrap();
            (0..3).for_each(|i| matrix.add(i, i, 0.1));
            matrix.add(extra.0, extra.1, extra.2);
            matrix.factor().map(|factored| factored.solve(&mut [1.0; 2]))
        };
        assert_eq!(factors((1, 0, 0.05)), Some(None), "a right-hand side of the wrong length");
        for extra in [
            (1, 0, -0.1),
            (1, 0, 0.2),
            (2, 0, 0.01),
            (3, 3, 1.0),
            (1, 1, f64::NAN),
            (1, 1, f64::INFINITY),
        ] {
            assert_eq!(factors(extra), None, "{extra:?}");
        }
    }
}
