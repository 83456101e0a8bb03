import { Controller } from "./controller"

/** Part of some dot rows, as the row-major controllers store them. */
export interface RowBlock {
    /** The rows, `bytesPerRow` apart. A `fill` needs none. */
    bytes?: Buffer
    bytesPerRow: number
    /** The bytes of each row to send. */
    from: number
    to: number
    /** Bit n is set if row n is to be sent. */
    rows: number
    /** The value of every byte to send, or -1 if they differ. */
    fill: number
}

/** A block for `bytes[from..to]`. `writeRows` then takes the address of `bytes[0]`. */
export function oneRow(bytes: Buffer, from: number, to: number): RowBlock {
    return { bytes, bytesPerRow: 0, from, to, rows: 1, fill: -1 }
}

/**
 * A controller whose RAM holds the picture row by row.
 * @devsWhenUsed
 */
export abstract class RowController extends Controller {
    abstract fillRam(address: number, count: number, value: number): Promise<void>

    /** @internal Writes a block whose first row starts at `address`. The caller holds the bus. */
    abstract writeRows(address: number, stride: number, block: RowBlock): Promise<void>
}
