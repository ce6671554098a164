//! IEEE 754 `f64` arithmetic on bits, rounded to the nearest with ties to even, and so the same as a
//! desktop's. Only the payload of a NaN is not kept.
//!
//! An image that names this crate (`use jiban_soft_float as _;`) gets these in place of the compiler's
//! routines, which are written for any width and spend most of their time in 64-bit products.
#![cfg_attr(not(test), no_std)]

#[cfg(all(target_arch = "arm", target_os = "none"))]
mod symbols;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod thumb;
pub mod trials;

const SIGN: u64 = 1 << 63;
const INFINITY: u64 = f64::INFINITY.to_bits();
const NAN: u64 = f64::NAN.to_bits();
/// The bit before the point of a significand.
const LEADING: u64 = 1 << 52;

#[inline(always)]
const fn halves(x: u64) -> (u32, u32) {
    ((x >> 32) as u32, x as u32)
}

#[inline(always)]
const fn joined(high: u32, low: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

#[inline(always)]
const fn exponent(x: u64) -> i32 {
    ((halves(x).0 << 1) >> 21) as i32
}

#[inline(always)]
const fn significand(x: u64) -> u64 {
    joined((halves(x).0 << 12) >> 12 | 1 << 20, x as u32)
}

#[inline(always)]
const fn is_normal(exponent: i32) -> bool {
    ((exponent - 1) as u32) < 0x7FE
}

#[inline(always)]
const fn is_zero(x: u64) -> bool {
    halves(x).0 << 1 | x as u32 == 0
}

/// Whether `x` is not a number.
#[inline(always)]
pub const fn is_nan(x: u64) -> bool {
    x & !SIGN > INFINITY
}

/// The exponent and significand of any finite number but zero. A subnormal one is shifted up.
#[inline(never)]
fn normalised(x: u64) -> (i32, u64) {
    if exponent(x) > 0 {
        return (exponent(x), significand(x));
    }
    let (mut exponent, mut significand) = (1, x & !SIGN);
    while significand < LEADING {
        (exponent, significand) = (exponent - 1, significand << 1);
    }
    (exponent, significand)
}

/// `x` shifted right, with its last bit set if any that is lost was.
#[inline(always)]
const fn shifted(x: u64, by: u32) -> u64 {
    let (high, low) = halves(x);
    match by {
        0 => x,
        1..32 => joined(high >> by, high << (32 - by) | low >> by | (low << (32 - by) != 0) as u32),
        32..63 => joined(0, high >> (by - 32) | (low | (high << 1) << (63 - by) != 0) as u32),
        _ => 1,
    }
}

/// The number whose `significand` leads at bit 62, and whose sign is the top bit of `sign`.
#[inline(always)]
fn rounded(sign: u32, exponent: i32, significand: u64) -> u64 {
    if !is_normal(exponent) {
        return out_of_range(significand, sign, exponent);
    }
    packed(sign, exponent, significand)
}

/// The leading bit, and any carry of the rounding, add to the exponent.
#[inline(always)]
fn packed(sign: u32, exponent: i32, significand: u64) -> u64 {
    let odd = (significand as u32) >> 10 & 1;
    let (high, low) = halves((significand + u64::from(0x1FF + odd)) >> 10);
    joined(high + ((sign >> 31) << 31) + ((exponent as u32 - 1) << 20), low)
}

#[cold]
#[inline(never)]
fn out_of_range(significand: u64, sign: u32, exponent: i32) -> u64 {
    if exponent > 0 {
        return joined(sign, 0) & SIGN | INFINITY;
    }
    packed(sign, 1, shifted(significand, (1 - exponent) as u32))
}

/// `a + b`.
#[inline(always)]
pub fn add(a: u64, b: u64) -> u64 {
    let (a, b) = if a & !SIGN < b & !SIGN { (b, a) } else { (a, b) };
    let (mut power, lesser) = (exponent(a), exponent(b));
    if power == 0x7FF {
        return if a ^ b == SIGN { NAN } else { a };
    }
    let (sign, opposed) = (halves(a).0, ((halves(a).0 ^ halves(b).0) as i32) < 0);
    let (other, gap) = if lesser > 0 {
        (significand(b), power - lesser)
    } else if is_zero(b) {
        return if is_zero(a) { a & b } else { a };
    } else if power == 0 {
        // Subnormal numbers add as integers.
        let b = b & !SIGN;
        return if !opposed {
            a + b
        } else if a & !SIGN == b {
            0
        } else {
            a - b
        };
    } else {
        (b & !SIGN, power - 1)
    };
    let (mut sum, other) = (significand(a) << 10, shifted(other << 10, gap as u32));
    if opposed {
        sum -= other;
        if sum == 0 {
            return 0;
        }
        while halves(sum).0 < 1 << 25 {
            (power, sum) = (power - 5, sum << 5);
        }
        while halves(sum).0 < 1 << 30 {
            (power, sum) = (power - 1, sum << 1);
        }
    } else {
        sum += other;
        if sum >= SIGN {
            (power, sum) = (power + 1, sum >> 1 | sum & 1);
        }
    }
    rounded(sign, power, sum)
}

/// The top of the product of two significands, leading at bit 61 or 62, with its last bit set if any below is.
#[inline(always)]
fn product(a: u64, b: u64) -> u64 {
    let ((a1, a0), (b1, b0)) = (halves(a), halves(b));
    let wide = |a: u32, b: u32| u64::from(a) * u64::from(b);
    let (carry, lowest) = halves(wide(a0, b0));
    let (carry, low) = halves(wide(a0, b1) + wide(a1, b0) + u64::from(carry));
    (wide(a1, b1) + u64::from(carry)) << 21
        | u64::from(low >> 11 | u32::from(low << 21 | lowest != 0))
}

/// The same in digits of 14 bits, whose products add up within 32.
#[inline(always)]
fn product_by_digits(a: u64, b: u64) -> u64 {
    let digit = |x: u64, place: u32| (x >> (14 * place)) as u32 & 0x3FFF;
    let [a0, a1, a2, a3] = [digit(a, 0), digit(a, 1), digit(a, 2), (a >> 42) as u32];
    let [b0, b1, b2, b3] = [digit(b, 0), digit(b, 1), digit(b, 2), (b >> 42) as u32];
    let first = a0 * b0;
    let second = (first >> 14) + a0 * b1 + a1 * b0;
    let third = (second >> 14) + a0 * b2 + a1 * b1 + a2 * b0;
    let lost = (first | second | third) << 18;
    let fourth = (third >> 14) + a0 * b3 + a1 * b2 + a2 * b1 + a3 * b0;
    let fifth = (fourth >> 14) + a1 * b3 + a2 * b2 + a3 * b1;
    let sixth = (fifth >> 14) + a2 * b3 + a3 * b2;
    let low = sixth << 27 | (fifth << 18) >> 5 | (fourth << 18) >> 19;
    joined(((a3 * b3) << 9) + (sixth >> 5), low | u32::from(lost | fourth & 1 != 0))
}

#[inline(always)]
fn multiplied(sign: u32, exponents: i32, product: u64) -> u64 {
    if halves(product).0 < 1 << 30 {
        rounded(sign, exponents - 1023, product << 1)
    } else {
        rounded(sign, exponents - 1022, product)
    }
}

/// `a × b`. `M0` asks for 32-bit products alone.
#[inline(always)]
pub fn multiply<const M0: bool>(a: u64, b: u64) -> u64 {
    let sign = halves(a).0 ^ halves(b).0;
    let ((i, x), (j, y)) = if is_normal(exponent(a)) && is_normal(exponent(b)) {
        ((exponent(a), significand(a)), (exponent(b), significand(b)))
    } else if exponent(a) == 0x7FF || exponent(b) == 0x7FF {
        let undefined = is_nan(a) || is_nan(b) || is_zero(a) || is_zero(b);
        return if undefined { NAN } else { (a ^ b) & SIGN | INFINITY };
    } else if is_zero(a) || is_zero(b) {
        return (a ^ b) & SIGN;
    } else {
        (normalised(a), normalised(b))
    };
    multiplied(sign, i + j, if M0 { product_by_digits(x, y) } else { product(x, y) })
}

/// At most 2³¹ / `x`, and within 3 of it, for 2¹⁵ < `x` ≤ 2¹⁶.
#[inline(always)]
fn reciprocal(x: u32) -> u32 {
    let newton = |y: u32| {
        let short = (1_u32 << 31).wrapping_sub(x * y) as i32;
        y.wrapping_add_signed((y as i32 * (short >> 12)) >> 19)
    };
    newton(newton(92_521 - ((x * 61_681) >> 16)))
}

/// `a / b`, by long division in digits of 11 bits. Each is guessed low, and the next makes up for it.
/// `M0` asks for 32-bit products alone, and no division of integers.
#[inline(always)]
pub fn divide<const M0: bool>(a: u64, b: u64) -> u64 {
    let sign = halves(a).0 ^ halves(b).0;
    let ((mut i, mut rest), (j, divisor)) = if is_normal(exponent(a)) && is_normal(exponent(b)) {
        ((exponent(a), significand(a)), (exponent(b), significand(b)))
    } else {
        let (large, small) =
            (exponent(a) == 0x7FF || is_zero(b), is_zero(a) || exponent(b) == 0x7FF);
        if large && small || is_nan(a) || is_nan(b) {
            return NAN;
        } else if large || small {
            return (a ^ b) & SIGN | if large { INFINITY } else { 0 };
        }
        (normalised(a), normalised(b))
    };
    if rest < divisor {
        (i, rest) = (i - 1, rest << 1);
    }
    let (high, low) = halves(divisor);
    let inverse = if M0 { reciprocal((high >> 5) + 1) } else { (1 << 31) / ((high >> 5) + 1) };
    let mut digit = || {
        let digit = ((halves(rest).0 >> 6) * inverse) >> 19;
        let taken = if M0 {
            joined(digit.wrapping_mul(high), digit * (low & 0xFFFF))
                .wrapping_add(u64::from(digit * (low >> 16)) << 16)
        } else {
            divisor.wrapping_mul(digit.into())
        };
        rest = (rest << 11).wrapping_sub(taken);
        digit
    };
    let top = digit();
    let middle = (digit() << 11) + digit();
    let last = (digit() << 11) + digit();
    let mut quotient = joined(top << 12, last) + (u64::from(middle) << 22);
    if rest >= divisor {
        (quotient, rest) = (quotient + 1, rest - divisor);
    }
    rounded(sign, i - j + 1023, quotient << 7 | u64::from(rest != 0))
}

/// `a < b`.
#[inline(always)]
pub const fn is_less(a: u64, b: u64) -> bool {
    // A NaN lies beyond the infinity of its sign.
    if (a as i64) >= 0 {
        a < b && b <= INFINITY
    } else if a > SIGN | INFINITY {
        false
    } else if (b as i64) < 0 {
        b < a
    } else {
        b <= INFINITY && !is_zero(a | b)
    }
}

/// `a ≤ b`.
#[inline(always)]
pub const fn is_at_most(a: u64, b: u64) -> bool {
    if (a as i64) >= 0 {
        a <= b && b <= INFINITY || is_zero(a | b)
    } else if (b as i64) < 0 {
        b <= a && a <= SIGN | INFINITY
    } else {
        b <= INFINITY && a <= SIGN | INFINITY
    }
}

/// `a = b`.
#[inline(always)]
pub const fn is_equal(a: u64, b: u64) -> bool {
    if a == b { !is_nan(a) } else { is_zero(a | b) }
}
