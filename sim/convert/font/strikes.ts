// The bitmaps of an OTB, or of a TTF without outlines: OpenType's tables EBLC and EBDT.
import { InputError } from "../../support/errors.js"
import { Bitmap } from "../bitmap.js"
import { enlarged, type Face, type Glyph, wholeFactor } from "./face.js"

const STRIKE_BYTES = 48
/** Where the fields of a strike, which is the font at one size, are. */
const AT = { ranges: 0, rangeCount: 8, ascent: 16, descent: 17, size: 45, depth: 46 }
/** By image format: the bytes of metrics before the dots, and whether each row starts a byte. */
const IMAGES: Record<number, [metrics: number, padded: boolean] | undefined> = {
    1: [5, true],
    2: [5, false],
    5: [0, false],
    6: [8, true],
    7: [8, false],
}

export type Strike = Pick<Face, "size" | "ascent" | "descent" | "glyph">

/** The strike that comes nearest to `size`, enlarged if that helps. Its glyphs go by their ids. */
export function readStrike(
    index: Buffer,
    data: Buffer,
    size: number | undefined,
    usual: number,
): Strike {
    const strikes = Array.from({ length: Math.min(index.readUInt32BE(4), 0xff) }, (_, i) =>
        index.subarray(8 + i * STRIKE_BYTES),
    ).filter(strike => strike[AT.depth] === 1 && strike[AT.size] > 0)
    if (strikes.length === 0)
        throw new InputError("it has no outlines, and no black and white bitmaps")
    const factorOf = (strike: Buffer): number => wholeFactor(strike[AT.size], size)
    const miss = (strike: Buffer): number =>
        Math.abs(strike[AT.size] * factorOf(strike) - (size ?? usual))
    const [strike] = strikes.sort((a, b) => miss(a) - miss(b) || factorOf(a) - factorOf(b))
    const factor = factorOf(strike)
    const ranges = index.subarray(strike.readUInt32BE(AT.ranges))
    return {
        size: strike[AT.size] * factor,
        ascent: Math.max(0, strike.readInt8(AT.ascent)) * factor,
        descent: Math.abs(strike.readInt8(AT.descent)) * factor,
        glyph(id) {
            for (let i = 0; i < strike.readUInt32BE(AT.rangeCount); i++) {
                const first = ranges.readUInt16BE(8 * i)
                if (id < first || id > ranges.readUInt16BE(8 * i + 2)) continue
                const table = ranges.subarray(ranges.readUInt32BE(8 * i + 4))
                const [from, to] = extentOf(table, id, first)
                if (from < to) return enlarged(toGlyph(table, data, from), factor)
            }
            return undefined
        },
    }
}

/** Where a glyph's image starts and ends, after those of its range. */
function extentOf(table: Buffer, id: number, first: number): [number, number] {
    const listed = (count: number, start: number, step: number): number => {
        for (let i = 0; i < count; i++) if (table.readUInt16BE(start + i * step) === id) return i
        return -1
    }
    const offsets = (start: number, bytes: number, step: number, i: number): [number, number] =>
        i < 0
            ? [0, 0]
            : [
                  table.readUIntBE(start + i * step, bytes),
                  table.readUIntBE(start + (i + 1) * step, bytes),
              ]
    const evenly = (i: number): [number, number] =>
        i < 0 ? [0, 0] : [i * table.readUInt32BE(8), (i + 1) * table.readUInt32BE(8)]
    const format = table.readUInt16BE(0)
    if (format === 1) return offsets(8, 4, 4, id - first)
    if (format === 2) return evenly(id - first)
    if (format === 3) return offsets(8, 2, 2, id - first)
    if (format === 4) return offsets(14, 2, 4, listed(table.readUInt32BE(8), 12, 4))
    if (format === 5) return evenly(listed(table.readUInt32BE(20), 24, 2))
    throw new Error(`its bitmaps have an index of format ${format}`)
}

function toGlyph(table: Buffer, data: Buffer, offset: number): Glyph {
    const layout = IMAGES[table.readUInt16BE(2)]
    if (!layout)
        throw new InputError("its bitmaps are packed or put together from parts; convert it to BDF")
    const [metricsBytes, padded] = layout
    const image = data.subarray(table.readUInt32BE(4) + offset)
    const metrics = metricsBytes > 0 ? image : table.subarray(12)
    const [height, width] = metrics
    const stride = padded ? 8 * Math.ceil(width / 8) : width
    return {
        left: metrics.readInt8(2),
        top: metrics.readInt8(3),
        advance: metrics.readUInt8(4),
        bitmap: new Bitmap(width, height, (x, y) => {
            const bit = y * stride + x
            return (image.readUInt8(metricsBytes + (bit >> 3)) & (0x80 >> (bit & 7))) !== 0
        }),
    }
}
