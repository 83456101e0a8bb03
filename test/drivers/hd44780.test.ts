import { assertClean } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { build, refusals, region, rows, run, writesBetween } from "../support/firmware.js"

const ram = (snapshot, from, count) => Buffer.from(snapshot.memory[0].slice(from, from + count))

describe.each([{ wide: false }, { wide: true }])("instructions on the bus %j", ({ wide }) => {
    test("all of them work, reads included", async () => {
        const go = build(
            "asi-202bs",
            `
            const chip = lcd.controller
            await lcd.print("A")
            console.log("address " + await chip.readAddress())
            await lcd.print("B")
            console.log("read " + (await chip.readRam(0, 3)).toString() + "|")
            await chip.writeData(Buffer.from("C"))
            await ds.sleep(2)
            console.log("busy " + await chip.isBusy())

            await chip.setEntryMode(false, false)
            await chip.writeRam(0x45, Buffer.from("cba"))
            await lcd.print("xy", 10, 1)
            console.log("decrement")
            await chip.setEntryMode(true, true)
            await chip.writeRam(10, Buffer.from("12"))
            console.log("entry shift")
            await chip.shiftDisplay(3)
            console.log("display shift")
            await chip.home()
            await chip.shiftCursor(5)
            await chip.shiftCursor(-1)
            await chip.setCursor(true, false)
            console.log("cursor")

            await chip.setEntryMode(true, false)
            await chip.setGlyphAddress(9)
            await chip.writeData(hex\`15 0a\`)
            await chip.setGlyphAddress(9)
            console.log("glyph " + (await chip.readData(2)).toString("hex"))
            await chip.setDisplayOn(false)
            console.log("off")
            await chip.setDisplayOn(true)
            await chip.setFunction(false, false)
            console.log("one line")
            await chip.clear()
            console.log("cleared")
            await lcd.init()`,
            { reads: true, wide },
        )

        for (const pinNs of [500, 8900]) {
            const result = await go({ pinNs })
            assertClean(result)
            expect(result.warnings).toEqual([])
            expect(result.log).toEqual(
                expect.arrayContaining(["address 1", "read AB |", "busy false", "glyph 150a"]),
            )
            expect(rows(result.at("decrement"))).toEqual(["AB C", "   abc    xy"])
            expect(rows(result.at("entry shift"))).toEqual([" C      12", " abc    xy"])
            expect(rows(result.at("display shift"))).toEqual([" AB C      12", "    abc    xy"])
            expect(region(result.at("cursor"), 15, 7, 15, 1)).toEqual([".....#####....."])
            expect(rows(result.at("off"))).toEqual(["", ""])
            expect(rows(result.at("one line"))).toEqual(["AB C      12", ""])
            expect(rows(result.at("cleared"))).toEqual(["", ""])
            expect(rows(result)).toEqual(["AB", "          xy"])
        }
    })
})

test("start-up works from 8-bit mode, 4-bit mode and every half-received byte", async () => {
    const go = build(
        "hd44780-16x2",
        'await lcd.print("Old"); await lcd.init(); await lcd.print("Hello", 0, 0)',
    )
    for (const nibble of [undefined, ...Array(16).keys()]) {
        const faults = nibble === undefined ? [] : [{ kind: "half-byte", nibble }]
        const result = await go({ faults, pinNs: 500 })
        assertClean(result)
        expect(rows(result)).toEqual(["Hello", ""])
    }
})

test("without R/W no data pin becomes an input, and a read throws at once", async () => {
    const result = await run(
        "asi-202bs",
        `
        await lcd.print("text")
        console.log("before")
        await refused(async () => await lcd.controller.readRam(0, 1))
        await refused(async () => await lcd.controller.isBusy())
        console.log("after")
        await lcd.print("!")
        console.log("mode " + (pins.GP7.mode & 0x0f))`,
    )
    expect(refusals(result)).toEqual(Array(2).fill("reading needs the rw or rd pin to be wired"))
    expect(result.at("after").pinWrites).toBe(result.at("before").pinWrites)
    expect([rows(result)[0], result.busReads, result.log.at(-1)]).toEqual(["text!", 0, "mode 2"])
})

test("two fibers give the same as one after the other", async () => {
    const result = await run(
        "asi-202bs",
        `
        async function first() { await lcd.clear(); await lcd.print("first fiber", 0, 0) }
        async function second() { await lcd.print("second fiber", 0, 1) }
        first.start()
        second.start()
        await ds.sleep(100)`,
    )
    expect(rows(result)).toEqual(["first fiber", "second fiber"])
})

describe("geometry", () => {
    test.each([
        ["hd44780-16x4", [0x00, 0x40, 0x10, 0x50]],
        ["hd44780-20x4", [0x00, 0x40, 0x14, 0x54]],
    ])("the rows of %s start where the glass has them", async (id, addresses) => {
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
            await refused(async () => await lcd.defineGlyph("e", [1]))
            await lcd.print("ad")
            await lcd.setCursorStyle("blinking")`,
            { options: 'font: "5x10"' },
            { forMs: 600, moments: [300] },
        )
        expect(region(result, 0, 9, 10, 2)).toEqual(["#....#....", "....#..#.."])
        expect(refusals(result)).toEqual(['no slot for glyph "e": all 4 are in use'])
        expect([result.at(300), result].map(glass => region(glass, 10, 0, 5, 1)[0])).toEqual([
            ".....",
            "#####",
        ])
    })
})

test("glyphs keep the cursor, fill eight slots and then run out", async () => {
    const result = await run(
        "asi-202bs",
        `
        await lcd.print("ab", 0, 1)
        console.log("before")
        await lcd.defineGlyph("♥", [10, 31, 14, 4])
        await lcd.print("♥c")
        console.log("one")
        let row = 1
        for (const character of "\\\\~😀éñ12") await lcd.defineGlyph(character, [row++])
        await refused(async () => await lcd.defineGlyph("9", [1]))
        await refused(async () => await lcd.defineGlyph("1", [32]))
        await refused(async () => await lcd.defineGlyph("xy", [1]))
        await lcd.print("\\\\~😀éñ129", 0, 0)
        console.log("full")
        for (let frame = 0; frame < 2000; frame++) await lcd.defineGlyph("♥", [17])`,
    )
    expect(rows(result.at("one"))[1]).toBe("ab\ue000c")
    expect(ram(result.at("one"), 0x88, 56)).toEqual(ram(result.at("before"), 0x88, 56))
    expect(region(result.at("full"), 10, 8, 5, 4)).toEqual([".#.#.", "#####", ".###.", "..#.."])
    expect(region(result, 0, 0, 35, 1)).toEqual(["....#...#....##..#....#.#..##...###"])
    expect(rows(result)[0].at(-1)).toBe("9")
    expect(region(result, 10, 8, 5, 2)).toEqual(["#...#", "....."])
    expect(refusals(result)).toEqual([
        'no slot for glyph "9": all 8 are in use',
        "glyph row 0 must be a whole number from 0 to 31, not 32",
        'a glyph stands for one printable character, not "xy"',
    ])
})

describe("I2C backpack", () => {
    const start = options => ({
        start: `startHD44780Backpack({ columns: 16, rows: 2, ${options} })`,
    })

    test.each(["common", "lcm1602", "mjkdz", "lcdxio"])(
        "%s prints in one transfer, reads, and never flickers",
        async backpack => {
            const result = await run(
                "hd44780-16x2",
                `
            console.log("started")
            await lcd.print("Hello,backpack")
            console.log("printed")
            console.log("read " + (await lcd.controller.readRam(0, 5)).toString())
            await lcd.controller.writeRam(0, hex\`\`)
            await lcd.clear()
            await lcd.print("again")
            console.log("lit")
            await lcd.setBacklight(false)
            await lcd.print("!")`,
                start(`backpack: "${backpack}", address: 0x3f`),
            )
            expect(rows(result.at("printed"))[0]).toBe("Hello,backpack")
            expect(result.at("printed").i2c.transfers - result.at("started").i2c.transfers).toBe(1)
            expect(writesBetween(result, "started", "printed")).toBe(2 * 15)
            expect(result.log).toContain("read Hello")
            // A light that is active low is off until the first write.
            expect(result.at("lit").i2c).toMatchObject({
                backlight: true,
                backlightChanges: backpack === "common" ? 0 : 1,
            })
            expect([rows(result)[0], result.i2c.backlight]).toEqual(["again!", false])
        },
    )

    test("says what to check when nothing answers, and shows nothing through the wrong map", async () => {
        const go = build("hd44780-16x2", 'await lcd.print("Hello")', start(""))
        const absent = await go({ variant: { address: 0x3f } })
        expect(absent.error).toMatch(/no answer from I2C address 0x27.*check SDA, SCL/)
        expect(rows(await go({ variant: { backpack: "mjkdz" } }))[0]).not.toBe("Hello")
    })
})
