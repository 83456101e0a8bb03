import { simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { BOARD_IDS } from "../../../sim/pinout/boards.js"
import { boardFirmware, builtInProgram } from "../../../sim/toolchain/board-firmware.js"
import { locateInSource } from "../../../sim/devicescript/compiler.js"
import { compileForBoard } from "../../../sim/toolchain/compile.js"
import { build, isBlank, ONE_OF_EACH } from "../../support/firmware.js"
import { expectSound } from "../../support/shift.js"

const DS = 'import * as ds from "@devicescript/core"'

// `test/boards/wiring.test.ts` checks the pins of every pair.
test.each(BOARD_IDS.map((board, i) => [ONE_OF_EACH[i % ONE_OF_EACH.length], board]))(
    "the demo of %s runs on %s",
    async (module, board) => {
        const source = boardFirmware({ module, board, shift: true }, builtInProgram("demo", module))
        const options = { module, wiring: `${board}-shift`, forMs: 1500, moments: [1000] }
        const result = await simulate({ source }, options)
        expectSound(result)
        expect(isBlank(result)).toBe(false)
        expect(result.pixels).not.toEqual(result.at(1000).pixels)
    },
)

test.each(["wg12864a", "asi-b-24012bs"])(
    "no transfer to %s waits for an ESP32's tick",
    async module => {
        const body = [
            "for (let n = 0; n < 8; n++) {",
            "    lcd.image.fillRect(0, 0, 99, n & 1 ? 8 : 128, n & 2 ? n & 1 : 1 - (n & 1))",
            "    await ds.sleep(n)",
            '    console.log("from " + n); await lcd.show(); console.log("to " + n)',
            "}",
        ]
        const rounds = [0, 1, 2, 3, 4, 5, 6, 7]
        const moments = rounds.flatMap(n => [`from ${n}`, `to ${n}`])
        const timesOn = async board => {
            const source = boardFirmware({ module, board, shift: true }, { imports: [DS], body })
            const { at } = await simulate({ source }, { module, moments })
            return rounds.map(n => (at(`to ${n}`).timeNs - at(`from ${n}`).timeNs) / 1e6)
        }
        const [pico, esp32] = [await timesOn("pico"), await timesOn("esp32c3_bare")]
        expect(Math.max(...pico)).toBeGreaterThan(25)
        for (const n of rounds) expect(esp32[n]).toBeLessThanOrEqual(1.5 * pico[n] + 10)
    },
)

test("loops of steady and of changing calls run on, and let a timer in", async () => {
    const result = await build(
        "t6963c-128x32",
        `
        export let ticks = 0
        setInterval(() => { ticks++ }, 2)
        for (const until = ticks + 9; ticks < until; await lcd.show()) for (let n = 1500; n; n--);
        for (const until = ticks + 9; ticks < until; await lcd.print("#", 3, 3)) for (let n = 1500; n; n--);
        for (const until = ticks + 9; ticks < until; await lcd.show()) lcd.image.fill(ticks & 1)
        console.log("done")
        while (true) await lcd.show()`,
        { shift: true },
    )({ forMs: 600 })
    expectSound(result)
    expect([result.log, result.timeNs]).toEqual([["done"], 600e6])
})

test.each(["wg12864a", "asi-b-24012bs"])(
    "only a firmware for %s that calls for it has this bus",
    module => {
        const filesOf = shift => {
            const program = { imports: [], body: ["await lcd.show()"] }
            const source = boardFirmware({ module, board: "pico", shift }, program)
            const { debug } = compileForBoard({ source })
            return debug.functions.map((_, i) => locateInSource(debug, `pc=1 @ _F${i}`)).join()
        }
        const ownCode = /bus\/shift\/|streamer|band-finder|imageSteps/i
        expect(filesOf(false)).not.toMatch(ownCode)
        const shifted = filesOf(true)
        expect(shifted).toMatch(ownCode)
        expect(shifted).not.toMatch(/paced-bus|backpack|line-probe/)
    },
)
