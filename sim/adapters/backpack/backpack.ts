import { BIT, type Signal } from "../../bus/signals.js"
import type { Circuit, CircuitReport, Drive } from "../adapter.js"

/** What each port bit of the PCF8574 is wired to, from P0, and the level that lights the LED. */
export interface PinMap {
    port: readonly (Signal | "LED")[]
    ledOn: number
}

export const BACKPACKS = {
    common: { port: ["RS", "RW", "E", "LED", "D4", "D5", "D6", "D7"], ledOn: 1 },
    lcm1602: { port: ["RS", "RW", "E", "LED", "D4", "D5", "D6", "D7"], ledOn: 0 },
    mjkdz: { port: ["D4", "D5", "D6", "D7", "E", "RW", "RS", "LED"], ledOn: 0 },
    lcdxio: { port: ["D4", "D5", "D6", "D7", "RS", "RW", "E", "LED"], ledOn: 0 },
} as const

export type BackpackName = keyof typeof BACKPACKS

/** Nine clocks at 100 kHz. */
export const I2C_BYTE_NS = 90_000

export const BACKPACK_SIGNALS: Signal[] = ["D4", "D5", "D6", "D7", "RS", "RW", "E"]

/** A PCF8574 port expander. A bit set to 1 is only pulled up, and all bits change together. */
export class Backpack implements Circuit {
    /** The chip powers up with every bit high. */
    port = 0xff
    transfers = 0
    /** How often the backlight has gone on or off. */
    backlightChanges = 0
    readonly map: PinMap

    constructor(
        map: BackpackName | PinMap,
        readonly address: number,
    ) {
        this.map = typeof map === "string" ? BACKPACKS[map] : map
    }

    get backlight(): boolean {
        const { port, ledOn } = this.map
        return ((this.port >> port.indexOf("LED")) & 1) === ledOn
    }

    report(): CircuitReport {
        const { transfers, backlight, backlightChanges } = this
        return { i2c: { transfers, backlight, backlightChanges } }
    }

    startI2c(address: number): boolean {
        if (address === this.address) this.transfers++
        return address === this.address
    }

    writeI2c(port: number): void {
        const before = this.backlight
        this.port = port
        if (this.backlight !== before) this.backlightChanges++
    }

    drive(): Drive {
        const levels = this.linesIn(this.port)
        const wired = this.linesIn(0xff)
        // The pull-ups are enough for a write, and give way to the display in a read.
        const yielding = levels & BIT.RW ? levels & 0xff : 0
        return { levels, driven: wired & ~yielding }
    }

    /** The module's lines that are on these bits of the port. */
    linesIn(bits: number): number {
        let lines = 0
        this.eachSignal((bit, portBit) => {
            if (bits & portBit) lines |= bit
        })
        return lines
    }

    readI2c(pulledLow: number): number {
        let port = this.port
        this.eachSignal((bit, portBit) => {
            if (pulledLow & bit) port &= ~portBit
        })
        return port
    }

    private eachSignal(visit: (bit: number, portBit: number) => void): void {
        this.map.port.forEach((signal, index) => {
            if (signal !== "LED") visit(BIT[signal], 1 << index)
        })
    }
}
