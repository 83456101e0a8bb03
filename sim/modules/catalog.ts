import type { Controller, ModuleSpec } from "../chips/controller.js"
import { CONTROLLERS } from "../chips/list.js"
import { CHARACTER_LOOK, type Look } from "../chips/looks.js"
import { InputError } from "../support/errors.js"

export type { Look, ModuleSpec }

function controllerNamed(name: string): Controller | undefined {
    return CONTROLLERS.find(controller => controller.name === name)
}

function real(id: string, name: string, width: number, height: number, look: Look): ModuleSpec {
    return { id, controller: controllerNamed(name)!, width, height, look, real: true }
}

export const MODULES: readonly ModuleSpec[] = [
    real("asi-202bs", "hd44780", 20, 2, { ...CHARACTER_LOOK, window: [123, 23] }),
    real("wg12864a", "ks0108", 128, 64, {
        dot: [0.48, 0.48],
        pitch: [0.52, 0.52],
        window: [72, 40],
        background: "#1230bc",
        off: "#1436c8",
        on: "#e8f0ff",
    }),
    real("asi-b-1286gs", "ks0108", 128, 64, {
        dot: [0.39, 0.39],
        pitch: [0.43, 0.43],
        window: [60, 32.6],
        background: "#c4cecc",
        off: "#bcc6c4",
        on: "#1d2740",
    }),
    real("asi-12812as", "lc7981", 128, 128, {
        dot: [0.32, 0.32],
        pitch: [0.35, 0.35],
        window: [50, 49],
        background: "#142c90",
        off: "#16329c",
        on: "#dcf0b4",
    }),
    real("asi-b-24012bs", "t6963c", 240, 128, {
        dot: [0.43, 0.43],
        pitch: [0.45, 0.45],
        window: [114, 64],
        background: "#e4ebe7",
        off: "#dde4e0",
        on: "#14181c",
    }),
]

/** For messages and help. */
export const MODULE_IDS = MODULES.map(module => module.id).join(", ")

/** One of the five modules, or a generic one such as `hd44780-16x4`. */
export function findModule(id: string): ModuleSpec {
    const name = String(id).toLowerCase()
    const known = MODULES.find(module => module.id === name)
    if (known) return known

    const [, controllerName, ...size] = /^(\w+)-(\d+)x(\d+)$/.exec(name) ?? []
    const controller = controllerNamed(controllerName ?? "")
    if (!controller)
        throw new InputError(
            `unknown module "${id}"; choose from ${MODULE_IDS}, ` +
                "or a controller and size such as hd44780-16x2, ks0108-192x64, lc7981-160x80, t6963c-240x64",
        )
    const [width, height] = size.map(Number)
    if (!controller.sizes.fits(width, height))
        throw new InputError(
            `impossible size in "${id}": ${controller.name} modules are ${controller.sizes.rule}`,
        )
    return { id: name, controller, width, height, look: controller.look, real: false }
}
