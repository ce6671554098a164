//! Measures `Case::evaluate` on the case that `list-inputs` wrote to `case.txt`, in both roundings,
//! and prints the most `instructions` and `stack`.
#![no_std]
#![no_main]

use core::hint::black_box;

use jiban_core::Rounding;
use jiban_core::case::{DeviceCase, MethodId};
use jiban_core::describe::{Value, assign};
use jiban_probes::{CALIBRATION_INSTRUCTIONS, calibration_loop, stack_peak};
use jiban_soft_float as _;
use semihosting::fs::File;
use semihosting::io::Read;

fn read_case(case: &mut DeviceCase) -> Option<()> {
    let mut bytes = [0; 128 << 10];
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

/// How far the MPS2's own counter runs during `work`. Its 32 bits last 171,000 million
/// instructions, where SysTick's 24 last 670 million.
fn ticks(work: impl FnOnce()) -> u64 {
    const FPGAIO_COUNTER: *const u32 = 0x4002_8018 as _;
    // SAFETY: a register of this machine that reading does not change.
    let now = || unsafe { FPGAIO_COUNTER.read_volatile() };
    let start = now();
    work();
    now().wrapping_sub(start).into()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut case = DeviceCase::new(MethodId::ALL[0]);
    let Some(()) = black_box(read_case as fn(&mut DeviceCase) -> Option<()>)(&mut case) else {
        semihosting::eprintln!("case.txt is unreadable, or more than a device holds");
        semihosting::process::exit(2)
    };
    let (calibration, mut instructions, mut stack) = (ticks(calibration_loop), 0, 0);
    for &rounding in Rounding::ALL {
        case.header.rounding = rounding;
        let (mut taken, mut accepted) = (0, false);
        let mut evaluate = || taken = ticks(|| accepted = black_box(&case).evaluate().is_ok());
        stack = stack.max(stack_peak(&mut evaluate).own);
        if !accepted {
            semihosting::eprintln!("the case was refused");
            semihosting::process::exit(3)
        }
        instructions = instructions.max(taken * u64::from(CALIBRATION_INSTRUCTIONS) / calibration);
    }
    semihosting::println!("budget instructions={instructions} stack={stack} end");
    semihosting::process::exit(0)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    semihosting::process::exit(101)
}
