import type { FrameTimer } from "../run/frame-timer.js"
import type { FirmwareRun } from "../run/firmware-run.js"
import type { Output, PageState } from "./page/protocol.js"

export function outputsOf({ outputs }: FirmwareRun): Output[] {
    const changedMs = new Map(outputs.list().map(({ name, timeNs }) => [name, timeNs / 1e6]))
    return Object.entries(outputs.present).map(([name, value]) => ({
        name,
        service: outputs.serviceOf(name),
        value,
        changedMs: changedMs.get(name),
    }))
}

export function gaugesOf({ limits, timeNs }: FirmwareRun, frames: FrameTimer): PageState["gauges"] {
    const { heap, size } = limits ?? {}
    return {
        frame: frames.latest(timeNs),
        heap: heap && { used: heap.used, limit: heap.limit },
        size,
    }
}
