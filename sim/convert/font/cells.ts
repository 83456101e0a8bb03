import { InputError } from "../../support/errors.js"
import { Bitmap } from "../bitmap.js"
import { QUESTION_MARK, SPACE } from "./characters.js"
import { type Face, type Glyph, MAX_GLYPH_DOTS } from "./face.js"

/** Glyphs as the device wants them: all of one height, and each as wide as the pen moves. */
export interface CellFont {
    height: number
    /** The rows above the baseline. */
    ascent: number
    cells: Map<number, Bitmap>
}

/** The box around a glyph's lit dots, from the pen and with y up. Undefined for a blank glyph. */
export function inkOf({ bitmap, left, top }: Glyph): Ink | undefined {
    const rows = bitmap.toRows()
    const lit = rows.filter(row => row.includes("1"))
    if (lit.length === 0) return undefined
    return {
        left: left + Math.min(...lit.map(row => row.indexOf("1"))),
        right: left + Math.max(...lit.map(row => row.lastIndexOf("1") + 1)),
        top: top - rows.indexOf(lit[0]),
        bottom: top - rows.lastIndexOf(lit[lit.length - 1]) - 1,
    }
}

interface Ink {
    left: number
    right: number
    top: number
    bottom: number
}

/**
 * Puts glyphs in cells. Cells cannot overlap, so one whose glyph overhangs is widened.
 * A space and a last resort are made up if they are not among the glyphs.
 */
export function toCells(
    glyphs: Map<number, Glyph>,
    line: Pick<Face, "ascent" | "descent">,
): CellFont {
    const inked = [...glyphs].map(([code, glyph]) => ({ code, glyph, ink: inkOf(glyph) }))
    const ascent = inked.reduce((most, { ink }) => Math.max(most, ink?.top ?? 0), line.ascent)
    const descent = inked.reduce(
        (most, { ink }) => Math.max(most, -(ink?.bottom ?? 0)),
        line.descent,
    )
    const height = Math.max(1, ascent + descent)

    const cells = new Map<number, Bitmap>()
    for (const { code, glyph, ink } of inked) {
        const left = Math.min(0, ink?.left ?? 0)
        const width = Math.max(0, glyph.advance, ink?.right ?? 0) - left
        if (Math.max(width, height) > MAX_GLYPH_DOTS)
            throw new InputError(`a glyph of ${width}x${height} dots is too large for any screen`)
        if (width === 0) continue
        const isLit = (x: number, y: number): boolean =>
            glyph.bitmap.isLit(x + left - glyph.left, y - ascent + glyph.top)
        cells.set(code, new Bitmap(width, height, isLit))
    }
    if (!cells.has(SPACE)) cells.set(SPACE, new Bitmap(Math.ceil(height / 3), height))
    if (!cells.has(QUESTION_MARK)) cells.set(QUESTION_MARK, emptyBox(height))
    return { height, ascent, cells: new Map([...cells].sort(([a], [b]) => a - b)) }
}

function emptyBox(height: number): Bitmap {
    const right = Math.max(2, height >> 1)
    return new Bitmap(
        right + 2,
        height,
        (x, y) => x <= right && (x === 0 || x === right || y === 0 || y === height - 1),
    )
}
