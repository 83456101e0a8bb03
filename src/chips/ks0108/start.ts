import { OutputPin } from "@devicescript/core"
import { CHIP_DOTS } from "../../bus/frame"
import { checkChoice } from "../../options/checks"
import { lines6800, Pins6800 } from "../../bus/lines"
import { busForPages } from "../../bus/transport"
import { KS0108, ks0108Profile } from "./controller"
import { Panel } from "../../frame/graphic-display"
import { KS0108Display } from "./display"
import { announceStart } from "../../options/announce-start"
import { StartOptions } from "../../options/start-options"

/** The pins and options of a 128x64 module with active-low select lines. */
export interface KS0108ModuleOptions extends Pins6800, StartOptions {
    /** Selects the left half. */
    cs1: OutputPin
    /** Selects the right half. */
    cs2: OutputPin
    /** /RST. Give it an RC network if you leave it out. */
    reset?: OutputPin
}

/** For any KS0108 module. `cs1` to `cs3` select its chips, from the left. */
export interface KS0108Options extends Pins6800, StartOptions, Panel {
    cs1: OutputPin
    cs2?: OutputPin
    cs3?: OutputPin
    /** /RST. Give it an RC network if you leave it out. */
    reset?: OutputPin
    /**
     * One line for each chip, "active-low" by default. For any other scheme, list the levels of
     * the lines for each chip from the left, such as `[[0, 0], [1, 0], [0, 1]]`.
     */
    chipSelect?: "active-low" | "active-high" | number[][]
}

/** Starts a 64x64, 128x64 or 192x64 graphic module with KS0108 chips. */
export async function startKS0108(options: KS0108Options): Promise<KS0108Display> {
    await announceStart("KS0108", options)
    const chips = checkChoice("width", options.width, [64, 128, 192]) + 1
    checkChoice("height", options.height, [CHIP_DOTS])
    const scheme = options.chipSelect ?? "active-low"
    const levels =
        typeof scheme === "string" ? oneLineEach(scheme, chips) : fromTable(scheme, chips)
    const lineCount = typeof scheme === "string" ? chips : scheme[0].length
    const selects = [options.cs1, options.cs2, options.cs3]
    if (selects[lineCount]) throw new RangeError(`cs${lineCount + 1} has no chip to select`)

    const lines = lines6800(options)
    lines.selects = selects.slice(0, lineCount)
    lines.selectLevels = levels
    lines.reset = options.reset
    const required = ["rs", "e", "cs1", "cs2", "cs3"].slice(0, 2 + lineCount)
    const optional = ["rw", "reset"]
    const bus = busForPages({ options, required, optional, lines, profile: ks0108Profile() })

    const display = new KS0108Display(new KS0108(bus, chips, levels.length > chips), options)
    if (options.autoInit !== false) await display.init()
    return display
}

function oneLineEach(scheme: string, chips: number): number[] {
    const all = (1 << chips) - 1
    const invert = checkChoice("chipSelect", scheme, ["active-low", "active-high"]) > 0 ? 0 : all
    const levels: number[] = []
    for (let chip = 0; chip < chips; chip++) levels.push((1 << chip) ^ invert)
    levels.push(all ^ invert)
    return levels
}

function fromTable(table: number[][], chips: number): number[] {
    const levels: number[] = []
    for (const row of table) {
        const bits = (row[0] > 0 ? 1 : 0) | (row[1] > 0 ? 2 : 0) | (row[2] > 0 ? 4 : 0)
        const fits = row.length === table[0].length && row.length >= 1 && row.length <= 3
        if (fits && levels.indexOf(bits) < 0) levels.push(bits)
    }
    if (table.length !== chips || levels.length !== chips)
        throw new RangeError(`chipSelect must list ${chips} different sets of 1 to 3 levels`)
    return levels
}
