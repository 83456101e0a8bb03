import { checkType } from "../../drawing/arguments"

/** The values at the two ends of a bar or a gauge. A value beyond them stays at the end. */
export interface Scale {
    /** The default is 0. */
    min?: number
    /** The default is 100. */
    max?: number
}

/** Where a value lies on a scale, from 0 to 1. It is -1 for NaN or no value. */
export function shareOf(value: number | undefined, scale: Scale | undefined): number {
    const min = scale?.min ?? 0
    const max = scale?.max ?? 100
    checkType("value", value ?? 0, "number")
    checkType("min", min, "number")
    checkType("max", max, "number")
    const share = ((value ?? NaN) - min) / (max - min)
    if (share >= 0) return Math.min(share, 1)
    return share < 0 || value === min ? 0 : -1
}
