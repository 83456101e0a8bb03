import type { FirmwareRun } from "../../run/firmware-run.js"
import { pinsOfSpi, spiOfPin } from "../../hardware/rp2040-spi-pins.js"
import type { Fibers } from "../../devicescript/fibers.js"
import { packImage } from "./spi-image.js"

// The runtimes' own error codes.
const BUSY = -100
const TOO_LONG = -2
const EMPTY = -3
const LONGEST_TRANSFER = 4096
/** An RP2040's DMA has finished when eight bytes are in the FIFO and one is on the wire. */
const RP2040_TRAILING_BYTES = 9
/** An interrupt and the main loop come between the end of a transfer and its return. */
const RETURN_NS = 10_000

type Config = [miso: number, mosi: number, sck: number, mode: number, hz: number]
/** A width of 0 stands for a plain buffer. */
type Request = [length: number, width: number, height: number, flags: number]

/**
 * The runtime's one SPI, as `spi.c` of devicescript-pico and of devicescript-esp32 have it.
 * No device answers, so what is received is zeros.
 */
export class VmSpi {
    /** The transfer that has been accepted, and whose bytes are the prelude's next message. */
    request?: Request
    private readonly onRp2040: boolean
    private config?: Config
    /** The pins that have the SPI function. */
    private pins: number[] = []
    private transfer?: { fiberId: number; doneNs: number }

    constructor(
        arch: string,
        private readonly run: FirmwareRun,
    ) {
        this.onRp2040 = arch.startsWith("rp2040")
    }

    /** The end of a transfer wakes any board's main loop at once. */
    get dueInNs(): number {
        return (this.transfer?.doneNs ?? Infinity) - this.run.timeNs
    }

    /** Returns 0 or an error code. A repeated configuration does nothing, even after `release`. */
    configure(numbers: number[]): number {
        const config = numbers.slice(0, 5) as Config
        const before = this.config
        if (before?.every((value, i) => value === config[i])) return 0
        this.config = config
        if (this.transfer) return BUSY

        const pins = config.slice(0, 3).filter(gpio => gpio >= 0)
        for (const [i, line] of ["MISO", "MOSI", "SCK"].entries())
            if (config[i] >= 0)
                this.run.pinUsers.add(config[i], { kind: "spi", name: `the SPI's ${line}` })
        // An RP2040 leaves earlier pins connected, and resets the SPI with whatever is in its FIFO.
        this.pins = this.onRp2040 ? [...new Set([...this.pins, ...pins])] : pins
        if (before && spiOfPin(before[2]) === spiOfPin(config[2])) this.run.link.spi.abort()
        return 0
    }

    /** The fiber that waits for the transfer is gone. */
    abandon(): void {
        this.transfer = undefined
    }

    /** `setMode` has taken a pin. */
    release(gpio: number): void {
        if (this.pins.includes(gpio)) this.pins = this.pins.filter(pin => pin !== gpio)
    }

    /** Returns 0 or an error code. */
    ask(numbers: number[]): number {
        const request = numbers.slice(0, 4) as Request
        const [length, width] = request
        if (!this.config || this.transfer) return BUSY
        if (length === 0) return EMPTY
        if (length > LONGEST_TRANSFER && !width) return TOO_LONG
        this.request = request
        return 0
    }

    /** Starts the transfer that was asked for. */
    start(buffer: Uint8Array, fiberId: number): void {
        const [, width, height, flags] = this.request!
        const [, mosi, sck, mode, hz] = this.config!
        this.request = undefined
        const connected = (gpio: number): number[] => this.pins.filter(pin => pin === gpio)
        const pins = this.onRp2040
            ? pinsOfSpi(spiOfPin(sck), this.pins)
            : { sck: connected(sck), mosi: connected(mosi) }
        const bitNs = this.onRp2040 ? rp2040BitNs(hz) : 1e9 / hz
        const bytes = width ? packImage(buffer, width, height, flags) : buffer.slice()
        const wire = this.run.link.spi
        wire.send(bytes, { ...pins, mode, bitNs }, this.run.timeNs)
        const trailingNs = this.onRp2040 ? RP2040_TRAILING_BYTES * 8 * bitNs : 0
        this.transfer = { fiberId, doneNs: wire.idleAtNs - trailingNs + RETURN_NS }
    }

    /** To be called from the main loop: only there does a Pico see that its DMA has finished. */
    wakeIfDone(fibers: Fibers): void {
        if (this.dueInNs > 0) return
        const fiber = fibers.list().find(({ id }) => id === this.transfer!.fiberId)
        if (fiber) fibers.wake(fiber)
        this.transfer = undefined
    }
}

/**
 * As the Pico's SDK divides its 125 MHz, by an even prescaler and then by up to 256. It takes too
 * small a prescaler, so below 244 kHz the clock is faster than asked.
 */
function rp2040BitNs(hz: number): number {
    const cycles = 125e6 / hz
    const prescaler = Math.max(2, 2 * Math.floor(cycles / 512))
    return 8 * prescaler * Math.min(256, Math.ceil(cycles / prescaler))
}
