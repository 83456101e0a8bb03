import { I2C, lockOf } from "../../fibers/lock"
import { checkInteger } from "../../options/checks"
import { StartOptions, waitScaleOf } from "../../options/start-options"
import { ControllerProfile } from "../bus"
import { BackpackBus } from "./backpack-bus"
import { FIRST_ADDRESS, findExpander, LAST_ADDRESS } from "./i2c"
import { BackpackName, BackpackPinMap, portBitsOf } from "./pin-map"

/** Which I2C backpack a module has, and where. */
export interface BackpackOptions extends StartOptions {
    /**
     * 0x20 to 0x27, or 0x38 to 0x3f for a PCF8574A. The default is 0x27, or 0x20 for "adafruit".
     * "auto" takes the only device that answers at its chip's addresses.
     */
    address?: number | "auto"
    /** The board, or its pin map. The default, "common", fits nearly all that are sold. */
    backpack?: BackpackName | BackpackPinMap
}

export async function busForBackpack(
    options: BackpackOptions,
    profile: ControllerProfile,
    chips: number,
): Promise<BackpackBus> {
    const bits = portBitsOf(options.backpack ?? "common")
    if (bits.enables[chips - 1] === 0)
        throw new RangeError("a backpack drives at most 80 characters, unless its pin map has e2")
    const setup = { profile, waitScale: waitScaleOf(options), lock: lockOf([I2C]) }
    const isMcp23008 = options.backpack === "adafruit"
    let address = options.address ?? (isMcp23008 ? 0x20 : 0x27)
    if (address === "auto") address = await findExpander(isMcp23008)
    checkInteger("address", address, FIRST_ADDRESS, LAST_ADDRESS)
    return new BackpackBus(address, isMcp23008, bits, setup)
}
