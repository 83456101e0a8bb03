import type { BusDevice } from "../bus/bus-checker.js"
import type { Findings, ViolationRule, WarningRule } from "../bus/findings.js"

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
    /** The time of the access that is under way. */
    protected nowNs = 0
    private busyFromNs = -Infinity
    private busyForNs = 0

    constructor(
        protected readonly context: ChipContext,
        /** Tells the chips of one module apart in the trace. */
        private readonly label = "",
    ) {}

    abstract powerOn(): void

    write(register: boolean, byte: number, timeNs: number): void {
        this.nowNs = timeNs
        this.latch(register, byte)
    }

    startRead(register: boolean, timeNs: number): number {
        this.nowNs = timeNs
        return this.present(register)
    }

    endRead(register: boolean, timeNs: number, recorded?: number): void {
        this.nowNs = timeNs
        this.release(register, recorded)
    }

    /** For a chip with a four-line mode: leaves it half-way through an instruction. */
    holdNibble?(nibble: number): void

    setReset(low: boolean, timeNs: number): void {
        this.nowNs = timeNs
        this.inReset = low
        if (!low) return
        this.trace("reset")
        this.reset()
    }

    protected abstract latch(register: boolean, byte: number): void

    protected abstract present(register: boolean): number

    protected abstract release(register: boolean, recorded?: number): void

    /** What the RESET line does. */
    protected reset(): void {}

    protected get busy(): boolean {
        return this.stuckBusy || this.nowNs < this.busyUntilNs
    }

    protected get busyUntilNs(): number {
        return this.busyFromNs + this.busyForNs
    }

    protected becomeBusy(durationNs: number): void {
        this.busyFromNs = this.nowNs
        this.busyForNs = durationNs * this.slowness
    }

    protected becomeReady(): void {
        this.busyForNs = 0
    }

    /** Whether the chip takes an access now. If not, that is a violation and the access is lost. */
    protected accepts(access: "write" | "read"): boolean {
        const rule = `${access}-while-busy` as const
        if (this.stuckBusy) {
            this.violate(rule, `a ${access} while the busy flag is stuck`)
            return false
        }
        const { context, nowNs, busyFromNs, busyForNs } = this
        const what = `the wait before a ${access}`
        const ready = context.findings.atLeast(rule, what, nowNs, nowNs - busyFromNs, busyForNs)
        if (!ready) this.trace(`${access} lost: busy`)
        return ready
    }

    protected unknownInstruction(code: number): void {
        this.trace(`unknown instruction ${hex(code)}`)
        this.warn("unknown-instruction", "a code that is no instruction is ignored")
    }

    protected violate(rule: ViolationRule, message: string): void {
        this.context.findings.violate(rule, this.nowNs, message)
    }

    protected warn(rule: WarningRule, message: string): void {
        this.context.findings.warn(rule, this.nowNs, message)
    }

    /** Pass a function where making the text is worth saving, as for each byte of data. */
    protected trace(text: string | (() => string)): void {
        this.context.trace?.(this.nowNs, this.label + (typeof text === "string" ? text : text()))
    }
}

export function onOff(flag: number | boolean): string {
    return flag ? "on" : "off"
}
