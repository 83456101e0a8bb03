import { expect, test } from "vitest"
import { DATA8, expectImagesShown, run, writesBetween } from "../support/firmware.js"
import { checkRandomDrawing, checkRandomPrinting } from "../support/random-work.js"

test.each([
    ["wg12864a", { reads: true }, 11],
    [
        "ks0108-64x64",
        {
            start: `startKS0108({ ${DATA8}, rs: pins.GP8, e: pins.GP9, cs1: pins.GP10, width: 64, height: 64 })`,
        },
        12,
    ],
    ["ks0108-192x64", { options: "cs3: pins.GP13" }, 13],
    [
        "asi-12812as",
        { reads: true, options: "cs: pins.GP10, reset: pins.GP11, dispOff: pins.GP13" },
        14,
    ],
    ["lc7981-122x32", {}, 15],
    ["lc7981-16x256", {}, 16],
    [
        "t6963c-128x64",
        {
            reads: true,
            options: "fontWidth: 6, ce: pins.GP10, reset: pins.GP11, fs: pins.GP13, md2: pins.GP14",
        },
        17,
    ],
    ["t6963c-160x128", { options: "bytesPerRow: 32, ce: pins.GP10" }, 18],
    ["asi-b-24012bs", { options: "fontWidth: 6" }, 19],
])("any drawing reaches the screen of %s %j", checkRandomDrawing)

test.each([
    ["hd44780-20x4", { wide: true, reads: true }, 20, 4],
    ["hd44780-40x4", { options: "e2: pins.GP10" }, 40, 4],
    ["hd44780-16x1", { options: "splitRow: true" }, 16, 1],
    ["lc7981-160x80", { options: "fontWidth: 7", reads: true }, 22, 10],
    ["t6963c-128x64", { options: "bytesPerRow: 32, reset: pins.GP11", reads: true }, 16, 8],
])("any printing reaches the screen of %s %j", checkRandomPrinting)

test.each([
    [160, 80, 20],
    [240, 64, 30],
    [240, 128, 30],
    [120, 32, 16],
])("the registers of a %dx%d follow from its size", async (width, height, bytes) => {
    const decoded = []
    const result = await run(
        `lc7981-${width}x${height}`,
        `
        for (const x of [0, ${width - 1}]) for (const y of [0, ${height - 1}]) lcd.image.set(x, y, 1)
        await lcd.show()
        await logImage("corners", lcd.image)
        lcd.image.set(${width - 107}, 30, 1)
        await lcd.show()
        await logImage("dot", lcd.image)`,
        {},
        { onInstruction: (timeNs, text) => decoded.push({ timeNs, text }) },
    )
    expectImagesShown(result)
    expect(decoded.map(({ text }) => text)).toEqual(
        expect.arrayContaining([`set duty 1/${height}`, `set ${bytes} bytes per row`]),
    )
    expect(
        decoded.filter(
            ({ timeNs, text }) => timeNs > result.at("corners").timeNs && text.startsWith("write"),
        ),
    ).toHaveLength(1)
})

const THREE_LINES = "cs1: pins.GP10, cs2: pins.GP11, cs3: pins.GP13"

test.each([
    ["active-low", THREE_LINES],
    ["active-high", THREE_LINES],
    [
        [
            [1, 1, 0],
            [1, 0, 1],
            [0, 1, 1],
        ],
        THREE_LINES,
    ],
    [
        [
            [0, 0],
            [1, 0],
            [0, 1],
        ],
        "cs1: pins.GP10, cs2: pins.GP11",
    ],
])("a 192x64 with selects %j shows each third once", async (chipSelect, selects) => {
    const start = `startKS0108({ ${DATA8}, rs: pins.GP8, e: pins.GP9, ${selects}, width: 192, height: 64, chipSelect: ${JSON.stringify(chipSelect)} })`
    const decoded = []
    const result = await run(
        "ks0108-192x64",
        `
        console.log("started")
        for (let third = 0; third < 3; third++) lcd.image.print("LMR"[third], 30 + 64 * third, 8)
        lcd.image.drawLine(60, 40, 68, 40, 1)
        await lcd.show()
        await logImage("end", lcd.image)`,
        { start },
        { variant: { chipSelect }, onInstruction: timeNs => decoded.push(timeNs) },
    )
    expectImagesShown(result)
    // One decoded instruction for each strobe: no strobe reached two chips.
    expect(decoded.filter(timeNs => timeNs > result.at("started").timeNs)).toHaveLength(
        writesBetween(result, "started", "end"),
    )
})
