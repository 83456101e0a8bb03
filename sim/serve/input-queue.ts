import type { InputInfo } from "../inputs/input.js"
import type { FirmwareRun } from "../run/firmware-run.js"
import { InputError } from "../support/errors.js"

/** No finger presses for less than this, and a firmware that polls counts on that. */
const SHORTEST_CHANGE_NS = 50e6
/** Of more changes than this, the oldest that a later one replaces is dropped. */
const LONGEST_QUEUE = 64

interface Change {
    name: string
    value: number
}

/** Gives a run the values from the page in their order, each for long enough to be seen. */
export class InputQueue {
    private readonly changes: Change[] = []
    private last?: { name: string; timeNs: number }

    constructor(private readonly kindOf: (name: string) => InputInfo["kind"] | undefined) {}

    add(name: string, value: number): void {
        const { changes } = this
        if (this.continues(changes.at(-1), name)) changes.pop()
        if (changes.push({ name, value }) <= LONGEST_QUEUE) return
        const replaced = changes.findIndex(change => this.latest(change.name) !== change)
        if (replaced >= 0) changes.splice(replaced, 1)
    }

    /** The inputs as they will be once the queue is empty. */
    ahead(inputs: InputInfo[]): InputInfo[] {
        return inputs.map(input => ({ ...input, ...this.latest(input.name) }))
    }

    /** A value waits if the firmware has not started its input yet. */
    apply({ inputs, timeNs }: Pick<FirmwareRun, "inputs" | "timeNs">): void {
        const { changes, last } = this
        const next = changes.findIndex(({ name }) => this.kindOf(name))
        if (next < 0) return
        const { name, value } = changes[next]
        if (last && timeNs < last.timeNs + SHORTEST_CHANGE_NS && !this.continues(last, name)) return
        changes.splice(next, 1)
        this.last = { name, timeNs }
        try {
            inputs.set(name, value)
        } catch (error) {
            // The control goes back to the input's real value.
            if (!(error instanceof InputError)) throw error
        }
    }

    private latest(name: string): Change | undefined {
        return this.changes.filter(change => change.name === name).pop()
    }

    /** Of a drag or a turn, only the end counts. */
    private continues(earlier: { name: string } | undefined, name: string): boolean {
        return earlier?.name === name && ["sensor", "encoder"].includes(this.kindOf(name) ?? "")
    }
}
