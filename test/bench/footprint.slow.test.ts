import { describe, expect, test } from "vitest"
import { locateInSource } from "../../sim/devicescript/compiler.js"
import { compileForBoard } from "../../sim/toolchain/compile.js"
import { smallestFirmware } from "../../scripts/bench/footprint.js"

const CONTROLLERS = {
    "asi-202bs": "hd44780",
    wg12864a: "ks0108",
    "asi-b-1286gs": "ks0108",
    "asi-12812as": "lc7981",
    "asi-b-24012bs": "t6963c",
}
const UNUSED_FEATURES = /self-test|line-probe|dashboard|backpack|glyph|demo|\bsim\/|lcdsim/

describe.each(Object.entries(CONTROLLERS))("firmware for %s", (module, own) => {
    test("has only its own controller and the features that it uses, in 21.5 KB", () => {
        const { bytecode, debug } = compileForBoard({ source: smallestFirmware(module) })
        const places = debug.functions.map((_, i) => locateInSource(debug, `pc=1 @ _F${i}`))
        const files = [...new Set(places.flatMap(place => /\((.*\.ts):/.exec(place)?.[1] ?? []))]
        const names = debug.functions.map(({ name }) => name)

        expect(new Set(files.join().match(/hd44780|ks0108|lc7981|t6963c/g))).toEqual(new Set([own]))
        expect(
            Buffer.from(bytecode)
                .toString("latin1")
                .match(/HD44780|KS0108|LC7981|T6963C|lcdsim/g),
        ).toSatisfy(found => found.every(name => name === own.toUpperCase()))
        expect(files.filter(file => UNUSED_FEATURES.test(file))).toEqual([])
        expect(names).toContain("send")
        expect(
            names.filter(name => /^(scroll|readRam|defineGlyph|shiftDisplay|peek)$/.test(name)),
        ).toEqual([])
        expect(files.some(file => file.includes("text-grid"))).toBe(own === "hd44780")
        expect(
            bytecode.length - compileForBoard({ source: "" }).bytecode.length,
        ).toBeLessThanOrEqual(21.5 * 1024)
    })
})
