import { formatNs } from "../../bus/findings.js"
import { BIT } from "../../bus/signals.js"
import type { Evidence } from "../evidence.js"
import { type Diagnosis, finding } from "../verdict.js"

/** What analysers offer, in megahertz. */
const USUAL_RATES = [1, 2, 4, 5, 10, 12, 16, 20, 25, 50, 100]

/** More edges than there are from one strobe to the next, on any bus. */
export const EDGES_PER_CYCLE = 14
/** Fewer may be all that a capture has before it ends. */
const LEAST_CYCLES = 3
const NEARLY_ALL = 0.98

/** Strobes too short to be seen twice, and bytes that come and go without one. */
export function missedStrobes(evidence: Evidence): Diagnosis | undefined {
    const share = narrowShare(evidence)
    const certain =
        (share >= NEARLY_ALL && losesBytes(evidence)) || (share > 0.3 && isSparse(evidence))
    return certain ? tooSlow(evidence, "were") : undefined
}

/** Weaker signs, which count only where the traffic is also wrong. */
export function perhapsMissedStrobes(
    evidence: Evidence,
    unexplained: boolean,
): Diagnosis | undefined {
    const share = narrowShare(evidence)
    const { gapsWithData, gapsWithLostData, pulsesWithDataEdge } = evidence.shape
    // Strobes that come in step with the samples merge into long ones, and few look short.
    const crowded = gapsWithLostData + pulsesWithDataEdge > gapsWithData / 3
    const likely = share >= NEARLY_ALL || (share > 0 && crowded) || (share > 0.1 && unexplained)
    return likely ? tooSlow(evidence, "may have been") : undefined
}

export function samplingNote(evidence: Evidence): string | undefined {
    if (narrowShare(evidence) < NEARLY_ALL) return undefined
    return `no strobe is longer than one sample, so some may have been missed. If the picture has gaps, ${rateToUse(evidence)}`
}

/** The share of the strobes that were seen in just one sample. */
function narrowShare(evidence: Evidence): number {
    const sampleNs = coarseSampleNs(evidence)
    if (!sampleNs) return 0
    // The first may be a booting host's.
    const pulsesNs = evidence.shape.pulsesNs.slice(1)
    return pulsesNs.filter(ns => isNarrow(ns, sampleNs)).length / Math.max(pulsesNs.length, 1)
}

function isSparse({ shape, reading }: Evidence): boolean {
    const cycles = Math.max(shape.pulsesNs.length, LEAST_CYCLES)
    return !reading.started && shape.edges > EDGES_PER_CYCLE * cycles
}

function losesBytes({ shape }: Evidence): boolean {
    const { gapsWithData, gapsWithLostData, pulsesWithDataEdge } = shape
    const pulses = shape.pulsesNs.length
    const often = (count: number): boolean => count >= Math.max(4, gapsWithData / 50)
    // A driver that sets the data along with the strobe, or clears it after, does so every time.
    return (
        often(gapsWithLostData) &&
        (gapsWithLostData < gapsWithData / 3 || often(pulsesWithDataEdge)) &&
        pulsesWithDataEdge < pulses * 0.95
    )
}

function tooSlow(evidence: Evidence, were: string): Diagnosis {
    const { record, shape } = evidence
    const sampleNs = coarseSampleNs(evidence)
    const { pulsesNs } = shape
    const narrow = pulsesNs.filter(ns => isNarrow(ns, sampleNs)).length
    return finding(
        BIT[record.ports[0].strobe],
        `the capture is sampled too slowly, and strobes ${were} missed: ${narrow} of the ${pulsesNs.length} that it caught are ` +
            `one sample of ${formatNs(sampleNs)} long, and the traffic has gaps. To catch them all, ${rateToUse(evidence)}.`,
    )
}

function isNarrow(pulseNs: number, sampleNs: number): boolean {
    return pulseNs < 1.5 * sampleNs
}

/** To follow a message about strobes that were not seen. */
export function missedStrobesHint(evidence: Evidence): string {
    const sampleNs = coarseSampleNs(evidence)
    if (!sampleNs) return ""
    return ` Or the strobes fell between samples, which are ${formatNs(sampleNs)} apart: ${rateToUse(evidence)}.`
}

/** The time of a sample, if a legal strobe fits between two. */
function coarseSampleNs({ circumstances: { sampleNs = 0 }, record }: Evidence): number {
    return sampleNs > record.module.controller.timing.pulse ? sampleNs : 0
}

/** Two samples in the shortest strobe that the chip takes. */
function rateToUse({ record }: Evidence): string {
    const megahertz = 2000 / record.module.controller.timing.pulse
    const rate = USUAL_RATES.find(usual => usual >= megahertz) ?? Math.ceil(megahertz)
    return `record again at a sample rate of ${rate} MHz or more`
}
