import { checkChoice, checkInteger, shown } from "../options/checks"
import { Charset } from "./charset"
import { spell } from "./spelling"

/** A stretch of one row, which `print` fills whatever the length of the text. */
export interface TextField {
    /** In cells. By default, the rest of the row. */
    width?: number
    /** Where a shorter text stands. By default, on the left. */
    align?: "left" | "center" | "right"
}

const WIDEST = 255

/** Throws unless `field` is valid. With neither option set, it is no field. */
export function checkField(field: TextField): TextField | undefined {
    if (typeof field !== "object")
        throw new TypeError(`field must be an object, not ${shown(field)}`)
    checkInteger("width", field.width ?? 0, 0, WIDEST)
    checkChoice("align", field.align ?? "left", ["left", "center", "right"])
    return (field.width ?? field.align) === undefined ? undefined : field
}

/** The cells of a field, as far as the `room` that is left in its row. */
export async function fillField(
    charset: Charset,
    text: string,
    field: TextField,
    room: number,
): Promise<string> {
    const width = field.width ?? room
    const { cells } = await spell(charset, text, 0, 0, width)
    let blank = "    "
    while (blank.length < width) blank += blank
    const spare = Math.max(width - cells.length, 0)
    const before = field.align === "right" ? spare : field.align === "center" ? spare >> 1 : 0
    return (blank.slice(0, before) + cells + blank).slice(0, Math.min(width, room))
}
