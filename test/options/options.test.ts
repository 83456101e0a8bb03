import { compileFirmware, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { DATA4, DATA8, IMPORTS, refusals } from "../support/firmware.js"

const HD = `${DATA4}, rs: pins.GP8, e: pins.GP9`
const KS = `${DATA8}, rs: pins.GP8, e: pins.GP9, cs1: pins.GP10, cs2: pins.GP11`
const LC = `${DATA8}, rs: pins.GP8, e: pins.GP9`
const T = `${DATA8}, cd: pins.GP8, wr: pins.GP9`

const BAD = [
    ["ASI202BS", `${DATA4}, rs: pins.GP8`, "no pin for e "],
    ["ASI202BS", `${DATA4}, rs: pins.GP8, e: pins.GP5`, "data[1] (DB5) and e are both on GPIO 5"],
    ["ASI202BS", `${HD}, rw: pins.GP8`, "rs and rw are both on GPIO 8"],
    ["ASI202BS", "data: [pins.GP0], rs: pins.GP8, e: pins.GP9", "data must be 4 or 8 pins, not 1"],
    ["ASI202BS", "rs: pins.GP8, e: pins.GP9", "data must be 4 or 8 pins, not 0"],
    [
        "ASI202BS",
        "data: [pins.GP0, undefined, pins.GP2, pins.GP3], rs: pins.GP8, e: pins.GP9",
        "no pin for data[1] (DB5)",
    ],
    ["ASI202BS", `${DATA4}, rs: 8, e: pins.GP9`, "rs must be a pin, not 8"],
    ["ASI202BS", `${HD}, rom: "A01"`, "rom must be A00 or A02 or cyrillic, not A01"],
    ["ASI202BS", `${HD}, rom: "A\\x00\\n0é"`, "not A\\x00\\x0a0é"],
    ["ASI202BS", `${HD}, waitScale: 0.5`, "waitScale must be from 1 to 10"],
    [
        "HD44780",
        `${HD}, columns: 41, rows: 2`,
        "columns must be a whole number from 8 to 40, not 41",
    ],
    ["HD44780", `${HD}, columns: 16, rows: 3`, "rows must be 1 or 2 or 4, not 3"],
    ["HD44780", `${HD}, columns: 40, rows: 4`, "no pin for e2"],
    ["HD44780", `${HD}, columns: 20, rows: 4, e2: pins.GP10`, "e2 is only for"],
    ["HD44780", `${HD}, columns: 16, rows: 2, splitRow: true`, "splitRow needs one row"],
    ["HD44780", `${HD}, columns: 16, rows: 2, font: "5x10"`, "font 5x10 needs one row"],
    ["HD44780Backpack", "columns: 40, rows: 4", "at most 80 characters"],
    ["HD44780Backpack", "columns: 16, rows: 2, address: 0x7e", "address must be"],
    ["HD44780Backpack", 'columns: 16, rows: 2, backpack: "other"', "backpack must be common or"],
    ...[
        ["rs: 0, e: 5, data: [4, 5, 6, 7]", "backpack: e and data[1] are both on P5"],
        ["rs: 0, rw: 1, e: 2, e2: 1, data: [4, 5, 6, 7]", "rw and e2 are both on P1"],
        ["rs: 0, e: 8, data: [4, 5, 6, 7]", "backpack.e must be a whole number from 0 to 7, not 8"],
        ["e: 2, data: [4, 5, 6, 7]", "backpack.rs must be"],
        ["rs: 0, e: 2", "backpack.data.length must be 4"],
    ].map(([map, message]) => [
        "HD44780Backpack",
        `columns: 8, rows: 2, backpack: { ${map} }`,
        message,
    ]),
    ["WG12864A", `${LC}, cs1: pins.GP10`, "no pin for cs2"],
    ["ASIB1286GS", KS.replace(DATA8, DATA4), "data must be 8 pins, not 4"],
    ["KS0108", `${KS}, width: 100, height: 64`, "width must be 64 or 128 or 192"],
    ["KS0108", `${KS}, width: 128, height: 32`, "height must be 64"],
    ["KS0108", `${KS}, width: 192, height: 64`, "no pin for cs3"],
    ["KS0108", `${KS}, width: 64, height: 64`, "cs2 has no chip"],
    [
        "KS0108",
        `${KS}, width: 128, height: 64, chipSelect: [[0, 1], [0, 1]]`,
        "chipSelect must list 2 different",
    ],
    ["ASI12812AS", `${LC}, dispOff: pins.GP0`, "data[0] (DB0) and dispOff are both"],
    ["LC7981", `${LC}, width: 128, height: 100`, "height must be a multiple of 8"],
    ["LC7981", `${LC}, height: 64`, "width must be a whole number"],
    ["LC7981", `${LC}, width: 128, height: 64, duty: 0`, "duty must be"],
    ["ASIB24012BS", `${DATA8}, cd: pins.GP8`, "no pin for wr"],
    ["ASIB24012BS", `${T}, fontWidth: 7`, "fontWidth must be 6 or 8"],
    ["ASIB24012BS", `${T}, bytesPerRow: 29`, "bytesPerRow must be a whole number from 30"],
    ["T6963C", `${T}, width: 320, height: 128, fontWidth: 6`, "width and height are too large"],
]

test("a bad option is named before any pin moves", async () => {
    const calls = BAD.map(
        ([name, options]) => `await refused(async () => await start${name}({ ${options} } as any))`,
    )
    const moved =
        "console.log('moved: ' + [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11].filter(n => (ds.gpio(n) as any).mode !== 0).length)"
    const result = await simulate(
        { source: [IMPORTS, ...calls, moved].join("\n") },
        { module: "asi-202bs" },
    )
    expect(result.error).toBeUndefined()
    expect(refusals(result)).toEqual(BAD.map(([, , message]) => expect.stringContaining(message)))
    expect(result.log.at(-1)).toBe("moved: 0")
})

test("an input-only pin does not compile as a data line", () => {
    const source = `
        import { pins } from "@dsboard/esp32_devkit_c"
        import { startASI202BS } from "devicescript-lcd"
        await startASI202BS({ data: [pins.P4, pins.P13, pins.P14, pins.P34], rs: pins.P18, e: pins.P19 })`
    expect(() => compileFirmware({ source })).toThrow(/inline-firmware.ts\(4,\d+\).*'OutputPin'/)
})
