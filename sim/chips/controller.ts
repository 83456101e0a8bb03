import type { BusTiming, Port } from "../bus/bus-checker.js"
import type { Signal } from "../bus/signals.js"
import type { TrafficRules } from "./traffic-reader.js"
import type { Chip, ChipContext } from "./chip.js"
import type { Look } from "./looks.js"

export interface ModuleSpec {
    id: string
    controller: Controller
    /** In characters if the controller shows only text, and otherwise in dots. */
    width: number
    height: number
    look: Look
    /** True for the five modules that come from a datasheet. */
    real: boolean
}

/** A call of one of the library's start functions, as the firmware made it. */
export interface StartCall {
    /** The function's name without "start", such as "KS0108". */
    name: string
    options: Record<string, unknown>
}

/** All that the simulator knows of one kind of controller, apart from its model. */
export interface Controller<Variant = object> {
    /** As in a module's id and in `boards/`. */
    name: string
    /** The names under which the library's start functions announce themselves. */
    startNames: string[]
    /** What the screen shows. A module that shows only text is sized in characters, not dots. */
    shows: "text" | "graphics" | "both"
    /** Each limit is the stricter of the module's datasheet and the controller's. */
    timing: BusTiming
    /** What a working driver sends, for the diagnosis. */
    traffic: TrafficRules
    /** The look of a generic module. */
    look: Look
    sizes: { fits(width: number, height: number): boolean; rule: string }
    variants: Record<string, VariantRule>
    /** The start options that must be as the variant of their name, with their defaults. */
    agreedVariants?: Record<string, unknown>
    /** The start option that takes each control signal. */
    pinOptions: Partial<Record<Signal, string>>
    lines(module: ModuleSpec, variant: Variant): ModuleLines
    assemble(module: ModuleSpec, variant: Variant, context: ChipContext): Assembly
    /** What a start call implies about the hardware. The values have not been checked yet. */
    variantOfCall(call: StartCall, module: ModuleSpec): Record<string, unknown>
}

export interface VariantRule {
    accepts(value: unknown): boolean
    /** For the error message. */
    expected: string
}

export function oneOf(...choices: unknown[]): VariantRule {
    return { accepts: value => choices.includes(value), expected: choices.join(" or ") }
}

/** For a chip with no documented power-on time: what the RC network on its reset pin takes. */
export const RC_RESET_NS = 1_000_000

/** The lines that a module has, as masks. An optional line that is not wired counts as strapped. */
export interface ModuleLines {
    required: number
    optional: number
}

/** A module as it is built: its chips, how they are selected, and the screen that they drive. */
export interface Assembly {
    ports: Port<Chip>[]
    /** The size of the screen in dots. */
    width: number
    height: number
    /** The levels of the optional lines where they are not wired, besides the usual ones. */
    straps?: number
    /** Follows the lines that set the module up rather than carry data. */
    configure?(levels: number): void
    dotAt(x: number, y: number, timeNs: number): boolean
    /** Whether the dot comes from RAM that has been written. */
    isKnown(x: number, y: number): boolean
    /** For a late capture: sets the chips up as most drivers do, and says how. */
    resume(linesInUse: number): string
    text(): string[] | undefined
    displayOn(): boolean
    /** What is wrong with the registers as they now stand. */
    mismatch?(): string | undefined
}
