import type { FirmwareRun } from "../run/firmware-run.js"
import { InputError } from "../support/errors.js"

/** No finger presses for less than this, and a firmware that polls counts on that. */
const SHORTEST_LEVEL_NS = 50e6
/** Of more changes than this, the oldest press is dropped. */
const LONGEST_QUEUE = 32

/** Gives a run the values from the page, and makes each press last long enough to be seen. */
export class InputQueue {
    private readonly queues = new Map<string, { values: number[]; nextNs: number }>()

    add(name: string, value: number): void {
        const queue = this.queues.get(name) ?? { values: [], nextNs: 0 }
        if (queue.values.push(value) > LONGEST_QUEUE) queue.values.splice(0, 2)
        this.queues.set(name, queue)
    }

    /** A value waits if the firmware has not started its input yet. */
    apply(run: FirmwareRun): void {
        for (const { name, kind } of run.inputs.list()) {
            const queue = this.queues.get(name)
            if (!queue?.values.length || run.timeNs < queue.nextNs) continue
            const isLevel = kind !== "sensor" && kind !== "encoder"
            const value = isLevel ? queue.values.shift()! : queue.values.splice(0).pop()!
            if (isLevel) queue.nextNs = run.timeNs + SHORTEST_LEVEL_NS
            try {
                run.inputs.set(name, value)
            } catch (error) {
                // The control goes back to the input's real value.
                if (!(error instanceof InputError)) throw error
            }
        }
    }
}
