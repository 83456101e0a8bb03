import { isBackpackAddress } from "../../adapters/backpack/addresses.js"

/** A byte that was written to a device, or read from it. */
export interface Access {
    timeNs: number
    byte: number
    reading: boolean
}

/** Enough for the start-up and a line of text, at six bytes a character. */
export const ACCESSES_KEPT = 1024

export function isExpander({ address }: { address: number }): boolean {
    return isBackpackAddress(address)
}

/** What went to one I2C address, and whether it moves a port as a display's driver does. */
export class Addressee {
    /** Transfers that it acknowledged. */
    transfers = 0
    /** Calls that went unanswered before the first that was, as in a scan or while it powers up. */
    unanswered = 0
    /** Later calls, and bytes, that it did not acknowledge. */
    lost = 0
    firstLostNs?: number
    /** The earliest ones, or the latest while they do not look like a display's. */
    accesses: Access[] = []
    private port = 0
    private written = 0
    /** For each bit, how often it fell alone, and the values that the port had then. */
    private readonly falls = Array.from({ length: 8 }, () => ({
        count: 0,
        values: new Set<number>(),
    }))

    constructor(readonly address: number) {}

    /** A scan calls each address once, and a driver calls its own again and again. */
    get refused(): boolean {
        return this.unanswered > 1 || this.lost > 0
    }

    lose(timeNs: number): void {
        this.lost++
        this.firstLostNs ??= timeNs
    }

    take(access: Access): void {
        if (this.accesses.length === ACCESSES_KEPT) this.accesses.splice(0, ACCESSES_KEPT / 2)
        this.accesses.push(access)
        if (access.reading) return
        const changed = this.port ^ access.byte
        if (changed & this.port && !(changed & (changed - 1))) {
            const fall = this.falls[Math.log2(changed)]
            fall.count++
            fall.values.add(access.byte)
        }
        this.port = access.byte
        this.written++
    }

    /**
     * The port bit that is pulsed as E is, and how many values it latched. A driver writes a nibble
     * two to four times, and the last of them takes E low and nothing else.
     */
    get strobe(): { bit: number; values: number } | undefined {
        const most = Math.max(...this.falls.map(({ count }) => count))
        const bit = this.falls.findIndex(({ count }) => count === most)
        const values = this.falls[bit].values.size
        return values > 1 && most * 8 >= this.written ? { bit, values } : undefined
    }
}
