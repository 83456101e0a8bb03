import { BACKPACK_START, usualAddress } from "../adapters/backpack/adapter.js"
import type { StartCall } from "../chips/controller.js"
import { McuLink } from "../hardware/mcu-link.js"
import { findModule } from "../modules/catalog.js"
import type { Variant } from "../modules/variant.js"
import { variantOfCall } from "../pinout/start-call.js"

/** Nobody sees these screens, so one size serves for one chip and another for two. */
const [ONE_CHIP, TWO_CHIPS] = ["hd44780-20x4", "hd44780-40x4"].map(findModule)

/** The backpack that a start call asks for, if any. It has no address where that is "auto". */
export function backpackOf(call: StartCall): Variant | undefined {
    return call.name === BACKPACK_START ? variantOfCall(call, ONE_CHIP) : undefined
}

export function addressOf({ address, backpack }: Variant): number {
    return address ?? usualAddress(backpack)
}

/** A display that answers on the I2C bus beside the one that is shown. */
export function otherBackpack(variant: Variant): McuLink {
    const module = /E2/i.test(variant.backpack ?? "") ? TWO_CHIPS : ONE_CHIP
    const link = new McuLink({ module, variant, wiring: {} })
    link.powerOn()
    return link
}
