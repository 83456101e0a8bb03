import { Bus } from "../../bus/bus"
import { checkChoice, checkInteger } from "../../options/checks"
import { HD44780 } from "./controller"
import { CharacterLayout } from "./display"
import { CharacterRom, romA00 } from "../../text/roms"
import { romCyrillic } from "./cyrillic-rom"
import { romA02 } from "./european-rom"
import { StartOptions } from "../../options/start-options"
import { TextWrap } from "../../text/text-grid"

export interface CharacterOptions extends StartOptions {
    /** The chip's character ROM: Japanese (the default, and the usual one), European or Russian. */
    rom?: "A00" | "A02" | "cyrillic"
    /** Whether text runs on into the next row. By default it is clipped. */
    wrap?: TextWrap
}

export interface CharacterSize {
    /** 8 to 40. */
    columns: number
    /** 1, 2 or 4. */
    rows: number
    /** For a one-row module that is wired as two half lines, as most 16x1 are. */
    splitRow?: boolean
    /** "5x10" needs a one-row module with tall cells. */
    font?: "5x8" | "5x10"
}

const CELLS_PER_CHIP = 80

export function layoutOf(size: CharacterSize): CharacterLayout {
    checkInteger("columns", size.columns, 8, 40)
    checkChoice("rows", size.rows, [1, 2, 4])
    const tallFont = checkChoice("font", size.font ?? "5x8", ["5x8", "5x10"]) === 1
    if (size.splitRow && (size.rows > 1 || size.columns & 1))
        throw new RangeError("splitRow needs one row with an even number of columns")
    if (tallFont && (size.rows > 1 || size.splitRow))
        throw new RangeError("font 5x10 needs one row that is not split")
    return { columns: size.columns, rows: size.rows, splitRow: !!size.splitRow, tallFont }
}

export function chipsFor(layout: CharacterLayout): number {
    return layout.columns * layout.rows > CELLS_PER_CHIP ? 2 : 1
}

export function controllerFor(bus: Bus, layout: CharacterLayout): HD44780 {
    return new HD44780(bus, chipsFor(layout), layout.rows > 1 || layout.splitRow, layout.tallFont)
}

export function romOf(options: CharacterOptions & CharacterSize): CharacterRom {
    const rom = checkChoice("rom", options.rom ?? "A00", ["A00", "A02", "cyrillic"])
    return [romA00, romA02, romCyrillic][rom](options.font === "5x10")
}
