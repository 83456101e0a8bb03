import { linkSync, mkdirSync, readFileSync, symlinkSync } from "node:fs"
import { expect, test } from "vitest"
import * as parse from "../../../sim/cli/arguments.js"
import { OutputFile } from "../../../sim/cli/output-file.js"
import { scratch } from "../../support/files.js"

const files = scratch()
const input = files.write("capture.vcd", "precious")
mkdirSync(files.path("sub"))
symlinkSync(input, files.path("soft.png"))
linkSync(input, files.path("hard.png"))
symlinkSync(files.folder, files.path("alias"))
symlinkSync("new.png", files.path("dangling.png"))
const named = name => `${files.folder}/${name}`

test.each(["capture.vcd", "sub/../capture.vcd", "soft.png", "hard.png", "alias/capture.vcd"])(
    "an output is not the input under the name %s",
    name => {
        expect(() => new OutputFile(named(name), input)).toThrow("it is the input")
        expect(readFileSync(input, "utf8")).toBe("precious")
    },
)

test.each(["new.png", "sub/../new.png", "alias/new.png", "dangling.png"])(
    "two outputs are not one file that is still to be made, under the name %s",
    name => {
        const first = new OutputFile(named("new.png"))
        expect(() => new OutputFile(named(name)).keepApartFrom(first)).toThrow("is the same file")
    },
)

test("a picture replaces only a picture, and a link to it stays a link", () => {
    symlinkSync(files.write("main.ts", "source"), files.path("source.png"))
    for (const name of ["main.ts", "source.png"])
        expect(() => new OutputFile(named(name)).spareUnless("PNG")).toThrow(
            "it exists, and is not a PNG file",
        )

    symlinkSync(files.write("screen", Buffer.from("\x89PNG old", "latin1")), files.path("to.png"))
    const file = new OutputFile(named("to.png"))
    file.spareUnless("PNG")
    file.write("new")
    expect(readFileSync(named("screen"), "utf8")).toContain("old")
    file.close()
    expect(readFileSync(named("screen"), "utf8")).toBe("new")
})

test.each([
    ["channelMap", "RS=D0", "E=D1,RS=D0", { RS: "D0", E: "D1" }, "RS=D2"],
    ["variant", "rom=A02", "address=0x3f", { rom: "A02", address: 63 }, "rom=A00"],
    ["wiring", "RS=8", "e=GP9,rs=gp8", { RS: 8, E: 9 }, "rs=10"],
    ["wiring", "pico", "E=9", ["pico", { E: 9 }], "esp32_devkit_c"],
])(
    "a repeated %s merges %s with %s, and refuses a contradiction",
    (option, first, second, both, other) => {
        const earlier = parse[option](first)
        expect(parse[option](second, earlier)).toEqual(both)
        expect(() => parse[option](other, earlier)).toThrow("cannot be both")
    },
)
