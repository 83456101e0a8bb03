import { expect, test } from "vitest"
import { build, refusals } from "../support/firmware.js"

test("no control character cuts a message short, and an Arduino habit is shown our way", async () => {
    const result = await build(
        "hd44780-16x2",
        String.raw`
        import { drawText, formatNumber } from "devicescript-lcd"
        const odd = "a\x00\n\x1bz" as any
        await refused(async () => await lcd.defineGlyph("\x00", [31]))
        await refused(async () => await lcd.defineGlyph(odd, [31]))
        await refused(async () => await lcd.print("", odd, 0))
        await refused(async () => await lcd.controller.writeData(odd))
        await refused(async () => formatNumber(odd))
        await refused(async () => drawText(odd, "", 0, 0))
        throw new Error("one\ntwo \x1b]0; lcdsim-three")`,
    )()
    const [slot, ...others] = refusals(result)
    expect(slot).toMatch(/such as \\x00: write defineGlyph\("♥", rows\), and then print\("♥"\)$/)
    expect(others).toEqual(Array(5).fill(expect.stringContaining(String.raw`a\x00\x0a\x1bz`)))
    expect(result.error).toContain("Error: one\ntwo \x1b]0; lcdsim-three\n at main")
})
