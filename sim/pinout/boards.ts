import { readFileSync } from "node:fs"
import { join } from "node:path"
import type { ShiftInput } from "../adapters/shift/shift-register.js"
import { checkName, InputError } from "../support/errors.js"
import type { ModuleSpec } from "../modules/catalog.js"
import { PACKAGE_ROOT } from "../support/package-root.js"
import type { PinRole, Wiring } from "./gpio-map.js"

export const BOARD_IDS = ["pico", "esp32s3_devkit_m", "esp32_devkit_c", "esp32c3_bare", "pico_w"]

/** After a board's id, it names the wiring through a shift register. */
const SHIFT_SUFFIX = "-shift"

/** The board's pin for each signal. */
export type BoardPins = Partial<Record<PinRole, string>>

/** A file in `boards/`. */
export interface BoardWiring {
    id: string
    name: string
    /** The board whose pins it shares. */
    wiredAs?: string
    /** For the lines that only the largest modules have: E2 and CS3. */
    extra: BoardPins
    /** For each controller that the board has pins for. */
    wiring: Partial<Record<string, BoardPins>>
    /** The shift register's own pins, and each controller's lines that stay direct. */
    shiftRegister: { pins: Record<ShiftInput, string> } & Pick<BoardWiring, "wiring" | "extra">
}

export function readBoard(id: string): BoardWiring {
    checkName("board", id, BOARD_IDS)
    const text = readFileSync(join(PACKAGE_ROOT, "boards", `${id}.json`), "utf8")
    const board = JSON.parse(text) as Omit<BoardWiring, "id">
    return { ...(board.wiredAs ? readBoard(board.wiredAs) : {}), ...board, id }
}

export function boardPins(board: BoardWiring, module: ModuleSpec, shift = false): BoardPins {
    const pins = (shift ? board.shiftRegister : board).wiring[module.controller.name]
    if (!pins)
        throw new InputError(
            `the ${board.name} has too few pins for ${module.id}` +
                (shift ? "" : " without a shift register; see --shift"),
        )
    return shift ? { ...board.shiftRegister.pins, ...pins } : pins
}

/** A wiring such as "pico" or "pico-shift". `boards/` names pins by their GPIO number, as GP4 or P4. */
export function wiringOfBoard(id: string, module: ModuleSpec): Wiring {
    const shift = id.endsWith(SHIFT_SUFFIX)
    const board = readBoard(shift ? id.slice(0, -SHIFT_SUFFIX.length) : id)
    const pins = Object.entries(boardPins(board, module, shift))
    return Object.fromEntries(pins.map(([signal, pin]) => [signal, Number(pin.replace(/\D/g, ""))]))
}
