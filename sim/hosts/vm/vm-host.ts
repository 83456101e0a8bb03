import { I2C_BYTE_NS } from "../../adapters/backpack/backpack.js"
import { InputError } from "../../support/errors.js"
import type { PinState } from "../../hardware/mcu-link.js"
import type { FirmwareRun, RunResult } from "../../run/firmware-run.js"
import { locateInSource } from "../../devicescript/compiler.js"
import * as Message from "../../devicescript/device/messages.js"
import { createVm, storeSetting, type Vm } from "../../devicescript/vm.js"
import type { Firmware } from "../../toolchain/compile.js"
import type { StartCall } from "../../chips/controller.js"
import { Pacing } from "../pacing.js"
import { RuntimeLog } from "../../devicescript/runtime-log.js"
import { describeCrash, explainPanic, isReboot, withWatchdog } from "../../devicescript/crashes.js"
import { Fibers } from "../../devicescript/fibers.js"
import { MainLoop } from "./main-loop.js"
import { VmBoard } from "./vm-board.js"
import { LEAST_STEP_NS, Stop, VmClock } from "./vm-clock.js"
import { VmInputs } from "./vm-inputs.js"
import type { VmKernel } from "./vm-kernel.js"
import { VmSpi } from "./vm-spi.js"
import { Waits } from "./waits.js"

export const DEFAULT_PIN_NS = 8900

const PIN_STATES: Record<number, PinState | undefined> = {
    0x02: "low",
    0x12: "high",
    0x22: "low",
    0x11: "pull-up",
    0x21: "pull-down",
}
const OUT_OF_MEMORY = 60004

/** Runs bytecode on the DeviceScript VM in virtual time, and answers its prelude. */
export class VmHost {
    private topLevelDone = false
    private readonly firmware: Firmware
    private readonly board?: VmBoard
    private readonly pacing: Pacing
    private readonly clock: VmClock
    private readonly log: RuntimeLog
    private readonly mainLoop: MainLoop
    private readonly spi: VmSpi
    private inputs!: VmInputs
    private kernel?: VmKernel
    /** From the start of the program. */
    private program?: { fibers: Fibers; waits: Waits }
    private stuck = false
    private endPrelude?: () => void
    /** The pins that the program has set up. */
    private readonly pinsInUse = new Set<number>()

    constructor(
        compiled: Firmware,
        private readonly run: FirmwareRun,
    ) {
        const { pinNs = DEFAULT_PIN_NS, board } = run.options
        if (!(pinNs >= 1 && pinNs <= 1e6))
            throw new InputError(
                `the time of a pin write must be from 1 to 1000000 ns, not ${pinNs}`,
            )
        this.board = board === undefined ? undefined : new VmBoard(compiled, board, run)
        const firmware = (this.firmware = this.board?.firmware ?? compiled)
        this.pacing = new Pacing(run)
        this.clock = new VmClock(run, this.pacing, this.board)
        this.mainLoop = new MainLoop(firmware.arch)
        this.spi = new VmSpi(firmware.arch, run)
        this.log = new RuntimeLog(run, line => explainPanic(locateInSource(firmware.debug, line)))
        this.log.followsRestarts = !!this.board
    }

    async execute(): Promise<RunResult> {
        const vm = await createVm(() => this.clock.readMs(), this.board?.costs)
        this.board?.attach(vm)
        if (this.board?.hasKernel) {
            const { VmKernel } = await import("./vm-kernel.js")
            this.kernel = new VmKernel(vm, this.run, this.clock, () => this.hearFromProgram())
        }
        this.inputs = new VmInputs(vm, this.firmware, this.run)
        this.inputs.pins.onChange = () => this.program?.fibers.wakePinWatcher()
        vm.dmesg = line => this.addToLog(line)
        vm.panicHandler = code => this.endProgram(code)
        vm.sockOpen = () => this.beginProgram(vm)
        vm.sockClose = () => 0
        vm.sockWrite = (pointer, length) => this.receive(vm, pointer, length)
        vm.devsInit()
        for (const [key, json] of this.run.settings.stored) storeSetting(vm, key, json)
        if (vm.devsDeploy(this.firmware.bytecode) !== 0)
            throw new InputError("the VM refused the bytecode")

        let crash: string | undefined
        try {
            await this.pacing.breathe()
            do withWatchdog(() => this.runSlice(vm))
            while (!this.log.ended && (await this.pacing.breathe()))
        } catch (error) {
            crash = describeCrash(error)
            if (!crash && !(error instanceof Stop) && !isReboot(error)) throw error
        }
        if (crash) this.run.error = crash
        else this.board?.heap.close()
        this.inputs.finish()
        if (this.stuck && !this.run.error) this.program?.waits.noteStuck()
        return this.run.result(this.topLevelDone)
    }

    private runSlice(vm: Vm): void {
        do {
            this.inputs.deliver()
            if (this.program) this.spi.wakeIfDone(this.program.fibers)
            this.mainLoop.enter(this.clock.nowNs)
            const idleUs = vm._jd_em_process()
            if (this.log.ended) return
            this.clock.spendWork()
            this.lookAtWaits()
            const dueInNs = this.inputs.shorten(idleUs * 1000)
            // A packet wakes any board at once.
            const idleNs = this.inputs.hasPackets
                ? 0
                : this.mainLoop.idleNs(this.clock.nowNs, dueInNs)
            const sleeps = idleNs > 0 && this.spi.dueInNs === Infinity
            this.clock.spend(Math.max(Math.min(idleNs, this.spi.dueInNs), LEAST_STEP_NS))
            if (sleeps) this.run.options.frames?.slept(dueInNs, this.run.timeNs)
        } while (!this.pacing.due)
    }

    /** The prelude's first act is to open its line to the host. */
    private beginProgram(vm: Vm): number {
        const fibers = new Fibers(vm, this.firmware.debug)
        this.program = { fibers, waits: new Waits(fibers, this.run) }
        this.clock.countsWork = false
        this.endPrelude = this.board?.heap.lendToPrelude(fibers.context)
        // The runtime lets go of the pins as it starts a program again.
        for (const gpio of this.pinsInUse) this.run.link.setPin(gpio, "floating", this.run.timeNs)
        this.pinsInUse.clear()
        return 0
    }

    /** `code` is 0 for a restart. */
    private endProgram(code: number): void {
        const { board, run } = this
        if (code !== 0 || !board) this.log.end()
        if (!board) return
        if (code === OUT_OF_MEMORY)
            run.error = run.error?.replace(/$/m, `: ${board.heap.describeShortage()}`)
        board.heap.close()
        if (code !== 0) return
        this.program = undefined
        this.topLevelDone = false
        this.inputs.restart()
        this.spi.abandon()
    }

    private lookAtWaits(): void {
        if (!this.program) return
        this.inputs.settleRoles(this.program.fibers.hasServers)
        if (this.spi.dueInNs < Infinity) this.program.waits.noteActivity()
        this.stuck = this.program.waits.isStuck()
        if (this.stuck && this.run.endNs === Infinity) throw new Stop()
    }

    private addToLog(line: string): void {
        if (line.startsWith("> ")) this.program?.waits.noteActivity()
        this.clock.spendWork()
        this.log.add(line)
    }

    private hearFromProgram(): void {
        this.clock.spendWork()
        this.program?.waits.noteActivity()
    }

    private receive(vm: Vm, pointer: number, length: number): number {
        const heap = vm.HEAPU8
        const kind = heap[pointer]
        this.hearFromProgram()
        if (this.spi.request) {
            this.spi.start(heap.subarray(pointer, pointer + length), this.program!.fibers.currentId)
            return 0
        }
        if (kind < Message.LEVELS) return this.setMode(heap, pointer)
        if (kind === Message.LEVELS) return this.inputs.writeLevels(heap, pointer)
        const message = heap.subarray(pointer, pointer + length)
        if (kind === Message.I2C) return this.transferI2c(message)
        if (kind === Message.SPI_CONFIGURE) return this.spi.configure(numbersOf(message))
        if (kind === Message.SPI_TRANSFER) return this.spi.ask(numbersOf(message))
        if (kind === Message.PINS) {
            const { arch, pins } = this.firmware
            const json = JSON.stringify({ arch, pins, restarts: !!this.board })
            return new TextEncoder().encodeInto(json, message).written
        }
        // DeviceScript's JSON.stringify lets these through.
        const json = new TextDecoder()
            .decode(message.subarray(1))
            .replace(/(?<=[[,:])(undefined|NaN|-?Infinity)/g, "null")
        this.hear(vm, kind, JSON.parse(json))
        return 0
    }

    private hear(vm: Vm, kind: number, body: unknown): void {
        if (kind === Message.START) this.run.started(body as StartCall)
        else if (kind === Message.ROLE) this.inputs.roles.declare(...(body as [string, number]))
        else if (kind === Message.READY) this.leavePrelude()
        else if (kind === Message.SERVER) this.addServer(...(body as [string, number[]]))
        else if (kind === Message.NETWORK)
            this.run.note(
                `the simulator has no network, so the connection to ${String(body)} failed`,
            )
        else if (kind === Message.END) this.endTopLevel(vm, body as (string | number)[])
    }

    private leavePrelude(): void {
        this.clock.startProgram()
        this.endPrelude?.()
    }

    private addServer(role: string, gpios: number[]): void {
        const name = `the server "${role}"`
        for (const gpio of gpios) this.run.pinUsers.add(gpio, { kind: "server", name })
    }

    /** `subscribed` are the roles, and the GPIO numbers of the pins, that have handlers. */
    private endTopLevel(vm: Vm, subscribed: (string | number)[]): void {
        this.topLevelDone = true
        if (this.run.endNs !== Infinity) return
        vm.flushPackets()
        this.program!.waits.notePending(this.inputs.namesOf(subscribed))
        throw new Stop()
    }

    /** The edge comes as the write starts, and inputs are read as it ends. */
    private setMode(heap: Uint8Array, pointer: number): number {
        const gpio = heap[pointer]
        const state = PIN_STATES[heap[pointer + 1]] ?? "floating"
        this.run.link.setPin(gpio, state, this.run.timeNs)
        this.kernel?.pinSet(gpio, state)
        this.spi.release(gpio)
        this.inputs.setMode(gpio, heap[pointer + 1], state, this.program?.fibers)
        this.pinsInUse.add(gpio)
        this.clock.spend(this.run.options.pinNs ?? this.board?.pinNs(gpio) ?? DEFAULT_PIN_NS)
        return this.inputs.writeLevels(heap, pointer)
    }

    private transferI2c(message: Uint8Array): number {
        // Like a board, it fails before anything reaches the wire.
        if (!this.firmware.hardware.i2c) return -1
        const { link } = this.run
        const readCount = message[2] | (message[3] << 8)
        this.clock.spend(I2C_BYTE_NS)
        if (!link.startI2c(message[1])) {
            this.inputs.noteMissingDevice(message[1], message.length === 4 + readCount)
            return -1
        }
        for (const byte of message.subarray(4, message.length - readCount)) {
            this.clock.spend(I2C_BYTE_NS)
            link.writeI2c(byte, this.run.timeNs)
        }
        for (let i = 0; i < readCount; i++) {
            message[i] = link.readI2c()
            this.clock.spend(I2C_BYTE_NS)
        }
        return readCount
    }
}

/** The five 32-bit numbers that follow the kind of an SPI message. */
function numbersOf(message: Uint8Array): number[] {
    const view = new DataView(message.buffer, message.byteOffset + 1)
    return [0, 1, 2, 3, 4].map(index => view.getInt32(4 * index, true))
}
