//! Four methods on a micro:bit: a Cortex-M0 with 16 KiB of RAM. It calculates each one's template
//! and prints a result to compare with the desktop's.
#![no_std]
#![no_main]

use core::hint::black_box;

use jiban_core::case::{Case, MethodId, MethodInput};
use jiban_core::{Result, Rounding, liquefaction, sand_compaction, shallow_mixing, slope_footing};
use jiban_soft_float as _;
use semihosting::io::Write;

/// The JSON key and the value of one result of `case`.
fn calculate(case: &Case<4, 8>) -> Result<(&'static str, Option<f64>)> {
    let (ground, rounding) = (&case.ground.profile()?, black_box(Rounding::Exact));
    match &case.input {
        MethodInput::ShallowMixing(input) => apart("base_allowable", || {
            let design = shallow_mixing::design(input, ground, rounding);
            design.as_ref().ok()?.block.as_ref().map(|block| block.base.bearing.allowable)
        }),
        MethodInput::SlopeFooting(input) => apart("allowable_load", || {
            Some(slope_footing::design(input, ground, rounding).as_ref().ok()?.allowable_load)
        }),
        MethodInput::Liquefaction(input) => {
            apart("mean_fl", || liquefaction::assess(input, ground, rounding).ok()?.mean_fl)
        }
        MethodInput::SandCompaction(input) => apart("required_ratio", || {
            Some(sand_compaction::design(input, ground, rounding).ok()?.required_ratio)
        }),
        _ => Ok(("", None)),
    }
}

/// Runs one method in a stack frame of its own.
#[inline(never)]
fn apart(
    key: &'static str,
    run: impl FnOnce() -> Option<f64>,
) -> Result<(&'static str, Option<f64>)> {
    Ok((key, run()))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut case = Case::new(MethodId::ShallowMixing);
    let Ok(mut out) = semihosting::io::stdout() else { semihosting::process::exit(2) };
    for &method in MethodId::ALL {
        let Ok((key, Some(value))) =
            case.load_template(method).and_then(|()| calculate(black_box(&case)))
        else {
            semihosting::process::exit(1)
        };
        let bits: [u8; 16] = core::array::from_fn(|digit| {
            b"0123456789abcdef"[(value.to_bits() >> (60 - 4 * digit)) as usize % 16]
        });
        for part in [method.key().as_bytes(), b" ", key.as_bytes(), b" ", &bits, b"\n"] {
            let _ = out.write_all(part);
        }
    }
    semihosting::process::exit(0)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    semihosting::process::exit(101)
}
