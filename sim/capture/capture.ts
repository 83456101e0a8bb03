import { type Channel, shortened, type Tap } from "./channels/channel.js"

export type { Tap }

/** Past this, a text file or the unpacked samples of a session are refused. */
export const LARGEST_CAPTURE_BYTES = 64 * 1024 ** 3
export const SIZE_LIMIT = "the limit of 64 GiB"

/** What a file says of its times. */
export interface Clock {
    sampleNs?: number
    /** The unit that its stamps are rounded to, or 0 if they count samples. It may grow with them. */
    tickNs: number
}

/** What a reader tells of a capture, in this order. */
export interface CaptureSink {
    /** The time of one sample according to the user, for a file that has no times. */
    readonly givenSampleNs?: number
    /** A reader that is told to stop acts as if the file ended there. */
    readonly signal?: AbortSignal
    /** Returns the bits to follow: the first is bit 0 of `levels`, and so on. */
    begin(channels: Channel[], clock: Clock): Tap[]
    /** The state of the taps from this time on. One that is `x` or `z` is not driven. */
    change(timeNs: number, levels: number, driven: number): void
    /** The reader waits for it after each piece. */
    progress(fraction: number): Promise<void>
}

export interface CaptureEnd {
    timeNs: number
    /** Why the capture stopped early, if it did. */
    cut?: string
}

/** A piece of the file, short enough for a message. */
export function quote(text: string): string {
    return JSON.stringify(shortened(text, 40))
}
