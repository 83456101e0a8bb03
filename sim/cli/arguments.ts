import { InvalidArgumentError } from "commander"
import type { Fault } from "../hardware/faults.js"
import { BIT, type Signal } from "../bus/signals.js"
import type { InputSetting } from "../inputs/input.js"
import { jsonOrText } from "../run/settings.js"
import { pick } from "../support/errors.js"
import type { Variant } from "../modules/variant.js"
import { partsOfWiring, type WiringChoice } from "../pinout/wiring-choice.js"

export function positiveNumber(text: string): number {
    const value = Number(text)
    if (!(value > 0 && Number.isFinite(value)))
        throw new InvalidArgumentError("It must be a number above 0.")
    return value
}

export function wholeNumber(text: string): number {
    if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.")
    return Number(text)
}

/** Reads "a=1,b=2". */
export function pairs(text: string): [string, string][] {
    const entries = text.split(",").map(pair => /^\s*([^=]+?)\s*=\s*(.+?)\s*$/.exec(pair)?.slice(1))
    if (entries.includes(undefined))
        throw new InvalidArgumentError("It must be NAME=VALUE pairs, separated by commas.")
    return entries as [string, string][]
}

/** Adds to what an earlier use of the option gave. A name may be repeated, but not changed. */
function merged<T>(earlier: object, entries: [string, T][]): Record<string, T> {
    const all = new Map<string, T>(Object.entries(earlier))
    for (const [name, value] of entries) {
        const [was, is] = [all.get(name) ?? value, value].map(either => JSON.stringify(either))
        if (was !== is) throw new InvalidArgumentError(`${name} cannot be both ${was} and ${is}.`)
        all.set(name, value)
    }
    return Object.fromEntries(all)
}

/** "E=D3,RS=D2". */
export function channelMap(text: string, earlier = {}): Record<string, string> {
    return merged(earlier, pairs(text))
}

/** A board's id, or "D4=4,RS=GP8". */
export function wiring(text: string, earlier?: WiringChoice): WiringChoice {
    const { board, pins = {} } = partsOfWiring(earlier)
    if (!text.includes("=")) {
        merged({ "The board": board }, [["The board", text]])
        return Object.keys(pins).length > 0 ? [text, pins] : text
    }
    const all = merged(
        pins,
        pairs(text).map(([name, pin]) => [name.toUpperCase(), gpioNumber(name, pin)]),
    )
    return board === undefined ? all : [board, all]
}

/** "rom=A02,splitRow=true". A table of select levels is written "chipSelect=00:10:01". */
export function variant(text: string, earlier: Variant = {}): Variant {
    const valueOf = (key: string, value: string): unknown => {
        if (key === "chipSelect" && /^[01:]+$/.test(value))
            return value.split(":").map(row => [...row].map(Number))
        if (value === "true" || value === "false") return value === "true"
        return Number.isNaN(Number(value)) ? value : Number(value)
    }
    return merged(
        earlier,
        pairs(text).map(([key, value]) => [key, valueOf(key, value)]),
    )
}

/** As `variant` reads it. */
export function formatVariant(variant: Variant): string {
    const textOf = (value: unknown): string =>
        Array.isArray(value)
            ? (value as number[][]).map(row => row.join("")).join(":")
            : String(value)
    return Object.entries(variant)
        .map(([key, value]) => `${key}=${textOf(value)}`)
        .join(",")
}

const FAULTS: Record<string, (first: string, second: string) => Fault> = {
    stuck: (name, level) => ({
        kind: "stuck",
        signal: signal(name),
        level: wholeNumber(level) as 0 | 1,
    }),
    open: name => ({ kind: "open", signal: signal(name) }),
    swap: (a, b) => ({ kind: "swap", signals: [signal(a), signal(b)] }),
    slow: factor => ({ kind: "slow", factor: positiveNumber(factor) }),
    "stuck-busy": () => ({ kind: "stuck-busy" }),
    "stray-strobe": () => ({ kind: "stray-strobe" }),
    "stray-clock": () => ({ kind: "stray-clock" }),
    "half-byte": nibble => ({ kind: "half-byte", nibble: wholeNumber(nibble) }),
    "power-dip": () => ({ kind: "power-dip" }),
}

export type TimedFault = Fault & { at: number }

/** "stuck=D3:0" or "power-dip@500", added to the earlier ones. */
export function fault(text: string, earlier: TimedFault[] = []): TimedFault[] {
    const [description, at = "0"] = text.split("@")
    const [kind, first = "", second = ""] = description.split(/[=:]/)
    try {
        return [...earlier, { ...pick("fault", kind, FAULTS)(first, second), at: wholeNumber(at) }]
    } catch (error) {
        if (!(error instanceof InvalidArgumentError)) throw error
        throw new InvalidArgumentError(
            "Write it like stuck=D3:0, slow=3, half-byte=5 or power-dip@500.",
        )
    }
}

const INPUT =
    /^\s*(.+?)\s*=\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(?:@\s*(\d+(?:\.\d+)?)\s*)?$/i

/** "temperature=21.5" or "button=1@500,button=0@600", added to the earlier ones. */
export function input(text: string, earlier: InputSetting[] = []): InputSetting[] {
    const settings = text.split(",").map(part => {
        const [, name, value, at] = INPUT.exec(part) ?? []
        if (name === undefined)
            throw new InvalidArgumentError(
                "Write it like temperature=21.5, or button=1@500 for a press at 500 ms.",
            )
        return { name, value: Number(value), at: at === undefined ? undefined : Number(at) }
    })
    return [...earlier, ...settings]
}

/** "target=21.5" or "fan=auto,light=true", added to the earlier ones. A value is JSON, or else a text. */
export function setting(text: string, earlier = {}): Record<string, unknown> {
    const isOneValue = /^[^=]+=\s*["[{]/.test(text)
    const entries = (isOneValue ? [text] : text.split(/,(?=[^,=]+=)/)).map(part => {
        const [, key, value] = /^\s*([^=]+?)\s*=(.*)$/s.exec(part) ?? []
        if (key === undefined)
            throw new InvalidArgumentError("Write it like target=21.5 or fan=auto.")
        return [key, jsonOrText(value)] as [string, unknown]
    })
    return merged(earlier, entries)
}

function signal(name: string): Signal {
    pick("signal", name.toUpperCase(), BIT)
    return name.toUpperCase() as Signal
}

function gpioNumber(signal: string, pin: string): number {
    const number = /^(?:GPIO|GP|P)? ?(\d+)$/i.exec(pin)?.[1]
    if (number !== undefined) return Number(number)
    throw new InvalidArgumentError(
        `${signal} needs a GPIO number, such as 9 or GP9. Leave out a line that is tied to ground or the supply.`,
    )
}
