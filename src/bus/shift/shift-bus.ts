/* eslint-disable devicescript/no-number-condition -- whole counts, in loops where each opcode shows */
import * as ds from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { noteRest } from "../../fibers/clock"
import { isRp2040, runsAtPicoPace } from "../architecture"
import { BusSetup } from "../bus"
import { FrameSender, PageLayout, RowLayout } from "../frame"
import { BusLines, HIGH, LOW, SetMode } from "../lines"
import { BLOCK, MODE_MASK, RUN, SELECT, SLOW_WAIT } from "../steps"
import { WiredBus } from "../wired-bus"
import { clockHz, SLOWEST_BYTE_US, TRAILING_BYTES, turnsAfter } from "./pace"
import { GATHER_US, PageStreamer } from "./page-streamer"
import { RowStreamer } from "./row-streamer"
import { MODE_0, NO_PIN, outwaitTransfer, SpiRuntime } from "./spi"

/** The three pins that go to the circuit, and its pace. */
export interface ShiftRegisterOptions {
    /** The SPI's clock. On a Pico: GP2, 6, 10, 14, 18, 22 or 26. */
    sck: ds.OutputPin
    /** The SPI's data. On a Pico: GP3, 7 or 19 with SPI0, and GP11, 15 or 27 with SPI1. */
    mosi: ds.OutputPin
    /** Any pin. It resets the counter. */
    sync: ds.OutputPin
    /** The time of one byte, for a module whose clock is known. The default is safe for any. */
    byteUs?: number
}

/** A block is copied out in pieces of this size, because a transfer takes a whole buffer. */
const PIECE_BYTES = 256
const NOT_ONE_BYTE = SLOW_WAIT | SELECT | BLOCK | RUN

/** True from `begin` to `end`, and so also after a fiber has been terminated between them. */
let sending: boolean

/**
 * Eight data lines and a strobe, made from SPI by a shift register and a counter. The clock rate
 * spaces the bytes. Control lines move only between transfers, once the last byte has left.
 * @devsWhenUsed
 */
export class ShiftBus extends WiredBus {
    /** The bus waits in turns of a loop that rewrites this pin to `LOW`. */
    readonly setSync: SetMode
    /** The time of one byte, as `byteUs` and `waitScale` make it. */
    private readonly paceUs: number
    private readonly hz: number
    /** The turns to wait for after a transfer, by its bytes. The last is for any more. */
    readonly afterBytes = [0]
    /** The same after a page, when the next is gathered meanwhile. */
    afterPage: number
    private slowWait: number
    private readonly loneByte = Buffer.alloc(1)
    private piece: Buffer
    /** Kept while it is sent, as the runtime holds no reference of its own. */
    private image: Image

    constructor(
        private readonly pins: ShiftRegisterOptions,
        lines: BusLines,
        setup: BusSetup,
    ) {
        super(lines, setup)
        this.dataLines = 8
        this.canRead = false
        this.setSync = pins.sync.setMode
        // A strobe takes the second half of its byte, so only the first half lets the chip finish.
        const { busyUs, quietUs } = setup.profile
        this.paceUs = Math.max(pins.byteUs ?? busyUs, 2 * (quietUs ?? 0)) * setup.waitScale
        this.hz = clockHz(Math.min(this.paceUs, SLOWEST_BYTE_US), isRp2040())
    }

    // At a pace so slow that bytes go singly, frames are better sent as step lists.
    override rowSender(layout: RowLayout): FrameSender {
        return this.paceUs > SLOWEST_BYTE_US ? undefined : new RowStreamer(this, layout)
    }

    override pageSender(layout: PageLayout): FrameSender {
        return this.paceUs > SLOWEST_BYTE_US ? undefined : new PageStreamer(this, layout)
    }

    async open(): Promise<void> {
        const setSync = this.setSync
        if (sending) await outwaitTransfer()
        // The counter may hold E high. Nothing else may move until that strobe has ended.
        if (this.lines.strobeOn === HIGH) setSync(HIGH)
        setSync(LOW)
        // After that, stray clocks can leave /WR low, and C/D must not move under it.
        if (this.selected < 0) this.lines.register.setMode(HIGH)
        this.restControlLines()
        await this.awaitPowerOn(this.pins.sync, LOW)
        this.alignCounter()
        await this.waitMs(1)
        await this.pulseReset()
    }

    /** An `image` takes the place of the payload, and the runtime packs it as `flags` say. */
    async send(steps: number[], payload?: Buffer, image?: Image, flags?: number): Promise<void> {
        const { setSync, loneByte, afterBytes } = this
        const setRegister: SetMode = this.lines.register.setMode
        const spi = ds as unknown as SpiRuntime
        const transfer = spi.spiXfer
        const count = steps.length
        await this.begin()
        let owed = 0
        let rested = false
        for (let next = 0; next < count; next++) {
            const step = steps[next]
            for (; owed; owed--) setSync(LOW)
            if (!(step & NOT_ONE_BYTE)) {
                setRegister((step >> 8) & MODE_MASK)
                loneByte[0] = step & 0xff
                await transfer(loneByte, null)
                owed = afterBytes[1]
                rested = true
            } else if (step & SLOW_WAIT) {
                owed = this.slowWait
            } else if (step & SELECT) {
                if ((step & 0xff) !== this.selected) this.select(step & 0xff)
            } else {
                setRegister((step >> 8) & MODE_MASK)
                owed = afterBytes[TRAILING_BYTES]
                if (step & RUN)
                    owed = await this.sendMany(0, steps[next + 1], undefined, step & 0xff)
                else if (image) await spi.spiSendImage((this.image = image), null, flags)
                else owed = await this.sendMany(steps[next + 1], steps[next + 2], payload, 0)
                next += step & RUN ? 1 : 2
            }
        }
        for (; owed; owed--) setSync(LOW)
        this.image = undefined
        sending = false
        if (rested) noteRest()
    }

    /** Takes the SPI, which another device may have used since. */
    async begin(): Promise<void> {
        if (sending) await outwaitTransfer()
        const { sck, mosi } = this.pins
        ;(ds as unknown as SpiRuntime).spiConfigure(NO_PIN, mosi.gpio, sck.gpio, MODE_0, this.hz)
        sending = true
    }

    /** To be called after a streamer's own transfers, once the wire is at rest. */
    end(): void {
        sending = false
        noteRest()
    }

    async read(): Promise<number> {
        throw new Error("a shift register cannot read")
    }

    protected countWaits(): void {
        const { profile, waitScale } = this
        const byteUs = 8e6 / this.hz
        const trailingBytes = isRp2040() ? TRAILING_BYTES : 0
        const pace = { byteUs, writeUs: this.writeUs, trailingBytes, onPico: runsAtPicoPace() }
        // `byteUs` is for data. A lone byte may be an instruction, and gets the safe wait, which
        // must be over when the next strobe begins.
        const safeUs = Math.max(profile.busyUs * waitScale, this.paceUs)
        this.afterBytes[1] = turnsAfter(pace, 1, Math.max(safeUs - byteUs / 2, 0), 0)
        for (let bytes = 2; bytes <= TRAILING_BYTES; bytes++)
            this.afterBytes[bytes] = turnsAfter(pace, bytes, 0, 0)
        this.afterPage = turnsAfter(pace, TRAILING_BYTES, 0, GATHER_US)
        this.slowWait = turnsAfter(pace, 0, profile.slowBusyUs * waitScale, 0)
    }

    /**
     * Sends `payload[from..to]`, or with no payload that many of `value`. Returns the turns that
     * are then to be waited for.
     */
    private async sendMany(
        from: number,
        to: number,
        payload: Buffer,
        value: number,
    ): Promise<number> {
        const spi = ds as unknown as SpiRuntime
        const singly = this.paceUs > SLOWEST_BYTE_US
        const owed = this.afterBytes[singly ? 1 : Math.min(to - from, TRAILING_BYTES)]
        while (from < to) {
            const length = Math.min(to - from, singly ? 1 : PIECE_BYTES)
            if (this.piece?.length !== length) this.piece = Buffer.alloc(length)
            if (payload) this.piece.blitAt(0, payload, from, length)
            else this.piece.fillAt(0, length, value)
            await spi.spiXfer(this.piece, null)
            from += length
            if (singly && from < to) for (let n = owed; n; n--) this.setSync(LOW)
        }
        return owed
    }

    /**
     * Makes the strobe end at each eighth clock. E rests at a count of 0. /WR rests at 4, and is
     * low until then, so that is one write: it is made to carry a byte that does no harm.
     */
    private alignCounter(): void {
        const { setSync, hz } = this
        const { sck, mosi } = this.pins
        const configure = (ds as unknown as SpiRuntime).spiConfigure
        setSync(HIGH)
        // The runtime skips a repeated configuration, so the second call needs this one before it.
        configure(NO_PIN, mosi.gpio, sck.gpio, MODE_0, hz - 1)
        if (this.lines.strobeOn === LOW) {
            sck.setMode(LOW)
            for (let bit = 7; bit >= 0; bit--) {
                if (bit === 3) setSync(LOW)
                mosi.setMode((this.profile.harmlessByte >> bit) & 1 ? HIGH : LOW)
                sck.setMode(HIGH)
                sck.setMode(LOW)
            }
        }
        configure(NO_PIN, mosi.gpio, sck.gpio, MODE_0, hz)
        setSync(LOW)
    }
}
