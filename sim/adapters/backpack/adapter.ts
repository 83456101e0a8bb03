import { maskOf } from "../../bus/signals.js"
import { type Controller, oneOf } from "../../chips/controller.js"
import type { Adapter } from "../adapter.js"
import { Backpack, BACKPACK_SIGNALS, type BackpackName, BACKPACKS } from "./backpack.js"

export interface BackpackVariant {
    /** HD44780: the I2C backpack that it sits behind. */
    backpack?: BackpackName
    /** HD44780: the backpack's I2C address. */
    address?: number
}

const START_NAME = "HD44780Backpack"
const USUAL_ADDRESS = 0x27
const VARIANTS = {
    backpack: oneOf(...Object.keys(BACKPACKS)),
    address: {
        accepts: (value: unknown) =>
            Number.isInteger(value) && Number(value) >= 0 && Number(value) < 0x80,
        expected: "an I2C address",
    },
}

/** An expander has too few bits for any other. */
function fits({ name }: Controller): boolean {
    return name === "hd44780"
}

export const backpack: Adapter<BackpackVariant> = {
    inputs: [],
    variants: controller => (fits(controller) ? VARIANTS : {}),
    startNames: controller => (fits(controller) ? [START_NAME] : []),
    variantOfCall: ({ name, options }) =>
        name === START_NAME
            ? { backpack: options.backpack ?? "common", address: options.address ?? USUAL_ADDRESS }
            : {},
    isUsed: (_wiring, variant) => variant.backpack !== undefined,
    lines: () => maskOf(BACKPACK_SIGNALS),
    build: (_lines, variant) => new Backpack(variant.backpack!, variant.address ?? USUAL_ADDRESS),
}
