//! Against the host's own floating-point unit. `PAIRS` sets how many random pairs are tried.

use super::*;

fn compare(a: u64, b: u64) {
    let (x, y) = (f64::from_bits(a), f64::from_bits(b));
    for (name, ours, theirs) in [
        ("+", add(a, b), x + y),
        ("×", multiply::<false>(a, b), x * y),
        ("× on the M0", multiply::<true>(a, b), x * y),
        ("/", divide::<false>(a, b), x / y),
        ("/ on the M0", divide::<true>(a, b), x / y),
    ] {
        let same = ours == theirs.to_bits() || f64::from_bits(ours).is_nan() && theirs.is_nan();
        assert!(same, "{a:#x} {name} {b:#x} gave {ours:#x}, not {:#x}", theirs.to_bits());
    }
    let ours = [is_less(a, b), is_at_most(a, b), is_equal(a, b), is_nan(a)];
    assert_eq!(ours, [x < y, x <= y, x == y, x.is_nan()], "{a:#x} against {b:#x}");
}

#[test]
fn every_pair_of_edge_values_gives_the_hosts_bits() {
    let exponents =
        [0, 1, 2, 52, 53, 511, 969, 970, 991, 1022, 1023, 1024, 1055, 1077, 2045, 2046, 2047];
    let fractions =
        [0, 1, 2, 3, 1 << 31, 1 << 32, 1 << 51, (1 << 51) + 1, LEADING - 2, LEADING - 1];
    let sizes =
        exponents.iter().flat_map(|exponent| fractions.map(|fraction| exponent << 52 | fraction));
    let edges: Vec<u64> = sizes.flat_map(|size| [size, size | SIGN]).collect();
    edges.iter().for_each(|&a| edges.iter().for_each(|&b| compare(a, b)));
}

#[test]
fn random_pairs_give_the_hosts_bits() {
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let mut next = || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    };
    for _ in 0..std::env::var("PAIRS").map_or(200_000, |pairs| pairs.parse::<u64>().unwrap()) {
        // Long runs of zeros or ones at the end make ties and carries.
        let mut number = || match (next(), next()) {
            (bits, kind) if kind % 3 == 0 => bits & !0 << ((kind >> 8) % 53),
            (bits, kind) if kind % 3 == 1 => bits | !(!0 << ((kind >> 8) % 53)),
            (bits, _) => bits,
        };
        let (a, b) = (number(), number());
        let near = (a & INFINITY).wrapping_add((next() % 128) << 52).wrapping_sub(64 << 52);
        compare(a, b);
        compare(a, b & !INFINITY | near & INFINITY);
        // These cancel, and those divide nearly without a remainder.
        compare(a, a ^ SIGN ^ b >> (12 + next() % 52));
        compare((f64::from_bits(a) * f64::from_bits(b)).to_bits(), b);
    }
}

#[test]
fn the_reciprocal_is_never_high_and_at_most_3_low() {
    for x in (1 << 15) + 1..=1 << 16 {
        let exact = (1 << 31) / x;
        assert!((exact - 3..=exact).contains(&reciprocal(x)), "{x}");
    }
}
