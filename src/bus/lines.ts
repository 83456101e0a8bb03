import { GPIOMode, OutputPin } from "@devicescript/core"
import "@devicescript/gpio"
import type { Transport } from "./transport"

// Plain `Output` mode drives low first, which would be a false strobe on an active-low line.
export const HIGH = GPIOMode.OutputHigh
export const LOW = GPIOMode.OutputLow

/** A pin's `setMode`, read once and so bound to it: over twenty times faster than `pin.write`. */
export type SetMode = (mode: GPIOMode) => void

/** The pins of a parallel bus by their role. The 6800 and 8080 styles differ only in this. */
export interface BusLines {
    /** Least significant first. Behind a shift register there are none, and no strobe pin. */
    data: OutputPin[]
    /** RS, D/I or C/D. */
    register: OutputPin
    /** The write strobe, or one for each chip where that is how chips are told apart. */
    strobes: OutputPin[]
    strobeOn: GPIOMode
    strobeOff: GPIOMode
    /** The 6800's R/W. */
    direction?: OutputPin
    /** The 8080's /RD. */
    readStrobe?: OutputPin
    selects?: OutputPin[]
    /** For each chip, the levels of `selects` as bits. A further entry may select them all. */
    selectLevels?: number[]
    reset?: OutputPin
    /** High to let the panel be driven. */
    panelOn?: OutputPin
    /** Lines that are set once, such as a lone chip's enable. Absent pins are `undefined`. */
    heldLow?: OutputPin[]
    heldHigh?: OutputPin[]
}

/** What every parallel bus takes beside its pins. */
export interface ParallelOptions {
    /** A `shiftRegister`, in place of `data` and the write strobe. */
    via?: Transport
    /**
     * The time of one byte of data, from 1 to 100 µs, for a module whose clock is known. The default
     * is safe for any. Only a Pico's kernel is fast enough to gain from a shorter one.
     */
    byteUs?: number
}

export interface Pins6800 extends ParallelOptions {
    /** The data lines, lowest first. */
    data?: OutputPin[]
    /** Register select, marked RS or D/I. */
    rs: OutputPin
    /** The enable. */
    e?: OutputPin
    /** R/W. Leave it out, and tie it to ground, to keep the module's 5 V off the data pins. */
    rw?: OutputPin
}

export interface Pins8080 extends ParallelOptions {
    /** DB0 to DB7. */
    data?: OutputPin[]
    /** C/D. */
    cd: OutputPin
    /** /WR. */
    wr?: OutputPin
    /** /RD. Leave it out, and tie it high, to keep the module's 5 V off the data pins. */
    rd?: OutputPin
}

/** One active-high strobe for both directions, and a line that picks the direction. */
export function lines6800(pins: Pins6800): BusLines {
    return {
        data: dataOf(pins),
        register: pins.rs,
        strobes: [pins.e],
        strobeOn: HIGH,
        strobeOff: LOW,
        direction: pins.rw,
    }
}

/** An active-low strobe for each direction. */
export function lines8080(pins: Pins8080): BusLines {
    return {
        data: dataOf(pins),
        register: pins.cd,
        strobes: [pins.wr],
        strobeOn: LOW,
        strobeOff: HIGH,
        readStrobe: pins.rd,
    }
}

/** A copy, which the self-test may reorder. What is no list is refused later, with the pins. */
function dataOf(pins: Pins6800 | Pins8080): OutputPin[] {
    return Array.isArray(pins.data) ? pins.data.slice() : []
}
