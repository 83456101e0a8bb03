import { byId } from "./dom.js"
import type { PageState } from "./protocol.js"

const kilobytes = (bytes: number): string => `${Number((bytes / 1024).toPrecision(3))}`
const share = (used: number, limit: number): string =>
    `${kilobytes(used)} of ${kilobytes(limit)} KB`
const milliseconds = (ns: number): string => `${(ns / 1e6).toFixed(ns < 10e6 ? 1 : 0)} ms`

export function showGauges({ frame, heap, size }: PageState["gauges"]): void {
    const rate = frame?.perSecond ? `, ${frame.perSecond.toFixed(1)} a second` : ""
    if (!frame) show("frame")
    else
        show(
            "frame",
            milliseconds(frame.totalNs),
            `${milliseconds(frame.sendingNs)} to send${rate}`,
        )

    if (!heap?.used) show("heap")
    else show("heap", share(heap.used, heap.limit), "at its fullest", heap.used / heap.limit)

    if (!size) return show("size")
    const { code, codeLimit, total, totalLimit } = size
    const fullness = Math.max(code / codeLimit, total / totalLimit)
    show("size", share(total, totalLimit), `code ${share(code, codeLimit)}`, fullness)
}

function show(id: string, figure = "–", detail = "", fullness?: number): void {
    const gauge = byId(id)
    gauge.querySelector("b")!.textContent = figure
    gauge.querySelector("small")!.textContent = detail
    const meter = gauge.querySelector("meter")
    if (meter) Object.assign(meter, { value: fullness ?? 0, hidden: fullness === undefined })
}
