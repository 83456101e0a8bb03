import { Readable } from "node:stream"
import Papa from "papaparse"
import { formatNs } from "../../bus/findings.js"
import { InputError } from "../../support/errors.js"
import { type CaptureEnd, type CaptureSink, quote } from "../capture.js"
import { DAMAGED, isComment, isProse, levelIn, UNKNOWN, wordIn } from "./csv-cells.js"
import type { CsvLayout } from "./csv-layout.js"
import { type RowClock, rowClock } from "./csv-times.js"

const LONGEST_ROW = 1 << 20

/** Reads a table with a row for each change, or for each sample. */
export async function readCsv(
    pieces: AsyncIterable<string>,
    layout: CsvLayout,
    sink: CaptureSink,
): Promise<CaptureEnd> {
    const rows = new CsvRows(layout, sink)
    let given = 0
    let endsLine = true
    const text = Readable.from(pieces, { highWaterMark: 1 }).on("data", (piece: string) => {
        given += piece.length
        if (piece) endsLine = /[\r\n]/.test(piece.slice(-1))
    })
    try {
        await new Promise((complete, error) =>
            Papa.parse<string[]>(text, {
                ...layout.dialect,
                complete,
                error,
                chunk({ data, meta }) {
                    for (const row of data) rows.take(row)
                    // The parser would keep, and scan again, all that follows an open quote.
                    if (given - meta.cursor > LONGEST_ROW) throw rows.endless()
                },
            }),
        )
    } finally {
        text.on("error", () => {}).destroy()
    }
    return rows.finish(endsLine)
}

class CsvRows {
    private readonly clock: RowClock
    private readonly taps: { column: number; bit: number }[]
    private count = 0
    /** Times before a trigger are negative, so such a capture is moved to start at 0. */
    private originNs?: number
    private timeNs = 0
    private levels = 0
    private driven = 0
    /** The taps that have changed at this time, and have not been passed on yet. */
    private changed = 0
    /** A bad row is an error, unless it proves to be the last and cut short. */
    private damage?: InputError

    constructor(
        private readonly layout: CsvLayout,
        private readonly sink: CaptureSink,
    ) {
        this.clock = rowClock(layout, sink.givenSampleNs)
        this.taps = sink
            .begin(layout.channels, this.clock)
            .map(({ source, bit }) => ({ column: Number(source), bit }))
    }

    take(row: string[]): void {
        if (this.damage) throw this.damage
        if (++this.count <= this.layout.headRows) return
        const { taps } = this
        const { radix } = this.layout
        let levels = 0
        let driven = 0
        for (let i = 0; i < taps.length; i++) {
            const cell = row[taps[i].column] ?? ""
            const level = radix ? bitOf(wordIn(cell, radix), taps[i].bit) : levelIn(cell)
            if (level === DAMAGED)
                return this.reject(
                    row,
                    `has ${quote(cell.trim())} in column ${taps[i].column + 1}, which is not 0 or 1`,
                )
            if (level !== UNKNOWN) driven |= 1 << i
            if (level === 1) levels |= 1 << i
        }
        const timeNs = this.clock.timeNsOf(row)
        if (Number.isFinite(timeNs)) return this.advance(timeNs, levels, driven)
        const { column } = this.layout.time!
        this.reject(
            row,
            `has ${quote(row[column]?.trim() ?? "")} in column ${column + 1}, which cannot be read as a time. Save the times as plain numbers, such as 0.000125`,
        )
    }

    finish(endsLine: boolean): CaptureEnd {
        if (this.damage && (endsLine || this.originNs === undefined)) throw this.damage
        if (this.changed) this.sink.change(this.timeNs, this.levels, this.driven)
        const cut = this.damage && "the file ends in the middle of a row"
        return { timeNs: this.timeNs, cut }
    }

    endless(): InputError {
        return new InputError(
            `row ${this.count + 1} has no end within 1 MiB: is a quote left open?`,
        )
    }

    private advance(stampNs: number, levels: number, driven: number): void {
        const first = this.originNs === undefined
        const timeNs = stampNs - (this.originNs ??= Math.min(stampNs, 0))
        if (timeNs < this.timeNs)
            throw new InputError(
                `time runs backwards in row ${this.count}, from ${formatNs(this.timeNs)} to ${formatNs(timeNs)}`,
            )
        if (timeNs > this.timeNs && this.changed) {
            this.sink.change(this.timeNs, this.levels, this.driven)
            this.changed = 0
        }
        const changed = (levels ^ this.levels) | (driven ^ this.driven)
        if (changed & this.changed && timeNs > 0)
            throw new InputError(
                `a channel changes twice at ${formatNs(timeNs)}, in row ${this.count}: the times have lost digits. Save them with nine decimals`,
            )
        this.changed |= first ? -1 : changed
        this.timeNs = timeNs
        this.levels = levels
        this.driven = driven
    }

    private reject(row: string[], fault: string): void {
        // Rows of samples that an open quote has swallowed must not pass for a comment.
        if (row.some(cell => /[\r\n][-\d]/.test(cell)))
            throw new InputError(`row ${this.count} has an open quote`)
        if (!isComment(row) && !isProse(row))
            this.damage = new InputError(`row ${this.count} ${fault}`)
    }
}

function bitOf(word: number, bit: number): number {
    return Number.isNaN(word) ? DAMAGED : (word >> bit) & 1
}
