//! Support for the LM3S6965 evaluation board. It has run in QEMU only, never on hardware.
#![no_std]

mod builtins;
mod clock;
mod fault;
mod gpio;
mod oled;
mod register;
mod spi;
mod uart;

use core::mem::MaybeUninit;

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
#[cfg(not(feature = "emulator"))]
use defmt_rtt as _;
#[cfg(feature = "emulator")]
use defmt_semihosting as _;
use embedded_sdmmc::SdCard;
use jiban_card_bus::CardBus;
use jiban_core::case::{Case, MethodId};
use jiban_handheld::{Card, Keypad, Server};
use jiban_soft_float as _;

use crate::clock::Delay;
use crate::gpio::Pin;
use crate::oled::Oled;
use crate::spi::Slot;
use crate::uart::Uart;

/// The parts of the board that an image uses.
#[non_exhaustive]
pub struct Board {
    /// UART0, the link to the desktop.
    pub uart: Uart,
    /// The display.
    pub oled: Oled,
    /// The five keys.
    pub keypad: Keypad<Pin>,
    /// The microSD slot.
    pub card: Card<SdCard<CardBus<Slot>, Delay>>,
    /// The core's timer. It wraps, and wakes the core, every 10 ms.
    pub systick: SYST,
}

impl Board {
    /// Guards the stack, starts the 50 MHz clock and opens every part. A second call stops the board.
    pub fn start() -> Self {
        let Some(core) = cortex_m::Peripherals::take() else { fault::stop(fault::PANIC) };
        fault::guard_stack(&core.MPU);
        if !clock::start() {
            fault::stop(fault::PANIC);
        }
        let mut systick = core.SYST;
        systick.set_clock_source(SystClkSource::Core);
        systick.set_reload(clock::FREQUENCY / 100 - 1);
        systick.enable_counter();
        systick.enable_interrupt();

        let keys = const {
            [
                Pin::new(b'E', 0),
                Pin::new(b'E', 1),
                Pin::new(b'E', 2),
                Pin::new(b'E', 3),
                Pin::new(b'F', 1),
            ]
        };
        // Until a card is in SPI mode it may answer the display's traffic, so it is started first.
        spi::start();
        let card = SdCard::new(CardBus::new(Slot(())), Delay);
        let _ = card.get_card_type();
        let card = Card::new(card, |card| card.mark_card_uninit());
        Self {
            uart: Uart::open(),
            oled: Oled::open(),
            keypad: Keypad::new(keys.map(Pin::into_input)),
            card,
            systick,
        }
    }
}

/// The UART and the timer are the only interrupts, and the timer needs nothing done.
#[cortex_m_rt::exception]
fn SysTick() {}

/// The vectors up to the UART's. No later interrupt is ever unmasked, and flash is short.
#[unsafe(link_section = ".vector_table.interrupts")]
#[unsafe(no_mangle)]
static __INTERRUPTS: [extern "C" fn(); 6] = [on_interrupt; 6];

extern "C" fn on_interrupt() {
    uart::collect();
}

/// The link's server and its case, in static RAM. A second call stops the board.
#[inline(never)]
pub fn memory() -> (&'static mut Server, &'static mut BoardCase) {
    let server = cortex_m::singleton!(: Server = const { Server::new() });
    let slot = cortex_m::singleton!(: MaybeUninit<BoardCase> = MaybeUninit::uninit());
    server.zip(slot.map(place_case)).unwrap_or_else(|| fault::stop(fault::PANIC))
}

/// On its own, so that the case is built in its slot and not first on the stack.
#[inline(never)]
fn place_case(slot: &mut MaybeUninit<BoardCase>) -> &mut BoardCase {
    slot.write(BoardCase::new(MethodId::ALL[0]))
}

/// As `DeviceCase`, but where no method has layers their room goes to the stack.
pub type BoardCase = Case<LAYERS, 48>;

const LAYERS: usize = {
    let (mut layers, mut index) = (1, 0);
    while index < MethodId::ALL.len() {
        if MethodId::ALL[index].has_ground() {
            layers = 32;
        }
        index += 1;
    }
    layers
};
