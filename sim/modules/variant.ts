import { ADAPTERS, type AdapterVariant } from "../adapters/list.js"
import type { ModuleSpec, VariantRule } from "../chips/controller.js"
import type { ControllerVariant } from "../chips/list.js"
import { InputError } from "../support/errors.js"

/** What a module's id does not say. A run takes what is left out from the firmware's start call. */
export interface Variant extends ControllerVariant, AdapterVariant {}

export function variantRules({ controller }: ModuleSpec): Map<string, VariantRule> {
    const all = [controller.variants, ...ADAPTERS.map(adapter => adapter.variants?.(controller))]
    return new Map(all.flatMap(rules => Object.entries(rules ?? {})))
}

/** The entries that are right for the module. */
export function validPart(variant: Record<string, unknown>, module: ModuleSpec): Variant {
    return Object.fromEntries(
        Object.entries(variant).filter(([key, value]) =>
            variantRules(module).get(key)?.accepts(value),
        ),
    )
}

export function checkVariant(variant: Variant, module: ModuleSpec): void {
    for (const [key, value] of Object.entries(variant)) {
        const rule = variantRules(module).get(key)
        if (!rule) {
            const known = [...variantRules(module).keys()].join(", ") || "none"
            throw new InputError(`${module.id} has no variant "${key}"; it has ${known}`)
        }
        if (!rule.accepts(value))
            throw new InputError(`variant ${key} must be ${rule.expected}, not ${String(value)}`)
    }
}
