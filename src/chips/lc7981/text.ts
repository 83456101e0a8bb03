import { oneRow } from "../../controller/row-controller"
import { CELL_HEIGHT } from "../../frame/text-graphic-display"
import { romA00 } from "../../text/roms"
import { TextGrid } from "../../text/text-grid"
import { bytesPerRow, LC7981 } from "./controller"
import type { LC7981Display } from "./display"

/**
 * The LC7981's character mode.
 * @devsWhenUsed
 */
export class LC7981Text extends TextGrid<LC7981> {
    private readonly stride: number
    /** Reused, as making one takes as long as sending two cells. */
    private readonly run = oneRow(this.cells, 0, 0)

    constructor(
        private readonly display: LC7981Display,
        fontWidth: number,
    ) {
        super(display.controller, display.columns, display.rows, romA00())
        this.stride = bytesPerRow(display.shown.width, fontWidth)
    }

    async load(): Promise<void> {
        await this.display.beginMode(true)
        await this.controller.setCursorRow(CELL_HEIGHT - 1)
        await this.writeAllCells()
        await this.controller.setDisplayOn(true)
    }

    protected async writeCells(row: number, from: number, to: number): Promise<void> {
        const run = this.run
        run.from = from
        run.to = to
        await this.controller.writeRows(row * (this.stride - this.columns), 0, run)
    }

    protected async eraseCells(): Promise<void> {
        await this.controller.fillRam(0, this.stride * this.rows, this.space)
    }

    protected async placeCursor(column: number, row: number): Promise<void> {
        await this.controller.setAddress(row * this.stride + column)
    }

    protected async applyCursorStyle(): Promise<void> {
        await this.controller.setCharacterMode(this.cursorStyle)
    }
}
