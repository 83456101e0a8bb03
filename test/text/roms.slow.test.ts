import { describe, expect, test } from "vitest"
import { HD44780_ROMS, T6963C_ROM } from "../../sim/chips/roms.js"
import { cellDots } from "../support/cell-cases.js"
import { ram, rows, run } from "../support/firmware.js"

describe("characters", () => {
    const SAMPLE = "21°C äö\u00b5\u03bc\u03a9\u2126→\\~¥’“\u00a0😀\t"

    /** Every character that the ROM model can show, which the driver should find again. */
    const repertoire = (rom, codes) =>
        Array.from({ length: codes }, (_, code) => rom.character(code))
            .join("")
            .replace(/[ ⁻ˣ]/g, "")

    test.for([
        [
            "hd44780-40x2",
            "",
            HD44780_ROMS.A00,
            256,
            "32 31 df 43 20 e1 ef e4 e4 f4 f4 7e 3f 3f 5c 27 22 20 3f 20",
        ],
        [
            "hd44780-40x2",
            'rom: "A02"',
            HD44780_ROMS.A02,
            256,
            "32 31 b0 43 20 e4 f6 b5 b5 9a 9a 1a 5c 7e a5 27 12 20 3f 20",
        ],
        [
            "lc7981-320x64",
            "",
            HD44780_ROMS.A00,
            256,
            "32 31 df 43 20 e1 ef e4 e4 f4 f4 7e 3f 3f 5c 27 22 20 3f 20",
        ],
        [
            "t6963c-320x64",
            "",
            T6963C_ROM,
            128,
            "12 11 80 23 00 64 74 81 81 82 82 84 3c 5e 7d 07 02 00 1f 00",
        ],
    ])(
        "%s %s maps its whole ROM, look-alikes and the unknown",
        async ([id, options, rom, codes, expected]) => {
            const lines = repertoire(rom, codes).match(/.{1,40}/gu)
            const result = await run(
                id,
                `
            ${lines.map((line, i) => `await lcd.clear(); await lcd.print(${JSON.stringify(line)}); console.log("${i}")`).join("\n")}
            await lcd.print(${JSON.stringify(SAMPLE)}, 0, 0)`,
                { options },
            )
            expect(lines.map((_, i) => rows(result.at(`${i}`))[0])).toEqual(lines)
            const home = id.startsWith("t6963c") ? 0x1c00 - 40 * 8 : 0
            expect(Buffer.from(result.memory[0].slice(home, home + 20)).toString("hex")).toBe(
                expected.replaceAll(" ", ""),
            )
        },
    )

    test("the English and Russian ROM has every letter, in no glyph slot", async () => {
        const capitals = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
        const body = `await lcd.print("${capitals}|█\\n${capitals.toLowerCase()}e\\u0308е\\u0308")`
        const result = await run("hd44780-40x2", body, { options: 'rom: "cyrillic"' })
        expect([0, 0x40].map(row => ram(result, row, 35).toString("hex"))).toEqual([
            "41a042a1e045a2a3a4a5a64ba74d484fa8504354a9aa58e1abace2adae62afb0b1" + "3fff",
            "61b2b3b4e365b5b6b7b8b9babbbcbd6fbe7063bf79e478e5c0c1e6c2c3c4c5c6c7" + "65b5",
        ])
        expect(rows(result)[1]).toBe("aбвгдeёжзийклмнoпpcтyфxцчшщъыьэюяeё")
        const shapes = [...capitals].flatMap((_, at) =>
            [0, 1].map(row => cellDots(result, at, row).join()),
        )
        expect(new Set(shapes).size).toBe(66)
    })

    test("full-width katakana print, with their voicing marks in a cell of their own", async () => {
        const result = await run("hd44780-8x2", 'await lcd.print("アイスパンヴァガ\\nテスト。ー")')
        expect(rows(result)).toEqual(["ｱｲｽﾊ°ﾝｳﾞ", "ﾃｽﾄ｡ｰ"])
    })
})
