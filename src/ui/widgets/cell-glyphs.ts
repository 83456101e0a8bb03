// A widget's glyphs are defined on first use, and take slots like the program's own. Their names
// are code points that no text holds. unicode/nearest.ts says what shows if no slot is free.
import { BLOCK } from "../../text/roms"
import { TextDisplay } from "../../text/text-grid"

/** Cells that can show glyphs: a character module, or the text of a T6963C. */
export interface GlyphDisplay extends TextDisplay {
    /** The dots across a glyph. */
    readonly glyphWidth: number
    /** Makes `character` print as a bitmap. */
    defineGlyph(character: string, rows: number[]): Promise<void>
}

export const CELL_DOTS = 8
export const ALL_ROWS = 0xff
/** Where each widget's names start, from U+FDD0. */
export const BAR_GLYPHS = 0
export const SPARKLINE_GLYPHS = 8
export const DIGIT_GLYPHS = 16

interface Noted extends GlyphDisplay {
    /** A bit for each of our glyphs that the display has been given. */
    widgetGlyphs?: number
}

export function checkGlyphs(display: GlyphDisplay): void {
    if (!(display?.glyphWidth > 0))
        throw new TypeError("display must have glyphs, as an HD44780 or a T6963C has")
}

/**
 * The character for a cell in which the same `dots` are set in some `rows`, where bit 0 is the top
 * row. `number` tells it from the other glyphs.
 */
export async function glyph(
    display: Noted,
    number: number,
    rows: number,
    dots = -1,
): Promise<string> {
    if (rows === 0 || dots === 0) return " "
    if (rows === ALL_ROWS && dots === -1) return BLOCK
    const character = String.fromCharCode(0xfdd0 + number)
    if (((display.widgetGlyphs ?? 0) & (1 << number)) !== 0) return character
    const bitmap: number[] = []
    for (let row = 0; row < CELL_DOTS; row++)
        bitmap.push(dots & -((rows >> row) & 1) & ((1 << display.glyphWidth) - 1))
    await display.defineGlyph(character, bitmap)
    display.widgetGlyphs = (display.widgetGlyphs ?? 0) | (1 << number)
    return character
}
