import { isUniform } from "./wipe"

/** A band is this many dot rows, with two bytes for each column. */
export const BAND_ROWS = 16
export const ALL_ROWS = 0xffff

/** A changed stretch of a band. */
export interface Span {
    /** In columns. */
    from: number
    to: number
    /** The first row to send. */
    top: number
    /** Bit n is set if row `top + n` is to be sent. */
    rows: number
}

/** Columns are compared two at a time. */
export const WORD = 4
/** More columns than this make a large change, which is worth less searching and more sending. */
export const WIDE = 48
/** This many columns, whatever is in them, cost about as much as an address for each row. */
export const NARROW_MARGINS = 64
/** Once a wide span has changed in this many rows, the others are sent without a search. */
const MOST_ROWS = 11
/** The bytes from one sample of a span's middle to the next: 32 columns. */
const SAMPLE_STEP = 64

/**
 * Fills in `span` for the first change to a band between the columns `left` and `right`, and returns
 * where to look next. With `whole`, the band holds every column of the screen.
 */
export function findSpan(
    span: Span,
    now: Buffer,
    before: Buffer,
    left: number,
    right: number,
    whole: boolean,
): number {
    let first = 2 * left
    let last = first + ((2 * right - 1 - first) & -WORD)
    while (now.getAt(first, "i32") === before.getAt(first, "i32")) first += WORD
    while (now.getAt(last, "i32") === before.getAt(last, "i32")) last -= WORD

    // Unchanged columns in between are sent along, unless they are many and busy.
    // Where they are all alike, they make runs.
    let next = right
    if (last - first > 4 * NARROW_MARGINS) {
        let at = first + SAMPLE_STEP
        while (at < last && now.getAt(at, "i32") === before.getAt(at, "i32")) at += SAMPLE_STEP
        if (at >= last && !isUniform(now, first + SAMPLE_STEP, last - SAMPLE_STEP)) {
            last = first + 2 * SAMPLE_STEP
            next = last >> 1
            while (now.getAt(last, "i32") === before.getAt(last, "i32")) last -= WORD
        }
    }

    // `count` is the number of rows, but only for a wide span.
    let rows = 0
    let count = 0
    for (let at = first; at <= last; at += WORD) {
        let changed = now.getAt(at, "i32") ^ before.getAt(at, "i32")
        if (changed === 0) continue
        changed = (changed | (changed >> 16)) & ALL_ROWS & ~rows
        rows |= changed
        if (last - first <= 2 * WIDE) continue
        for (; changed > 0; changed &= changed - 1) count++
        if (count < MOST_ROWS) continue
        rows = ALL_ROWS
        break
    }

    const top = (span.top = Math.round(Math.log(rows & -rows) * Math.LOG2E)) // `log2` is a call
    rows >>= top

    let from = first >> 1
    let to = (last >> 1) + 2
    if (now.getAt(first, "u16") === before.getAt(first, "u16")) from++
    if (now.getAt(last + 2, "u16") === before.getAt(last + 2, "u16")) to--
    // Whole rows that follow one another need only one address, so margins go along if they are
    // narrow, or plain but for a border.
    if (whole && count > 2 && !((rows + 1) & rows)) {
        const narrow = from + right - to <= NARROW_MARGINS
        if (narrow || (isUniform(now, 16, first) && isUniform(now, 2 * to, 2 * right - 16))) {
            from = 0
            to = next = right
        }
    }
    span.from = from
    span.to = to
    span.rows = rows
    return next
}
