//! Cases and the log of checks on a FAT card. `docs/devices/card.md` says what survives a power cut, and why.

mod guard;
mod records;
mod volume;

use core::fmt::Write;
use core::ops::Range;

use embedded_sdmmc::{BlockDevice, ShortFileName};
use jiban_core::Verdict;
use jiban_core::case::{DeviceCase, MethodId};
use jiban_core::describe::{Value, assign};
use jiban_link::stored::{self, BLOCK, Item, LOG_FILE, Opened, Packer};

use crate::{CardError, Listed, Logging, Shelf, Store};
use guard::Guard;
use volume::{Volume, Work};

/// A [`Store`] on a card whose first partition is FAT16 or FAT32. Every call mounts it anew.
pub struct Card<D> {
    device: D,
    reset: fn(&mut D),
    /// Whether the card mounted last time.
    known: bool,
}

impl<D: BlockDevice> Card<D> {
    /// `reset` makes `device` initialise its card afresh on the next access, as
    /// `SdCard::mark_card_uninit` does. It is called whenever a card fails to mount.
    pub const fn new(device: D, reset: fn(&mut D)) -> Self {
        Self { device, reset, known: false }
    }

    /// The block device.
    pub const fn device(&mut self) -> &mut D {
        &mut self.device
    }

    fn mounted(&mut self, work: Work<'_>) -> Result<(), CardError> {
        loop {
            let mounted = volume::mount(&Guard::new(&self.device), work);
            // A card that was swapped since the last call answers only after a reset.
            let try_again = core::mem::replace(&mut self.known, mounted.is_ok());
            match mounted {
                Ok(done) => return done,
                Err(error) => {
                    (self.reset)(&mut self.device);
                    if !try_again {
                        return Err(error);
                    }
                }
            }
        }
    }
}

fn open_log(volume: &mut Volume<'_>, for_writing: bool) -> Result<(), CardError> {
    let name = ShortFileName::create_from_str(LOG_FILE).map_err(|_| CardError::Damaged)?;
    volume.open(name, for_writing)
}

/// Adds `block` to a sum that tells one record's blocks from another's.
const fn summed(sum: u32, block: &[u8; BLOCK]) -> u32 {
    sum.rotate_left(1) ^ stored::checksum(block)
}

impl<D: BlockDevice> Store for Card<D> {
    fn append(&mut self, check: Logging<'_>) -> Result<u32, CardError> {
        let (mut sequence, mut blocks, mut sum) = (0, 0..0, 0);
        self.mounted(&mut |volume| {
            open_log(volume, true)?;
            sequence = volume.last_sequence()?.checked_add(1).ok_or(CardError::Full)?;
            blocks = volume.blocks()..volume.blocks();
            let mut whole = false;
            volume.extend(|buffer, write| {
                let mut write = |block: &[u8; BLOCK]| {
                    (blocks.end, sum) = (blocks.end + 1, summed(sum, block));
                    write(block);
                };
                let mut packer = Packer::new(sequence, buffer, &mut write);
                whole = check(&mut |item| packer.push(item)) && packer.finish();
            })?;
            if whole { volume.commit() } else { Err(CardError::Unfit) }
        })?;
        // Mounted again, so that the folder, the FAT and the record all come from the card.
        self.mounted(&mut |volume| {
            open_log(volume, false)?;
            let mut read = 0;
            for index in blocks.clone() {
                volume.read(index)?;
                Opened::new(&volume.block).ok_or(CardError::Damaged)?;
                read = summed(read, &volume.block);
            }
            if read == sum { Ok(()) } else { Err(CardError::Damaged) }
        })?;
        Ok(sequence)
    }

    fn list(
        &mut self,
        shelf: Shelf,
        wanted: Range<usize>,
        each: &mut dyn FnMut(usize, Listed),
    ) -> Result<usize, CardError> {
        let mut count = 0;
        self.mounted(&mut |volume| {
            if shelf == Shelf::Cases {
                return volume.cases(&mut |name| {
                    if wanted.contains(&count) {
                        let mut listed = Listed::default();
                        let shown = |&byte: &u8| if byte.is_ascii() { byte.into() } else { '?' };
                        push_cut(&mut listed, &mut name.base_name().iter().map(shown));
                        each(count, listed);
                    }
                    count += 1;
                });
            }
            open_log(volume, false)?;
            count = volume.last_sequence()? as usize;
            for position in wanted.start..wanted.end.min(count) {
                each(position, logged(volume, (count - position) as u32));
            }
            Ok(())
        })?;
        Ok(count)
    }

    fn load(
        &mut self,
        shelf: Shelf,
        position: usize,
        case: &mut DeviceCase,
    ) -> Result<(), CardError> {
        self.mounted(&mut |volume| {
            let (mut start, mut sequence) = (0, 0);
            if shelf == Shelf::Cases {
                let (mut count, mut found) = (0, None);
                volume.cases(&mut |name| {
                    found = found.or((count == position).then_some(*name));
                    count += 1;
                })?;
                volume.open(found.ok_or(CardError::Damaged)?, false)?;
            } else {
                open_log(volume, false)?;
                sequence = volume.last_sequence()?.saturating_sub(position as u32);
                start = volume.find(sequence)?;
            }
            volume.record(start, sequence, &mut |item| match item {
                Item::Begin { method, .. } => {
                    MethodId::from_key(method).map(|id| case.reset(id)).ok_or(CardError::Unfit)
                }
                Item::Input(path, value) => assign(case, path, value).map_err(|_| CardError::Unfit),
                _ => Ok(()),
            })
        })
    }

    fn read_log(&mut self, index: u32, block: &mut [u8; BLOCK]) -> Result<u32, CardError> {
        let mut length = 0;
        self.mounted(&mut |volume| {
            open_log(volume, false)?;
            length = volume.length;
            if index < volume.blocks() {
                volume.read(index)?;
            }
            *block = volume.block;
            Ok(())
        })?;
        Ok(length)
    }
}

/// A logged check's line in the list. One that cannot be read whole has "?" and no verdict.
fn logged(volume: &mut Volume<'_>, sequence: u32) -> Listed {
    let mut listed = Listed::default();
    let _ = write!(listed.name, "{sequence} ");
    let number = listed.name.len();
    let name = |listed: &mut Listed, text: &str| {
        listed.name.truncate(number);
        push_cut(listed, &mut text.chars());
    };
    let read = volume.find(sequence).and_then(|start| {
        volume.record(start, sequence, &mut |item| {
            match item {
                Item::Begin { method: text, .. } | Item::Input("title", Value::Text(text))
                    if !text.is_empty() =>
                {
                    name(&mut listed, text);
                }
                Item::EndCheck { holds, .. } => listed.verdict = Some(Verdict::of(holds)),
                _ => {}
            }
            Ok(())
        })
    });
    if read.is_err() {
        name(&mut listed, "?");
    }
    listed
}

/// Adds as much of `text` to the name as fits.
fn push_cut(listed: &mut Listed, text: &mut dyn Iterator<Item = char>) {
    for letter in text {
        if listed.name.push(letter).is_err() {
            break;
        }
    }
}
