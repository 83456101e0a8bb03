// The same program, on pins in a seeded order, must do with the kernel what it does with the loops.
import { assertClean, compileFirmware, simulate } from "devicescript-lcd/sim"
import fc from "fast-check"
import { expect, test } from "vitest"
import { IMPORTS, simulateHealthy, startCall } from "../../support/firmware.js"

const GPIOS = [...Array(23).keys(), 26, 27, 28]
const ROUNDS = 10

const PICTURES = `
    const image = lcd.image
    if (round % 5 === 0) for (let at = 0; at < image.buffer.length; at += 2) {
        image.buffer[at] = random(256)
        if (at % 512 === 0) await ds.sleep(0)
    }
    for (let n = random(4); n >= 0; n--) image.fillRect(random(image.width), random(image.height), random(40), random(12), random(2))
    image.set(image.width - 1, image.height - 1, round & 1)
    if (round % 3 === 1) await lcd.scroll(random(23) - 9)
    else await lcd.show()
    if (round % 2 === 1 && round > 2) await lcd.setRotation(((round * 45 - 45) % 360) as 0)`
const CELLS = `await lcd.print("round " + random(9999) + "°", random(lcd.columns), random(lcd.rows))`

// Each chip is the slowest that its waits allow for, or with reads a slower one.
const CASES = [
    {
        module: "ks0108-192x64",
        options: "chipSelect: [[0, 0], [1, 0], [0, 1]]",
        work: PICTURES,
        slow: 28 / 12,
    },
    {
        module: "ks0108-128x64",
        options: 'chipSelect: "active-high"',
        reads: true,
        work: PICTURES,
        slow: 4,
    },
    { module: "wg12864a", options: "byteUs: 12", work: PICTURES, slow: 1 },
    {
        module: "lc7981-100x48",
        options: "byteUs: 6",
        work: `${PICTURES}\nif (round === 2) ${CELLS}`,
        slow: 1,
    },
    { module: "lc7981-160x80", reads: true, work: PICTURES, slow: 3 },
    {
        module: "t6963c-100x32",
        options: "fontWidth: 6, waitScale: 9",
        work: `${PICTURES}\n${CELLS}`,
        slow: 10,
    },
    {
        module: "t6963c-126x24",
        options: "bytesPerRow: 32",
        reads: true,
        work: `${PICTURES}\n${CELLS}`,
        slow: 3,
    },
    { module: "hd44780-40x4", options: "e2: pins.GP10", reads: true, work: CELLS, slow: 3 },
    { module: "hd44780-16x2", wide: true, work: CELLS, slow: 65 / 43 },
]

function sourceOf({ module, work, ...setup }, seed) {
    const [order] = fc.sample(fc.shuffledSubarray(GPIOS, { minLength: GPIOS.length }), {
        seed,
        numRuns: 1,
    })
    const start = startCall(module, setup).replace(/GP(\d+)/g, (_, n) => `GP${order[n]}`)
    return `${IMPORTS}
        const lcd = await ${start}
        export let seed = ${seed}
        function random(below: number) { return ((seed = Math.imul(seed, 1664525) + 1013904223 | 0) >>> 8) % below }
        console.log("started")
        for (let round = 0; round < ${ROUNDS}; round++) {
            ${work}
            if (round === 6) await lcd.init()
            console.log("round " + round)
        }
        await lcd.controller.writeRam(3, hex\`41 42 43\`)
        ${setup.reads ? 'console.log((await lcd.controller.readRam(3, 3)).toString("hex"))' : ""}`
}

test.each(CASES.map((each, i) => ({ ...each, seed: i + 1 })))(
    "$module with $options and reads $reads",
    async ({ slow, seed, ...each }) => {
        const firmware = compileFirmware({ source: sourceOf(each, seed) })
        const moments = Array.from({ length: ROUNDS }, (_, round) => `round ${round}`)
        const options = { module: each.module, moments }
        const loops = await simulate(firmware, options)
        const kernel = await simulateHealthy(firmware, {
            ...options,
            board: "pico",
            faults: [{ kind: "slow", factor: slow }],
        })
        assertClean(kernel)
        expect(kernel.diagnosis).toEqual([])
        expect(kernel.log).toEqual(loops.log)
        for (const moment of moments)
            expect(kernel.at(moment).pixels, moment).toEqual(loops.at(moment).pixels)
        expect(kernel.pixels).toEqual(loops.pixels)
    },
)

const TWO_DISPLAYS = `${IMPORTS}
    const lcd = await ${startCall("wg12864a")}
    const status = await startASI202BS({ data: [pins.GP4, pins.GP5, pins.GP6, pins.GP7], rs: pins.GP8, e: pins.GP14 })
    async function count() {
        for (let n = 0; n <= 40; n++) await status.print("count " + n, 0, 0)
    }
    count.start()
    await ds.sleep(1)
    const startMs = ds.millis()
    for (let frame = 0; frame < 9; frame++) {
        lcd.image.fill(frame & 1)
        lcd.image.fillRect(63, 0, 2, 1, 1)
        await lcd.show()
    }
    console.log("ms " + (ds.millis() - startMs))
    await ds.sleep(300)
    console.log("found at " + hex\`01 02 03\`.indexOf(3) + " and " + Buffer.from("abc").indexOf(0x62))`

test("two displays share a bus, indexOf still searches, and kernel: false leaves it out", async () => {
    const firmware = compileFirmware({ source: TWO_DISPLAYS })
    const go = (module, kernel) => simulateHealthy(firmware, { module, board: "pico", kernel })
    const [graphic, text, loops] = [
        await go("wg12864a"),
        await go("asi-202bs"),
        await go("wg12864a", false),
    ]
    for (const result of [graphic, text, loops]) assertClean(result)
    expect(graphic.pixels).toEqual(loops.pixels)
    expect(graphic.pixels[0].slice(62, 66)).toBe("0110")
    expect(text.text[0].trim()).toBe("count 40")
    expect(graphic.log[1]).toBe("found at 2 and 1")
    // Only the kernel writes to both chips in turn, and so moves the selects for every byte.
    expect(graphic.pinWrites).toBeGreaterThan(loops.pinWrites)
})

test("a chip that stays busy is an error, as it is for the loops", async () => {
    const source = `${IMPORTS}
        const lcd = await ${startCall("asi-b-24012bs", { reads: true })}
        await ds.sleep(1000)
        lcd.image.fill(1)
        await lcd.show()`
    const faults = [{ kind: "stuck-busy", at: 900 }]
    const { error } = await simulate({ source }, { module: "asi-b-24012bs", board: "pico", faults })
    expect(error).toContain("T6963C stays busy")
})
