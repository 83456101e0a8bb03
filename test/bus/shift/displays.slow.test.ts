import { assertPicture } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { build, expectImagesShown, ONE_OF_EACH, run } from "../../support/firmware.js"
import { checkRandomDrawing, checkRandomPrinting } from "../../support/random-work.js"
import { checkRotations } from "../../support/rotations.js"
import { expectSound } from "../../support/shift.js"

const shift = true

test.each([
    ["wg12864a", ""],
    ["ks0108-192x64", "cs3: pins.GP12"],
    ["lc7981-100x40", ""],
    ["t6963c-128x64", "bytesPerRow: 32"],
    ["t6963c-100x24", "fontWidth: 6"],
    // This pace is slower than an ESP32's SPI can clock, so bytes go singly.
    ["ks0108-128x64", "waitScale: 4"],
])("any drawing and scrolling reaches the screen of %s %s", (id, options) =>
    checkRandomDrawing(id, { shift, options }, id.length),
)

test.each([
    ["hd44780-20x4", "", 20, 4],
    ["lc7981-128x32", "", 16, 4],
    ["t6963c-120x32", "fontWidth: 6", 20, 4],
])("any printing reaches the screen of %s", (id, options, columns, rows) =>
    checkRandomPrinting(id, { shift, options }, columns, rows),
)

test.each([
    ["wg12864a", ""],
    ["lc7981-128x64", ""],
    ["t6963c-100x32", "fontWidth: 6"],
])("every rotation reaches the screen of %s", (id, options) =>
    checkRotations(id, { shift, options }),
)

test.each(ONE_OF_EACH)("the self-test of %s shows what the bit-banged bus shows", async id => {
    const body = "console.log(JSON.stringify(await lcd.selfTest()))"
    const shifted = await run(id, body, { shift, options: "autoInit: false" })
    expectSound(shifted)
    expect(shifted.log).toEqual(["[]"])
    assertPicture(shifted, (await run(id, body)).pixels)
})

test("hardware text goes on at the right address after a frame has been sent between", async () => {
    const body = `
        await lcd.print("a", 0, 0)
        lcd.image.fillRect(0, 16, 40, 8, 1)
        await lcd.show()
        await lcd.print("b")`
    const id = "t6963c-128x32"
    assertPicture(await run(id, body, { shift }), (await run(id, body)).pixels)
})

test("changes in up to six bands of a tall screen are each found, wherever they lie", async () => {
    const result = await run(
        "lc7981-64x256",
        [[0], [31], [0, 31], [3, 4, 5], [1, 30, 31], [0, 8, 16, 24], [2, 4, 6, 8, 10, 12, 14]]
            .map(
                (bands, i) => `
                for (const band of [${bands}]) lcd.image.set((${i} * 9 + band) % 64, band * 8 + ${i}, 1)
                await lcd.show()
                await logImage("step ${i}", lcd.image)`,
            )
            .join(""),
        { shift },
    )
    expectImagesShown(result)
})

test.each(["fontWidth: 8", "fontWidth: 6"])(
    "240x128 with %s fits a heap of 40 KB",
    async options => {
        const result = await build(
            "asi-b-24012bs",
            `
        await lcd.print("Text too", 0, 0)
        for (let frame = 1; frame < 12; frame++) {
            for (let y = 0; y < 128; y += 8) lcd.image.print("Frame " + frame, frame * 9, y)
            await lcd.show()
            await lcd.scroll(frame)
            if (frame % 4 === 0) await lcd.init()
        }
        await lcd.clear()
        await logImage("end", lcd.image)`,
            // The VM has 64 KB, of which the simulator's own pins take some too.
            { shift, options, before: "export const ballast = Buffer.alloc(24 * 1024)" },
        )()
        expectSound(result)
        expectImagesShown(result)
    },
)
