import type { Port } from "../bus/bus-checker.js"
import type { CabledDisplay } from "../hardware/cabled-display.js"
import type { ModuleSpec } from "../modules/catalog.js"
import { CycleLog } from "./cycle-log.js"
import { firstReaders, type Hookup, likeliest, newReader, Reading } from "./reading.js"
import type { TrafficReader, Write } from "../chips/traffic-reader.js"

const MOST_CHANGES = 16384
/** Traffic that is sound after this many writes, or a multiple of it, is read no further. */
const WRITES_TO_TRUST = 32768

/** The first changes of the lines, which can be played again through other wiring. */
export class Opening {
    length = 0
    readonly timesNs = new Float64Array(MOST_CHANGES)
    readonly levels = new Int32Array(MOST_CHANGES)
    readonly floating = new Int32Array(MOST_CHANGES)

    add(timeNs: number, levels: number, floating: number): void {
        if (this.length === MOST_CHANGES) return
        const last = this.length - 1
        if (last >= 0 && levels === this.levels[last] && floating === this.floating[last]) return
        this.timesNs[this.length] = timeNs
        this.levels[this.length] = levels
        this.floating[this.length++] = floating
    }
}

/** What the diagnosis keeps of the levels at a module's pins. Its size is fixed. */
export class BusRecord implements Hookup {
    readonly opening = new Opening()
    readonly cycles: CycleLog
    readonly module: ModuleSpec
    readonly ports: Port[]
    /** The levels now, and the lines that nothing drives. */
    levels = 0
    floating = 0
    /** For each chip. */
    private readers?: TrafficReader[][]

    /** It listens from now on. */
    constructor(
        readonly display: CabledDisplay,
        readonly running = false,
    ) {
        this.module = display.options.module
        this.ports = display.assembly.ports
        this.cycles = new CycleLog(this.ports)
        this.cycles.onWrite = write => this.take(write)
        display.listener = this
    }

    get wired(): number {
        return this.display.wired
    }

    /** Of the traffic so far, and not only of what is kept. */
    get reading(): Reading {
        return new Reading(this.readers?.map(likeliest) ?? [newReader(this)])
    }

    observe(timeNs: number, levels: number, floating: number): void {
        this.levels = levels
        this.floating = floating
        this.opening.add(timeNs, levels, floating)
        this.cycles.observe(timeNs, levels, floating)
    }

    /** The cycles that the opening would have made, had each of its levels gone through `rewire`. */
    replay(rewire: (levels: number) => number): CycleLog {
        const { length, timesNs, levels } = this.opening
        const cycles = new CycleLog(this.ports)
        for (let i = 0; i < length; i++) cycles.observe(timesNs[i], rewire(levels[i]), 0)
        return cycles
    }

    private take(write: Write): void {
        // Not sooner, as the lines that are wired may be known only once they are driven.
        const readers = (this.readers ??= this.ports.map(() => firstReaders(this)))
        for (let chip = 0; chip < readers.length; chip++)
            if (write.chips & (1 << chip)) for (const reader of readers[chip]) reader.take(write)
        if (this.cycles.atWrites.count % WRITES_TO_TRUST > 0) return
        const { reading } = this
        if (reading.sound && reading.drawn) this.cycles.onWrite = undefined
    }
}
