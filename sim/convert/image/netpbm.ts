// PBM, and its kin for greys and colours, PGM and PPM. P1 to P3 are text, and P4 to P6 are bytes.
import { textOf } from "../input-file.js"
import { type Format, greyPixels, type Pixels, type Size } from "./format.js"

const COMMENT = /#.*/g
const MAX_HEADER = 65_536
const TOO_FEW = "it has too few pixels"

interface Header extends Size {
    kind: number
    /** The value of white, except in a PBM, where 1 is black. */
    most: number
    /** Where the pixels start. */
    start: number
}

export const NETPBM_FORMAT: Format = {
    name: "PBM",
    signature: /^\s*P[1-6][\s#]/,
    size: bytes => headerOf(inAscii(bytes)),
    decode: bytes => decode(inAscii(bytes)),
}

/** An editor may have saved a text picture with a byte-order mark. */
function inAscii(bytes: Buffer): Buffer {
    return bytes[0] < 0x80 ? bytes : Buffer.from(textOf(bytes))
}

function headerOf(bytes: Buffer): Header {
    const text = bytes
        .toString("latin1", 0, MAX_HEADER)
        .replace(COMMENT, comment => " ".repeat(comment.length - 1) + "\f")
    const match = /^\s*P(?:([14])\s+(\d+)\s+(\d+)|([2356])\s+(\d+)\s+(\d+)\s+(\d+))( *\f)?\s/.exec(
        text,
    )
    if (!match) throw new Error("its header has no size")
    const [kind, width, height, most = 1] = match.slice(1, 8).filter(Boolean).map(Number)
    if (most < 1 || most > 0xffff) throw new Error(`its brightest value is ${most}`)
    return { kind, width, height, most, start: match[0].length }
}

function decode(bytes: Buffer): Pixels {
    const header = headerOf(bytes)
    const { kind, width, height, most } = header
    if (kind === 4) {
        const stride = Math.ceil(width / 8)
        const raster = rasterOf(bytes, header, stride * height)
        return greyPixels(header, (x, y) =>
            (raster[y * stride + (x >> 3)] << (x & 7)) & 0x80 ? 0 : 0xff,
        )
    }
    const channels = kind % 3 === 0 ? 3 : 1
    const sample = (kind < 4 ? textSamples : byteSamples)(bytes, header, width * height * channels)
    return greyPixels(header, (x, y) => {
        const at = (y * width + x) * channels
        if (kind === 1) return sample(at) ? 0 : 0xff
        const light =
            channels === 1
                ? sample(at)
                : 0.299 * sample(at) + 0.587 * sample(at + 1) + 0.114 * sample(at + 2)
        return Math.min(0xff, Math.round((0xff * light) / most))
    })
}

function rasterOf(bytes: Buffer, { start }: Header, length: number): Buffer {
    // The header should end in one byte, but on Windows it is often two.
    const crlf = bytes[start - 1] === 0x0d && bytes[start] === 0x0a && bytes.length > start + length
    if (bytes.length < start + length) throw new Error(TOO_FEW)
    return bytes.subarray(start + Number(crlf))
}

function byteSamples(bytes: Buffer, header: Header, count: number): (at: number) => number {
    const size = header.most > 0xff ? 2 : 1
    const raster = rasterOf(bytes, header, count * size)
    return at => raster.readUIntBE(at * size, size)
}

function textSamples(bytes: Buffer, header: Header, count: number): (at: number) => number {
    const text = bytes.toString("latin1", header.start).replace(COMMENT, "")
    // A PBM needs no space between its digits.
    const word = header.kind === 1 ? /\S/g : /\S+/g
    const samples = new Uint16Array(count)
    for (let at = 0; at < count; at++) {
        const found = word.exec(text)?.[0]
        if (found === undefined) throw new Error(TOO_FEW)
        if (!(Number(found) >= 0 && Number(found) <= header.most))
            throw new Error(`"${found.slice(0, 20)}" is not a value from 0 to ${header.most}`)
        samples[at] = Number(found)
    }
    if (/^\s*\d/.test(text.slice(word.lastIndex)))
        throw new Error(`it has more than ${header.width}x${header.height} pixels`)
    return at => samples[at]
}
