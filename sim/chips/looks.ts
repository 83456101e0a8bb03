/** How the screen looks. Lengths are in millimetres, as [x, y]. */
export interface Look {
    dot: [number, number]
    pitch: [number, number]
    /** From one character cell to the next. */
    cellPitch?: [number, number]
    /** The window in the bezel. Left out, it leaves a margin round the dots. */
    window?: [number, number]
    background: string
    off: string
    on: string
}

const YELLOW_GREEN = { background: "#a8c83c", off: "#9cbc38", on: "#1e2c14" }
export const CHARACTER_LOOK: Look = {
    dot: [0.92, 1.1],
    pitch: [0.98, 1.16],
    cellPitch: [6, 9.75],
    ...YELLOW_GREEN,
}
export const GRAPHIC_LOOK: Look = { dot: [0.48, 0.48], pitch: [0.52, 0.52], ...YELLOW_GREEN }
