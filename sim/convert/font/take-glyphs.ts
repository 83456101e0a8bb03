// Chooses a font's glyphs, and refuses a choice that would draw nothing, or the wrong letters.
import { InputError } from "../../support/errors.js"
import { type CellFont, inkOf, toCells } from "./cells.js"
import {
    ASCII,
    codeName,
    isOf,
    LATIN_1,
    listed,
    QUESTION_MARK,
    SPACE,
    takesRoom,
} from "./characters.js"
import type { Face, Glyph } from "./face.js"
import { fontBytes, MAX_FONT_BYTES } from "./font-source.js"

const OMEGA_AND_EURO = [0x3a9, 0x20ac]
const DEGREE = 0xb0
/** A font with no more glyphs than this is taken whole. */
const SMALL_FONT = 256
const TOO_LARGE = `the font would take more than ${MAX_FONT_BYTES} bytes; choose fewer --chars or a smaller --size`

const isLetterOrDigit = isOf(/[\p{L}\p{Nd}]/u)
const isIcon = isOf(/\p{Co}/u)
const isSpace = isOf(/[\p{Z}\u2800]/u)
/** Variation selectors come with a pasted emoji, and nobody asks for them. */
const isMark = isOf(/(?!\p{Variation_Selector})[\p{Mn}\p{Me}]/u)

/** Draws the chosen characters, or else as many of the usual ones as there is room for. */
export function takeGlyphs(face: Face, chosen?: number[]): { font: CellFont; warnings: string[] } {
    if (chosen?.some(takesRoom) === false)
        throw new InputError("--chars has no character that can be drawn")
    let wanted = chosen?.filter(takesRoom) ?? usualCharacters(face)
    let drawn = draw(face, wanted)
    const reduced = !drawn && !chosen
    if (reduced) {
        wanted = [...ASCII, DEGREE]
        drawn = draw(face, wanted)
    }
    if (!drawn) throw new InputError(TOO_LARGE)

    const { font, glyphs } = drawn
    const visible = wanted.filter(code => !isSpace(code))
    const inked = visible.filter(code => glyphs.has(code) && inkOf(glyphs.get(code)!))
    const empty = visible.filter(code => glyphs.has(code) && !inked.includes(code))
    const missing = wanted.filter(code => code !== SPACE && !glyphs.has(code))
    const faults = Object.entries({
        "missing from the font": missing,
        "empty in the font": empty,
        "left out, as drawText cannot place a mark": chosen?.filter(isMark) ?? [],
    }).flatMap(([fault, codes]) => (codes.length > 0 ? [`${fault}: ${listed(codes)}`] : []))

    if (chosen && inked.length === 0)
        throw new InputError(
            ["it has none of the characters in --chars", ...faults, ...iconAdvice(face)].join("; "),
        )
    const isWhole = face.glyphCount <= SMALL_FONT && !reduced
    if (!chosen && !(isWhole ? inked.length > 0 : inked.some(isLetterOrDigit))) {
        if (isWhole) throw new InputError("it has no glyph with a dot in it")
        const [advice = "choose its characters with --chars"] = iconAdvice(face)
        throw new InputError(`it has no Latin letters or digits; ${advice}`)
    }
    return {
        font,
        warnings: [
            ...checkCodePage(face, inked),
            ...(reduced
                ? ["at this size only ASCII and ° are taken; choose others with --chars"]
                : []),
            ...faults,
            ...(chosen || isWhole ? [] : iconAdvice(face)),
        ],
    }
}

function usualCharacters(face: Face): number[] {
    const own = face.codePoints()
    if (face.glyphCount > SMALL_FONT)
        return [...LATIN_1, ...OMEGA_AND_EURO.filter(code => own.includes(code))]
    return [...ASCII, ...own.filter(code => code > 0x7f && takesRoom(code))]
}

/** Icons have no characters of their own, so their fonts keep them in the private use areas. */
function iconAdvice(face: Face): string[] {
    const own = face.codePoints().filter(takesRoom)
    const icons = own.filter(isIcon).sort((a, b) => a - b)
    if (icons.length <= own.length / 2) return []
    const [first, last] = [icons[0], icons[icons.length - 1]].map(codeName)
    return [`it is an icon font, so choose from ${first}-${last} by code, as in --chars ${first}`]
}

/** Nearly every code page starts with ASCII, so that much is only worth a warning. */
function checkCodePage({ unknownCodePage: name }: Face, codes: number[]): string[] {
    if (name === undefined) return []
    if (codes.every(code => code < 0x80) || /fontspecific/i.test(name))
        return [
            `its code page, ${name}, is not known, so each glyph keeps its number; see the preview`,
        ]
    throw new InputError(
        `its code page, ${name}, is not known. Name it with --encoding, such as cp1251, ` +
            "or keep each glyph's number with --encoding unicode",
    )
}

/** Undefined if the font would be too large, which may be known before all of it is drawn. */
function draw(
    face: Face,
    codes: number[],
): { font: CellFont; glyphs: Map<number, Glyph> } | undefined {
    const glyphs = new Map<number, Glyph>()
    let leastBytes = 0
    for (const code of new Set([SPACE, QUESTION_MARK, ...codes])) {
        const glyph = face.glyph(code)
        if (!glyph) continue
        glyphs.set(code, glyph)
        leastBytes += (glyph.advance * glyph.bitmap.height) / 8
        if (leastBytes > MAX_FONT_BYTES) return undefined
    }
    // A "?" stands for each character that the font lacks, so it must show.
    const cells = [...glyphs].filter(([code, glyph]) => code !== QUESTION_MARK || inkOf(glyph))
    const font = toCells(new Map(cells), face)
    return fontBytes(font) <= MAX_FONT_BYTES ? { font, glyphs } : undefined
}
