import { romAccents } from "../unicode/accents"
import { CharacterRom, FIRST_PRINTABLE } from "./roms"

/** In `Charset.ascii`: this character needs `codeOf`. */
export const LOOK_UP = 0xff
export const LAST_ASCII = 0x7e
/** The length of a run that names only its first and last character. */
const SPAN = 4

/** Turns characters into the codes that cells hold. */
export interface Charset {
    /** The code of each ASCII character, so that plain text needs no call. */
    readonly ascii: Buffer
    /** The accented letters that it may have, for `composeAt`. */
    readonly accents: string
    /** -1 for a character that it lacks. With `cell`, the character is about to go there. */
    codeOf(character: string, cell?: number): number
    /** The character that `code` shows. */
    decode(code: number): string
}

/**
 * The characters of one ROM.
 * @devsWhenUsed
 */
export class RomCharset implements Charset {
    readonly ascii = Buffer.alloc(LAST_ASCII + 2)
    readonly accents = romAccents()

    constructor(private readonly rom: CharacterRom) {
        const ascii = this.ascii
        ascii.fillAt(0, FIRST_PRINTABLE, LOOK_UP)
        // Four codes at a time, as a first `print` does this before it can pause.
        for (let unicode = FIRST_PRINTABLE; unicode <= LAST_ASCII; unicode += 4)
            ascii.setAt(unicode, "u32", (unicode + rom.asciiOffset) * 0x01010101 + 0x03020100)
        ascii[LAST_ASCII + 1] = LOOK_UP
        for (const character of rom.missing) ascii[character.charCodeAt(0)] = LOOK_UP
    }

    codeOf(character: string): number {
        const unicode = character.charCodeAt(0)
        const direct = this.ascii[unicode]
        if (direct < LOOK_UP) return direct
        for (const run of this.rom.runs) {
            let step = run.indexOf(character, 1) - 1
            if (run.length === SPAN)
                step = unicode > run.charCodeAt(3) ? -1 : unicode - run.charCodeAt(1)
            if (step >= 0) return run.charCodeAt(0) + step
        }
        return -1
    }

    decode(code: number): string {
        for (const run of this.rom.runs) {
            const step = code - run.charCodeAt(0)
            if (step < 0) continue
            if (run.length !== SPAN) {
                if (step + 1 < run.length) return run[step + 1]
            } else if (run.charCodeAt(1) + step <= run.charCodeAt(3)) {
                return String.fromCharCode(run.charCodeAt(1) + step)
            }
        }
        return String.fromCharCode(code - this.rom.asciiOffset)
    }
}
