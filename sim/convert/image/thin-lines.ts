// A line that is thinner than half a dot is lost in the dots' means. So the drawing is searched
// along the middle of each row and column of dots, and a line that left no dot there gets one.
import type { Bitmap } from "../bitmap.js"
import type { Drawing, Shades } from "./shades.js"

/** Just under a half, which is all that a smoothed line between two pixels gives to each. */
const LINE_INK = 0.45
/** How far a line must stand out from its dot's mean, so that grain in a grey is not one. */
const CONTRAST = 0.25
/** In dots. Anything shorter is a speck, and anything wider shows by itself. */
const SHORTEST = 0.75
const WIDEST = 1.25

/** From the first pixel to the one after the last. */
type Run = [from: number, to: number]

/** The drawing, seen by rows or by columns, with the lines' colour as 1. */
interface Scan {
    length: number
    lines: number
    amount(at: number, line: number): number
    /** Pixels to a dot. */
    scale: number
}

/** Mends `dots`, for dark lines on a light ground and for light lines on a dark one. */
export function withThinLines(dots: Bitmap, shades: Shades, drawing: Drawing): Bitmap {
    if (drawing.width <= dots.width) return dots
    const groundIsLit = shades.ink.reduce((sum, ink) => sum + ink) > shades.ink.length / 2
    for (const lit of [groundIsLit, !groundIsLit]) {
        const inColor = (ink: number): number => (lit ? ink : 1 - ink)
        for (const byRows of [true, false]) {
            const turned = (a: number, b: number): [number, number] => (byRows ? [a, b] : [b, a])
            const [length, lines] = turned(drawing.width, drawing.height)
            const [dotCount, dotLines] = turned(dots.width, dots.height)
            const scan: Scan = {
                length,
                lines,
                amount: (at, line) =>
                    inColor(byRows ? drawing.inkAt(at, line) : drawing.inkAt(line, at)),
                scale: length / dotCount,
            }
            for (let dotLine = 0; dotLine < dotLines; dotLine++) {
                const line = Math.floor(((dotLine + 0.5) * lines) / dotLines)
                for (const run of thinRuns(scan, line, lit === groundIsLit)) {
                    const middle = (run[0] + run[1]) / 2 / scan.scale
                    const nearest = [middle - 0.5, middle + 0.5].map(Math.floor)
                    const shows = (dot: number): boolean =>
                        dot >= 0 && dot < dotCount && dots.isLit(...turned(dot, dotLine)) === lit
                    if (nearest.some(shows)) continue
                    const [x, y] = turned(Math.floor(middle), dotLine)
                    const mean = inColor(shades.ink[y * dots.width + x])
                    if (peak(scan, line, run) - mean >= CONTRAST && goesOn(scan, line, run))
                        dots.light(x, y, lit)
                }
            }
        }
    }
    return dots
}

/**
 * Where a line may cross. It needs a dot of room on one side, or it is part of a texture.
 * A gap, which has the ground's colour, needs that on both: it must not cut up the strokes around it.
 */
function thinRuns(scan: Scan, line: number, isGap: boolean): Run[] {
    const { length, scale } = scan
    const runs: Run[] = []
    for (let at = 0; at < length; at++) {
        const from = at
        while (at < length && scan.amount(at, line) > LINE_INK) at++
        if (at > from) runs.push([from, at])
    }
    return runs.filter(([from, to], i) => {
        const room = [from - (runs[i - 1]?.[1] ?? 0), (runs[i + 1]?.[0] ?? length) - to]
        return (
            to - from <= WIDEST * scale && (isGap ? Math.min(...room) : Math.max(...room)) >= scale
        )
    })
}

function peak(scan: Scan, line: number, [from, to]: Run): number {
    let most = 0
    for (let at = from; at < to; at++) most = Math.max(most, scan.amount(at, line))
    return most
}

/** Follows a run through the lines of pixels on both sides, to tell a line from a speck or a tip. */
function goesOn(scan: Scan, start: number, run: Run): boolean {
    const needed = Math.min(scan.lines, Math.max(3, SHORTEST * scan.scale))
    let found = 1
    for (const step of [-1, 1]) {
        let [from, to] = run
        for (let line = start + step; found < needed; line += step, found++) {
            const isInk = (at: number): boolean =>
                at >= 0 && at < scan.length && scan.amount(at, line) > LINE_INK
            if (line < 0 || line >= scan.lines) break
            for (from--; from <= to && !isInk(from);) from++
            if (from > to) break
            while (!isInk(to)) to--
            while (isInk(from - 1)) from--
            while (isInk(to)) to++
            if (to - from > WIDEST * scan.scale) break
        }
    }
    return found >= needed
}
