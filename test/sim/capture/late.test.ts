import { toPng } from "devicescript-lcd/sim"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { drawPanel } from "../../../sim/render/terminal.js"
import { excerpt, messages, rewired, tracePlayer } from "../../support/bus-traces.js"
import { replayer } from "../../support/captures.js"
import { OTHER_DRIVERS, traceOf, USUAL_DRIVERS, withPolls } from "../../support/other-drivers.js"
import { SWEEPING } from "../../support/sweep.js"
import { backpackTransfers, i2cTrace, toVcd } from "../../support/traffic.js"
import { wiringFaults } from "../../support/wiring-faults.js"

const play = tracePlayer()
const playFile = replayer()

const TEXT = ["80", "'Hello, world!", "c0", "'Count: 42", "c7", "'43"]
const FOUR_LINES = { ...USUAL_DRIVERS.HD44780, drawing: TEXT }
const STREAMS = {
    ...USUAL_DRIVERS.T6963C,
    startUp: ["=00 =00 42 =1e =00 43 80 98"],
    drawing: ["00", "3c", "78", "b4"].map(low => `=${low} =00 24 b0 =a5*20 =${low}*20 b2`),
}
const DRIVERS = {
    "HD44780 on four lines": FOUR_LINES,
    "HD44780 that polls": withPolls(FOUR_LINES),
    "HD44780 on eight lines": { ...OTHER_DRIVERS["HD44780 on eight lines"], drawing: TEXT },
    KS0108: USUAL_DRIVERS.KS0108,
    "KS0108 that polls": OTHER_DRIVERS["KS0108 that polls"],
    LC7981: USUAL_DRIVERS.LC7981,
    "LC7981 that polls": OTHER_DRIVERS["LC7981 that polls"],
    T6963C: STREAMS,
    "T6963C that polls": withPolls(STREAMS),
}

/** From `skipped` changes after the start-up on. */
function lateTrace(driver, skipped = 0) {
    return excerpt(
        traceOf(driver),
        traceOf({ ...driver, drawing: [] }).changes.length - 1 + skipped,
    )
}

/** A row of "0", "1" and "?" for each row of dots. */
const marked = ({ pixels, unknown }) =>
    pixels.map((row, y) => row.replace(/./g, (dot, x) => (unknown?.[y][x] === "1" ? "?" : dot)))

describe.for(Object.entries(DRIVERS))("a late capture of the %s", ([name, driver]) => {
    test("is told to use --running", async () => {
        expect(messages(await play(lateTrace(driver)))).toMatch(
            /^the capture began too late.* --running/,
        )
    })

    test("gives with --running what the whole capture draws", async () => {
        const whole = await play(traceOf(driver))
        const late = await play(lateTrace(driver), { running: true })
        if (whole.text) expect(late.text).toEqual(["Hello, world!���", "Count: 43�������"])
        else expect(marked(late)).toEqual(marked(whole))
        expect(late.notes.at(-1)).toContain("the picture is there")
    })

    test("raises no alarm and shows no wrong dot, wherever it begins", async () => {
        const whole = marked(await play(traceOf(driver))).join("")
        const { length } = lateTrace(driver).changes
        const check = async skipped => {
            const late = await play(lateTrace(driver, skipped), { running: true })
            expect([late.violations, late.diagnosis]).toEqual([[], []])
            const dots = [...marked(late).join("")]
            expect(dots.findIndex((dot, i) => dot !== "?" && dot !== whole[i])).toBe(-1)
            expect(dots).toContain("1")
        }
        await fc.assert(
            fc.asyncProperty(fc.nat(name.startsWith("HD") ? length >> 1 : 400), check),
            {
                seed: 3,
                numRuns: SWEEPING ? 150 : 8,
            },
        )
    })
})

test("what comes before the first address is left out, and said to be", async () => {
    const { text, notes, pixels } = await play(lateTrace(USUAL_DRIVERS.HD44780), { running: true })
    expect([text[0], pixels[0]]).toEqual(["�".repeat(16), "0".repeat(80)])
    expect(notes.join()).toMatch(/before the first address is left out.*not write 920 of the dots/)
})

test("probes on the four lines that an HD44780's driver does not use do no harm", async () => {
    const trace = rewired(lateTrace(FOUR_LINES), levels => levels | 0x0f)
    const result = await play({ ...trace, wired: trace.wired | 0x0f }, { running: true })
    expect([result.text[0], result.violations]).toEqual(["Hello, world!���", []])
})

test("a backpack's capture may begin anywhere too, even within a transfer", async () => {
    const trace = i2cTrace(backpackTransfers("Over I2C"))
    const perTransfer = trace.states.length / backpackTransfers("Over I2C").length
    // The address is set by transfers 42 to 47.
    for (const transfers of [30, 33.5, 36, 38.2, 39, 42]) {
        const late = {
            ...trace,
            states: trace.states.slice(Math.floor(transfers * perTransfer) - 2),
        }
        const { text, violations, diagnosis } = await playFile(toVcd(late), { running: true })
        expect([text[0].slice(0, 8), violations, diagnosis]).toEqual(["Over I2C", [], []])
    }
})

test("an update of one half of a KS0108 is no dead select, and the other half is shaded", async () => {
    const trace = lateTrace({ ...USUAL_DRIVERS.KS0108, drawing: ["@1 b8 40 =ff*64"] })
    expect(messages(await play(trace))).toMatch(/^the capture began too late/)
    const result = await play(trace, { running: true })
    expect(result.diagnosis).toEqual([])
    expect(drawPanel(result)).toContain("█".repeat(64) + "░".repeat(64))
    expect(toPng(result).equals(toPng({ ...result, unknown: undefined }))).toBe(false)
})

test("single dots that a T6963C is told to set are known, and their neighbours are not", async () => {
    const trace = lateTrace({ ...STREAMS, drawing: ["=00 =00 24 ff f6"] })
    expect(marked(await play(trace, { running: true }))[0].slice(0, 4)).toBe("10??")
})

test("--running still finds a fault", async () => {
    const trace = lateTrace(USUAL_DRIVERS.KS0108)
    const { carry } = wiringFaults(trace.wired).find(({ name }) => name === "RS and E swapped")
    const { diagnosis } = await play(rewired(trace, carry), { running: true })
    expect(diagnosis[0].lines).toEqual(["RS", "E"])
})
