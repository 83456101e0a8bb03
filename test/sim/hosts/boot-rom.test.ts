import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { Emulator } from "../../../sim/hosts/rp2040/emulator.js"
import { readBootrom } from "../../../sim/hosts/rp2040/images.js"
import { simulate } from "../../../sim/index.js"
import { callRom, characterModule, store, uf2Of } from "../../support/bare-metal.js"
import { scratch } from "../../support/files.js"

const RAM = 0x20000000
const RETURN = 0x20040000
const TABLE =
    `add sub mul div - - sqrt 2int 2fix 2uint 2ufix int2 fix2 uint2 ufix2 cos sin tan sincos
    exp ln cmp atan2 int642 fix642 uint642 ufix642 2int64 2fix64 2uint64 2ufix64 convert`.split(
        /\s+/,
    )

const wordsOf = array => [...new Uint32Array(array.buffer)]
const f = (...values) => wordsOf(Float32Array.from(values))
const d = (...values) => wordsOf(Float64Array.from(values))
const long = value => wordsOf(BigInt64Array.of(value))

/** Calls a ROM's routines as the Pico SDK does: "P3" is a function, and "SF add" is in a table. */
function caller(bootrom?) {
    const { mcu, clock } = new Emulator(bootrom)
    const { core } = mcu
    const run = (address, values) => {
        const startNs = clock.nanos
        core.registers.set(values)
        Object.assign(core, { SP: RETURN, LR: RETURN + 1, PC: address & ~1 })
        while (core.PC !== RETURN) {
            if (clock.nanos - startNs > 1e9) throw new Error("the routine does not return")
            clock.tick(core.executeInstruction() * 8)
        }
        return { words: [...core.registers.subarray(0, 4)], ns: clock.nanos - startNs }
    }
    const find = (table, code) =>
        run(mcu.readUint16(0x18), [mcu.readUint16(table), Buffer.from(code).readUint16LE()])
            .words[0]
    const call = (name, values) => {
        const [code, entry] = name.split(" ")
        const address = entry
            ? mcu.readUint32(find(0x16, code) + 4 * TABLE.indexOf(entry))
            : find(0x14, code)
        return run(address, values)
    }
    return { mcu, call, find }
}

const { RP2040_BOOTROM } = process.env
const builtIn = caller()
const real = RP2040_BOOTROM && caller(readBootrom(RP2040_BOOTROM))

// Where the real ROM is at hand, it shows that these are the right values.
describe.each([["built-in", builtIn], ...(real ? [["real", real]] : [])])(
    "the %s ROM",
    (_, rom) => {
        test.each([
            ["P3", [0xf0000101], [6]],
            ["R3", [0x00000013], [0xc8000000]],
            ["L3", [0], [32]],
            ["L3", [0x00400000], [9]],
            ["T3", [0], [32]],
            ["T3", [0x80000000], [31]],
            ["SF add", f(2 ** 24, 1), f(2 ** 24)],
            ["SF add", f(1e-40, 0), f(0)],
            ["SF sub", f(Infinity, Infinity), f(Infinity)],
            ["SF mul", f(-1e-30, 1e-10), f(-0)],
            ["SF mul", f(NaN, -1), f(-Infinity)],
            ["SF div", f(1, 3), [0x3eaaaaab]],
            ["SF sqrt", f(-1), f(-Infinity)],
            ["SF ln", f(-1), f(-Infinity)],
            ["SF exp", f(100), f(Infinity)],
            ["SF sin", f(0), f(0, 1)],
            ["SF cmp", f(-2, 1), [0xffffffff]],
            ["SF 2int", f(-0.5), [0xffffffff]],
            ["SF 2int", f(3e9), [0x7fffffff]],
            ["SF 2ufix", [...f(0.5), 16], [0x8000]],
            ["SF 2uint", f(-5), [0]],
            ["SF fix2", [-3, 1], f(-1.5)],
            ["SF int642", long(2n ** 60n + 2n ** 36n + 1n), f(2 ** 60 + 2 ** 37)],
            ["SF convert", f(1.5), d(1.5)],
            ["SD add", d(0.1, 0.2), d(0.30000000000000004)],
            ["SD div", d(-0, 0), d(-Infinity)],
            ["SD sqrt", d(2), d(Math.SQRT2)],
            ["SD cos", d(Math.PI), d(-1)],
            ["SD atan2", d(1, -1), d(0.75 * Math.PI)],
            ["SD 2int64", d(-(2 ** 40) - 0.5), long(-(2n ** 40n) - 1n)],
            ["SD 2uint64", d(1e30), long(-1n)],
            ["SD uint642", long(-1n), d(2 ** 64)],
            ["SD convert", d(1e-40), f(0)],
        ])("%s of %j gives %j", (name, values, result) => {
            expect(rom.call(name, values).words.slice(0, result.length)).toEqual(result)
        })

        test("an unknown code is not found", () => {
            expect(rom.find(0x14, "??")).toBe(0)
        })

        test("memory is filled and copied, in a time that grows with its length", () => {
            const { words, ns } = rom.call("MS", [RAM + 1, 0x1ab, 40_000])
            expect([words[0], Math.round(ns / 1e4)]).toEqual([RAM + 1, 16])
            rom.call("MC", [RAM + 50_000, RAM + 39_998, 5])
            expect(Buffer.from(rom.mcu.sram).toString("hex", 50_000, 50_005)).toBe("ababab0000")
        })

        test("flash is programmed by clearing bits, and erased by the sector, in the chip's time", () => {
            const program = byte => {
                rom.mcu.sram.fill(byte, 0, 512)
                rom.call("RP", [0x10f00, RAM, 512])
            }
            const around = () => [...rom.mcu.flash.subarray(0x10fff, 0x11001)]
            rom.call("IF", [])
            rom.call("EX", [])
            program(0x3c)
            program(0x0f)
            expect(around()).toEqual([0x0c, 0x0c])
            expect(rom.call("RE", [0x11000, 4096, 65536, 0xd8]).ns / 1e6).toBeCloseTo(45, 0)
            expect(around()).toEqual([0x0c, 0xff])
        })
    },
)

test("sincos gives both doubles", () => {
    expect(builtIn.call("SD sincos", d(1)).words).toEqual(d(Math.sin(1), Math.cos(1)))
})

test("the rest of a long routine lets an interrupt in", () => {
    const { mcu, clock } = new Emulator()
    mcu.core.registers.set([RAM, 0, 200_000])
    Object.assign(mcu.core, { LR: RETURN + 1, PC: builtIn.find(0x14, "MS") - 1 })
    for (let step = 0; step < 3; step++) mcu.core.executeInstruction()
    expect(clock.nanos).toBeLessThan(50_000)
    expect(mcu.core.PC).toBeLessThan(0x4000)
})

describe("a UF2 with no --bootrom", () => {
    const files = scratch()
    const lcd = characterModule({ rs: 8, e: 9, data: [4, 5, 6, 7] })
    const run = (...steps) =>
        simulate(files.write("a.uf2", uf2Of(lcd.start, ...steps)), {
            module: "hd44780-16x2",
            forMs: 99,
        })

    test("goes on after a call", async () => {
        const result = await run(callRom("P3"), lcd.print("Hi"))
        expect([result.error, result.text[0].trim()]).toEqual([undefined, "Hi"])
    })

    test("ends at a call that is lacking, with its name", async () => {
        const result = await run(lcd.print("A"), callRom("UB"), lcd.print("B"))
        expect(result.error).toMatch(/reset_to_usb_boot, .* --bootrom/)
        expect(result.text[0].trim()).toBe("A")
    })

    test("ends when the watchdog runs out", async () => {
        const result = await run(store(0x40058004, 2000), store(0x40058000, 1 << 30))
        expect(result.error).toMatch(/watchdog restarts/)
    })
})

test.for(
    ["SF", "SD"].flatMap(table =>
        TABLE.filter(name => !/^(-|sin|cos|tan|exp|ln|atan2)/.test(name)).map(name => [
            table,
            name,
        ]),
    ),
)("%s %s gives the real ROM's bits", ([table, name], { skip }) => {
    skip(!real, "set RP2040_BOOTROM")
    const [encode, any] = table === "SF" ? [f, fc.float()] : [d, fc.double()]
    const number = fc
        .oneof(
            any,
            fc.integer().map(n => n / 1024),
        )
        .map(value => encode(value))
    const whole = fc
        .bigInt(-(2n ** 63n), 2n ** 63n - 1n)
        .map(n => long(n).slice(0, /64/.test(name) ? 2 : 1))
    const point = fc.integer({ min: -8, max: 40 }).map(n => [n])
    const values = fc.tuple(/.2$/.test(name) ? whole : number, /fix/.test(name) ? point : number)
    const isWide = /^2|cmp/.test(name) ? /64/.test(name) : (table === "SD") !== (name === "convert")
    fc.assert(
        fc.property(values, parts => {
            const [ours, theirs] = [builtIn, real].map(rom =>
                rom.call(`${table} ${name}`, parts.flat()).words.slice(0, isWide ? 2 : 1),
            )
            expect(ours).toEqual(theirs)
        }),
        { seed: 1, numRuns: 3000 },
    )
})
