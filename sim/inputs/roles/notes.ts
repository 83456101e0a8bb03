import type { Inputs } from "../inputs.js"
import { camelCase, type Packet, READING, STREAMING_SAMPLES } from "./jacdac.js"
import type { ServedPart } from "./part.js"

/** What the user should know about a packet that the firmware has sent to a part, if anything. */
export function noteOnPacket(part: ServedPart, packet: Packet, inputs: Inputs): string | undefined {
    if (packet.isRegisterGet || packet.isRegisterSet) {
        const wantsReading = [READING, STREAMING_SAMPLES].includes(packet.registerIdentifier)
        return wantsReading ? noteOnConstant(part, inputs) : undefined
    }
    const { hasReport, name } =
        part.server.specification.packets.find(
            ({ kind, identifier }) => kind === "command" && identifier === packet.serviceCommand,
        ) ?? {}
    if (!hasReport || name === "calibrate") return undefined
    return `the simulator has no answer to ${part.name}.${camelCase(name!)}()`
}

function noteOnConstant(part: ServedPart, inputs: Inputs): string | undefined {
    const { value, unit, kind } = part.inputs[0]?.info() ?? {}
    if (!kind || kind === "button" || part.inputs.some(input => inputs.isGiven(input)))
        return undefined
    const [name, ...others] = part.inputs.map(input => inputs.nameOf(input))
    const flag = `set it with --input ${name}=VALUE`
    if (others.length === 0)
        return `${name} has no input, so it reads ${value}${unit ? ` ${unit}` : ""}: ${flag}`
    return `${wholeOf(name)} has no input, so it reads its defaults: ${flag}, and likewise ${others.join(", ")}`
}

/** Whether a note only says that an input has been given no value. */
export function asksForInput(note: string): boolean {
    return note.includes(" has no input, so it reads ")
}

function wholeOf(field: string): string {
    return field.replace(/\.\w+$/, "")
}

/** For a part that is more than an output, and yet has nothing to set. */
export function noteOnSilence({ name, controls, server }: ServedPart): string | undefined {
    const { packets, camelName, extends: bases } = server.specification
    const hasEvents = packets.some(({ kind, derived }) => kind === "event" && !derived)
    const isSensor = bases.includes("_sensor") && camelName !== "servo"
    if (controls.length > 0 || !(hasEvents || isSensor)) return undefined
    return `${name} (${camelName}) cannot be simulated: it reads as zero or empty, and sends no events`
}
