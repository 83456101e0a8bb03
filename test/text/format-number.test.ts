import fc from "fast-check"
import { expect, test } from "vitest"
import { run } from "../support/firmware.js"

/** Node's answer, without its exponent from 1e21 and its negative zero. */
function reference(value, decimals) {
    if (!Number.isFinite(value)) return `${value}`
    if (Math.abs(value) >= 1e21) return `${BigInt(value)}${(0).toFixed(decimals).slice(1)}`
    return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "")
}

const EDGES = [
    ...[0, -0.04, -0.05, -3.456, 0.5, 2.5, -2.5, 1.005, 1.45, 8.345, 9.995, 99.95, 999999.5, 1000],
    ...[2 ** 31, -(2 ** 31), 2 ** 32 + 0.5, 2 ** 53, 1e21, 1e-7, 0.49999999999999994, 2.3e-308],
    ...[Number.MAX_VALUE, NaN, Infinity, -Infinity],
].flatMap(value => [0, 1, 2, 23, 100].map(decimals => [value, decimals]))

test("formatNumber agrees with Node's toFixed, and refuses what is no number", async () => {
    const nearTie = fc
        .tuple(fc.integer({ min: -1e7, max: 1e7 }), fc.nat(6))
        .map(([whole, decimals]) => [(whole + 0.5) / 10 ** decimals, decimals])
    const reading = fc.tuple(fc.integer(), fc.nat(12)).map(([n, power]) => n / 10 ** power)
    // The runtime has no subnormal numbers.
    const anyDouble = fc.double().filter(value => !(Math.abs(value) < 2.3e-308))
    const anyCase = fc.oneof(nearTie, fc.tuple(fc.oneof(reading, anyDouble), fc.nat(25)))
    const cases = [...EDGES, ...fc.sample(anyCase, { seed: 10, numRuns: 1500, unbiased: true })]
    const bytes = Buffer.alloc(cases.length * 9)
    cases.forEach(([value, decimals], i) => {
        bytes.writeDoubleLE(value, i * 9)
        bytes[i * 9 + 8] = decimals
    })

    const { log } = await run(
        "asi-202bs",
        `
        import { formatNumber } from "devicescript-lcd"
        const cases = hex\`${bytes.toString("hex")}\`
        for (let at = 0; at < cases.length; at += 9) {
            const text = formatNumber(cases.getAt(at, "f64"), cases[at + 8])
            for (let from = 0; from < text.length; from += 200) console.log("=" + text.slice(from, from + 200))
            await ds.sleep(1)
        }
        for (const call of [[7, 0, 2], [-7.26, 1, 3], [0.5, 2, 2], [123, 0, 2], [-0.01, 0, 2], [NaN, 0, 5]])
            console.log(formatNumber(call[0], call[1], { digits: call[2] }))
        for (const call of [() => formatNumber(1, 0, { digits: 0 }), () => formatNumber(1, 0, 2 as any), () => formatNumber("1" as any), () => formatNumber(1, -1), () => formatNumber(1, 0.5)])
            try { call() } catch (error) { console.log((error as Error).message) }`,
    )

    expect(log).toEqual([
        ...cases.flatMap(([value, decimals]) =>
            reference(value, decimals)
                .match(/.{1,200}/g)
                .map(part => `=${part}`),
        ),
        ...["07", "-007.3", "00.50", "123", "00", "NaN"],
        "digits must be a whole number from 1 to 100, not 0",
        "format must be an object, not 2",
        'value must be a number, not "1"',
        "decimals must be a whole number from 0 to 100, not -1",
        "decimals must be a whole number from 0 to 100, not 0.5",
    ])
})
