import * as ds from "@devicescript/core"

/** The runtime's own call. Importing `@devicescript/i2c` would add its client to every firmware. */
export interface I2CRuntime {
    _i2cTransaction(address: number, write: Buffer, read?: Buffer): Promise<ds.I2CStatus>
}

const ATTEMPTS = 200
/** 200 addresses take 18 ms on the wire at 100 kHz. A Pico refuses as many calls in 7 ms. */
const REFUSED_WITHIN_MS = 11

/** Writes `write`, then fills `read`. If that fails, it throws an error that names the cause. */
export async function i2cTransfer(address: number, write: Buffer, read?: Buffer): Promise<void> {
    const status = await (ds as unknown as I2CRuntime)._i2cTransaction(address, write, read)
    if (status === ds.I2CStatus.OK) return
    if (await failsAtOnce(address))
        throw new Error(
            "no I2C pins are configured, or the board cannot use them: name them with " +
                "configureHardware({ i2c: { pinSDA, pinSCL } })",
        )
    throw new Error(
        `no answer from I2C address 0x${Buffer.from([address]).toString("hex")} ` +
            `(status ${status}): check SDA, SCL, power and the address, usually 0x27 or 0x3f`,
    )
}

/**
 * The runtime gives one status for a bus with no pins and for a missing device, and a program
 * cannot read the configuration. But only a real bus takes time to fail.
 */
async function failsAtOnce(address: number): Promise<boolean> {
    const transact = (ds as unknown as I2CRuntime)._i2cTransaction
    const none = hex``
    const port = Buffer.alloc(1)
    await ds.sleep(1)
    const startMs = ds.millis()
    // Few at first, because an ESP32 waits a second for a line that is held low.
    for (const count of [1, ATTEMPTS]) {
        for (let n = count; n > 0; n--)
            if ((await transact(address, none, port)) === ds.I2CStatus.OK) return false
        await ds.sleep(0)
        if (ds.millis() - startMs > REFUSED_WITHIN_MS) return false
    }
    return true
}
