//! Links only if no calculation or monitor can panic: its panic handler calls a function that
//! exists nowhere, and the linker drops the handler only when nothing reaches it. It is never run.
#![no_std]
#![no_main]

use core::hint::black_box;

use jiban_core::case::{DeviceCase, MethodId};
use jiban_core::describe::{Event, Mark};
use jiban_core::monitor::{Monitor, Plan, Process, Sample};
use jiban_soft_float as _;

/// Keeps `value`, and hides it from the optimiser.
fn opaque<T>(value: &mut T) -> &mut T {
    black_box(value)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut case = DeviceCase::new(black_box(MethodId::ShallowMixing));
    let (mut monitor, mut plan, mut sample) =
        (Monitor::new(), Plan::new(Process::Mixing), Sample::default());
    loop {
        let case = opaque(&mut case);
        black_box(&case.load_template(black_box(MethodId::ShallowMixing)));
        black_box(&opaque(case).evaluate());
        // Reports work out their rows and figures as they go, so they are calculations too.
        black_box(&opaque(case).report(&mut |event: Event<'_>| {
            if let Event::Figure(figure) = black_box(event) {
                figure.draw(&mut |mark: Mark<'_>| _ = black_box(&mark));
            }
        }));

        let monitor = opaque(&mut monitor);
        black_box(&monitor.start(opaque(&mut plan)));
        black_box(opaque(monitor).push(opaque(&mut sample)));
        let monitor = &*opaque(monitor);
        black_box((monitor.passes(), monitor.advice().map(|advice| advice.fastest())));
        black_box((
            monitor.interval(black_box(0)),
            monitor.status(black_box(0)),
            monitor.depth_reached(),
        ));
        black_box((monitor.intervals().last(), monitor.rework().last()));

        #[cfg(feature = "planted-panic")]
        black_box(case.ground.layers[black_box(0)].bottom);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}
