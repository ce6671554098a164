//! The square root, which a Cortex-M0 finds faster in 32-bit steps than through `libm`.

/// √x, correctly rounded, and so the same on every target.
#[inline]
pub(crate) fn sqrt(x: f64) -> f64 {
    // Of the Cortex-M cores, those without atomics are those without a long multiplication.
    if cfg!(all(target_arch = "arm", not(target_has_atomic = "32"))) {
        in_short_steps(x)
    } else {
        libm::sqrt(x)
    }
}

/// The low 64 bits of `root`², from products of 32 bits.
#[inline(always)]
fn square(root: u64) -> u64 {
    let (high, low) = ((root >> 32) as u32, root as u32);
    let (upper, lower) = (low >> 16, low & 0xFFFF);
    let top = (upper * upper).wrapping_add(high.wrapping_mul(low) << 1);
    (u64::from(top) << 32 | u64::from(lower * lower)).wrapping_add(u64::from(upper * lower) << 17)
}

/// Newton's method with one reciprocal of 15 bits, which gains 10 bits a step.
#[inline(never)]
fn in_short_steps(x: f64) -> f64 {
    let (bits, exponent) = (x.to_bits(), (x.to_bits() >> 52) as u32);
    if !(1..0x7FF).contains(&exponent) {
        return libm::sqrt(x);
    }
    // x = m·4^k with 1 ≤ m < 4, and 52 bits after m's point.
    let mantissa = bits & ((1 << 52) - 1) | 1 << 52;
    let m = if exponent % 2 == 1 { mantissa } else { mantissa << 1 };
    let top = (m >> 38) as u32;
    let mut inverse = 34_941 - ((top * 19_976) >> 16);
    for _ in 0..3 {
        let one = (((top * inverse) >> 14) * inverse) >> 15;
        inverse = (inverse * (3_u32 << 15).wrapping_sub(one)) >> 16;
    }
    let closer = |root: u64, excess: i64| {
        (root << 10)
            .wrapping_add_signed(((excess as i32).wrapping_mul(inverse as i32) >> 17).into())
    };
    let excess = |scaled: u64, root: u64| scaled.wrapping_sub(square(root)) as i64;
    let root = u64::from((top * inverse) >> 16);
    let root = closer(root, excess(m >> 26, root) >> 2);
    let root = closer(root, excess(m >> 6, root) >> 12);
    let root = closer(root, excess(m << 14, root) >> 22);
    let mut root = closer(root, excess(m << 34, root) >> 32);
    // It has 53 bits after the point, and is off by less than 4 in the last.
    let mut left = excess(m << 54, root);
    for _ in 0..4 {
        if left < 0 {
            root -= 1;
            left = left.wrapping_add((2 * root + 1) as i64);
        } else if left > (2 * root) as i64 {
            left -= (2 * root + 1) as i64;
            root += 1;
        } else {
            break;
        }
    }
    f64::from_bits((u64::from((exponent + 1021) / 2) << 52) + root.div_ceil(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_steps_give_the_bits_of_libm() {
        let same =
            |x: f64| assert_eq!(in_short_steps(x).to_bits(), libm::sqrt(x).to_bits(), "{x:e}");
        [0.0, -0.0, -1.0, 5e-324, f64::MIN_POSITIVE, f64::MAX, f64::INFINITY]
            .into_iter()
            .for_each(same);
        let mut seed = 1_u64;
        // Both ends and random places of every span that shares a first estimate.
        for top in 0..1 << 16 {
            let first = 1_f64.to_bits() + (top << 37);
            [first, first + (1 << 37) - 1].into_iter().map(f64::from_bits).for_each(same);
            for _ in 0..20 {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let (near, any) = (f64::from_bits(first + (seed >> 27)), f64::from_bits(seed >> 1));
                // The roots of these lie close to a float, or half-way between two.
                let hard = [near * near, near * near.next_up()];
                [near, any.min(f64::MAX)].into_iter().chain(hard).for_each(same);
            }
        }
    }
}
