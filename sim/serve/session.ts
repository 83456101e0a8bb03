import { Worker } from "node:worker_threads"
import { FirmwareRun, type RunOptions } from "../run/firmware-run.js"
import type { Request } from "./page/protocol.js"
import { SourceWatcher } from "./source-watcher.js"
import { View } from "./view.js"
import type { Order, Report } from "./worker-messages.js"

/** A run that has not made way for the next in this time is stuck in the VM. */
const STUCK_MS = 2000

/**
 * One firmware, run afresh whenever its source changes. The compiler and the VM are in a worker
 * thread, because either can hold a thread for seconds.
 */
export class Session {
    readonly view: View
    /** If set, it takes the message for a program that is too large from the start, and nothing runs. */
    onTooLarge?: (message: string) => void
    private readonly watcher = new SourceWatcher(() => this.start(true))
    private readonly keptInputs = new Map<string, number>()
    /** As the last run left them, since a board keeps them in its flash. */
    private settings: RunOptions["settings"]
    /** The errors of this run that `onFailure` has had. */
    private readonly told = new Set<string>()
    private worker?: Worker
    private runs = 0
    private stuck?: NodeJS.Timeout

    /** It throws for bad options. `onFailure` receives each error, of the compiler or the run. */
    constructor(
        private readonly firmware: string,
        private readonly options: RunOptions,
        private readonly onFailure: (message: string) => void,
    ) {
        this.view = new View(firmware, new FirmwareRun(options).snapshot())
    }

    start(compile: boolean): void {
        if (this.view.state.phase === "running")
            this.stuck ??= setTimeout(() => this.replaceWorker(), STUCK_MS)
        const options = {
            ...this.options,
            settings: this.settings ?? this.options.settings,
            keptInputs: Object.fromEntries(this.keptInputs),
        }
        this.told.clear()
        this.worker ??= this.createWorker()
        this.order({ kind: "start", run: ++this.runs, firmware: this.firmware, options, compile })
    }

    handle(request: Request): void {
        if (request.kind === "restart") return this.start(false)
        if (request.kind === "set" && !this.keep(request.name, request.value)) return
        this.order(request)
    }

    close(): void {
        this.watcher.close()
        this.dropWorker()
    }

    /** Keeps a value for the next run. Returns false if the firmware has no use for it. */
    private keep(name: string, value: number): boolean {
        const { controls, phase } = this.view.state
        const control = controls.find(control => control.name === name)
        if (control ? value < control.min || value > control.max : !this.keptInputs.has(name))
            return false
        this.keptInputs.set(name, value)
        if (phase === "stopped" || phase === "compiling")
            this.view.update({ controls: controls.map(c => (c === control ? { ...c, value } : c)) })
        return true
    }

    private order(order: Order): void {
        this.worker?.postMessage(order)
    }

    private receive({ run, update, screen, settings, sources, tooLarge }: Report): void {
        if (tooLarge && run === 1 && this.onTooLarge) {
            this.close()
            return this.onTooLarge(tooLarge)
        }
        if (sources) this.watcher.watch(sources.paths, sources.readAtMs)
        if (update.phase === "compiling" || run === this.runs) this.stopWaiting()
        if (run !== this.runs) return
        this.view.update(update, screen)
        this.settings = settings ?? this.settings
        for (const { level, text } of update.remarks ?? []) if (level === "error") this.tell(text)
        if (update.failure) this.tell(update.failure.message)
    }

    private tell(message: string): void {
        if (!this.told.has(message)) this.onFailure(message)
        this.told.add(message)
    }

    private createWorker(): Worker {
        const worker: Worker = new Worker(new URL("worker.js", import.meta.url))
            .on("message", (report: Report) => worker === this.worker && this.receive(report))
            .on("error", error => {
                this.dropWorker()
                const failure = { message: `the simulator failed: ${error.stack ?? error.message}` }
                this.receive({ run: this.runs, update: { phase: "stopped", failure } })
            })
        return worker
    }

    private replaceWorker(): void {
        this.dropWorker()
        this.view.update({ phase: "compiling" })
        this.start(true)
    }

    private dropWorker(): void {
        this.stopWaiting()
        void this.worker?.terminate()
        this.worker = undefined
    }

    private stopWaiting(): void {
        clearTimeout(this.stuck)
        this.stuck = undefined
    }
}
