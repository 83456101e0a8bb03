import { BIT, type Signal } from "../../bus/signals.js"

/** What a port is wired to. "-" is nothing. */
export type PortUse = Signal | "LED" | "-"

/** A board: what each port of its expander is wired to, from P0, and the level that lights the LED. */
export interface PinMap {
    port: readonly PortUse[]
    ledOn: number
    /** In place of a PCF8574. */
    mcp23008?: boolean
}

/** A backpack whose pin map is known. */
export type BackpackName = "common" | "lcm1602" | "mjkdz" | "lcdxio" | "adafruit"

export const BACKPACKS: Record<BackpackName, PinMap> = {
    common: { port: ["RS", "RW", "E", "LED", "D4", "D5", "D6", "D7"], ledOn: 1 },
    lcm1602: { port: ["RS", "RW", "E", "LED", "D4", "D5", "D6", "D7"], ledOn: 0 },
    mjkdz: { port: ["D4", "D5", "D6", "D7", "E", "RW", "RS", "LED"], ledOn: 0 },
    lcdxio: { port: ["D4", "D5", "D6", "D7", "RS", "RW", "E", "LED"], ledOn: 0 },
    adafruit: { port: ["-", "RS", "E", "D4", "D5", "D6", "D7", "LED"], ledOn: 1, mcp23008: true },
}

/**
 * A known board, or what P0 to P7 of a PCF8574 are wired to, such as "RS:E2:E:LED:D4:D5:D6:D7".
 * A port may also be RW, /LED for a light that is active low, or "-" for nothing.
 */
export type BackpackBoard = BackpackName | `${string}:${string}`

const REQUIRED: Signal[] = ["D4", "D5", "D6", "D7", "RS", "E"]
export const BACKPACK_SIGNALS: Signal[] = [...REQUIRED, "RW", "E2"]
const PORTS = 8

export function nameOf(board: unknown): BackpackName | undefined {
    return Object.keys(BACKPACKS).find(name => name === board) as BackpackName | undefined
}

/** Undefined for what is no `BackpackBoard`. */
export function pinMapOf(board: unknown): PinMap | undefined {
    const name = nameOf(board)
    if (name || typeof board !== "string") return name && BACKPACKS[name]
    const port = board.toUpperCase().replace("/LED", "LED").split(":") as PortUse[]
    const used = port.filter(use => use !== "-")
    const sound =
        port.length === PORTS &&
        new Set(used).size === used.length &&
        used.every(use => [...BACKPACK_SIGNALS, "LED"].includes(use)) &&
        REQUIRED.every(line => used.includes(line))
    return sound ? { port, ledOn: board.includes("/") ? 0 : 1 } : undefined
}

/** The `backpack` of a start call as a `BackpackBoard`, unless the driver will refuse it. */
export function boardOfOption(option: unknown): unknown {
    if (typeof option !== "object") return option
    const { rs, rw, e, e2, data, backlight, backlightActiveLow } = option as Record<string, unknown>
    const [D4, D5, D6, D7] = Array.isArray(data) ? (data as unknown[]) : []
    const light = backlightActiveLow ? "/LED" : "LED"
    const ports = Object.entries({
        RS: rs,
        RW: rw,
        E: e,
        E2: e2,
        D4,
        D5,
        D6,
        D7,
        [light]: backlight,
    })
    const useOf = (bit: number): string => ports.find(([, port]) => port === bit)?.[0] ?? "-"
    return Array.from({ length: PORTS }, (_, bit) => useOf(bit)).join(":")
}

/** The module's lines that are on these bits of the port. */
export function linesIn({ port }: PinMap, bits = 0xff): number {
    return port.reduce((lines, use, bit) => (bits & (1 << bit) ? lines | lineOf(use) : lines), 0)
}

/** The bits of the port that these lines are on. */
export function bitsOf({ port }: PinMap, lines: number): number {
    return port.reduce((bits, use, bit) => (lines & lineOf(use) ? bits | (1 << bit) : bits), 0)
}

function lineOf(use: PortUse): number {
    return use === "LED" || use === "-" ? 0 : BIT[use]
}
