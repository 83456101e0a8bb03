import { assertClean } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { backpackStart, build, refusals, rows, run, writesBetween } from "../../support/firmware.js"

describe("I2C backpack", () => {
    test.each(["common", "lcm1602", "mjkdz", "lcdxio"])(
        "%s prints in one transfer, reads, and never flickers",
        async backpack => {
            const result = await run(
                "hd44780-16x2",
                `
            console.log("started")
            await lcd.print("Hello,backpack")
            console.log("printed")
            console.log("read " + (await lcd.controller.readRam(0, 5)).toString())
            await lcd.controller.writeRam(0, hex\`\`)
            await lcd.clear()
            await lcd.print("again")
            console.log("lit")
            await lcd.setBacklight(false)
            await lcd.print("!")`,
                backpackStart(`backpack: "${backpack}", address: 0x3f`),
            )
            expect(rows(result.at("printed"))[0]).toBe("Hello,backpack")
            expect(result.at("printed").i2c.transfers - result.at("started").i2c.transfers).toBe(1)
            expect(writesBetween(result, "started", "printed")).toBe(2 * 15)
            expect(result.log).toContain("read Hello")
            // A light that is active low is off until the first write.
            expect(result.at("lit").i2c).toMatchObject({
                backlight: true,
                backlightChanges: backpack === "common" ? 0 : 1,
            })
            expect([rows(result)[0], result.i2c.backlight]).toEqual(["again!", false])
            expect(result.warnings).toEqual([])
        },
    )

    test("says what to check when nothing answers, and shows nothing through the wrong map", async () => {
        const go = build("hd44780-16x2", 'await lcd.print("Hello")', backpackStart(""))
        const absent = await go({ variant: { address: 0x3f } })
        expect(absent.error).toMatch(/no answer from I2C address 0x27.*check SDA, SCL.*: 0x3f\n/)
        expect(rows(await go({ variant: { backpack: "mjkdz" }, faulty: true }))[0]).not.toBe(
            "Hello",
        )
    })

    test("fails as a board does when no I2C pins are configured, and says so", async () => {
        const result = await build("hd44780-16x2", "", { start: backpackStart().start })()
        expect(result.error).toMatch(/no I2C pins are configured.*configureHardware/)
    })

    test("the self-test shows its pattern with R/W grounded, and init() keeps the light off", async () => {
        const go = build(
            "hd44780-16x2",
            `
            await lcd.setBacklight(false)
            console.log(JSON.stringify(await lcd.selfTest()))
            await lcd.init()`,
            backpackStart(),
        )
        for (const faults of [[], [{ kind: "stuck", signal: "RW", level: 0 }]]) {
            const result = await go({ faults })
            expect([result.log, result.violations, result.warnings]).toEqual([["[]"], [], []])
            expect([rows(result)[0], result.i2c.backlight]).toEqual(["A12345678901234]", false])
            expect(result.busReads > 0).toBe(faults.length === 0)
        }
        const damaged = await go({ faults: [{ kind: "stuck", signal: "D5", level: 0 }] })
        expect(damaged.log[0]).toMatch(/does not read back|stays busy/)
    })
})

test("an MCP23008 board prints in one transfer, switches its light, and cannot read", async () => {
    const body = `
        console.log("started")
        await lcd.print("At:" + lcd.address)
        console.log("printed")
        await refused(async () => await lcd.controller.readRam(0, 1))
        await lcd.setBacklight(false)
        await lcd.init()`
    const result = await run("hd44780-16x2", body, backpackStart('backpack: "adafruit"'))
    expect([rows(result)[0], result.warnings]).toEqual(["At:32", []])
    expect(result.at("printed").i2c.transfers - result.at("started").i2c.transfers).toBe(1)
    expect([result.at("printed").i2c.backlight, result.i2c]).toMatchObject([
        true,
        { backlight: false, backlightChanges: 2 },
    ])
    expect(refusals(result)).toEqual([expect.stringContaining("reading needs the rw")])
})

test.each([
    [[20, 4], "rs: 4, rw: 6, e: 0, data: [7, 2, 5, 1], backlight: 3, backlightActiveLow: true"],
    [[40, 4], "rs: 0, rw: 3, e: 2, e2: 1, data: [7, 6, 5, 4]"],
])("a %j with a pin map of its own passes the self-test, and prints", async (size, map) => {
    const body = `
        console.log(JSON.stringify(await lcd.selfTest()))
        await lcd.clear()
        await lcd.setBacklight(false)
        await lcd.print("one\\ntwo\\nthree\\nfour")`
    const result = await run(
        `hd44780-${size.join("x")}`,
        body,
        backpackStart(`backpack: { ${map} }`, size),
    )
    expect([result.log, result.warnings, rows(result)]).toEqual([
        ["[]"],
        [],
        ["one", "two", "three", "four"],
    ])
    expect([result.busReads > 0, result.i2c.backlight]).toEqual([true, !map.includes("backlight")])
})

describe('address: "auto"', () => {
    const auto = options =>
        build(
            "hd44780-16x2",
            'await lcd.print("At " + lcd.address)',
            backpackStart(`address: "auto", ${options}`),
        )

    test("takes the only PCF8574, and writes to nothing that may be something else", async () => {
        const go = auto("")
        const found = await go({ variant: { address: 0x3f } })
        expect([rows(found)[0], found.violations, found.notes]).toEqual(["At 63", [], []])

        for (const [variant, message] of [
            [{ otherAddress: 0x3c }, "0x27, 0x3c answered, and may be something else"],
            [{ backpack: "adafruit" }, "0x20 answered, and may be something else"],
            [{ address: 0x50 }, "These answer: 0x50\n"],
        ]) {
            const { error, busWrites, i2c } = await go({ variant })
            expect([error, busWrites, i2c.backlightChanges]).toEqual([
                expect.stringContaining(message),
                0,
                0,
            ])
        }
    })

    test("looks only at an MCP23008's addresses for one", async () => {
        const result = await auto('backpack: "adafruit"')({
            variant: { address: 0x23, otherAddress: 0x3c },
        })
        expect([rows(result)[0], result.violations]).toEqual(["At 35", []])
    })
})

test("several backpacks all work, beside a parallel module too, and the address picks one", async () => {
    const body = `
        for (const address of [0x27, 0x26]) {
            const other = await startHD44780Backpack({ columns: 16, rows: 2, address })
            await other.print("At " + address)
            console.log((await other.controller.readRam(0, 5)).toString())
        }
        await lcd.print("First")`
    const adafruit = backpackStart('backpack: "adafruit", autoInit: false')
    for (const setup of [adafruit, { before: adafruit.before }]) {
        const go = build("hd44780-16x2", body, setup)
        for (const [variant, text] of [
            [{}, "First"],
            [{ address: 0x26 }, "At 38"],
        ]) {
            const result = await go({ variant })
            assertClean(result)
            expect([rows(result)[0], result.log]).toEqual([text, ["At 39", "At 38"]])
        }
    }
})
