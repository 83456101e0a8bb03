// Traces that are written by hand, with no firmware to compile: `{ names, states }`, as `parseTrace` gives.
import { BACKPACKS } from "../../sim/adapters/backpack/pin-map.js"

/** Collects the states of some lines, which all begin at `level`. */
export function tracer(names, level = 0) {
    const states = [{ timeNs: 0, values: names.map(() => String(level)) }]
    return {
        names,
        states,
        /** Waits, and then changes some of the lines. */
        after(ns, changes) {
            const { timeNs, values } = states.at(-1)
            states.push({
                timeNs: timeNs + ns,
                values: names.map((name, i) => String(changes[name] ?? values[i])),
            })
        },
    }
}

/** The datasheet's start-up of an HD44780 and some text, as [RS, value, the wait before it in ns]. */
export function characterWrites(text, width = 4) {
    const split = ([rs, byte, waitNs]) =>
        width === 8
            ? [[rs, byte, waitNs]]
            : [
                  [rs, byte >> 4, waitNs],
                  [rs, byte & 15, 2000],
              ]
    const wake = width === 8 ? [0x30, 0x30, 0x30] : [3, 3, 3, 2]
    const setUp = [width === 8 ? 0x38 : 0x28, 0x08, 0x01, 0x06, 0x0c, 0x80]
    return [
        ...wake.map(value => [0, value, 5e6]),
        ...setUp.map(code => [0, code, 2e6]).flatMap(split),
        ...[...text].map(letter => [1, letter.charCodeAt(0), 61_000]).flatMap(split),
    ]
}

const bitsOf = (value, lines) =>
    Object.fromEntries(lines.map((line, i) => [line, (value >> i) & 1]))
const dataLines = width => Array.from({ length: width }, (_, i) => `D${8 - width + i}`)

/** An HD44780 on a parallel bus. `jitterNs` moves each strobe off any grid. */
export function characterTrace(text, { width = 4, pulseNs = 2000, jitterNs = 0 } = {}) {
    const trace = tracer(["RS", "E", ...dataLines(width)])
    characterWrites(text, width).forEach(([RS, value, waitNs], i) => {
        trace.after(waitNs + ((i * i) % 23) * jitterNs, { RS, ...bitsOf(value, dataLines(width)) })
        trace.after(1000, { E: 1 })
        trace.after(pulseNs, { E: 0 })
    })
    trace.after(10_000, {})
    return trace
}

/** The transfers with which a driver sends that to a PCF8574: one for each change of the port. */
export function backpackTransfers(
    text,
    { address = 0x27, map = BACKPACKS.common, lit = true } = {},
) {
    const portOf = levels => map.port.reduce((port, line, bit) => port | (levels[line] << bit), 0)
    return characterWrites(text).flatMap(([RS, value, waitNs]) => {
        const levels = { RS, RW: 0, LED: map.ledOn ^ !lit, ...bitsOf(value, dataLines(4)) }
        return [0, 1, 0].map((E, i) => ({
            address,
            bytes: [portOf({ ...levels, E })],
            waitNs: i === 0 ? waitNs : 0,
        }))
    })
}

/** SDA and SCL at 100 kHz. Only the first `acknowledged` bytes of a transfer are, its address included. */
export function i2cTrace(transfers) {
    const trace = tracer(["SDA", "SCL"], 1)
    const clock = SDA => {
        trace.after(2500, { SDA })
        trace.after(2500, { SCL: 1 })
    }
    for (const {
        address,
        bytes,
        waitNs = 0,
        reading = false,
        acknowledged = Infinity,
    } of transfers) {
        trace.after(waitNs + 5000, { SDA: 0 })
        trace.after(5000, { SCL: 0 })
        for (const [i, byte] of [address * 2 + reading, ...bytes].entries()) {
            const last = reading && i > 0 && i === bytes.length
            for (const bit of [
                ...byte.toString(2).padStart(8, "0"),
                Number(i >= acknowledged || last),
            ]) {
                clock(bit)
                trace.after(5000, { SCL: 0 })
            }
        }
        clock(0)
        trace.after(5000, { SDA: 1 })
    }
    trace.after(10_000, {})
    return trace
}

/** The same lines in another order and under other names. One that the trace lacks stays low. */
export function probed({ names, states }, lines, nameOf = i => `D${i}`) {
    return {
        names: lines.map((_, i) => nameOf(i)),
        states: states.map(({ timeNs, values }) => ({
            timeNs,
            values: lines.map(line => values[names.indexOf(line)] ?? "0"),
        })),
    }
}

/** What an analyser sees at this rate, with its times rounded to nanoseconds. */
export function sampled({ names, states }, hertz) {
    const sampleNs = 1e9 / hertz
    const at = timeNs => Math.round(Math.ceil(timeNs / sampleNs - 1e-9) * sampleNs)
    const last = new Map(states.map(({ timeNs, values }) => [at(timeNs), values]))
    return { names, states: [...last].map(([timeNs, values]) => ({ timeNs, values })) }
}

export function toVcd({ names, states }) {
    const code = i => String.fromCharCode(65 + i)
    const changesOf = ({ timeNs, values }, at) =>
        `#${timeNs}\n` +
        values
            .map((value, i) => (value === states[at - 1]?.values[i] ? "" : `${value}${code(i)}\n`))
            .join("")
    const declarations = names.map((name, i) => `$var wire 1 ${code(i)} ${name} $end\n`)
    return `$timescale 1 ns $end\n${declarations.join("")}$enddefinitions $end\n${states.map(changesOf).join("")}`
}

/** As Logic 2 exports it, unless the title or the spelling of the times is given. */
export function toCsv({ names, states }, title = "Time [s]", timeOf = ns => (ns / 1e9).toFixed(9)) {
    const rows = states.map(({ timeNs, values }) => [timeOf(timeNs), ...values])
    return [[title, ...names], ...rows].map(row => `${row.join()}\n`).join("")
}
