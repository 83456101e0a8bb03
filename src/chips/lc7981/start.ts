import { OutputPin } from "@devicescript/core"
import { checkInteger } from "../../options/checks"
import { lines6800, Pins6800 } from "../../bus/lines"
import { busForRows } from "../../bus/transport"
import { LC7981, lc7981Profile } from "./controller"
import { Panel } from "../../frame/graphic-display"
import { LC7981Display } from "./display"
import { announceStart } from "../../options/announce-start"
import { checkMultiple, StartOptions } from "../../options/start-options"
import { TextWrap } from "../../text/text-grid"

/** The pins and options of an LC7981 module whose size is known. */
export interface LC7981ModuleOptions extends Pins6800, StartOptions {
    /** /CS. Tie it low if you leave it out. */
    cs?: OutputPin
    /** /RESET. Give it an RC network if you leave it out. */
    reset?: OutputPin
    /** /DISPOFF. Tie it high if you leave it out. */
    dispOff?: OutputPin
    /** The width of a text cell. The default is 8. */
    fontWidth?: 6 | 7 | 8
    /** The dot rows that are scanned. The default is the height; a split panel may want half. */
    duty?: number
    /** Whether text runs on into the next row. By default it is clipped. */
    wrap?: TextWrap
}

/** For any LC7981 module up to 320x256. */
export interface LC7981Options extends LC7981ModuleOptions, Panel {}

/** Starts a graphic module with an LC7981 or HD61830. */
export async function startLC7981(options: LC7981Options): Promise<LC7981Display> {
    await announceStart("LC7981", options)
    checkInteger("width", options.width, 16, 320)
    checkMultiple("height", options.height, 8, 256)
    const fontWidth = options.fontWidth ?? 8
    checkInteger("fontWidth", fontWidth, 6, 8)
    const duty = options.duty ?? options.height
    checkInteger("duty", duty, 1, 256)

    const lines = lines6800(options)
    lines.reset = options.reset
    lines.heldLow = [options.cs]
    lines.panelOn = options.dispOff
    const optional = ["rw", "cs", "reset", "dispOff"]
    const bus = busForRows({
        options,
        required: ["rs", "e"],
        optional,
        lines,
        profile: lc7981Profile(),
    })

    const display = new LC7981Display(new LC7981(bus, duty), options, fontWidth)
    display.wrap = options.wrap ?? false
    if (options.autoInit !== false) await display.init()
    return display
}
