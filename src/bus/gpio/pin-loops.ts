/* eslint-disable devicescript/no-number-condition -- whole counts, in loops where each opcode shows */
import { GPIOMode, IOPin } from "@devicescript/core"
import { pause } from "../../fibers/clock"
import type { UnrolledBus } from "./unrolled-bus"
import { POLL_COST, TRANSFER_COST, WRITES_PER_PAUSE } from "./gpio-bus"
import { HIGH, LOW, SetMode } from "../lines"
import { paddingOf } from "./padding"
import { BLIND, BLOCK, FIRST_SPECIAL, MODE_MASK, REGISTER_LOW } from "../steps"
import { RUN, SELECT, SLOW_WAIT, STREAM } from "../steps"

// The hot loops of `UnrolledBus`. On a Pico an opcode takes 2 µs, a pin write 10, a field read 14 and a
// call up to 160. So the loops share their state in module variables, which read as fast as locals.
// They unroll what they repeat, and avoid `&&`, `?:` and `x[i++]`, which need temporaries.

/** Eight data pins and two strobe edges. */
const WRITES_PER_BYTE = 10
// What a byte takes from the allowance: when its pins are just written, and when each is tested
// first and may have changed.
const BYTE_COST = 11
const TESTED_BYTE_COST = 13
/** A smaller allowance would not repay the setting up of a loop. */
const LEAST_ALLOWANCE = 100
/** Of the 24 pins between four bytes, noise changes about 12, text 8 and a line chart 4. */
const NOISY_PINS = 10
/** Fewer bytes than this are not worth a sample. */
const LEAST_NOISY_BYTES = 13
/** Turns `HIGH`, which is 0x12, into 0x02 and back. That is plain output, which drives low. */
const FLIP = 0x10
/** Up to this many bytes are polled for sooner than a timed transfer gets going. */
const LONGEST_POLLED_RUN = 3

/** The work that is left before the next pause, counted in pin writes. */
let allowance = WRITES_PER_PAUSE
/** The byte on the data lines. A step's other bits may be left in it. */
let onPins: number
/** The same as a mode for each pin. */
let m0: GPIOMode, m1: GPIOMode, m2: GPIOMode, m3: GPIOMode
let m4: GPIOMode, m5: GPIOMode, m6: GPIOMode, m7: GPIOMode
/** How many bytes of the last stretch of a block were in runs. After a run, noise is unlikely. */
let inRuns: number

// What `bind` has taken from the bus.
let setData: SetMode[]
let d0: SetMode, d1: SetMode, d2: SetMode, d3: SetMode
let d4: SetMode, d5: SetMode, d6: SetMode, d7: SetMode
let setRegister: SetMode, strobe: SetMode, on: GPIOMode, off: GPIOMode
/** The least pin writes from one latching edge to the next. */
let period: number
/** The idle pin writes that a byte needs: in a block, and alone. */
let blockPadding: number, lonePadding: number
/** Those that a `SLOW_WAIT` adds. */
let slowPadding: number
/** What a byte of a block takes from the allowance, outside a run. */
let blockCost: number
let noisyLoop: typeof writeIfNoisy

// prettier-ignore
function bind(bus: UnrolledBus): void {
    const lines = bus.lines
    setData = bus.setData
    d0 = setData[0]; d1 = setData[1]; d2 = setData[2]; d3 = setData[3]
    d4 = setData[4]; d5 = setData[5]; d6 = setData[6]; d7 = setData[7]
    setRegister = lines.register.setMode
    strobe = bus.strobePin.setMode
    on = lines.strobeOn; off = lines.strobeOff
    period = bus.period
    noisyLoop = bus.noisyLoop

    // Every byte makes two writes to the strobe, and a lone one a third to the register line.
    // Between two bytes, a block's loops have at least 12 opcodes, and the lone one's 48.
    const onPico = bus.onPico
    blockPadding = paddingOf(period, 2, 12, onPico)
    blockCost = TESTED_BYTE_COST + blockPadding
    lonePadding = paddingOf(period, 3, 48, onPico)
    slowPadding = paddingOf(bus.slowPeriod, 3, 48, onPico) - lonePadding
}

/**
 * Sets the register line and every data line as `step` has them.
 *
 * Masking with `HIGH` turns a bit into its pin mode, once it is shifted to `FLIP` and has a 1 three
 * places below. `even` and `odd` each have those ones for half the bits.
 */
// prettier-ignore
function setLines(step: number): void {
    setRegister((step >> 8) & MODE_MASK)
    const even = (step << 4) | 0xaa, odd = (step << 4) | 0x154
    m0 = even & HIGH; d0(m0)
    m1 = (odd >> 1) & HIGH; d1(m1)
    m2 = (even >> 2) & HIGH; d2(m2)
    m3 = (odd >> 3) & HIGH; d3(m3)
    m4 = (even >> 4) & HIGH; d4(m4)
    m5 = (odd >> 5) & HIGH; d5(m5)
    m6 = (even >> 6) & HIGH; d6(m6)
    m7 = (odd >> 7) & HIGH; d7(m7)
    onPins = step
}

/** Pauses, and then sets the lines for `step`, as another fiber may have had them. */
async function nextTurn(bus: UnrolledBus, step: number): Promise<void> {
    await pause()
    allowance = WRITES_PER_PAUSE
    if (bus.setData !== setData) bind(bus)
    setLines(step)
}

/**
 * Sends steps no faster than the chip's busy time. Commands and addresses come singly, and a call
 * costs as much as one of them, so their loop is here.
 */
// prettier-ignore
export async function writeTimed(bus: UnrolledBus, steps: number[], payload: Buffer): Promise<void> {
    if (bus.setData !== setData) bind(bus)
    allowance -= TRANSFER_COST
    // Lone bytes are charged afterwards, so there must be room for them. Either way the lines are
    // set afresh: since the last transfer, a read or another device may have had them.
    if (allowance < steps.length * BYTE_COST) await nextTurn(bus, REGISTER_LOW)
    else setLines(REGISTER_LOW)

    for (let next = 0, charged = 0; ; next++) {
        const step = steps[next]
        if (step < FIRST_SPECIAL) {
            if (lonePadding) {
                if (allowance < lonePadding) await nextTurn(bus, step)
                allowance -= lonePadding
                for (let n = lonePadding; n; n--) strobe(off)
            }
            const changed = step ^ onPins
            onPins = step
            setRegister((step >> 8) & MODE_MASK)
            if (changed & 0x01) { m0 ^= FLIP; d0(m0) }
            if (changed & 0x02) { m1 ^= FLIP; d1(m1) }
            if (changed & 0x04) { m2 ^= FLIP; d2(m2) }
            if (changed & 0x08) { m3 ^= FLIP; d3(m3) }
            if (changed & 0x10) { m4 ^= FLIP; d4(m4) }
            if (changed & 0x20) { m5 ^= FLIP; d5(m5) }
            if (changed & 0x40) { m6 ^= FLIP; d6(m6) }
            if (changed & 0x80) { m7 ^= FLIP; d7(m7) }
            strobe(on); strobe(off)
            continue
        }

        allowance -= (next - charged) * BYTE_COST
        charged = next
        if (step & BLOCK) {
            await writeBlock(bus, step, payload, steps[next + 1], steps[next + 2])
            next += 2
        } else if (step === SLOW_WAIT) {
            if (allowance < slowPadding) await nextTurn(bus, REGISTER_LOW)
            allowance -= slowPadding
            for (let n = slowPadding; n > 0; n -= 3) { strobe(off); strobe(off); strobe(off) }
        } else if (step & SELECT) {
            if ((step & 0xff) !== bus.selected) { bus.select(step & 0xff); strobe = bus.strobePin.setMode }
        } else if (step) {
            // A run, or one byte with a flag that matters only to polling.
            await writeRun(bus, step, step & RUN ? steps[++next] : 1)
        } else {
            return // past the last step
        }
    }
}

/** Writes `bytes[at..end]`, moving only the pins that change. */
// prettier-ignore
async function writeBlock(
    bus: UnrolledBus, step: number, bytes: Buffer, at: number, end: number,
): Promise<void> {
    setRegister((step >> 8) & MODE_MASK)
    while (at < end) {
        if (allowance < LEAST_ALLOWANCE) await nextTurn(bus, step)
        if (noisyLoop) if (!inRuns) {
            const reached = noisyLoop(step, bytes, at, end)
            if (reached > at) { at = reached; continue }
        }
        let stop = end
        if ((end - at) * blockCost > allowance)
            stop = at + (Math.idiv(allowance, blockCost) & -4 || 1) // whole words, if one fits
        const start = at
        let last = onPins & 0xff
        inRuns = 0

        // Four bytes at a time: one read gives the pins that each changes, or shows a run.
        if (!blockPadding) for (const lastWord = stop - 3; at < lastWord; at += 4) {
            const word = bytes.getAt(at, "i32")
            let changed = word ^ ((word << 8) | last)
            if (!changed) {
                inRuns += 4
                if (period === 2) {
                    strobe(on); strobe(off); strobe(on); strobe(off)
                    strobe(on); strobe(off); strobe(on); strobe(off)
                    continue
                }
            }
            last = word >>> 24
            if (changed & 0x0f) {
                if (changed & 0x01) { m0 ^= FLIP; d0(m0) }
                if (changed & 0x02) { m1 ^= FLIP; d1(m1) }
                if (changed & 0x04) { m2 ^= FLIP; d2(m2) }
                if (changed & 0x08) { m3 ^= FLIP; d3(m3) }
            }
            if (changed & 0xf0) {
                if (changed & 0x10) { m4 ^= FLIP; d4(m4) }
                if (changed & 0x20) { m5 ^= FLIP; d5(m5) }
                if (changed & 0x40) { m6 ^= FLIP; d6(m6) }
                if (changed & 0x80) { m7 ^= FLIP; d7(m7) }
            }
            strobe(on); strobe(off)

            changed >>= 8
            if (changed & 0x0f) {
                if (changed & 0x01) { m0 ^= FLIP; d0(m0) }
                if (changed & 0x02) { m1 ^= FLIP; d1(m1) }
                if (changed & 0x04) { m2 ^= FLIP; d2(m2) }
                if (changed & 0x08) { m3 ^= FLIP; d3(m3) }
            }
            if (changed & 0xf0) {
                if (changed & 0x10) { m4 ^= FLIP; d4(m4) }
                if (changed & 0x20) { m5 ^= FLIP; d5(m5) }
                if (changed & 0x40) { m6 ^= FLIP; d6(m6) }
                if (changed & 0x80) { m7 ^= FLIP; d7(m7) }
            }
            strobe(on); strobe(off)

            changed >>= 8
            if (changed & 0x0f) {
                if (changed & 0x01) { m0 ^= FLIP; d0(m0) }
                if (changed & 0x02) { m1 ^= FLIP; d1(m1) }
                if (changed & 0x04) { m2 ^= FLIP; d2(m2) }
                if (changed & 0x08) { m3 ^= FLIP; d3(m3) }
            }
            if (changed & 0xf0) {
                if (changed & 0x10) { m4 ^= FLIP; d4(m4) }
                if (changed & 0x20) { m5 ^= FLIP; d5(m5) }
                if (changed & 0x40) { m6 ^= FLIP; d6(m6) }
                if (changed & 0x80) { m7 ^= FLIP; d7(m7) }
            }
            strobe(on); strobe(off)

            changed >>= 8
            if (changed & 0x0f) {
                if (changed & 0x01) { m0 ^= FLIP; d0(m0) }
                if (changed & 0x02) { m1 ^= FLIP; d1(m1) }
                if (changed & 0x04) { m2 ^= FLIP; d2(m2) }
                if (changed & 0x08) { m3 ^= FLIP; d3(m3) }
            }
            if (changed & 0xf0) {
                if (changed & 0x10) { m4 ^= FLIP; d4(m4) }
                if (changed & 0x20) { m5 ^= FLIP; d5(m5) }
                if (changed & 0x40) { m6 ^= FLIP; d6(m6) }
                if (changed & 0x80) { m7 ^= FLIP; d7(m7) }
            }
            strobe(on); strobe(off)
        }

        // What is left over, or every byte if they need padding.
        for (; at < stop; at++) {
            const changed = bytes[at] ^ last
            if (changed) {
                last ^= changed
                if (changed & 0x01) { m0 ^= FLIP; d0(m0) }
                if (changed & 0x02) { m1 ^= FLIP; d1(m1) }
                if (changed & 0x04) { m2 ^= FLIP; d2(m2) }
                if (changed & 0x08) { m3 ^= FLIP; d3(m3) }
                if (changed & 0x10) { m4 ^= FLIP; d4(m4) }
                if (changed & 0x20) { m5 ^= FLIP; d5(m5) }
                if (changed & 0x40) { m6 ^= FLIP; d6(m6) }
                if (changed & 0x80) { m7 ^= FLIP; d7(m7) }
            }
            if (blockPadding) for (let n = blockPadding; n > 0; n -= 2) { strobe(off); strobe(off) }
            strobe(on); strobe(off)
        }
        onPins = last
        allowance -= (at - start - inRuns) * blockCost + inRuns * period
    }
}

/**
 * Testing a pin costs nearly half as much as writing it, so in noise or a dithered picture the
 * tests do not pay. If two samples are like that, this writes from `at` towards `end` with no
 * tests. It returns where it has got to.
 */
// prettier-ignore
export function writeIfNoisy(step: number, bytes: Buffer, at: number, end: number): number {
    if (end - at < LEAST_NOISY_BYTES || bytes[at + 4] === bytes[at + 5]) return at
    if (period > WRITES_PER_BYTE) return at
    const stop = Math.min(end - 3, at + Math.idiv(allowance, BYTE_COST))
    for (let sample = (3 * at + stop) >> 2; sample < stop; sample += (stop - at) >> 1) {
        const word = bytes.getAt(sample, "i32")
        let changes = (word ^ (word >> 8)) & 0xffffff
        for (let n = NOISY_PINS - 1; n; n--) changes &= changes - 1 // clears a bit
        if (!changes) return at
    }

    allowance -= (stop - at) * BYTE_COST
    for (; at < stop; at += 3) {
        const three = bytes.getAt(at, "i32") << 4
        const even = three | 0xaaaaaa, odd = three | 0x1555554 // as in `setLines`
        d0(even & HIGH); d1((odd >> 1) & HIGH); d2((even >> 2) & HIGH); d3((odd >> 3) & HIGH)
        d4((even >> 4) & HIGH); d5((odd >> 5) & HIGH); d6((even >> 6) & HIGH); d7((odd >> 7) & HIGH)
        strobe(on); strobe(off)
        d0((even >> 8) & HIGH); d1((odd >> 9) & HIGH); d2((even >> 10) & HIGH); d3((odd >> 11) & HIGH)
        d4((even >> 12) & HIGH); d5((odd >> 13) & HIGH); d6((even >> 14) & HIGH); d7((odd >> 15) & HIGH)
        strobe(on); strobe(off)
        d0((even >> 16) & HIGH); d1((odd >> 17) & HIGH); d2((even >> 18) & HIGH); d3((odd >> 19) & HIGH)
        d4((even >> 20) & HIGH); d5((odd >> 21) & HIGH); d6((even >> 22) & HIGH); d7((odd >> 23) & HIGH)
        strobe(on); strobe(off)
    }
    setLines(step | bytes[at - 1])
    return at
}

/** Writes a step's byte `count` times. */
// prettier-ignore
async function writeRun(bus: UnrolledBus, step: number, count: number): Promise<void> {
    setLines(step)
    while (count > 0) {
        if (allowance < LEAST_ALLOWANCE) await nextTurn(bus, step)
        let now = Math.min(count, 1 + Math.idiv(allowance, period))
        allowance -= now * period
        count -= now

        // Sixteen pin writes make eight bytes, or four with padding.
        if (period <= 4) {
            let between = off, each = 4
            if (period === 2) { between = on; each = 8 }
            for (let n = Math.idiv(now, each); n; n--) {
                strobe(between); strobe(off); strobe(on); strobe(off)
                strobe(between); strobe(off); strobe(on); strobe(off)
                strobe(between); strobe(off); strobe(on); strobe(off)
                strobe(between); strobe(off); strobe(on); strobe(off)
            }
            now %= each
        }
        for (; now > 0; now--) {
            for (let n = period - 2; n > 0; n -= 2) { strobe(off); strobe(off) }
            strobe(on); strobe(off)
        }
    }
}

/**
 * Sends steps with a status read before each byte, which leaves no data pin as it was. With the
 * chip's `timesRuns`, all but the first byte of a block or run go to `writeTimed`.
 */
// prettier-ignore
export async function writePolled(bus: UnrolledBus, steps: number[], payload: Buffer): Promise<void> {
    if (bus.setData !== setData) bind(bus)
    const { profile, lines, releaseMode: release } = bus
    const setDirection: SetMode = lines.direction?.setMode
    const setRead: SetMode = lines.readStrobe?.setMode
    const statusRegister = profile.statusRegister >> 8
    const readyLevels = 2 * profile.readyLevel
    allowance -= TRANSFER_COST

    for (let next = 0; next < steps.length; next++) {
        const step = steps[next]
        if (step & SELECT) { bus.select(step & 0xff); strobe = bus.strobePin.setMode }
        if (step & (SELECT | SLOW_WAIT)) continue
        const isBlock = step & BLOCK
        let at = 0, end = 1
        if (isBlock) at = steps[++next]
        if (step & (BLOCK | RUN)) end = steps[++next]
        const timedFrom = profile.timesRuns && end - at > LONGEST_POLLED_RUN ? at + 1 : end

        let bitA = profile.streamBit, bitB = bitA
        if (!(step & STREAM)) { bitA = profile.readyBits[0]; bitB = profile.readyBits[1] }
        const pinA = lines.data[bitA] as IOPin, pinB = lines.data[bitB] as IOPin
        const readStrobe = setRead ?? strobe
        const register = (step >> 8) & MODE_MASK
        let byte = step << 4
        for (; at < timedFrom; at++) {
            if ((allowance -= POLL_COST) < 0) await nextTurn(bus, step)
            if (!(step & BLIND)) {
                d0(release); d1(release); d2(release); d3(release)
                d4(release); d5(release); d6(release); d7(release)
                setRegister(statusRegister)
                if (setDirection) setDirection(HIGH)
                readStrobe(on)
                const levels = pinA.value + pinB.value
                readStrobe(off)
                if (setDirection) setDirection(LOW)
                if (levels !== readyLevels) {
                    await bus.waitReady((1 << bitA) | (1 << bitB))
                    if (bus.setData !== setData) bind(bus)
                }
            }
            // As in `setLines`, whose call would add a quarter.
            if (isBlock) byte = payload[at] << 4
            const even = byte | 0xaa, odd = byte | 0x154
            setRegister(register)
            d0(even & HIGH); d1((odd >> 1) & HIGH); d2((even >> 2) & HIGH); d3((odd >> 3) & HIGH)
            d4((even >> 4) & HIGH); d5((odd >> 5) & HIGH); d6((even >> 6) & HIGH); d7((odd >> 7) & HIGH)
            strobe(on); strobe(off)
        }
        if (at < end) await writeTimed(bus, isBlock ? [step, at, end] : [step, end - at], payload)
    }
}
