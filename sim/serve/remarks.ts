import { describeFinding, sortWarnings } from "../bus/findings.js"
import type { Verdict } from "../diagnosis/verdict.js"
import type { Snapshot } from "../hardware/cabled-display.js"
import type { Remark } from "./page/protocol.js"

/** All that the simulator has to say about a run, the gravest first. */
export function remarksOn(snapshot: Snapshot, { diagnosis, notes }: Verdict): Remark[] {
    const remarks = (level: Remark["level"], texts: string[]): Remark[] =>
        [...new Set(texts)].map(text => ({ level, text }))
    const off = snapshot.busWrites > 0 && !snapshot.displayOn ? ["the display is switched off"] : []
    const sorted = sortWarnings(snapshot)
    return [
        ...remarks(
            "diagnosis",
            diagnosis.map(({ message }) => message),
        ),
        ...remarks("violation", snapshot.violations.map(describeFinding)),
        ...remarks("warning", sorted.warnings),
        ...remarks("note", [...notes, ...sorted.remarks, ...off]),
    ]
}
