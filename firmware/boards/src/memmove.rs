//! A `memmove` of a few bytes, in place of the compiler's 1.6 KB. Little is moved, and flash is short.

core::arch::global_asm!(
    ".section .text.__aeabi_memmove, \"ax\"",
    ".global __aeabi_memmove, __aeabi_memmove4, __aeabi_memmove8",
    ".thumb_func",
    "__aeabi_memmove:",
    ".thumb_func",
    "__aeabi_memmove4:",
    ".thumb_func",
    "__aeabi_memmove8:",
    // r0 is the destination, r1 the source and r2 the count. A move upwards starts at the end.
    "    cmp r0, r1",
    "    bhi 3f",
    "2:  cbz r2, 4f",
    "    ldrb r3, [r1], #1",
    "    strb r3, [r0], #1",
    "    subs r2, #1",
    "    b 2b",
    "3:  cbz r2, 4f",
    "    subs r2, #1",
    "    ldrb r3, [r1, r2]",
    "    strb r3, [r0, r2]",
    "    b 3b",
    "4:  bx lr",
);
