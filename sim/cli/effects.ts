import { formatNs } from "../bus/findings.js"
import type { RunResult } from "../run/firmware-run.js"
import type { OutputChange } from "../run/outputs.js"

/** What a run has besides its screen. A capture has none of it. */
export type Effects = Partial<Pick<RunResult, "outputs" | "settings" | "heap" | "size">>

const CHANGES_SHOWN = 4
/** DeviceScript's mark on the key of a password. */
const SECRET = "$"

export function describeEffects({ outputs = [], settings = {}, heap, size }: Effects): string[] {
    const names = [...new Set(outputs.map(({ name }) => name))]
    const kept = Object.entries(settings).map(
        ([key, value]) => `${key}=${key.startsWith(SECRET) ? "..." : JSON.stringify(value)}`,
    )
    return [
        ...names.map(
            name => `output ${name}: ${history(outputs.filter(change => change.name === name))}`,
        ),
        ...(kept.length > 0 ? [`settings: ${kept.join(", ")}`] : []),
        ...(heap ? [`heap: ${heap.used} of ${heap.limit} bytes`] : []),
        ...(size
            ? [
                  `size: ${size.total} of ${size.totalLimit} bytes, code ${size.code} of ${size.codeLimit}`,
              ]
            : []),
    ]
}

function history(changes: OutputChange[]): string {
    const last = changes
        .slice(-CHANGES_SHOWN)
        .map(({ value, timeNs }) => `${value} at ${formatNs(timeNs)}`)
    const earlier = changes.length - last.length
    return (earlier > 0 ? [`${earlier} earlier`, ...last] : last).join(", ")
}
