import { BIT } from "../../bus/signals.js"
import type { FirmwareRun, RunResult } from "../../run/firmware-run.js"
import {
    formatAddress,
    isBackpackAddress,
    notesOnMissing,
} from "../../adapters/backpack/addresses.js"
import { linesOf } from "../../modules/lines.js"
import { variantRules } from "../../modules/variant.js"
import { directPins, exampleWiring, formatWiring, type Wiring } from "../../pinout/gpio-map.js"
import { chosenWiring } from "../../pinout/wiring-choice.js"
import { InputError } from "../../support/errors.js"

/** A bus has at least this many lines, and a blinking LED has fewer. */
const FEWEST_BUS_PINS = 3
/** Setting a pin up moves it a few times. */
const FEWEST_EDGES = 4

export interface Ending {
    /** The run was ended for its silence, rather than by the user. */
    gaveUp: boolean
    /** The UF2 holds the DeviceScript runtime. */
    hasRuntime: boolean
}

/** A UF2 does not say how it is wired. This tells the user when it is not as they have said. */
export class Miswiring {
    private readonly wiring: Wiring
    private readonly edges: number[]
    private readonly unanswered = new Set<number>()

    constructor(
        private readonly run: FirmwareRun,
        gpioCount: number,
    ) {
        this.wiring =
            (!run.options.variant?.backpack && chosenWiring(run.options.wiring, run.module)) || {}
        this.edges = new Array<number>(gpioCount).fill(0)
        for (const [signal, gpio] of Object.entries(this.wiring))
            if (gpio >= gpioCount)
                throw new InputError(
                    `wiring: ${signal} is on GPIO ${gpio}, but an RP2040 has GP0 to GP${gpioCount - 1}. ` +
                        "Give GPIO numbers, not the numbers of the board's pins",
                )
    }

    pinDriven(gpio: number): void {
        this.edges[gpio]++
    }

    nobodyAnswered(address: number): void {
        this.unanswered.add(address)
    }

    /** Adds to the result, or throws if the firmware never came near the module. */
    judge(result: RunResult, { gaveUp, hasRuntime }: Ending): RunResult {
        const { used } = this.run.link
        // The runtime scans the I2C bus for sensors as it boots.
        if (hasRuntime && !result.error) this.unanswered.clear()
        const instead = used ? this.otherPins() : (this.otherAddress() ?? this.otherPins())
        if (gaveUp && !used) {
            const doubt = hasRuntime
                ? "Is a program bundled with the DeviceScript runtime?"
                : "Does it wait for USB, an input or the second core?"
            const cause = instead ? `it ${instead}` : `${this.advice()}. ${doubt}`
            throw new InputError(`the firmware moved none of the module's pins in 10 s: ${cause}`)
        }
        const elsewhere = instead && `the firmware ${instead}`
        const notes = [...result.notes, ...notesOnMissing(this.unanswered)]
        if (elsewhere && result.busWrites === 0 && !result.error)
            return { ...result, diagnosis: [{ lines: [], message: elsewhere }] }
        if (elsewhere && result.diagnosis.length > 0) notes.push(elsewhere)
        if (!used && !result.error)
            notes.push(`the firmware has not yet moved any of the module's pins: ${this.advice()}`)
        return { ...result, notes }
    }

    private otherAddress(): string | undefined {
        const { module, options } = this.run
        const address = [...this.unanswered].find(isBackpackAddress)
        if (address === undefined || !variantRules(module).has("backpack")) return undefined
        const { backpack } = options.variant ?? {}
        const variant = `backpack=${typeof backpack === "string" ? backpack : "common"},address=${formatAddress(address)}`
        return `calls I2C address ${formatAddress(address)}, where nothing answers. For a backpack there, give --variant ${variant}`
    }

    private otherPins(): string | undefined {
        if (this.run.link.used && !this.missesALine()) return undefined
        const wired = Object.values(this.wiring)
        const driven = [...this.edges.keys()].filter(gpio => this.edges[gpio] > 0)
        const busy = driven.filter(gpio => this.edges[gpio] >= FEWEST_EDGES)
        if (busy.length < FEWEST_BUS_PINS || busy.every(gpio => wired.includes(gpio)))
            return undefined
        return `drives ${driven.map(gpio => `GP${gpio}`).join(", ")}, but ${this.advice()}`
    }

    /** If it does not, other busy pins are only the firmware's other work. */
    private missesALine(): boolean {
        const { required } = linesOf(this.run.module, this.run.options.variant ?? {})
        return directPins(this.wiring).some(
            ([signal, gpio]) => BIT[signal] & required && this.edges[gpio] === 0,
        )
    }

    private advice(): string {
        const { link, module, options } = this.run
        if (link.circuit?.address !== undefined)
            return `--variant puts the module on a backpack at I2C address ${formatAddress(link.circuit.address)}`
        const example = exampleWiring(module, options.variant ?? {})
        return `the module is taken to be on ${formatWiring(this.wiring)}. Name its GPIO numbers with --wiring ${example}`
    }
}
