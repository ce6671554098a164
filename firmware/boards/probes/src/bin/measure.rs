//! Measures `Case::evaluate` on the case that `list-inputs` wrote to `case.txt`, in both roundings,
//! and prints the most `instructions` and `stack`.
#![no_std]
#![no_main]

use core::hint::black_box;

use jiban_core::Rounding;
use jiban_core::case::{DeviceCase, MethodId};
use jiban_core::describe::{Value, assign};
use jiban_probes::{Counter, stack_peak};
use jiban_soft_float as _;
use semihosting::fs::File;
use semihosting::io::Read;

fn read_case(case: &mut DeviceCase) -> Option<()> {
    let mut bytes = [0; 64 << 10];
    let length = File::open(c"case.txt")
        .ok()?
        .read(&mut bytes)
        .ok()
        .filter(|&length| length < bytes.len())?;
    let mut lines = core::str::from_utf8(&bytes[..length]).ok()?.lines();
    case.reset(MethodId::from_key(lines.next()?)?);
    lines.try_for_each(|line| {
        let (path, rest) = line.split_once(' ')?;
        let value = match rest.split_once(' ')? {
            ("number", bits) => Value::Number(f64::from_bits(bits.parse().ok()?)),
            ("flag", flag) => Value::Flag(flag.parse().ok()?),
            (_, text) => Value::Text(text),
        };
        assign(case, path, value).ok()
    })
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut case = DeviceCase::new(MethodId::ShallowMixing);
    let Some(core) = cortex_m::Peripherals::take() else { semihosting::process::exit(2) };
    let Some(()) = black_box(read_case as fn(&mut DeviceCase) -> Option<()>)(&mut case) else {
        semihosting::process::exit(2)
    };
    let (mut counter, mut instructions, mut stack) = (Counter::new(core.SYST), 0, 0);
    for &rounding in Rounding::ALL {
        case.header.rounding = rounding;
        let mut evaluate = || assert!(black_box(&case).evaluate().is_ok());
        stack = stack.max(stack_peak(&mut evaluate).own);
        instructions = instructions.max(counter.instructions(evaluate));
    }
    semihosting::println!("budget instructions={instructions} stack={stack} end");
    semihosting::process::exit(0)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    semihosting::process::exit(101)
}
