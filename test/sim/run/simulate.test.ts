import { assertClean, assertPicture, InputError, simulate, toPng } from "devicescript-lcd/sim"
import { PNG } from "pngjs"
import { describe, expect, test } from "vitest"
import { drawPanel, printable } from "../../../sim/render/terminal.js"
import { build, rows, rules } from "../../support/firmware.js"

describe("a run", () => {
    test("gives the screen at a time, at a log line and at the end", async () => {
        const go = build(
            "asi-202bs",
            `
            await lcd.print("one")
            console.log("printed")
            await ds.sleep(500)
            await lcd.print("two", 0, 0)
            setTimeout(async () => await lcd.print("late", 0, 0), 200)`,
        )
        const result = await go({ moments: [10, 400, "printed", 9000] })
        expect([10, 400, "printed"].map(moment => rows(result.at(moment))[0])).toEqual([
            "",
            "one",
            "one",
        ])
        expect(rows(result)[0]).toBe("two")
        expect(() => result.at(9000)).toThrow(/ended before it/)
        expect(() => result.at(5)).toThrow(/not in `moments`/)

        expect((await go({ faults: [{ kind: "power-dip", at: 9000 }] })).notes).toEqual([
            expect.stringContaining("before the power-dip fault"),
            expect.stringContaining("pending (1 timer)"),
        ])

        const timed = await go({ forMs: 2000 })
        expect([timed.timeNs, rows(timed)[0]]).toEqual([2e9, "late"])

        await expect(go({ pinNs: 0 })).rejects.toThrow(InputError)
        await expect(go({ variant: { rom: "B01" } })).rejects.toThrow("rom must be A00 or A02")
        await expect(go({ module: "hd44780-41x2" })).rejects.toThrow(/impossible size/)
    })

    test("judges a home-made driver whose wiring is named", async () => {
        const source = `
            import * as ds from "@devicescript/core"
            import { pins } from "@dsboard/pico"
            import "@devicescript/gpio"
            const all = [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5]
            for (const pin of all) pin.setMode(ds.GPIOMode.Output)
            for (const nibble of [3, 3]) {
                for (let bit = 0; bit < 4; bit++) all[bit].write((nibble >> bit) & 1)
                pins.GP5.write(1)
                pins.GP5.write(0)
            }`
        const wiring = { D4: 0, D5: 1, D6: 2, D7: 3, RS: 4, E: 5 }
        const result = await simulate({ source }, { module: "asi-202bs", wiring })
        expect(rules(result.violations)).toEqual(["power-on"])
        expect(() => assertClean(result)).toThrow(/^power-on at .* needs 15 ms \(2 times\)/)
        await expect(simulate({ source }, { module: "asi-202bs" })).rejects.toThrow(/--wiring/)
        await expect(
            simulate({ source }, { module: "asi-202bs", wiring: { RS: 4 } }),
        ).rejects.toThrow("no pin for D4, D5, D6, D7, E")
    })

    test("ends on time even if the firmware only ever yields", async () => {
        const result = await build("asi-202bs", "while (true) await ds.sleep(0)")({ forMs: 200 })
        expect([result.timeNs, result.error]).toEqual([200e6, undefined])
    })

    test("reports a fiber that never sleeps, with its line", async () => {
        const result = await simulate(
            { source: "let n = 0\nwhile (true) n++" },
            { module: "asi-202bs" },
        )
        expect(result.error).toMatch(/InfiniteLoop\n at main \(src\/inline-firmware.ts:2:/)
    })
})

describe("assertPicture", () => {
    const screen = { pixels: ["00000000", "00110000", "00000000"] }

    test("takes the whole screen or a part, in either notation", () => {
        expect(() => assertPicture(screen, screen.pixels)).not.toThrow()
        expect(() => assertPicture(screen, ["##."], { x: 2, y: 1 })).not.toThrow()
    })

    test("draws the difference", () => {
        expect(() => assertPicture(screen, ["........", "...##...", "........"])).toThrow(
            [
                "2 dots differ, the first at 2,1",
                "(+ is on but should be off, - is off but should be on)",
                "     x=0",
                "   0 .......",
                "   1 ..+#-..",
                "   2 .......",
            ].join("\n"),
        )
    })

    test("refuses a picture of the wrong shape", () => {
        expect(() => assertPicture(screen, ["##"])).toThrow("the screen is 8x3")
        expect(() => assertPicture(screen, [])).toThrow("rows of equal length")
    })
})

describe("rendering", () => {
    const pixels = Array.from({ length: 64 }, (_, y) => (y === 0 ? "1" : "0").padEnd(128, "0"))

    test("a PNG has the module's colours and the shape of its window", () => {
        const png = PNG.sync.read(toPng({ module: "wg12864a", pixels }))
        const colours = png.data.toString("hex").match(/.{8}/g)
        expect(colours.filter(colour => colour === "e8f0ffff")).toHaveLength(25)
        expect(colours).toContain("1436c8ff")
        expect((png.width - 20) / (png.height - 20)).toBeCloseTo(72 / 40, 2)
    })

    test("the terminal falls back to braille where half blocks do not fit", () => {
        const firstRow = room => drawPanel({ module: "wg12864a", pixels }, room).split("\n")[1]
        expect(firstRow({ columns: 130, rows: 50 })).toContain("▀ ")
        expect(firstRow({ columns: 80, rows: 50 })).toContain("⠁⠀")
    })

    test("control characters are shown, not obeyed", () => {
        expect(printable("a\x1b[2J\r\x9b\u202e°\n")).toBe("a\\u001b[2J\\u000d\\u009b\\u202e°\n")
    })
})
