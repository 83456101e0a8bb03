import { byId, element, showRows } from "./dom.js"
import { type Failure, LOG_LINES, type LogLine, type PageState } from "./protocol.js"

export function addToLog(lines: LogLine[]): void {
    const log = byId("log")
    const following = log.scrollHeight - log.scrollTop - log.clientHeight < 8
    for (const { timeMs, text } of lines) {
        const time = element("time", {}, (timeMs / 1000).toFixed(3))
        log.append(element("li", {}, time, element("span", {}, text)))
    }
    while (log.childElementCount > LOG_LINES) log.firstElementChild?.remove()
    if (following) log.scrollTop = log.scrollHeight
}

/** A failure is listed too, since its box can be closed. */
export function showRemarks({ remarks, failure }: PageState): void {
    const text = failure?.message.split("\n")[0]
    const others = remarks.filter(remark => remark.level !== "ok" && remark.text !== text)
    const rows = (text === undefined ? remarks : [{ level: "error", text }, ...others]).map(
        ({ level, text }) =>
            element("li", { className: level }, element("b", {}, level), element("span", {}, text)),
    )
    showRows(byId("remarks"), rows)
}

export function showFailure(failure: Failure | null): void {
    byId("failure").hidden = !failure
    const { message = "", excerpt } = failure ?? {}
    byId("failure-place").textContent = excerpt ? `${excerpt.file}:${excerpt.line}` : "Error"
    byId("failure-message").textContent = message
    const lines = excerpt?.lines.map((text, i) => {
        const value = excerpt.firstLine + i
        return element("li", { value, className: value === excerpt.line ? "culprit" : "" }, text)
    })
    byId("excerpt").replaceChildren(...(lines ?? []))
}
