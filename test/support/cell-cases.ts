import { expect } from "vitest"
import { region, rows, run } from "./firmware.js"

/**
 * Runs each case on a cleared screen, in one firmware. A case is its name, its statements, and the
 * rows that they must leave, in which `*` stands for any glyph.
 */
export async function checkCases(module, setup, cases, before = "") {
    const steps = cases.map(([name, code]) => `await lcd.clear()\n${code}\nconsole.log("${name}")`)
    const result = await run(module, [before, ...steps].join("\n"), setup)
    for (const [name, , expected] of cases) {
        const text = rows(result.at(name)).join("\n").trimEnd()
        expect.soft(text.replace(/[\ue000-\ue0ff]/g, "*"), name).toBe(expected)
    }
    return result
}

/** The dots of an HD44780's cell. */
export function cellDots(snapshot, column, row = 0, height = 8) {
    return region(snapshot, column * 5, row * height, 5, height)
}

const print = (text, ...rest) =>
    `await lcd.print(${[text, ...rest].map(value => JSON.stringify(value))})`

/** What every chip with cells must do, for one with `columns` to a row. */
export function commonCases(columns) {
    const full = "x".repeat(columns)
    const right = { width: 4, align: "right" }
    const falling = field => [309, 194, 89, 4].map(n => print(`${n}`, 0, 0, field)).join("\n")
    // prettier-ignore
    return [
        ["no stale digit", falling({ width: 3 }), "4"],
        ["right", `${falling(right)}; ${print("V")}`, "   4V"],
        ["centre", `${print(full)}; ${print("ab", 1, 0, { width: 5, align: "center" })}`, `x ab  ${full.slice(6)}`],
        ["too long", `${print(full)}; ${print("abcdef", 1, 0, right)}`, `xabcd${full.slice(5)}`],
        ["rest of the row", print("end", 2, 0, { align: "right" }), "end".padStart(columns)],
        ["no width", `${print("abc")}; ${print("z", 0, 0, { width: 0 })}; ${print("y", 1, 0, {})}`, "ayc"],
        ["one row", `${print("a\nb")}; ${print("12\n3", 0, 0, right)}`, "  12\nb"],
        ["cells are counted", print("u\u0308\ufe0f😀", 0, 0, right), "  ü?"],
        ["accents", print("Gdańsk Łdź Żyć"), "Gdansk Ldz Zyc"],
        ["marks", print("Mu\u0308ll n\u0301e\u0323\u0302 \u0301x"), "Müll ne x"],
        ["selectors", print("☀️ 👍🏽 a\u200db\r\n\ufeffc"), "? ? ab\nc"],
        ["tabs", `${print(full)}; ${print("a\tb\t\tc", 0, 0)}`, `a   b       c${full.slice(13)}`],
        ["look-alikes", print("ТЕСТ ΑΒΓ…"), "TECT ABr."],
        ["subscripts", print("CO₂ m³ Қазак"), "CO2 m3 Ka3ak"],
        ["mark at the edge", print(`${full.slice(1)}u\u0308z\nb`), `${full.slice(1)}ü\nb`],
        ["wrap", `lcd.wrap = true; ${print(`${full.slice(1)}u\u0308\ufe0fźa`)}`, `${full.slice(1)}ü\nza`],
        ["wrap and newline", print(`${full}\ufe0f\r\nb`), `${full}\nb`],
        ["fields never wrap", `${print("abcd", columns - 2, 0, right)}; lcd.wrap = false`, "ab".padStart(columns)],
    ]
}
