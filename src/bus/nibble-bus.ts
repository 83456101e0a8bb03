import { pause } from "./clock"
import { GpioBus, POLL_COST, TRANSFER_COST, WRITES_PER_TURN } from "./gpio-bus"
import { SetMode } from "./lines"
import { BIT0, BIT1, BIT2, BIT3, BIT4, BIT5, BIT6, BIT7 } from "./mode-tables"
import { BLIND, BLOCK, HALF, REGISTER_MASK, RUN, SELECT } from "./steps"

/** Four data pins and two strobe edges. */
const WRITES_PER_NIBBLE = 6

/**
 * Four data lines, high nibble first.
 * @devsWhenUsed
 */
export class NibbleBus extends GpioBus {
    // The hot loop: locals only, because a field read costs as much as a pin write.
    // prettier-ignore
    async send(steps: number[], payload?: Buffer): Promise<void> {
        const [d4, d5, d6, d7] = this.setData
        const lines = this.lines
        const on = lines.strobeOn, off = lines.strobeOff
        const padding = this.pollsEachByte ? 0 : Math.max(0, this.period - WRITES_PER_NIBBLE)
        const cost = 2 * WRITES_PER_NIBBLE + (this.pollsEachByte ? 2 * POLL_COST : padding)
        let allowance = this.allowance - TRANSFER_COST

        let next = 0
        while (next < steps.length) {
            const step = steps[next++]
            let byte = step & 0xff
            if (step & SELECT) {
                if (byte !== this.selected) this.select(byte)
                continue
            }

            const strobe: SetMode = this.strobePin.setMode
            const register = (step & REGISTER_MASK) >> 8
            const polls = this.pollsEachByte && !(step & BLIND)
            const isBlock = step & BLOCK
            const isHalf = step & HALF
            let at = isBlock ? steps[next++] : 0
            const end = step & (BLOCK | RUN) ? steps[next++] : 1
            lines.register.setMode(register)

            for (; at < end; at++) {
                allowance -= cost
                if (allowance < 0) { await pause(); allowance = WRITES_PER_TURN }
                if (isBlock) byte = payload[at]
                if (polls) { await this.waitReady(); lines.register.setMode(register) }
                d4(BIT4[byte]); d5(BIT5[byte]); d6(BIT6[byte]); d7(BIT7[byte])
                for (let n = padding; n > 0; n -= 2) { strobe(off); strobe(off) }
                strobe(on); strobe(off)
                if (isHalf) break
                d4(BIT0[byte]); d5(BIT1[byte]); d6(BIT2[byte]); d7(BIT3[byte])
                strobe(on); strobe(off)
            }
        }
        this.allowance = allowance
    }
}
