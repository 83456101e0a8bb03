import { readdirSync, readFileSync } from "node:fs"
import { compileFirmware, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { firmwareSource, isBlank } from "../support/firmware.js"
import { SWEEPING } from "../support/sweep.js"

const PROGRAMS = {
    "examples/bar-graph.ts": { module: "hd44780-20x4" },
    "examples/menu.ts": { module: "wg12864a", buttons: ["ok", "up", "ok", "down", "up"] },
    "examples/scrolling-log.ts": { module: "asi-12812as" },
    "examples/text-over-graphics.ts": { module: "asi-b-24012bs" },
    "examples/thermostat.ts": { module: "wg12864a", sensor: "temperature" },
    "examples/thermostat-20x2.ts": { module: "asi-202bs", sensor: "temperature" },
    "examples/weather-station.ts": { module: "wg12864a", sensor: "temperature" },
    "src/main.ts": { module: "wg12864a" },
}
const SETTLED_MS = 5000
const LATE_MS = SWEEPING ? 600_000 : 40_000

/** What a turn of the probe's loop takes of the heap, measured against a buffer of known size. */
const BALLAST_BYTES = 29
/** The probe may come in the middle of an update, whose calls are on the heap too. */
const SLACK_BYTES = 512

/** Once GP28 is high, it fills the heap and logs how far it has got, until the VM runs out. */
const PROBE = `
    import * as probe from "@devicescript/core"
    import "@devicescript/gpio"
    async function fillHeap() {
        const trigger = probe.gpio(28)
        trigger.setMode(probe.GPIOMode.InputPullDown)
        while (!trigger.value) await probe.sleep(250)
        let ballast: unknown[]
        for (let count = 1; ; count++) {
            ballast = [ballast]
            console.log("room " + count)
        }
    }
    fillHeap.start()
`

/** Something happens every second. */
function usage({ buttons, sensor }, forMs) {
    return Array.from({ length: forMs / 1000 }, (_, second) => {
        const at = 1000 * (second + 1)
        if (sensor) return { name: sensor, value: ((second * 37) % 500) / 10 - 15, at }
        const name = buttons?.[second % buttons.length]
        return name ? [1, 0].map(value => ({ name, value, at: at - 100 * value })) : []
    }).flat()
}

async function runThenProbe(firmware, program, forMs) {
    let freeBytes
    const result = await simulate(firmware, {
        module: program.module,
        forMs: forMs + 5000,
        inputs: [...usage(program, forMs), { name: "GP28", value: 1, at: forMs }],
        keepLog: false,
        onLog: line => {
            if (line.startsWith("room ")) freeBytes = Number(line.slice(5)) * BALLAST_BYTES
        },
    })
    expect(result.error).toMatch(/memory/i)
    return { ...result, freeBytes }
}

async function earlyAndLate(source, program, lateMs = LATE_MS) {
    const firmware = compileFirmware({ source: PROBE + source })
    const early = await runThenProbe(firmware, program, SETTLED_MS)
    const late = await runThenProbe(firmware, program, lateMs)
    return { early, late, grownBytes: early.freeBytes - late.freeBytes }
}

test("every example is listed", () => {
    const examples = readdirSync("examples").filter(name => !/\.test\.ts$|^heating/.test(name))
    expect(Object.keys(PROGRAMS)).toEqual(
        expect.arrayContaining(examples.map(name => `examples/${name}`)),
    )
})

test.for(Object.keys(PROGRAMS))("%s runs on and on, in a heap that does not grow", async path => {
    const source = readFileSync(path, "utf8").replace("./heating", "../examples/heating")
    const { early, late, grownBytes } = await earlyAndLate(source, PROGRAMS[path])
    expect([late.violations, late.diagnosis]).toEqual([[], []])
    expect(isBlank(late)).toBe(false)
    expect(late.busWrites).toBeGreaterThan(2 * early.busWrites)
    expect(grownBytes).toBeLessThan(SLACK_BYTES)
})

test("so does a loop that keeps giving the glyph slots to other characters", async () => {
    const source = firmwareSource(
        "asi-202bs",
        `import { font8 } from "@devicescript/graphics"
        import { formatNumber } from "devicescript-lcd"
        for (let turn = 0; ; turn++) {
            await lcd.useFont(font8())
            await lcd.defineGlyph("♥", [turn & 31])
            await lcd.print("♥" + String.fromCharCode(0x100 + (turn % 900)), turn % 19, 0)
            await lcd.print(formatNumber(turn / 8, 2) + " zł", 0, 1, { align: "right" })
            await ds.sleep(100)
        }`,
    )
    const { late, grownBytes } = await earlyAndLate(source, { module: "asi-202bs" })
    expect(late.violations).toEqual([])
    expect(grownBytes).toBeLessThan(SLACK_BYTES)
})

test("the probe finds a loop that keeps a few bytes each time", async () => {
    const leaking = firmwareSource(
        "asi-202bs",
        `const kept: string[] = []
        while (true) {
            kept.push("" + kept.length)
            await lcd.print(kept[kept.length - 1], 0, 0)
            await ds.sleep(250)
        }`,
    )
    const { grownBytes } = await earlyAndLate(leaking, { module: "asi-202bs" }, 30_000)
    expect(grownBytes).toBeGreaterThan(SLACK_BYTES)
})
