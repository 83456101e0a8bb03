import { describe, expect, test } from "vitest"
import { refusals } from "../support/firmware.js"
import { OVEN, withControls } from "../support/menus.js"

const menuOf = (options, after = "", module = "hd44780-16x2") =>
    withControls(
        module,
        `const menu = await startTextMenu(lcd, { onChange, ${options} })
        ${after || 'await menu.open(); console.log("closed")'}`,
    )
const screens = (result, ...steps) => steps.map(step => result.after(step).text.join("|"))
const waits = count => Array(count).fill("wait")

describe("with a knob", () => {
    const use = menuOf(`controls: { knob, ok }, items: ${OVEN}`)

    test("it walks the lists, stops at their ends, and leaves by their last rows", async () => {
        const result = await use(-1, 1, 2, "ok", "ok", 9, "ok", 9, "ok")
        expect(screens(result, 0, 1, 2, 3, 4, 6, 7, 8, 9)).toEqual([
            ">Target 21.5°C  | Fan      auto v",
            ">Target 21.5°C  | Fan      auto v",
            " Target 21.5°C  |>Fan      auto v",
            " Light     Off ^|>Service     → v",
            ">Reset          | Back           ",
            " Reset          |>Back           ",
            " Light     Off ^|>Service     → v",
            " Service     → ^|>Back           ",
            "                |                ",
        ])
        expect(result.log).toEqual(["reset", "closed"])
    })

    test("it edits each kind of value, and tells only of those that changed", async () => {
        const result = await use("ok", 3, "ok", 1, "ok", 9, "ok", "ok", "ok", 1, "ok")
        expect(screens(result, 2, 6, 11)).toEqual([
            ">Target [23.0°C]| Fan      auto v",
            " Target 23.0°C  |>Fan       [off]",
            " Fan       off ^|>Light      On v",
        ])
        expect(result.log).toEqual(["target=23", "fan=off", "light=true"])
    })
})

describe("with buttons", () => {
    const use = menuOf(`controls: { up, down, ok, back }, idleMs: 9000, items: [
        { label: "Count", key: "count", value: 0, min: 0, max: 9999 },
        { label: "More", items: [{ label: "Inner", key: "inner", value: true }] },
    ], onPreview: (key, value) => key === "count" && value < 3 && console.log("try " + value)`)

    test("up raises a value, and back drops an edit or leaves a list", async () => {
        const result = await use(..."ok up up down back down ok back up back".split(" "))
        expect(screens(result, 4, 5, 7, 8)).toEqual([
            ">Count       [1]| More          →",
            ">Count         0| More          →",
            ">Inner        On|                ",
            " Count         0|>More          →",
        ])
        expect(result.log).toEqual(["try 0", "try 1", "try 2", "try 1", "try 0", "closed"])
    })

    test("a held button repeats, ever faster, until it is let go", async () => {
        const level = value => at => ({ name: "up", value, at })
        const result = await use("ok", level(1), ...waits(11), level(0), ...waits(2))
        const [first, ...later] = [2, 5, 8, 11, 14, 16].map(step =>
            Number(/\d+/.exec(result.after(step).text[0])),
        )
        expect(first).toBe(1)
        expect(later[0]).toBeGreaterThan(5)
        expect(later[2] - later[1]).toBeGreaterThan(3 * later[0])
        expect(later[4]).toBe(later[3])
    })

    test("it closes when it is idle, and drops the edit", async () => {
        const result = await use("ok", "up", ...waits(23))
        expect(screens(result, 23)[0]).toContain("[1]")
        expect(result.log).toEqual(["try 0", "try 1", "try 0", "closed"])
    })
})

test("steps never drift, and reach both ends", async () => {
    const use = menuOf(
        `controls: { knob, ok }, items: [
        { label: "A", key: "a", value: 0, min: -0.3, max: 100, step: 0.1 },
        { label: "B", key: "b", value: 0, min: 0, max: 10, step: 3 },
    ]`,
        `const done = () => console.log(menu.values["a"] === 0.7)
    await menu.open(); done()`,
    )
    const result = await use(
        "ok",
        -9,
        3,
        9999,
        -999,
        1,
        1,
        1,
        1,
        1,
        1,
        "ok",
        1,
        "ok",
        9,
        -1,
        "ok",
        9,
        "ok",
    )
    const edited = step => /\[(.*)]/.exec(screens(result, step)[0])[1]
    expect([2, 3, 4, 5, 7, 15, 16].map(edited)).toEqual([
        "-0.3",
        "0.0",
        "100.0",
        "0.1",
        "0.3",
        "10",
        "9",
    ])
    expect(result.log).toEqual(["a=0.7", "b=9", "true"])
})

test("the program has the controls while it is closed or an action runs, and can set a value", async () => {
    const use = menuOf(
        `controls: { knob, ok }, words: { back: "Zurück", off: "Aus" }, items: [
            { label: "Ask", action: async () => { await lcd.print("Sure?", 0, 1); await ok.down.wait(); console.log("yes") } },
            { label: "Level", key: "level", value: 1, min: 0, max: 5, step: 0.5 },
            { label: "Lamp", key: "lamp", value: false },
        ]`,
        `await lcd.print("Home")
        ok.down.subscribe(async () => { await menu.open(); await lcd.print("Home again") })
        up.down.subscribe(async () => await menu.set("level", 2.4))
        down.down.subscribe(() => menu.close())
        await refused(async () => await menu.set("level", 6))
        await refused(async () => await menu.set("nothing", 1))`,
    )
    const result = await use(2, "ok", "up", 1, "ok", "ok", 9, "ok", 1, "wait", "ok", "down")
    expect(screens(result, 1, 2, 3, 7, 10, 11, 12)).toEqual([
        "Home            |                ",
        ">Ask            | Level     1.0 v",
        ">Ask            | Level     2.5 v",
        " Lamp      Aus ^|>Zurück         ",
        "Home again      |                ",
        ">Ask            | Level     2.5 v",
        "Home again      |                ",
    ])
    expect(refusals(result)).toEqual([
        "the menu cannot set level to 6",
        "the menu cannot set nothing to 1",
    ])

    const asked = await use("ok", "ok", "ok")
    expect(screens(asked, 2, 3)).toEqual([
        ">Ask            |Sure?l     1.0 v",
        ">Ask            | Level     1.0 v",
    ])
    expect(asked.log.at(-1)).toBe("yes")
})

test("a program that only waits for the button can open it again and again", async () => {
    const use = menuOf(
        `controls: { knob, ok, back }, items: ${OVEN}`,
        'while (true) { await ok.down.wait(); await menu.open(); console.log("closed") }',
    )
    const result = await use("ok", "back", "ok")
    expect(screens(result, 3)).toEqual([">Target 21.5°C  | Fan      auto v"])
    expect(result.log).toEqual(["closed"])
})

test("errors of the program's functions are logged, and live rows stay fresh", async () => {
    const use = withControls(
        "hd44780-20x4",
        `const fail = () => { throw new Error("no") }
        const menu = await startTextMenu(lcd, { title: "Tests", controls: { knob, ok }, onChange: fail, items: [
            { label: "Act", action: fail },
            { label: "Switch", key: "switch", value: false },
            { label: "Seconds", value: async () => Math.floor(ds.millis() / 1000), unit: " s" },
            { label: "Broken", value: fail },
        ] })
        while (true) { await lcd.print("Home", 0, 0); await menu.openOnPress(100000) }`,
    )
    const result = await use("ok", "ok", 1, "ok", 1, "ok", ...waits(2), 1)
    expect(result.after(8).text).toEqual([
        "------- Tests ------",
        " Act                ",
        " Switch         On  ",
        ">Seconds       4 s v",
    ])
    expect(result.text[3]).toBe(">Broken          ? v")
    expect(result.log.slice(0, 3)).toEqual(
        ["Act", "Switch", "Broken"].map(label => `menu item "${label}": no`),
    )
})

test("a wrong description is an error that names the item", async () => {
    const number = 'label: "N", key: "n", value: 1'
    // prettier-ignore
    const wrong = {
        "": '"Top": the list is empty',
        '{ label: "L", items: [] }': '"L": the list is empty',
        '{ label: "C", key: "c", value: "a", choices: [] }': '"C": the list is empty',
        '{ label: "C", key: "c", value: "a", choices: ["b"] }': '"C": a is not one of its values',
        '{ label: "A", key: "k", value: true }, { label: "L", items: [{ label: "B", key: "k", value: true }] }': '"B": the key k is taken',
        [`{ ${number}, min: 2, max: 0 }`]: '"N": min is above max',
        [`{ ${number}, min: 2, max: 3 }`]: '"N": 1 is not one of its values',
        [`{ ${number}, min: 0, max: 3, step: 0 }`]: '"N": step must be at least 0.000001',
        [`{ ${number}, min: 0 }`]: '"N": it needs choices, or a number with min and max',
        '{ label: "B", value: true }': '"B": it needs a key, an action or items',
        '{ label: "B", key: "fourteen bytes", value: true }': '"B": a saved key has at most 13 bytes',
        '{ label: 5, key: "b", value: true }': '"5": label must be a string',
    }
    const start = (items, controls = "knob, ok") =>
        `await refused(async () => await startTextMenu(lcd, { title: "Top", save: true, controls: { ${controls} }, items: [${items}] as any }))`
    const starts = [
        ...Object.keys(wrong).map(items => start(items)),
        start(OVEN.slice(1, -1), "up, ok"),
    ]
    const result = await withControls("hd44780-16x2", starts.join("\n"))("wait", "wait")
    expect(refusals(result)).toEqual([
        ...Object.values(wrong).map(message => `menu item ${message}`),
        "controls needs ok, and knob or up and down",
    ])
})
