import type { BusDevice } from "../bus/bus-checker.js"
import type { Findings, ViolationRule, WarningRule } from "../bus/findings.js"

/** What the chips of one module share. */
export interface ChipContext {
    findings: Findings
    /** Fills RAM with the seeded noise that it holds at power-on. */
    scramble(ram: Uint8Array): void
    /** Receives each decoded instruction, if anyone wants them. */
    trace?: (timeNs: number, text: string) => void
    /** Only a capture has it, as only there can a real chip show that it was ready for a read. */
    judgeRead?: (read: RecordedRead) => void
}

/** A read of data in a capture. */
export interface RecordedRead {
    timeNs: number
    /** Since the access before it, and the most that the chip may take over that one. */
    waitedNs: number
    neededNs: number
    answer: "right" | "wrong" | "unknown"
}

/** In `text`, a cell that a late capture does not write. */
export const UNKNOWN_CHARACTER = "\ufffd"

export function hex(value: number, digits = 2): string {
    return value.toString(16).toUpperCase().padStart(digits, "0")
}

/** The model of one IC on a module. */
export abstract class Chip implements BusDevice {
    /** Above 1 for a slow clone. */
    slowness = 1
    stuckBusy = false
    abstract readonly ram: Uint8Array
    /** The bits of `ram` that have been written, so that what they hold is no guess. */
    known = new Uint8Array()
    /** It was running before the capture began. */
    resumed = false
    /** A write since then has come before any address, and is left out. */
    hasUnplaced = false
    onPut?: (at: number, bits: number, timeNs: number) => void
    /** A bit for each part of the address that has not been set. */
    protected unsetAddress = 0
    protected inReset = false
    /** The time of the access that is under way. */
    protected nowNs = 0
    private busyFromNs = -Infinity
    private busyForNs = 0
    private read?: Omit<RecordedRead, "answer"> & { expected?: number }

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

    protected scrambleRam(): void {
        this.context.scramble(this.ram)
        this.known = new Uint8Array(this.ram.length)
    }

    /** For a late capture: nothing is known of the RAM, or of the address's `parts`. */
    protected forget(parts: number, blank = 0): void {
        this.resumed = true
        this.unsetAddress = parts
        this.ram.fill(blank)
        this.known.fill(0)
    }

    /** Writes some bits of the byte at the address. */
    protected put(at: number, byte: number, bits = 0xff): void {
        if (this.resumed && this.unsetAddress) {
            this.hasUnplaced = true
            return
        }
        this.onPut?.(at, bits, this.nowNs)
        this.ram[at] = (this.ram[at] & ~bits) | (byte & bits)
        this.known[at] = this.unsetAddress ? 0 : this.known[at] | bits
    }

    /** An address, for the trace. */
    protected place(address: string): string {
        return this.resumed && this.unsetAddress ? "an unknown address" : address
    }

    /** Whether a read of the byte at the address has one right answer. */
    protected isCertain(at: number): boolean {
        return !this.unsetAddress && this.known[at] === 0xff
    }

    /** What a read of data gives. In a capture, `answered` must follow. */
    protected answer(byte: number, certain: boolean): number {
        if (!this.context.judgeRead) return this.accepts("read") ? byte : 0xff
        const { nowNs: timeNs, busyFromNs, busyForNs: neededNs } = this
        const expected = certain ? byte : undefined
        this.read = { timeNs, waitedNs: timeNs - busyFromNs, neededNs, expected }
        return byte
    }

    protected answered(recorded?: number): void {
        if (!this.read) return
        const { expected, ...read } = this.read
        const answer =
            expected === undefined ? "unknown" : expected === recorded ? "right" : "wrong"
        this.context.judgeRead?.({ ...read, answer })
        this.read = undefined
    }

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
