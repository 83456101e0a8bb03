import { assertClean } from "devicescript-lcd/sim"
import fc from "fast-check"
import { expect } from "vitest"
import { findModule } from "../../sim/modules/catalog.js"
import { build, expectImagesShown } from "./firmware.js"
import { sample } from "./sweep.js"

const PIN_SPEEDS = [500, 8900, 20_000]
/** How much slower than its model each driver allows a chip to be. */
const SLOWEST_CHIP = { ks0108: 28 / 12, lc7981: 2, t6963c: 10 / 8.2 }
const FRAMES = 16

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
                bytes[(seed >>> 4) % bytes.length] = seed >> 16
            }
        }
        ${frames.map((calls, i) => `${calls.join("; await ds.sleep(1);")}\nawait lcd.show()\nawait logImage("frame ${i}", image)`).join("\n")}`
}

/** The property: any drawing and `show()` leaves the screen equal to the image, with no violation. */
export async function checkRandomDrawing(id, setup, seed) {
    const factor = SLOWEST_CHIP[findModule(id).controller.name]
    const go = build(id, randomFrames(id, seed), setup)
    for (const pinNs of sample(PIN_SPEEDS, 1, seed)) {
        const result = await go({ pinNs, seed, faults: [{ kind: "slow", factor }] })
        assertClean(result)
        expect(result.log).toContain(`frame ${FRAMES - 1}`)
        expectImagesShown(result)
    }
}

/** What printing should do, written the plain way. */
class Reference {
    column = 0
    row = 0

    constructor(columns, rowCount) {
        this.cells = Array.from({ length: rowCount }, () => Array(columns).fill(" "))
    }

    print({ text, place, wrap }) {
        if (place) [this.column, this.row] = place
        for (const character of text.replaceAll("\r", "")) {
            if (character === "\n" || (wrap && this.column === this.cells[0].length))
                [this.column, this.row] = [0, this.row + 1]
            if (
                character !== "\n" &&
                this.row < this.cells.length &&
                this.column < this.cells[0].length
            )
                this.cells[this.row][this.column++] = character
        }
        return this.cells.map(row => row.join(""))
    }
}

/** The property: any printing leaves the screen with the text of the reference. */
export async function checkRandomPrinting(id, setup, columns, rowCount) {
    const print = fc.record({
        text: fc.string({
            unit: fc.constantFrom(..."aaabbXY7  äü¥\n\r"),
            maxLength: 2 * columns,
            size: "max",
        }),
        place: fc.option(fc.tuple(fc.nat(columns - 1), fc.nat(rowCount - 1)), { nil: undefined }),
        wrap: fc.boolean(),
    })
    const prints = fc.sample(print, { seed: columns, numRuns: 40, unbiased: true })
    const go = build(
        id,
        prints
            .map(
                ({ text, place, wrap }, i) =>
                    `lcd.wrap = ${wrap}; await lcd.print(${[JSON.stringify(text), ...(place ?? [])]}); console.log("${i}")`,
            )
            .join("\n"),
        setup,
    )
    for (const pinNs of sample(PIN_SPEEDS, 1, columns + rowCount)) {
        const result = await go({ pinNs })
        assertClean(result)
        const reference = new Reference(columns, rowCount)
        prints.forEach((step, i) => expect(result.at(`${i}`).text).toEqual(reference.print(step)))
    }
}
