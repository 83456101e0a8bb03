import { assertClean, assertPicture } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { loggedImage } from "../../sim/tools/logged-image.js"
import { build, isBlank, rows, rules } from "../support/firmware.js"

const ONE_OF_EACH = ["asi-202bs", "wg12864a", "asi-12812as", "asi-b-24012bs"]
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
        const verdict = async (...faults) => {
            go ??= build(id, "for (const fault of await lcd.selfTest()) console.log(fault)", {
                reads: true,
                wide,
                options: `autoInit: false, ${SELECTS[id].options}`,
            })
            const result = await go({ faults, pinNs: 20_000 })
            expect(result.error).toBeUndefined()
            return result
        }

        test("passes sound wiring, and shows its pattern", async () => {
            const result = await verdict()
            expect([result.log, result.violations, result.warnings]).toEqual([[], [], []])
            expect(result.text?.[1] ?? result.pixels[0]).toMatch(/^(B123456789012345678\]|1+)$/)
        })

        test("names each stuck and each open data line", async () => {
            for (const line of lines) {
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
            for (const [a, b] of all.filter(([a, b]) => b === a + 1 || a + b === 7)) {
                const { log } = await verdict({ kind: "swap", signals: [`D${a}`, `D${b}`] })
                expect(log).toEqual([`DB${a} and DB${b} are swapped`])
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
    expect(await picture(t6963c, { variant: { fontWidth: 6 } })).not.toBe(await picture(t6963c))

    const { pixels } = await ks0108()
    const mirroredBytes = pixels.map(row =>
        row.replace(/.{8}/g, byte => [...byte].reverse().join("")),
    )
    expect(mirroredBytes).not.toEqual(pixels)
    const hasBorder = glass => /^1+$/.test(glass.at(-1)) && glass.every(row => row.endsWith("1"))
    expect(hasBorder((await t6963c()).pixels)).toBe(true)
    expect(hasBorder((await t6963c({ module: "t6963c-240x128" })).pixels)).toBe(false)
})

describe.each(ONE_OF_EACH)("%s", id => {
    const characters = id === "asi-202bs"
    const meddling = {
        "asi-202bs": "setCursor(true, false)",
        wg12864a: "setDisplayOn(true)",
        "asi-12812as": "setDisplayOn(true)",
        "asi-b-24012bs": "setCursor(false, false)",
    }
    const layers = {
        "asi-202bs":
            'await lcd.defineGlyph("♥", [10, 31, 14, 4]); await lcd.setCursorStyle("steady"); await lcd.print("I ♥ it")',
        wg12864a: "await lcd.scroll(5)",
        "asi-12812as": 'await lcd.print("text mode", 2, 3)',
        "asi-b-24012bs":
            'await lcd.scroll(5); await lcd.defineGlyph("♥", [10, 31]); await lcd.setTextMode("xor"); await lcd.print("I ♥ it", 0, 1)',
    }

    test("start-up shows no noise, and init() restores everything after any upset", async () => {
        const go = build(
            id,
            `
            console.log("started")
            ${characters ? "" : 'lcd.image.print("picture", 4, 12); await lcd.show()'}
            ${layers[id]}
            console.log("drawn")
            await ds.sleep(0)
            await ds.sleep(5)
            console.log("upset")
            await ds.sleep(5)
            // A setting from another fiber waits its turn, and must not bring back the state it saw.
            async function meddle() { await ds.sleep(${id === "asi-202bs" ? 66 : 56}); await lcd.controller.${meddling[id]} }
            meddle.start()
            await lcd.init()
            await ds.sleep(100)`,
        )
        const moments = [...Array.from({ length: 80 }, (_, i) => 40 + i * 2), "started", "drawn"]
        const clean = await go({ moments })
        const startMs = clean.at("started").timeNs / 1e6
        expect(moments.filter(moment => moment <= startMs && !isBlank(clean.at(moment)))).toEqual(
            [],
        )
        expect(isBlank(clean.at("drawn"))).toBe(false)

        for (const fault of [
            { kind: "stray-strobe" },
            { kind: "power-dip" },
            ...(characters ? [{ kind: "half-byte", nibble: 0 }] : []),
        ]) {
            const result = await go({ faults: [{ ...fault, at: "upset" }], seed: 7 })
            assertClean(result)
            assertPicture(result, clean.at("drawn").pixels)
        }
    })

    test("a busy flag that never clears is an error within a time limit", async () => {
        const result = await build(id, "", { reads: true })({ faults: [{ kind: "stuck-busy" }] })
        expect(result.error).toMatch(/stays busy .*check its power/)
        expect(result.timeNs).toBeLessThan(300e6)
    })
})

test("start-up gets a T6963C out of auto mode, with reads or without", async () => {
    for (const reads of [false, true]) {
        const result = await build(
            "t6963c-128x64",
            `
            for (const auto of [0xb0, 0xb1]) {
                await lcd.controller.bus.send([0x1200 | auto])
                await lcd.init()
            }
            lcd.image.print("back", 0, 0)
            await lcd.show()
            await logImage("end", lcd.image)`,
            { reads },
        )()
        assertClean(result)
        assertPicture(result, loggedImage(result.log, "end", 64))
    }
})

test("after an error the next call starts the chip afresh, and nothing is lost", async () => {
    const result = await build(
        "t6963c-128x64",
        `
        await lcd.print("kept")
        console.log("break")
        lcd.image.fillRect(0, 20, 50, 9, 1)
        await refused(async () => await lcd.show())
        console.log("mend")
        await ds.sleep(3000)
        await lcd.show()`,
        { reads: true },
    )({
        faults: [
            { kind: "slow", factor: 100_000, at: "break" },
            { kind: "slow", factor: 1, at: "mend" },
        ],
    })
    assertClean(result)
    expect(result.log[1]).toMatch(/^refused: T6963C stays busy/)
    expect([rows(result)[0], result.pixels[28].indexOf("0")]).toEqual(["kept", 50])
})

test("an R/W line that is left floating is named", async () => {
    const result = await build("wg12864a", "", { reads: true })({
        faults: [{ kind: "open", signal: "RW" }],
    })
    expect(rules(result.violations)).toContain("floating-line")
    expect(result.violations[0].message).toMatch(/^RW floats/)
})
