/* cortex-m-rt includes this file. The interrupt vectors are in src/lib.rs. */
