import { hex } from "../../chips/chip.js"

/** A PCF8574 or an MCP23008 is at 0x20 to 0x27, and a PCF8574A at 0x38 to 0x3F. */
export function isBackpackAddress(address: number): boolean {
    return [0x20, 0x38].includes(address & ~7)
}

export function formatAddress(address: number): string {
    return `0x${hex(address)}`
}

/** One note at most, since a scan of the bus calls every address. */
export function notesOnMissing(unanswered: Set<number>): string[] {
    const [first, ...others] = [...unanswered].map(formatAddress)
    if (first === undefined) return []
    const more = others.length > 0 ? ` or ${others.length} more` : ""
    return [
        `nothing answers at I2C address ${first}${more}: only a backpack is simulated on that bus`,
    ]
}
