import type { Backpack } from "../../adapters/backpack/backpack.js"
import { linesIn } from "../../adapters/backpack/pin-map.js"
import { signalsIn } from "../../bus/signals.js"
import { formatNs } from "../../bus/findings.js"
import type { Circumstances, Diagnosis } from "../../diagnosis/verdict.js"
import { I2C_LINES } from "../../bus/line-names.js"
import { formatRate } from "../sampling/sample-rate.js"
import { formatAddress } from "../../adapters/backpack/addresses.js"
import { type Addressee, isExpander } from "./addressee.js"
import type { I2cDecoder } from "./decoder.js"

/** SCL may be high for as little as 0.6 µs at 400 kHz, and 4 µs at 100 kHz. */
const SAFE_SAMPLE_NS = 250
/** A line that moves only as the power comes on is as good as still. */
const POWER_ON_EDGES = 2
/** A program that calls more addresses than this is scanning the bus. */
const MOST_LISTED = 4

function onBus(message: string): Diagnosis {
    return { lines: [...I2C_LINES], message }
}

function list(addressees: Addressee[]): string {
    const shown = addressees.slice(0, MOST_LISTED).map(({ address }) => formatAddress(address))
    return shown.join(", ") + (addressees.length > MOST_LISTED ? " and more" : "")
}

/** What keeps the levels from being I2C at all. */
export function busFault(
    decoder: I2cDecoder,
    { sampleNs = 0 }: Circumstances,
): Diagnosis | undefined {
    const { whole, broken, edges, shortestPhaseNs } = decoder
    const still = I2C_LINES.filter(line => edges[line] <= POWER_ON_EDGES)
    if (still.length > 0)
        return stillFault(
            still,
            still.filter(line => !decoder.isHigh(line)),
        )
    if (broken <= 1 + whole / 10) return undefined
    const evidence = `${broken} of ${whole + broken} I2C transfers break off in the middle of a byte`
    return onBus(
        sampleNs > SAFE_SAMPLE_NS && shortestPhaseNs < 1.5 * sampleNs
            ? `${evidence}, and SCL has pulses of one sample: ${formatRate(sampleNs)} is too slow, and clock pulses were missed. Sample at ${formatRate(SAFE_SAMPLE_NS)} or more.`
            : `${evidence}: SDA or SCL is noisy or rises slowly, or these channels are not I2C. Check the pull-ups, the ground and the probes.`,
    )
}

function stillFault(still: string[], low: string[]): Diagnosis {
    if (low.length > 0)
        return {
            lines: low,
            message: `${low.join(" and ")} stayed low, so no transfer was made. Check for a short to ground, and that the pull-ups and the backpack have power.`,
        }
    const cause =
        still.length > 1
            ? "nothing was sent. Check that the program uses these pins for I2C, and that the capture covers its start."
            : "the other line moved alone. Check its wire, its probe and the pin that the program uses."
    return { lines: still, message: `${still.join(" and ")} stayed high: ${cause}` }
}

export function exchangeFault(): Diagnosis {
    return onBus(
        "SDA and SCL look swapped: the clock is on SDA, and nothing acknowledges. Exchange the two wires.",
    )
}

/** Why no display's traffic reached a backpack. `wanted` is the address that the user gave. */
export function silenceFault(all: Addressee[], wanted?: number): Diagnosis {
    const answering = all.filter(({ transfers }) => transfers > 0)
    const silent = all.filter(({ transfers }) => transfers === 0)
    const driven = answering.filter(({ strobe }) => strobe)
    if (wanted !== undefined && driven.length > 0)
        return onBus(
            `nothing was written to the backpack at ${formatAddress(wanted)}: the display's traffic goes to ${list(driven)}. Correct the address.`,
        )
    const insisted = silent.filter(({ refused }) => refused)
    const called = silent.length > MOST_LISTED && insisted.length > 0 ? insisted : silent
    const missed = called.some(isExpander) ? called.filter(isExpander) : called
    const expanders = answering.filter(isExpander)
    if (missed.length > 0 && (called.length <= MOST_LISTED || expanders.length === 0))
        return acknowledgeFault(missed, expanders, wanted)
    const refusing = answering.find(({ lost }) => lost > 0)
    const heard =
        answering.length > 0 ? `${list(answering)} answered, but` : "no transfer is whole, so"
    return (
        (refusing && lossFault(refusing)) ??
        onBus(
            `${heard} no port was pulsed as a display's E is. Check that the driver is started and the capture is long enough. If the backpack has another chip than a PCF8574 or an MCP23008, it may be sound: record the module's own pins instead.`,
        )
    )
}

function acknowledgeFault(missed: Addressee[], expanders: Addressee[], wanted?: number): Diagnosis {
    const calls = missed.reduce((sum, { unanswered }) => sum + unanswered, 0)
    const elsewhere = wanted !== undefined && missed.every(({ address }) => address !== wanted)
    const advice =
        expanders.length > 0
            ? `${list(expanders)} does answer: give the driver that address.`
            : elsewhere
              ? `The backpack is at ${formatAddress(wanted)}: give the driver that address.`
              : "Check the backpack's power, its SDA and SCL wires, and its address: a PCF8574 or an MCP23008 is at 0x20 to 0x27, and a PCF8574A at 0x38 to 0x3F."
    return onBus(
        `no acknowledge from ${list(missed)} in ${calls} ${calls === 1 ? "call" : "calls"}, so nothing reached the display. ${advice}`,
    )
}

export function lossFault({ address, lost, firstLostNs = 0 }: Addressee): Diagnosis | undefined {
    if (lost === 0) return undefined
    return onBus(
        `the acknowledge from ${formatAddress(address)} is missing ${lost === 1 ? "once" : `${lost} times`}, first at ${formatNs(firstLostNs)}, so bytes were lost. Check the backpack's power and its wires, and keep the bus at 100 kHz.`,
    )
}

export function inputFault({ map, expander }: Backpack): Diagnosis | undefined {
    const lines = signalsIn(linesIn(map, expander.floating))
    if (lines.length === 0) return undefined
    return {
        lines,
        message: `the MCP23008's ports for ${lines.join(", ")} are still inputs. Clear their bits in IODIR.`,
    }
}
