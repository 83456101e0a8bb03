import logUpdate from "log-update"
import { formatNs } from "../bus/findings.js"
import { drawPanel } from "../render/terminal.js"
import type { FirmwareRun } from "../run/firmware-run.js"
import { RealTime } from "../hosts/real-time.js"
import { terminalRoom } from "./report.js"

const FRAME_MS = 50

/** Redraws the panel in place, and holds the run back to real time so that it can be watched. */
export class LiveView {
    private readonly clock = new RealTime()
    private drawnMs = 0

    readonly update = async (run: FirmwareRun): Promise<void> => {
        await this.clock.waitFor(run.timeNs)
        if (performance.now() - this.drawnMs < FRAME_MS) return
        logUpdate(
            `${drawPanel(run.snapshot(), terminalRoom())}\n${formatNs(run.timeNs)}  (Ctrl-C stops)`,
        )
        this.drawnMs = performance.now()
    }

    clear(): void {
        logUpdate.clear()
    }

    close(): void {
        logUpdate.clear()
        logUpdate.done()
    }
}
