import { assertClean } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { expectImagesShown, firmwareSource } from "../support/firmware.js"
import { runOnPico, WITHOUT_PICO } from "../support/pico.js"

async function runUntil(line, module, body, options = {}) {
    const run = { module, forMs: 4000, until: line, ...options }
    const result = await runOnPico(firmwareSource(module, body), run)
    assertClean(result)
    expect(result.log).toContain(line)
    return result
}

test.for([
    ["asi-202bs", 'print("steady", 0, 0)'],
    ["wg12864a", "show()"],
])("a steady loop on %s runs on, and a timer beside it", async ([module, call], { skip }) => {
    skip(...WITHOUT_PICO)
    // Without pauses, 1500 calls are several times the runtime's limit on opcodes.
    const { log } = await runUntil(
        "done",
        module,
        `
        let ticks = 0
        setInterval(() => { ticks++ }, 50)
        await ds.sleep(1)
        const startMs = ds.millis()
        for (let n = 0; n < 1500; n++) await lcd.${call}
        console.log("" + (ds.millis() - startMs) / ticks)
        console.log("done")`,
        { forMs: 6000 },
    )
    expect(Number(log[0])).toBeLessThan(60)
})

test("show() goes on after the bus's owner and a waiter are terminated", async ({ skip }) => {
    skip(...WITHOUT_PICO)
    const result = await runUntil(
        "done",
        "wg12864a",
        `
        async function animate() {
            for (let x = 0; ; x++) {
                lcd.image.fill(0)
                lcd.image.fillCircle(x % 128, 32, 30, 1)
                for (let y = 0; y < 64; y += 8) lcd.image.print("0123456789 0123456789", 0, y)
                await lcd.show()
            }
        }
        const fibers = [animate.start(), animate.start()]
        await ds.sleep(40)
        for (const fiber of fibers) fiber.terminate()
        lcd.image.fill(0)
        lcd.image.print("Done", 0, 0)
        await lcd.show()
        await logImage("end", lcd.image)
        console.log("done")`,
        { moments: ["end"] },
    )
    expectImagesShown(result)
})
