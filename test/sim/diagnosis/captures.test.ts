import { describe, expect, test } from "vitest"
import { BIT } from "../../../sim/bus/signals.js"
import { excerpt, messages, resampled, rewired, tracePlayer } from "../../support/bus-traces.js"
import { OTHER_DRIVERS, traceOf, USUAL_DRIVERS } from "../../support/other-drivers.js"
import { wiringFaults } from "../../support/wiring-faults.js"

const play = tracePlayer()

// prettier-ignore
const CHIPS = {
    HD44780: { strobe: "E", register: "RS", read: "RW stuck high", on: [/\b0c$/, "08"], megahertz: 10 },
    KS0108: { strobe: "E", register: "RS", read: "RW stuck high", on: [/3f/g, "3e"], megahertz: 5 },
    LC7981: { strobe: "E", register: "RS", read: "RW stuck high", on: ["=32", "=12"], megahertz: 5 },
    T6963C: { strobe: "WR", register: "CD", read: "RD stuck low", on: [/98$/, "90"], megahertz: 25 },
}

function withFault(driver, name) {
    const trace = traceOf(driver)
    return play(rewired(trace, wiringFaults(trace.wired).find(fault => fault.name === name).carry))
}

function only(lines, message) {
    return [{ lines, message: expect.stringMatching(message) }]
}

describe.for(Object.keys(CHIPS))("a capture of the %s", chip => {
    const { strobe, register, read, on, megahertz } = CHIPS[chip]
    const driver = USUAL_DRIVERS[chip]
    const data = driver.lines.filter(line => /^D\d/.test(line))

    test.for([
        [`${strobe} stuck low`, [strobe], /never pulses: it is low .* Check its wire/],
        [`${strobe} stuck high`, [strobe], /never pulses: it is high/],
        [`${strobe} inverted`, [strobe], /has the wrong polarity/],
        [read, [read.slice(0, 2)], /^all \d+ strobes were reads: .* Tie it/],
        [`${register} stuck low`, [register], /is stuck low/],
        [`${register} stuck high`, [register], /is stuck high/],
        ["D5 stuck low", ["D5"], /^D5 is stuck low: .* Check its wire/],
        ["D6 stuck high", ["D6"], /^D6 is stuck high/],
        [
            `${register} and ${strobe} swapped`,
            [register, strobe],
            /look swapped: .* a valid start-up/,
        ],
        ["D5 and D7 swapped", ["D5", "D7"], /^D5 and D7 look swapped/],
        ["data reversed", data, /look reversed/],
        ["data shifted up", data, /look shifted up by 1/],
    ])("with %s names it", async ([name, lines, message]) => {
        expect((await withFault(driver, name)).diagnosis).toEqual(only(lines, message))
    })

    test("that began too late, or has no start-up, gives both causes", async () => {
        const trace = traceOf(driver)
        const start = traceOf({ ...driver, drawing: [] }).changes.length
        for (const late of [0, 3, 30]) {
            const result = await play(excerpt(trace, start + late))
            expect(result.diagnosis).toEqual(only([], /began too late, or the start-up is missing/))
        }
    })

    test("that is never switched on says so", async () => {
        const startUp = driver.startUp.map(part => part.replace(...on))
        const result = await play(traceOf({ ...driver, startUp }))
        expect(result.diagnosis).toEqual(only([], /^the display is never switched on/))
    })

    test("that is sampled too slowly gives the rate to use", async () => {
        const result = await play(resampled(traceOf(driver), 2500))
        expect(result.diagnosis[0]).toEqual(
            only([strobe], `too slowly.* ${megahertz} MHz or more`)[0],
        )
    })

    test("in which all is well leaves contrast, power and backlight, as a note", async () => {
        const { diagnosis, notes } = await play(traceOf(driver))
        expect([diagnosis, notes.at(-1)]).toEqual([
            [],
            expect.stringMatching(/contrast, power or backlight/),
        ])
    })

    test("that draws nothing says so, as a note", async () => {
        const { diagnosis, notes } = await play(traceOf({ ...driver, drawing: [] }))
        expect([diagnosis, notes.at(-1)]).toEqual([[], expect.stringMatching(/nothing is drawn/)])
    })
})

test.for([
    ["KS0108", "CS2 stuck high", ["CS2"], /^chip 2 of 2 is never selected/],
    ["KS0108", "CS1 stuck low", ["CS1"], /^CS1 is stuck active/],
    ["KS0108", "CS1 inverted", ["CS1"], /^CS1 has the wrong polarity/],
    ["KS0108", "RESET stuck low", ["RESET"], /holds the chip in reset/],
    [
        "LC7981",
        "CS stuck high",
        ["CS"],
        /^no chip is ever selected.* stuck or of the wrong polarity/,
    ],
    ["LC7981", "RESET stuck low", ["RESET"], /holds the chip in reset/],
    ["LC7981", "DISPOFF stuck low", ["DISPOFF"], /blanks the screen/],
    ["T6963C", "CE inverted", ["CE"], /^no chip is ever selected/],
    ["T6963C", "RESET stuck low", ["RESET"], /holds the chip in reset/],
])("a capture of the %s with %s names it", async ([chip, name, lines, message]) => {
    expect((await withFault(USUAL_DRIVERS[chip], name)).diagnosis).toEqual(only(lines, message))
})

test("swapped selects are a note, as a driver may begin on the right", async () => {
    const { diagnosis, notes } = await withFault(USUAL_DRIVERS.KS0108, "CS1 and CS2 swapped")
    expect(diagnosis).toEqual([])
    expect(notes.at(-1)).toMatch(/CS1 and CS2 look swapped, or CS1 and CS2 have the wrong polarity/)
})

test.for([
    ["HD44780 on eight lines", "asi-12812as", /^the traffic is for the HD44780/],
    ["KS0108 page by page", "hd44780-20x4", /^the traffic is for the KS0108/],
    ["KS0108 page by page", "asi-12812as", /^the traffic is for the KS0108/],
    ["LC7981 row by row", "asi-202bs", /^the traffic is for the LC7981/],
    ["LC7981 row by row", "asi-12812as", /sets up 160x80 dots, but the screen has 128x128/],
    ["T6963C in auto mode", "t6963c-320x64", /rows of 30 bytes cover 240 of the screen's 320 dots/],
])("%s on %s is the wrong --module", async ([name, module, message]) => {
    const result = await play(traceOf(OTHER_DRIVERS[name]), { module })
    expect(result.diagnosis).toEqual(only([], message))
    expect(messages(result)).toContain("--module")
})

test("a KS0108 that is wider than --module is a note, as a second device looks the same", async () => {
    const { diagnosis, notes } = await play(traceOf(USUAL_DRIVERS.KS0108), {
        module: "ks0108-64x64",
    })
    expect([diagnosis, notes.at(-1)]).toEqual([[], expect.stringMatching(/wider than --module/)])
})

test("a start-up that comes after a great many writes is still seen", async () => {
    const driver = USUAL_DRIVERS.LC7981
    const result = await play(traceOf({ ...driver, startUp: ["=55*33000", ...driver.startUp] }))
    expect([result.diagnosis, result.displayOn]).toEqual([[], true])
})

test("FS at the wrong level is named", async () => {
    const trace = traceOf(USUAL_DRIVERS.T6963C)
    const result = await play({
        ...rewired(trace, levels => levels | BIT.FS),
        wired: trace.wired | BIT.FS,
    })
    expect(result.diagnosis).toEqual(only(["FS"], /FS is high, for 6 dots a byte/))
})

test("a four-line bus that falls out of step is not blamed on its start-up", async () => {
    const lines = Array(8).fill(["80", "'Hello"]).flat()
    const result = await play(
        traceOf({ ...USUAL_DRIVERS.HD44780, drawing: [...lines, "n0", ...lines] }),
    )
    expect(result.diagnosis).toEqual(
        only([], /turns to nonsense after a valid start-up.* noise on E/),
    )
})
