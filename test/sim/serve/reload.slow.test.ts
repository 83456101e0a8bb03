import { mkdirSync, renameSync, rmSync } from "node:fs"
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest"
import { startServing } from "../../../scripts/serve/served-page.js"
import { lcdsim, programFile, scratch } from "../../support/files.js"
import { connect, soon } from "../../support/serve.js"

const files = scratch()
const save = body => files.write("src/main.ts", programFile(body))
const HANG = `import { Image } from "@devicescript/graphics"
    console.log("about to hang"); await ds.sleep(100)
    for (;;) Image.alloc(8, 8, 1).fillCircle(0, 0, 1000000000, 1)`

let served
beforeAll(async () => {
    mkdirSync(files.path("src"))
    files.write("devsconfig.json", "{}")
    save('import { word } from "./word"\nawait lcd.print(word())')
    served = await startServing(["src/main.ts", "--module", "asi-202bs", "--port", "0"], {
        cwd: files.folder,
    })
})
afterAll(() => served.stop())

test("a firmware that does not compile runs once its missing import is written", async () => {
    const page = await connect(served)
    await soon(() => page.state.failure?.excerpt).toMatchObject({ file: "src/main.ts", line: 5 })
    await soon(() => served.output()).toContain("src/main.ts(5,")

    files.write("src/word.ts", 'export const word = () => "first"')
    await soon(() => page.row()).toBe("first")
    expect(page.state.failure).toBeNull()
})

test("a save by renaming restarts it, and an exception names the imported file", async () => {
    const page = await connect(served)
    const text =
        '\ufeff// a comment\r\nexport function word(): string {\r\n throw new Error("no word") }'
    renameSync(files.write("src/word.tmp", text), files.path("src/word.ts"))

    await soon(() => page.state.failure?.message).toContain("Error: no word")
    const { file, line, firstLine, lines } = page.state.failure.excerpt
    expect([file, line, lines[line - firstLine]]).toEqual([
        "src/word.ts",
        3,
        ' throw new Error("no word") }',
    ])
    expect(page.state.phase).toBe("stopped")
})

test("an exception in a driver is shown at the user's call", async () => {
    const page = await connect(served)
    save('\n\nawait lcd.defineGlyph("too long", [1])')
    await soon(() => page.state.failure?.excerpt).toMatchObject({ file: "src/main.ts", line: 7 })
})

test("each compile error has a line of its own", async () => {
    const page = await connect(served)
    save("missing1()\nmissing2()")
    await soon(() => page.state.failure?.message).toMatch(/^src\/main\.ts\(5,.*\nsrc\/main\.ts\(6,/)
})

test("a deleted firmware is an error until it is back", async () => {
    const page = await connect(served)
    rmSync(files.path("src/main.ts"))
    await soon(() => page.state.failure?.message).toContain("no such file")
    save('await lcd.print("back")')
    await soon(() => page.row()).toBe("back")
})

test("a start call for another controller is remarked on", async () => {
    const page = await connect(served)
    files.write(
        "src/main.ts",
        programFile("")
            .replaceAll("ASI202BS", "ASI12812AS")
            .replace("[", "[pins.GP0, pins.GP1, pins.GP2, pins.GP3, "),
    )
    await soon(() => JSON.stringify([page.state.remarks, page.state.failure])).toContain(
        "but asi-202bs has a HD44780",
    )
    expect(page.state.remarks.map(({ level }) => level)).not.toContain("ok")
})

test("settings last over a restart and a save, and controls do not outlive their program", async () => {
    const page = await connect(served)
    const counter = `import { readSetting, writeSetting } from "@devicescript/settings"
        const boots = (await readSetting("boots", 0)) + 1
        await writeSetting("boots", boots)
        await lcd.print(\`boot \${boots}\`)`
    save(`pins.GP15.setMode(ds.GPIOMode.InputPullUp)\n${counter}`)
    await soon(() => page.row()).toBe("boot 1")
    page.send({ kind: "restart" })
    await soon(() => page.row()).toBe("boot 2")
    expect(page.state.controls).toMatchObject([{ name: "GP15" }])
    save(`${counter}\nthrow new Error("early")`)
    await soon(() => page.state.failure?.message).toContain("early")
    expect([page.row(), page.state.controls]).toEqual(["boot 3", []])
})

test("the thermostat shows its heater", async () => {
    const args = "examples/thermostat.ts --module wg12864a --port 0 --input temperature=15"
    const thermostat = await startServing(args.split(" "))
    onTestFinished(() => thermostat.stop())
    const page = await connect(thermostat)
    await soon(() => page.state.outputs).toMatchObject([
        { name: "heater", service: "relay", value: 1 },
    ])
    page.send({ kind: "set", name: "temperature", value: 28 })
    await soon(() => page.state.outputs[0].value).toBe(0)
})

test("neither a save nor Ctrl-C waits for a VM that hangs", async () => {
    const page = await connect(served)
    const hang = async () => {
        save(HANG)
        await soon(() => page.state.log.at(-1)?.text).toBe("about to hang")
        await new Promise(resolve => setTimeout(resolve, 500))
    }
    await hang()
    save('await lcd.print("free")')
    await soon(() => page.row()).toBe("free")
    await hang()

    expect(await served.stop()).toBe(0)
    expect(served.output()).not.toContain("hung")
})

test.each([
    [["src/none.ts", "--module", "asi-202bs"], "cannot read src/none.ts"],
    [["src/none.uf2", "--module", "asi-202bs"], "cannot read src/none.uf2"],
    [["src/main.ts", "--module", "nothing"], 'unknown module "nothing"'],
    [["src/main.ts", "--module", "asi-202bs", "--port", "65536"], "from 0 to 65535"],
])("%j is refused before anything listens", (args, message) => {
    const { status, stdout, stderr } = lcdsim(["serve", ...args], files.folder)
    expect([status, stdout]).toEqual([2, ""])
    expect(stderr).toContain(message)
})

test("a program that is too large from the start is refused", () => {
    const literal = (_, i) => `hex\`${`0${i}`.repeat(40_000)}\``
    files.write("big.ts", `console.log(${Array.from({ length: 3 }, literal)})`)
    const args = ["serve", "big.ts", "--module", "asi-202bs", "--port", "0"]
    const { status, stderr } = lcdsim(args, files.folder)
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .* too large for pico\n/)])
})
