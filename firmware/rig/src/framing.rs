//! Cuts the bytes of a serial line into Modbus RTU frames.

use crc::{CRC_16_MODBUS, Crc};
use heapless::Vec;

/// The longest frame, in bytes.
pub const LONGEST_FRAME: usize = 256;

/// How frames are told apart. Times are in µs, from the end of the last character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    spoilt_after: u32,
    ended_after: u32,
    ends_by_length: bool,
}

impl Timing {
    /// For an emulator or a tunnel, where bytes arrive in bursts with pauses of any length between
    /// them. A request ends when it has its function's length, anything else after 0.5 s of silence.
    pub const RELAYED: Self =
        Self { spoilt_after: u32::MAX, ended_after: 500_000, ends_by_length: true };

    /// For a serial line with 11-bit characters. A silence of 3.5 characters ends a frame and one of
    /// more than 1.5 spoils it; above 19,200 baud these are 1,750 µs and 750 µs.
    pub const fn line(baud: core::num::NonZeroU32) -> Self {
        let character = 11_000_000_u32.div_ceil(baud.get());
        let (pause, silence) =
            if baud.get() > 19_200 { (750, 1750) } else { (character * 3 / 2, character * 7 / 2) };
        Self { spoilt_after: character + pause, ended_after: silence, ends_by_length: false }
    }
}

/// What the receiver holds when it is polled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Received {
    /// No character.
    Nothing,
    /// A good character.
    Byte(u8),
    /// A parity, framing, noise or overrun error.
    Damaged,
}

static CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);

pub(crate) fn is_intact(frame: &[u8]) -> bool {
    frame.len() >= 4 && CRC.checksum(frame) == 0
}

/// The length that a request which begins with `head` must have, where that is known.
pub(crate) fn request_length(head: &[u8]) -> Option<usize> {
    match head {
        [_, 1..=6, ..] => Some(8),
        [_, 15 | 16, _, _, _, _, bytes, ..] => Some(9 + usize::from(*bytes)),
        _ => None,
    }
}

pub(crate) struct Framer {
    timing: Timing,
    bytes: Vec<u8, LONGEST_FRAME>,
    last_character: u32,
    open: bool,
    spoilt: bool,
}

impl Framer {
    pub const fn new(timing: Timing) -> Self {
        Self { timing, bytes: Vec::new(), last_character: 0, open: false, spoilt: false }
    }

    /// Gives a frame once, when it has ended. A spoilt frame is given as empty.
    pub fn poll(&mut self, now: u32, received: Received) -> Option<&[u8]> {
        let pause = now.wrapping_sub(self.last_character);
        let ended = if received == Received::Nothing {
            self.open && pause >= self.timing.ended_after
        } else {
            if self.open {
                self.spoilt |= pause > self.timing.spoilt_after;
            } else {
                self.bytes.clear();
                (self.open, self.spoilt) = (true, false);
            }
            self.last_character = now;
            self.spoilt |=
                !matches!(received, Received::Byte(byte) if self.bytes.push(byte).is_ok());
            self.timing.ends_by_length
                && request_length(&self.bytes) == Some(self.bytes.len())
                && is_intact(&self.bytes)
        };
        self.open &= !ended;
        ended.then(|| if self.spoilt { &[] } else { self.bytes.as_slice() })
    }
}
