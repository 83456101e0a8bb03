import { assertClean } from "devicescript-lcd/sim"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { findModule } from "../../sim/modules/catalog.js"
import {
    build,
    expectImagesShown,
    GRAPHIC_MODULES,
    run,
    writesBetween,
} from "../support/firmware.js"

const FRAMES = 24

/** Statements that draw, with coordinates that may fall off the image. */
function drawing(width, height) {
    const x = fc.integer({ min: -4, max: width + 3 })
    const y = fc.integer({ min: -4, max: height + 3 })
    const colour = fc.integer({ min: 0, max: 1 })
    const call = (name, ...args) => fc.tuple(...args).map(values => `${name}(${values.join(", ")})`)
    return fc.oneof(
        call("image.set", x, y, colour),
        call("image.drawLine", x, y, x, y, colour),
        call("image.fillRect", x, y, x, y, colour),
        call(
            "image.fillRect",
            fc.constant(0),
            y,
            fc.constant(width),
            fc.integer({ min: 1, max: 20 }),
            colour,
        ),
        call("image.print", fc.constant('"Fy7"'), x, y),
        call("scribble", fc.nat(9999), fc.constantFrom(3, 40, (width * height) / 8)),
        call("image.fill", colour),
        call(
            "await lcd.scroll",
            fc.oneof(fc.integer({ min: -height, max: height }), fc.constantFrom(8, -8, 1)),
        ),
    )
}

function randomFrames(id, seed) {
    const { width, height } = findModule(id)
    const frame = fc.array(drawing(width, height), { minLength: 1, maxLength: 3 })
    const frames = fc.sample(frame, { seed, numRuns: FRAMES, unbiased: true })
    return `
        const image = lcd.image
        function scribble(seed: number, count: number) {
            const bytes = image.buffer
            for (let i = count >> 1; i >= 0; i--) {
                seed = Math.imul(seed, 69069) + 1
                bytes[(seed >>> 4) % bytes.length] = seed >> 24
            }
        }
        ${frames.map((calls, i) => `${calls.join("; await ds.sleep(1);")}\nawait lcd.show()\nawait logImage("frame ${i}", image)`).join("\n")}`
}

const PANELS = [
    ...GRAPHIC_MODULES.map(id => [id, {}]),
    ["wg12864a", { reads: true }],
    [
        "asi-12812as",
        { reads: true, options: "cs: pins.GP10, reset: pins.GP11, dispOff: pins.GP13" },
    ],
    [
        "t6963c-128x64",
        {
            reads: true,
            options: "fontWidth: 6, ce: pins.GP10, reset: pins.GP11, fs: pins.GP13, md2: pins.GP14",
        },
    ],
    ["t6963c-160x128", { options: "bytesPerRow: 32" }],
    ["ks0108-192x64", { options: "cs3: pins.GP13" }],
    ["lc7981-122x32", {}],
]

test.for(PANELS.map((panel, i) => [...panel, i + 1]))(
    "any drawing reaches the glass of %s %j, at fast and slow pin speeds",
    async ([id, setup, seed]) => {
        const go = build(id, randomFrames(id, seed), setup)
        for (const pinNs of [500, 8900, 20_000]) {
            const result = await go({ pinNs, seed })
            assertClean(result)
            expect(result.log).toContain(`frame ${FRAMES - 1}`)
            expectImagesShown(result)
        }
    },
)

describe.each(GRAPHIC_MODULES.slice(1))("%s", id => {
    test("sends nothing for an unchanged frame, and at most 10 writes for any one dot", async () => {
        const { width, height } = findModule(id)
        const dots = [
            [0, 0],
            [63, 7],
            [64, 8],
            [width - 1, height - 1],
            [width - 7, 16],
            [5, 15],
        ]
        const result = await run(
            id,
            `
            lcd.image.drawLine(0, 3, ${width}, 60, 1)
            await lcd.show()
            console.log("drawn")
            await lcd.show()
            console.log("dot -1")
            ${dots.map(([x, y], i) => `lcd.image.set(${x}, ${y}, 1); await lcd.show(); await logImage("dot ${i}", lcd.image)`).join("\n")}`,
        )
        expect(writesBetween(result, "drawn", "dot -1")).toBe(0)
        for (const i of dots.keys())
            expect(writesBetween(result, `dot ${i - 1}`, `dot ${i}`)).toBeLessThanOrEqual(10)
        expectImagesShown(result)
    })

    test("loses nothing that other fibers draw or show meanwhile, and keeps none waiting 50 ms", async () => {
        const result = await run(
            id,
            `
            const image = lcd.image
            for (let x = 0; x < image.width; x += 3) image.drawLine(x, 0, image.width - x, image.height, 1)
            let busy = 2, turns = 0, longest = 0
            async function show() { await lcd.show(); busy-- }
            show.start()
            await ds.sleep(1)
            show.start()
            while (busy > 0) {
                // Both before and behind the place that the transfer has reached.
                image.fillRect(turns * 5, 0, 3, image.height, turns++ & 1)
                const before = ds.millis()
                await ds.sleep(1)
                longest = Math.max(longest, ds.millis() - before)
            }
            await lcd.show()
            console.log("turns " + turns + " longest " + longest)
            await logImage("end", image)`,
            {},
            { pinNs: 20_000 },
        )
        const [turns, longest] = result.log[0].match(/\d+/g).map(Number)
        expect(turns).toBeGreaterThan(3)
        expect(longest).toBeLessThanOrEqual(50)
        expectImagesShown(result)
    })
})
