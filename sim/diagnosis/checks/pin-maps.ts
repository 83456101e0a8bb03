import {
    BACKPACK_SIGNALS,
    type BackpackName,
    BACKPACKS,
    type PinMap,
} from "../../adapters/backpack/backpack.js"
import type { Evidence } from "../evidence.js"
import type { Diagnosis } from "../verdict.js"

export interface FoundPinMap {
    /** Absent for a board that is not in the list. */
    name?: BackpackName
    map: PinMap
}

export function describePinMap({ name, map }: FoundPinMap): string {
    const port = `P0 to P7 are ${map.port.join(", ")}`
    return name ? `the pin map "${name}" (${port})` : `a pin map of its own (${port})`
}

/** Maps that differ only in the level that lights the LED are alike. */
export function pinMapFault(driver: FoundPinMap, board: FoundPinMap): Diagnosis | undefined {
    const lines = BACKPACK_SIGNALS.filter(
        line => driver.map.port.indexOf(line) !== board.map.port.indexOf(line),
    )
    if (lines.length === 0) return undefined
    return {
        lines,
        message:
            `the driver writes for ${describePinMap(driver)}, but the backpack has ${describePinMap(board)}. ` +
            "Give the driver the backpack's pin map, or correct --variant backpack.",
    }
}

/** In a run, the start call says which map the driver has in mind. */
export function wrongPinMap({ circumstances, display, shape }: Evidence): Diagnosis | undefined {
    const driver = circumstances.driverBackpack
    const board = display.options.variant.backpack
    if (!driver || !board || !shape.moved) return undefined
    return pinMapFault(
        { name: driver, map: BACKPACKS[driver] },
        { name: board, map: BACKPACKS[board] },
    )
}
