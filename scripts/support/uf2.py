"""Turns an ELF file into the UF2 file that the RP2040's boot ROM takes by drag and drop."""

import struct

from .shell import Failure

FLASH, FLASH_BYTES, PAGE = 0x1000_0000, 2 << 20, 256
LOADED = 1
FIRST_MARK, SECOND_MARK, LAST_MARK = 0x0A32_4655, 0x9E5D_5157, 0x0AB1_6F30
HAS_FAMILY, RP2040 = 0x2000, 0xE48B_FF56


def flash_of(elf: bytes, origin: int = FLASH, size: int = FLASH_BYTES) -> bytes:
    """The flash from its `origin` to the end of the image, with any gaps zero."""
    (table,), (entry_bytes, entries) = struct.unpack_from("<I", elf, 28), struct.unpack_from("<HH", elf, 42)
    flash = bytearray()
    for index in range(entries):
        kind, offset, _, address, length = struct.unpack_from("<5I", elf, table + index * entry_bytes)
        if kind != LOADED or length == 0:
            continue
        start = address - origin
        if start < 0 or start + length > size:
            raise Failure(f"the image has {length} bytes at {address:#x}, outside the flash")
        flash = flash.ljust(start + length, b"\0")
        flash[start : start + length] = elf[offset : offset + length]
    return bytes(flash)


def from_elf(elf: bytes) -> bytes:
    flash = flash_of(elf)
    starts = range(0, len(flash), PAGE)
    marks = (FIRST_MARK, SECOND_MARK, HAS_FAMILY)
    return b"".join(
        struct.pack(
            "<8I476sI", *marks, FLASH + start, PAGE, index, len(starts), RP2040, flash[start : start + PAGE], LAST_MARK
        )
        for index, start in enumerate(starts)
    )
