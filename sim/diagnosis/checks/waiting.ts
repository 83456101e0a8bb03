import { registerOf } from "../../bus/bus-checker.js"
import { formatNs } from "../../bus/findings.js"
import { BIT, DATA } from "../../bus/signals.js"
import type { CycleLog, PollTally } from "../cycle-log.js"
import { type Evidence, LEAST_STROBES } from "../evidence.js"
import { read } from "../reading.js"
import { type Diagnosis, finding, level, listed, named } from "../verdict.js"
import { eachLine, type Rewiring, swaps } from "./rewirings.js"

// Faults that stop a driver at a status read, and so leave little traffic to go by.

/** Fifty times the slowest instruction of any chip, and less than a driver's patience. */
const LONGEST_BUSY_NS = 80_000_000
/** More than the few writes before a first poll make on a data line. */
const LEAST_POLL_EDGES = 32
const REGISTER = BIT.RS | BIT.CD
const STROBES = BIT.E | BIT.E2 | BIT.WR | BIT.RD

/** A driver that is told to wait has no reason to write. */
export function isWaiting(evidence: Evidence): boolean {
    return busyLines(evidence) !== 0
}

export function staysBusy(evidence: Evidence): Diagnosis | undefined {
    const { atWrites } = evidence.cycles
    const polls = longWait(evidence.cycles)
    const busy = busyLines(evidence)
    if (!polls || !busy) return undefined
    const stuck =
        busy & ((polls.alwaysHigh & atWrites.alwaysHigh) | (polls.alwaysLow & atWrites.alwaysLow))
    const either = stuck
        ? `${listed(eachLine(stuck).map(named), "or")} is stuck ${level(polls.alwaysHigh & stuck)}, or `
        : ""
    return finding(
        stuck,
        `the chip stays busy: ${describe(polls)}, all said so. Either ${either}it has no power, or it has no clock. Check the wires and the supply.`,
    )
}

/** The start-up gets no further than a wait, though the chip does not say that it is busy. */
export function waitsInVain(evidence: Evidence): Diagnosis | undefined {
    const { record, cycles, lines, reading } = evidence
    const polls = longWait(cycles)
    if (!polls || reading.started || isWaiting(evidence)) return undefined
    const astray = readsStatus(polls, evidence) ? 0 : lines & REGISTER
    if (astray & cycles.atCycles.fixed)
        return finding(
            astray,
            `${named(astray)} is stuck ${level(polls.alwaysHigh & astray)}: ${describe(polls)}, went to the data register and not to the status. Check its wire.`,
        )
    const first = record.module.controller.traffic.flagLines | astray
    const idle =
        cycles.atWrites.count > 1 ? cycles.atCycles.fixed & record.wired & DATA & ~first : 0
    const then = idle ? `then ${named(idle)}, which never changed, ` : ""
    return finding(
        first | idle,
        `the driver waits in vain: its start-up gets no further than ${describe(polls)}. ` +
            "Either the ready flag does not reach it, or the chip took an instruction wrongly. " +
            `Check ${named(first)}, ${then}and the order of the wires.`,
    )
}

/** A line that pulses for each poll is on another's pin, so no poll gets its answer. */
export function crossedPolls(evidence: Evidence): Diagnosis | undefined {
    const { record, cycles, lines, reading } = evidence
    const polls = longWait(cycles)
    if (reading.started || (polls && readsStatus(polls, evidence))) return undefined
    const fitting = evidence.cached("polls", () =>
        swaps(lines & record.wired).filter(swap => makesPolls(swap, evidence)),
    )
    // A pulsing line can be swapped with any idle one, so a pair that both pulse goes first.
    const paired = fitting.filter(swap => pulsing(swap.lines, evidence) === swap.lines)
    const [swap, rival] = paired.length > 0 ? paired : fitting
    if (!swap || rival) return undefined
    return finding(
        swap.lines,
        `${swap.fault}: with that put right, the traffic ends in a long wait for the chip's status, which as wired cannot come. ${swap.cure}`,
    )
}

function makesPolls({ lines, undo }: Rewiring, evidence: Evidence): boolean {
    const busy = pulsing(lines, evidence)
    const stopsStrobe = busy & STROBES && lines & ~busy & ~STROBES
    if (!busy || !(lines & ~DATA) || stopsStrobe) return false
    const replayed = evidence.record.replay(undo)
    const polls = longWait(replayed)
    if (!polls || !readsStatus(polls, evidence)) return false
    const inStep = eachLine(busy).some(line => evidence.shape.edgesOf(line) >= polls.count)
    return inStep && read(evidence.record, replayed.writes).blame === 0
}

function pulsing(lines: number, { shape }: Evidence): number {
    const busy = eachLine(lines).filter(line => shape.edgesOf(line) >= LEAST_POLL_EDGES)
    return busy.reduce((mask, line) => mask | line, 0)
}

function longWait({ polls }: CycleLog): PollTally | undefined {
    const long = polls && polls.lastNs - polls.firstNs >= LONGEST_BUSY_NS
    return long && polls.count >= LEAST_STROBES ? polls : undefined
}

function describe({ count, firstNs, lastNs }: PollTally): string {
    return `the last ${count} reads, over ${formatNs(lastNs - firstNs)}`
}

function readsStatus(polls: PollTally, { record, lines }: Evidence): boolean {
    const { statusRegister } = record.module.controller.traffic
    return registerOf((statusRegister ? polls.alwaysHigh : polls.alwaysLow) & lines)
}

/** The lines by which every status read since the last write has said "wait". */
function busyLines(evidence: Evidence): number {
    const { polls } = evidence.cycles
    if (!polls || !readsStatus(polls, evidence)) return 0
    return evidence.record.module.controller.traffic.busyLines(polls.alwaysHigh, polls.alwaysLow)
}
