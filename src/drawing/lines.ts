import { LONG_TEXT, OUR_OPCODES, spend } from "./opcodes"

const LINE_OPCODES = 200
const SPACE_OPCODES = 100

/** How many characters from the start of a text fit a line. */
export type Fit = (text: string) => number

/**
 * Visits each line, until `visit` returns true. With `fit`, a line that is too long is broken.
 * The runtime's `split` takes longer than the drawing would, and a list may not fit the heap.
 */
export function eachLine(text: string, visit: (line: string) => unknown, fit?: Fit): void {
    if (text.length > LONG_TEXT) spend(OUR_OPCODES)
    for (let start = 0; start <= text.length;) {
        let end = text.indexOf("\n", start)
        if (end < 0) end = text.length
        let line = text.slice(start, end)
        const fitting = fit ? Math.max(fit(line), 1) : line.length
        if (fitting >= line.length) start = end + 1
        else {
            // A negative end asks for the last one. A word with no space before it is split.
            let cut = line.indexOf(" ", 0, -1 - fitting)
            let last = cut
            while (line[last - 1] === " ") last--
            if (last <= 0) cut = last = fitting
            for (; line[cut] === " " || line[cut] === "\r"; cut++) spend(SPACE_OPCODES)
            start = cut < line.length ? start + cut : end + 1
            line = line.slice(0, last)
        }
        spend(LINE_OPCODES)
        if (visit(line) === true) return
    }
}
