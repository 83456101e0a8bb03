import * as ds from "@devicescript/core"
import { hexOf } from "../../options/checks"

/** The runtime's own call. Importing `@devicescript/i2c` would add its client to every firmware. */
export interface I2CRuntime {
    _i2cTransaction(address: number, write: Buffer, read?: Buffer): Promise<ds.I2CStatus>
}

export const FIRST_ADDRESS = 0x08
export const LAST_ADDRESS = 0x77
/** Two scans take 20 ms on the wire at 100 kHz. A Pico refuses as many calls in 10 ms. */
const REFUSED_WITHIN_MS = 15
const STUCK_MS = 500
const MCP23008_REGISTERS = 11

/** Writes `write`, then fills `read`. If that fails, it throws an error that names the cause. */
export async function i2cTransfer(address: number, write: Buffer, read?: Buffer): Promise<void> {
    const status = await (ds as unknown as I2CRuntime)._i2cTransaction(address, write, read)
    if (status !== ds.I2CStatus.OK) await throwNoAnswer(`I2C address ${listOf([address])}`)
}

/** The only device at an expander's addresses. It only reads, as a write may upset another kind. */
export async function findExpander(isMcp23008: boolean): Promise<number> {
    const found = await scan(0x20, 0x27, [])
    if (!isMcp23008) await scan(0x38, 0x3f, found)
    if (found.length === 0) await throwNoAnswer("the backpack's usual addresses")
    let certain = found.length === 1
    if (certain && !isMcp23008) {
        // A PCF8574 repeats its port, where most other devices go through their registers.
        const bytes = Buffer.alloc(MCP23008_REGISTERS)
        await i2cTransfer(found[0], hex``, bytes)
        for (let at = 1; at < MCP23008_REGISTERS; at++) if (bytes[at] !== bytes[0]) certain = false
    }
    if (certain) return found[0]
    throw new Error(`${listOf(found)} answered, and may be something else: give the address`)
}

async function throwNoAnswer(from: string): Promise<void> {
    // The runtime gives one status for a bus with no pins and for a missing device, and a program
    // cannot read the configuration. But only a real bus takes time to fail.
    await ds.sleep(1)
    const startMs = ds.millis()
    let found = ""
    // One address at first, because an ESP32 waits a second for a line that is held low.
    for (const last of [FIRST_ADDRESS, LAST_ADDRESS, LAST_ADDRESS])
        if (ds.millis() - startMs < STUCK_MS) found = listOf(await scan(FIRST_ADDRESS, last, []))
    throw new Error(
        found || ds.millis() - startMs > REFUSED_WITHIN_MS
            ? `no answer from ${from}: check SDA, SCL, power and the address. These answer: ${found || "none"}`
            : "no I2C pins are configured, or the board cannot use them: name them with " +
                  "configureHardware({ i2c: { pinSDA, pinSCL } })",
    )
}

/** Adds the addresses that answer a read to `found`. */
async function scan(first: number, last: number, found: number[]): Promise<number[]> {
    const transact = (ds as unknown as I2CRuntime)._i2cTransaction
    const none = hex``
    const byte = Buffer.alloc(1)
    for (let address = first; address <= last; address++)
        if ((await transact(address, none, byte)) === ds.I2CStatus.OK) found.push(address)
    await ds.sleep(0) // the clock moves only at a pause
    return found
}

function listOf(addresses: number[]): string {
    let list = ""
    for (const address of addresses) list += `, 0x${hexOf(address)}`
    return list.slice(2)
}
