import { Image } from "@devicescript/graphics"
import { RowLayout } from "../bus/frame"
import { RowBlock } from "../controller/row-controller"
import { BAND_ROWS, Span } from "./span"
import { isUniform } from "./wipe"

type Rectangle = [x: number, y: number, width: number, height: number]
type BlitArguments = [...Rectangle, Image, ...Rectangle, boolean, boolean]

/**
 * Turns a band of column bytes into the row bytes that a `RowController` stores.
 *
 * `Image.transposed` never returns in this runtime. Instead the band is viewed with each cell as
 * one tall column, in which a row's dots lie 16 apart. A `blit` that shrinks the columns
 * by as much then gathers one row of every cell.
 */
export class RowPacker {
    private readonly block: RowBlock
    private readonly band: Image
    private readonly packed: Image
    private readonly blitArguments: BlitArguments

    /** `columns` is the band that every span will refer to. */
    constructor(
        width: number,
        private readonly columns: Buffer,
        private readonly layout: RowLayout,
    ) {
        const cellWidth = layout.cellWidth
        const cells = Math.ceil(width / cellWidth)
        const bytes = Buffer.alloc(cells * BAND_ROWS)
        const tall = cellWidth * BAND_ROWS
        const cellColumns = Image.alloc(cells, tall, 1, columns)
        this.band = Image.alloc(cells * cellWidth, BAND_ROWS, 1, columns)
        this.packed = Image.alloc(bytes.length, 8, 1, bytes)
        this.block = { bytes, bytesPerRow: cells, from: 0, to: 0, rows: 0, fill: -1 }
        // The compiler takes more than eight arguments only from an array. A transparent blit
        // takes half the time over an unlit dot.
        this.blitArguments = [0, 0, 0, cellWidth, cellColumns, 0, 0, 0, tall, true, false]
    }

    pack(span: Span): RowBlock {
        const { block, columns, layout } = this
        const cellWidth = layout.cellWidth
        const from = (block.from = Math.idiv(span.from, cellWidth))
        const to = (block.to = Math.idiv(span.to + cellWidth - 1, cellWidth))
        let rows = (block.rows = span.rows)

        // Whole rows that follow one another in RAM go as one long row.
        if (to - from === layout.stride && !((rows + 1) & rows)) {
            block.rows = 1
            block.to = to * Math.round(Math.log(rows + 1) * Math.LOG2E)
        }

        // Equal columns make a run if the rows to send are all off or all on.
        const first = columns.getAt(2 * from * cellWidth, "u16")
        const lit = (first >> span.top) & rows
        block.fill = lit > 0 ? 0xff : 0
        if (first === columns.getAt(2 * span.to - 2, "u16") && (lit === 0 || lit === rows))
            if (isUniform(columns, 2 * from * cellWidth, 2 * to * cellWidth)) return block
        block.fill = -1

        const packed = this.packed
        const blit = packed.blit
        const args = this.blitArguments
        let step = block.bytesPerRow
        let x = (args[5] = from)
        args[2] = args[7] = to - from
        packed.fill(0)
        // Mirroring the band reverses the bits of each byte, and also the order of the cells.
        // With the rows placed in reverse too, mirroring the result puts both orders back.
        if (layout.highBitLeft) {
            this.band.flipX()
            args[5] = step - to
            x = BAND_ROWS * step - to
            step = -step
        }
        for (let row = span.top; rows > 0; rows >>= 1) {
            args[0] = x
            args[6] = row
            if (rows & 1) blit(...args)
            x += step
            row++
        }
        if (step < 0) {
            packed.flipX()
            this.band.flipX()
        }
        return block
    }
}
