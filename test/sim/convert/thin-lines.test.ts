import fc from "fast-check"
import { expect, test } from "vitest"
import { convertImage } from "../../../sim/convert/image/convert-image.js"
import { scratch } from "../../support/files.js"

const files = scratch()
const SIDE = 200

/** Shrinks a picture whose lightness, from 0 to 1, is `lightAt` each pixel. */
async function shrunk(lightAt, options) {
    const pixels = Array.from(
        { length: SIDE ** 2 },
        (_, i) => 255 * lightAt(i % SIDE, Math.floor(i / SIDE)),
    )
    const file = Buffer.concat([Buffer.from(`P5 ${SIDE} ${SIDE} 255\n`), Buffer.from(pixels)])
    return (await convertImage(files.write("picture", file), "logo", options)).preview.toRows()
}

/** Whether the middle is closed in, so that no path of unlit dots leads from it to the edge. */
function enclosesMiddle(rows) {
    const seen = new Set()
    function escapes(x, y) {
        if (rows[y]?.[x] === undefined) return true
        if (rows[y][x] === "1" || seen.has(`${x},${y}`)) return false
        seen.add(`${x},${y}`)
        return escapes(x + 1, y) || escapes(x - 1, y) || escapes(x, y + 1) || escapes(x, y - 1)
    }
    return !escapes(rows.length >> 1, rows.length >> 1) && seen.size > rows.length
}

const litDots = rows => rows.join("").replaceAll("0", "").length

test("a ring of any thinness stays closed and thin, dark or light", async () => {
    const rings = fc.record({
        radius: fc.integer({ min: 60, max: 92 }),
        stroke: fc.integer({ min: 1, max: 5 }),
        centre: fc.integer({ min: 96, max: 104 }),
        width: fc.integer({ min: 12, max: 40 }),
        invert: fc.boolean(),
    })
    await fc.assert(
        fc.asyncProperty(rings, async ({ radius, stroke, centre, width, invert }) => {
            const onRing = (x, y) =>
                Math.abs(Math.hypot(x - centre, y - 100) - radius) <= stroke / 2
            const rows = await shrunk((x, y) => Number(onRing(x, y) === invert), { width, invert })
            expect(enclosesMiddle(rows)).toBe(true)
            expect(litDots(rows)).toBeLessThan((8 * radius * width) / SIDE + 4)
        }),
        { seed: 1, numRuns: 60 },
    )
})

test("a light line through a dark shape is kept", async () => {
    const inSquare = (x, y) => Math.max(Math.abs(x - 99.5), Math.abs(y - 99.5)) < 60
    const rows = await shrunk((x, y) => Number(!inSquare(x, y) || x === 105), { width: 10 })
    expect(rows.slice(2, 8)).toEqual(Array(6).fill("0011101100"))
})

test.each([
    ["dust", (x, y) => Number(x % 23 > 1 || y % 10 < 4 || y % 10 > 5)],
    ["fine hatching", x => Number(x % 4 > 0)],
    ["a grainy grey", (x, y) => 0.57 - 0.05 * Number(x % 30 === 0 && y > 0)],
])("%s is no line", async (_, lightAt) => {
    expect(litDots(await shrunk(lightAt, { width: 20 }))).toBe(0)
})
