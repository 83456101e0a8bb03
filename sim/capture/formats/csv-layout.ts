import Papa from "papaparse"
import { InputError } from "../../support/errors.js"
import { type Channel, channelOf } from "../channels/channel.js"
import { sampleNsOf } from "../sampling/sample-rate.js"
import { cleaned, isComment } from "./csv-cells.js"
import {
    type Columns,
    columnsOf,
    hasTitleForEach,
    isSample,
    risingColumn,
    startsWithStamps,
} from "./csv-columns.js"
import { isSampleTitle, isTimeTitle, type TimeLayout, withUnit } from "./csv-times.js"

/** The parser's settings. In its fast mode, a quote is a character like any other. */
interface Dialect {
    delimiter: string
    newline: "\n" | "\r"
    fastMode?: true
}

/** What the first rows of a CSV file say about the rest. */
export interface CsvLayout extends TimeLayout {
    dialect: Dialect
    /** The rows before the first sample. */
    headRows: number
    /** The source of each is the number of its column. */
    channels: Channel[]
    /** If one column holds all the channels as a number. */
    radix?: number
}

interface Table {
    dialect: Dialect
    rows: string[][]
    columns: Columns
}

const DELIMITERS = [",", ";", "\t", "|"]
const RADIXES: Record<string, number | undefined> = { hex: 16, bin: 2, dec: 10 }
const WORD_BITS = 16
const LONGEST_COMMENT = 4096

/** `start` is the first piece of the file. Gives nothing if it is no table of samples. */
export function findLayout(start: string, isRateGiven: boolean): CsvLayout | undefined {
    const table = tableIn(start)
    if (!table) return undefined
    const { dialect, rows, columns } = table
    const first = rows.findIndex(row => isSample(row, columns))
    if (first < 0) return undefined
    const { listed, sampleNs } = readComments(rows.slice(0, first))

    // Some analysers call their channels 0 and 1, which looks like a sample.
    const numbered = listed?.join() === rows[first].map(cleaned).join()
    const titleRow = numbered ? first : findTitles(rows.slice(0, first), columns)
    const titles = rows[titleRow]?.map(cleaned) ?? []
    const headRows = titleRow < 0 ? first : titleRow + 1
    // The last row of the piece may be cut.
    const samples = rows.slice(headRows, -1).filter(row => isSample(row, columns))

    // Times that cannot be read are reported, unless the user says that each row is a sample.
    const stamps = !isRateGiven && startsWithStamps(samples) ? 0 : undefined
    const column = timeColumn(titles) ?? risingColumn(samples, columns) ?? stamps
    const time =
        column === undefined
            ? undefined
            : {
                  column,
                  title: withUnit(titles[column] || "Time", cleaned(rows[headRows]?.[column])),
              }
    const radix = RADIXES[/^data ?\[(\w+)\]$/i.exec(titles[1])?.[1].toLowerCase() ?? ""]
    const levels = columns.levels.filter(each => each !== column)
    const channels = radix ? bitsOfWord() : channelsOf(levels, titles, listed)
    if (channels.length === 0) return undefined
    return { dialect, headRows, samples, time, channels, radix, sampleNs, fromSigrok: !!listed }
}

/** The reading with the most values in a row. A spreadsheet may have put each whole row in quotes. */
function tableIn(start: string): Table | undefined {
    const newline = start.includes("\n") ? "\n" : "\r"
    let best: Table | undefined
    let most = 1
    for (const fastMode of [undefined, true] as const)
        for (const delimiter of DELIMITERS.filter(each => start.includes(each))) {
            const dialect: Dialect = { delimiter, newline, fastMode }
            const rows = Papa.parse<string[]>(start, { ...dialect }).data
            const columns = columnsOf(rows)
            // Without its quotes, a decimal comma would make two values of one.
            const values = fastMode && best ? 0 : columns.levels.length + columns.numbers.length
            if (values > most) [best, most] = [{ dialect, rows, columns }, values]
        }
    return best
}

/** sigrok lists its channels, and most tools that write comments state their rate. */
function readComments(rows: string[][]): { listed?: string[]; sampleNs?: number } {
    const comments = rows.map(row => row.join().slice(0, LONGEST_COMMENT))
    const stated = (pattern: RegExp): string | undefined =>
        comments.map(comment => pattern.exec(comment)?.[1]).find(Boolean)
    const rate = stated(/sample ?rate[:=, ]{1,9}(\d+(?:[.,]\d+)?(?:e\+?\d+)?(?: ?[kmg]?hz)?)/i)
    const listed = stated(/Channels \(\d+\/\d+\):(.*)/)
    return {
        listed: listed?.split(",").map(cleaned).filter(Boolean),
        sampleNs: sampleNsOf(rate?.replace(",", ".") ?? ""),
    }
}

/** The last row that names a time, or else the last that has a title for each channel. */
function findTitles(head: string[][], columns: Columns): number {
    const titled = head.map(row => hasTitleForEach(row, columns))
    const timed = head.map(
        row => !isComment(row) && row.length > 1 && row.map(cleaned).some(isTimeTitle),
    )
    return (timed.includes(true) ? timed : titled).lastIndexOf(true)
}

function timeColumn(titles: string[]): number | undefined {
    const times = titles.filter(isTimeTitle)
    if (new Set(times).size < times.length)
        throw new InputError("it has several time columns. Export only the digital channels")
    const title = times.find(each => !isSampleTitle(each)) ?? times[0]
    return title ? titles.indexOf(title) : undefined
}

function channelsOf(columns: number[], titles: string[], listed: string[] = []): Channel[] {
    return columns.map((column, i) => {
        // sigrok's titles are units, unless it is asked for names.
        const title = titles[column]?.replace(/^logic$/i, "")
        return channelOf(title || (listed[i] ?? `Channel ${i}`), { source: String(column), bit: 0 })
    })
}

/** Logic 1 can write the time and then one number. */
function bitsOfWord(): Channel[] {
    return Array.from({ length: WORD_BITS }, (_, bit) =>
        channelOf(`Channel ${bit}`, { source: "1", bit }),
    )
}
