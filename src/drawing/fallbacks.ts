import { isInvisible } from "../unicode/marks"
import { nearest } from "../unicode/nearest"
import { BitmapFont, findGlyph } from "./bitmap-font"

// A search takes milliseconds, so a font that has lacked a character gets a table of 64 answers.
export const LAST_ANSWER = 63
/** A code point plus one in 32 bits, then its glyph's start in `dots` and its size, in 16 each. */
export const ANSWER_BYTES = 8
export const START = 4
export const SIZE = 6

let tables: { dots: Buffer; answers: Buffer }[]

/** By its glyphs, as each call of a font's function makes a new object. */
export function answersFor(font: BitmapFont): Buffer {
    if (!tables) tables = []
    for (const table of tables) if (table.dots === font.dots) return table.answers
    const answers = Buffer.alloc((LAST_ANSWER + 1) * ANSWER_BYTES)
    tables.push({ dots: font.dots, answers })
    return answers
}

/**
 * Where `answers` describes the glyph for a code point, or else for the nearest that the font has.
 * The size is 0 for one that takes no room.
 */
export function fallback(font: BitmapFont, answers: Buffer, code: number): number {
    const answer = (code & LAST_ANSWER) * ANSWER_BYTES
    if (answers.getAt(answer, "i32") === code + 1) return answer
    answers.fillAt(answer, ANSWER_BYTES, 0)
    answers.setAt(answer, "i32", code + 1)
    if (isInvisible(code)) return answer

    const find = (character: string): number => {
        const unicode = character.charCodeAt(0)
        // Most searches end in ASCII, which then takes no call.
        return font.sizes[unicode] > 0 ? unicode : findGlyph(font, unicode)
    }
    const glyph = find(nearest(String.fromCharCode(code), find))
    const start = font.offsets.getAt(2 * glyph, "u16")
    answers.setAt(answer + START, "u16", start)
    answers.setAt(answer + SIZE, "u16", font.offsets.getAt(2 * glyph + 2, "u16") - start)
    return answer
}
