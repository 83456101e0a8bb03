import { type Signal, SIGNALS } from "./signals.js"

/** What a channel can be clipped to: a pin of the module, or of its backpack. */
export type Line = Signal | "SDA" | "SCL"

export const I2C_LINES = ["SDA", "SCL"] as const
export const DATA_LINES: Signal[] = SIGNALS.slice(0, 8)

/** The usual names of each line, besides its own, with everything but letters and digits removed. */
const ALIASES: Partial<Record<Line, string[]>> = {
    RS: ["DI", "CD", "DC", "A0"],
    CD: ["RS", "DI", "DC", "A0"],
    RW: ["RNW", "RWB"],
    E: ["EN", "ENABLE", "E1", "EN1"],
    E2: ["EN2"],
    CS: ["CE", "CS0"],
    CE: ["CS", "CS0"],
    CS1: ["CSA"],
    CS2: ["CSB"],
    CS3: ["CSC"],
    RESET: ["RST", "RES"],
    DISPOFF: ["DOFF"],
    FS: ["FS1"],
    SDA: ["I2CSDA", "SDA0", "SDA1"],
    SCL: ["I2CSCL", "SCL0", "SCL1"],
}
const DATA_NAMES = ["D", "DB", "DATA"]
const LONGEST_NAME = 40

export function isData(line: Line): boolean {
    return DATA_LINES.includes(line as Signal)
}

/** A name without its case, its punctuation or a leading LCD. */
export function plainName(name: string): string {
    return name
        .toUpperCase()
        .replace(/[^A-Z0-9]/g, "")
        .replace(/^G?LCD/, "")
}

export function isDataBus(name: string): boolean {
    return DATA_NAMES.includes(plainName(name))
}

/** Each plain name that stands for one of these lines. */
export function namesOf(lines: readonly Line[]): Map<string, Line> {
    return new Map(
        lines.flatMap(line => {
            // An N before or after the name marks a line as active low.
            const names = isData(line)
                ? DATA_NAMES.map(stem => stem + line[1])
                : [line, ...(ALIASES[line] ?? [])].flatMap(name => [name, `N${name}`, `${name}N`])
            return names.map(name => [name, line] as const)
        }),
    )
}

/** Spells out "D4-D7", "DB7..4", "D[7:4]" or "Channel 2-5" in the order written. Else it is empty. */
export function expandRange(text: string): string[] {
    if (text.length > LONGEST_NAME) return []
    const match = /^(.*?)\[?(\d{1,2}) ?(?:-|\.\.|:|_) ?(?:\1)?(\d{1,2})\]?$/i.exec(text)
    if (!match) return []
    const [from, to] = [Number(match[2]), Number(match[3])]
    const length = Math.abs(to - from) + 1
    return Array.from({ length }, (_, i) => `${match[1]}${from < to ? from + i : from - i}`)
}
