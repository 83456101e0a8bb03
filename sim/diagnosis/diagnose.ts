import type { BusRecord } from "./bus-record.js"
import * as line from "./checks/lines.js"
import { wrongPinMap } from "./checks/pin-maps.js"
import { remark } from "./checks/remarks.js"
import * as sampling from "./checks/sampling.js"
import * as select from "./checks/selects.js"
import * as startUp from "./checks/start-up.js"
import * as waiting from "./checks/waiting.js"
import { accuse, costOf, findSuspects, TIE } from "./checks/wiring-search.js"
import { Evidence } from "./evidence.js"
import type { Circumstances, Diagnosis, Verdict } from "./verdict.js"

type Check = (evidence: Evidence) => Diagnosis | (Diagnosis | undefined)[] | undefined

/** A check that can only blame a wire has nothing to say where the wires are known to be sound. */
function ofWires(check: Check): Check {
    return evidence => (evidence.circumstances.soundWires ? undefined : check(evidence))
}

/** One fault has many symptoms, so only the first check that finds anything is heard. */
const CHECKS: Check[] = [
    wrongPinMap,
    sampling.missedStrobes,
    ofWires(waiting.crossedPolls),
    ofWires(line.invertedStrobe),
    ofWires(line.stuckWriting),
    ofWires(rewiring),
    ofWires(evidence => [
        line.deadStrobe(evidence),
        line.stuckReading(evidence),
        line.heldOff(evidence),
        select.nothingSelected(evidence),
    ]),
    select.nothingSelected,
    select.crossedSelects,
    select.chipLeftOut,
    ofWires(select.chipAlwaysSelected),
    waiting.staysBusy,
    ofWires(waiting.waitsInVain),
    line.floatingLines,
    shortStrobes,
    startUp.missingStartUp,
    ofWires(startUp.nonsense),
    startUp.wrongSize,
    select.chipTooMany,
]

/** A capture that began late explains nearly anything, so a rewiring that fits goes before it. */
const LATE_RARITY = 6

/** Says why a module shows nothing, or the wrong thing, from the traffic so far. */
export function diagnose(record: BusRecord, circumstances: Circumstances): Verdict {
    const evidence = new Evidence(record, circumstances)
    for (const check of CHECKS) {
        const diagnosis = [check(evidence)].flat().filter(isPresent)
        if (diagnosis.length > 0) return { diagnosis, notes: [] }
    }
    const notes = [
        sampling.samplingNote(evidence),
        select.selectNote(evidence) ?? (evidence.recorded ? remark(evidence) : undefined),
    ]
    return { diagnosis: [], notes: notes.filter(isPresent) }
}

function isPresent<T>(item: T | undefined): item is T {
    return item !== undefined
}

function rewiring(evidence: Evidence): (Diagnosis | undefined)[] {
    const suspects = findSuspects(evidence)
    if (suspects.length === 0) return []
    const late = evidence.circumstances.ownDriver ? undefined : startUp.lateReading(evidence)
    const lead = late
        ? costOf({ reading: late, rarity: LATE_RARITY }) - costOf(suspects[0])
        : Infinity
    if (lead < -TIE) return []
    return [
        accuse(suspects, evidence),
        lead <= TIE ? startUp.missingStartUp(evidence) : undefined,
        // A line that could be set to anything can also make up for the wrong size.
        suspects[0].lost && evidence.reading.errors === 0 ? startUp.wrongSize(evidence) : undefined,
    ]
}

/** Short strobes are a cause only of something that is wrong, and then perhaps not the only one. */
function shortStrobes(evidence: Evidence): (Diagnosis | undefined)[] {
    if (!evidence.recorded) return []
    const unstarted = startUp.missingStartUp(evidence)
    if (!unstarted && evidence.reading.errors === 0) return []
    const unexplained = !unstarted && evidence.reading.errors > 1
    const short = sampling.perhapsMissedStrobes(evidence, unexplained)
    return short ? [short, unstarted ?? startUp.nonsense(evidence)] : []
}
