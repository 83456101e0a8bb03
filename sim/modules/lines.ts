import { LOW_NIBBLE, type Signal, signalsIn } from "../bus/signals.js"
import type { ModuleLines } from "../chips/controller.js"
import type { ModuleSpec } from "./catalog.js"
import type { Variant } from "./variant.js"

export type { ModuleLines }

export function linesOf(module: ModuleSpec, variant: Variant): ModuleLines {
    return module.controller.lines(module, variant)
}

/** The lines that must also be wired. Of DB0 to DB3, a character module takes all or none. */
export function missingLines(lines: ModuleLines, wired: number): Signal[] {
    return signalsIn((lines.required | (wired & LOW_NIBBLE ? LOW_NIBBLE : 0)) & ~wired)
}
