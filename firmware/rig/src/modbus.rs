//! Answers one Modbus RTU frame. `rmodbus` decodes and encodes; this adds the checks that it leaves
//! out: the CRC of an unknown function, a count of zero, and a length that contradicts the count.

use heapless::Vec;
use rmodbus::consts::ModbusErrorCode;
use rmodbus::server::{ModbusFrame, Read, Write};
use rmodbus::{ErrorKind, ModbusProto};

use crate::controller::Controller;
use crate::framing::{LONGEST_FRAME, is_intact, request_length};
use crate::map::Refusal;
use crate::registers;

pub(crate) type Reply = Vec<u8, LONGEST_FRAME>;

const BROADCAST: u8 = 0;
const READ_HOLDING: u8 = 3;
const READ_INPUT: u8 = 4;
const WRITE_ONE: u8 = 6;
const WRITE_SEVERAL: u8 = 16;
const EXCEPTION: u8 = 0x80;
const MOST_WRITTEN: usize = 123;

/// Carries out `request`, and leaves `reply` empty where none is due.
pub(crate) fn answer(station: u8, request: &[u8], controller: &mut Controller, reply: &mut Reply) {
    reply.clear();
    if request.first().is_some_and(|&to| to != station && to != BROADCAST) {
        return;
    }
    let (&[to, function, ..], true) = (request, is_intact(request)) else {
        return controller.count_damaged_frame();
    };
    let writes = matches!(function, WRITE_ONE | WRITE_SEVERAL);
    if function >= EXCEPTION || (to == BROADCAST && !writes) {
        return;
    }
    controller.hear_master();

    let mut frame = ModbusFrame::new(station, request, ModbusProto::Rtu, reply);
    if let Err(refusal) = carry_out(function, request, &mut frame, controller) {
        controller.note_refusal(refusal);
        frame.response.clear();
        frame.responding_to_fn = function;
        frame.error = Some(exception(refusal));
    }
    if to == BROADCAST || frame.finalize_response().is_err() {
        reply.clear();
    }
}

fn carry_out(
    function: u8,
    request: &[u8],
    frame: &mut ModbusFrame<Reply>,
    controller: &mut Controller,
) -> Result<(), Refusal> {
    let malformed = |_: ErrorKind| Refusal::Malformed;
    if !matches!(function, READ_HOLDING | READ_INPUT | WRITE_ONE | WRITE_SEVERAL) {
        return Err(Refusal::UnknownFunction);
    }
    if request_length(request) != Some(request.len()) {
        return Err(Refusal::Malformed);
    }
    frame.parse().map_err(malformed)?;
    if frame.error.is_some() || frame.count == 0 {
        return Err(Refusal::Malformed);
    }

    if frame.readonly {
        let Read::Words(read) = frame.get_external_read().map_err(malformed)? else {
            return Err(Refusal::UnknownFunction);
        };
        let table = if function == READ_INPUT { registers::input } else { registers::holding };
        for (address, word) in (usize::from(read.address)..).zip(read.buf.as_chunks_mut().0) {
            *word = table(controller, address).ok_or(Refusal::NoSuchRegister)?.to_be_bytes();
        }
        return frame.process_external_read(Ok(())).map_err(malformed);
    }

    let Write::Words(write) = frame.get_external_write().map_err(malformed)? else {
        return Err(Refusal::UnknownFunction);
    };
    if write.data.len() != 2 * usize::from(write.count) {
        return Err(Refusal::Malformed);
    }
    let mut words = Vec::<u16, MOST_WRITTEN>::new();
    for &word in write.data.as_chunks().0 {
        words.push(u16::from_be_bytes(word)).map_err(|_| Refusal::Malformed)?;
    }
    registers::write(controller, usize::from(write.address), &words)?;
    frame.process_external_write(Ok(())).map_err(malformed)
}

fn exception(refusal: Refusal) -> ModbusErrorCode {
    match refusal {
        // The specification gives this code for a server in the wrong state, too.
        Refusal::UnknownFunction | Refusal::NoColumn | Refusal::ColumnUnderWay => {
            ModbusErrorCode::IllegalFunction
        }
        Refusal::NoSuchRegister | Refusal::PartOfBlock => ModbusErrorCode::IllegalDataAddress,
        Refusal::Malformed
        | Refusal::UnknownCommand
        | Refusal::WrongColumn
        | Refusal::BadTargets
        | Refusal::OutOfSequence => ModbusErrorCode::IllegalDataValue,
    }
}
