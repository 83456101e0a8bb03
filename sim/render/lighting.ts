import type { Snapshot } from "../hardware/cabled-display.js"
import { findModule, type Look } from "../modules/catalog.js"

/** What a picture of the screen needs. Only a backpack can switch the backlight. */
export type Screen = Pick<Snapshot, "module" | "pixels" | "unknown"> & {
    i2c?: { backlight: boolean }
}

/** How much of the red, green and blue is left in the light of the room. */
const UNLIT = [0.52, 0.5, 0.95]

export function isUnlit(screen: Pick<Screen, "i2c">): boolean {
    return screen.i2c?.backlight === false
}

/** The module's look, dimmed if its backlight is off. */
export function lookOf(screen: Pick<Screen, "module" | "i2c">): Look {
    const { look } = findModule(screen.module)
    if (!isUnlit(screen)) return look
    return { ...look, background: dim(look.background), off: dim(look.off), on: dim(look.on) }
}

export function rgb(color: string): number[] {
    return [...Buffer.from(color.slice(1), "hex")]
}

function dim(color: string): string {
    return `#${Buffer.from(rgb(color).map((level, i) => level * UNLIT[i])).toString("hex")}`
}
