import type { Port } from "../bus/bus-checker.js"
import { BIT } from "../bus/signals.js"
import type { ChipContext } from "../chips/chip.js"
import { HD44780 } from "../chips/hd44780.js"
import { KS0108 } from "../chips/ks0108.js"
import { LC7981 } from "../chips/lc7981.js"
import { HD44780_ROMS } from "../chips/roms.js"
import { T6963C } from "../chips/t6963c.js"
import type { ModuleSpec } from "./catalog.js"
import { chipSelects, hasTwoEnables } from "./lines.js"
import type { Variant } from "./variant.js"

/** A module as it is built: its chips, how they are selected, and the glass that they drive. */
export interface Assembly {
    ports: Port[]
    /** The size of the glass in dots. */
    width: number
    height: number
    /** The levels of the optional lines where they are not wired, besides the usual ones. */
    straps?: number
    /** Follows the lines that set the module up rather than carry data. */
    configure?(levels: number): void
    dotAt(x: number, y: number, timeNs: number): boolean
    text(): string[] | undefined
    displayOn(): boolean
    /** What is wrong with the registers as they now stand. */
    mismatch?(): string | undefined
}

export function assemble(module: ModuleSpec, variant: Variant, context: ChipContext): Assembly {
    const builders = {
        hd44780: characterModule,
        ks0108: ks0108Module,
        lc7981: lc7981Module,
        t6963c: t6963cModule,
    }
    return builders[module.controller](module, variant, context)
}

function characterModule(module: ModuleSpec, variant: Variant, context: ChipContext): Assembly {
    const { width: columns, height: rows } = module
    const strobes = hasTwoEnables(module) ? (["E", "E2"] as const) : (["E"] as const)
    const chips = strobes.map(
        strobe => new HD44780(context, strobes.length > 1 ? `${strobe}: ` : ""),
    )
    const rom = HD44780_ROMS[variant.rom ?? "A00"]
    const cellHeight = variant.font === "5x10" ? 11 : 8

    /** The chip, and the line and place in it, that drive a cell of the glass. */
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

function ks0108Module(module: ModuleSpec, variant: Variant, context: ChipContext): Assembly {
    const selects = chipSelects(module, variant)
    const chips = selects.map((_, i) => new KS0108(context, `chip ${i + 1}: `))
    return {
        ports: chips.map((chip, i) => ({
            chip,
            strobe: "E",
            selectMask: selects[i].mask,
            selectLevels: selects[i].levels,
        })),
        width: module.width,
        height: module.height,
        dotAt: (x, y) => chips[x >> 6].dotAt(x & 63, y),
        text: () => undefined,
        displayOn: () => chips.every(chip => chip.displayOn),
    }
}

function lc7981Module(module: ModuleSpec, _variant: Variant, context: ChipContext): Assembly {
    const { width, height } = module
    // The real module's datasheet does not say how much RAM it has, so it gets just one picture.
    const chip = new LC7981(context, module.real ? 2048 : width * height > 49152 ? 16384 : 8192)
    let panelOn = true
    return {
        ports: [{ chip, strobe: "E", selectMask: BIT.CS, selectLevels: 0 }],
        width,
        height,
        configure(levels) {
            panelOn = (levels & BIT.DISPOFF) !== 0
        },
        dotAt: (x, y, timeNs) => panelOn && chip.dotAt(x, y, timeNs),
        text: () => (panelOn ? chip.text(width, height) : undefined),
        displayOn: () => panelOn && chip.displayOn,
        mismatch: () =>
            chip.displayOn && chip.duty !== height
                ? `the duty is 1/${chip.duty}, but the glass has ${height} rows`
                : undefined,
    }
}

function t6963cModule(module: ModuleSpec, variant: Variant, context: ChipContext): Assembly {
    const { width, height } = module
    const chip = new T6963C(context, height)
    const fontWidth = variant.fontWidth ?? 8
    const columns = variant.columns ?? [32, 40, 64].find(count => count * fontWidth >= width) ?? 80
    return {
        ports: [{ chip, strobe: "WR", selectMask: BIT.CE, selectLevels: 0 }],
        width,
        height,
        straps: (fontWidth === 6 ? BIT.FS : 0) | (columns % 32 === 0 ? BIT.MD2 : 0),
        configure(levels) {
            chip.screen.fontWidth = levels & BIT.FS ? 6 : 8
            // MD3, which modules do not bring out, doubles the count.
            chip.screen.columns = (levels & BIT.MD2 ? 32 : 40) * (columns > 40 ? 2 : 1)
        },
        dotAt: (x, y, timeNs) => chip.screen.dotAt(x, y, timeNs),
        text: () => chip.screen.text(width, height),
        displayOn: () => chip.displayOn,
    }
}
