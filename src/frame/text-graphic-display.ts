import { FrameSender, RowLayout } from "../bus/frame"
import { RowController } from "../controller/row-controller"
import { TextField } from "../text/field"
import { CursorStyle, TextDisplay, TextGrid, TextWrap } from "../text/text-grid"
import { GraphicDisplay, Panel } from "./graphic-display"
import { RowSender } from "./row-sender"

export const CELL_HEIGHT = 8

/**
 * A graphic display whose controller stores rows, and also has a character generator. The text side
 * is made on first use, so a program that only draws carries none of it.
 * @devsWhenUsed
 */
export abstract class TextGraphicDisplay<C extends RowController, Grid extends TextGrid>
    extends GraphicDisplay<C>
    implements TextDisplay
{
    readonly columns: number
    readonly rows: number
    wrap: TextWrap = false
    protected grid?: Grid
    protected layout: RowLayout

    constructor(controller: C, panel: Panel, fontWidth: number) {
        super(controller, panel)
        this.columns = Math.idiv(panel.width, fontWidth)
        this.rows = panel.height / CELL_HEIGHT
    }

    protected abstract createGrid(): Grid

    async print(text: string, column?: number, row?: number, field?: TextField): Promise<void> {
        await this.text().print(text, column, row, field)
    }

    async clear(): Promise<void> {
        await this.text().clear()
    }

    async moveCursor(column: number, row: number): Promise<void> {
        await this.text().moveCursor(column, row)
    }

    async setCursorStyle(style: CursorStyle): Promise<void> {
        await this.text().setCursorStyle(style)
    }

    protected createSender(): FrameSender {
        const { controller, layout } = this
        const bus = controller.bus
        return (bus.rowSender && bus.rowSender(layout)) ?? new RowSender(controller, layout)
    }

    protected text(): Grid {
        if (!this.grid) {
            this.grid = this.createGrid()
            this.grid.settings = this
            this.print = this.grid.print // spares each later print a call
        }
        return this.grid
    }
}
