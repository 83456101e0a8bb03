// A Pico's waits are shortened by its own work. The VM never takes that path, so the arithmetic
// is run on its own here, and held against the least times that a Pico has been seen to take.
import { assertClean, simulate } from "devicescript-lcd/sim"
import { beforeAll, expect, test } from "vitest"

const cases = {}
beforeAll(async () => {
    const source = `
        import * as ds from "@devicescript/core"
        import { paddingOf, periodOf } from "./bus/gpio/padding"
        import { clockHz, turnsAfter } from "./bus/shift/pace"
        function tell(kind: string, values: number[]) { console.log(kind + " " + values.join(" ")) }
        for (const writeUs of [0.5, 2.4, 7.7, 12]) for (const us of [0, 4.2, 10, 28, 65, 150, 1500]) {
            for (const pico of [0, 1]) {
                tell("padding", [us, writeUs, pico, paddingOf(periodOf(us, writeUs), 3, 48, pico > 0)])
                for (const bytes of [1, 2, 64]) {
                    const pace = { byteUs: 28, writeUs, trailingBytes: 9, onPico: pico > 0 }
                    tell("turns", [us, writeUs, pico, bytes, turnsAfter(pace, bytes, us, 220)])
                }
            }
            await ds.sleep(1)
        }
        for (let tenths = 30; tenths <= 1000; tenths++) {
            tell("clock", [tenths / 10, clockHz(tenths / 10, true), clockHz(tenths / 10, false)])
            await ds.sleep(1)
        }`
    const result = await simulate({ source }, { module: "asi-202bs", wiring: "pico" })
    assertClean(result)
    for (const [kind, ...values] of result.log.map(line => line.split(" ")))
        (cases[kind] ??= []).push(values.map(Number))
})

test("padding covers the busy time, with less than one pin write to spare", () => {
    for (const [us, writeUs, pico, padding] of cases.padding) {
        const spentUs = (3 + padding + (pico ? 8 : 0)) * writeUs
        expect(spentUs).toBeGreaterThanOrEqual(us)
        if (padding > 0) expect(spentUs).toBeLessThan(us + writeUs)
    }
})

test("the wait after a transfer covers the FIFO and the rest, with less than a turn to spare", () => {
    for (const [restUs, writeUs, pico, bytes, turns] of cases.turns) {
        const neededUs = Math.min(bytes, 9) * 28 * (9.5 / 8) + restUs
        const turnUs = writeUs + (pico ? 15 : 0)
        const spentUs = turns * turnUs + (pico ? 30 + 220 : 0)
        expect(spentUs).toBeGreaterThanOrEqual(neededUs)
        if (turns > 0) expect(spentUs).toBeLessThan(neededUs + turnUs)
    }
})

test("no SPI makes a byte faster than asked", () => {
    for (const [byteUs, picoHz, esp32Hz] of cases.clock) {
        // The two dividers, as the Pico's SDK looks for them.
        let [prescale, postdiv] = [2, 256]
        while (125e6 >= (prescale + 2) * 256 * picoHz) prescale += 2
        while (Math.floor(125e6 / (prescale * (postdiv - 1))) <= picoHz) postdiv--
        const picoUs = (8 * prescale * postdiv) / 125
        expect(picoUs).toBeGreaterThanOrEqual(byteUs)
        expect(picoUs).toBeLessThan(byteUs + (byteUs > 32.7 ? 32.8 : 0.7))
        expect((8 * Math.round(80e6 / esp32Hz)) / 80).toBeGreaterThanOrEqual(byteUs - 1e-9)
    }
})
