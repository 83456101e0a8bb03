// How many idle pin writes make up a chip's busy time. These waits cannot be seen on the VM at
// their shortest, so the arithmetic stands alone, where a test can check it.

/** The pin writes from one latching edge to the next. Every byte makes two, on its strobe. */
export function periodOf(busyUs: number, writeUs: number): number {
    return Math.max(2, Math.ceil(busyUs / writeUs))
}

/**
 * The idle writes that complete a `period`, for a byte that makes `writes` of its own and runs at
 * least `opcodes` other opcodes. A Pico takes longer over six opcodes than over any pin write.
 * Elsewhere that is not known, and in a simulator they may take no time.
 */
export function paddingOf(
    period: number,
    writes: number,
    opcodes: number,
    onPico: boolean,
): number {
    return Math.max(period - writes - (onPico ? Math.idiv(opcodes, 6) : 0), 0)
}
