import { BIT, DATA, LOW_NIBBLE, maskOf, type Signal, signalsIn } from "../bus/signals.js"
import { InputError } from "../errors.js"
import type { ModuleSpec } from "./catalog.js"
import type { Variant } from "./variant.js"

/** The lines that a module has, as masks. An optional line that is not wired counts as strapped. */
export interface ModuleLines {
    required: number
    optional: number
}

export const SELECT_LINES: Signal[] = ["CS1", "CS2", "CS3"]

export function hasTwoEnables(module: ModuleSpec): boolean {
    return module.width * module.height > 80
}

/** For each KS0108 chip, the select lines that it looks at and the levels that it wants. */
export function chipSelects(
    module: ModuleSpec,
    variant: Variant,
): { mask: number; levels: number }[] {
    const scheme = variant.chipSelect ?? "active-low"
    const chips = module.width / 64
    if (typeof scheme === "string")
        return SELECT_LINES.slice(0, chips).map(line => ({
            mask: BIT[line],
            levels: scheme === "active-high" ? BIT[line] : 0,
        }))
    if (scheme.length !== chips)
        throw new InputError(`variant chipSelect must list levels for each of the ${chips} chips`)
    return scheme.map(row => ({
        mask: maskOf(SELECT_LINES.slice(0, row.length)),
        levels: maskOf(SELECT_LINES.filter((_, line) => row[line])),
    }))
}

export function linesOf(module: ModuleSpec, variant: Variant): ModuleLines {
    const bus6800 = DATA | BIT.RS | BIT.E
    switch (module.controller) {
        case "hd44780":
            return {
                required: (bus6800 & ~LOW_NIBBLE) | (hasTwoEnables(module) ? BIT.E2 : 0),
                optional: LOW_NIBBLE | BIT.RW,
            }
        case "ks0108":
            return {
                required: chipSelects(module, variant).reduce(
                    (all, { mask }) => all | mask,
                    bus6800,
                ),
                optional: BIT.RW | BIT.RESET,
            }
        case "lc7981":
            return { required: bus6800, optional: maskOf(["RW", "CS", "RESET", "DISPOFF"]) }
        case "t6963c":
            return {
                required: DATA | BIT.CD | BIT.WR,
                optional: maskOf(["RD", "CE", "RESET", "FS", "MD2"]),
            }
    }
}

/** The lines that must also be wired. Of DB0 to DB3, a character module takes all or none. */
export function missingLines(lines: ModuleLines, wired: number): Signal[] {
    return signalsIn((lines.required | (wired & LOW_NIBBLE ? LOW_NIBBLE : 0)) & ~wired)
}
