import { BIT, DATA } from "../../bus/signals.js"
import { strobesOf } from "../cycle-log.js"
import { type Evidence, LEAST_STROBES } from "../evidence.js"
import { newReader, read, Reading } from "../reading.js"
import { DISPLAY_ON } from "../../chips/traffic-reader.js"
import { type Diagnosis, finding, listed, named } from "../verdict.js"
import { eachLine } from "./rewirings.js"

// Faults in what the driver sends, rather than in the wires.

const IF_LATE =
    "If the display was already on, replay with --running, or record again from before the microcontroller starts"

/** The traffic as it reads if the chip had been started before it, provided it then makes sense. */
export function lateReading(evidence: Evidence): Reading | undefined {
    const { record, cycles } = evidence
    return evidence.cached("late", () =>
        newReader(record, { running: true })
            .phases()
            .map(from => read(record, cycles.writes, { from }))
            .filter(({ errors }) => errors <= 1)
            .sort((a, b) => a.cost - b.cost)
            .at(0),
    )
}

export function missingStartUp(evidence: Evidence): Diagnosis | undefined {
    const { reading, recorded, record, circumstances, cycles } = evidence
    if (circumstances.soundWires || record.running || reading.sound) return undefined
    const clean = reading.errors <= 1
    if (clean && !evidence.settled) return undefined
    const onlyOff = clean && reading.drawn && reading.missing.join() === DISPLAY_ON
    if (
        onlyOff &&
        reading.instructions > 0 &&
        (!recorded || reading.setsUp || hasStartUp(evidence))
    )
        return neverSwitchedOn(evidence)
    if (circumstances.ownDriver) return undefined
    const running = clean ? reading : lateReading(evidence)
    const busy = running && !clean && running.instructions >= LEAST_STROBES
    if (!running?.drawn && !busy) return undefined
    const { missing } = reading
    const lacks =
        missing.length > 0 ? `there is no ${listed(missing, "or")}` : "they do not begin with one"
    const facts = `the ${cycles.atWrites.count} writes make sense for a chip that has had its start-up, but ${lacks}`
    return finding(
        0,
        recorded
            ? `the capture began too late, or the start-up is missing: ${facts}. ${IF_LATE}. Otherwise, make the driver initialise the chip.`
            : `the start-up is missing: ${facts}. Make the driver initialise the chip before it draws.`,
    )
}

/** Only the other steps of a start-up show that it is there, and one chip needs no others. */
function hasStartUp({ reading, record }: Evidence): boolean {
    const fresh = new Reading([newReader(record)])
    return reading.omitted.length === 0 && fresh.missing.length + fresh.omitted.length > 1
}

function neverSwitchedOn(evidence: Evidence): Diagnosis | undefined {
    const { recorded, cycles, circumstances } = evidence
    const low = linesHidingDisplayOn(evidence)
    if (circumstances.ownDriver && !low) return undefined
    const wire = low
        ? ` Or ${listed(eachLine(low).map(named), "or")}, which was never high, is stuck low: check its wire.`
        : ""
    const rival = hasStartUp(evidence)
        ? " If the driver does that only after drawing, record for longer."
        : ` Or the capture began too late, or the start-up is missing. ${IF_LATE}.`
    return finding(
        low,
        `the display is never switched on: the ${cycles.atWrites.count} writes draw on it, but none of them is "${DISPLAY_ON}". ` +
            `Add that to the start-up.${wire}${recorded ? rival : ""}`,
    )
}

/** The data lines that were always low, and could have carried the bit that switches on. */
function linesHidingDisplayOn(evidence: Evidence): number {
    const { record, cycles } = evidence
    return evidence.cached("hiding", () =>
        eachLine(cycles.atWrites.alwaysLow & record.wired & DATA)
            .filter(lost => {
                const { started, errors, blame } = read(record, cycles.writes, { lost })
                return started && errors <= 1 && blame <= evidence.opening.blame
            })
            .reduce((mask, line) => mask | line, 0),
    )
}

export function wrongSize({ reading, circumstances }: Evidence): Diagnosis | undefined {
    const { misfit } = reading
    if (!misfit || (circumstances.rightSize && !misfit.lines)) return undefined
    return finding(
        misfit.lines,
        `the driver and the module disagree on the size: ${misfit.evidence}. ${misfit.cure}`,
    )
}

/** For when nothing more exact can be said. */
export function nonsense(evidence: Evidence): Diagnosis | undefined {
    const { reading, cycles, record, lines } = evidence
    const { errors, instructions, clues } = reading
    const many = reading.started ? errors >= LEAST_STROBES && !reading.recovered : errors >= 4
    if (!many || errors < instructions / 4 || cycles.atWrites.count < 2 * LEAST_STROBES)
        return undefined
    const fixed = cycles.atWrites.fixed & lines & record.wired & (DATA | BIT.RS | BIT.CD)
    const first = fixed ? `${named(fixed)}, which never changed, then ` : ""
    if (reading.startedCleanly)
        return finding(
            0,
            `the traffic turns to nonsense after a valid start-up: it has ${clues[0]}. ` +
                `Look for a loose wire, and for noise on ${named(strobesOf(record.ports))}, whose stray pulses put the chip out of step.`,
        )
    return finding(
        fixed,
        `the traffic is no valid start-up for the ${record.module.controller.name.toUpperCase()}: it has ${listed(clues.slice(0, 2))}, ` +
            `and no one fault in the wiring accounts for that. Check ${first}the order of all the wires, and --module.`,
    )
}
