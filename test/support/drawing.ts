// One firmware draws every case on an image that is no display's, and logs the result.
import { readFileSync } from "node:fs"
import { loggedImage } from "../../scripts/bench/logged-image.js"
import { run } from "./firmware.js"

/** Neither side is a multiple of 8. */
export const [WIDTH, HEIGHT] = [61, 29]

export function picture(isLit, width = WIDTH, height = HEIGHT) {
    return Array.from({ length: height }, (_, y) =>
        Array.from({ length: width }, (_, x) => (isLit(x, y) ? "#" : ".")).join(""),
    )
}

/** What `stripes()` draws in a case, so that both erased and untouched dots show. */
export const onStripes = (x, y) => x % 3 === 0 || y === 5

/**
 * Runs each case, which is device code that draws on a blank `image`. For each name, the result
 * has the `picture` that it left, and what it `said`: its log line, or the error that it threw.
 */
export async function drawCases(cases, imports = "") {
    const body = `
        import { Image, img, font8 } from "@devicescript/graphics"
        import { drawCircle, drawPicture, drawText, fillCircle, invertRect, textWidth, wrapText } from "devicescript-lcd"
        import { digitFont, largeFont, smallFont, textFont } from "devicescript-lcd/fonts"
        ${imports}
        const image = Image.alloc(${WIDTH}, ${HEIGHT}, 1)
        let current = ""
        function say(value: unknown) { console.log(current + ": " + value) }
        function stripes() {
            for (let x = 0; x < ${WIDTH}; x += 3) image.fillRect(x, 0, 1, ${HEIGHT}, 1)
            image.fillRect(0, 5, ${WIDTH}, 1, 1)
        }
        async function attempt(name: string, draw: () => void) {
            current = name
            image.fill(0)
            try { draw() } catch (error) { say((error as Error).message) }
            await logImage(name, image)
        }
        ${Object.values(cases)
            .map((code, i) => `await attempt("case${i}", () => { ${code} })`)
            .join("\n")}`
    const result = await run("wg12864a", body)
    const outcome = name => ({
        picture: loggedImage(result.log, name, 32)
            .slice(0, HEIGHT)
            .map(row => row.replaceAll("0", ".").replaceAll("1", "#")),
        said: result.log.find(line => line.startsWith(`${name}: `))?.slice(name.length + 2),
    })
    return Object.fromEntries(Object.keys(cases).map((name, i) => [name, outcome(`case${i}`)]))
}

/** Reads a font's source as `BitmapFont` describes it. A glyph is a list of columns of 0 and 1. */
export function parseFont(source) {
    const table = name =>
        Buffer.from(new RegExp(`${name}: hex\`([^\`]*)`).exec(source)[1].replace(/\s/g, ""), "hex")
    const words = bytes =>
        Array.from({ length: bytes.length / 2 }, (_, i) => bytes.readUInt16LE(2 * i))
    const [pages, offsets, dots] = [words(table("pages")), words(table("offsets")), table("dots")]
    const height = Number(/height: (\d+)/.exec(source)[1])
    const stride = Math.ceil(height / 8)
    const pageOf = index => pages[pages.findLastIndex((first, i) => i % 2 && first <= index) - 1]
    const codes = [
        ...Array(128).keys(),
        ...[...table("codes")].map((low, i) => pageOf(i) * 256 + low),
    ]
    const columnsOf = glyph =>
        Array.from({ length: (offsets[glyph + 1] - offsets[glyph]) / stride }, (_, x) =>
            Array.from(
                { length: height },
                (_, y) => (dots[offsets[glyph] + x * stride + (y >> 3)] >> (y & 7)) & 1,
            ),
        )
    const glyphs = codes.map((code, glyph) => [String.fromCodePoint(code), columnsOf(glyph)])
    return { height, glyphs: new Map(glyphs.filter(([, columns]) => columns.length > 0)) }
}

export const builtInFont = name => parseFont(readFileSync(`src/fonts/${name}.ts`, "utf8"))
