//! Compares the processor's `f64` operators with the functions that are tested on the host.
#![no_std]
#![no_main]

use core::hint::black_box;

use jiban_soft_float::{add, divide, is_at_most, is_equal, is_less, is_nan, multiply, trials};

/// Random pairs of each kind.
const PAIRS: u32 = 100_000;

fn agree(a: u64, b: u64) -> bool {
    let (x, y) = black_box((f64::from_bits(a), f64::from_bits(b)));
    let results = [
        (x + y, add(a, b)),
        (x - y, add(a, b ^ 1 << 63)),
        (x * y, multiply::<false>(a, b)),
        (x / y, divide::<false>(a, b)),
    ];
    let same = |&(got, bits): &(f64, u64)| got.to_bits() == bits || got.is_nan() && is_nan(bits);
    let (less, greater) = (is_less(a, b), is_less(b, a));
    let orders = [less, greater, is_at_most(a, b), is_at_most(b, a), is_equal(a, b)];
    results.iter().all(same) && [x < y, x > y, x <= y, x >= y, x == y] == orders
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut count = 0_u32;
    trials::for_each_pair(PAIRS, |a, b| {
        if !agree(a, b) {
            semihosting::eprintln!("the arithmetic is wrong for {a:#x} and {b:#x}");
            semihosting::process::exit(1)
        }
        count += 1;
    });
    semihosting::println!("{count} pairs agree");
    semihosting::process::exit(0)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    semihosting::process::exit(101)
}
