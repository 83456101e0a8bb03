import { cleaned, isComment, isLevel, isValue, numberIn } from "./csv-cells.js"

/** The columns of a table by what most rows have in them. Any others are notes, or empty. */
export interface Columns {
    levels: number[]
    /** Times, analog values, or all the channels in one number. */
    numbers: number[]
}

const ROWS_WEIGHED = 100

export function columnsOf(rows: string[][]): Columns {
    const weighed: string[][] = []
    for (const row of rows) {
        if (row.length > 1 && !isComment(row)) weighed.push(row)
        if (weighed.length === ROWS_WEIGHED) break
    }
    const mostly = (column: number, test: (cell: string) => boolean): boolean =>
        weighed.filter(row => test(row[column])).length * 2 > weighed.length
    const columns: Columns = { levels: [], numbers: [] }
    for (let column = 0; mostly(column, cell => cell !== undefined); column++) {
        if (mostly(column, isLevel)) columns.levels.push(column)
        else if (mostly(column, isValue)) columns.numbers.push(column)
    }
    return columns
}

export function isSample(row: string[], { levels, numbers }: Columns): boolean {
    return levels.every(at => isLevel(row[at])) && numbers.every(at => isValue(row[at]))
}

/** The first column whose numbers rise, but for a damaged few: the times, if no title says so in English. */
export function risingColumn(samples: string[][], { numbers }: Columns): number | undefined {
    return numbers.find(column => {
        const values = samples.map(row => numberIn(row[column])).filter(Number.isFinite)
        const falls = values.filter((value, i) => value < values[i - 1]).length
        return values.at(-1)! > values[0] && falls <= values.length / 50
    })
}

/** Whether the first column has digits, or a spreadsheet's ###, but neither levels nor numbers. */
export function startsWithStamps(samples: string[][]): boolean {
    const isStamp = ([cell]: string[]): boolean =>
        /[\d#]/.test(cell) && Number.isNaN(numberIn(cell))
    return samples.filter(isStamp).length * 2 > samples.length
}

export function hasTitleForEach(row: string[], { levels }: Columns): boolean {
    return !isComment(row) && levels.every(column => cleaned(row[column]) !== "")
}
