import { stripVTControlCharacters } from "node:util"
import type { Run } from "../run.js"

const PANICS: Record<number, string | undefined> = {
    60001: "a fiber ran for too long without sleeping",
    60004: "out of memory",
}

/** Sorts the runtime's debug messages into the firmware's log and the error that ended it. */
export class RuntimeLog {
    /** True once the runtime has reported the end of the program. */
    ended = false
    private started = false
    private trace: string[] = []

    constructor(
        private readonly run: Run,
        private readonly locate: (line: string) => string = line => line,
    ) {}

    add(message: string): void {
        if (this.ended) return
        const panic = /^(?:PANIC (\d+)|RESTART requested)/.exec(message)
        // A console line starts with its level: > log, * warning, ! error, ? debug.
        const text = /^[>*!?] /.test(message) ? message.slice(2) : undefined
        if (panic) this.end(Number(panic[1] ?? 0))
        else if (!this.started) this.started = message.startsWith("* start:")
        else if (message === "! Unhandled exception") return
        else if (message.startsWith("* Exception: ")) this.trace = [message.slice(2)]
        else if (/^\* {2}(message:|at) /.test(message)) this.trace.push(message.slice(2))
        else if (text !== undefined) this.run.logged(text)
    }

    end(code: number): void {
        if (this.ended) return
        this.ended = true
        if (code === 0) return
        const trace = this.trace
            .map(line => stripVTControlCharacters(this.locate(line)).replace(/ \[as F\w+\]/, ""))
            .filter(line => !line.includes("lcdsim-"))
            .join("\n")
            .replace(/^Exception: (.*)\n message:/, "$1:")
        this.run.error = [PANICS[code], trace].filter(Boolean).join("\n") || `panic ${code}`
    }
}
