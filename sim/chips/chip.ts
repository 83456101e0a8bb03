import type { BusDevice } from "../bus/bus-checker.js"
import type { Findings } from "../bus/findings.js"

/** What the chips of one module share. */
export interface ChipContext {
    findings: Findings
    /** Fills RAM with the seeded noise that it holds at power-on. */
    scramble(ram: Uint8Array): void
    /** Receives each decoded instruction, if anyone wants them. */
    trace?: (timeNs: number, text: string) => void
}

export function hex(value: number, digits = 2): string {
    return value.toString(16).toUpperCase().padStart(digits, "0")
}

/** The model of one IC on a module. */
export abstract class Chip implements BusDevice {
    /** Above 1 for a slow clone. */
    slowness = 1
    stuckBusy = false
    abstract readonly ram: Uint8Array
    protected inReset = false
    private busyFromNs = -Infinity
    private busyForNs = 0

    constructor(
        protected readonly context: ChipContext,
        /** Tells the chips of one module apart in the trace. */
        private readonly label = "",
    ) {}

    abstract powerOn(): void

    abstract write(register: boolean, byte: number, timeNs: number): void

    abstract startRead(register: boolean, timeNs: number): number

    abstract endRead(register: boolean, timeNs: number, recorded?: number): void

    /** For a chip with a four-line mode: leaves it half-way through an instruction. */
    holdNibble?(nibble: number): void

    setReset(low: boolean, timeNs: number): void {
        this.inReset = low
        if (!low) return
        this.trace(timeNs, "reset")
        this.reset()
    }

    /** What the RESET line does. */
    protected reset(): void {}

    protected isBusy(timeNs: number): boolean {
        return this.stuckBusy || timeNs < this.busyUntilNs
    }

    protected get busyUntilNs(): number {
        return this.busyFromNs + this.busyForNs
    }

    protected becomeBusy(timeNs: number, durationNs: number): void {
        this.busyFromNs = timeNs
        this.busyForNs = durationNs * this.slowness
    }

    protected becomeReady(): void {
        this.busyForNs = 0
    }

    /** Whether the chip takes an access now. If not, that is a violation and the access is lost. */
    protected accepts(access: "write" | "read", timeNs: number): boolean {
        const { findings } = this.context
        const rule = `${access}-while-busy` as const
        if (this.stuckBusy) {
            findings.violate(rule, timeNs, `a ${access} while the busy flag is stuck`)
            return false
        }
        const what = `the wait before a ${access}`
        const ready = findings.atLeast(rule, what, timeNs, timeNs - this.busyFromNs, this.busyForNs)
        if (!ready) this.trace(timeNs, `${access} lost: busy`)
        return ready
    }

    protected unknownInstruction(timeNs: number, code: number): void {
        this.trace(timeNs, `unknown instruction ${hex(code)}`)
        this.context.findings.warn(
            "unknown-instruction",
            timeNs,
            "a code that is no instruction is ignored",
        )
    }

    /** Pass a function where making the text is worth saving, as for each byte of data. */
    protected trace(timeNs: number, text: string | (() => string)): void {
        this.context.trace?.(timeNs, this.label + (typeof text === "string" ? text : text()))
    }
}

export function onOff(flag: number | boolean): string {
    return flag ? "on" : "off"
}
