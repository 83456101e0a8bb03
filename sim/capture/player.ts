import { formatNs } from "../bus/findings.js"
import { BusRecord } from "../diagnosis/bus-record.js"
import { diagnose } from "../diagnosis/diagnose.js"
import type { Circumstances, Diagnosis, Verdict } from "../diagnosis/verdict.js"
import { CabledDisplay, type Snapshot } from "../hardware/cabled-display.js"
import type { ModuleSpec } from "../modules/catalog.js"
import type { Variant } from "../modules/variant.js"
import type { CaptureEnd, CaptureSink, Clock, Tap } from "./capture.js"
import type { Channel } from "./channels/channel.js"
import { ChannelMapping } from "./channels/mapping.js"
import type { BackpackReport, Connection, Target } from "./connection.js"
import { BackpackConnection } from "./i2c/backpack-connection.js"
import { LeadIn } from "./lead-in.js"
import { ParallelConnection } from "./parallel-connection.js"
import { Resolution } from "./sampling/resolution.js"

export interface ReplayOptions {
    /** A module's id, such as "wg12864a" or "hd44780-16x4". */
    module: string
    /** The channel for each signal whose name does not give it away, such as `{ E: "D3" }`. */
    map?: Record<string, string>
    variant?: Variant
    /** In hertz, for a file that does not state it. */
    sampleRate?: number
    /** Ends the replay early, with the result so far. */
    signal?: AbortSignal
    /** Receives each instruction that a chip decodes. */
    onInstruction?: (timeNs: number, text: string) => void
    /** Receives the part of the file that has been read, from 0 to 1. A promise is waited for. */
    onProgress?: (fraction: number) => unknown
}

export interface ReplayResult extends Snapshot {
    /** The file is cut short or the replay was ended early, and this is the result up to there. */
    truncated: boolean
    /** The channel that was taken for each signal. */
    channels: Record<string, string>
    /** Only if a backpack was found on SDA and SCL. */
    i2c?: BackpackReport
    /** Why the glass does not show what was meant. Empty when all is well. */
    diagnosis: Diagnosis[]
    /** What limits the verdict. */
    notes: string[]
}

/** The changes that are held back: a few to find the rate by, and many to find channels by. */
const LEAD_IN = { named: 1 << 11, unnamed: 1 << 18 }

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
    private channelNotes: string[] = []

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
        const display = new CabledDisplay({ module, variant, wired, trace: options.onInstruction })
        display.checker.recorded = true
        display.checker.poweredAtNs = undefined
        display.findings.uncertaintyNs = measuredNs => resolution.uncertaintyNs(measuredNs)
        this.record = new BusRecord(display)
        return display
    }

    diagnose(circumstances: Circumstances): Verdict {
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
        return {
            ...display.snapshot(timeNs),
            truncated: Boolean(ending),
            channels: this.channels,
            ...(i2c && { i2c }),
            diagnosis,
            notes: [
                ...(ending ? [`${ending} up to ${formatNs(timeNs)}`] : []),
                ...this.channelNotes,
                ...resolution.notes(i2c ? Infinity : this.module.controller.timing.addressHold),
                ...notes,
            ],
        }
    }

    private settle(): Connection {
        this.resolution.checkClaim()
        const changes = this.leadIn.changes.splice(0)
        const probes = this.mapping.settle(changes)
        this.channels = this.mapping.describe(probes)
        this.channelNotes = probes.notes
        const connection =
            "i2c" in probes
                ? new BackpackConnection(this, probes.i2c)
                : new ParallelConnection(this, probes.placement)
        for (const { timeNs, levels, driven } of changes) connection.change(timeNs, levels, driven)
        return (this.connection = connection)
    }
}
