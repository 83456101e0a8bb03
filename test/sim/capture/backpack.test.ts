import { describe, expect, test } from "vitest"
import { BACKPACKS } from "../../../sim/adapters/backpack/pin-map.js"
import { replayer, shows, verdictOf } from "../../support/captures.js"
import { backpackTransfers, i2cTrace, probed, sampled, toVcd } from "../../support/traffic.js"

const play = replayer()
const TEXT = "Over I2C"
const transfers = backpackTransfers(TEXT)
const trace = i2cTrace(transfers)
const playTransfers = (list, options) => play(toVcd(i2cTrace(list)), options)
const scan = present =>
    Array.from({ length: 112 }, (_, i) => ({
        address: i + 8,
        bytes: [],
        acknowledged: Number(i + 8 === present),
    }))
const sensor = count =>
    Array.from({ length: count }, (_, i) => ({
        address: 0x38,
        bytes: [(i * 37) % 256, (i * i) % 256],
        reading: i % 2 === 1,
    }))

/** Each edge bounces once. */
const withSpikes = widthNs => ({
    ...trace,
    states: trace.states.flatMap(({ timeNs, values }, i) =>
        [values, trace.states[i - 1]?.values ?? values, values].map((values, step) => ({
            timeNs: timeNs + step * widthNs,
            values,
        })),
    ),
})

describe("SDA and SCL give the text", () => {
    test.each([
        ["common", 0x27],
        ["mjkdz", 0x20],
        ["lcdxio", 0x3f],
    ])("with the pin map %s and the address %i", async (backpack, address) => {
        const result = await playTransfers(
            backpackTransfers(TEXT, { address, map: BACKPACKS[backpack] }),
        )
        expect(verdictOf(result)).toEqual(shows(TEXT))
        expect(result).toMatchObject({
            channels: { SDA: "SDA", SCL: "SCL" },
            i2c: { address, backpack, backlight: true, transfers: transfers.length },
        })
    })

    test("with a pin map that is not in the list", async () => {
        const map = { port: ["LED", "D7", "D6", "D5", "D4", "E", "RW", "RS"], ledOn: 1 }
        const result = await playTransfers(backpackTransfers(TEXT, { map }))
        expect(verdictOf(result)).toEqual(shows(TEXT))
        expect(result.notes[0]).toContain("P0 to P7 are LED, D7, D6, D5, D4, E, RW, RS")
    })

    const nibbles = transfers.flatMap((first, i) =>
        i % 3 ? [] : { ...first, bytes: [transfers[i + 1].bytes[0], first.bytes[0]] },
    )
    const blinker = Array.from({ length: 1100 }, (_, i) => ({
        address: 0x21,
        bytes: [(i % 2) * 4],
    }))
    test.each([
        ["after a scan", () => i2cTrace([...scan(0x27), ...transfers])],
        [
            "after calls that came too early",
            () => i2cTrace([{ address: 0x27, bytes: [], acknowledged: 0 }, ...transfers]),
        ],
        [
            "after much traffic for others",
            () => i2cTrace([...sensor(600), ...blinker, ...transfers]),
        ],
        [
            "between a sensor's transfers",
            () => i2cTrace(transfers.flatMap(each => [each, ...sensor(2)])),
        ],
        ["from a driver that raises E along with the data", () => i2cTrace(nibbles)],
        [
            "on channels without names",
            () => probed(trace, ["none", "SCL", "SDA"], i => `Channel ${i}`),
        ],
        ["with the probes swapped", () => probed(trace, ["SCL", "SDA"], i => trace.names[i])],
        ["through spikes that a PCF8574 ignores", () => withSpikes(42)],
        ["at two samples a clock", () => sampled(trace, 200e3)],
    ])("%s", async (_, made) => expect(verdictOf(await play(toVcd(made())))).toEqual(shows(TEXT)))

    test("of the display that is asked for, where there are two", async () => {
        const both = [...backpackTransfers("Other", { address: 0x26 }), ...transfers]
        const result = await playTransfers(both, { variant: { address: 0x26 } })
        expect(verdictOf(result)).toEqual(shows("Other"))
        expect(result.notes.join()).toContain("also driven at 0x27")
    })

    test("when it is longer than what is held back", async () => {
        const long = backpackTransfers(`${"-".repeat(240)}Last`.padEnd(256))
        expect(verdictOf(await playTransfers(long))).toEqual(shows("Last"))
    })
})

describe("an MCP23008 gives the text", () => {
    const address = 0x20
    const ports = backpackTransfers(TEXT, { address, map: BACKPACKS.adafruit })
    const write = (...bytes) => ({ address, bytes })
    const to = register => ports.map(each => ({ ...each, bytes: [register, ...each.bytes] }))
    const bursts = ports.flatMap((first, i) =>
        i % 3
            ? []
            : { ...first, bytes: [0x0a, ...ports.slice(i, i + 3).flatMap(({ bytes }) => bytes)] },
    )
    const readFirst = each => [write(0x09), { address, bytes: [0], reading: true }, each]

    test.each([
        [
            "after a reset of every register",
            [write(0, 0xff, ...Array(9).fill(0)), write(0, 1), ...to(0x09)],
        ],
        [
            "from a driver that reads before it writes",
            [write(0, 0), ...to(0x09).flatMap(readFirst)],
        ],
        ["in bursts", [write(0x0a, 0x80), write(0x05, 0x20), write(0, 0), ...bursts]],
        ["when it was set up before the capture", bursts],
    ])("%s", async (_, list) => {
        const result = await playTransfers(list)
        expect(verdictOf(result)).toEqual(shows(TEXT))
        expect(result.i2c).toMatchObject({ address, backpack: "adafruit", backlight: true })
    })

    test("long after the display's start-up", async () => {
        const result = await playTransfers(bursts.slice(14), { running: true })
        expect([result.text[0].slice(0, TEXT.length), result.violations]).toEqual([TEXT, []])
    })

    test("but not while its ports are inputs, or on a board with a PCF8574", async () => {
        const inputs = await playTransfers([write(0x06, 0), ...to(0x09)])
        expect([inputs.busWrites, inputs.diagnosis[0].message]).toEqual([
            0,
            expect.stringContaining("IODIR"),
        ])
        const { diagnosis } = await playTransfers(bursts, { variant: { backpack: "common" } })
        expect(diagnosis[0].message).toMatch(/writes for the pin map "adafruit" .*MCP23008/)
    })
})

test.each([{}, { backpack: "RS:E2:E:LED:D4:D5:D6:D7" }])(
    "a 40x4 has two enables, with %j",
    async variant => {
        const half = (text, port) =>
            backpackTransfers(text, {
                map: { port: ["RS", ...port, "LED", "D4", "D5", "D6", "D7"], ledOn: 1 },
            })
        const both = [...half("Upper", ["-", "E"]), ...half("Lower", ["E", "-"])]
        const result = await playTransfers(both, { module: "hd44780-40x4", variant })
        expect([result.text.map(row => row.trim()), result.violations, result.diagnosis]).toEqual([
            ["Upper", "", "Lower", ""],
            [],
            [],
        ])
    },
)

test("a backlight that is left off is a note", async () => {
    const result = await playTransfers(backpackTransfers(TEXT, { lit: false }))
    expect([result.i2c.backlight, result.diagnosis]).toEqual([false, []])
    expect(result.notes.join()).toContain("backlight off")
})

describe("the diagnosis names", () => {
    const BOTH = ["SDA", "SCL"]
    const unheard = transfers.map(each => ({ ...each, bytes: [], acknowledged: 0 }))
    const losing = acknowledged =>
        transfers.map((each, i) => (i === 70 ? { ...each, acknowledged } : each))
    const stuck = (line, level) => ({
        ...trace,
        states: trace.states.map(({ timeNs, values }) => ({
            timeNs,
            values: values.with(line, level),
        })),
    })
    test.each([
        ["no acknowledge from 0x27 in 96 calls", BOTH, () => i2cTrace(unheard)],
        [
            "no acknowledge from 0x27",
            BOTH,
            () => i2cTrace(transfers.map(each => ({ ...each, acknowledged: 0 }))),
        ],
        [
            "no acknowledge from 0x27",
            BOTH,
            () => i2cTrace([...sensor(9).map(each => ({ ...each, address: 0x76 })), unheard[0]]),
        ],
        ["0x3F does answer", BOTH, () => i2cTrace([...scan(0x3f), ...unheard])],
        ["the acknowledge from 0x27 is missing", BOTH, () => i2cTrace(losing(0))],
        ["the acknowledge from 0x27 is missing once", BOTH, () => i2cTrace(losing(1))],
        [
            "SDA and SCL look swapped",
            BOTH,
            () => probed(i2cTrace(unheard), ["SCL", "SDA"], i => BOTH[i]),
        ],
        [
            "no acknowledge from 0x27 in 1 call",
            BOTH,
            () => probed(i2cTrace([unheard[0]]), ["SCL", "SDA", ...Array(6).fill("none")]),
        ],
        ["SDA or SCL is noisy", BOTH, () => withSpikes(200)],
        ["SDA stayed low", ["SDA"], () => stuck(0, "0")],
        ["SCL stayed high", ["SCL"], () => stuck(1, "1")],
        ["Sample at 4 MHz", BOTH, () => sampled(trace, 125e3)],
        ["0x38 answered, but no port was pulsed", BOTH, () => i2cTrace(sensor(20))],
    ])("%s", async (cause, lines, made) => {
        const { diagnosis } = await play(toVcd(made()))
        expect(diagnosis).toEqual([{ lines, message: expect.stringContaining(cause) }])
    })

    test("a missing acknowledge in a capture that is cut short", async () => {
        const { truncated, diagnosis } = await play(toVcd(i2cTrace(unheard)).slice(0, -4))
        expect([truncated, diagnosis[0].message]).toEqual([true, expect.stringMatching(/^no ack/)])
    })

    test("a driver that has the wrong pin map or address for the board", async () => {
        const messageFor = async variant =>
            (await play(toVcd(trace), { variant })).diagnosis[0].message
        expect(await messageFor({ backpack: "mjkdz" })).toMatch(
            /writes for the pin map "common".* has the pin map "mjkdz"/,
        )
        expect(await messageFor({ address: 0x3f })).toContain("the display's traffic goes to 0x27")
    })
})
