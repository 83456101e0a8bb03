import { beforeAll, describe, expect, test } from "vitest"
import { drawCases } from "../support/drawing.js"
import { BUSY, refusals, rows, run } from "../support/firmware.js"

const CHINESE = String.fromCodePoint(...Array.from({ length: 2000 }, (_, i) => 0x4e00 + 7 * i))
/** Texts of 2,000 characters, and what each looks like in the default font. */
const LONG = {
    plain: ["news ".repeat(400), "news ".repeat(400)],
    missing: [CHINESE, "?".repeat(2000)],
    marks: ["e\u0301a\u0323".repeat(500), "ea".repeat(500)],
    invisible: ["\u200d".repeat(1998) + "Hi", "Hi"],
    tabs: ["\t".repeat(1998) + "Hi", " ".repeat(4 * 1998) + "Hi"],
    lines: [CHINESE.slice(0, 1000).replace(/./g, "$&\n"), "?\n".repeat(1000)],
}
const PLACES = [
    "0, 0",
    "20 - width, -11 * 998",
    "20 - width, 3, { color: 0 }",
    "0, -900, { wrap: true }",
    '0, 3, { align: "center" }',
    '-39940, 3, { width: 40000, align: "right", color: 0 }',
]
// prettier-ignore
const WRONG = {
    'drawText(undefined, "x", 0, 0)': "image must be an Image, not undefined",
    "drawText(image, 21 as any, 0, 0)": "text must be a string, not 21",
    'drawText(image, "x", "3" as any, 0)': 'x must be a number, not "3"',
    'drawText(image, "x", 0, null)': "y must be a number, not null",
    'drawText(image, "x", 0, 0, 1 as any)': "options must be an object, not 1",
    'drawText(image, "x", 0, 0, { color: "red" as any })': 'color must be a number, not "red"',
    'drawText(image, "x", 0, 0, { width: "9" as any })': 'width must be a number, not "9"',
    'drawText(image, "x", 0, 0, { align: "centre" as any })': "align must be left or center or right, not centre",
    'drawText(image, "x", 0, 0, { font: font8() as any })': "font must come from devicescript-lcd/fonts",
    'const font: any = textFont(); font.format = 2; textWidth("x", font)': "the font has format 2; update",
    "textWidth(undefined)": "text must be a string, not undefined",
    "drawCircle(lcd as any, 1, 1, 1)": "image must be an Image",
    "fillCircle(image, 1, 1, undefined)": "radius must be a number, not undefined",
    "fillCircle(image, 1, 1, 1e9)": "radius must be at most 1000",
    'invertRect(image, 0, 0, 5, "5" as any)': 'height must be a number, not "5"',
    "invertRect(Image.alloc(2, 2, 4), 0, 0, 5, 5)": "invertRect needs an image of 1 bpp",
    "drawPicture(image, textFont as any, 0, 0)": "picture must be an Image",
    "drawPicture(image, image, 0, undefined)": "y must be a number, not undefined",
}

describe("drawing", () => {
    let drawn
    beforeAll(async () => {
        const cases = Object.keys(WRONG).map(code => [code, code])
        for (const [name, texts] of Object.entries(LONG))
            for (const [i, text] of texts.entries())
                cases.push([
                    name + i,
                    `const text = ${JSON.stringify(text)}; const width = textWidth(text); say(width)
                    ${PLACES.map(place => `drawText(image, text, ${place})`).join("\n")}`,
                ])
        cases.push([
            "many calls",
            `for (let i = 0; i < 200; i++) drawText(image, "${CHINESE}".slice(i * 9, i * 9 + 9), 0, 0)
            for (let i = 0; i < 3; i++) say(formatNumber(-1.7e308, 100).length)`,
        ])
        drawn = await drawCases(
            Object.fromEntries(cases),
            'import { formatNumber } from "devicescript-lcd"',
        )
    })

    test.each(Object.keys(LONG))("2,000 characters are drawn and measured: %s", name => {
        expect(drawn[name + 0]).toEqual(drawn[name + 1])
        expect(drawn[name + 0].picture.join()).toContain("#")
    })

    test("many calls in one go do not use up the opcodes", () => {
        expect(drawn["many calls"].said).toBe("411")
    })

    test.each(Object.entries(WRONG))("%s names its wrong argument", (code, message) => {
        expect(drawn[code].said).toContain(message)
    })
})

test("calls for cells work after the program has used most of the opcodes, and name what is wrong", async () => {
    const calls = [
        'await lcd.print("Łódź", 0, 0, { width: 6, align: "right" })',
        'await lcd.defineGlyph("e\\u0323\\u0302", [1, 2, 3, 4, 5, 6, 7, 8])',
        "await lcd.useFont(font8())",
        `textWidth("${CHINESE}")`,
    ]
    const result = await run(
        "asi-b-24012bs",
        `import { font8 } from "@devicescript/graphics"
        import { textWidth } from "devicescript-lcd"
        ${calls.map(call => `${BUSY}; ${call}`).join("\n")}
        await refused(async () => await lcd.print("x", 0, 0, 5 as any))
        await refused(async () => await lcd.defineGlyph(1 as any, [1]))`,
    )
    expect(rows(result)[0]).toBe("  Lodz")
    expect(refusals(result)).toEqual([
        "field must be an object, not 5",
        expect.stringContaining("not by a slot such as 1"),
    ])
})
