import {
    BACKPACK_SIGNALS,
    type BackpackBoard,
    type BackpackName,
    nameOf,
    type PinMap,
    pinMapOf,
} from "../../adapters/backpack/pin-map.js"
import type { Evidence } from "../evidence.js"
import type { Diagnosis } from "../verdict.js"

export interface FoundPinMap {
    /** Absent for a board that is not in the list. */
    name?: BackpackName
    map: PinMap
}

export function givenPinMap(board: BackpackBoard): FoundPinMap {
    return { name: nameOf(board), map: pinMapOf(board)! }
}

export function describePinMap({ name, map }: FoundPinMap): string {
    const port = `${map.mcp23008 ? "GP0 to GP7 of an MCP23008" : "P0 to P7"} are ${map.port.join(", ")}`
    return name ? `the pin map "${name}" (${port})` : `a pin map of its own (${port})`
}

/** Maps are alike that differ only in the LED, or in a line that one of them does without. */
export function pinMapFault(driver: FoundPinMap, board: FoundPinMap): Diagnosis | undefined {
    const lines = BACKPACK_SIGNALS.filter(line => {
        const [meant, real] = [driver, board].map(({ map }) => map.port.indexOf(line))
        return (
            meant >= 0 &&
            real >= 0 &&
            (meant !== real || driver.map.mcp23008 !== board.map.mcp23008)
        )
    })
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
    return pinMapFault(givenPinMap(driver), givenPinMap(board))
}
