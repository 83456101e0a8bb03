// The runtime's one SPI.
import * as ds from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { sleepAtLeast } from "../../fibers/clock"
import { architecture, isRp2040 } from "../architecture"

/** The runtime's own calls. Those of `@devicescript/spi` cost nine times as long. */
export interface SpiRuntime {
    spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void
    spiXfer(send: Buffer, receive: Buffer): Promise<void>
    spiSendImage(image: Image, palette: Buffer, flags: number): Promise<void>
}

export const NO_PIN = -1
/** The clock rests low, and data is steady as it rises. */
export const MODE_0 = 0
/** Flags of `spiSendImage`: row by row, and with a byte's first dot in its highest bit. */
export const BY_ROW = 0x10000
export const HIGH_BIT_LEFT = 2

/** A whole frame at the slowest pace takes 0.7 s. */
const LONGEST_TRANSFER_MS = 1000
/** Nine bytes at the slowest pace. */
const LONGEST_DRAIN_MS = 2

/** The runtime takes any pin without a word, and an RP2040 then sends nothing. */
export function checkSpiPins(sck: number, mosi: number): void {
    const arch = architecture()
    if (isRp2040()) {
        if (sck % 4 !== 2)
            throw new RangeError(
                `sck cannot be GPIO ${sck}: an RP2040's SPI has its clock on 2, 6, 10, 14, 18, 22 or 26`,
            )
        if (mosi % 4 !== 3 || (mosi ^ sck) & 8)
            throw new RangeError(
                `mosi cannot be GPIO ${mosi}: the SPI with its clock on ${sck} has its data on ` +
                    (sck & 8 ? "11, 15 or 27" : "3, 7 or 19"),
            )
    }
    const firstInput = arch === "esp32" ? 34 : arch === "esp32s2" ? 46 : Infinity
    const pin = Math.max(sck, mosi)
    if (pin >= firstInput)
        throw new RangeError(
            `${pin === sck ? "sck" : "mosi"} cannot be GPIO ${pin}: the SPI cannot drive an input-only pin`,
        )
}

/** A transfer goes on after its fiber has been terminated. Waits until its last byte has left. */
export async function outwaitTransfer(): Promise<void> {
    for (let ms = 0; ms < LONGEST_TRANSFER_MS && (await isBusy()); ms++) await ds.sleep(1)
    await sleepAtLeast(LONGEST_DRAIN_MS)
}

/** A transfer of nothing always throws: a `RangeError` only if the SPI is busy. */
async function isBusy(): Promise<boolean> {
    try {
        await (ds as unknown as SpiRuntime).spiXfer(null, null)
        return false
    } catch (error) {
        return error instanceof RangeError
    }
}
