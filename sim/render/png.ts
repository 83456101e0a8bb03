import { PNG } from "pngjs"
import { type DotAxis, layOutDots } from "./dot-layout.js"
import { type Screen, lookOf, rgb } from "./lighting.js"

const PIXELS_PER_DOT = 6
const BEZEL_PIXELS = 10
const BEZEL = "#202224"
/** No screen has this colour. */
const UNKNOWN = "#9aa0a6"

/** What lies at one pixel along one axis: a dot's index, and how much of the pixel it covers. */
interface Sample {
    dot: number
    cover: number
    bezel: boolean
}

/** The screen in the module's own colours, dot size and spacing. */
export function toPng(screen: Screen): Buffer {
    const { pixels } = screen
    const look = lookOf(screen)
    const layout = layOutDots(screen)
    const [across, down] = [layout.across, layout.down].map(sampleAxis)
    const [bezel, unknown, background, off, on] = [
        BEZEL,
        UNKNOWN,
        look.background,
        look.off,
        look.on,
    ].map(rgb)

    const png = new PNG({ width: across.length, height: down.length })
    let at = 0
    for (const y of down) {
        for (const x of across) {
            const base = x.bezel || y.bezel ? bezel : background
            const shown = pixels[y.dot][x.dot] === "1" ? on : off
            const dot = screen.unknown?.[y.dot][x.dot] === "1" ? unknown : shown
            const cover = x.cover * y.cover
            for (let channel = 0; channel < 3; channel++)
                png.data[at++] = Math.round(base[channel] + (dot[channel] - base[channel]) * cover)
            png.data[at++] = 0xff
        }
    }
    return PNG.sync.write(png, { colorType: 2 })
}

function sampleAxis(axis: DotAxis): Sample[] {
    // Each dot starts on a whole pixel, or the gaps between them would beat into stripes.
    const starts = axis.starts.map(start => Math.round(start * PIXELS_PER_DOT))
    const size = axis.dotSize * PIXELS_PER_DOT
    const window = axis.window * PIXELS_PER_DOT
    const active = starts[starts.length - 1] + size
    const origin = BEZEL_PIXELS + Math.round((window - active) / 2)

    const length = Math.round(window) + 2 * BEZEL_PIXELS
    const samples = Array.from({ length }, (_, i) => ({
        dot: 0,
        cover: 0,
        bezel: i < BEZEL_PIXELS || i >= length - BEZEL_PIXELS,
    }))
    for (const [dot, start] of starts.entries())
        for (let i = 0; i < size; i++)
            samples[origin + start + i] = { dot, cover: Math.min(1, size - i), bezel: false }
    return samples
}
