import { checkInteger } from "../../options/checks"
import {
    ALL_ROWS,
    CELL_DOTS,
    checkGlyphs,
    glyph,
    GlyphDisplay,
    SPARKLINE_GLYPHS,
} from "./cell-glyphs"
import { ChartScale, fitScale, Readings, valuesOf } from "./readings"

/** How `printSparkline` prints. */
export interface SparklineOptions extends ChartScale {
    /** In cells, one for each reading. By default, the rest of the row. */
    width?: number
    /** How many heights there are: 2 to 8, the default. All but the highest take a glyph slot. */
    levels?: number
}

/** Prints the latest readings as columns in one row, with the newest at the right. */
export async function printSparkline(
    display: GlyphDisplay,
    readings: Readings,
    column: number,
    row: number,
    options?: SparklineOptions,
): Promise<void> {
    checkGlyphs(display)
    checkInteger("column", column, 0, display.columns - 1)
    const width = options?.width ?? display.columns - column
    const levels = options?.levels ?? CELL_DOTS
    checkInteger("width", width, 0, display.columns)
    checkInteger("levels", levels, 2, CELL_DOTS)
    const all = valuesOf(readings)
    const values = all.slice(Math.max(all.length - width, 0))
    const { min, max } = fitScale(values, options ?? {}, 1)
    let text = ""
    for (const value of values) {
        const share = Math.min(Math.max((value - min) / (max - min), 0), 1)
        const level = Math.round(share * (levels - 1))
        // The lowest reading has one dot, so that it differs from a gap.
        const dots = value !== value ? 0 : 1 + Math.idiv(level * (CELL_DOTS - 1), levels - 1)
        text += await glyph(display, SPARKLINE_GLYPHS + dots - 1, ALL_ROWS & ~(ALL_ROWS >> dots))
    }
    await display.print(text, column, row, { width, align: "right" })
}
