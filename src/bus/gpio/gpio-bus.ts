import * as ds from "@devicescript/core"
import { BusSetup, DataLines } from "../bus"
import { BusLines, HIGH, LOW, SetMode } from "../lines"
import { setAll, WiredBus } from "../wired-bus"
import { LineProbe } from "./line-probe"
import { periodOf } from "./padding"

/** A status read takes about as long as this many pin writes. Longer waits are polled. */
export const POLL_COST = 30
/** Pin writes between pauses: about 35 ms on a Pico, and far below the limit on opcodes. */
export const WRITES_PER_PAUSE = 1600
/** The work that leads up to a transfer, counted in pin writes. */
export const TRANSFER_COST = 150

/**
 * What the bit-banged buses share: start-up and reads.
 *
 * A pin write takes at least 500 ns, which alone meets every set-up, hold and pulse-width limit.
 * @devsWhenUsed
 */
export abstract class GpioBus extends WiredBus {
    /** The data pins' mode in a read. The pull makes an absent chip look busy, not ready. */
    releaseMode: ds.GPIOMode
    /** Every `open` makes a new array, by which the hot loops know to look at the bus afresh. */
    setData: SetMode[]
    /** The chip's `busyUs` and `slowBusyUs` in pin writes. */
    period: number
    slowPeriod: number
    protected readonly byteUs: number

    constructor(lines: BusLines, setup: BusSetup) {
        super(lines, setup)
        this.byteUs = setup.byteUs ?? setup.profile.busyUs
        this.dataLines = lines.data.length
        this.canRead = !!(lines.direction || lines.readStrobe)
        this.releaseMode =
            setup.profile.readyLevel > 0 ? ds.GPIOMode.InputPullDown : ds.GPIOMode.InputPullUp
    }

    /** Takes the data pins' `setMode` functions from `lines.data`. */
    bindDataPins(): void {
        this.setData = []
        for (const pin of this.lines.data) this.setData.push(pin.setMode)
    }

    async open(): Promise<void> {
        const lines = this.lines
        setAll(lines.strobes, lines.strobeOff)
        setAll([lines.readStrobe], HIGH)
        setAll([lines.direction, lines.register], LOW)
        setAll(lines.data, LOW)
        this.bindDataPins()
        this.restControlLines()
        await this.awaitPowerOn(this.strobePin, lines.strobeOff)
        await this.pulseReset()
    }

    protected countWaits(): void {
        const { profile, writeUs } = this
        // The interpreter gains nothing from a shorter `byteUs`, so only a longer one counts.
        this.period = periodOf(Math.max(this.byteUs, profile.busyUs) * this.waitScale, writeUs)
        this.slowPeriod = periodOf(profile.slowBusyUs * this.waitScale, writeUs)
        if (this.canRead && (profile.alwaysPoll || this.period > POLL_COST))
            this.pollsEachByte = true
    }

    override probeLines(): DataLines {
        return new LineProbe(this)
    }

    override async settle(ms: number): Promise<void> {
        if (this.canRead) await this.waitReady()
        else await this.waitMs(ms)
    }

    async read(register: number): Promise<number> {
        const lines = this.lines
        // Let go before R/W rises: it may also turn a level shifter round.
        for (const pin of lines.data) pin.setMode(this.releaseMode)
        lines.register.setMode(register >> 8)
        if (lines.direction) lines.direction.setMode(HIGH)

        const strobe: SetMode = (lines.readStrobe ?? this.strobePin).setMode
        let byte = 0
        for (let shift = 8 - this.dataLines; shift >= 0; shift -= this.dataLines) {
            strobe(lines.strobeOn)
            for (let bit = 0; bit < this.dataLines; bit++)
                byte |= (lines.data[bit] as ds.IOPin).value << (shift + bit)
            strobe(lines.strobeOff)
            strobe(lines.strobeOff) // two pin writes can be short of a 1200 ns E cycle
        }

        if (lines.direction) lines.direction.setMode(LOW)
        return byte
    }
}
