import { checkChoice, checkInteger } from "../../options/checks"

/** A known board. "adafruit" has an MCP23008, and the others a PCF8574. */
export type BackpackName = "common" | "lcm1602" | "mjkdz" | "lcdxio" | "adafruit"

/** Which port of a PCF8574, from 0 to 7, carries each line. */
export interface BackpackPinMap {
    /** Register select. */
    rs: number
    /** R/W. Leave it out if it is tied to ground. */
    rw?: number
    /** The enable. */
    e: number
    /** The enable of the lower two rows, on a module with two chips such as the 40x4. */
    e2?: number
    /** DB4 to DB7, on ports in any order. */
    data: number[]
    /** Leave it out if the light cannot be switched. */
    backlight?: number
    /** For a light that is on while its port is low. */
    backlightActiveLow?: boolean
}

/** A pin map as bits of the port. A line that it lacks is 0. */
export interface PortBits {
    rs: number
    rw: number
    enables: number[]
    /** For each value of the four data lines. */
    nibbles: Buffer
    backlight: number
    /** The backlight's bit while it is on. */
    lit: number
}

export function portBitsOf(backpack: BackpackName | BackpackPinMap): PortBits {
    const map = typeof backpack === "object" ? backpack : knownMap(backpack)
    const users: string[] = []
    function claim(name: string, port: number, optional?: boolean): number {
        if (optional && port === undefined) return 0
        checkInteger(`backpack.${name}`, port, 0, 7)
        if (users[port])
            throw new RangeError(`backpack: ${users[port]} and ${name} are both on P${port}`)
        users[port] = name
        return 1 << port
    }

    checkChoice("backpack.data.length", map.data?.length, [4])
    const rs = claim("rs", map.rs)
    const rw = claim("rw", map.rw, true)
    const enables = [claim("e", map.e), claim("e2", map.e2, true)]
    const nibbles = Buffer.alloc(16)
    for (let line = 0; line < 4; line++) {
        const bit = claim(`data[${line}]`, map.data[line])
        for (let rest = 0; rest < 1 << line; rest++)
            nibbles[(1 << line) + rest] = bit | nibbles[rest]
    }
    const backlight = claim("backlight", map.backlight, true)
    return { rs, rw, enables, nibbles, backlight, lit: map.backlightActiveLow ? 0 : backlight }
}

function knownMap(name: BackpackName): BackpackPinMap {
    const board = checkChoice("backpack", name, [
        "common",
        "lcm1602",
        "mjkdz",
        "lcdxio",
        "adafruit",
    ])
    // A column for each board, which takes half the bytecode of five objects.
    const db4 = hex`04 04 00 00 03`[board]
    return {
        rs: hex`00 00 06 04 01`[board],
        rw: hex`01 01 05 05`[board],
        e: hex`02 02 04 06 02`[board],
        data: [db4, db4 + 1, db4 + 2, db4 + 3],
        backlight: hex`03 03 07 07 07`[board],
        backlightActiveLow: hex`00 01 01 01 00`[board] === 1,
    }
}
