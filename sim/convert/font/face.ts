import { InputError } from "../../support/errors.js"
import { Bitmap } from "../bitmap.js"

/** No screen is higher than this, nor is a useful glyph wider. */
export const MAX_GLYPH_DOTS = 256

export interface Glyph {
    bitmap: Bitmap
    /** From the pen to the bitmap's first column. */
    left: number
    /** From the baseline up to the top of the bitmap. */
    top: number
    /** How far the pen moves. */
    advance: number
}

/** A font file of any format, at one size. */
export interface Face {
    /** Its name and copyright, for the generated file. */
    notices: string[]
    /** Dots to the em. */
    size: number
    /** The rows that a line has above and below the baseline even where no glyph needs them. */
    ascent: number
    descent: number
    glyphCount: number
    /** Each code point that it has a glyph for. */
    codePoints(): number[]
    /** The name of its code page, if that is not known, so that only ASCII can be trusted. */
    unknownCodePage?: string
    glyph(codePoint: number): Glyph | undefined
}

export function checkGlyphSize(width: number, height: number): void {
    if (!(Math.max(width, height) <= MAX_GLYPH_DOTS))
        throw new InputError(
            `a glyph of ${width}x${height} dots is too large; use a smaller --size`,
        )
}

/** A bitmap font is enlarged by the whole factor that comes nearest to the wanted size. */
export function wholeFactor(ownSize: number, size = ownSize): number {
    return Math.max(1, Math.round(size / ownSize))
}

export function enlarged({ bitmap, left, top, advance }: Glyph, factor: number): Glyph {
    const [width, height] = [bitmap.width * factor, bitmap.height * factor]
    checkGlyphSize(width, height)
    return {
        bitmap: new Bitmap(width, height, (x, y) =>
            bitmap.isLit(Math.floor(x / factor), Math.floor(y / factor)),
        ),
        left: left * factor,
        top: top * factor,
        advance: advance * factor,
    }
}
