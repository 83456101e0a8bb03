import { assertClean } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { build, expectImagesShown, rows, rules } from "../support/firmware.js"
import { sample } from "../support/sweep.js"

const PIN_SPEEDS = [500, 1000, 2400, 3100, 4700, 6500, 8900, 13_000, 20_000]

const GRAPHICS = `
    console.log("before")
    lcd.image.fillRect(0, 0, 100, 24, 1)
    await lcd.show()
    console.log("after")
    lcd.image.print("slow clone", 3, 30)
    await lcd.show()
    await logImage("end", lcd.image)`
const TEXT = `
    await lcd.clear()
    console.log("before")
    await lcd.print("aaaaaaaaaaaaaaaaaaaa")
    console.log("after")
    await lcd.print("WrapTest", 0, 1)`

// Each clone is as slow as its driver allows for, and `waitNs` is that allowance.
describe.each([
    { id: "asi-202bs", setup: {}, factor: 65 / 43, waitNs: 65_000, leastWrites: 12 },
    { id: "asi-202bs", setup: { wide: true }, factor: 65 / 43, waitNs: 65_000, leastWrites: 2 },
    { id: "wg12864a", setup: {}, factor: 28 / 12, waitNs: 28_000, leastWrites: 2 },
    { id: "asi-12812as", setup: {}, factor: 2, waitNs: 12_000, leastWrites: 2 },
    { id: "asi-b-24012bs", setup: {}, factor: 10 / 8.2, waitNs: 10_000, leastWrites: 2 },
])("$id $setup", ({ id, setup, factor, waitNs, leastWrites }) => {
    test("meets the slowest chip's limits at every pin speed, with little to spare", async () => {
        const go = build(id, id === "asi-202bs" ? TEXT : GRAPHICS, setup)
        for (const pinNs of sample(PIN_SPEEDS, 3)) {
            const result = await go({ pinNs, faults: [{ kind: "slow", factor }] })
            assertClean(result)
            if (result.text) expect(rows(result)[1]).toBe("WrapTest")
            else expectImagesShown(result)

            // A run of equal bytes: strobes, the padding for this speed, and a few addresses.
            const [before, after] = [result.at("before"), result.at("after")]
            const perByte =
                (after.pinWrites - before.pinWrites) /
                (result.text ? 21 : after.busWrites - before.busWrites)
            const addresses = id === "asi-b-24012bs" ? 3 + (0.1 * 150_000) / pinNs : 3.5
            expect(perByte).toBeLessThan(leastWrites + (1.3 * waitNs) / pinNs + addresses)
        }
    })
})

test("a slow clear loses no character, and waitScale covers a slower one", async () => {
    const body = 'await lcd.print("old"); await lcd.clear(); await lcd.print("WrapTest")'
    const clearTakes = ms => ({ faults: [{ kind: "slow", factor: ms / 1.53 }], pinNs: 20_000 })
    const usual = build("hd44780-20x4", body)
    const inTime = await usual(clearTakes(3))
    expect([inTime.violations, rows(inTime)]).toEqual([[], ["WrapTest", "", "", ""]])
    expect(rules((await usual(clearTakes(10))).violations)).toEqual(["write-while-busy"])

    const patient = build("hd44780-20x4", body, { options: "waitScale: 5" })
    for (const pinNs of [500, 20_000]) {
        const result = await patient({ ...clearTakes(10), pinNs })
        assertClean(result)
        expect(rows(result)[0]).toBe("WrapTest")
    }
})

test("the largest waitScale at the fastest pin speed stays within the VM's limit on opcodes", async () => {
    const result = await build("t6963c-128x64", GRAPHICS, { options: "waitScale: 10" })({
        pinNs: 500,
    })
    assertClean(result)
    expectImagesShown(result)
})

test("start-up waits are true minimums, even while another fiber hogs the processor", async () => {
    const go = build(
        "asi-202bs",
        `
        async function hog() {
            while (true) {
                for (let i = 0; i < 300; i++) pins.GP20.setMode(ds.GPIOMode.OutputLow)
                await ds.sleep(1)
            }
        }
        hog.start()
        await ds.sleep(3)
        await lcd.init()
        ${TEXT}`,
        { options: "autoInit: false" },
    )
    for (const pinNs of [500, 3000, 20_000]) {
        const times = []
        const result = await go({
            pinNs,
            faults: [{ kind: "slow", factor: 65 / 43 }],
            onInstruction: timeNs => times.push(timeNs),
        })
        assertClean(result)
        expect(times[0]).toBeGreaterThan(40e6)
        expect(times[1] - times[0]).toBeGreaterThan(4.1e6)
        expect(times[2] - times[1]).toBeGreaterThan(100e3)
    }
})

test("with R/W wired, a byte is polled for only where that is faster than waiting", async () => {
    const go = build("wg12864a", GRAPHICS, { reads: true })
    const reads = async pinNs => {
        const result = await go({ pinNs })
        assertClean(result)
        return result.at("after").busReads - result.at("before").busReads
    }
    expect(await reads(8900)).toBe(0)
    expect(await reads(500)).toBeGreaterThan(300)
})
