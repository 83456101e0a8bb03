import { activeStrobes, type Port, registerOf } from "../../bus/bus-checker.js"
import { BIT, DATA } from "../../bus/signals.js"
import { type CycleLog, strobesOf } from "../cycle-log.js"
import { type Evidence, LEAST_STROBES } from "../evidence.js"
import { read } from "../reading.js"
import { eachLine, inversion, type Rewiring, swaps } from "./rewirings.js"
import { CHECK_SIZE, type Write } from "../../chips/traffic-reader.js"
import { type Diagnosis, finding, level, listed, named } from "../verdict.js"

// Faults in which of a module's chips the strobes reach.

const OUT_OF_ORDER = "the chips are not addressed in order"
const BYTE = DATA | BIT.RS | BIT.CD
/** More kinds of byte than a fill or a test pattern has. */
const LEAST_PICTURE_BYTES = 6

export function nothingSelected(evidence: Evidence): Diagnosis | undefined {
    const { record, cycles, circumstances } = evidence
    const lines = selectsOf(record.ports)
    if (cycles.atCycles.count > 1 || cycles.unselected < LEAST_STROBES) return undefined
    if (circumstances.sharedBus && (!circumstances.finished || record.floating & lines))
        return undefined
    const [first] = record.ports
    const several = lines & (lines - 1)
    return finding(
        lines,
        `no chip is ever selected: ${named(lines)} ${several ? "were" : "was"} not active at any of ${cycles.unselected} strobes, ` +
            `as if stuck or of the wrong polarity. Check the wiring: ${named(first.selectMask & -first.selectMask)} ` +
            `selects when it is ${level(first.selectLevels & first.selectMask & -first.selectMask)}.`,
    )
}

export function chipLeftOut(evidence: Evidence): Diagnosis | undefined {
    const { record, cycles, settled, circumstances } = evidence
    const { ports, module } = record
    const left = ports.filter((_, chip) => !(cycles.reached & (1 << chip)))
    if (left.length === 0 || left.length === ports.length) return undefined
    const astray = cycles.unselected >= LEAST_STROBES && !circumstances.sharedBus
    // A start-up goes to every chip, but a later update need not.
    const isLate = evidence.recorded && (record.running || !evidence.reading.started)
    if (!astray && (isLate || !settled || cycles.atCycles.count < LEAST_STROBES)) return undefined
    const all = selectsOf(left) || left.reduce((mask, { strobe }) => mask | BIT[strobe], 0)
    const lines = all & cycles.atStrobes.fixed || all
    const chips = listed(left.map(port => String(ports.indexOf(port) + 1)))
    return finding(
        lines,
        `chip ${chips} of ${ports.length} is never selected, so its part of the screen stays blank: ` +
            `${named(lines)} never became active in ${cycles.atStrobes.count} strobes. ` +
            `Check that wire, or else the module is smaller than ${module.id}.`,
    )
}

/** A select that is stuck active gives its chip what was meant for the others. */
export function chipAlwaysSelected({ record, cycles, shape }: Evidence): Diagnosis | undefined {
    const { ports } = record
    const always = ports.filter((_, chip) =>
        cycles.writes.every(({ chips }) => chips & (1 << chip)),
    )
    const lines = selectsOf(always) & cycles.atStrobes.fixed & shape.still
    const shared = cycles.writes.filter(write => !isSolo(write))
    if (!lines || shared.length === 0) return undefined
    // A driver may well start its chips together. It does not then repeat itself for each.
    const first = cycles.writes.slice(0, LEAST_STROBES).map(({ levels }) => levels & BYTE)
    const repeated = new Set(first.filter((byte, i) => byte === first[i + 1] && !registerOf(byte)))
    const bytes = new Set(shared.map(({ levels }) => levels & BYTE).filter(registerOf))
    const overwritten = shared.length < cycles.writes.length && bytes.size >= LEAST_PICTURE_BYTES
    if (repeated.size < 2 && !overwritten) return undefined
    return finding(
        lines,
        `${named(lines)} ${lines & (lines - 1) ? "are" : "is"} stuck active: the level never changes, ` +
            "and what is sent for one chip reaches another too, so their parts of the screen look alike. Check for a short.",
    )
}

/**
 * Drivers take the chips in order. One that does not is within its rights, so the order alone is
 * only worth a note, unless the driver is ours.
 */
export function crossedSelects(evidence: Evidence): Diagnosis | undefined {
    const rewirings = evidence.cached("selects", () => orderingRewirings(evidence))
    const inverted = rewirings.find(({ proof }) => proof)
    if (inverted)
        return finding(
            inverted.lines,
            `${inverted.fault}: ${OUT_OF_ORDER}, and ${inverted.proof}. ` +
                "Set the driver's polarity, or --variant chipSelect if it is the module that differs.",
        )
    if (rewirings.length === 0 || !evidence.circumstances.ownDriver) return undefined
    const lines = rewirings.reduce((mask, rewiring) => mask | rewiring.lines, 0)
    const option = selectsOf(evidence.record.ports) ? ", or set chipSelect" : ""
    return finding(lines, `${eitherOf(rewirings)}: ${OUT_OF_ORDER}. Exchange the wires${option}.`)
}

/** Of another driver, strobes that reach no chip may well be for a second device. */
export function chipTooMany(evidence: Evidence): Diagnosis | undefined {
    const astray = strobesAstray(evidence)
    if (!astray || !evidence.circumstances.ownDriver) return undefined
    return finding(0, `the driver is set up for a wider module: ${astray}. ${CHECK_SIZE}`)
}

/** What is odd about the selects, but may be meant. */
export function selectNote(evidence: Evidence): string | undefined {
    const rewirings = evidence.cached("selects", () => orderingRewirings(evidence))
    if (rewirings.length > 0 && !evidence.record.running)
        return `${OUT_OF_ORDER}. If the parts of the picture have changed places, ${eitherOf(rewirings)}`
    const astray = strobesAstray(evidence)
    return (
        astray &&
        `${astray}. They are for another device, or the module is wider than --module says`
    )
}

function strobesAstray({ cycles, record, circumstances }: Evidence): string | undefined {
    const { unselected, atStrobes } = cycles
    const many = unselected >= Math.max(LEAST_STROBES, atStrobes.count / 10)
    // Only a module with a select for each part of its screen can have a part too few.
    if (!many || circumstances.sharedBus || !(selectsOf(record.ports) & BIT.CS1)) return undefined
    return `${unselected} of ${atStrobes.count} strobes reach no chip of ${record.module.id}`
}

function eitherOf(rewirings: Rewiring[]): string {
    return rewirings.map(({ fault }) => fault).join(", or ")
}

/** The rewirings of the selects under which the chips are first addressed in order. */
function orderingRewirings(evidence: Evidence): (Rewiring & { proof?: string })[] {
    const { record, cycles, opening } = evidence
    const selects = selectsOf(record.ports)
    const count = record.ports.length
    if (count < 2 || isInOrder(cycles, count)) return []
    const inversions = selects ? [selects, ...eachLine(selects)].map(inversion) : []
    return [...swaps(selects || strobesOf(record.ports)), ...inversions].flatMap(rewiring => {
        const replayed = record.replay(rewiring.undo)
        if (!isInOrder(replayed, count)) return []
        if (read(record, replayed.writes).cost > opening.cost) return []
        if (!inversions.includes(rewiring)) return [rewiring]
        if (cycles.unselected > 1 && replayed.unselected <= 1)
            return [{ ...rewiring, proof: `${cycles.unselected} strobes reach none of them` }]
        const resting = restsSelected(evidence)
        return [{ ...rewiring, proof: resting ? "between transfers all are selected" : undefined }]
    })
}

function isInOrder({ writes }: CycleLog, count: number): boolean {
    const order = [...new Set(writes.filter(isSolo).map(({ chips }) => chips))]
    return order.length === count && order.every((chips, i) => chips === 1 << i)
}

/** Between strobes, all chips are often selected together, and all are never deselected. */
function restsSelected({ record: { opening, ports } }: Evidence): boolean {
    const entries = { all: 0, none: 0 }
    let before = -1
    for (const levels of opening.levels.subarray(0, opening.length)) {
        const selected = ports.filter(
            port => (levels & port.selectMask) === port.selectLevels,
        ).length
        if (selected === ports.length && activeStrobes(levels)) return false
        if (selected !== before && selected === ports.length) entries.all++
        if (selected !== before && selected === 0) entries.none++
        before = selected
    }
    return entries.all >= 3 && entries.none <= 1
}

function isSolo({ chips }: Write): boolean {
    return (chips & (chips - 1)) === 0
}

function selectsOf(ports: Port[]): number {
    return ports.reduce((mask, { selectMask }) => mask | selectMask, 0)
}
