// The SPI's clock, and the waits after a transfer. The VM never shows them at their shortest, so
// the arithmetic stands alone, where a test can check it.

/** An ESP32-C3 or S3 divides its 80 MHz by 1024 at most. */
export const SLOWEST_BYTE_US = 100
const ESP32_HZ = 80_000_000
const ESP32_MAIN_DIVIDER = 64
/** A Pico divides its 125 MHz by 512 for this byte. Its SDK rounds a slower one down to a multiple. */
const PICO_STEP_US = 32.768

/** An RP2040 reports the end of its DMA, with eight bytes in the FIFO and one on the wire. */
export const TRAILING_BYTES = 9
/** In mode 0 an RP2040 rests for a clock and a half after each byte. */
const DRAIN_STRETCH = 9.5 / 8
// A Pico takes longer than these: from the end of its DMA to moving a pin, and to go round a loop.
const RETURN_US = 30
const LOOP_US = 15

/**
 * The fastest clock at which a byte takes `byteUs` or more. A Pico rounds a fast clock down, but an
 * ESP32 to the nearest, so that is one which an ESP32's two dividers make exactly.
 */
export function clockHz(byteUs: number, rp2040: boolean): number {
    if (rp2040 && byteUs > PICO_STEP_US)
        return Math.floor(8e6 / (PICO_STEP_US * Math.ceil(byteUs / PICO_STEP_US)))
    const divider = Math.ceil((byteUs * ESP32_HZ) / 8_000_000 - 0.001)
    const prescaler = Math.ceil(divider / ESP32_MAIN_DIVIDER)
    const hz = Math.idiv(ESP32_HZ, prescaler * Math.ceil(divider / prescaler))
    return rp2040 ? Math.max(hz, Math.floor(8e6 / PICO_STEP_US)) : hz
}

export interface Pace {
    /** The time of a byte on the wire. */
    byteUs: number
    /** The least time of a pin write. */
    writeUs: number
    /** How many bytes can be still to go when a transfer returns. */
    trailingBytes: number
    /** Whether the loop's own work can be counted on to take a Pico's time. */
    onPico: boolean
}

/**
 * The turns of a loop of pin writes, from the return of a transfer of `bytes` until they have all
 * left and `restUs` more have passed. By then a Pico has `workUs` of other work to do.
 */
export function turnsAfter(pace: Pace, bytes: number, restUs: number, workUs: number): number {
    const waitUs = Math.min(bytes, pace.trailingBytes) * pace.byteUs * DRAIN_STRETCH + restUs
    if (!pace.onPico) return Math.ceil(waitUs / pace.writeUs)
    return Math.max(Math.ceil((waitUs - RETURN_US - workUs) / (pace.writeUs + LOOP_US)), 0)
}
