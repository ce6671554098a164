//! The rig controller: `jiban_core::monitor` as a Modbus RTU server, for any board. It advises and is
//! no safety controller. `docs/devices/rig.md` has the register map.
//!
//! A board calls [`Server::poll`] in a loop, sends what it returns, shows [`Server::signals`] on its
//! [`Outputs`] and feeds its watchdog.
#![no_std]

macro_rules! log {
    ($level:ident, $($message:tt)*) => {
        #[cfg(feature = "defmt")]
        defmt::$level!($($message)*);
    };
}

mod controller;
mod framing;
mod map;
mod modbus;
mod outputs;
mod registers;

use controller::Controller;
pub use framing::{Received, Timing};
pub use outputs::{Outputs, Signals};

/// The firmware's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// One Modbus station.
pub struct Server {
    station: u8,
    framer: framing::Framer,
    reply: modbus::Reply,
    controller: Controller,
}

impl Server {
    /// A server at address `station`, 1 to 247, that knows of no column.
    pub const fn new(station: u8, timing: Timing) -> Self {
        Self {
            station,
            framer: framing::Framer::new(timing),
            reply: modbus::Reply::new(),
            controller: Controller::new(),
        }
    }

    /// Takes the time in µs, which may wrap, and what the receiver holds. Gives the bytes to send,
    /// which are mostly none. On a serial line, call it several times a character.
    pub fn poll(&mut self, now: u32, received: Received) -> &[u8] {
        self.controller.keep_time(now);
        let Some(request) = self.framer.poll(now, received) else { return &[] };
        modbus::answer(self.station, request, &mut self.controller, &mut self.reply);
        &self.reply
    }

    /// What the outputs should show.
    pub fn signals(&self) -> Signals {
        self.controller.signals()
    }
}
