import { Image } from "@devicescript/graphics"
import { basicFont } from "../fonts/basic"
import { checkChoice } from "../options/checks"
import { checkDrawing, checkType } from "./arguments"
import { BitmapFont, checkFont, FONT_FORMAT } from "./bitmap-font"
import { cutOut } from "./invert"
import { eachLine, Fit } from "./lines"
import { BATCH, fitting, typeset } from "./typeset"

/** How `drawText` draws. */
export interface DrawTextOptions {
    /** The default has the ASCII and `° ± µ Ω` of `textFont()`. */
    font?: BitmapFont
    /** 1 sets the dots, and 0 clears them. The default is 1. */
    color?: number
    /** Makes a field this many dots wide, which is erased to the other colour, and cuts the text. */
    width?: number
    /** Where the text stands in its field, or a line among longer ones. The default is "left". */
    align?: "left" | "center" | "right"
    /** Breaks long lines between words. Without `width`, the field ends at the image's edge. */
    wrap?: boolean
}

/** Longer than any text, and small enough to stay an integer. */
const ENDLESS = 0x1000000

let defaultFont: BitmapFont

/** Draws text with its top left, or that of its field, at `x, y`. A `\n` starts a new line. */
export function drawText(
    image: Image,
    text: string,
    x: number,
    y: number,
    options?: DrawTextOptions,
): void {
    // Plain `if`s, as `||` and `&&` take twice the opcodes, and twenty glyphs take only 700.
    let right = image?.width
    if (right === undefined) checkDrawing(image, {})
    if (typeof text !== "string") checkType("text", text, "string")
    if (typeof x !== "number") checkType("x", x, "number")
    if (typeof y !== "number") checkType("y", y, "number")
    let font = options?.font ?? defaultFont
    if (font?.format !== FONT_FORMAT) font = usable(font)
    const color = options?.color ?? 1
    if (typeof color !== "number") checkType("color", color, "number")
    if (options) if (typeof options !== "object") checkType("options", options, "object")
    // How many halves of the spare room go before the text.
    let halves = 0
    const align = options?.align
    if (align === "right") halves = 2
    else if (align === "center") halves = 1
    else if (align) if (align !== "left") checkChoice("align", align, ["left", "center", "right"])
    let width = options?.width
    const field = typeof width === "number"
    if (field) width = width > ENDLESS ? ENDLESS : width | 0
    else if (width !== undefined) checkType("width", width ?? 0, "number")
    x |= 0
    y |= 0
    const { height, widest } = font
    if (options?.wrap || text.indexOf("\n") >= 0) {
        let fit: Fit
        if (options?.wrap) {
            if (!field) width = right - x
            options = { font, color, width, align }
            fit = line => fitting(line, font, width)
        }
        const longest = fit || field || halves === 0 ? -1 : textWidth(text, font)
        const drawLine = (line: string): boolean => {
            if (y > -height) {
                const indent = longest < 0 ? 0 : ((longest - textWidth(line, font)) * halves) >> 1
                drawText(image, line, x + indent, y, options)
            }
            y += height
            return y >= image.height
        }
        return eachLine(text, drawLine, fit)
    }

    // The line is set in a buffer about as wide as the image, and what shows is drawn in one go.
    const stride = (height + 7) >> 3
    const room = right + widest
    const line = Buffer.alloc(room * stride)
    const hidden = x < -widest ? -widest - x : 0
    // One glyph past the edge, in case a combining mark follows the last that shows.
    const enough = field ? width + widest : room - x
    const length = typeset(text, font, line, -hidden * stride, enough * stride, BATCH) / stride

    let start = x
    if (field) {
        image.fillRect(x, y, width, height, color === 0 ? 1 : 0)
        if (length < width) start += ((width - length) * halves) >> 1
        if (hidden > 0 && start > x) return drawText(image, text, start, y, { font, color })
        if (x + width < right) right = x + width
    }
    const left = start > 0 ? start : 0
    if (start + length < right) right = start + length
    if (left >= right) return
    const mask = Image.alloc(right - left, height, 1, line, (left - start - hidden) * stride)
    if (color === 0)
        if (image.bpp === 1) return cutOut(image, left, y, right - left, height, mask, field)
    image.drawTransparentImage(mask, left, y, color)
}

/** The width in dots of what `drawText` draws, with the gap after the last glyph. */
export function textWidth(text: string, font?: BitmapFont): number {
    if (typeof text !== "string") checkType("text", text, "string")
    font = usable(font)
    const nowhere = Buffer.alloc(0)
    let bytes = 0
    eachLine(
        text,
        line => (bytes = Math.max(bytes, typeset(line, font, nowhere, 0, ENDLESS, BATCH))),
    )
    return bytes / ((font.height + 7) >> 3)
}

/** The lines that `drawText` makes of a text with `wrap`, in a field of `width` dots. */
export function wrapText(text: string, width: number, font?: BitmapFont): string[] {
    checkType("text", text, "string")
    checkType("width", width, "number")
    font = usable(font)
    const lines: string[] = []
    eachLine(text, lines.push, line => fitting(line, font, width))
    return lines
}

/** @internal The font that an option stands for. */
export function usable(font: BitmapFont): BitmapFont {
    if (!font) return defaultFont ?? (defaultFont = basicFont())
    checkFont(font)
    return font
}
