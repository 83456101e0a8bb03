import { setImmediate } from "node:timers/promises"
import type { FirmwareRun } from "../run/firmware-run.js"

const SLICE_MS = 25

/** Lets a long run yield to Node's event loop, for Ctrl-C and the live view. */
export class Pacing {
    private sliceStartMs = performance.now()
    private sliceStartNs = 0

    constructor(private readonly run: FirmwareRun) {}

    get sliceWallMs(): number {
        return performance.now() - this.sliceStartMs
    }

    /** A slice is over when either real or simulated time has moved far enough. */
    get due(): boolean {
        const watched = this.run.options.onProgress !== undefined
        return (
            this.sliceWallMs > SLICE_MS ||
            (watched && this.run.timeNs - this.sliceStartNs > SLICE_MS * 1e6)
        )
    }

    /** Returns false if the run has been told to stop. */
    async breathe(): Promise<boolean> {
        await this.run.options.onProgress?.(this.run)
        await setImmediate()
        this.sliceStartMs = performance.now()
        this.sliceStartNs = this.run.timeNs
        return !this.run.options.signal?.aborted
    }
}
