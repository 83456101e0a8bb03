import type { Controller, StartCall } from "../../chips/controller.js"
import type { Adapter } from "../adapter.js"
import { Backpack } from "./backpack.js"
import { type BackpackBoard, BACKPACKS, boardOfOption, linesIn, pinMapOf } from "./pin-map.js"

export interface BackpackVariant {
    /** HD44780: the I2C backpack that it sits behind. */
    backpack?: BackpackBoard
    /** HD44780: the backpack's I2C address. Where a program starts several, the one to show. */
    address?: number
    /** HD44780: the address of a second such backpack, which no start call has announced. */
    otherAddress?: number
}

export const BACKPACK_START = "HD44780Backpack"
const ADDRESS = {
    accepts: (value: unknown) =>
        Number.isInteger(value) && Number(value) >= 0 && Number(value) < 0x80,
    expected: "an I2C address",
}
const VARIANTS = {
    backpack: {
        accepts: (value: unknown) => pinMapOf(value) !== undefined,
        expected: `${Object.keys(BACKPACKS).join(" or ")}, or the lines on P0 to P7, each once, such as RS:-:E:LED:D4:D5:D6:D7`,
    },
    address: ADDRESS,
    otherAddress: ADDRESS,
}

/** An expander has too few bits for any other. */
function fits({ name }: Controller): boolean {
    return name === "hd44780"
}

/** Where a board is with its jumpers open. */
export function usualAddress(board: unknown): number {
    return pinMapOf(board)?.mcp23008 ? 0x20 : 0x27
}

function variantOfCall({ name, options }: StartCall): Record<string, unknown> {
    if (name !== BACKPACK_START) return {}
    const backpack = boardOfOption(options.backpack ?? "common")
    return { backpack, address: options.address ?? usualAddress(backpack) }
}

export const backpack: Adapter<BackpackVariant> = {
    inputs: [],
    variants: controller => (fits(controller) ? VARIANTS : {}),
    startNames: controller => (fits(controller) ? [BACKPACK_START] : []),
    variantOfCall,
    isUsed: (_wiring, variant) => variant.backpack !== undefined,
    lines: ({ required, optional }, variant) =>
        linesIn(pinMapOf(variant.backpack)!) & (required | optional),
    build: (_lines, { backpack, address }) =>
        new Backpack(pinMapOf(backpack)!, address ?? usualAddress(backpack)),
}
