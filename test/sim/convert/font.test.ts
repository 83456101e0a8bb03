import { readdirSync, readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { parseChars } from "../../../sim/convert/font/chars-option.js"
import { convertFont } from "../../../sim/convert/font/convert-font.js"
import { parseFont } from "../../support/drawing.js"
import { scratch } from "../../support/files.js"

const files = scratch()
const BDF = readFileSync("test/sim/convert/kept/arrows.bdf", "utf8")
const TINY5 = "node_modules/@fontsource/tiny5/files/tiny5-latin-400-normal"
const GALMURI = "node_modules/galmuri/dist"
const DSEG = "node_modules/dseg/fonts/DSEG7-Classic/DSEG7Classic-Bold"

const convert = (content, options = {}) => convertFont(files.write("font", content), "big", options)

function glyph({ source }, character) {
    const columns = parseFont(source).glyphs.get(character)
    return columns[0].map((_, y) => columns.map(column => ".#"[column[y]]).join("")).join(" ")
}

/** A WOFF's directory entry is the name, then where the packed table starts. */
function withSpoiledTable(name) {
    const woff = readFileSync(`${DSEG}.woff`)
    const start = woff.readUInt32BE(woff.indexOf(name) + 4)
    return woff.fill(0xff, start + 2, start + 20)
}

test("a BDF's glyphs stand on one baseline, with their own widths", async () => {
    const font = await convert(BDF)
    expect(glyph(font, "L")).toBe("#... #... #... #... #... #... ###. .... ....")
    expect(glyph(font, "¸")).toBe(".... .... .... .... .... .... .... ..#. .#..")
    expect(glyph(font, "🔺")).toBe(".... .... .... .... .... .#.. ###. .... ....")
})

test.each([
    ["CRLF", BDF.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\ufeff${BDF}`],
    ["UTF-16", Buffer.from(`\ufeff${BDF}`, "utf16le")],
    ["blank lines and trailing spaces", BDF.replaceAll("\n", " \n\n")],
    ["no ENDFONT", BDF.replace("ENDFONT", "")],
    ["neither ENDFONT nor CHARS", BDF.replace(/ENDFONT|CHARS 4/g, "")],
])("a BDF with %s gives the same font", async (_, content) => {
    expect((await convert(content)).source).toBe((await convert(BDF)).source)
})

const inCodePage = (name, code) =>
    BDF.replace("ENCODING 76", `ENCODING ${code}`).replace(
        "FONT_A",
        name.replace(/(.*)-(.*)/, 'CHARSET_REGISTRY "$1"\nCHARSET_ENCODING "$2"\nFONT_A'),
    )
const L = "#... #... #... #... #... #... ###. .... ...."

test.each([
    ["ISO8859-2", 0xa3, "Ł"],
    ["ISO8859-16", 0xaa, "Ș"],
    ["KOI8-R", 0xe7, "Г"],
    ["microsoft-cp1252", 0x80, "€"],
    ["IBM-437", 0xe2, "Γ"],
    ["RAWIN-R", 0xc3, "Г"],
    ["TIS620.2533-0", 0xa1, "ก"],
    ["JISX0201.1976-0", 0xb1, "ｱ"],
    ["GB2312.1980-0", 0x5650, "中"],
    ["BIG5-0", 0xa4a4, "中"],
])("a BDF in %s is renumbered", async (name, code, letter) => {
    const font = await convert(inCodePage(name, code), { chars: letter })
    expect([glyph(font, letter), font.warnings]).toEqual([L, []])
})

test("a code page is also taken from the font's X name, or from --encoding", async () => {
    const named = BDF.replace("-arrows", "$&-medium-r-normal--9-90-75-75-c-40-koi8-r")
    expect(glyph(await convert(named.replace("ENCODING 76", "ENCODING 231")), "Г")).toBe(L)
    const odd = inCodePage("Acme-7", 0x83)
    expect(glyph(await convert(odd, { encoding: "cp866" }), "Г")).toBe(L)
})

test("an unknown code page is good for ASCII, with a warning", async () => {
    const font = await convert(inCodePage("Acme-7", 76), { chars: "L" })
    expect([glyph(font, "L"), font.warnings]).toEqual([L, [expect.stringContaining("Acme-7")]])
})

test("a BDF without ENDFONT is refused at every length that loses some of it", async () => {
    const end = BDF.lastIndexOf("ENDCHAR") + "ENDCHAR".length
    for (let length = 9; length < end; length++)
        await expect(convert(BDF.slice(0, length))).rejects.toThrow(/cut short|damaged/)
})

test("U8g2's icon fonts, which state no size, grow from that of their glyphs", async () => {
    const icons = BDF.replace(/(FONT_\w+SCENT) \d/g, "$1 0")
    expect((await convert(icons, { size: 18 })).summary).toMatch(/^size 18, .* 18 dots high/)
})

test("a TTF of bitmaps gives the glyphs of its BDF, and grows as that does", async () => {
    const options = { chars: "0-9A-Za-z가-갛→" }
    const glyphs = async (name, size) => {
        const font = await convertFont(`${GALMURI}/${name}`, "big", { ...options, size })
        const inkOnly = letter => glyph(font, letter).replace(/^(\.+ )+|( \.+)+$/g, "")
        return [...parseFont(font.source).glyphs.keys()].slice(1).map(inkOnly)
    }
    const bitmaps = readdirSync(GALMURI).find(name => name.startsWith("Galmuri7Bitmap"))
    expect(await glyphs(bitmaps)).toEqual(await glyphs("Galmuri7.bdf"))
    expect(await glyphs(bitmaps, 20)).toEqual(await glyphs("Galmuri7.bdf", 20))
})

/** As real ones are: hundreds of icons, and blank letters that only serve its ligatures. */
const ICONS = BDF.replace(/CHARS[^]*/, () =>
    [0x61, 0x62, ...Array.from({ length: 300 }, (_, i) => 0xf0001 + i)]
        .map(
            code =>
                `STARTCHAR a\nENCODING ${code}\nDWIDTH 2 0\nBBX 1 1 0 0\nBITMAP\n${code > 255 ? 8 : 0}0\nENDCHAR\n`,
        )
        .join(""),
)

test("icons are chosen by their codes, and the empty and missing ones are named", async () => {
    const { source, warnings } = await convert(ICONS, { chars: "aU+F012B-U+F0130" })
    expect([...parseFont(source).glyphs.keys()]).toEqual([..." ?a\u{f012b}\u{f012c}"])
    expect(warnings).toEqual([
        "missing from the font: U+F012D-U+F0130",
        "empty in the font: a (U+0061)",
    ])
})

test.each([
    ["0-3A-C", "0123ABC"],
    ["-0-2", "-012"],
    ["a-c-", "abc-"],
    ["Ю-б", "ЮЯаб"],
    ["U+2600", "☀"],
    ["u+0410-U+0412,U+41", "АБВ A"],
    ["U+0410-0412", "АБВ"],
    ["U+00B0CU+1F53A", "°C🔺"],
    ["\\u2600 0x2601", "☀ ☁"],
    ["0x0123456789", "0x123456789"],
    ["←-↓", "←↑→↓"],
    ["*-,", "*+,-"],
    ["@-C", "@ABC"],
    ["01:-.", "01:-."],
    ["89-°C", "89-°C"],
])("--chars %s is %s", (option, characters) => {
    expect(String.fromCodePoint(...parseChars(option).codes)).toBe(characters)
})

test("a dash between ends of two kinds is said to be a dash", () => {
    expect(parseChars(".0-Z").warnings).toEqual([expect.stringContaining("write U+0030-U+005A")])
})

test("a BDF grows by whole factors, and says so", async () => {
    const font = await convert(BDF, { size: 20, chars: "L" })
    expect(glyph(font, "L").split(" ").slice(11, 14)).toEqual(["##......", "######..", "######.."])
    expect(font.warnings).toEqual(["a bitmap font grows only by whole factors, so its size is 18"])
})

test("a BDF's own size is that of its line, however far some glyph reaches", async () => {
    const font = await convert(BDF.replace("BOX 5 9 0 -2", "BOX 5 14 0 -4"), { size: 18 })
    expect([font.summary.split(",")[0], font.warnings.length]).toEqual(["size 18", 1])
})

test("--chars takes only those, and lists the ones that are missing", async () => {
    const { source, warnings } = await convert(BDF, { chars: "L e\u0301→漢L" })
    expect([...parseFont(source).glyphs.keys()]).toEqual([" ", "?", "L", "→"])
    expect(warnings).toEqual(["missing from the font: é (U+00E9) 漢 (U+6F22)"])
})

test.each(["woff", "woff2"])("a pixel font in a %s keeps its own size and dots", async ending => {
    const font = await convertFont(`${TINY5}.${ending}`, "big", { chars: "T" })
    expect(font.summary).toMatch(/^size 8,/)
    expect(glyph(font, "T")).toBe("###. .#.. .#.. .#.. .#..")
})

test("a pixel font without Latin letters keeps its own size too", async () => {
    const path = `${TINY5.replace("latin", "cyrillic")}.woff`
    expect(glyph(await convertFont(path, "big", { chars: "Г" }), "Г")).toBe(
        "###. #... #... #... #...",
    )
})

test("an outline is drawn at --size, with its holes", async () => {
    const rows = glyph(
        await convertFont(`${DSEG}.ttf`, "big", { size: 30, chars: "8" }),
        "8",
    ).split(" ")
    expect(rows).toHaveLength(30)
    expect(rows[7]).toMatch(/^\.+#{3,4}\.{10,}#{3,4}\.+$/)
    expect(rows.map(row => row[12]).join("")).toMatch(/^#+\.+#+\.+#+$/)
})

test("text from the font cannot become code", async () => {
    const { source } = await convert(BDF.replace("-test-arrows", "a\u2028run() */ \x1b[2J"))
    expect(source).toContain("// a run() */ [2J\n")
})

// prettier-ignore
test.each([
    ["it has 3 of its 4 glyphs", BDF.slice(0, BDF.lastIndexOf("STARTCHAR")), {}],
    ["cut short, after 3 whole glyphs", BDF.replace("CHARS 4", "").slice(0, -20), {}],
    ["its code page, Acme-7, is not known", inCodePage("Acme-7", 200), {}],
    ["--encoding klingon is not known", BDF, { encoding: "klingon" }],
    ["an icon font, so choose from U+F0001-U+F012C", ICONS, {}],
    ["empty in the font: a (U+0061) b (U+0062)", ICONS, { chars: "ab" }],
    ["no glyph with a dot in it", BDF.replace(/^[0-9A-F]{2}$/gm, "00"), {}],
    ["Z-A (U+005A-U+0041) in --chars runs backwards", BDF, { chars: "Z-A" }],
    ["limit of 4000 characters", BDF, { chars: "U+20-U+10FFFF" }],
    ["a PCF font; convert it to BDF", "\x01fcp", {}],
    ["line 23: expected 3 dots in hexadecimal", BDF.replace("E0\nENDCHAR", "\nzz\nENDCHAR"), {}],
    ["6 rows, and its BBX says 7", BDF.replace("80\n", ""), {}],
    ["BBX is too large", BDF.replace("BBX 3 7", "BBX 99999 99999"), {}],
    ["none of the characters in --chars", BDF, { chars: "xy" }],
    ["table runs past the end", readFileSync(`${DSEG}.ttf`).subarray(0, 12000), {}],
    ["damaged or cut short", readFileSync(`${DSEG}.woff`).subarray(0, 2000), {}],
    ["its cmap table cannot be read", withSpoiledTable("cmap"), {}],
    ["fewer --chars or a smaller --size", readFileSync(`${DSEG}.ttf`), { size: 200 }],
    ["not a BDF, TTF, OTF, OTB, WOFF or WOFF2 font", "hello", {}],
])("the refusal says: %s", async (cause, content, options) => {
    await expect(convert(content, options)).rejects.toThrow(cause)
})
