import { describe, expect, test } from "vitest"
import { build, ONE_OF_EACH } from "../support/firmware.js"
import { sample } from "../support/sweep.js"

const SELECTS = {
    "asi-202bs": { options: "", line: "E" },
    wg12864a: { options: "", line: "CS2" },
    "asi-12812as": { options: "cs: pins.GP10", line: "CS" },
    "asi-b-24012bs": { options: "ce: pins.GP10", line: "CE" },
}

describe.each([...ONE_OF_EACH.map(id => [id, false]), ["asi-202bs", true]])(
    "the self-test of %s (8 lines: %s)",
    (id, wide) => {
        const lines = id === "asi-202bs" && !wide ? [4, 5, 6, 7] : [0, 1, 2, 3, 4, 5, 6, 7]
        let go
        const verdict = async (fault?, board?) => {
            go ??= build(id, "for (const fault of await lcd.selfTest()) console.log(fault)", {
                reads: true,
                wide,
                options: `autoInit: false, ${SELECTS[id].options}`,
            })
            const result = await go({
                faults: fault ? [fault] : [],
                ...(board ? { board } : { pinNs: 20_000 }),
            })
            expect(result.error).toBeUndefined()
            return result
        }

        test("passes sound wiring, and shows its pattern", async () => {
            const result = await verdict()
            expect([result.log, result.violations, result.warnings]).toEqual([[], [], []])
            expect(result.text?.[1] ?? result.pixels[0]).toMatch(/^(B123456789012345678\]|1+)$/)
        })

        test("names each stuck and each open data line", async () => {
            for (const line of sample(lines, 2, id.length)) {
                const signal = `D${line}`
                expect((await verdict({ kind: "stuck", signal, level: 0 })).log).toEqual([
                    `DB${line} is stuck low`,
                ])
                expect((await verdict({ kind: "stuck", signal, level: 1 })).log).toEqual([
                    `DB${line} is stuck high`,
                ])
                expect((await verdict({ kind: "open", signal })).log).toEqual([`DB${line} is open`])
            }
        })

        test("names swapped data lines", async () => {
            const all = lines.flatMap(a => lines.filter(b => b > a).map(b => [a, b]))
            const likely = all.filter(([a, b]) => b === a + 1 || a + b === 7)
            for (const [a, b] of sample(likely, 2, id.length)) {
                // A Pico's kernel is fast enough to lose bytes when it polls the wrong line.
                for (const board of [undefined, "pico"]) {
                    const { log } = await verdict(
                        { kind: "swap", signals: [`D${a}`, `D${b}`] },
                        board,
                    )
                    expect(log).toEqual([`DB${a} and DB${b} are swapped`])
                }
            }
        })

        test("names a dead select, and a chip that stays busy", async () => {
            const { line } = SELECTS[id]
            const dead = await verdict({ kind: "stuck", signal: line, level: line === "E" ? 0 : 1 })
            expect(dead.log).toEqual([
                expect.stringContaining(`no answer from the chip on ${line}:`),
            ])
            expect((await verdict({ kind: "stuck-busy" })).log).toEqual([
                expect.stringContaining("stays busy"),
            ])
        })

        test("names a clone that is too slow", async () => {
            const { log } = await verdict({ kind: "slow", factor: id === "asi-202bs" ? 8 : 60 })
            // The T6963C is polled before every byte, so no clone is too slow for it.
            expect(log).toEqual(
                id === "asi-b-24012bs" ? [] : [expect.stringContaining("waitScale")],
            )
        })
    },
)

test("write-only, the test picture shows up halves, bits, font and size that are wrong", async () => {
    const picture = async (go, options) => (await go(options)).pixels.join()
    const ks0108 = build("wg12864a", "await lcd.selfTest()")
    const t6963c = build("t6963c-240x64", "await lcd.selfTest()")
    const swap = (a, b) => ({ faults: [{ kind: "swap", signals: [a, b] }] })
    expect(await picture(ks0108, swap("CS1", "CS2"))).not.toBe(await picture(ks0108))
    expect(await picture(t6963c, { variant: { fontWidth: 6 }, faulty: true })).not.toBe(
        await picture(t6963c),
    )

    const { pixels } = await ks0108()
    const mirroredBytes = pixels.map(row =>
        row.replace(/.{8}/g, byte => [...byte].reverse().join("")),
    )
    expect(mirroredBytes).not.toEqual(pixels)
    const hasBorder = screen => /^1+$/.test(screen.at(-1)) && screen.every(row => row.endsWith("1"))
    expect(hasBorder((await t6963c()).pixels)).toBe(true)
    expect(hasBorder((await t6963c({ module: "t6963c-240x128", faulty: true })).pixels)).toBe(false)
})
