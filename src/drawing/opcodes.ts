import * as ds from "@devicescript/core"

/** The runtime panics after 131,072 opcodes without a pause. The rest are the program's. */
export const OUR_OPCODES = 60000
/** A longer text starts with a pause, as the program may have left it too few opcodes. */
export const LONG_TEXT = 1000

let spent = 0
let wokeMs: number

/** Counts work in a call that is not async, and pauses once there has been too much in one go. */
export function spend(opcodes: number): void {
    // The clock stands still until the fiber pauses, so a new reading means a new count.
    spent = (wokeMs === ds.millis() ? spent : 0) + opcodes
    if (spent >= OUR_OPCODES) {
        // Each fiber has its own stack, so any function can sleep. Only the compiler objects.
        const sleep: (ms: number) => void = ds.sleep
        sleep(0)
        spent = opcodes < OUR_OPCODES ? opcodes : 0
    }
    wokeMs = ds.millis()
}
