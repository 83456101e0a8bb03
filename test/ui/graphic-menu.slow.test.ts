import { expect, test } from "vitest"
import { isBlank } from "../support/firmware.js"
import { OVEN, withControls } from "../support/menus.js"

/** The rows of dots in which column `x` is set. */
const setRows = (snapshot, x) => snapshot.pixels.flatMap((row, y) => (row[x] === "1" ? y : []))
const range = (from, count) => Array.from({ length: count }, (_, i) => from + i)

test("a title, a highlight, a scroll bar, and an edit that looks different", async () => {
    const use = withControls(
        "wg12864a",
        `const menu = await startMenu(lcd, { title: "Oven", controls: { knob, ok }, items: ${OVEN} })
        await menu.open()`,
    )
    const result = await use("ok", "ok", 1, 3, "ok")
    const RULE = 12
    expect(setRows(result.after(0), 1)).toEqual([RULE, ...range(14, 12)])
    expect(setRows(result.after(1), 1)).toEqual([RULE, 14, 25])
    expect(setRows(result.after(1), 122)).toEqual([RULE, ...range(14, 12)])
    expect(result.after(2).pixels).toEqual(result.after(0).pixels)
    expect(setRows(result.after(3), 1)).toEqual([RULE, ...range(26, 12)])
    expect(setRows(result.after(3), 127)).toEqual([RULE, ...range(14, 40)])
    expect(setRows(result.after(4), 1)).toEqual([RULE, ...range(50, 12)])
    expect(setRows(result.after(4), 127)).toEqual([RULE, ...range(24, 40)])
    expect(isBlank(result)).toBe(true)
})

test("no click is lost during a slow frame, and several cost one redraw", async () => {
    const use = withControls(
        "wg12864a",
        `const show = async () => { await lcd.show(); await ds.sleep(150); console.log("frame") }
        const menu = await startMenu({ image: lcd.image, show } as any, { controls: { knob, ok }, onChange,
            items: [{ label: "N", key: "n", value: 0, min: 0, max: 99 }] })
        await menu.open()`,
    )
    const spin = at => [
        ...range(1, 40).map(value => ({ name: "knob", value, at: at + 8 * value })),
        ...[1, 0].map(value => ({ name: "ok", value, at: at + 370 - 20 * value })),
    ]
    const result = await use("ok", spin, "wait")
    expect(result.log).toContain("n=40")
    expect(result.log.length).toBeLessThan(10)
})

test.each([
    ["ks0108-128x64", 0, "largeFont()"],
    ["ks0108-128x64", 90, "undefined"],
    ["t6963c-240x128", 180, "smallFont()"],
    ["lc7981-160x32", 0, "undefined"],
])("on %s at %i° in %s a long label leaves its value alone", async (module, degrees, font) => {
    const use = withControls(
        module,
        `await lcd.setRotation(${degrees})
        for (const label of ["", "${"MW".repeat(40)}"]) {
            const menu = await startMenu(lcd, { font: ${font}, controls: { knob, ok, back },
                items: [{ label: "", action: () => {} }, { label, key: "n", value: -10.5, min: -20, max: 0, step: 0.5 }] })
            await menu.open()
        }`,
    )
    const result = await use("wait", "back", "wait", "wait")
    const [alone, beside] = [1, 4].map(step => result.after(step).pixels)
    const dots = (pixels, isLit) =>
        pixels.flatMap((row, y) => [...row].flatMap((dot, x) => (isLit(dot, x, y) ? [[x, y]] : [])))
    const label = dots(beside, (dot, x, y) => dot !== alone[y][x])
    expect(label.length).toBeGreaterThan(100)
    // The chosen row above is solid, so a set dot with a clear one on opposite sides is the value's.
    const clear = (x, y) => alone[y]?.[x] === "0"
    const value = dots(alone, (dot, x, y) => dot === "1" && clear(x - 1, y) && clear(x + 1, y))
    expect(value.length).toBeGreaterThan(10)
    const distances = label.flatMap(([x, y]) => value.map(([a, b]) => Math.hypot(x - a, y - b)))
    expect(distances.reduce((a, b) => Math.min(a, b))).toBeGreaterThanOrEqual(4)
})
