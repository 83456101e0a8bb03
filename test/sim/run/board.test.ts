import { compileFirmware, simulate } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { compileForBoard } from "../../../sim/toolchain/compile.js"
import { build, firmwareSource, rows } from "../../support/firmware.js"

const PICO = { board: "pico" }

describe("a Pico's time", () => {
    const go = build(
        "asi-202bs",
        `const high = pins.GP1.setMode
        console.log("start")
        for (let i = 0; i < 2000; i++) {}
        console.log("looped")
        for (let i = 0; i < 1000; i++) { high(0x12); high(0x22); high(0x12); high(0x22); high(0x12) }
        console.log("pulsed")`,
    )
    const msBetween = (result, from, to) => (result.at(to).timeNs - result.at(from).timeNs) / 1e6

    test("is the runtime's, without the simulator's own code, and the same each time", async () => {
        const result = await go(PICO)
        // On the runtime, an empty loop takes 20.7 µs a turn, and a write of GP1 8.2 µs.
        expect(msBetween(result, "start", "looped") / 41.5).toBeCloseTo(1, 1)
        expect(msBetween(result, "looped", "pulsed") / 61.7).toBeCloseTo(1, 1)
        expect((await go(PICO)).timeNs).toBe(result.timeNs)
    })

    test("is not counted without the board, which has no limits to report either", async () => {
        const result = await go()
        expect(msBetween(result, "start", "looped")).toBe(0)
        expect([result.heap, result.size]).toEqual([undefined, undefined])
    })

    test("needs the board that the program imports", async () => {
        await expect(go({ board: "pico_w" })).rejects.toThrow("imports @dsboard/pico")
        await expect(go({ board: "uno" })).rejects.toThrow('unknown board "uno"')
    })
})

describe("the heap", () => {
    const source = `import { readSetting } from "@devicescript/settings"
        const kept: Buffer[] = []
        const count = await readSetting("count", 0)
        for (let i = 0; i < count; i++) kept.push(Buffer.alloc(1000))
        for (let i = 0; i < 200; i++) Buffer.alloc(500)`
    const firmware = compileFirmware({ source })
    const keep = (count, board = "pico") =>
        simulate(firmware, { module: "asi-202bs", wiring: "pico", board, settings: { count } })

    test("is measured by what is live, and the size is that of the board's program", async () => {
        const [few, many] = [await keep(1), await keep(31)]
        expect((many.heap.used - few.heap.used) / 30_600).toBeCloseTo(1, 1)
        expect(many.heap.limit).toBe(65536)
        expect(many.size).toMatchObject({
            total: compileForBoard({ source }).bytecode.length,
            totalLimit: 110464,
        })
    })

    test("runs out where the board's does, and says how much was live", async () => {
        expect((await keep(55)).error).toBeUndefined()
        expect((await keep(60)).error).toMatch(/OutOfMemory: 6\d{4} of the heap's 65536 bytes/)
        const small = await keep(40, "esp32s2_bare")
        expect(small.error).toMatch(/OutOfMemory: \d+ of the heap's 40960 bytes/)
        expect(small.notes).toEqual([expect.stringContaining("not timed on an ESP32")])
    })
})

describe("a restart", () => {
    const firmware = compileFirmware({
        source: firmwareSource(
            "asi-202bs",
            `const boots = await readSetting("boots", 0)
            await lcd.print(\`boot \${boots} at \${await room.reading.read()}\`)
            await relay.enabled.write(boots !== 1)
            await writeSetting("boots", boots + 1)
            console.log("boot " + boots)
            if (boots === 0) ds.restart()
            if (boots === 1) ds.reboot()`,
            {
                before: `import { readSetting, writeSetting } from "@devicescript/settings"
                    import { startRelay } from "@devicescript/servers"
                    const relay = startRelay({ pin: pins.GP19 })
                    const room = new ds.Temperature("room")`,
            },
        ),
    })
    const options = { module: "asi-202bs", inputs: [{ name: "room", value: 7 }], moments: [900] }

    test("starts the program again, with its settings, its inputs and the screen", async () => {
        const result = await simulate(firmware, { ...options, ...PICO })
        expect(result.log).toEqual(["boot 0", "boot 1", "boot 2"])
        expect([result.at(900), result].map(at => rows(at)[0])).toEqual([
            "boot 0 at 7",
            "boot 2 at 7",
        ])
        expect(result.outputs.map(({ value }) => value)).toEqual([1, 0, 1])
        expect(result).toMatchObject({ settings: { boots: 3 }, violations: [], diagnosis: [] })
        expect((await simulate(firmware, { ...options, ...PICO, forMs: 900 })).timeNs).toBe(9e8)
    })

    test("ends a run without the board", async () => {
        const result = await simulate(firmware, options)
        expect([result.log, result.settings]).toEqual([["boot 0"], { boots: 1 }])
    })
})
