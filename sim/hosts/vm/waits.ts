import type { FirmwareRun } from "../../run/firmware-run.js"
import { type Fiber, type Fibers, TOP_LEVEL } from "../../devicescript/fibers.js"

/** Longer than a program's own server takes to be announced and bound, which is up to 1.5 s. */
const PATIENCE_NS = 2e9

/** Finds out what the firmware is waiting for, and whether that can ever come. */
export class Waits {
    private activeNs = 0
    /** Since when each fiber has waited for a role to answer. */
    private unanswered = new Map<number, number>()

    constructor(
        private readonly fibers: Fibers,
        private readonly run: FirmwareRun,
    ) {}

    /** The firmware has done something that can be seen. */
    noteActivity(): void {
        this.activeNs = this.run.timeNs
    }

    /** To be called whenever the VM is idle. True if the top level can never go on by itself. */
    isStuck(): boolean {
        const { timeNs } = this.run
        const fibers = this.fibers.list()
        const asking = fibers.filter(
            f => f.waitsIn === "read" || (f.waitsIn === "send" && !f.timed),
        )
        if (asking.length > 0 || this.unanswered.size > 0)
            this.unanswered = new Map(
                asking.map(({ id }) => [id, this.unanswered.get(id) ?? timeNs]),
            )
        const overdue = asking.filter(({ id }) => timeNs - this.unanswered.get(id)! > PATIENCE_NS)
        for (const fiber of overdue) {
            this.run.note(`${this.describe(fiber)} for an answer that no simulated service gives`)
            this.unanswered.set(fiber.id, Infinity)
        }
        if (overdue.some(({ id }) => id === TOP_LEVEL)) return true

        const inputComes = this.run.timetable.nextNs < Infinity || this.run.options.world
        if (inputComes || this.fibers.timers > 0 || fibers.some(willWake)) this.noteActivity()
        return timeNs - this.activeNs > PATIENCE_NS && !this.unanswered.has(TOP_LEVEL)
    }

    /** Says where a stuck top level stands. */
    noteStuck(): void {
        const topLevel = this.fibers.list().find(({ id }) => id === TOP_LEVEL)
        if (!topLevel || this.unanswered.has(TOP_LEVEL)) return
        const names = this.run.inputs.list().map(input => input.name)
        const advice =
            names.length > 0
                ? `its inputs are ${names.join(", ")}: set one with --input NAME=VALUE@MS`
                : "it has no input that could end the wait"
        this.run.note(
            `${this.describe(topLevel)} for something that nothing is going to do; ${advice}`,
        )
    }

    /** Says what the end of the top level has cut short. */
    notePending(subscribed: string[]): void {
        const fibers = this.fibers.list().filter(f => f.id !== TOP_LEVEL && f.timed && !f.builtIn)
        const subscriptions = subscribed.length === 1 ? "a subscription" : "subscriptions"
        const pending = [
            ...counted(this.fibers.timers, "timer"),
            ...counted(fibers.length, "fiber"),
            ...(subscribed.length > 0 ? [`${subscriptions} to ${subscribed.join(", ")}`] : []),
        ]
        if (pending.length > 0)
            this.run.note(
                `the top level ended with timers or subscriptions pending (${pending.join("; ")}); ` +
                    "to let them run, give --for MS",
            )
    }

    private describe(fiber: Fiber): string {
        const line = this.fibers.lineOf(fiber)
        return `the firmware waits${line ? ` at ${line}` : ""}`
    }
}

function willWake({ timed, waitsIn, builtIn }: Fiber): boolean {
    return timed && !builtIn && (waitsIn === "sleep" || waitsIn === "suspend")
}

function counted(count: number, noun: string): string[] {
    return count > 0 ? [`${count} ${noun}${count === 1 ? "" : "s"}`] : []
}
