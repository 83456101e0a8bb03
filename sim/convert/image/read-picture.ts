import gif from "@cwasm/nsgif"
import { InputError } from "../../support/errors.js"
import { decodeFile, headOf, orDamaged } from "../input-file.js"
import { notRead } from "../other-formats.js"
import { BMP_FORMAT } from "./bmp.js"
import { type Format, MAX_MEGAPIXELS, type Pixels, type Size, sizeInHeader } from "./format.js"
import { JPEG_FORMAT } from "./jpeg.js"
import { NETPBM_FORMAT } from "./netpbm.js"
import { PNG_FORMAT } from "./png.js"
import { uprightSize } from "./shades.js"
import { SVG_FORMAT } from "./svg.js"
import { XBM_FORMAT } from "./xbm.js"

const MAX_SIDE = 20_000

const FORMATS: Format[] = [
    PNG_FORMAT,
    BMP_FORMAT,
    JPEG_FORMAT,
    { name: "GIF", signature: /^GIF8[79]a/, size: sizeInHeader, decode: gif.decode },
    NETPBM_FORMAT,
    SVG_FORMAT,
    XBM_FORMAT,
]

export interface Picture {
    pixels: Pixels
    /** As a viewer shows it. */
    size: Size
}

/** Opens a picture by what it holds, whatever its name says. `check` can refuse it unopened. */
export function readPicture(path: string, check: (size: Size) => void): Promise<Picture> {
    return decodeFile(path, async bytes => {
        const head = headOf(bytes)
        const format = FORMATS.find(({ signature }) => signature.test(head))
        if (!format) throw notRead(head, "picture")
        await format.load?.()
        return orDamaged(format.name, () => {
            const size = format.size(bytes)
            if (!format.isVector) checkLimits(size)
            check(size)
            const pixels = format.decode(bytes)
            return { pixels, size: format.isVector ? size : uprightSize(pixels) }
        })
    })
}

function checkLimits({ width, height }: Size): void {
    if (!(width > 0 && height > 0)) throw new Error(`its size is ${width}x${height}`)
    if (width * height > MAX_MEGAPIXELS * 1e6 || Math.max(width, height) > MAX_SIDE)
        throw new InputError(
            `${width}x${height} pixels is too large, even for --width: the limits are ` +
                `${MAX_MEGAPIXELS} megapixels and ${MAX_SIDE} a side. Shrink it in an editor first`,
        )
}
