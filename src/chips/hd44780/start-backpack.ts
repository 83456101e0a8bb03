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

/** A character module's size, and its backpack. */
export interface HD44780BackpackOptions extends BackpackOptions, CharacterOptions, CharacterSize {}

/** Starts a character module behind an I2C backpack. */
export async function startHD44780Backpack(
    options: HD44780BackpackOptions,
): Promise<HD44780BackpackDisplay> {
    await announceStart("HD44780Backpack", options)
    const layout = layoutOf(options)
    const rom = romOf(options)
    const bus = await busForBackpack(options, hd44780Profile(), chipsFor(layout))
    const display = new HD44780BackpackDisplay(controllerFor(bus, layout), layout, rom)
    display.address = bus.address
    display.wrap = options.wrap ?? false
    if (options.autoInit !== false) await display.init()
    return display
}
