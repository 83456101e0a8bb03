import { accelerometer } from "./accelerometer.js"
import { buzzer, led, lightBulb, motor, passive, relay, servo } from "./actuators.js"
import { realTimeClock } from "./clock.js"
import {
    camelCase,
    type Field,
    isRegister,
    type PacketSpec,
    type Server,
    type Spec,
    STREAMING_INTERVAL,
} from "./jacdac.js"
import type { MakePart, Part, Settings } from "./part.js"
import { isSensor, magneticFieldLevel, sensor, soundLevel } from "./sensors.js"
import { button, gamepad, matrixKeypad, motion, rotaryEncoder, toggle } from "./switches.js"

/** How often a reading is streamed: by the runtime's servers, and by `@devicescript/drivers`. */
const ON_PINS_MS = 100
const BY_DRIVERS_MS = 500

/** The defaults of the start functions, by service and register. */
const DEFAULTS: Record<string, Settings | undefined> = {
    motion: { angle: 120, maxDistance: 12 },
    rotaryEncoder: { clicksPerTurn: 12 },
    servo: { minAngle: -90, maxAngle: 90 },
}

const SPECIAL: Record<string, MakePart | undefined> = {
    accelerometer,
    button,
    buzzer,
    gamepad,
    led,
    lightBulb,
    magneticFieldLevel,
    matrixKeypad,
    motion,
    motor,
    realTimeClock,
    relay,
    rotaryEncoder,
    servo,
    soundLevel,
    switch: toggle,
}

/** The simulated part for a service. Each of its registers answers, so that no read waits. */
export function makePart(spec: Spec, given: Settings): Part {
    const settings = { ...DEFAULTS[spec.camelName], ...given }
    const make = SPECIAL[spec.camelName] ?? (isSensor(spec) ? sensor : passive)
    const part = make(spec, settings)
    const [first] = part.controls
    const known: Settings = {
        minReading: first?.min,
        maxReading: first?.max,
        readingError: settings.errorValue,
        instanceName: settings.name,
        intensity: settings.initalActive,
        ...settings,
    }
    for (const packet of spec.packets) if (isRegister(packet)) fill(part.server, packet, known)
    // jacdac-ts would print every command that has no handler.
    for (const { kind, identifier, name } of spec.packets)
        if (kind === "command")
            part.server["addCommand"](identifier, part.commands?.[name] ?? (() => {}))

    const usualMs = given.service === undefined && given.max ? BY_DRIVERS_MS : ON_PINS_MS
    part.server.register(STREAMING_INTERVAL)?.setValues([Number(settings.streamingItv ?? usualMs)])
    return part
}

/** Gives a register the setting of its name, or else a default if it has no value. */
function fill(server: Server, packet: PacketSpec, settings: Settings): void {
    const { name, identifier, identifierName = name, fields } = packet
    if (!packet.packFormat) return
    const defaults = fields.map(field => defaultOf(field, packet, server.specification))
    const repeats = fields.findIndex(field => field.startRepeats)
    const initial = repeats < 0 ? defaults : [...defaults.slice(0, repeats), []]
    const register = server.addRegister<unknown[]>(identifier, initial)
    const setting = settings[camelCase(name)] ?? settings[camelCase(identifierName)]
    if (fields.length === 1 && repeats < 0 && typeof setting === typeof defaults[0])
        register.setValues([setting], true)
    else if (!register.data) register.setValues(initial, true)
}

function defaultOf(field: Field, packet: PacketSpec, spec: Spec): number | string | Uint8Array {
    if (field.type.startsWith("string")) return ""
    if (field.type === "bytes" || field.type.includes("[")) return new Uint8Array(field.storage)
    const isCount = packet.kind === "const" && field.unit === "#"
    const choice = packet.name === "variant" ? spec.enums[field.type] : undefined
    return field.defaultValue ?? Object.values(choice?.members ?? {})[0] ?? (isCount ? 1 : 0)
}
