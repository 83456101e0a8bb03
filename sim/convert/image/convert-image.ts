import { basename } from "node:path"
import { InputError } from "../../support/errors.js"
import { Bitmap } from "../bitmap.js"
import type { Conversion } from "../conversion.js"
import { generatedFile, hexLiteral } from "../source-text.js"
import type { Pixels, Size } from "./format.js"
import { readPicture } from "./read-picture.js"
import { dither, threshold, toDrawing, toShades } from "./shades.js"
import { withThinLines } from "./thin-lines.js"

/** The largest screen that a start function accepts. It may stand either way up. */
const LONG_SIDE = 320
const SHORT_SIDE = 256

export interface ImageOptions {
    width?: number
    dither?: boolean
    invert?: boolean
}

/** Turns a picture into a function that returns a 1 bpp `Image`. */
export async function convertImage(
    path: string,
    name: string,
    options: ImageOptions,
): Promise<Conversion> {
    const { pixels, size } = await readPicture(path, size => {
        if (options.width === undefined && !fitsScreen(size))
            throw new InputError(`${tooLarge(size)}; scale it with --width, such as --width 64`)
    })
    const bitmap = toDots(pixels, scaledSize(size, options.width), options)
    const { width, height } = bitmap
    const bytes = bitmap.toColumns()
    const warnings = [...(pixels.warnings ?? [])]
    if (isBlank(bitmap))
        warnings.push("no dot is lit; for a light picture, try --invert or --dither")
    return {
        source: generatedFile(
            "image",
            [`From ${basename(path)}`],
            [
                'import { Image } from "@devicescript/graphics"',
                "",
                `/** ${width}x${height} dots, which stay in flash. */`,
                `export function ${name}(): Image {`,
                `    const dots = ${hexLiteral(bytes, "    ")}`,
                `    return Image.alloc(${width}, ${height}, 1, dots)`,
                "}",
            ],
        ),
        preview: bitmap,
        summary: `${width}x${height} dots, ${bytes.length} bytes`,
        warnings,
    }
}

function scaledSize(picture: Size, width = picture.width): Size {
    const at = (width: number): Size => ({
        width,
        height: Math.max(1, Math.round((picture.height * width) / picture.width)),
    })
    if (fitsScreen(at(width))) return at(width)
    let most = Math.min(width, LONG_SIDE)
    while (most > 0 && !fitsScreen(at(most))) most--
    const advice = most > 0 ? `use --width ${most} or less` : "no --width helps, so crop it"
    throw new InputError(`${tooLarge(at(width))}; ${advice}`)
}

function toDots(pixels: Pixels, size: Size, options: ImageOptions): Bitmap {
    const quantize = options.dither ? dither : threshold
    function dots(inkIs: "dark" | "light", method = quantize): Bitmap {
        const drawing = toDrawing(pixels, inkIs)
        const shades = toShades(drawing, size)
        return withThinLines(method(shades), shades, drawing)
    }
    const plain = dots("dark")
    if (!options.invert) return plain
    // A light drawing on a transparent ground has nothing dark, and would turn into a solid block.
    if (isBlank(options.dither ? dots("dark", threshold) : plain)) return dots("light")
    return new Bitmap(size.width, size.height, (x, y) => !plain.isLit(x, y))
}

function isBlank(bitmap: Bitmap): boolean {
    return !bitmap.toRows().some(row => row.includes("1"))
}

function fitsScreen({ width, height }: Size): boolean {
    return Math.max(width, height) <= LONG_SIDE && Math.min(width, height) <= SHORT_SIDE
}

function tooLarge({ width, height }: Size): string {
    return `${width}x${height} dots is too large for any screen (${LONG_SIDE}x${SHORT_SIDE} at most)`
}
