import { assertClean } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { build, expectImagesShown, run, writesBetween } from "../support/firmware.js"
import { TEXTURES } from "../support/textures.js"

// At 20 µs no byte needs padding. At 4.7 µs each does, and a KS0108 still takes the loop for noise.
test.each([
    { id: "wg12864a", factor: 28 / 12 },
    { id: "asi-b-24012bs", factor: 10 / 8.2 },
])("every loop gives $id the right bytes, and skips a busy middle", async ({ id, factor }) => {
    const go = build(id, TEXTURES)
    for (const pinNs of [4700, 20_000]) {
        const result = await go({ pinNs, faults: [{ kind: "slow", factor }] })
        assertClean(result)
        expectImagesShown(result)
        expect(writesBetween(result, "textures", "ends")).toBeLessThan(160)
    }
})

test("two buses that alternate in the same loops keep to their own pins and waits", async () => {
    const body = `
        const data = [${[14, 15, 16, 17, 18, 19, 20, 21].map(gpio => `pins.GP${gpio}`)}]
        const other = await startT6963C({ data, cd: pins.GP22, wr: pins.GP26, width: 128, height: 64 })
        export let turns = 0
        async function keepBusy() {
            for (; ; turns++) {
                other.image.fillRect(0, 0, 40, 8, ~turns & 1)
                await other.show()
            }
        }
        const busy = keepBusy.start()
        ${TEXTURES}
        busy.terminate()
        console.log("turns " + turns)`
    const result = await run("wg12864a", body, {}, { faults: [{ kind: "slow", factor: 28 / 12 }] })
    expectImagesShown(result)
    expect(result.log).not.toContain("turns 0")
})
