import * as ds from "@devicescript/core"

// The runtime reads its clock only when a fiber wakes, and `sleep` counts from that reading.
// `sleep(0)` resets the limit on opcodes. Only a longer sleep reaches the main loop, which serves
// USB and Jacdac, and on an ESP32 that lasts until the next tick of 10 ms.

/** Work between visits to the main loop. It holds an ESP32's ticks to a third of the time. */
export const TURN_MS = 30
/** Work too short for the clock must still add up. */
export const LEAST_SLICE_MS = 0.5
/** After this much, other fibers are likely to be due. */
export const LONG_SLICE_MS = 4

/** Since the last visit. The lock adds to it too. */
export const worked = { ms: 0 }
/** The fiber that last began to rest, until any has woken. */
let resting: ds.Fiber

/** Sleeps for no less than `ms`, however long this fiber has been running. */
export async function sleepAtLeast(ms: number): Promise<void> {
    await ds.sleep(0) // takes a fresh reading
    await ds.sleep(Math.ceil(ms) + 1) // the reading is rounded down
    worked.ms = 0
}

/** The main loop has just run for another reason, such as to end a transfer. */
export function noteRest(): void {
    worked.ms = 0
}

/** Lets other fibers in, and the main loop too once enough work has been done. */
export async function pause(): Promise<void> {
    const wokeMs = ds.millis()
    if (worked.ms >= TURN_MS) {
        await rest()
        worked.ms = ds.millis() - wokeMs // the next slice is likely to be as long
        return
    }
    await ds.sleep(0)
    const sliceMs = ds.millis() - wokeMs
    worked.ms += sliceMs > 0 ? sliceMs : LEAST_SLICE_MS
    // Only now does the runtime see which fibers have become due.
    if (sliceMs > LONG_SLICE_MS) await ds.sleep(0)
}

/** Visits the main loop. After a millisecond or more of work it adds no idle time on a Pico. */
async function rest(): Promise<void> {
    const fiber = ds.Fiber.self()
    const joined = resting
    resting = fiber
    await ds.sleep(1)
    // Busy fibers keep each other due, so the main loop comes only if all sleep at one moment.
    const shared = joined || resting !== fiber
    resting = undefined
    await ds.sleep(shared ? 1 : 0)
}
