import { replay } from "../capture/replay.js"
import type { Variant } from "../modules/variant.js"
import { Report, type ReportOptions } from "./report.js"

export interface ReplayArguments extends ReportOptions {
    module: string
    map?: Record<string, string>
    variant?: Variant
    sampleRate?: number
}

const PROGRESS_EVERY_MS = 1000

/** Returns the exit status. */
export async function replayCommand(capture: string, options: ReplayArguments): Promise<number> {
    const report = new Report(options, capture)
    const inPlace = process.stderr.isTTY
    let shownMs = performance.now()
    const result = await replay(capture, {
        ...options,
        onInstruction: report.onInstruction,
        onProgress(fraction) {
            if (performance.now() - shownMs < PROGRESS_EVERY_MS) return
            shownMs = performance.now()
            process.stderr.write(
                `replaying: ${Math.floor(fraction * 100)}%${inPlace ? "\r" : "\n"}`,
            )
        },
    }).finally(() => inPlace && process.stderr.clearLine(0))
    return report.finish(result)
}
