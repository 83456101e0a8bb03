import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { refusals } from "../support/firmware.js"
import { withControls } from "../support/menus.js"

// Boards hold such settings. Never write this file again.
const VERSION_1 = JSON.parse(readFileSync("test/ui/kept/menu-v1.json", "utf8"))
const START = `startTextMenu(lcd, { controls: { knob, ok }, save: true, items: [
    { label: "Target", key: "target", value: 21.5, min: 5, max: 30, step: 0.5 },
    { label: "MHz", key: "frequency", value: 433.92, min: 433, max: 435, step: 0.00125 },
    { label: "Place", key: "place", value: "Oslo", choices: ["Oslo", 'Gdańsk "port"'] },
    { label: "Baud", key: "baud", value: 9600, choices: [9600, 115200] },
    { label: "Light", key: "light", value: false },
] })`
const REPORT = `const v = menu.values
    console.log([v["target"], (v["frequency"] - 433) * 1e5, v["place"], v["baud"], v["light"]].join())`
const store = settings =>
    Object.entries(settings)
        .map(([key, json]) => `await settings.set("${key}", Buffer.from(${JSON.stringify(json)}))`)
        .join("\n")

test("values in format 1 are loaded, those that no longer fit give way, and a later format is refused", async () => {
    const unfit = [
        { target: "31", frequency: "433.9201", place: '"Rome"', baud: '"115200"', light: "1" },
        { target: '"22"', frequency: "null", place: "{", baud: "[9600]", light: "{}" },
    ]
    const loads = [VERSION_1, ...unfit].map(
        settings => `{ ${store(settings)}\nconst menu = await ${START}\n${REPORT} }`,
    )
    const later = `${store({ menuFormat: "2" })}\nawait refused(async () => await ${START})`
    const result = await withControls("hd44780-16x2", [...loads, later].join("\n"))("wait", "wait")
    expect(result.log.slice(0, 3)).toEqual([
        '22.5,92125,Gdańsk "port",115200,true',
        ...Array(2).fill("21.5,92000,Oslo,9600,false"),
    ])
    expect(refusals(result)).toEqual(["the saved menu has format 2; update devicescript-lcd"])
})

test("format 1 is written once for each edit that is kept", async () => {
    const use = withControls(
        "hd44780-16x2",
        `const deliver = settings._onPacket
        settings._onPacket = async packet => {
            if (packet?.isCommand && packet.spec?.name === "set") console.log(packet.payload.toString("hex"))
            await deliver(packet)
        }
        const menu = await ${START}
        await menu.set("baud", 115200)
        await menu.set("baud", 115200)
        await menu.open()`,
    )
    const result = await use(
        "ok",
        1,
        1,
        "ok",
        "ok",
        "ok",
        1,
        "ok",
        1,
        "ok",
        1,
        "ok",
        1,
        "ok",
        2,
        "ok",
    )
    const written = result.log.map(line => Buffer.from(line, "hex").toString().split("\0"))
    expect(written.sort()).toEqual(Object.entries(VERSION_1).sort())
})
