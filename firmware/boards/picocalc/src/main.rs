//! The handheld on ClockworkPi's PicoCalc. It has run in rp2040js only, never on hardware.
#![no_std]
#![no_main]

mod board;
mod card;
mod display;
mod fault;
mod keyboard;
mod link;

use core::mem::MaybeUninit;

use defmt_rtt as _;
use jiban_core::case::{LargeDeviceCase, MethodId};
use jiban_core::describe::Lang;
use jiban_handheld::{ColourScreen, Handheld, Server};
use jiban_soft_float as _;

use crate::board::Board;

/// The application's, until a fault takes it over.
static mut SCREEN: ColourScreen = ColourScreen::new();

#[rp2040_hal::entry]
fn main() -> ! {
    let Board { display, mut keyboard, card, port, timer } = Board::start().unwrap();
    defmt::info!("jiban handheld {=str} ready", jiban_handheld::VERSION);
    let screen = &raw mut SCREEN;
    // SAFETY: `main` is entered once, and the fault handler does not return to it.
    let screen = unsafe { &mut *screen };
    let mut handheld = Handheld::with_keyboard(display, port, card, memory(), screen, Lang::Ja);
    let now = || timer.get_counter().ticks();
    let mut told = None;
    loop {
        while let Some(byte) = link::take_byte() {
            handheld.receive(byte);
        }
        keyboard.poll(now);
        let (seconds, battery) = ((now() / 1_000_000) as u32, keyboard.battery());
        if told.replace((seconds, battery)) != Some((seconds, battery)) {
            handheld.set_uptime(seconds);
            handheld.set_battery(battery);
        }
        match keyboard.take() {
            Some(stroke) => handheld.strike(stroke, &mut || {
                keyboard.poll(now);
                keyboard.take_escape()
            }),
            None => link::sleep(),
        }
    }
}

/// The link's server and its case, in static RAM.
#[inline(never)]
fn memory() -> (&'static mut Server, &'static mut LargeDeviceCase) {
    let server = cortex_m::singleton!(: Server = const { Server::new() });
    let slot = cortex_m::singleton!(: MaybeUninit<LargeDeviceCase> = MaybeUninit::uninit());
    (server.unwrap(), slot.unwrap().write(LargeDeviceCase::new(MethodId::ALL[0])))
}
