import { Image } from "@devicescript/graphics"

const SAMPLES = 5
/** A prime, so that the samples fall in different rows and columns. */
const SAMPLE_STEP = 617

/** Whether a busy picture has become all off or all on. One run then beats any search. */
export function isWiped(bytes: Buffer, shown: Buffer): boolean {
    const value = bytes[0]
    if (value % 0xff > 0) return false
    for (let n = SAMPLES, unchanged = 0; n > 0; n--)
        if (shown[(n * SAMPLE_STEP) % shown.length] === value) if (++unchanged > 1) return false
    return bytes[1] === value && isUniform(bytes, 0, bytes.length)
}

/** Whether pairs of bytes are all the same: if so, they equal themselves moved on by two. */
export function isUniform(bytes: Buffer, from: number, to: number): boolean {
    const length = to - from - 2
    if (length <= 0) return true
    if (bytes[from] !== bytes[from + ((length >> 1) & -2)]) return false
    return Image.alloc(length, 8, 1, bytes, from).equals(Image.alloc(length, 8, 1, bytes, from + 2))
}
