import { BackpackOptions, busForBackpack } from "../../bus/backpack/backpack"
import { hd44780Profile } from "./controller"
import { HD44780BackpackDisplay } from "./display"
import {
    CharacterOptions,
    CharacterSize,
    chipsFor,
    controllerFor,
    layoutOf,
    romOf,
} from "./options"
import { announceStart } from "../../options/announce-start"

export interface HD44780BackpackOptions extends BackpackOptions, CharacterOptions, CharacterSize {}

/** Starts a character module behind a PCF8574 I2C backpack. */
export async function startHD44780Backpack(
    options: HD44780BackpackOptions,
): Promise<HD44780BackpackDisplay> {
    await announceStart("HD44780Backpack", options)
    const layout = layoutOf(options)
    if (chipsFor(layout) > 1)
        throw new RangeError("columns and rows: a backpack drives at most 80 characters")

    const bus = busForBackpack(options, hd44780Profile())
    const display = new HD44780BackpackDisplay(controllerFor(bus, layout), layout, romOf(options))
    display.wrap = options.wrap ?? false
    if (options.autoInit !== false) await display.init()
    return display
}
