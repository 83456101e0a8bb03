import { BIT, DATA } from "../../bus/signals.js"
import type { Circuit, CircuitReport, Drive } from "../adapter.js"
import { type Expander, Pcf8574 } from "./expander.js"
import { Mcp23008 } from "./mcp23008.js"
import { bitsOf, linesIn, type PinMap } from "./pin-map.js"

/** Nine clocks at 100 kHz. */
export const I2C_BYTE_NS = 90_000

/** An I2C expander, wired to a module's lines and its backlight. */
export class Backpack implements Circuit {
    transfers = 0
    /** How often the backlight has gone on or off. */
    backlightChanges = 0
    readonly expander: Expander

    constructor(
        readonly map: PinMap,
        readonly address: number,
    ) {
        this.expander = map.mcp23008 ? new Mcp23008() : new Pcf8574()
    }

    /** A light that is on no port is always on. */
    get backlight(): boolean {
        const bit = this.map.port.indexOf("LED")
        return bit < 0 || ((this.expander.high >> bit) & 1) === this.map.ledOn
    }

    report(): CircuitReport {
        const { transfers, backlight, backlightChanges } = this
        return { i2c: { transfers, backlight, backlightChanges } }
    }

    startI2c(address: number): boolean {
        if (address !== this.address) return false
        this.transfers++
        this.expander.start?.()
        return true
    }

    writeI2c(byte: number): void {
        const before = this.backlight
        this.expander.write(byte)
        if (this.backlight !== before) this.backlightChanges++
    }

    readI2c(pulledLow: number): number {
        const { expander, map } = this
        return expander.read(expander.high & ~(expander.pulledUp & bitsOf(map, pulledLow)))
    }

    drive(): Drive {
        const { expander, map } = this
        const levels = linesIn(map, expander.high)
        // The pull-ups are enough for a write, and give way to the display in a read.
        const yielding = levels & BIT.RW ? linesIn(map, expander.pulledUp) & DATA : 0
        return { levels, driven: linesIn(map, ~expander.floating) & ~yielding }
    }
}
