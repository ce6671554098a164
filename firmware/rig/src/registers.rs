//! Reading and writing a controller through the register map.

use jiban_core::monitor::{MOST_INTERVALS, Monitor, Status};

use crate::controller::Controller;
use crate::map::{COMMAND, Refusal, SAMPLE, TARGETS};

const VERSION: u16 = 1;

// Input registers. The status begins at 0.
const ADVICE: usize = 100;
const REWORK: usize = 200;
const VERDICTS: usize = 1000;
const INTERVALS: usize = 2000;
const INTERVAL_WORDS: usize = 16;
const INTERVALS_END: usize = INTERVALS + MOST_INTERVALS * INTERVAL_WORDS;

/// The word at `offset` of `values`, and 0 past their end.
fn word(values: &[u32], offset: usize) -> u16 {
    values.get(offset / 2).map_or(0, |value| (value >> (16 - offset % 2 * 16)) as u16)
}

/// Writes all of `words` or none.
pub(crate) fn write(to: &mut Controller, address: usize, words: &[u16]) -> Result<(), Refusal> {
    if let (SAMPLE, Ok(sample)) = (address, words.try_into()) {
        return to.sample(sample);
    }
    match (address, words) {
        (COMMAND, &[1, column]) => to.start(column),
        (COMMAND, &[2, column]) => to.end(column),
        (COMMAND, &[3, alarms]) => {
            to.unacknowledged &= !alarms;
            Ok(())
        }
        (COMMAND, [_, _]) => Err(Refusal::UnknownCommand),
        (TARGETS..SAMPLE, _) => {
            let targets = to.targets.get_mut(address - TARGETS..address - TARGETS + words.len());
            targets.ok_or(Refusal::NoSuchRegister)?.copy_from_slice(words);
            Ok(())
        }
        _ if holding(to, address).is_some() => Err(Refusal::PartOfBlock),
        _ => Err(Refusal::NoSuchRegister),
    }
}

pub(crate) fn holding(from: &Controller, address: usize) -> Option<u16> {
    match address {
        COMMAND..TARGETS => [0, 0].get(address).copied(),
        TARGETS..SAMPLE => from.targets.get(address - TARGETS).copied(),
        _ => from.last_sample.unwrap_or_default().get(address - SAMPLE).copied(),
    }
}

pub(crate) fn input(from: &Controller, address: usize) -> Option<u16> {
    let known = from.known();
    let value = match address {
        0..ADVICE => Some(status(from, address)),
        ADVICE..REWORK => {
            let advice = known.and_then(Monitor::advice).map(|advice| {
                let (number, fastest) = (advice.interval as u32 + 1, advice.fastest());
                let (feed, work) = (advice.feed_short, advice.work_short);
                [number, fastest, feed, work, advice.feed_speed, advice.work_speed]
            });
            advice.map(|values| word(&values, address - ADVICE))
        }
        REWORK..300 => known.and(from.rework.get(address - REWORK).copied()),
        VERDICTS..1200 => known.and_then(|monitor| monitor.status(address - VERDICTS)).map(verdict),
        INTERVALS..INTERVALS_END => {
            let offset = address - INTERVALS;
            known.and_then(|monitor| monitor.interval(offset / INTERVAL_WORDS)).map(|it| {
                let flags = u32::from(verdict(it.status)) << 16 | u32::from(it.uneven);
                word(&[it.top, it.bottom, it.feed, it.work, flags], offset % INTERVAL_WORDS)
            })
        }
        _ => return None,
    };
    Some(value.unwrap_or(0))
}

fn verdict(status: Status) -> u16 {
    match status {
        Status::Ok => 3,
        Status::Ng => 2,
        _ => 1,
    }
}

fn status(from: &Controller, address: usize) -> u16 {
    let bits = |flags: &[bool]| flags.iter().rfold(0, |bits, &flag| bits << 1 | u16::from(flag));
    let known = from.known();
    let depth = |of: fn(&Monitor) -> Option<i32>| known.and_then(of).unwrap_or(i32::MIN) as u32;
    match address {
        0 => VERSION,
        1 => from.state() as u16,
        2 => {
            let signals = from.signals();
            bits(&[signals.pass, signals.rework, signals.alarm])
        }
        3 => from.column,
        4 => from.last_sample.map_or(0, |words| words[0]),
        5 => from.alarms,
        6 => from.unacknowledged,
        7 => known.map_or(0, Monitor::interval_count) as u16,
        8 => known.map_or(0, Monitor::passed_count) as u16,
        9 => known.map_or(0, |monitor| bits(&[monitor.depth_reached(), monitor.bearing_reached()])),
        10 => from.refusal.map_or(0, |refusal| refusal as u16),
        11 => from.refused_target,
        12 => from.damaged_frames,
        13 => 0,
        _ => word(&[from.samples, depth(Monitor::depth), depth(Monitor::deepest)], address - 14),
    }
}
