import { maskOf } from "../bus/signals.js"
import type { Circumstances } from "../diagnosis/verdict.js"
import type { CabledDisplay } from "../hardware/cabled-display.js"
import { linesOn, masksOf, type Placement } from "./channels/placement.js"
import type { Conclusion, Connection, Target } from "./connection.js"

/** Probes on the module's own pins. */
export class ParallelConnection implements Connection {
    private readonly display: CabledDisplay
    private readonly masks: Int32Array
    private readonly used: number
    private levels = -1
    private driven = -1
    private drivenLines = 0

    constructor(
        private readonly target: Target,
        placement: Placement,
    ) {
        this.display = target.connect(maskOf(placement.keys()))
        this.masks = masksOf(placement)
        this.used = [...placement.values()].reduce((all, tap) => all | (1 << tap), 0)
    }

    change(timeNs: number, levels: number, driven: number): void {
        levels &= this.used
        driven &= this.used
        if (levels === this.levels && driven === this.driven) return
        if (driven !== this.driven) this.drivenLines = linesOn(this.masks, driven)
        this.levels = levels
        this.driven = driven
        this.display.pinWrites++
        this.display.drive(timeNs, linesOn(this.masks, levels), this.drivenLines)
    }

    conclude(circumstances: Circumstances): Conclusion {
        return { display: this.display, ...this.target.diagnose(circumstances) }
    }
}
