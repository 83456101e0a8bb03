import type { Port } from "../bus/bus-checker.js"
import { LOW_NIBBLE } from "../bus/signals.js"
import type { ModuleSpec } from "../modules/catalog.js"
import type { Misfit, ReaderSetting, TrafficReader, Write } from "../chips/traffic-reader.js"

/** A module, and the lines of it that reach the host. */
export interface Hookup {
    module: ModuleSpec
    ports: Port[]
    wired: number
    /** The user says that the start-up came before the capture. */
    running?: boolean
}

/** How many ways to fill in a lost line are followed at once. */
const BEAM_WIDTH = 64
/** One that is this far behind the best will not catch up. */
const BEAM_DEPTH = 8
/** An even sweep of addresses does not come by chance, so it convicts alone. */
const SWEEP_CREDIT = 10
/** One byte may be a booting host's. */
const LEAST_DRAWN = 2

/** What the chips of a module make of some traffic. */
export class Reading {
    /** A chip that took no write says nothing of the traffic, unless none did. */
    private readonly readers: TrafficReader[]

    constructor(readers: TrafficReader[]) {
        const used = readers.filter(
            ({ instructions, errors, drawn }) => instructions + errors + drawn > 0,
        )
        this.readers = used.length > 0 ? used : readers.slice(0, 1)
    }

    get errors(): number {
        return this.total(reader => reader.errors)
    }

    get instructions(): number {
        return this.total(reader => reader.instructions)
    }

    /** Something was sent that was meant to be seen, so the start-up should be there. */
    get drawn(): boolean {
        return this.total(reader => reader.drawn) >= LEAST_DRAWN
    }

    get blank(): boolean {
        return this.total(reader => reader.drawn) === 0
    }

    get missing(): string[] {
        return this.gather(reader => reader.missing())
    }

    get omitted(): string[] {
        return this.gather(reader => reader.omitted())
    }

    /** How many rare things it has, or usual steps it lacks. */
    get doubts(): number {
        return this.gather(reader => reader.doubts).length + this.omitted.length
    }

    /** Some step that belongs to a start-up is in it. */
    get setsUp(): boolean {
        return this.readers.some(reader => reader.setsUp)
    }

    get started(): boolean {
        return this.missing.length === 0
    }

    /** Nothing went wrong until after the start-up. */
    get startedCleanly(): boolean {
        return this.started && this.readers.every(reader => !reader.erredInStartUp)
    }

    /** Whatever went wrong before, the last few instructions made sense. */
    get recovered(): boolean {
        return this.readers.every(reader => reader.instructionsSinceError >= 4)
    }

    /** The start-up is complete, or was at last completed after some nonsense. */
    get sound(): boolean {
        return this.started && (this.errors <= 1 || this.recovered)
    }

    /** What is wrong or rare in it, the worst first. */
    get clues(): string[] {
        return [
            ...this.gather(({ firstError }) => (firstError ? [firstError] : [])),
            ...(this.drawn ? this.missing.map(step => `no ${step}`) : []),
            ...this.gather(reader => reader.doubts),
            ...(this.drawn ? this.omitted.map(step => `no ${step}`) : []),
        ]
    }

    get misfit(): Misfit | undefined {
        return this.readers[0].misfit()
    }

    /** The weight of what was sent. A quirk that is sent to each chip counts once. */
    get blame(): number {
        return Math.max(...this.readers.map(reader => reader.blame))
    }

    /** The weight of what was not sent. */
    get debt(): number {
        return Math.max(...this.readers.map(reader => reader.debt))
    }

    get credit(): number {
        return this.readers.some(reader => reader.swept) ? SWEEP_CREDIT : 0
    }

    /** For ranking: the lower, the more like a working driver's. */
    get cost(): number {
        const total = this.total(({ blame, quirks, debt }) => blame + quirks + debt)
        return total / this.readers.length - this.credit
    }

    private total(count: (reader: TrafficReader) => number): number {
        return this.readers.reduce((sum, reader) => sum + count(reader), 0)
    }

    private gather(texts: (reader: TrafficReader) => readonly string[]): string[] {
        return [...new Set(this.readers.flatMap(texts))]
    }
}

export function newReader(hookup: Hookup, setting?: Partial<ReaderSetting>): TrafficReader {
    const { module, wired, running = false } = hookup
    const fourLines = !(wired & LOW_NIBBLE)
    return module.controller.traffic.reader({ size: module, fourLines, running, ...setting })
}

/** The readers for one chip: several if the capture may have begun in the middle of a transfer. */
export function firstReaders(hookup: Hookup): TrafficReader[] {
    const reader = newReader(hookup)
    return hookup.running ? reader.phases() : [reader]
}

export function likeliest(readers: TrafficReader[]): TrafficReader {
    const cost = (reader: TrafficReader): number => new Reading([reader]).cost
    return readers.reduce((best, reader) => (cost(reader) < cost(best) ? reader : best))
}

export interface ReadOptions {
    /** Gives the levels that the driver meant, from those that arrived. */
    undo?: (levels: number) => number
    /** Lines whose meant levels never arrived, and are taken to be whatever makes most sense. */
    lost?: number
    /** Each chip's reader starts as a copy of this. */
    from?: TrafficReader
}

export function read(hookup: Hookup, writes: Write[], options: ReadOptions = {}): Reading {
    const { undo = (levels: number) => levels, lost = 0, from } = options
    return new Reading(
        hookup.ports.map((_, chip) => {
            const own = writes.filter(({ chips }) => chips & (1 << chip))
            const readers = from ? [from.copy()] : firstReaders(hookup)
            if (lost) return fillIn(readers, own, undo, lost)
            for (const reader of readers)
                for (const write of own) reader.take(write, undo(write.levels))
            return likeliest(readers)
        }),
    )
}

/** A beam search for the levels of the lost lines that make the most sense. */
function fillIn(
    beam: TrafficReader[],
    writes: Write[],
    undo: (levels: number) => number,
    lost: number,
): TrafficReader {
    for (const write of writes) {
        const known = undo(write.levels) & ~lost
        const next = new Map<string, { reader: TrafficReader; cost: number }>()
        for (const before of beam) {
            for (const guess of subsets(lost)) {
                const reader = before.copy()
                reader.take(write, known | guess)
                const { key } = reader
                const cost = costSoFar(reader)
                if (cost < (next.get(key)?.cost ?? Infinity)) next.set(key, { reader, cost })
            }
        }
        const ranked = [...next.values()].sort((a, b) => a.cost - b.cost)
        const close = ranked.filter(({ cost }) => cost < ranked[0].cost + BEAM_DEPTH)
        beam = close.slice(0, BEAM_WIDTH).map(({ reader }) => reader)
    }
    return likeliest(beam)
}

/** A step that is taken and a sweep that is under way must not drop out of the beam. */
function costSoFar(reader: TrafficReader): number {
    return (
        reader.blame +
        reader.quirks +
        reader.missing().length +
        reader.omitted().length -
        Math.max(reader.sweepCount, 0) / 4
    )
}

function subsets(mask: number): number[] {
    const all = [0]
    for (let subset = mask; subset; subset = (subset - 1) & mask) all.push(subset)
    return all
}
