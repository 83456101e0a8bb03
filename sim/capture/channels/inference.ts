import { BIT, DATA, LOW_NIBBLE, maskOf, type Signal, signalsIn } from "../../bus/signals.js"
import { type Cycle, trafficScorer, type TrafficScore } from "../../diagnosis/score-traffic.js"
import type { ModuleSpec } from "../../modules/catalog.js"
import { linesOf, type ModuleLines } from "../../modules/lines.js"
import type { Variant } from "../../modules/variant.js"
import { type Change, edgesOf } from "../lead-in.js"
import { afterPowerUp } from "../power-up.js"
import { arrangements, runs, without } from "./candidates.js"
import { linesOn, masksOf, type Placement } from "./placement.js"
import { strobed, STROBES } from "./strobes.js"

export interface Puzzle {
    module: ModuleSpec
    variant: Variant
    changes: Change[]
    /** The lines that are known. */
    fixed: Placement
    /** The taps that the others may be on, in the order of the file. */
    free: number[]
}

export interface Solution {
    placement: Placement
    /** Lines that would make as much sense if they changed places. */
    doubtful: Signal[]
}

type Trial = Solution & TrafficScore

/** Keeps the search to a few seconds, however many channels there are. */
const MOST_CYCLES_SCORED = 8_000_000
/** What a trial costs besides its cycles. */
const TRIAL_CYCLES = 50
/** More data lines than this are looked for only on neighbouring channels. */
const MOST_SHUFFLED = 4
/** Its channels: too few for eight data lines. */
const SMALL_ANALYSER = 8

/** Finds the placement under which the traffic is a valid start-up, and makes the most sense. */
export function inferPlacement(puzzle: Puzzle): Solution | undefined {
    return new Search(puzzle).solve()
}

class Search {
    private readonly lines: ModuleLines
    /** The free taps that move. */
    private readonly moving: number[]
    private readonly edges: Map<number, number>
    private readonly scorers = new Map<number, ReturnType<typeof trafficScorer>>()
    private scored = 0

    constructor(private readonly puzzle: Puzzle) {
        const { module, variant, changes, free } = puzzle
        this.lines = linesOf(module, variant)
        this.edges = new Map(free.map(tap => [tap, edgesOf(changes, tap)]))
        this.moving = free.filter(tap => this.edges.get(tap))
    }

    solve(): Solution | undefined {
        const strobes = this.open(this.lines.required & STROBES)
        const busiest = [...this.moving].sort((a, b) => this.edges.get(b)! - this.edges.get(a)!)
        for (const taps of arrangements(busiest, strobes.length)) {
            // Which enable is which does not show in the traffic.
            if (taps[0] > taps[1]) continue
            const best = this.bestWith(placed(this.puzzle.fixed, strobes, taps))
            if (!best) continue
            if (strobes.length > 1) best.doubtful.push(...strobes)
            return { ...best, placement: this.withReadStrobe(best.placement) }
        }
        return undefined
    }

    private open(lines: number): Signal[] {
        return signalsIn(lines).filter(line => !this.puzzle.fixed.has(line))
    }

    private bestWith(base: Placement): Trial | undefined {
        if (this.scored > MOST_CYCLES_SCORED) return undefined
        const { changes } = afterPowerUp(this.puzzle.changes, base, this.puzzle.module)
        const { cycles, restless } = strobed(changes, base)
        // A tap that has moved only in spikes is no control line either.
        const unfit =
            restless | ~changes.reduce((all, { levels }) => all | (levels ^ changes[0].levels), 0)
        let best: Trial | undefined
        for (const data of [this.dataInOrder(base), this.dataShuffled(base)]) {
            if (best?.flawless) break
            for (const placement of this.withControls(data, unfit)) {
                if ((this.scored += cycles.length + TRIAL_CYCLES) > MOST_CYCLES_SCORED) break
                const trial = this.judge(placement, cycles)
                if (!(this.mayBeHalf(placement) ? trial.flawless : trial.valid)) continue
                if (!best || trial.score > best.score) best = { ...trial, placement, doubtful: [] }
                else if (trial.score === best.score) this.noteTie(best, placement)
            }
        }
        return best
    }

    /** Placements with fewer lines come first, and so win a tie. */
    private *withControls(data: Iterable<Placement>, unfit: number): Generator<Placement> {
        const controls = this.open(this.lines.required & ~DATA & ~STROBES)
        const direction = this.open(this.lines.optional & BIT.RW)
        const choices = direction.length > 0 ? [controls, [...controls, ...direction]] : [controls]
        const steady = this.moving.filter(tap => !(unfit & (1 << tap)))
        for (const withData of data) {
            const left = without(steady, [...withData.values()])
            for (const lines of choices)
                for (const taps of arrangements(left, lines.length))
                    yield placed(withData, lines, taps)
        }
    }

    private *dataInOrder(base: Placement): Generator<Placement> {
        const free = without(this.puzzle.free, [...base.values()])
        for (const lines of this.dataBuses(base))
            for (const taps of runs(free, lines.length)) yield placed(base, lines, taps)
    }

    private *dataShuffled(base: Placement): Generator<Placement> {
        const [lines] = this.dataBuses(base)
        if (lines.length === 0 || lines.length > MOST_SHUFFLED) return
        for (const taps of arrangements(without(this.moving, [...base.values()]), lines.length))
            yield placed(base, lines, taps)
    }

    /** The data lines that are to be found, for each width of bus that the module takes. */
    private dataBuses(base: Placement): Signal[][] {
        const { required, optional } = this.lines
        const narrow = optional & LOW_NIBBLE && !(maskOf(base.keys()) & LOW_NIBBLE)
        return (narrow ? [DATA & required, DATA] : [DATA]).map(data => this.open(data))
    }

    private judge(placement: Placement, cycles: Cycle[]): TrafficScore {
        const { module, variant } = this.puzzle
        const wired = maskOf(placement.keys())
        if (!this.scorers.has(wired))
            this.scorers.set(wired, trafficScorer({ module, variant, wired }))
        const masks = masksOf(placement)
        return this.scorers.get(wired)!(
            cycles.map(({ timeNs, levels }) => ({ timeNs, levels: linesOn(masks, levels) })),
        )
    }

    /** Half of a bus of eight lines can pass for a poor start-up on four. */
    private mayBeHalf(placement: Placement): boolean {
        return !placement.has("D0") && this.moving.length + this.puzzle.fixed.size > SMALL_ANALYSER
    }

    private noteTie(best: Trial, rival: Placement): void {
        if (rival.size !== best.placement.size) return
        for (const [line, tap] of best.placement)
            if (rival.get(line) !== tap && this.edges.get(tap) && !best.doubtful.includes(line))
                best.doubtful.push(line)
    }

    /** RD leaves no mark on what is written. It is the line that pulses, and never along with WR. */
    private withReadStrobe(placement: Placement): Placement {
        if (this.open(this.lines.optional & BIT.RD).length === 0) return placement
        const isReadStrobe = (tap: number): boolean => {
            const both = (1 << tap) | (1 << placement.get("WR")!)
            const together = this.puzzle.changes.filter(
                ({ levels, driven }) => !((levels | ~driven) & both),
            )
            // Both may be low for a moment while the host boots.
            return this.edges.get(tap)! > 10 * (together.length + 1)
        }
        const tap = without(this.moving, [...placement.values()]).find(isReadStrobe)
        return tap === undefined ? placement : placed(placement, ["RD"], [tap])
    }
}

function placed(base: Placement, lines: Signal[], taps: number[]): Placement {
    const placement = new Map(base)
    lines.forEach((line, i) => placement.set(line, taps[i]))
    return placement
}
