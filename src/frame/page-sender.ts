import { Image } from "@devicescript/graphics"
import { Bus } from "../bus/bus"
import { CHIP_BYTES, CHIP_DOTS, FrameSender, PageLayout, PAGES } from "../bus/frame"
import { SELECT } from "../bus/steps"
import { isWiped } from "./wipe"

/** Columns are compared four at a time. */
const WORD = 4
/** A page is sent in two parts if about this many columns in its middle are unchanged. */
const GAP = 16

/**
 * Sends what has changed over a bus on which each byte counts, in one transfer. It compares
 * pages with a copy of the chips' RAM.
 */
export class PageSender implements FrameSender {
    /** Chip by chip, and then page by page. It is also what is sent, so others may draw meanwhile. */
    private readonly ram: Buffer
    private readonly steps: number[] = []
    private readonly newPage = Image.alloc(CHIP_DOTS, 8, 1)
    private readonly oldPage = Image.alloc(CHIP_DOTS, 8, 1)

    constructor(
        private readonly bus: Bus,
        private readonly layout: PageLayout,
    ) {
        this.ram = Buffer.alloc(layout.shown.buffer.length)
    }

    async update(image: Image): Promise<void> {
        const { bus, layout, ram, steps } = this
        const imageBytes = image.buffer
        const shownBytes = layout.shown.buffer
        const size = ram.length
        steps.insert(0, -steps.length)

        if (isWiped(imageBytes, shownBytes)) {
            shownBytes.fillAt(0, size, imageBytes[0])
            ram.fillAt(0, size, imageBytes[0])
            await bus.send(layout.fillSteps(steps, ram[0]))
            return
        }

        const all = image === layout.shown
        for (let at = 0; at < size; at += CHIP_BYTES) {
            const square = Image.alloc(CHIP_DOTS, CHIP_DOTS, 1, imageBytes, at)
            if (all || !square.equals(Image.alloc(CHIP_DOTS, CHIP_DOTS, 1, shownBytes, at)))
                this.takePages(square, at)
        }
        if (!all) shownBytes.blitAt(0, imageBytes, 0, size)
        await bus.send(steps, ram)
    }

    async resend(): Promise<void> {
        this.ram.fillAt(0, this.ram.length, 0)
        await this.update(this.layout.shown)
    }

    /** Copies a chip's part of the picture to `ram` at `base`. Adds the steps that send it. */
    private takePages(square: Image, base: number): void {
        const { newPage, oldPage, ram, steps } = this
        const { fill, equals, drawTransparentImage: draw, buffer: now } = newPage
        const before = oldPage.buffer
        const copyOld = before.blitAt
        const { home, steps: write } = this.layout
        const add = steps.push
        add(SELECT | (base / CHIP_BYTES))

        for (let page = 0; page < PAGES; page++) {
            const at = base + page * CHIP_DOTS
            // RAM is a ring, so after a scroll a page can hold the bottom rows and the top ones.
            const top = (8 * page - home) & (CHIP_DOTS - 1)
            fill(0)
            draw(square, 0, -top)
            if (top > CHIP_DOTS - 8) draw(square, 0, CHIP_DOTS - top)
            copyOld(0, ram, at, CHIP_DOTS)
            if (equals(oldPage)) continue
            ram.blitAt(at, now, 0, CHIP_DOTS)
            add(write[0] | page)

            // Unchanged columns are left out at both ends, and in the middle if they make a gap.
            for (let from = 0, end = CHIP_DOTS; from < CHIP_DOTS; from = end, end = CHIP_DOTS) {
                while (now.getAt(from, "i32") === before.getAt(from, "i32")) from += WORD
                let last = CHIP_DOTS - WORD
                while (now.getAt(last, "i32") === before.getAt(last, "i32")) last -= WORD
                if (last - from > 2 * GAP) {
                    const gapEnd = (from + last + GAP) >> 1
                    let x = gapEnd & -WORD
                    while (now.getAt(x, "i32") === before.getAt(x, "i32")) x -= WORD
                    if (gapEnd - x > GAP) {
                        last = x
                        end = gapEnd & -WORD
                    }
                }
                let to = last + WORD
                while (now[from] === before[from]) from++
                while (now[to - 1] === before[to - 1]) to--
                add(write[1] | from, write[2], at + from, at + to)
            }
        }
    }
}
