import { expect, test } from "vitest"
import { maskOf } from "../../../sim/bus/signals.js"
import {
    excerpt,
    messages,
    resampled,
    rewired,
    tracePlayer,
    traceRun,
} from "../../support/bus-traces.js"
import { build, DATA4 } from "../../support/firmware.js"
import { OTHER_DRIVERS, traceOf, USUAL_DRIVERS, withPolls } from "../../support/other-drivers.js"

const play = tracePlayer()
const CHIPS = Object.keys(USUAL_DRIVERS)

test.for(Object.keys(OTHER_DRIVERS))("%s is not diagnosed", async name => {
    const { diagnosis, violations, pixels, displayOn } = await play(traceOf(OTHER_DRIVERS[name]))
    expect([diagnosis, violations]).toEqual([[], []])
    expect(pixels.join().includes("1") && displayOn).toBe(!name.includes("switched off"))
})

test.for(Object.keys(OTHER_DRIVERS))("%s is not diagnosed when polls are added", async name => {
    expect(messages(await play(traceOf(withPolls(OTHER_DRIVERS[name]))))).toBe("")
})

test.for(CHIPS)("a capture of the %s may end anywhere", async chip => {
    const trace = traceOf(USUAL_DRIVERS[chip])
    for (let end = 2; end < 400; end = Math.ceil(end * 1.2))
        expect(messages(await play(excerpt(trace, 0, end))), `${end} changes`).toBe("")
})

test.for(CHIPS)("a slow rate that catches every strobe of the %s is no fault", async chip => {
    const result = await play(resampled(traceOf(USUAL_DRIVERS[chip]), 1000))
    expect(result.diagnosis).toEqual([])
})

test("data lines that are cleared between transfers are no sign of missed strobes", async () => {
    const go = build(
        "t6963c-64x16",
        'lcd.image.print("Hello!", 2, 2); lcd.image.drawLine(0, 15, 127, 9, 1); await lcd.show()',
    )
    const { trace } = await traceRun(go)
    // One sample to a pin write: every strobe is caught, and is one sample long.
    const result = await play(resampled(trace, 8900))
    expect(result.notes.join()).toContain("no strobe is longer than one sample")
    expect(result.diagnosis).toEqual([])
})

test("lines that are rightly strapped are no fault, probed or not", async () => {
    const trace = traceOf(USUAL_DRIVERS.LC7981)
    const straps = maskOf(["RW", "CS", "RESET", "DISPOFF"])
    expect(new Set(trace.changes.map(({ levels }) => levels & straps)).size).toBe(1)
    expect((await play(trace)).diagnosis).toEqual([])
    expect((await play({ ...trace, wired: trace.wired & ~straps })).diagnosis).toEqual([])
})

test("a chip select may serve as the strobe, with WR tied low", async () => {
    const [WR, CE] = [maskOf(["WR"]), maskOf(["CE"])]
    const trace = rewired(
        traceOf(USUAL_DRIVERS.T6963C),
        levels => (levels & ~WR) | (levels & WR ? CE : 0),
    )
    const result = await play(trace)
    expect([result.diagnosis, result.displayOn]).toEqual([[], true])
})

test("two displays on one bus are no fault, wherever the run or the capture ends", async () => {
    const go = build(
        "wg12864a",
        `
        lcd.image.print("graphics", 0, 0)
        await lcd.show()
        const status = await startASI202BS({ ${DATA4}, rs: pins.GP8, e: pins.GP14 })
        for (let n = 0; n < 5; n++) {
            await status.print("frame " + n, 0, 0)
            lcd.image.print("" + n, n * 20, 30)
            await lcd.show()
        }`,
    )
    for (const module of ["wg12864a", "asi-202bs"]) {
        for (const forMs of [1, 60, 90, 150, 200, 230, undefined]) {
            const { result, trace } = await traceRun(go, { module, forMs, faulty: true })
            // Until its start call, the second display is not wired at all.
            if (module === "asi-202bs" && /starts a KS0108/.test(messages(result))) continue
            expect(result.diagnosis, `${module} for ${forMs} ms`).toEqual([])
            expect(messages(await play(trace)), `${module} for ${forMs} ms`).toBe("")
        }
    }
})
