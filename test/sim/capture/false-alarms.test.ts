import { describe, expect, test } from "vitest"
import { BIT, DATA } from "../../../sim/bus/signals.js"
import { tracePlayer, vcdOf } from "../../support/bus-traces.js"
import { replayer } from "../../support/captures.js"
import { OTHER_DRIVERS, traceOf, USUAL_DRIVERS } from "../../support/other-drivers.js"

const play = tracePlayer()
const playFile = replayer()
const rules = findings => findings.map(({ rule }) => rule)
const STROBES = BIT.E | BIT.WR | BIT.RD

/** Flips `lines` for `widthNs`, at a time when nothing else moves. */
function withSpike(trace, timeNs, lines, widthNs = 16) {
    const next = trace.changes.findIndex(change => change.timeNs > timeNs)
    const { levels } = trace.changes[next - 1]
    const spike = [
        { timeNs, levels: levels ^ lines },
        { timeNs: timeNs + widthNs, levels },
    ]
    return { ...trace, changes: trace.changes.toSpliced(next, 0, ...spike) }
}

describe.for(Object.entries(USUAL_DRIVERS))("on the %s", ([, driver]) => {
    const trace = traceOf(driver)
    const everyLine = trace.wired & ~(BIT.RD | BIT.CS | BIT.CE)
    const noisy = Array.from({ length: 12 }).reduce(
        (sofar, _, i) => withSpike(sofar, 1e6 + 502 * i, everyLine, 6 + 2 * i),
        trace,
    )

    test("spikes as the supply rises are a note", async () => {
        const [clean, result] = [await play(trace), await play(noisy)]
        expect(result).toEqual({ ...clean, notes: result.notes })
        expect(result.notes.join()).toMatch(/\d+ spikes before the first transfer/)
    })

    test("the same spike in the traffic is a violation", async () => {
        const { timeNs } = trace.changes.findLast(({ levels }) => levels & DATA)
        const result = await play(withSpike(noisy, timeNs - 50_000, BIT.E | BIT.WR))
        expect(result.violations).toContainEqual(
            expect.objectContaining({ rule: "pulse-width", measuredNs: 16, count: 1 }),
        )
    })

    test("strobes that are all as short as spikes are violations from the first", async () => {
        const changes = trace.changes.map((change, i, all) => {
            const ends = i > 1 && (all[i - 1].levels ^ all[0].levels) & STROBES
            return ends ? { ...change, timeNs: all[i - 1].timeNs + 31 } : change
        })
        const { violations, notes } = await play({ ...trace, changes })
        expect(violations.find(({ rule }) => rule === "pulse-width").timeNs).toBeLessThan(51e6)
        expect(notes.join()).not.toContain("spike")
    })
})

test("spikes do not hide which channel is which", async () => {
    let trace = traceOf(USUAL_DRIVERS.HD44780)
    for (let i = 0; i < 7; i++) trace = withSpike(trace, 1e6 + 300 * i, trace.wired)
    let channel = 0
    const unnamed = vcdOf(trace).replace(/(?<=\$var wire 1 \S )\w+/g, () => `Channel_${channel++}`)
    const { text, violations } = await playFile(unnamed)
    expect([text[0], violations]).toEqual(["Hello, world!   ", []])
})

// Each writes 5A and C3, and reads them back, after a dummy read where the chip needs one.
const READERS = {
    "HD44780 on four lines": [USUAL_DRIVERS.HD44780, "80 =5a =c3 80 <5a <c3"],
    "HD44780 on eight lines": [OTHER_DRIVERS["HD44780 on eight lines"], "80 =5a =c3 80 <5a <c3"],
    KS0108: [USUAL_DRIVERS.KS0108, "@2 b8 @1 b8 40 =5a =c3 40 <00 <5a <c3"],
    LC7981: [USUAL_DRIVERS.LC7981, "0a =00 0b =00 0c =5a =c3 0a =00 0b =00 0d <00 <5a <c3"],
    T6963C: [USUAL_DRIVERS.T6963C, "=00 =02 24 =5a c0 =c3 c0 =00 =02 24 c1 <5a c1 <c3"],
}

describe.for(Object.entries(READERS))("an early read of the %s", ([, [driver, script]]) => {
    const playing = drawing => play(traceOf({ ...driver, drawing: [drawing], readWaitNs: 500 }))

    test("is a warning if the chip gave the right bytes", async () => {
        const { violations, warnings } = await playing(script)
        expect([violations, rules(warnings)]).toEqual([[], expect.arrayContaining(["early-read"])])
    })

    test("is a violation if it gave a wrong one", async () => {
        const { violations, notes } = await playing(script.replace("<c3", "<c2"))
        expect(rules(violations)).toEqual(["read-while-busy"])
        expect(notes.join()).not.toContain("the bus is right")
    })
})

test("an early read stays a violation where nothing shows what the right byte is", async () => {
    const drawing = ["@2 b8 @1 b8 40 <00 <5a"]
    const result = await play(traceOf({ ...USUAL_DRIVERS.KS0108, drawing, readWaitNs: 500 }))
    expect(result.violations).toMatchObject([{ rule: "read-while-busy", count: 2 }])
})
