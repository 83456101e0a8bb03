/** Every line that a module can have. A set of lines, or their levels, is a mask of these bits. */
// prettier-ignore
export const SIGNALS = [
    "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
    "RS", "RW", "E", "E2", "CS", "CS1", "CS2", "CS3",
    "CD", "WR", "RD", "CE", "RESET", "DISPOFF", "FS", "MD2",
] as const

/**
 * A line of a module: D0 to D7, RS, RW, E, E2, CS, CS1 to CS3, CD, WR, RD, CE, RESET, DISPOFF, FS
 * or MD2.
 */
export type Signal = (typeof SIGNALS)[number]

export const BIT = Object.fromEntries(SIGNALS.map((name, i) => [name, 1 << i])) as Record<
    Signal,
    number
>

export const ALL_LINES = (1 << SIGNALS.length) - 1
export const DATA = 0xff
export const LOW_NIBBLE = 0x0f

export function maskOf(signals: Iterable<Signal>): number {
    let mask = 0
    for (const signal of signals) mask |= BIT[signal]
    return mask
}

export function signalsIn(mask: number): Signal[] {
    return SIGNALS.filter(signal => mask & BIT[signal])
}
