import { formatNs } from "../bus/findings.js"
import { BIT } from "../bus/signals.js"
import { BusRecord } from "../diagnosis/bus-record.js"
import { diagnose } from "../diagnosis/diagnose.js"
import type { Circumstances, Diagnosis, Verdict } from "../diagnosis/verdict.js"
import { CabledDisplay, type Snapshot } from "../hardware/cabled-display.js"
import type { ModuleSpec } from "../modules/catalog.js"
import type { Variant } from "../modules/variant.js"
import type { CaptureEnd, CaptureSink, Clock, Tap } from "./capture.js"
import type { Channel } from "./channels/channel.js"
import { ChannelMapping } from "./channels/mapping.js"
import type { Placement } from "./channels/placement.js"
import type { BackpackReport, Connection, Target } from "./connection.js"
import { EarlyReads } from "./early-reads.js"
import { BackpackConnection } from "./i2c/backpack-connection.js"
import { type Change, edgesOf, LeadIn } from "./lead-in.js"
import { ParallelConnection } from "./parallel-connection.js"
import { afterPowerUp, POWER_UP_CHANGES } from "./power-up.js"
import { Resolution } from "./sampling/resolution.js"

/** The options of `replay`. */
export interface ReplayOptions {
    /** A module's id, such as "wg12864a" or "hd44780-16x4". */
    module: string
    /** The channel for each signal whose name does not give it away, such as `{ E: "D3" }`. */
    map?: Record<string, string>
    /** How the module is built, where its id does not say. */
    variant?: Variant
    /** In hertz, for a file that does not state it. */
    sampleRate?: number
    /** The display was on, and set up in the usual way, before the capture began. */
    running?: boolean
    /** Ends the replay early, with the result so far. */
    signal?: AbortSignal
    /** Receives each instruction that a chip decodes. */
    onInstruction?: (timeNs: number, text: string) => void
    /** Receives the part of the file that has been read, from 0 to 1. A promise is waited for. */
    onProgress?: (fraction: number) => unknown
}

/** The module at the end of a capture, and the verdict on it. */
export interface ReplayResult extends Snapshot {
    /** The file is cut short or the replay was ended early, and this is the result up to there. */
    truncated: boolean
    /** The channel that was taken for each signal. */
    channels: Record<string, string>
    /** Only if a backpack was found on SDA and SCL. */
    i2c?: BackpackReport
    /** Why the screen does not show what was meant. Empty when all is well. */
    diagnosis: Diagnosis[]
    /** What limits the verdict. */
    notes: string[]
}

/** The changes that are held back: a few to find the rate and spikes in, and many to find channels by. */
const LEAD_IN = { named: POWER_UP_CHANGES, unnamed: 1 << 18 }

/** Plays what a reader finds into a module. */
export class Player implements CaptureSink, Target {
    readonly variant: Variant
    readonly givenSampleNs?: number
    readonly signal?: AbortSignal
    private mapping!: ChannelMapping
    private resolution!: Resolution
    private leadIn!: LeadIn
    private record!: BusRecord
    private connection?: Connection
    private channels: Record<string, string> = {}
    private openingNotes: string[] = []
    /** Those that have a probe, and do not move at the start. */
    private stillLines = 0
    private readonly earlyReads = new EarlyReads()

    constructor(
        readonly module: ModuleSpec,
        private readonly options: ReplayOptions,
    ) {
        this.variant = options.variant ?? {}
        this.givenSampleNs = options.sampleRate && 1e9 / options.sampleRate
        this.signal = options.signal
    }

    begin(channels: Channel[], clock: Clock): Tap[] {
        this.resolution = new Resolution(clock, this.givenSampleNs)
        this.mapping = new ChannelMapping(channels, this, this.options.map ?? {})
        this.leadIn = new LeadIn(this.mapping.free.length > 0 ? LEAD_IN.unnamed : LEAD_IN.named)
        return this.mapping.wires
    }

    change(timeNs: number, levels: number, driven: number): void {
        this.resolution.observe(timeNs)
        if (this.connection) return this.connection.change(timeNs, levels, driven)
        const { leadIn } = this
        leadIn.add({ timeNs, levels, driven })
        if (leadIn.full) leadIn.dropNoise(this.mapping.free)
        if (leadIn.full) this.settle()
    }

    async progress(fraction: number): Promise<void> {
        await this.options.onProgress?.(fraction)
    }

    connect(wired: number, variant = this.variant): CabledDisplay {
        const { module, options, resolution } = this
        const display: CabledDisplay = new CabledDisplay({
            module,
            variant,
            wired,
            trace: options.onInstruction,
            judgeRead: read => this.earlyReads.take(read, display.findings),
        })
        if (options.running)
            this.openingNotes.push(
                `the display is taken to have been on, ${display.assembly.resume(wired & ~this.stillLines)}`,
            )
        display.checker.recorded = true
        display.checker.poweredAtNs = undefined
        display.findings.uncertaintyNs = measuredNs => resolution.uncertaintyNs(measuredNs)
        this.record = new BusRecord(display, options.running)
        return display
    }

    diagnose(circumstances: Circumstances): Verdict {
        this.earlyReads.report(this.record.display.findings)
        return diagnose(this.record, circumstances)
    }

    result({ timeNs, cut }: CaptureEnd): ReplayResult {
        const { resolution } = this
        const connection = this.connection ?? this.settle()
        resolution.checkClaim()
        const ending = this.signal?.aborted
            ? "the replay was interrupted, and shows the capture"
            : cut && `the capture is cut short (${cut}), and was replayed`
        const { display, diagnosis, notes, i2c } = connection.conclude({
            finished: !ending,
            sampleNs: resolution.sampleNs,
        })
        // A fault on the way to the module spares it the diagnosis, but not these.
        this.earlyReads.report(display.findings)
        const snapshot = display.snapshot(timeNs)
        return {
            ...snapshot,
            truncated: Boolean(ending),
            channels: this.channels,
            ...(i2c && { i2c }),
            diagnosis,
            notes: [
                ...(ending ? [`${ending} up to ${formatNs(timeNs)}`] : []),
                ...this.openingNotes,
                ...unknownNotes(display, snapshot),
                ...resolution.notes(i2c ? Infinity : this.module.controller.timing.addressHold),
                ...notes,
            ],
        }
    }

    private settle(): Connection {
        this.resolution.checkClaim()
        const leadIn = this.leadIn.changes.splice(0)
        const probes = this.mapping.settle(leadIn)
        this.channels = this.mapping.describe(probes)
        this.openingNotes = probes.notes
        const [connection, changes] =
            "i2c" in probes
                ? [new BackpackConnection(this, probes.i2c), leadIn]
                : this.onPins(probes.placement, leadIn)
        for (const { timeNs, levels, driven } of changes) connection.change(timeNs, levels, driven)
        return (this.connection = connection)
    }

    private onPins(placement: Placement, leadIn: Change[]): [Connection, Change[]] {
        const { module, resolution } = this
        const { changes, note } = afterPowerUp(leadIn, placement, module, resolution.sampleNs)
        if (note) this.openingNotes.push(note)
        for (const [line, tap] of placement)
            if (edgesOf(changes, tap) === 0) this.stillLines |= BIT[line]
        return [new ParallelConnection(this, placement), changes]
    }
}

function unknownNotes({ assembly }: CabledDisplay, { unknown }: Snapshot): string[] {
    const unplaced = assembly.ports.some(({ chip }) => chip.hasUnplaced)
    const dots = unknown?.join("").replaceAll("0", "").length
    return [
        ...(unplaced
            ? ["what is written before the first address is left out, as its place is unknown"]
            : []),
        ...(dots
            ? [`the capture does not write ${dots} of the dots, which are shaded as unknown`]
            : []),
    ]
}
