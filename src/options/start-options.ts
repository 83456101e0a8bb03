import { checkInteger, shown } from "./checks"

export interface StartOptions {
    /** Lengthens every wait by this factor, from 1 to 10, for a slow clone. */
    waitScale?: number
    /** With `false`, the display is not touched until its first use, such as `selfTest()`. */
    autoInit?: boolean
}

export function waitScaleOf(options: StartOptions): number {
    const scale = options.waitScale ?? 1
    if (typeof scale !== "number" || !(scale >= 1 && scale <= 10))
        throw new RangeError(`waitScale must be from 1 to 10, not ${shown(scale)}`)
    return scale
}

export function checkMultiple(name: string, value: number, unit: number, max: number): void {
    checkInteger(name, value, unit, max)
    if (value % unit !== 0)
        throw new RangeError(`${name} must be a multiple of ${unit}, not ${value}`)
}
