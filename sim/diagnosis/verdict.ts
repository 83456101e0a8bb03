import { type Signal, signalsIn } from "../bus/signals.js"
import type { BackpackBoard } from "../adapters/backpack/pin-map.js"

/** One reason why the screen does not show what was meant. */
export interface Diagnosis {
    /** The lines to look at, such as "RW" or "D3". Empty if no line is at fault. */
    lines: string[]
    /** What is wrong, on what evidence, and what to do. */
    message: string
}

export interface Verdict {
    /** Empty when all is well. */
    diagnosis: Diagnosis[]
    notes: string[]
}

/** What is known of the traffic besides the levels. */
export interface Circumstances {
    /** Nothing more was to come, so a step that is absent is missing rather than late. */
    finished: boolean
    /** How far a run has come. */
    nowNs?: number
    /** The time of one sample of a capture, if it is known. */
    sampleNs?: number
    /** This library drives the module: it leaves a step out only when asked to. */
    ownDriver?: boolean
    /** The module is wired just as that driver's start call says, and no wire has been broken. */
    soundWires?: boolean
    /** Its start call has the module's size, so a duty or a row that differs was asked for. */
    rightSize?: boolean
    /** The pin map that its start call names. */
    driverBackpack?: BackpackBoard
    /** Another display was started, so traffic that passes this one by is no fault. */
    sharedBus?: boolean
    /** The data lines come from a shift register, so they move many times for each strobe. */
    rippling?: boolean
}

const LABELS: Partial<Record<Signal, string>> = { RW: "R/W", CD: "C/D" }

export function finding(lines: number, message: string): Diagnosis {
    return { lines: signalsIn(lines), message }
}

/** The lines of a mask as prose: "RS and E". */
export function named(lines: number): string {
    return listed(signalsIn(lines).map(signal => LABELS[signal] ?? signal))
}

export function listed(items: readonly string[], last = "and"): string {
    if (items.length < 2) return items.join()
    return `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`
}

export function level(high: number | boolean): string {
    return high ? "high" : "low"
}
