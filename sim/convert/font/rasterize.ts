import type { PathCommand } from "fontkit"
import { Bitmap } from "../bitmap.js"
import { checkGlyphSize, type Glyph } from "./face.js"

export type Point = [x: number, y: number]
export type Edge = [from: Point, to: Point]

const CURVE_STEPS = 8

/** An outline as straight edges. */
export function flatten(commands: PathCommand[]): Edge[] {
    const contours: Point[][] = []
    for (const { command, args } of commands) {
        if (command === "closePath") continue
        if (command === "moveTo" || contours.length === 0) contours.push([])
        const contour = contours[contours.length - 1]
        const points = args.flatMap((x, i): Point[] => (i % 2 ? [] : [[x, args[i + 1]]]))
        if (points.length === 1) contour.push(points[0])
        else {
            const controls = [...contour.slice(-1), ...points]
            for (let step = 1; step <= CURVE_STEPS; step++)
                contour.push(onCurve(controls, step / CURVE_STEPS))
        }
    }
    return contours.flatMap(points =>
        points.map((point, i): Edge => [point, points[(i + 1) % points.length]]),
    )
}

export function mapEdges(edges: Edge[], move: (point: Point) => Point): Edge[] {
    return edges.map(([from, to]) => [move(from), move(to)])
}

/**
 * Lights each dot whose centre is inside the outline, which is measured in dots with y up.
 * A stroke that passes between two centres gets the nearer dot, so that thin lines do not break.
 */
export function rasterize(edges: Edge[]): Omit<Glyph, "advance"> {
    if (edges.length === 0) return { bitmap: new Bitmap(0, 0), left: 0, top: 0 }
    const [left, right] = extent(edges, 0)
    const [bottom, top] = extent(edges, 1)
    const [width, height] = [right - left, top - bottom]
    checkGlyphSize(width, height)

    const bitmap = new Bitmap(width, height)
    const inBitmap = mapEdges(edges, ([x, y]) => [x - left, top - y])
    const thin: [nearer: Point, other: Point][] = []
    for (const along of [0, 1]) {
        for (let line = 0; line < (along ? width : height); line++) {
            const dot = (at: number): Point => (along ? [line, at] : [at, line])
            for (const [from, to] of spans(inBitmap, along, line + 0.5)) {
                const [first, end] = [Math.round(from), Math.round(to)]
                for (let at = first; at < end; at++) bitmap.light(...dot(at))
                const nearer = Math.floor((from + to) / 2)
                if (first === end && to - from > 0.2)
                    thin.push([dot(nearer), dot(nearer === first ? first - 1 : first)])
            }
        }
    }
    for (const [nearer, other] of thin) if (!bitmap.isLit(...other)) bitmap.light(...nearer)
    return { bitmap, left, top }
}

/** The stretches of a row or a column that are inside, by the non-zero winding rule. */
function spans(edges: Edge[], along: number, at: number): [number, number][] {
    const across = 1 - along
    const crossings = edges
        .filter(([from, to]) => from[across] <= at !== to[across] <= at)
        .map(([from, to]) => {
            const part = (at - from[across]) / (to[across] - from[across])
            const position = from[along] + part * (to[along] - from[along])
            return { position, turn: Math.sign(to[across] - from[across]) }
        })
        .sort((a, b) => a.position - b.position)
    const inside: [number, number][] = []
    let winding = 0
    let start = 0
    for (const { position, turn } of crossings) {
        if (winding === 0) start = position
        winding += turn
        if (winding === 0) inside.push([start, position])
    }
    return inside
}

function extent(edges: Edge[], axis: number): [number, number] {
    const values = edges.map(([from]) => from[axis])
    return [
        Math.floor(values.reduce((a, b) => Math.min(a, b))),
        Math.ceil(values.reduce((a, b) => Math.max(a, b))),
    ]
}

/** De Casteljau's construction, for a curve of any degree. */
function onCurve(controls: Point[], t: number): Point {
    if (controls.length === 1) return controls[0]
    const between = controls.slice(1).map(([x, y], i): Point => {
        const [fromX, fromY] = controls[i]
        return [fromX + (x - fromX) * t, fromY + (y - fromY) * t]
    })
    return onCurve(between, t)
}
