//! Instruction counts and stack peaks, under QEMU's `-icount shift=0`.
#![no_std]

use core::arch::asm;
use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;

const TICK_MASK: u32 = 0x00FF_FFFF;
/// The length of [`calibration_loop`].
pub const CALIBRATION_INSTRUCTIONS: u32 = 2_000_000;
const PAINT: u32 = 0xC5AC_CE55;

unsafe extern "C" {
    static _stack_start: u32;
    static _stack_end: u32;
}

/// Runs a known number of instructions.
pub fn calibration_loop() {
    // SAFETY: a loop of two instructions on a scratch register.
    unsafe { asm!("2: subs {0}, #1", "bne 2b", inout(reg) CALIBRATION_INSTRUCTIONS / 2 => _) }
}

/// Counts instructions by SysTick, which the emulator advances with them.
pub struct Counter {
    systick: SYST,
    calibration_ticks: u32,
}

impl Counter {
    /// Takes over the timer and calibrates it on a loop of known length.
    pub fn new(mut systick: SYST) -> Self {
        systick.disable_interrupt();
        systick.set_clock_source(SystClkSource::Core);
        systick.set_reload(TICK_MASK);
        systick.enable_counter();
        let mut counter = Self { systick, calibration_ticks: 0 };
        counter.calibration_ticks = counter.ticks(calibration_loop);
        counter
    }

    /// The instructions that `work` takes. Panics if they outrun the 24-bit timer.
    pub fn instructions(&mut self, work: impl FnOnce()) -> u64 {
        u64::from(self.ticks(work)) * u64::from(CALIBRATION_INSTRUCTIONS)
            / u64::from(self.calibration_ticks)
    }

    fn ticks(&mut self, work: impl FnOnce()) -> u32 {
        self.systick.clear_current();
        let start = SYST::get_current();
        work();
        let end = SYST::get_current();
        assert!(!self.systick.has_wrapped());
        start.wrapping_sub(end) & TICK_MASK
    }
}

/// How deep the stack went, in bytes.
pub struct StackPeak {
    /// By the measured work alone.
    pub own: usize,
    /// With its callers.
    pub total: usize,
}

/// Paints the free stack, runs `work` and finds the lowest word that changed.
#[inline(never)]
pub fn stack_peak(work: &mut dyn FnMut()) -> StackPeak {
    let (bottom, top) = (&raw const _stack_end as usize, &raw const _stack_start as usize);
    let entry = cortex_m::register::msp::read() as usize;
    // SAFETY: writes only below the stack pointer, where no interrupt leaves anything.
    unsafe {
        asm!(
            "2: str {paint}, [{at}]", "adds {at}, #4", "cmp {at}, {entry}", "blo 2b",
            paint = in(reg) PAINT, at = inout(reg) bottom => _, entry = in(reg) entry,
        );
    }
    core::hint::black_box(work)();
    let mut lowest = bottom;
    // SAFETY: reads words of the stack that were painted above.
    while lowest < entry && unsafe { (lowest as *const u32).read_volatile() } == PAINT {
        lowest += 4;
    }
    StackPeak { own: entry - lowest, total: top - lowest }
}
