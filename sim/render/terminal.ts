import chalk from "chalk"
import { UNKNOWN_CHARACTER } from "../chips/chip.js"
import type { Snapshot } from "../hardware/cabled-display.js"
import { findModule } from "../modules/catalog.js"
import { type Screen, isUnlit, lookOf } from "./lighting.js"

/** The bit of a braille character for each dot of a block two wide and four high. */
const BRAILLE_BITS = [
    [0x01, 0x08],
    [0x02, 0x10],
    [0x04, 0x20],
    [0x40, 0x80],
]

/** Shows control characters as escapes, so that text from a file or a program cannot steer the terminal. */
export function printable(text: string): string {
    return text.replace(
        /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu,
        character => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    )
}

/** The screen as text: half blocks, or braille where those would not fit the terminal. */
export function drawPanel(
    snapshot: Snapshot & Screen,
    room = { columns: Infinity, rows: Infinity },
): string {
    const { controller, height } = findModule(snapshot.module)
    const look = lookOf(snapshot)
    const characters = controller.shows === "text"
    const { pixels, unknown } = snapshot
    const marked = pixels.map((row, y) =>
        unknown ? row.replace(/./g, (dot, x: number) => (unknown[y][x] === "1" ? "?" : dot)) : row,
    )
    const dots = characters ? withCellGaps(marked, marked.length / height) : marked
    const rows = dotsAsText(dots, room)
    const panel = framed(
        rows.map(row => chalk.bgHex(look.off).hex(look.on)(row)),
        rows[0].length,
        // In words too, because output to a pipe has no colours.
        isUnlit(snapshot) ? "─ backlight off " : "",
    )
    if (!characters || !snapshot.text) return panel
    const text = snapshot.text.map(row =>
        row.replace(/[\ue000-\ue0ff]/g, "▒").replaceAll(UNKNOWN_CHARACTER, "░"),
    )
    return `${panel}\n${framed(text, [...text[0]].length)}`
}

/** Rows of "0" and "1" in a frame, without colours. */
export function drawDots(dots: string[], columns = Infinity): string {
    const rows = dotsAsText(dots, { columns, rows: Infinity })
    return framed(rows, rows[0].length)
}

function dotsAsText(dots: string[], room: { columns: number; rows: number }): string[] {
    const fits = dots[0].length + 2 <= room.columns && dots.length / 2 + 4 <= room.rows
    return fits ? halfBlocks(dots) : braille(dots)
}

function framed(rows: string[], width: number, caption = ""): string {
    const rule = "─".repeat(width)
    return [`┌${rule}┐`, ...rows.map(row => `│${row}│`), `└${caption.padEnd(width, "─")}┘`].join(
        "\n",
    )
}

function withCellGaps(pixels: string[], cellHeight: number): string[] {
    const rows = pixels.map(row => `0${row.replace(/.{5}/g, "$&0")}`)
    const gap = "0".repeat(rows[0].length)
    return [gap, ...rows.flatMap((row, y) => ((y + 1) % cellHeight === 0 ? [row, gap] : [row]))]
}

function halfBlocks(dots: string[]): string[] {
    return blocks(dots, 1, 2, isOn => " ▀▄█"[Number(isOn(0, 0)) + 2 * Number(isOn(0, 1))])
}

function braille(dots: string[]): string[] {
    return blocks(dots, 2, 4, isOn => {
        const bits = BRAILLE_BITS.flatMap((row, y) => row.filter((_, x) => isOn(x, y)))
        return String.fromCharCode(bits.reduce((sum, bit) => sum + bit, 0x2800))
    })
}

function blocks(
    dots: string[],
    width: number,
    height: number,
    draw: (isOn: (x: number, y: number) => boolean) => string,
): string[] {
    const rows: string[] = []
    for (let top = 0; top < dots.length; top += height) {
        let row = ""
        for (let left = 0; left < dots[0].length; left += width) {
            const block = dots.slice(top, top + height).map(row => row.slice(left, left + width))
            // A dot that is known to be on matters more than its unknown neighbours.
            const isUnknown = /^[^1]*\?[^1]*$/.test(block.join(""))
            row += isUnknown ? "░" : draw((x, y) => block[y]?.[x] === "1")
        }
        rows.push(row)
    }
    return rows
}
