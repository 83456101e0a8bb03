import { BIT, maskOf, type Signal, signalsIn } from "./bus/signals.js"
import { checkName, InputError } from "./errors.js"
import type { ModuleSpec } from "./modules/catalog.js"
import { linesOf, missingLines } from "./modules/lines.js"
import { isVariantValue, type Variant } from "./modules/variant.js"

/** The GPIO number that each signal is wired to. */
export type Wiring = Partial<Record<Signal, number>>

/** The start option that takes each control signal. */
export const PIN_OPTIONS = {
    RS: "rs",
    RW: "rw",
    E: "e",
    E2: "e2",
    CS: "cs",
    CS1: "cs1",
    CS2: "cs2",
    CS3: "cs3",
    CD: "cd",
    WR: "wr",
    RD: "rd",
    CE: "ce",
    RESET: "reset",
    DISPOFF: "dispOff",
    FS: "fs",
    MD2: "md2",
} as const satisfies Partial<Record<Signal, string>>

/** A call of one of the library's start functions, as the firmware made it. */
export interface StartCall {
    driver: string
    options: Record<string, unknown>
}

export function controllerOf(call: StartCall): string {
    return call.driver.replace("Backpack", "").toLowerCase()
}

/** It may be incomplete: the start function has not checked its options yet. */
export function wiringOfCall({ options }: StartCall): Wiring {
    const wiring: Wiring = {}
    const connect = (signal: string, pin: unknown): void => {
        const gpio = (pin as { gpio?: unknown } | null | undefined)?.gpio
        if (typeof gpio === "number" && signal in BIT) wiring[signal as Signal] = gpio
    }
    const data: unknown[] = Array.isArray(options.data) ? options.data : []
    data.forEach((pin, line) => connect(`D${line + 8 - data.length}`, pin))
    for (const [signal, option] of Object.entries(PIN_OPTIONS)) connect(signal, options[option])
    return wiring
}

/** What the call implies about the hardware. A real module's selects are what they are. */
export function variantOfCall({ driver, options }: StartCall, module: ModuleSpec): Variant {
    const implied: Record<string, unknown> = { rom: options.rom, fontWidth: options.fontWidth }
    if (!module.real) Object.assign(implied, { splitRow: options.splitRow, font: options.font })
    const table = options.chipSelect
    if (!module.real && (!Array.isArray(table) || table.length * 64 === module.width))
        implied.chipSelect = table
    if (driver.endsWith("Backpack"))
        Object.assign(implied, {
            backpack: options.backpack ?? "common",
            address: options.address ?? 0x27,
        })
    return Object.fromEntries(
        Object.entries(implied).filter(([key, value]) => isVariantValue(key, value)),
    )
}

export function checkWiring(wiring: Wiring, module: ModuleSpec, variant: Variant): void {
    const lines = linesOf(module, variant)
    const known = signalsIn(lines.required | lines.optional)
    const users = new Map<number, string>()
    for (const [signal, gpio] of Object.entries(wiring)) {
        checkName(`${module.id} signal`, signal, known)
        if (!Number.isInteger(gpio) || gpio < 0 || gpio > 63)
            throw new InputError(`wiring: ${signal} must be a GPIO number, not ${gpio}`)
        if (users.has(gpio))
            throw new InputError(
                `wiring: ${users.get(gpio)} and ${signal} are both on GPIO ${gpio}`,
            )
        users.set(gpio, signal)
    }
    const missing = missingLines(lines, maskOf(Object.keys(wiring) as Signal[]))
    if (missing.length > 0) throw new InputError(`wiring: no pin for ${missing.join(", ")}`)
}
