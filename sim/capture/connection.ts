import type { Circumstances, Verdict } from "../diagnosis/verdict.js"
import type { CabledDisplay } from "../hardware/cabled-display.js"
import type { ModuleSpec } from "../modules/catalog.js"
import type { Variant } from "../modules/variant.js"

/** The module that a capture is played into. */
export interface Target {
    module: ModuleSpec
    variant: Variant
    /** Makes its model, with the lines that the capture has. */
    connect(wired: number, variant?: Variant): CabledDisplay
    /** Of what has been played into that model. */
    diagnose(circumstances: Circumstances): Verdict
}

/** The backpack that was found on an I2C bus. */
export interface BackpackReport {
    address: number
    /** The name of its pin map, if it is a known one. */
    backpack?: string
    transfers: number
    backlight: boolean
    backlightChanges: number
}

export interface Conclusion extends Verdict {
    display: CabledDisplay
    i2c?: BackpackReport
}

/** The way from the taps of a capture to the pins of a module. */
export interface Connection {
    change(timeNs: number, levels: number, driven: number): void
    conclude(circumstances: Circumstances): Conclusion
}
