import { describeFinding, sortWarnings } from "../bus/findings.js"
import type { Verdict } from "../diagnosis/verdict.js"
import type { Snapshot } from "../hardware/cabled-display.js"
import type { Fault } from "../hardware/faults.js"
import { asksForInput } from "../inputs/roles/notes.js"
import type { FirmwareRun } from "../run/firmware-run.js"
import type { Remark } from "./page/protocol.js"

/** Until then, a firmware may be about to start its display or an input. */
const STARTING_NS = 1e9

export interface Judgement extends Verdict {
    /** What is wrong with the inputs. */
    errors: string[]
    /** Whether enough has happened for an "ok" to mean something. */
    isSettled: boolean
}

/** What can be said of a run so far. A UF2 does not declare its inputs or its wiring. */
export function judge(run: FirmwareRun, isUf2: boolean): Judgement {
    const { inputs, link, timeNs } = run
    const { diagnosis, notes } = run.diagnose()
    const started = timeNs > STARTING_NS
    const hasTraffic = link.display.checker.writes > 0
    const advice = isUf2 ? "; is it wired as --wiring and --variant say?" : ""
    const silence = run.whyUnwired() ?? `nothing has been written to the module${advice}`
    const unknown = started ? inputs.unmatched().map(name => inputs.unknown(name).message) : []
    return {
        diagnosis,
        notes: started && !hasTraffic && diagnosis.length === 0 ? [silence, ...notes] : notes,
        errors: [...(isUf2 ? [] : inputs.displaced()), ...unknown],
        isSettled: hasTraffic && (started || inputs.unmatched().length === 0),
    }
}

/** All that the simulator has to say about a run, the gravest first. */
export function remarksOn(
    snapshot: Snapshot,
    { errors, diagnosis, notes, isSettled }: Judgement,
    faults: FirmwareRun["options"]["faults"] = [],
): Remark[] {
    const remarks = (level: Remark["level"], texts: string[]): Remark[] =>
        [...new Set(texts)].map(text => ({ level, text }))
    const off = isSettled && !snapshot.displayOn ? ["the display is switched off"] : []
    const sorted = sortWarnings(snapshot)
    const grave = [
        ...remarks("error", errors),
        ...remarks(
            "diagnosis",
            diagnosis.map(({ message }) => message),
        ),
        ...remarks("violation", snapshot.violations.map(describeFinding)),
    ]
    const injected = faults
        .filter(({ at = 0 }) => Number(at) * 1e6 <= snapshot.timeNs)
        .map(fault => describeFault(fault, `${Number(fault.at ?? 0) / 1000} s`))
    return [
        // The cause comes before its effects, which may fill the panel.
        ...remarks("fault", injected),
        ...(grave.length === 0 && isSettled ? remarks("ok", ["no violations"]) : grave),
        ...remarks("warning", sorted.warnings),
        // An input's control already shows its value, and sets it.
        ...remarks("note", [
            ...notes.filter(note => !asksForInput(note)),
            ...sorted.remarks,
            ...off,
        ]),
    ]
}

function describeFault(fault: Fault, time: string): string {
    const lasting = (text: string): string => `${text}, since ${time}`
    switch (fault.kind) {
        case "stuck":
            return lasting(`${fault.signal} is stuck ${fault.level ? "high" : "low"}`)
        case "open":
            return lasting(`${fault.signal} is open`)
        case "swap":
            return lasting(`${fault.signals.join(" and ")} are swapped`)
        case "slow":
            return lasting(`the chip takes ${fault.factor} times as long`)
        case "stuck-busy":
            return lasting("the busy flag is stuck")
        default:
            return `a ${fault.kind.replace("-", " ")} at ${time}`
    }
}
