import { BIT } from "../bus/signals.js"
import type { Diagnosis } from "../diagnosis/verdict.js"

export interface PinUser {
    /** A `runtime` user is a server or the I2C bus, whose pins a board keeps from the program. */
    kind: "display" | "spi" | "runtime" | "server" | "program"
    /** Such as "the display's RS". */
    name: string
    /** For a display: what the pin carries. */
    role?: string
    /** For a display that the program has started: its call. */
    call?: object
}

const STROBES = ["E", "E2", "WR", "RD"]

/** Who uses each pin, to find two that cannot share one. */
export class PinUsers {
    labelOf = (gpio: number): string => `GP${gpio}`
    private readonly byGpio = new Map<number, PinUser[]>()

    add(gpio: number, user: PinUser): void {
        const users = this.byGpio.get(gpio) ?? []
        if (!users.some(({ name }) => name === user.name)) this.byGpio.set(gpio, [...users, user])
    }

    isDisplays(gpio: number): boolean {
        return this.byGpio.get(gpio)?.some(({ kind }) => kind === "display") ?? false
    }

    clashes(): Diagnosis[] {
        return [...this.byGpio].flatMap(([gpio, users]) => {
            const pairs = users.flatMap((a, i) => users.slice(i + 1).map(b => [a, b]))
            const pair = pairs.find(([a, b]) => !tolerates(a, b) && !tolerates(b, a))
            if (!pair) return []
            const second = pair.every(({ call }) => call)
                ? `another display's ${pair[1].role}`
                : pair[1].name
            return {
                lines: pair.flatMap(({ role = "" }) => (role in BIT ? [role] : [])),
                message: `${this.labelOf(gpio)} is used by both ${pair[0].name} and ${second}. Give one of them another pin.`,
            }
        })
    }
}

function tolerates({ kind, role = "", call }: PinUser, other: PinUser): boolean {
    // Displays, and servers that are written in DeviceScript, drive their pins as the program does.
    if (kind === "program") return other.kind !== "runtime"
    // Displays may share a bus, but what moves with one's bytes cannot be another's strobe.
    if (call && other.call && call !== other.call)
        return STROBES.includes(role) === STROBES.includes(other.role ?? "")
    const onSpi = role === "SCK" || role === "MOSI"
    return kind === "display" && (other.kind === "display" || (other.kind === "spi" && onSpi))
}
