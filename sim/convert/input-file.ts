import { readFileSync, statSync } from "node:fs"
import { fileError, InputError } from "../support/errors.js"

const MAX_MEGABYTES = 32
/** Room for a licence in a comment. */
const HEAD_BYTES = 16_384

/** Reads a picture or a font, and hands it to `decode`, whose errors get the file's name. */
export async function decodeFile<T>(
    path: string,
    decode: (bytes: Buffer) => T | Promise<T>,
): Promise<T> {
    try {
        return await decode(readWhole(path))
    } catch (error) {
        throw fileError("read", path, error)
    }
}

/** A text file, in UTF-8 or in UTF-16 with its mark. */
export function textOf(bytes: Buffer): string {
    const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)]
    return new TextDecoder(encoding).decode(bytes)
}

/** The start of a file, to tell its format by. Of a binary file, each byte is a character. */
export function headOf(bytes: Buffer): string {
    const head = bytes.subarray(0, HEAD_BYTES)
    return /^(fffe|feff|efbbbf)/.test(head.toString("hex", 0, 3))
        ? textOf(head)
        : head.toString("latin1")
}

/** Runs a library's decoder. What it throws at a damaged file is seldom meant for a user. */
export function orDamaged<T>(format: string, decode: () => T): T {
    try {
        return decode()
    } catch (error) {
        if (error instanceof InputError) throw error
        throw new InputError(`the ${format} is damaged or cut short (${detailOf(error)})`)
    }
}

/** The engine's own errors speak of the decoder's variables, not of the file. */
function detailOf(error: unknown): string {
    if (error instanceof RangeError) return "a size or a position in it is impossible"
    if (error instanceof TypeError) return "a part of it is missing or wrong"
    return error instanceof Error ? error.message : String(error)
}

function readWhole(path: string): Buffer {
    const stats = statSync(path)
    // A device or a pipe has no size to check, and may never end.
    if (!stats.isFile() && !stats.isDirectory()) throw new InputError("it is not a plain file")
    if (stats.size > MAX_MEGABYTES * 2 ** 20)
        throw new InputError(
            `it is too large: ${Math.ceil(stats.size / 2 ** 20)} MB, and the limit is ${MAX_MEGABYTES}`,
        )
    const bytes = readFileSync(path)
    if (bytes.length === 0) throw new InputError("it is empty")
    return bytes
}
