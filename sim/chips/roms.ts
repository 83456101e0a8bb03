import { fontA00 } from "@wokwi/elements/dist/cjs/lcd1602-font-a00.js"
import { fontA02 } from "@wokwi/elements/dist/cjs/lcd1602-font-a02.js"
import { cyrillicRows } from "./cyrillic-glyphs.js"

export interface Rom {
    /** One row of a glyph, with bit 0 on the left. */
    row(code: number, row: number): number
    character(code: number): string
}

/** A custom glyph reads back as this private-use character plus its slot. */
export function customCharacter(slot: number): string {
    return String.fromCodePoint(0xe000 + slot)
}

function range(first: number, last: number): string {
    return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i))
}

function fromFont(font: Uint8Array, characters: string): Rom {
    const table = [...characters]
    return {
        row: (code, row) => (row < 8 ? font[code * 8 + row] : 0),
        character: code => table[code] ?? " ",
    }
}

const A00 = fromFont(
    fontA00 as Uint8Array,
    " ".repeat(0x20) +
        range(0x20, 0x7d).replace("\\", "¥") +
        "→←" +
        " ".repeat(0x21) +
        // A5 and DF are the katakana dot and handakuten, but serve as these.
        range(0xff61, 0xff9f).replace("\uff65", "·").replace("\uff9f", "°") +
        "αäβεµσρg√⁻jˣ¢£ñö" +
        "pqθ∞ΩüΣπxy千万円÷ █",
)

const A02 = fromFont(
    fontA02 as Uint8Array,
    " ".repeat(0x10) +
        "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼" +
        range(0x20, 0x7e) +
        "⌂" +
        "БДЖЗИЙЛПУЦЧШЩЪЫЭ" +
        "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩" +
        "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘" +
        "°±²³₧µ¶·ω¹º»¼½¾¿" +
        range(0xc0, 0xff),
)

const CYRILLIC_CHARACTERS = [
    ...(" ".repeat(0x20) + range(0x20, 0x7a).replace("\\", "¢")).padEnd(0xa0),
    ..."БГЁЖЗИЙЛПУФЧШЪЫЭ",
    ..."ЮЯбвгёжзийклмнпт",
    ..."чшъыьэюя".padEnd(0x20),
    ..."ДЦЩдфцщ".padEnd(0x1f),
    "█",
]

/** Of Winstar's "CT" modules and their like. The signs that differ between makers are blank. */
const cyrillic: Rom = {
    character: code => CYRILLIC_CHARACTERS[code],
    row(code, row) {
        const character = CYRILLIC_CHARACTERS[code]
        const own = cyrillicRows(character)
        if (own) return own[row] ?? 0
        return character === " " ? 0 : A00.row(character === "¢" ? 0xec : code, row)
    },
}

export const HD44780_ROMS = { A00, A02, cyrillic }

/** No bitmaps of the LC7981's ROM are published. It has the characters of A00. */
export const LC7981_ROM = A00

const T6963C_CHARACTERS = [...(range(0x20, 0x7e) + " " + "ÇüéâäàåçêëèïîìÄÅ" + "ÉæÆôöòûùÿÖÜ¢£¥₧ƒ")]

/** Nor of the T6963C's. Each character borrows its shape from the HD44780 ROM that has it. */
export const T6963C_ROM: Rom = (() => {
    const codes = Array.from({ length: 0xe0 }, (_, i) => 0x20 + i)
    const shapes = T6963C_CHARACTERS.map(character => {
        const rom = character < "\x7f" && !"\\~".includes(character) ? A00 : A02
        return { rom, code: codes.find(code => rom.character(code) === character) ?? 0x20 }
    })
    return {
        row: (code, row) => shapes[code].rom.row(shapes[code].code, row),
        character: code => T6963C_CHARACTERS[code],
    }
})()
