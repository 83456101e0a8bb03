/** One bit of a channel's source. */
export interface Tap {
    source: string
    bit: number
}

export interface Scope {
    name: string
    parent?: Scope
}

/** A scalar or a whole vector. A header may declare a million, so bits and paths are made on demand. */
export interface Channel extends Tap {
    /** Without an index or a range. */
    name: string
    scope?: Scope
    /** It takes this many bits of its source, from `bit` up. */
    width: number
    /** For a vector, or one bit of one: the index of its lowest bit. */
    firstIndex?: number
    /** Whether its indices fall from there, as in [0:3]. */
    falling: boolean
}

/** One bit of a channel. Two with the same source and bit carry the same values. */
export interface Wire extends Tap {
    channel: Channel
    index?: number
}

const LONGEST_NAME_SHOWN = 100
const MOST_NAMES_LISTED = 40

/** `reference` is a name, which may end in an index or a range. */
export function channelOf(reference: string, tap: Tap, width = 1, scope?: Scope): Channel {
    const range = /\[(\d{1,9})(?::(\d{1,9}))?\]$/.exec(reference)
    const name = reference.slice(0, range?.index).trimEnd()
    const left = Number(range?.[1] ?? width - 1)
    const right = Number(range?.[2] ?? left - width + 1)
    const firstIndex = range || width > 1 ? right : undefined
    const { source, bit } = tap
    return { name, scope, source, bit, width, firstIndex, falling: left < right }
}

/** In the order of their indices. */
export function wiresOf(channel: Channel): Wire[] {
    const { source, bit, width, firstIndex, falling } = channel
    const wires = Array.from({ length: width }, (_, i) => ({
        channel,
        source,
        bit: bit + i,
        index: firstIndex === undefined ? undefined : firstIndex + (falling ? -i : i),
    }))
    return falling ? wires.reverse() : wires
}

export function isSame(a: Tap, b: Tap): boolean {
    return a.source === b.source && a.bit === b.bit
}

/** Whether `text` is its name, alone or after all of its scopes. */
export function answersTo(channel: Channel, text: string, fold: (name: string) => string): boolean {
    let rest = fold(text)
    for (let part: Scope | undefined = { name: channel.name, parent: channel.scope }; part;) {
        if (part.name.length > rest.length) return false
        const name = fold(part.name)
        if (rest === name) return rest.length === fold(text).length || !part.parent
        if (!rest.endsWith(`.${name}`)) return false
        rest = rest.slice(0, -name.length - 1)
        part = part.parent
    }
    return false
}

export function shortened(text: string, length: number): string {
    return text.length > length ? `${text.slice(0, length)}...` : text
}

export function nameOf({ channel, index }: Wire): string {
    return shortened(channel.name, LONGEST_NAME_SHOWN) + (index === undefined ? "" : `[${index}]`)
}

/** The name with its scopes, to tell two of the same name apart. */
export function pathOf(wire: Wire): string {
    let path = nameOf(wire)
    for (let scope = wire.channel.scope; scope; scope = scope.parent)
        path = `${shortened(scope.name, LONGEST_NAME_SHOWN)}.${path}`
    return path
}

/** For a message that asks for a name. */
export function listChannels(channels: Channel[]): string {
    const names = channels.slice(0, MOST_NAMES_LISTED).map(channel => {
        const wires = wiresOf(channel)
        const top = nameOf(wires[wires.length - 1])
        return wires.length > 1 ? top.replace(/\]$/, `:${wires[0].index}]`) : top
    })
    return `Its channels are ${names.join(", ")}${channels.length > names.length ? " and more" : ""}`
}

/** Keeps one of each, up to the number that a message would list. */
export function addDistinct(wires: Wire[], wire: Wire): void {
    if (wires.length < MOST_NAMES_LISTED && !wires.some(other => isSame(other, wire)))
        wires.push(wire)
}
