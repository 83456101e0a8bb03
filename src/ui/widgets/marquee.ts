import * as ds from "@devicescript/core"
import { Display, Image } from "@devicescript/graphics"
import { checkDrawing, checkType } from "../../drawing/arguments"
import { BitmapFont } from "../../drawing/bitmap-font"
import { drawText, textWidth, usable } from "../../drawing/draw-text"
import { eachLine } from "../../drawing/lines"
import { fitting } from "../../drawing/typeset"
import { checkInteger } from "../../options/checks"
import { TextDisplay } from "../../text/text-grid"
import { fittingCells } from "./wrap-cells"

/** A text that goes round in its field, in a fiber of its own. One that fits stands still. */
export interface Marquee {
    /** Leaves the text where it is. Once this returns, the marquee draws nothing more. */
    stop(): Promise<void>
}

/** A marquee's field and pace. */
export interface MarqueeOptions {
    /** In dots or in cells. By default, the rest of the row. */
    width?: number
    /** The time between two steps. The default is 100 on a graphic display, and 350 in cells. */
    stepMs?: number
}

/** A marquee on a graphic display. */
export interface GraphicMarqueeOptions extends MarqueeOptions {
    /** The default is that of `drawText`. */
    font?: BitmapFont
}

/** What follows the text before it comes round again. */
const GAP = "    "
/** Time to read the start. */
const FIRST_STEP_MS = 1000

/** Starts a marquee with its top left at `x, y`. Each step calls the display's `show()`. */
export async function startMarquee(
    display: Display,
    text: string,
    x: number,
    y: number,
    options?: GraphicMarqueeOptions,
): Promise<Marquee> {
    checkDrawing(display?.image, { x, y }, "display.image")
    const font = usable(options?.font)
    const width = options?.width ?? display.image.width - x
    checkInteger("width", width, 1, 1000)
    text = oneLine(text)
    const moves = fitting(text, font, width) < text.length
    const field = Image.alloc(width, font.height, 1)
    if (moves) text += GAP
    let start = 0
    /** How far the character at `start` has left the field. */
    let offset = 0
    return await run(options?.stepMs ?? 100, moves, async () => {
        // Only the part that can show is set, so a long text is no slower than a short one.
        const rest = moves ? windowOf(text, start, width) : text
        field.fill(0)
        drawText(field, rest, -offset, 0, { font })
        display.image.fillRect(x, y, width, font.height, 0)
        display.image.drawTransparentImage(field, x, y, 1)
        offset += (font.height + 3) >> 2
        const gone = fitting(rest, font, offset)
        offset -= textWidth(rest.slice(0, gone), font)
        if (moves) start = (start + gone) % text.length
        await display.show()
    })
}

/** Starts a marquee in character cells. Each step prints, so give your own `print`s a place. */
export async function startTextMarquee(
    display: TextDisplay,
    text: string,
    column: number,
    row: number,
    options?: MarqueeOptions,
): Promise<Marquee> {
    if (!display?.print) throw new TypeError("display must have character cells")
    checkInteger("column", column, 0, display.columns - 1)
    const width = Math.min(options?.width ?? Infinity, display.columns - column)
    text = oneLine(text)
    const moves = fittingCells(text, width) < text.length
    if (moves) text += GAP
    let start = 0
    return await run(options?.stepMs ?? 350, moves, async () => {
        const rest = moves ? windowOf(text, start, 3 * width) : text
        await display.print(rest, column, row, { width })
        if (moves) start = (start + fittingCells(rest, 1)) % text.length
    })
}

function oneLine(text: string): string {
    checkType("text", text, "string")
    let joined: string
    eachLine(text, line => (joined = joined === undefined ? line : `${joined} ${line}`))
    return joined
}

/** At least `count` characters from `start` on, or a whole round. */
function windowOf(text: string, start: number, count: number): string {
    const rest = text.slice(start, start + count)
    return rest + text.slice(0, count - rest.length)
}

/** Takes the first step at once, so that its errors reach the caller. */
async function run(stepMs: number, moves: boolean, step: () => Promise<void>): Promise<Marquee> {
    checkInteger("stepMs", stepMs, 1, 60000)
    let fiber: ds.Fiber
    let stopped = false
    let drawing = false
    async function keepStepping(): Promise<void> {
        let dueMs = ds.millis() + FIRST_STEP_MS
        try {
            while (!stopped) {
                await ds.sleep(Math.max(dueMs - ds.millis(), 1))
                dueMs = ds.millis() + stepMs
                drawing = true
                await step()
                drawing = false
            }
        } finally {
            drawing = false
            fiber = undefined
        }
    }
    await step()
    if (moves) fiber = keepStepping.start()
    return {
        stop: async () => {
            stopped = true
            // Ending it in the middle of a frame would restart the display.
            while (drawing) await ds.sleep(1)
            fiber?.terminate()
            fiber = undefined
        },
    }
}
