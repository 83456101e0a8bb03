import { expect, test } from "vitest"
import { cellDots, checkCases, commonCases } from "../support/cell-cases.js"
import { backpackStart, region, rows, run } from "../support/firmware.js"

const FONTS = `import { font8 } from "@devicescript/graphics"
    import { largeFont, textFont } from "devicescript-lcd/fonts"`
const SOLID = Array(8).fill("#####")

test.each([
    ["asi-12812as", { options: "fontWidth: 6" }, 21, "█"],
    ["asi-b-24012bs", {}, 30, "*"],
])("hardware text on %s has the same fields and fallbacks", async (id, setup, columns, block) => {
    await checkCases(id, setup, [...commonCases(columns), ["block", 'await lcd.print("█")', block]])
})

test("so has a backpack, with glyphs from a font", async () => {
    await checkCases(
        "hd44780-20x4",
        backpackStart("", [20, 4]),
        [
            ...commonCases(20),
            ["font", 'await lcd.useFont(font8()); await lcd.print("Жизнь", 0, 3)', "\n\n\n*****"],
        ],
        FONTS,
    )
})

test("the European ROM has Cyrillic in capitals, and a block that shares the slots", async () => {
    const result = await checkCases("hd44780-16x2", { options: 'rom: "A02"' }, [
        ["capitals", 'await lcd.print("Привет мир\\nи\\u0306 ёж γω")', "ПPИBET MИP\nЙ ËЖ Γω"],
        ["marks", 'await lcd.print("O\\u0308 e\\u0301 Łódź Е\\u0308")', "Ö é Lódz Ë"],
        ["block", 'await lcd.print("█"); await lcd.init()', "*"],
        [
            "kept",
            `await lcd.print("█")
            for (const character of "01234567") await lcd.defineGlyph(character, [1])
            await lcd.print("01234567")`,
            "********7",
        ],
        ["given up", 'await lcd.print("01234567"); await lcd.print("█")', "********#"],
        ["back", 'await lcd.print("0█"); await lcd.init()', "**"],
    ])
    expect(cellDots(result.at("block"), 0)).toEqual(SOLID)
    expect(cellDots(result.at("kept"), 0)).toEqual(SOLID)
    expect(result.at("kept").text[0].slice(1, 8)).toBe("\ue000\ue001\ue002\ue003\ue004\ue005\ue006")
    expect(cellDots(result.at("back"), 1)).toEqual(SOLID)
})

test("the European ROM's block leaves glyph RAM alone until it is printed", async () => {
    const result = await run(
        "hd44780-16x2",
        `const showSlots = async () => await lcd.controller.writeRam(0x40, Buffer.from([0, 1, 2, 3, 4, 5, 6, 7]))
        await lcd.controller.setGlyphAddress(0)
        await lcd.controller.writeData(Buffer.alloc(64))
        await lcd.print("Plain")
        await lcd.init()
        await showSlots()
        console.log("plain")
        await lcd.print("█")`,
        { options: 'rom: "A02"' },
    )
    const slots = snapshot => region(snapshot, 0, 8, 40, 8)
    expect(slots(result.at("plain"))).toEqual(Array(8).fill(".".repeat(40)))
    expect(slots(result)).toEqual(Array(8).fill("#####".padStart(40, ".")))
})

test("the block fills a tall cell", async () => {
    const result = await run(
        "hd44780-8x1",
        'await lcd.print("█"); for (const c of "abcd") await lcd.defineGlyph(c, [1]); await lcd.print("abcd")',
        { options: 'font: "5x10", rom: "A02"' },
    )
    expect(rows(result)).toEqual(["\ue003\ue000\ue001\ue002d"])
    expect(cellDots(result, 0, 0, 11)).toEqual(Array(11).fill("#####"))
})

test("a font for drawText serves too, on the ROM's baseline, where its glyphs fit", async () => {
    const result = await checkCases(
        "hd44780-16x2",
        {},
        [
            ["text", 'await lcd.useFont(textFont()); await lcd.print("Łé€")', "***"],
            ["large", "await refused(async () => await lcd.useFont(largeFont()))", ""],
        ],
        FONTS,
    )
    expect(cellDots(result.at("text"), 0).slice(6)).toEqual([
        expect.stringContaining("###"),
        ".....",
    ])
    expect(result.log).toContain("refused: the font is too large for cells of 5x8 dots")
})

test("a T6963C shows 120 glyphs of a font at once, and then others in their place", async () => {
    const letters = first =>
        String.fromCodePoint(...Array.from({ length: 125 }, (_, i) => first + i))
    const result = await run(
        "asi-b-24012bs",
        `${FONTS}
        await lcd.useFont(font8())
        await lcd.print("${letters(0x100)}")
        console.log("full")
        await lcd.print("Ж${"ж".repeat(639)}", 0, 0)
        await lcd.init()`,
        { options: "fontWidth: 6, wrap: true" },
    )
    expect(rows(result.at("full")).join("")).toMatch(/^[\ue088-\ue0ff]{120}YZzZz$/)
    expect(new Set(result.text.join("")).size).toBe(2)
    expect(region(result, 234, 123, 6, 2)).toEqual([".#.#.#", "..###."])
})

test.each([
    ["asi-202bs", "wrap: true", 20, 2],
    ["asi-b-24012bs", "fontWidth: 6, wrap: true", 40, 16],
])("no text is too long for %s", async (id, options, columns, rowCount) => {
    const screen = letter => Array(rowCount).fill(letter.repeat(columns)).join("\n")
    await checkCases(
        id,
        { options },
        [
            ["fallbacks", 'await lcd.print(long("ệ"))', screen("e")],
            ["marks", 'await lcd.print(long("u\\u0308"))', screen("ü")],
            ["invisible", 'await lcd.print("a" + long("\\u0301") + "b")', "ab"],
            ["returns", 'await lcd.print(long("\\r") + "b")', "b"],
            ["field", 'await lcd.print(long("ź"), 0, 0, { width: 255 })', "z".repeat(columns)],
            ["glyphs", 'await lcd.useFont(font8()); await lcd.print(long("ж"))', screen("*")],
            ["clipped", 'lcd.wrap = false; await lcd.print(long("\\t") + "\\nb")', "\nb"],
        ],
        `${FONTS}
        function long(text: string) {
            while (text.byteLength < 4000) text += text
            return text
        }`,
    )
})
