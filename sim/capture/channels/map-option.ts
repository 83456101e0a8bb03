import { InputError } from "../../support/errors.js"
import { quote } from "../capture.js"
import {
    addDistinct,
    answersTo,
    type Channel,
    isSame,
    listChannels,
    nameOf,
    pathOf,
    type Wire,
    wiresOf,
} from "./channel.js"
import {
    DATA_LINES,
    expandRange,
    isData,
    isDataBus,
    type Line,
    namesOf,
    plainName,
} from "../../bus/line-names.js"

const WIDEST_VECTOR = 64

/** Resolves the user's entries. Only lines in `shareable` may be on one channel together. */
export function mappedWires(
    map: Record<string, string>,
    channels: Channel[],
    lines: Line[],
    shareable: Line[],
): Map<Line, Wire> {
    const mapped = new Map<Line, Wire>()
    for (const [key, value] of Object.entries(map))
        for (const [line, wire] of entryOf(key, String(value), channels, lines)) {
            for (const [other, taken] of mapped) {
                if (other === line && !isSame(taken, wire))
                    throw new InputError(
                        `--map: ${line} cannot be both ${nameOf(taken)} and ${nameOf(wire)}`,
                    )
                const shared = other !== line && isSame(taken, wire)
                if (shared && !(shareable.includes(line) && shareable.includes(other)))
                    throw new InputError(
                        `--map: channel ${nameOf(wire)} cannot be both ${other} and ${line}`,
                    )
            }
            mapped.set(line, wire)
        }
    return mapped
}

/** The one wire that has a line's name, or an error that asks which. */
export function onlyWire(line: string, wires: Wire[]): Wire {
    if (wires.length === 1) return wires[0]
    throw new InputError(
        `${line} could be ${wires.map(pathOf).join(" or ")}; choose with --map ${line}=NAME`,
    )
}

function entryOf(key: string, value: string, channels: Channel[], lines: Line[]): [Line, Wire][] {
    const vector = wiresCalled(value, key, channels)
    const wires =
        vector.length > 0
            ? vector
            : expandRange(value).flatMap(name => wiresCalled(name, key, channels))
    if (wires.length === 0)
        throw new InputError(`--map: it has no channel ${value}. ${listChannels(channels)}`)

    const wanted = linesCalled(key, wires.length, lines)
    if (wanted.length !== wires.length)
        throw new InputError(
            `--map: ${key} takes ${wanted.length} ${wanted.length > 1 ? "bits" : "bit"}, but ${quote(value)} has ${wires.length}; choose some, as in NAME[7:4]`,
        )
    // The lowest index of a vector is its lowest line, however the two ranges are written.
    if (vector.length > 0) wanted.sort()
    return wanted.map((line, i) => [line, wires[i]])
}

/** A line, a range of lines, the whole data bus, or the data line at which a vector starts. */
function linesCalled(key: string, width: number, lines: Line[]): Line[] {
    if (isDataBus(key)) return DATA_LINES.slice(width === 4 ? 4 : 0)
    const names = namesOf(lines)
    const range = expandRange(key)
    const found = (range.length > 0 ? range : [key]).map(name => {
        const line = names.get(plainName(name))
        if (line) return line
        throw new InputError(
            `--map: the module has no ${name}; its signals are ${lines.join(", ")}`,
        )
    })
    const from = lines.indexOf(found[0])
    return found.length === 1 && isData(found[0]) ? DATA_LINES.slice(from, from + width) : found
}

/** The wires of a scalar, a vector or a slice such as "port[7:4]", in the order of their indices. */
function wiresCalled(text: string, key: string, channels: Channel[]): Wire[] {
    const slice = / ?\[(\d{1,9})(?::(\d{1,9}))?\]$/.exec(text)
    const name = text.slice(0, slice?.index)
    const ends = slice ? [Number(slice[1]), Number(slice[2] ?? slice[1])] : undefined
    const isWanted = ({ index = NaN }: Wire): boolean =>
        !ends || (index >= Math.min(...ends) && index <= Math.max(...ends))

    const exact = channels.filter(channel => answersTo(channel, name, String))
    const matches =
        exact.length > 0
            ? exact
            : channels.filter(channel => answersTo(channel, name, part => part.toUpperCase()))
    const byIndex = new Map<number, Wire[]>()
    for (const channel of matches.slice(0, WIDEST_VECTOR ** 2))
        for (const wire of wiresOf(channel).filter(isWanted)) {
            const index = wire.index ?? 0
            if (!byIndex.has(index)) byIndex.set(index, [])
            addDistinct(byIndex.get(index)!, wire)
        }
    return [...byIndex].sort(([a], [b]) => a - b).map(([, wires]) => onlyWire(key, wires))
}
