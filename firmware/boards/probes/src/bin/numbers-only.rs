//! The least firmware that calculates a case: built to be measured, with one method at a time.
#![no_std]
#![no_main]

use core::hint::black_box;

use jiban_core::case::{DeviceCase, MethodId};
use jiban_soft_float as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let case = DeviceCase::new(MethodId::ALL[0]);
    loop {
        black_box(&black_box(&case).evaluate());
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    cortex_m::asm::udf()
}
