// X bitmaps, as X11 and GIMP write them, and as they look once pasted into a sketch.
import { InputError } from "../../support/errors.js"
import { textOf } from "../input-file.js"
import { type Format, greyPixels, type Pixels, type Size } from "./format.js"

const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g
const NUMBER = /^(?:0x[\da-f]+|0?b[01]+|\d+)u?$/i
const OTHER_ORDER =
    "it is read as an XBM, with the lowest bit on the left; an array for drawBitmap has the other order"

export const XBM_FORMAT: Format = {
    name: "XBM",
    signature: /^(?!\s*(?:<|\/\* XPM))[^\0]*?(?:#\s*define|const)\b.{1,200}width[ \t=(]{1,80}\d/i,
    size: bytes => sizeIn(sourceOf(bytes)),
    decode,
}

function sourceOf(bytes: Buffer): string {
    return textOf(bytes).replace(COMMENT, " ")
}

/** A sketch may give other sizes, such as the screen's. The picture's stand last before its bytes. */
function sizeIn(source: string): Size {
    const header = source.slice(0, arrayIn(source).index)
    const [width, height] = ["width", "height"].map(side => {
        const named = new RegExp(String.raw`${side}[ \t=(]{1,80}(0x[\da-f]+|\d+)\b`, "gi")
        const last = [...header.matchAll(named)].at(-1)
        if (!last) throw new Error(`it has no #define for its ${side}`)
        return Number(last[1])
    })
    return { width, height }
}

function arrayIn(source: string): RegExpMatchArray {
    const arrays = [...source.matchAll(/\][\w\s]{0,80}=\s*\{([^}]*)(\}?)/g)]
    if (arrays.length > 1)
        throw new InputError(`it holds ${arrays.length} arrays; give each picture its own file`)
    if (!arrays[0]?.[2]) throw new Error("it has no whole array of bytes")
    return arrays[0]
}

function decode(bytes: Buffer): Pixels {
    const source = sourceOf(bytes)
    const { width, height } = sizeIn(source)
    const array = arrayIn(source)
    // X10 wrote 16-bit words.
    const declaration = source.slice(Math.max(0, array.index! - 200), array.index)
    const bits = /\b(short|uint16_t)\b[^;\n]*$/.test(declaration) ? 16 : 8
    const words = array[1].match(/[^\s,]+/g) ?? []
    const stride = Math.ceil(width / bits)
    if (words.length !== stride * height)
        throw new Error(
            `it has ${words.length} values, and ${width}x${height} dots need ${stride * height}`,
        )
    const values = words.map(word => valueOf(word, bits))
    // The lowest bit is the leftmost dot, and 1 is ink.
    const pixels = greyPixels({ width, height }, (x, y) =>
        (values[y * stride + Math.floor(x / bits)] >> (x % bits)) & 1 ? 0 : 0xff,
    )
    return { ...pixels, warnings: /bits|xbm/i.test(declaration) ? [] : [OTHER_ORDER] }
}

/** A C literal, or Arduino's `B0101`. */
function valueOf(text: string, bits: number): number {
    const literal = text.replace(/u$/i, "").replace(/^b/i, "0b")
    const value = Number(literal.replace(/^0(?=\d)/, "0o"))
    if (!NUMBER.test(text) || !(value < 2 ** bits))
        throw new Error(`"${text.slice(0, 20)}" is not a number of ${bits} bits`)
    return value
}
