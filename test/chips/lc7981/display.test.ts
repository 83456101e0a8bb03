import { assertClean } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import {
    build,
    expectImagesShown,
    isBlank,
    refusals,
    region,
    rows,
    rules,
    run,
} from "../../support/firmware.js"

test("every graphic instruction works", async () => {
    const go = build(
        "lc7981-128x128",
        `
        const chip = lcd.controller
        lcd.image.set(0, 0, 1)
        await lcd.show()
        console.log("first dot")
        await chip.writeRam(0xfe, hex\`11 22 33 44\`)
        await chip.writeBit(0xff, 7, true)
        await chip.writeBit(0x100, 0, false)
        console.log("read " + (await chip.readRam(0xfe, 4)).toString("hex"))
        console.log("busy " + await chip.isBusy())
        await chip.fillRam(0, 4096, 0)
        await chip.writeRam(22, hex\`ff 01\`)
        await chip.setPitch(6, 8)
        await chip.setBytesPerRow(22)
        console.log("pitch 6")
        await chip.setStartAddress(22)
        console.log("scrolled")
        lcd.setPanelOn(false)
        console.log("panel off")
        lcd.setPanelOn(true)
        await chip.setDisplayOn(false)
        console.log("display off")
        await refused(async () => await chip.setBytesPerRow(21))`,
        { reads: true, options: "dispOff: pins.GP13" },
    )
    for (const pinNs of [500, 8900]) {
        const result = await go({ pinNs })
        assertClean(result)
        expect(result.at("first dot").memory[0][0]).toBe(0x01)
        expect(result.log).toEqual(expect.arrayContaining(["read 11a23244", "busy false"]))
        expect(region(result.at("pitch 6"), 0, 0, 9, 2)).toEqual([".........", "#######.."])
        expect(region(result.at("scrolled"), 0, 0, 9, 1)).toEqual(["#######.."])
        expect([isBlank(result.at("panel off")), isBlank(result.at("display off"))]).toEqual([
            true,
            true,
        ])
        expect(refusals(result)).toEqual(["count must be even, not 21"])
    }
})

test("bits are waited for without reads too", async () => {
    const go = build(
        "asi-12812as",
        `
        for (let bit = 0; bit < 8; bit += 2) await lcd.controller.writeBit(0, bit, true)
        await refused(async () => lcd.setPanelOn(false))`,
    )
    for (const pinNs of [500, 3000, 6500]) {
        const result = await go({ pinNs, faults: [{ kind: "slow", factor: 2 }] })
        assertClean(result)
        expect(result.memory[0][0]).toBe(0x55)
        expect(refusals(result)).toEqual(["switching the panel needs the dispOff pin to be wired"])
    }
})

test("text and graphics replace each other on the screen, and the cursor has its styles", async () => {
    const result = await run(
        "asi-12812as",
        `
        lcd.image.print("F", 3, 3)
        await lcd.show()
        await lcd.print("Text", 1, 1)
        await lcd.setCursorStyle("steady")
        console.log("text")
        await lcd.show()
        await logImage("graphics", lcd.image)
        await lcd.print("!")
        await lcd.controller.setCursorRow(3)
        await lcd.setCursorStyle("blinking")
        await ds.sleep(1500 - ds.millis())
        console.log("dark")
        await ds.sleep(450)
        console.log("lit")
        await lcd.moveCursor(1, 1)
        await lcd.controller.setCharacterMode("blinking-character")
        await ds.sleep(450)`,
    )
    expect(rows(result.at("text"))[1]).toBe(" Text")
    expect(region(result.at("text"), 40, 15, 8, 1)).toEqual(["########"])
    expectImagesShown(result)
    expect(rows(result.at("lit"))[1]).toBe(" Text!")
    expect(["dark", "lit"].map(moment => region(result.at(moment), 48, 11, 8, 1)[0])).toEqual([
        "........",
        "########",
    ])
    expect([result.at("lit"), result].map(screen => region(screen, 8, 8, 5, 1)[0])).toEqual([
        "#####",
        ".....",
    ])
})

test("the duty can be overridden", async () => {
    const result = await run("asi-12812as", "", { options: "duty: 64" })
    expect(rules(result.warnings)).toEqual(["register-mismatch"])
    expect(result.warnings[0].message).toContain("1/64")
})
