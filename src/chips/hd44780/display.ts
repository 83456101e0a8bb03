import { Restorable } from "../../controller/controller"
import { GLYPH_ADDRESS, HD44780, TEXT_ADDRESS } from "./controller"
import { checkWiring } from "../../self-test/check-wiring"
import { testText } from "../../self-test/test-patterns"
import { CellFont } from "../../text/font-glyphs"
import { defineGlyph, useFont } from "../../text/glyph-calls"
import { GlyphRam } from "../../text/glyph-slots"
import { BLOCK, CharacterRom } from "../../text/roms"
import { TextGrid } from "../../text/text-grid"

export interface CharacterLayout {
    columns: number
    rows: number
    /** One row that the chip sees as two lines, side by side. */
    splitRow: boolean
    tallFont: boolean
}

const SECOND_LINE = 0x40
const LINE_LENGTH = 40
const GLYPH_WIDTH = 5
const GLYPH_CODES = 8

/**
 * A character module.
 * @devsWhenUsed
 */
export class HD44780Display extends TextGrid<HD44780> implements Restorable {
    /** The dots across a glyph. */
    readonly glyphWidth = GLYPH_WIDTH
    /** Each cell's address in its chip. */
    private readonly addresses: Buffer
    /** The glyph code that shows `█`, if the ROM lacks it. Otherwise 0. */
    private readonly blockCode: number
    /**
     * That glyph is sent only once a cell needs it, as a program may fill glyph RAM itself. Once
     * there are `glyphs`, they see to it.
     */
    private blockUnsent = false

    constructor(
        controller: HD44780,
        private readonly layout: CharacterLayout,
        rom: CharacterRom,
    ) {
        super(controller, layout.columns, layout.rows, rom)
        this.addresses = cellAddresses(layout, controller.chips)
        const blockCode = this.charset.codeOf(BLOCK)
        this.blockCode = blockCode < GLYPH_CODES ? blockCode : 0
        controller.display = this
    }

    /** Starts the chip afresh from any state, and puts back the text, the glyphs and the cursor. */
    async init(): Promise<void> {
        await this.controller.restart()
        if (this.mirror) await this.mirror()
    }

    /**
     * Makes `character` print as a bitmap: up to 8 rows (11 in the 5x10 font) from the top, with
     * bit 4 on the left. Defining a character again changes it on the screen, which can show 8
     * glyphs at once (4 in the 5x10 font).
     */
    async defineGlyph(character: string, rows: number[]): Promise<void> {
        await defineGlyph(this, this.glyphRam(), character, rows)
    }

    /** Draws the characters that the ROM lacks from `font`, as glyphs. */
    async useFont(font: CellFont): Promise<void> {
        await useFont(this, this.glyphRam(), font)
    }

    /** Checks the wiring if it can read, then shows a test pattern. Returns the faults found. */
    async selfTest(): Promise<string[]> {
        const controller = this.controller
        const twoLines = this.rows > 1 || this.layout.splitRow
        const faults = await checkWiring(controller, {
            chips: controller.chips === 1 ? ["E"] : ["E", "E2"],
            addressBits: 7,
            chipBase: 0,
            // In two-line mode the first line ends at 0x27 and runs on to 0x40.
            beforeHighestBit: twoLines ? LINE_LENGTH - 1 : SECOND_LINE - 1,
            selectChip: async chip => await controller.selectChip(chip),
            harmlessInstruction: TEXT_ADDRESS,
        })
        if (faults.length === 0) await this.print(testText(this.columns, this.rows), 0, 0)
        return faults
    }

    /** @internal */
    async restore(): Promise<void> {
        await this.load()
    }

    /** @internal */
    async load(): Promise<void> {
        await this.controller.reset()
        if (this.glyphs) await this.glyphs.reload()
        this.blockUnsent = this.blockCode > 0
        await this.writeAllCells()
        await this.controller.setDisplayOn(true)
        this.controller.ready = true
    }

    protected async writeCells(row: number, from: number, to: number): Promise<void> {
        if (this.blockUnsent && !this.glyphs && this.cells.indexOf(this.blockCode) >= 0) {
            this.blockUnsent = false
            await this.writeGlyph(this.blockCode, blockBitmap())
        }
        if (this.layout.splitRow) {
            const half = this.columns >> 1
            if (from < half && to > half) {
                await this.writeCells(row, half, to)
                to = half
            }
        }
        const instruction = TEXT_ADDRESS | this.addresses[from]
        await this.controller.writeAt(row >> 1, instruction, this.cells, from, to)
    }

    protected async eraseCells(): Promise<void> {
        await this.controller.clear()
    }

    protected async placeCursor(column: number, row: number): Promise<void> {
        if (this.controller.chips > 1) await this.controller.selectChip(row >> 1)
        await this.controller.setAddress(this.addresses[row * this.columns + column])
    }

    protected async applyCursorStyle(): Promise<void> {
        const style = this.cursorStyle
        await this.controller.setCursor(style === "steady", style === "blinking")
    }

    private glyphRam(): GlyphRam {
        const height = glyphHeight(this.layout)
        const codeStep = this.layout.tallFont ? 2 : 1
        const self = this
        return {
            slots: GLYPH_CODES / codeStep,
            width: GLYPH_WIDTH,
            height,
            firstCode: 0,
            codeStep,
            block: this.blockCode > 0 ? blockBitmap().slice(0, height) : undefined,
            write: async (slot, bitmap) => await self.writeGlyph(slot * codeStep, bitmap),
        }
    }

    private async writeGlyph(code: number, bitmap: Buffer): Promise<void> {
        const instruction = GLYPH_ADDRESS | (code * 8)
        for (let chip = 0; chip < this.controller.chips; chip++)
            await this.controller.writeAt(chip, instruction, bitmap, 0, glyphHeight(this.layout))
    }
}

/**
 * A character module on an I2C backpack.
 * @devsWhenUsed
 */
export class HD44780BackpackDisplay extends HD44780Display {
    /** The backpack's I2C address: with `address: "auto"`, the one that was found. */
    address: number

    /** Switches the light. It is on at the start. */
    async setBacklight(on: boolean): Promise<void> {
        const bus = this.controller.bus
        await this.controller.exclusively(async () => await bus.setBacklight(on))
    }
}

function glyphHeight(layout: CharacterLayout): number {
    return layout.tallFont ? 11 : 8
}

/** High enough for either font. */
function blockBitmap(): Buffer {
    return hex`1f 1f 1f 1f 1f 1f 1f 1f 1f 1f 1f`
}

function cellAddresses(layout: CharacterLayout, chips: number): Buffer {
    const { columns, rows, splitRow } = layout
    const addresses = Buffer.alloc(columns * rows)
    const lineLength = splitRow ? columns >> 1 : columns
    for (let cell = 0; cell < addresses.length; cell++) {
        const line = Math.idiv(cell, lineLength)
        // With one chip, the third and fourth rows are the rest of the first and second lines.
        const rest = line > 1 && chips === 1 ? columns : 0
        addresses[cell] = (line & 1) * SECOND_LINE + rest + (cell % lineLength)
    }
    return addresses
}
