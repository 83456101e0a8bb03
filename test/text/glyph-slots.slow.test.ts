import { assertClean } from "devicescript-lcd/sim"
import fc from "fast-check"
import { expect, test } from "vitest"
import { cellDots } from "../support/cell-cases.js"
import { backpackStart, build } from "../support/firmware.js"

const GLYPHS = [..."①②③④⑤⑥⑦⑧⑨⑩⑪⑫"]
const SLOTS = 8
/** The columns that are printed to. Few, so that cells are often overwritten. */
const USED = 7
/** Every row of glyph n is the number n + 1. */
const DEFINE = `let dots = 0
    for (const character of "${GLYPHS.join("")}") {
        dots++
        await lcd.defineGlyph(character, [dots, dots, dots, dots, dots, dots, dots, dots])
    }`

/** Each cell as the characters that its rows of dots belong to: more than one while it changes. */
function cellsOf(snapshot) {
    return snapshot.text.flatMap((line, row) =>
        [...line.slice(0, USED)].map((character, column) => {
            if (character < "\ue000") return character
            const dots = cellDots(snapshot, column, row)
            const numbers = dots.map(dot => parseInt(dot.replace(/#/g, "1").replace(/\./g, "0"), 2))
            return [...new Set(numbers)].map(number => GLYPHS[number - 1] ?? "!").join("")
        }),
    )
}

function randomPrints(rowCount) {
    const print = fc
        .tuple(fc.nat(USED - 1), fc.nat(rowCount - 1))
        .chain(([column, row]) =>
            fc
                .array(fc.constantFrom(...GLYPHS, " "), { minLength: 1, maxLength: USED - column })
                .map(text => ({ text, column, row })),
        )
    return fc.sample(print, { seed: rowCount, numRuns: 60, unbiased: true })
}

test.each([
    ["hd44780-8x2", 2, {}],
    ["hd44780-40x4", 4, { options: "e2: pins.GP10" }],
])(
    "on %s, any printing shows as many glyphs as fit, and spoils no cell",
    async (id, rowCount, setup) => {
        const prints = randomPrints(rowCount)
        const calls = prints.map(
            ({ text, column, row }, i) =>
                `await lcd.print("${text.join("")}", ${column}, ${row}); console.log("${i}")`,
        )
        const go = build(id, [DEFINE, 'console.log("-1")', ...calls].join("\n"), setup)
        const result = await go()
        assertClean(result)
        const timeOf = i => result.at(`${i}`).timeNs / 1e6
        const during = i =>
            Array.from(
                { length: 12 },
                (_, n) => timeOf(i - 1) + ((timeOf(i) - timeOf(i - 1)) * (n + 1)) / 13,
            )
        const film = await go({ moments: prints.flatMap((_, i) => during(i)) })

        let fallbacks = 0
        prints.forEach(({ text, column, row }, i) => {
            const [before, after] = [cellsOf(result.at(`${i - 1}`)), cellsOf(result.at(`${i}`))]
            const showing = new Set(after.filter(cell => GLYPHS.includes(cell)))
            const wanted = before.map((cell, at) => text[at - row * USED - column] ?? cell)
            const noSlot = cell =>
                GLYPHS.includes(cell) && !showing.has(cell) && showing.size === SLOTS
            expect(after).toEqual(
                wanted.map((cell, at) =>
                    text[at - row * USED - column] && noSlot(cell) ? "?" : cell,
                ),
            )
            fallbacks += wanted.filter(noSlot).length

            for (const moment of during(i))
                cellsOf(film.at(moment)).forEach((cell, at) => {
                    const allowed =
                        before[at] === after[at] ? before[at] : `${before[at]}${after[at]} `
                    expect([...cell].filter(part => !allowed.includes(part))).toEqual([])
                })
        })
        expect(fallbacks).toBeGreaterThan(0)
    },
)

test("a fiber that is terminated while it loads glyphs leaves nothing wrong behind", async () => {
    const result = await build(
        "hd44780-8x2",
        `${DEFINE}
        async function swap() {
            for (;;) {
                await lcd.print("①②③④⑤⑥⑦", 0, 0)
                await lcd.print("⑫⑪⑩⑨⑧⑦⑥", 0, 0)
            }
        }
        await lcd.print("⑤", 0, 1)
        for (let ms = 1; ms < 60; ms += 3) {
            const fiber = swap.start()
            await ds.sleep(ms)
            fiber.terminate()
            await lcd.print("③⑨①⑪ ⑫⑧", 0, 0)
            console.log("after " + ms)
        }`,
    )({ moments: Array.from({ length: 20 }, (_, i) => `after ${1 + 3 * i}`) })
    assertClean(result)
    for (let ms = 1; ms < 60; ms += 3)
        expect(
            cellsOf(result.at(`after ${ms}`))
                .join("")
                .trim(),
        ).toBe("③⑨①⑪ ⑫⑧⑤")
})

test.each([
    ["a shift register and the European ROM", "asi-202bs", { shift: true, options: 'rom: "A02"' }],
    ["a backpack", "hd44780-16x2", backpackStart()],
    ["a T6963C", "asi-b-24012bs", {}],
])("with %s, a font's glyphs outlast a terminated fiber and a power dip", async (_, id, setup) => {
    const DIP_MS = 20_000
    const moments = ["first", "terminated", "dipped", "restored"]
    const result = await build(
        id,
        `import { font8 } from "@devicescript/graphics"
        async function churn() {
            for (let letter = 0x430; ; letter++) {
                await lcd.print(String.fromCharCode(letter, letter + 1, letter + 2), 0, 0)
                await lcd.defineGlyph("★", [letter & 31])
            }
        }
        await lcd.print("█", 0, 1)
        await lcd.useFont(font8())
        await lcd.defineGlyph("♥", [0, 10, 31, 31, 14, 4])
        await lcd.print("Жжł\\n█♥ł", 0, 0)
        console.log("first")
        for (let ms = 1; ms < 60; ms += 7) {
            const fiber = churn.start()
            await ds.sleep(ms)
            fiber.terminate()
            await lcd.print("Жжł", 0, 0)
        }
        console.log("terminated")
        await ds.sleep(${DIP_MS + 100} - ds.millis())
        console.log("dipped")
        await lcd.init()
        console.log("restored")`,
        setup,
    )({ moments, faults: [{ kind: "power-dip", at: DIP_MS }] })
    assertClean(result)
    const [first, terminated, dipped, restored] = moments.map(name => result.at(name).pixels)
    expect(result.at("first").text[0]).toMatch(/^[Ж\ue000-\ue0ff][\ue000-\ue0ff]{2} /)
    expect(dipped).not.toEqual(first)
    expect([terminated, restored]).toEqual([first, first])
})
