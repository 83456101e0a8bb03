import {
    BACKPACKS,
    type BackpackName,
    type PinMap,
    type PortUse,
} from "../../adapters/backpack/pin-map.js"
import { BIT } from "../../bus/signals.js"
import { type FoundPinMap, givenPinMap } from "../../diagnosis/checks/pin-maps.js"
import { linesOf } from "../../modules/lines.js"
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
    const mcp23008 = addressee.isMcp23008 || undefined
    const changes = addressee.portWrites.map(({ timeNs, byte }) => ({
        timeNs,
        levels: byte,
        driven: 0xff,
    }))
    const solve = (fixed: Placement): Placement | undefined => {
        const free = PORT_BITS.filter(bit => ![...fixed.values()].includes(bit))
        return inferPlacement({ module, variant, changes, fixed, free })?.placement
    }
    const twoChips = (linesOf(module, variant).required & BIT.E2) !== 0
    const known = [...(variant.backpack ? [variant.backpack] : []), ...NAMES]
        .map(givenPinMap)
        .filter(({ map }) => map.mcp23008 === mcp23008 && /^E/.test(map.port[strobe]))
        .filter(({ map }) => map.port.includes("E2") === twoChips)
    const valid = known.find(({ map }) => solve(placementOf(map)))
    if (valid) return valid
    const other = solve(new Map(twoChips ? [] : [["E", strobe]]))
    if (other && twoChips) orderEnables(other, changes)
    return other ? { map: { ...inferredMap(other, changes.at(-1)!.levels), mcp23008 } } : known[0]
}

/** Drivers start the upper chip first. */
function orderEnables(placement: Placement, changes: { levels: number }[]): void {
    const [e, e2] = [placement.get("E")!, placement.get("E2")!]
    const first = changes.find(({ levels }) => ((levels >> e) ^ (levels >> e2)) & 1)
    if (first && first.levels & (1 << e2)) placement.set("E", e2).set("E2", e)
}

function placementOf({ port }: PinMap): Placement {
    return new Map(
        port.flatMap((use, bit) => (use === "LED" || use === "-" ? [] : [[use, bit] as const])),
    )
}

/** Of the bits that are left over, R/W is one that rests low. The LED is taken to be lit. */
function inferredMap(placement: Placement, resting: number): PinMap {
    const port: (PortUse | undefined)[] = PORT_BITS.map(
        bit => [...placement].find(([, tap]) => tap === bit)?.[0],
    )
    const low = PORT_BITS.find(bit => !port[bit] && !(resting & (1 << bit)))
    if (!placement.has("RW") && low !== undefined) port[low] = "RW"
    return {
        port: port.map(line => line ?? "LED"),
        ledOn: (resting >> port.indexOf(undefined)) & 1,
    }
}
