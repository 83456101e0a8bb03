import type { Circuit } from "../adapters/adapter.js"
import { adapterOf } from "../adapters/list.js"
import { BIT, maskOf, type Signal, signalsIn } from "../bus/signals.js"
import { linesOf } from "../modules/lines.js"
import { directPins, type PinRole, type Wiring } from "../pinout/gpio-map.js"
import { InputError } from "../support/errors.js"
import { CabledDisplay, type CabledDisplayOptions, noise } from "./cabled-display.js"
import type { Fault } from "./faults.js"
import { SpiWire } from "./spi-wire.js"

export type PinState = "low" | "high" | "floating" | "pull-up" | "pull-down"

/** Follows the lines as a logic analyser on the host's side would. */
export interface Probe {
    begin(signals: Signal[]): void
    record(timeNs: number, levels: number, driven: number): void
}

export interface McuLinkOptions extends Omit<CabledDisplayOptions, "wired"> {
    wiring: Wiring
    /** The wiring is a board's whole list, of which the firmware may leave optional lines strapped. */
    optionalUntilDriven?: boolean
    probe?: Probe
}

/** Joins a microcontroller's GPIO pins, its SPI or its I2C bus to a module. */
export class McuLink {
    readonly display: CabledDisplay
    /** The parts between the pins and the module, if there are any. */
    readonly circuit?: Circuit
    readonly spi = new SpiWire((gpio, high, timeNs) => this.setInput(gpio, high, timeNs))
    /** Whether the firmware has touched the module yet. */
    used = false
    /** The other displays on its I2C bus. */
    neighbours: McuLink[] = []
    /** The one of them, or this, that the present I2C transfer is for. */
    private addressed?: McuLink
    private readonly lineOfGpio: number[] = []
    private readonly inputOfGpio: (string | undefined)[] = []
    private readonly probe?: Probe
    private levels = 0
    private driven = 0

    constructor(options: McuLinkOptions) {
        const { module, variant, wiring, seed = 1 } = options
        const lines = linesOf(module, variant)
        const direct = directPins(wiring)
        for (const [signal, gpio] of direct) this.lineOfGpio[gpio] = BIT[signal]
        const adapter = adapterOf(wiring, variant)
        const adapted = adapter?.lines(lines, variant) ?? 0
        this.circuit = adapter?.build(adapted, variant, noise(~seed))
        for (const input of adapter?.inputs ?? [])
            this.inputOfGpio[wiring[input as PinRole] ?? -1] = input

        const signals = [...signalsIn(adapted), ...direct.map(([signal]) => signal)]
        const strapped = options.optionalUntilDriven ? lines.optional & ~adapted : 0
        this.display = new CabledDisplay({ ...options, wired: maskOf(signals) & ~strapped })
        this.display.checker.powersUpStrobed = adapter !== undefined
        this.probe = options.probe
        this.probe?.begin(signals)
    }

    /** Gives the lines their first levels. Whoever wants to see those must be listening by now. */
    powerOn(): void {
        this.update(0)
    }

    /** Lets the edges on the SPI, and those that the circuit makes of them, run their course. */
    advance(timeNs: number): void {
        const { spi, circuit } = this
        while (true) {
            const edgeNs = spi.nextEdgeNs
            const changeNs = circuit?.nextChangeNs ?? Infinity
            if (Math.min(edgeNs, changeNs) > timeNs) return
            if (edgeNs < changeNs) {
                spi.takeEdge()
            } else {
                circuit!.takeChange!()
                this.update(changeNs)
            }
        }
    }

    inject(fault: Fault, timeNs: number): void {
        if (fault.kind !== "stray-clock") this.display.inject(fault, timeNs)
        else if (this.circuit?.strayClock) this.circuit.strayClock(timeNs)
        else if (this.display.wired)
            throw new InputError("only a shift register takes a stray clock")
    }

    setPin(gpio: number, state: PinState, timeNs: number): void {
        if (this.takePin(gpio, state, timeNs)) this.update(timeNs)
    }

    /** For a mask of pins that change at one instant. */
    setPins(gpios: number, stateOf: (gpio: number) => PinState, timeNs: number): void {
        let moved = false
        for (; gpios; gpios &= gpios - 1) {
            const gpio = 31 - Math.clz32(gpios & -gpios)
            if (this.takePin(gpio, stateOf(gpio), timeNs)) moved = true
        }
        if (moved) this.update(timeNs)
    }

    /** The level that an input pin reads. With nothing driving it, that is its pull. */
    readPin(gpio: number, state: PinState): 0 | 1 {
        const line = this.lineOfGpio[gpio] ?? 0
        const { levels, driven } = this.display.sense()
        if (driven & line) return levels & line ? 1 : 0
        return state === "pull-up" ? 1 : 0
    }

    get i2cDevices(): McuLink[] {
        return [this, ...this.neighbours].filter(({ circuit }) => circuit?.address !== undefined)
    }

    /** Returns whether anything acknowledges the address. */
    startI2c(address: number): boolean {
        this.addressed = this.i2cDevices.find(({ circuit }) => circuit!.startI2c!(address))
        this.used ||= this.addressed === this
        return this.addressed !== undefined
    }

    writeI2c(byte: number, timeNs: number): void {
        this.addressed?.circuit?.writeI2c?.(byte)
        this.addressed?.update(timeNs)
    }

    readI2c(): number {
        const { display, circuit } = this.addressed ?? {}
        const { levels = 0, driven = 0 } = display?.sense() ?? {}
        return circuit?.readI2c?.(driven & ~levels) ?? 0xff
    }

    /** Returns whether a line of the module has changed. */
    private takePin(gpio: number, state: PinState, timeNs: number): boolean {
        if (this.inputOfGpio[gpio]) {
            this.countPinWrite()
            this.spi.detach(gpio)
            this.setInput(gpio, state === "high", timeNs)
        }
        const line = this.lineOfGpio[gpio]
        if (!line) return false
        this.countPinWrite()
        const levels = state === "high" ? this.levels | line : this.levels & ~line
        const driven =
            state === "high" || state === "low" ? this.driven | line : this.driven & ~line
        if (levels === this.levels && driven === this.driven) return false
        this.levels = levels
        this.driven = driven
        this.display.wire(driven)
        return true
    }

    private countPinWrite(): void {
        this.display.pinWrites++
        this.used = true
    }

    private setInput(gpio: number, high: boolean, timeNs: number): void {
        const input = this.inputOfGpio[gpio]
        if (input) this.circuit!.setInput!(input, high, timeNs)
    }

    private update(timeNs: number): void {
        const adapted = this.circuit?.drive()
        const levels = this.levels | (adapted?.levels ?? 0)
        const driven = this.driven | (adapted?.driven ?? 0)
        this.display.drive(timeNs, levels, driven)
        if (!this.probe) return
        const answer = this.display.sense()
        const { wired, strapLevels } = this.display
        this.probe.record(
            timeNs,
            (levels & driven) | (answer.levels & ~driven) | strapLevels,
            driven | answer.driven | ~wired,
        )
    }
}
