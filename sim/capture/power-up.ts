// While the supply rises, the lines chatter about the analyser's threshold. No chip is awake yet.
import { formatNs } from "../bus/findings.js"
import { BIT, maskOf } from "../bus/signals.js"
import { LEAST_STROBES } from "../diagnosis/evidence.js"
import type { ModuleSpec } from "../modules/catalog.js"
import { linesOn, masksOf, type Placement } from "./channels/placement.js"
import type { Change } from "./lead-in.js"

const LONGEST_SPIKE_NS = 100
/** A spike that is nearer than this to the first transfer is in the traffic, not before it. */
const QUIET_NS = 100_000
/** A first strobe that is longer than this is made by a host that boots. */
const BOOT_NS = 1_000_000
/** How many of the first changes are searched. */
export const POWER_UP_CHANGES = 1 << 13
const STROBES = maskOf(["E", "E2", "WR", "RD"])

/** A pulse on one tap, by the indices of the changes that begin and end it. */
interface Spike {
    tap: number
    from: number
    to: number
}

/** The start of a capture without the spikes before its first transfer, and a note on those. */
export function afterPowerUp(
    changes: Change[],
    placement: Placement,
    { controller }: ModuleSpec,
    sampleNs = 0,
): { changes: Change[]; note?: string } {
    const { pulse } = controller.timing
    // A spike lasts a whole sample, if it is caught at all. So may a proper strobe, at a low rate.
    const caughtNs = 2 * sampleNs <= pulse ? 1.5 * sampleNs : 0
    const start = changes.slice(0, POWER_UP_CHANGES)
    const all = spikesIn(start, Math.max(Math.min(LONGEST_SPIKE_NS, pulse - 1), caughtNs))
    if (all.length === 0) return { changes }

    const masks = masksOf(placement)
    const transferNs = firstTransferNs(without(start, all), masks)
    const isEarly = ({ to }: Spike): boolean => changes[to].timeNs + QUIET_NS <= transferNs
    // A driver whose strobes are all that short is at fault from its first.
    const inTraffic = transferNs === Infinity ? all : all.filter(spike => !isEarly(spike))
    const isHabit = inTraffic.filter(({ tap }) => masks[tap] & STROBES).length >= LEAST_STROBES
    const early = all.filter(isEarly)
    if (isHabit || early.length === 0) return { changes }

    const count = early.filter(({ tap }) => masks[tap]).length
    const spikes = count === 1 ? "a spike" : `${count} spikes`
    const untilNs = changes[early[early.length - 1].to].timeNs
    const note = `${spikes} before the first transfer, up to ${formatNs(untilNs)}, ${count === 1 ? "is" : "are"} ignored as noise from the rising supply`
    return { changes: without(changes, early), note: count > 0 ? note : undefined }
}

function spikesIn(changes: Change[], longestNs: number): Spike[] {
    const spikes: Spike[] = []
    const lastEdges = new Map<number, number>()
    for (let to = 1; to < changes.length; to++) {
        for (let rest = changes[to].levels ^ changes[to - 1].levels; rest; rest &= rest - 1) {
            const tap = 31 - Math.clz32(rest & -rest)
            const from = lastEdges.get(tap)
            lastEdges.set(tap, to)
            if (from === undefined || changes[to].timeNs - changes[from].timeNs > longestNs)
                continue
            spikes.push({ tap, from, to })
            lastEdges.delete(tap)
        }
    }
    return spikes
}

function without(changes: Change[], spikes: Spike[]): Change[] {
    const calm = changes.slice()
    for (const { tap, from, to } of spikes)
        for (let i = from; i < to; i++)
            calm[i] = { ...calm[i], levels: calm[i].levels ^ (1 << tap) }
    return calm
}

/** When the first whole strobe begins. */
function firstTransferNs(changes: Change[], masks: Int32Array): number {
    const isStrobed = ({ levels, driven }: Change): boolean =>
        ((linesOn(masks, levels) ^ (BIT.WR | BIT.RD)) & linesOn(masks, driven) & STROBES) !== 0
    const edges = changes.filter(
        (change, i) => i > 0 && isStrobed(change) !== isStrobed(changes[i - 1]),
    )
    const [begin, end, next] = edges.slice(isStrobed(changes[0]) ? 1 : 0)
    const first = end && end.timeNs - begin.timeNs > BOOT_NS ? next : begin
    return first?.timeNs ?? Infinity
}
