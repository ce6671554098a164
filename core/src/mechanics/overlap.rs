//! The section of a rectangular grid of columns that may overlap (ラップ配置).
//!
//! Each column keeps the part of its circle that is nearer to its own centre than to any other.
//! Those parts make up the union exactly, however many circles share a point.

use core::f64::consts::{FRAC_PI_2, PI};

use crate::describe::numerics::{SAME_LENGTH, sqrt};
use crate::describe::{choices, results};
use crate::mechanics::layout::column_area;

choices! {
    /// A direction in plan.
    pub enum Axis {
        X = "x", ["X", "X方向"];
        Y = "y", ["Y", "Y方向"];
    }
}

impl Axis {
    /// Of an X and a Y value, the one along it.
    pub fn along<T>(self, [x, y]: [T; 2]) -> T {
        if self == Self::X { x } else { y }
    }

    /// The other one.
    pub fn across<T>(self, [x, y]: [T; 2]) -> T {
        self.along([y, x])
    }
}

/// Evenly spaced centres in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// How many, at least 1.
    pub count: u16,
    /// Centre to centre, in m.
    pub spacing: f64,
}

impl Row {
    /// `count` centres, `spacing` m apart.
    pub const fn new(count: u16, spacing: f64) -> Self {
        Self { count, spacing }
    }

    /// From the first centre to the last, in m.
    pub fn span(self) -> f64 {
        (f64::from(self.count) - 1.0) * self.spacing
    }

    /// The centres, with their middle at `middle`.
    pub fn centres(self, middle: f64) -> impl Iterator<Item = f64> {
        let first = middle - self.span() / 2.0;
        (0..self.count).map(move |index| first + f64::from(index) * self.spacing)
    }
}

/// Equal columns on a rectangular grid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cluster {
    /// In m.
    pub diameter: f64,
    /// Along X and along Y.
    pub rows: [Row; 2],
}

results! {
    /// The union of some columns.
    #[derive(Copy)]
    pub struct Section {
        area: f64, ["Section of a body", "改良体の断面積"], ("A_p", Area, 3);
        /// Without the gaps that columns enclose.
        perimeter: f64, ["Perimeter of a body", "改良体の周長"], ("ψ", Metre, 3);
        /// In m⁴ about the centre, for loads along X and along Y.
        inertia: [f64; 2];
    }
}

/// Area, first and second moment in x, and arc of a quarter disc cut at x = `right` and y = `top`.
fn quarter(radius: f64, right: f64, top: f64) -> [f64; 4] {
    let square = radius * radius;
    let height = |x: f64| sqrt((square - x * x).max(0.0));
    let integrals = |x: f64| {
        let (y, angle) = (height(x), FRAC_PI_2 - libm::acos((x / radius).min(1.0)));
        let second = x * y * (2.0 * x * x - square) + square * square * angle;
        [(x * y + square * angle) / 2.0, -y * y * y / 3.0, second / 8.0, radius * angle]
    };
    let flat = height(top).min(right);
    let mut sums = [top * flat, top * flat * flat / 2.0, top * flat * flat * flat / 3.0, 0.0];
    for ((sum, to), from) in sums.iter_mut().zip(integrals(right)).zip(integrals(flat)) {
        *sum += to - from;
    }
    sums
}

impl Cluster {
    /// Columns of `diameter` m in `rows` along X and Y.
    pub const fn new(diameter: f64, rows: [Row; 2]) -> Self {
        Self { diameter, rows }
    }

    /// The number of columns.
    pub fn count(&self) -> f64 {
        let [x, y] = self.rows;
        f64::from(x.count) * f64::from(y.count)
    }

    /// The sides of the rectangle around it, in m.
    pub fn envelope(&self) -> [f64; 2] {
        self.rows.map(|row| row.span() + self.diameter)
    }

    /// One of its bodies: columns that overlap are one, and those that only touch are not.
    pub fn body(&self) -> Self {
        let joined = |row: Row| row.spacing < self.diameter - SAME_LENGTH;
        let rows = self.rows.map(|row| if joined(row) { row } else { Row { count: 1, ..row } });
        Self { rows, ..*self }
    }

    /// The section of one body.
    pub fn section(&self) -> Section {
        let (body, radius) = (self.body(), self.diameter / 2.0);
        if body.count() == 1.0 {
            let area = column_area(self.diameter);
            let inertia = [area * radius * radius / 4.0; 2];
            return Section { area, perimeter: PI * self.diameter, inertia };
        }
        let [x, y] = body.rows;
        let [area, perimeter, along_x] = sum(radius, x, y, [radius; 2]);
        let [.., along_y] = sum(radius, y, x, [radius; 2]);
        Section { area, perimeter, inertia: [along_x, along_y] }
    }

    /// The part of one body's section that is under a footing with these sides, if a side is
    /// narrower than a column. There must be a single row across that side.
    pub(crate) fn area_under(&self, sides: [f64; 2]) -> Option<f64> {
        let ([x, y], radius) = (self.body().rows, self.diameter / 2.0);
        sides.iter().any(|side| side + SAME_LENGTH < self.diameter).then(|| {
            let [area, ..] = sum(radius, x, y, sides.map(|side| radius.min(side / 2.0)));
            area
        })
    }
}

/// Area, outer perimeter and inertia `along`, as four times the upper right quarters. The outermost
/// are cut at `end` and `side` from their centres.
fn sum(radius: f64, along: Row, across: Row, [end, side]: [f64; 2]) -> [f64; 3] {
    let (count, last) = (f64::from(along.count), along.span() / 2.0);
    let squares = along.spacing * along.spacing * count * (count * count - 1.0) / 12.0;
    let cut = |row: Row| (row.spacing / 2.0).min(radius);
    // Where the quarters are cut, how many they are, Σx and Σx² of their centres, and if outermost.
    let columns = [
        (end, 1.0, last, last * last, true),
        (cut(along), count - 1.0, -last, squares - last * last, false),
    ];
    let [mut area, mut perimeter, mut inertia] = [0.0; 3];
    for (top, rows, edge) in
        [(side, 4.0, true), (cut(across), 4.0 * f64::from(across.count) - 4.0, false)]
    {
        for (right, count, sum_x, sum_squares, end) in columns {
            let [piece, first, second, arc] = quarter(radius, right, top);
            area += rows * count * piece;
            inertia += rows * (piece * sum_squares + 2.0 * first * sum_x + count * second);
            if edge || end {
                perimeter += rows * count * arc;
            }
        }
    }
    [area, perimeter, inertia]
}
