import { allAccents } from "../unicode/accents"
import { composeAt } from "../unicode/marks"
import { ASCII_GLYPHS, BitmapFont } from "./bitmap-font"
import { ANSWER_BYTES, answersFor, fallback, LAST_ANSWER, SIZE, START } from "./fallbacks"
import { LONG_TEXT, OUR_OPCODES, spend } from "./opcodes"

const TAB = 9
const SPACE = 32
const SPACES_IN_TAB = 4
/** The marks that join a letter are U+0300 to U+033F. */
const MARKS = 0x300 >> 6
/** The characters between two looks at the opcodes, and at whether there are enough. */
export const BATCH = 32
const CALL_OPCODES = 400
const GLYPH_OPCODES = 64
const SEARCH_OPCODES = 2000
/** Fewer than these wait to be counted, as `spend` takes as long as three glyphs. */
const PETTY_OPCODES = 12000

let opcodes = 0
/** How many characters the last call took. */
let taken = 0

/**
 * Copies the columns of each glyph into `line`, from byte `origin` on, and returns how many bytes
 * they take. It stops after the `batch` of characters that takes it above `enough`. Glyphs that start outside `line` are lost.
 *
 * Each opcode takes 2 µs on a Pico, so the paths for glyphs that the font has, and for fallbacks
 * that were found before, are written out, with no call.
 */
export function typeset(
    text: string,
    font: BitmapFont,
    line: Buffer,
    origin: number,
    enough: number,
    batch: number,
): number {
    const count = text.length
    if (count > LONG_TEXT) spend(OUR_OPCODES)
    const codeAt = text.charCodeAt
    const copy = line.blitAt
    const { sizes, offsets, dots } = font
    let at = origin
    // The part of `codes` for the page that was last used.
    let page: number, first: number, last: number, search: Buffer["indexOf"]
    let answers: Buffer
    let i = 0
    opcodes += CALL_OPCODES
    while (i < count) {
        if (at - origin > enough) break
        let stop = i + batch
        if (stop > count) stop = count
        opcodes += (stop - i + 1) * GLYPH_OPCODES
        while (i < stop) {
            let code = codeAt(i)
            i++
            let size = sizes[code]
            // eslint-disable-next-line devicescript/no-number-condition -- a byte, and `> 0` costs 3%
            if (size) {
                copy(at, dots, offsets.getAt(code << 1, "u16"), size)
                at += size
                continue
            }

            if (answers) {
                const answer = (code & LAST_ANSWER) * ANSWER_BYTES
                if (answers.getAt(answer, "i32") === code + 1) {
                    size = answers.getAt(answer + SIZE, "u16")
                    copy(at, dots, answers.getAt(answer + START, "u16"), size)
                    at += size
                    continue
                }
            }

            if (code >> 8 !== page) {
                const pages = font.pages
                page = code >> 8
                if (!search) search = font.codes.indexOf
                let entry = 0
                while (pages.getAt(entry, "u16") < page) entry += 4
                opcodes += GLYPH_OPCODES + 3 * entry
                first = pages.getAt(entry + 2, "u16")
                last = pages.getAt(entry, "u16") === page ? pages.getAt(entry + 6, "u16") : first
            }
            // Twice the index in `codes`, as an offset has two bytes.
            const found = search(code & 0xff, first, last) << 1
            if (found >= 0) {
                const from = offsets.getAt(found + 2 * ASCII_GLYPHS, "u16")
                size = offsets.getAt(found + (2 * ASCII_GLYPHS + 2), "u16") - from
                copy(at, dots, from, size)
                at += size
                continue
            }

            if (at - origin > enough) break
            opcodes += CALL_OPCODES
            if (!answers) answers = answersFor(font)
            if (code === TAB) {
                const tab =
                    SPACES_IN_TAB * answers.getAt(fallback(font, answers, SPACE) + SIZE, "u16")
                at += tab - ((at - origin) % tab)
                continue
            }
            if (code >> 6 === MARKS) {
                const before = i > 1 ? codeAt(i - 2) : TAB
                if (before === TAB || before >> 6 === MARKS) continue
                // The composed letter takes the place of the plain one.
                size = answers.getAt(fallback(font, answers, before) + SIZE, "u16")
                at -= size
                line.fillAt(at, size, 0)
                code = composeAt(text, i - 2, allAccents()).charCodeAt(0)
            }
            if (answers.getAt((code & LAST_ANSWER) * ANSWER_BYTES, "i32") !== code + 1) {
                opcodes += SEARCH_OPCODES
                if (opcodes >= PETTY_OPCODES) stop = i
            }
            const answer = fallback(font, answers, code)
            size = answers.getAt(answer + SIZE, "u16")
            copy(at, dots, answers.getAt(answer + START, "u16"), size)
            at += size
        }
        if (opcodes < PETTY_OPCODES) continue
        spend(opcodes)
        opcodes = 0
    }
    taken = i
    return at - origin
}

/** How many characters from the start of a line fit in `width` dots. */
export function fitting(text: string, font: BitmapFont, width: number): number {
    const enough = width * ((font.height + 7) >> 3)
    return typeset(text, font, Buffer.alloc(0), 0, enough, 1) > enough ? taken - 1 : taken
}
