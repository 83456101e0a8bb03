import { checkType } from "../../drawing/arguments"
import { eachLine } from "../../drawing/lines"
import { spend } from "../../drawing/opcodes"
import { checkInteger } from "../../options/checks"
import { isInvisible } from "../../unicode/marks"

const SEARCH_OPCODES = 600

/** The rows that `wrap: "words"` makes of a text, for counting them or showing a page at a time. */
export function wrapCells(text: string, columns: number): string[] {
    checkType("text", text, "string")
    checkInteger("columns", columns, 1, 255)
    const lines: string[] = []
    eachLine(text, lines.push, line => fittingCells(line, columns))
    return lines
}

/** How many characters from the start of a line fit in `cells`, at one for each that is visible. */
export function fittingCells(text: string, cells: number): number {
    spend(cells * 32)
    for (let i = 0; i < text.length; i++) {
        const unicode = text.charCodeAt(i)
        if (unicode < 0x20 || unicode > 0x7e) {
            spend(SEARCH_OPCODES)
            if (isInvisible(unicode)) continue
        }
        if (--cells < 0) return i
    }
    return text.length
}
