import { onGraphics, type Table, type Work } from "../work.js"
import { ROTATION } from "./rotation.js"
import { UPDATES } from "./updates.js"

/** The least time for a byte that each chip's model takes, plus 0.1 or 0.2 µs. */
const BYTE_US: Record<string, number> = { wg12864a: 12.2, "asi-12812as": 6.2, "asi-b-24012bs": 4.2 }

function awkward(name: string, label: string, screen: string): Work {
    const uses = { graphics: ["timeChange"], "awkward-screens": [screen] }
    return {
        name,
        label,
        jobs: onGraphics({ code: `await timeChange(name, lcd, ${screen})`, uses }),
    }
}

/** Makes the figure of a graphic row a median, as those of small updates are. */
function repeated(row: Work): Work {
    const job = row.jobs.graphics
    if (!job) return row
    const code = `repeatFrames()\n${job.code}`
    const uses = { ...job.uses, graphics: [...job.uses.graphics, "repeatFrames"] }
    return { ...row, jobs: { ...row.jobs, ...onGraphics({ ...job, code, uses }) } }
}

// Hardware text stays on the screen, so these come before its row.
const TEXT_ROW = UPDATES.findIndex(row => row.name === "text")
// This bus sends whole bands of eight rows, so what costs it most is to find and to address them.
export const FRAME_ROWS = [
    ...UPDATES.slice(0, TEXT_ROW),
    awkward("straddle", "Two digits across two bands", "straddling"),
    awkward("stairs", "One dot in each band, as stairs", "stairs"),
    awkward("stripes", "Every other band", "stripes"),
    awkward("gaps", "Two bands in three", "wideStripes"),
    ...UPDATES.slice(TEXT_ROW),
].map(repeated)

export const SHIFT: Table = {
    name: "shift",
    title: "Through a shift register, ms",
    rows: FRAME_ROWS,
    target: { shift: true },
}

export const SHIFT_FAST: Table = {
    name: "shift-fast",
    title: "With byteUs of 12.2, 6.2 and 4.2, ms",
    rows: FRAME_ROWS,
    modules: Object.keys(BYTE_US),
    target: { shift: true },
    byteUs: BYTE_US,
}

export const SHIFT_SIX_DOTS: Table = {
    ...SHIFT,
    name: "shift-6",
    title: "The same bus, with 6-dot bytes, ms",
    rows: FRAME_ROWS.filter(row => ["noise", "digits", "wait"].includes(row.name)),
    modules: ["asi-b-24012bs"],
    startOptions: () => ["fontWidth: 6,"],
}

export const SHIFT_ROTATION: Table = {
    ...ROTATION,
    name: "shift-rotation",
    title: "Turned, through a shift register, ms",
    target: SHIFT.target,
}
