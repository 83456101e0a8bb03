import { isDeepStrictEqual } from "node:util"
import type { ModuleSpec, StartCall } from "../chips/controller.js"
import type { Diagnosis } from "../diagnosis/verdict.js"
import type { Variant } from "../modules/variant.js"
import { startsController } from "../pinout/start-call.js"

/** The displays that a firmware has started, of which the module should be one. */
export class StartCalls {
    /** The first that is for the module's controller. */
    own?: StartCall
    /** Another display was started too. */
    several = false
    private first?: StartCall
    private anyFits = false

    /** `variant` is what the user has said of the module. */
    constructor(
        private readonly module: ModuleSpec,
        private readonly variant: Variant,
    ) {}

    /** Returns whether the call is for the module's controller. */
    add(call: StartCall): boolean {
        this.several ||= !isDeepStrictEqual(call, (this.first ??= call))
        if (!startsController(call, this.module)) return false
        this.own ??= call
        this.anyFits ||= this.difference(call) === undefined
        return true
    }

    get hasRightSize(): boolean {
        return !!this.own && sizeOf(this.own) === `${this.module.width}x${this.module.height}`
    }

    /** Why none of the calls is for this module, if none is. */
    misfit(): Diagnosis | undefined {
        const { first, own, module } = this
        if (!first || this.anyFits) return undefined
        const difference = own
            ? this.difference(own)!
            : `starts a ${first.name}, but ${module.id} has a ${module.controller.name.toUpperCase()}`
        return {
            lines: [],
            message: `the firmware ${difference}. Correct the start call, or else --module or --variant.`,
        }
    }

    private difference(call: StartCall): string | undefined {
        const { id, width, height, controller } = this.module
        const size = sizeOf(call)
        if (size && size !== `${width}x${height}`)
            return `starts a display of ${size}, but the size of ${id} is ${width}x${height}`
        for (const [key, usual] of Object.entries(controller.agreedVariants ?? {})) {
            const asked = call.options[key] ?? usual
            const built = this.variant[key as keyof Variant] ?? asked
            if (asked !== built)
                return `starts a display with ${key} ${JSON.stringify(asked)}, but the module has ${key} ${JSON.stringify(built)}`
        }
        return undefined
    }
}

/** Undefined where the start function is going to refuse it. */
function sizeOf({ options }: StartCall): string | undefined {
    const size = [options.width ?? options.columns, options.height ?? options.rows]
    return size.every(Number.isInteger) ? size.join("x") : undefined
}
