/* The entry comes first. Anything that needs RAM or a fixed address fails the link. */
SECTIONS {
    .text 0 : { *(.entry) *(.text*) *(.rodata*) }
    .data : { *(.data*) *(.bss*) *(.got*) }
}
ASSERT(SIZEOF(.data) == 0, "the kernel may have no variables and no table of addresses")
