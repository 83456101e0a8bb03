import { describe, expect, test } from "vitest"
import { rules } from "../../support/firmware.js"
import { Waveform } from "../../support/waveform.js"

// The figures are typed in again from the datasheets, so that a typo in the catalog fails here.
// prettier-ignore
const LIMITS = {
    "asi-202bs": { setup: 40, hold: 10, dataSetup: 80, dataHold: 10, pulse: 230, cycle: 1200, release: 10, busy: 43_000, powerOn: 15e6 },
    wg12864a: { setup: 140, hold: 10, dataSetup: 200, dataHold: 10, pulse: 450, pause: 450, cycle: 1000, release: 20, busy: 12_000, powerOn: 1e6, reset: 1000 },
    "asi-12812as": { setup: 140, hold: 10, dataSetup: 225, dataHold: 20, pulse: 450, pause: 450, cycle: 1000, release: 20, busy: 4000, powerOn: 1e6, reset: 1000 },
    "asi-b-24012bs": { setup: 100, hold: 10, dataSetup: 80, dataHold: 40, pulse: 80, access: 150, release: 50, busy: 4100, powerOn: 1e6, reset: 1300 },
}

const dataRegister = id => (id === "asi-202bs" || id === "wg12864a" ? 1 : 0)

/** For each limit: its rule, and a waveform in which that one interval is `ns`. */
const WAVEFORMS = {
    setup: ["setup", (id, ns) => new Waveform(id).write(1, 0x90, { setup: ns })],
    hold: ["hold", (id, ns) => new Waveform(id).write(1, 0x90, { rest: ns }).register(0)],
    dataSetup: [
        "setup",
        (id, ns) => new Waveform(id).strobe(1).wait(2000).set({ data: 0x3f }).wait(ns).strobe(0),
    ],
    dataHold: ["hold", (id, ns) => new Waveform(id).write(1, 0x90, { rest: ns }).set({ data: 0 })],
    pulse: ["pulse-width", (id, ns) => new Waveform(id).write(1, 0x90, { pulse: ns })],
    access: ["pulse-width", (id, ns) => withStatusReads(id, { pulse: ns })],
    pause: ["pulse-width", (id, ns) => withStatusReads(id, { rest: ns }, { setup: 0 })],
    cycle: [
        "cycle-time",
        (id, ns) => withStatusReads(id, { pulse: 500, rest: ns - 500 }, { setup: 0 }),
    ],
    release: ["contention", (id, ns) => withStatusReads(id, { rest: ns }).set({ data: 0 })],
    busy: [
        "write-while-busy",
        (id, ns) =>
            new Waveform(id)
                .write(dataRegister(id), 0x41, { rest: 0 })
                .write(dataRegister(id), 0x41, { setup: ns - 2000 }),
    ],
    powerOn: ["power-on", (id, ns) => new Waveform(id, { waitNs: ns - 3000 }).write(1, 0x90)],
    reset: ["reset", (id, ns) => new Waveform(id).set({ RESET: 0 }).wait(ns).set({ RESET: 1 })],
}

function withStatusReads(id, ...cycles) {
    const wave = new Waveform(id)
    for (const times of cycles) wave.read(1 - dataRegister(id), times)
    return wave
}

describe.each(Object.entries(LIMITS))("%s", (id, limits) => {
    test.each(Object.entries(limits))(
        "%s of %d ns: just met passes, 1 ns less fails",
        (limit, ns) => {
            const [rule, waveform] = WAVEFORMS[limit]
            expect(waveform(id, ns).violations).toEqual([])

            const [violation, ...others] = waveform(id, ns - 1).violations
            expect(others).toEqual([])
            expect(violation).toMatchObject({ rule, measuredNs: ns - 1, requiredNs: ns })
            expect(violation.timeNs).toBeGreaterThan(0)
            expect(violation.message).toMatch(/was .*, needs /)
        },
    )

    test("a data line may float until its set-up time, but not at the latching edge", () => {
        const start = () =>
            new Waveform(id).set({ data: 0x3f, D6: "z" }).wait(1000).strobe(1).wait(1000)
        expect(start().set({ D6: 0 }).wait(limits.dataSetup).strobe(0).violations).toEqual([])
        expect(start().strobe(0).violations).toMatchObject([
            { rule: "floating-line", message: expect.stringMatching(/^D6 floats/) },
        ])
    })

    test("one data line still driven in a read is contention", () => {
        const read = changes => {
            const wave = new Waveform(id).register(1 - dataRegister(id))
            return wave
                .set({ RW: 1, data: "z", ...changes })
                .wait(1000)
                .strobe(1, "RD").violations
        }
        expect(read({})).toEqual([])
        expect(rules(read({ D3: 0 }))).toEqual(["contention"])
    })

    test("a control line that moves under the strobe breaks its hold time", () => {
        const wave = new Waveform(id)
            .set({ data: 0x90 })
            .wait(500)
            .strobe(1)
            .wait(500)
            .register(1)
            .wait(500)
            .strobe(0)
        expect(wave.violations).toMatchObject([{ rule: "hold", measuredNs: -500 }])
    })
})

test("a floating R/W is named", () => {
    const wave = new Waveform("wg12864a").set({ RW: "z", data: "z" }).wait(1000).strobe(1)
    expect(wave.violations).toMatchObject([
        { rule: "floating-line", message: expect.stringMatching(/^RW floats/) },
    ])
})

test("a write is lost while RESET is low, and taken once it is high", () => {
    const held = new Waveform("wg12864a").set({ RESET: 0 }).write(0, 0x3f)
    expect(rules(held.violations)).toEqual(["reset"])
    expect(
        new Waveform("wg12864a").set({ RESET: 0 }).wait(1000).set({ RESET: 1 }).write(0, 0x3f)
            .violations,
    ).toEqual([])
})

test("two KS0108 chips may be written together but not read together", () => {
    const wave = new Waveform("wg12864a").set({ CS2: 0 }).write(0, 0x3f)
    expect(wave.snapshot).toMatchObject({ displayOn: true, violations: [], busWrites: 1 })
    wave.read(0)
    expect(rules(wave.violations)).toEqual(["contention"])
})

test("RD and WR low together are contention", () => {
    const wave = new Waveform("asi-b-24012bs")
        .set({ data: "z", CD: 1 })
        .wait(500)
        .set({ RD: 0, WR: 0 })
    expect(rules(wave.violations)).toEqual(["contention"])
})

test("a data read must wait for the chip too", () => {
    const readAfter = ns => {
        const wave = new Waveform("wg12864a").write(0, 0x40, { rest: 1000 })
        wave.read(1, { setup: ns - 1000 })
        return rules(wave.violations)
    }
    expect(readAfter(12_000)).toEqual([])
    expect(readAfter(11_999)).toEqual(["read-while-busy"])
})

test("repeats of a finding fold into a count at the first one's time", () => {
    const wave = new Waveform("wg12864a")
    for (let i = 0; i < 5; i++) wave.write(1, i, { pulse: 400 })
    expect(wave.violations).toMatchObject([{ rule: "pulse-width", count: 5, timeNs: 50e6 + 1400 }])
})
