import { decodeDcfg } from "./cli-internals.js"

/** A pin is a label, or a GPIO number. */
type Options = Record<string, number | string | undefined>

/** What `configureHardware()` and the start functions of `@devicescript/servers` compile to. */
export interface HardwareConfig {
    /** The options of each start call, with the service's name in `service`. */
    services: Options[]
    i2c?: Options
    /** The program's own labels for pins. */
    pins?: Options
}

/** The last of the ten sections that follow an image's 32-byte header, each an offset and a length. */
const CONFIG_SECTION = 32 + 9 * 8

export function hardwareConfigOf(bytecode: Uint8Array): HardwareConfig {
    const image = Buffer.from(bytecode)
    const start = image.readUInt32LE(CONFIG_SECTION)
    const section = bytecode.slice(start, start + image.readUInt32LE(CONFIG_SECTION + 4))
    const { services = [], i2c, pins } = decodeDcfg(section) as Partial<HardwareConfig>
    // The array has holes, where a board's own services would be.
    return { services: services.filter(Boolean), i2c, pins }
}
