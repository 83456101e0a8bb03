import { checkType } from "../../drawing/arguments"

/** The sine of an angle in radians, good to 0.00001. The runtime has no `Math.sin`. */
export function sin(radians: number): number {
    if (typeof radians !== "number") checkType("radians", radians, "number")
    // Within a quarter turn of zero, five terms of the series are enough.
    const halfTurns = Math.round(radians / Math.PI)
    const x = radians - halfTurns * Math.PI
    const square = x * x
    const sine =
        x * (1 - (square / 6) * (1 - (square / 20) * (1 - (square / 42) * (1 - square / 72))))
    return (halfTurns & 1) === 0 ? sine : -sine
}

/** The cosine of an angle in radians, good to 0.00001. */
export function cos(radians: number): number {
    if (typeof radians !== "number") checkType("radians", radians, "number")
    return sin(radians + Math.PI / 2)
}
