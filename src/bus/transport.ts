// The seam between a start function and the buses. A start function says what it sends, and gets
// the bus that the user's options call for.
import { OutputPin } from "@devicescript/core"
import { lockOf } from "../fibers/lock"
import { shown } from "../options/checks"
import { StartOptions, waitScaleOf } from "../options/start-options"
import { Bus, BusSetup, ControllerProfile } from "./bus"
import { PacedBus } from "./gpio/paced-bus"
import { ColumnBus, UnrolledBus } from "./gpio/unrolled-bus"
import { kernelBus } from "./kernel/kernel-bus"
import { BusLines, ParallelOptions } from "./lines"

/** Hardware that takes the place of the data pins and the strobe, such as a `shiftRegister`. */
export interface Transport {
    /** @internal Throws if it cannot serve these `pins`. Returns the names that it still needs. */
    replacePins(pins: Pins, required: string[], claim: Claim): string[]
    /** @internal */
    createBus(lines: BusLines, setup: BusSetup): Bus
    /** @internal The runtime's peripheral that it uses, and so may share with another display. */
    readonly peripheral: number
}

/** Start options, seen as pins by name. */
export type Pins = Record<string, OutputPin>
export type Claim = (name: string, pin: OutputPin) => void

/** A module's parallel bus, as a start function describes it. */
export interface Wiring {
    options: StartOptions & ParallelOptions & { data?: OutputPin[] }
    /** The names of its pin options, apart from `data`. */
    required: string[]
    optional: string[]
    lines: BusLines
    profile: ControllerProfile
}

/** A bus of four or eight data lines, for a controller that takes a few slow bytes. */
export function busForCells(wiring: Wiring): Bus {
    return connect(wiring, [4, 8], setup => new PacedBus(wiring.lines, setup))
}

/** A bus for frames in a `RowLayout`. */
export function busForRows(wiring: Wiring): Bus {
    return connect(wiring, [8], setup => new UnrolledBus(wiring.lines, setup))
}

/** A bus for frames in a `PageLayout`. */
export function busForPages(wiring: Wiring): Bus {
    return connect(wiring, [8], setup => new ColumnBus(wiring.lines, setup))
}

function connect(wiring: Wiring, dataCounts: number[], portable: (setup: BusSetup) => Bus): Bus {
    const { options, lines, profile } = wiring
    const { via, byteUs } = options
    if (byteUs !== undefined && (typeof byteUs !== "number" || !(byteUs >= 1 && byteUs <= 100)))
        throw new RangeError(`byteUs must be from 1 to 100, not ${shown(byteUs)}`)
    const uses = claimPins(wiring, dataCounts)
    if (via) uses.push(via.peripheral)
    const setup = { profile, byteUs, waitScale: waitScaleOf(options), lock: lockOf(uses) }
    return via ? via.createBus(lines, setup) : (kernelBus(lines, setup) ?? portable(setup))
}

/** The GPIO numbers in use. Throws if a pin is missing, or is used twice. */
function claimPins(wiring: Wiring, dataCounts: number[]): number[] {
    const { data, via } = wiring.options
    const gpios: number[] = []
    // A data line goes by its number until an error needs its name, as strings are slow to build.
    const users: (string | number)[] = []
    function nameOf(user: string | number): string {
        return typeof user === "string" ? user : `data[${user}] (DB${user + 8 - data.length})`
    }
    function claim(user: string | number, pin: OutputPin): void {
        if (!pin)
            throw new TypeError(
                `no pin for ${nameOf(user)} (in VS Code, import "devicescript-lcd/dashboard")`,
            )
        const gpio = pin.gpio
        if (gpio === undefined)
            throw new TypeError(`${nameOf(user)} must be a pin, not ${shown(pin)}`)
        if (users[gpio] !== undefined)
            throw new RangeError(
                `${nameOf(users[gpio])} and ${nameOf(user)} are both on GPIO ${gpio}`,
            )
        users[gpio] = user
        gpios.push(gpio)
    }

    const pins = wiring.options as Pins
    let required = wiring.required
    if (via) {
        if (!via.replacePins) throw new TypeError("via must be a shiftRegister()")
        required = via.replacePins(pins, required, claim)
    } else {
        const count = Array.isArray(data) ? data.length : 0
        if (dataCounts.indexOf(count) < 0)
            throw new RangeError(`data must be ${dataCounts.join(" or ")} pins, not ${count}`)
        for (let line = 0; line < count; line++) claim(line, data[line])
    }
    for (const name of required) claim(name, pins[name])
    for (const name of wiring.optional) if (pins[name] !== undefined) claim(name, pins[name])
    return gpios
}
