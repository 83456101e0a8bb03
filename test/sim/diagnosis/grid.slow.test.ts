import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { rewired, traceFile, tracePlayer, traceRun } from "../../support/bus-traces.js"
import { build } from "../../support/firmware.js"
import { traceOf, USUAL_DRIVERS } from "../../support/other-drivers.js"
import { outcomeOf, wiringFaults } from "../../support/wiring-faults.js"
import { sample } from "../../support/sweep.js"

const play = tracePlayer()
const folder = process.env.LCD_CAPTURES

const TEXT = 'await lcd.print("Hello, world!", 0, 0); await lcd.print("21.5 C", 0, 1)'
const PICTURE =
    'lcd.image.print("Hello!", 2, 2); lcd.image.drawLine(0, 15, 127, 9, 1); await lcd.show()'
const RESET = "reset: pins.GP13"

// A small screen has the same start-up as a large one, and takes less time to clear.
const OURS = {
    HD44780: [
        ["hd44780-16x2", TEXT, {}],
        ["hd44780-16x2", TEXT, { wide: true }],
    ],
    KS0108: [["wg12864a", PICTURE, { options: RESET }]],
    LC7981: [["lc7981-64x32", PICTURE, { options: `${RESET}, cs: pins.GP10, dispOff: pins.GP11` }]],
    T6963C: [["t6963c-64x16", PICTURE, { options: `${RESET}, ce: pins.GP10` }]],
}

const RECORDED = {
    HD44780: [
        ["hd44780-blink.sr", "hd44780-16x2"],
        ["hd44780-customcharacter.sr", "hd44780-16x2"],
        ["hd44780-reset-init-hello.vcd", "hd44780-16x2"],
        ["hd44780-scroll.sr", "hd44780-16x2"],
        ["hd44780-shiftcursor.sr", "hd44780-16x2"],
        ["hd44780-test_204.sr", "hd44780-20x4"],
    ],
    KS0108: [["ks0108-u8g2.vcd", "wg12864a"]],
    LC7981: [["lc7981-u8g2.vcd", "asi-12812as"]],
    T6963C: [["t6963c-u8g2.vcd", "asi-b-24012bs"]],
}

const replayed = trace => ({
    faults: wiringFaults(trace.wired),
    inject: fault => play(fault ? rewired(trace, fault.carry) : trace),
})

/** The rows of the table in the manual. Each gives the grids of one controller. */
const SOURCES = {
    async *"Our driver, replayed"(chip) {
        for (const program of OURS[chip]) yield replayed((await traceRun(build(...program))).trace)
    },
    async *"Our driver with reads, run"(chip) {
        for (const [module, body, setup] of OURS[chip]) {
            const go = build(module, body, { ...setup, reads: true })
            yield {
                faults: wiringFaults((await traceRun(go)).trace.wired).filter(
                    fault => fault.faults,
                ),
                inject: fault => go({ faults: fault?.faults }),
            }
        }
    },
    async *"A textbook driver, replayed"(chip) {
        yield replayed(traceOf(USUAL_DRIVERS[chip]))
    },
    async *"Recorded drivers, replayed"(chip, skip) {
        skip(!folder, "set LCD_CAPTURES to the folder of captures")
        for (const [name, module] of RECORDED[chip])
            yield replayed(await traceFile(join(folder, name), module))
    },
}

function documented(source, chip) {
    const row = readFileSync("docs/diagnosis.md", "utf8")
        .split("\n")
        .find(line => line.startsWith(`| ${source} `))
    const cells = [...row.matchAll(/(\d+) \+ (\d+) of (\d+)/g)]
    const [, named, partly, harmful] = cells[Object.keys(OURS).indexOf(chip)].map(Number)
    return { named, missed: harmful - named - partly }
}

const CELLS = Object.keys(SOURCES).flatMap((source, row) =>
    sample(Object.keys(OURS), 1, row + 3).map(chip => [source, chip]),
)

test.for(CELLS)(
    "%s: the %s's faults are named as the manual says",
    async ([source, chip], { skip }) => {
        const found = { named: [], partly: [], missed: [], wrong: [], harmless: [] }
        for await (const { faults, inject } of SOURCES[source](chip, skip)) {
            const healthy = await inject()
            expect(healthy.diagnosis).toEqual([])
            for (const fault of faults)
                found[outcomeOf(fault, await inject(fault), healthy)].push(fault.name)
        }
        const { named, partly, missed, wrong } = found
        const promised = documented(source, chip)
        const details = `in part: ${partly.join(", ")}; missed: ${missed.join(", ")}`
        expect(wrong).toEqual([])
        expect(named.length, details).toBeGreaterThanOrEqual(promised.named)
        expect(missed.length, details).toBeLessThanOrEqual(promised.missed)
    },
)
