import { Image } from "@devicescript/graphics"
import { FrameSender, RowLayout } from "../frame"
import { ALL_BANDS, BandFinder } from "./band-finder"
import type { ShiftBus } from "./shift-bus"
import { BY_ROW, HIGH_BIT_LEFT } from "./spi"

/** Rows of 6-dot bytes are made this many at a time, in little more than a frame's memory. */
const WIDENED_ROWS = 64

/**
 * Sends the changed bands of a frame by DMA, each from edge to edge. A whole row takes less time
 * than a new address would, and the runtime turns columns into rows on the way.
 */
export class RowStreamer implements FrameSender {
    private readonly finder: BandFinder
    /** Holds a frame's copy while it is searched, and then the rows that are being sent. */
    private readonly scratch: Buffer
    private readonly copy: Image
    private readonly flags: number
    private readonly mostRows: number
    /** Whether a row of the frame is exactly a row of RAM. */
    private readonly fitsRows: boolean

    constructor(
        private readonly bus: ShiftBus,
        private readonly layout: RowLayout,
    ) {
        const shown = layout.shown
        this.finder = new BandFinder(shown.width, shown.height)
        const { stride, cellWidth } = layout
        const widens = cellWidth < 8
        this.fitsRows = !widens && 8 * stride === shown.width
        this.mostRows = widens ? Math.min(WIDENED_ROWS, shown.height) : shown.height
        const rowBytes = stride * (this.mostRows >> 3) * (widens ? cellWidth + 8 : 8)
        this.scratch = Buffer.alloc(Math.max(rowBytes, shown.buffer.length))
        this.copy = Image.alloc(shown.width, shown.height, 1, this.scratch)
        this.flags = BY_ROW | (layout.highBitLeft ? HIGH_BIT_LEFT : 0)
    }

    async update(image: Image): Promise<void> {
        const layout = this.layout
        const { shown, steps, lowStep, highStep } = layout
        let bands = ALL_BANDS
        if (image !== shown) {
            const bytes = image.buffer
            this.scratch.blitAt(0, bytes, 0, bytes.length)
            bands = this.finder.find(shown, this.copy)
            // From here on the shown frame is sent, so another fiber may draw meanwhile.
            shown.buffer.blitAt(0, bytes, 0, bytes.length)
        }

        const { height } = shown
        for (let top = 0; bands !== 0 && top < height;) {
            for (; !(bands & 1); bands >>= 1) top += 8
            const limit = Math.min(top + this.mostRows, height)
            let bottom = bands === ALL_BANDS ? limit : top
            for (; bands & 1 && bottom < limit; bands >>= 1) bottom += 8
            const address = layout.home + top * layout.stride
            steps[lowStep] = (steps[lowStep] & ~0xff) | (address & 0xff)
            steps[highStep] = (steps[highStep] & ~0xff) | ((address >> 8) & 0xff)
            const asItIs = bottom - top === height && this.fitsRows
            const rows = asItIs ? shown : this.rowsOf(top, bottom - top)
            await this.bus.send(steps, undefined, rows, this.flags)
            top = bottom
        }
    }

    async resend(): Promise<void> {
        await this.update(this.layout.shown)
    }

    /** Part of the shown frame, with eight columns for each byte of a row. */
    private rowsOf(top: number, height: number): Image {
        const scratch = this.scratch
        const { shown, stride, cellWidth } = this.layout
        // Rows that are to be widened leave room for the result in front.
        const offset = cellWidth === 8 ? 0 : stride * height
        const rows = Image.alloc(stride * cellWidth, height, 1, scratch, offset)
        rows.fill(0)
        rows.drawTransparentImage(shown, 0, -top)
        if (cellWidth === 8) return rows

        // Seen as one tall column each, all the cells are moved right by a single draw.
        const cells = Image.alloc(stride, cellWidth * height, 1, scratch, offset)
        const wider = Image.alloc(stride, 8 * height, 1, scratch)
        wider.fill(0)
        wider.drawTransparentImage(cells, 0, (8 - cellWidth) * height)
        return Image.alloc(8 * stride, height, 1, scratch)
    }
}
