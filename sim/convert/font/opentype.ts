import { create, type Font } from "fontkit"
import { InputError } from "../../support/errors.js"
import { orDamaged } from "../input-file.js"
import { isOf, SPACE } from "./characters.js"
import type { Face, Glyph } from "./face.js"
import { snapHeights, stemShift } from "./grid-fit.js"
import { flatten, mapEdges, rasterize } from "./rasterize.js"
import { readStrike, type Strike } from "./strikes.js"

const DEFAULT_SIZE = 16
const LARGEST_PIXEL_FONT = 32
/** Enough to tell a pixel font. They are the first digits and letters, of whatever script. */
const SAMPLED_LETTERS = 20
const MAX_TABLE_BYTES = 2 ** 26
const BITMAP_TABLES = ["EBLC", "bloc", "CBDT", "sbix"]
const NEEDED_TABLES = ["head", "maxp", "hhea", "hmtx", "cmap"]

/** The parts of fontkit's font that its types leave out. */
interface Tables {
    directory: { tables: Record<string, Table> }
    _getTableStream(name: string): { readBuffer(length: number): Uint8Array }
    /** `glyphForCodePoint` gives nothing in a font without outlines. */
    _cmapProcessor: { lookup(codePoint: number): number }
}

/** Reads a TTF, OTF, OTB, WOFF or WOFF2, or the first font of a collection. */
export function readOpenType(bytes: Buffer, size?: number): Face {
    return orDamaged("font", () => {
        const file = create(bytes)
        const font = ("fonts" in file ? file.fonts[0] : file) as Font & Tables
        checkTables(font, bytes.length)
        const codePoints = font.characterSet.filter(code => font.hasGlyphForCodePoint(code))
        const strike = hasOutlines(font, codePoints)
            ? outlinesAt(font, size ?? pixelFontSize(font, codePoints) ?? DEFAULT_SIZE)
            : bitmapsAt(font, size)
        const glyph = (code: number): Glyph | undefined =>
            font.hasGlyphForCodePoint(code) ? strike.glyph(code) : undefined
        return {
            ...strike,
            notices: [font.fullName ?? "", font.copyright ?? ""].filter(Boolean),
            glyphCount: font.numGlyphs,
            codePoints: () => codePoints,
            // Glyphs are parsed only when they are asked for.
            glyph: code => orDamaged("font", () => glyph(code)),
        }
    })
}

/** A bitmap font often has a table of outlines all the same, with nothing in it. */
function hasOutlines(font: Font & Tables, codePoints: number[]): boolean {
    const { tables } = font.directory
    if (!["glyf", "CFF ", "CFF2"].some(name => tables[name]?.length > 0)) return false
    if (!BITMAP_TABLES.some(name => name in tables)) return true
    const samples = codePoints.filter(code => code > SPACE).slice(0, SAMPLED_LETTERS)
    const drawn = samples.filter(code => font.glyphForCodePoint(code).path.commands.length > 0)
    return drawn.length > samples.length / 2
}

function outlinesAt(font: Font, size: number): Strike {
    const scale = size / font.unitsPerEm
    const snap = snapHeights(guideLines(font).map(y => y * scale))
    return {
        size,
        ascent: 0,
        descent: 0,
        glyph(codePoint) {
            const { path, advanceWidth } = font.glyphForCodePoint(codePoint)
            const edges = mapEdges(flatten(path.commands), ([x, y]) => [x * scale, snap(y * scale)])
            const shift = stemShift(edges)
            return {
                ...rasterize(mapEdges(edges, ([x, y]) => [x + shift, y])),
                advance: Math.round(advanceWidth * scale),
            }
        },
    }
}

function bitmapsAt(font: Font & Tables, size?: number): Strike {
    const { tables } = font.directory
    if ("CBDT" in tables || "sbix" in tables)
        throw new InputError("its glyphs are colour pictures; use a black and white edition of it")
    // Apple has its own names for the two tables.
    const [index, data] = ["EBLC bloc", "EBDT bdat"].map(names => {
        const name = names.split(" ").find(name => name in tables)
        if (!name) throw new InputError("it has neither outlines nor bitmaps")
        return Buffer.from(font._getTableStream(name).readBuffer(tables[name].length))
    })
    const strike = readStrike(index, data, size, DEFAULT_SIZE)
    return { ...strike, glyph: code => strike.glyph(font._cmapProcessor.lookup(code)) }
}

interface Table {
    offset: number
    length: number
    /** In a WOFF, what it takes in the file. */
    compLength?: number
}

/** fontkit reads a table only when it is needed, and takes one that it cannot read as absent. */
function checkTables(font: Font & Tables, fileBytes: number): void {
    const { tables } = font.directory
    for (const [name, { offset, length, compLength = length }] of Object.entries(tables)) {
        if (font.type !== "WOFF2" && offset + compLength > fileBytes)
            throw new Error(`its ${name.trim()} table runs past the end of the file`)
        if (length > MAX_TABLE_BYTES)
            throw new Error(`its ${name.trim()} table claims ${length} bytes`)
    }
    const needed = BITMAP_TABLES.some(name => name in tables) ? ["maxp", "cmap"] : NEEDED_TABLES
    const unread = needed.find(name => !(font as unknown as Record<string, unknown>)[name])
    if (unread) throw new Error(`its ${unread} table cannot be read`)
}

/** The size at which each square of a pixel font is one dot. Undefined for any other font. */
function pixelFontSize(font: Font, codePoints: number[]): number | undefined {
    const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b))
    const unit = codePoints
        .filter(isOf(/[\p{L}\p{Nd}]/u))
        .slice(0, SAMPLED_LETTERS)
        .map(code => font.glyphForCodePoint(code))
        .flatMap(glyph => glyph.path.commands.flatMap(command => command.args))
        .reduce((sofar, value) => gcd(sofar, Math.round(Math.abs(value))), 0)
    const size = font.unitsPerEm / unit
    return size >= 4 && size <= LARGEST_PIXEL_FONT ? size : undefined
}

/** The baseline, the top of small letters and the top of capitals, as they are really drawn. */
function guideLines(font: Font): number[] {
    const [capital, small] = font.glyphsForString("Ex")
    if (capital.id === 0 || capital.path.commands.length === 0) return []
    const { minY, maxY } = capital.path.bbox
    const xHeight = small.id === 0 ? 0 : small.path.bbox.maxY
    return xHeight > maxY / 2 && xHeight < maxY * 0.9 ? [minY, xHeight, maxY] : [minY, maxY]
}
