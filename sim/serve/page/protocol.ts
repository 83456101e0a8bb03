// What the page and its server say to each other, as JSON over a WebSocket.
import type { InputInfo as Control } from "../../inputs/input.js"

export type { Control }

export interface PageState {
    title: { firmware: string; module: string; chip: string }
    phase: "compiling" | "running" | "paused" | "stopped" | "disconnected"
    timeMs: number
    /** Simulated time over real time. It is below 1 where the computer cannot keep up. */
    speed: number
    look: GlassLook
    /** As in a result. */
    pixels: string[]
    text: string[]
    controls: Control[]
    outputs: Output[]
    gauges: {
        frame?: { totalNs: number; sendingNs: number; perSecond: number }
        /** These two are as in a result, and only a run as a board has them. */
        heap?: { used: number; limit: number }
        size?: { code: number; codeLimit: number; total: number; totalLimit: number }
    }
    remarks: Remark[]
    failure: Failure | null
}

/** What the page shows of a program that has not run yet. */
export const UNSTARTED = { timeMs: 0, speed: 1, controls: [], outputs: [], gauges: {}, remarks: [] }

/** What has changed, with the lines that were logged since the last update. */
export interface Update extends Partial<PageState> {
    /** The log starts afresh. */
    newLog?: true
    log?: LogLine[]
}

export type Request =
    { kind: "set"; name: string; value: number } | { kind: "pause" | "resume" | "restart" }

/** The server and the page both keep this many of the latest lines. */
export const LOG_LINES = 500

export interface LogLine {
    timeMs: number
    text: string
}

export interface GlassLook {
    across: DotAxis
    down: DotAxis
    background: string
    off: string
    on: string
    lit: boolean
}

/** Where the dots lie along one axis of the screen, in pitches from dot to dot. */
export interface DotAxis {
    starts: number[]
    dotSize: number
    window: number
}

export interface Output {
    name: string
    /** Such as "relay". A bare pin has none. */
    service?: string
    value: number
    changedMs?: number
}

export interface Remark {
    level: "ok" | "fault" | "error" | "diagnosis" | "violation" | "warning" | "note"
    text: string
}

/** A compile error or an exception. */
export interface Failure {
    message: string
    excerpt?: Excerpt
}

/** The source round the line that failed. */
export interface Excerpt {
    file: string
    line: number
    firstLine: number
    lines: string[]
}
