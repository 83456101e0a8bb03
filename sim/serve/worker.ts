// The thread in which a session's firmware is compiled and run, one run at a time.
import { setImmediate } from "node:timers/promises"
import { parentPort } from "node:worker_threads"
import { InputError } from "../support/errors.js"
import { Build } from "./build.js"
import { LiveRun } from "./live-run.js"
import { UNSTARTED } from "./page/protocol.js"
import type { Order, Progress, Report, Start } from "./worker-messages.js"

const port = parentPort!
let build: Build | undefined
let latest: LiveRun | undefined
let finished = Promise.resolve()

port.on("message", (order: Order) => {
    if (order.kind !== "start") return latest?.handle(order)
    const report = (progress: Progress): void =>
        port.postMessage({ ...progress, run: order.run } satisfies Report)
    latest?.stop()
    const live = (latest = new LiveRun(order.options, report))
    finished = finished.then(() => compileAndRun(order, live, report))
})

async function compileAndRun(
    { firmware, compile }: Start,
    live: LiveRun,
    report: (progress: Progress) => void,
): Promise<void> {
    if (compile || build?.error !== undefined) build = undefined
    // Of the saves that came during a compile, only the last is worth another.
    await setImmediate()
    if (live.stopped) return
    if (!build) {
        report({ update: { phase: "compiling", failure: null } })
        build = new Build(firmware)
        report({ update: UNSTARTED, sources: build.sources, tooLarge: build.tooLarge })
    }
    const error = build.firmware ? await live.run(build.firmware).catch(messageOf) : build.error
    report({ update: { phase: "stopped", failure: error ? build.failure(error) : null } })
}

function messageOf(error: unknown): string {
    if (error instanceof InputError) return error.message
    throw error
}
