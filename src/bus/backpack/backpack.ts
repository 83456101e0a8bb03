import { I2C, lockOf } from "../../fibers/lock"
import { checkChoice, checkInteger } from "../../options/checks"
import { StartOptions, waitScaleOf } from "../../options/start-options"
import { Bus, ControllerProfile } from "../bus"
import { BackpackPins, Pcf8574Bus } from "./pcf8574-bus"

export type BackpackName = "common" | "lcm1602" | "mjkdz" | "lcdxio"

export interface BackpackOptions extends StartOptions {
    /** 0x20 to 0x27, or 0x38 to 0x3f for a PCF8574A. The default is 0x27. */
    address?: number
    /** The board's pin map. The default, "common", fits nearly all that are sold. */
    backpack?: BackpackName
}

export function busForBackpack(options: BackpackOptions, profile: ControllerProfile): Bus {
    const address = options.address ?? 0x27
    checkInteger("address", address, 0x08, 0x77)
    const pins = backpackPins(options.backpack ?? "common")
    const lock = lockOf([I2C])
    return new Pcf8574Bus(address, pins, { profile, waitScale: waitScaleOf(options), lock })
}

function backpackPins(name: BackpackName): BackpackPins {
    return [
        { rs: 0, rw: 1, e: 2, db4: 4, backlight: 3, backlightOn: 1 },
        { rs: 0, rw: 1, e: 2, db4: 4, backlight: 3, backlightOn: 0 },
        { rs: 6, rw: 5, e: 4, db4: 0, backlight: 7, backlightOn: 0 },
        { rs: 4, rw: 5, e: 6, db4: 0, backlight: 7, backlightOn: 0 },
    ][checkChoice("backpack", name, ["common", "lcm1602", "mjkdz", "lcdxio"])]
}
