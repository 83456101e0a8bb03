import * as ds from "@devicescript/core"
import { Bus, BusSetup } from "./bus"
import { BusLines, HIGH, LOW } from "./lines"
import { measurePinWriteUs } from "./pin-speed"

const RESET_PULSE_MS = 1
const AFTER_RESET_MS = 10

/**
 * A bus whose control lines are on the microcontroller's own pins, however its data gets there.
 * Waits below a millisecond are counted in pin writes, and padded by rewriting an idle pin.
 * @devsWhenUsed
 */
export abstract class WiredBus extends Bus {
    /** The chip that `select` last chose. */
    selected = -1
    strobePin: ds.OutputPin
    /** The fastest pin write that has been measured. */
    protected writeUs = Infinity
    private panelMode: ds.GPIOMode = HIGH

    constructor(
        readonly lines: BusLines,
        setup: BusSetup,
    ) {
        super(setup)
        this.strobePin = lines.strobes[0]
    }

    /** `writeUs` has changed. Any `open` can find the pins faster than before. */
    protected abstract countWaits(): void

    select(choice: number): void {
        const selects = this.lines.selects
        if (selects) {
            const levels = this.lines.selectLevels[choice]
            for (let line = 0; line < selects.length; line++)
                selects[line].setMode((levels >> line) & 1 ? HIGH : LOW)
        } else {
            this.strobePin = this.lines.strobes[choice]
        }
        this.selected = choice
    }

    override setPanelOn(on: boolean): void {
        if (!this.lines.panelOn)
            throw new Error("switching the panel needs the dispOff pin to be wired")
        this.panelMode = on ? HIGH : LOW
        this.lines.panelOn.setMode(this.panelMode)
    }

    /** Sets the lines that no transfer moves, and selects the first chip. */
    protected restControlLines(): void {
        const lines = this.lines
        setAll([lines.reset], HIGH)
        setAll([lines.panelOn], this.panelMode)
        setAll(lines.heldLow, LOW)
        setAll(lines.heldHigh, HIGH)
        this.select(0)
    }

    /** Waits out the chip's power-on time, and meanwhile times the rewriting of `idle` to `mode`. */
    protected async awaitPowerOn(idle: ds.OutputPin, mode: ds.GPIOMode): Promise<void> {
        await ds.sleep(0)
        const startMs = ds.millis()
        // An ESP32's radio can slow a whole measurement, and that would shorten every wait.
        const writeUs = await measurePinWriteUs(idle.setMode, mode)
        if (writeUs < this.writeUs) {
            this.writeUs = writeUs
            this.countWaits()
        }
        const leftMs = this.profile.powerOnMs - (ds.millis() - startMs - 1) / this.waitScale
        if (leftMs > 0) await this.waitMs(leftMs)
    }

    protected async pulseReset(): Promise<void> {
        const reset = this.lines.reset
        if (!reset) return
        reset.setMode(LOW)
        await this.waitMs(RESET_PULSE_MS)
        reset.setMode(HIGH)
        await this.waitMs(AFTER_RESET_MS)
    }
}

export function setAll(pins: ds.OutputPin[], mode: ds.GPIOMode): void {
    for (const pin of pins ?? []) if (pin) pin.setMode(mode)
}
