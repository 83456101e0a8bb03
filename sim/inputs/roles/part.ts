import type { Input, InputInfo } from "../input.js"
import type { PinUse } from "../pins.js"
import type { Packet, Server, Spec } from "./jacdac.js"

/** A start function's options, or the query in a role's name such as `Temperature_0?min=-40`. */
export type Settings = Record<string, number | string | undefined>

/** One thing that can be set on a part. */
export interface Control extends Omit<InputInfo, "name" | "description" | "value"> {
    /** What follows the role's name and a dot, where the part has several controls. */
    field?: string
    get(): number
    set(value: number): void
}

/** A simulated button, sensor or output. */
export interface Part {
    server: Server
    controls: Control[]
    /** What a level does on each of its pins, by the name of the start function's option. */
    pins?: Record<string, PinUse>
    /** By their names in the specification. Any other is taken, and does nothing. */
    commands?: Record<string, (packet: Packet) => void>
    /** Called after the server has handled a packet. */
    follow?(packet: Packet): void
    /** What it is doing to the world, if it is an output. */
    output?(): number | undefined
    /** It was told to move but never enabled, which a board needs. */
    lacksEnable?(): boolean
}

/** A part that is in a run. */
export interface ServedPart extends Part {
    /** The name of its role. */
    name: string
    /** What the result calls it. */
    outputName?: string
    inputs: Input[]
    /** Whether the firmware has made that role yet. */
    bound: boolean
}

export type MakePart = (spec: Spec, settings: Settings) => Part
