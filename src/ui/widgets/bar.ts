import { Image } from "@devicescript/graphics"
import { checkDrawing } from "../../drawing/arguments"
import { checkInteger } from "../../options/checks"
import { ALL_ROWS, BAR_GLYPHS, checkGlyphs, glyph, GlyphDisplay } from "./cell-glyphs"
import { Scale, shareOf } from "./scale"

/** A bar in cells. */
export interface TextBarOptions extends Scale {
    /** In cells. By default, the rest of the row. */
    width?: number
}

/**
 * Draws a frame that fills from the left, or from below if it is higher than wide. It covers what
 * was there, and is empty for NaN.
 */
export function drawBar(
    image: Image,
    value: number,
    x: number,
    y: number,
    width: number,
    height: number,
    scale?: Scale,
): void {
    checkDrawing(image, { x, y, width, height })
    const share = Math.max(shareOf(value, scale), 0)
    if (!(width >= 1 && height >= 1)) return
    image.fillRect(x, y, width, height, 0)
    // A thin bar has no room for a gap inside its frame, and a very thin one none for the frame.
    const thickness = Math.min(width, height)
    const inset = thickness >= 6 ? 2 : thickness >= 3 ? 1 : 0
    for (let side = 0; side < 2 && inset > 0; side++) {
        image.fillRect(x + 1, y + side * (height - 1), width - 2, 1, 1)
        image.fillRect(x + side * (width - 1), y + 1, 1, height - 2, 1)
    }
    const upright = height > width
    const across = thickness - 2 * inset
    const length = Math.round(share * (Math.max(width, height) - 2 * inset))
    if (upright) image.fillRect(x + inset, y + height - inset - length, across, length, 1)
    else image.fillRect(x + inset, y + inset, length, across, 1)
}

/** Prints a bar that grows by single dots, which takes one glyph slot. It is empty for NaN. */
export async function printBar(
    display: GlyphDisplay,
    value: number,
    column: number,
    row: number,
    options?: TextBarOptions,
): Promise<void> {
    checkGlyphs(display)
    checkInteger("column", column, 0, display.columns - 1)
    const width = options?.width ?? display.columns - column
    checkInteger("width", width, 0, display.columns)
    const cell = display.glyphWidth
    let dots = Math.round(Math.max(shareOf(value, options), 0) * width * cell)
    let text = ""
    for (; dots >= cell; dots -= cell) text += "█"
    if (dots > 0) text += await glyph(display, BAR_GLYPHS + dots, ALL_ROWS, -1 << (cell - dots))
    await display.print(text, column, row, { width })
}
