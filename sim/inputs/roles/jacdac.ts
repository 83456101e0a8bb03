// The servers come from the copy of jacdac-ts inside @devicescript/cli: the package itself would
// add 57 MB to an install. Only its types are imported.
import type * as Jacdac from "jacdac-ts"
import { bundleScope, type JACDAC_NAMES } from "../../devicescript/cli-bundle.js"

export type Server = Jacdac.JDServiceServer
export type Sensor = Jacdac.SensorServer<number[]>
export type Packet = Jacdac.Packet
export type Spec = Server["specification"]
export type PacketSpec = Spec["packets"][number]
export type Field = PacketSpec["fields"][number]

type Library = Pick<typeof Jacdac, (typeof JACDAC_NAMES)[number]>

export function jacdac(): Library {
    return bundleScope() as Library
}

/** The registers that every sensor has. */
export const STREAMING_SAMPLES = 0x003
export const STREAMING_INTERVAL = 0x004
export const READING = 0x101

export function isRegister({ kind }: PacketSpec): boolean {
    return kind === "const" || kind === "ro" || kind === "rw"
}

/** "day_of_week" as DeviceScript spells it: "dayOfWeek". */
export function camelCase(name: string): string {
    return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
}

export function sendEvent(server: Server, name: string, values: number[] = []): void {
    const event = server.specification.packets.find(p => p.kind === "event" && p.name === name)!
    void server.sendEvent(event.identifier, jacdac().jdpack(event.packFormat!, values))
}
