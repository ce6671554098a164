//! The link between jiban on a desktop and on a device: [`Request`]s and [`Reply`]s in checked frames.
//!
//! The desktop sends one request and waits for its answer. A case travels as values with their paths,
//! and its result as the core's records, so the link knows no method. `docs/devices/device.md` gives the bytes.
//!
//! ```
//! use jiban_link::{Decoder, Encoder, Request};
//!
//! let (mut encoder, mut decoder) = (Encoder::new(), Decoder::new());
//! let mut hellos = 0;
//! for &byte in encoder.encode(1, &Request::Hello)? {
//!     if let Some(frame) = decoder.push(byte) {
//!         assert_eq!(frame?.message(), Ok(Request::Hello));
//!         hellos += 1;
//!     }
//! }
//! assert_eq!(hellos, 1);
//! # Ok::<(), jiban_link::Fault>(())
//! ```
#![no_std]

mod frame;
mod message;
pub mod stored;

pub use frame::{Decoder, Encoder, Frame, MAX_FRAME, MAX_MESSAGE, VERSION};
pub use message::{Batch, Entry, Fault, Identity, Refusal, Reply, Request};

/// The speed of a serial link, with 8 data bits, no parity and one stop bit.
pub const BAUD: u32 = 115_200;
/// The sequence number of a reply to a frame that could not be opened. No request has it.
pub const NO_SEQUENCE: u16 = 0;

/// The number of the request after `sequence`.
pub const fn next_sequence(sequence: u16) -> u16 {
    sequence % u16::MAX + 1
}
