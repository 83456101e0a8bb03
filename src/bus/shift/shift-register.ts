import { OutputPin } from "@devicescript/core"
import { SPI } from "../../fibers/lock"
import { BusSetup } from "../bus"
import { BusLines, HIGH } from "../lines"
import type { Claim, Pins, Transport } from "../transport"
import { SLOWEST_BYTE_US } from "./pace"
import { ShiftBus, ShiftRegisterOptions } from "./shift-bus"
import { checkSpiPins } from "./spi"
import { shown } from "../../options/checks"

// The eighth bit has half a clock, less 60 ns in the register, to be set up for the strobe.
// That must be 225 ns before E falls, and 80 ns before /WR rises.
const FASTEST_WITH_E_US = 5
const FASTEST_WITH_WR_US = 3

/**
 * Sends a module's bytes by SPI, to a 74HCT164 that drives DB0 to DB7 and a 74HCT393 that makes
 * the strobe. Give the result to a start function as `via`, in place of `data` and `e` or `wr`.
 */
export function shiftRegister(options: ShiftRegisterOptions): ShiftRegister {
    return new ShiftRegister(options.sck, options.mosi, options.sync, options.byteUs)
}

/**
 * What `shiftRegister` returns. All the code of this bus is reached through it, so a firmware that
 * makes none carries none.
 * @devsWhenUsed
 */
export class ShiftRegister implements ShiftRegisterOptions, Transport {
    /** @internal */
    readonly peripheral = SPI

    constructor(
        readonly sck: OutputPin,
        readonly mosi: OutputPin,
        readonly sync: OutputPin,
        readonly byteUs?: number,
    ) {}

    /** @internal */
    replacePins(pins: Pins, required: string[], claim: Claim): string[] {
        if (pins["e2"] || required.indexOf("e2") >= 0)
            throw new RangeError(
                "a shift register makes one strobe, so it cannot serve a module with e2, such as a 40x4",
            )
        for (const name of ["rw", "rd"])
            if (pins[name])
                throw new RangeError(
                    `a shift register is write-only: leave out ${name}, and tie that line ` +
                        (name === "rw" ? "to ground" : "high"),
                )
        for (const name of ["data", "e", "wr"])
            if (pins[name])
                throw new RangeError(
                    `leave out ${name}: with via, the shift register drives the data lines and the strobe`,
                )
        if (pins["byteUs"] !== undefined)
            throw new RangeError("with via, give byteUs to shiftRegister")
        claim("sck", this.sck)
        claim("mosi", this.mosi)
        claim("sync", this.sync)
        return required.filter(name => name !== "e" && name !== "wr")
    }

    /** @internal */
    createBus(lines: BusLines, setup: BusSetup): ShiftBus {
        const profile = setup.profile
        checkSpiPins(this.sck.gpio, this.mosi.gpio)
        const byteUs = this.byteUs ?? profile.busyUs
        const fastestUs = lines.strobeOn === HIGH ? FASTEST_WITH_E_US : FASTEST_WITH_WR_US
        if (typeof byteUs !== "number" || !(byteUs >= fastestUs && byteUs <= SLOWEST_BYTE_US))
            throw new RangeError(
                `byteUs must be from ${fastestUs} (for the ${profile.name}'s data set-up time) to ` +
                    `${SLOWEST_BYTE_US} (for the slowest SPI clock), not ${shown(byteUs)}`,
            )
        return new ShiftBus(this, lines, setup)
    }
}
