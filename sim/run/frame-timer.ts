import type { Chip } from "../chips/chip.js"

/** No driver rests this long in the middle of a frame. */
const QUIET_NS = 30e6
/** A driver's own waits for its chip are no longer than this. */
const LONGEST_WAIT_NS = 1e6
const RECENT_NS = 2e9

interface Frame {
    /** When the program began to work on it. */
    beginNs: number
    lastWriteNs: number
    sendingNs: number
    longestPauseNs: number
}

export interface FrameTime {
    /** With the program's own work, as far as the host times that. */
    totalNs: number
    sendingNs: number
    /** 0 while the screen changes less often than once a second or so. */
    perSecond: number
}

/**
 * Finds frames in the writes to a module's RAM, whatever the driver. One ends where the program
 * sleeps, the writes pause, or a bit is written a second time.
 */
export class FrameTimer {
    private readonly written = new Map<Chip, Map<number, number>>()
    private open?: Frame
    private recent: Frame[] = []
    /** Undefined on a host that cannot tell work from sleep. */
    private busySinceNs?: number

    watch(chip: Chip): void {
        const written = new Map<number, number>()
        this.written.set(chip, written)
        chip.onPut = (at, bits, timeNs) => {
            if (this.isQuietAt(timeNs)) this.close()
            if (this.open && (written.get(at) ?? 0) & bits) {
                // The next frame may have begun earlier, at other bits, and its drawing is no sending.
                this.open.sendingNs -= this.open.longestPauseNs
                this.close()
            }
            written.set(at, (written.get(at) ?? 0) | bits)
            const beginNs = this.busySinceNs ?? timeNs
            const frame = (this.open ??= {
                beginNs,
                lastWriteNs: timeNs,
                sendingNs: 0,
                longestPauseNs: 0,
            })
            frame.sendingNs += timeNs - frame.lastWriteNs
            frame.longestPauseNs = Math.max(frame.longestPauseNs, timeNs - frame.lastWriteNs)
            frame.lastWriteNs = timeNs
        }
    }

    /** The program has had nothing to do for `forNs`, until `timeNs`. */
    slept(forNs: number, timeNs: number): void {
        if (forNs <= LONGEST_WAIT_NS) return
        this.close()
        this.busySinceNs = timeNs
    }

    /** Of the last frame that is complete. */
    latest(timeNs: number): FrameTime | undefined {
        if (this.isQuietAt(timeNs)) this.close()
        const last = this.recent.at(-1)
        if (!last) return undefined
        const [first, ...later] = this.recent.filter(f => timeNs - f.lastWriteNs < RECENT_NS)
        const spanNs = last.lastWriteNs - (first ?? last).lastWriteNs
        return {
            totalNs: last.lastWriteNs - last.beginNs,
            sendingNs: last.sendingNs,
            perSecond: spanNs > RECENT_NS / 4 ? (later.length * 1e9) / spanNs : 0,
        }
    }

    private isQuietAt(timeNs: number): boolean {
        return !!this.open && timeNs - this.open.lastWriteNs > QUIET_NS
    }

    private close(): void {
        const { open } = this
        if (!open) return
        this.open = undefined
        this.written.forEach(bits => bits.clear())
        this.recent.push(open)
        while (open.lastWriteNs - this.recent[0].lastWriteNs > RECENT_NS) this.recent.shift()
        if (this.busySinceNs !== undefined) this.busySinceNs = open.lastWriteNs
    }
}
