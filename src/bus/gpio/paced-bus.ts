import { pause } from "../../fibers/clock"
import { GpioBus, POLL_COST, TRANSFER_COST, WRITES_PER_PAUSE } from "./gpio-bus"
import { SetMode } from "../lines"
import { BLIND, BLOCK, HALF, MODE_MASK, RUN, SELECT, SLOW_WAIT } from "../steps"

/**
 * Four or eight data lines, for a chip so slow that its waits set the pace. It is a fifth the
 * size of `UnrolledBus`.
 * @devsWhenUsed
 */
export class PacedBus extends GpioBus {
    /** The pin writes left before the next pause. */
    private allowance = WRITES_PER_PAUSE

    // The hot loop: locals only, because a field read costs as much as a pin write.
    // prettier-ignore
    async send(steps: number[], payload?: Buffer): Promise<void> {
        // The pin mode for each bit of a nibble: one table read is cheaper than a test and a branch.
        const bit0 = hex`22122212 22122212 22122212 22122212`
        const bit1 = hex`22221212 22221212 22221212 22221212`
        const bit2 = hex`22222222 12121212 22222222 12121212`
        const bit3 = hex`22222222 22222222 12121212 12121212`
        const narrow = this.dataLines === 4
        const [d0, d1, d2, d3, d4, d5, d6, d7] = this.setData
        const lines = this.lines
        const setRegister: SetMode = lines.register.setMode
        const on = lines.strobeOn, off = lines.strobeOff
        const polled = this.pollsEachByte
        // Of the wait between two latching edges, a byte's own pin writes use up some.
        const padding = polled ? 0 : Math.max(this.period - (narrow ? 8 : 10), 0)
        const cost = polled ? 3 * POLL_COST : padding + (narrow ? 18 : 16)
        let allowance = this.allowance - TRANSFER_COST

        const stepCount = steps.length
        let next = 0
        while (next < stepCount) {
            const step = steps[next]
            next++
            let byte = step & 0xff
            if (step & (SELECT | SLOW_WAIT)) {
                if (step & SELECT) this.select(byte)
                else if (!polled) await this.waitMs(this.profile.slowBusyUs / 1000)
                continue
            }

            const strobe: SetMode = this.strobePin.setMode
            const isBlock = (step & BLOCK) > 0
            let at = 0, end = 1
            if (isBlock) { at = steps[next]; next++ }
            if (step & (BLOCK | RUN)) { end = steps[next]; next++ }

            while (at < end) {
                if (allowance < 0) { await pause(); allowance = WRITES_PER_PAUSE }
                let stop = end
                if (polled) {
                    stop = at + 1
                    if (!(step & BLIND)) await this.waitReady()
                } else if ((end - at) * cost > allowance) {
                    stop = at + 1 + Math.idiv(allowance, cost)
                }
                allowance -= (stop - at) * cost
                setRegister((step >> 8) & MODE_MASK)

                for (let onPins = -1; at < stop; at++) {
                    if (isBlock) byte = payload[at]
                    const high = byte >> 4, low = byte & 0x0f
                    for (let n = padding; n > 0; n -= 2) { strobe(off); strobe(off) }
                    if (narrow) {
                        strobe(off); strobe(off) // all the padding that a Pico needs
                        d0(bit0[high]); d1(bit1[high]); d2(bit2[high]); d3(bit3[high])
                        if (!(step & HALF)) {
                            strobe(on); strobe(off)
                            d0(bit0[low]); d1(bit1[low]); d2(bit2[low]); d3(bit3[low])
                        }
                    } else if (byte === onPins) {
                        for (let n = Math.min(this.period - 2, 8); n > 0; n--) strobe(off)
                    } else {
                        d0(bit0[low]); d1(bit1[low]); d2(bit2[low]); d3(bit3[low])
                        d4(bit0[high]); d5(bit1[high]); d6(bit2[high]); d7(bit3[high])
                        onPins = byte
                    }
                    strobe(on); strobe(off)
                }
            }
        }
        this.allowance = allowance
    }
}
