import { type Costs, PICO_COSTS } from "../../sim/devicescript/meter.js"
import { compileFirmware } from "../../sim/toolchain/compile.js"
import { type Times, timesOf } from "./measure.js"
import type { Program } from "./work.js"

const ROUNDS = 20_000

/** The costs, none below 0, with the least squared relative error against `real`. */
export async function fitCosts(program: Program, real: Times): Promise<Costs> {
    const firmware = compileFirmware(program)
    const kinds = Object.keys(PICO_COSTS)
    const costsOf = (values: number[]): Costs =>
        Object.fromEntries(kinds.map((kind, i) => [kind, values[i]])) as Costs
    // For each cost, the share of each real time that one nanosecond of it accounts for.
    const shares: number[][] = []
    for (const kind of kinds) {
        const costs = costsOf(kinds.map(other => Number(other === kind)))
        const times = await timesOf(firmware, program, { board: "pico", costs })
        shares.push([...real].map(([name, ms]) => times.get(name)! / ms))
    }

    const values = kinds.map(() => 0)
    const errors = [...real].map(() => -1)
    for (let round = 0; round < ROUNDS; round++)
        shares.forEach((share, i) => {
            const step = Math.max(-dot(share, errors) / dot(share, share), -values[i])
            values[i] += step
            share.forEach((part, row) => (errors[row] += step * part))
        })
    return costsOf(values.map(value => Number(value.toPrecision(3))))
}

function dot(a: number[], b: number[]): number {
    return a.reduce((sum, value, i) => sum + value * b[i], 0)
}
