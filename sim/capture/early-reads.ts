import { type Findings, formatNs } from "../bus/findings.js"
import type { RecordedRead } from "../chips/chip.js"

interface Tally {
    first: RecordedRead
    count: number
}

/** Judges the data reads that come sooner than the worst case allows, by what the chip answered. */
export class EarlyReads {
    /** A dummy read is `unknown`, as is one of a byte that was never written. */
    private early: { right?: Tally; wrong?: Tally; unknown?: Tally } = {}
    private hasAnsweredRight = false

    take(read: RecordedRead, findings: Findings): void {
        this.hasAnsweredRight ||= read.answer === "right"
        if (findings.isShort(read.waitedNs, read.neededNs))
            (this.early[read.answer] ??= { first: read, count: 0 }).count++
    }

    /** At the end, as a read that proves nothing goes by the others. */
    report(findings: Findings): void {
        const { right, wrong, unknown } = this.early
        this.early = {}
        const trusted = this.hasAnsweredRight && !wrong
        const harmless = merged(right, trusted ? unknown : undefined)
        const harmful = merged(wrong, trusted ? undefined : unknown)
        if (harmless) {
            const { timeNs, waitedNs, neededNs } = harmless.first
            const message = `the wait before a read was ${formatNs(waitedNs)}, and the slowest chip needs ${formatNs(neededNs)}, but this one gave the right bytes`
            for (let i = 0; i < harmless.count; i++) findings.warn("early-read", timeNs, message)
        }
        if (harmful) {
            const { timeNs, waitedNs, neededNs } = harmful.first
            for (let i = 0; i < harmful.count; i++)
                findings.atLeast(
                    "read-while-busy",
                    "the wait before a read",
                    timeNs,
                    waitedNs,
                    neededNs,
                )
        }
    }
}

function merged(a?: Tally, b?: Tally): Tally | undefined {
    if (!a || !b) return a ?? b
    return { first: a.first.timeNs < b.first.timeNs ? a.first : b.first, count: a.count + b.count }
}
