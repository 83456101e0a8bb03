import { assertClean } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { build, DATA4, expectImagesShown, rows } from "../support/firmware.js"

test("two displays share their data lines and RS, each with a fiber of its own", async () => {
    const go = build(
        "wg12864a",
        `
        const status = await startASI202BS({ ${DATA4}, rs: pins.GP8, e: pins.GP14 })
        export let drawing = true
        async function count() {
            for (let n = 0; drawing; n++) await status.print("frame " + n, 0, 0)
            await status.print("done     ", 0, 0)
        }
        count.start()
        for (let frame = 1; frame < 4; frame++) {
            const bytes = lcd.image.buffer
            for (let at = 0; at < bytes.length; at++) bytes[at] = at * frame
            await lcd.show()
            await status.print("shown", 0, 1)
        }
        drawing = false
        await ds.sleep(50)
        await logImage("end", lcd.image)`,
    )
    const graphic = await go()
    assertClean(graphic)
    expectImagesShown(graphic)

    // The second display's E floats until its start call, where the manual has a resistor.
    const characters = await go({ module: "asi-202bs" })
    assertClean(characters)
    expect(rows(characters)).toEqual(["done", "shown"])
})

test("displays wait for each other if they share any pin, whatever their buses, and only then", async () => {
    const nibble = first => `data: [${[0, 1, 2, 3].map(n => `pins.GP${first + n}`)}]`
    const go = build(
        "wg12864a",
        `
        const apart = await startASI202BS({ ${nibble(12)}, rs: pins.GP20, e: pins.GP21 })
        // It shares RS with the first display, and its data lines with the second.
        const between = await startASI202BS({ ${nibble(12)}, rs: pins.GP8, e: pins.GP22 })
        async function count(display: typeof apart, name: string) {
            for (let n = 0; n < 30; n++) await display.print("" + n * 12345, 0, 0)
            console.log(name)
        }
        await lcd.controller.exclusively(async () => {
            count.start(apart, "apart")
            await ds.sleep(200)
            count.start(between, "between")
            await ds.sleep(200)
            console.log("released")
        })
        count.start(apart, "again")
        for (let frame = 0; frame < 10; frame++) {
            lcd.image.fillRect(0, 0, 128, 60 - frame, frame & 1)
            await lcd.show()
        }
        await ds.sleep(300)
        await logImage("end", lcd.image)`,
        { shift: true },
    )
    const result = await go()
    assertClean(result)
    expectImagesShown(result)
    expect(result.log.slice(0, 2)).toEqual(["apart", "released"])
    expect(result.log.slice(2, 4).sort()).toEqual(["again", "between"])
})

test("a display that is first used inside another's job is started", async () => {
    const body = `
        const status = await startASI202BS({ ${DATA4}, rs: pins.GP8, e: pins.GP14, autoInit: false })
        await lcd.controller.exclusively(async () => await status.controller.writeRam(0, Buffer.from("ok")))`
    const result = await build("wg12864a", body)({ module: "asi-202bs" })
    assertClean(result)
    expect(rows(result)[0]).toBe("ok")
})
