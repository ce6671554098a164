MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM   : ORIGIN = 0x20000000, LENGTH = 64K
}

/* The stack takes all the RAM that the data leave. It lies at the bottom, so that it overflows into
   the MPU's guard and not into data. */
SECTIONS
{
  .stack (NOLOAD) :
  {
    _stack_end = .;
    . += (LENGTH(RAM) - SIZEOF(.data) - SIZEOF(.bss) - SIZEOF(.uninit) - 32) & ~7;
    _stack_start = .;
  } > RAM
} INSERT BEFORE .data;
