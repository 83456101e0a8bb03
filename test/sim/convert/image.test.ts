import { truncateSync } from "node:fs"
import { expect, test } from "vitest"
import { convertImage } from "../../../sim/convert/image/convert-image.js"
import { scratch } from "../../support/files.js"
import { bmp, exif, gif, jpg, png, SHAPE } from "../../support/pictures.js"

const files = scratch()
const convert = (bytes, options = {}) =>
    convertImage(files.write("picture", bytes), "logo", options)
const dots = async (bytes, options) => (await convert(bytes, options)).preview.toRows()

const GREY = { type: 0, dark: [100], light: [160] }
const BLACK = [0, 0, 0]
const WHITE = [255, 255, 255]

const editedJpeg = (from, to) => Buffer.from(jpg(1).toString("hex").replace(from, to), "hex")

const XBM =
    "#define a_width 5\n#define a_height 3\nstatic char a_bits[] = {\n 0x07, 0x01, 0x13 };\n"
const PBM = "P1\n# 9 9\n5 3\n1 1 1 0 0\n1000011001\n"
const svg = (body, size = 'width="5" height="3"') =>
    `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`
const SVG = svg('<path d="M0 0h3v1H1v1h1v1H0zM4 2h1v1H4z" fill="currentColor"/>')
const binary = text => Buffer.from(text, "latin1")
const utf16 = text => Buffer.from(`\ufeff${text}`, "utf16le")
const eachDot = (dark, light) => SHAPE.join("").replace(/./g, dot => (dot === "1" ? dark : light))

// prettier-ignore
const PICTURES = {
    "a grey PNG": png(GREY),
    "a PNG in colours": png({ type: 2, dark: [255, 0, 255], light: [0, 255, 0] }),
    "a PNG of 16 bits": png({ depth: 16, type: 0, dark: [0x10, 0xff], light: [0xf0, 0] }),
    "a PNG on transparent black": png({ type: 6, dark: [...BLACK, 255], light: [...BLACK, 0] }),
    "a PNG with a transparent grey": png({ type: 0, dark: [9], light: [0], chunks: { tRNS: [0, 0] } }),
    "a PNG with a palette": png({ type: 3, dark: [1], light: [0], chunks: { PLTE: [...BLACK, ...BLACK], tRNS: [0] } }),
    "a PNG with bytes after its end": Buffer.concat([png(GREY), Buffer.from("\r\n")]),
    "a BMP": bmp({ depth: 24, dark: BLACK, light: WHITE }),
    "a BMP from the top down": bmp({ depth: 24, dark: BLACK, light: WHITE, topDown: true }),
    "a BMP with a palette": bmp({ depth: 8, dark: [1], light: [0], palette: [...WHITE, 0, ...BLACK, 0] }),
    "a BMP of 16 bits": bmp({ depth: 16, dark: [0, 0], light: [0xff, 0x7f] }),
    "a BMP of 32 bits without alpha": bmp({ depth: 32, dark: [...BLACK, 0], light: [...WHITE, 0] }),
    "a BMP with alpha": bmp({ depth: 32, dark: [...BLACK, 255], light: [...BLACK, 0] }),
    "a BMP with the oldest header": bmp({ depth: 8, dark: [1], light: [0], os2: true, palette: [...WHITE, ...Array(765).fill(0)] }),
    "a GIF on transparent black": gif(),
    "a JPEG": jpg(1),
    "a JPEG with fill bytes": editedJpeg("ffdb", "ffffffdb"),
    "an XBM": XBM,
    "an XBM in UTF-16": utf16(XBM),
    "an XBM of 16-bit words": XBM.replace("char", "short").replaceAll("0x", "0x00"),
    "an XBM in a sketch": `#define SCREEN_WIDTH 128 // 0x80\r\nconst int A_WIDTH = 5;\r\n#define A_HEIGHT (3)
        static const uint8_t a_bits[3] U8X8_PROGMEM = { 7, /* }, */ 0b1, 0X13, };\nvoid loop() {}`,
    "a PBM of text": PBM,
    "a PBM of text with a byte-order mark": `\ufeff${PBM.replaceAll("\n", "\r\n")}`,
    "a PBM of bytes": binary("P4 5 3# made by hand\n\xe7\x80\xc8"),
    "a PBM of bytes with a header from Windows": binary("P4\r\n5 3\r\n\xe0\x80\xc8"),
    "a PGM of text": `P2 5 3 15 ${eachDot("7 ", "8 ")}`,
    "a PGM of 16 bits": binary(`P5 5 3 65535\n${eachDot("\x10\xff", "\xf0\0")}`),
    "a PPM": binary(`P6 5 3 255\n${eachDot("\xff\0\xff", "\0\xff\0")}`),
    "an SVG": SVG,
    "an SVG in UTF-16, after a prologue": utf16(`\n<?xml version="1.0"?>\n<!-- a -->\n${SVG}`),
    "an SVG out of a web page": SVG.replace(/xmlns.*"3"/, 'viewBox="0 0 5 3"'),
    "an SVG in points": SVG.replace(/width.*"3"/, 'width="3.75pt" height="2.25pt" viewBox="0 0 5 3"'),
    "an SVG with a veil of white": SVG.replace("<path", '<rect width="5" height="3" fill="#fff" opacity=".6"/>$&'),
}

test.each(Object.keys(PICTURES))("%s gives its dark, opaque pixels", async name => {
    const { source, summary, warnings } = await convert(PICTURES[name])
    expect(warnings).toEqual([])
    expect(source).toContain("hex`0705010004`")
    expect(summary).toBe("5x3 dots, 5 bytes")
})

test.each([
    [2, "00111 00001 10011"],
    [3, "10011 00001 00111"],
    [4, "11001 10000 11100"],
    [5, "111 101 100 000 001"],
    [6, "111 101 001 000 100"],
    [7, "100 000 001 101 111"],
    [8, "001 000 100 101 111"],
])("EXIF orientation %i is turned upright", async (orientation, rows) => {
    expect(await dots(jpg(orientation))).toEqual(rows.split(" "))
    expect(await dots(png({ ...GREY, chunks: { eXIf: exif(orientation) } }))).toEqual(
        rows.split(" "),
    )
})

test("--width keeps the proportions", async () => {
    const doubled = SHAPE.map(row => row.replace(/./g, "$&$&")).flatMap(row => [row, row])
    expect(await dots(png(GREY), { width: 10 })).toEqual(doubled)
})

test("--invert lights the other dots, or a light drawing on a transparent ground", async () => {
    expect(await dots(png(GREY), { invert: true })).toEqual(["00011", "01111", "00110"])
    const light = png({ type: 4, dark: [255, 255], light: [0, 0] })
    expect((await convert(light)).warnings).toEqual([expect.stringContaining("try --invert")])
    expect(await dots(light, { invert: true })).toEqual(SHAPE)
})

test("--dither lights a share of the dots that matches the grey", async () => {
    const all = (
        await dots(png({ type: 0, dark: [191], light: [191] }), { width: 100, dither: true })
    ).join("")
    expect(all.replaceAll("0", "").length / all.length).toBeCloseTo(0.25, 1)
})

test.each(["a grey PNG", "a BMP", "a GIF on transparent black", "a JPEG"])(
    "%s that is cut short is refused",
    async name => {
        const whole = PICTURES[name]
        for (const length of [9, 20, whole.length >> 1, whole.length - 8])
            await expect(convert(whole.subarray(0, length))).rejects.toThrow(/damaged or cut short/)
    },
)

// prettier-ignore
test.each([
    ["too large for any screen .* --width", png({ ...GREY, size: [640, 480] }), {}],
    ["use --width 320 or less", png(GREY), { width: 321 }],
    ["60000x60000 pixels is too large", png({ ...GREY, size: [60000, 60000] }), { width: 64 }],
    ["too few pixels", png({ ...GREY, size: [5000, 5000] }), { width: 64 }],
    ["save it as an ordinary JPEG", editedJpeg("ffc00011", "ffc90011"), {}],
    ["it has 2 values, and 5x3 dots need 3", XBM.replace("0x01,", ""), {}],
    ["it has 3 values, and 5x2 dots need 2", XBM.replace("t 3", "t 2"), {}],
    ["no whole array", XBM.slice(0, -6), {}],
    ['"0x100" is not a number of 8 bits', XBM.replace("0x01", "0x100"), {}],
    ["2 arrays; give each picture its own file", XBM + XBM, {}],
    ["99999x3 pixels is too large", XBM.replace("h 5", "h 99999"), { width: 64 }],
    ["PBM is damaged .*too few pixels", PBM.slice(0, -2), {}],
    ["PBM is damaged .*too few pixels", "P4 5000 5000 ab", { width: 64 }],
    ["more than 5x2 pixels", PBM.replace("5 3", "5 2"), {}],
    ['"2" is not a value from 0 to 1', PBM.replace("11001", "11002"), {}],
    ["SVG is damaged", SVG.slice(0, -20), {}],
    ["640x480 dots is too large", svg("", 'viewBox="0 0 640 480"'), {}],
    ["a WebP picture; convert it to PNG", "RIFF\n\0\0\0WEBPVP8 ", {}],
    ["a HEIC picture; convert it to PNG", "\0\0\0\x18ftypheic", {}],
    ["an XPM picture", "/* XPM */\n#define a_width 5", {}],
    ["a web page; download the raw file", `<!DOCTYPE html><html>${SVG}${XBM}`, {}],
    ["a C array; an XBM also needs", "const uint8_t a[] = { 0x07, 0x01 };", {}],
    ["not a PNG, .* picture; convert it to one of those", "hello", {}],
    ["it is empty", "", {}],
])("the refusal says: %s", async (cause, bytes, options) => {
    await expect(convert(bytes, options)).rejects.toThrow(new RegExp(cause))
})

test.each([
    ["its text is left out", SVG.replace("<path", "<text>OK</text>$&")],
    ["its linked picture is left out", SVG.replace("<path", '<image href="logo.png"/>$&')],
    ["an array for drawBitmap has the other order", XBM.replace("a_bits", "a_bmp")],
])("the warning says: %s", async (warning, content) => {
    expect((await convert(content)).warnings).toEqual([expect.stringContaining(warning)])
})

test("an SVG is drawn anew for --width, however small or large it says it is", async () => {
    for (const size of [4, 40_000]) {
        const disc = svg(
            '<circle cx="1" cy="1" r="1"/>',
            `width="${size}" height="${size}" viewBox="0 0 2 2"`,
        )
        const lit = (await dots(disc, { width: 100 })).join("").replaceAll("0", "")
        expect(lit.length / 50 ** 2).toBeCloseTo(Math.PI, 1)
    }
})

test("a huge file is refused unread", async () => {
    const path = files.write("huge.png", png(GREY))
    truncateSync(path, 2 ** 30)
    await expect(convertImage(path, "logo", {})).rejects.toThrow("1024 MB, and the limit is 32")
})
