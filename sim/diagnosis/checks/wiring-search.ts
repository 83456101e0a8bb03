import { BIT, DATA, LOW_NIBBLE } from "../../bus/signals.js"
import { CONTROLLERS } from "../../chips/list.js"
import { type CycleLog, strobesOf } from "../cycle-log.js"
import type { Evidence } from "../evidence.js"
import { read, type Reading } from "../reading.js"
import { eachLine, inversion, reorderings, type Rewiring, swaps } from "./rewirings.js"
import { type Diagnosis, finding, listed, named } from "../verdict.js"

/** A fault, with the reading of the traffic that has it undone. */
export interface Suspect extends Pick<Rewiring, "lines" | "fault" | "cure" | "rarity"> {
    reading: Reading
    /** The reading was free to make up the levels of some lines. */
    lost?: number
}

/** A suspect must clear away this much blame, which takes two clues. */
const LEAST_GAIN = 8
/** Suspects whose costs are this close cannot be told apart. */
export const TIE = 1
/** A sloppy driver's share. */
const MOST_DOUBTS = 2
const MOST_NAMED = 3
const LEAST_INSTRUCTIONS = 4
/** Strobes that a booting host may make. */
const STRAYS = 2
/** More kinds of byte than text or a simple shape has. */
const RICH_PICTURE = 32
const STRAPS = BIT.FS | BIT.MD2
const REGISTER = BIT.RS | BIT.CD

export function costOf({ reading, rarity }: Pick<Suspect, "reading" | "rarity">): number {
    return reading.cost + rarity
}

/** The faults that would account best for the traffic, if it needs accounting for. */
export function findSuspects(evidence: Evidence): Suspect[] {
    return evidence.cached("suspects", () => {
        const troubled = isTroubled(evidence.opening)
        const suspects = [
            ...crossedData(evidence, troubled),
            ...(troubled || isRich(evidence) ? stuckLines(evidence) : []),
            ...(troubled ? otherChips(evidence) : []),
        ].filter(suspect => isVaried(evidence) && explains(suspect, evidence, troubled))
        suspects.push(...crossedControls(evidence))
        const ranked = suspects
            .filter(suspect => !suspects.some(other => tracesLine(other, suspect)))
            .sort((a, b) => costOf(a) - costOf(b))
        return ranked
            .filter(suspect => costOf(suspect) <= costOf(ranked[0]) + TIE)
            .filter((suspect, i, all) => !all.slice(0, i).some(better => repeats(suspect, better)))
            .slice(0, MOST_NAMED)
    })
}

export function accuse(suspects: Suspect[], { opening }: Evidence): Diagnosis {
    const [best, ...others] = suspects
    const clues = opening.clues.slice(0, 2)
    const unswept = opening.started && best.reading.credit > opening.credit
    const trouble =
        clues.length > 0
            ? `as wired, the traffic has ${listed(clues)}`
            : unswept
              ? "as wired, the addresses of the first frame are out of order"
              : "as wired, much of the traffic reaches no chip"
    const result = best.reading.started ? "a valid start-up" : "the beginning of a valid start-up"
    const rivals = others.map(
        ({ fault, cure }) =>
            ` It fits as well that ${fault}.${cure === best.cure ? "" : ` ${cure}`}`,
    )
    return finding(
        suspects.reduce((lines, suspect) => lines | suspect.lines, 0),
        `${best.fault}: ${trouble}, and with that put right it is ${result}. ${best.cure}${rivals.join("")}`,
    )
}

function isTroubled({ blame, drawn, debt }: Reading): boolean {
    return blame > 0 || (drawn && debt > 0)
}

/** To find a line's levels on another pin beats making them up, however well. */
function tracesLine(finder: Suspect, { lost = 0, lines }: Suspect): boolean {
    return (
        lost === lines &&
        !finder.lost &&
        !!(finder.lines & lost) &&
        finder.reading.blame === 0 &&
        finder.reading.debt === 0
    )
}

/** A named order of the data lines is also among the orders that have no name. */
function repeats(suspect: Suspect, better: Suspect): boolean {
    return suspect.lines === better.lines && suspect.reading.cost === better.reading.cost
}

/** Whether the suspect's reading is sound, and so much better that it cannot be chance. */
function explains({ reading, lost }: Suspect, evidence: Evidence, due: boolean): boolean {
    const asWired = evidence.opening
    const sound = reading.started
        ? reading.errors <= Math.min(asWired.errors, 1 + asWired.errors / 8) &&
          reading.doubts <= MOST_DOUBTS
        : !reading.drawn && reading.blame === 0
    let gain = asWired.blame - reading.blame
    if (due && reading.started) gain += asWired.debt - reading.debt
    // A free line can make a sweep out of addresses that merely repeat.
    if (!lost || gain > 0 || isRich(evidence)) gain += Math.max(reading.credit - asWired.credit, 0)
    return sound && reading.instructions >= LEAST_INSTRUCTIONS && gain >= LEAST_GAIN
}

/** In a picture with many kinds of byte, a line that never moves is itself a clue. */
function isRich(evidence: Evidence): boolean {
    return kindsOfByte(evidence) >= RICH_PICTURE
}

/** One byte over and over can be made into anything. */
function isVaried(evidence: Evidence): boolean {
    return kindsOfByte(evidence) > 1
}

function kindsOfByte(evidence: Evidence): number {
    const { writes } = evidence.cycles
    return evidence.cached("kinds", () => new Set(writes.map(({ levels }) => levels & DATA)).size)
}

/** Rewirings that leave the cycles as they are, and change only their bytes. */
function crossedData({ record, cycles, lines, shape }: Evidence, troubled: boolean): Suspect[] {
    const used = lines & (record.wired | shape.moved)
    const rewirings = [
        ...swaps(used & (DATA | REGISTER | (STRAPS & ~shape.still))),
        ...reorderings(record.wired, cycles.atWrites.fixed),
        inversion(lines & REGISTER),
    ]
    return rewirings
        .filter(({ lost }) => troubled || !lost)
        .map(rewiring => ({ ...rewiring, reading: read(record, cycles.writes, rewiring) }))
}

function stuckLines(evidence: Evidence): Suspect[] {
    const { record, cycles, lines } = evidence
    const { fixed, alwaysHigh, count } = cycles.atWrites
    if (count < 2 * LEAST_INSTRUCTIONS) return []
    return eachLine(fixed & lines & record.wired & (DATA | REGISTER)).map(line => {
        const state = alwaysHigh & line ? "is stuck high" : "is stuck low"
        return {
            lines: line,
            lost: line,
            fault: `${named(line)} ${cycles.floating & line ? "floats" : state}`,
            cure: "Check its wire for a break or a short, and that the driver has the right pin.",
            rarity: 0,
            reading: read(record, cycles.writes, { lost: line }),
        }
    })
}

/** The traffic may be right, but for another controller. */
function otherChips({ record, cycles, circumstances }: Evidence): Suspect[] {
    if (circumstances.ownDriver) return [] // its start call has named the module's chip
    const { module, wired } = record
    const setting = { fourLines: !(wired & LOW_NIBBLE), running: false }
    return CONTROLLERS.filter(chip => chip !== module.controller)
        .map(chip => ({
            lines: 0,
            fault: `the traffic is for the ${chip.name.toUpperCase()}, but ${module.id} has the ${module.controller.name.toUpperCase()}`,
            cure: "Correct --module, or use the driver for the module's controller.",
            rarity: 0,
            reading: read(record, cycles.writes, { from: chip.traffic.reader(setting) }),
        }))
        .filter(({ reading }) => reading.started)
}

/** Rewirings that change which cycles there are, so the levels must be played again. */
function crossedControls(evidence: Evidence): Suspect[] {
    const { record, cycles, opening, shape, circumstances } = evidence
    // Text that is sent with RS and R/W swapped looks like a status that never rests.
    const readsLookWritten =
        !opening.drawn && cycles.restlessReads > 2 && !!(cycles.atCycles.fixed & REGISTER)

    const cutOff =
        cycles.writesInReset > STRAYS ||
        (cycles.unselected > STRAYS && !cycles.reachedAll) ||
        (opening.drawn && cycles.written !== cycles.reached)
    const unstarted = !opening.started && !circumstances.sharedBus
    if (!isTroubled(opening) && !unstarted && !cutOff && !readsLookWritten) return []

    const asWired = record.replay(levels => levels)
    return controlRewirings(evidence).flatMap(rewiring => {
        const replayed = record.replay(rewiring.undo)
        if (!keepsTraffic(replayed, asWired)) return []
        if (onlyRecastsPolls(evidence, rewiring, replayed, asWired)) return []
        const suspect = { ...rewiring, reading: read(record, replayed.writes) }
        const { started, blame, debt, drawn, instructions } = suspect.reading
        // Any busy line makes a passable strobe, so one that replaces a dead strobe must be flawless.
        if (blame > 0 && rewiring.lines & strobesOf(record.ports) & shape.still) return []
        const growth = replayed.atWrites.count / asWired.atWrites.count
        const wasHidden =
            (cutOff && growth > 1.25) ||
            (!opening.started && growth > 3) ||
            (isTroubled(opening) && debt === 0 && growth > 1.5) ||
            (readsLookWritten && drawn)
        const revealed = wasHidden && started && blame === 0 && instructions >= LEAST_INSTRUCTIONS
        return revealed || explains(suspect, evidence, true) ? [suspect] : []
    })
}

function controlRewirings({ record, lines, shape: { moved, still } }: Evidence): Rewiring[] {
    const used = lines & (record.wired | moved) & ~(STRAPS & still)
    const controls = used & ~(DATA | REGISTER | STRAPS)
    const pulsing = strobesOf(record.ports) & ~still
    const likely = swaps(used).filter(({ lines: pair }) => {
        // A strobe that pulses has not changed places with a line that lies still.
        if (pair & pulsing && pair & still) return false
        return pair & ~still ? pair & controls : !(pair & ~controls)
    })
    return [...likely, ...eachLine(controls & ~still).map(inversion)]
}

/** Nonsense can also be got rid of by turning it into reads, or by keeping it from the chip. */
function keepsTraffic(replayed: CycleLog, asWired: CycleLog): boolean {
    return (
        replayed.atWrites.count >= asWired.atWrites.count * 0.9 &&
        replayed.reachedAll &&
        replayed.unselected + replayed.writesInReset <= STRAYS &&
        replayed.restlessReads <= replayed.atWrites.count / 2 &&
        !(replayed.atWrites.alwaysLow & BIT.DISPOFF)
    )
}

/**
 * With R/W and a data line exchanged, a sound driver's polls pass for instructions and its odd
 * bytes for reads. A real exchange that spares the start-up shows itself by reads of RAM.
 */
function onlyRecastsPolls(
    { record, opening }: Evidence,
    { lines }: Rewiring,
    replayed: CycleLog,
    asWired: CycleLog,
): boolean {
    if (!(lines & BIT.RW && lines & DATA) || !opening.started || opening.errors > 0) return false
    const ram = Number(!record.module.controller.traffic.statusRegister)
    return replayed.readsOfRegister[ram] >= asWired.readsOfRegister[ram]
}
