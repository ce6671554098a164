//! Addition and multiplication of ordinary numbers in assembly, at half the instructions of compiled
//! code. Whatever could overflow, underflow or is not finite goes on to the functions in Rust.
//!
//! r1:r0 is the first operand and the result, and r3:r2 the second.

use crate::symbols::M0;

extern "aapcs" fn add(a: u64, b: u64) -> u64 {
    crate::add(a, b)
}

extern "aapcs" fn multiply(a: u64, b: u64) -> u64 {
    crate::multiply::<M0>(a, b)
}

core::arch::global_asm!(
    include_str!("thumb.s"),
    add = sym add,
    multiply = sym multiply,
    m0 = const M0 as u32,
);
