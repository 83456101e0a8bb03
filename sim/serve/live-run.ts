import { isDeepStrictEqual } from "node:util"
import type { FirmwareRun, RunOptions, RunSnapshot } from "../run/firmware-run.js"
import { FrameTimer } from "../run/frame-timer.js"
import { simulate } from "../hosts/simulate.js"
import { RealTime } from "../hosts/real-time.js"
import type { Firmware } from "../toolchain/compile.js"
import { InputQueue } from "./input-queue.js"
import { LOG_LINES, type LogLine, type Request, type Update } from "./page/protocol.js"
import { gaugesOf, outputsOf } from "./readings.js"
import { judge, type Judgement, remarksOn } from "./remarks.js"
import type { Progress } from "./worker-messages.js"

const JUDGE_EVERY_NS = 250e6
/** Only a collection counts the heap, and a quiet program has few. Each takes a little of its time. */
const COLLECT_EVERY_NS = 5e9
/** Until then, a restarted program keeps its controls, so that they keep the focus. */
const STARTING_NS = 500e6

/** One run in real time, which reports to the page and takes its requests between slices. */
export class LiveRun {
    private readonly ending = new AbortController()
    private readonly clock = new RealTime()
    private readonly frames = new FrameTimer()
    private readonly inputs = new InputQueue(
        name => this.going?.inputs.list().find(input => input.name === name)?.kind,
    )
    private readonly log: LogLine[] = []
    private readonly notes: string[] = []
    private going?: FirmwareRun
    private isUf2 = false
    private firstSettings: Record<string, unknown> = {}
    private judgement: Judgement = { errors: [], diagnosis: [], notes: [], isSettled: false }
    private judgeAtNs = JUDGE_EVERY_NS
    private collectAtNs = JUDGE_EVERY_NS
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
        this.isUf2 = typeof firmware === "string"
        this.report({ update: { phase: "running", failure: null, newLog: true } })
        const result = await simulate(firmware, {
            ...this.options,
            board:
                this.options.board ??
                (typeof firmware === "string" ? undefined : firmware.imported[0]),
            forMs: 1e12,
            keepLog: false,
            frames: this.frames,
            signal: this.ending.signal,
            onLog: (text, timeNs) => this.log.push({ timeMs: timeNs / 1e6, text }),
            onNote: note => this.notes.push(note),
            onProgress: run => this.betweenSlices(run),
        })
        if (!result.error)
            this.notes.push(
                "the firmware has ended itself, as ds.restart() does where no board is imported",
            )
        const review = this.going && { ...this.review(this.going), controls: this.controls() }
        this.judgement.diagnosis = result.diagnosis
        this.show(result, review)
        return result.error
    }

    handle(request: Request): void {
        if (request.kind === "set") this.inputs.add(request.name, request.value)
        else this.paused = request.kind === "pause"
        this.wake?.()
    }

    stop(): void {
        this.ending.abort()
        this.wake?.()
    }

    private async betweenSlices(run: FirmwareRun): Promise<void> {
        if (!this.going) this.firstSettings = run.settings.values
        this.going = run
        const controls = this.controls()
        // Shown before the wait, which takes a slice off the time from a press to the screen.
        this.show(run.snapshot(), {
            phase: "running",
            ...(run.timeNs > this.judgeAtNs && this.review(run)),
            ...((controls.length > 0 || run.timeNs > STARTING_NS) && { controls }),
        })
        await this.clock.waitFor(run.timeNs)
        while (this.paused && !this.stopped) {
            this.report({ update: { phase: "paused", controls: this.controls() } })
            await new Promise<void>(resolve => (this.wake = resolve))
            this.clock.resume()
        }
        this.inputs.apply(run)
    }

    private controls(): NonNullable<Update["controls"]> {
        return this.inputs.ahead(this.going?.inputs.list() ?? [])
    }

    /** What costs too much for each slice, or would change too fast to be read. */
    private review(run: FirmwareRun): Update {
        this.judgement = judge(run, this.isUf2)
        this.judgeAtNs = run.timeNs + JUDGE_EVERY_NS
        if (run.timeNs > this.collectAtNs) {
            run.limits?.heap.collect()
            this.collectAtNs = run.timeNs + COLLECT_EVERY_NS
        }
        return { gauges: gaugesOf(run, this.frames) }
    }

    private show(snapshot: RunSnapshot, more?: Update): void {
        const { going, judgement } = this
        const { module, pixels, i2c, text = [], timeNs } = snapshot
        const notes = [...this.notes, ...judgement.notes]
        const update = {
            ...more,
            timeMs: Math.floor(timeNs / 1e8) * 100,
            speed: Number(this.clock.speed.toPrecision(2)),
            text,
            outputs: going ? outputsOf(going) : [],
            remarks: remarksOn(snapshot, { ...judgement, notes }, this.options.faults),
            log: this.log.splice(0).slice(-LOG_LINES),
        }
        const settings = going && this.settingsToKeep(going)
        this.report({ update, screen: { module, pixels, i2c }, settings })
    }

    /** Without those that are as the project's .env files gave them, since the files may change. */
    private settingsToKeep({ settings }: FirmwareRun): Record<string, unknown> {
        const { options, firstSettings } = this
        return Object.fromEntries(
            Object.entries(settings.values).filter(
                ([key, value]) =>
                    key in (options.settings ?? {}) ||
                    !isDeepStrictEqual(value, firstSettings[key]),
            ),
        )
    }
}
