//! Operands for testing the arithmetic, on the host and on the processors themselves.

use crate::{INFINITY, LEADING, SIGN};

/// Both sides of each exponent at which a routine takes another path.
const EXPONENTS: [u64; 27] = [
    0, 1, 2, 52, 53, 63, 64, 65, 511, 527, 528, 969, 970, 991, 992, 1022, 1023, 1024, 1055, 1077,
    1519, 1520, 2031, 2032, 2045, 2046, 2047,
];
const FRACTIONS: [u64; 10] =
    [0, 1, 2, 3, 1 << 31, 1 << 32, 1 << 51, (1 << 51) + 1, LEADING - 2, LEADING - 1];

/// Visits every pair of edge values, and then `count` random pairs of each of four kinds.
pub fn for_each_pair(count: u32, mut visit: impl FnMut(u64, u64)) {
    let sizes = EXPONENTS.iter().flat_map(|power| FRACTIONS.map(|fraction| power << 52 | fraction));
    let edges = sizes.flat_map(|size| [size, size | SIGN]);
    edges.clone().for_each(|a| edges.clone().for_each(|b| visit(a, b)));

    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let mut next = || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    };
    for _ in 0..count {
        // Long runs of zeros or ones at the end make ties and carries.
        let mut number = || match (next(), next() as u32) {
            (bits, kind) if kind % 3 == 0 => bits & !0 << ((kind >> 8) % 53),
            (bits, kind) if kind % 3 == 1 => bits | !(!0 << ((kind >> 8) % 53)),
            (bits, _) => bits,
        };
        let (a, b) = (number(), number());
        let near = (a & INFINITY).wrapping_add((next() % 128) << 52).wrapping_sub(64 << 52);
        visit(a, b);
        visit(a, b & !INFINITY | near & INFINITY);
        // These cancel, and those divide nearly without a remainder.
        visit(a, a ^ SIGN ^ b >> (11 + next() as u32 % 53));
        visit(crate::multiply::<false>(a, b), b);
    }
}
