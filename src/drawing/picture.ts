import { Image } from "@devicescript/graphics"
import { checkDrawing } from "./arguments"
import { cutOut } from "./invert"

/**
 * Draws an `img` literal, or any other image, with its top left at `x, y`. Each of its dots that
 * is not 0 gets `color`, and the others leave the image as it is.
 */
export function drawPicture(image: Image, picture: Image, x: number, y: number, color = 1): void {
    if (!(image instanceof Image) || x !== +x || y !== +y || color !== +color)
        checkDrawing(image, { x, y, color })
    if (!(picture instanceof Image)) checkDrawing(picture, {}, "picture")
    const { width, height } = picture
    let mask = picture
    if (picture.bpp !== 1 || picture === image) {
        mask = Image.alloc(width, height, 1)
        // Only `blit` goes from 4 bpp to 1, and the compiler takes so many arguments only with a spread.
        mask.blit(0, 0, width, height, picture, 0, 0, width, height, false, false, ...([] as const))
    }
    if (color !== 0 || image.bpp !== 1) image.drawTransparentImage(mask, x | 0, y | 0, color)
    else cutOut(image, x | 0, y | 0, width, height, mask, false)
}
