import type { CircuitReport } from "../adapters/adapter.js"
import type { StartCall } from "../chips/controller.js"
import type { HeapUse } from "../devicescript/heap.js"
import type { Costs } from "../devicescript/meter.js"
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
import type { ProgramSize } from "../toolchain/program-size.js"
import { checkWiring, type Wiring } from "../pinout/gpio-map.js"
import { pinsOfCall, startsController, variantOfCall, wiringOfCall } from "../pinout/start-call.js"
import { chosenWiring, partsOfWiring, type WiringChoice } from "../pinout/wiring-choice.js"
import type { FrameTimer } from "./frame-timer.js"
import { addressOf, backpackOf, otherBackpack } from "./other-backpacks.js"
import { type OutputChange, Outputs } from "./outputs.js"
import { PinUsers } from "./pin-users.js"
import { type Moment, NS_PER_MS, Schedule } from "./schedule.js"
import { Settings } from "./settings.js"
import { StartCalls } from "./start-calls.js"
import { startWorld, type World } from "./world.js"

/** A fault from power-on, or from the moment `at`. */
export type ScheduledFault = Fault & { at?: Moment }

/** The options of `simulate`. */
export interface RunOptions {
    /** A module's id, such as "wg12864a" or "hd44780-16x4". */
    module: string
    /** Runs for this long. Without it, a run ends when the firmware's top level does. */
    forMs?: number
    /** Runs it as this board does, such as "pico": at its pace, in its heap, and over restarts. */
    board?: string
    /** With `false`, a Pico `board` runs without the native kernel, as after `build --no-kernel`. */
    kernel?: boolean
    /** The time of one pin write on the VM. The default, 8900, is a Pico's. */
    pinNs?: number
    /** Moments at which to take a snapshot, for `result.at`. */
    moments?: Moment[]
    /** What is wrong with the hardware. */
    faults?: ScheduledFault[]
    /** Values for pins, buttons and sensors. */
    inputs?: InputSetting[]
    /** Sets inputs from the outputs, in simulated time. */
    world?: World
    /** What `readSetting` finds at the start. */
    settings?: Record<string, unknown>
    /** @internal Values from an earlier run. Those that no longer fit the firmware are dropped. */
    keptInputs?: Record<string, number>
    /** How the module is built, where the start call does not say or is wrong. */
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
    /** @internal In place of a Pico's, for fitting them. */
    costs?: Costs
    /** @internal */
    probe?: Probe
    /** @internal */
    frames?: FrameTimer
}

/** The module at one moment of a run. */
export interface RunSnapshot extends Snapshot, CircuitReport {
    /** A copy of each chip's RAM. */
    memory: Uint8Array[]
}

/** The module at the end of a run, and what the firmware did besides. */
export interface RunResult extends RunSnapshot {
    /** What the firmware printed. */
    log: string[]
    /** Why the screen does not show what was meant. Empty when all is well. */
    diagnosis: Diagnosis[]
    /** What limits the verdict. */
    notes: string[]
    /** Each change of a relay, a lamp, a motor or a bare pin, in order. */
    outputs: OutputChange[]
    /** As the run left them. */
    settings: Record<string, unknown>
    /** Only with `board`. */
    heap?: HeapUse
    /** Only with `board`. */
    size?: ProgramSize
    /** The exception that ended the firmware, with its source lines. */
    error?: string
    /** The snapshot for one of `options.moments`. */
    at(moment: Moment): RunSnapshot
}

const MOST_OUTPUT_CHANGES = { endless: 10_000, timed: 1_000_000 }

/** What is common to a run on either host: the module, the schedule and the log. */
export class FirmwareRun {
    readonly module: ModuleSpec
    readonly endNs: number
    readonly inputs: Inputs
    readonly timetable: Timetable
    readonly outputs: Outputs
    readonly settings: Settings
    readonly pinUsers = new PinUsers()
    /** What the host knows of the board that it stands for. The heap's use grows as it runs. */
    limits?: { heap: HeapUse & { collect(): void }; size: ProgramSize }
    link: McuLink
    timeNs = 0
    error?: string
    /** The firmware will start a backpack at the variant's address, and that is the one to show. */
    awaitsBackpack = false
    private readonly neighbours: McuLink[] = []
    private record!: BusRecord
    private connected = false
    private readonly calls: StartCalls
    private readonly log: string[] = []
    private readonly notes = new Set<string>()
    private readonly snapshots = new Map<Moment, RunSnapshot>()
    private readonly injected: Fault[] = []
    private readonly schedule = new Schedule()

    constructor(readonly options: RunOptions) {
        const { wiring, variant = {}, forMs = Infinity } = options
        if (!(forMs > 0)) throw new InputError(`the time to run for must be above 0, not ${forMs}`)
        this.module = findModule(options.module)
        this.endNs = forMs * NS_PER_MS
        checkVariant(variant, this.module)
        const endless = forMs === Infinity || options.keepLog === false
        this.outputs = new Outputs(MOST_OUTPUT_CHANGES[endless ? "endless" : "timed"])
        this.settings = new Settings(options.settings)
        this.calls = new StartCalls(this.module, variant)
        const settings = (options.inputs ?? []).map(setting => ({ ...setting }))
        this.inputs = new Inputs({ planned: [...settings], kept: options.keptInputs })
        this.timetable = new Timetable(settings)

        const pins = chosenWiring(wiring, this.module)
        if (pins && !variant.backpack) checkWiring(pins, this.module, variant)
        this.connected = pins !== undefined
        this.link = this.connect(pins ?? {}, variant)
        const { backpack = "common", otherAddress: address } = variant
        if (address !== undefined) this.neighbours.push(otherBackpack({ backpack, address }))

        for (const moment of options.moments ?? [])
            this.schedule.add(moment, () => this.snapshots.set(moment, this.snapshot()))
        for (const fault of options.faults ?? [])
            this.schedule.add(fault.at ?? 0, () => this.inject(fault))
        for (const setting of settings) this.plan(setting)
        if (options.world) startWorld(options.world, this.schedule, this.outputs, this.inputs)
        this.advance(0)
    }

    /** Moves time on. Returns false once the run is over. */
    advance(timeNs: number): boolean {
        const limit = Math.min(timeNs, this.endNs)
        while (this.schedule.nextNs <= limit) {
            this.timeNs = this.schedule.nextNs
            this.link.advance(this.timeNs)
            this.schedule.takeNext()
        }
        this.timeNs = limit
        this.link.advance(limit)
        return timeNs < this.endNs
    }

    /** Wires the module as the first start call for its controller says. */
    started(call: StartCall): void {
        this.options.onStart?.(call)
        this.giveToDisplay(pinsOfCall(call), call)
        if (this.isAnotherDisplay(call)) return
        if (this.calls.add(call) && !this.options.wiring && !this.link.used) {
            const variant = { ...variantOfCall(call, this.module), ...this.options.variant }
            this.link = this.connect(wiringOfCall(call, this.module), variant)
            this.connected = true
            for (const fault of this.injected) this.link.inject(fault, 0)
        }
    }

    logged(line: string): void {
        if (this.options.keepLog ?? true) this.log.push(line)
        this.options.onLog?.(line, this.timeNs)
        this.schedule.logged(line)
    }

    /** The firmware drives a pin itself, which is an output unless it is a display's. */
    drove(gpio: number, high: boolean): void {
        const { pinUsers } = this
        if (this.inputs.signalOn(gpio) || pinUsers.isDisplays(gpio)) return
        pinUsers.add(gpio, { kind: "program", name: "the program, as an output" })
        this.outputs.set(pinUsers.labelOf(gpio), Number(high), this.timeNs)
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
        const { link, module, calls } = this
        const { own } = calls
        const { diagnosis, notes } = diagnose(this.record, {
            finished,
            nowNs: this.timeNs,
            ownDriver: !!own,
            soundWires: own && !this.options.wiring && !this.injected.some(isWireFault),
            rightSize: calls.hasRightSize,
            driverBackpack: own && variantOfCall(own, module).backpack,
            sharedBus: calls.several,
            rippling: link.circuit?.rippling,
        })
        // The traffic may be a home-made driver's, beside a display of another kind.
        const misfit = own || !this.options.wiring ? calls.misfit() : undefined
        const ofDisplay = diagnosis.length > 0 || !misfit ? diagnosis : [misfit]
        return { diagnosis: [...this.pinUsers.clashes(), ...ofDisplay], notes }
    }

    /** What to say if the firmware has started no display so far. */
    whyUnwired(): string | undefined {
        if (this.connected || this.calls.misfit()) return undefined
        return "the firmware calls no start function; name a home-made driver's pins with --wiring"
    }

    /** `complete` says that the firmware came to its end, rather than being stopped. */
    result(complete: boolean): RunResult {
        const unwired = this.whyUnwired()
        if (unwired && complete && !this.error) throw new InputError(unwired)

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
        notes.push(
            ...this.notes,
            ...this.timetable.notes(),
            ...this.outputs.notes(),
            ...verdict.notes,
        )
        const { heap, size } = this.limits ?? {}
        return {
            ...this.snapshot(),
            log,
            diagnosis: verdict.diagnosis,
            notes,
            outputs: this.outputs.list(),
            settings: this.settings.values,
            ...(heap && { heap: { used: heap.used, limit: heap.limit }, size }),
            error,
            at,
        }
    }

    private plan(setting: InputSetting): void {
        const { at = 0, afterMs = 0 } = setting
        const deliver = (): void => {
            this.timetable.delivered(setting)
            this.inputs.deliver(setting)
        }
        const later = (): void => this.schedule.add(this.timeNs / NS_PER_MS + afterMs, deliver)
        this.schedule.add(at, afterMs > 0 ? later : deliver)
    }

    private giveToDisplay(wiring: Wiring, call?: StartCall): void {
        for (const [role, gpio] of Object.entries(wiring)) {
            this.pinUsers.add(gpio, { kind: "display", name: `the display's ${role}`, role, call })
            this.outputs.forget(this.pinUsers.labelOf(gpio))
        }
    }

    /** Also puts its backpack, if it has one, on the I2C bus. */
    private isAnotherDisplay(call: StartCall): boolean {
        const { link, awaitsBackpack } = this
        const fits = startsController(call, this.module)
        const asked = backpackOf(call)
        if (!asked?.backpack) return fits && awaitsBackpack
        const chosen = this.options.variant?.address
        const address = asked.address ?? chosen ?? addressOf(asked)
        const isThere = ({ circuit }: McuLink): boolean => circuit?.address === address
        const taken = this.calls.own && (link.used || link.circuit?.startI2c) && !isThere(link)
        if (!(awaitsBackpack ? address !== chosen : !fits || taken)) return false
        if (!this.neighbours.some(isThere))
            this.neighbours.push(otherBackpack({ ...asked, address }))
        return fits
    }

    private connect(pins: Wiring, variant: Variant): McuLink {
        const wiring = variant.backpack ? {} : pins
        const { seed, probe, onInstruction: trace } = this.options
        const optionalUntilDriven = !!partsOfWiring(this.options.wiring).board
        this.giveToDisplay(wiring)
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
        for (const { chip } of link.display.assembly.ports) this.options.frames?.watch(chip)
        link.powerOn()
        return link
    }

    private inject(fault: Fault): void {
        this.injected.push(fault)
        this.link.inject(fault, this.timeNs)
    }
}
