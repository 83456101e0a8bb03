import { isBackpackAddress } from "../../adapters/backpack/addresses.js"
import { GPIO, OLAT } from "../../adapters/backpack/mcp23008.js"

/** A byte that was written to a device, or read from it. */
export interface Access {
    timeNs: number
    byte: number
    reading: boolean
    /** It is the first of its transfer. */
    first: boolean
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
    }

    /** Each write to an MCP23008 begins with a register, and nearly always with that of its port. */
    get isMcp23008(): boolean {
        const writes = this.accesses.filter(({ reading }) => !reading)
        const registers = writes.filter(({ first }) => first).map(({ byte }) => byte)
        return (
            writes.length > registers.length &&
            registers.every(register => register <= OLAT) &&
            registers.filter(register => register >= GPIO).length * 2 > registers.length
        )
    }

    /** The writes that set the expander's port. */
    get portWrites(): Access[] {
        const writes = this.accesses.filter(({ reading }) => !reading)
        if (!this.isMcp23008) return writes
        let register = 0
        let port: number
        // Some drivers write once for each line, whether it changes or not.
        return writes.filter(({ byte, first }) => {
            if (first) register = byte
            if (first || register < GPIO || byte === port) return false
            port = byte
            return true
        })
    }

    /**
     * The port bit that is pulsed as E is, and how many values it latched. A driver writes a nibble
     * two to four times, and the last of them takes E low and nothing else.
     */
    get strobe(): { bit: number; values: number } | undefined {
        const writes = this.portWrites
        // For each bit, the values that the port had when it fell alone.
        const falls = Array.from({ length: 8 }, (): number[] => [])
        writes.forEach(({ byte }, at) => {
            const before = writes[at - 1]?.byte ?? 0
            if (before > byte) falls[Math.log2(before ^ byte)]?.push(byte)
        })
        const most = Math.max(...falls.map(({ length }) => length))
        const bit = falls.findIndex(({ length }) => length === most)
        const values = new Set(falls[bit]).size
        return values > 1 && most * 8 >= writes.length ? { bit, values } : undefined
    }
}
