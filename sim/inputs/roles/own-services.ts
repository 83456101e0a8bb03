// What a firmware tells the services of its own runtime and program, which answer by themselves.
import { firstColor, VALUE, writes } from "./actuators.js"
import type { Packet } from "./jacdac.js"

const CONTROL = { serviceClass: 0, setStatusLight: 0x84 }
const SETTINGS = { serviceClass: 0x1107dc4a, set: 0x81, delete: 0x84 }
const LED_CLASS = 0x1609d4f0

export interface OwnEffects {
    output(name: string, value: number, service: string): void
    /** An empty text deletes the key. */
    setting(key: string, json: string): void
}

/** `name` is that of the service's role, if the program has started it. */
export function followOwnCommand(
    serviceClass: number,
    name: string | undefined,
    packet: Packet,
    effects: OwnEffects,
): void {
    const { serviceCommand: command, data } = packet
    if (
        serviceClass === SETTINGS.serviceClass &&
        [SETTINGS.set, SETTINGS.delete].includes(command)
    ) {
        const [key, ...json] = Buffer.from(data).toString().split("\0")
        effects.setting(key, json.join("\0"))
    } else if (serviceClass === CONTROL.serviceClass && command === CONTROL.setStatusLight) {
        effects.output("statusLight", firstColor(data.subarray(0, 3)), "led")
    } else if (serviceClass === LED_CLASS && name && writes(packet, VALUE)) {
        effects.output(name, firstColor(data), "led")
    }
}
