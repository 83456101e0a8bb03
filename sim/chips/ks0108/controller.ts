import { BIT, DATA, maskOf, type Signal } from "../../bus/signals.js"
import { InputError } from "../../support/errors.js"
import type { ChipContext } from "../chip.js"
import { type Assembly, type Controller, type ModuleSpec, RC_RESET_NS } from "../controller.js"
import { GRAPHIC_LOOK } from "../looks.js"
import { KS0108 } from "./model.js"
import { ks0108Traffic } from "./traffic.js"

export interface KS0108Variant {
    /** KS0108: as the start option of the same name. */
    chipSelect?: "active-low" | "active-high" | number[][]
}

const SELECT_LINES: Signal[] = ["CS1", "CS2", "CS3"]

export const ks0108: Controller<KS0108Variant> = {
    name: "ks0108",
    startNames: ["KS0108"],
    shows: "graphics",
    // prettier-ignore
    timing: {
        addressSetup: 140, addressHold: 10, dataSetup: 200, dataHold: 10, pulse: 450, pause: 450,
        cycle: 1000, access: 320, release: 20, powerOn: RC_RESET_NS, resetPulse: 1000,
    },
    traffic: ks0108Traffic,
    look: GRAPHIC_LOOK,
    sizes: {
        fits: (width, height) => [64, 128, 192].includes(width) && height === 64,
        rule: "64x64, 128x64 or 192x64",
    },
    variants: {
        chipSelect: {
            accepts: value =>
                Array.isArray(value)
                    ? value.every(Array.isArray)
                    : value === "active-low" || value === "active-high",
            expected: "active-low or active-high",
        },
    },
    pinOptions: { RS: "rs", RW: "rw", E: "e", CS1: "cs1", CS2: "cs2", CS3: "cs3", RESET: "reset" },
    lines: (module, variant) => ({
        required: chipSelects(module, variant).reduce(
            (all, { mask }) => all | mask,
            DATA | BIT.RS | BIT.E,
        ),
        optional: BIT.RW | BIT.RESET,
    }),
    // A real module's selects are what they are.
    variantOfCall({ options: { chipSelect } }, module) {
        const fits = !Array.isArray(chipSelect) || chipSelect.length * 64 === module.width
        return !module.real && fits ? { chipSelect } : {}
    },
    assemble,
}

/** For each chip, the select lines that it looks at and the levels that it wants. */
function chipSelects(
    module: ModuleSpec,
    variant: KS0108Variant,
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

function assemble(module: ModuleSpec, variant: KS0108Variant, context: ChipContext): Assembly {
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
        isKnown: (x, y) => chips[x >> 6].isKnown(x & 63, y),
        resume() {
            for (const chip of chips) chip.resume()
            return "with start line 0"
        },
        text: () => undefined,
        displayOn: () => chips.every(chip => chip.displayOn),
    }
}
