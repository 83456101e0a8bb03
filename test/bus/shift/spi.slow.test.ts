import { assertClean, assertPicture, simulate } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { wiring } from "../../../sim/cli/arguments.js"
import { boardFirmware, builtInProgram } from "../../../sim/toolchain/board-firmware.js"
import { expectImagesShown, firmwareSource } from "../../support/firmware.js"
import { runOnPico, WITHOUT_PICO } from "../../support/pico.js"
import { bytesWritten, expectSound, homeMadeDriver } from "../../support/shift.js"

const PICO_PINS = ["GP2", "GP3", "GP4", "GP8"]
const LC7981 = { module: "asi-12812as", wiring: wiring("SCK=2,MOSI=3,SYNC=4,RS=8") }
const KS0108 = { module: "wg12864a", wiring: wiring("SCK=2,MOSI=3,SYNC=4,RS=8,CS1=10,CS2=11") }

const HOSTS = {
    "the VM": (source, options) => simulate({ source }, options),
    "the emulated Pico": (source, options) =>
        runOnPico(source, { forMs: 4000, until: "done", ...options }),
}

describe.each(Object.entries(HOSTS))("on %s", (name, runOn) => {
    const needs = name === "the VM" ? [false] : WITHOUT_PICO

    test("RS that moves as a transfer returns spoils the bytes still in the FIFO", async ({
        skip,
    }) => {
        skip(...needs)
        const patient = await runOn(homeMadeDriver("pico", PICO_PINS, 3), LC7981)
        assertClean(patient)
        expect(bytesWritten(patient)).toBe(32)

        // Nine bytes are left at the return. At 100 µs each, a Pico's own work lets some go.
        const hasty = await runOn(homeMadeDriver("pico", PICO_PINS, 0), { ...LC7981, faulty: true })
        expect(bytesWritten(hasty)).toBeGreaterThanOrEqual(23)
        expect(bytesWritten(hasty)).toBeLessThan(32)
    })

    const shared = ([sck, mosi]) =>
        firmwareSource(
            "wg12864a",
            `
            for (let x = 0; x < 3; x++) {
                await lcd.controller.exclusively(async () => {
                    spi.configure({ sck: pins.${sck}, mosi: pins.${mosi}, hz: 200_000 })
                    await spi.write(hex\`3e c9 55 aa\`)
                    await ds.sleep(2)
                })
                lcd.image.fillRect(x * 40, x * 9, 30, 20, 1)
                await lcd.show()
            }
            await logImage("end", lcd.image)
            console.log("done")`,
            { shift: true, before: 'import { spi } from "@devicescript/spi"' },
        )

    test("another device may use the other SPI block, but not the display's", async ({ skip }) => {
        skip(...needs)
        const options = { ...KS0108, moments: ["end"] }
        const apart = await runOn(shared(["GP14", "GP15"]), options)
        expectSound(apart)
        expectImagesShown(apart)
        const together = await runOn(shared(["GP18", "GP19"]), { ...options, faulty: true })
        expect(together.busWrites - apart.busWrites).toBe(12)
    })

    test("show() outwaits the transfer of a fiber that has been terminated", async ({ skip }) => {
        skip(...needs)
        const body = `
            for (let y = 0; y < 128; y += 8) lcd.image.print("0123456789", y, y)
            async function show() { await lcd.show() }
            const fiber = show.start()
            await ds.sleep(25)
            fiber.terminate()
            lcd.image.print("Done", 0, 100)
            await lcd.show()
            await logImage("end", lcd.image)
            console.log("done")`
        const source = firmwareSource("asi-12812as", body, { shift: 40 })
        const result = await runOn(source, { ...LC7981, moments: ["end"] })
        expectSound(result)
        expectImagesShown(result)
    })
})

test("an ESP32's transfer returns only after its last clock", async () => {
    const source = homeMadeDriver("esp32c3_bare", ["P4", "P5", "P3", "P0"], 0)
    const options = { ...LC7981, wiring: { SCK: 4, MOSI: 5, SYNC: 3, RS: 0 } }
    const result = await simulate({ source }, options)
    assertClean(result)
    expect(bytesWritten(result)).toBe(32)
})

test.for(["wg12864a", "asi-b-24012bs"])(
    "the self-test's UF2 for %s shows what the VM shows",
    async (module, { skip }) => {
        skip(...WITHOUT_PICO)
        const target = { module, board: "pico", shift: true }
        const source = boardFirmware(target, builtInProgram("self-test", module))
        const options = { module, wiring: "pico-shift", forMs: 4000, until: "no fault" }
        const result = await runOnPico(source, options)
        expectSound(result)
        expect(result.log).toEqual([expect.stringContaining("no fault found")])
        assertPicture(result, (await simulate({ source }, { module })).pixels)
    },
)
