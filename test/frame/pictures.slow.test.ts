import { describe, expect, test } from "vitest"
import { findModule } from "../../sim/modules/catalog.js"
import { expectImagesShown, GRAPHIC_MODULES, run, writesBetween } from "../support/firmware.js"
import { checkRandomDrawing } from "../support/random-work.js"

test.each(GRAPHIC_MODULES)(
    "any drawing reaches the screen of %s, at fast and slow pin speeds",
    id => checkRandomDrawing(id, {}, 1 + GRAPHIC_MODULES.indexOf(id)),
)

describe.each(GRAPHIC_MODULES.slice(1))("%s", id => {
    test("sends nothing for an unchanged frame, and at most 10 writes for any one dot", async () => {
        const { width, height } = findModule(id)
        const dots = [
            [0, 0],
            [63, 7],
            [64, 8],
            [width - 1, height - 1],
            [width - 7, 16],
            [5, 15],
        ]
        const result = await run(
            id,
            `
            lcd.image.drawLine(0, 3, ${width}, 60, 1)
            await lcd.show()
            console.log("drawn")
            await lcd.show()
            console.log("dot -1")
            ${dots.map(([x, y], i) => `lcd.image.set(${x}, ${y}, 1); await lcd.show(); await logImage("dot ${i}", lcd.image)`).join("\n")}`,
        )
        expect(writesBetween(result, "drawn", "dot -1")).toBe(0)
        for (const i of dots.keys())
            expect(writesBetween(result, `dot ${i - 1}`, `dot ${i}`)).toBeLessThanOrEqual(10)
        expectImagesShown(result)
    })

    test("loses nothing that other fibers draw or show meanwhile, and keeps none waiting 50 ms", async () => {
        const result = await run(
            id,
            `
            const image = lcd.image
            for (let x = 0; x < image.width; x += 3) image.drawLine(x, 0, image.width - x, image.height, 1)
            let busy = 2, turns = 0, longest = 0
            async function show() { await lcd.show(); busy-- }
            show.start()
            await ds.sleep(1)
            show.start()
            while (busy > 0) {
                // Both before and behind the place that the transfer has reached.
                image.fillRect(turns * 5, 0, 3, image.height, turns++ & 1)
                const before = ds.millis()
                await ds.sleep(1)
                longest = Math.max(longest, ds.millis() - before)
            }
            await lcd.show()
            console.log("turns " + turns + " longest " + longest)
            await logImage("end", image)`,
            {},
            { pinNs: 20_000 },
        )
        const [turns, longest] = result.log[0].match(/\d+/g).map(Number)
        expect(turns).toBeGreaterThan(3)
        expect(longest).toBeLessThanOrEqual(50)
        expectImagesShown(result)
    })
})
