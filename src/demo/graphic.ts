import * as ds from "@devicescript/core"
import { Display, font5, font8, Image, scaledFont } from "@devicescript/graphics"

const FRAME_MS = 100
const TITLE_HEIGHT = 11
const CHART_STEP = 2

/** An instrument panel that fits any size from 128x64: a title, a reading, a dial and a chart. */
export async function graphicDemo(lcd: Display, title: string): Promise<void> {
    const image = lcd.image
    const chartTop = TITLE_HEIGHT + ((image.height - TITLE_HEIGHT) >> 1)
    const radius = ((chartTop - TITLE_HEIGHT) >> 1) - 2
    const dialX = image.width - radius - 4
    const dialY = TITLE_HEIGHT + radius + 2
    const font = scaledFont(font8(), image.width < 200 ? 2 : 4)
    const points = Math.idiv(image.width - 4, CHART_STEP)

    const ruleWidth = ((image.width - title.length * font8().charWidth) >> 1) - 4
    image.printCenter(title, 1)
    for (let y = 1; y < TITLE_HEIGHT - 2; y += 2) {
        image.fillRect(0, y, ruleWidth, 1, 1)
        image.fillRect(image.width - ruleWidth, y, ruleWidth, 1, 1)
    }
    image.drawRect(0, chartTop, image.width, image.height - chartTop, 1)
    image.print("OVEN TEMP", 3, dialY + (font.charHeight >> 1) - 1, 1, font5())
    for (let point = 0; point < points; point++) {
        plot(image, chartTop, point, point)
        await ds.sleep(0)
    }

    for (let tick = points; ; tick++) {
        const level = signal(tick)
        const readingY = dialY - (font.charHeight >> 1) - 3
        image.fillRect(2, readingY, font.charWidth * 4, font.charHeight, 0)
        image.print(`${Math.round(150 + 70 * level)}C`, 2, readingY, 1, font)
        drawDial(image, dialX, dialY, radius, level)

        // Like an oscilloscope, the chart is overwritten in place, so that little of it changes.
        const point = tick % points
        const gap = Math.min(4, points - point) * CHART_STEP
        image.fillRect(2 + point * CHART_STEP, chartTop + 1, gap, image.height - chartTop - 2, 0)
        plot(image, chartTop, point, tick)

        await lcd.show()
        await ds.sleep(FRAME_MS)
    }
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
    image.fillRect(x - radius, y - radius, 2 * radius, 2 * radius, 0)
    image.drawCircle(x, y, radius, 1)
    image.drawLine(
        x,
        y,
        x + Math.round(length * wave(turns + 0.25)),
        y + Math.round(length * wave(turns)),
        1,
    )
    image.fillCircle(x, y, 2, 1)
}
