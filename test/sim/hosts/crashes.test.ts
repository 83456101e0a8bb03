import { compileFirmware, simulate } from "devicescript-lcd/sim"
import { afterEach, expect, test, vi } from "vitest"
import { programFile } from "../../support/files.js"

const CALLS = {
    transposed: "picture.transposed()",
    rotated: "try { picture.rotated(270) } catch {}",
    blit: "(picture as any).blit(...[0, 0, 0, 0, picture, 0, 0, 8, 8, false, false])",
    json: 'let text = "["; for (let i = 0; i < 13; i++) text += text; JSON.parse(text)',
    line: "picture.drawLine(-2000000000, -5, 2000000000, 90, 1)",
    reboot: "ds.reboot()",
}
const names = Object.keys(CALLS)

// One compile serves all: the number of a spare pin picks the call.
const firmware = compileFirmware({
    source: programFile(`import { Image } from "@devicescript/graphics"
        const picture = Image.alloc(64, 128, 1); await lcd.print("before")
        ${names.map((name, i) => `if (pins.GP20.gpio === ${20 + i}) { ${CALLS[name]} }`).join("\n")}
        await lcd.print("after")`),
})
const run = name =>
    simulate(
        { ...firmware, pins: { ...firmware.pins, GP20: 20 + names.indexOf(name) } },
        { module: "asi-202bs" },
    )

afterEach(() => vi.restoreAllMocks())

test.each([
    ["transposed", /^Image\.transposed\(\).* lcd\.setRotation.*\n at main \(.*\.ts:7:/],
    ["rotated", /rotated\(90 \| 270\) are broken[^]* at main \(.*\.ts:8:/],
    ["blit", /^the DeviceScript VM crashed: divide by zero.*Image\.blit/],
    ["line", /^the DeviceScript VM crashed: .*Image\.drawLine/],
    ["json", /^the DeviceScript VM crashed: .*JSON\.parse/],
])("a crash of the VM in %s is a result that keeps the screen", async (name, error) => {
    const result = await run(name)
    expect(result.error).toMatch(error)
    expect(result.text[0].trim()).toBe("before")
})

test("a reboot ends the run, and leaves this process's status alone", async () => {
    const result = await run("reboot")
    expect([result.error, result.text[0].trim()]).toEqual([undefined, "before"])
    expect(process.exitCode).toBeUndefined()
})

test("a ninth argument is a compile error with its line, and no stack is printed", () => {
    const printed = vi.spyOn(console, "error")
    expect(() => compileFirmware({ source: "\nconsole.log(1, 2, 3, 4, 5, 6, 7, 8, 9)" })).toThrow(
        /inline-firmware\.ts\(2,1\).* cannot pass more than 8 arguments/,
    )
    expect(printed).not.toHaveBeenCalled()
})
