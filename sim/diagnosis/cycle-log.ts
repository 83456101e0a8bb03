import { activeStrobes, isActive, type Port, registerOf } from "../bus/bus-checker.js"
import { ALL_LINES, BIT, DATA } from "../bus/signals.js"
import type { Write } from "../chips/traffic-reader.js"

/** Enough for a start-up and the first rows of a picture. */
const MOST_WRITES = 1024
/** Longer runs of one write are cut, two at a time so that nibbles keep their pairs. */
const LONGEST_RUN = 8
const NOT_FRAMING = DATA | BIT.RS | BIT.CD | BIT.RW

/** The levels that each line has had at some kind of moment. */
export class LevelTally {
    count = 0
    alwaysHigh = ALL_LINES
    alwaysLow = ALL_LINES

    add(levels: number): void {
        this.count++
        this.alwaysHigh &= levels
        this.alwaysLow &= ~levels
    }

    /** The lines that never changed. */
    get fixed(): number {
        return this.count > 0 ? this.alwaysHigh | this.alwaysLow : 0
    }
}

/** The reads since the last write. */
export class PollTally extends LevelTally {
    lastNs = 0

    constructor(readonly firstNs: number) {
        super()
    }
}

/** Turns levels into cycles. It keeps the first writes, and tallies of everything. */
export class CycleLog {
    readonly writes: Write[] = []
    /** At the end of each strobe, whether or not it reached a chip. */
    readonly atStrobes = new LevelTally()
    /** At each cycle that reached a chip. */
    readonly atCycles = new LevelTally()
    readonly atWrites = new LevelTally()
    polls?: PollTally
    /** The chips that any cycle has reached. */
    reached = 0
    written = 0
    /** Strobes at which no chip was selected. */
    unselected = 0
    writesInReset = 0
    /** The lines that nothing drove at any write. */
    floating = ALL_LINES
    /** The reads with RS or C/D low, and with it high. */
    readonly readsOfRegister = [0, 0]
    /** Reads whose answer differs from the last but one, with no write in between. */
    restlessReads = 0
    firstWriteNs = Infinity
    lastWriteNs = -Infinity
    onWrite?: (write: Write) => void
    private levels = -1
    private floatingNow = 0
    private active = 0
    /** A cycle was under way when the recording began. */
    private partial = false
    private run = 0
    private answers = 0

    constructor(private readonly ports: Port[]) {}

    get reachedAll(): boolean {
        return this.reached === (1 << this.ports.length) - 1
    }

    observe(timeNs: number, levels: number, floating: number): void {
        if (this.levels < 0) {
            this.active = chipsReached(this.ports, levels)
            this.partial = this.active !== 0
        } else if ((levels ^ this.levels) & ~NOT_FRAMING) {
            this.frame(timeNs, levels)
        }
        this.levels = levels
        this.floatingNow = floating
    }

    private frame(timeNs: number, next: number): void {
        const active = chipsReached(this.ports, next)
        const ended = this.active & ~active
        const strobeEnded = activeStrobes(this.levels) & ~activeStrobes(next)
        if (ended || strobeEnded) {
            // While RD is stuck low a chip is never let go of, but each pulse of WR still reaches it.
            if (!this.partial) this.end(timeNs, ended || this.active)
            this.partial = false
        }
        this.active = active
    }

    private end(timeNs: number, chips: number): void {
        const { levels } = this
        this.atStrobes.add(levels)
        if (!chips) {
            this.unselected++
            return
        }
        this.reached |= chips
        this.atCycles.add(levels)
        if (isRead(levels)) this.read(timeNs)
        else if (levels & BIT.RESET) this.write(timeNs, chips)
        else this.writesInReset++
    }

    private read(timeNs: number): void {
        const byte = this.levels & DATA
        this.readsOfRegister[Number(registerOf(this.levels))]++
        const polls = (this.polls ??= new PollTally(timeNs))
        if (polls.count >= 2 && byte !== this.answers >> 8) this.restlessReads++
        this.answers = ((this.answers << 8) | byte) & 0xffff
        polls.add(this.levels)
        polls.lastNs = timeNs
    }

    private write(timeNs: number, chips: number): void {
        const { levels, polls, writes } = this
        const pauseNs = timeNs - this.lastWriteNs
        if (writes.length === 0) this.firstWriteNs = timeNs
        this.lastWriteNs = timeNs
        this.polls = undefined
        this.written |= chips
        this.atWrites.add(levels)
        this.floating &= this.floatingNow
        const full = writes.length >= MOST_WRITES
        if (full && !this.onWrite) return
        const afterRead = polls !== undefined && !(polls.alwaysLow & BIT.RS)
        const write = { levels, chips, pauseNs, afterRead }
        this.onWrite?.(write)
        if (!full) this.keep(write)
    }

    private keep(write: Write): void {
        const { levels, writes } = this
        this.run = writes.at(-1)?.levels === levels ? this.run + 1 : 1
        if (this.run < LONGEST_RUN + 2) {
            writes.push(write)
        } else {
            writes.pop()
            this.run = LONGEST_RUN
        }
    }
}

/** A bit for each chip that is selected and strobed. */
export function chipsReached(ports: Port[], levels: number): number {
    let chips = 0
    for (let i = 0; i < ports.length; i++) if (isActive(ports[i], levels)) chips |= 1 << i
    return chips
}

export function isRead(levels: number): boolean {
    return (levels & BIT.RW) !== 0 || !(levels & BIT.RD)
}

export function strobesOf(ports: Port[]): number {
    return ports.reduce((mask, { strobe }) => mask | BIT[strobe], 0)
}
