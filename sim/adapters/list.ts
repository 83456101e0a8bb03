import type { Adapter } from "./adapter.js"
import { backpack, type BackpackVariant } from "./backpack/adapter.js"
import { shift } from "./shift/adapter.js"
import type { ShiftInput } from "./shift/shift-register.js"

export const ADAPTERS: readonly Adapter[] = [backpack, shift]

export type AdapterVariant = BackpackVariant
/** A pin that goes to a circuit in front of the module. */
export type AdapterInput = ShiftInput

export const ADAPTER_INPUTS = ADAPTERS.flatMap(({ inputs }) => inputs) as AdapterInput[]

/** Undefined where the pins go straight to the module. */
export function adapterOf(wiring: object, variant: AdapterVariant): Adapter | undefined {
    return ADAPTERS.find(adapter => adapter.isUsed(wiring, variant))
}
