import type { Verdict } from "../diagnosis/verdict.js"
import type { FirmwareRun, RunOptions, RunSnapshot } from "../run/firmware-run.js"
import { simulate } from "../hosts/simulate.js"
import { RealTime } from "../hosts/real-time.js"
import { asksForInput } from "../inputs/roles/notes.js"
import type { Firmware } from "../toolchain/compile.js"
import { InputQueue } from "./input-queue.js"
import { LOG_LINES, type LogLine, type Request, type Update } from "./page/protocol.js"
import { remarksOn } from "./remarks.js"
import type { Progress } from "./worker-messages.js"

const JUDGE_EVERY_NS = 250e6
/** Until then, a run that has no display or no inputs may be about to start them. */
const STARTING_NS = 500e6

/** One run in real time, which reports to the page and takes its requests between slices. */
export class LiveRun {
    private readonly ending = new AbortController()
    private readonly clock = new RealTime()
    private readonly inputs = new InputQueue()
    private readonly log: LogLine[] = []
    private notes: string[] = []
    private verdict: Verdict = { diagnosis: [], notes: [] }
    private judgedNs = 0
    private paused = false
    private wake?: () => void

    constructor(
        private readonly options: RunOptions,
        private readonly report: (progress: Progress) => void,
    ) {}

    get stopped(): boolean {
        return this.ending.signal.aborted
    }

    /** Returns the error that ended the firmware, if one did. */
    async run(firmware: Firmware | string): Promise<string | undefined> {
        this.report({ update: { phase: "running", failure: null, newLog: true } })
        const result = await simulate(firmware, {
            ...this.options,
            board:
                this.options.board ??
                (typeof firmware === "string" ? undefined : firmware.imported[0]),
            forMs: 1e12,
            keepLog: false,
            signal: this.ending.signal,
            onLog: (text, timeNs) => this.log.push({ timeMs: timeNs / 1e6, text }),
            onNote: note => this.notes.push(note),
            onProgress: run => this.betweenSlices(run),
        })
        this.verdict = { diagnosis: result.diagnosis, notes: this.verdict.notes }
        if (!result.error)
            this.notes.push(
                "the firmware has ended itself, as ds.restart() does where no board is imported",
            )
        this.show(result)
        return result.error
    }

    handle(request: Request): void {
        if (request.kind === "set") this.set(request.name, request.value)
        else this.paused = request.kind === "pause"
        this.wake?.()
    }

    stop(): void {
        this.ending.abort()
        this.wake?.()
    }

    private set(name: string, value: number): void {
        this.inputs.add(name, value)
        this.notes = this.notes.filter(note => !asksForInput(note))
    }

    private async betweenSlices(run: FirmwareRun): Promise<void> {
        if (run.timeNs - this.judgedNs > JUDGE_EVERY_NS) {
            this.verdict = judge(run)
            this.judgedNs = run.timeNs
        }
        // Shown before the wait, which takes a slice off the time from a press to the glass.
        this.show(run.snapshot(), { phase: "running", ...controlsOf(run) })
        await this.clock.waitFor(run.timeNs)
        while (this.paused && !this.stopped) {
            this.inputs.apply(run)
            this.report({ update: { phase: "paused", ...controlsOf(run) } })
            await new Promise<void>(resolve => (this.wake = resolve))
            this.clock.resume()
        }
        this.inputs.apply(run)
    }

    private show(snapshot: RunSnapshot, more?: Update): void {
        const { module, pixels, i2c, text = [], timeNs } = snapshot
        const notes = [...this.notes, ...this.verdict.notes]
        const update = {
            ...more,
            timeMs: Math.floor(timeNs / 1e8) * 100,
            speed: Number(this.clock.speed.toPrecision(2)),
            text,
            remarks: remarksOn(snapshot, { ...this.verdict, notes }),
            log: this.log.splice(0).slice(-LOG_LINES),
        }
        this.report({ update, glass: { module, pixels, i2c } })
    }
}

function judge(run: FirmwareRun): Verdict {
    const { diagnosis, notes } = run.diagnose()
    const unwired = run.timeNs > STARTING_NS ? run.whyUnwired() : undefined
    return { diagnosis, notes: unwired ? [unwired, ...notes] : notes }
}

function controlsOf(run: FirmwareRun): Update {
    const controls = run.inputs.list()
    return controls.length > 0 || run.timeNs > STARTING_NS ? { controls } : {}
}
