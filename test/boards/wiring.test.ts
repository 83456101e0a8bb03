import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { MODULES } from "../../sim/modules/catalog.js"
import { CONNECTORS } from "../../sim/modules/connectors.js"
import { withShiftTables, withWiringTables } from "../../scripts/docs/wiring-tables.js"
import { BOARD_IDS, readBoard, wiringOfBoard } from "../../sim/pinout/boards.js"
import { checkWiring } from "../../sim/pinout/gpio-map.js"

/** Pins that are sampled at boot, can only be inputs, or serve the flash, USB or the console. */
const RESERVED = {
    pico: [23, 24, 25, 29],
    pico_w: [23, 24, 25, 29],
    esp32_devkit_c: [0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 15, 34, 35, 36, 37, 38, 39],
    esp32s3_devkit_m: [0, 3, 19, 20, 26, 27, 28, 29, 30, 31, 32, 43, 44, 45, 46],
    esp32c3_bare: [2, 8, 9, 18, 19, 20, 21],
}

test.each(BOARD_IDS)("the wiring for %s is complete, and uses no reserved pin", board => {
    const modules = MODULES.filter(module => readBoard(board).wiring[module.controller.name])
    expect(modules).toHaveLength(board === "esp32c3_bare" ? 1 : 5)
    for (const module of modules) {
        const wiring = wiringOfBoard(board, module)
        checkWiring(wiring, module, {})
        expect(Object.values(wiring).filter(gpio => RESERVED[board].includes(gpio))).toEqual([])
        expect(CONNECTORS[module.id].map(pin => pin.signal)).toEqual(
            expect.arrayContaining(Object.keys(wiring)),
        )
    }
})

test.each(BOARD_IDS)("%s has a shift-register wiring for every module", board => {
    for (const module of MODULES) {
        const wiring = wiringOfBoard(`${board}-shift`, module)
        checkWiring(wiring, module, {})
        expect(Object.values(wiring).filter(gpio => RESERVED[board].includes(gpio))).toEqual([])
    }
})

test.each([
    ["docs/wiring.md", withWiringTables],
    ["docs/shift-register.md", withShiftTables],
])("the pin tables in %s are those of boards/ (npm run docs remakes them)", (path, update) => {
    const page = readFileSync(path, "utf8")
    expect(page).toBe(update(page))
})
