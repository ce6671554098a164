//! The picture on the 128 × 64 display.

mod flow;
mod font;
mod plot;

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_graphics::primitives::Rectangle;
pub(crate) use flow::Flow;
use font::Glyph;
pub use font::has_glyph;
pub(crate) use font::{LINE, width};
pub(crate) use plot::plot;

/// The width of the screen in dots.
pub const WIDTH: i32 = 128;
/// Its height.
pub const HEIGHT: i32 = 64;

/// The lines under the title bar.
pub(crate) const ROWS: i32 = 5;

/// The top of line `row` under the title bar.
pub(crate) const fn row_top(row: i32) -> i32 {
    13 + row * LINE
}

/// A line's worth of text. What does not fit is cut off.
pub(crate) type Text = heapless::String<96>;

/// A symbol without the mark of its subscript.
pub(crate) fn symbol(symbol: &str) -> Text {
    let mut text = Text::new();
    symbol.split('_').for_each(|part| drop(text.push_str(part)));
    text
}

/// A screen's worth of dots.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    /// One bit for each row of a column.
    columns: [u64; WIDTH as usize],
}

impl Default for Screen {
    fn default() -> Self {
        Self::new()
    }
}

impl Screen {
    /// A dark screen.
    pub const fn new() -> Self {
        Self { columns: [0; WIDTH as usize] }
    }

    /// Whether the dot at `x`, `y` is lit.
    pub fn is_lit(&self, x: i32, y: i32) -> bool {
        (0..HEIGHT).contains(&y)
            && self.columns.get(x as usize).is_some_and(|column| column >> y & 1 == 1)
    }

    /// Copies the picture to the top left of `display`.
    ///
    /// # Errors
    /// The display's.
    pub fn show<D: DrawTarget<Color: From<BinaryColor>>>(
        &self,
        display: &mut D,
    ) -> Result<(), D::Error> {
        let dots = (0..WIDTH * HEIGHT)
            .map(|index| BinaryColor::from(self.is_lit(index % WIDTH, index / WIDTH)).into());
        display.fill_contiguous(&Rectangle::new(Point::zero(), self.size()), dots)
    }

    pub(crate) fn wipe(&mut self) {
        self.columns.fill(0);
    }

    /// The dots from `top` of a column `height` tall.
    fn span(top: i32, height: i32) -> u64 {
        let below = |row: i32| u64::MAX.checked_shl(row.max(0) as u32).unwrap_or(0);
        below(top) & !below(top + height)
    }

    fn change(
        &mut self,
        (x, y): (i32, i32),
        (width, height): (i32, i32),
        change: fn(u64, u64) -> u64,
    ) {
        let dots = Self::span(y, height);
        for column in
            self.columns.iter_mut().take((x + width).max(0) as usize).skip(x.max(0) as usize)
        {
            *column = change(*column, dots);
        }
    }

    pub(crate) fn light(&mut self, corner: (i32, i32), size: (i32, i32)) {
        self.change(corner, size, |column, dots| column | dots);
    }

    pub(crate) fn invert(&mut self, corner: (i32, i32), size: (i32, i32)) {
        self.change(corner, size, |column, dots| column ^ dots);
    }

    /// Draws one character with each dot `scale` wide, and returns its width.
    pub(crate) fn glyph(&mut self, (x, y): (i32, i32), c: char, scale: i32) -> i32 {
        let glyph = Glyph::of(c);
        for index in (0..glyph.width * LINE).filter(|index| glyph.dot(index / LINE, index % LINE)) {
            self.light((x + index / LINE * scale, y + index % LINE * scale), (scale, scale));
        }
        glyph.width * scale
    }

    /// Draws `text` with each dot `scale` wide.
    pub fn text(&mut self, (x, y): (i32, i32), text: &str, scale: i32) {
        text.chars().fold(x, |x, c| x + self.glyph((x, y), c, scale));
    }

    /// A line with `left` at its start and `right` at its end. Where both do not fit, `left` is cut short.
    pub(crate) fn pair(&mut self, y: i32, left: &str, right: &str) {
        let end = (WIDTH - 1 - width(right)).max(if left.is_empty() { 0 } else { 30 });
        let room = if right.is_empty() { WIDTH } else { end - 3 };
        let (fits, mut x) = (width(left) < room, 1);
        for c in left.chars() {
            if !fits && x + Glyph::of(c).width + 5 > room {
                self.glyph((x, y), '…', 1);
                break;
            }
            x += self.glyph((x, y), c, 1);
        }
        self.text((end, y), right, 1);
    }

    /// The bar at the top.
    pub(crate) fn title(&mut self, left: &str, right: &str) {
        self.pair(0, left, right);
        self.light((0, LINE + 1), (WIDTH, 1));
    }
}

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        Size::new(WIDTH as u32, HEIGHT as u32)
    }
}

impl DrawTarget for Screen {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(at, colour) in pixels {
            let change: fn(u64, u64) -> u64 = if colour.is_on() {
                |column, dot| column | dot
            } else {
                |column, dot| column & !dot
            };
            self.change((at.x, at.y), (1, 1), change);
        }
        Ok(())
    }
}
