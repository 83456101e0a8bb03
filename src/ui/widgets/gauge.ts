import { Image } from "@devicescript/graphics"
import { checkDrawing } from "../../drawing/arguments"
import { drawCircle, fillCircle } from "../../drawing/circle"
import { checkInteger } from "../../options/checks"
import { Scale, shareOf } from "./scale"
import { cos, sin } from "./trigonometry"

/** How `drawGauge` draws. */
export interface GaugeOptions extends Scale {
    /** How many parts the marks divide the dial into: 1 to 20. The default is 10. */
    divisions?: number
}

const LARGEST = 160
/** The hub's radius, and so how far the gauge reaches below its centre. */
const HUB = 3

/**
 * Draws a half dial above `x, y`, over what was there. The radius is 8 to 160, and the hub reaches
 * three dots below `y`. There is no needle for NaN.
 */
export function drawGauge(
    image: Image,
    value: number,
    x: number,
    y: number,
    radius: number,
    options?: GaugeOptions,
): void {
    checkDrawing(image, { x, y, radius })
    radius = Math.floor(radius)
    const divisions = options?.divisions ?? 10
    checkInteger("radius", radius, 8, LARGEST)
    checkInteger("divisions", divisions, 1, 20)
    const share = shareOf(value, options)

    // An image of its own cuts off the lower half of the circle.
    const dial = Image.alloc(2 * radius + 1, radius + 1 + HUB, 1)
    drawCircle(dial, radius, radius, radius)
    dial.fillRect(0, radius + 1, dial.width, HUB, 0)
    const at = (fromCentre: number): number => radius - Math.round(fromCentre)
    const mark = (radius >> 3) + 1
    for (let i = 0; i <= divisions; i++) {
        const inner = radius - ((2 * i) % divisions === 0 ? mark : (mark + 1) >> 1)
        const across = cos((Math.PI * i) / divisions)
        const up = sin((Math.PI * i) / divisions)
        dial.drawLine(at(across * inner), at(up * inner), at(across * radius), at(up * radius), 1)
    }
    const bold = radius >= 24 ? 1 : 0
    if (share >= 0) {
        // Lines from all over the hub to one tip make a needle that tapers.
        const tipX = at(cos(Math.PI * share) * (radius - mark - 2))
        const tipY = at(sin(Math.PI * share) * (radius - mark - 2))
        for (let hubX = radius - bold; hubX <= radius + bold; hubX++)
            for (let hubY = radius - bold; hubY <= radius + bold; hubY++)
                dial.drawLine(hubX, hubY, tipX, tipY, 1)
    }
    fillCircle(dial, radius, radius, HUB - 1 + bold)
    dial.set(radius, radius, 0)

    image.fillRect(x - radius, y - radius, dial.width, dial.height, 0)
    image.drawTransparentImage(dial, x - radius, y - radius, 1)
}
