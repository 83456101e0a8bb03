// Every bus must turn the same step lists into the same writes. See src/bus/steps.ts.
import { assertClean } from "devicescript-lcd/sim"
import fc from "fast-check"
import { expect, test } from "vitest"
import { BIT } from "../../sim/bus/signals.js"
import { traceRun } from "../support/bus-traces.js"
import { backpackStart, build } from "../support/firmware.js"

const REGISTER = [0x2200, 0x1200]
const [STREAM, SLOW_WAIT, BLIND, HALF, BLOCK, RUN, SELECT] = [14, 15, 16, 17, 18, 19, 20].map(
    n => 1 << n,
)
const PAYLOAD = Array.from({ length: 40 }, (_, i) => (i > 24 ? 7 : (i * 73) & 0xff))
const SLOW_US = 700

// The level of the register line for data, and an instruction that leaves the chip as it is.
const HD44780 = { data: 1, instruction: 0x80 }
const KS0108 = { data: 1, instruction: 0x40, module: "wg12864a", chips: 2 }
const LC7981 = { data: 0, instruction: 0x0c, module: "asi-12812as" }
const T6963C = { data: 0, instruction: 0xa0, module: "asi-b-24012bs" }
const BUSES = {
    "four paced lines with two strobes": {
        ...HD44780,
        module: "hd44780-40x4",
        nibbles: true,
        chips: 2,
        setup: { options: "e2: pins.GP10" },
    },
    "eight paced lines, polled": {
        ...HD44780,
        module: "asi-202bs",
        polled: true,
        setup: { wide: true, reads: true },
    },
    "unrolled loops": KS0108,
    "unrolled loops, polled": { ...T6963C, polled: true, setup: { reads: true } },
    "the kernel": { ...KS0108, board: "pico" },
    "the kernel, polling four lines with two strobes": {
        ...HD44780,
        module: "hd44780-40x4",
        nibbles: true,
        chips: 2,
        polled: true,
        setup: { options: "e2: pins.GP10", reads: true },
        board: "pico",
    },
    "a shift register": { ...LC7981, setup: { shift: true } },
    "a shift register with selects": { ...KS0108, setup: { shift: true } },
    "a backpack": { ...HD44780, module: "hd44780-16x2", nibbles: true, setup: backpackStart() },
    "a backpack with an MCP23008": {
        ...HD44780,
        module: "hd44780-16x2",
        nibbles: true,
        setup: backpackStart('backpack: "adafruit"'),
    },
    "a backpack with its own map and two strobes": {
        ...HD44780,
        module: "hd44780-40x4",
        nibbles: true,
        chips: 2,
        setup: backpackStart("backpack: { rs: 7, e: 0, e2: 4, data: [6, 1, 5, 2] }", [40, 4]),
    },
}

/** Steps, each with what it should put on the bus. */
function anyStep({ data, instruction, chips = 1, nibbles, polled }) {
    const byte = fc.integer({ min: 0, max: 255 })
    const upTo = max => fc.integer({ min: 0, max })
    const flags = fc.constantFrom(0, ...(polled ? [] : [STREAM, BLIND]))
    const write = (steps, bytes, level = data) => ({
        steps: [REGISTER[level] | steps[0], ...steps.slice(1)],
        level,
        bytes: nibbles ? bytes.flatMap(b => [b & 0xf0, (b << 4) & 0xf0]) : bytes,
    })
    return fc.oneof(
        fc.constant(write([instruction], [instruction], 1 - data)),
        fc.tuple(byte, flags).map(([b, flag]) => write([flag | b], [b])),
        fc
            .tuple(byte, upTo(20), flags)
            .map(([b, n, flag]) => write([RUN | flag | b, n], Array(n).fill(b))),
        fc
            .tuple(upTo(9), upTo(30), flags)
            .map(([at, n, flag]) => write([BLOCK | flag, at, at + n], PAYLOAD.slice(at, at + n))),
        // Two halves make a byte, so that a chip on four lines stays in step.
        byte.map(b =>
            polled
                ? write([b], [b])
                : {
                      ...write([HALF | BLIND | RUN | b, 2], []),
                      bytes: Array(2).fill(nibbles ? b & 0xf0 : b),
                  },
        ),
        upTo(chips - 1).map(chip => ({ steps: [SELECT | chip], chip })),
        fc.constant({ steps: [SLOW_WAIT], slow: true }),
    )
}

function expectedWrites(lists) {
    let [chip, slow] = [0, false]
    return lists.flat().flatMap(step => {
        chip = step.chip ?? chip
        slow ||= !!step.slow
        return (step.bytes ?? []).map(byte => {
            const write = { chip, level: step.level, byte, slow }
            slow = false
            return write
        })
    })
}

/** The writes on the wires, by their latching edges. */
function writesOf({ changes, wired }, fromNs, mask) {
    return changes.slice(1).flatMap(({ timeNs, levels }, i) => {
        const before = changes[i].levels
        const ended = before & ~levels & (BIT.E | BIT.E2)
        const latched = (ended && !(before & BIT.RW)) || ~before & levels & wired & BIT.WR
        if (!latched || timeNs < fromNs) return []
        const chip = ended === BIT.E2 || before & wired & BIT.CS1 ? 1 : 0
        return { chip, level: before & (BIT.RS | BIT.CD) ? 1 : 0, byte: before & mask, timeNs }
    })
}

test.each(Object.entries(BUSES))("%s: takes every kind of step", async (_, bus) => {
    const lists = fc.sample(fc.array(anyStep(bus), { maxLength: 6 }), { seed: 7, numRuns: 40 })
    const body = `
        const bus = lcd.controller.bus
        bus.profile.slowBusyUs = ${SLOW_US}
        await lcd.init()
        await bus.send([${SELECT}])
        await ds.sleep(5)
        console.log("begin")
        for (const steps of ${JSON.stringify(lists.map(list => list.flatMap(({ steps }) => steps)))} as number[][])
            await bus.send(steps, hex\`${Buffer.from(PAYLOAD).toString("hex")}\`)`
    const options = `autoInit: false, ${bus.setup?.options ?? ""}`
    const setup = bus.setup?.start ? bus.setup : { ...bus.setup, options }
    const { result, trace } = await traceRun(build(bus.module, body, setup), {
        faulty: true,
        board: bus.board,
    })
    assertClean(result)

    const expected = expectedWrites(lists)
    const writes = writesOf(trace, result.at("begin").timeNs, bus.nibbles ? 0xf0 : 0xff)
    const content = ({ chip, level, byte }) => ({ chip, level, byte })
    expect(writes.map(content)).toEqual(expected.map(content))
    const slowGaps = writes.flatMap((write, i) =>
        i > 0 && expected[i].slow ? write.timeNs - writes[i - 1].timeNs : [],
    )
    expect(slowGaps.length).toBeGreaterThan(3)
    if (!bus.polled) expect(Math.min(...slowGaps)).toBeGreaterThanOrEqual(SLOW_US * 1000)
})
