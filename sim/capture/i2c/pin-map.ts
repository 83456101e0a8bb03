import type { Signal } from "../../bus/signals.js"
import type { FoundPinMap } from "../../diagnosis/checks/pin-maps.js"
import { BACKPACKS, type BackpackName, type PinMap } from "../../adapters/backpack/backpack.js"
import { inferPlacement } from "../channels/inference.js"
import type { Placement } from "../channels/placement.js"
import type { Target } from "../connection.js"
import type { Addressee } from "./addressee.js"

const PORT_BITS = [0, 1, 2, 3, 4, 5, 6, 7]
const NAMES = Object.keys(BACKPACKS) as BackpackName[]

/** The pin map that the driver has in mind. Boards that differ only in their LED look alike. */
export function findPinMap(
    addressee: Addressee,
    { module, variant }: Target,
): FoundPinMap | undefined {
    const strobe = addressee.strobe?.bit
    if (strobe === undefined) return undefined
    const changes = addressee.accesses
        .filter(({ reading }) => !reading)
        .map(({ timeNs, byte }) => ({ timeNs, levels: byte, driven: 0xff }))
    const solve = (fixed: Placement): Placement | undefined => {
        const free = PORT_BITS.filter(bit => ![...fixed.values()].includes(bit))
        return inferPlacement({ module, variant, changes, fixed, free })?.placement
    }
    const name = NAMES.find(name => BACKPACKS[name].port.indexOf("E") === strobe)
    const known = name && { name, map: BACKPACKS[name] }
    if (known && solve(placementOf(known.map))) return known
    const other = solve(new Map([["E", strobe]]))
    return other ? { map: pinMapOf(other, changes.at(-1)!.levels) } : known
}

function placementOf({ port }: PinMap): Placement {
    return new Map(port.flatMap((line, bit) => (line === "LED" ? [] : [[line, bit] as const])))
}

/** Of the bits that are left over, R/W is one that rests low. The LED is taken to be lit. */
function pinMapOf(placement: Placement, resting: number): PinMap {
    const port: (Signal | "LED" | undefined)[] = PORT_BITS.map(
        bit => [...placement].find(([, tap]) => tap === bit)?.[0],
    )
    const low = PORT_BITS.find(bit => !port[bit] && !(resting & (1 << bit)))
    if (!placement.has("RW") && low !== undefined) port[low] = "RW"
    return {
        port: port.map(line => line ?? "LED"),
        ledOn: (resting >> port.indexOf(undefined)) & 1,
    }
}
