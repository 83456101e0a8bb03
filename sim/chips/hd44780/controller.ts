import { BIT, DATA, LOW_NIBBLE } from "../../bus/signals.js"
import type { ChipContext } from "../chip.js"
import { type Assembly, type Controller, type ModuleSpec, oneOf } from "../controller.js"
import { CHARACTER_LOOK } from "../looks.js"
import { HD44780_ROMS } from "../roms.js"
import { HD44780 } from "./model.js"
import { hd44780Traffic } from "./traffic.js"

export interface HD44780Variant {
    /** HD44780: the character ROM. */
    rom?: "A00" | "A02" | "cyrillic"
    /** HD44780: one row that is wired as two half lines. */
    splitRow?: boolean
    /** HD44780: "5x10" for a screen with tall cells. */
    font?: "5x8" | "5x10"
}

export const hd44780: Controller<HD44780Variant> = {
    name: "hd44780",
    startNames: ["HD44780"],
    shows: "text",
    // prettier-ignore
    timing: {
        addressSetup: 40, addressHold: 10, dataSetup: 80, dataHold: 10, pulse: 230, pause: 0,
        cycle: 1200, access: 160, release: 10, powerOn: 15_000_000, resetPulse: 0,
    },
    traffic: hd44780Traffic,
    look: CHARACTER_LOOK,
    sizes: {
        fits: (columns, rows) => columns >= 8 && columns <= 40 && [1, 2, 4].includes(rows),
        rule: "8 to 40 columns and 1, 2 or 4 rows",
    },
    variants: {
        rom: oneOf(...Object.keys(HD44780_ROMS)),
        splitRow: oneOf(true, false),
        font: oneOf("5x8", "5x10"),
    },
    agreedVariants: { rom: "A00", splitRow: false, font: "5x8" },
    pinOptions: { RS: "rs", RW: "rw", E: "e", E2: "e2" },
    lines: module => ({
        required: (DATA & ~LOW_NIBBLE) | BIT.RS | BIT.E | (hasTwoEnables(module) ? BIT.E2 : 0),
        optional: LOW_NIBBLE | BIT.RW,
    }),
    variantOfCall: ({ options }, module) => ({
        rom: options.rom,
        ...(!module.real && { splitRow: options.splitRow, font: options.font }),
    }),
    assemble,
}

function hasTwoEnables(module: ModuleSpec): boolean {
    return module.width * module.height > 80
}

function assemble(module: ModuleSpec, variant: HD44780Variant, context: ChipContext): Assembly {
    const { width: columns, height: rows } = module
    const strobes = hasTwoEnables(module) ? (["E", "E2"] as const) : (["E"] as const)
    const chips = strobes.map(
        strobe => new HD44780(context, strobes.length > 1 ? `${strobe}: ` : ""),
    )
    const rom = HD44780_ROMS[variant.rom ?? "A00"]
    const cellHeight = variant.font === "5x10" ? 11 : 8

    /** The chip, and the line and place in it, that drive a cell of the screen. */
    function source(column: number, row: number): [HD44780, number, number] {
        const half = columns / 2
        if (variant.splitRow && rows === 1) return [chips[0], column < half ? 0 : 1, column % half]
        if (chips.length > 1) return [chips[row >> 1], row & 1, column]
        return [chips[0], row & 1, column + (row >> 1) * columns]
    }

    return {
        ports: chips.map((chip, i) => ({
            chip,
            strobe: strobes[i],
            selectMask: 0,
            selectLevels: 0,
        })),
        width: columns * 5,
        height: rows * cellHeight,
        dotAt(x, y, timeNs) {
            const [chip, line, position] = source(Math.floor(x / 5), Math.floor(y / cellHeight))
            return ((chip.dotsAt(line, position, y % cellHeight, rom, timeNs) >> (x % 5)) & 1) === 1
        },
        isKnown(x, y) {
            const [chip, line, position] = source(Math.floor(x / 5), Math.floor(y / cellHeight))
            return chip.isKnown(line, position, y % cellHeight)
        },
        resume(linesInUse) {
            const eightBits = (linesInUse & LOW_NIBBLE) !== 0
            const twoLines = rows > 1 || variant.splitRow === true
            for (const chip of chips) chip.resume({ eightBits, twoLines, tallFont: cellHeight > 8 })
            return `on ${eightBits ? "eight" : "four"} data lines, not shifted, and writing to the right`
        },
        text: () =>
            Array.from({ length: rows }, (_, row) =>
                Array.from({ length: columns }, (_, column) => {
                    const [chip, line, position] = source(column, row)
                    return chip.characterAt(line, position, rom)
                }).join(""),
            ),
        displayOn: () => chips.every(chip => chip.displayOn),
    }
}
