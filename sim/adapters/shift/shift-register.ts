import { DATA } from "../../bus/signals.js"
import type { Circuit, Drive } from "../adapter.js"

/** The circuit's inputs. Each has a pull-down, so a pin that is not driven is low. */
export const SHIFT_INPUTS = ["SCK", "MOSI", "SYNC"] as const

/** An input of the shift register's circuit: SCK, MOSI or SYNC. */
export type ShiftInput = (typeof SHIFT_INPUTS)[number]

// Upper bounds, at least three times the datasheets' typical 14 ns and 20 + 6 + 6 ns. No lower
// bound is promised, so that is taken as 0.
const REGISTER_NS = 60
const COUNTER_NS = 100
const Q2 = 4

/**
 * A 74HCT164 whose outputs are DB0 to DB7, and a 74HCT393 whose Q2 is the strobe. The register
 * shifts as SCK rises, the counter counts as it falls, and SYNC holds the counter at 0.
 *
 * One run covers the whole spread of delays. The strobe always comes at its latest, and the next
 * shift at its earliest, which is the worst case for hold times. Every other shift comes at its
 * latest plus all that the strobe could have been sooner, the worst case for set-up times.
 */
export class ShiftRegister implements Circuit {
    readonly rippling = true
    /** The levels of `lines` at the outputs. */
    private levels: number
    private readonly inputs = { SCK: false, MOSI: false, SYNC: false }
    private readonly strobe: number
    private bits: number
    private count: number
    private justStrobed = false
    private lastShiftNs = 0
    /** Changes on their way to the outputs, in order of time. */
    private readonly pending: { timeNs: number; mask: number; levels: number }[] = []

    constructor(
        private readonly lines: number,
        scramble: (state: Uint8Array) => void,
    ) {
        const state = new Uint8Array(2)
        scramble(state)
        this.bits = state[0]
        this.count = state[1] & 0x0f
        this.strobe = lines & ~DATA
        this.levels = this.bits | (this.count & Q2 ? this.strobe : 0)
    }

    get nextChangeNs(): number {
        return this.pending[0]?.timeNs ?? Infinity
    }

    drive(): Drive {
        return { levels: this.levels, driven: this.lines }
    }

    takeChange(): void {
        const { mask, levels } = this.pending.shift()!
        this.levels = (this.levels & ~mask) | levels
    }

    setInput(input: ShiftInput, high: boolean, timeNs: number): void {
        if (this.inputs[input] === high) return
        this.inputs[input] = high
        if (input === "SCK" && high) this.shift(timeNs)
        else if (this.inputs.SYNC) this.setCount(0, timeNs)
        else if (input === "SCK") this.setCount((this.count + 1) & 0x0f, timeNs)
    }

    /** A spike on SCK, which both parts take as a clock. */
    strayClock(timeNs: number): void {
        const level = this.inputs.SCK
        this.setInput("SCK", !level, timeNs)
        this.setInput("SCK", level, timeNs)
    }

    private shift(timeNs: number): void {
        const bits = ((this.bits << 1) | Number(this.inputs.MOSI)) & DATA
        const delayNs = this.justStrobed ? 0 : REGISTER_NS + COUNTER_NS
        this.justStrobed = false
        if (bits === this.bits) return
        this.bits = bits
        this.lastShiftNs = Math.max(this.lastShiftNs, timeNs + delayNs)
        this.schedule(this.lastShiftNs, DATA, bits)
    }

    private setCount(count: number, timeNs: number): void {
        if ((count ^ this.count) & Q2) {
            this.schedule(timeNs + COUNTER_NS, this.strobe, count & Q2 ? this.strobe : 0)
            this.justStrobed = true
        }
        this.count = count
    }

    private schedule(timeNs: number, mask: number, levels: number): void {
        const { pending } = this
        let at = pending.length
        while (at > 0 && pending[at - 1].timeNs > timeNs) at--
        pending.splice(at, 0, { timeNs, mask, levels })
    }
}
