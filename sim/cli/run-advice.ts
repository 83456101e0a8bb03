import type { ModuleSpec, StartCall } from "../chips/controller.js"
import { CONTROLLERS } from "../chips/list.js"
import { simulate } from "../hosts/simulate.js"
import { findModule, MODULES } from "../modules/catalog.js"
import type { Variant } from "../modules/variant.js"
import { formatWiring } from "../pinout/gpio-map.js"
import { startsController, variantOfCall, wiringOfCall } from "../pinout/start-call.js"
import { addressOf, backpackOf } from "../run/other-backpacks.js"
import { InputError } from "../support/errors.js"
import { commandLine } from "../support/shell.js"
import { startFunctionOf } from "../toolchain/board-firmware.js"
import { compileFirmware, type Firmware, type FirmwareSource } from "../toolchain/compile.js"
import { formatVariant } from "./arguments.js"

/** How long a program may take to start its display, in its own time and in ours. */
const START_WITHIN_MS = 60_000
const SECOND_WITHIN_MS = 2000
const PATIENCE_MS = 10_000

/**
 * The command that runs a UF2 with the module that its source starts, or nothing if it starts none.
 * A UF2 does not tell its start call, so the source is run on the VM up to there.
 */
export async function runCommandFor(
    uf2: string,
    source: FirmwareSource,
    moduleId?: string,
): Promise<string | undefined> {
    try {
        const firmware = compileFirmware(source)
        const call = await firstStartCall(firmware)
        if (!call) return undefined
        const module = moduleId === undefined ? moduleOf(call, firmware) : findModule(moduleId)
        const variant = variantOfCall(call, module)
        const other = variant.backpack && (await secondBackpack(firmware, module, variant))
        const flags = {
            "--module": module.id,
            "--wiring": formatWiring(wiringOfCall(call, module)),
            "--variant": formatVariant({ ...variant, ...other }),
        }
        return commandLine([
            "lcdsim",
            "run",
            uf2,
            ...Object.entries(flags)
                .filter(([, value]) => value)
                .flat(),
        ])
    } catch (error) {
        if (!(error instanceof InputError)) throw error
        console.error(`note: the simulator cannot tell which display this starts: ${error.message}`)
        return undefined
    }
}

async function firstStartCall(firmware: Firmware): Promise<StartCall | undefined> {
    let first: StartCall | undefined
    try {
        await simulate(firmware, {
            // Any will do, as the run ends before a pin reaches it.
            module: MODULES[0].id,
            forMs: START_WITHIN_MS,
            signal: AbortSignal.timeout(PATIENCE_MS),
            onStart(call) {
                first = call
                throw new InputError("started")
            },
        })
    } catch (error) {
        if (!(error instanceof InputError)) throw error
    }
    return first
}

/** Without it on the bus, the UF2 would fail as it starts that display. */
async function secondBackpack(
    firmware: Firmware,
    { id }: ModuleSpec,
    first: Variant,
): Promise<Variant> {
    const second: Variant = {}
    await simulate(firmware, {
        module: id,
        forMs: SECOND_WITHIN_MS,
        onStart(call) {
            const address = backpackOf(call)?.address ?? addressOf(first)
            if (address !== addressOf(first)) second.otherAddress ??= address
        },
    })
    return second
}

/** A named module's start function calls its controller's, so only the bytecode knows the name. */
function moduleOf(call: StartCall, { debug }: Firmware): ModuleSpec {
    const { columns, rows, width = columns, height = rows } = call.options
    const named = MODULES.find(
        module =>
            startsController(call, module) &&
            module.width === width &&
            module.height === height &&
            debug.functions.some(({ name }) => name === startFunctionOf(module)),
    )
    const controller = CONTROLLERS.find(controller => startsController(call, { controller }))
    return named ?? findModule(`${controller?.name}-${String(width)}x${String(height)}`)
}
