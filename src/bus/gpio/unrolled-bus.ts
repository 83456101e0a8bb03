import { runsAtPicoPace } from "../architecture"
import { GpioBus } from "./gpio-bus"
import { writeIfNoisy, writePolled, writeTimed } from "./pin-loops"

/**
 * Eight data lines, 6800 or 8080 style, in loops that are unrolled for speed.
 * @devsWhenUsed
 */
export class UnrolledBus extends GpioBus {
    /** A loop that takes over where most pins change with every byte. */
    noisyLoop?: typeof writeIfNoisy
    readonly onPico = runsAtPicoPace()

    async send(steps: number[], payload?: Buffer): Promise<void> {
        if (this.pollsEachByte) await writePolled(this, steps, payload)
        else await writeTimed(this, steps, payload)
    }
}

/**
 * For a chip whose bytes are columns of dots. Dithering and hatching then change most pins with
 * every byte, whereas by rows they make runs. So only this bus carries a loop for them.
 * @devsWhenUsed
 */
export class ColumnBus extends UnrolledBus {
    override noisyLoop = writeIfNoisy
}
