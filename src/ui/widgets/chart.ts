import { Image } from "@devicescript/graphics"
import { checkDrawing } from "../../drawing/arguments"
import { BitmapFont } from "../../drawing/bitmap-font"
import { drawText, textWidth, usable } from "../../drawing/draw-text"
import { spend } from "../../drawing/opcodes"
import { checkInteger } from "../../options/checks"
import { formatNumber } from "../../text/format-number"
import { ChartScale, fitScale, Readings, valuesOf } from "./readings"

/** How `drawChart` draws. */
export interface ChartOptions extends ChartScale {
    /** `false` leaves out the numbers at the ends of the scale. So does too little room. */
    labels?: boolean
    /** The decimals of the labels, 0 by default. An automatic scale ends on such a number. */
    decimals?: number
    /** The font of the labels. The default is that of `drawText`. */
    font?: BitmapFont
}

const LARGEST = 1000
const TICK = 2
const POINT_OPCODES = 80

/** Draws readings as a line with the newest at the right, over what was there. */
export function drawChart(
    image: Image,
    readings: Readings,
    x: number,
    y: number,
    width: number,
    height: number,
    options?: ChartOptions,
): void {
    checkDrawing(image, { x, y, width, height })
    // The runtime's `drawLine` overwrites memory if a line is very long.
    if (width > LARGEST || height > LARGEST)
        throw new RangeError(`width and height must be at most ${LARGEST}`)
    options = options ?? {}
    const values = valuesOf(readings)
    const decimals = options.decimals ?? 0
    checkInteger("decimals", decimals, 0, 6)
    const parts = Math.pow(10, decimals)
    const scale = fitScale(values, options, 1 / parts)
    // Each label is exact.
    const min = options.min ?? Math.floor(scale.min * parts) / parts
    const max = options.max ?? Math.ceil(scale.max * parts) / parts
    if (!(width >= 4 && height >= 4)) return
    const right = x + width - 1
    const bottom = y + height - 1
    image.fillRect(x, y, width, height, 0)

    const font = usable(options.font)
    if (options.labels !== false && height >= 2 * font.height) {
        const text = [formatNumber(max, decimals), formatNumber(min, decimals)]
        const room = Math.max(textWidth(text[0], font), textWidth(text[1], font))
        if (2 * room < width) {
            const field = { font, width: room, align: "right" } as const
            drawText(image, text[0], x, y, field)
            drawText(image, text[1], x, bottom + 1 - font.height, field)
            x += room + 1 + TICK
            image.fillRect(x - TICK, y, TICK, 1, 1)
            image.fillRect(x - TICK, bottom, TICK, 1, 1)
        }
    }
    image.fillRect(x, y, 1, height, 1)
    image.fillRect(x, bottom, right + 1 - x, 1, 1)

    // The line keeps a dot away from the axes.
    const left = x + 2
    const across = right - left
    const last = values.length - 1
    const rows = height - 3
    const rowsPerUnit = rows / (max - min)
    let lastX: number, lastY: number
    for (let i = 0; i <= last; i++) {
        if ((i & 63) === 0) spend(64 * POINT_OPCODES)
        const value = values[i]
        if (value !== value) {
            lastX = undefined
            continue
        }
        let up = (value - min) * rowsPerUnit
        if (!(up > 0)) up = 0
        if (up > rows) up = rows
        const atX = left + Math.idiv(i * across, last)
        const atY = y + rows - Math.round(up)
        if (lastX === undefined) image.set(atX, atY, 1)
        else image.drawLine(lastX, lastY, atX, atY, 1)
        lastX = atX
        lastY = atY
    }
}
