import { readFileSync } from "node:fs"
import { replay } from "devicescript-lcd/sim"
import { PNG } from "pngjs"
import { expect, test } from "vitest"
import { lcdsim, programFile, scratch } from "../../support/files.js"

const files = scratch()
const run = (file, ...args) => lcdsim(["run", file, "--module", "asi-202bs", ...args], files.folder)

test("--json, --png and --vcd describe one run, of a file as Windows saves it", async () => {
    files.write(
        "hello.ts",
        `\ufeff${programFile('console.log("hi")\nawait lcd.print("21°C")')}`.replaceAll(
            "\n",
            "\r\n",
        ),
    )
    const { status, stdout } = run("hello.ts", "--json", "--png", "a.png", "--vcd", "a.vcd")
    const result = JSON.parse(stdout)
    expect(status).toBe(0)
    expect(result).toMatchObject({
        module: "asi-202bs",
        text: ["21°C".padEnd(20), " ".repeat(20)],
        violations: [],
        warnings: [],
        log: ["hi"],
    })
    expect(result.pixels.map(row => row.length)).toEqual(Array(16).fill(100))
    expect(result.pinWrites).toBeGreaterThan(result.busWrites)
    expect(PNG.sync.read(readFileSync(files.path("a.png"))).width).toBeGreaterThan(600)

    const wires = [
        ...readFileSync(files.path("a.vcd"), "utf8").matchAll(/\$var wire 1 \S (\w+)/g),
    ].map(match => match[1])
    expect(wires).toEqual(["D4", "D5", "D6", "D7", "RS", "RW", "E"])
    const again = await replay(files.path("a.vcd"), { module: "asi-202bs" })
    expect(again).toMatchObject({
        pixels: result.pixels,
        violations: [],
        busWrites: result.busWrites,
    })
})

test("an exception names its line and gives status 1, and log text cannot steer the terminal", () => {
    files.write(
        "throws.ts",
        programFile(
            'console.log("\\x1b[2Jhi")\nawait lcd.print("Before")\nthrow new Error("boom")',
        ),
    )
    const { status, stdout, stderr } = run("throws.ts")
    expect(status).toBe(1)
    expect(stderr).toBe("Error: boom\n at main (throws.ts:7:1)\n")
    expect(stdout).toContain("\\u001b[2Jhi")
    expect(stdout).toContain("│Before              │")
})

test("a compile error names its line, gives status 2 and leaves earlier outputs alone", () => {
    files.write("broken.ts", programFile("await lcd.print(5)"))
    files.write("kept.png", "earlier")
    const { status, stdout, stderr } = run("broken.ts", "--json", "--png", "kept.png")
    expect([status, stdout]).toEqual([2, ""])
    expect(stderr).toMatch(/^error: broken.ts\(5,17\): error TS2345/)
    expect(readFileSync(files.path("kept.png"), "utf8")).toBe("earlier")
})

test.each([
    [["run", "absent.ts", "--module", "wg12864a"], "cannot read absent.ts: no such file"],
    [
        ["run", "x.ts", "--module", "wg128"],
        'unknown module "wg128"; choose from asi-202bs, wg12864a',
    ],
    [["run", "x.ts"], "--module"],
    [["run", "x.ts", "--module", "wg12864a", "--for", "soon"], "a number above 0"],
    [
        ["run", "x.ts", "--module", "wg12864a", "--png", "no/folder.png"],
        "cannot write no/folder.png",
    ],
    [
        ["run", "x.ts", "--module", "wg12864a", "--fault", "melted"],
        'unknown fault "melted"; choose from stuck, open',
    ],
    [["run", "x.ts", "--module", "wg12864a", "--fault", "stuck=D3"], "like stuck=D3:0"],
    [
        ["run", "x.ts", "--module", "wg12864a", "--variant", "rom=A02"],
        'no variant "rom"; it has chipSelect',
    ],
    [["run", "x.uf2", "--module", "wg12864a"], "cannot read x.uf2"],
    [
        ["run", "text.uf2", "--module", "wg12864a", "--bootrom", "text.uf2"],
        "not the RP2040 boot ROM",
    ],
    [
        ["run", "text.uf2", "--module", "wg12864a", "--bootrom", "rom.bin"],
        "text.uf2 is not a UF2 file",
    ],
    [["replay", "text.uf2", "--module", "wg12864a"], "neither a VCD file nor a sigrok session"],
    [["replay", "text.uf2", "--module", "wg12864a", "--png", "text.uf2"], "it is the input"],
    [["replay", "rom.bin", "--module", "wg12864a", "--png", "text.uf2"], "is not a PNG file"],
    [["run", "x.uf2", "--module", "wg12864a", "--vcd", "text.uf2"], "is not a VCD file"],
    [
        ["build", "demo", "--module", "wg12864a", "--board", "uno"],
        'unknown board "uno"; choose from pico, esp32s3_devkit_m',
    ],
    [["build", "game", "--module", "wg12864a", "--board", "pico"], "choose from demo, self-test"],
    [
        ["flash", "demo", "--module", "wg12864a", "--board", "esp32c3_bare"],
        "too few pins for wg12864a",
    ],
])("bad usage %j gives status 2 and its cause", (args, message) => {
    files.write("text.uf2", "x".repeat(512))
    files.write("rom.bin", Buffer.alloc(16384))
    const { status, stderr } = lcdsim(args, files.folder)
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
})
