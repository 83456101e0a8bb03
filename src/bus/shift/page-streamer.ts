/* eslint-disable devicescript/no-number-condition -- whole counts, in loops where each opcode shows */
import * as ds from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { CHIP_BYTES, CHIP_DOTS, FrameSender, PageLayout, PAGES } from "../frame"
import { HIGH, LOW, SetMode } from "../lines"
import { MODE_MASK } from "../steps"
import { TRAILING_BYTES } from "./pace"
import type { ShiftBus } from "./shift-bus"
import { SpiRuntime } from "./spi"

/** Gathering and comparing a page takes a Pico longer than this. */
export const GATHER_US = 220

/**
 * Sends the changed pages of each chip by DMA. It compares them with a copy of the chips' RAM.
 */
export class PageStreamer implements FrameSender {
    /** Each chip's part of the shown frame. */
    private readonly squares: Image[] = []
    /** What the chips hold, and a view of each chip's pages in it. */
    private readonly ram: Buffer
    private readonly pages: Image[][] = []
    /** One chip's part of the image. It is a copy, so another fiber may draw meanwhile. */
    private readonly square = Image.alloc(CHIP_DOTS, CHIP_DOTS, 1)
    private readonly page = Image.alloc(CHIP_DOTS, 8, 1)
    /** The two instructions that reach the start of a page. */
    private readonly address: Buffer

    constructor(
        private readonly bus: ShiftBus,
        private readonly layout: PageLayout,
    ) {
        const { shown, steps } = layout
        this.address = Buffer.from([steps[0] & 0xff, steps[1] & 0xff])
        this.ram = Buffer.alloc(shown.buffer.length)
        for (let at = 0; at < shown.buffer.length; at += CHIP_BYTES) {
            this.squares.push(Image.alloc(CHIP_DOTS, CHIP_DOTS, 1, shown.buffer, at))
            const pages: Image[] = []
            for (let from = at; from < at + CHIP_BYTES; from += CHIP_DOTS)
                pages.push(Image.alloc(CHIP_DOTS, 8, 1, this.ram, from))
            this.pages.push(pages)
        }
    }

    async resend(): Promise<void> {
        this.ram.fillAt(0, this.ram.length, 0)
        await this.update(this.layout.shown)
    }

    // A frame is 32 transfers with a wait after each, too many for `ShiftBus.send`. This loop works
    // from locals, and gathers the next page while the last one is still leaving the SPI's FIFO.
    async update(image: Image): Promise<void> {
        const { bus, square, address, page } = this
        const { shown, steps, home } = this.layout
        const { afterBytes, afterPage } = bus
        const afterAddress = afterBytes[2]
        const pageStep = steps[0]
        const instruction = (pageStep >> 8) & MODE_MASK
        const { fill, equals, drawTransparentImage: draw, buffer: pageBytes } = page
        const keep = this.ram.blitAt
        const transfer = (ds as unknown as SpiRuntime).spiXfer
        const setRegister: SetMode = bus.lines.register.setMode
        const setSync = bus.setSync
        await bus.begin()

        // Beginning with the chip that is selected saves a call.
        const chips = this.pages.length
        for (let turn = bus.selected, last = turn + chips; turn < last; turn++) {
            const chip = turn % chips
            const chipAt = chip * CHIP_BYTES
            square.buffer.blitAt(0, image.buffer, chipAt, CHIP_BYTES)
            if (image !== shown) if (square.equals(this.squares[chip])) continue
            shown.buffer.blitAt(chipAt, square.buffer, 0, CHIP_BYTES)
            if (chip !== bus.selected) bus.select(chip)
            const pages = this.pages[chip]
            let y = -(-home & (CHIP_DOTS - 1))
            let owed = 0
            for (let index = 0; index < PAGES; index++, y -= 8) {
                fill(0)
                draw(square, 0, y)
                // RAM is a ring, so after a scroll a page can hold the bottom rows and the top ones.
                if (y < 8 - CHIP_DOTS) draw(square, 0, (y += CHIP_DOTS))
                if (equals(pages[index])) continue
                keep(chipAt + index * CHIP_DOTS, pageBytes, 0, CHIP_DOTS)
                address[0] = (pageStep & 0xff) | index

                for (; owed; owed--) setSync(LOW)
                setRegister(instruction)
                await transfer(address, null)
                for (owed = afterAddress; owed; owed--) setSync(LOW)
                setRegister(instruction ^ HIGH ^ LOW)
                await transfer(pageBytes, null)
                owed = afterPage
            }
            for (owed = afterBytes[TRAILING_BYTES]; owed; owed--) setSync(LOW)
        }
        bus.end()
    }
}
