import { checkType } from "../../drawing/arguments"
import { spend } from "../../drawing/opcodes"
import { checkInteger } from "../../options/checks"

const MOST_READINGS = 1000
const READING_OPCODES = 40

/** The latest readings of something, for a chart. Each takes 8 bytes, from the start. */
export class Readings {
    /** The oldest first. NaN is a gap, or a place that has had no reading yet. */
    readonly values: number[] = []

    /** `count` is how many it keeps: 2 to 1000. */
    constructor(count: number) {
        checkInteger("count", count, 2, MOST_READINGS)
        spend(count * READING_OPCODES)
        this.values.insert(0, count)
        for (let i = 0; i < count; i++) this.values[i] = NaN
    }

    /** Adds a reading and drops the oldest. Undefined, NaN or an infinity leaves a gap. */
    add(value: number | undefined): void {
        const reading = value ?? NaN
        checkType("value", reading, "number")
        this.values.insert(0, -1)
        this.values.push(reading - reading === 0 ? reading : NaN)
    }
}

/** A chart's scale. A reading beyond it stays at the edge. */
export interface ChartScale {
    /** By default, the lowest reading. */
    min?: number
    /** By default, the highest reading. */
    max?: number
}

export function valuesOf(readings: Readings): number[] {
    if (!(readings instanceof Readings)) throw new TypeError("readings must be a new Readings()")
    return readings.values
}

/** Fills in the ends that `scale` leaves open. A flat line gets `room` on each open side. */
export function fitScale(values: number[], scale: ChartScale, room: number): ChartScale {
    checkType("min", scale.min ?? 0, "number")
    checkType("max", scale.max ?? 0, "number")
    spend(values.length * READING_OPCODES)
    let lowest = scale.max ?? Infinity
    let highest = scale.min ?? -Infinity
    for (const value of values) {
        if (value < lowest) lowest = value
        if (value > highest) highest = value
    }
    let min = scale.min ?? lowest
    let max = scale.max ?? highest
    if (min === Infinity) min = max = 0
    if (min !== max) return { min, max }
    return { min: scale.min ?? min - room, max: scale.max ?? max + room }
}
