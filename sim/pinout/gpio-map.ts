import { BIT, maskOf, type Signal, signalsIn } from "../bus/signals.js"
import { ADAPTER_INPUTS, type AdapterInput, adapterOf } from "../adapters/list.js"
import { InputError } from "../support/errors.js"
import type { ModuleSpec } from "../modules/catalog.js"
import { linesOf, missingLines } from "../modules/lines.js"
import { type Variant, variantRules } from "../modules/variant.js"

/** A line of the module, or an input of the adapter that stands in front of it. */
export type PinRole = Signal | AdapterInput

/** The GPIO number that each signal is wired to. */
export type Wiring = Partial<Record<PinRole, number>>

/** The pins that go straight to the module. */
export function directPins(wiring: Wiring): [Signal, number][] {
    return Object.entries(wiring).filter(([role]) => role in BIT) as [Signal, number][]
}

/** As `--wiring` takes it. */
export function formatWiring(wiring: Wiring): string {
    return Object.entries(wiring)
        .map(pair => pair.join("="))
        .join(",")
}

/** The lines that the module cannot do without, with a blank for each GPIO number. */
export function exampleWiring(module: ModuleSpec, variant: Variant): string {
    return signalsIn(linesOf(module, variant).required)
        .map(signal => `${signal}=N`)
        .join(",")
}

export function checkWiring(wiring: Wiring, module: ModuleSpec, variant: Variant): void {
    const lines = linesOf(module, variant)
    const known = [...signalsIn(lines.required | lines.optional), ...ADAPTER_INPUTS]
    const users = new Map<number, string>()
    for (const [signal, gpio] of Object.entries(wiring)) {
        if (!known.includes(signal as PinRole)) throw unknownSignal(signal, module, variant)
        if (!Number.isInteger(gpio) || gpio < 0 || gpio > 63)
            throw new InputError(`wiring: ${signal} must be a GPIO number, not ${gpio}`)
        if (users.has(gpio))
            throw new InputError(
                `wiring: ${users.get(gpio)} and ${signal} are both on GPIO ${gpio}`,
            )
        users.set(gpio, signal)
    }
    const direct = maskOf(directPins(wiring).map(([signal]) => signal))
    const adapter = adapterOf(wiring, variant)
    adapter?.check?.(lines, direct)
    const missing = [
        ...(adapter?.inputs.filter(input => !(input in wiring)) ?? []),
        ...missingLines(lines, direct | (adapter?.lines(lines, variant) ?? 0)),
    ]
    if (missing.length === 0) return
    const example = missing.map(role => `${role}=N`).join(",")
    throw new InputError(
        `wiring: no pin for ${missing.join(", ")}; add ${example}, where N is a GPIO number`,
    )
}

function unknownSignal(name: string, module: ModuleSpec, variant: Variant): InputError {
    if (/^S(DA|CL)$/.test(name) && variantRules(module).has("backpack"))
        return new InputError(
            `wiring: ${name} needs no pin: for an I2C backpack, give --variant backpack=common in place of --wiring`,
        )
    const { required, optional } = linesOf(module, variant)
    return new InputError(
        `wiring: ${module.id} has no signal "${name}". It needs ${signalsIn(required).join(", ")}, and may ` +
            `have ${signalsIn(optional).join(", ")}. Leave out power, contrast and the backlight`,
    )
}
