import { checkType } from "../../drawing/arguments"
import { checkInteger } from "../../options/checks"
import { TextField } from "../../text/field"
import { CELL_DOTS, checkGlyphs, DIGIT_GLYPHS, glyph, GlyphDisplay } from "./cell-glyphs"

/** How `printBigDigits` prints. `width` and `align` make a field, as for `print`. */
export interface BigDigitsOptions extends TextField {
    /** How many rows high: 2, the default, to 8. */
    rows?: number
}

const CHARACTERS = "0123456789- "
/** For each of those, the segments a to g as bits 0 to 6. */
const SEGMENTS = "\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f\x40\x00"
/** The rows of dots that a cell of a digit can have, in the order of their glyphs. */
const SHAPES = "\x03\xc0\xc3\x07\xe0\x38\x3f\xf8"
const POINT = DIGIT_GLYPHS + 8
const LOW_POINT = 0xc0
const MIDDLE_POINT = 0x18

/**
 * Prints digits, `-` and spaces three cells wide, with a cell between two of them. A `.` or `:`
 * takes that cell. Any other character prints at its usual size, in the bottom row.
 */
export async function printBigDigits(
    display: GlyphDisplay,
    text: string,
    column: number,
    row: number,
    options?: BigDigitsOptions,
): Promise<void> {
    checkGlyphs(display)
    checkType("text", text, "string")
    const rows = options?.rows ?? 2
    checkInteger("rows", rows, 2, Math.min(display.rows, 8))
    checkInteger("row", row, 0, display.rows - rows)
    const point = (3 << (display.glyphWidth >> 1)) >> 1
    for (let line = 0; line < rows; line++) {
        let cells = ""
        let afterDigit = false
        for (const character of text) {
            if (cells.length >= display.columns) break
            const digit = CHARACTERS.indexOf(character)
            if (digit >= 0) {
                if (afterDigit) cells += " "
                for (let part = 0; part < 3; part++) {
                    const shape = shapeOf(SEGMENTS.charCodeAt(digit), part, line, rows)
                    const number = DIGIT_GLYPHS + SHAPES.indexOf(String.fromCharCode(shape))
                    cells += await glyph(display, number, shape)
                }
            } else if (character === ":") {
                // Its points lie at the same height in their cells, so they share a glyph.
                const dotted = line === (rows >> 1) - 1 || line === (rows + 1) >> 1
                cells += await glyph(display, POINT + 1, dotted ? MIDDLE_POINT : 0, point)
            } else if (line < rows - 1) cells += " "
            else if (character === ".") cells += await glyph(display, POINT, LOW_POINT, point)
            else cells += character
            afterDigit = digit >= 0
        }
        const width = options?.width ?? (options?.align ? undefined : cells.length)
        await display.print(cells, column, row + line, { width, align: options?.align })
    }
}

/** The rows of dots that are set in the left, middle or right cell of one line of a digit. */
function shapeOf(segments: number, part: number, line: number, rows: number): number {
    const thick = rows > 2 ? 3 : 2
    const bottom = rows * CELL_DOTS
    // The middle bar ends a cell, or lies within one.
    const waist = (rows & 1) === 0 ? bottom / 2 - thick : bottom / 2 - 1
    let shape = 0
    function add(segment: number, from: number, to: number): void {
        if (((segments >> segment) & 1) === 0) return
        const first = Math.max(from - line * CELL_DOTS, 0)
        const end = Math.min(to - line * CELL_DOTS, CELL_DOTS)
        if (first < end) shape |= (1 << end) - (1 << first)
    }
    add(0, 0, thick)
    add(6, waist, waist + thick)
    add(3, bottom - thick, bottom)
    if (part !== 1) {
        add(part === 0 ? 5 : 1, 0, waist + thick)
        add(part === 0 ? 4 : 2, waist, bottom)
    }
    return shape
}
