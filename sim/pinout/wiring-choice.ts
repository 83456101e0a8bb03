import { signalsIn } from "../bus/signals.js"
import { namesOf, plainName } from "../bus/line-names.js"
import type { ModuleSpec } from "../modules/catalog.js"
import { linesOf } from "../modules/lines.js"
import { InputError } from "../support/errors.js"
import { BOARD_IDS, wiringOfBoard } from "./boards.js"
import { exampleWiring, type Wiring } from "./gpio-map.js"

/** GPIO numbers by signal, the id of a board in `boards/`, or a board with further pins. */
export type WiringChoice = Wiring | string | [board: string, further: Wiring]

export function partsOfWiring(choice?: WiringChoice): { board?: string; pins?: Wiring } {
    if (typeof choice === "string") return { board: choice }
    return Array.isArray(choice) ? { board: choice[0], pins: choice[1] } : { pins: choice }
}

export function chosenWiring(
    choice: WiringChoice | undefined,
    module: ModuleSpec,
): Wiring | undefined {
    const { board, pins: given } = partsOfWiring(choice)
    const pins = given && withOwnNames(given, module)
    if (board === undefined) return pins
    if (!BOARD_IDS.some(id => board.startsWith(id)))
        throw new InputError(
            `unknown board "${board}"; choose from ${BOARD_IDS.join(", ")}, ` +
                `or name the GPIO numbers: --wiring ${exampleWiring(module, {})}`,
        )
    const ofBoard = wiringOfBoard(board, module)
    for (const [signal, gpio] of Object.entries(pins ?? {})) {
        const own = ofBoard[signal as keyof Wiring] ?? gpio
        if (own !== gpio)
            throw new InputError(
                `wiring: ${signal} cannot be on GPIO ${gpio}, because ${board} has it on GPIO ${own}`,
            )
    }
    return { ...ofBoard, ...pins }
}

/** Takes the names on a module's silk screen or in a library's constructor, such as DB4 and EN. */
function withOwnNames(wiring: Wiring, module: ModuleSpec): Wiring {
    const { required, optional } = linesOf(module, {})
    const names = namesOf(signalsIn(required | optional))
    const renamed = new Map<string, number>()
    for (const [name, gpio] of Object.entries(wiring)) {
        const signal = names.get(plainName(name)) ?? name
        const other = renamed.get(signal) ?? gpio
        if (other !== gpio)
            throw new InputError(`wiring: ${signal} cannot be on both GPIO ${other} and ${gpio}`)
        renamed.set(signal, gpio)
    }
    return Object.fromEntries(renamed)
}
