import { Image } from "@devicescript/graphics"
import { RowBlock } from "../../controllers/row-controller"
import { Span } from "./shown-frame"

type Rectangle = [x: number, y: number, width: number, height: number]
type BlitArguments = [...Rectangle, Image, ...Rectangle, boolean, boolean]

/**
 * Turns a band of column bytes into the row bytes that the LC7981 and T6963C store.
 *
 * `Image.transposed` never returns in this runtime. Instead the band is viewed with each cell as
 * one tall column, in which a row's dots lie eight apart. A `blit` that shrinks the columns
 * eightfold then gathers one row of every cell.
 */
export class RowPacker {
    private readonly block: RowBlock
    private readonly band: Image
    private readonly packed: Image
    private readonly blitArguments: BlitArguments

    constructor(
        width: number,
        private readonly cellWidth: number,
        private readonly highBitLeft: boolean,
    ) {
        const cells = Math.ceil(width / cellWidth)
        const bandBytes = Buffer.alloc(cells * cellWidth)
        const bytes = Buffer.alloc(cells * 8)
        const tall = cellWidth * 8
        const cellColumns = Image.alloc(cells, tall, 1, bandBytes)
        this.band = Image.alloc(bandBytes.length, 8, 1, bandBytes)
        this.packed = Image.alloc(bytes.length, 8, 1, bytes)
        this.block = { bytes, bytesPerRow: cells, from: 0, to: 0, rows: 0, fill: -1 }
        // The compiler takes more than eight arguments only from an array.
        this.blitArguments = [0, 0, 0, cellWidth, cellColumns, 0, 0, 0, tall, false, false]
    }

    pack(span: Span): RowBlock {
        const block = this.block
        const cells = block.bytesPerRow
        const from = (block.from = span.from / this.cellWidth)
        const to = (block.to = span.to / this.cellWidth)
        const rows = (block.rows = span.rows)
        const lit = span.fill & rows
        block.fill = span.fill < 0 ? -1 : lit === 0 ? 0 : lit === rows ? 0xff : -1
        if (block.fill >= 0) return block

        // Mirroring the band reverses the bits of each byte, and also the order of the cells and
        // (as placed below) of the rows. Mirroring the result puts those two orders back.
        const mirrored = this.highBitLeft
        const band = this.band
        band.buffer.blitAt(0, span.band.buffer, 0, band.width)
        if (mirrored) band.flipX()

        const blit = this.blitArguments
        const packed = this.packed
        const first = (blit[5] = mirrored ? cells - to : from)
        blit[2] = blit[7] = to - from
        for (let row = 0; row < 8; row++) {
            if (!(rows & (1 << row))) continue
            blit[0] = (mirrored ? 7 - row : row) * cells + first
            blit[6] = row
            packed.blit(...blit)
        }
        if (mirrored) packed.flipX()
        return block
    }
}
