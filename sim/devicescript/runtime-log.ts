import { stripVTControlCharacters } from "node:util"

const FAILURE =
    /^! (Unhandled exception|Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic_.*))$/
/** The line that holds what the program threw. */
const MESSAGE = /^ message:/

/** Sorts the runtime's debug messages into the firmware's log and the error that ended it. */
export class RuntimeLog {
    /** True once the runtime has reported the end of the program. */
    ended = false
    /** Otherwise `ds.restart()` is the end. */
    followsRestarts = false
    private started = false
    /** The lines of the error, once there is one. */
    private trace?: string[]

    constructor(
        private readonly run: { logged(line: string): void; error?: string },
        private readonly locate: (line: string) => string = line => line,
    ) {}

    add(message: string): void {
        // A newline in an error's message leaves the rest of it without a level.
        const { trace = [] } = this
        if (MESSAGE.test(trace.at(-1) ?? "") && !/^[*!] /.test(message))
            return void trace.push(`${trace.pop()}\n${message}`)
        // A console line starts with its level: > log, * warning, ! error, ? debug.
        if (this.ended || !/^[>*!?] /.test(message)) return
        // `@devicescript/drivers` says this to a simulator, and never on a board.
        if (message.startsWith("? request sim: ")) return
        const text = message.slice(2)
        if (FAILURE.test(message)) this.trace ??= []

        if (!this.started) this.started = message.startsWith("* start:")
        else if (message === "* RESTART requested" && this.followsRestarts) this.started = false
        else if (message === "* stop program" || message === "* RESTART requested") this.end()
        else if (this.trace) this.trace.push(text)
        else this.run.logged(text)
    }

    end(): void {
        if (this.ended) return
        this.ended = true
        this.run.error = this.trace
            ?.flatMap(line => (MESSAGE.test(line) ? line : this.tidy(line)))
            .join("\n")
            .replace(/^Exception: (.*)\n message:/, "$1:")
    }

    private tidy(line: string): string[] {
        const text = stripVTControlCharacters(this.locate(line)).replace(/ \[as F\w+\]/, "")
        return text === "Unhandled exception" || text.includes("lcdsim-") ? [] : [text]
    }
}
