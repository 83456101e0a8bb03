import { OutputPin } from "@devicescript/core"
import { lines6800, Pins6800 } from "../../bus/lines"
import { busForCells } from "../../bus/transport"
import { hd44780Profile } from "./controller"
import { HD44780Display } from "./display"
import {
    CharacterOptions,
    CharacterSize,
    chipsFor,
    controllerFor,
    layoutOf,
    romOf,
} from "./options"
import { announceStart } from "../../options/announce-start"

/** `data` is DB4 to DB7, or DB0 to DB7. */
export interface HD44780ModuleOptions extends Pins6800, CharacterOptions {}

/** For a character module of any size. `data` is DB4 to DB7, or DB0 to DB7. */
export interface HD44780Options extends HD44780ModuleOptions, CharacterSize {
    /** The enable of the lower two rows, on a module with two chips such as the 40x4. */
    e2?: OutputPin
}

/** Starts a character module with an HD44780 or a clone. */
export async function startHD44780(options: HD44780Options): Promise<HD44780Display> {
    await announceStart("HD44780", options)
    const layout = layoutOf(options)
    const twoChips = chipsFor(layout) === 2
    if (options.e2 && !twoChips) throw new RangeError("e2 is only for more than 80 characters")

    const lines = lines6800(options)
    if (twoChips) lines.strobes.push(options.e2)
    const required = twoChips ? ["rs", "e", "e2"] : ["rs", "e"]
    const bus = busForCells({
        options,
        required,
        optional: ["rw"],
        lines,
        profile: hd44780Profile(),
    })

    const display = new HD44780Display(controllerFor(bus, layout), layout, romOf(options))
    display.wrap = options.wrap ?? false
    if (options.autoInit !== false) await display.init()
    return display
}
