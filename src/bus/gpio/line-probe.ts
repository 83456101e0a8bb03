import { GPIOMode, IOPin, OutputPin } from "@devicescript/core"
import { sleepAtLeast } from "../../fibers/clock"
import { DataLines } from "../bus"
import type { GpioBus } from "./gpio-bus"

/**
 * Electrical checks of the data lines, for the self-test. Levels are masks over `lines.data`.
 * @devsWhenUsed
 */
export class LineProbe implements DataLines {
    private readonly usualData: OutputPin[]
    private readonly usualPull: GPIOMode

    constructor(private readonly bus: GpioBus) {
        this.usualData = bus.lines.data.slice()
        this.usualPull = bus.releaseMode
    }

    /** A sound line follows a weak pull at rest, and overrides it while a chip answers. */
    async findFaults(chips: string[]): Promise<string[]> {
        const bus = this.bus
        const faults: string[] = []
        const allLines = (1 << bus.dataLines) - 1
        const heldLow = ~(await this.restingLevels(GPIOMode.InputPullUp)) & allLines
        let heldHigh = await this.restingLevels(GPIOMode.InputPullDown)
        let driven = 0

        for (let chip = 0; chip < chips.length; chip++) {
            bus.select(chip)
            const low = await this.drivenAgainst(GPIOMode.InputPullUp)
            const high = await this.drivenAgainst(GPIOMode.InputPullDown)
            // Some chips have pull-ups of their own. A line that one can take low is not stuck.
            heldHigh &= ~low
            driven |= low | high
            if (!((low | high) & ~heldLow & ~heldHigh))
                faults.push(
                    `no answer from the chip on ${chips[chip]}: check that line, the strobe and the supply`,
                )
        }
        if (faults.length > 0) return faults

        for (let line = 0; line < bus.dataLines; line++) {
            const bit = 1 << line
            const name = `DB${line + 8 - bus.dataLines}`
            if (heldLow & bit) faults.push(`${name} is stuck low`)
            else if (heldHigh & bit) faults.push(`${name} is stuck high`)
            else if (!(driven & bit)) faults.push(`${name} is open`)
        }
        return faults
    }

    swap(a: number, b: number): void {
        const data = this.bus.lines.data
        const pin = data[a]
        data[a] = data[b]
        data[b] = pin
        this.bus.bindDataPins()
    }

    restore(): void {
        this.bus.releaseMode = this.usualPull
        this.bus.lines.data = this.usualData
    }

    /** The levels under a weak pull, while nothing should be driving the lines. */
    private async restingLevels(pull: GPIOMode): Promise<number> {
        const data = this.bus.lines.data
        for (const pin of data) pin.setMode(pull)
        await sleepAtLeast(1)
        let levels = 0
        for (let line = 0; line < data.length; line++) levels |= (data[line] as IOPin).value << line
        return levels
    }

    /** The lines that a status read takes away from a weak pull. */
    private async drivenAgainst(pull: GPIOMode): Promise<number> {
        const bus = this.bus
        const pulled = pull === GPIOMode.InputPullUp ? 0xff : 0
        bus.releaseMode = pull
        let driven = 0
        // Twice, because a fault may have put the chip in four-line mode, where reads alternate.
        for (let read = 0; read < 2; read++)
            driven |= (await bus.read(bus.profile.statusRegister)) ^ pulled
        bus.releaseMode = this.usualPull
        return bus.dataLines === 8 ? driven : (driven | (driven >> 4)) & 0x0f
    }
}
