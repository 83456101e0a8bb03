import type { GPIOPin, RP2040 } from "rp2040js"
import type { FirmwareRun } from "../../run/firmware-run.js"
import type { PinState } from "../../hardware/mcu-link.js"
import { HALF_SUPPLY, Pins } from "../../inputs/pins.js"
import { InputError } from "../../support/errors.js"

const FIRST_ADC_GPIO = 26
/** A Pico has a third of its own supply here, which the DeviceScript runtime reads as it boots. */
const SUPPLY_GPIO = 29
const ADC_TOP = 4095
const THERMOMETER_CHANNEL = 4
/** 0.706 V, which the RP2040's datasheet gives for 27 °C. */
const THERMOMETER_READING = 876
const PAD_INPUT_ENABLE = 0x40
/** The values of a pin's function select. */
const I2C = 3
const SIO = 5
/** With PIO0 and PIO1. */
const READ_BY_PROGRAM = [SIO, 6, 7]
const NO_FUNCTION = 0x1f

/** Gives the emulated chip's pins their levels: from the run's inputs, the module, or a pull. */
export class GpioInputs {
    readonly pins: Pins
    /** When a pin was last given a level. */
    lastChangeNs = 0
    /** The pins that the chip does not drive, with their pulls. */
    private readonly released = new Map<number, PinState>()
    private readonly levels: boolean[] = []
    private readonly analog = new Set<number>()

    constructor(
        private readonly mcu: RP2040,
        private readonly run: FirmwareRun,
    ) {
        const labels = Object.fromEntries(mcu.gpio.map((_, gpio) => [`GP${gpio}`, gpio]))
        this.pins = new Pins(labels, run.inputs)
        const [name] = run.inputs.unmatched()
        if (name !== undefined)
            throw new InputError(
                `input "${name}" does not work for a UF2, whose only inputs are the pins GP0 to GP29. ` +
                    "Set the pin that a button is on, as in GP15=0@500, or run the .ts file",
            )
        // As after a reset. rp2040js starts with each pad's input off.
        for (const pin of mcu.gpio) pin.padValue |= PAD_INPUT_ENABLE
        for (const gpio of mcu.gpio.keys()) this.refresh(gpio)
        this.pins.onChange = gpio => {
            this.lastChangeNs = run.timeNs
            this.refresh(gpio)
        }
        this.connectAdc()
    }

    /** Follows a pin that the chip has changed. The module may answer on others. */
    pinChanged(gpio: number, state: PinState): void {
        const driven = state === "high" || state === "low"
        if (driven) this.released.delete(gpio)
        else this.released.set(gpio, state)
        // The edges of a PWM or of a serial line are not changes of an output.
        if (driven && this.mcu.gpio[gpio].functionSelect === SIO)
            this.run.drove(gpio, state === "high")
        for (const input of this.released.keys()) this.refresh(input)
    }

    /** A UF2 does not declare its inputs, so they are found from how its pins are set up. */
    survey(): void {
        const { inputs } = this.run
        for (const [gpio, pin] of this.mcu.gpio.entries()) {
            if (pin.functionSelect === I2C) inputs.reserveI2c(gpio, gpio % 2 ? "SCL" : "SDA")
            else if (isRead(pin) && !this.analog.has(gpio) && !inputs.signalOn(gpio))
                this.pins.use(gpio, { rest: pin.pullupEnabled ? 1 : 0 })
        }
    }

    private refresh(gpio: number): void {
        const { inputs, link } = this.run
        const given = inputs.signalOn(gpio) ? undefined : this.pins.level(gpio)
        const high = (given ?? link.readPin(gpio, this.released.get(gpio) ?? "pull-down")) >= 0.5
        // rp2040js takes every call for an edge, and would interrupt the firmware.
        if (high !== this.levels[gpio])
            this.mcu.gpio[gpio].setInputValue((this.levels[gpio] = high))
    }

    private connectAdc(): void {
        const { adc } = this.mcu
        const convert = adc.onADCRead
        adc.channelValues[THERMOMETER_CHANNEL] = THERMOMETER_READING
        adc.onADCRead = channel => {
            if (channel < THERMOMETER_CHANNEL) {
                const gpio = FIRST_ADC_GPIO + channel
                this.analog.add(gpio)
                const level = this.pins.level(gpio)
                if (gpio !== SUPPLY_GPIO || level !== undefined)
                    this.pins.use(gpio, { analog: true, rest: HALF_SUPPLY })
                adc.channelValues[channel] = Math.round((level ?? HALF_SUPPLY) * ADC_TOP)
            }
            convert(channel)
        }
    }
}

function isRead(pin: GPIOPin): boolean {
    if (pin.outputEnable || !pin.inputEnable) return false
    if (pin.functionSelect === NO_FUNCTION) return pin.pullupEnabled || pin.irqEnableMask !== 0
    return READ_BY_PROGRAM.includes(pin.functionSelect)
}
