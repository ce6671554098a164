//! Unsigned fixed point for the [screen](super::screen), in the 32-bit products of a Cortex-M0.

/// A fraction has 31 binary places.
pub(super) const ONE: u32 = 1 << 31;

/// The size of `value` times 2 to the power `places`, which must be below 2³².
pub(super) fn fix(value: f64, places: u32) -> u32 {
    let exponent = (value.to_bits() >> 52) as u32 & 0x7ff;
    let digits = (value.to_bits() >> 21) as u32 | ONE;
    digits.checked_shr(1054_u32.wrapping_sub(exponent + places)).unwrap_or(0)
}

/// The upper word of the product, less by at most 2.
#[inline(always)]
pub(super) fn upper(a: u32, b: u32) -> u32 {
    (a >> 16) * (b >> 16) + (((a >> 16) * (b & 0xffff)) >> 16) + (((a & 0xffff) * (b >> 16)) >> 16)
}

/// `value` times a `fraction`.
#[inline(always)]
pub(super) fn times(value: u32, fraction: u32) -> u32 {
    upper(value, fraction) << 1
}

/// 1/√x to 8 places, less 1, in the middle of each 256th from ¼ to 1.
const SEEDS: [u8; 192] = {
    let (mut seeds, mut index) = ([0; 192], 0);
    while index < seeds.len() {
        seeds[index] = (((1 << 27) / (2 * index + 129)).isqrt().div_ceil(2) - 256) as u8;
        index += 1;
    }
    seeds
};

/// 1/√x to 30 places, within 2 parts in 10⁸, for x from ¼ to 1 with 32 places. Two of Newton's steps.
pub(super) fn inverse_root(x: u32) -> u32 {
    let seed = 256 + SEEDS.get(((x >> 24) as usize).wrapping_sub(64)).map_or(0, |&s| u32::from(s));
    let rough = (seed * (((3 << 30) - (x >> 16) * ((seed * seed) >> 2)) >> 9)) >> 15;
    let rough = rough.min(0xffff);
    let miss = (1_u32 << 30).wrapping_sub(upper(rough * rough, x)).cast_signed();
    (rough << 15).wrapping_add_signed((miss >> 1).wrapping_mul((rough >> 2).cast_signed()) >> 13)
}

/// √x as a fraction, for x with 32 places.
pub(super) fn root(mut x: u32) -> u32 {
    let mut halvings = 0;
    while x < 1 << 30 && halvings < 15 {
        (x, halvings) = (x << 2, halvings + 1);
    }
    times(x, inverse_root(x.max(1 << 30))) >> halvings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_keep_their_stated_precision() {
        for x in (1 << 30..=u32::MAX).step_by(1021).chain([u32::MAX]) {
            let exact = (f64::from(x) / 4_294_967_296.0).sqrt();
            assert!((f64::from(inverse_root(x)) * exact / 1_073_741_824.0 - 1.0).abs() < 2e-8);
            assert!((f64::from(root(x)) / f64::from(ONE) - exact).abs() < 2e-8, "{x}");
        }
    }
}
