import type { RP2040 } from "rp2040js"

/** An entry point of the boot ROM, named as in section 2.8.3 of the RP2040's datasheet. */
export interface Routine {
    name: string
    /**
     * Takes its arguments from the core's registers and leaves its result there. It returns the
     * cycles that the real routine takes, as timed in the emulator. Absent if it is not provided.
     */
    run?: (registers: Uint32Array, mcu: RP2040) => number
}
