/** A cell that is no level. */
export const DAMAGED = -1
/** Logic 2 writes X where it has no data. */
export const UNKNOWN = 2

const NUMBER = /^[-+]?(\d{1,30}([.,]\d{0,30})?|[.,]\d{1,30})(e[-+]?\d{1,3})?$/i
const DATE_TIME = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)([.,]\d{1,15})?(Z|[-+]\d\d:?\d\d)?$/

/**
 * Without padding, quotes that the parser has left, or what a spreadsheet adds: a mark for text,
 * and empty columns of its own after a row that it did not split.
 */
export function cleaned(cell = ""): string {
    return cell
        .trim()
        .replace(/^(=?"|')|"?;{0,64}$/g, "")
        .trim()
}

/** With a decimal point or a decimal comma, or else NaN. */
export function numberIn(cell?: string): number {
    const text = cleaned(cell).replace("−", "-")
    return NUMBER.test(text) ? Number(text.replace(",", ".")) : NaN
}

/** An ISO 8601 time in two parts, because one number is too short for its nanoseconds. */
export function dateIn(cell?: string): { seconds: number; fraction: number } | undefined {
    const match = DATE_TIME.exec(cleaned(cell))
    if (!match) return undefined
    const seconds = Date.parse(match[1].replace(" ", "T") + (match[3] ?? "Z")) / 1000
    return { seconds, fraction: numberIn(match[2] ?? "0") }
}

/** 0, 1, `UNKNOWN` or `DAMAGED`. */
export function levelIn(cell: string): number {
    // Nearly every cell of a capture is one of these.
    if (cell === "0" || cell === " 0" || cell === "0\r") return 0
    if (cell === "1" || cell === " 1" || cell === "1\r") return 1
    const text = cleaned(cell).toUpperCase()
    if (text === "X" || text === "Z") return UNKNOWN
    const level = text === "TRUE" ? 1 : text === "FALSE" ? 0 : numberIn(text)
    return level === 0 || level === 1 ? level : DAMAGED
}

/** All the channels in one number, as Logic 1 can write them, or else NaN. */
export function wordIn(cell: string, radix: number): number {
    const digits = cleaned(cell).replaceAll(" ", "")
    const prefix = radix === 16 ? "0x" : radix === 2 ? "0b" : ""
    if (!/^\w+$/.test(digits)) return NaN
    return Number(digits.toLowerCase().startsWith(prefix) ? digits : prefix + digits)
}

export function isLevel(cell = ""): boolean {
    return levelIn(cell) !== DAMAGED
}

export function isValue(cell = ""): boolean {
    return (
        isLevel(cell) || !!dateIn(cell) || [numberIn(cell), wordIn(cell, 16)].some(Number.isFinite)
    )
}

/** A spreadsheet writes ### for a number that does not fit, and the like of #VALUE! for an error. */
function isLostTime([first, second]: string[]): boolean {
    return /^#(#+|[A-Z/0]+[!?]?)$/.test(cleaned(first)) && isLevel(second)
}

/** Whether a row is empty, a comment or sigrok's frame mark. */
export function isComment(row: string[]): boolean {
    const first = row.map(cleaned).find(cell => cell !== "")
    return first === undefined || (/^([;#%]|\/\/|FRAME-)/.test(first) && !isLostTime(row))
}

/** Whether a row is words alone: a title, a row of units, or a comment that has lost its ";". */
export function isProse(row: string[]): boolean {
    const cells = row.map(cleaned).filter(cell => cell !== "")
    const isNumber = (cell: string): boolean => isLevel(cell) || !Number.isNaN(numberIn(cell))
    return !cells.some(isNumber) && /^[-\p{L}`[(]/u.test(cells[0])
}
