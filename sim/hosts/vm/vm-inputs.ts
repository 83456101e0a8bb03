import type { FirmwareRun } from "../../run/firmware-run.js"
import { isBackpackAddress, notesOnMissing } from "../../adapters/backpack/addresses.js"
import type { PinState } from "../../hardware/mcu-link.js"
import { HALF_SUPPLY, Pins } from "../../inputs/pins.js"
import { Roles } from "../../inputs/roles/roles.js"
import type { Fibers } from "../../devicescript/fibers.js"
import type { Vm } from "../../devicescript/vm.js"
import type { Firmware } from "../../toolchain/compile.js"

const MODE_MASK = 0x0f
const INPUT = 0x01
const ANALOG = 0x03
/** Where the library reads a display's pins. Any other reader takes them for inputs. */
const DRIVER = /\bsrc[\\/]bus[\\/]/
/** By then a firmware has as a rule made its roles, so an endless run can list them. */
const NAMES_KNOWN_NS = 5e9

interface ReadPin {
    state: PinState
    analog: boolean
    /** What the firmware was last told. */
    level?: number
}

/** Joins the inputs of a run to the VM: pins through the prelude, and roles over Jacdac. */
export class VmInputs {
    readonly pins: Pins
    readonly roles: Roles
    private readonly readPins = new Map<number, ReadPin>()
    private readonly unanswered = new Set<number>()
    private namesChecked = false

    constructor(
        private readonly vm: Vm,
        private readonly firmware: Firmware,
        private readonly run: FirmwareRun,
    ) {
        const { debug, hardware } = firmware
        this.pins = new Pins(firmware.pins, run.inputs)
        run.pinUsers.labelOf = gpio => this.pins.labelOf(gpio)
        for (const line of ["SDA", "SCL"] as const) {
            const gpio = this.pins.gpioOf(hardware.i2c?.[`pin${line}`])
            if (gpio === undefined) continue
            run.inputs.reserveI2c(gpio, line)
            run.pinUsers.add(gpio, { kind: "runtime", name: `the I2C bus's ${line}` })
        }
        this.roles = new Roles({
            inputs: run.inputs,
            pins: this.pins,
            started: hardware.services,
            specs: debug.specs,
            customSpecs: debug.localConfig.addServices ?? [],
            nowMs: () => run.timeNs / 1e6,
            note: text => run.note(text),
            usePin: (gpio, name) => run.pinUsers.add(gpio, { kind: "runtime", name }),
            declareOutput: (name, value) => run.outputs.declare(name, value),
            output: (name, value, service) => run.outputs.set(name, value, run.timeNs, service),
            setting: (key, json) => run.settings.written(key, json),
        })
        vm.sendPacket = frame => this.roles.bus.receive(frame)
    }

    /** Follows a pin's mode, to know whether the firmware needs its level. */
    setMode(gpio: number, mode: number, state: PinState, fibers?: Fibers): void {
        if (state === "high" || state === "low") {
            this.readPins.delete(gpio)
            return this.run.drove(gpio, state === "high")
        }
        const analog = (mode & MODE_MASK) === ANALOG
        this.readPins.set(gpio, { state, analog })
        if (!analog && (mode & MODE_MASK) !== INPUT) return
        const isDriver = (): boolean =>
            !!this.run.options.wiring || DRIVER.test(fibers?.callingLine ?? "")
        if (this.run.inputs.signalOn(gpio) && isDriver()) return
        this.pins.use(gpio, { analog, rest: analog ? HALF_SUPPLY : state === "pull-up" ? 1 : 0 })
    }

    /** The program is gone, and may start again. */
    restart(): void {
        this.readPins.clear()
        this.roles.restart()
    }

    /** Writes each level that has changed as a GPIO number and a u16.16, and returns the length. */
    writeLevels(heap: Uint8Array, pointer: number): number {
        let at = pointer
        for (const [gpio, pin] of this.readPins) {
            const level = this.levelOf(gpio, pin)
            if (level === pin.level) continue
            pin.level = level
            const fixed = level * 0x10000
            heap[at++] = gpio
            for (let shift = 0; shift < 32; shift += 8) heap[at++] = fixed >> shift
        }
        return at - pointer
    }

    /** The search for a backpack also tries empty addresses, which is not worth a note. */
    noteMissingDevice(address: number, onlyReads: boolean): void {
        const searching = onlyReads || isBackpackAddress(address)
        if (!searching || this.run.link.i2cDevices.length === 0) this.unanswered.add(address)
    }

    /** To be called before the VM runs. */
    deliver(): void {
        this.roles.bus.flush(frame => this.send(frame))
        if (this.namesChecked || this.run.timeNs < NAMES_KNOWN_NS) return
        this.namesChecked = true
        const bytecode = Buffer.from(this.firmware.bytecode)
        this.refuseUnknown(name => bytecode.includes(`${name.split(".")[0]}\0`))
    }

    /** A role may be meant for one of the program's own servers, which are announced late. */
    settleRoles(hasServers: boolean): void {
        if (this.roles.hasOpen && (!hasServers || this.roles.bus.program)) this.roles.settle()
    }

    get hasPackets(): boolean {
        return this.roles.bus.hasFrames
    }

    /** How much of its idle time the VM may have before an input is due. */
    shorten(idleNs: number): number {
        return Math.min(idleNs, this.run.timetable.nextNs - this.run.timeNs)
    }

    /** What the user calls these roles and GPIO numbers. */
    namesOf(sources: (string | number)[]): string[] {
        this.roles.settle()
        return sources.map(source =>
            typeof source === "number" ? this.pins.labelOf(source) : this.roles.nameOf(source),
        )
    }

    /** Says what came of the values that the firmware never took. */
    finish(): void {
        const { run } = this
        this.roles.settle()
        // The role that was meant may have been next.
        if (!run.error && !run.options.signal?.aborted) this.refuseUnknown()
        for (const name of run.inputs.unmatched())
            run.note(`the run ended before the firmware had an input called ${name}`)
        const notes = [
            this.pins.notesAtEnd(),
            this.roles.notesAtEnd(),
            run.options.board ? this.roles.notesOnIdleMotors() : [],
            notesOnMissing(this.unanswered),
        ]
        for (const note of notes.flat()) run.note(note)
    }

    private refuseUnknown(mayYetAppear = (_name: string) => false): void {
        const { inputs } = this.run
        const name = inputs
            .unmatched()
            .find(name => !this.roles.awaits(name) && !mayYetAppear(name))
        if (name !== undefined) throw inputs.unknown(name)
    }

    private levelOf(gpio: number, { state, analog }: ReadPin): number {
        if (this.run.inputs.signalOn(gpio)) return this.run.link.readPin(gpio, state)
        const level = this.pins.level(gpio)
        // The ADC's highest reading is just short of 1.
        if (analog) return Math.min(level ?? HALF_SUPPLY, 0xffff / 0x10000)
        return level === undefined ? this.run.link.readPin(gpio, state) : Math.round(level)
    }

    private send(frame: Uint8Array): boolean {
        const { vm } = this
        const pointer = vm._malloc(frame.length)
        vm.HEAPU8.set(frame, pointer)
        const isFull = vm._jd_em_frame_received(pointer) !== 0
        vm._free(pointer)
        return !isFull
    }
}
