import { maskOf, SIGNALS, signalsIn } from "../../bus/signals.js"
import { BACKPACK_SIGNALS } from "../../adapters/backpack/pin-map.js"
import { MODULES, type ModuleSpec } from "../../modules/catalog.js"
import { linesOf } from "../../modules/lines.js"
import { type Variant, variantRules } from "../../modules/variant.js"
import { addDistinct, type Channel, isSame, type Wire, wiresOf } from "./channel.js"
import {
    DATA_LINES,
    expandRange,
    I2C_LINES,
    isData,
    type Line,
    namesOf,
    plainName,
} from "../../bus/line-names.js"
import { mappedWires, onlyWire } from "./map-option.js"

/** What the names of the channels say, before any traffic has been seen. */
export interface Naming {
    certain: Map<Line, Wire>
    /** Data lines that the traffic may overrule: by an analyser's own D4, or a lone vector. */
    likely: Map<Line, Wire>
    /** Wires with a number for a name, in the order of the file. */
    unnamed: Wire[]
}

const LOW_LINES = DATA_LINES.slice(0, 4)
const HIGH_LINES = DATA_LINES.slice(4)
/** Levels are passed as the bits of a small integer. */
const MOST_WIRES = 30
const ANALYSER_NAME = /^D\d\d?$/
const NUMBERED_NAME = /^[a-z _.#-]{0,16}\d{1,3}$/i
const EVERY_NAME = namesOf([...SIGNALS, ...I2C_LINES])

export function nameChannels(
    channels: Channel[],
    module: ModuleSpec,
    variant: Variant,
    map: Record<string, string>,
): Naming {
    const { required, optional } = linesOf(module, variant)
    const lines = linesFor(module, variant)
    const needed: Line[] = signalsIn(required)
    const shareable = signalsIn(optional).filter(line => !isData(line))
    const mapped = mappedWires(map, channels, lines, shareable)
    const found = candidatesByName(channels, lines, mapped)

    const isKnown = (line: Line): boolean => mapped.has(line) || found.has(line)
    const narrow = !needed.includes("D0")
    if (narrow) settleLowNibble(found, mapped)
    const onI2c = I2C_LINES.some(line => mapped.has(line))
    const unused = onI2c ? signalsIn(~0) : needed.every(isKnown) ? I2C_LINES : []
    for (const line of unused) found.delete(line)

    const certain = new Map(mapped)
    for (const line of lines)
        if (found.has(line)) certain.set(line, onlyWire(line, found.get(line)!))
    if (I2C_LINES.every(line => certain.has(line)))
        return { certain, likely: new Map(), unnamed: [] }

    // An analyser calls its inputs D0, D1 and so on. That shows in one that is no such data line.
    const likely = new Map<Line, Wire>()
    const isItself = (channel: Channel): boolean =>
        certain.get(channel.name as Line)?.channel === channel
    if (!needed.every(isKnown) || channels.some(each => isAnalysers(each) && !isItself(each)))
        for (const [line, wire] of certain)
            if (!mapped.has(line) && isAnalysers(wire.channel)) {
                certain.delete(line)
                if (!narrow || !HIGH_LINES.every(high => mapped.has(high))) likely.set(line, wire)
            }
    if (needed.every(line => certain.has(line))) return { certain, likely, unnamed: [] }

    const unnamed = unnamedWires(channels, [...certain.values()])
    if (!DATA_LINES.some(isKnown)) adoptLoneVector(unnamed, narrow, likely)
    return { certain, likely, unnamed }
}

export function takesI2c(module: ModuleSpec): boolean {
    const unserved = linesOf(module, {}).required & ~maskOf(BACKPACK_SIGNALS)
    return variantRules(module).has("backpack") && !unserved
}

/** The controllers for which every line that is needed has a channel of its name. */
export function chipsThatFit(channels: Channel[]): string[] {
    const fitting = MODULES.filter(module => {
        const found = candidatesByName(channels, linesFor(module, {}), new Map())
        const needs: (readonly Line[])[] = [signalsIn(linesOf(module, {}).required), I2C_LINES]
        return needs.some(lines => lines.every(line => found.has(line)))
    })
    return [...new Set(fitting.map(({ controller }) => controller.name))]
}

function linesFor(module: ModuleSpec, variant: Variant): Line[] {
    const { required, optional } = linesOf(module, variant)
    return [...signalsIn(required | optional), ...(takesI2c(module) ? I2C_LINES : [])]
}

function isAnalysers({ name, firstIndex }: Channel): boolean {
    return firstIndex === undefined && ANALYSER_NAME.test(name)
}

function candidatesByName(
    channels: Channel[],
    lines: Line[],
    mapped: Map<Line, Wire>,
): Map<Line, Wire[]> {
    const names = namesOf(lines)
    const stems = new Set([...names.keys()].map(name => name.replace(/\d$/, "")))
    const taken = [...mapped.values()]
    const found = new Map<Line, Wire[]>()
    const offer = (name: string, wire: Wire | undefined): void => {
        const line = names.get(name)
        if (!line || !wire || mapped.has(line) || taken.some(other => isSame(other, wire))) return
        if (!found.has(line)) found.set(line, [])
        addDistinct(found.get(line)!, wire)
    }
    for (const channel of channels) {
        const plain = plainName(channel.name)
        if (stems.has(plain) || names.has(plain)) {
            for (const wire of wiresOf(channel)) offer(plain + String(wire.index ?? ""), wire)
        } else if (channel.width > 1 && channel.width <= DATA_LINES.length) {
            // A vector that is named after its lines, as "D4-D7".
            const range = expandRange(channel.name).map(plainName).sort()
            if (range.length === channel.width)
                wiresOf(channel).forEach((wire, i) => offer(range[i], wire))
        }
    }
    return found
}

/** On a module that takes four data lines or eight: four that are counted from 0 are D4 to D7. */
function settleLowNibble(found: Map<Line, Wire[]>, mapped: Map<Line, Wire>): void {
    const isKnown = (line: Line): boolean => mapped.has(line) || found.has(line)
    const alone = LOW_LINES.every(line => found.has(line)) && !HIGH_LINES.some(isKnown)
    if (alone) LOW_LINES.forEach((line, i) => found.set(HIGH_LINES[i], found.get(line)!))
    if (alone || !LOW_LINES.every(isKnown)) for (const line of LOW_LINES) found.delete(line)
}

function unnamedWires(channels: Channel[], taken: Wire[]): Wire[] {
    const wires: Wire[] = []
    for (const channel of channels) {
        if (taken.length + wires.length >= MOST_WIRES) break
        const numbered = channel.firstIndex !== undefined || NUMBERED_NAME.test(channel.name)
        if (!numbered || channel.width > 16) continue
        for (const wire of wiresOf(channel)) {
            const named = EVERY_NAME.get(plainName(channel.name) + String(wire.index ?? ""))
            if ((!named || isData(named)) && !taken.some(other => isSame(other, wire)))
                addDistinct(wires, wire)
        }
    }
    return wires.slice(0, MOST_WIRES - taken.length)
}

function adoptLoneVector(unnamed: Wire[], narrow: boolean, likely: Map<Line, Wire>): void {
    const wires = unnamed.filter(
        ({ channel }) => channel.width === 8 || (narrow && channel.width === 4),
    )
    if (wires.length !== wires[0]?.channel.width) return
    DATA_LINES.slice(-wires.length).forEach((line, i) => likely.set(line, wires[i]))
}
