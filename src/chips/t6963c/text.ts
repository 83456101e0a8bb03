import { checkChoice, checkInteger } from "../../options/checks"
import { oneRow } from "../../controller/row-controller"
import { T6963C } from "./controller"
import { FIRST_GLYPH_CODE, GLYPH_BLOCK, GLYPH_HOME, T6963CMemory } from "./memory"
import { GlyphRam } from "../../text/glyph-slots"
import { rom0101, SYMBOLS } from "./rom"
import { TextGrid } from "../../text/text-grid"

/** How a cell shows in a T6963C's "attributes" text mode. */
export type TextAttribute =
    "normal" | "reverse" | "hidden" | "blink" | "blink-reverse" | "blink-hidden"

/** The display that the text lies over. */
export interface TextHost {
    readonly controller: T6963C
    readonly columns: number
    readonly rows: number
    /** Starts the chip afresh, and has the text loaded again. */
    restore(): Promise<void>
}

const GLYPH_HEIGHT = 8
const USER_SLOTS = 120

/**
 * The T6963C's text layer.
 * @devsWhenUsed
 */
export class T6963CText extends TextGrid<T6963C> {
    private attributes: Buffer
    /** Reused, as making one takes as long as sending two cells. */
    private readonly run = oneRow(this.cells, 0, 0)

    constructor(
        private readonly host: TextHost,
        private readonly memory: T6963CMemory,
        private readonly fontWidth: number,
    ) {
        super(host.controller, host.columns, host.rows, rom0101())
    }

    glyphRam(): GlyphRam {
        const controller = this.controller
        const home = GLYPH_HOME + SYMBOLS.length * GLYPH_HEIGHT
        return {
            slots: USER_SLOTS,
            width: this.fontWidth,
            height: GLYPH_HEIGHT,
            firstCode: FIRST_GLYPH_CODE + SYMBOLS.length,
            codeStep: 1,
            write: async (slot, bitmap) =>
                await controller.writeRam(home + slot * GLYPH_HEIGHT, bitmap),
        }
    }

    async setAttribute(
        attribute: TextAttribute,
        column: number,
        row: number,
        count: number,
    ): Promise<void> {
        const names = ["normal", "reverse", "hidden", "blink", "blink-reverse", "blink-hidden"]
        const code = hex`00 05 03 08 0d 0b`[checkChoice("attribute", attribute, names)]
        checkInteger("column", column, 0, this.columns - 1)
        checkInteger("row", row, 0, this.rows - 1)
        checkInteger("count", count, 0, this.columns - column)
        const self = this
        const offset = row * this.memory.stride + column
        await this.update(async () => {
            if (!self.attributes) self.attributes = Buffer.alloc(self.memory.textBytes)
            self.attributes.fillAt(offset, count, code)
            await self.controller.fillRam(self.memory.attributeHome + offset, count, code)
        })
    }

    async load(): Promise<void> {
        const controller = this.controller
        if (!controller.ready) {
            await this.host.restore()
            return
        }
        await controller.setTextHome(this.memory.textHome)
        await controller.setTextArea(this.memory.stride)
        await controller.setGlyphBlock(GLYPH_BLOCK)
        await controller.setCursorHeight(1)
        await controller.writeRam(GLYPH_HOME, symbolBitmaps())
        if (this.glyphs) await this.glyphs.reload()
        this.loaded = false
        await this.writeAllCells()
        if (this.attributes) await controller.writeRam(this.memory.attributeHome, this.attributes)
        await controller.setLayers(true, true)
    }

    protected async writeCells(row: number, from: number, to: number): Promise<void> {
        const origin = this.memory.textHome + row * (this.memory.stride - this.columns)
        const run = this.run
        run.from = from
        run.to = to
        await this.controller.writeRows(origin, 0, run)
    }

    /** The attribute area lies just below the text area, and both are blank at 0. */
    protected async eraseCells(): Promise<void> {
        if (this.loaded) this.attributes = undefined // while loading, they are to be sent again
        await this.controller.fillRam(this.memory.attributeHome, 2 * this.memory.textBytes, 0)
    }

    protected async placeCursor(column: number, row: number): Promise<void> {
        await this.controller.setCursorPosition(column, row)
    }

    protected async applyCursorStyle(): Promise<void> {
        await this.controller.setCursor(this.cursorStyle !== "off", this.cursorStyle === "blinking")
    }
}

function symbolBitmaps(): Buffer {
    return hex`
        0c 12 12 0c 00 00 00 00
        00 00 11 11 11 13 1d 10
        0e 11 11 11 0a 0a 1b 00
        00 04 08 1f 08 04 00 00
        00 04 02 1f 02 04 00 00
        04 0e 15 04 04 04 04 00
        04 04 04 04 15 0e 04 00
        ff ff ff ff ff ff ff ff`
}
