import { Image } from "@devicescript/graphics"
import { checkDrawing } from "./arguments"
import { spend } from "./opcodes"

/** Far larger than any screen, and well short of the runtime's limit on work without a pause. */
const MAX_RADIUS = 1000
const OPCODES_PER_RADIUS = 72

/** Draws the dots that lie nearest to a circle. It is `2 * radius + 1` dots across. */
export function drawCircle(image: Image, x: number, y: number, radius: number, color = 1): void {
    circle(image, x, y, radius, color, false)
}

/** Draws the same dots as `drawCircle`, and all that are inside. */
export function fillCircle(image: Image, x: number, y: number, radius: number, color = 1): void {
    circle(image, x, y, radius, color, true)
}

/** Walks an eighth of the circle from its top, and mirrors each level run of dots. */
function circle(
    image: Image,
    x: number,
    y: number,
    radius: number,
    color: number,
    filled: boolean,
): void {
    // Only a number is the same after a plus sign.
    if (!(image instanceof Image) || x !== +x || y !== +y || radius !== +radius || color !== +color)
        checkDrawing(image, { x, y, radius, color })
    if (radius > MAX_RADIUS)
        throw new RangeError(`radius must be at most ${MAX_RADIUS}, not ${radius}`)
    const r = Math.floor(radius)
    if (r > 0) spend(r * OPCODES_PER_RADIUS)
    x |= 0
    y |= 0
    if (r === 0) image.set(x, y, color)
    let first = 0
    for (let up = r; up > 0 && first <= up; up--) {
        // A dot belongs to this row while the circle passes above the row's lower edge.
        let end = first
        while (end <= up && end * end + up * (up - 1) < r * r) end++
        const run = end - first
        const across = 2 * up + 1
        for (let side = 0; side < 2 && run > 0; side++) {
            const along = side > 0 ? first : 1 - end
            if (filled) {
                image.fillRect(x + along, y - up, run, across, color)
                image.fillRect(x - up, y + along, across, run, color)
            } else {
                image.fillRect(x + along, y - up, run, 1, color)
                image.fillRect(x + along, y + up, run, 1, color)
                image.fillRect(x - up, y + along, 1, run, color)
                image.fillRect(x + up, y + along, 1, run, color)
            }
        }
        first = end
    }
}
