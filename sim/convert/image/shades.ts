import { Bitmap } from "../bitmap.js"
import type { Pixels, Size } from "./format.js"

/** How much of each dot is ink, from 0 to 1, by rows. */
export interface Shades extends Size {
    ink: Float32Array
}

/** The size of a picture as a viewer shows it. */
export function uprightSize({ width, height, orientation = 1 }: Pixels): Size {
    return orientation >= 5 && orientation <= 8
        ? { width: height, height: width }
        : { width, height }
}

/** A picture as a viewer shows it: how much of each pixel is ink, from 0 to 1. */
export interface Drawing extends Size {
    inkAt(x: number, y: number): number
}

export function toDrawing(pixels: Pixels, inkIs: "dark" | "light"): Drawing {
    const { origin, right, down } = layout(pixels)
    const { data } = pixels
    return {
        ...uprightSize(pixels),
        inkAt(x, y) {
            const at = 4 * (origin + x * right + y * down)
            const light = (299 * data[at] + 587 * data[at + 1] + 114 * data[at + 2]) / 255e3
            return ((inkIs === "dark" ? 1 - light : light) * data[at + 3]) / 255
        },
    }
}

/** Scales a drawing. Each dot gets the mean of the pixels that it covers. */
export function toShades(drawing: Drawing, { width, height }: Size): Shades {
    const [columns, rows] = [shares(drawing.width, width), shares(drawing.height, height)]
    const ink = new Float32Array(width * height)
    for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
            let sum = 0
            for (const row of rows[y])
                for (const column of columns[x])
                    sum += drawing.inkAt(column.pixel, row.pixel) * row.share * column.share
            ink[y * width + x] = sum
        }
    }
    return { width, height, ink }
}

export function threshold({ width, height, ink }: Shades): Bitmap {
    return new Bitmap(width, height, (x, y) => ink[y * width + x] >= 0.5)
}

/** Floyd and Steinberg's error diffusion. Pure black and pure white stay clean. */
export function dither({ width, height, ink }: Shades): Bitmap {
    const errors = new Float32Array(ink.length)
    const spread = (x: number, y: number, error: number): void => {
        if (x >= 0 && x < width && y < height) errors[y * width + x] += error / 16
    }
    return new Bitmap(width, height, (x, y) => {
        const wanted = ink[y * width + x] + errors[y * width + x]
        const error = wanted - Number(wanted >= 0.5)
        spread(x + 1, y, 7 * error)
        spread(x - 1, y + 1, 3 * error)
        spread(x, y + 1, 5 * error)
        spread(x + 1, y + 1, error)
        return wanted >= 0.5
    })
}

/** The index of the pixel at the upright top left, and the steps to the right and down from it. */
function layout({ width, height, orientation }: Pixels): Record<string, number> {
    const [topRight, bottomLeft] = [width - 1, width * (height - 1)]
    const layouts = [
        [0, 1, width],
        [topRight, -1, width],
        [bottomLeft + topRight, -1, -width],
        [bottomLeft, 1, -width],
        [0, width, 1],
        [bottomLeft, -width, 1],
        [bottomLeft + topRight, -width, -1],
        [topRight, width, -1],
    ]
    const [origin, right, down] = layouts[(orientation ?? 1) - 1] ?? layouts[0]
    return { origin, right, down }
}

/** For each dot along one side, the pixels under it, and the share of the dot that each fills. */
function shares(pixels: number, dots: number): { pixel: number; share: number }[][] {
    return Array.from({ length: dots }, (_, dot) => {
        const [from, to] = [(dot * pixels) / dots, ((dot + 1) * pixels) / dots]
        return Array.from({ length: Math.ceil(to) - Math.floor(from) }, (_, i) => {
            const pixel = Math.floor(from) + i
            return { pixel, share: (Math.min(to, pixel + 1) - Math.max(from, pixel)) / (to - from) }
        })
    })
}
