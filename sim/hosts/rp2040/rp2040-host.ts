import { GPIOPinState, type RP2040 } from "rp2040js"
import { I2C_BYTE_NS } from "../../adapters/backpack/backpack.js"
import type { PinState } from "../../hardware/mcu-link.js"
import type { FirmwareRun, RunResult } from "../../run/firmware-run.js"
import { Pacing } from "../pacing.js"
import { DmesgReader } from "./dmesg.js"
import { Emulator } from "./emulator.js"
import { GpioInputs } from "./gpio-inputs.js"
import { loadUf2, readBootrom } from "./images.js"
import { Miswiring } from "./miswiring.js"
import { mockSecondCore } from "./second-core.js"
import { connectSpi } from "./spi.js"
import { RuntimeLog } from "../../devicescript/runtime-log.js"

const SLICE_NS = 100_000
const SURVEY_EVERY_NS = 50e6
/** A UF2 does not say when its top level ends, so a bus that has gone quiet stands for that. */
const QUIET_NS = 2e9
const NEVER_STARTED_NS = 10e9
const I2C_TX_EMPTY = 1 << 4

const PIN_STATES: Record<number, PinState | undefined> = {
    [GPIOPinState.Low]: "low",
    [GPIOPinState.High]: "high",
    [GPIOPinState.InputPullUp]: "pull-up",
    [GPIOPinState.InputPullDown]: "pull-down",
}

/** Runs the very file that is flashed to a Pico, on an emulated RP2040. */
export class Rp2040Host {
    /** Called at each change of any GPIO. */
    onPin?: (gpio: number, state: PinState, timeNs: number) => void
    private readonly emulator: Emulator
    private readonly mcu: RP2040
    private readonly inputs: GpioInputs
    private readonly miswiring: Miswiring
    private lastActivityNs?: number

    constructor(
        uf2: string | Buffer,
        private readonly run: FirmwareRun,
    ) {
        const { bootrom } = run.options
        this.emulator = new Emulator(bootrom === undefined ? undefined : readBootrom(bootrom))
        const mcu = (this.mcu = this.emulator.mcu)
        this.inputs = new GpioInputs(mcu, run)
        this.miswiring = new Miswiring(run, mcu.gpio.length)
        loadUf2(uf2, mcu.flash as Uint8Array)
        mcu.gpio.forEach((pin, gpio) =>
            pin.addListener(state => this.pinChanged(gpio, PIN_STATES[state] ?? "floating")),
        )
        mockSecondCore(mcu, () =>
            run.note("the firmware waits for the second core, which is not emulated"),
        )
        this.connectI2c()
        connectSpi(this.emulator.simulator, (byte, setup) => {
            const nowNs = this.emulator.clock.nanos
            if (run.link.circuit?.setInput) this.lastActivityNs = nowNs
            if (run.advance(nowNs)) run.link.spi.send(Uint8Array.of(byte), setup, nowNs)
        })
    }

    async execute(): Promise<RunResult> {
        const { run, emulator } = this
        const { clock } = emulator
        const pacing = new Pacing(run)
        const log = new RuntimeLog(run)
        const dmesg = new DmesgReader(this.mcu.sram as Uint8Array)
        let surveyedNs = 0
        while (!log.ended && !this.hasGoneQuiet() && run.advance(clock.nanos)) {
            if (clock.nanos - surveyedNs > SURVEY_EVERY_NS) {
                if (!dmesg.found) dmesg.search()
                this.inputs.survey()
                surveyedNs = clock.nanos
            }
            dmesg.poll(line => log.add(line))
            if (pacing.due && !(await pacing.breathe())) break
            if (emulator.error) {
                run.error = emulator.error
                break
            }
            const { nextNs } = run.timetable
            emulator.runUntil(Math.min(clock.nanos + SLICE_NS, run.endNs, nextNs), nextNs)
        }
        this.inputs.survey()
        for (const note of this.inputs.pins.notesAtEnd()) run.note(note)
        return this.miswiring.judge(run.result(false), {
            gaveUp: this.hasGoneQuiet(),
            hasRuntime: dmesg.found,
        })
    }

    private hasGoneQuiet(): boolean {
        const { endNs, timeNs, timetable } = this.run
        if (endNs !== Infinity || timetable.nextNs !== Infinity) return false
        if (timeNs - this.inputs.lastChangeNs <= QUIET_NS) return false
        if (this.lastActivityNs === undefined) return timeNs > NEVER_STARTED_NS
        return timeNs - this.lastActivityNs > QUIET_NS
    }

    private pinChanged(gpio: number, state: PinState): void {
        const { link } = this.run
        const nowNs = this.emulator.clock.nanos
        this.onPin?.(gpio, state, nowNs)
        if (!this.run.advance(nowNs)) return
        const before = link.display.pinWrites
        const output = state === "high" || state === "low"
        if (output || link.used) link.setPin(gpio, state, nowNs)
        if (link.display.pinWrites > before) this.lastActivityNs = nowNs
        if (output) this.miswiring.pinDriven(gpio)
        this.inputs.pinChanged(gpio, state)
    }

    /** rp2040js finishes a byte as soon as it is answered, so each answer waits out the byte's time. */
    private connectI2c(): void {
        const { clock } = this.emulator
        let finish = (): void => {}
        const alarm = clock.createAlarm(() => finish())
        const afterByte = (action: () => void): void => {
            finish = action
            alarm.schedule(I2C_BYTE_NS)
        }
        for (const i2c of this.mcu.i2c) {
            i2c.onConnect = address =>
                afterByte(() => {
                    const answered = this.run.link.startI2c(address)
                    if (!answered) this.miswiring.nobodyAnswered(address)
                    i2c.completeConnect(answered)
                    // The abort empties the FIFO, but rp2040js omits the flag that the SDK waits for.
                    if (!answered) i2c.intRaw |= I2C_TX_EMPTY
                })
            i2c.onReadByte = () => afterByte(() => i2c.completeRead(this.run.link.readI2c()))
            i2c.onWriteByte = byte =>
                afterByte(() => {
                    this.lastActivityNs = clock.nanos
                    if (this.run.advance(clock.nanos)) this.run.link.writeI2c(byte, clock.nanos)
                    i2c.completeWrite(true)
                })
        }
    }
}
