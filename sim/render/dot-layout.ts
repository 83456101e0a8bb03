import { findModule, type Look } from "../modules/catalog.js"
import type { Screen } from "./lighting.js"

const MARGIN_MM = 2.5
const CELL_DOTS = [5, 8]

/** Where the dots lie along one axis of the screen. The unit is the pitch from dot to dot. */
export interface DotAxis {
    /** From the first dot to the start of each. */
    starts: number[]
    dotSize: number
    /** The window in the bezel, in whose middle the dots are. */
    window: number
}

export function layOutDots({ module, pixels }: Screen): { across: DotAxis; down: DotAxis } {
    const { look, height } = findModule(module)
    return {
        across: layOutAxis(look, 0, pixels[0].length, CELL_DOTS[0]),
        down: layOutAxis(look, 1, pixels.length, pixels.length / height),
    }
}

function layOutAxis(look: Look, axis: 0 | 1, dots: number, dotsPerCell: number): DotAxis {
    const pitch = look.pitch[axis]
    const cellGap = look.cellPitch ? look.cellPitch[axis] / pitch - CELL_DOTS[axis] : 0
    const starts = Array.from(
        { length: dots },
        (_, dot) => dot + Math.floor(dot / dotsPerCell) * cellGap,
    )
    const dotSize = look.dot[axis] / pitch
    const window = look.window
        ? look.window[axis] / pitch
        : starts[dots - 1] + dotSize + (2 * MARGIN_MM) / pitch
    return { starts, dotSize, window }
}
