import fc from "fast-check"
import { beforeAll, expect, test } from "vitest"
import { builtInFont, drawCases, onStripes, picture } from "../support/drawing.js"

const FONTS = Object.fromEntries(
    ["small", "text", "large", "digit"].map(name => [name, builtInFont(name)]),
)

const CALLS = fc.sample(
    fc.constantFrom(...Object.keys(FONTS)).chain(font =>
        fc.record({
            font: fc.constant(font),
            lines: fc.array(
                fc.string({
                    unit: fc.constantFrom(...FONTS[font].glyphs.keys()),
                    maxLength: 30,
                    size: "max",
                }),
                { minLength: 1, maxLength: 2 },
            ),
            x: fc.oneof(fc.integer({ min: -8, max: 20 }), fc.integer({ min: -120, max: 65 })),
            y: fc.integer({ min: -14, max: 29 }),
            color: fc.constantFrom(0, 1),
            width: fc.option(fc.integer({ min: 0, max: 200 }), { nil: undefined, freq: 2 }),
            align: fc.constantFrom("left", "center", "right"),
        }),
    ),
    { seed: 1, numRuns: 120, unbiased: true },
)

/** Dot by dot, from the manual's description. */
function model({ font, lines, x, y, color, width, align }) {
    const { glyphs, height } = FONTS[font]
    const rows = lines.map(line => [...line].flatMap(character => glyphs.get(character)))
    const longest = Math.max(...rows.map(row => row.length))
    const box = width ?? longest
    const share = { left: 0, center: 0.5, right: 1 }[align]
    const expected = picture((atX, atY) => {
        const row = rows[Math.floor((atY - y) / height)]
        if (!row || atX < x || atX >= x + box) return onStripes(atX, atY)
        const start = x + Math.floor(Math.max(0, box - row.length) * share)
        if (row[atX - start]?.[(atY - y) % height]) return color
        return width === undefined ? onStripes(atX, atY) : !color
    })
    return { picture: expected, said: String(longest) }
}

const ALIKE = [
    ["a combining mark", "textFont", "cafe\u0301 I\u0308", "café Ï"],
    ["two marks", "textFont", "Vie\u0323\u0302t e\u0302\u0301", "Việt ế"],
    ["a letter that the font lacks", "largeFont", "Gdańsk", "Gdansk"],
    ["a mark that the font lacks", "largeFont", "Gdan\u0301sk", "Gdansk"],
    ["a mark with no letter", "textFont", "\u0301a\t\u0301b", "a\tb"],
    ["Cyrillic look-alikes", "textFont", "СОН", "COH"],
    ["the ohm and micro signs", "textFont", "\u2126\u03bc", "\u03a9\u00b5"],
    ["selectors and joiners", "textFont", "a\ufe0f\u200db\r", "ab"],
    ["a mark after a joiner", "textFont", "a\u200d\u0301b\u0301\u0301\u0301e\u0301", "abé"],
    ["a tab", "smallFont", "\ta", "    a"],
    ["small letters in a font of capitals", "digitFont", "af", "AF"],
    ["the last resort", "textFont", "漢😀\u0001", "???"],
    ["the same fallbacks again", "largeFont", "ńń\u200d\u200dń\u0301e\u0301e\u0301", "nnnéé"],
    ["the default font", undefined, "5 µ°±Ω g", "5 µ°±Ω g"],
]

const literal = JSON.stringify
const draw = (text, font) => `drawText(image, ${literal(text)}, 0, 0, { font: ${font} })`
const measured = (text, font) => `${draw(text, font)}; say(textWidth(${literal(text)}, ${font}))`

let drawn
beforeAll(async () => {
    drawn = await drawCases({
        ...CALLS.map(({ font, lines, x, y, ...options }) => {
            const text = literal(lines.join("\n"))
            return `stripes(); const font = ${font}Font(); say(textWidth(${text}, font))
                drawText(image, ${text}, ${x}, ${y}, { font, ${literal(options).slice(1)})`
        }),
        ...Object.fromEntries(
            ALIKE.flatMap(([name, font, text, plain]) => [
                [name, measured(text, font && `${font}()`)],
                [`${name}, plain`, measured(plain, `${font ?? "textFont"}()`)],
            ]),
        ),
        plain: 'drawText(image, "Hi", 3, 4)',
        fractions: 'drawText(image, "Hi", 3.7, 4.2, { width: 30.5 })',
        deep: `const deep = Image.alloc(30, 20, 4); drawText(deep, "Hi", 3, 4, { color: 9 })
            for (let x = 0; x < 30; x++) for (let y = 0; y < 20; y++) image.set(x, y, deep.get(x, y) === 9 ? 1 : 0)`,
        long: `let text = "Hi"; for (let i = 0; i < 500; i++) text += "ж漢"; drawText(image, text, 3, 4, { width: 7 })`,
        endless: `let text = "Hi"; for (let i = 0; i < 12; i++) text += text
            drawText(image, text, 3, 4, { width: 7 })`,
        "empty lines": 'drawText(image, "\\n\\nHi\\n", 3, -18)',
    })
})

test("text is placed, aligned, clipped and measured, in each font and colour", () => {
    for (const [i, call] of CALLS.entries()) expect(drawn[i], literal(call)).toEqual(model(call))
})

test.each(ALIKE)("%s gives the nearest text", name => {
    expect(drawn[name]).toEqual(drawn[`${name}, plain`])
    expect(drawn[name].picture.join()).toContain("#")
})

test("fractions, a 4 bpp image, empty lines and very long texts draw the same letters", () => {
    expect(drawn.plain.picture.slice(5, 14).map(row => row.slice(2, 11))).toEqual([
        ".........",
        ".#..#.#..",
        ".#..#....",
        ".#..#.#..",
        ".####.#..",
        ".#..#.#..",
        ".#..#.#..",
        ".#..#.#..",
        ".........",
    ])
    for (const name of ["fractions", "deep", "long", "endless", "empty lines"])
        expect(drawn[name], name).toEqual(drawn.plain)
})
