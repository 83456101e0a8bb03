import * as ds from "@devicescript/core"
import { Display, Image } from "@devicescript/graphics"
import { drawCircle, fillCircle } from "../drawing/circle"
import { drawText } from "../drawing/draw-text"
import { digitFont, smallFont, textFont } from "../fonts"
import { formatNumber } from "../text/format-number"

const FRAME_MS = 100
const TITLE_HEIGHT = 9
const READING_WIDTH = 84
const CHART_STEP = 2

/** An oven's panel with a title, a reading, a dial and a chart, as far as there is room. */
export async function graphicDemo(lcd: Display, title: string): Promise<void> {
    const image = lcd.image
    const tall = image.height >= 100
    const chartTop = tall ? 78 : 39
    const radius = image.width > 200 && tall ? 30 : 12
    const dialX = image.width - radius - 5
    const dialY = TITLE_HEIGHT + radius + 3
    const points = Math.idiv(image.width - 4, CHART_STEP)
    const width = Math.min(image.width, READING_WIDTH)
    const reading = { font: digitFont(), width, align: "right" as const }

    drawTitle(image, title)
    image.drawRect(0, chartTop, image.width, image.height - chartTop, 1)
    for (let point = 0; point < points; point++) {
        plot(image, chartTop, point, point)
        await ds.sleep(0)
    }

    for (let tick = points; ; tick++) {
        const level = signal(tick)
        drawText(image, `${formatNumber(150 + 70 * level, 0)}°`, 0, TITLE_HEIGHT + 3, reading)
        if (dialX - radius > width) drawDial(image, dialX, dialY, radius, level)
        if (tall && image.width >= 128) drawDetails(image, 41, level)

        // Like an oscilloscope, the chart is overwritten in place, so that little of it changes.
        const point = tick % points
        const gap = Math.min(4, points - point) * CHART_STEP
        image.fillRect(2 + point * CHART_STEP, chartTop + 1, gap, image.height - chartTop - 2, 0)
        plot(image, chartTop, point, tick)

        await lcd.show()
        await ds.sleep(FRAME_MS)
    }
}

function drawTitle(image: Image, title: string): void {
    const font = smallFont()
    image.fillRect(0, 0, image.width, TITLE_HEIGHT, 1)
    drawText(image, "Oven", 2, 0, { font, color: 0 })
    drawText(image, title, 40, 0, {
        font,
        color: 0,
        width: Math.max(image.width - 41, 1),
        align: "right",
    })
}

function drawDetails(image: Image, top: number, level: number): void {
    const font = textFont()
    const width = Math.min(image.width, 160) - 66
    const values = `185 °C ±2\n${formatNumber(2.4 * (1 - level), 1)} kW\n${formatNumber(157 + 26 * level, 1)} Ω`
    drawText(image, "Target\nHeater\nProbe", 3, top, { font })
    drawText(image, values, 64, top, { font, width, align: "right" })
}

/** A made-up reading from 0 to 1. */
function signal(tick: number): number {
    return 0.5 + 0.33 * wave(tick / 37) + 0.15 * wave(tick / 11)
}

/** Two parabolas, close to a sine of `turns` whole turns. DeviceScript has no `Math.sin`. */
function wave(turns: number): number {
    const x = 2 * (turns - Math.floor(turns)) - 1
    return 4 * x * (Math.abs(x) - 1)
}

function plot(image: Image, top: number, point: number, tick: number): void {
    const bottom = image.height - 3
    const height = Math.round(signal(tick) * (bottom - top - 2))
    const x = 2 + point * CHART_STEP
    image.fillRect(x, bottom - height, CHART_STEP, 2, 1)
    if (point % 2 === 0) image.fillRect(x, bottom - height, 1, height + 1, 1)
}

function drawDial(image: Image, x: number, y: number, radius: number, level: number): void {
    const turns = 0.375 + 0.75 * level
    const length = radius - 3
    fillCircle(image, x, y, radius, 0)
    drawCircle(image, x, y, radius)
    image.drawLine(
        x,
        y,
        x + Math.round(length * wave(turns + 0.25)),
        y + Math.round(length * wave(turns)),
        1,
    )
    fillCircle(image, x, y, 2)
}
