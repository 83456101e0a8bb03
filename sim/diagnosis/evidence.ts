import type { CabledDisplay } from "../hardware/cabled-display.js"
import { linesOf } from "../modules/lines.js"
import type { BusRecord } from "./bus-record.js"
import type { CycleLog } from "./cycle-log.js"
import { read, type Reading } from "./reading.js"
import { type Circumstances, level } from "./verdict.js"
import { WaveformShape } from "./waveform-shape.js"

/** Fewer strobes may be a booting host's. */
export const LEAST_STROBES = 8
/** A start-up does not pause for this long, or go on for that long. */
const LONGEST_PAUSE_NS = 1e9
const LONGEST_START_UP_NS = 5e9

/** All that the checks go by. */
export class Evidence {
    readonly display: CabledDisplay
    readonly cycles: CycleLog
    /** Of the traffic as a whole. */
    readonly reading: Reading
    /** The lines that the module has. */
    readonly lines: number
    /** It comes from an analyser, which may have been started late or stopped early. */
    readonly recorded: boolean

    constructor(
        readonly record: BusRecord,
        readonly circumstances: Circumstances,
    ) {
        const display = (this.display = record.display)
        const { required, optional } = linesOf(display.options.module, display.options.variant)
        this.cycles = record.cycles
        this.reading = record.reading
        this.lines = required | optional
        this.recorded = display.checker.recorded
    }

    get shape(): WaveformShape {
        return this.cached("shape", () => new WaveformShape(this.record))
    }

    /** Of the writes that are kept, so that other readings of them can be set against it. */
    get opening(): Reading {
        return this.cached("opening", () => read(this.record, this.cycles.writes))
    }

    /** The start-up has had its chance: what it has not done by now, it is not going to do. */
    get settled(): boolean {
        const { finished, ownDriver, nowNs = this.cycles.lastWriteNs } = this.circumstances
        if (!this.reading.drawn) return finished && !this.recorded
        // Some drivers draw their first picture before they switch it on.
        const paused = nowNs - this.cycles.lastWriteNs > LONGEST_PAUSE_NS
        const overdue = nowNs - this.cycles.firstWriteNs > LONGEST_START_UP_NS
        return finished || !!ownDriver || paused || overdue
    }

    /** How a line is now, to follow its name: "is high" or "floats". */
    stateOf(line: number): string {
        return this.record.floating & line ? "floats" : `is ${level(this.record.levels & line)}`
    }

    /** Keeps what is worked out from the opening until that grows, which it soon stops doing. */
    cached<T>(name: string, work: () => T): T {
        const { record, cycles } = this
        const { sharedBus } = this.circumstances
        const stamp = [
            record.opening.length,
            cycles.writes.length,
            cycles.atWrites.fixed,
            sharedBus,
        ].join()
        let cache = CACHES.get(record)
        if (cache?.stamp !== stamp) CACHES.set(record, (cache = { stamp, values: new Map() }))
        if (!cache.values.has(name)) cache.values.set(name, work())
        return cache.values.get(name) as T
    }
}

const CACHES = new WeakMap<BusRecord, { stamp: string; values: Map<string, unknown> }>()
