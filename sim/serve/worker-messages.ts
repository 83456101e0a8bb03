// What a session and its worker thread say to each other.
import type { RunOptions } from "../run/firmware-run.js"
import type { Screen } from "../render/lighting.js"
import type { Request, Update } from "./page/protocol.js"

export interface Start {
    kind: "start"
    /** Counts the starts, so that a late report of an earlier run can be told apart. */
    run: number
    firmware: string
    options: RunOptions
    /** False if the firmware that was compiled last will do. */
    compile: boolean
}

export type Order = Start | Request

export interface Progress {
    update: Update
    screen?: Screen
    /** What the next run is to find. */
    settings?: RunOptions["settings"]
    /** The files that the compiler read or looked for, and when it began. */
    sources?: { paths: string[]; readAtMs: number }
    /** Why the program does not fit its board. */
    tooLarge?: string
}

export interface Report extends Progress {
    run: number
}
