import { DATA, maskOf, type Signal, signalsIn } from "../../bus/signals.js"
import { level, listed } from "../../diagnosis/verdict.js"
import { linesOf, missingLines } from "../../modules/lines.js"
import { InputError } from "../../support/errors.js"
import type { Target } from "../connection.js"
import { findI2c, type I2cTaps } from "../i2c/finding.js"
import { type Change, edgesOf } from "../lead-in.js"
import { without } from "./candidates.js"
import { type Channel, isSame, listChannels, nameOf, type Wire } from "./channel.js"
import { inferPlacement, type Solution } from "./inference.js"
import { isData, type Line } from "../../bus/line-names.js"
import { chipsThatFit, nameChannels, takesI2c } from "./naming.js"
import type { Placement } from "./placement.js"

/** Where the probes were: on the module's pins, or on its backpack's. */
export type Probes = ({ placement: Placement } | { i2c: I2cTaps }) & { notes: string[] }

/** Decides which channel is which line: by the user's map, by name, and else by the traffic. */
export class ChannelMapping {
    /** The bits to follow. A tap is an index into these. */
    readonly wires: Wire[] = []
    /** The taps whose lines only the traffic can tell. */
    readonly free: number[]
    private readonly certain: Map<Line, number>
    private readonly likely: Map<Line, number>

    constructor(
        private readonly channels: Channel[],
        private readonly target: Target,
        private readonly map: Record<string, string>,
    ) {
        const { module, variant } = target
        const { certain, likely, unnamed } = nameChannels(channels, module, variant, map)
        const tapsOf = (wires: Map<Line, Wire>): Map<Line, number> =>
            new Map([...wires].map(([line, wire]) => [line, this.tapOf(wire)]))
        this.certain = tapsOf(certain)
        this.free = unnamed.map(wire => this.tapOf(wire))
        this.likely = tapsOf(likely)
        if (this.free.length === 0 && !this.namedI2c) this.checkComplete(this.byName)
    }

    /** `changes` are the first of the capture. */
    settle(changes: Change[]): Probes {
        const { namedI2c, free, certain } = this
        const { module, variant } = this.target
        if (!namedI2c && free.length === 0) return { placement: this.byName, notes: [] }
        // A valid start-up is the better evidence, so it is looked for first.
        const fixed = pinsOf(certain)
        const solution = !namedI2c && inferPlacement({ module, variant, changes, free, fixed })
        if (solution && !this.isCrossed(solution.placement))
            return { placement: solution.placement, notes: this.explain(solution, changes) }
        const mayBeI2c = namedI2c || (takesI2c(module) && fixed.size === 0)
        const i2c = mayBeI2c && findI2c(changes, certain.get("SDA"), certain.get("SCL"), free)
        if (i2c) return { i2c, notes: namedI2c ? [] : ["SDA and SCL were found from the traffic"] }
        return this.fallBack(changes)
    }

    /** The name of the channel that each line was taken from. */
    describe(probes: Probes): Record<string, string> {
        const taps: [Line, number][] =
            "i2c" in probes
                ? [
                      ["SDA", probes.i2c.sda],
                      ["SCL", probes.i2c.scl],
                  ]
                : signalsIn(maskOf(probes.placement.keys())).map(line => [
                      line,
                      probes.placement.get(line)!,
                  ])
        return Object.fromEntries(taps.map(([line, tap]) => [line, nameOf(this.wires[tap])]))
    }

    private get namedI2c(): boolean {
        return this.certain.has("SDA") && this.certain.has("SCL")
    }

    private get byName(): Placement {
        return pinsOf(new Map([...this.likely, ...this.certain]))
    }

    private tapOf(wire: Wire): number {
        const tap = this.wires.findIndex(other => isSame(other, wire))
        return tap < 0 ? this.wires.push(wire) - 1 : tap
    }

    /** Where the user has named the other channels, data lines that are out of order are a fault. */
    private isCrossed(found: Placement): boolean {
        const named = [...this.likely.values()]
        const renamed = Object.keys(this.map).length === 0 && this.missing(this.byName).length === 0
        const moved = [...found].filter(
            ([line, tap]) => isData(line) && this.byName.get(line) !== tap,
        )
        return renamed && moved.length > 0 && moved.every(([, tap]) => named.includes(tap))
    }

    private explain({ placement, doubtful }: Solution, changes: Change[]): string[] {
        const { module, variant } = this.target
        const strapped = signalsIn(
            linesOf(module, variant).optional & ~DATA & ~maskOf(placement.keys()),
        )
        const still = this.stillChannels(without(this.free, [...placement.values()]), changes)
        const found = signalsIn(maskOf(placement.keys())).filter(
            line => this.byName.get(line) !== placement.get(line),
        )
        const notes = [
            found.length > 0 &&
                `the channels of ${found.join(", ")} were found from the traffic, so wires that are crossed among them do not show. To check those, say with --map which pin of the module each probe was on`,
            doubtful.length > 0 &&
                `the traffic does not settle ${doubtful.join(", ")}, which were taken in the order of the channels`,
            strapped.length > 0 &&
                still !== undefined &&
                `${still}. If a probe was on ${strapped.join(" or ")}, name it with --map to have its level checked`,
        ]
        return notes.filter(note => note !== false) as string[]
    }

    /** A line that is stuck cannot be found from the traffic, and may be the fault. */
    private stillChannels(taps: number[], changes: Change[]): string | undefined {
        const still = taps.filter(tap => edgesOf(changes, tap) === 0)
        const clauses = [true, false].flatMap(high => {
            const names = still
                .filter(tap => Boolean(changes[0]?.levels & (1 << tap)) === high)
                .map(tap => nameOf(this.wires[tap]))
            const verb = names.length > 1 ? "stay" : "stays"
            return names.length > 0 ? `${listed(names)} ${verb} ${level(high)}` : []
        })
        return still.length > 0 ? `of the channels, ${clauses.join(", and ")}` : undefined
    }

    /** Takes the names at their word, unless one is still while a channel without a name moves. */
    private fallBack(changes: Change[]): Probes {
        const { byName } = this
        const named = [...this.likely.values()]
        const moves = (tap: number): boolean => edgesOf(changes, tap) > 0
        const plausible =
            named.every(moves) || !this.free.some(tap => !named.includes(tap) && moves(tap))
        const still = this.stillChannels(this.free, changes)
        const reason = `The traffic is not a valid start-up in any order that was tried, so the names are needed to find the fault${still ? `: ${still}` : ""}`
        this.checkComplete(plausible ? byName : pinsOf(this.certain), reason)
        const note = `the traffic does not confirm the channels of ${[...this.likely.keys()].join(", ")}, which were taken by their names`
        return { placement: byName, notes: [note] }
    }

    private missing(placement: Placement): Signal[] {
        const { module, variant } = this.target
        return missingLines(linesOf(module, variant), maskOf(placement.keys()))
    }

    private checkComplete(placement: Placement, reason?: string): void {
        const half = ["SDA", "SCL"].filter(line => !this.certain.has(line as Line))
        const missing = half.length === 1 && placement.size === 0 ? half : this.missing(placement)
        if (missing.length === 0) return
        const others = chipsThatFit(this.channels).filter(
            chip => chip !== this.target.module.controller.name,
        )
        const orI2c = takesI2c(this.target.module) && this.certain.size === 0
        const sentences = [
            `it has no channel for ${missing.join(", ")}`,
            `${listChannels(this.channels)}; name them with --map ${missing[0]}=NAME${orI2c ? ", or SDA and SCL for a backpack" : ""}`,
            others.length > 0
                ? `They would fit ${others.join(" or ")}: is --module right?`
                : reason,
        ]
        throw new InputError(sentences.filter(Boolean).join(". "))
    }
}

function pinsOf(taps: Map<Line, number>): Placement {
    return new Map([...taps].filter(([line]) => line !== "SDA" && line !== "SCL")) as Placement
}
