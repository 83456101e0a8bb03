import { byId } from "./dom.js"
import type { DotAxis, GlassLook } from "./protocol.js"

/** The CSS pixels that are left free round the board. */
const MARGIN = 20
const LARGEST_PITCH = 9
const SMALLEST_PITCH = 2

interface Picture {
    look: GlassLook
    pixels: string[]
}

/** Draws the dots at a whole number of the screen's pixels each, so that their gaps stay even. */
export class ScreenView {
    private readonly bench = byId("bench")
    private readonly canvas = byId<HTMLCanvasElement>("glass")
    private readonly board = byId("board")
    /** Quarter turns against the clock, which undo those of `setRotation`. */
    private turns = 0
    private drawn?: Picture & { pitch: number }

    constructor() {
        new ResizeObserver(() => this.drawn && this.draw(this.drawn)).observe(this.bench)
    }

    turn(turns: number): void {
        this.turns = turns
        this.board.style.rotate = `${-90 * turns}deg`
        if (this.drawn) this.draw(this.drawn)
    }

    toPngUrl(): string {
        return this.canvas.toDataURL()
    }

    describe(text: string[]): void {
        this.canvas.setAttribute("aria-label", text.join("\n").trim() || "The screen")
    }

    draw({ look, pixels }: Picture): void {
        const pitch = this.fit(look)
        const context = this.canvas.getContext("2d")!
        const fill = (color: string, ...box: [number, number, number, number]): void => {
            context.fillStyle = color
            context.fillRect(...box)
        }
        // The largest screen takes longer than a frame to draw, so only the changes are.
        const old = this.drawn?.look === look && this.drawn.pitch === pitch && this.drawn.pixels
        if (!old) {
            fill(look.background, 0, 0, this.canvas.width, this.canvas.height)
            this.bench.style.setProperty("--backlight", look.lit ? look.background : "transparent")
        }
        const [xs, ys] = [look.across, look.down].map(axis => dotStarts(axis, pitch))
        const [width, height] = [look.across, look.down].map(axis => axis.dotSize * pitch)
        pixels.forEach((row, y) => {
            for (let x = 0; x < row.length; x++) {
                if (old && old[y][x] === row[x]) continue
                if (old) fill(look.background, xs[x], ys[y], pitch, pitch)
                fill(row[x] === "1" ? look.on : look.off, xs[x], ys[y], width, height)
            }
        })
        this.drawn = { look, pixels, pitch }
    }

    /** Sizes the canvas to the room that there is, and returns the pixels from dot to dot. */
    private fit({ across, down }: GlassLook): number {
        const { canvas, bench, board } = this
        const sides = [bench.clientWidth - MARGIN, bench.clientHeight - MARGIN]
        if (this.turns % 2) sides.reverse()
        const room = Math.min(
            (sides[0] - board.offsetWidth + canvas.offsetWidth) / across.window,
            (sides[1] - board.offsetHeight + canvas.offsetHeight) / down.window,
            LARGEST_PITCH,
        )
        const pitch = Math.max(SMALLEST_PITCH, Math.floor(room * devicePixelRatio))
        const [width, height] = [across, down].map(axis => Math.round(axis.window * pitch))
        if (canvas.width !== width || canvas.height !== height)
            Object.assign(canvas, { width, height })
        // Where even the smallest pitch is too large, the browser shrinks the picture.
        canvas.style.width = `${Math.min(width / devicePixelRatio, across.window * room)}px`
        return pitch
    }
}

function dotStarts({ starts, dotSize, window }: DotAxis, pitch: number): number[] {
    const margin = (window - starts[starts.length - 1] - dotSize) / 2
    return starts.map(start => Math.round(margin * pitch) + Math.round(start * pitch))
}
