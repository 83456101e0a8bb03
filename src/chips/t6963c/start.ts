import { OutputPin } from "@devicescript/core"
import { checkChoice, checkInteger } from "../../options/checks"
import { lines8080, Pins8080 } from "../../bus/lines"
import { busForRows } from "../../bus/transport"
import { T6963C, t6963cProfile } from "./controller"
import { Panel } from "../../frame/graphic-display"
import { T6963CDisplay } from "./display"
import { planMemory } from "./memory"
import { announceStart } from "../../options/announce-start"
import { checkMultiple, StartOptions } from "../../options/start-options"
import { TextWrap } from "../../text/text-grid"

/** The pins and options of a T6963C module whose size is known. */
export interface T6963CModuleOptions extends Pins8080, StartOptions {
    /** /CE. Tie it low if you leave it out. */
    ce?: OutputPin
    /** /RESET. Give it an RC network if you leave it out. */
    reset?: OutputPin
    /** Font select. If you leave it out, tie it low for a `fontWidth` of 8 and high for 6. */
    fs?: OutputPin
    /** Column select. If you leave it out, tie it high for up to 32 columns and low for more. */
    md2?: OutputPin
    /** The dots in a text cell and in a graphic byte. The default is 8. */
    fontWidth?: 6 | 8
    /** By default what the width needs. Peek and copy want the columns that are scanned: 32 or 40. */
    bytesPerRow?: number
    /**
     * With `rd`, when the status is read. The default, "each-byte", is what the datasheet asks for.
     * "each-run" times all but the first of a run of bytes, as a write-only bus does.
     */
    poll?: "each-byte" | "each-run"
    /** Whether text runs on into the next row. By default it is clipped. */
    wrap?: TextWrap
}

/** For any T6963C module up to 320x128, as far as its 8 KiB of RAM go. */
export interface T6963COptions extends T6963CModuleOptions, Panel {}

/** MD2 high scans this many columns, and low scans 40. */
const FEWEST_COLUMNS = 32

/** Starts a single-scan graphic module with a T6963C or a clone. */
export async function startT6963C(options: T6963COptions): Promise<T6963CDisplay> {
    await announceStart("T6963C", options)
    checkInteger("width", options.width, 16, 320)
    checkMultiple("height", options.height, 8, 128)
    const fontWidth = options.fontWidth ?? 8
    checkChoice("fontWidth", fontWidth, [6, 8])
    const columns = Math.ceil(options.width / fontWidth)
    const stride = options.bytesPerRow ?? columns
    checkInteger("bytesPerRow", stride, columns, 80)
    const memory = planMemory(stride, options.height)
    const timesRuns = checkChoice("poll", options.poll ?? "each-byte", ["each-byte", "each-run"])
    if (options.poll && !options.rd) throw new RangeError("poll needs the rd pin to be wired")

    const lines = lines8080(options)
    lines.reset = options.reset
    lines.heldLow = [options.ce]
    lines.heldHigh = []
    if (fontWidth === 6) lines.heldHigh.push(options.fs)
    else lines.heldLow.push(options.fs)
    if (stride <= FEWEST_COLUMNS) lines.heldHigh.push(options.md2)
    else lines.heldLow.push(options.md2)
    const profile = t6963cProfile()
    profile.timesRuns = timesRuns > 0
    const optional = ["rd", "ce", "reset", "fs", "md2"]
    const bus = busForRows({ options, required: ["cd", "wr"], optional, lines, profile })

    const display = new T6963CDisplay(new T6963C(bus), options, fontWidth, memory)
    display.wrap = options.wrap ?? false
    if (options.autoInit !== false) await display.init()
    return display
}
