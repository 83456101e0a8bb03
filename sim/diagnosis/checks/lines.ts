import { activeStrobes } from "../../bus/bus-checker.js"
import { BIT, DATA, LOW_NIBBLE } from "../../bus/signals.js"
import { strobesOf } from "../cycle-log.js"
import { type Evidence, LEAST_STROBES } from "../evidence.js"
import { EDGES_PER_CYCLE, missedStrobesHint } from "./sampling.js"
import { type Diagnosis, finding, level, named } from "../verdict.js"
import { isWaiting } from "./waiting.js"

// Faults that the levels of a line show by themselves.

/** More edges than it takes to bring the lines to rest. */
const LEAST_EDGES = 12
/** More edges than a shift register makes for three bytes. */
const LEAST_RIPPLES = 200

/** A strobe that rests at its active level: every edge of RS comes under it. */
export function invertedStrobe({ shape, record }: Evidence): Diagnosis | undefined {
    const { pulsesNs, spanNs, registerEdges } = shape
    const { under, between } = registerEdges
    const share = pulsesNs.reduce((sum, ns) => sum + ns, 0) / spanNs
    const lines = strobesOf(record.ports) & ~shape.still
    const busiest = pulsesNs.length >= Math.max(LEAST_STROBES, under)
    if (!lines || !busiest || under < 1 || between > under / 10 || !(share > 0.5)) return undefined
    // Of an 8080's two strobes, it may be the other that rests low.
    if (!(lines & shape.strobesAtRegisterEdges)) return undefined
    const active = level(!(lines & BIT.WR))
    return finding(
        lines,
        `${named(lines)} has the wrong polarity: it rests ${active}, which is its active level, ` +
            `and the other lines change while it does. Make it pulse ${active}, and look for an inverting buffer.`,
    )
}

export function deadStrobe(evidence: Evidence): Diagnosis | undefined {
    const { shape, record, cycles, reading, circumstances } = evidence
    const lines = strobesOf(record.ports)
    const leastEdges = circumstances.rippling ? LEAST_RIPPLES : LEAST_EDGES
    if (lines & ~shape.still || shape.edges < leastEdges) return undefined
    const whole = circumstances.finished && !evidence.recorded
    if (!whole && shape.lateEdges < leastEdges / 2) return undefined
    const active = activeStrobes(record.levels) & lines
    if (active) {
        // With the strobe tied active, the select can do its work.
        if (reading.errors <= 1 && shape.edges < EDGES_PER_CYCLE * cycles.atCycles.count)
            return undefined
    } else {
        const reads = lines === BIT.WR ? cycles.atStrobes.alwaysHigh & BIT.WR : 0
        if ((cycles.atStrobes.count > 1 && !reads) || isWaiting(evidence)) return undefined
        const neverStarted = !circumstances.finished || record.floating & lines
        if (circumstances.sharedBus && neverStarted) return undefined
    }
    const line = active || lines
    return finding(
        line,
        `${named(line)} never pulses: it ${evidence.stateOf(line)} while the other lines change ${shape.edges} times or more. ` +
            `Check its wire, and that the driver has the right pin.${active ? "" : missedStrobesHint(evidence)}`,
    )
}

/** RESET or DISPOFF. */
export function heldOff(evidence: Evidence): Diagnosis | undefined {
    const { record, cycles, settled, reading } = evidence
    const { alwaysLow, count } = cycles.atCycles
    const low = alwaysLow & ~record.levels
    if (count < LEAST_STROBES) return undefined
    const effect = (line: number, what: string): Diagnosis =>
        finding(
            line,
            `${named(line)} was low at all ${count} strobes, which ${what}. ` +
                "It is stuck low or has the wrong polarity. Drive it high, or tie it to the supply.",
        )
    if (low & BIT.RESET) return effect(BIT.RESET, "holds the chip in reset")
    if (low & BIT.DISPOFF && settled && reading.started)
        return effect(BIT.DISPOFF, "blanks the screen")
    return undefined
}

/** R/W or RD at the level for a read. */
export function stuckReading(evidence: Evidence): Diagnosis | undefined {
    const { cycles, shape } = evidence
    const { alwaysHigh, alwaysLow, count } = cycles.atCycles
    const line = ((alwaysHigh & BIT.RW) | (alwaysLow & BIT.RD)) & shape.still
    if (!line || count < LEAST_STROBES || isWaiting(evidence)) return undefined
    const cure = line === BIT.RW ? "Tie it to ground" : "Tie it to the supply"
    return finding(
        line,
        `all ${count} strobes were reads: ${named(line)} ${evidence.stateOf(line)}. ${cure}, or check its wire if the driver reads.`,
    )
}

/** R/W or RD at the level for a write, which is a fault only if the driver tries to read. */
export function stuckWriting(evidence: Evidence): Diagnosis | undefined {
    const { record, cycles, shape, display, circumstances } = evidence
    const line = record.wired & (BIT.RW | BIT.RD) & shape.still
    const reads = cycles.atCycles.count - cycles.atWrites.count
    // Many backpacks have R/W grounded, and a driver can only find that out by trying.
    if (!line || reads > 1 || display.options.variant.backpack || circumstances.sharedBus)
        return undefined
    // Without RD there is no strobe, and another driver may let go of the lines for no read.
    const tries =
        line === BIT.RW ? shape.releasedPulses : circumstances.ownDriver ? shape.releases : 0
    if (tries < 2) return undefined
    return finding(
        line,
        `${named(line)} ${evidence.stateOf(line)} even while the host lets go of the data lines to read. ` +
            "Check its wire. If it is tied on purpose, take its pin out of the driver's options.",
    )
}

export function floatingLines({ cycles, record, lines }: Evidence): Diagnosis | undefined {
    const { count } = cycles.atWrites
    // A driver that uses four data lines leaves the others alone.
    const unused = (cycles.floating & LOW_NIBBLE) === LOW_NIBBLE ? LOW_NIBBLE : 0
    const floating = cycles.floating & lines & record.wired & ~unused
    if (!floating || count < LEAST_STROBES) return undefined
    return finding(
        floating,
        `nothing drove ${named(floating)} at any of the ${count} writes. Mend the wire${floating & DATA ? "" : ", or tie the line to its resting level"}.`,
    )
}
