import type { BusTiming } from "../bus/bus-checker.js"
import { InputError } from "../errors.js"

export type ControllerName = "hd44780" | "ks0108" | "lc7981" | "t6963c"

/** How the glass looks. Lengths are in millimetres, as [x, y]. */
export interface Look {
    dot: [number, number]
    pitch: [number, number]
    /** From one character cell to the next. */
    cellPitch?: [number, number]
    /** The window in the bezel. Left out, it leaves a margin round the dots. */
    window?: [number, number]
    background: string
    off: string
    on: string
}

export interface ModuleSpec {
    id: string
    controller: ControllerName
    /** In characters for the HD44780, and in dots for the others. */
    width: number
    height: number
    timing: BusTiming
    look: Look
    /** True for the five modules that come from a datasheet. */
    real: boolean
}

const MS = 1_000_000

// Each limit is the stricter of the module's datasheet and the controller's. Only the HD44780 has
// a documented power-on time; the others are given 1 ms for the RC network on their reset pin.
// prettier-ignore
const TIMING: Record<ControllerName, BusTiming> = {
    hd44780: {
        addressSetup: 40, addressHold: 10, dataSetup: 80, dataHold: 10, pulse: 230, pause: 0,
        cycle: 1200, access: 160, release: 10, powerOn: 15 * MS, resetPulse: 0,
    },
    ks0108: {
        addressSetup: 140, addressHold: 10, dataSetup: 200, dataHold: 10, pulse: 450, pause: 450,
        cycle: 1000, access: 320, release: 20, powerOn: MS, resetPulse: 1000,
    },
    lc7981: {
        addressSetup: 140, addressHold: 10, dataSetup: 225, dataHold: 20, pulse: 450, pause: 450,
        cycle: 1000, access: 225, release: 20, powerOn: MS, resetPulse: 1000,
    },
    t6963c: {
        addressSetup: 100, addressHold: 10, dataSetup: 80, dataHold: 40, pulse: 80, pause: 0,
        cycle: 0, access: 150, release: 50, powerOn: MS, resetPulse: 1300,
    },
}

const YELLOW_GREEN = { background: "#a8c83c", off: "#9cbc38", on: "#1e2c14" }
const CHARACTER_LOOK: Look = {
    dot: [0.92, 1.1],
    pitch: [0.98, 1.16],
    cellPitch: [6, 9.75],
    ...YELLOW_GREEN,
}
const GRAPHIC_LOOK: Look = { dot: [0.48, 0.48], pitch: [0.52, 0.52], ...YELLOW_GREEN }

function real(
    id: string,
    controller: ControllerName,
    width: number,
    height: number,
    look: Look,
): ModuleSpec {
    return { id, controller, width, height, timing: TIMING[controller], look, real: true }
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

const SIZES: Record<
    ControllerName,
    { fits(width: number, height: number): boolean; rule: string }
> = {
    hd44780: {
        fits: (columns, rows) => columns >= 8 && columns <= 40 && [1, 2, 4].includes(rows),
        rule: "8 to 40 columns and 1, 2 or 4 rows",
    },
    ks0108: {
        fits: (width, height) => [64, 128, 192].includes(width) && height === 64,
        rule: "64x64, 128x64 or 192x64",
    },
    lc7981: {
        fits: (width, height) => width >= 16 && width <= 320 && height >= 8 && height <= 256,
        rule: "16x8 to 320x256",
    },
    t6963c: {
        fits: (width, height) => width >= 16 && width <= 320 && height >= 8 && height <= 128,
        rule: "16x8 to 320x128",
    },
}

/** One of the five modules, or a generic one such as `hd44780-16x4`. */
export function findModule(id: string): ModuleSpec {
    const name = String(id).toLowerCase()
    const known = MODULES.find(module => module.id === name)
    if (known) return known

    const match = /^(hd44780|ks0108|lc7981|t6963c)-(\d+)x(\d+)$/.exec(name)
    if (!match)
        throw new InputError(
            `unknown module "${id}"; choose from ${MODULES.map(module => module.id).join(", ")}, ` +
                "or a controller and size such as hd44780-16x2, ks0108-192x64, lc7981-160x80, t6963c-240x64",
        )
    const controller = match[1] as ControllerName
    const [width, height] = [Number(match[2]), Number(match[3])]
    if (!SIZES[controller].fits(width, height))
        throw new InputError(
            `impossible size in "${id}": ${controller} modules are ${SIZES[controller].rule}`,
        )
    const look = controller === "hd44780" ? CHARACTER_LOOK : GRAPHIC_LOOK
    return { id: name, controller, width, height, timing: TIMING[controller], look, real: false }
}
