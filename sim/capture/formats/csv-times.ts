import { InputError } from "../../support/errors.js"
import { type Clock, quote } from "../capture.js"
import { cleaned, dateIn, numberIn } from "./csv-cells.js"

/** What the first rows of a CSV file say about its times. */
export interface TimeLayout {
    /** The first rows of samples. */
    samples: string[][]
    /** Without one, each row is one sample. */
    time?: { column: number; title: string }
    sampleNs?: number
    fromSigrok: boolean
}

/** Gives the time of each row in turn, or NaN if it has none. */
export interface RowClock extends Clock {
    timeNsOf(row: string[]): number
}

/** A micro sign from a Windows code page is decoded as U+FFFD. */
const UNITS: [RegExp, number][] = [
    [/^(s|secs?|seconds?)$/, 1e9],
    [/^(ms|milliseconds?)$/, 1e6],
    [/^([uµμ\ufffd]s|microseconds?)$/, 1e3],
    [/^(ns|nanoseconds?)$/, 1],
    [/^(ps|picoseconds?)$/, 1e-3],
]
const SAMPLE_TITLE = /^samples?( ?(number|index|no\.?|#))?$/i
const TIME_TITLE = /^(time( ?stamp)?|t)([ _]?[[(].*)?$/i
const BRACKETS = /[[(]([^[\]()]{0,20})[\])]$/
/** A spreadsheet keeps this many digits of a number in its usual format. */
const SPREADSHEET_DIGITS = 10

export function isSampleTitle(title: string): boolean {
    return SAMPLE_TITLE.test(title)
}

export function isTimeTitle(title: string): boolean {
    const withUnit = /^time[ _]|seconds$/i.test(title) && unitNsIn(title) !== undefined
    return withUnit || TIME_TITLE.test(title) || isSampleTitle(title)
}

/** A title, with the unit from the cell below it if that is one. */
export function withUnit(title: string, below: string): string {
    const unitNs = !unitNsIn(title) && unitNsIn(below)
    return unitNs ? `${title} [${unitIn(below)}]` : title
}

/** Of "Time [ms]", "time_ms" or "milliseconds". */
function unitIn(title: string): string {
    const text = title.normalize("NFKC").toLowerCase()
    return BRACKETS.exec(text)?.[1] ?? text.split(/[ _]/).at(-1)!
}

function unitNsIn(title: string): number | undefined {
    const unit = unitIn(title)
    return UNITS.find(([pattern]) => pattern.test(unit))?.[1]
}

export function rowClock(layout: TimeLayout, givenSampleNs?: number): RowClock {
    const { time, sampleNs, samples } = layout
    if (time) checkUngrouped(samples.map(row => cleaned(row[time.column])))
    if (!time || isSampleTitle(time.title)) {
        const stepNs = sampleNs ?? givenSampleNs
        if (!stepNs)
            throw new InputError(
                "it has no times, and does not state its sample rate. Give that with --sample-rate",
            )
        let rows = 0
        const countOf = (row: string[]): number => (time ? numberIn(row[time.column]) : rows++)
        return { sampleNs: stepNs, tickNs: 0, timeNsOf: row => countOf(row) * stepNs }
    }

    const { column } = time
    const start = dateIn(samples[0]?.[column])
    if (start) {
        const timeNsOf = (row: string[]): number => {
            const { seconds, fraction } = dateIn(row[column]) ?? { seconds: NaN, fraction: NaN }
            return toPicoseconds((seconds - start.seconds + (fraction - start.fraction)) * 1e9)
        }
        return { sampleNs, tickNs: 1, timeNsOf }
    }

    const stamps = samples.map(row => numberIn(row[column]))
    const { unitNs, tickNs } = unitOf(time.title, stamps, layout)
    return new NumberClock(column, unitNs, tickNs, sampleNs)
}

class NumberClock implements RowClock {
    /** No time so far has more digits than a spreadsheet keeps. */
    private shortened = true

    constructor(
        private readonly column: number,
        private readonly unitNs: number,
        public tickNs: number,
        readonly sampleNs?: number,
    ) {}

    timeNsOf(row: string[]): number {
        const timeNs = toPicoseconds(numberIn(row[this.column]) * this.unitNs)
        // From 10 s on, such a time has no room for its nanoseconds.
        if (this.shortened && this.tickNs > 0 && timeNs >= 10 ** SPREADSHEET_DIGITS) {
            const lastDigitNs = 10 ** (Math.floor(Math.log10(timeNs)) + 1 - SPREADSHEET_DIGITS)
            this.shortened = timeNs % lastDigitNs === 0
            if (this.shortened) this.tickNs = Math.max(this.tickNs, lastDigitNs)
        }
        return timeNs
    }
}

/** A spreadsheet that takes a decimal point for a thousands separator has changed the times, too. */
function checkUngrouped(cells: string[]): void {
    const allGrouped = cells.every(cell => /^-?\d{1,3}([.,]\d{3})?$/.test(cell))
    // Decimals that keep a last zero would also be kept on a whole number.
    const hasWhole = cells.some(cell => /^\d+$/.test(cell))
    const grouped =
        cells.find(cell => /^-?\d{1,3}(([.,]\d{3}){2,}|([\s']\d{3})+)$/.test(cell)) ??
        (allGrouped && hasWhole && cells.find(cell => /[.,]\d\d0$/.test(cell)))
    if (grouped)
        throw new InputError(
            `its times have thousands separators, as in ${quote(grouped)}. Replay the analyser's own export, or save the times as plain numbers`,
        )
}

function unitOf(
    title: string,
    stamps: number[],
    { fromSigrok, sampleNs }: TimeLayout,
): { unitNs: number; tickNs: number } {
    const whole = stamps.every(Number.isInteger)
    const named = unitNsIn(title)
    if (whole && fromSigrok && sampleNs) return sigrokUnit(stamps, sampleNs, named)
    if (named) return { unitNs: named, tickNs: whole && named < 1e9 ? named : 1 }
    if (!whole && !BRACKETS.test(title)) return { unitNs: 1e9, tickNs: 1 }
    throw new InputError(
        `the unit of its column ${quote(title)} is not known. Call it "Time [s]", or [ms], [us] or [ns]`,
    )
}

/** sigrok counts in the largest unit that is no longer than a sample. */
function sigrokUnit(
    stamps: number[],
    sampleNs: number,
    named?: number,
): { unitNs: number; tickNs: number } {
    const unitNs = named ?? UNITS.find(([, ns]) => ns <= sampleNs)?.[1] ?? 1e-3
    // Some versions add up a sample time that has lost its fraction: 41 ns at 24 MHz.
    const step = Math.floor(sampleNs / unitNs)
    const added = step > 1 && stamps.every(stamp => stamp % step === 0)
    return added ? { unitNs: sampleNs / step, tickNs: 0 } : { unitNs, tickNs: unitNs }
}

/** Drops the noise of a binary fraction. */
function toPicoseconds(ns: number): number {
    return Math.round(ns * 1000) / 1000
}
