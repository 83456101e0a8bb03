// Adobe's Glyph Bitmap Distribution Format, 2.1 and 2.2.
import { InputError } from "../../support/errors.js"
import { Bitmap } from "../bitmap.js"
import { codePage } from "./code-page.js"
import { enlarged, type Face, type Glyph, MAX_GLYPH_DOTS, wholeFactor } from "./face.js"

const END_OF_DOS_FILE = "\x1a"

interface Line {
    number: number
    value: string
}

/** The keywords of the header, or of one glyph. */
type Section = Map<string, Line>

interface StoredGlyph {
    box: number[]
    advance: number
    rows: string[]
}

/** `encoding` names the code page, for a font that does not, or that is wrong about it. */
export function readBdf(text: string, size?: number, encoding?: string): Face {
    const { header, stored } = parse(text)
    const [, height, , bottom] = numbers(header, "FONTBOUNDINGBOX", 4)
    const property = (key: string, otherwise: number): number =>
        header.has(key) ? numbers(header, key, 1)[0] : otherwise
    const ascent = property("FONT_ASCENT", height + bottom)
    const descent = property("FONT_DESCENT", -bottom)
    const ownSize = Math.max(1, property("PIXEL_SIZE", 0) || ascent + descent || height)
    const scale = wholeFactor(ownSize, size)

    const charset = encoding ?? charsetOf(header)
    const toUnicode = codePage(charset)
    if (encoding !== undefined && !toUnicode)
        throw new InputError(
            `--encoding ${encoding} is not known; try one like cp1251 or iso-8859-2`,
        )
    const glyphs = new Map<number, StoredGlyph>()
    for (const [code, glyph] of stored) {
        const codePoint = toUnicode ? toUnicode(code) : code
        if (codePoint !== undefined) glyphs.set(codePoint, glyph)
    }
    return {
        notices: ["FONT", "COPYRIGHT", "NOTICE"].map(key => string(header, key)).filter(Boolean),
        size: ownSize * scale,
        ascent: ascent * scale,
        descent: descent * scale,
        glyphCount: glyphs.size,
        codePoints: () => [...glyphs.keys()],
        unknownCodePage: toUnicode ? undefined : charset,
        glyph(codePoint) {
            const glyph = glyphs.get(codePoint)
            return glyph && enlarged(toGlyph(glyph), scale)
        },
    }
}

function parse(text: string): { header: Section; stored: Map<number, StoredGlyph> } {
    const header: Section = new Map()
    const stored = new Map<number, StoredGlyph>()
    let section = header
    let rows: Line[] | undefined
    let [whole, lastKeyword] = [0, ""]
    for (const [index, untrimmed] of text.split(/\r*\n|\r/).entries()) {
        const line = untrimmed.trim()
        const [keyword] = line.split(/\s/, 1)
        const number = index + 1
        if (keyword === "" || keyword === "COMMENT" || keyword === END_OF_DOS_FILE) continue
        lastKeyword = keyword
        if (keyword === "ENDFONT" || keyword === "STARTCHAR") {
            if (section !== header) throw damaged(number, "the glyph before it has no ENDCHAR")
            if (keyword === "ENDFONT") return { header, stored }
            section = new Map([[keyword, { number, value: "" }]])
        } else if (keyword === "ENDCHAR") {
            const [code] = numbers(section, "ENCODING", 1, 0x10ffff)
            if (code >= 0) stored.set(code, checkGlyph(section, header, rows ?? [], number))
            whole++
            section = header
            rows = undefined
        } else if (keyword === "BITMAP") rows = []
        else if (rows) rows.push({ number, value: line })
        else section.set(keyword, { number, value: line.slice(keyword.length).trim() })
    }
    // Many fonts have no ENDFONT, and U8g2's icons do not announce their glyphs either.
    const announced = header.has("CHARS") ? numbers(header, "CHARS", 1, Infinity)[0] : undefined
    if (whole < (announced ?? 0))
        throw new InputError(`the BDF is cut short: it has ${whole} of its ${announced} glyphs`)
    if (section !== header || whole === 0 || (announced === undefined && lastKeyword !== "ENDCHAR"))
        throw new InputError(`the BDF is cut short, after ${whole} whole glyphs`)
    return { header, stored }
}

function checkGlyph(glyph: Section, header: Section, rows: Line[], end: number): StoredGlyph {
    const box = numbers(glyph, "BBX", 4)
    const [width, height] = box
    if (width < 0 || height < 0) throw damaged(glyph.get("BBX")!.number, "BBX has a negative size")
    if (width > 0 && rows.length !== height)
        throw damaged(end, `the glyph has ${rows.length} rows, and its BBX says ${height}`)
    const bad = rows.find(({ value }) => !/^[0-9a-f]+$/i.test(value) || value.length * 4 < width)
    if (bad) throw damaged(bad.number, `expected ${width} dots in hexadecimal`)
    const shared = header.has("DWIDTH") && !glyph.has("DWIDTH")
    const [advance] = numbers(shared ? header : glyph, "DWIDTH", 1)
    return { box, advance, rows: rows.map(row => row.value) }
}

function toGlyph({ box: [width, height, left, bottom], advance, rows }: StoredGlyph): Glyph {
    const isLit = (x: number, y: number): boolean =>
        (parseInt(rows[y][x >> 2], 16) & (8 >> (x & 3))) !== 0
    return { bitmap: new Bitmap(width, height, isLit), left, top: bottom + height, advance }
}

/** From the font's properties, or else from the last two fields of its X name. */
function charsetOf(header: Section): string {
    const stated = ["CHARSET_REGISTRY", "CHARSET_ENCODING"].map(key => string(header, key))
    const named = /^(?:-[^-]*){10,12}-([a-z][^-]*)-([^-]+)$/i.exec(string(header, "FONT"))
    return (stated[0] ? stated : (named?.slice(1) ?? [])).filter(Boolean).join("-") || "unicode"
}

function string(section: Section, keyword: string): string {
    return section.get(keyword)?.value.replace(/^"|"$/g, "") ?? ""
}

function numbers(section: Section, keyword: string, count: number, max = MAX_GLYPH_DOTS): number[] {
    const line = section.get(keyword)
    if (!line) throw damaged(section.get("STARTCHAR")?.number ?? 1, `${keyword} is missing`)
    const values = string(section, keyword).split(/\s+/, count).map(Number)
    if (values.length < count || !values.every(Number.isInteger))
        throw damaged(line.number, `${keyword} needs ${count} whole number${count > 1 ? "s" : ""}`)
    if (values.some(value => Math.abs(value) > max))
        throw damaged(line.number, `${keyword} is too large: the limit is ${max}`)
    return values
}

function damaged(line: number, reason: string): InputError {
    return new InputError(`the BDF is damaged at line ${line}: ${reason}`)
}
