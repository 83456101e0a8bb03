// The parts that act on the world. Each says what it is doing, as one number.
import { jacdac, type Packet, READING, type Server } from "./jacdac.js"
import type { MakePart } from "./part.js"

// The registers that most services have.
const INTENSITY = 0x001
export const VALUE = 0x002

function valueOf(server: Server, register: number): number {
    return Number(server.register<number[]>(register).values()[0])
}

export function writes(packet: Packet, register: number): boolean {
    return packet.isRegisterSet && packet.registerIdentifier === register
}

/** The wire has fractions in 16 bits, so 0.1 arrives as 0.100006. */
function rounded(value: number): number {
    return Number(value.toFixed(4))
}

/** Any other output only remembers what is written to its registers. */
export const passive: MakePart = spec => ({
    server: new (jacdac().JDServiceServer)(spec.classIdentifier),
    controls: [],
})

export const relay: MakePart = (spec, settings) => {
    const part = passive(spec, settings)
    return { ...part, output: () => Number(valueOf(part.server, INTENSITY) > 0) }
}

/** One on a pin is either on or off, unless it is dimmable. */
export const lightBulb: MakePart = (spec, settings) => {
    const part = passive(spec, settings)
    const dims = settings.dimmable || settings.service === undefined
    const level = (): number => valueOf(part.server, INTENSITY)
    return { ...part, output: () => (dims ? rounded(level()) : Number(level() > 0)) }
}

export const servo: MakePart = (_spec, { minAngle, maxAngle }) => {
    const server = new (jacdac().ServoServer)({ minAngle: +minAngle!, maxAngle: +maxAngle! })
    let angle: number | undefined
    let switched = false
    const follow = (packet: Packet): void => {
        switched ||= writes(packet, INTENSITY)
        if (!writes(packet, VALUE)) return
        server.register(READING).setValues(server.angle.values())
        angle = Math.min(Math.max(rounded(valueOf(server, VALUE)), +minAngle!), +maxAngle!)
    }
    return {
        server,
        controls: [],
        follow,
        output: () => angle,
        lacksEnable: () => !switched && angle !== undefined,
    }
}

export const motor: MakePart = (spec, settings) => {
    const { server } = passive(spec, settings)
    let switched = false
    const speed = (): number => rounded(valueOf(server, VALUE))
    return {
        server,
        controls: [],
        follow: packet => void (switched ||= writes(packet, INTENSITY)),
        output: () => (switched && !valueOf(server, INTENSITY) ? 0 : speed()),
        lacksEnable: () => !switched && speed() !== 0,
    }
}

/** Its tone in hertz, and 0 while it is silent. */
export const buzzer: MakePart = (spec, settings) => {
    const { server } = passive(spec, settings)
    let tone = { hertz: 0, untilMs: 0 }
    const play = (packet: Packet): void => {
        const [periodUs, dutyUs, ms] = packet.jdunpack<number[]>("u16 u16 u16")
        const hertz = periodUs > 0 && dutyUs > 0 ? Math.round(1e6 / periodUs) : 0
        tone = { hertz, untilMs: server.timestamp + ms }
    }
    const output = (): number => (tone.hertz && server.timestamp < tone.untilMs ? tone.hertz : 0)
    return { server, controls: [], commands: { play_tone: play }, output }
}

export const led: MakePart = (spec, settings) => {
    const part = passive(spec, settings)
    return { ...part, output: () => firstColor(part.server.register(VALUE).data) }
}

/** Of the first pixel that is lit, as 0xRRGGBB. */
export function firstColor(pixels: Uint8Array = new Uint8Array()): number {
    const lit = pixels.findIndex(level => level > 0)
    const [red = 0, green = 0, blue = 0] = lit < 0 ? [] : pixels.subarray(lit - (lit % 3))
    return (red << 16) | (green << 8) | blue
}
