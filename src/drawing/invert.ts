// On a 1 bpp image the runtime can draw only lit dots. On 4 bpp it can draw any colour, so dots
// are cleared in a 4 bpp copy of the area, which `blit` then copies back.
import { Image } from "@devicescript/graphics"
import { checkDrawing } from "./arguments"

/** The copy is made in strips, which take 2 KB of heap at most. */
const STRIP_DOTS = 4096

/** Sets the clear dots of a rectangle, and clears the set ones. Twice restores the picture. */
export function invertRect(
    image: Image,
    x: number,
    y: number,
    width: number,
    height: number,
): void {
    if (image?.bpp !== 1 || x !== +x || y !== +y || width !== +width || height !== +height) {
        checkDrawing(image, { x, y, width, height })
        if (image.bpp !== 1) throw new TypeError("invertRect needs an image of 1 bpp")
    }
    cutOut(image, x | 0, y | 0, width | 0, height | 0, undefined, true)
}

/**
 * Clears the dots of a rectangle that are lit in `mask`, or without one, in `image` itself.
 * The other dots are lit if `solid`, and otherwise stay as they are.
 */
export function cutOut(
    image: Image,
    x: number,
    y: number,
    width: number,
    height: number,
    mask: Image | undefined,
    solid: boolean,
): void {
    const top = y > 0 ? y : 0
    const rows = Math.min(y + height, image.height) - top
    const right = Math.min(x + width, image.width)
    if (rows <= 0) return
    const step = rows > STRIP_DOTS ? 1 : Math.idiv(STRIP_DOTS, (rows + 7) & ~7)
    for (let left = x > 0 ? x : 0; left < right; left += step) {
        const columns = Math.min(step, right - left)
        const strip = Image.alloc(columns, rows, 4)
        if (solid) strip.fill(1)
        else strip.drawTransparentImage(image, -left, -top, 1)
        if (mask) strip.drawTransparentImage(mask, x - left, y - top, 0)
        else strip.drawTransparentImage(image, -left, -top, 0)
        // The compiler crashes on a call with more than eight arguments, unless it has a spread.
        // prettier-ignore
        image.blit(left, top, columns, rows, strip, 0, 0, columns, rows, false, false, ...([] as const))
    }
}
