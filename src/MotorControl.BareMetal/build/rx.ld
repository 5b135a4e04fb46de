/* The build puts the regions FLASH and RAM, and __stack_size, before this script. A C name has one more underscore here. */
ENTRY(___reset)

SECTIONS
{
    .vectors : { KEEP(*(.vectors)) } > FLASH
    .text : { *(P P_1 .text .text.*) } > FLASH

    .rodata : ALIGN(4)
    {
        ___memory_map = .;
        LONG(LOADADDR(.data))
        LONG(ADDR(.data))
        LONG(ADDR(.bss))
        LONG(___heap_start)
        LONG(___ram_end)
        *(C C_2 C_1 W W_2 W_1 .rodata .rodata.*)
    } > FLASH

    /* The stack comes first, so that it grows away from the variables, and no object is at the address of null. */
    .stack (NOLOAD) : ALIGN(8)
    {
        ___stack_limit = .;
        . += __stack_size;
        ___stack_top = .;
    } > RAM

    .data : ALIGN(4) { *(D D_2 D_1 .data .data.*) . = ALIGN(4); } > RAM AT > FLASH

    .bss (NOLOAD) : ALIGN(4)
    {
        *(B B_2 B_1 .bss .bss.* COMMON)
        . = ALIGN(4);
        ___heap_start = .;
    } > RAM AT > RAM

    .exceptions 0xFFFFFF80 : AT(0xFFFFFF80) { KEEP(*(.exceptions)) }

    ___ram_start = ORIGIN(RAM);
    ___ram_end = ORIGIN(RAM) + LENGTH(RAM);
}
