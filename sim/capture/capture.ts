/** Past this, a VCD file or the unpacked samples of a session are refused. */
export const LARGEST_CAPTURE_BYTES = 64 * 1024 ** 3
export const SIZE_LIMIT = "the limit of 64 GiB"

export interface Channel {
    name: string
    /** The name with its scopes, to tell two of the same name apart. */
    path: string
    /** Channels with the same source carry the same values. */
    source: string
}

/** What a reader tells of a capture, in this order. */
export interface CaptureSink {
    /** Returns for each channel the mask of the module's lines that it carries, or 0. */
    begin(channels: Channel[], sampleNs: number | undefined): number[]
    /** The state of the lines from this time on. A line that is `x` or `z` is not driven. */
    change(timeNs: number, levels: number, driven: number): void
    progress(fraction: number): void
}

export interface CaptureEnd {
    timeNs: number
    /** Why the capture stopped early, if it did. */
    cut?: string
}

/** Reads "200 kHz" or "24000000" and gives the time of one sample. */
export function sampleNsOf(rate: string): number | undefined {
    const match = /^(\d+(?:\.\d+)?)\s*([kmg]?)(?:hz)?$/i.exec(rate.trim())
    const hertz = match
        ? Number(match[1]) * 1000 ** " kmg".indexOf(match[2].toLowerCase() || " ")
        : 0
    return hertz > 0 ? 1e9 / hertz : undefined
}

/** A piece of the file, short enough for a message. */
export function quote(text: string): string {
    return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text)
}
