import { checkChoice, checkInteger } from "../options/checks"
import { pause } from "../fibers/clock"
import { Controller } from "../controller/controller"
import { Charset, LOOK_UP, RomCharset } from "./charset"
import { checkField, fillField, TextField } from "./field"
import type { GlyphCharset } from "./glyph-charset"
import { CharacterRom, FIRST_PRINTABLE } from "./roms"
import { mayHaveMarks, spell } from "./spelling"

/** How the hardware cursor shows. */
export type CursorStyle = "off" | "steady" | "blinking"

/** `true` breaks a row at its last cell, and `"words"` at its last space. */
export type TextWrap = boolean | "words"

// As an interface, a call of its `print` would compile in `Image.print` and its font, which take 6 KB.
/** Text in a controller's own character cells. */
export declare abstract class TextDisplay {
    readonly columns: number
    readonly rows: number
    /** Whether text runs on into the next row, rather than being clipped. */
    wrap: TextWrap
    /**
     * Prints at a cell, by default the one after the last text. Only changed cells are sent.
     * With a `field`, the text is padded or clipped to fill it.
     */
    print(text: string, column?: number, row?: number, field?: TextField): Promise<void>
    /** Blanks the text and moves the cursor to the top left. */
    clear(): Promise<void>
    /** Sets where `print` goes on, and where the cursor shows. */
    moveCursor(column: number, row: number): Promise<void>
    /** Shows or hides the cursor. It is off at the start. */
    setCursorStyle(style: CursorStyle): Promise<void>
}

const NEWLINE = 0x0a
/** Laying out more characters than this in one go would keep other fibers waiting. */
const LONG_TEXT = 48
/** A font takes milliseconds to say whether it has a character. */
const LOOK_UPS_PER_PAUSE = 4

/**
 * Lays text out in cells and remembers them. A subclass carries cells to its controller.
 * @devsWhenUsed
 */
export abstract class TextGrid<C extends Controller = Controller> implements TextDisplay {
    wrap: TextWrap = false
    /** @internal Called after each change, with the bus free. */
    mirror?: () => Promise<void>
    /** @internal The ROM code in each cell, row by row. */
    readonly cells: Buffer
    /** @internal */
    charset: Charset
    /** @internal The same as `charset`, once there are glyphs. */
    glyphs: GlyphCharset = null
    /** @internal The code of a blank cell. */
    readonly space: number
    /** @internal Whose `wrap` counts: a graphic display's, if this is its text. */
    settings: { wrap: TextWrap } = this
    protected cursorColumn = 0
    protected cursorRow = 0
    protected cursorStyle: CursorStyle = "off"
    /** @internal False while the chip does not hold this text. */
    loaded = false
    private used = false

    constructor(
        readonly controller: C,
        readonly columns: number,
        readonly rows: number,
        rom: CharacterRom,
    ) {
        this.charset = new RomCharset(rom)
        this.space = FIRST_PRINTABLE + rom.asciiOffset
        this.cells = Buffer.alloc(columns * rows)
        this.cells.fillAt(0, this.cells.length, this.space)

        // The runtime finds a method only after comparing its name with every field's, which
        // costs a short print a tenth of its time. As fields, these are found at once.
        /* eslint-disable no-self-assign */
        this.print = this.print
        this.layOut = this.layOut
        this.writeCells = this.writeCells
        this.mirror = this.mirror
        controller.bus.send = controller.bus.send
        /* eslint-enable no-self-assign */
    }

    /** @internal Gets the chip, in whatever state, to show `cells` and the cursor. */
    abstract load(): Promise<void>

    /** Sends `cells[from..to]`, which all lie in `row`. */
    protected abstract writeCells(row: number, from: number, to: number): Promise<void>

    protected abstract eraseCells(): Promise<void>

    protected abstract placeCursor(column: number, row: number): Promise<void>

    protected abstract applyCursorStyle(): Promise<void>

    async print(text: string, column?: number, row?: number, field?: TextField): Promise<void> {
        if (typeof text !== "string") throw new TypeError(`text must be a string, not ${text}`)
        // Tested here first, because the call that words the error costs as much as a character.
        // Only a whole number in range is its own remainder.
        if (column !== undefined)
            if (column !== (column & 0xff) % this.columns)
                checkInteger("column", column, 0, this.columns - 1)
        if (row !== undefined)
            if (row !== (row & 0xff) % this.rows) checkInteger("row", row, 0, this.rows - 1)
        if (field !== undefined && field !== null) field = checkField(field)

        const controller = this.controller
        const lock = controller.bus.lock
        await lock.acquire(controller)
        try {
            if (!controller.ready || !this.loaded) await this.load()
            if (column === undefined) column = this.cursorColumn
            if (row === undefined) row = this.cursorRow
            if (this.glyphs) await this.glyphs.layOut(text, column, row, field)
            else await this.layOut(text, column, row, field)
            if (this.cursorStyle !== "off") await this.syncCursor()
        } catch (error) {
            controller.fail()
            throw error
        } finally {
            await lock.release()
        }
        if (this.mirror) await this.mirror()
    }

    async clear(): Promise<void> {
        const self = this
        await this.update(async () => {
            self.cells.fillAt(0, self.cells.length, self.space)
            self.cursorColumn = 0
            self.cursorRow = 0
            await self.eraseCells()
        })
    }

    async moveCursor(column: number, row: number): Promise<void> {
        await this.print("", column, row)
    }

    async setCursorStyle(style: CursorStyle): Promise<void> {
        checkChoice("style", style, ["off", "steady", "blinking"])
        const self = this
        await this.update(async () => {
            self.cursorStyle = style
            await self.applyCursorStyle()
        })
    }

    /** @internal Runs `change` with the bus held and the text loaded, then puts the cursor back. */
    async update(change: () => Promise<void>): Promise<void> {
        const self = this
        await this.controller.hold(async () => {
            if (!self.controller.ready || !self.loaded) await self.load()
            await change()
            await self.syncCursor()
        }, false)
        if (this.mirror) await this.mirror()
    }

    /** For `load`: erases the chip's cells, and sends ours if there are any yet. */
    protected async writeAllCells(): Promise<void> {
        await this.eraseCells()
        for (let row = 0; this.used && row < this.rows; row++)
            await this.writeCells(row, row * this.columns, (row + 1) * this.columns)
        await this.applyCursorStyle()
        await this.syncCursor()
        this.loaded = true
        this.used = true
    }

    private async syncCursor(): Promise<void> {
        const column = Math.min(this.cursorColumn, this.columns - 1)
        await this.placeCursor(column, Math.min(this.cursorRow, this.rows - 1))
    }

    /** @internal With the bus held. */
    async blankCell(cell: number): Promise<void> {
        this.cells[cell] = this.space
        await this.writeCells(Math.idiv(cell, this.columns), cell, cell + 1)
    }

    /** @internal Prints, with the bus held. `spelled` text has one character for each cell. */
    async layOut(
        text: string,
        column: number,
        row: number,
        field?: TextField,
        spelled?: boolean,
    ): Promise<void> {
        const { cells, columns, charset } = this
        if (field) text = await fillField(charset, text, field, columns - column)
        const length = text.length
        const marked = text.byteLength === length ? false : !field && !spelled && mayHaveMarks(text)
        const ascii = charset.ascii
        const unicodeAt = text.charCodeAt
        let i = 0
        let lookUps = 0
        const byWords = this.settings.wrap === "words" && !field && !spelled
        while (row < this.rows) {
            const full = byWords ? (await spell(charset, text, i, column, columns)).end : length
            if (full < length && unicodeAt(full) !== NEWLINE) {
                // A negative end asks for the last one. Only a word that starts its row is split.
                let cut = text.indexOf(" ", i, -1 - full)
                if (cut <= i) cut = column > 0 ? i : full
                // As a field, so that no old text stays at the end of the row.
                await this.layOut(text.slice(i, cut), column, row++, {})
                for (i = cut; text[i] === " " || text[i] === "\r"; i++) await pause()
                if (text[i] === "\n") i++
                column = 0
                continue
            }

            // The hot loop, over the characters that need no spelling, as far as they fit this
            // row. An ASCII character takes no call, and changed cells are sent a run at a time.
            const toCell = row * columns + column - i
            const room = marked ? i : i + columns - column
            const end = room < length ? room : length
            let changedFrom = i + toCell
            column -= i
            for (; i < end; i++) {
                let code = ascii[unicodeAt(i)]
                const at = i + toCell
                // Past the end of the table the code is undefined, which fails this test too.
                if (!(code < LOOK_UP)) {
                    if (unicodeAt(i) === NEWLINE) break
                    code = charset.codeOf(text[i], at)
                    if (code < 0) break
                    if (++lookUps % LOOK_UPS_PER_PAUSE === 0) await pause()
                }
                if (cells[at] !== code) {
                    cells[at] = code
                } else {
                    if (changedFrom < at) await this.writeCells(row, changedFrom, at)
                    changedFrom = at + 1
                }
            }
            column += i
            if (changedFrom < i + toCell) await this.writeCells(row, changedFrom, i + toCell)
            if (i === length) break

            if (unicodeAt(i) !== NEWLINE) {
                const spelling = await spell(charset, text, i, column, columns)
                if (spelling.end > i) {
                    await this.layOut(spelling.cells, column, row, undefined, true)
                    i = spelling.end
                    column = this.cursorColumn
                    row = this.cursorRow
                    continue
                }
                // The row is full.
                if (!this.settings.wrap) i = text.indexOf("\n", i)
                if (i < 0) break
            }
            if (unicodeAt(i) === NEWLINE) i++
            column = 0
            row++
            if (length > LONG_TEXT) await pause()
        }
        this.cursorColumn = column
        this.cursorRow = row
    }
}
