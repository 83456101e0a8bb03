import { isDeepStrictEqual } from "node:util"
import type { CircuitReport } from "../adapters/adapter.js"
import type { StartCall } from "../chips/controller.js"
import { BusRecord } from "../diagnosis/bus-record.js"
import { diagnose } from "../diagnosis/diagnose.js"
import type { Diagnosis, Verdict } from "../diagnosis/verdict.js"
import { type Fault, isWireFault } from "../hardware/faults.js"
import type { Snapshot } from "../hardware/cabled-display.js"
import type { InputSetting } from "../inputs/input.js"
import { Inputs } from "../inputs/inputs.js"
import { Timetable } from "../inputs/timetable.js"
import { InputError } from "../support/errors.js"
import { McuLink, type Probe } from "../hardware/mcu-link.js"
import { findModule, type ModuleSpec } from "../modules/catalog.js"
import { checkVariant, type Variant } from "../modules/variant.js"
import { checkWiring, type Wiring } from "../pinout/gpio-map.js"
import { startsController, variantOfCall, wiringOfCall } from "../pinout/start-call.js"
import { chosenWiring, partsOfWiring, type WiringChoice } from "../pinout/wiring-choice.js"
import { addressOf, backpackOf, otherBackpack } from "./other-backpacks.js"

/** A time in milliseconds since power-on, or a line that the firmware logs. */
export type Moment = number | string

export interface RunOptions {
    /** A module's id, such as "wg12864a" or "hd44780-16x4". */
    module: string
    /** Runs for this long. Without it, a run ends when the firmware's top level does. */
    forMs?: number
    /** The time of one pin write on the VM. The default, 8900, is a Pico's. */
    pinNs?: number
    /** Moments at which to take a snapshot, for `result.at`. */
    moments?: Moment[]
    /** Faults, from power-on or from the moment `at`. */
    faults?: (Fault & { at?: Moment })[]
    /** Values for pins, buttons and sensors. */
    inputs?: InputSetting[]
    /** @internal Values from an earlier run. Those that no longer fit the firmware are dropped. */
    keptInputs?: Record<string, number>
    variant?: Variant
    /** For a UF2 or a home-made driver: GPIO numbers by signal, or the id of a board in `boards/`. */
    wiring?: WiringChoice
    /** The seed of the noise in RAM at power-on. */
    seed?: number
    /** For a UF2: the path of the RP2040's real boot ROM, in place of the built-in one. */
    bootrom?: string
    /** Ends the run early, with a result. */
    signal?: AbortSignal
    /** Receives each instruction that a chip decodes. */
    onInstruction?: (timeNs: number, text: string) => void
    /** @internal False for an endless run, whose log only `onLog` receives. */
    keepLog?: boolean
    /** @internal */
    onLog?: (line: string, timeNs: number) => void
    /** @internal Receives each note about the inputs as it arises. The result has them too. */
    onNote?: (note: string) => void
    /** @internal Called many times a second, between slices of the run. */
    onProgress?: (run: FirmwareRun) => Promise<void>
    /** @internal Receives the files that the firmware was compiled from, before it runs. */
    onSources?: (paths: string[]) => void
    /** @internal Receives each call of a start function. */
    onStart?: (call: StartCall) => void
    /** @internal */
    probe?: Probe
}

export interface RunSnapshot extends Snapshot, CircuitReport {
    /** A copy of each chip's RAM. */
    memory: Uint8Array[]
}

export interface RunResult extends RunSnapshot {
    /** What the firmware printed. */
    log: string[]
    /** Why the glass does not show what was meant. Empty when all is well. */
    diagnosis: Diagnosis[]
    /** What limits the verdict. */
    notes: string[]
    /** The exception that ended the firmware, with its source lines. */
    error?: string
    /** The snapshot for one of `options.moments`. */
    at(moment: Moment): RunSnapshot
}

const NS_PER_MS = 1e6

/** What is common to a run on either host: the module, the schedule and the log. */
export class FirmwareRun {
    readonly module: ModuleSpec
    readonly endNs: number
    readonly inputs: Inputs
    readonly timetable: Timetable
    link: McuLink
    timeNs = 0
    error?: string
    /** The firmware will start a backpack at the variant's address, and that is the one to show. */
    awaitsBackpack = false
    private readonly neighbours: McuLink[] = []
    private record!: BusRecord
    private connected = false
    private otherController?: string
    /** The first start call for the module's controller. */
    private ownCall?: StartCall
    private firstCall?: StartCall
    private sharedBus = false
    private readonly log: string[] = []
    private readonly notes = new Set<string>()
    private readonly snapshots = new Map<Moment, RunSnapshot>()
    private readonly injected: Fault[] = []
    private readonly timed: { timeNs: number; act: () => void }[] = []
    private readonly awaited = new Map<string, (() => void)[]>()

    constructor(readonly options: RunOptions) {
        const { wiring, variant = {}, forMs = Infinity } = options
        if (!(forMs > 0)) throw new InputError(`the time to run for must be above 0, not ${forMs}`)
        this.module = findModule(options.module)
        this.endNs = forMs * NS_PER_MS
        checkVariant(variant, this.module)
        const settings = (options.inputs ?? []).map(setting => ({ ...setting }))
        this.inputs = new Inputs({ planned: settings, kept: options.keptInputs })
        this.timetable = new Timetable(settings)

        const pins = chosenWiring(wiring, this.module)
        if (pins && !variant.backpack) checkWiring(pins, this.module, variant)
        this.connected = pins !== undefined
        this.link = this.connect(pins ?? {}, variant)
        const { backpack = "common", otherAddress: address } = variant
        if (address !== undefined) this.neighbours.push(otherBackpack({ backpack, address }))

        for (const moment of options.moments ?? [])
            this.schedule(moment, () => this.snapshots.set(moment, this.snapshot()))
        for (const fault of options.faults ?? [])
            this.schedule(fault.at ?? 0, () => this.inject(fault))
        for (const setting of settings)
            this.schedule(setting.at ?? 0, () => {
                this.timetable.delivered(setting)
                this.inputs.deliver(setting)
            })
        this.timed.sort((a, b) => a.timeNs - b.timeNs)
        this.advance(0)
    }

    /** Moves time on. Returns false once the run is over. */
    advance(timeNs: number): boolean {
        const limit = Math.min(timeNs, this.endNs)
        while (this.timed.length > 0 && this.timed[0].timeNs <= limit) {
            const due = this.timed.shift()!
            this.timeNs = due.timeNs
            this.link.advance(due.timeNs)
            due.act()
        }
        this.timeNs = limit
        this.link.advance(limit)
        return timeNs < this.endNs
    }

    /** Wires the module as the first start call for its controller says. */
    started(call: StartCall): void {
        this.options.onStart?.(call)
        const fits = startsController(call, this.module)
        if (this.isAnotherDisplay(call, fits)) return
        if (fits) this.ownCall ??= call
        this.sharedBus ||= !isDeepStrictEqual(call, (this.firstCall ??= call))
        if (!fits) this.otherController = call.name
        else if (!this.options.wiring && !this.link.used) {
            const variant = { ...variantOfCall(call, this.module), ...this.options.variant }
            this.link = this.connect(wiringOfCall(call, this.module), variant)
            this.connected = true
            for (const fault of this.injected) this.link.inject(fault, 0)
        }
    }

    logged(line: string): void {
        if (this.options.keepLog ?? true) this.log.push(line)
        this.options.onLog?.(line, this.timeNs)
        for (const act of this.awaited.get(line) ?? []) act()
        this.awaited.delete(line)
    }

    /** Adds to the result's notes, once. */
    note(text: string): void {
        if (this.notes.has(text)) return
        this.notes.add(text)
        this.options.onNote?.(text)
    }

    snapshot(): RunSnapshot {
        const { display, circuit } = this.link
        return {
            ...display.snapshot(this.timeNs),
            ...circuit?.report?.(),
            memory: display.memory(),
        }
    }

    /** What is wrong so far. It may be asked while the run is going. */
    diagnose(finished = false): Verdict {
        const { link, module, ownCall, sharedBus } = this
        const { width, height } = ownCall?.options ?? {}
        return diagnose(this.record, {
            finished,
            nowNs: this.timeNs,
            ownDriver: !!ownCall,
            soundWires: ownCall && !this.options.wiring && !this.injected.some(isWireFault),
            rightSize: width === module.width && height === module.height,
            driverBackpack: ownCall && variantOfCall(ownCall, module).backpack,
            sharedBus,
            rippling: link.circuit?.rippling,
        })
    }

    /** Why no pin reaches the module so far, if none does. */
    whyUnwired(): string | undefined {
        const { id, controller } = this.module
        if (this.connected) return undefined
        return this.otherController
            ? `the firmware starts a ${this.otherController}, but ${id} has a ${controller.name.toUpperCase()}`
            : "the firmware calls no start function; name a home-made driver's pins with --wiring"
    }

    /** `complete` says that the firmware came to its end, rather than being stopped. */
    result(complete: boolean): RunResult {
        const unwired = this.whyUnwired()
        if (unwired && (this.otherController || (complete && !this.error)))
            throw new InputError(unwired)

        const { snapshots, log, error } = this
        const at = (moment: Moment): RunSnapshot => {
            const snapshot = snapshots.get(moment)
            if (snapshot) return snapshot
            const asked = this.options.moments?.includes(moment)
            const reason = asked
                ? `the run ended before it${error ? `:\n${error}` : ""}`
                : "it is not in `moments`"
            throw new InputError(`no snapshot at ${JSON.stringify(moment)}: ${reason}`)
        }
        const notes = (this.options.faults ?? [])
            .filter(fault => !this.injected.includes(fault))
            .map(
                fault =>
                    `the run ended before the ${fault.kind} fault at ${fault.at}; run it for longer`,
            )
        const verdict = this.diagnose(complete && !error && !this.options.signal?.aborted)
        notes.push(...this.notes, ...this.timetable.notes(), ...verdict.notes)
        return { ...this.snapshot(), log, diagnosis: verdict.diagnosis, notes, error, at }
    }

    /** Also puts its backpack, if it has one, on the I2C bus. */
    private isAnotherDisplay(call: StartCall, fits: boolean): boolean {
        const { link, ownCall, awaitsBackpack } = this
        const asked = backpackOf(call)
        if (!asked?.backpack) return fits && awaitsBackpack
        const chosen = this.options.variant?.address
        const address = asked.address ?? chosen ?? addressOf(asked)
        const isThere = ({ circuit }: McuLink): boolean => circuit?.address === address
        const taken = ownCall && (link.used || link.circuit?.startI2c) && !isThere(link)
        if (!(awaitsBackpack ? address !== chosen : !fits || taken)) return false
        if (!this.neighbours.some(isThere))
            this.neighbours.push(otherBackpack({ ...asked, address }))
        return fits
    }

    private connect(pins: Wiring, variant: Variant): McuLink {
        const wiring = variant.backpack ? {} : pins
        const { seed, probe, onInstruction: trace } = this.options
        const optionalUntilDriven = !!partsOfWiring(this.options.wiring).board
        this.inputs.reserve(new Map(Object.entries(wiring).map(([signal, gpio]) => [gpio, signal])))
        const link = new McuLink({
            module: this.module,
            variant,
            wiring,
            optionalUntilDriven,
            seed,
            probe,
            trace,
        })
        link.neighbours = this.neighbours
        this.record = new BusRecord(link.display)
        link.powerOn()
        return link
    }

    private inject(fault: Fault): void {
        this.injected.push(fault)
        this.link.inject(fault, this.timeNs)
    }

    private schedule(moment: Moment, act: () => void): void {
        if (typeof moment === "number") this.timed.push({ timeNs: moment * NS_PER_MS, act })
        else this.awaited.set(moment, [...(this.awaited.get(moment) ?? []), act])
    }
}
