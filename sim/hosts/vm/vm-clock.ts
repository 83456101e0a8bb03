import type { FirmwareRun } from "../../run/firmware-run.js"
import type { Pacing } from "../pacing.js"
import type { VmBoard } from "./vm-board.js"

/** Where executing costs no time, a loop that only yields would stop the clock for good. */
const SPIN_READINGS = 1000
export const LEAST_STEP_NS = 10_000
/** While the VM runs, Node cannot even take a Ctrl-C. */
const STARVATION_WALL_MS = 10_000

/** Thrown through the VM to end a run in the middle of a slice. */
export class Stop extends Error {}

/** The VM's time. Pin writes, transfers and sleeps take some, and on a Pico the program's work too. */
export class VmClock {
    nowNs = 0
    /** False while the simulator's own prelude runs, which a board does not. */
    countsWork = false
    private poweredAtNs?: number
    private readings = 0

    constructor(
        private readonly run: FirmwareRun,
        private readonly pacing: Pacing,
        private readonly board?: VmBoard,
    ) {}

    /** The module gets power as the program first starts: the worst case for its power-on wait. */
    startProgram(): void {
        this.poweredAtNs ??= this.nowNs
        this.countsWork = true
    }

    readMs(): number {
        this.spendWork()
        if (++this.readings > SPIN_READINGS) {
            if (this.pacing.sliceWallMs > STARVATION_WALL_MS) {
                this.run.error =
                    "the firmware never sleeps for longer than 0 ms, which would starve USB on a board"
                throw new Stop()
            }
            if (!this.board?.meter) this.pass(LEAST_STEP_NS)
        }
        return 1 + this.nowNs / 1e6
    }

    /** The time of the work that the VM has done since it last came here. */
    spendWork(): void {
        const ns = this.board?.meter?.takeNs()
        if (ns && this.countsWork) this.pass(ns)
    }

    spend(ns: number): void {
        if (ns !== LEAST_STEP_NS) this.readings = 0
        this.pass(ns)
    }

    private pass(ns: number): void {
        this.nowNs += ns
        if (this.poweredAtNs !== undefined && !this.run.advance(this.nowNs - this.poweredAtNs))
            throw new Stop()
    }
}
