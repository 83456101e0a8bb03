import * as ds from "@devicescript/core"
import { HD44780Display } from "../chips/hd44780/display"
import { formatNumber } from "../text/format-number"

const READING_MS = 400
/** Cells that are filled from the bottom by one to eight rows of dots. */
const LEVELS = "▁▂▃▄▅▆▇█"
const HISTORY = 4

// The digits 0 to 9, each three cells wide and two high.
const TOPS = "█▔█▔█ 〓〓█▔〓██▂██〓〓█〓〓▔▔██〓██〓█"
const BOTTOMS = "█▂█▂█▂█▂▂▂▂█  █▂▂██▂█  ██▂█▂▂█"

/** A room's temperature in large digits, and its humidity with a trend, as far as there is room. */
export async function characterDemo(lcd: HD44780Display, title: string): Promise<void> {
    await defineGlyphs(lcd)
    const wide = lcd.columns >= 20
    const large = lcd.columns >= 16 && lcd.rows > 1
    if (large) await lcd.print(wide ? title : "Room", 10, 0, { align: "right" })

    let trend = "▂▃▄▅"
    for (let tick = 0; ; tick++) {
        const humidity = 41 + swing(tick * 3 + 7, 15)
        trend = trend.slice(1 - HISTORY) + LEVELS[(humidity - 41) >> 1]
        const text = formatNumber(21.4 + swing(tick, 40) / 10, 1)
        if (large) {
            await lcd.print(
                `${enlarged(TOPS, text)}°C\n${enlarged(BOTTOMS, text)}${text.slice(2)}`,
                0,
                0,
            )
            await lcd.print(wide ? `💧${humidity}% ${trend}` : trend, 10, 1, { align: "right" })
        } else await lcd.print(`${text}°${trend}`, 0, 0)
        await ds.sleep(READING_MS)
    }
}

/** Ten glyphs share the eight slots, as no more than that are ever on the screen. */
async function defineGlyphs(lcd: HD44780Display): Promise<void> {
    await lcd.defineGlyph("▔", [31, 31])
    await lcd.defineGlyph("〓", [31, 31, 0, 0, 0, 0, 31, 31])
    await lcd.defineGlyph("💧", [0b00100, 0b00100, 0b01110, 0b01110, 0b11111, 0b11111, 0b01110])
    const rows = [0, 0, 0, 0, 0, 0, 0, 0]
    for (let level = 0; level < LEVELS.length - 1; level++) {
        rows[rows.length - 1 - level] = 31
        await lcd.defineGlyph(LEVELS[level], rows)
    }
}

/** One row of the first two digits of `text`. */
function enlarged(row: string, text: string): string {
    const tens = 3 * parseInt(text[0])
    const ones = 3 * parseInt(text[1])
    return `${row.slice(tens, tens + 3)} ${row.slice(ones, ones + 3)}`
}

/** A mock sensor: rises from 0 to `top` and falls back. */
function swing(tick: number, top: number): number {
    return top - Math.abs((tick % (2 * top)) - top)
}
