import { describeFinding } from "../bus/findings.js"
import type { Snapshot } from "../hardware/cabled-display.js"
import { printable } from "../render/terminal.js"

const MARGIN = 2
const MOST_COLUMNS = 100
const MOST_ROWS = 32

/** Throws if the firmware threw or broke a rule. Warnings pass. */
export function assertClean(result: Pick<Snapshot, "violations"> & { error?: string }): void {
    const problems = result.violations.map(describeFinding)
    if (result.error) problems.unshift(printable(result.error))
    if (problems.length > 0) throw new Error(problems.join("\n"))
}

/**
 * Throws, with a drawing of the difference, unless the screen shows `expected`: rows in which "1"
 * or "#" is a dot that is on, and "0" or "." one that is off. With `at`, `expected` is only the
 * part of the screen that has its top left corner there.
 */
export function assertPicture(
    actual: Pick<Snapshot, "pixels">,
    expected: string[],
    at?: { x: number; y: number },
): void {
    const { pixels } = actual
    const { x: left, y: top } = at ?? { x: 0, y: 0 }
    const width = expected[0]?.length ?? 0
    if (width === 0 || expected.some(row => row.length !== width || /[^01#.]/.test(row)))
        throw new Error(
            'the expected picture must be rows of equal length, made of "1" or "#" and "0" or "."',
        )
    const spareX = pixels[0].length - left - width
    const spareY = pixels.length - top - expected.length
    if (Math.min(left, top, spareX, spareY) < 0 || (!at && spareX + spareY > 0))
        throw new Error(
            `the screen is ${pixels[0].length}x${pixels.length}, but the expected picture is ${width}x${expected.length} at ${left},${top}`,
        )

    const marks = expected.map((row, y) =>
        [...row]
            .map((dot, x) => {
                const wanted = dot === "1" || dot === "#"
                return pixels[top + y][left + x] === "1" ? (wanted ? "#" : "+") : wanted ? "-" : "."
            })
            .join(""),
    )
    const wrong = marks.flatMap((row, y) =>
        [...row.matchAll(/[+-]/g)].map(match => ({ x: match.index ?? 0, y })),
    )
    if (wrong.length === 0) return

    const fromX = Math.max(0, wrong.reduce((least, dot) => Math.min(least, dot.x), width) - MARGIN)
    const toX = Math.min(
        fromX + MOST_COLUMNS,
        wrong.reduce((most, dot) => Math.max(most, dot.x), 0) + MARGIN + 1,
    )
    const fromY = Math.max(0, wrong[0].y - MARGIN)
    const toY = Math.min(fromY + MOST_ROWS, wrong[wrong.length - 1].y + MARGIN + 1)
    throw new Error(
        [
            `${wrong.length} ${wrong.length === 1 ? "dot differs" : "dots differ"}, the first at ${left + wrong[0].x},${top + wrong[0].y}`,
            "(+ is on but should be off, - is off but should be on)",
            `     x=${left + fromX}`,
            ...marks
                .slice(fromY, toY)
                .map((row, y) => `${String(top + fromY + y).padStart(4)} ${row.slice(fromX, toX)}`),
        ].join("\n"),
    )
}
