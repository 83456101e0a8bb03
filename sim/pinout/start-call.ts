import { BIT } from "../bus/signals.js"
import { ADAPTER_INPUTS, ADAPTERS } from "../adapters/list.js"
import type { ModuleSpec, StartCall } from "../chips/controller.js"
import { CONTROLLERS } from "../chips/list.js"
import { validPart, type Variant } from "../modules/variant.js"
import type { PinRole, Wiring } from "./gpio-map.js"

export function startsController(
    call: StartCall,
    { controller }: Pick<ModuleSpec, "controller">,
): boolean {
    const added = ADAPTERS.flatMap(adapter => adapter.startNames?.(controller) ?? [])
    return [...controller.startNames, ...added].includes(call.name)
}

/** It may be incomplete: the start function has not checked its options yet. */
export function wiringOfCall(
    { options }: StartCall,
    module: Pick<ModuleSpec, "controller">,
): Wiring {
    const wiring: Wiring = {}
    const connect = (role: string, pin: unknown): void => {
        const gpio = (pin as { gpio?: unknown } | null | undefined)?.gpio
        if (typeof gpio === "number") wiring[role as PinRole] = gpio
    }
    const data: unknown[] = Array.isArray(options.data) ? options.data : []
    data.forEach((pin, line) => {
        const signal = `D${line + 8 - data.length}`
        if (signal in BIT) connect(signal, pin)
    })
    const via = options.via as Record<string, unknown> | null | undefined
    for (const input of ADAPTER_INPUTS) connect(input, via?.[input.toLowerCase()])
    for (const [signal, option] of Object.entries(module.controller.pinOptions))
        connect(signal, options[option])
    return wiring
}

/** The same for a call of any controller. */
export function pinsOfCall(call: StartCall): Wiring {
    const controller = CONTROLLERS.find(controller => startsController(call, { controller }))
    return controller ? wiringOfCall(call, { controller }) : {}
}

/** What the call implies about the hardware. */
export function variantOfCall(call: StartCall, module: ModuleSpec): Variant {
    const parts = [module.controller, ...ADAPTERS].map(part => part.variantOfCall?.(call, module))
    return validPart(Object.fromEntries(parts.flatMap(part => Object.entries(part ?? {}))), module)
}
