import { registerOf } from "../bus/bus-checker.js"
import { DATA } from "../bus/signals.js"

/** What the diagnosis needs to know of a controller. */
export interface TrafficRules {
    /** The level of RS or C/D at which the status is read. */
    statusRegister: boolean
    /** The data lines on which the status says whether to wait. */
    flagLines: number
    /** Of the data lines that stayed high or low through many polls, those that say "wait". */
    busyLines(high: number, low: number): number
    reader(setting: ReaderSetting): TrafficReader
}

export interface ReaderSetting {
    /** The module's size. Left out, any size fits. */
    size?: { width: number; height: number }
    /** Only D4 to D7 reach the host. */
    fourLines: boolean
    /** The start-up came before the first write. */
    running: boolean
}

/** One write, as a chip of the module takes it. */
export interface Write {
    /** The levels under the strobe. */
    levels: number
    /** A bit for each chip that takes it. */
    chips: number
    /** Since the write before. */
    pauseNs: number
    /** Since then, the host has read with RS high. */
    afterRead?: boolean
}

/** A way in which the driver's idea of the screen differs from the module. */
export interface Misfit {
    lines: number
    evidence: string
    cure: string
}

// No one clue reaches the weight that convicts a wire, as any one may be a driver's quirk.
const ERROR = 6
const DOUBT = 4
const SWEEP_LENGTH = 8

/**
 * Reads the writes to one chip, and weighs how unlike a working driver's they are. A chip model
 * says what bytes do. This says whether anyone could have meant them, and is cheap to copy.
 */
export abstract class TrafficReader<State extends object = object> {
    /** Writes that no working driver makes. */
    errors = 0
    firstError?: string
    erredInStartUp = false
    /** What is legal but rare, each counted once. */
    doubts: readonly string[] = []
    /** Matters of taste, which only rank readings that are otherwise alike. */
    quirks = 0
    instructions = 0
    instructionsSinceError = 0
    /** It has had a step that shows a start-up, though `missing` and `omitted` do not ask for it. */
    setsUp = false
    /** Bytes of picture or text that are not blank. */
    drawn = 0
    /** How many of the first addresses rise in even steps, or -1 once one does not. */
    sweepCount = 0
    /** Flat, so that it can be copied and compared. */
    protected abstract state: State
    private started = false
    private sweepAt = -1
    private sweepStep = 0

    constructor(protected readonly setting: ReaderSetting) {}

    /** `levels` are those that the driver meant, where they are not those that arrived. */
    take(write: Write, levels = write.levels): void {
        this.write(registerOf(levels), levels & DATA, write, levels)
        this.started = true
    }

    /** The steps without which the screen shows nothing, and which have not come. */
    abstract missing(): string[]

    /** The steps that nearly every driver takes, and which have not come. */
    omitted(): string[] {
        return []
    }

    misfit(): Misfit | undefined {
        return undefined
    }

    /** The readers for each point of a transfer at which a late capture may have begun. */
    phases(): TrafficReader[] {
        return [this]
    }

    /** The weight of the errors and doubts so far. */
    get blame(): number {
        return this.errors * ERROR + this.doubts.length * DOUBT
    }

    /** The weight of what has not come, if nothing more does. */
    get debt(): number {
        const doubts = this.omitted().length + (this.misfit() ? 1 : 0)
        return (this.missing().length > 0 ? ERROR : 0) + doubts * DOUBT
    }

    /** The first addresses are those of a driver that sends a frame. */
    get swept(): boolean {
        return this.sweepCount === SWEEP_LENGTH
    }

    /** Two readers with one key will judge all further writes alike. */
    get key(): string {
        const { sweepAt, sweepStep, sweepCount, doubts, state } = this
        return [sweepAt, sweepStep, sweepCount, doubts.length, Object.values(state)].join()
    }

    copy(): this {
        const copy = Object.create(Object.getPrototypeOf(this) as object) as this
        return Object.assign(copy, this, { state: { ...this.state } })
    }

    protected abstract write(register: boolean, byte: number, write: Write, levels: number): void

    protected instruction(): void {
        this.instructions++
        this.instructionsSinceError++
    }

    protected error(what: string): void {
        // The first strobe is often made by a host that is still booting.
        if (!this.started) {
            this.quirks++
            return
        }
        if (this.errors++ === 0) this.erredInStartUp = this.missing().length > 0
        this.instructionsSinceError = 0
        this.firstError ??= what
    }

    protected doubt(what: string): void {
        if (!this.doubts.includes(what)) this.doubts = [...this.doubts, what]
    }

    protected draw(byte: number): void {
        if (byte !== 0 && byte !== 0x20) this.drawn++
    }

    /** Takes each address that is set, for `swept`. */
    protected visit(address: number): void {
        if (this.swept || this.sweepCount < 0 || address === this.sweepAt) return
        const step = address - this.sweepAt
        if (this.sweepCount === 1) this.sweepStep = step
        const even = this.sweepCount === 0 || (step > 0 && step === this.sweepStep)
        this.sweepAt = even ? address : -1
        this.sweepCount = even ? this.sweepCount + 1 : -1
        if (!even) this.sweepStep = 0
    }
}

/** The names of the steps that are not done. */
export function undone(steps: Record<string, boolean>): string[] {
    return Object.keys(steps).filter(name => !steps[name])
}

export const DISPLAY_ON = "display on"
export const NO_INSTRUCTION = "a code that is no instruction"
export const CHECK_SIZE = "Check --module, and the size that the driver is given."
