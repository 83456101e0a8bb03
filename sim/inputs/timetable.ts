import { InputError } from "../support/errors.js"
import type { InputSetting } from "./input.js"

const NS_PER_MS = 1e6

/** The values of a run that are still to come. */
export class Timetable {
    /** When the next one with a time is due. A host must not sleep past it. */
    nextNs = Infinity
    private readonly pending: Set<InputSetting>

    constructor(settings: InputSetting[]) {
        for (const { name, at = 0, afterMs = 0 } of settings)
            for (const ms of typeof at === "string" ? [afterMs] : [at, afterMs])
                if (!(Number.isFinite(ms) && ms >= 0))
                    throw new InputError(
                        `the moment of input ${name} must be 0 ms or later, not ${ms}`,
                    )
        this.pending = new Set(settings)
        this.findNext()
    }

    delivered(setting: InputSetting): void {
        this.pending.delete(setting)
        this.findNext()
    }

    /** What to say at the end of the run about those that never came. */
    notes(): string[] {
        const [first, ...others] = this.pending
        if (!first) return []
        const more = others.length > 0 ? ` and ${others.length} more` : ""
        const input = `the input ${first.name}=${first.value} at ${JSON.stringify(first.at)}${more}`
        return [`the run ended before ${input}; run it for longer with --for`]
    }

    private findNext(): void {
        this.nextNs = Infinity
        for (const { at = 0, afterMs = 0 } of this.pending)
            if (typeof at === "number")
                this.nextNs = Math.min(this.nextNs, (at + afterMs) * NS_PER_MS)
    }
}
