import { assertClean, assertPicture } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { loggedImage } from "../../scripts/bench/logged-image.js"
import { build, isBlank, ONE_OF_EACH, rows, rules } from "../support/firmware.js"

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
            // A setting from another fiber waits for the lock, and must not bring back the state it saw.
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
