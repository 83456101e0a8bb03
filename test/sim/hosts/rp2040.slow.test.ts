import { assertClean, assertPicture, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { boardFirmware, builtInProgram } from "../../../sim/toolchain/board-firmware.js"
import {
    ALL_MODULES,
    backpackStart,
    firmwareSource,
    isBlank,
    rows,
} from "../../support/firmware.js"
import { runOnPico, WITHOUT_PICO } from "../../support/pico.js"

const RUNS = ALL_MODULES.flatMap(module => [false, true].map(reads => ({ module, reads })))

test.for(RUNS)(
    "the UF2 files for $module run cleanly (reads: $reads)",
    async ({ module, reads }, { skip }) => {
        skip(...WITHOUT_PICO)
        const source = name =>
            boardFirmware({ module, board: "pico", reads }, builtInProgram(name, module))

        const selfTest = await runOnPico(source("self-test"), { module })
        assertClean(selfTest)
        expect(selfTest.log).toEqual([expect.stringContaining("no fault found")])
        expect(selfTest.busReads > 0).toBe(reads)
        assertPicture(
            selfTest,
            (await simulate({ source: source("self-test") }, { module })).pixels,
        )

        const forMs = module === "asi-b-24012bs" && reads ? 9000 : 4000
        const demo = await runOnPico(source("demo"), { module, forMs, moments: [forMs - 700] })
        assertClean(demo)
        expect(isBlank(demo)).toBe(false)
        expect(demo.pixels).not.toEqual(demo.at(forMs - 700).pixels)
    },
)

test("a UF2 drives a backpack, and its exception is reported", async ({ skip }) => {
    skip(...WITHOUT_PICO)
    const body = `
        await lcd.print("Over I2C")
        throw new Error((await lcd.controller.readRam(0, 4)).toString())`
    const options = { module: "hd44780-16x2", variant: { backpack: "common" } }
    const result = await runOnPico(firmwareSource(options.module, body, backpackStart()), options)
    expect([rows(result)[0], result.violations]).toEqual(["Over I2C", []])
    expect(result.error).toMatch(/^Error: Over\n/)
})

test("a UF2 tells a bus with no I2C pins from a missing backpack", async ({ skip }) => {
    skip(...WITHOUT_PICO)
    const module = "hd44780-16x2"
    const options = { module, variant: { backpack: "common", address: 0x3f }, forMs: 1500 }
    const errorOf = async setup =>
        (await runOnPico(firmwareSource(module, "", setup), options)).error
    expect(await errorOf({ start: backpackStart().start })).toMatch(/no I2C pins are configured/)
    expect(await errorOf(backpackStart())).toMatch(/no answer from I2C address 0x27/)
})

test("the built-in boot ROM gives the real one's log, picture and time", async ({ skip }) => {
    skip(...WITHOUT_PICO)
    const module = "wg12864a"
    const body = `
        console.log("start")
        let sum = 0
        for (let i = 1; i < 100; i++) sum += Math.pow(i / 7, 1.3) + Math.log(i) / Math.sqrt(i)
        lcd.image.print(\`\${sum}\`, 0, 0, 1)
        await lcd.show()
        console.log(sum, Math.sqrt(-sum))
        console.log("done")`
    const source = firmwareSource(module, body)
    const options = { module, until: "done", moments: ["start", "done"] }
    const real = await runOnPico(source, options)
    const ours = await runOnPico(source, { ...options, bootrom: undefined })
    const workNs = result => result.at("done").timeNs - result.at("start").timeNs
    expect([ours.log, ours.pixels, isBlank(ours)]).toEqual([real.log, real.pixels, false])
    expect(workNs(ours) / workNs(real)).toBeCloseTo(1, 1)
})
