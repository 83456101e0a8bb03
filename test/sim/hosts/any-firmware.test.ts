import { assertClean, simulate } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import * as parse from "../../../sim/cli/arguments.js"
import * as mcu from "../../support/bare-metal.js"
import { scratch } from "../../support/files.js"
import { rows } from "../../support/firmware.js"

const GPIO_IN = 0xd0000004
/** Of GP8 to GP15. The top two bits are GP15's edges. */
const RAW_INTERRUPTS = 0x400140f4
const ADC = 0x4004c000
const FIFO_STATUS = 0xd0000050

const files = scratch()
// The pins of the examples of Arduino's LiquidCrystal.
const WIRING = "RS=12,E=11,D4=5,D5=4,D6=3,D7=2"
const lcd = mcu.characterModule({ rs: 12, e: 11, data: [5, 4, 3, 2] })

async function run(steps, { wiring = WIRING, inputs, ...options } = {}) {
    return await simulate(files.write("program.uf2", mcu.uf2Of(steps)), {
        module: "hd44780-16x2",
        forMs: 100,
        wiring: wiring ? parse.wiring(wiring) : undefined,
        inputs: inputs && parse.input(inputs),
        ...options,
    })
}

describe("the inputs of a UF2", () => {
    const button = [mcu.pullUp(15), lcd.start, mcu.until(GPIO_IN, 1 << 15, 0), lcd.print("low")]

    test("are its pins, and the run lasts until the last has been set", async () => {
        expect(rows(await run(button))[0]).toBe("")

        const result = await run(button, {
            inputs: "GP15=0@2500",
            forMs: undefined,
            moments: [2499, 2505],
        })
        assertClean(result)
        expect([result.at(2499), result.at(2505)].map(at => rows(at)[0])).toEqual(["", "low"])
        expect(result.notes).toEqual([])
    })

    test("have an edge only when they change, not when the bus does", async () => {
        const steps = [
            mcu.pullUp(15),
            mcu.store(RAW_INTERRUPTS, 0xc0000000),
            lcd.start,
            mcu.until(RAW_INTERRUPTS, 0x80000000, 0x80000000),
            lcd.print("rose"),
        ]
        const result = await run(steps, { inputs: "GP15=0@60,GP15=1@80", moments: [79] })
        expect([rows(result.at(79))[0], rows(result)[0]]).toEqual(["", "rose"])
    })

    test("reach the ADC as a fraction of the supply", async () => {
        const steps = [
            lcd.start,
            mcu.store(ADC, 0x1005),
            mcu.until(ADC + 4, 0xfff, 1024),
            lcd.print("1024"),
        ]
        expect(rows(await run(steps, { inputs: "GP27=0.25" }))[0]).toBe("1024")
        expect((await run(steps)).notes).toEqual([
            "GP27 has no input, so it reads 0.5 of the supply: set it with --input GP27=VALUE",
        ])
    })

    test.each([
        [
            "temperature=21",
            'input "temperature" does not work for a UF2, whose only inputs are the pins',
        ],
        ["GP11=1@50", "GP11 cannot be an input: its pin is the display's E"],
        ["GP15=0.5", "input GP15 must be 0 or 1, not 0.5"],
        ["GP26=2", "input GP26 must be from 0 to 1, not 2"],
    ])("refuse %s", async (inputs, message) => {
        await expect(run(button, { inputs })).rejects.toThrow(message)
    })

    test("are named if the firmware never reads them", async () => {
        expect((await run(button, { inputs: "GP14=1" })).notes).toEqual([
            "GP14 was given a value, but the firmware never made it an input",
        ])
    })
})

describe("--wiring", () => {
    const hello = [lcd.start, lcd.print("Hello")]

    test("takes the names on the silk screen", async () => {
        const result = await run(hello, { wiring: "rs=GP12,EN=11,DB4=5,DB5=gpio4,DB6=3,DB7=2" })
        assertClean(result)
        expect(rows(result)[0]).toBe("Hello")
    })

    test.each([
        [
            "RS=12,E=11",
            "no pin for D4, D5, D6, D7; add D4=N,D5=N,D6=N,D7=N, where N is a GPIO number",
        ],
        [`${WIRING},V0=7`, 'has no signal "V0". It needs D4, D5, D6, D7, RS, E, and may have'],
        [`${WIRING},RW=GND`, "Leave out a line that is tied to ground"],
        [`${WIRING},EN=13`, "E cannot be on both GPIO 11 and 13"],
        [`${WIRING},RW=34`, "RW is on GPIO 34, but an RP2040 has GP0 to GP29"],
        ["SDA=4,SCL=5", "give --variant backpack=common in place of --wiring"],
        ["uno", "or name the GPIO numbers: --wiring D4=N,D5=N,D6=N,D7=N,RS=N,E=N"],
    ])("explains what is wrong with %s", async (wiring, message) => {
        await expect(run(hello, { wiring })).rejects.toThrow(message)
    })

    test("is asked for, with the pins that the firmware does drive", async () => {
        const { diagnosis } = await run(hello, { wiring: "" })
        expect(diagnosis.map(entry => entry.message)).toEqual([
            expect.stringMatching(
                /^the firmware drives GP2, GP3, GP4, GP5, GP11, GP12, but the module is taken to be on D4=4,.* --wiring D4=N,/,
            ),
        ])
    })

    test("is not blamed for a broken wire because the firmware has other outputs", async () => {
        const other = mcu.characterModule({ rs: 16, e: 17, data: [18, 19, 20, 21] })
        const faults = [{ kind: "stuck", signal: "E", level: 0 }]
        const { diagnosis, notes } = await run([hello, other.start], { faults })
        expect([diagnosis.map(entry => entry.lines), notes]).toEqual([[["E"]], []])
    })

    test("is not blamed on a missing bundle where there is no DeviceScript", async () => {
        await expect(run([], { forMs: undefined })).rejects.toThrow(
            /moved none of the module's pins in 10 s: .*--wiring .*Does it wait for USB/,
        )
    })
})

describe("a program with a backpack", () => {
    const steps = mcu.i2cWrite(0x3f, 0x08)

    test.each([undefined, { backpack: "common" }])(
        "is told its variant, given %j",
        async variant => {
            const { diagnosis } = await run(steps, { wiring: "", variant })
            expect(diagnosis[0].message).toContain("give --variant backpack=common,address=0x3F")
        },
    )

    test("goes on after a write that nothing answers", async () => {
        const variant = { backpack: "common", address: 0x3f }
        const probing = [mcu.i2cWrite(0x44, 0), mcu.untilI2cEmpty, steps]
        expect((await run(probing, { wiring: "", variant })).i2c.transfers).toBe(1)
    })

    test("is not blamed for the strobe that the expander powers up in", async () => {
        const variant = { backpack: "common", address: 0x3f }
        const result = await run(steps, { wiring: "", variant })
        expect([result.i2c.transfers, result.warnings, result.violations]).toEqual([1, [], []])
        expect(JSON.stringify([result.notes, result.diagnosis])).not.toContain("capture")
        await expect(run(steps, { wiring: "", variant, inputs: "GP5=0" })).rejects.toThrow(
            "GP5 cannot be an input: its pin is the I2C bus's SCL",
        )
    })
})

test("a wait for the second core is named", async () => {
    const { notes } = await run([lcd.start, mcu.until(FIFO_STATUS, 1, 1)], { forMs: 300 })
    expect(notes).toEqual(["the firmware waits for the second core, which is not emulated"])
})
