//! One cubic element, in as few operations as give the same bits: a device has no floating-point unit.

use super::Node;

/// `value` × 2^`POWER`, by its exponent alone wherever that is exact.
#[inline(always)]
pub(super) fn scaled<const POWER: i32>(value: f64) -> f64 {
    let bits = value.to_bits();
    if (8..2040).contains(&((bits >> 52) as u32 & 0x7ff)) {
        f64::from_bits(bits.wrapping_add((POWER as u64) << 52))
    } else if bits == 0 {
        value
    } else {
        value * f64::from_bits(((1023 + POWER) as u64) << 52)
    }
}

/// Movement and rotation above, then below.
pub(super) type Ends = [f64; 4];

pub(super) fn ends(upper: &Node, lower: &Node) -> Ends {
    [upper.movement, upper.rotation, lower.movement, lower.rotation]
}

/// The movement at the middle of an element of `length`.
#[inline(never)]
pub(super) fn middle(length: f64, &[y1, r1, y2, r2]: &Ends) -> f64 {
    scaled::<-1>(y1 + y2) + scaled::<-3>(length) * (r1 - r2)
}

/// The terms of an element's bending stiffness.
#[derive(Clone, Copy, Default)]
pub(super) struct Element {
    pub length: f64,
    /// 2EI/L.
    pub far: f64,
    /// 6EI/L².
    pub cross: f64,
    /// 12EI/L³.
    pub sway: f64,
}

impl Element {
    /// The shear, and the moments above and below, that bend it by `ends`.
    #[inline(never)]
    pub fn bending(&self, &[y1, r1, y2, r2]: &Ends) -> [f64; 3] {
        let chord = (y2 - y1) / self.length;
        let (upper, lower) = (r1 - chord, r2 - chord);
        let top = self.far * (scaled::<1>(upper) + lower);
        let bottom = self.far * (upper + lower + lower);
        [(top + bottom) / self.length, top, bottom]
    }
}

/// The last few elements of a beam. An even mesh has few lengths, which differ by rounding.
pub(super) struct Elements {
    /// EI.
    stiffness: f64,
    known: [Element; 4],
    oldest: usize,
}

impl Elements {
    pub fn new(stiffness: f64) -> Self {
        Self { stiffness, known: Default::default(), oldest: 0 }
    }

    #[inline(never)]
    pub fn between(&mut self, upper: &Node, lower: &Node) -> &Element {
        let length = lower.depth - upper.depth;
        let found = self.known.iter().position(|own| own.length.to_bits() == length.to_bits());
        let place = found.unwrap_or(self.oldest) % self.known.len();
        if found.is_none() {
            let far = 2.0 * self.stiffness / length;
            let cross = 3.0 * far / length;
            self.known[place] = Element { length, far, cross, sway: 2.0 * cross / length };
            self.oldest = place + 1;
        }
        &self.known[place]
    }
}
