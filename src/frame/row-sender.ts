import { Image } from "@devicescript/graphics"
import { FrameSender, RowLayout } from "../bus/frame"
import { RowController } from "../controller/row-controller"
import { pause } from "../fibers/clock"
import { RowPacker } from "./row-packer"
import { ALL_ROWS, BAND_ROWS, findSpan, NARROW_MARGINS, Span, WIDE, WORD } from "./span"
import { isWiped } from "./wipe"

/** Three words on, so that samples fall in every part of every few columns. */
const HINT_STEP = 3 * WORD

/**
 * Sends what has changed to a controller that stores rows, over a bus on which each byte counts.
 *
 * Images are stored by column, so a strip of columns is one stretch of memory, and a band of 16
 * rows is one native draw. The search narrows by strip and then by band with native calls, and
 * reads bytes only in a band that has changed. Methods are read into locals, which binds them.
 */
export class RowSender implements FrameSender {
    private readonly newBand: Image
    private readonly oldBand: Image
    private readonly span: Span = { from: 0, to: 0, top: 0, rows: 0 }
    private readonly packer: RowPacker

    constructor(
        private readonly controller: RowController,
        private readonly layout: RowLayout,
    ) {
        const shown = layout.shown
        // The bands double as scratch space for comparing strips, so they hold at least a column.
        const bandWidth = Math.max(shown.width + layout.cellWidth + WORD, shown.height >> 3)
        this.newBand = Image.alloc(bandWidth, BAND_ROWS, 1)
        this.oldBand = Image.alloc(bandWidth, BAND_ROWS, 1)
        this.packer = new RowPacker(shown.width, this.newBand.buffer, layout)
    }

    async update(image: Image): Promise<void> {
        const { newBand, oldBand, layout } = this
        const { shown, cellWidth } = layout
        const width = shown.width
        const copyNew = newBand.buffer.blitAt
        const copyOld = oldBand.buffer.blitAt
        const equalsNew = newBand.equals
        const imageBytes = image.buffer
        const shownBytes = shown.buffer
        const size = imageBytes.length
        const stride = image.height >> 3
        const strip = Math.min(Math.idiv(newBand.width, stride) * stride, size)

        if (isWiped(imageBytes, shownBytes)) {
            shownBytes.fillAt(0, size, imageBytes[0])
            const to = layout.stride * image.height
            const run = { bytesPerRow: 0, from: 0, to, rows: 1, fill: shownBytes[0] }
            await this.controller.writeRows(layout.home, 0, run)
            return
        }

        for (let at = 0, groups = 0; at < size;) {
            // Find the next group of neighbouring strips that have changed. One that has grown
            // wide is part of a new screen, and takes in all the rest.
            let from = -1
            let to = 0
            newBand.fill(0)
            oldBand.fill(0)
            for (; at < size; at += strip) {
                copyNew(0, imageBytes, at, strip)
                copyOld(0, shownBytes, at, strip)
                if (!equalsNew(oldBand)) {
                    if (from < 0) from = at
                    to = at + strip
                } else if (to > 0) {
                    if (to - from <= WIDE * stride) break
                }
            }
            if (to === 0) return

            if (++groups > 2) await pause()
            let left = Math.idiv(from, stride * cellWidth) * cellWidth
            let right = Math.min(Math.ceil(to / (stride * cellWidth)) * cellWidth, width)
            // Spans can then be widened to whole rows.
            if (right - left > WIDE && left + width - right <= NARROW_MARGINS) {
                left = 0
                right = width
            }
            await this.updateColumns(image, left, right)
            if (image.equals(shown)) return
        }
    }

    async resend(): Promise<void> {
        const shown = this.layout.shown
        await this.updateColumns(shown, 0, shown.width)
    }

    /** The shown frame itself is compared with a blank one. */
    private async updateColumns(image: Image, left: number, right: number): Promise<void> {
        const { newBand, oldBand, span, layout } = this
        const height = image.height
        const stride = height >> 3
        const imageBytes = image.buffer
        const shownBytes = layout.shown.buffer
        const newColumns = Image.alloc(right - left, height, 1, imageBytes, left * stride)
        const oldColumns = Image.alloc(right - left, height, 1, shownBytes, left * stride)
        const again = imageBytes === shownBytes
        const fillNew = newBand.fill
        const fillOld = oldBand.fill
        const drawNew = newBand.drawTransparentImage
        const drawOld = oldBand.drawTransparentImage
        const equalsNew = newBand.equals
        // The bus pauses for what it sends. A wide search that sends little must pause for itself.
        const spare = right - left - WIDE

        // A narrow change is seldom tall, so begin at a band in which a sample has changed.
        let top = 0
        const end = spare > 0 ? 0 : right * stride
        for (let at = left * stride; at < end; at += HINT_STEP) {
            if (imageBytes.getAt(at, "i32") === shownBytes.getAt(at, "i32")) continue
            top = (8 * (at % stride)) & -BAND_ROWS
            break
        }

        for (let bands = (stride + 1) >> 1; bands > 0; bands--, top += BAND_ROWS) {
            if (top >= height) top = 0
            fillNew(0)
            fillOld(0)
            drawNew(newColumns, left, -top)
            if (!again) drawOld(oldColumns, left, -top)
            if (equalsNew(oldBand)) {
                if (spare > 0) await pause()
                continue
            }

            // The band is our own copy, so what another fiber draws while it is being sent stays
            // different from the shown frame, and goes out with the next update.
            const whole = right - left === image.width
            for (let x = left; x < right;) {
                x = findSpan(span, newBand.buffer, oldBand.buffer, x, right, whole)
                const address = layout.home + (top + span.top) * layout.stride
                await this.controller.writeRows(address, layout.stride, this.packer.pack(span))
            }
            oldColumns.drawImage(newBand, -left, top)
            if (!again) if (newColumns.equals(oldColumns)) return
            if (spare > 0 && (span.to - span.from < spare || span.rows < ALL_ROWS)) await pause()
        }
    }
}
