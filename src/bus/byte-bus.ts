import { IOPin } from "@devicescript/core"
import { pause } from "./clock"
import { GpioBus, POLL_COST, TRANSFER_COST, WRITES_PER_TURN } from "./gpio-bus"
import { HIGH, LOW, SetMode } from "./lines"
import { BIT0, BIT1, BIT2, BIT3, BIT4, BIT5, BIT6, BIT7 } from "./mode-tables"
import { BLIND, BLOCK, FIRST_FLAG, REGISTER_MASK, RUN, SELECT, SLOW, STREAM } from "./steps"

/** Eight data pins and two strobe edges. */
const WRITES_PER_BYTE = 10
/** Divisible by 2, 3, 4 and 6, so one unrolled loop serves a run at any of those periods. */
const WRITES_PER_RUN_LOOP = 12
/** Beyond this period, rewriting an equal byte is as cheap as testing for it and padding. */
const LONGEST_QUICK_PERIOD = 6

/**
 * Eight data lines, 6800 or 8080 style.
 * @devsWhenUsed
 */
export class ByteBus extends GpioBus {
    // The hot loop. It is one function, with everything in locals, because a call costs as much
    // as a byte and a field read as much as a pin write. Three quick paths take what needs no
    // poll and little padding; the general path at the end can send anything.
    // prettier-ignore
    async send(steps: number[], payload?: Buffer): Promise<void> {
        const [d0, d1, d2, d3, d4, d5, d6, d7] = this.setData
        const lines = this.lines
        const setRegister: SetMode = lines.register.setMode
        const on = lines.strobeOn, off = lines.strobeOff
        const period = this.period
        const unpadded = this.pollsEachByte ? -1 : WRITES_PER_BYTE
        const stepCount = steps.length
        let strobe: SetMode = this.strobePin.setMode
        let owed = this.owed
        let allowance = this.allowance - TRANSFER_COST - stepCount * WRITES_PER_BYTE
        if (allowance < 0) { await pause(); allowance = WRITES_PER_TURN - stepCount * WRITES_PER_BYTE }

        let next = 0
        while (next < stepCount) {
            const step = steps[next++]
            let byte = step & 0xff

            // Quick path: a lone byte whose own pin writes outlast the wait.
            if (step < FIRST_FLAG && owed <= unpadded) {
                setRegister(step >> 8)
                d0(BIT0[byte]); d1(BIT1[byte]); d2(BIT2[byte]); d3(BIT3[byte])
                d4(BIT4[byte]); d5(BIT5[byte]); d6(BIT6[byte]); d7(BIT7[byte])
                strobe(on); strobe(off)
                owed = period
                continue
            }

            if (step & SELECT) {
                if (byte !== this.selected) { this.select(byte); strobe = this.strobePin.setMode }
                continue
            }

            const register = (step & REGISTER_MASK) >> 8
            const isBlock = step & BLOCK
            let at = isBlock ? steps[next++] : 0
            const end = step & (BLOCK | RUN) ? steps[next++] : 1
            let onPins = -1
            if (step & BLIND) owed = -1
            setRegister(register)

            while (at < end) {
                if (allowance < WRITES_PER_BYTE * 2) { await pause(); allowance = WRITES_PER_TURN }

                // Quick path: a block, two bytes to a turn of the loop, which halves its overhead
                // and leaves the last byte in a local for free. An equal byte is only strobed.
                if (isBlock && owed <= unpadded && period <= unpadded && end - at > 1) {
                    const count = Math.min(end - at, allowance / WRITES_PER_BYTE) & ~1
                    const stop = at + count
                    const padding = period - 2
                    const skipsEqual = period <= LONGEST_QUICK_PERIOD
                    let other = -1
                    if (skipsEqual) {
                        while (at < stop) {
                            byte = payload[at++]
                            if (byte === other) {
                                if (padding) for (let n = padding; n; n--) strobe(off)
                            } else {
                                d0(BIT0[byte]); d1(BIT1[byte]); d2(BIT2[byte]); d3(BIT3[byte])
                                d4(BIT4[byte]); d5(BIT5[byte]); d6(BIT6[byte]); d7(BIT7[byte])
                            }
                            strobe(on); strobe(off)
                            other = payload[at++]
                            if (other === byte) {
                                if (padding) for (let n = padding; n; n--) strobe(off)
                            } else {
                                d0(BIT0[other]); d1(BIT1[other]); d2(BIT2[other]); d3(BIT3[other])
                                d4(BIT4[other]); d5(BIT5[other]); d6(BIT6[other]); d7(BIT7[other])
                            }
                            strobe(on); strobe(off)
                        }
                    } else {
                        while (at < stop) {
                            other = payload[at++]
                            d0(BIT0[other]); d1(BIT1[other]); d2(BIT2[other]); d3(BIT3[other])
                            d4(BIT4[other]); d5(BIT5[other]); d6(BIT6[other]); d7(BIT7[other])
                            strobe(on); strobe(off)
                        }
                    }
                    onPins = other
                    owed = period
                    allowance -= count * WRITES_PER_BYTE
                    continue
                }

                // Quick path: the rest of a run. Each slot's level is worked out once, so that
                // strobes and padding need no test. Every latching edge is `period` slots on.
                if (!isBlock && byte === onPins && unpadded > 0 && WRITES_PER_RUN_LOOP % period === 0) {
                    const perLoop = WRITES_PER_RUN_LOOP / period
                    const loops = Math.min((end - at) / perLoop, allowance / WRITES_PER_RUN_LOOP) | 0
                    if (loops > 0) {
                        const by2 = period === 2 ? on : off
                        const by3 = period === 3 ? on : off
                        const by4 = 4 % period === 0 ? on : off
                        const by6 = 6 % period === 0 ? on : off
                        for (let n = loops; n; n--) {
                            strobe(by2); strobe(by3); strobe(by4); strobe(off)
                            strobe(by6); strobe(off); strobe(by4); strobe(by3)
                            strobe(by2); strobe(off); strobe(on); strobe(off)
                        }
                        at += loops * perLoop
                        allowance -= loops * WRITES_PER_RUN_LOOP
                        continue
                    }
                }

                // The general path: one byte, after a poll or with exactly the padding it needs.
                if (isBlock) byte = payload[at]
                at++
                if (owed > this.pollAbove) {
                    const chip = this.chip, release = this.releaseMode
                    const bitA = step & STREAM ? chip.streamBit : chip.readyBits[0]
                    const bitB = step & STREAM ? bitA : chip.readyBits[1]
                    const readStrobe: SetMode = lines.readStrobe ? lines.readStrobe.setMode : strobe
                    d0(release); d1(release); d2(release); d3(release)
                    d4(release); d5(release); d6(release); d7(release)
                    setRegister(chip.statusRegister >> 8)
                    if (lines.direction) lines.direction.setMode(HIGH)
                    readStrobe(on)
                    const ready =
                        (lines.data[bitA] as IOPin).value === chip.readyLevel &&
                        (bitB === bitA || (lines.data[bitB] as IOPin).value === chip.readyLevel)
                    readStrobe(off)
                    if (lines.direction) lines.direction.setMode(LOW)
                    if (!ready) await this.waitReady((1 << bitA) | (1 << bitB))
                    setRegister(register)
                    onPins = -1
                    owed = 0
                    allowance -= POLL_COST
                }
                allowance -= Math.max(owed, WRITES_PER_BYTE * 2)
                if (byte !== onPins) {
                    d0(BIT0[byte]); d1(BIT1[byte]); d2(BIT2[byte]); d3(BIT3[byte])
                    d4(BIT4[byte]); d5(BIT5[byte]); d6(BIT6[byte]); d7(BIT7[byte])
                    onPins = byte
                    owed -= 8
                }
                for (; owed > 5; owed -= 4) { strobe(off); strobe(off); strobe(off); strobe(off) }
                for (; owed > 2; owed--) strobe(off)
                strobe(on); strobe(off)
                owed = period
            }
            if (step & SLOW) owed = this.slowPeriod
        }
        this.owed = owed
        this.allowance = allowance
    }
}
