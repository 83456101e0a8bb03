import { describe, expect, test } from "vitest"
import { ram, region, rows, run } from "../../support/firmware.js"

describe("geometry", () => {
    test.each([
        ["hd44780-16x4", [0x00, 0x40, 0x10, 0x50]],
        ["hd44780-20x4", [0x00, 0x40, 0x14, 0x54]],
    ])("the rows of %s start where the screen has them", async (id, addresses) => {
        const result = await run(id, 'await lcd.print("A\\nB\\nC\\nD")')
        expect(rows(result)).toEqual(["A", "B", "C", "D"])
        expect(addresses.map(address => ram(result, address, 1).toString())).toEqual([
            "A",
            "B",
            "C",
            "D",
        ])
    })

    test.each([
        ["splitRow: true", 0x40],
        ["splitRow: false", 0x08],
    ])("a 16x1 with %s shows all 16", async (options, address) => {
        const result = await run("hd44780-16x1", 'await lcd.print("0123456789ABCDEF")', { options })
        expect([result.text, ram(result, address, 1).toString()]).toEqual([
            ["0123456789ABCDEF"],
            "8",
        ])
    })

    test("a 40x4 has its glyphs in both chips, and exactly one cursor", async () => {
        const result = await run(
            "hd44780-40x4",
            `
            await lcd.defineGlyph("@", [1, 2, 4])
            await lcd.setCursorStyle("steady")
            await lcd.print("@one\\ntwo\\nthree")
            await lcd.print("@", 39, 3)
            await lcd.moveCursor(7, 2)`,
            { options: "e2: pins.GP10", reads: true },
            { pinNs: 500 },
        )
        expect(rows(result)).toEqual(["\ue000one", "two", "three", "\ue000".padStart(40)])
        expect(region(result, 0, 0, 5, 3)).toEqual(["....#", "...#.", "..#.."])
        expect(region(result, 195, 24, 5, 3)).toEqual(["....#", "...#.", "..#.."])
        expect([7, 15, 23, 31].map(y => result.pixels[y].indexOf("11111"))).toEqual([
            -1, -1, 35, -1,
        ])
    })

    test("an 8x1 in the 5x10 font has four tall glyphs, and a blinking cursor", async () => {
        const result = await run(
            "hd44780-8x1",
            `
            for (const character of "abcd") await lcd.defineGlyph(character, [1, 0, 0, 0, 0, 0, 0, 0, 0, 16, character.charCodeAt(0) & 7])
            await lcd.defineGlyph("e", [1])
            await lcd.print("ad")
            await lcd.setCursorStyle("blinking")`,
            { options: 'font: "5x10"' },
            { forMs: 600, moments: [300] },
        )
        expect(region(result, 0, 9, 10, 2)).toEqual(["#....#....", "....#..#.."])
        expect([result.at(300), result].map(screen => region(screen, 10, 0, 5, 1)[0])).toEqual([
            ".....",
            "#####",
        ])
    })
})
