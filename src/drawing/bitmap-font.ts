/**
 * A proportional font, from `devicescript-lcd/fonts` or `lcdsim font`. Its tables stay in flash.
 *
 * Glyphs 0 to 127 are ASCII, and one that the font lacks has no columns. The others follow in the
 * order of their code points. There is always a space and a `?`. Numbers have the low byte first.
 */
export interface BitmapFont {
    /** The version of this layout. */
    readonly format: number
    /** The height of a line, in dots. */
    readonly height: number
    /** The rows above the baseline, for lining up two fonts. */
    readonly ascent: number
    /** The width of the widest glyph. */
    readonly widest: number
    /** The size in bytes of each ASCII glyph, or 0 if that is above 255. A short cut, for speed. */
    readonly sizes: Buffer
    /** The low byte of the code point of each glyph beyond ASCII. */
    readonly codes: Buffer
    /**
     * Two 16-bit numbers for each page of 256 code points in `codes`: `code >> 8`, and where its
     * part of `codes` starts. The last pair is 0xffff and the length of `codes`.
     */
    readonly pages: Buffer
    /** Where each glyph starts in `dots`, and where the last one ends, as 16-bit numbers. */
    readonly offsets: Buffer
    /** Each glyph's columns, with the gap after it, laid out as in a 1 bpp `Image`. */
    readonly dots: Buffer
}

export const FONT_FORMAT = 1
export const ASCII_GLYPHS = 128

export function checkFont(font: BitmapFont): void {
    if (font.format === FONT_FORMAT) return
    throw new TypeError(
        font.format > 0
            ? `the font has format ${font.format}; update devicescript-lcd, which reads format ${FONT_FORMAT}`
            : "font must come from devicescript-lcd/fonts or lcdsim font, as in textFont()",
    )
}

/** The number of the glyph for a code point, or -1. */
export function findGlyph(font: BitmapFont, code: number): number {
    const { offsets, pages } = font
    if (code < ASCII_GLYPHS)
        return offsets.getAt(2 * code, "u16") < offsets.getAt(2 * code + 2, "u16") ? code : -1
    let at = 0
    while (pages.getAt(at, "u16") < code >> 8) at += 4
    if (pages.getAt(at, "u16") !== code >> 8) return -1
    const index = font.codes.indexOf(
        code & 0xff,
        pages.getAt(at + 2, "u16"),
        pages.getAt(at + 6, "u16"),
    )
    return index < 0 ? -1 : ASCII_GLYPHS + index
}
