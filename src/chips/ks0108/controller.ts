import { Image } from "@devicescript/graphics"
import { Bus, ControllerProfile } from "../../bus/bus"
import { CHIP_DOTS, PageLayout, PAGES } from "../../bus/frame"
import { checkBytes, checkInteger } from "../../options/checks"
import { BLOCK, REGISTER_HIGH, REGISTER_LOW, RUN, SELECT } from "../../bus/steps"
import { bufferFor, Controller } from "../../controller/controller"
import { pause } from "../../fibers/clock"

const INSTRUCTION = REGISTER_LOW
const DATA = REGISTER_HIGH

const DISPLAY_OFF = 0x3e
const DISPLAY_ON = 0x3f
const SET_START_LINE = 0xc0
const COLUMN_STEP = INSTRUCTION | 0x40
const PAGE_STEP = INSTRUCTION | 0xb8

const STATUS_BUSY = 0x80
const STATUS_OFF = 0x20
const STATUS_RESET = 0x10

export function ks0108Profile(): ControllerProfile {
    return {
        name: "KS0108",
        powerOnMs: 50, // no datasheet figure; covers a slow RC network on /RST
        strobeUs: 0.5, // half the E cycle of 1000 ns
        busyUs: 28, // three clocks at 108 kHz, the slowest design known
        slowBusyUs: 28,
        alwaysPoll: false,
        statusRegister: INSTRUCTION,
        readyBits: [7, 4],
        readyLevel: 0,
    }
}

/** The flags of a KS0108's status byte. */
export interface KS0108Status {
    busy: boolean
    displayOn: boolean
    resetting: boolean
}

/**
 * One to three KS0108 chips side by side. A RAM address is `page * width + x`, and its byte is a
 * column of eight dots with bit 0 on top.
 * @devsWhenUsed
 */
export class KS0108 extends Controller {
    readonly width: number

    constructor(
        bus: Bus,
        readonly chips: number,
        /** Whether the index after the last chip's selects them all. */
        private readonly canSelectAll: boolean,
    ) {
        super(bus)
        this.width = this.chips * CHIP_DOTS
    }

    /** Starts the chips from any state, and leaves the display off. */
    async reset(): Promise<void> {
        const self = this
        const bus = this.bus
        await this.exclusively(async () => {
            await bus.open()
            if (bus.canRead) {
                for (let chip = 0; chip < self.chips; chip++) {
                    await bus.send([SELECT | chip])
                    await bus.waitReady()
                }
            }
            await self.setDisplayOn(false)
            await self.setStartLine(0)
        })
    }

    /** Instructions 3E and 3F. */
    async setDisplayOn(on: boolean): Promise<void> {
        await this.broadcast(on ? DISPLAY_ON : DISPLAY_OFF)
    }

    /**
     * Instructions C0 to FF. The RAM line shown at the top. The display's `scroll` uses this and
     * keeps `image` right.
     */
    async setStartLine(line: number): Promise<void> {
        checkInteger("line", line, 0, CHIP_DOTS - 1)
        await this.broadcast(SET_START_LINE | line)
    }

    /** Reads the status of one chip, counted from 0 on the left. */
    async readStatus(chip: number): Promise<KS0108Status> {
        checkInteger("chip", chip, 0, this.chips - 1)
        const status = await this.readRegister([SELECT | chip], INSTRUCTION)
        return {
            busy: (status & STATUS_BUSY) !== 0,
            displayOn: (status & STATUS_OFF) === 0,
            resetting: (status & STATUS_RESET) !== 0,
        }
    }

    /** Sets the column (40 to 7F) and the page (B8 to BF), and writes there. */
    async writeRam(address: number, bytes: Buffer): Promise<void> {
        await pause() // the list takes more opcodes than the caller may have left
        const steps: number[] = []
        let from = 0
        while (from < checkBytes(bytes)) {
            const to = from + this.addressSteps(steps, address + from, bytes.length - from)
            steps.push(DATA | BLOCK, from, to)
            from = to
        }
        await this.execute(steps, bytes)
    }

    /** Writes `value` to every byte of every chip. */
    async fillRam(value: number): Promise<void> {
        await this.execute(this.fillSteps([], value, true))
    }

    /** @internal */
    layoutOf(shown: Image): PageLayout {
        const self = this
        const steps = [PAGE_STEP, COLUMN_STEP, DATA | BLOCK, 0, 0]
        const fillSteps = (list: number[], value: number) => self.fillSteps(list, value, true)
        return { shown, home: 0, steps, lowStep: 1, highStep: 0, fillSteps }
    }

    /** @internal Adds to `steps` what fills every chip, `atOnce` if the wiring allows. */
    fillSteps(steps: number[], value: number, atOnce: boolean): number[] {
        // The chips are slower than the bus on a run, so it pays to let them all take it at once.
        // Not while polling: they would all answer.
        const together = atOnce && this.canSelectAll && !this.bus.pollsEachByte
        const run = DATA | RUN | (value & 0xff)
        for (let chip = 0; chip < (together ? 1 : this.chips); chip++) {
            steps.push(SELECT | (together ? this.chips : chip))
            for (let page = 0; page < PAGES; page++)
                steps.push(PAGE_STEP | page, COLUMN_STEP, run, CHIP_DOTS)
        }
        return steps
    }

    /** Sets the column and the page, and reads there after the dummy read. */
    async readRam(address: number, count: number): Promise<Buffer> {
        const bytes = bufferFor(count)
        let from = 0
        while (from < count) {
            const steps: number[] = []
            const length = this.addressSteps(steps, address + from, count - from)
            // The first read after an address only loads the output latch.
            bytes.blitAt(from, await this.readAfter(steps, DATA, 1, length), 0, length)
            from += length
        }
        if (from === 0) await this.execute([]) // even a call with nothing to read must pause
        return bytes
    }

    /** Adds the steps that reach `address`, and returns how many of `count` bytes its chip holds. */
    private addressSteps(steps: number[], address: number, count: number): number {
        checkInteger("address", address, 0, PAGES * this.width - 1)
        const x = address % this.width
        const column = x % CHIP_DOTS
        steps.push(
            SELECT | (x >> 6),
            PAGE_STEP | Math.idiv(address, this.width),
            COLUMN_STEP | column,
        )
        return Math.min(count, CHIP_DOTS - column)
    }

    private async broadcast(code: number): Promise<void> {
        const steps: number[] = []
        for (let chip = 0; chip < this.chips; chip++) steps.push(SELECT | chip, INSTRUCTION | code)
        await this.execute(steps)
    }
}
