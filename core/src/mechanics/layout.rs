//! Columns and piles in plan (改良体の配置).

use core::f64::consts::FRAC_PI_4;

use crate::describe::numerics::sqrt;
use crate::describe::{Canvas, Fill, Mark, Panel, Pen, Term, choices};

/// √3/2, the distance between the rows of a triangular grid over its pitch.
const ROW_SHARE: f64 = 0.866_025_403_784_438_6;

choices! {
    /// The pattern of a grid.
    pub enum Pattern {
        Square = "square", ["square", "正方形配置"];
        /// Equilateral.
        Triangular = "triangular", ["triangular", "正三角形配置"];
        /// Staggered rows give the same ratio.
        Rectangular = "rectangular", ["rectangular", "長方形配置"];
    }
}

/// A regular grid of columns, less its pitch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Grid {
    /// Rows as far apart as the columns in them.
    Square,
    /// Equilateral triangles.
    Triangular,
    /// Rows this far apart, in m.
    Rectangular(f64),
}

/// The section of a column in m².
pub fn column_area(diameter: f64) -> f64 {
    FRAC_PI_4 * diameter * diameter
}

/// The width in m of the neck between two overlapping columns `pitch` apart, √(D² − l²); 0 if they
/// do not overlap. It is its own inverse: given a neck, it returns the pitch.
pub fn neck(diameter: f64, pitch: f64) -> f64 {
    sqrt((diameter * diameter - pitch * pitch).max(0.0))
}

/// The pitch in m of the widest triangular grid that leaves no gap between its columns.
pub fn gap_free_pitch(diameter: f64) -> f64 {
    ROW_SHARE * diameter
}

impl Grid {
    /// The distance between rows in m, where the columns in a row are `pitch` apart.
    pub fn row_spacing(self, pitch: f64) -> f64 {
        match self {
            Self::Square => pitch,
            Self::Triangular => ROW_SHARE * pitch,
            Self::Rectangular(rows) => rows,
        }
    }

    /// The share of the ground that separate columns of section `area` take (置換率, 改良率).
    pub fn ratio(self, area: f64, pitch: f64) -> f64 {
        area / (pitch * self.row_spacing(pitch))
    }

    /// The pitch in m at which they take the share `ratio`.
    pub fn pitch(self, area: f64, ratio: f64) -> f64 {
        match self {
            Self::Rectangular(rows) => area / (ratio * rows),
            _ => sqrt(area / (ratio * self.row_spacing(1.0))),
        }
    }

    /// The formula of [`Self::ratio`] in area `{0}`, pitch `{1}` and row spacing `{2}`.
    pub(crate) const fn ratio_formula(self) -> &'static str {
        match self {
            Self::Square => "{0} / {1}^2",
            Self::Triangular => "2 × {0} / (√(3) × {1}^2)",
            Self::Rectangular(_) => "{0} / ({1} × {2})",
        }
    }

    /// The formula of [`Self::pitch`] in area `{0}`, ratio `{1}` and row spacing `{2}`.
    pub(crate) const fn pitch_formula(self) -> &'static str {
        match self {
            Self::Square => "√({0} / {1})",
            Self::Triangular => "√(2 × {0} / (√(3) × {1}))",
            Self::Rectangular(_) => "{0} / ({1} × {2})",
        }
    }

    /// A plan of three rows of six columns, with their dimensions.
    pub(crate) fn draw(self, diameter: Term, pitch: Term, canvas: &mut dyn Canvas) {
        let (radius, along) = (diameter.value.unwrap_or(0.0) / 2.0, pitch.value.unwrap_or(0.0));
        let across = self.row_spacing(along);
        canvas.panel(Panel::Plan);
        canvas.legend(&[diameter.into()]);
        for row in 0..3_u8 {
            let (shift, y) = (
                if self == Self::Triangular && row == 1 { along / 2.0 } else { 0.0 },
                f64::from(row) * across,
            );
            for column in 0..6_u8 {
                canvas.mark(Mark::Circle(
                    (shift + f64::from(column) * along, y),
                    radius,
                    Fill::Improved,
                ));
            }
            canvas.line([(-radius, y), (shift + 5.0 * along + radius, y)], Pen::Guide);
        }
        let clear = radius + 0.25 * along;
        canvas.dimension((0.0, 2.0 * across + clear), (along, 2.0 * across + clear), pitch);
        canvas.dimension((-clear, 0.0), (-clear, across), pitch.with(across).called("x_r"));
    }
}
