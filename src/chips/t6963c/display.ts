import { checkChoice } from "../../options/checks"
import { layoutOf, T6963C, T6963CMode } from "./controller"
import { Panel } from "../../frame/graphic-display"
import { shiftUp } from "../../frame/shift-up"
import { TextGraphicDisplay } from "../../frame/text-graphic-display"
import { WiringPlan } from "../../self-test/check-wiring"
import { CellFont } from "../../text/font-glyphs"
import { defineGlyph, useFont } from "../../text/glyph-calls"
import { T6963CMemory } from "./memory"
import { T6963CText, TextAttribute } from "./text"

/**
 * A graphic module with a T6963C. Its text lies over `image`.
 * @devsWhenUsed
 */
export class T6963CDisplay extends TextGraphicDisplay<T6963C, T6963CText> {
    private mode: T6963CMode = "or"

    constructor(
        controller: T6963C,
        panel: Panel,
        /** The dots across a glyph: the width of the font. */
        readonly glyphWidth: number,
        private readonly memory: T6963CMemory,
    ) {
        super(controller, panel, glyphWidth)
        this.layout = layoutOf(this.shown, memory.stride, glyphWidth)
    }

    /** How text and `image` combine. With "attributes" the text has them, and `image` is hidden. */
    async setTextMode(mode: T6963CMode): Promise<void> {
        checkChoice("mode", mode, ["or", "xor", "and", "attributes"])
        const self = this
        await this.controller.exclusively(async () => {
            await self.text().print("")
            self.mode = mode
            await self.applyMode()
        })
    }

    /** Gives `count` cells an attribute, which shows in the "attributes" text mode. */
    async setAttribute(
        attribute: TextAttribute,
        column: number,
        row: number,
        count = 1,
    ): Promise<void> {
        await this.text().setAttribute(attribute, column, row, count)
    }

    /**
     * Makes `character` print as a bitmap: up to 8 rows from the top, as wide as the font, with
     * bit 0 on the right. The screen can show 120 glyphs at once.
     */
    async defineGlyph(character: string, rows: number[]): Promise<void> {
        const text = this.text()
        await defineGlyph(text, text.glyphRam(), character, rows)
    }

    /** Draws the characters that the ROM lacks from `font`, as glyphs. */
    async useFont(font: CellFont): Promise<void> {
        const text = this.text()
        await useFont(text, text.glyphRam(), font)
    }

    protected async loadBlank(): Promise<void> {
        const controller = this.controller
        await controller.reset()
        this.layout.home = 0
        await controller.setGraphicArea(this.memory.stride)
        await this.applyMode()
        await this.erase()
        controller.ready = true
        if (this.grid) await this.grid.load()
        else await controller.setLayers(false, true)
    }

    protected async scrollShown(rows: number): Promise<void> {
        const height = this.shown.height
        const stride = this.memory.stride
        const lastHome = this.memory.graphicEnd - height * stride
        const home = this.layout.home + rows * stride
        if (home >= 0 && home <= lastHome) {
            const exposed = rows > 0 ? this.layout.home + height * stride : home
            await this.controller.fillRam(exposed, Math.abs(rows) * stride, 0)
            this.layout.home = home
            shiftUp(this.shown, rows)
        } else {
            // Out of spare RAM: start again near its other end, with some room to scroll back, and
            // let `show` send everything.
            await this.erase()
            this.layout.home = Math.idiv(rows > 0 ? lastHome : 3 * lastHome, 4)
            await this.erase()
            this.shown.fill(0)
        }
        await this.applyMode()
    }

    protected wiringPlan(): WiringPlan {
        return { chips: ["CE"], addressBits: 8, chipBase: 0 }
    }

    protected createGrid(): T6963CText {
        return new T6963CText(this, this.memory, this.glyphWidth)
    }

    private async erase(): Promise<void> {
        await this.controller.fillRam(this.layout.home, this.memory.stride * this.shown.height, 0)
    }

    /** Attributes are read from the graphic area, so they get one of their own. */
    private async applyMode(): Promise<void> {
        const home = this.mode === "attributes" ? this.memory.attributeHome : this.layout.home
        await this.controller.setGraphicHome(home)
        await this.controller.setMode(this.mode)
    }
}
