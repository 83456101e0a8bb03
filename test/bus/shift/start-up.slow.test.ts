import { assertPicture } from "devicescript-lcd/sim"
import { beforeAll, describe, expect, test } from "vitest"
import { build, expectImagesShown, rows } from "../../support/firmware.js"
import { expectSound } from "../../support/shift.js"
import { sample } from "../../support/sweep.js"

const PICTURE =
    'lcd.image.print("Shift", 2, 3); lcd.image.drawCircle(30, 20, 9, 1); await lcd.show()'
const TEXT = 'await lcd.print("Shift 21 C", 1, 1)'
const LOG = 'await logImage("shown", lcd.image)'
const MODULES = [
    { id: "asi-202bs", show: TEXT, more: 'await lcd.print("xyz", 0, 0)' },
    { id: "wg12864a", show: `${PICTURE}; ${LOG}` },
    { id: "lc7981-128x32", show: `${PICTURE}; ${LOG}`, options: "cs: pins.GP10" },
    { id: "t6963c-128x32", show: `${PICTURE}; ${TEXT}` },
    { id: "t6963c-128x32", show: `${PICTURE}; ${LOG}`, options: "ce: pins.GP10" },
]

// No module here has its reset line wired, so start-up alone must undo whatever it was given.
describe.each(MODULES)("$id, case %#", ({ id, show, more, options }) => {
    const body = `
        ${show}
        console.log("before")
        await lcd.init()
        console.log("restarted")
        ${more ?? "lcd.image.fillRect(64, 8, 30, 9, 1); await lcd.show()"}
        await lcd.init()`
    // A late start finds the chip awake, so it takes the strobe that the counter came up with.
    const setup = { shift: true, options, before: "await ds.sleep(60)" }
    let go, sound
    beforeAll(async () => {
        go = build(id, body, setup)
        sound = await go()
    })

    test("starts cleanly, whatever the register and the counter hold at power-on", async () => {
        for (const seed of sample([2, 3, 4, 5, 6], 2, id.length)) {
            const result = await go({ seed })
            expectSound(result)
            assertPicture(result, sound.pixels)
        }
        expectSound(sound)
        if (show.includes(LOG)) expectImagesShown(sound)
        else expect(rows(sound.at("before"))[1]).toBe(" Shift 21 C")
    })

    test.each(sample([1, 4, 7], 1, show.length))(
        "is put right by init() after %i stray clocks",
        async count => {
            const strays = at => Array(count).fill({ kind: "stray-clock", at })
            const idle = await go({ faults: strays("before") })
            assertPicture(idle.at("restarted"), sound.at("restarted").pixels)

            // Here bytes are sent while the counter is out of step, and the chip takes them as they fall.
            const busy = await go({ faults: strays("restarted") })
            expect(busy.error).toBeUndefined()
            assertPicture(busy, sound.pixels)
        },
    )
})

test("a stray clock spoils what is sent after it, and needs a shift register", async () => {
    const faults = [{ kind: "stray-clock", at: "started" }]
    const body = 'console.log("started"); await lcd.print("Hello", 0, 0)'
    const result = await build("asi-202bs", body, { shift: true })({ faults })
    expect(rows(result)[0]).not.toBe("Hello")
    await expect(build("asi-202bs", body)({ faults })).rejects.toThrow(
        "only a shift register takes a stray clock",
    )
})
