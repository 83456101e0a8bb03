// Arguments are checked before the bus is taken, as an error with it held restarts the chip.
import { checkType } from "../drawing/arguments"
import { pause } from "../fibers/clock"
import { checkInteger, shown } from "../options/checks"
import { allAccents } from "../unicode/accents"
import { composeAt, isSelector } from "../unicode/marks"
import { LAST_ASCII } from "./charset"
import { CellFont, FontGlyphs } from "./font-glyphs"
import { GlyphCharset } from "./glyph-charset"
import { GlyphRam } from "./glyph-slots"
import { FIRST_PRINTABLE } from "./roms"
import { TextGrid } from "./text-grid"

/** A letter, two marks and a selector. */
const LONGEST_NAME = 4

export async function defineGlyph(
    grid: TextGrid,
    ram: GlyphRam,
    text: string,
    rows: number[],
): Promise<void> {
    await pause() // the program may have left too few opcodes for the checks
    if (isSlotNumber(text))
        throw new RangeError(
            `a glyph is named by a character, not by a slot such as ${shown(text)}: ` +
                'write defineGlyph("♥", rows), and then print("♥")',
        )
    checkType("character", text, "string")
    const character = soleCharacter(text)
    if (!character)
        throw new RangeError(`a glyph stands for one printable character, not "${shown(text)}"`)
    const bitmap = bitmapOf(rows, ram)
    await grid.update(async () => await glyphsOf(grid, ram).define(character, bitmap))
}

export async function useFont(grid: TextGrid, ram: GlyphRam, font: CellFont): Promise<void> {
    const glyphs = new FontGlyphs(font, ram.width, ram.height)
    await grid.update(async () => glyphsOf(grid, ram).useFont(glyphs))
}

/** Made on first use, so a program without glyphs carries none of it. The bus must be held. */
function glyphsOf(grid: TextGrid, ram: GlyphRam): GlyphCharset {
    if (!grid.glyphs) grid.charset = grid.glyphs = new GlyphCharset(grid, ram)
    return grid.glyphs
}

/** As Arduino's `createChar` takes it, or as its programs print it. */
function isSlotNumber(name: string | number): boolean {
    return typeof name === "string"
        ? name.length === 1 && name.charCodeAt(0) < FIRST_PRINTABLE
        : name >= 0
}

/** The character that `text` is, with any accents joined on and any emoji selector dropped. */
function soleCharacter(text: string): string | undefined {
    if (!text || text.length > LONGEST_NAME || text.charCodeAt(0) < FIRST_PRINTABLE)
        return undefined
    let character = text[0]
    for (const next of text.slice(1)) {
        if (isSelector(next.charCodeAt(0))) continue
        const joined = composeAt(character + next, 0, allAccents())
        if (joined === character || joined.charCodeAt(0) <= LAST_ASCII) return undefined
        character = joined
    }
    return character
}

function bitmapOf(rows: number[], ram: GlyphRam): Buffer {
    checkInteger("the number of glyph rows", rows?.length, 1, ram.height)
    const bitmap = Buffer.alloc(ram.height)
    for (let row = 0; row < rows.length; row++) {
        checkInteger(`glyph row ${row}`, rows[row], 0, (1 << ram.width) - 1)
        bitmap[row] = rows[row]
    }
    return bitmap
}
