import { Font } from "@devicescript/graphics"
import { BitmapFont, checkFont, findGlyph } from "../drawing/bitmap-font"
import { isInvisible } from "../unicode/marks"
import { lookAlike, twinOf } from "../unicode/nearest"
import { Charset } from "./charset"

/** One of DeviceScript's fonts, such as `font8()`, or one for `drawText`. */
export type CellFont = Font | BitmapFont

/** The size of a ROM's capitals. */
const ROM_WIDTH = 5
const ROM_ASCENT = 7
/** A font's line may be this much higher than a cell, as it has room for accents and a gap. */
const SPARE_ROWS = 4
/** Cyrillic and Greek letters that have the very shape of a Latin one, and no-break spaces. */
const LATIN_SHAPES = "АВЕЁКМНОРСТХІЇЈЅаеёорсухіїјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧο\u00a0\u202f"

/** The dots of a glyph, without the blank columns on either side. */
interface Ink {
    /** Each has bit 0 on top, and has been moved to its rows in the cell. */
    columns: number[]
    /** How many blank columns there were on the left. */
    left: number
}

/**
 * Draws the characters of a font into cells.
 * @devsWhenUsed
 */
export class FontGlyphs {
    /** What tells one font from another. */
    readonly data: Buffer
    private readonly fixed: Font
    private readonly proportional: BitmapFont
    private readonly ascent: number
    private readonly columnBytes: number

    constructor(
        font: CellFont,
        private readonly width: number,
        private readonly height: number,
    ) {
        const fixed = font as Font
        const proportional = font as BitmapFont
        if (!font || typeof font !== "object" || !(fixed.data || proportional.format > 0))
            throw new TypeError("font must be what a font's function returns, as in font8()")
        if (fixed.data) this.fixed = fixed
        else this.proportional = proportional
        if (this.proportional) checkFont(proportional)

        const rows = fixed.charHeight ?? proportional.height
        if (rows > height + SPARE_ROWS || fixed.multiplier > 1)
            throw new RangeError(`the font is too large for cells of ${width}x${height} dots`)
        this.data = fixed.data ?? proportional.dots
        this.ascent = proportional.ascent ?? Math.min(rows, ROM_ASCENT)
        this.columnBytes = (rows + 7) >> 3
    }

    /** The code of a ROM character that looks just like `character` and so spares a slot, or -1. */
    romTwin(character: string, rom: Charset): number {
        const latin = LATIN_SHAPES.indexOf(character) >= 0
        return rom.codeOf(latin ? lookAlike(character) : twinOf(character))
    }

    has(character: string): boolean {
        const unicode = character.charCodeAt(0)
        return unicode >= 0x20 && !isInvisible(unicode) && !!this.inkOf(unicode)
    }

    /** The rows of a character that it has, with bit 0 on the right. */
    draw(character: string): Buffer {
        const { columns, left } = this.inkOf(character.charCodeAt(0))
        const inked = Math.min(columns.length, this.width)
        // A fixed font's last column is its gap, and its glyphs keep their place if they can.
        const usual = this.fixed ? Math.max(this.fixed.charWidth - 1, ROM_WIDTH) : ROM_WIDTH
        const area = Math.min(Math.max(usual, inked), this.width)
        const start = this.fixed ? Math.min(left, area - inked) : (area - inked) >> 1
        const bitmap = Buffer.alloc(this.height)
        for (let x = 0; x < columns.length; x++) {
            // One column too many is merged with its neighbour in the middle.
            const squeezed = columns.length > inked && x > inked >> 1 ? x - 1 : x
            const bit = 1 << (area - 1 - start - squeezed)
            for (let dots = columns[x], row = 0; dots > 0; dots >>= 1, row++)
                if ((dots & 1) === 1) bitmap[row] |= bit
        }
        return bitmap
    }

    /** Undefined if the font lacks the character, or if it is too large for a cell. */
    private inkOf(unicode: number): Ink | undefined {
        const all = this.columnsOf(unicode)
        if (!all) return undefined
        let left = 0
        let end = all.length
        while (end > 0 && all[end - 1] === 0) end--
        while (left < end && all[left] === 0) left++
        let rows = 0
        for (let x = left; x < end; x++) rows |= all[x]

        // It stands on the ROM's baseline, unless an accent or a tail would then be cut off.
        const top = Math.max(rows & -rows, 1)
        let scale = (1 << ROM_ASCENT) / (1 << this.ascent)
        while (rows * scale >= 1 << this.height) scale /= 2
        while (top * scale < 1) scale *= 2
        if (rows * scale >= 1 << this.height || end - left > this.width + 1) return undefined
        const columns: number[] = []
        for (let x = left; x < end; x++) columns.push(all[x] * scale)
        return { columns, left }
    }

    private columnsOf(unicode: number): number[] | undefined {
        const { data, columnBytes, fixed, proportional } = this
        let at: number
        let end: number
        if (fixed) {
            const size = fixed.charWidth * columnBytes
            at = findFixedGlyph(data, size, unicode)
            if (at < 0) return undefined
            end = at + size
        } else {
            const glyph = findGlyph(proportional, unicode)
            if (glyph < 0) return undefined
            at = proportional.offsets.getAt(2 * glyph, "u16")
            end = proportional.offsets.getAt(2 * glyph + 2, "u16")
        }
        const columns: number[] = []
        for (; at < end; at += columnBytes)
            columns.push(columnBytes > 1 ? data.getAt(at, "u16") : data[at])
        return columns
    }
}

/** Where a glyph's columns start, or -1. Each follows its code point, and they are in order. */
function findFixedGlyph(data: Buffer, size: number, unicode: number): number {
    const record = 2 + size
    let low = 0
    let high = Math.idiv(data.length, record) - 1
    while (low <= high) {
        const middle = (low + high) >> 1
        const found = data.getAt(middle * record, "u16")
        if (found === unicode) return middle * record + 2
        if (found < unicode) low = middle + 1
        else high = middle - 1
    }
    return -1
}
