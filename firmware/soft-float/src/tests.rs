//! Against the host's own floating-point unit. `PAIRS` sets how many random pairs of each kind are tried.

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
fn every_pair_gives_the_hosts_bits() {
    let count = std::env::var("PAIRS").map_or(200_000, |pairs| pairs.parse().unwrap());
    trials::for_each_pair(count, compare);
}

#[test]
fn the_reciprocal_is_never_high_and_at_most_3_low() {
    for x in (1 << 15) + 1..=1 << 16 {
        let exact = (1 << 31) / x;
        assert!((exact - 3..=exact).contains(&reciprocal(x)), "{x}");
    }
}
