import { Image } from "@devicescript/graphics"

/** A changed stretch of eight dot rows. */
export interface Span {
    /** The eight rows, one byte for each column, bit 0 on top. Valid for whole cells of the span. */
    band: Image
    top: number
    from: number
    to: number
    /** Bit n is set if row `top + n` has changed. */
    rows: number
    /** The value of every column in the span's cells, or -1 if they differ. */
    fill: number
}

export interface SpanWriter {
    writeSpan(span: Span): Promise<void>
}

/** Unchanged columns inside a span are sent along, unless there are this many in a row. */
const GAP = 48

/**
 * A copy of what is on the glass, and the search for what differs from it.
 *
 * Images are stored by column, so a strip of columns is one stretch of memory, and a band of eight
 * rows is one native draw. The search narrows by strip and then by band with native calls, and
 * looks at single bytes only in a band that has changed.
 */
export class ShownFrame {
    readonly image: Image
    private readonly stride: number
    private readonly newBand: Image
    private readonly oldBand: Image
    private readonly span: Span

    /** `cellWidth` is the number of columns that the controller can only write together. */
    constructor(
        width: number,
        height: number,
        private readonly cellWidth: number,
    ) {
        this.image = Image.alloc(width, height, 1)
        this.stride = height >> 3
        // The bands double as scratch space for comparing strips, so they hold at least a column.
        const bandWidth = Math.max(Math.ceil(width / cellWidth) * cellWidth, this.stride)
        this.newBand = Image.alloc(bandWidth, 8, 1, Buffer.alloc(bandWidth))
        this.oldBand = Image.alloc(bandWidth, 8, 1, Buffer.alloc(bandWidth))
        this.span = { band: this.newBand, top: 0, from: 0, to: 0, rows: 0, fill: -1 }
    }

    /** Passes each span of `image` that differs to `writer`, and takes it as shown. */
    async update(image: Image, writer: SpanWriter): Promise<void> {
        const shown = this.image
        const newBand = this.newBand
        const oldBand = this.oldBand
        const newBytes = newBand.buffer
        const oldBytes = oldBand.buffer
        const imageBytes = image.buffer
        const shownBytes = shown.buffer
        const stride = this.stride
        const width = image.width
        const stripWidth = Math.min(Math.idiv(newBytes.length, stride), width)
        const stripBytes = stripWidth * stride

        let x = 0
        while (x < width && !image.equals(shown)) {
            // Find the next group of neighbouring strips that have all changed.
            let from = -1
            newBand.fill(0)
            oldBand.fill(0)
            for (; x < width; x += stripWidth) {
                const offset = Math.min(x, width - stripWidth) * stride
                newBytes.blitAt(0, imageBytes, offset, stripBytes)
                oldBytes.blitAt(0, shownBytes, offset, stripBytes)
                if (!newBand.equals(oldBand)) from = from < 0 ? x : from
                else if (from >= 0) break
            }
            if (from < 0) return
            const cell = this.cellWidth
            const to = Math.min(Math.ceil(x / cell) * cell, width)
            await this.updateColumns(image, from - (from % cell), to, writer)
        }
    }

    private async updateColumns(
        image: Image,
        left: number,
        right: number,
        writer: SpanWriter,
    ): Promise<void> {
        const stride = this.stride
        const height = image.height
        const newColumns = Image.alloc(right - left, height, 1, image.buffer, left * stride)
        const oldColumns = Image.alloc(right - left, height, 1, this.image.buffer, left * stride)
        const newBand = this.newBand
        const oldBand = this.oldBand
        const newBytes = newBand.buffer
        const shownBytes = this.image.buffer

        for (let band = 0; band < stride; band++) {
            // From here on the band is our own copy, so what other fibers draw meanwhile stays
            // different from the shown frame and goes out with the next update.
            const top = band * 8
            newBand.fill(0)
            newBand.drawTransparentImage(newColumns, left, -top)
            if (newBytes[left] === shownBytes[left * stride + band]) {
                oldBand.fill(0)
                oldBand.drawTransparentImage(oldColumns, left, -top)
                if (newBand.equals(oldBand)) continue
            }

            let x = left
            while (x < right) {
                x = this.findSpan(band, x, right)
                if (this.span.rows) await writer.writeSpan(this.span)
            }
            oldColumns.drawImage(newBand, -left, top)
            if (newColumns.equals(oldColumns)) return
        }
    }

    /** Fills in `span` for the first change from column `x` on. Returns where to look next. */
    private findSpan(band: number, x: number, right: number): number {
        const span = this.span
        const newBytes = this.newBand.buffer
        const shownBytes = this.image.buffer
        const stride = this.stride

        while (x < right && newBytes[x] === shownBytes[x * stride + band]) x++
        span.rows = 0
        if (x === right) return right

        // Leap ahead and search back. Where all has changed, that looks at one column in each leap.
        const from = x
        let to = from + 1
        let searched = to
        while (searched < right && searched - to < GAP) {
            const leap = Math.min(to + GAP, right)
            x = leap - 1
            while (x >= searched && newBytes[x] === shownBytes[x * stride + band]) x--
            if (x >= searched) to = x + 1
            searched = leap
        }

        let rows = 0
        for (x = from; x < to && rows !== 0xff; x++)
            rows |= newBytes[x] ^ shownBytes[x * stride + band]

        const cell = this.cellWidth
        span.top = band * 8
        span.from = from - (from % cell)
        span.to = to + cell - 1 - ((to - 1) % cell)
        span.rows = rows
        span.fill = -1
        const first = newBytes[span.from]
        if (first === newBytes[span.to - 1]) {
            const filled = this.oldBand.buffer
            filled.blitAt(0, newBytes, 0, newBytes.length)
            filled.fillAt(span.from, span.to - span.from, first)
            if (this.oldBand.equals(this.newBand)) span.fill = first
        }
        return searched
    }
}
